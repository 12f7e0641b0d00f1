"""The parts of `tender` that give a worth to more than the price and the efficiency."""

from typing import Annotated

from pydantic import AfterValidator

from specgen.project.models.commerce import Money
from specgen.project.models.fields import Section, Words, key, within


class Criterion(Section):
    """A quality of a bid that the engineer scores, and that the specification publishes with its worth."""

    name: Words = key("Criterion", example="Service")
    worth: Annotated[Money, within(0, 1e15, above=True)] = key(
        "Worth", example="30000", help="What a score of 0 % adds to the evaluated price."
    )
    scale: Words = key(
        "How it is scored",
        example="Full marks for a fitter on site within one day, and none beyond five.",
        help="Bidders read this, and the scores have to follow it.",
    )


def _named_once(criteria: tuple[Criterion, ...]) -> tuple[Criterion, ...]:
    names = [" ".join(one.name.casefold().split()) for one in criteria]
    if twice := next(
        (one.name for one, name in zip(criteria, names, strict=True) if names.count(name) > 1), None
    ):
        raise ValueError(f"'{twice}' stands twice; give each criterion its own name")
    return criteria


Criteria = Annotated[tuple[Criterion, ...], AfterValidator(_named_once)]


class LossValues(Section):
    """What one kW of the transformer's losses is worth over the years of the comparison."""

    no_load: Money | None = key(
        "Value of one kW of no-load loss", None, example="14000", help="If absent, from the value of energy."
    )
    load: Money | None = key(
        "Value of one kW of load loss", None, example="6000", help="If absent, from that value and the flows."
    )
