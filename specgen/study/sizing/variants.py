"""Sizes the plant anew for each design flow, type and number of units, and prices it."""

from dataclasses import dataclass, replace

from specgen.core.errors import InputError
from specgen.core.messages import Message, _, amount, joined
from specgen.core.notebook import Notebook
from specgen.hydro import economics
from specgen.hydro.energy import YEAR_HOURS
from specgen.machines.duty import Unworkable
from specgen.machines.registry import KINDS
from specgen.machines.runner import outside_heads_and_flows
from specgen.project.models.machine import MachineType
from specgen.study.energy.results import annual_energy, selling_price
from specgen.study.layout import Layout, size_plant
from specgen.study.plant import Plant
from specgen.study.sizing.costs import plant_investment, running_cost
from specgen.study.unit.objections import objections
from specgen.study.waterway.velocity_checks import loss_limit

_SLACK = 1e-6


@dataclass(frozen=True)
class SizeVariant:
    """One flow, type and number of units, on typical efficiencies. One that is out has only its reason."""

    flow_m3s: float  # of the plant
    type: MachineType
    count: int
    feasible: bool
    reason: Message | None = None
    net_head_m: float | None = None
    power_kw: float | None = None
    annual_kwh: float | None = None
    capacity_factor: float | None = None
    mean_price: float | None = None  # of its energy, where there are costs to hold against it
    investment: float | None = None
    running_cost: float | None = None  # a year
    net_present_value: float | None = None
    cost_per_kwh: float | None = None
    shares: tuple[float, ...] = ()  # of the flow that each unit takes, if they differ
    types: tuple[MachineType, ...] = ()  # of those units

    @property
    def name(self) -> Message:
        """The type's name, with the shares of the flow if the units differ."""
        if not self.shares:
            return KINDS[self.type].name
        names = joined((KINDS[name].name for name in dict.fromkeys(self.types)), " + ")
        shares = joined((amount(share, "share") for share in self.shares), " + ")
        return joined((names, shares), ", ")


def size_variant(layout: Layout, flow: float, annuity: float) -> SizeVariant:
    """Sizes the layout for this design flow, and gives its energy and its worth, or why it is out."""
    assert layout.inflow is not None
    units = [one for one in layout.lots for _each in range(one.alike)]
    shares, types = tuple(one.share or 0 for one in units), tuple(one.type for one in units)
    out = SizeVariant(flow, layout.type, layout.count, feasible=False, shares=shares, types=types)
    try:
        duty = layout.duty_at(flow)
        # Asked before the machine is sized, which saves most of the time on such types.
        if (
            duty.kind.ranges
            and duty.head > 0
            and (reason := next(outside_heads_and_flows(duty, usual=True), None))
        ):
            return replace(out, reason=reason)
        plant = layout.unequal_plant_at(flow) if layout.lots else size_plant(duty, Notebook())
    except Unworkable as obstacle:
        return replace(out, reason=obstacle.reason)
    except InputError:
        return replace(
            out, reason=_("The waterway of the project does not fit this flow or number of units.")
        )
    each_lot = (replace(plant, lot=index) for index in range(len(plant.lots)))
    reasons = [reason for one in each_lot for reason in objections(one, layout.inflow)]
    if reason := next(iter(reasons), None) or _beyond_the_projects_limits(plant):
        return replace(out, reason=reason)
    energy = annual_energy(plant, layout.inflow)
    variant = replace(
        out,
        feasible=True,
        net_head_m=plant.duty.net_head,
        power_kw=plant.power,
        annual_kwh=energy,
        capacity_factor=energy / plant.power / YEAR_HOURS,
    )
    price = selling_price(plant, layout.inflow, energy) if layout.project.sizing.costs else None
    return _priced(replace(variant, mean_price=price), plant, energy, annuity)


def _beyond_the_projects_limits(plant: Plant) -> Message | None:
    design, duty = plant.project.design, plant.duty
    lost = duty.head_loss / plant.site.gross_head(duty.plant_flow)
    if lost > loss_limit(plant) + 1e-9 and not design.net_head:
        return _("The waterway loses more than {limit:share} of the gross head.", limit=loss_limit(plant))
    # Typical efficiencies may lift the project's own flow a little over its cap, which is let pass.
    if design.power and plant.power > 1.05 * design.power:
        return _("Its output exceeds the {limit:power} that the project allows.", limit=design.power)
    if design.net_head and plant.duty.net_head < design.net_head * (1 - _SLACK):
        return _("Its net head falls below the {limit:head} that the project imposes.", limit=design.net_head)
    return None


def _priced(variant: SizeVariant, plant: Plant, energy: float, annuity: float) -> SizeVariant:
    costs, price = plant.project.sizing.costs, variant.mean_price
    investment = plant_investment(costs, plant) if costs else None
    if costs is None or investment is None or energy <= 0:
        return variant
    running = running_cost(costs, investment)
    return replace(
        variant,
        investment=investment,
        running_cost=running,
        net_present_value=price and economics.net_present_value(annuity, price, energy, running, investment),
        cost_per_kwh=economics.cost_per_kwh(investment, annuity, running, energy),
    )


def merit(variant: SizeVariant) -> float:
    """A figure that is higher for a better variant: its worth, else its cost per kWh, else its energy."""
    if variant.net_present_value is not None:
        return variant.net_present_value
    return (variant.annual_kwh or 0.0) if variant.cost_per_kwh is None else -variant.cost_per_kwh
