"""What the machine types are called, and the families that they form."""

from specgen.core.messages import Message, _
from specgen.project.models.machine import MachineType as Type

NAMES: dict[Type, Message] = {
    Type.PELTON: _("Pelton turbine"),
    Type.CROSSFLOW: _("Crossflow turbine"),
    Type.FRANCIS: _("Francis turbine"),
    Type.KAPLAN: _("Kaplan turbine"),
    Type.SEMI_KAPLAN: _("Semi-Kaplan turbine"),
    Type.PROPELLER: _("Propeller turbine"),
    Type.PUMP_AS_TURBINE: _("Pump as turbine"),
    Type.PAT_FRANCIS: _("PAT-Francis"),
    Type.STORAGE_PUMP: _("Storage pump"),
    Type.PUMP_TURBINE: _("Pump-turbine"),
}

IMPULSE = frozenset({Type.PELTON, Type.CROSSFLOW})
AXIAL = frozenset({Type.KAPLAN, Type.SEMI_KAPLAN, Type.PROPELLER})
REVERSED_PUMPS = frozenset({Type.PUMP_AS_TURBINE, Type.PAT_FRANCIS})
PUMPING = frozenset({Type.STORAGE_PUMP, Type.PUMP_TURBINE})
FIXED_FLOW = frozenset({Type.PROPELLER, Type.PUMP_AS_TURBINE, Type.STORAGE_PUMP})
# Types whose guide vanes move.
GUIDED = frozenset({Type.FRANCIS, Type.KAPLAN, Type.PAT_FRANCIS, Type.PUMP_TURBINE})
