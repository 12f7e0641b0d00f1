"""Takes a bid after the decisions; returns the price, guarantees and deviations that are agreed."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from specgen.core.errors import Fault, InputError
from specgen.core.messages import Text, _
from specgen.core.notebook import Notebook
from specgen.study.lots import of_units
from specgen.tender.contract.agreement import Agreement, Supply, agreement_of
from specgen.tender.contract.deviations import conflicts_of
from specgen.tender.contract.price import ordered_options, priced_options
from specgen.tender.decisions import Decisions
from specgen.tender.evaluation.advice import standing
from specgen.tender.evaluation.checks.commercial import not_included
from specgen.tender.evaluation.checks.remarks import BidUnderCheck
from specgen.tender.evaluation.comparison import items_of, offered, plant_items
from specgen.tender.evaluation.examining import ExaminedBid, bids_named, is_deviation
from specgen.tender.evaluation.results import Evaluation, RankedBid
from specgen.tender.evaluation.same_bidder import spelling_of
from specgen.tender.figures.table import FIGURES
from specgen.tender.tables import ABSENT, Line, amount_cell, cell, price_cell
from specgen.tender.terms.schedule import Item, worded_limit


@dataclass(frozen=True)
class Award:
    """The schedule that both parties sign. It holds nothing of other bids or of the Engineer's reasons."""

    bid: RankedBid
    agreement: Agreement
    price: float
    prices: tuple[Line, ...]
    guarantees: tuple[Line, ...]
    deviations: tuple[tuple[Text, str], ...]  # the requirement, section or figure, and the bidder's words
    exclusions: tuple[Text, ...]
    rates: tuple[Line, ...]  # prices outside the total that stay on offer


def awarded_bid(evaluation: Evaluation, decisions: Decisions) -> RankedBid | None:
    """The bid that the decisions name, or else a firm first. Raises `InputError` for one that cannot be."""
    if conflicts := [
        fault for bid in evaluation.bids if bid.compliant for fault in conflicts_of(bid.examined)
    ]:
        raise InputError(conflicts)
    if decisions.award is None:
        is_firm = not evaluation.provisional and all(one.code != "tie" for one in evaluation.findings)
        return evaluation.in_order[0] if evaluation.best and is_firm else None
    offers = [bid.case.offer for bid in evaluation.bids]
    found = bids_named(decisions.award, offers)
    found = [at for at in found if evaluation.bids[at].compliant] or found  # A replaced bid is not meant.
    if len(found) != 1:
        names = "; ".join(spelling_of(at, offers) for at in range(len(offers)))
        message = f"names no bid, or several; write one of {names}"
        raise InputError(decisions.origin.fault("award", message))
    bid = evaluation.bids[found[0]]
    if names := ", ".join(remark.name for remark in (*bid.grounds, *bid.open_matters)):
        raise InputError(
            decisions.origin.fault("award", f"this bid is {bid.status} ({names}); settle that first")
        )
    if bid.rank is None:
        raise InputError(
            decisions.origin.fault("award", "this bid lacks a price or an efficiency; add the answer")
        )
    return bid


def with_award_reviewed(evaluation: Evaluation, awarded: RankedBid | None) -> Evaluation:
    """Adds a warning if the decisions give the order otherwise than the published rules do."""
    book = Notebook()
    if awarded and standing(awarded) != standing(evaluation.in_order[0]):
        book.warn(
            "award",
            "The order goes to {bidder}, whose bid does not rank first. Record the ground for that.",
            bidder=awarded.bidder,
        )
    elif awarded and evaluation.provisional:
        book.warn(
            "award",
            "The order goes to {bidder} while the answers of another bidder could still change the winner.",
            bidder=awarded.bidder,
        )
    return replace(evaluation, findings=(*evaluation.findings, *book.findings))


def obstacles_to_award(evaluation: Evaluation, decisions: Decisions) -> list[Fault]:
    """Returns what has to be settled before the contract can be kept, and nothing once it can."""
    fault, winner = decisions.origin.fault, awarded_bid(evaluation, decisions)
    if evaluation.provisional:
        names = "; ".join(evaluation.waits_for)
        return [
            fault("bids", f"the ranking is provisional; enter the answers of, or your rulings on: {names}")
        ]
    if winner is None:
        tied = "is missing, and the first bids are equal; name the one that gets the order"
        return [
            fault("award", tied) if evaluation.best else fault("bids", "no bid is ranked, so none can win")
        ]
    found, one = [], winner.examined
    if not one.decided.admitted:
        message = (
            f"{winner.bidder} is not admitted; go through the checklist, then write admitted: yes for it"
        )
        found.append(
            one.fault("admitted", message) if one.decided in decisions.bids else fault("bids", message)
        )
    if names := ", ".join(remark.name for remark in winner.open_matters):
        found.append(
            fault("bids", f"the bid of {winner.bidder} has open matters ({names}); settle them first")
        )
    if not decisions.award_reason and standing(winner) != standing(evaluation.in_order[0]):
        found.append(
            fault("award_reason", "is missing; the bidder who ranks first has to be told why it lost")
        )
    deadline = one.cases[0].record.tender.deadline
    for name, day in (("award_date", decisions.award_date), ("notice_date", decisions.notice_date)):
        if day and deadline and day.toordinal() < deadline.toordinal():
            found.append(fault(name, f"lies before the deadline for bids, {deadline}; write a later day"))
    return found


