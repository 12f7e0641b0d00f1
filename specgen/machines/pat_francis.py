"""A pump's impeller behind guide vanes. Its part load is a Francis's, as Chapallaz assumes."""

from specgen.core.messages import _
from specgen.machines import francis
from specgen.machines.families import reversed_pump
from specgen.project.models.machine import MachineType

KIND = reversed_pump.kind(
    type=MachineType.PAT_FRANCIS,
    name=_("PAT-Francis"),
    with_article=_("a PAT-Francis"),
    is_candidate=False,
    rank_by_simplicity=5,
    part_load=francis.KIND.part_load,
    regulated=True,
    has_guide_vanes=True,
)
size = reversed_pump.size_reversed_pump
