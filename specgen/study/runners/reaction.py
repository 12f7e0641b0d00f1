"""Francis, Kaplan, semi-Kaplan and propeller turbines (PACER chapter 3)."""

from dataclasses import replace

from specgen.core.messages import _
from specgen.core.notebook import Notebook
from specgen.hydro import cavitation, dimensions, runaway, similarity
from specgen.hydro.curves import Curve
from specgen.hydro.ranges import RANGES, usual_nq
from specgen.study.duty import Duty
from specgen.study.names import AXIAL
from specgen.study.runners.runner import (
    Runner,
    part_count,
    range_objections,
    reference_diameter,
    turbine_efficiency,
)
from specgen.study.runners.speed import (
    fastest_safe,
    highest_setting,
    note_speed,
    setting,
    speeds_in_range,
)

_TIP_SPEED = Curve.through(dimensions.KAPLAN_TIP_SPEED)


def size_francis(duty: Duty, book: Notebook) -> Runner:
    speed, nq = _speed(duty, book)
    sheet = book.sheet("dimensions")
    inlet = sheet(dimensions.francis_inlet_diameter)(duty.head, speed)
    outlet = sheet(dimensions.francis_outlet_diameter)(duty.flow, speed)
    if nq < runaway.FRANCIS_RATIO.x[0]:
        book.limit(
            _(
                "PACER's runaway ratios start at a specific speed of 40; its lowest is used for this "
                "slower runner."
            )
        )
    runner = _runner(duty, speed, outlet, runaway.FRANCIS_RATIO.at(nq), (13, 20), book)
    return replace(runner, inlet_diameter=inlet)


def size_axial(duty: Duty, book: Notebook) -> Runner:
    speed, nq = _speed(duty, book)
    if not _TIP_SPEED.x[0] <= nq <= _TIP_SPEED.x[-1]:
        book.limit(
            _(
                "PACER's table for the runner diameter covers specific speeds of 100 to 250; it is "
                "extended here."
            )
        )
    sheet = book.sheet("dimensions")
    step = sheet(
        dimensions.kaplan_diameter, note=_("$c_ue$ is read from PACER's table against the specific speed.")
    )
    low, high = runaway.AXIAL_RATIO[duty.type]
    book.limit(
        _(
            "PACER gives runaway ratios of {low:factor} to {high:factor} for this type; the middle is "
            "used, and the maker's figure governs.",
            low=low,
            high=high,
        )
    )
    runner = _runner(
        duty, speed, step(_TIP_SPEED.extended(nq), duty.head, speed), (low + high) / 2, (4, 16), book
    )
    # Below its range of specific speed, the formula would give a hub as large as the runner.
    hub = sheet(dimensions.kaplan_hub_diameter)(max(nq, RANGES[duty.type].nq[0]), runner.diameter)
    return replace(runner, hub_diameter=hub)


def _speed(duty: Duty, book: Notebook) -> tuple[float, float]:
    limits = RANGES[duty.type]
    sigma = cavitation.kaplan_sigma if duty.type in AXIAL else cavitation.francis_sigma
    nq_per_rpm = similarity.nq(1, duty.flow, duty.head)
    options = speeds_in_range(duty)
    usual = book.sheet("speed")(usual_nq)(limits.speed_trend or 0, duty.head)
    speed = fastest_safe(duty, options, lambda n: sigma(n * nq_per_rpm), usual / nq_per_rpm)
    note_speed(duty, speed, book)
    return speed, speed * nq_per_rpm


def _runner(
    duty: Duty, speed: float, estimate: float, runaway_ratio: float, parts: tuple[int, int], book: Notebook
) -> Runner:
    nq = similarity.nq(speed, duty.flow, duty.head)
    sigma = book.sheet("cavitation")(
        cavitation.kaplan_sigma if duty.type in AXIAL else cavitation.francis_sigma
    )(nq)
    diameter = reference_diameter(duty, estimate, book)
    return Runner(
        speed=speed,
        suction_head=setting(duty, highest_setting(duty, sigma), book),
        diameter=diameter,
        efficiency=turbine_efficiency(duty, diameter, book),
        runaway_ratio=runaway_ratio,
        runaway_flow_ratio=book.sheet("runaway")(runaway.runaway_flow_ratio)(nq),
        blades=part_count(duty, "blades", parts[0], book),
        guide_vanes=part_count(duty, "guide_vanes", parts[1], book),
        required_sigma=sigma,
        objections=range_objections(duty, nq),
    )
