"""Takes the system; returns how far the pressure may fall in the pipes above the machine."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from specgen.core.maths import Array
from specgen.hydro import hammer
from specgen.study.transients.system import System

# These figures are ours.
SLOW_STROKE_S = 300.0  # the longest that is proposed to keep the atmosphere
VAPOUR_RESERVE_M = 2.0  # or half of what steady flow leaves, if that is less
_LEAST_DROP_M = 0.5  # a smaller limit could not be measured


@dataclass(frozen=True)
class Room:
    """What the pipes bear, as heads at the machine in metres. Without a pipe, they bear anything."""

    pressure: Array  # the head over the atmosphere at each point, in steady flow
    kept: NDArray[np.bool_]  # the points of known level that a slow stroke can keep above the atmosphere
    drop: float  # below the head at the design flow
    swing: float  # about the static level, once the machine is shut


def usable_to_vapour(room: Array) -> Array:
    """The part of the room to vapour pressure that a proposal may use."""
    return np.maximum(room - VAPOUR_RESERVE_M, room / 2)


def room_of(system: System) -> Room:
    """Finds the drop that keeps known levels above the atmosphere, and all others clear of vapour.

    A slow change of head fades evenly towards the free surface, but a quick one travels on whole. The limit
    must be safe for the Supplier's strokes too, so the drop is taken to last one travel time of a wave.
    It then reaches the half of the line next to the machine in full, and fades over the other half.
    """
    site, points, column = system.plant.site, system.points_above, system.column()
    # A pump's losses add to the pressure, and are gone once it stops.
    lost, gained = (points.loss, 0.0) if system.plant.duty.generates else (0.0, system.loss_above)
    pressure = site.min_headwater_m - lost - points.level
    if column is None:
        return Room(pressure, np.zeros_like(points.known), math.inf, math.inf)
    along, surge = points.inertance / float(system.above.inertance[-1]), system.downsurge
    felt, reach = along > 0, np.minimum(2 * along, 1.0)
    # A stroke that moves the opening evenly takes a little more than half of Michaud's head.
    slowest = 0.6 * hammer.michaud(column.length, column.velocity, site.gravity_mps2, SLOW_STROKE_S)
    kept = felt & points.known & (pressure - surge >= np.maximum(along * slowest, reach * _LEAST_DROP_M))
    # Beside a point that is given up, others only just pass, and would ask for the slowest stroke in vain.
    is_end = (np.diff(points.stretch, prepend=-1) != 0) | (np.diff(points.stretch, append=-1) != 0)
    kept &= is_end | ~np.isin(points.stretch, points.stretch[felt & ~kept])
    to_vapour = usable_to_vapour(pressure + site.atmospheric_head_m - site.vapour_head_m)
    spare = np.where(kept, pressure, to_vapour) - surge
    watched = felt & (spare > 0) & (points.known | (system.tank is None))
    drop = surge + float(np.min(spare[watched] / reach[watched], initial=math.inf))
    swing = float(np.min((spare + lost)[watched] / along[watched], initial=math.inf))
    return Room(pressure, kept, gained + drop, min(swing, system.loss_above + drop))
