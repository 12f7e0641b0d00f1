"""Takes the duty of a reversed pump; returns the pump to ask for at other speeds (Chapallaz 10, step 2)."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from specgen.core.notebook import Notebook
from specgen.hydro import similarity, speeds
from specgen.machines.duty import Duty, Unworkable
from specgen.machines.families.pump_curves import TurbineMode
from specgen.machines.families.reversed_pump import pump_nq, size_reversed_pump
from specgen.machines.speed import highest_setting, possible_speeds

_MOTOR_SLIP = 1 / 30  # 1450 rpm, as in Chapallaz's catalogues, for 1500
_NEIGHBOURS = 2  # on each side of the design's speed


@dataclass(frozen=True)
class SpeedOption:
    """The pump that the site asks for at one speed. Its `catalogue_` values are its best point as a pump."""

    speed_rpm: float
    stages: int
    entries: int
    pump_nq: float
    catalogue_speed_rpm: float
    catalogue_head_m: float
    catalogue_flow_m3s: float
    efficiency: float  # as a turbine, at the design flow
    impeller_diameter_m: float
    max_suction_head_m: float
    proposed: bool


def motor_speed(speed: float, frequency: float) -> float:
    """The speed at which catalogues list a pump whose motor has as many poles as a generator at `speed`."""
    nominal = speeds.synchronous_speed(frequency, speeds.nearest_pole_pairs(speed, frequency))
    return round(nominal * (1 - _MOTOR_SLIP), -1)


def compare_speeds(duty: Duty, speed: float) -> tuple[SpeedOption, ...]:
    """The design's `speed` and its neighbours inside the method's range; nothing if there is no choice."""
    series = possible_speeds(duty)
    if duty.given_pump.is_chosen or speed not in series:
        return ()
    place = series.index(speed)
    options = tuple(_options(duty, series[max(0, place - _NEIGHBOURS) : place + _NEIGHBOURS + 1], speed))
    return options if len(options) > 1 else ()


def _options(duty: Duty, series: list[float], proposed: float) -> Iterator[SpeedOption]:
    for speed in series:
        try:
            runner = size_reversed_pump(replace(duty, shaft_speed=speed), Notebook())
        except Unworkable:
            continue
        mode = runner.details
        assert isinstance(mode, TurbineMode) and runner.required_sigma is not None
        if runner.objections and speed != proposed:
            continue
        listed = duty.given_pump.speed or motor_speed(speed, duty.project.operation.frequency)
        yield SpeedOption(
            speed_rpm=speed,
            stages=mode.stages,
            entries=mode.entries,
            pump_nq=pump_nq(duty, mode),
            catalogue_speed_rpm=listed,
            catalogue_head_m=similarity.head_at_speed(mode.pump_head, speed, listed),
            catalogue_flow_m3s=similarity.flow_at_speed(mode.pump_flow, speed, listed),
            efficiency=runner.efficiency.at(1),
            impeller_diameter_m=runner.diameter,
            max_suction_head_m=highest_setting(duty, runner.required_sigma, runner.throat),
            proposed=speed == proposed,
        )
