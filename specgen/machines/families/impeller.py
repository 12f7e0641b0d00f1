"""Main dimensions of a pump's impeller, and the setting that its eye needs."""

from dataclasses import dataclass

from specgen.core.messages import _
from specgen.core.notebook import Notebook
from specgen.hydro import power, pumps
from specgen.project.models.pumps import Pump

IMPELLER_BLADES = 7


@dataclass(frozen=True)
class Impeller:
    diameter: float
    eye_diameter: float
    width: float
    psi: float


def eye_of(speed: float, flow: float, entries: int) -> float:
    """The diameter of the impeller's eye, for trying a speed without noting a step."""
    return pumps.eye_diameter(flow, entries, power.angular_speed(speed), pumps.EYE_FLOW_COEFFICIENT)


def note_build(pump: Pump, stages: int, entries: int, book: Notebook) -> None:
    """Lists the numbers of stages and entries among the assumptions, unless the project gives them."""
    reason = _("The fewest that suit the site")
    if pump.stages is None:
        book.assume("machine.pump.stages", _("Number of stages"), str(stages), reason)
    if pump.entries is None:
        book.assume("machine.pump.entries", _("Number of entries"), str(entries), reason)


def size_impeller(
    speed: float, flow: float, head: float, stages: int, entries: int, gravity: float, book: Notebook
) -> Impeller:
    """Sizes the impeller from its best point as a pump."""
    sheet = book.sheet("dimensions")
    nq, omega = pumps.runner_nq(speed, flow, entries, head, stages), power.angular_speed(speed)
    psi = sheet(pumps.impeller_psi, n_q="n_qR")(nq)
    diameter = sheet(pumps.impeller_diameter, H="H_p")(omega, gravity, head, stages, psi)
    eye = sheet(pumps.eye_diameter, Q="Q_p")(flow, entries, omega, pumps.EYE_FLOW_COEFFICIENT)
    width = sheet(pumps.outlet_width)(nq / 100, diameter)
    book.limit(
        "The impeller's dimensions and its setting are first estimates, which do not rest on Graeser's "
        "regression lines."
    )
    return Impeller(diameter, eye, width, psi)
