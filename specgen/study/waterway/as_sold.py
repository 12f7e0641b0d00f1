"""Takes pipes that are given as they are sold; returns them with their bore, wall and rating."""

from bisect import bisect_left
from collections.abc import Sequence
from typing import cast

import numpy as np

from specgen.hydro import pipes, plastic
from specgen.hydro.site import Site
from specgen.project.models.project import Project
from specgen.project.models.waterway.elements import Element, Pipe
from specgen.project.models.waterway.values import AUTO, Material


def is_auto(element: Element) -> bool:
    """Whether this is a pipe whose diameter is left to specgen."""
    return isinstance(element, Pipe) and AUTO in (element.diameter, element.outside_diameter)


def goes_by_class(element: Element) -> bool:
    """Whether this is a plastic pipe whose wall follows from an SDR, given or not."""
    if not (isinstance(element, Pipe) and element.is_plastic) or element.thickness:
        return False
    return element.outside_diameter is not None or is_auto(element)


def has_open_class(element: Element) -> bool:
    """Whether the pressure decides the SDR of this pipe."""
    return goes_by_class(element) and not (cast(Pipe, element).sdr or cast(Pipe, element).rated_pressure)


def stress_of(pipe: Pipe, outside: float) -> float:
    """The hoop stress for which a plastic pipe of this outside diameter is rated."""
    is_small_pvc = pipe.material is Material.PVC and outside <= plastic.SMALL_PVC_M
    usual = plastic.SMALL_PVC_STRESS if is_small_pvc else pipes.MATERIALS[str(pipe.material)].allowable_stress
    return pipe.allowable_stress or usual


def class_for(pipe: Pipe, pressure: float, outside: float = 1.0) -> float:
    """The pipe's own SDR, or else the lightest for its rating or the pressure, or else the heaviest made."""
    material, needed = str(pipe.material), pipe.rated_pressure or pressure
    lightest = plastic.lightest_class(material, stress_of(pipe, outside), needed, outside)
    return pipe.sdr or lightest or plastic.CLASSES[material][-1]


def first_pressures(project: Project, site: Site) -> tuple[float, ...]:
    """The pressure for which the class of each element is first chosen; empty if no class is open.

    The machine is not sized yet, so the pipes are taken to end at the tailwater unless they have levels. The
    allowed rise fades evenly towards the intake.
    """
    if not any(map(has_open_class, project.waterway + project.tailrace)):
        return ()
    lengths = [one.length if isinstance(one, Pipe) else 0.0 for one in project.waterway]
    places = np.cumsum([0.0, *lengths]).tolist()
    known = {0.0: site.min_headwater_m, places[-1]: site.min_tailwater_m}
    for one, start, end in zip(project.waterway, places, places[1:], strict=False):
        if isinstance(one, Pipe):
            ends = (start, one.start_level), (end, one.end_level)
            known |= {place: level for place, level in ends if level is not None}
    levels = np.interp(places, sorted(known), [known[place] for place in sorted(known)])
    given = project.transients
    rise = max(given.highest_rise, 0.0 if given.rises.runaway else pipes.USUAL_RISE) * site.max_gross_head_m
    heads = site.static_level_m - levels + rise * np.array(places) / (places[-1] or 1)
    above = [site.pressure(float(head)) for head in np.maximum(heads[:-1], heads[1:])]
    return (*above, *[site.pressure(site.back_pressure_head_m)] * len(project.tailrace))


def bore_share(elements: Sequence[Element], pressures: Sequence[float]) -> float | None:
    """The bore over the outside diameter of the heaviest plastic pipe that is auto; None without one.

    All such pipes are sized by it, so that stretches of different classes get one outside diameter.
    """
    pairs = zip(elements, pressures, strict=True)
    classes = [class_for(cast(Pipe, one), bar) for one, bar in pairs if goes_by_class(one) and is_auto(one)]
    return 1 - 2 / min(classes) if classes else None


def outside_for(bore: float, share: float) -> float:
    """The smallest outside diameter that is sold and leaves this bore."""
    sizes = plastic.OUTSIDE_DIAMETERS
    return sizes[min(bisect_left(sizes, bore / share - 1e-9), len(sizes) - 1)]


def as_sold(pipe: Pipe, outside: float, pressure: float) -> Pipe:
    """The pipe of this outside diameter, with its bore, its wall and, if it is plastic, its rating."""
    sdr = outside / pipe.thickness if pipe.thickness else class_for(pipe, pressure, outside)
    wall = outside / sdr
    keys = {"diameter": outside - 2 * wall, "outside_diameter": outside, "thickness": wall}
    if pipe.is_plastic:
        rating = pipe.rated_pressure or plastic.rating(sdr, stress_of(pipe, outside))
        keys |= {"sdr": sdr, "rated_pressure": rating}
    return pipe.model_copy(update=keys)
