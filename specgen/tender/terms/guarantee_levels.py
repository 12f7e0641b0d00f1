"""Takes a lot on a reservoir; returns the few levels at which its efficiency is guaranteed.

A level is given as its height above the normal headwater, which is also what it adds to the head.
"""

import math
from collections.abc import Sequence

import numpy as np

from specgen.core.maths import Array
from specgen.hydro.guarantees import speed_deviation
from specgen.study.study import Lot

_MOST_LEVELS = 3  # so many distinct levels are guaranteed as they are
_LEAST_APART = 0.025  # ours, in n/√H: nearer levels hardly differ in efficiency, and each needs its own test
_USUAL = (0.1, 0.9)  # of the energy. The extreme levels come too seldom to be tested.


def is_same_level(lot: Lot, one: float, other: float) -> bool:
    """Whether two levels are too near to each other for guarantee points of their own."""
    head = lot.plant.duty.head
    deviation = speed_deviation(1, max(head + one, 1e-3), 1, max(head + other, 1e-3))
    return abs(deviation) <= max(_LEAST_APART, lot.project.tender.acceptance.speed_tolerance)


def level_shares(lot: Lot, energy: Array) -> dict[float, Array]:
    """The part of each entry's `energy` that goes to each level, by its nearness. The normal level is one."""
    if lot.inflow is None or lot.inflow.headwater is None:
        return {0.0: energy}
    above = np.where(energy > 0, lot.inflow.headwater - lot.site.headwater_m, 0.0)
    found = np.unique(above[energy > 0].round(2)).tolist()
    if len(found) > _MOST_LEVELS:
        found = quantiles(above, energy, _USUAL).round(1).tolist()
    levels = [0.0]
    for level in sorted(found, key=abs, reverse=True):
        if not any(is_same_level(lot, level, other) for other in levels):
            levels.append(level)
    levels.sort()
    return {
        level: energy * np.interp(above, levels, one_hot)
        for level, one_hot in zip(levels, np.eye(len(levels)), strict=True)
    }


def full_share(lot: Lot, level: float) -> float:
    """The share of its design flow that a unit passes at this level, rounded down to whole per cent."""
    if level >= 0:
        return 1.0
    plant, shares = lot.plant, np.linspace(0.01, 1, 100)
    headwater = np.array(lot.design.headwater_m + level)
    heads = plant.unit.heads(shares * plant.duty.plant_flow, plant.count, headwater=headwater)[1]
    passes = shares <= plant.unit.hill.flows(heads / plant.duty.head)[1] + 1e-9
    return math.floor(100 * float(shares[passes].max(initial=0.01)) + 1e-6) / 100


def quantiles(values: Array, weights: Array, shares: Sequence[float]) -> Array:
    """The values at or below which these shares of the weight lie."""
    order = np.argsort(values)
    summed = np.cumsum(weights[order])
    return np.asarray(values[order][np.searchsorted(summed, np.array(shares) * summed[-1])])
