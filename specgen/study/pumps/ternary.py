"""Takes a reversible plant; returns the ternary sets that could do its work (Graeser 5.7).

A ternary set has a turbine, a storage pump and a motor-generator on one shaft, and so at one speed.
"""

from dataclasses import dataclass, replace

from specgen.core.messages import Message
from specgen.core.notebook import Notebook
from specgen.hydro import speeds
from specgen.machines.duty import Duty, Unworkable
from specgen.machines.families.storage_variants import PumpVariant, builds, impeller_of, variant
from specgen.machines.kind import MachineKind
from specgen.machines.registry import KINDS
from specgen.project.models.machine import MachineType
from specgen.study.layout import size_plant
from specgen.study.plant import Plant
from specgen.study.unit.objections import max_suction_head, objections, unusual_head

_NEAR = 1.5  # ours: a type is tried up to this factor outside its usual heads
_TURBINES = tuple(kind for kind in KINDS.values() if kind.is_first_choice and not kind.is_axial)
_PUMP = next(kind for kind in KINDS.values() if kind.pumps and not kind.generates)


@dataclass(frozen=True)
class TernarySet:
    """One unit. Heights are those of an axis above the lowest tailwater."""

    speed_rpm: float
    turbine: MachineType
    jets: int | None
    effective_head_m: float  # when generating
    turbine_nq: float
    runner_diameter_m: float
    turbine_max_suction_head_m: float | None  # None for a runner that turns in air
    turbine_min_suction_head_m: float | None  # of such a runner
    pump: PumpVariant
    impeller_diameter_m: float

    @property
    def name(self) -> Message:
        """The name of the set's turbine, for the papers."""
        return KINDS[self.turbine].name


def ternary_sets(plant: Plant, book: Notebook) -> tuple[TernarySet, ...]:
    """A set for each type of turbine that suits the site; none unless the project asks for them."""
    if plant.project.machine.ternary is None:
        return ()
    found = tuple(filter(None, (_set_with(kind, plant.duty) for kind in _TURBINES)))
    if not found:
        book.warn(
            "no-ternary-set",
            "No ternary set was found: at no usual speed do a turbine and a pump inside Graeser's ranges "
            "both suit this head, flow and setting. Try more units or a lower setting.",
        )
    return found


def _duty_of(kind: MachineKind, duty: Duty, **keys: float | None) -> Duty:
    """The duty for another machine, which keeps only the project's shaft and margin."""
    given = duty.project.machine
    kept = {"shaft": given.shaft, "cavitation_margin": given.cavitation_margin}
    machine = type(given)().model_copy(update=kept | keys)
    return replace(duty, project=duty.project.model_copy(update={"machine": machine}), kind=kind)


def _turbine(kind: MachineKind, duty: Duty, **keys: float | None) -> Plant | None:
    try:
        return size_plant(_duty_of(kind, duty, **keys))
    except Unworkable:
        return None


def _set_with(kind: MachineKind, duty: Duty) -> TernarySet | None:
    """The set at the fastest speed that is usual for both machines, with the simplest pump there."""
    assert kind.usual_heads
    low, high = kind.usual_heads(duty.flow)
    alone = _turbine(kind, duty) if low / _NEAR <= duty.net_head <= high * _NEAR else None
    if alone is None or unusual_head(alone):
        return None
    setting = duty.given_suction_head
    storage = _duty_of(_PUMP, duty, suction_head=setting)
    for speed in speeds.synchronous_speeds(duty.project.operation.frequency):
        if speed > alone.runner.speed:
            continue
        options = (variant(storage, stages, entries, speed) for stages, entries in builds(storage))
        pump = next((one for one in options if one.in_range and one.usual and one.fits_setting), None)
        # A runner that turns in air stands clear of the tailwater, however deep the pump lies.
        turbine = _turbine(kind, duty, speed=speed, suction_head=None if kind.is_impulse else setting)
        if pump and turbine and not objections(turbine, None):
            return _described(turbine, pump, storage)
    return None


def _described(turbine: Plant, pump: PumpVariant, storage: Duty) -> TernarySet:
    duty, runner = turbine.duty, turbine.runner
    return TernarySet(
        speed_rpm=runner.speed,
        turbine=duty.type,
        jets=runner.jets,
        effective_head_m=duty.head,
        turbine_nq=duty.nq(runner.speed),
        runner_diameter_m=runner.diameter,
        turbine_max_suction_head_m=max_suction_head(turbine),
        turbine_min_suction_head_m=runner.suction_head if duty.kind.is_impulse else None,
        pump=pump,
        impeller_diameter_m=impeller_of(storage, pump, Notebook()).diameter,
    )
