"""Takes the plant; returns the frequencies that excite it (PACER 2.3, 3.2.3, 4.3)."""

from dataclasses import dataclass

from specgen.core.messages import _
from specgen.core.notebook import Notebook
from specgen.hydro import vibration
from specgen.study.plant import Plant


@dataclass(frozen=True)
class Vibration:
    """The frequencies that excite a unit. Only a reaction turbine has a vortex rope."""

    rotation_hz: float
    generator_rotation_hz: float | None  # where a drive turns it at another speed
    runaway_hz: float | None
    blade_passing_hz: float
    vane_passing_hz: float | None  # guide vanes, or jets, as the runner meets them
    min_forbidden_hz: float
    max_forbidden_hz: float
    min_rope_hz: float | None = None
    max_rope_hz: float | None = None
    min_rope_flow_m3s: float | None = None
    max_rope_flow_m3s: float | None = None
    runs_in_rope_range: bool = False


def study_vibration(plant: Plant, runaway_speed: float | None, book: Notebook) -> Vibration:
    """Works out the frequencies that excite a unit, and the band that its natural ones must avoid."""
    duty, runner, speed = plant.duty, plant.runner, plant.runner.speed
    sheet = book.sheet("vibration")
    rotation = sheet(vibration.rotation_frequency)(speed)
    title = _("Bucket passing frequency") if runner.jets else _("Blade passing frequency")
    blades = sheet(vibration.passing_frequency, title, "f_r", z="z_r")(runner.blades, speed)
    vanes = None
    if runner.guide_vanes:
        vanes = sheet(vibration.passing_frequency, _("Guide vane passing frequency"), "f_0", z="z_0")(
            runner.guide_vanes, speed
        )
    elif runner.jets:
        vanes = sheet(vibration.passing_frequency, _("Jet passing frequency"), "f_i", z="z_i")(
            runner.jets, speed
        )
    generator_speed = plant.train.generator_speed
    has_rope = duty.kind.is_reaction and duty.generates
    rope = [rotation * ratio if has_rope else None for ratio in vibration.ROPE_FREQUENCY]
    flows = [duty.flow * share if has_rope else None for share in vibration.ROPE_LOAD]
    in_range = has_rope and duty.kind.regulated and runner.efficiency.x[0] < vibration.ROPE_LOAD[1]
    band = plant.project.tender.equipment.forbidden_band
    return Vibration(
        rotation_hz=rotation,
        generator_rotation_hz=generator_speed / 60 if generator_speed and generator_speed != speed else None,
        runaway_hz=runaway_speed and runaway_speed / 60,
        blade_passing_hz=blades,
        vane_passing_hz=vanes,
        min_forbidden_hz=band.min * rotation,
        max_forbidden_hz=band.max * rotation,
        min_rope_hz=rope[0],
        max_rope_hz=rope[1],
        min_rope_flow_m3s=flows[0],
        max_rope_flow_m3s=flows[1],
        runs_in_rope_range=in_range,
    )
