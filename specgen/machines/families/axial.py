"""What the axial turbines share: their ranges, cavitation and dimensions (PACER 3.6)."""

import math
from dataclasses import replace
from functools import partial

from specgen.core.formula import formula
from specgen.core.kinds import Diameter, Head, Number, Speed
from specgen.core.maths import maximum, raised, sqrt
from specgen.core.messages import _
from specgen.core.notebook import Notebook
from specgen.core.sources import ESHA, PACER
from specgen.hydro import cavitation
from specgen.hydro.curves import Curve
from specgen.machines.duty import Duty
from specgen.machines.families.reaction import reaction_runner, reaction_speed
from specgen.machines.kind import Casing, MachineKind, Peaks, Ranges
from specgen.machines.runner import Runner

RANGES = Ranges(
    _("Kaplan and propeller turbines"),
    nq=(65, 300),
    usual_head=(2, 40),
    min_head=1,
    max_head=70,
    peaks=Peaks(0.84, 0.90, losses=(0.095, 170, 700)),
    smallest_runner=0.5,
)
# Usual nq times √H, against the logarithm of the hydraulic power in kW; our fit to built units.
_SPEED_TREND = Curve((math.log10(5000), math.log10(50_000)), (600, 750))
# PACER figure 3.6.b: the tip speed coefficient against nq.
_TIP_SPEED = Curve((100, 125, 150, 175, 200, 225, 250), (1.2, 1.4, 1.51, 1.65, 1.75, 1.85, 1.95))


@formula("sigma", cavitation.SIGMA_FIT)
def kaplan_sigma(n_q: Number) -> Number:
    """Thoma number that an axial runner needs."""
    return maximum(0.3 * raised(n_q / 100, 1.727), 1.5241 * raised(n_q / 332.6, 1.46))


@formula("D_e", PACER.at("3.6"))
def kaplan_diameter(c_ue: float, H: Head, n: Speed) -> Diameter:
    """Outer diameter of the runner."""
    return 84.6 * c_ue * sqrt(H) / n


@formula("D_i", ESHA.at())
def kaplan_hub_diameter(n_q: Number, D_e: Diameter) -> Diameter:
    """Diameter of the hub."""
    return (0.25 + 0.0951 * 332.6 / n_q) * D_e


# The traits of every axial turbine. A kind states the others itself.
kind = partial(
    MachineKind,
    clauses="specification/machine/kinds/axial.md.j2",
    ranges=RANGES,
    is_candidate=True,
    is_alternative=False,
    top_efficiency=RANGES.peaks.high,
    thoma_number=kaplan_sigma,
    head_lost_below=None,
    casing=Casing.SEMI_SPIRAL,
    generates=True,
    pumps=False,
    is_axial=True,
    is_standard_pump=False,
    has_jets=False,
    has_deflector=False,
    has_draft_tube=True,
    has_steel_castings=True,
    has_pressure=True,
    can_cavitate=True,
    obeys_similitude=True,
)


def size(duty: Duty, book: Notebook, runaway_ratios: tuple[float, float]) -> Runner:
    """Sizes an axial runner and its hub. `runaway_ratios` is PACER's range for the type."""

    def diameter_at(speed: float) -> float:
        tip_speed = _TIP_SPEED.extended(duty.nq(speed))
        return kaplan_diameter(tip_speed, duty.head, speed)

    speed, nq = reaction_speed(duty, _SPEED_TREND.at(math.log10(duty.hydraulic_power)), diameter_at, book)
    if not _TIP_SPEED.x[0] <= nq <= _TIP_SPEED.x[-1]:
        book.limit(
            "PACER's table for the runner diameter covers specific speeds of 100 to 250; it is extended here."
        )
    sheet = book.sheet("dimensions")
    step = sheet(kaplan_diameter, note=_("$c_ue$ is read from PACER's table against the specific speed."))
    low, high = runaway_ratios
    if not duty.has_makers_runaway:
        book.limit(
            "PACER gives runaway ratios of {low:factor} to {high:factor} for this type; the middle is "
            "used, and the maker's figure governs.",
            low=low,
            high=high,
        )
    runner = reaction_runner(
        duty, speed, step(_TIP_SPEED.extended(nq), duty.head, speed), (low + high) / 2, (4, 16), book
    )
    # Below its range of specific speed, the formula would give a hub as large as the runner.
    hub = sheet(kaplan_hub_diameter)(max(nq, RANGES.nq[0]), runner.diameter)
    return replace(runner, hub_diameter=hub)
