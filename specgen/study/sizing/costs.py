"""The user's own costs: what they come to for a plant, and how the design note lists them."""

from collections.abc import Iterator
from dataclasses import dataclass

from specgen.core.messages import Message, _, amount
from specgen.core.notebook import Notebook
from specgen.hydro.curves import Curve
from specgen.machines.registry import KINDS
from specgen.project.models.machine import MachineType
from specgen.project.models.sizing import Costs, Investment
from specgen.study.plant import Plant
from specgen.study.sizing.first_price import is_priced, reference_price

_SLACK = 1e-6


@dataclass(frozen=True)
class CostItem:
    """A row of the design note's table of costs."""

    scope: Message
    title: Message
    value: Message


def plant_investment(costs: Costs, plant: Plant) -> float | None:
    """The cost of a plant; None if the costs do not reach it. A type's costs apply to its own units."""
    if costs.by_type and {unit.duty.type for unit in plant.units} - {part.type for part in costs.by_type}:
        return None
    whole, total, equipment = sum(unit.duty.flow for unit in plant.units), 0.0, 0.0
    for kind, part in _parts(costs):
        flows = [unit.duty.flow for unit in plant.units if kind in (None, unit.duty.type)]
        if not flows:
            continue
        flow = sum(flows)
        power = plant.power * flow / whole if kind else plant.power
        rates = (part.fixed, 1), (part.per_kw, power), (part.per_unit, len(flows)), (part.per_flow, flow)
        total += sum(rate * amount for rate, amount in rates if rate)
        if table := part.by_flow:
            if not table[0].flow * (1 - _SLACK) <= flow <= table[-1].flow * (1 + _SLACK):
                return None
            total += Curve.through((point.flow, point.cost) for point in table).at(flow)
        if part.price_level:
            if not is_priced(plant):
                return None
            equipment += part.price_level * reference_price(plant, kind)
    return total + equipment


def _parts(costs: Costs) -> list[tuple[MachineType | None, Investment]]:
    """The costs of every plant, and then those of each type."""
    return [(None, costs), *((one.type, one) for one in costs.by_type)]


def running_cost(costs: Costs, investment: float) -> float:
    """What a plant of this investment costs a year."""
    return costs.operation * investment + (costs.per_year or 0.0)


def note_use_of_costs(book: Notebook) -> None:
    """Notes that the results rest on the project's costs, and what these leave out."""
    book.uses("costs", "energy-price")
    book.limit(
        "Costs and the energy price are the project's own, and constant; there is no tax and no "
        "residual value."
    )


def cost_items(costs: Costs) -> Iterator[CostItem]:
    """The costs that the project gives, as rows for the design note."""
    every = _("Every variant")
    for kind, part in _parts(costs):
        scope = KINDS[kind].name if kind else every
        for name, field in Investment.model_fields.items():
            if isinstance(given := getattr(part, name), float):
                value = amount(given, "number" if name == "price_level" else "money=")
                yield CostItem(scope, Message(field.title or name), value)
        for point in part.by_flow or ():
            title = _("Cost at a design flow of {flow:flow}", flow=point.flow)
            yield CostItem(scope, title, amount(point.cost, "money="))
    if costs.operation:
        yield CostItem(every, _("Running cost a year, of the investment"), amount(costs.operation, "percent"))
    if costs.per_year:
        yield CostItem(every, _("Running cost a year, fixed"), amount(costs.per_year, "money="))
