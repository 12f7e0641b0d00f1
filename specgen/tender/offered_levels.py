"""Takes a table of offered efficiencies, whose rows may name a head; returns its rows at each level."""

from collections.abc import Sequence

from specgen.hydro.curves import Curve
from specgen.tender.figures.values import OfferedPoint
from specgen.tender.terms.guarantee_points import specified_head
from specgen.tender.terms.terms import Service

_SAME_HEAD = 0.02  # ours: a head that was rounded, and too little to change the efficiency


def is_same_head(one: float, other: float) -> bool:
    """Whether two heads differ by no more than their rounding."""
    return abs(one / other - 1) <= _SAME_HEAD


def at_level(rows: Sequence[OfferedPoint], service: Service, flow: float, level: float) -> dict[float, float]:
    """The efficiency at one of `service.levels`, by the share of `flow`.

    A row without a head holds at every level. Where a flow has rows at a lower and a higher head than the
    specified one, the efficiency is read between them.
    """
    by_share: dict[float, list[OfferedPoint]] = {}
    for row in rows:
        by_share.setdefault(round(row.flow.share(flow), 9), []).append(row)
    values = {}
    for share, own in by_share.items():
        head = specified_head(service.guarantee_points, share, level)
        stated = {row.head: row.value for row in own if row.head}
        nearest = min(stated, key=lambda other: abs(other - head), default=None)
        if nearest and is_same_head(nearest, head):
            values[share] = stated[nearest]
        elif general := [row.value for row in own if not row.head]:
            values[share] = general[-1]
        elif min(stated) < head < max(stated) and all(stated.values()):
            values[share] = Curve.through(stated.items()).at(head)
    return values


def at_design_head(rows: Sequence[OfferedPoint], service: Service, flow: float) -> dict[float, float]:
    """The efficiency at the normal level, by the share of `flow`, wherever the machine runs.

    Below the lowest flow that has a row there, the rows of the nearest levels continue the curve.
    """
    values: dict[float, float] = {}
    for level in sorted(service.levels, key=abs):
        lowest = min(values, default=float("inf"))
        own = at_level(rows, service, flow, level)
        values |= {share: value for share, value in own.items() if value and share < lowest}
    return values
