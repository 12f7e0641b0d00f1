"""Takes the studies of a project and of its variants; returns their main figures side by side."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

from specgen.core.messages import Message, Text, _
from specgen.hydro.economics import annuity_factor
from specgen.study.sizing.figures import Variant, with_plant
from specgen.study.study import Study

# No variant is swept, so these would count against the project.
_OF_THE_SWEEP = ("sizing-costs", "sizing-loss")


def variant_of(name: Text, study: Study, extra_cost: float | None = None) -> Variant:
    """The main figures of a study. It serves for the project itself, a variant, an offer or a bid."""
    lot, energy, price, tender = study.largest, study.energy, study.first_price, study.project.tender
    transients = [one.transients for one in study.all_lots]
    revenue = energy.annual_revenue if energy and not lot.machine.kind.pumps else None
    variant = Variant(
        name=name,
        head_loss_m=study.design.head_loss_m,
        speed_rpm=lot.machine.speed_rpm,
        jets=lot.machine.jets,
        runner_diameter_m=lot.machine.runner_diameter_m,
        suction_head_m=lot.cavitation.suction_head_m if lot.machine.kind.has_setting else None,
        runaway_speed_rpm=lot.machine.runaway_speed_rpm,
        closing_time_s=lot.transients.closing_time_s,
        pressure_rise_m=max(
            (case.rise_m for one in transients if one.simulated for case in one.cases), default=None
        ),
        design_pressure_bar=max(filter(None, (one.design_pressure_bar for one in transients)), default=None),
        flywheel_inertia_kgm2=lot.transients.flywheel_inertia_kgm2 or None,
        failed_checks=tuple(one for one in study.findings if one.severity == "error"),
        warnings=tuple(
            one for one in study.findings if one.severity == "warning" and one.code not in _OF_THE_SWEEP
        ),
        price_low=price.low if price else None,
        price_high=price.high if price else None,
        price_money=price.money if price else "",
        extra_cost=extra_cost,
        equipment_only=bool((costs := study.project.sizing.costs) and costs.is_equipment_only),
        energy_value=revenue and revenue * annuity_factor(tender.discount_rate, tender.years),
    )
    annual, mean_price = (energy.annual_kwh, energy.mean_price) if energy else (None, None)
    return with_plant(variant, lot.plant, annual, mean_price, extra_cost or 0.0)


def held_against(variant: Variant, own: Variant) -> Variant:
    """The variant with its gain: in net present value, or else in that of the energy less its cost."""
    if variant.net_present_value is not None and own.net_present_value is not None:
        return replace(variant, gain=variant.net_present_value - own.net_present_value)
    if variant.energy_value is None or own.energy_value is None or own.investment is not None:
        return variant
    return replace(variant, gain=variant.energy_value - own.energy_value - (variant.extra_cost or 0.0))


@dataclass(frozen=True)
class Row:
    """A row of the comparison, which the design note, the command line and the workbook all print."""

    title: Message
    kind: str | None  # of quantity; None for words
    values: tuple[float | Text | None, ...]  # one for each plant


def rows_of(plants: Sequence[Variant]) -> Iterator[Row]:
    """The rows for which any of the plants has a value."""
    monies = {one.price_money for one in plants if one.price_low}
    money = next(iter(monies)) if len(monies) == 1 else None  # Prices in different money are not compared.
    table: list[tuple[Message, str | None, Callable[[Variant], float | Text | None]]] = [
        (_("Machine"), None, lambda one: one.machine_name if one.feasible else _("Cannot be built")),
        (_("Number of units"), "count", lambda one: one.count),
        (_("Design flow"), "flow", lambda one: one.flow_m3s),
        (_("Head loss"), "loss", lambda one: one.head_loss_m or None),
        (_("Net head"), "head", lambda one: one.net_head_m),
        (_("Output of the plant"), "fine_power", lambda one: one.power_kw),
        (_("Energy in a mean year"), "fine_energy", lambda one: one.annual_kwh),
        (_("Speed"), "speed", lambda one: one.speed_rpm),
        (_("Number of jets"), "count", lambda one: one.jets),
        (_("Runner diameter"), "size", lambda one: one.runner_diameter_m),
        (_("Suction head"), "head", lambda one: one.suction_head_m),
        (_("Runaway speed"), "rough_speed", lambda one: one.runaway_speed_rpm),
        (_("Closing time"), "time", lambda one: one.closing_time_s),
        (_("Highest pressure rise"), "rough_head", lambda one: one.pressure_rise_m),
        (_("Design pressure"), "pressure", lambda one: one.design_pressure_bar),
        (_("Flywheel"), "rough_inertia", lambda one: one.flywheel_inertia_kgm2),
        (_("Failed checks"), "count", lambda one: len(one.failed_checks) if one.feasible else None),
        (_("Warnings"), "count", lambda one: len(one.warnings) if one.feasible else None),
        (_("Equipment, from"), "estimate", lambda one: one.price_low if money is not None else None),
        (_("Equipment, up to"), "estimate", lambda one: one.price_high if money is not None else None),
        (_("Extra cost"), "money", lambda one: one.extra_cost),
        (
            _("Equipment and extra cost"),
            "rough_money",
            lambda one: one.investment if one.equipment_only else None,
        ),
        (_("Investment"), "rough_money", lambda one: None if one.equipment_only else one.investment),
        (_("Present value of the energy"), "rough_money", lambda one: one.energy_value),
        (_("Cost per kWh"), "number", lambda one: None if one.equipment_only else one.cost_per_kwh),
        (
            _("Net present value"),
            "rough_money",
            lambda one: None if one.equipment_only else one.net_present_value,
        ),
        (_("Gain over the project"), "rough_money", lambda one: one.gain),
    ]
    for title, kind, value_of in table:
        values = tuple(map(value_of, plants))
        if any(value is not None for value in values):
            yield Row(_in_money(title, money) if kind == "estimate" else title, kind, values)


def _in_money(title: Message, money: Text | None) -> Message:
    return Message("{title} ({money})", (("title", title), ("money", money))) if money else title


def remarks_on(variant: Variant) -> list[Text]:
    """Why a variant cannot be built, or else the checks that it fails."""
    return [variant.reason] if variant.reason else [one.message for one in variant.failed_checks]
