"""The reversible pump-turbine, which is sized for pumping (Graeser)."""

from dataclasses import replace

from specgen.core.messages import _
from specgen.core.notebook import Finding, Notebook
from specgen.machines import francis
from specgen.machines.duty import Duty
from specgen.machines.families import storage
from specgen.machines.runner import Runner
from specgen.project.models.machine import MachineType

_FLOW_OVER_PUMPING_FLOW = (0.8, 1.6)  # ours

KIND = storage.kind(
    type=MachineType.PUMP_TURBINE,
    name=_("Pump-turbine"),
    with_article=_("a pump-turbine"),
    rank_by_simplicity=10,
    part_load=francis.KIND.part_load,
    generates=True,
    regulated=True,
    has_guide_vanes=True,
    has_draft_tube=True,
)


def size(duty: Duty, book: Notebook) -> Runner:
    """Sizes the runner for pumping, and warns if the flow when generating lies too far from that."""
    runner, (low, high) = storage.size_storage_machine(duty, book), _FLOW_OVER_PUMPING_FLOW
    ratio = duty.plant_flow / (duty.project.design.pumping_flow or duty.plant_flow)
    if low <= ratio <= high:
        return runner
    message = _(
        "The flow when generating is {ratio} times that when pumping. The runner is sized for "
        "pumping, and serves both only from about {low:factor} to {high:factor} times.",
        ratio=ratio,
        low=low,
        high=high,
    )
    return replace(runner, findings=(Finding("services-mismatch", "warning", message),))
