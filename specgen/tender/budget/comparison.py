"""Takes a budget round; returns its leading offers side by side, under the headings of PACER 4.2.2."""

from collections.abc import Callable, Iterator, Sequence

from specgen.core.messages import Message, Text, _, amount, joined
from specgen.project.models.machine import DriveType
from specgen.study.study import Lot, Study
from specgen.tender.budget.results import BudgetRound, ComparedOffer
from specgen.tender.figures.table import FIGURES
from specgen.tender.tables import ABSENT, Comparison, Group, Line, cell, numbers, split_evenly, table_of
from specgen.tender.terms.positions import scope_of

_MOST_COLUMNS = 4
_DRIVES = {DriveType.DIRECT: _("Direct drive"), DriveType.BELT: _("Belt drive")}


def offers_side_by_side(result: BudgetRound, base: Study) -> list[Comparison]:
    """The tables that compare the offers. A line that no offer fills is left out."""
    parts = split_evenly(result.in_detail, _MOST_COLUMNS)
    return [table_of((one.bidder for one in part), _groups(part, base)) for part in parts]


def _groups(offers: Sequence[ComparedOffer], base: Study) -> Iterator[Group]:
    yield _("Price"), _prices(offers, base)
    yield _("Energy"), _energy(offers)
    yield _("Setting and civil works"), _setting(offers)
    yield _("Stops and load rejections"), _transients(offers)
    yield _("Simplicity"), _simplicity(offers)
    yield _("Delivery and references"), _maker(offers)


def _line(
    title: Text, offers: Sequence[ComparedOffer], value: Callable[[ComparedOffer], Text], *keys: str
) -> Line:
    """A line with each offer's value, which is marked if one of the figures in `keys` was estimated."""

    def marked(one: ComparedOffer) -> Text:
        text = value(one)
        return joined((text, "*"), " ") if text != ABSENT and set(keys) & set(one.estimated) else text

    return Line(title, tuple(map(marked, offers)))


def _of_units(title: Text, offers: Sequence[ComparedOffer], value: Callable[[Lot], Text], *keys: str) -> Line:
    """Likewise for a value of one unit. Units that differ each give theirs."""

    def of_each(one: ComparedOffer) -> Text:
        texts = list(dict.fromkeys(map(value, one.study.all_lots if one.study else ())))
        return joined(texts, " / ") if texts[1:] else texts[0]

    return _line(title, offers, of_each, *keys)


def _figure(key: str, offers: Sequence[ComparedOffer], value: Callable[[Lot], float | None]) -> Line:
    """The line of a row in the table of figures, with the value that each offer's units have."""
    row = FIGURES[key]
    return _of_units(row.title, offers, lambda lot: cell(value(lot), row.kind or "number"), key)


def _prices(offers: Sequence[ComparedOffer], base: Study) -> Iterator[Line]:
    def offered(one: ComparedOffer) -> Text:
        return joined((one.currency or "", amount(one.price, "money")), " ") if one.price else ABSENT

    yield _line(_("Offered price"), offers, offered)
    if any(one.price and one.compared_price != one.price for one in offers):
        yield numbers(_("Converted price"), "money", (one.compared_price for one in offers))
    behind = _("Worth of the energy behind the best")
    yield _line(behind, offers, lambda one: cell(one.surcharge, "rough_money"), "overall_efficiency")
    yield numbers(_("Evaluated price"), "rough_money", (one.evaluated_price for one in offers), is_total=True)
    for option in (one for one in scope_of(base).positions if one.optional):
        prices = (one.bid.prices.get(option.key) for one in offers)
        yield numbers(_("Option: {title}", title=option.title), "money", prices)


