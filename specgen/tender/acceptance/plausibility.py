"""Warns of readings that should be looked at again before anyone signs: one slip can turn the verdict."""

from collections.abc import Sequence
from itertools import combinations

from specgen.core.notebook import Notebook
from specgen.tender.acceptance.measured_curve import SAME_LOAD
from specgen.tender.acceptance.runs import Run

_SURPRISING_GAIN = 0.02  # ours: of efficiency, beyond the uncertainty


def query_scatter(runs: Sequence[Run], uncertainty: float, book: Notebook) -> None:
    """Warns if two runs at the same load differ by more than twice the uncertainty of the efficiency."""
    for first, second in combinations(runs, 2):
        values = first.efficiency or 1, second.efficiency or 1
        same_load = abs((first.share or 0) - (second.share or 0)) <= SAME_LOAD
        if (
            same_load
            and first.above_normal_m == second.above_normal_m
            and max(values) / min(values) - 1 > 2 * uncertainty
        ):
            book.warn(
                "scatter",
                "Two runs at the same load give {first:fine_efficiency} and {second:fine_efficiency}, "
                "further apart than the uncertainty allows. Check their readings before signing.",
                first=values[0],
                second=values[1],
            )
            return


def query_gain(measured: float, guaranteed: float, uncertainty: float, book: Notebook) -> None:
    """Warns if the measured efficiency lies so far above the guarantee that a reading is probably wrong."""
    if measured > guaranteed * (1 + uncertainty) + _SURPRISING_GAIN:
        book.warn(
            "too-good",
            "The measured efficiency lies far above the guarantee. Check the readings before signing.",
        )
