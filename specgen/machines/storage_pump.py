"""The storage pump, which does not generate (Graeser)."""

from specgen.core.messages import _
from specgen.machines.families import storage
from specgen.machines.kind import ONE_FLOW, MachineKind
from specgen.project.models.machine import MachineType

KIND = MachineKind(
    type=MachineType.STORAGE_PUMP,
    name=_("Storage pump"),
    with_article=_("a storage pump"),
    clauses=None,
    ranges=None,
    is_candidate=False,
    is_alternative=False,
    usual_heads=None,
    is_first_choice=False,
    rank_by_simplicity=9,
    top_efficiency=0.89,
    part_load=ONE_FLOW,
    thoma_number=None,
    head_lost_below=None,
    generates=False,
    pumps=True,
    regulated=False,
    is_axial=False,
    is_standard_pump=False,
    has_jets=False,
    has_deflector=False,
    has_guide_vanes=False,
    has_adjustable_blades=False,
    has_draft_tube=False,
    has_steel_castings=True,
    has_pressure=True,
    can_cavitate=True,
    obeys_similitude=True,
)
size = storage.size_storage_machine
