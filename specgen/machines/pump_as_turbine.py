"""A standard pump run as a turbine, at one flow (Chapallaz; PACER 3.5)."""

from specgen.core.messages import _
from specgen.machines.families.reversed_pump import size_reversed_pump
from specgen.machines.kind import ONE_FLOW, MachineKind
from specgen.project.models.machine import MachineType

KIND = MachineKind(
    type=MachineType.PUMP_AS_TURBINE,
    name=_("Pump as turbine"),
    with_article=_("a pump run as a turbine"),
    clauses=None,
    ranges=None,
    is_candidate=True,
    is_alternative=False,
    usual_heads=None,
    is_first_choice=False,
    rank_by_simplicity=1,
    top_efficiency=0.85,
    part_load=ONE_FLOW,
    thoma_number=None,
    head_lost_below=None,
    generates=True,
    pumps=False,
    regulated=False,
    is_axial=False,
    is_standard_pump=True,
    has_jets=False,
    has_deflector=False,
    has_guide_vanes=False,
    has_adjustable_blades=False,
    has_draft_tube=True,
    has_steel_castings=False,
    has_pressure=True,
    can_cavitate=True,
    obeys_similitude=True,
)
size = size_reversed_pump
