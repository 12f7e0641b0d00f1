"""The propeller turbine, whose blades and guide vanes are fixed."""

from specgen.core.messages import _
from specgen.core.notebook import Notebook
from specgen.machines.duty import Duty
from specgen.machines.families import axial
from specgen.machines.kind import ONE_FLOW
from specgen.machines.runner import Runner
from specgen.project.models.machine import MachineType

KIND = axial.kind(
    type=MachineType.PROPELLER,
    name=_("Propeller turbine"),
    with_article=_("a propeller turbine"),
    usual_heads=None,
    is_first_choice=False,
    rank_by_simplicity=4,
    price_constants=None,
    part_load=ONE_FLOW,
    regulated=False,
    has_guide_vanes=False,
    has_adjustable_blades=False,
)


def size(duty: Duty, book: Notebook) -> Runner:
    """Sizes an axial runner with the runaway of a propeller turbine."""
    return axial.size(duty, (1.8, 2.2), book)  # runaway ratios of PACER 3.3
