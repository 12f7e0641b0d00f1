"""Takes the flows of a record in the order of time; questions those that no river could give."""

import numpy as np

from specgen.core.maths import Array
from specgen.project.reading.neighbours import SLIP, excursions
from specgen.project.records.source import Source, some_of
from specgen.project.records.steps import Whole

_FEWEST = 24  # readings that show how fast the river falls
_LONGEST = 7  # readings in a row
_FLOOR = 0.03  # of the median flow; below it, a gauge's rounding makes large ratios
_RECESSION = 1.4  # A flood leaves the river at least this much higher than it found it.


def question_spikes(flows: Array, lines: Whole, source: Source) -> None:
    """Warns of flows that leap away from their neighbours and straight back. They still count as flows.

    A true flood may rise at once, but it recedes slowly. So a leap is judged by how fast this river falls.
    """
    valid = np.flatnonzero(~np.isnan(flows))
    wet = np.sort(flows[flows > 0])
    if len(wet) < _FEWEST:
        return
    steps = np.diff(np.log(np.maximum(flows[valid], _FLOOR * wet[len(wet) // 2])))
    fast_fall = -np.sort(steps)[max(2, len(steps) // 100)]
    odd: list[int] = []
    for first, last in excursions(steps, np.abs(steps) > max(np.log(SLIP), 2 * fast_fall), _LONGEST):
        out, back = steps[first - 1], steps[last]
        recedes = out > 0 and out + back > max(np.log(_RECESSION), 0.15 * out)
        is_flash_flood = flows[valid[first - 1]] == 0
        own = lines[valid[first : last + 1]].tolist()
        if not recedes and not is_flash_flood and source.questioned.isdisjoint(own):
            odd += own
    if odd:
        source.add_warning(
            "The record leaps away from the neighbouring values and straight back, which a river hardly does "
            "(line {lines}; {count} in all). These values are taken as flows: mend them, or delete them.",
            lines=some_of([str(line) for line in dict.fromkeys(odd)]),
            count=len(odd),
        )
