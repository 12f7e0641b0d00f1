"""The variants to compare, and the user's own costs. No paper for bidders prints them."""

from itertools import pairwise
from typing import Annotated, Self

from pydantic import AfterValidator, model_validator

from specgen.project.models.commerce import Currency, Money
from specgen.project.models.fields import (
    Count,
    Flow,
    InputFile,
    KeyFault,
    Number,
    Percent,
    Section,
    Switch,
    key,
    within,
)
from specgen.project.models.machine import MachineType
from specgen.project.models.shapes import TEXT_AS_LIST

MAX_VARIANTS = 600


class CostPoint(Section):
    flow: Flow = key("Design flow of the plant")
    cost: Money = key("Cost")


def _cost_table(points: tuple[CostPoint, ...]) -> tuple[CostPoint, ...]:
    ordered = tuple(sorted(points, key=lambda point: point.flow))
    if len(points) < 2 or any(low.flow == high.flow for low, high in pairwise(ordered)):
        raise ValueError("the table needs two rows or more, each with another flow; mend it, or write fixed")
    return ordered


class Investment(Section):
    """The sum of all the parts that are given."""

    fixed: Money | None = key("Fixed cost", None)
    per_kw: Money | None = key(
        "Cost per kW", None, example="1500", help="Of the plant's output at the design point."
    )
    per_unit: Money | None = key("Cost per unit", None, example="50000")
    per_flow: Money | None = key("Cost per m³/s", None, example="80000", help="Of the plant's design flow.")
    price_level: Annotated[Number, within(0.01, 1e6)] | None = key(
        "Equipment, as a multiple of the correlation",
        None,
        example="2.1",
        help="Of Aggidis's price in euros of 2009. It follows the output and the head of each unit.",
    )
    by_flow: Annotated[tuple[CostPoint, ...], AfterValidator(_cost_table)] | None = key(
        "Cost against the design flow", None, help="Read linearly. A variant beyond its ends gets no cost."
    )

    @property
    def is_given(self) -> bool:
        """Whether the project gives any of these costs."""
        return any(getattr(self, name) for name in Investment.model_fields)


class TypeCosts(Investment):
    type: MachineType = key("Machine type")


class Costs(Investment):
    by_type: tuple[TypeCosts, ...] = key(
        "Costs by type", (), help="Added to the others. A type that is not listed gets no cost.", only="never"
    )
    operation: Annotated[Percent, within(0, 0.3, "%")] = key(
        "Running cost a year, of the investment", 0.0, example="2 %", only="costs"
    )
    per_year: Money | None = key("Running cost a year, fixed", None, example="12000")

    @property
    def is_equipment_only(self) -> bool:
        """Whether nothing but the equipment is counted, so that the sum is no investment in a whole plant."""
        names = [name for name in Investment.model_fields if name != "price_level"]
        return not any(getattr(part, name) for part in (self, *self.by_type) for name in names)

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if not self.is_given and not (self.by_type and all(one.is_given for one in self.by_type)):
            raise ValueError("the investment is missing; give fixed, per_kw, per_unit, per_flow or by_flow")
        types = [one.type for one in self.by_type]
        if len(set(types)) < len(types):
            raise KeyFault("by_type", "a type stands twice; keep one of its rows")
        return self


class SizingInput(Section):
    sweep: Switch = key("Comparison of plant sizes", True, help="no leaves the chapter out.", only="never")
    flows: Annotated[tuple[Flow, ...], TEXT_AS_LIST] = key(
        "Design flows to compare", (), help="If absent, they follow from the duration curve.", only="never"
    )
    types: Annotated[tuple[MachineType, ...], TEXT_AS_LIST] = key(
        "Types to compare", (), help="If absent, the regulated types and the project's own.", only="never"
    )
    counts: Annotated[tuple[Annotated[Count, within(1, 40)], ...], TEXT_AS_LIST] = key(
        "Numbers of units to compare", (), help="If absent, three around the project's own.", only="never"
    )
    costs: Costs | None = key("Costs", None, help="Your own, in the tender's currency.")
    price_index: Annotated[Number, within(0.01, 1e6)] | None = key(
        "Price index",
        None,
        example="1.6",
        help="What equipment that cost one euro in 2009 costs today, in the tender's currency.",
    )
    offers: Annotated[tuple[InputFile, ...], TEXT_AS_LIST] = key(
        "Offers that set the level of prices",
        (),
        help="Their files. Without costs, the sizes are then ranked by the price of their equipment.",
        only="never",
    )
    exchange_rates: dict[Currency, Annotated[Number, within(0, 1e6, above=True)]] = key(
        "Exchange rates",
        {},
        help="For the offers: what one unit of each currency is worth in the tender's.",
        only="never",
    )

    @model_validator(mode="after")
    def _not_too_many(self) -> Self:
        variants = (len(self.flows) or 8) * (len(self.types) or 5) * (len(self.counts) or 3)
        if variants > MAX_VARIANTS:
            raise ValueError(
                f"{variants} variants are more than the limit of {MAX_VARIANTS}; shorten the lists"
            )
        return self
