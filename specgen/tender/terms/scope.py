"""Takes a study; returns what is bought, and the traits of the project that the clauses follow."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal, TypeAlias

from specgen.core.messages import Message, Text, _, amount, in_context, joined, listed
from specgen.machines.existing import stays_in_place, work_on
from specgen.machines.kind import MachineKind
from specgen.machines.registry import KINDS
from specgen.project.models.conditions import Profile
from specgen.project.models.equipment import Equipment, Supplied, ValveType
from specgen.project.models.existing import Work
from specgen.project.models.machine import DriveType, GeneratorType, Intake
from specgen.project.models.machine import MachineType as Type
from specgen.project.models.operation import Control, Mode
from specgen.project.models.site import Water
from specgen.study.existing.results import PartWork
from specgen.study.study import Lot
from specgen.tender.terms import profiles

# Beyond these flows of one unit, a gate in the civil works takes the place of a valve. Both are ours.
_LARGEST_VALVE_M3S = 150.0
_LARGEST_AXIAL_VALVE_M3S = 30.0
# The units that IEC 61116 covers.
_LARGEST_SMALL_UNIT_KW = 15_000.0
_LARGEST_SMALL_RUNNER_M = 3.0
# The plants that get the short specification. Both are ours.
_LARGEST_SHORT_KW = 100.0
_LARGEST_SHORT_CATALOGUE_KW = 300.0

ShutOff: TypeAlias = Literal["valve", "gate", "vacuum-breaker", "none"]


@dataclass(frozen=True)
class Scope:
    """What is bought. A trait of the machine holds if any type that is put out to tender has it."""

    study: Lot

    @property
    def equipment(self) -> Equipment:
        given = self.study.project.tender.equipment
        if not self.refurbishment:
            return given
        return given.model_copy(update={part: self.renews(part) for part in ("generator", "control")})

    @property
    def types(self) -> frozenset[Type]:
        return frozenset(self.study.machine.types)

    @property
    def kinds(self) -> tuple[MachineKind, ...]:
        return tuple(kind for name, kind in KINDS.items() if name in self.types)

    def having(self, trait: str) -> tuple[MachineKind, ...]:
        """The kinds that are put out to tender and have this trait, for templates."""
        return tuple(kind for kind in self.kinds if getattr(kind, trait))

    def only(self, trait: str) -> bool:
        return self.having(trait) == self.kinds

    @property
    def type_names(self) -> tuple[Message, ...]:
        return tuple(KINDS[name].name for name in self.study.machine.types)

    @property
    def type_choice(self) -> Text:
        return listed(self.type_names, either=True)

    @property
    def type_phrase(self) -> Text:
        """The types as the object of a sentence."""
        return listed(tuple(KINDS[name].with_article for name in self.study.machine.types), either=True)

    @property
    def variant_types(self) -> tuple[MachineKind, ...]:
        """The further kinds that a variant may have."""
        allowed = self.study.project.tender.variants.types
        return tuple(KINDS[name] for name in allowed if name not in self.types)

    @property
    def variant_counts(self) -> tuple[int, ...]:
        """The further numbers of units that a variant may have."""
        return tuple(sorted(set(self.study.project.tender.variants.counts) - {self.study.machine.count}))

    @property
    def several_types(self) -> bool:
        return len(self.types) > 1

    @property
    def subject(self) -> Message:
        """What the cover says is bought."""
        if self.refurbishment:
            return _("New runner for a turbine") if self.runner_alone else _("Refurbishment of a turbine")
        if self.overhaul:
            return _("Overhaul and completion of a second-hand turbine")
        several = self.study.machine.count > 1
        if not self.generates:
            return _("Storage pumps and their equipment") if several else _("Storage pump and its equipment")
        if self.pumps:
            return _("Pump-turbines and their equipment") if several else _("Pump-turbine and its equipment")
        if self.trough:
            return _("Screws and their equipment") if several else _("Screw and its equipment")
        return _("Turbines and their equipment") if several else _("Turbine and its equipment")

    @property
    def small(self) -> bool:
        return all(
            unit.kind.has_trough
            or (
                unit.shaft_power_kw <= _LARGEST_SMALL_UNIT_KW
                and unit.runner_diameter_m <= _LARGEST_SMALL_RUNNER_M
            )
            for unit in self.study.study.units
        )

    @property
    def profile(self) -> Profile:
        if given := self.study.project.tender.profile:
            return given
        if not self.small:
            return Profile.FULL
        largest = _LARGEST_SHORT_CATALOGUE_KW if self.only("has_catalogue_flow") else _LARGEST_SHORT_KW
        power = sum(unit.shaft_power_kw for unit in self.study.study.units)
        return Profile.SHORT if power <= largest else Profile.STANDARD

    @property
    def profile_name(self) -> Message:
        names = {
            Profile.SHORT: in_context("profile", "short"),
            Profile.STANDARD: in_context("profile", "standard"),
            Profile.FULL: in_context("profile", "full"),
        }
        return names[self.profile]

    @property
    def short(self) -> bool:
        return self.profile is Profile.SHORT

    @property
    def full(self) -> bool:
        return self.profile is Profile.FULL

    @property
    def unit_power_kw(self) -> float:
        """What one unit gives at the design point, or draws if it only pumps."""
        pumping = self.study.pumping
        if pumping and not self.generates:
            return pumping.electrical_power_kw
        return self.study.machine.output_power_kw

    @property
    def approximate_power(self) -> Message:
        """The power to two digits, which tells a maker the size and not the efficiency that we expect."""
        count, power = self.study.machine.count, self.unit_power_kw
        if self.study.machine.alike < count:
            sizes = [amount(unit.output_power_kw, "rough_power") for unit in self.study.study.units]
            return _("about {powers}", powers=joined(sizes, " + "))
        if count > 1:
            return _("about {count} × {power:rough_power}", count=count, power=power)
        return _("about {power:rough_power}", power=power)

    @property
    def subject_with_power(self) -> Text:
        """For a title block, which has no room for a further fact."""
        return joined((self.subject, self.approximate_power), ", ")

    @property
    def power_title(self) -> Message:
        return _("Output") if self.generates else _("Power input")

    @property
    def impulse(self) -> bool:
        return any(kind.is_impulse for kind in self.kinds)

    @property
    def reaction(self) -> bool:
        return any(kind.is_reaction for kind in self.kinds)

    @property
    def trough(self) -> bool:
        """Whether a screw alone is asked for, so that nothing on pressure or cavitation applies."""
        return self.only("has_trough")

    @property
    def axial(self) -> bool:
        return any(kind.is_axial for kind in self.kinds)

    @property
    def guide_vanes(self) -> bool:
        """Whether there are guide vanes that move."""
        return any(kind.has_guide_vanes for kind in self.kinds)

    @property
    def reversed_pump(self) -> bool:
        return any(kind.is_standard_pump for kind in self.kinds)

    @property
    def draft_tube(self) -> bool:
        return any(kind.has_draft_tube for kind in self.kinds)

    @property
    def pumps(self) -> bool:
        return any(kind.pumps for kind in self.kinds)

    @property
    def generates(self) -> bool:
        return self.study.plant.duty.generates

    @property
    def regulated(self) -> bool:
        return any(kind.regulated for kind in self.kinds)

    @property
    def fixed_flow(self) -> bool:
        return not all(kind.regulated for kind in self.kinds)

    @property
    def self_closing(self) -> bool:
        """Whether every type can stop its own flow."""
        return all(kind.stops_own_flow for kind in self.kinds)

    @property
    def overhaul(self) -> bool:
        """Whether the machine exists already, be it second-hand or in its place."""
        return self.study.project.machine.existing is not None

    @property
    def refurbishment(self) -> bool:
        """Whether the turbine stays where it is."""
        return stays_in_place(self.study.project)

    def renews(self, *parts: str) -> bool:
        """Whether any of these parts is new. They are named as in `machine.existing.parts`."""
        return any(work_on(self.study.project, part) is Work.NEW for part in parts)

    def works_on(self, *parts: str) -> bool:
        """Whether any of these parts is new or overhauled."""
        return any(work_on(self.study.project, part) is not Work.KEEP for part in parts)

    def parts_with(self, work: str) -> tuple[PartWork, ...]:
        """The parts of a refurbished plant that get this work: keep, overhaul or new."""
        existing = self.study.existing
        return tuple(one for one in existing.parts if one.work == work) if existing else ()

    @property
    def runner_alone(self) -> bool:
        return [one.part for one in self.parts_with("new")] == ["runner"] and not self.parts_with("overhaul")

    @property
    def max_runaway_speed(self) -> float | None:
        """The limit for bids: the tender's, or that of the parts that are kept."""
        project = self.study.project
        kept = project.machine.existing.max_speed if project.machine.existing else None
        return min(filter(None, (project.tender.max_runaway_speed, kept)), default=None)

    @property
    def given_pump(self) -> bool:
        pump = self.study.project.machine.pump
        return self.reversed_pump and pump is not None and pump.is_chosen

    @property
    def electrical(self) -> bool:
        """Whether the unit has a generator or a motor, whoever supplies it."""
        return self.study.machine.generator_type is not None

    @property
    def island(self) -> bool:
        """Whether the unit has to hold the frequency."""
        return self.generates and self.study.project.operation.mode is Mode.ISLAND

    @property
    def controlled(self) -> Control | None:
        """What the unit holds on the grid."""
        operation = self.study.project.operation
        if operation.mode is not Mode.GRID or not self.regulated:
            return None
        unset = "control" not in operation.model_fields_set
        return Control.POWER if self.pumps and unset else operation.control

    @property
    def shut_off(self) -> ShutOff:
        """The safety device in the supply."""
        machine, given = self.study.machine, self.equipment.valve
        if self.refurbishment and not self.renews("valve"):
            return "none"
        if machine.intake is Intake.SIPHON:
            return "vacuum-breaker"
        if given.type is ValveType.NONE:
            return "none"
        if machine.intake is Intake.OPEN_FLUME:
            project = self.study.project
            is_asked_for = given.model_fields_set or self.refurbishment
            is_described = project.waterway or project.machine.layout
            is_usual = is_described and machine.flow_m3s <= _LARGEST_AXIAL_VALVE_M3S
            return "gate" if is_asked_for or is_usual or not self.self_closing else "none"
        return "valve" if given.model_fields_set or self.piped else "none"

    @property
    def piped(self) -> bool:
        """Whether a pipe leads to the machine, rather than a passage in the civil works."""
        machine = self.study.machine
        largest = (
            _LARGEST_AXIAL_VALVE_M3S if all(kind.is_axial for kind in self.kinds) else _LARGEST_VALVE_M3S
        )
        asked = self.equipment.connecting_pipe.model_fields_set or self.equipment.valve.diameter
        return machine.intake is Intake.PIPE and (machine.flow_m3s <= largest or bool(asked))

    @property
    def connecting_pipe(self) -> bool:
        """Whether the supply has one."""
        return self.piped and self.renews("pipe")

    @property
    def outlet_valve(self) -> bool:
        """Whether the supply has a valve that parts the machine from a main below it."""
        return self.study.water_main is not None and self.renews("pipe")

    @property
    def inlets(self) -> int:
        """The pipes that reach each unit."""
        above = self.study.plant.waterway.above
        return above[-1].lines if above and above[-1].per_unit else 1

    @property
    def bypass(self) -> bool:
        if self.equipment.bypass is not None:
            return self.equipment.bypass
        pump = self.study.project.machine.pump
        is_drinking = self.study.project.site.water is Water.DRINKING
        return bool(pump and pump.bypass_flow) or (is_drinking and self.connecting_pipe and not self.pumps)

    @property
    def generator(self) -> bool:
        """Whether the generator or the motor is in the supply."""
        return self.electrical and self.equipment.generator

    @property
    def generator_types(self) -> tuple[GeneratorType, ...]:
        """The generators that a bidder may offer; types of machine differ in the one that suits them."""
        chosen = self.study.machine.generator_type
        if self.several_types and not self.island and self.study.project.machine.generator.type is None:
            return tuple(GeneratorType)
        return (chosen,) if chosen else ()

    @property
    def transformer(self) -> bool:
        """Whether a transformer is specified, be it as an option."""
        return self.electrical and self.equipment.electrical.transformer is not Supplied.NO

    @property
    def unit_transformers(self) -> bool:
        """Whether each of several generators has a transformer of its own."""
        given, machine = self.equipment.electrical.unit_transformers, self.study.project.machine
        several = self.electrical and self.study.machine.count > 1 and not machine.generator.shared
        return several and (not self.small if given is None else given)

    @property
    def switchgear(self) -> bool:
        """Whether the grid-side switchgear is specified, be it as an option."""
        return self.electrical and self.equipment.electrical.switchgear is not Supplied.NO

    @property
    def flywheel(self) -> bool:
        """Whether the limits need more inertia than a usual unit has."""
        return bool(self.study.transients.flywheel_inertia_kgm2)

    @property
    def model_test(self) -> bool:
        return not (self.overhaul or self.trough) and self.prints("TUR-09")

    @property
    def can_flood(self) -> bool:
        """Whether a leak would flood a room. A siphon draws air instead, and a trough is open."""
        return not (self.equipment.outdoor or self.trough) and self.study.machine.intake is not Intake.SIPHON

    @property
    def speed_is_fixed(self) -> bool:
        """Whether a machine that is not in the supply leaves the bidder no choice. Else it is preferred."""
        return self.overhaul or (self.study.project.machine.speed is not None and not self.generator)

    @property
    def drive_is_open(self) -> bool:
        """Whether the drive depends on the type offered, or on a driven machine whose speed is unknown."""
        given = self.study.project.machine
        fixed = given.drive.type is not None or given.arrangement is not None
        return not fixed and self.renews("drive") and (self.several_types or not self.electrical)

    @property
    def drives(self) -> tuple[DriveType, ...]:
        """The speed-changing drives that a bid may hold."""
        if self.drive_is_open:
            return (DriveType.BELT, DriveType.GEARBOX)
        drive = self.study.machine.drive
        return () if drive is DriveType.DIRECT or not self.renews("drive") else (drive,)

    @property
    def exceptional_heads(self) -> bool:
        site = self.study.site
        return (
            site.min_exceptional_head_m < site.min_gross_head_m
            or site.max_exceptional_head_m > site.max_gross_head_m
        )

    @property
    def head_varies(self) -> bool:
        return self.exceptional_heads or self.study.site.min_gross_head_m < self.study.site.max_gross_head_m

    @property
    def altitude_known(self) -> bool:
        return self.study.site.has_levels or self.study.project.site.altitude is not None

    @property
    def pipe_length_m(self) -> float:
        elements = (*self.study.study.waterway, *self.study.study.tailrace)
        return sum(one.length_m or 0.0 for one in elements if one.kind in ("pipe", "tunnel"))

    @property
    def flow_varies(self) -> bool:
        """Whether a duration curve tells a bidder anything."""
        inflow = self.study.inflow
        if inflow is None or inflow.stored or not self.generates:
            return False
        return bool(inflow.river.min() < inflow.river.max())

    @cached_property
    def left_out(self) -> dict[str, tuple[str, ...]]:
        """The requirements that the profile, the conditions or kept parts leave out, each with its keys."""
        return profiles.left_out(self.study.project, self.profile)

    def prints(self, identifier: str) -> bool:
        """Whether the profile has a requirement, or the project asks for it by name."""
        return identifier not in self.left_out or identifier in profiles.named(self.study.project)

    def keeps(self, identifier: str) -> bool:
        """Whether a clause stands as shipped, so that the words that explain it still fit."""
        clauses = self.study.project.documents.clauses
        return identifier not in {name.upper() for name in (*clauses.strike, *clauses.reword)}

    def days_with(self, flow: float) -> float:
        """Days of a mean year on which the plant may take this flow or more."""
        inflow = self.study.inflow
        return float(inflow.hours[inflow.available >= flow * (1 - 1e-6)].sum()) / 24 if inflow else 0.0

    @property
    def features(self) -> frozenset[str]:
        """The features of `only=` in `tender.equipment` that this project uses."""
        mechanical = self.regulated and not self.electrical
        governed = self.renews("governor")
        used = {
            "connecting-pipe": self.connecting_pipe,
            "gauges": self.study.machine.intake is Intake.PIPE and self.prints("CTL-02"),
            "level-control": governed and self.controlled is Control.LEVEL,
            "band-control": governed and (mechanical or self.controlled not in (None, Control.LEVEL)),
            "island": self.island,
            "generator-supply": self.generator,
            "control-supply": self.equipment.control,
            "synchronous-supply": self.generator and GeneratorType.SYNCHRONOUS in self.generator_types,
            "new-machine": not self.overhaul,
            "drive": bool(self.drives),
            "siphon": self.shut_off == "vacuum-breaker",
            "island-generator": self.island and self.generator,
            "reaction": self.reaction,
            "pitting": not self.trough,
            "pumping-service": self.pumps,
            "pump-to-choose": any(kind.has_catalogue_flow for kind in self.kinds) and not self.given_pump,
        }
        return frozenset(name for name, in_use in used.items() if in_use)
