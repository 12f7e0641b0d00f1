"""Finds the least time or inertia that keeps a limit, in few simulations, and rounds it for a contract."""

import math
from collections.abc import Callable


def round_up(value: float, step: float) -> float:
    """The next multiple of `step`, unless the value already is one but for rounding errors."""
    return round(math.ceil(value / step - 1e-9) * step, 9)


def round_down(value: float, step: float) -> float:
    """The multiple of `step` at or below the value."""
    return -round_up(-value, step) + 0.0


def round_time(time: float) -> float:
    """Rounds a time in seconds up to a figure that a contract would state."""
    return round_up(time, 0.5 if time < 10 else 1 if time < 40 else 5)


def round_pressure(bar: float) -> float:
    """Rounds a pressure up to a figure that a contract would state."""
    return round_up(bar, 0.1 if bar < 10 else 0.5 if bar < 50 else 1)


def least(
    use: Callable[[float], float], low: float, high: float, guess: float, within: float = 0.02
) -> float | None:
    """Finds the least value from `low` to `high` that keeps a limit; None if none does.

    `use(value)` is the share of the limit that is used up, and falls as the value grows. The search starts at
    `guess`, and ends once the value is known to the share `within`.
    """
    value, stride = min(max(guess, low), high), 1 + 0.9 * within
    passed: tuple[float, float] | None = None
    failed: tuple[float, float] | None = None
    while True:
        used = max(use(value), 1e-9)
        passed, failed = ((value, used), failed) if used <= 1 else (passed, (value, used))
        if passed and failed:
            span = math.log(passed[0] / failed[0])
            if span < within:
                return passed[0]
            share = math.log(failed[1]) / math.log(failed[1] / passed[1])
            # Aim just past the limit, and never so near an end that the bracket hardly shrinks.
            share += 0.4 * within / span * (1 if share < 0.5 else -1)
            value = failed[0] * math.exp(span * min(max(share, 0.15), 0.85))
        elif passed:
            if value <= low:
                return low
            value = max(low, value * min(used, 1 / stride))
        else:
            if value >= high:
                return None
            value = min(high, value * max(used, stride))
        stride = min(stride**4, 4.0)
