"""Surge tanks: Thoma's area with Calame and Gaden's corrections, and the swing of a rigid column."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, lru_cache

import numpy as np

from specgen.core.formula import formula
from specgen.core.kinds import Area, Count, Factor, Head, Length, Loss, Number, Percent, Time, Velocity
from specgen.core.maths import Array, maximum, pi, sqrt
from specgen.core.messages import _
from specgen.core.sources import DEFINITION, TEXTBOOK, Source

CALAME_GADEN = Source(
    _("Calame and Gaden"),
    "J. Calame and D. Gaden, De la stabilité des installations hydrauliques munies de chambres d'équilibre. "
    "Schweizerische Bauzeitung 89/90 (1927), no. 6. doi:10.5169/seals-41731.",
)
_STEPS_A_PERIOD, _MOST_STEPS = 300, 3000
_MOMENTS, _HALVINGS = 8, 3  # of the search for the worst moment within a period


@formula("F_Th", CALAME_GADEN.at("(10b)"))
def thoma_area(v: Velocity, g: float, L: Length, f: Area, H_0: Head, H_L: Loss) -> Area:
    """Thoma's area."""
    return v**2 / (2 * g) * (L * f / (H_0 * H_L))


@formula("e", DEFINITION.at())
def overall_slope(e_t: Number, H_p: Loss, H_0: Head) -> Factor:
    """Relative slope of the efficiency against the flow, the losses after the tank included."""
    return e_t - 2 * H_p / (H_0 - H_p)


@formula("t_beta", CALAME_GADEN.at("(20)"))
def power_slope(e: Factor) -> Factor:
    """Fall of the efficiency with the power, tg β."""
    return -e / (1 + e)


@formula("c_eta", CALAME_GADEN.at("(10b)"))
def efficiency_factor(t_beta: Factor) -> Factor:
    """Correction for the slope of the efficiency curve."""
    return maximum(0, 1 + 1.5 * t_beta)


@formula("c_delta", CALAME_GADEN.at("(10c, 10d)"))
def droop_factor(m: Count, delta: Percent) -> Factor:
    """Correction for the droop."""
    return 1 - 1.5 * (m * delta / (1 + m * delta))


@formula("c_k", CALAME_GADEN.at("(10e)"))
def grid_factor(k: Percent) -> Factor:
    """Correction for the share in the grid."""
    return maximum(0, 1 - 1.5 * (1 - k))


@formula("s", CALAME_GADEN.at(_("(23, 25), combined")))
def relief(k: Percent, m: Count, delta: Percent) -> Factor:
    """Share of a change of power that the governor lets pass."""
    return 1 - k / (1 + m * delta)


@formula("c", CALAME_GADEN.at(_("(10b to 10e), combined")))
def combined_factor(s: Factor, t_beta: Factor) -> Factor:
    """The corrections together."""
    return maximum(0, 1 - 1.5 * s + 1.5 * (1 - s) * t_beta)


@formula("F_c", DEFINITION.at())
def corrected_area(c: Factor, F_Th: Area) -> Area:
    """Area at the limit of stability."""
    return c * F_Th


@formula("F_req", DEFINITION.at())
def stable_area(gamma: Factor, F_c: Area) -> Area:
    """Area for stability, with the safety factor."""
    return gamma * F_c


@formula("T", TEXTBOOK.at())
def period(L: Length, F: Area, g: float, f: Area) -> Time:
    """Period of the swing."""
    return 2 * pi * sqrt(L * F / (g * f))


@formula("Z", TEXTBOOK.at())
def free_surge(v: Velocity, L: Length, f: Area, g: float, F: Area) -> Head:
    """Surge after a sudden stop, without any loss."""
    return v * sqrt(L * f / (g * F))


@dataclass(frozen=True)
class Swing:
    """A tank's level and the head under it against time, counted from the headwater."""

    time: Array
    level: Array
    head: Array  # in the tunnel under the tank; the level, if there is no throttle


