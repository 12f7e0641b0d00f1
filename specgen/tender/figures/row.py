"""What a row of the table of figures can say. The table itself is in `table.py`."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from operator import attrgetter
from typing import Any, Literal, ParamSpec, TypeAlias

from pydantic import Field

from specgen.core.messages import Message, Text, _
from specgen.machines.kind import MachineKind
from specgen.project.models.commerce import Period
from specgen.project.reading.units import Dimension
from specgen.tender.terms.profiles import is_given
from specgen.tender.terms.scope import Scope

_P = ParamSpec("_P")
_CHECK_UNIT = _("Is it in the unit that the form gives?")

Condition: TypeAlias = Callable[[Scope], object]


@dataclass(frozen=True)
class Range:
    """The values that can be believed, and what to ask the bidder about one below or above them.

    The ranges are specgen's own, and so wide that only a slip of the unit falls outside.
    """

    low: float = -math.inf
    high: float = math.inf
    if_low: Message = _CHECK_UNIT
    if_high: Message = _CHECK_UNIT

    def doubt(self, value: float) -> Message | None:
        """What to ask the bidder about this value; None if it can be believed."""
        if value < self.low:
            return self.if_low
        return self.if_high if value > self.high else None


@dataclass(frozen=True)
class Size:
    """What a range may depend on: the unit's design flow and hydraulic power, its kind, and the limit."""

    flow: float
    power: float
    kind: MachineKind
    limit: float | None
    plant_power: float  # the hydraulic power of all units


@dataclass(frozen=True)
class Column:
    """The column of the test's measurements whose highest reading is held against the guarantee."""

    dimension: Dimension
    words: str  # a regular expression for its title, in lower case and without accents
    may_be_nil: bool = False  # Otherwise a reading of 0 means "not measured".


@dataclass(frozen=True)
class Figure:
    """One figure of a bid. Its numbers are in the unit of the calculation."""

    title: Message
    kind: str | None = None  # of quantity, which gives the printed unit and digits; None for words
    better: Literal["less", "more"] | None = None  # It says which end counts if a bidder gives a range.
    example: str = ""  # a usual value as typed, for messages and the manual, where that of its type is absurd

    # How the schedule asks for it.
    asked: Condition = lambda scope: True
    titled: Callable[[Scope], Message | None] = lambda scope: None  # where some plants need another title
    at_most: Callable[[Scope], float | Period | None] | None = None  # A limit is both printed and checked.
    at_least: Callable[[Scope], float | None] | None = None
    chosen: Condition = lambda scope: False  # whether specgen chose the limit, and not the project
    limit_key: str = ""  # In place of `at_most` and `chosen`: the key under `tender` that is the limit.
    required: Callable[[Scope], Text] | None = None  # a demand that is no plain limit, and has its own check
    of_the_plant: bool = False  # A bid gives it once, even if its units differ.

    # Whether a budget offer is asked for it too: a maker must know it without any design work.
    in_offer: Condition = lambda scope: False

    # How a bid is checked.
    applies: Callable[[MachineKind], bool] = lambda kind: True  # where several types may be offered
    plausible: Callable[[Size], Range | None] = lambda size: None
    excludes: str = ""  # the code with which a bid beyond the limit is excluded; otherwise it is queried
    essential: bool = False  # A bid without it is excluded, by a check of its own.

    # How it binds. A figure is guaranteed if it has a proof: a column of the measurements, the steady runs
    # of the test, those with the makers' tests of the parts, a look at what is delivered, or the time in
    # service.
    proof: Column | Literal["runs", "parts", "delivery", "service"] | None = None
    binds: Condition = lambda scope: True  # for a figure that only some tenders make a guarantee
    since: int = 1  # the format of the form from which it binds and has its limit
    agreed: bool = False  # It is no guarantee, but the contract fixes it if the bid states it.

    def __post_init__(self) -> None:
        limits = [one for one in (self.at_most, self.at_least, self.limit_key, self.required) if one]
        if limits[1:] or (limits and not self.required and not self.kind):
            raise TypeError(f"{self.title}: give one limit at most, and the kind of its quantity")
        if isinstance(self.proof, Column) and not (self.kind and self.better == "less"):
            raise TypeError(f"{self.title}: a column proves a highest value, which needs better='less'")

    def limit(self, scope: Scope) -> float | Period | None:
        """The limit that this tender sets, on whichever side it lies."""
        if self.limit_key:
            return float(attrgetter(self.limit_key)(scope.lot.project.tender))
        given = self.at_most or self.at_least
        return given(scope) if given else None

    def is_chosen(self, scope: Scope) -> bool:
        """Whether specgen chose the requirement, since the project does not state it."""
        if self.limit_key:
            return not is_given(scope.lot.project, f"tender.{self.limit_key}")
        return bool(self.chosen(scope))


def _as_field(make: Callable[_P, Figure]) -> Callable[_P, Any]:
    def figure(*values: _P.args, **named: _P.kwargs) -> Any:
        row = make(*values, **named)
        field: Any = Field(None, title=row.title.template, examples=[row.example] if row.example else None)
        field.metadata.append(row)
        return field

    return figure


# Takes the arguments of `Figure`, and declares an optional key of a bid that carries this row.
figure = _as_field(Figure)
