"""Takes a pump's runs at its rated speed; returns them moved along its curve to the specified head."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import TypeAlias

import numpy as np

from specgen.core.notebook import Notebook
from specgen.hydro.curves import Curve
from specgen.hydro.pumps import relative_pump_head
from specgen.tender.acceptance.runs import Run
from specgen.tender.contract.agreement import Supply

# Shares of the specified head, both ours.
_SAME_HEAD = 0.005  # so far off, any curve gives much the same
_LEAST_SPAN = 0.02  # of the runs, for their slope to be more than scatter

OfHead: TypeAlias = Callable[[float], float]  # only its ratios count


def along_curve(supply: Supply, runs: Sequence[Run], book: Notebook) -> list[Run]:
    """Returns the runs, with each pumping run moved along the pump's curve to the specified head.

    The curve is the one that the runs show. Failing that it is the bid's, and failing that a typical one.
    """
    pumped = [run for run in runs if run.service == "pump"]
    if not pumped:
        return list(runs)
    service = supply.guarantees[-1].service
    head, is_off = service.head_m, any(abs(run.head_m / service.head_m - 1) > _SAME_HEAD for run in pumped)
    if curves := _of_the_runs(pumped, head):
        book.note("pump-curve", "The pumping runs are converted along the curve that they show themselves.")
    elif (curves := _of_the_bid(supply)) and is_off:
        book.note("pump-curve", "The pumping runs are converted along the curve of the bid.")
    elif is_off:
        book.warn(
            "pump-head",
            "The pump was tested off the specified head, and neither the runs nor the bid give its curve. A "
            "typical one is taken, at unchanged efficiency: agree on the real curve before signing.",
        )
    flow_at, efficiency_at = curves or (lambda other: _typical_flow(other / head), _constant)

    def moved(run: Run) -> Run:
        more, better = flow_at(head) / flow_at(run.head_m), efficiency_at(head) / efficiency_at(run.head_m)
        return replace(
            run,
            head_m=head,
            flow_m3s=run.flow_m3s and run.flow_m3s * more,
            share=run.share and run.share * more,
            power_kw=run.power_kw * more * head / run.head_m / better,
            efficiency=run.efficiency and run.efficiency * better,
        )

    return [moved(run) if run.service == "pump" else run for run in runs]


def _of_the_runs(runs: Sequence[Run], head: float) -> tuple[OfHead, OfHead] | None:
    """A line through two heads or a parabola through more, unless it would reach far beyond them."""
    heads = np.array([run.head_m for run in runs])
    span = float(np.ptp(heads))
    if (
        not all(run.flow_m3s for run in runs)
        or span < _LEAST_SPAN * head
        or min(abs(heads - head)) > span / 2
    ):
        return None
    has_middle = any(abs(heads - (heads.min() + span / 2)) < span / 3)
    flow, efficiency = (
        np.polynomial.Polynomial.fit(heads, [getattr(run, name) for run in runs], 1 + has_middle)
        for name in ("flow_m3s", "efficiency")
    )
    if flow(heads.max()) >= flow(heads.min()):  # No pump gives more against a higher head.
        return None
    return lambda at: float(flow(at)), lambda at: float(efficiency(at))


def _of_the_bid(supply: Supply) -> tuple[OfHead, OfHead] | None:
    points = {head: (head, flow, efficiency) for head, flow, efficiency in supply.pump_curve}.values()
    if len(points) < 2:
        return None
    flow = Curve.through((head, flow) for head, flow, _efficiency in points)
    known = [(head, efficiency) for head, _flow, efficiency in points if efficiency]
    least = 0.1 * min(flow.y)  # beyond the curve's end
    return lambda at: max(least, flow.extended(at)), Curve.through(known).at if known else _constant


def _typical_flow(head: float) -> float:
    """The flow at a head, both as shares of the best point's, on the parabola of `relative_pump_head`."""
    shut_off = relative_pump_head(0)
    return math.sqrt(max(0.25, (shut_off - head) / (shut_off - 1)))


def _constant(_head: float) -> float:
    return 1.0
