"""The propeller turbine, whose blades and guide vanes are fixed."""

from specgen.core.messages import _
from specgen.core.notebook import Notebook
from specgen.machines.duty import Duty
from specgen.machines.families import axial
from specgen.machines.kind import ONE_FLOW, MachineKind
from specgen.machines.runner import Runner
from specgen.project.models.machine import MachineType

KIND = MachineKind(
    type=MachineType.PROPELLER,
    name=_("Propeller turbine"),
    with_article=_("a propeller turbine"),
    clauses="specification/machine/kinds/axial.md.j2",
    ranges=axial.RANGES,
    is_candidate=True,
    is_alternative=False,
    usual_heads=None,
    is_first_choice=False,
    rank_by_simplicity=4,
    top_efficiency=axial.PEAK.high,
    part_load=ONE_FLOW,
    thoma_number=axial.kaplan_sigma,
    head_lost_below=None,
    generates=True,
    pumps=False,
    regulated=False,
    is_axial=True,
    is_standard_pump=False,
    has_jets=False,
    has_deflector=False,
    has_guide_vanes=False,
    has_adjustable_blades=False,
    has_draft_tube=True,
    has_steel_castings=True,
    has_pressure=True,
    can_cavitate=True,
    obeys_similitude=True,
)


def size(duty: Duty, book: Notebook) -> Runner:
    """Sizes an axial runner with the runaway of a propeller turbine."""
    return axial.size(duty, (1.8, 2.2), book)  # runaway ratios of PACER 3.3
