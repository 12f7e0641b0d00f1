"""Takes an evaluation; returns its leading bids side by side, in tables narrow enough for a page."""

from collections.abc import Iterator, Sequence
from operator import attrgetter

from specgen.core.messages import Text, _
from specgen.machines.registry import KINDS
from specgen.project.models.commerce import Period
from specgen.project.models.machine import MachineType
from specgen.study.lots import of_units
from specgen.tender.evaluation.checks.remarks import BidUnderCheck
from specgen.tender.evaluation.results import Evaluation, RankedBid
from specgen.tender.evaluation.site_trial import Trial
from specgen.tender.issued.record import LotTerms
from specgen.tender.tables import (
    ABSENT,
    Comparison,
    Group,
    Line,
    amount_cell,
    cell,
    numbers,
    price_cell,
    split_evenly,
    table_of,
)
from specgen.tender.terms.schedule import Item

_MOST_COLUMNS = 3


def side_by_side(evaluation: Evaluation) -> list[Comparison]:
    """The tables that compare the bids. A line that no bid fills is left out."""
    parts = split_evenly(evaluation.in_detail, _MOST_COLUMNS)
    return [table_of((bid.bidder for bid in part), _groups(part)) for part in parts]


def offered(case: BidUnderCheck, item: Item) -> Text:
    """What a bid gives for an item of the schedule, as a table prints it."""
    value = attrgetter(item.key)(case.bid)
    if isinstance(value, MachineType):
        return _("Ternary set") if case.bid.ternary_set else KINDS[value].name
    if isinstance(value, str | Period):
        return value
    return cell(case.figure(item.key), f"{item.kind or 'number'}=")  # with all its digits, for the contract


def items_of(cases: Sequence[BidUnderCheck], index: int) -> list[Item]:
    """The items of a lot. Where the units differ, those of the whole plant stand apart."""
    record = cases[index].record
    lot = record.lots[index] if cases[1:] else record.largest
    return [one for one in lot.schedule if not (cases[1:] and one.is_of_the_plant)]


def plant_items(cases: Sequence[BidUnderCheck]) -> list[Item]:
    """The items that stand apart where the units differ; none where they are alike."""
    return [one for one in cases[0].record.lots[0].schedule if cases[1:] and one.is_of_the_plant]


def _groups(bids: Sequence[RankedBid]) -> Iterator[Group]:
    lots, whole = bids[0].examined.by_size, [bid.examined.cases[0] for bid in bids]
    energy = numbers(_("Energy in a mean year"), "fine_energy", (bid.annual_energy_kwh for bid in bids))
    for index, lot in enumerate(lots[0].record.lots):
        cases = [bid.examined.by_size[index] for bid in bids]
        for title, lines in (
            (_("Technical data"), _technical(cases, items_of(lots, index))),
            (_("Simulated on the site"), [*_on_site(bids, index)]),
            (_("Efficiency of the unit"), [*_efficiency(cases, lot), *([] if lots[1:] else [energy])]),
        ):
            yield of_units(lot.numbers, title) if lots[1:] else title, lines
    if lots[1:]:
        yield _("All units"), [*_technical(whole, plant_items(lots)), energy]
    yield _("Prices"), _prices(bids)


def _technical(cases: Sequence[BidUnderCheck], items: Sequence[Item]) -> list[Line]:
    return [Line(item.title, tuple(offered(case, item) for case in cases), item.required) for item in items]


def _on_site(bids: Sequence[RankedBid], index: int) -> Iterator[Line]:
    trials = [bid.examined.trials[index if bid.examined.trials[1:] else 0] or Trial() for bid in bids]
    yield numbers(_("Pressure rise"), "rough_head", (one.rise_m for one in trials))
    yield numbers(_("Pressure drop"), "rough_head", (one.drop_m for one in trials))
    yield numbers(_("Speed rise"), "share", (one.speed_rise for one in trials))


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
        yield numbers(title, "fine_efficiency", (one.get(point.place) for one in by_place))
    yield numbers(_("Weighted efficiency"), "fine_efficiency", (one.weighted for one in own), is_total=True)
    if cases[0].lot.pumping:
        pumping = (case.guarantees[1].weighted for case in cases)
        yield numbers(_("Efficiency when pumping"), "fine_efficiency", pumping)


def _prices(bids: Sequence[RankedBid]) -> Iterator[Line]:
    cases = [bid.case for bid in bids]
    positions = {one.key: one for case in cases for one in case.positions}.values()
    yield Line(_("Currency"), tuple(bid.currency or ABSENT for bid in bids))
    for position in (one for one in positions if not one.optional):
        yield Line(position.title, tuple(price_cell(case.bid, position.key) for case in cases))
    further = (sum(line.price or 0 for line in case.bid.own_items) or None for case in cases)
    yield Line(_("Further items of the Bidder"), tuple(amount_cell(one) for one in further))
    yield Line(_("Discount"), tuple(amount_cell(-case.bid.discounts or None) for case in cases))
    yield Line(_("Total price"), tuple(amount_cell(bid.price) for bid in bids), is_total=True)
    for option in (one for one in positions if one.optional):
        title = _("Option: {title}", title=option.title)
        yield Line(title, tuple(price_cell(case.bid, option.key) for case in cases))
