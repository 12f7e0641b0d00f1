"""Takes a sized plant; returns the figures by which it is compared with others, and its worth."""

from dataclasses import dataclass, field, replace
from typing import TypeVar

from specgen.core.messages import Message, Text, amount, joined
from specgen.core.notebook import Finding
from specgen.core.plain import UNLISTED
from specgen.hydro import economics
from specgen.hydro.energy import YEAR_HOURS
from specgen.machines.registry import KINDS
from specgen.project.models.machine import MachineType
from specgen.study.plant import Plant
from specgen.study.sizing.costs import plant_investment, running_cost


@dataclass(frozen=True, kw_only=True)
class Figures:
    """What every alternative to the project has, swept or named. One that is out has only its reason."""

    flow_m3s: float | None = None  # of the plant
    type: MachineType | None = None
    count: int | None = None
    feasible: bool = False
    reason: Message | None = None
    net_head_m: float | None = None
    power_kw: float | None = None
    annual_kwh: float | None = None
    capacity_factor: float | None = None
    mean_price: float | None = None  # of its energy
    investment: float | None = None
    running_cost: float | None = None  # a year
    net_present_value: float | None = None
    cost_per_kwh: float | None = None
    shares: tuple[float, ...] = ()  # of the flow that each unit takes, if they differ
    types: tuple[MachineType, ...] = ()  # of those units

    @property
    def machine_name(self) -> Message | None:
        """The type's name, with the shares of the flow if the units differ."""
        if not self.shares:
            return KINDS[self.type].name if self.type else None
        names = joined((KINDS[name].name for name in dict.fromkeys(self.types)), " + ")
        shares = joined((amount(share, "share") for share in self.shares), " + ")
        return joined((names, shares), ", ")


@dataclass(frozen=True, kw_only=True)
class Variant(Figures):
    """A plant that went through the whole calculation. Figures of a unit are those of the largest."""

    name: Text
    changes: tuple[str, ...] = ()  # as they were typed
    head_loss_m: float | None = None
    speed_rpm: float | None = None
    jets: int | None = None
    runner_diameter_m: float | None = None
    suction_head_m: float | None = None
    runaway_speed_rpm: float | None = None
    closing_time_s: float | None = None
    pressure_rise_m: float | None = None  # the highest that is simulated
    design_pressure_bar: float | None = None
    flywheel_inertia_kgm2: float | None = None
    failed_checks: tuple[Finding, ...] = ()
    warnings: tuple[Finding, ...] = ()
    price_low: float | None = None  # of the equipment, in the money of the variant's `first_price`
    price_high: float | None = None
    extra_cost: float | None = None
    equipment_only: bool = False  # whether `investment` leaves the rest of the plant out
    energy_value: float | None = None  # the present value of its revenue
    gain: float | None = None  # its worth over that of the project
    price_money: Text = field(default="", metadata=UNLISTED)


Some = TypeVar("Some", bound=Figures)


def with_plant(
    figures: Some, plant: Plant, energy: float | None, price: float | None, extra_cost: float = 0.0
) -> Some:
    """Fills in a plant that can be built, with its yearly `energy`, the `price` of that, and its worth."""
    duty, costs, tender = plant.duty, plant.project.sizing.costs, plant.project.tender
    units = plant.units if plant.lots[1:] else ()
    power = plant.power if duty.generates else None
    figures = replace(
        figures,
        feasible=True,
        flow_m3s=duty.plant_flow,
        type=duty.type,
        count=plant.count,
        shares=tuple(unit.duty.share or 0 for unit in units),
        types=tuple(unit.duty.type for unit in units),
        net_head_m=duty.net_head,
        power_kw=power,
        annual_kwh=energy,
        capacity_factor=energy / power / YEAR_HOURS if power and energy is not None else None,
        mean_price=price,
    )
    investment = plant_investment(costs, plant) if costs else None
    if costs is None or investment is None:
        return figures
    investment += extra_cost
    running = running_cost(costs, investment)
    figures = replace(figures, investment=investment, running_cost=running)
    if not energy or duty.kind.pumps:
        return figures
    annuity = economics.annuity_factor(tender.discount_rate, tender.years)
    return replace(
        figures,
        net_present_value=price and economics.net_present_value(annuity, price, energy, running, investment),
        cost_per_kwh=economics.cost_per_kwh(investment, annuity, running, energy),
    )


def merit(figures: Figures) -> float:
    """A figure that is higher for a better variant: its worth, else its cost per kWh, else its energy."""
    if figures.net_present_value is not None:
        return figures.net_present_value
    return (figures.annual_kwh or 0.0) if figures.cost_per_kwh is None else -figures.cost_per_kwh
