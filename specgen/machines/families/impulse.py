"""What the impulse turbines share: their runaway, part load and setting (PACER chapter 2)."""

from specgen.core.messages import _, amount
from specgen.core.notebook import Notebook
from specgen.hydro.curves import Curve
from specgen.hydro.efficiency import PartLoadShape
from specgen.machines.duty import Duty
from specgen.machines.runner import Runner, part_count, turbine_efficiency

_RUNAWAY_RATIO = 1.8  # PACER 2.1
_READINGS = Curve.through(((0.18, 0.88), (0.45, 0.98), (1.0, 1.0)))  # PACER 5.3.5
relative_efficiency = PartLoadShape(0.07, 0.03, 0.99, 0.10, _READINGS)


def runner(
    duty: Duty, speed: float, diameter: float, blades: int, book: Notebook, jets: int | None = None
) -> Runner:
    """Completes an impulse runner from its speed and diameter. `blades` is their usual number."""
    height = duty.impulse_suction_head
    if duty.given_suction_head is None:
        reason = _("{height:length} above the highest tailwater", height=duty.clearance)
        book.assume("machine.suction_head", _("Suction head"), amount(height, "head"), reason)
    return Runner(
        speed=speed,
        suction_head=height,
        diameter=diameter,
        efficiency=turbine_efficiency(duty, speed, diameter, book, jets or 1),
        runaway_ratio=_RUNAWAY_RATIO,
        runaway_flow_ratio=1.0,
        blades=part_count(duty, "blades", blades, book),
        jets=jets,
    )


def most_jets(duty: Duty) -> int:
    """The most jets that a runner takes: six, or two on a horizontal shaft, where more would spray back."""
    return 2 if duty.project.machine.shaft == "horizontal" else 6
