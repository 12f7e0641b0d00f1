"""Takes an evaluation; returns its leading bids side by side, in tables narrow enough for a page."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from operator import attrgetter

from specgen.core.messages import Message, Text, _, amount
from specgen.machines.registry import KINDS
from specgen.project.models.commerce import Period
from specgen.project.models.machine import MachineType
from specgen.study.lots import of_units
from specgen.tender.evaluation.checks.remarks import BidUnderCheck
from specgen.tender.evaluation.results import Evaluation, RankedBid
from specgen.tender.terms.schedule import Item

_MOST_COLUMNS = 3
ABSENT = "–"
_WORDS = {"included": _("included"), "not included": _("not included"), "on request": _("on request")}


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
    return _WORDS[word] if word else amount_cell(case.bid.prices.get(key))


def items_of(cases: Sequence[BidUnderCheck], index: int) -> list[Item]:
    """The items of a lot. Where the units differ, those of the whole plant stand apart."""
    return [
        one for one in cases[index].record.lots[index].schedule if not (cases[1:] and one.is_of_the_plant)
    ]


def plant_items(cases: Sequence[BidUnderCheck]) -> list[Item]:
    """The items that stand apart where the units differ; none where they are alike."""
    return [one for one in cases[0].record.lots[0].schedule if cases[1:] and one.is_of_the_plant]


def _lines(bids: Sequence[RankedBid]) -> Iterator[Line]:
    groups: list[tuple[Message, list[Line]]] = []
    lots = bids[0].examined.cases
    for index, lot in enumerate(lots):
        cases = [bid.examined.cases[index] for bid in bids]
        technical = [
            Line(one.title, tuple(offered(case, one) for case in cases), one.required)
            for one in items_of(lots, index)
        ]
        for title, lines in (
            (_("Technical data"), technical),
            (_("Efficiency of the unit"), [*_efficiency(cases)]),
        ):
            groups.append((of_units(lot.lot.numbers, title) if lots[1:] else title, lines))
    energy = Line(
        _("Energy in a mean year"), tuple(cell(bid.annual_energy_kwh, "fine_energy") for bid in bids)
    )
    if lots[1:]:
        shared = [
            Line(one.title, tuple(offered(bid.case, one) for bid in bids), one.required)
            for one in plant_items(lots)
        ]
        groups.append((_("All units"), shared))
    groups[-1][1].append(energy)
    for title, lines in (*groups, (_("Prices"), [*_prices(bids)])):
        if filled := [line for line in lines if set(line.cells) != {ABSENT}]:
            yield Line(title, ())
            yield from filled


def _efficiency(cases: Sequence[BidUnderCheck]) -> Iterator[Line]:
    own = [case.guarantees[0] for case in cases]
    for index, point in enumerate(cases[0].lot.guarantee_points):
        title = _("At {flow:flow}, weight {weight:factor}", flow=point.flow_m3s, weight=point.weight)
        if len({case.lot.numbers for case in cases}) > 1:  # Variants have other flows.
            title = _("At {share:percent}, weight {weight:factor}", share=point.share, weight=point.weight)
        yield Line(title, tuple(cell(one.efficiencies[index], "fine_efficiency") for one in own))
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
                tuple(amount_cell(case.bid.discount and -case.bid.discount) for case in cases),
            )
            yield Line(_("Total price"), tuple(amount_cell(bid.price) for bid in bids), is_total=True)
