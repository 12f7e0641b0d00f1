"""The user's own costs: what they come to for a plant, and how the design note lists them."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from specgen.core.messages import Message, _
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
    flow = sum(unit.duty.flow for unit in plant.units)
    parts: list[tuple[Investment, int, float, float]] = [(costs, plant.count, flow, plant.power)]
    for part in costs.by_type:
        if flows := [unit.duty.flow for unit in plant.units if unit.duty.type is part.type]:
            parts.append((part, len(flows), sum(flows), plant.power * sum(flows) / flow))
    if costs.by_type and sum(part[1] for part in parts[1:]) < plant.count:
        return None
    levels: list[tuple[Investment, MachineType | None]] = [
        (costs, None),
        *((one, one.type) for one in costs.by_type),
    ]
    equipment = (
        [part.price_level * reference_price(plant, kind) for part, kind in levels if part.price_level]
        if is_priced(plant)
        else []
    )
    total = _total(parts)
    if total is None or (not equipment and any(part.price_level for part, *_size in parts)):
        return None
    return total + sum(equipment)


def _total(parts: Iterable[tuple[Investment, int, float, float]]) -> float | None:
    """The sum of costs, each with its number of units, flow and power."""
    total = 0.0
    for part, count, flow, power in parts:
        rates = (part.fixed, 1), (part.per_kw, power), (part.per_unit, count), (part.per_flow, flow)
        total += sum(rate * amount for rate, amount in rates if rate)
        if table := part.by_flow:
            if not table[0].flow * (1 - _SLACK) <= flow <= table[-1].flow * (1 + _SLACK):
                return None
            total += Curve.through((point.flow, point.cost) for point in table).at(flow)
    return total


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
    parts: list[tuple[Message, Investment]] = [
        (every, costs),
        *((KINDS[one.type].name, one) for one in costs.by_type),
    ]
    for scope, part in parts:
        for name, field in Investment.model_fields.items():
            if isinstance(amount := getattr(part, name), float):
                value = (
                    Message("{value:number}", (("value", amount),)) if name == "price_level" else _sum(amount)
                )
                yield CostItem(scope, Message(field.title or name), value)
        for point in part.by_flow or ():
            yield CostItem(
                scope, _("Cost at a design flow of {flow:flow}", flow=point.flow), _sum(point.cost)
            )
    if costs.operation:
        yield CostItem(
            every, _("Running cost a year, of the investment"), _("{value:percent}", value=costs.operation)
        )
    if costs.per_year:
        yield CostItem(every, _("Running cost a year, fixed"), _sum(costs.per_year))


def _sum(amount: float) -> Message:
    return Message("{value:money=}", (("value", amount),))
