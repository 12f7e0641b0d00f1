"""What the reaction turbines share: their speed, setting and runaway flow (PACER chapter 3)."""

from collections.abc import Callable

from specgen.core.notebook import Notebook
from specgen.hydro import runaway
from specgen.hydro.speeds import usual_nq
from specgen.machines.duty import Duty
from specgen.machines.makers_figures import required_sigma
from specgen.machines.runner import (
    Runner,
    part_count,
    range_objections,
    reference_diameter,
    turbine_efficiency,
)
from specgen.machines.speed import (
    choose_speed,
    highest_setting,
    setting,
    speeds_in_range,
)


def reaction_speed(
    duty: Duty, trend: float, diameter_at: Callable[[float], float], book: Notebook
) -> tuple[float, float]:
    """Chooses the speed of a reaction runner, and returns it with its specific speed.

    `trend` is the usual specific speed times √H. `diameter_at` gives the runner's diameter at a speed, since
    cavitation is checked at the top of the runner.
    """
    nq_per_rpm = duty.nq(1)

    def highest_at(speed: float) -> float:
        assert duty.kind.thoma_number
        diameter = duty.given_diameter or diameter_at(speed)
        return highest_setting(duty, duty.kind.thoma_number(speed * nq_per_rpm), diameter)

    is_free = duty.given_suction_head is None and not (duty.given_speed or duty.project.machine.existing)
    usual = (book.sheet("speed")(usual_nq) if is_free else usual_nq)(trend, duty.head)
    speed = choose_speed(duty, speeds_in_range(duty), highest_at, usual / nq_per_rpm, book)
    return speed, speed * nq_per_rpm


def reaction_runner(
    duty: Duty, speed: float, estimate: float, runaway_ratio: float, parts: tuple[int, int], book: Notebook
) -> Runner:
    """Completes a reaction runner from its speed and the `estimate` of its diameter.

    `parts` are the usual numbers of blades and of guide vanes.
    """
    nq = duty.nq(speed)
    law, diameter = duty.kind.thoma_number, reference_diameter(duty, estimate, book)
    assert law
    sigma = required_sigma(duty, lambda: book.sheet("cavitation")(law)(nq), diameter, book)
    return Runner(
        speed=speed,
        suction_head=setting(duty, sigma, diameter, book),
        diameter=diameter,
        efficiency=turbine_efficiency(duty, speed, diameter, book),
        runaway_ratio=runaway_ratio,
        runaway_flow_ratio=book.sheet("runaway")(runaway.runaway_flow_ratio)(nq),
        blades=part_count(duty, "blades", parts[0], book),
        guide_vanes=part_count(duty, "guide_vanes", parts[1], book),
        required_sigma=sigma,
        objections=range_objections(duty, speed, duty.ranges.nq),
    )
