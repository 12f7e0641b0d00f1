"""Takes the whole years of a record; returns the energy that one year reaches with a given probability."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from specgen.core.notebook import Notebook

LEAST_YEARS = 3  # the lowest of three years is the P75


@dataclass(frozen=True)
class Exceedance:
    """The energy delivered in one year. A value beyond the reach of the record is None."""

    years: int  # whole ones, on which the values rest
    p50_kwh: float | None
    p75_kwh: float | None
    p90_kwh: float | None
    chance_p90_below_record: float  # that the river's true P90 lies below every year of the record


def reached(energies: Sequence[float], probability: float) -> float | None:
    """The energy that a year reaches with this probability, read linearly and never beyond the record.

    Whatever the distribution, a further year exceeds the m-th largest of n with the probability m/(n + 1).
    """
    count, rank = len(energies), probability * (len(energies) + 1)
    if count < LEAST_YEARS or rank > count + 1e-9:
        return None
    return float(np.interp(rank, np.arange(1, count + 1), sorted(energies, reverse=True)))


def study_exceedance(energies: Sequence[float], book: Notebook) -> Exceedance:
    """P50, P75 and P90 from the energy of each whole year of the record."""
    p50, p75, p90 = (reached(energies, probability) for probability in (0.5, 0.75, 0.9))
    if p50 is not None:
        book.limit(
            "P50, P75 and P90 take the years as independent, and hold only the river's changes from year "
            "to year: no error of the gauge, the catchment or the efficiencies."
        )
    return Exceedance(len(energies), p50, p75, p90, 0.9 ** len(energies))
