"""The propeller turbine, whose blades and guide vanes are fixed."""

from functools import partial

from specgen.core.messages import _
from specgen.machines.families import axial
from specgen.machines.kind import ONE_FLOW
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
size = partial(axial.size, runaway_ratios=(1.8, 2.2))  # PACER 3.3
