"""Finds the figures of a user's table that their neighbours contradict, as a slip or a hole leaves them."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from specgen.core.maths import Array

SLIP = 5.0  # A misplaced decimal mark gives a factor of 10, and true neighbours may take half of it away.
_NEIGHBOURS = 4


def excursions(
    steps: Array, is_jump: NDArray[np.bool_], longest: float = np.inf
) -> Iterator[tuple[int, int]]:
    """The first and last position of each run of values that one jump leads to and the next leads back from.

    Step `i` leads from value `i` to value `i + 1`. A rise or fall in several jumps is taken to be real,
    and so is a run of more than `longest` values.
    """
    signs = np.append(np.sign(steps) * is_jump, 0)  # The last entry also serves as that before the first.
    end = -1
    for out, back in pairwise(np.flatnonzero(is_jump).tolist()):
        is_alone = signs[out - 1] != signs[out] and signs[back] != signs[back + 1]
        if out > end and back - out <= longest and signs[out] != signs[back] and is_alone:
            end = back
            yield out + 1, back


def standing_out(values: Sequence[float]) -> list[int]:
    """The positions of the values that are several times larger, or smaller, than all four nearest ones.

    The more the values differ from row to row anyway, the further one must stand out. Zeros are passed over.
    """
    places = [at for at, value in enumerate(values) if value > 0]
    if len(places) < _NEIGHBOURS:
        return []
    logs = np.log([values[at] for at in places])
    steps = np.sort(np.abs(np.diff(logs)))
    least = max(np.log(SLIP), 4 * steps[(len(steps) - 2) // 2])
    found = []
    for at, own in enumerate(logs):
        start = max(0, min(at - _NEIGHBOURS // 2, len(logs) - _NEIGHBOURS - 1))
        others = np.delete(logs[start : start + _NEIGHBOURS + 1], at - start)
        if max(own - others.max(), others.min() - own) > least:
            found.append(places[at])
    return found
