"""Takes a closing with a curve or a relief valve; returns the highest rise from a part load."""

import math
from dataclasses import dataclass, replace

import numpy as np

from specgen.hydro.characteristics import Manoeuvre
from specgen.study.transients.cases import manoeuvre
from specgen.study.transients.repeats import simulated
from specgen.study.transients.system import System

_TRIED = 6  # starts spread over the curve, besides those that its corners call for


@dataclass(frozen=True)
class PartLoadClosure:
    opening: float  # from which the rise is highest
    rise_m: float


def worst_part_load(system: System, stroke: float) -> PartLoadClosure | None:
    """Finds the opening from which a normal stop gives the highest rise; None for an even closing.

    Each stop follows the rest of the closing curve, as a servomotor with a cushion does.
    """
    given = system.given
    if given.closes_evenly or not (system.points_above.stretches and system.plant.duty.kind.regulated):
        return None
    times, openings = np.array(
        [(one.time, one.opening) for one in given.closing_curve] or [(0, 1), (stroke, 0)]
    ).T
    # The rise is highest where a steep part of the curve lasts just one reflection time.
    reflection = 2 * system.above.travel_time
    before_corners = times - reflection
    if system.relief:  # The same holds for the closing of the valve.
        before_corners = np.append(
            before_corners, np.interp(-reflection / system.relief.closing_time, -openings, times)
        )
    starts = np.concatenate((times, before_corners, np.linspace(0, times[-1], _TRIED + 1)))
    whole = manoeuvre(system, "closure", times[-1], math.inf)
    found = []
    for start in np.unique(starts[(starts > 0) & (starts < times[-1])]):
        left = np.interp(start + whole.step * np.arange(len(whole.opening)), times, openings)
        found.append(PartLoadClosure(float(left[0]), _rise(system, Manoeuvre(whole.step, left))))
    return max(found, key=lambda one: one.rise_m)


def _rise(system: System, stop: Manoeuvre) -> float:
    """The part load becomes the full opening of a smaller machine, under the head that its losses leave."""
    full, opening, valve = system.turbine, float(stop.opening[0]), system.relief
    lost = system.loss_above + float(system.below.resistance[-1]) * full.flow**2
    head = (full.head + lost) / (1 + opening**2 * lost / full.head)
    turbine = replace(full, flow=opening * full.flow * math.sqrt(head / full.head), head=head)
    if valve and valve.set_rise is None:
        valve = replace(valve, closing_time=opening * valve.closing_time)
    elif valve:
        valve = replace(valve, capacity=valve.capacity / opening)
    scaled = replace(stop, opening=stop.opening / opening)
    return max(
        0.0, float(simulated(system.above, system.below, turbine, scaled, valve).above.history[:, -1].max())
    )
