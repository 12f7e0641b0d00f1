"""Takes the plant; returns the surge in its headrace canal after a trip (PACER 1.4)."""

from dataclasses import dataclass

from specgen.core.messages import Text, _, amount
from specgen.core.notebook import Notebook
from specgen.hydro import canal
from specgen.project.models.waterway.elements import Canal
from specgen.study.plant import Plant
from specgen.study.transients.search import round_time
from specgen.study.waterway.profile import design_loss, label_of

_RETURNS_IN_A_RAMP = 4  # ours: such a ramp leaves about a quarter of the surge


@dataclass(frozen=True)
class CanalSurge:
    """In the canal nearest to the machine, when all units stop at once from the design flow."""

    name: Text
    height_m: float  # the mean one, behind the front
    speed_mps: float
    return_time_s: float
    level_rise_m: float  # at the canal's end, above the water at the design flow and normal headwater
    max_level_m: float | None
    freeboard_m: float | None  # as given
    ramp_time_s: float  # for a normal start or stop


def study_canal_surge(plant: Plant, book: Notebook) -> CanalSurge | None:
    """Works out how far a trip lifts the water in the last canal; None without a canal of known section."""
    above, site = plant.waterway.above, plant.site
    canals = [(index, part.element) for index, part in enumerate(above) if isinstance(part.element, Canal)]
    if not canals or not plant.duty.generates:
        return None
    index, given = canals[-1]
    part = above[index]
    if not (given.width and given.depth and part.area):
        book.limit("The surge in the canal after a trip is not calculated: give its width and depth.")
        return None
    sheet, g = book.sheet("canal-surge"), site.gravity_mps2
    sides, flow = given.side_slope or 0.0, plant.flow_in(part)
    width = sheet(canal.surface_width)(given.width, sides, given.depth)
    height = canal.solve_height(flow, part.area, width, sides, g)
    speed = sheet(canal.front_speed)(g, part.area, width, sides, height, part.velocity(flow))
    sheet(canal.surge_height)(flow, speed, width, sides, height)
    period = sheet(canal.return_time)(given.length, speed, g, part.area, width)
    lost = design_loss(plant, *above[: index + 1])
    note = _("$H_L$ is the loss down to the end of the canal, which vanishes with the flow.")
    rise = sheet(canal.level_rise, note=note)(height, lost, site.max_headwater_m - site.headwater_m)
    book.limit(
        "The surge in the canal is that of a sudden stop, in an even section without a spillway. It is a "
        "mean height: the first crests stand higher, and a narrowing raises them further."
    )
    name = label_of(plant, part)
    if given.freeboard is not None:
        book.check(
            "canal-freeboard",
            _("Rise of the water in the canal after a trip"),
            passed=rise <= given.freeboard,
            value=amount(rise, "head"),
            limit=_("at most {value:head}", value=given.freeboard),
            failure=_(
                "{name}: after a trip the water rises by {rise:head}, and the banks stand {freeboard:head} "
                "above it. Raise them, or provide a side spillway or a gate that opens on a trip.",
                name=name,
                rise=rise,
                freeboard=given.freeboard,
            ),
            severity="warning",
        )
    return CanalSurge(
        name=name,
        height_m=height,
        speed_mps=speed,
        return_time_s=period,
        level_rise_m=rise,
        max_level_m=site.max_headwater_m + height if site.has_levels else None,
        freeboard_m=given.freeboard,
        ramp_time_s=round_time(_RETURNS_IN_A_RAMP * period),
    )
