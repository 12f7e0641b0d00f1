"""Takes a study; returns what the machine is and how it runs, which the clauses follow."""

from dataclasses import dataclass

from specgen.machines.existing import stays_in_place, work_on
from specgen.machines.kind import MachineKind
from specgen.machines.registry import KINDS
from specgen.project.models.existing import Work
from specgen.project.models.machine import MachineType as Type
from specgen.project.models.operation import Control, Mode
from specgen.study.existing.results import PartWork
from specgen.study.study import Lot
from specgen.study.unit.suitability import holds_pressure


@dataclass(frozen=True)
class Traits:
    """What the machine is. Where bidders may offer several types, a trait holds if any of them has it."""

    lot: Lot

    @property
    def types(self) -> frozenset[Type]:
        """The types of machine that bidders may offer."""
        return frozenset(self.lot.machine.types)

    @property
    def kinds(self) -> tuple[MachineKind, ...]:
        """The kinds of machine that bidders may offer."""
        built = {kind.type: kind for kind in self.lot.machine.kinds}
        return tuple(built[name] for name in KINDS if name in built)

    def having(self, trait: str) -> tuple[MachineKind, ...]:
        """Return the kinds that bidders may offer and that have this trait, such as `has_deflector`."""
        return tuple(kind for kind in self.kinds if getattr(kind, trait))

    def only(self, trait: str) -> bool:
        """Whether every kind that bidders may offer has this trait."""
        return self.having(trait) == self.kinds

    @property
    def several_types(self) -> bool:
        """Whether bidders may choose between types of machine."""
        return len(self.types) > 1

    @property
    def impulse(self) -> bool:
        """Whether the runner turns in air."""
        return any(kind.is_impulse for kind in self.kinds)

    @property
    def reaction(self) -> bool:
        """Whether the runner turns under pressure."""
        return any(kind.is_reaction for kind in self.kinds)

    @property
    def trough(self) -> bool:
        """Whether a screw alone is asked for, so that nothing on pressure or cavitation applies."""
        return self.only("has_trough")

    @property
    def guide_vanes(self) -> bool:
        """Whether there are guide vanes that move."""
        return any(kind.has_guide_vanes for kind in self.kinds)

    @property
    def reversed_pump(self) -> bool:
        """Whether a standard pump runs as a turbine."""
        return any(kind.is_standard_pump for kind in self.kinds)

    @property
    def given_pump(self) -> bool:
        """Whether the project names the pump that is to run as a turbine."""
        pump = self.lot.project.machine.pump
        return self.reversed_pump and pump is not None and pump.is_chosen

    @property
    def draft_tube(self) -> bool:
        """Whether the machine has a draft tube."""
        return any(kind.has_draft_tube for kind in self.kinds)

    @property
    def pumps(self) -> bool:
        """Whether the machine runs as a pump."""
        return any(kind.pumps for kind in self.kinds)

    @property
    def generates(self) -> bool:
        """Whether the machine runs as a turbine."""
        return self.lot.plant.duty.generates

    @property
    def regulated(self) -> bool:
        """Whether the machine can vary its flow."""
        return any(kind.regulated for kind in self.kinds)

    @property
    def fixed_flow(self) -> bool:
        """Whether a machine may be offered that cannot vary its flow."""
        return not all(kind.regulated for kind in self.kinds)

    @property
    def self_closing(self) -> bool:
        """Whether every type can stop its own flow on a trip."""
        return not self.hand_set and all(kind.stops_own_flow for kind in self.kinds)

    @property
    def electrical(self) -> bool:
        """Whether the unit has a generator or a motor, whoever supplies it."""
        return self.lot.machine.generator_type is not None

    @property
    def island(self) -> bool:
        """Whether the unit has to hold the frequency."""
        return self.generates and self.lot.project.operation.runs_alone

    @property
    def isolated(self) -> bool:
        """Whether it has to do so always, since the plant never runs in parallel with a grid."""
        return self.generates and self.lot.project.operation.mode is Mode.ISLAND

    @property
    def load_controller(self) -> bool:
        """Whether a ballast holds the frequency."""
        return self.lot.plant.load_controlled

    @property
    def hand_set(self) -> bool:
        """Whether this is a village set, with a load controller and no governor."""
        return self.lot.plant.hand_set

    @property
    def governed(self) -> bool:
        """Whether a governor varies the flow."""
        return self.regulated and not self.hand_set

    @property
    def load_step(self) -> float:
        """The sudden change of load after which the frequency has to keep its limits."""
        simulated, given = self.lot.transients.load_step, self.lot.project.tender.equipment.regulation
        if self.load_controller and "load_step" not in given.model_fields_set:
            return 1.0
        return simulated.step if simulated else given.load_step

    @property
    def output_limit(self) -> float | None:
        """The output that the plant may not exceed. For a village set, `design.power` is only an aim."""
        return self.lot.project.design.power if self.generates and not self.hand_set else None

    @property
    def controlled(self) -> Control | None:
        """What the unit holds on the grid."""
        operation = self.lot.project.operation
        if operation.mode is not Mode.GRID or not self.regulated:
            return None
        unset = "control" not in operation.model_fields_set
        if holds_pressure(self.lot.project):
            return Control.PRESSURE
        flows = self.lot.project.flows
        if unset and flows and (flows.has_levels or flows.release) and not self.pumps:
            return Control.FLOW  # The level of a reservoir is not the unit's to hold.
        return Control.POWER if self.pumps and unset else operation.control

    @property
    def overhaul(self) -> bool:
        """Whether the machine exists already, be it second-hand or in its place."""
        return self.lot.project.machine.existing is not None

    @property
    def refurbishment(self) -> bool:
        """Whether the turbine stays where it is."""
        return stays_in_place(self.lot.project)

    def renews(self, *parts: str) -> bool:
        """Whether any of these parts is new. They are named as in `machine.existing.parts`."""
        return any(work_on(self.lot.project, part) is Work.NEW for part in parts)

    def works_on(self, *parts: str) -> bool:
        """Whether any of these parts is new or overhauled."""
        return any(work_on(self.lot.project, part) is not Work.KEEP for part in parts)

    def parts_with(self, work: str) -> tuple[PartWork, ...]:
        """Return the parts of a refurbished plant that get this work: keep, overhaul or new."""
        existing = self.lot.existing
        return tuple(one for one in existing.parts if one.work == work) if existing else ()

    @property
    def runner_alone(self) -> bool:
        """Whether a new runner is all the work on the existing unit."""
        return [one.part for one in self.parts_with("new")] == ["runner"] and not self.parts_with("overhaul")
