"""A standard pump run as a turbine, at one flow (Chapallaz; PACER 3.5)."""

from specgen.core.messages import _
from specgen.machines.families import reversed_pump
from specgen.machines.kind import ONE_FLOW
from specgen.project.models.machine import MachineType

KIND = reversed_pump.kind(
    type=MachineType.PUMP_AS_TURBINE,
    name=_("Pump as turbine"),
    with_article=_("a pump run as a turbine"),
    is_candidate=True,
    rank_by_simplicity=1,
    part_load=ONE_FLOW,
    regulated=False,
    has_guide_vanes=False,
)
size = reversed_pump.size_reversed_pump
