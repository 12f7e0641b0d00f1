"""A relief valve beside the machine: how far it stands open in each step of a simulation."""

from collections.abc import Callable
from dataclasses import dataclass


@dataclass(frozen=True)
class Valve:
    """An orifice under the machine's own head. Its times are those of a full stroke."""

    capacity: float  # fully open, over the machine's flow under the same head
    closing_time: float
    set_rise: float | None = None  # over the static head, in m; None for a valve that the closing drives
    opening_time: float = 0.0  # of a valve that the pressure opens

    def linked(self, opening: float, before: float, now: float, step: float) -> float:
        """The next opening of a valve that the machine's closing drives.

        It opens by as much as the machine closes from `before` to `now`, and closes once the machine is shut.
        """
        if before > 0:
            return opening + max(0.0, before - now)
        return max(0.0, opening - step / self.closing_time)

    def by_pressure(self, opening: float, step: float, rise: Callable[[float], float]) -> float:
        """The next opening of a valve that the pressure opens.

        `rise(opening)` is the rise that an opening would leave. The valve moves as fast as it can towards the
        opening that leaves the set rise.
        """
        assert self.set_rise is not None
        low = max(0.0, opening - step / self.closing_time)
        if (at_low := rise(low) - self.set_rise) <= 0:
            return low
        high = min(1.0, opening + step / self.opening_time)
        if (at_high := rise(high) - self.set_rise) >= 0:
            return high
        # Over the travel of one step the rise is nearly linear, so false position needs few rounds.
        for _round in range(3):
            opening = low + (high - low) * at_low / (at_low - at_high)
            if (excess := rise(opening) - self.set_rise) > 0:
                low, at_low = opening, excess
            else:
                high, at_high = opening, excess
        return opening
