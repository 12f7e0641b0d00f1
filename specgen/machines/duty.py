"""What a site asks of one machine, before the machine is sized."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Protocol

import numpy as np

from specgen.core.maths import Array
from specgen.core.messages import Message
from specgen.hydro import similarity
from specgen.hydro.cavitation import max_suction_head
from specgen.hydro.site import Site
from specgen.machines.kind import MachineKind, Ranges
from specgen.project.models.machine import Intake, MachineType, Preference, Shaft
from specgen.project.models.project import Project
from specgen.project.models.pumps import Pump
from specgen.project.models.waterway.elements import Canal, Fitting, Pipe, TrashRack

IMPULSE_CLEARANCE_M = 1.0  # above the highest tailwater, at least
_OPEN_FLUME_HEAD_M = 10.0
SIPHON_CLEARANCE_M = 1.0  # of the runner above the highest headwater, as in PACER 5.4
_SLOWEST_SIPHON_NQ = 150.0  # ours: a siphon is proposed only if its runner may be at least this fast
# Where "small" ends. Both limits are ours, in kW of hydraulic power.
LARGE_UNIT_KW = 1000.0
LARGE_PLANT_KW = 10_000.0


class HeadLosses(Protocol):
    """What a machine knows of the waterway: its losses at the plant's flow, with some units running."""

    def loss(self, flow: float | Array, running: float) -> Array:
        """The head lost above and below the machine."""

    def loss_below(self, flow: float | Array, running: float) -> float | Array:
        """The head lost between the machine and the tailwater."""


class Unworkable(Exception):
    """A type cannot be sized for this site at all. `key` is the one to change."""

    def __init__(self, key: str, reason: Message) -> None:
        super().__init__(key, reason)
        self.key, self.reason = key, reason


