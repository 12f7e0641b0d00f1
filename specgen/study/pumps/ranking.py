"""Ranks the pumps of a user's catalogue for the site (Chapallaz's steps 4 and 5)."""

from dataclasses import asdict, dataclass, replace
from pathlib import Path

from specgen.core.messages import Message, _
from specgen.core.notebook import Notebook
from specgen.hydro import reversed_pump
from specgen.machines.families.pump_curves import TurbineMode, from_catalogue
from specgen.machines.families.reversed_pump import best_flow_share
from specgen.project.models.pumps import Pump
from specgen.project.pump_catalogue import read_catalogue
from specgen.study.plant import Plant
from specgen.study.pumps.working_points import working_point

_SLIGHT_OVERLOAD = (0.995, reversed_pump.CURVE_SHARES[-1])  # from what prints as 100 %
# Twice the speed, give or take the slip: 2900 rpm as a pump is his 3000 for 1500 as a turbine.
_TWICE = 2 * 0.94


@dataclass(frozen=True)
class RankedPump:
    """One pump as a turbine on the site's curve. Without a working point it has only its best point."""

    rank: int
    name: str
    speed_rpm: float
    pump_nq: float
    best_head_m: float
    best_flow_m3s: float
    rated_for_twice_the_speed: bool | None  # None if the catalogue does not tell
    remarks: tuple[Message, ...]
    flow_m3s: float | None = None
    head_m: float | None = None
    load_share: float | None = None
    efficiency: float | None = None
    shaft_power_kw: float | None = None
    suitable: bool = False  # inside the method's range, and within the tolerance on the flow


def rank_catalogue(plant: Plant, path: Path, book: Notebook) -> tuple[RankedPump, ...]:
    """Tries each pump of the catalogue on the site, and returns them all, the most suitable first."""
    wanted = plant.duty.flow * best_flow_share(plant.duty)
    pumps = sorted(
        (_on_site(plant, pump, wanted) for pump in read_catalogue(path, book)),
        key=lambda one: _order(one, wanted),
    )
    if not pumps[0].suitable:
        book.warn(
            "catalogue-unsuitable",
            "No pump of the catalogue suits the site at {speed:speed}; try another speed or number of units.",
            speed=plant.runner.speed,
        )
    return tuple(replace(pump, rank=rank) for rank, pump in enumerate(pumps, start=1))


def _order(pump: RankedPump, wanted: float) -> tuple[float, ...]:
    if pump.flow_m3s is None or pump.load_share is None or pump.efficiency is None:
        return (2,)
    if not pump.suitable:
        return (1, abs(pump.flow_m3s - wanted))
    overloaded = _SLIGHT_OVERLOAD[0] <= pump.load_share <= _SLIGHT_OVERLOAD[1]
    return (0, not overloaded, not pump.rated_for_twice_the_speed, -pump.efficiency)


def _on_site(plant: Plant, pump: Pump, wanted: float) -> RankedPump:
    mode = from_catalogue(pump, plant.runner.speed, Notebook())
    known = max(pump.max_speed or 0, pump.speed or 0)
    twice = True if known >= _TWICE * mode.speed else False if pump.max_speed else None
    found = RankedPump(
        0, pump.name or "", mode.speed, mode.pump_nq, mode.best_head, mode.best_flow, twice, ()
    )
    if plant.duty.kind.has_guide_vanes and mode.stages > 1:
        return replace(found, remarks=(_("a multistage pump cannot take guide vanes"),))
    point = working_point(plant, mode)
    if point is None:
        return replace(found, remarks=(_("no working point on this site"),))
    objections = _objections(mode, point.flow_m3s, wanted)
    remarks = objections or _advice(point.load_share, twice)
    return replace(found, **asdict(point), suitable=not objections, remarks=remarks)


def _objections(mode: TurbineMode, flow: float, wanted: float) -> tuple[Message, ...]:
    surplus, (low, high) = flow / wanted - 1, reversed_pump.NQ_RANGE
    shares, tolerance = reversed_pump.CURVE_SHARES, reversed_pump.FLOW_TOLERANCE
    tests = (
        (surplus > tolerance, _("{share:share} too much flow", share=surplus)),
        (surplus < -tolerance, _("{share:share} too little flow", share=-surplus)),
        (not shares[0] <= flow / mode.best_flow <= shares[-1], _("beyond the known curve")),
        (not low <= mode.pump_nq <= high, _("specific speed outside the method's range")),
    )
    return tuple(remark for applies, remark in tests if applies)


def _advice(load: float, twice: bool | None) -> tuple[Message, ...]:
    ratings = {
        True: _("rated for twice the speed"),
        False: _("not rated for twice the speed"),
        None: _("highest speed not given"),
    }
    return (_("slight overload") if load >= _SLIGHT_OVERLOAD[0] else _("part load"), ratings[twice])
