"""Takes the plant; returns what a unit does under the lowest head (PACER 1.5 and 1.6.1)."""

from dataclasses import dataclass

from specgen.core.messages import _, amount
from specgen.core.notebook import Notebook
from specgen.hydro import hill, similarity
from specgen.study.plant import Plant

_HIGHEST_USUAL_HEAD = 1.25  # ours; a share of the design head


@dataclass(frozen=True)
class OperatingRange:
    """The low end of one unit's range: the lowest normal head, or that at which the unit stops before."""

    estimated: bool  # else it is read from the project's table against head and flow
    stopping_head_m: float  # effective
    stops_in_normal_range: bool
    min_net_head_m: float
    min_effective_head_m: float
    flow_m3s: float  # the highest under that head
    efficiency: float
    shaft_power_kw: float


def study_operating_range(plant: Plant, book: Notebook) -> OperatingRange:
    """Works out a unit's flow and power under the lowest head, and warns of too wide a range of heads."""
    duty, site, unit = plant.duty, plant.site, plant.unit
    net = duty.head_under(site.min_gross_head_m, duty.plant_flow, plant.count)
    normal = float(duty.effective(net, site.max_tailwater_m, duty.plant_flow, plant.count))
    stop = unit.lowest_head * duty.head
    _require_design_point(plant, stop)
    head = min(duty.head, max(normal, stop))
    share = float(unit.hill.flows(head / duty.head)[1])
    efficiency = float(unit.hill.efficiency(share, head / duty.head))
    if isinstance(unit.hill, hill.EstimatedHill):
        if head < duty.head * (1 - 1e-9):
            _write_steps(plant, unit.hill, head, book)
    elif duty.max_head > 1.02 * unit.hill.heads[-1] * duty.head:
        book.warn(
            "hill-chart",
            "The head reaches {head:head}, above the table against head and flow, whose last curve is kept.",
            head=duty.max_head,
        )
    if stops := normal < stop * (1 - 1e-9):
        book.warn(
            "head-range",
            "Within the normal levels the head falls to {head:head}, and the unit stops below {stop:head}. "
            "Ask makers for their lowest head, and give it as machine.min_head.",
            head=max(0.0, normal),
            stop=stop,
        )
    highest = duty.head_under(site.max_gross_head_m, duty.plant_flow, plant.count) / duty.net_head
    if highest > _HIGHEST_USUAL_HEAD and duty.kind.obeys_similitude:
        book.warn(
            "head-range",
            "The net head rises to {share:share} of that at the design point. So far from it, a machine of "
            "one speed loses efficiency and may cavitate: ask makers whether one runner serves the whole "
            "range.",
            share=highest,
        )
    return OperatingRange(
        estimated=isinstance(unit.hill, hill.EstimatedHill),
        stopping_head_m=stop,
        stops_in_normal_range=stops,
        min_net_head_m=min(duty.net_head, net + head - normal),
        min_effective_head_m=head,
        flow_m3s=share * duty.flow,
        efficiency=efficiency,
        shaft_power_kw=efficiency * share * head / duty.head * duty.hydraulic_power,
    )


def _require_design_point(plant: Plant, stop: float) -> None:
    duty, machine = plant.duty, plant.project.machine
    if stop > duty.head * (1 + 1e-9):
        key, remedy = (
            ("min_head", "write a lower head") if machine.min_head else ("hill_chart", "add lower heads")
        )
        raise plant.project.refusal(
            f"machine.{key}", f"stops the unit above its design head of {duty.head:.4g} m; {remedy}"
        )
    if (most := float(plant.unit.hill.flows(1.0)[1])) < 0.995:
        raise plant.project.refusal(
            "machine.hill_chart",
            f"ends at {most * duty.flow:.3g} m3/s under the design head of {duty.head:.4g} m, and a unit "
            f"has to pass {duty.flow:.3g} m3/s; add rows up to that flow, or write a smaller design flow",
        )


def _write_steps(plant: Plant, estimate: hill.EstimatedHill, head: float, book: Notebook) -> None:
    duty, sheet, ratio = plant.duty, book.sheet("low-head"), estimate.best_runaway_ratio
    design = duty.head_symbol
    by_similitude = duty.kind.obeys_similitude
    if by_similitude and estimate.runaway_flow_ratio == 1:
        title = _("Flow at full opening under the lowest head")
        sheet(similarity.flow_at_head, title, "Q_low", Q_1="Q", H_1=design, H_2="H_low")(
            duty.flow, duty.head, head
        )
    best, heading, names = estimate.best_head * duty.head, None, {"H": design}
    if estimate.best_head != 1:
        heading = _("Efficiency under the lowest head over that at the best point")
        names = {"H": "H_opt", "k_n": "k_n0"}
    if by_similitude and estimate.corrected[0] < 1:
        sheet(hill.head_factor, heading, H_2="H_low", **names)(best, head, ratio)
    if plant.project.machine.min_head is None:
        stop = estimate.lowest_head * duty.head
        if by_similitude:
            least = hill.LEAST_HEAD_FACTOR * estimate.design_factor
            stop = sheet(hill.stopping_head, **names)(best, ratio, least)
        book.assume(
            "machine.min_head", _("Head below which the unit stops"), amount(stop, "head"), _("Estimated")
        )
    book.limit("Flow and efficiency off the design head are estimates, until a maker's table replaces them.")
