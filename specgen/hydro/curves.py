"""A table read linearly."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np

from specgen.core.maths import Array


@dataclass(frozen=True)
class Curve:
    """Straight lines through points. Beyond its ends, a curve keeps its first and last value."""

    x: tuple[float, ...]
    y: tuple[float, ...]

    @classmethod
    def through(cls, points: Iterable[tuple[float, float]]) -> Self:
        """The curve through these points, which may come in any order."""
        x, y = zip(*sorted((float(a), float(b)) for a, b in points), strict=True)
        return cls(x, y)

    @cached_property
    def _arrays(self) -> tuple[Array, Array]:
        return np.array(self.x, dtype=np.float64), np.array(self.y, dtype=np.float64)

    def at(self, x: float) -> float:
        """The value at one `x`."""
        return float(np.interp(x, *self._arrays))

    def over(self, x: float | Array) -> Array:
        """The value at each `x` of an array."""
        return np.asarray(np.interp(x, *self._arrays), dtype=np.float64)

    def extended(self, x: float) -> float:
        """The value at `x`, with the first or last stretch continued beyond the ends."""
        if self.x[0] <= x <= self.x[-1]:
            return self.at(x)
        near, far = (0, 1) if x < self.x[0] else (-1, -2)
        return self.y[near] + (x - self.x[near]) * (self.y[far] - self.y[near]) / (self.x[far] - self.x[near])

    def scaled(self, factor: float) -> Self:
        """The same curve with every value multiplied by `factor`."""
        return type(self)(self.x, tuple([factor * value for value in self.y]))
