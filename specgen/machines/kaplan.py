"""The Kaplan turbine, whose blades and guide vanes both move."""

import math
from functools import partial

from specgen.core.messages import _
from specgen.hydro import efficiency
from specgen.hydro.curves import Curve
from specgen.machines.families import axial
from specgen.project.models.machine import MachineType

# PACER 5.4.4. Its 0.95 at full flow is read under the lowest head, and so is no figure of part load.
_READINGS = Curve.through(((0.25, 0.92), (0.75, 1.0)))
relative_efficiency = efficiency.PartLoadShape(0.08, 0.05, 0.97, 0.10, _READINGS)


def usual_heads(flow: float) -> tuple[float, float]:
    """The heads at which a Kaplan is usually built for a flow, by our fit to built units."""
    return 2, 16 * math.pow(flow, 0.15)


KIND = axial.kind(
    type=MachineType.KAPLAN,
    name=_("Kaplan turbine"),
    with_article=_("a Kaplan turbine"),
    usual_heads=usual_heads,
    is_first_choice=True,
    rank_by_simplicity=8,
    price_constants=(33236, 0.42, 0.113),
    part_load=efficiency.part_load_curve(relative_efficiency, lowest=0.15),
    regulated=True,
    has_guide_vanes=True,
    has_adjustable_blades=True,
)
size = partial(axial.size, runaway_ratios=(2.4, 3.2))  # PACER 3.3