def award_of(bid: RankedBid, decisions: Decisions | None = None) -> Award:
    """Draws up what is agreed with this bid. Raises `InputError` for an ordered option without a price."""
    one = bid.examined
    case, options = one.cases[0], ordered_options(one)
    agreement = agreement_of(one, decisions or Decisions())
    price = agreement.price
    accepted = [
        remark
        for remark in one.findings
        if any(is_deviation(remark, ruling.requirement) for ruling in one.decided.accepted_deviations)
    ]
    left_out = (line.title for line in not_included(case))
    unpriced = (line.title for line in one.bid.own_items if line.price is None)
    return Award(
        bid=bid,
        agreement=agreement,
        price=price,
        prices=(*_prices(case, options), Line(_("Contract price"), (amount_cell(price),), is_total=True)),
        guarantees=tuple(_guarantees(one, agreement)),
        deviations=tuple((remark.about, remark.words) for remark in accepted),
        exclusions=(*left_out, *unpriced, *one.bid.exclusions),
        rates=tuple(_rates(case, options)),
    )


def _prices(case: BidUnderCheck, options: list[tuple[Text, float]]) -> Iterator[Line]:
    # A lump sum is the price, whatever further items or discount stand beside it.
    bid = case.bid
    listed = bid.sum_of_items if bid.is_itemised or bid.price is None else 0.0
    for position in case.positions if listed else ():
        if not position.optional:
            amount = price_cell(bid, position.key)
            yield Line(position.title, (_("included") if amount == ABSENT else amount,))
    yield from (
        Line(line.title, (amount_cell(line.price) if listed else _("included"),))
        for line in bid.own_items
        if line.price is not None
    )
    if listed and bid.discounts:
        yield Line(_("Discount"), (amount_cell(-bid.discounts),))
    if abs(rest := (bid.total or 0.0) - listed) >= 0.5:
        yield Line(_("Difference to the signed total") if listed else _("Total price"), (amount_cell(rest),))
    yield from (Line(_("Option: {title}", title=title), (amount_cell(price),)) for title, price in options)


def _guarantees(one: ExaminedBid, agreement: Agreement) -> Iterator[Line]:
    for index, (case, supply) in enumerate(zip(one.cases, agreement.supplies, strict=True)):
        if one.cases[1:]:
            yield Line(of_units(case.lot.numbers, _("Guarantees")), ())
        yield from _items(case, items_of(one.cases, index), supply, agreement)
        for guarantee in supply.guarantees:
            service, pumps = guarantee.service, guarantee is not supply.guarantees[0]
            for point, efficiency in zip(service.guarantee_points, guarantee.efficiencies, strict=True):
                values = {
                    "flow": (guarantee.one_flow and efficiency and guarantee.flow) or point.flow_m3s,
                    "head": point.head_m,
                }
                title = _(
                    "Efficiency at {flow:flow} and {head:head}, weight {weight:factor}",
                    weight=point.weight,
                    **values,
                )
                title = (
                    _("Efficiency when pumping {flow:flow} against {head:head}", **values) if pumps else title
                )
                yield Line(title, (cell(efficiency, "fine_efficiency"),))
            if service.guarantee_points[1:]:
                yield Line(
                    _("Weighted efficiency"), (cell(guarantee.weighted, "fine_efficiency="),), is_total=True
                )
            if service.damages_per_point:
                title = _("Sum for each point of shortfall")
                if currency := agreement.currency:
                    title = _("{first}, {next}", first=title, next=currency)
                yield Line(title, (amount_cell(service.damages_per_point),))
    if one.cases[1:]:
        yield Line(_("All units"), ())
        yield from _items(one.cases[0], plant_items(one.cases), agreement.supplies[0], agreement)


def _items(case: BidUnderCheck, items: list[Item], supply: Supply, agreement: Agreement) -> Iterator[Line]:
    """The bid's values, unless the agreement holds it to others. For one that it lacks, the limit holds."""
    held_to: dict[str, Text | None] = {
        key: cell(one.value, f"{one.kind}=")
        for key, one in supply.figures.items()
        if one.is_negotiated or case.figure(key) not in (None, one.value)
    }
    held_to |= {"delivery": agreement.delivery, "commissioning": agreement.commissioning}
    for item in items:
        value = held_to.get(item.key) or offered(case, item)
        if case.binds(item) or (FIGURES[item.key].agreed and value != ABSENT):
            required = worded_limit(FIGURES[item.key], case.lot.limits.get(item.key)) or item.required
            yield Line(item.title, ((required or ABSENT) if value == ABSENT else value,))


def _rates(case: BidUnderCheck, ordered: list[tuple[Text, float]]) -> Iterator[Line]:
    options = [(title, price) for _key, title, price in priced_options(case) if (title, price) not in ordered]
    spares, days = (
        [(one.title, one.price) for one in lines] for lines in (case.bid.spare_parts, case.bid.day_rates)
    )
    for title, lines in (
        (_("Options"), options),
        (_("Prices of spare parts"), spares),
        (_("Day rates"), days),
    ):
        if lines:
            yield Line(title, ())
            yield from (Line(name, (amount_cell(price),)) for name, price in lines)
