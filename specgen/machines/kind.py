"""The traits of a kind of machine.

None has a default. A kind or its family has to state each one, or the kind cannot be imported.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum, auto

from specgen.core.formula import Formula
from specgen.core.messages import Message
from specgen.hydro.curves import Curve
from specgen.project.models.machine import MachineType

ONE_FLOW = Curve((1.0,), (1.0,))


class Casing(Enum):
    """What surrounds the runner, for the kinds whose outer dimensions follow a rule."""

    SPIRAL = auto()
    SEMI_SPIRAL = auto()
    HOUSING = auto()  # of a runner with buckets, over a pit


@dataclass(frozen=True)
class Peaks:
    """The peak efficiencies of one kind of runner. Those of small units lie between `low` and `high`."""

    low: float
    high: float
    in_pacer: bool = True  # whether that range is the one of PACER 4.1.2
    largest: float | None = None  # from 3 MW, for a runner with free jets
    losses: tuple[float, float, float] | None = None  # a, n_q0 and b of a large reaction runner


@dataclass(frozen=True)
class Ranges:
    """Where a turbine is used, and how well. Specific speeds are PACER's (1.8), heads ESHA's and makers'."""

    name: Message  # on the chart of the ranges
    nq: tuple[float, float]
    usual_head: tuple[float, float]
    min_head: float  # ours: down to here a named type gets a warning, and below it fails
    max_head: float  # reached only by large units
    peaks: Peaks
    smallest_runner: float = 0.0  # ours: a smaller one is not proposed where another type suits
    flow: tuple[float, float] = (0.0, math.inf)


@dataclass(frozen=True, kw_only=True)
class MachineKind:
    """What other code and the templates may ask of a machine, in place of its type's name."""

    type: MachineType
    name: Message
    with_article: Message  # its name inside a sentence: a Pelton turbine
    clauses: str | None  # the template of its own clauses; pumps have theirs in the chapter on pumps
    ranges: Ranges | None  # None for a pump, which is held against the ranges of its family
    is_candidate: bool  # sized for every site, though the project does not name it
    is_alternative: bool  # listed only where it suits the site, and never chosen unless it is named
    usual_heads: Callable[[float], tuple[float, float]] | None  # at a unit's flow; None if it is seldom built
    is_first_choice: bool  # at those heads; else it needs more energy to be chosen
    rank_by_simplicity: int
    top_efficiency: float  # the upper end of its usual peaks
    price_constants: tuple[float, float, float] | None  # of Ogayar and Vidal, who treat four types
    part_load: Curve  # efficiency over its peak, from the lowest flow to the design flow
    thoma_number: Formula[[float]] | None  # against nq; None for an impulse turbine or a pump
    head_lost_below: Formula[[float, float]] | None  # the effective head of a runner that turns in air
    casing: Casing | None  # None where no rule gives its outer dimensions
    generates: bool
    pumps: bool
    regulated: bool  # it can vary its flow
    is_axial: bool
    is_standard_pump: bool  # bought from a catalogue, and run in reverse
    has_jets: bool
    has_deflector: bool
    has_guide_vanes: bool  # that move
    has_adjustable_blades: bool
    has_draft_tube: bool
    has_steel_castings: bool
    has_pressure: bool  # it holds back the head, so that a change of flow makes water hammer
    can_cavitate: bool
    obeys_similitude: bool  # its flow goes with √H, and its efficiency with n/√H

    @property
    def is_impulse(self) -> bool:
        """Whether its runner turns in air, and so loses head by standing above the tailwater."""
        return self.head_lost_below is not None

    @property
    def is_reaction(self) -> bool:
        """Whether its runner turns under pressure, in a passage that is full of water."""
        return self.has_pressure and not self.is_impulse

    @property
    def has_setting(self) -> bool:
        """Whether the height of its runner has to be chosen, against cavitation or to clear the tailwater."""
        return self.can_cavitate or self.is_impulse

    @property
    def has_trough(self) -> bool:
        """Whether it lies in an open trough. Ask this only for the trough itself and the parts in it."""
        return not self.has_pressure

    @property
    def stops_own_flow(self) -> bool:
        """Whether it can shut off the water itself, without a valve or a gate."""
        return self.has_guide_vanes or (self.is_impulse and self.regulated)

    @property
    def holds_back_pressure(self) -> bool:
        """Whether it runs full of water up to its outlet, and so can discharge into a main."""
        return self.has_draft_tube and not self.is_impulse

    @property
    def is_double_regulated(self) -> bool:
        """Whether both its guide vanes and its runner blades move."""
        return self.has_guide_vanes and self.has_adjustable_blades

    @property
    def has_catalogue_flow(self) -> bool:
        """Whether its flow is that of the nearest pump in a catalogue, and so only near the design flow."""
        return self.is_standard_pump and not self.regulated
