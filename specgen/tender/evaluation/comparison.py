"""Takes an evaluation; returns its leading bids side by side, in tables narrow enough for a page."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from operator import attrgetter

from specgen.core.messages import Message, Text, _, amount
from specgen.machines.registry import KINDS
from specgen.project.models.commerce import Period
from specgen.project.models.machine import MachineType
from specgen.study.lots import of_units
from specgen.tender.bid_guarantees import discount_of
from specgen.tender.evaluation import answers
from specgen.tender.evaluation.checks.remarks import BidUnderCheck
from specgen.tender.evaluation.results import Evaluation, RankedBid
from specgen.tender.evaluation.site_trial import Trial
from specgen.tender.issued.record import LotTerms
from specgen.tender.terms.schedule import Item

_MOST_COLUMNS = 3
ABSENT = answers.ABSENT


@dataclass(frozen=True)
class Line:
    """A row of a table, with one cell for each bid."""

    title: Text
    cells: tuple[Text, ...]  # none for the title of a group
    required: Text = ""
    is_total: bool = False


@dataclass(frozen=True)
class Comparison:
    """One table, with a column for each of these bidders."""

    bidders: tuple[str, ...]
    lines: tuple[Line, ...]


def side_by_side(evaluation: Evaluation) -> list[Comparison]:
    """The tables that compare the bids. A line that no bid fills is left out."""
    bids = evaluation.in_detail
    tables = -(-len(bids) // _MOST_COLUMNS)
    size = -(-len(bids) // tables)
    parts = (bids[start : start + size] for start in range(0, len(bids), size))
    return [Comparison(tuple(bid.bidder for bid in part), tuple(_lines(part))) for part in parts]


def offered(case: BidUnderCheck, item: Item) -> Text:
    """What a bid gives for an item of the schedule, as a table prints it."""
    value = attrgetter(item.key)(case.bid)
    if isinstance(value, MachineType):
        return _("Ternary set") if case.bid.ternary_set else KINDS[value].name
    if isinstance(value, str | Period):
        return value
    return cell(case.figure(item.key), f"{item.kind or 'number'}=")  # with all its digits, for the contract


def cell(value: float | None, kind: str) -> Text:
    """A number with its unit, or a dash if there is none."""
    return ABSENT if value is None else amount(value, kind)


def amount_cell(value: float | None) -> Text:
    """A price with its cents, if it has any."""
    return cell(value, "cents" if value and round(value, 2) % 1 else "money")


def price_cell(case: BidUnderCheck, key: str) -> Text:
    """A bid's price for a position, or the words in its place, such as “included”."""
    word = case.bid.unpriced.get(key)
    return answers.PRICE_WORDS[word] if word else amount_cell(case.bid.prices.get(key))


def items_of(cases: Sequence[BidUnderCheck], index: int) -> list[Item]:
    """The items of a lot. Where the units differ, those of the whole plant stand apart."""
    record = cases[index].record
    lot = record.lots[index] if cases[1:] else record.largest
    return [one for one in lot.schedule if not (cases[1:] and one.is_of_the_plant)]


def plant_items(cases: Sequence[BidUnderCheck]) -> list[Item]:
    """The items that stand apart where the units differ; none where they are alike."""
    return [one for one in cases[0].record.lots[0].schedule if cases[1:] and one.is_of_the_plant]


def _lines(bids: Sequence[RankedBid]) -> Iterator[Line]:
    groups: list[tuple[Message, list[Line]]] = []
    lots = bids[0].examined.by_size
    for index, lot in enumerate(lots[0].record.lots):
        cases = [bid.examined.by_size[index] for bid in bids]
        technical = [
            Line(one.title, tuple(offered(case, one) for case in cases), one.required)
            for one in items_of(lots, index)
        ]
        for title, lines in (
            (_("Technical data"), technical),
            (_("Simulated on the site"), [*_on_site(bids, index)]),
            (_("Efficiency of the unit"), [*_efficiency(cases, lot)]),
        ):
            groups.append((of_units(lot.numbers, title) if lots[1:] else title, lines))
    energy = Line(
        _("Energy in a mean year"), tuple(cell(bid.annual_energy_kwh, "fine_energy") for bid in bids)
    )
    if lots[1:]:
        shared = [
            Line(one.title, tuple(offered(bid.examined.cases[0], one) for bid in bids), one.required)
            for one in plant_items(lots)
        ]
        groups.append((_("All units"), shared))
    groups[-1][1].append(energy)
    for title, lines in (*groups, (_("Prices"), [*_prices(bids)])):
        if filled := [line for line in lines if set(line.cells) != {ABSENT}]:
            yield Line(title, ())
            yield from filled


def _on_site(bids: Sequence[RankedBid], index: int) -> Iterator[Line]:
    trials = [bid.examined.trials[index if bid.examined.trials[1:] else 0] or Trial() for bid in bids]
    yield Line(_("Pressure rise"), tuple(cell(one.rise_m, "rough_head") for one in trials))
    yield Line(_("Pressure drop"), tuple(cell(one.drop_m, "rough_head") for one in trials))
    yield Line(_("Speed rise"), tuple(cell(one.speed_rise, "share") for one in trials))


def _efficiency(cases: Sequence[BidUnderCheck], lot: LotTerms) -> Iterator[Line]:
    own = [case.guarantees[0] for case in cases]
    for point in lot.guarantee_points:
        title = _("At {flow:flow}, weight {weight:factor}", flow=point.flow_m3s, weight=point.weight)
        if any(case.lot.flow_m3s != lot.flow_m3s for case in cases):  # Variants have other flows.
            title = _("At {share:percent}, weight {weight:factor}", share=point.share, weight=point.weight)
        if lot.levels[1:]:
            title = _(
                "At {share:percent} and {head:head}, weight {weight:factor}",
                share=point.share,
                head=point.head_m,
                weight=point.weight,
            )
        by_place = (
            dict(zip((one.place for one in each.service.guarantee_points), each.efficiencies, strict=True))
            for each in own
        )
        yield Line(title, tuple(cell(one.get(point.place), "fine_efficiency") for one in by_place))
    yield Line(
        _("Weighted efficiency"), tuple(cell(one.weighted, "fine_efficiency") for one in own), is_total=True
    )
    if cases[0].lot.pumping:
        pumping = tuple(cell(case.guarantees[1].weighted, "fine_efficiency") for case in cases)
        yield Line(_("Efficiency when pumping"), pumping)


def _prices(bids: Sequence[RankedBid]) -> Iterator[Line]:
    cases = [bid.case for bid in bids]
    positions = {one.key: one for case in cases for one in case.positions}.values()
    yield Line(_("Currency"), tuple(bid.currency or ABSENT for bid in bids))
    for optional in (False, True):
        for position in (position for position in positions if position.optional is optional):
            title = _("Option: {title}", title=position.title) if optional else position.title
            yield Line(title, tuple(price_cell(case, position.key) for case in cases))
        if not optional:
            further = (sum(line.price or 0 for line in case.bid.own_items) or None for case in cases)
            yield Line(_("Further items of the Bidder"), tuple(amount_cell(one) for one in further))
            yield Line(
                _("Discount"),
                tuple(amount_cell(-discount_of(case.bid) or None) for case in cases),
            )
            yield Line(_("Total price"), tuple(amount_cell(bid.price) for bid in bids), is_total=True)
