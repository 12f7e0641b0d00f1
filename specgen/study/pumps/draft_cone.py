"""Takes a reversed pump; returns the conical draft tube on its outlet (Chapallaz 9)."""

from dataclasses import dataclass

from specgen.core.notebook import Notebook
from specgen.hydro import reversed_pump
from specgen.hydro.efficiency import OUTLET_VELOCITY
from specgen.study.plant import Plant

_WORTH_A_CONE = 1.1  # ours: the least outlet over the inlet


@dataclass(frozen=True)
class DraftCone:
    inlet_diameter_m: float
    outlet_diameter_m: float
    length_m: float
    angle_deg: float  # between its walls
    outlet_velocity_mps: float
    max_recovered_head_m: float  # by a cone without losses
    max_recovered_share: float  # of the net head


def study_draft_cone(plant: Plant, book: Notebook) -> DraftCone | None:
    """Sizes the cone; None if the water leaves the pump so slowly that there is nothing to recover."""
    duty, runner, angle = plant.duty, plant.runner, reversed_pump.CONE_ANGLE
    branch, wide = (runner.entries, runner.throat), (duty.flow, OUTLET_VELOCITY)
    if reversed_pump.cone_outlet(*wide) < _WORTH_A_CONE * reversed_pump.cone_inlet(*branch):
        return None
    sheet = book.sheet("pump-cone")
    inlet, outlet = sheet(reversed_pump.cone_inlet)(*branch), sheet(reversed_pump.cone_outlet)(*wide)
    length = sheet(reversed_pump.cone_length)(inlet, outlet, angle)
    head = sheet(reversed_pump.recovered_head)(OUTLET_VELOCITY, duty.site.gravity_mps2, outlet, inlet)
    return DraftCone(inlet, outlet, length, angle, OUTLET_VELOCITY, head, head / duty.head)
