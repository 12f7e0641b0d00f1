"""The storage pump, which does not generate (Graeser)."""

from specgen.core.messages import _
from specgen.machines.families import storage
from specgen.machines.kind import ONE_FLOW
from specgen.project.models.machine import MachineType

KIND = storage.kind(
    type=MachineType.STORAGE_PUMP,
    name=_("Storage pump"),
    with_article=_("a storage pump"),
    rank_by_simplicity=9,
    part_load=ONE_FLOW,
    generates=False,
    regulated=False,
    has_guide_vanes=False,
    has_draft_tube=False,
)
size = storage.size_storage_machine
