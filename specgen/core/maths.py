"""The functions that a formula may call, on numbers and on arrays alike, and a root finder."""

import math
from collections.abc import Callable
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[np.float64]

pi = math.pi
sqrt: Callable[[float], float] = np.sqrt
exp: Callable[[float], float] = np.exp
ln: Callable[[float], float] = np.log
log10: Callable[[float], float] = np.log10
sin: Callable[[float], float] = np.sin
cos: Callable[[float], float] = np.cos
tan: Callable[[float], float] = np.tan
# For an exponent that is no whole number: there `**` may give a complex number, and is typed so.
raised: Callable[[float, float], float] = np.power
minimum: Callable[[float, float], float] = np.minimum
maximum: Callable[[float, float], float] = np.maximum


def find_root(function: Callable[[float], float], low: float, high: float, tolerance: float = 1e-10) -> float:
    """Bisect between two points of opposite sign. Bisection also copes with the steps of a DN series."""
    negative_at_low = function(low) < 0
    if negative_at_low == (function(high) < 0):
        raise ValueError(f"no sign change between {low} and {high}")
    for _ in range(200):
        middle = (low + high) / 2
        if abs(high - low) <= tolerance * abs(middle):
            break
        if (function(middle) < 0) == negative_at_low:
            low = middle
        else:
            high = middle
    return (low + high) / 2
