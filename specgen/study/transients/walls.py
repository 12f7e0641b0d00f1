"""Takes the system and its cases; returns the pressure that each pipe must carry, against what it can."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field

import numpy as np

from specgen.core.maths import Array
from specgen.core.messages import Text, _, amount
from specgen.core.notebook import Notebook
from specgen.core.plain import UNLISTED
from specgen.hydro import pipes, plastic
from specgen.study.plant import Plant
from specgen.study.transients.cases import Case
from specgen.study.transients.system import Points, System
from specgen.study.waterway.as_sold import stress_of
from specgen.study.waterway.names import sold_as
from specgen.study.waterway.profile import Stretch, axis_level


@dataclass(frozen=True)
class PipeCheck:
    name: Text
    wave_speed_mps: float
    design_pressure_bar: float
    rated_pressure_bar: float | None
    thickness_m: float | None  # as given
    required_thickness_m: float | None  # None where a rating or no thin wall carries the pressure
    use: float | None  # of the rating, or of the allowable stress
    is_plastic: bool
    sold_as: Text | None  # this and the next only for plastic
    required_sdr: float | None  # the lightest class that carries the pressure; None if none does
    required_rating_bar: float | None  # that of this class, or for other materials the next PN
    stretch: Stretch = field(metadata=UNLISTED)


def heavier_classes(checks: Iterable[PipeCheck]) -> dict[str, object]:
    """The changes of keys for the pipes whose class was chosen too light, before the pressure was known."""
    changes: dict[str, object] = {}
    for one in sorted(checks, key=lambda one: one.design_pressure_bar):
        if one.stretch.part.chosen_sdr and (one.use or 0) > 1 + 1e-9:
            heaviest = plastic.CLASSES[one.stretch.part.material][-1]
            changes[f"{one.stretch.part.key}.sdr"] = one.required_sdr or heaviest
    return changes


def _capacity(stretch: Stretch) -> float | None:
    """The pressure that a pipe carries, in bar, if the project says what the pipe is."""
    pipe = stretch.pipe
    if pipe.rated_pressure or not (pipe.thickness and stretch.part.allowable_stress):
        return pipe.rated_pressure
    sound_wall = pipe.thickness - (pipe.corrosion_allowance or 0)
    return 2 * stretch.part.allowable_stress * sound_wall / stretch.diameter / 1e5


def _most_carried(stretch: Stretch) -> float | None:
    """What a pipe carries or, where its class is still open, what the heaviest class would."""
    if not stretch.part.chosen_sdr:
        return _capacity(stretch)
    return plastic.rating(plastic.CLASSES[stretch.part.material][-1], _class_stress(stretch)[0])


def _class_stress(stretch: Stretch) -> tuple[float, float]:
    """The stress for which a plastic pipe is rated, and its outside diameter."""
    outside = stretch.diameter + 2 * (stretch.wall or 0.0)
    return stress_of(stretch.pipe, round(outside, 6)), outside


def _needed_class(stretch: Stretch, pressure: float) -> tuple[float | None, float | None]:
    """The SDR and the rating of the lightest pipe that carries a pressure."""
    if not stretch.pipe.is_plastic:
        return None, pipes.nominal_pressure(pressure) if stretch.part.allowable_stress else None
    stress, outside = _class_stress(stretch)
    sdr = plastic.lightest_class(stretch.part.material, stress, pressure, outside)
    return sdr, sdr and plastic.rating(sdr, stress)


def rise_that_pipes_carry(system: System) -> float:
    """The largest rise at the machine that the pipes carry, as a share of the gross head."""
    points, whole = system.points_above, float(system.above.inertance[-1])
    if not whole:
        return math.inf
    carried = np.array([_most_carried(stretch) or math.inf for stretch in points.stretches])
    site = system.plant.site
    heads = carried / site.pressure(1.0)
    spare, felt = heads[points.stretch] + points.level - site.static_level_m, points.inertance > 0
    surge = system.upsurge  # As in the design line, it reaches every pipe after the tank in full.
    return (surge + float(np.min((spare[felt] - surge) * whole / points.inertance[felt]))) / system.gross_head


def rise_that_kept_parts_carry(system: System) -> float:
    """The largest rise that the old casing, valve and pipe carry, as a share of the gross head."""
    existing = system.plant.project.machine.existing
    if existing is None or existing.rated_pressure is None:
        return math.inf
    carried = existing.rated_pressure / system.plant.site.pressure(1.0) + axis_level(system.plant)
    return (carried - system.plant.site.static_level_m) / system.gross_head


def design_line(system: System, allowed_rise: float) -> Array:
    """The pressure line with all of the allowed rise, which fades evenly towards the free surface."""
    tunnel, whole = system.tank.inertance if system.tank else 1.0, float(system.above.inertance[-1])
    rises = (0.0, system.upsurge, max(system.upsurge, allowed_rise * system.gross_head))
    return system.plant.site.static_level_m + np.interp(
        system.points_above.inertance, (-tunnel, 0.0, whole or 1.0), rises
    )


def check_pipes(system: System, line: Array, cases: Iterable[Case], book: Notebook) -> tuple[PipeCheck, ...]:
    """Works out the design pressure and the wall of each pipe, and checks the most loaded one."""
    site = system.plant.site
    above = line if site.flood_headwater_m is None else np.maximum(line, site.flood_headwater_m)
    below = site.max_outlet_level_m + system.points_below.loss
    for case in cases:
        above, below = np.maximum(above, case.above.highest), np.maximum(below, case.below.highest)
    rows = _rows(system, system.points_above, above) + _rows(system, system.points_below, below)[::-1]
    if walled := [row for row in rows if row.required_thickness_m]:
        row = max(walled, key=lambda row: (row.use or 0, row.design_pressure_bar))
        part, title = row.stretch.part, _("{name}: {step}", name=row.name, step=pipes.required_wall.title)
        part.required_wall(row.design_pressure_bar, book.sheet("pipe-wall"), title)
        if part.pipe.allowable_stress is None:
            key, value = f"{part.key}.allowable_stress", amount(part.allowable_stress, "stress")
            book.assume(key, _("Allowable hoop stress"), value, _("Usual for the material"))
        book.limit(
            "The wall that a pipe needs is that for hoop stress alone. Handling, vacuum, bending, fatigue or "
            "earth load may need more."
        )
    if used := [row for row in rows if row.use]:
        worst = max(used, key=lambda row: row.use or 0)
        carried = worst.design_pressure_bar / (worst.use or 1)
        book.check(
            "pipe-pressure",
            _("Pressure on the most loaded pipe"),
            passed=(worst.use or 0) <= 1 + 1e-9,
            value=amount(worst.design_pressure_bar, "pressure"),
            limit=_("at most {value:pressure}", value=carried),
            failure=_(
                "{name} carries {carried:pressure} and will see {pressure:pressure}. Give it a thicker wall "
                "or a higher rating, or allow a smaller rise.",
                name=worst.name,
                carried=carried,
                pressure=worst.design_pressure_bar,
            ),
        )
    return tuple(rows)


def check_connecting_pipe(plant: Plant, pressure: float, book: Notebook) -> None:
    """Warns if the wall that the project gives the connecting pipe would be too thin in steel."""
    pipe, above = plant.project.tender.equipment.connecting_pipe, plant.waterway.above
    diameter = pipe.diameter or (above[-1].diameter if above else None)
    if not (pipe.thickness and diameter):
        return
    needed = pipes.required_wall(pressure, diameter, pipes.MATERIALS["steel"].allowable_stress, 0.0)
    if pipe.thickness < needed:
        book.warn(
            "wall-too-thin",
            "The connecting pipe is given a wall of {wall:diameter}, and in steel its design pressure needs "
            "{needed:wall}. Raise tender.equipment.connecting_pipe.thickness, or take it out.",
            wall=pipe.thickness,
            needed=needed,
        )


def _rows(system: System, points: Points, highest: Array) -> list[PipeCheck]:
    heads = np.zeros(len(points.stretches))
    np.maximum.at(heads, points.stretch, highest - points.level)
    return list(map(_row, points.stretches, (heads * system.plant.site.pressure(1.0)).tolist()))


def _row(stretch: Stretch, pressure: float) -> PipeCheck:
    part, pipe, carried = stretch.part, stretch.pipe, _capacity(stretch)
    by_wall = part.allowable_stress and not pipe.rated_pressure
    sdr, rating = _needed_class(stretch, pressure)
    return PipeCheck(
        name=stretch.label,
        wave_speed_mps=stretch.wave_speed(),
        design_pressure_bar=pressure,
        rated_pressure_bar=pipe.rated_pressure,
        thickness_m=pipe.thickness,
        required_thickness_m=part.required_wall(pressure) if by_wall else None,
        use=carried and pressure / carried,
        is_plastic=pipe.is_plastic,
        sold_as=sold_as(part),
        required_sdr=sdr,
        required_rating_bar=rating,
        stretch=stretch,
    )
