"""Head against the plant's flow, with the operating range."""

import numpy as np

from specgen.core.maths import Array
from specgen.core.messages import _
from specgen.documents.charts.canvas import ALERT, GREY, SECOND, Canvas, Plot
from specgen.machines.duty import Duty
from specgen.study.plant import Unit
from specgen.study.study import Lot


def draw(canvas: Canvas, lot: Lot) -> None:
    """Draws the head and its range for each service, with the design point."""
    duty, site = lot.plant.duty, lot.site
    pumping = duty.when_pumping if lot.pumping else None
    head = _("Head") if duty.generates else _("Pumping head")
    axes = canvas.axes((_("Flow of the plant"), "flow"), (head, "head"), height_mm=72)
    end = 1.08 * max(duty.plant_flow, pumping.plant_flow if pumping else 0)
    flows = np.linspace(0, end, 109)
    if lot.design.head_loss_m:
        axes.curve(flows, site.gross_heads(flows), _("Gross head at normal levels"), GREY, "--", lw=1)
    if duty.generates:
        _service(axes, duty, flows, lot.design.min_flow_m3s, lot.plant.unit)
        _year_of_reservoir(axes, lot)
    if pumping:
        _service(axes, pumping, flows, pumping.flow if pumping.count > 1 else pumping.plant_flow)
    for gross in {site.min_exceptional_head_m, site.max_exceptional_head_m}:
        if not site.min_gross_head_m <= gross <= site.max_gross_head_m:
            heads = (gross + _change(duty, flows)).clip(min=0)
            axes.curve(flows, heads, _("Exceptional"), ALERT, ":", lw=1)
    low, high = axes.dataLim.intervaly
    margin = max(0.12 * (high - low), 0.02 * high)
    axes.set(xlim=(0, end), ylim=(max(0, low - margin), high + margin))
    canvas.legend()


def _year_of_reservoir(axes: Plot, lot: Lot) -> None:
    """Marks where a reservoir's plant runs, with larger dots for more hours."""
    if lot.inflow is None or lot.inflow.headwater is None or lot.study.energy is None:
        return
    run, site = lot.study.energy.dispatch, lot.site
    runs = run.hours > 0
    flows, levels = run.flow[runs], lot.inflow.headwater[runs]
    # Days that lie close together share a dot, which keeps the chart of a long record small.
    steps = lot.design.flow_m3s / 30, lot.design.net_head_m / 60
    _cells, dot = np.unique(
        np.round(flows / steps[0]) + 1j * np.round(levels / steps[1]), return_inverse=True
    )
    hours = np.bincount(dot, run.hours[runs])
    flows, levels = (np.bincount(dot, run.hours[runs] * values) / hours for values in (flows, levels))
    heads = site.gross_heads(flows) + levels - site.headwater_m + _change(lot.plant.duty, flows)
    sizes, label = 2 + 60 * hours / hours.max(initial=1), axes.canvas.say(_("Operation, by its hours a year"))
    axes.scatter(flows, heads, sizes, color=SECOND, linewidths=0, zorder=1.95, label=label)


def _change(duty: Duty, flows: Array) -> Array:
    """What the losses add to the gross head, with the fewest units that pass each flow."""
    running = np.ceil(flows / duty.flow * duty.weight - 1e-9).clip(1, duty.count)
    return np.array(
        [duty.head_under(0, flow, int(count)) for flow, count in zip(flows, running, strict=True)]
    )


def _service(axes: Plot, duty: Duty, flows: Array, lowest_flow: float, unit: Unit | None = None) -> None:
    site, canvas = duty.site, axes.canvas
    colour = canvas.colour if duty.generates else SECOND
    if duty.generates:
        curve, area = _("Net head at normal levels"), _("Operating range")
        point = _("Design point: {flow:flow}, {head:head}", flow=duty.plant_flow, head=duty.net_head)
    else:
        curve, area = _("Head when pumping"), _("Range when pumping")
        point = _("Pumping point: {flow:flow}, {head:head}", flow=duty.plant_flow, head=duty.net_head)
    axes.curve(flows, site.gross_heads(flows) + _change(duty, flows), curve, colour)
    used = np.linspace(lowest_flow, duty.plant_flow, 91)
    low, high = (
        gross + _change(duty, used) for gross in (site.min_gross_head_m, site.highest_gross_heads(used))
    )
    if unit and duty.kind.regulated:  # Under a low head the full opening passes less.
        needed = duty.net_head - duty.head * (1 - unit.head_needed(used / duty.plant_flow))
        low = np.minimum(np.maximum(low, needed), high)
    has_width, has_height = lowest_flow < 0.999 * duty.plant_flow, bool(np.any(high > low + 1e-9))
    if has_width and has_height:
        axes.band(used, low, high, area, facecolor=canvas.tint(0.75, colour), edgecolor=colour, alpha=0.7)
    elif has_width or has_height:
        xs, ys = (used, low) if has_width else (used[-2:], (low[-1], high[-1]))
        axes.curve(xs, ys, area, canvas.tint(0.65, colour), linewidth=6, zorder=1.9)
    axes.point(duty.plant_flow, duty.net_head, point, marker="o" if duty.generates else "s")
