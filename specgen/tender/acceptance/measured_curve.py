"""Takes the runs of one service; returns the efficiency that they show at each guarantee point."""

from collections.abc import Sequence
from dataclasses import dataclass
from statistics import fmean
from typing import Literal

from specgen.core.notebook import Notebook
from specgen.hydro.curves import Curve
from specgen.tender.acceptance.runs import Run
from specgen.tender.bid_guarantees import ROUNDING, Guarantee

# Shares of the design flow, all ours.
SAME_LOAD = 0.01
_NEAR = 0.05  # so far a curve is extended downwards; a run further off is worth a warning
_SHORT_OF_FLOW = 0.2  # a test that ends further below a point was not carried through
_UNSEEN = 5e-5  # of efficiency: less than the report prints


class Uncovered(ValueError):
    """No run lies near a guarantee point."""


@dataclass(frozen=True)
class Load:
    """The mean of the runs at one load."""

    share: float | None
    efficiency: float | None
    power_kw: float


@dataclass(frozen=True)
class ProvedPoint:
    """A guarantee point with its measured efficiency. `basis` says how that follows from the runs."""

    share: float
    flow_m3s: float
    weight: float
    guaranteed: float
    measured: float
    basis: Literal["measured", "interpolated", "extrapolated", "full-opening", "not-run"]


def loads_of(runs: Sequence[Run], guarantee: Guarantee) -> list[Load]:
    """Groups the runs by load, from the lowest up. Without flows, the power tells the loads apart."""
    has_flow, most = all(run.share for run in runs), max(run.power_kw for run in runs)

    def load(run: Run) -> float:
        return run.share if has_flow and run.share else run.power_kw / most

    groups: list[list[Run]] = []
    for run in sorted(runs, key=load, reverse=True):
        if groups and (guarantee.one_flow or load(groups[-1][0]) - load(run) <= SAME_LOAD):
            groups[-1].append(run)
        else:
            groups.append([run])
    return [
        Load(
            fmean(run.share or 0 for run in group) if has_flow else None,
            fmean(run.efficiency or 0 for run in group) if has_flow else None,
            fmean(run.power_kw for run in group),
        )
        for group in reversed(groups)
    ]


def proved_points(loads: Sequence[Load], guarantee: Guarantee, book: Notebook) -> tuple[ProvedPoint, ...]:
    """Reads the measured curve at each guarantee point. Raises `Uncovered` if no run is near one."""
    curve = Curve.through((load.share or 0, load.efficiency or 0) for load in loads)
    points = []
    for point, guaranteed in zip(guarantee.service.guarantee_points, guarantee.efficiencies, strict=True):
        figures = point.share, point.flow_m3s, point.weight, guaranteed or 0.0
        if not guaranteed:
            points.append(ProvedPoint(*figures, 0.0, "not-run"))
        elif guarantee.one_flow:
            points.append(ProvedPoint(*figures, curve.y[0], "measured"))
        else:
            points.append(_read(curve, point.flow_m3s / guarantee.service.flow_m3s, figures, book))
    return tuple(points)


def _read(
    curve: Curve, share: float, figures: tuple[float, float, float, float], book: Notebook
) -> ProvedPoint:
    """Reads the curve at `share`, which is that of the point's printed flow."""
    flow = figures[1]
    nearest = min(curve.x, key=lambda other: abs(other - share))
    gap, values = abs(nearest - share), {"point": flow, "run": nearest * flow / share}
    if gap <= ROUNDING:
        value = curve.at(share)
        return ProvedPoint(
            *figures, value, "measured" if abs(value - curve.at(nearest)) < _UNSEEN else "interpolated"
        )
    if curve.x[0] < share < curve.x[-1]:
        if gap > _NEAR:
            book.warn(
                "interpolated",
                "The run nearest to the guarantee point at {point:flow} is at {run:flow}. A straight line "
                "over such a gap tends to understate the efficiency.",
                **values,
            )
        return ProvedPoint(*figures, curve.at(share), "interpolated")
    if gap > (_SHORT_OF_FLOW if share > nearest else _NEAR) + 1e-9 or (share < nearest and len(curve.x) < 2):
        raise Uncovered(
            f"no run covers the guarantee point at {flow:.3g} m3/s, the nearest being at {values['run']:.3g} "
            "m3/s under the specified head; add a run there"
        )
    if share > nearest:
        book.warn(
            "extrapolated",
            "No run reaches the guarantee point at {point:flow}. The largest, at {run:flow}, is taken as "
            "full opening, and its efficiency stands for that point.",
            **values,
        )
        return ProvedPoint(*figures, curve.at(share), "full-opening")
    book.warn(
        "extrapolated",
        "The guarantee point at {point:flow} lies below the lowest run, at {run:flow}. Its efficiency is "
        "extrapolated, and holds only if both parties agree.",
        **values,
    )
    return ProvedPoint(*figures, curve.extended(share), "extrapolated")
