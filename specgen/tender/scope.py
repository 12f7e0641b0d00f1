"""Takes a study; returns what is bought, and the traits of the project that the clauses follow."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal, TypeAlias

from specgen.core.messages import Message, Text, _
from specgen.project.models.equipment import Equipment, Erection, ValveType
from specgen.project.models.machine import DriveType, Intake
from specgen.project.models.machine import MachineType as Type
from specgen.project.models.operation import Control, Mode
from specgen.project.models.site import Water
from specgen.study.names import AXIAL, FIXED_FLOW, GUIDED, IMPULSE, NAMES, PUMPING, REVERSED_PUMPS
from specgen.study.study import Study

# Beyond these flows of one unit, a gate in the civil works takes the place of a valve. Both are ours.
_LARGEST_VALVE_M3S = 150.0
_LARGEST_AXIAL_VALVE_M3S = 30.0

ShutOff: TypeAlias = Literal["valve", "gate", "vacuum-breaker", "none"]


@dataclass(frozen=True)
class Position:
    """A line of the price schedule. Its `key` stays when positions come and go."""

    number: int
    key: str
    title: Text
    quantity: int | None  # None for a lump sum
    optional: bool = False  # priced outside the total


@dataclass(frozen=True)
class Scope:
    """A trait of the machine holds if it holds for any of the types that are put out to tender."""

    study: Study

    @property
    def equipment(self) -> Equipment:
        return self.study.project.tender.equipment

    @property
    def types(self) -> frozenset[Type]:
        return frozenset(self.study.machine.types)

    @property
    def type_names(self) -> tuple[Message, ...]:
        return tuple(NAMES[name] for name in self.study.machine.types)

    @property
    def impulse(self) -> bool:
        return bool(self.types & IMPULSE)

    @property
    def reaction(self) -> bool:
        return bool(self.types - IMPULSE)

    @property
    def axial(self) -> bool:
        return bool(self.types & AXIAL)

    @property
    def guide_vanes(self) -> bool:
        """Whether they move."""
        return bool(self.types & GUIDED)

    @property
    def reversed_pump(self) -> bool:
        return bool(self.types & REVERSED_PUMPS)

    @property
    def pumps(self) -> bool:
        return bool(self.types & PUMPING)

    @property
    def generates(self) -> bool:
        return self.study.plant.duty.generates

    @property
    def regulated(self) -> bool:
        return bool(self.types - FIXED_FLOW)

    @property
    def fixed_flow(self) -> bool:
        return bool(self.types & FIXED_FLOW)

    @property
    def self_closing(self) -> bool:
        """Whether every type can stop its own flow."""
        return self.types <= GUIDED | IMPULSE

    @property
    def overhaul(self) -> bool:
        """The owner provides a second-hand machine."""
        return self.study.project.machine.existing is not None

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
        if machine.intake is Intake.SIPHON:
            return "vacuum-breaker"
        if given.type is ValveType.NONE:
            return "none"
        if machine.intake is Intake.OPEN_FLUME:
            return "gate" if given.model_fields_set or not self.self_closing else "none"
        return "valve" if given.model_fields_set or self.piped else "none"

    @property
    def piped(self) -> bool:
        """Whether a pipe leads to the machine, rather than a passage in the civil works."""
        machine = self.study.machine
        largest = _LARGEST_AXIAL_VALVE_M3S if self.types <= AXIAL else _LARGEST_VALVE_M3S
        asked = self.equipment.connecting_pipe.model_fields_set or self.equipment.valve.diameter
        return machine.intake is Intake.PIPE and (machine.flow_m3s <= largest or bool(asked))

    @property
    def bypass(self) -> bool:
        if self.equipment.bypass is not None:
            return self.equipment.bypass
        return self.study.project.site.water is Water.DRINKING and self.piped and not self.pumps

    @property
    def generator(self) -> bool:
        """Whether the generator or the motor is in the supply."""
        return self.electrical and self.equipment.generator

    @property
    def positions(self) -> tuple[Position, ...]:
        return tuple(Position(number, *line) for number, line in enumerate(self._lines(), start=1))

    @property
    def features(self) -> frozenset[str]:
        """Those of `only=` in `tender.equipment` that this project uses."""
        mechanical = self.regulated and not self.electrical
        used = {
            "connecting-pipe": self.piped,
            "gauges": self.study.machine.intake is Intake.PIPE,
            "level-control": self.controlled is Control.LEVEL,
            "band-control": mechanical or self.controlled not in (None, Control.LEVEL),
            "island": self.island,
            "generator-supply": self.generator,
            "control-supply": self.equipment.control,
            "new-machine": not self.overhaul,
            "drive": self.study.machine.drive is not DriveType.DIRECT,
            "pump-to-choose": Type.PUMP_AS_TURBINE in self.types and not self.given_pump,
        }
        return frozenset(name for name, in_use in used.items() if in_use)

    def _lines(self) -> Iterator[tuple[str, Text, int | None, bool]]:
        equipment, count = self.equipment, self.study.machine.count
        for key, title in self._hardware():
            yield key, title, count, False
        if self.bypass:
            yield "bypass", _("Automatic bypass"), 1, False
        for index, extra in enumerate(equipment.extras, start=1):
            yield f"extra-{index}", extra, None, False
        if equipment.erection is Erection.FULL:
            yield "erection", _("Transport, erection and commissioning"), None, False
        else:
            yield "erection", _("Transport, supervision of erection, and commissioning"), None, False
        yield "spares", _("Spare parts and special tools"), None, False
        yield "documents", _("Drawings, manuals and training"), None, False
        for index, option in enumerate(equipment.options, start=1):
            yield f"option-{index}", option, None, True

    def _hardware(self) -> Iterator[tuple[str, Text]]:
        """What each unit has."""
        machine = self.study.machine
        shut_offs = {
            "valve": _("Inlet valve") if self.generates else _("Discharge valve"),
            "gate": _("Intake gate"),
            "vacuum-breaker": _("Vacuum breaker and priming system"),
        }
        if self.shut_off in shut_offs:
            yield "valve", shut_offs[self.shut_off]
        if self.piped:
            yield "pipe", _("Connecting pipe")
        elif machine.intake is Intake.SIPHON:
            yield "pipe", _("Siphon")
        if self.overhaul:
            yield "machine", _("Overhaul of the Owner's turbine")
        else:
            yield "machine", NAMES[machine.type] if len(self.types) == 1 else _("Turbine")
        if machine.drive is not DriveType.DIRECT:
            yield "drive", _("Belt drive") if machine.drive is DriveType.BELT else _("Gearbox")
        if self.generator:
            motor = _("Motor-generator") if self.generates else _("Motor")
            yield "generator", motor if self.pumps else _("Generator")
        if self.equipment.control:
            switchgear = _("Control, protection and switchgear")
            yield "control", switchgear if self.electrical else _("Control and protection")


def scope_of(study: Study) -> Scope:
    return Scope(study)
