"""Takes a study; returns what the Supplier delivers, and what a bidder may choose."""

from itertools import takewhile
from typing import Literal, TypeAlias

from specgen.machines.kind import MachineKind
from specgen.machines.registry import KINDS
from specgen.project.models.equipment import Equipment, Supplied, ValveType
from specgen.project.models.machine import DriveType, GeneratorType, Intake
from specgen.project.models.site import Water
from specgen.tender.terms.profiles import Profiled

# Beyond these flows of one unit, a gate in the civil works takes the place of a valve. Both are ours.
_LARGEST_VALVE_M3S = 150.0
_LARGEST_AXIAL_VALVE_M3S = 30.0

ShutOff: TypeAlias = Literal["valve", "gate", "vacuum-breaker", "none"]

_FULL_RELEASE = 0.98  # of the design flow: a governor holds the flow no closer


class Supply(Profiled):
    """What is bought. It depends on the machine, and in places on the profile."""

    @property
    def equipment(self) -> Equipment:
        """The keys of `tender.equipment`. In a refurbishment, its table of parts says what is bought."""
        given = self.lot.project.tender.equipment
        if not self.refurbishment:
            return given
        return given.model_copy(update={part: self.renews(part) for part in ("generator", "control")})

    @property
    def shut_off(self) -> ShutOff:
        """The safety device in the supply."""
        machine, given = self.lot.machine, self.equipment.valve
        if self.refurbishment and not self.renews("valve"):
            return "none"
        if machine.intake is Intake.SIPHON:
            return "vacuum-breaker"
        if given.type is ValveType.NONE:
            return "none"
        if machine.intake is Intake.OPEN_FLUME:
            project = self.lot.project
            is_asked_for = given.model_fields_set or self.refurbishment
            is_described = project.waterway or project.machine.layout
            is_usual = is_described and machine.flow_m3s <= _LARGEST_AXIAL_VALVE_M3S
            return "gate" if is_asked_for or is_usual or not self.self_closing else "none"
        return "valve" if given.model_fields_set or self.piped else "none"

    @property
    def piped(self) -> bool:
        """Whether a pipe leads to the machine, rather than a passage in the civil works."""
        machine = self.lot.machine
        largest = (
            _LARGEST_AXIAL_VALVE_M3S if all(kind.is_axial for kind in self.kinds) else _LARGEST_VALVE_M3S
        )
        asked = self.equipment.connecting_pipe.model_fields_set or self.equipment.valve.diameter
        return machine.intake is Intake.PIPE and (machine.flow_m3s <= largest or bool(asked))

    @property
    def connecting_pipe(self) -> bool:
        """Whether the supply has a pipe between the penstock and the machine."""
        return self.piped and self.renews("pipe")

    @property
    def outlet_valve(self) -> bool:
        """Whether the supply has a valve that parts the machine from a main below it."""
        return self.lot.water_main is not None and self.renews("pipe")

    @property
    def inlets(self) -> int:
        """The pipes that reach each unit."""
        above = self.lot.plant.waterway.above
        return above[-1].lines if above and above[-1].per_unit else 1

    @property
    def bypass(self) -> bool:
        """Whether the supply has an automatic bypass."""
        if self.equipment.bypass is not None:
            return self.equipment.bypass
        is_drinking = self.lot.project.site.water is Water.DRINKING
        return self.lot.plant.unit.has_open_bypass or (
            is_drinking and self.connecting_pipe and not self.pumps
        )

    @property
    def release(self) -> float | None:
        """The highest flow that is owed downstream, whatever the units pass.

        A plant that follows a flow and has a bypass owes its design flow, if a low level throttles its units.
        """
        flows, low_end = self.lot.project.flows, self.lot.machine.operating_range
        if flows and flows.release:
            return flows.release
        falls_short = low_end is not None and low_end.flow_m3s < _FULL_RELEASE * self.lot.machine.flow_m3s
        return self.lot.design.flow_m3s if self.bypass and falls_short and self.controlled == "flow" else None

    @property
    def generator(self) -> bool:
        """Whether the generator or the motor is in the supply."""
        return self.electrical and self.equipment.generator

    @property
    def generator_types(self) -> tuple[GeneratorType, ...]:
        """The generators that a bidder may offer; types of machine differ in the one that suits them."""
        chosen = self.lot.machine.generator_type
        # A small set on the grid works with either kind, so neither is barred unasked.
        is_open = self.several_types or (
            self.short and self.generates and not self.pumps and chosen is GeneratorType.SYNCHRONOUS
        )
        if is_open and not self.island and self.lot.project.machine.generator.type is None:
            return tuple(GeneratorType)
        return (chosen,) if chosen else ()

    @property
    def valve_in_net_head(self) -> bool:
        """Whether the waterway ends with the valve of the supply, whose loss is then off the net head."""
        behind_the_pipes = takewhile(lambda one: not one.length_m, reversed(self.lot.study.waterway))
        return self.shut_off == "valve" and any(one.kind == "valve" for one in behind_the_pipes)

    @property
    def transformer(self) -> bool:
        """Whether a transformer is specified, be it as an option."""
        return self.electrical and self.equipment.electrical.transformer is not Supplied.NO

    @property
    def unit_transformers(self) -> bool:
        """Whether each of several generators has a transformer of its own."""
        given, machine = self.equipment.electrical.unit_transformers, self.lot.project.machine
        several = self.electrical and self.lot.machine.count > 1 and not machine.generator.shared
        return several and (not self.small if given is None else given)

    @property
    def switchgear(self) -> bool:
        """Whether the grid-side switchgear is specified, be it as an option."""
        return self.electrical and self.equipment.electrical.switchgear is not Supplied.NO

    @property
    def flywheel(self) -> bool:
        """Whether the limits need more inertia than a usual unit has."""
        return bool(self.lot.transients.flywheel_inertia_kgm2)

    @property
    def model_test(self) -> bool:
        """Whether the supply has a model test."""
        return bool(self.having("obeys_similitude")) and not self.overhaul and self.prints("TUR-09")

    @property
    def can_flood(self) -> bool:
        """Whether a leak would flood a room. A siphon draws air instead, and a trough is open."""
        can_leak = bool(self.having("has_pressure")) and not self.equipment.outdoor
        return can_leak and self.lot.machine.intake is not Intake.SIPHON

    @property
    def speed_is_fixed(self) -> bool:
        """Whether the bidder must keep to the speed, since a machine outside the supply sets it."""
        return self.overhaul or (self.lot.project.machine.speed is not None and not self.generator)

    @property
    def max_runaway_speed(self) -> float | None:
        """The limit for bids: the tender's, or that of the parts that are kept."""
        project = self.lot.project
        kept = project.machine.existing.max_speed if project.machine.existing else None
        return min(filter(None, (project.tender.max_runaway_speed, kept)), default=None)

    @property
    def drive_is_open(self) -> bool:
        """Whether the drive depends on the type offered, or on a driven machine whose speed is unknown."""
        given = self.lot.project.machine
        fixed = given.drive.type is not None or given.arrangement is not None
        return not fixed and self.renews("drive") and (self.several_types or not self.electrical)

    @property
    def drives(self) -> tuple[DriveType, ...]:
        """The speed-changing drives that a bid may hold."""
        if self.drive_is_open:
            return (DriveType.BELT, DriveType.GEARBOX)
        drive = self.lot.machine.drive
        return () if drive is DriveType.DIRECT or not self.renews("drive") else (drive,)

    @property
    def variant_types(self) -> tuple[MachineKind, ...]:
        """The further kinds that a variant may have."""
        allowed = self.lot.project.tender.variants.types
        return tuple(KINDS[name] for name in allowed if name not in self.types)

    @property
    def variant_counts(self) -> tuple[int, ...]:
        """The further numbers of units that a variant may have."""
        return tuple(sorted(set(self.lot.project.tender.variants.counts) - {self.lot.machine.count}))
