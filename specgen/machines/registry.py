"""The kinds of machine, in the order in which the papers list them."""

from typing import Protocol

from specgen.core.notebook import Notebook
from specgen.machines import (
    crossflow,
    francis,
    kaplan,
    pat_francis,
    pelton,
    propeller,
    pump_as_turbine,
    pump_turbine,
    screw,
    semi_kaplan,
    storage_pump,
    turgo,
)
from specgen.machines.duty import Duty
from specgen.machines.existing import keeps_part, keeps_speed
from specgen.machines.kept_runner import at_kept_speed
from specgen.machines.kind import MachineKind
from specgen.machines.makers_figures import with_makers_runaway
from specgen.machines.runner import Runner
from specgen.project.models.machine import MachineType


class KindModule(Protocol):
    KIND: MachineKind

    def size(self, duty: Duty, book: Notebook) -> Runner:
        """Sizes a runner for the duty, and notes its steps and assumptions in the book."""


_TURBINES: tuple[KindModule, ...] = (pelton, turgo, crossflow, francis, kaplan, semi_kaplan, propeller, screw)
_PUMPS: tuple[KindModule, ...] = (pump_as_turbine, pat_francis, storage_pump, pump_turbine)
_MODULES = {module.KIND.type: module for module in (*_TURBINES, *_PUMPS)}
# A type without a module is a KeyError here.
KINDS: dict[MachineType, MachineKind] = {
    name: _MODULES[name].KIND for name in MachineType if name is not MachineType.AUTO
}


def kinds_of(types: tuple[MachineType, ...]) -> tuple[MachineKind, ...]:
    """The kinds of machine that these keywords of a project stand for."""
    return tuple(KINDS[name] for name in types)


def size_runner(duty: Duty, book: Notebook) -> Runner:
    """Sizes the runner of the duty's kind. An old runner at its old speed is corrected for this head."""
    runner = _MODULES[duty.type].size(duty, book)
    is_kept = keeps_speed(duty.project) and keeps_part(duty.project, "runner")
    return with_makers_runaway(duty, at_kept_speed(duty, runner, book) if is_kept else runner, book)
