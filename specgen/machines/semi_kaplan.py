"""The semi-Kaplan turbine, whose blades move and whose guide vanes are fixed."""

from functools import partial

from specgen.core.messages import _
from specgen.hydro import efficiency
from specgen.machines import francis, kaplan
from specgen.machines.families import axial
from specgen.project.models.machine import MachineType


def _relative_efficiency(share: float) -> float:
    return (kaplan.relative_efficiency(share) + francis.relative_efficiency(share)) / 2


KIND = axial.kind(
    type=MachineType.SEMI_KAPLAN,
    name=_("Semi-Kaplan turbine"),
    with_article=_("a semi-Kaplan turbine"),
    usual_heads=None,
    is_first_choice=False,
    rank_by_simplicity=7,
    price_constants=(19498, 0.4166, 0.1139),
    part_load=efficiency.part_load_curve(_relative_efficiency, lowest=0.30),
    regulated=True,
    has_guide_vanes=False,
    has_adjustable_blades=True,
)
size = partial(axial.size, runaway_ratios=(2.4, 2.8))  # PACER 3.3
