"""Takes the runs of one service; returns the efficiency that they show at each guarantee point."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from statistics import fmean
from typing import Literal, TypeAlias

from specgen.core.notebook import Notebook
from specgen.hydro.curves import Curve
from specgen.tender.acceptance.runs import Run
from specgen.tender.bid_guarantees import ROUNDING, Guarantee
from specgen.tender.terms.guarantee_points import GuaranteePoint
from specgen.tender.terms.terms import Service

Proof: TypeAlias = Literal[
    "measured", "interpolated", "extrapolated", "full-opening", "not-run", "not-tested"
]

# Shares of the design flow, all ours.
SAME_LOAD = 0.01 + 1e-7  # Runs that are just 1 % apart are averaged, in whichever unit they were typed.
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
    basis: Proof
    head_m: float


def loads_by_level(runs: Sequence[Run], guarantee: Guarantee) -> dict[float, list[Load]]:
    """The loads at each level that was tested. Only a reservoir has another than the normal one, 0."""
    levels = sorted({run.above_normal_m for run in runs})
    return {
        level: loads_of([run for run in runs if run.above_normal_m == level], guarantee) for level in levels
    }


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


def curve_of(loads: Sequence[Load]) -> Curve:
    """The measured efficiency against the share of the design flow."""
    return Curve.through((load.share or 0, load.efficiency or 0) for load in loads)


def proved_points(
    loads: Mapping[float, Sequence[Load]], guarantee: Guarantee, book: Notebook
) -> tuple[ProvedPoint, ...]:
    """Reads the measured curve of its level at each guarantee point.

    It is empty if no tested point has any weight. Raises `Uncovered` if no run at a level is near a point.
    """
    points = []
    for point, guaranteed in zip(guarantee.service.guarantee_points, guarantee.efficiencies, strict=True):
        own = loads.get(point.above_normal_m)
        basis: Proof
        if not guaranteed:
            measured, basis = 0.0, "not-run"
        elif not own:
            measured, basis = guaranteed, "not-tested"
        elif guarantee.one_flow:
            measured, basis = own[0].efficiency or 0, "measured"
        else:
            measured, basis = _read(own, point, guarantee.service, book)
        figures = point.share, point.flow_m3s, point.weight, guaranteed or 0.0
        points.append(ProvedPoint(*figures, measured, basis, point.head_m))
    return _with_untested(points, book)


def _with_untested(points: Sequence[ProvedPoint], book: Notebook) -> tuple[ProvedPoint, ...]:
    """A point whose level has not come yet differs from its guarantee as the tested points do on the mean."""
    untested = sum(point.weight for point in points if point.basis == "not-tested")
    tested = [point for point in points if point.basis not in ("not-tested", "not-run")]
    weight = sum(point.weight for point in tested)
    if untested and not weight:
        book.warn(
            "levels-untested", "No point that has any weight was tested, so the efficiency is not judged."
        )
        return ()
    if untested:
        book.warn(
            "levels-untested",
            "Points with {share:percent} of the weight lie at levels that were not tested. They are taken to "
            "differ from their guarantee as the tested points do, so the verdict is provisional.",
            share=untested,
        )
    gain = sum(point.weight * (point.measured - point.guaranteed) for point in tested) / (weight or 1)
    return tuple(
        replace(one, measured=one.measured + gain) if one.basis == "not-tested" else one for one in points
    )


def _read(
    loads: Sequence[Load], point: GuaranteePoint, service: Service, book: Notebook
) -> tuple[float, Proof]:
    """Reads the curve of these loads at the point's printed flow."""
    curve = curve_of(loads)
    flow, share = point.flow_m3s, point.flow_m3s / service.flow_m3s
    nearest = min(curve.x, key=lambda other: abs(other - share))
    gap, values = abs(nearest - share), {"point": flow, "run": nearest * flow / share}
    if gap <= ROUNDING:
        value = curve.at(share)
        return value, "measured" if abs(value - curve.at(nearest)) < _UNSEEN else "interpolated"
    if curve.x[0] < share < curve.x[-1]:
        if gap > _NEAR:
            book.warn(
                "interpolated",
                "The run nearest to the guarantee point at {point:flow} is at {run:flow}. A straight line "
                "over such a gap tends to understate the efficiency.",
                **values,
            )
        return curve.at(share), "interpolated"
    if gap > (_SHORT_OF_FLOW if share > nearest else _NEAR) + 1e-9 or (share < nearest and len(curve.x) < 2):
        where = f", under a head of {point.head_m:.4g} m" if service.levels[1:] else ""
        raise Uncovered(
            f"no run covers the guarantee point at {flow:.3g} m3/s, the nearest being at {values['run']:.3g} "
            f"m3/s under the specified head; add a run there{where}"
        )
    if share > nearest:
        book.warn(
            "extrapolated",
            "No run reaches the guarantee point at {point:flow}. The largest, at {run:flow}, is taken as "
            "full opening, and its efficiency stands for that point.",
            **values,
        )
        return curve.at(share), "full-opening"
    book.warn(
        "extrapolated",
        "The guarantee point at {point:flow} lies below the lowest run, at {run:flow}. Its efficiency is "
        "extrapolated, and holds only if both parties agree.",
        **values,
    )
    return curve.extended(share), "extrapolated"
