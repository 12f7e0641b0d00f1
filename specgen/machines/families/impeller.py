"""What the machines with a pump's impeller share: its main dimensions, and its runaway as a turbine."""

from dataclasses import dataclass

from specgen.core.messages import _
from specgen.core.notebook import Notebook
from specgen.hydro import power, pumps, reversed_pump
from specgen.machines.duty import Duty, Unworkable

IMPELLER_BLADES = 7


@dataclass(frozen=True)
class Impeller:
    diameter: float
    eye_diameter: float
    width: float


def eye_of(speed: float, flow: float, entries: int) -> float:
    """The diameter of the impeller's eye, for trying a speed without noting a step."""
    return pumps.eye_diameter(flow, entries, power.angular_speed(speed), pumps.EYE_FLOW_COEFFICIENT)


def note_build(duty: Duty, stages: int, entries: int, book: Notebook) -> None:
    """Lists the numbers of stages and entries among the assumptions, unless the project gives them."""
    pump, reason = duty.given_pump, _("The fewest that suit the site")
    if pump.stages is None:
        book.assume("machine.pump.stages", _("Number of stages"), str(stages), reason)
    if pump.entries is None:
        book.assume("machine.pump.entries", _("Number of entries"), str(entries), reason)


def size_impeller(
    duty: Duty, speed: float, flow: float, head: float, stages: int, entries: int, book: Notebook
) -> Impeller:
    """Sizes the impeller from its best point as a pump."""
    sheet = book.sheet("dimensions")
    nq, omega = pumps.runner_nq(speed, flow, entries, head, stages), power.angular_speed(speed)
    psi = sheet(pumps.impeller_psi, n_q="n_qR")(nq)
    diameter = sheet(pumps.impeller_diameter, H="H_p")(omega, duty.site.gravity_mps2, head, stages, psi)
    eye = sheet(pumps.eye_diameter, Q="Q_p")(flow, entries, omega, pumps.EYE_FLOW_COEFFICIENT)
    width = sheet(pumps.outlet_width)(nq / 100, diameter)
    book.limit(
        "The impeller's dimensions and its setting are first estimates, which do not rest on Graeser's "
        "regression lines."
    )
    return Impeller(diameter, eye, width)


def runaway_ratios(
    duty: Duty, nq: float, head: float, flow: float, book: Notebook, **symbols: str
) -> tuple[float, float]:
    """Speed and flow at runaway over their rated values, from the best point as a turbine."""
    sheet = book.sheet("runaway")
    idle_head = sheet(reversed_pump.no_load_head, **symbols)(nq, head)
    idle_flow = sheet(reversed_pump.no_load_flow, **symbols)(nq, flow)
    if idle_head <= 0:
        reason = _("The specific speed of {nq} is far beyond that of any pump; write a lower speed.", nq=nq)
        raise Unworkable("machine.speed", reason)
    ratio = sheet(reversed_pump.runaway_ratio)(duty.head, idle_head)
    return ratio, sheet(reversed_pump.runaway_flow_ratio)(ratio, idle_flow, duty.flow)
