"""Efficiency and limits of flow over head and flow, at a fixed speed (PACER 1.5 and 1.6.1).

Heads and flows are shares of those at the design point.
"""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import groupby
from typing import Self, TypeAlias

import numpy as np

from specgen.core.formula import formula
from specgen.core.kinds import Head, Number
from specgen.core.maths import Array, sqrt
from specgen.core.messages import _
from specgen.core.sources import PACER
from specgen.hydro.curves import Curve

LEAST_HEAD_FACTOR = 0.9  # ours: a unit stops once the head alone costs it a tenth of its efficiency
_LEAST_HEAD_OF_TROUGH = 0.5  # ours, over the design head


@formula("k_H", PACER.at(_("2.1, extended by us to reaction turbines")))
def head_factor(H: Head, H_2: Head, k_n: Number) -> Number:
    """Efficiency under another head over that at the design head, if the torque falls evenly to runaway."""
    return 1 - ((sqrt(H / H_2) - 1) / (k_n - 1)) ** 2


@formula("H_stop", PACER.at(_("2.1, with our limit")))
def stopping_head(H: Head, k_n: Number, k_min: Number) -> Head:
    """Head below which the unit stops."""
    return H / (1 + (k_n - 1) * sqrt(1 - k_min)) ** 2


@formula("k_n", PACER.at("1.6.1"))
def kept_runaway_ratio(k_0: Number, H: Head, H_opt: Head) -> Number:
    """Runaway over rated speed, for a runner whose speed suits another head."""
    return k_0 * sqrt(H / H_opt)


@dataclass(frozen=True)
class EstimatedHill:
    """A curve against the flow, carried to other heads by similitude."""

    curve: Curve
    runaway_ratio: float
    corrected: tuple[float, float] = (0.0, math.inf)  # the heads for which the curve does not allow already
    runaway_flow_ratio: float = 1.0  # below 1 for an impeller, which holds the flow back as the head falls
    best_head: float = 1.0  # for which the speed is best; the curve allows for that already

    @property
    def best_runaway_ratio(self) -> float:
        """Runaway over rated speed, under the best head."""
        return self.runaway_ratio * math.sqrt(self.best_head)

    @property
    def design_factor(self) -> float:
        """The efficiency under the design head over that under the best head."""
        return head_factor(self.best_head, 1.0, self.best_runaway_ratio)

    @property
    def lowest_head(self) -> float:
        """The head below which the unit stops, because its speed no longer suits the head."""
        return stopping_head(self.best_head, self.best_runaway_ratio, LEAST_HEAD_FACTOR * self.design_factor)

    def flows(self, head: float | Array) -> tuple[Array, Array]:
        """The lowest and the highest flow under a head. A low head passes less than the design flow."""
        root = np.sqrt(np.clip(head, 1e-9, 1.0))
        held_back = (1 - self.runaway_flow_ratio) * (1 - root) / (self.runaway_ratio - 1)
        highest = np.maximum(root - held_back, 0.0)
        return np.minimum(self.curve.x[0], highest), highest

    def efficiency(self, flow: float | Array, head: float | Array) -> Array:
        """The efficiency at a flow and a head: the curve's at the same opening, less what the head costs."""
        felt = np.clip(np.maximum(head, 1e-9), *self.corrected)
        factor = np.maximum(head_factor.over(self.best_head, felt, self.best_runaway_ratio), 0.0)
        return np.asarray(self.curve.over(flow / np.sqrt(felt)) * factor / self.design_factor)


@dataclass(frozen=True)
class TroughHill(EstimatedHill):
    """Ours, for a screw: the head does not drive its flow, so similitude does not hold.

    Under a lower head it loses as many metres as before. A higher one only adds a fall below its outlet.
    """

    @property
    def lowest_head(self) -> float:
        """The head below which the screw stops."""
        return _LEAST_HEAD_OF_TROUGH

    def flows(self, head: float | Array) -> tuple[Array, Array]:
        """The lowest and the highest flow, which are the same under every head."""
        full = np.ones_like(head, dtype=np.float64)
        return self.curve.x[0] * full, full

    def efficiency(self, flow: float | Array, head: float | Array) -> Array:
        """The efficiency at a flow and a head."""
        felt = np.clip(np.maximum(head, 1e-9), *self.corrected)
        return np.asarray(np.maximum(np.minimum(felt, 1.0) - (1 - self.curve.over(flow)), 0.0) / felt)


@dataclass(frozen=True)
class MeasuredHill:
    """A maker's curves at several heads. Between two heads, points as far along each curve are joined."""

    heads: tuple[float, ...]
    curves: tuple[Curve, ...]
    is_fixed: bool = False  # The opening cannot change, so the machine runs at none of the part loads.

    @classmethod
    def through(cls, points: Iterable[tuple[float, float, float]], *, is_fixed: bool = False) -> Self:
        """Builds the chart from rows of head, flow and efficiency, with a curve for each head."""
        groups = groupby(sorted(points), key=lambda point: point[0])
        curves = {head: Curve.through(row[1:] for row in rows) for head, rows in groups}
        return cls(tuple(curves), tuple(curves.values()), is_fixed)

    @property
    def lowest_head(self) -> float:
        """The lowest head that the maker gives, below which the unit is taken to stop."""
        return self.heads[0]

    def flows(self, head: float | Array) -> tuple[Array, Array]:
        """The lowest and the highest flow under a head. Neither exceeds the design flow."""
        low, high = self._ends(head)
        return np.minimum(high if self.is_fixed else low, 1.0), np.minimum(high, 1.0)

    def efficiency(self, flow: float | Array, head: float | Array) -> Array:
        """The efficiency at a flow and a head, read between the curves of the two nearest heads."""
        low, high = self._ends(head)
        along = (flow - low) / np.maximum(high - low, 1e-12)
        parts = (
            np.interp(head, self.heads, weights) * curve.over(curve.x[0] + along * (curve.x[-1] - curve.x[0]))
            for curve, weights in zip(self.curves, np.eye(len(self.heads)), strict=True)
        )
        return np.asarray(sum(parts))

    def at_design_head(self) -> Curve:
        """The efficiency against the flow under the design head."""
        shares = np.unique(np.linspace(float(self.flows(1.0)[0]), 1.0, 61))
        return Curve.through(zip(shares, self.efficiency(shares, 1.0), strict=True))

    def _ends(self, head: float | Array) -> tuple[Array, Array]:
        low, high = (Curve(self.heads, tuple(curve.x[end] for curve in self.curves)) for end in (0, -1))
        return low.over(head), high.over(head)


Hill: TypeAlias = EstimatedHill | MeasuredHill