@dataclass(frozen=True)
class Tank:
    area: float
    inertance: float  # of the tunnel: Σ L/(g·f)
    resistance: float  # its loss over the square of the flow
    throttle: float = 0.0  # likewise

    @property
    def period(self) -> float:
        """The time of one whole swing, without losses."""
        return 2 * math.pi * math.sqrt(self.inertance * self.area)

    def after_change(self, before: float, after: float, stroke: float) -> Swing:
        """The swing after the machines' flow changes evenly within `stroke`."""

        def drawn(time: float, _level: float) -> float:
            return before + (after - before) * min(1.0, time / stroke)

        return self.swing(before, 0.0, drawn, stroke + 1.5 * self.period)

    def swing(
        self, flow: float, lift: float, drawn: Callable[[float, float], float], duration: float
    ) -> Swing:
        """Simulates the tank from a steady `flow`, with its level raised by `lift` at the start.

        `drawn(time, level)` gives the flow that the units take.
        """
        steps = min(_MOST_STEPS, math.ceil(_STEPS_A_PERIOD * duration / self.period))
        step = duration / steps
        level = lift - self.resistance * flow * abs(flow)
        mass, half = self.inertance / step, step / 2 / self.area
        levels, heads, taken = [level], [level], drawn(0.0, level)
        for index in range(1, steps + 1):
            # Leapfrog, with the losses taken implicitly, so that a tight throttle stays stable.
            middle = level + half * (flow - taken)
            meanwhile, then = drawn((index - 0.5) * step, middle), drawn(index * step, middle)
            friction, choke = self.resistance * abs(flow), self.throttle * abs(flow - taken)
            new = (mass * flow - middle + choke * then) / (mass + friction + choke)
            level += half * (flow + new - 2 * meanwhile)
            flow, taken = new, drawn(index * step, level)
            levels.append(level)
            heads.append(level + choke * (flow - taken))
        return Swing(np.linspace(0, duration, steps + 1), np.array(levels), np.array(heads))


@lru_cache(maxsize=32)
def worst_reversal(
    tank: Tank, before: float, between: float, first: float, second: float
) -> tuple[float, Swing]:
    """The worst moment to undo a change of flow, counted from its start, and the swing that follows.

    The flow goes from `before` to `between` within the stroke `first`, and back within `second`.
    """

    @cache
    def swing(moment: float) -> Swing:
        def drawn(time: float, _level: float) -> float:
            share = min(1.0, time / first) if time < moment else max(0.0, 1 - (time - moment) / second)
            return before + (between - before) * share

        return tank.swing(before, 0.0, drawn, moment + second + tank.period)

    def reach(moment: float) -> float:
        level = swing(moment).level[swing(moment).time >= moment]
        return float(level.max() if between > before else -level.min())

    gap = tank.period / _MOMENTS
    worst = max((first + gap * index for index in range(_MOMENTS + 1)), key=reach)
    for _halving in range(_HALVINGS):
        gap /= 2
        worst = max((max(first, worst - gap), worst, worst + gap), key=reach)
    return worst, swing(worst)


@dataclass(frozen=True)
class Governor:
    """Turbines that open or close so as to hold their power while the tank's level moves."""

    flow: float
    head: float  # between the tank and the tailwater
    penstock_loss: float
    slope: float  # relative, of the turbine's efficiency against its opening
    relief: float = 0.0

    def small_swing(self, tank: Tank, lift: float, periods: float) -> Swing:
        """Simulates the tank after its level is raised by `lift`, while the turbines hold their power."""
        opening = np.linspace(0.9, 1.1, 401)
        loss = self.penstock_loss / (self.head - self.penstock_loss)
        left = (1 + loss) / (1 + loss * opening**2)  # of the head, at the turbine
        flow, power = opening * np.sqrt(left), opening * (1 + self.slope * (opening - 1)) * left**1.5
        rising = slice(int(np.argmax(power)) + 1)
        flow, power, steady = flow[rising], power[rising], -tank.resistance * self.flow**2

        def drawn(_time: float, level: float) -> float:
            head = max(1e-3, 1 + (level - steady) / self.head)
            wanted = 1 + self.relief * (head**1.5 - 1)
            return self.flow * math.sqrt(head) * float(np.interp(wanted / head**1.5, power, flow))

        return tank.swing(self.flow, lift, drawn, periods * tank.period)

    def growth(self, tank: Tank, lift: float, periods: int) -> float:
        """The factor by which a small swing grows in a period, averaged from the first to the last."""
        level = self.small_swing(tank, lift, periods).level + tank.resistance * self.flow**2
        heights = [float(np.abs(part).max()) for part in np.array_split(level, periods)]
        # A swing that runs into the governor's stops says no more.
        last = next((at for at in range(1, periods) if heights[at] > 30 * abs(lift)), periods - 1)
        return float((heights[last] / heights[0]) ** (1 / last))
