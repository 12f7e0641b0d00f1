"""Takes a surge tank; returns its surges, and the area that keeps them within its levels."""

from dataclasses import dataclass, field, replace

from specgen.core.messages import Message, _
from specgen.core.plain import UNLISTED
from specgen.hydro import surge
from specgen.project.models.waterway.elements import SurgeTankInput
from specgen.study.plant import Plant
from specgen.study.transients.search import least
from specgen.study.transients.unit_size import shortest_stroke
from specgen.study.waterway.profile import Stretch

SUDDEN_S = 1e-3
# These figures are ours.
_USED_HEIGHT = 0.9  # of that between the steady level and the floor or the rim
_USED_LIMIT = 0.7  # of a given rise or drop; the rest is left for the waves
_WIDEST_SWING = 0.5  # of the lowest gross head, either way
_LARGEST = 1000.0  # times the area that stability needs


@dataclass(frozen=True)
class Surge:
    """One change of flow, or two. The upsurge counts up from the headwater level, and the downsurge down."""

    event: str
    name: Message
    stroke_s: float
    upsurge_m: float
    downsurge_m: float
    swing: surge.Swing = field(metadata=UNLISTED)
    delay_s: float | None = None  # from the start of the first change to that of the second


def surges_of(
    plant: Plant, tank: surge.Tank, canal_loss: float, closing: float, opening: float
) -> tuple[Surge, ...]:
    """Simulates the tank's swing for each change of flow, and for a reversal at the worst moment."""

    def row(event: str, name: Message, stroke: float, delay: float | None, swing: surge.Swing) -> Surge:
        level = swing.level[swing.time >= (delay or 0.0)]
        up, down = float(level.max()), canal_loss - float(level.min())
        return Surge(event, name, stroke, max(0.0, up), max(0.0, down), swing, delay)

    def single(event: str, name: Message, before: float, after: float, stroke: float) -> Surge:
        return row(event, name, stroke, None, tank.after_change(before, after, stroke))

    duty, full, surges = plant.duty, plant.duty.plant_flow, []
    if duty.generates:
        tripped = surge.worst_reversal(tank, 0.0, full, opening, closing)
        restarted = surge.worst_reversal(tank, full, 0.0, closing, opening)
        surges += [
            single("rejection", _("Rejection of the full load"), full, 0.0, closing),
            single("acceptance", _("Acceptance of the full load"), 0.0, full, opening),
            row("start-trip", _("Trip after a start"), closing, *tripped),
            row("trip-start", _("Start after a trip"), opening, *restarted),
        ]
    if duty.kind.pumps:
        pumped = -(plant.project.design.pumping_flow or full)
        surges += [
            single("pump-stop", _("Sudden stop of the pumping flow"), pumped, 0.0, SUDDEN_S),
            single("pump-start", _("Sudden start of the pumping flow"), 0.0, pumped, SUDDEN_S),
        ]
    return tuple(surges)


def quickest_surges(plant: Plant, tank: surge.Tank, canal_loss: float) -> tuple[Surge, ...]:
    """The surges before the times are chosen: with those that are given, or else the shortest."""
    given, stroke = plant.project.transients, shortest_stroke(plant)
    closing = given.quickest_share * (given.whole_closing_time or stroke)
    return surges_of(plant, tank, canal_loss, closing, given.opening_time or stroke)


def area_for_levels(
    plant: Plant, element: SurgeTankInput, tunnel: Stretch, tank: surge.Tank, canal_loss: float
) -> float:
    """The least area, from that of `tank` up, whose surges keep every limit that an area can keep."""
    site, given = plant.site, plant.project.transients
    steady = canal_loss + tank.resistance * plant.duty.plant_flow**2
    ups, downs = [_WIDEST_SWING * site.min_gross_head_m], [_WIDEST_SWING * site.min_gross_head_m]
    floor = element.floor_level
    if floor is None and tunnel.surveyed:
        floor = tunnel.end_level + tunnel.diameter / 2
    if floor is not None:
        downs.append(_USED_HEIGHT * (site.min_headwater_m - steady - floor))
    if element.top_level is not None:
        ups.append(_USED_HEIGHT * (element.top_level - site.max_headwater_m))
    # These surges are those of a trip. A normal stop keeps its own limit if it can be made slower.
    rise = given.rises.trip if given.stops_apart else given.rises.normal
    for rooms, limit in ((ups, rise), (downs, given.allowed_drop)):
        if limit:
            rooms.append(_USED_LIMIT * limit * site.max_gross_head_m)
    up, down = (min(room for room in rooms if room > 0) for rooms in (ups, downs))

    def use(area: float) -> float:
        surges = quickest_surges(plant, replace(tank, area=area), canal_loss)
        # A surge falls with about the root of the area, and the search expects a use that falls with it.
        return max(max(one.upsurge_m / up, (one.downsurge_m - steady) / down) for one in surges) ** 2

    return least(use, tank.area, _LARGEST * tank.area, tank.area, 0.01) or tank.area