@dataclass(frozen=True)
class Duty:
    """One unit of a kind on its site and waterway, with the heads that follow from the design flow."""

    project: Project
    site: Site
    waterway: HeadLosses
    kind: MachineKind
    count: int
    plant_flow: float
    typical: bool = False  # a candidate is sized on typical efficiencies, not on the project's
    pumping: bool = False  # the second service of a reversible unit
    share: float | None = None  # of the plant's flow that this unit takes, if the units differ
    clearance: float = IMPULSE_CLEARANCE_M  # of a proposed impulse runner's axis
    shaft_speed: float | None = None  # set by another turbine on the same generator
    regulated: bool | None = None  # as the project or its preference asks; None for the type's usual build

    @property
    def type(self) -> MachineType:
        """The keyword of the kind of machine."""
        return self.kind.type

    @property
    def ranges(self) -> Ranges:
        """Where this kind of turbine is used. Do not ask a pump, which has no ranges of its own."""
        assert self.kind.ranges, "a pump has the ranges of its family"
        return self.kind.ranges

    @property
    def flow(self) -> float:
        """The design flow of one unit."""
        return self.plant_flow * self.share if self.share else self.plant_flow / self.count

    @property
    def weight(self) -> float:
        """This unit's design flow over the mean of all units, which is 1 where the units are alike.

        The waterway's losses are known for like units, so a unit counts there with this weight.
        """
        return self.count * self.share if self.share else 1

    @property
    def generates(self) -> bool:
        """Whether the machine works as a turbine in this service."""
        return self.kind.generates and not self.pumping

    @cached_property
    def when_pumping(self) -> "Duty":
        """The same plant in pumping service."""
        return replace(self, pumping=True, plant_flow=self.project.design.pumping_flow or self.plant_flow)

    @cached_property
    def given_pump(self) -> Pump:
        """The project's `machine.pump`, or an empty one, so that callers need not test for it."""
        return self.project.machine.pump or Pump.model_construct()

    @property
    def is_named(self) -> bool:
        """Whether the project's speed and dimensions are meant for this type."""
        types = self.project.machine.types
        return not types or self.type in types

    @property
    def is_the_makers(self) -> bool:
        """Whether a maker's figures are meant for this machine, and not for another that is compared."""
        types = self.project.machine.types
        return self.type in types if types else not self.typical

    @property
    def has_makers_runaway(self) -> bool:
        """Whether the runaway speed is a maker's figure, and no estimate."""
        machine = self.project.machine
        return self.is_the_makers and bool(machine.runaway_speed or machine.speed_curve)

    @property
    def given_speed(self) -> float | None:
        """The speed that the project or a shared generator fixes; None if it is ours to choose."""
        return (self.shaft_speed or self.project.machine.speed) if self.is_named else None

    @property
    def given_diameter(self) -> float | None:
        """The runner diameter that the project gives for this type, if any."""
        return self.project.machine.runner_diameter if self.is_named else None

    @property
    def given_suction_head(self) -> float | None:
        """The given height of the axis above the lowest tailwater; None if it is ours to propose."""
        machine = self.project.machine
        if not self.kind.has_setting:  # A setting is meant for the other types.
            return None
        if machine.axis_level is not None:
            return round(machine.axis_level - self.site.min_tailwater_m, 9)
        return machine.suction_head

    @property
    def impulse_suction_head(self) -> float:
        """The height of an impulse runner above the lowest tailwater: given, or clear of the highest."""
        given = self.given_suction_head
        return self.highest_pit + self.clearance if given is None else given

    @property
    def intake(self) -> Intake:
        """How the water reaches the machine.

        Unless the project says so, an axis above the headwater means a siphon, and a low head without a pipe
        means an open flume. For the least civil works, a siphon takes the place of the flume where it can.
        """
        project, height = self.project, self.given_suction_head
        takes_flume = self.kind.has_guide_vanes or self.kind.thoma_number is not None
        if not self.kind.has_pressure:
            return Intake.OPEN_FLUME
        if given := project.machine.given_intake:
            return given
        if self.site.back_pressure_head_m:
            return Intake.PIPE
        if project.machine.is_tubular:
            return Intake.PIPE if self.ends_in_pipe else Intake.OPEN_FLUME
        above_water = height is not None and height > self.site.min_headwater_m - self.site.min_tailwater_m
        if above_water and not (self.kind.is_impulse or self.kind.pumps):
            return Intake.SIPHON
        open_water = takes_flume and not self.ends_in_pipe and self.net_head <= _OPEN_FLUME_HEAD_M
        if open_water and height is None and self.spares_civil_works and self._suits_siphon:
            return Intake.SIPHON
        return Intake.OPEN_FLUME if open_water else Intake.PIPE

    @property
    def spares_civil_works(self) -> bool:
        """Whether the project prefers the least civil works, for a machine that is still to be built."""
        machine = self.project.machine
        return machine.prefer is Preference.CIVIL_WORKS and machine.existing is None

    @property
    def _suits_siphon(self) -> bool:
        """Whether it is a small axial turbine that cavitation lets stand above the headwater."""
        site, law = self.site, self.kind.thoma_number
        if not (law and self.kind.is_axial) or self.is_large_unit:
            return False
        height = site.max_headwater_m - site.min_tailwater_m + SIPHON_CLEARANCE_M
        air, margin = site.atmospheric_head_m, self.project.machine.margin
        return height <= max_suction_head(
            air, site.vapour_head_m, law(_SLOWEST_SIPHON_NQ), self.max_head, margin
        )

    @property
    def ends_in_pipe(self) -> bool:
        """Whether the water arrives in a closed conduit.

        A waterway that lists only losses, with no canal or rack, is taken for a pipe.
        """
        elements = self.project.waterway
        start = max((index for index, one in enumerate(elements) if isinstance(one, Canal)), default=0)
        has_bore = any(
            isinstance(one, Pipe) or (isinstance(one, Fitting) and one.diameter) for one in elements[start:]
        )
        is_open = not elements or any(isinstance(one, Canal | TrashRack) for one in elements)
        return has_bore or not is_open

    @property
    def inlet_level(self) -> float:
        """The lowest energy level before the machine, above the lowest tailwater."""
        lost = self.head_loss - float(self.waterway.loss_below(self.plant_flow, self.count))
        return self.site.min_headwater_m - lost - self.site.min_tailwater_m

    def top_of(self, diameter: float) -> float:
        """How far a runner reaches above its axis: by its radius, if the project lays the shaft down."""
        return diameter / 2 if self.project.machine.given_shaft in (Shaft.HORIZONTAL, Shaft.INCLINED) else 0.0

    @cached_property
    def highest_pit(self) -> float:
        """The highest water under an impulse runner, above the lowest tailwater."""
        swing = self.site.max_tailwater_m - self.site.min_tailwater_m
        return swing + float(self.backwater(self.plant_flow, self.count))

    def backwater(self, flow: float | Array, running: float) -> float | Array:
        """How far the tailrace's loss lifts the water under an impulse runner; it is not lost twice."""
        return self.waterway.loss_below(flow, running) if self.kind.is_impulse else 0.0

    def effective_alone(self, gross_head: float, flow: float) -> float:
        """The effective head of one unit that runs alone, at the lowest tailwater."""
        return float(
            self.effective(
                self.head_under(gross_head, flow, self.weight), self.site.min_tailwater_m, flow, self.weight
            )
        )

    def loss(self, flow: float, running: float) -> float:
        """The head that the waterway loses while so many units share the plant's `flow`."""
        return float(self.waterway.loss(flow, running))

    def head_under(self, gross_head: float, flow: float, running: float) -> float:
        """The net head; for a storage pump, the head that it delivers."""
        loss = self.loss(flow, running)
        return gross_head - loss if self.generates else gross_head + loss

    def head_at(self, unit_flow: float) -> float:
        """The net head at normal levels, while this unit passes this flow and the others a like share."""
        flow = self.count * unit_flow / self.weight
        return self.head_under(self.site.gross_head(flow), flow, self.count)

    def effective(
        self, net_head: float | Array, tailwater: float | Array, flow: float | Array, running: float
    ) -> Array:
        """The head that the runner can use. An impulse runner loses its height above the tailwater."""
        if self.kind.head_lost_below is None:
            return np.asarray(net_head, dtype=np.float64)
        return self.kind.head_lost_below.over(net_head, self.height_over_pit(tailwater, flow, running))

    def height_over_pit(self, tailwater: float | Array, flow: float | Array, running: float) -> Array:
        """How far an impulse runner stands above the water under it."""
        pit = tailwater + self.backwater(flow, running)
        return np.maximum(0.0, self.site.min_tailwater_m + self.impulse_suction_head - pit)

    @cached_property
    def tailwater(self) -> float:
        """The tailwater level at the design flow."""
        return self.site.tailwater(self.plant_flow)

    @cached_property
    def head_loss(self) -> float:
        """The head that the waterway loses at the design point."""
        return self.loss(self.plant_flow, self.count)

    @cached_property
    def net_head(self) -> float:
        """The net head at the design point."""
        return self.head_at(self.flow)

    @cached_property
    def head(self) -> float:
        """The effective head at the design point."""
        return float(self.effective(self.net_head, self.tailwater, self.plant_flow, self.count))

    @cached_property
    def max_head(self) -> float:
        """The effective head at the highest gross head, with one unit at full flow."""
        return self.effective_alone(self.site.max_gross_head_m, self.flow)

    @cached_property
    def sigma_head(self) -> float:
        """The head on which Thoma numbers are taken: the highest, and with all units pumping if it pumps."""
        if not self.kind.pumps:
            return self.max_head
        pumping = self.when_pumping
        return pumping.head_under(self.site.max_gross_head_m, pumping.plant_flow, self.count)

    @property
    def head_symbol(self) -> str:
        """The symbol under which equations print `head`."""
        return "H_e" if self.kind.is_impulse else "H"

    def nq(self, speed: float) -> float:
        """The specific speed of a runner that turns so fast at the design point."""
        return similarity.nq(speed, self.flow, self.head)

    @property
    def hydraulic_power(self) -> float:
        """The hydraulic power of one unit."""
        return self.site.hydraulic_power(self.flow, self.head)

    @property
    def is_large_unit(self) -> bool:
        """Whether the unit is large enough for our rules on large machines to apply."""
        return self.hydraulic_power >= LARGE_UNIT_KW

    @property
    def is_large_plant(self) -> bool:
        """Whether the whole plant lies beyond the small hydropower for which the methods are made."""
        return self.count / self.weight * self.hydraulic_power > LARGE_PLANT_KW
