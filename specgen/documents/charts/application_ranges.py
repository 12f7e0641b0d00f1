"""The site on the ranges of head and flow that the selection allows each type."""

from itertools import cycle

import numpy as np

from specgen.core.messages import _
from specgen.documents.charts.canvas import ALERT, GREY, Canvas
from specgen.hydro import reversed_pump, speeds
from specgen.machines import pump_as_turbine
from specgen.machines.duty import LARGE_UNIT_KW
from specgen.machines.kind import Ranges
from specgen.machines.registry import KINDS
from specgen.study.study import Lot


def draw(canvas: Canvas, lot: Lot) -> None:
    """Draws the range of each type on logarithmic axes, and marks the site."""
    flow, head = lot.machine.flow_m3s, lot.design.net_head_m
    axes = canvas.axes((_("Flow of one unit"), "flow"), (_("Net head"), "head"), height_mm=92)
    flows = min(0.005, flow / 2), max(100, 2 * flow)
    heads = np.geomspace(min(1.5, head / 1.5), max(2500, 1.5 * head), 2)
    axes.set(xscale="log", yscale="log", xlim=flows, ylim=heads)
    axes.grid(False)
    listed = {one.type for one in lot.candidates}
    kinds = (kind for kind in KINDS.values() if kind.type in listed or not kind.is_alternative)
    distinct = dict.fromkeys(kind.ranges for kind in kinds if kind.ranges and kind.is_candidate)
    widest_first = sorted(distinct, key=lambda ranges: (-ranges.flow[1], -ranges.max_head))
    for ranges, colour in zip(widest_first, cycle(canvas.palette)):
        fill, name = (colour, 0.14 * (ranges == lot.machine.kind.ranges)), canvas.say(ranges.name)
        axes.fill(*_outline(lot, ranges), facecolor=fill, edgecolor=colour, linewidth=1.2, label=name)
    low, high = reversed_pump.HEAD_RANGE
    most = reversed_pump.MAX_FLOW_PER_ENTRY * 2
    axes.curve((0, most, most, 0), (low, low, high, high), pump_as_turbine.KIND.name, GREY, "--", lw=1)
    label = _("This site: {flow:flow}, {head:head}", flow=flow, head=head)
    axes.point(flow, head, label, ALERT, markeredgecolor="white", markersize=8)
    canvas.legend()


def _outline(lot: Lot, limits: Ranges) -> tuple[list[float], list[float]]:
    """At each head, the flows that reach the type's specific speeds at some synchronous speed."""
    site = lot.site
    fastest, slowest = (
        speeds.synchronous_speed(lot.project.operation.frequency, speeds.POLE_PAIRS[end]) for end in (0, -1)
    )
    usual = np.geomspace(*limits.usual_head, 25)
    heads = np.concatenate((usual, np.geomspace(limits.usual_head[1] * 1.0001, limits.max_head, 8)))
    large = 1000 * LARGE_UNIT_KW / (site.density_kgm3 * site.gravity_mps2 * heads)
    least = np.maximum((limits.nq[0] * heads**0.75 / fastest) ** 2, limits.flow[0])
    least = np.where(heads > limits.usual_head[1] * 1.00005, np.maximum(least, large), least)
    least = np.maximum.accumulate(least)
    most = np.minimum((limits.nq[1] * heads**0.75 / slowest) ** 2, limits.flow[1])
    return [*least, *most[::-1]], [*heads, *heads[::-1]]