def _energy(offers: Sequence[ComparedOffer]) -> Iterator[Line]:
    def on_net_head(lot: Lot) -> Text:
        duty = lot.plant.duty
        return amount(lot.machine.overall_efficiency * min(1.0, duty.head / duty.net_head), "efficiency")

    def lowest(lot: Lot) -> Text:
        return amount(lot.machine.min_flow_m3s, "flow") if lot.machine.kind.generates else ABSENT

    def pumping(lot: Lot) -> float | None:
        pump = lot.pumping if lot.machine.kind.generates else None
        return pump.hydraulic_power_kw / pump.electrical_power_kw if pump else None

    key = "overall_efficiency"
    yield _line(_("Energy in a mean year"), offers, lambda one: cell(one.annual_energy_kwh, "energy"), key)
    yield _line(_("Power of all units"), offers, lambda one: cell(one.output_kw, "power"), key)
    yield _line(_("Flow of all units"), offers, lambda one: cell(one.flow_m3s, "flow"), "max_flow")
    yield _of_units(_("Efficiency of a unit at full flow"), offers, on_net_head, key)
    yield _figure("pumping.efficiency", offers, pumping)
    yield _of_units(_("Minimum discharge of a unit"), offers, lowest, "min_flow")


def _setting(offers: Sequence[ComparedOffer]) -> Iterator[Line]:
    def highest(lot: Lot) -> Text:
        return cell(lot.cavitation.max_suction_head_m, "rough_head")

    def in_air(lot: Lot) -> Text:
        return amount(lot.cavitation.suction_head_m, "rough_head") if lot.machine.kind.is_impulse else ABSENT

    def deeper(one: ComparedOffer) -> Text:
        return _("no") if one.below_layout_m == 0 else cell(one.below_layout_m, "rough_head")

    key = "max_suction_head"
    yield _of_units(_("Highest axis above the lowest tailwater"), offers, highest, key)
    yield _of_units(_("Axis of an impulse turbine above the lowest tailwater"), offers, in_air, "axis_height")
    yield _line(_("Deeper than the layout"), offers, deeper, key)
    for name, kind in (("runner_diameter", "diameter"), ("heaviest_part", "mass")):
        stated = ([getattr(unit, name) or 0.0 for unit in (one.bid, *one.bid.units)] for one in offers)
        yield numbers(FIGURES[name].title, kind, (max(values) or None for values in stated))


def _transients(offers: Sequence[ComparedOffer]) -> Iterator[Line]:
    def flywheel(lot: Lot) -> Text:
        return cell(lot.transients.flywheel_inertia_kgm2 or None, "rough_inertia")

    keys = ("closing_time", "inertia")
    rise, speed = FIGURES["pressure_rise"].title, FIGURES["speed_rise"].title
    yield _figure("closing_time", offers, lambda lot: lot.transients.closing_time_s)
    yield _line(rise, offers, lambda one: cell(one.pressure_rise_m, "rough_head"), *keys)
    yield _line(speed, offers, lambda one: cell(one.speed_rise, "share"), *keys)
    yield _figure("runaway_speed", offers, lambda lot: lot.machine.runaway_speed_rpm)
    yield _of_units(_("Flywheel that the limits need"), offers, flywheel, *keys)


def _simplicity(offers: Sequence[ComparedOffer]) -> Iterator[Line]:
    def regulation(lot: Lot) -> Message:
        if not lot.machine.kind.regulated:
            return _("None: one flow only")
        if (lot.machine.jets or 0) > 1:
            return _("{count} jets", count=lot.machine.jets)
        return _("Double regulation") if lot.machine.kind.is_double_regulated else _("Single regulation")

    def drive(lot: Lot) -> Text:
        return _DRIVES.get(lot.machine.drive, _("Gearbox"))

    yield _of_units(FIGURES["turbine"].title, offers, lambda lot: lot.machine.name, "turbine")
    yield _line(FIGURES["count"].title, offers, lambda one: cell(one.count, "count"), "count")
    yield _of_units(_("Regulation of the flow"), offers, regulation)
    yield _figure("speed", offers, lambda lot: lot.machine.speed_rpm)
    yield _of_units(_("Drive that this speed needs"), offers, drive, "speed")


def _maker(offers: Sequence[ComparedOffer]) -> Iterator[Line]:
    unknown = _("not stated")
    yield _line(FIGURES["model"].title, offers, lambda one: one.bid.model or ABSENT)
    yield _line(FIGURES["delivery"].title, offers, lambda one: one.bid.delivery or unknown)
    yield numbers(_("Reference plants"), "count", (len(one.references) for one in offers))
