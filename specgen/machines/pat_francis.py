"""A pump's impeller behind guide vanes. Its part load is a Francis's, as Chapallaz assumes."""

from specgen.core.messages import _
from specgen.machines import francis
from specgen.machines.families.reversed_pump import size_reversed_pump
from specgen.machines.kind import MachineKind
from specgen.project.models.machine import MachineType

KIND = MachineKind(
    type=MachineType.PAT_FRANCIS,
    name=_("PAT-Francis"),
    with_article=_("a PAT-Francis"),
    clauses=None,
    ranges=None,
    is_candidate=False,
    is_alternative=False,
    usual_heads=None,
    is_first_choice=False,
    rank_by_simplicity=5,
    top_efficiency=0.85,
    part_load=francis.KIND.part_load,
    thoma_number=None,
    head_lost_below=None,
    generates=True,
    pumps=False,
    regulated=True,
    is_axial=False,
    is_standard_pump=True,
    has_jets=False,
    has_deflector=False,
    has_guide_vanes=True,
    has_adjustable_blades=False,
    has_draft_tube=True,
    has_steel_castings=False,
    has_pressure=True,
    can_cavitate=True,
    obeys_similitude=True,
)
size = size_reversed_pump
