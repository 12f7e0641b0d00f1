"""The hill chart of one unit over its flow and head, with the site's range."""

import numpy as np

from specgen.core.messages import _, amount
from specgen.documents.charts.canvas import GREY, SMALL, Canvas, Plot
from specgen.study.study import Lot


def draw(canvas: Canvas, lot: Lot) -> None:
    """Draws the lines of equal efficiency, the range that the site uses, and the design point."""
    unit, duty, low_end = lot.plant.unit, lot.plant.duty, lot.machine.operating_range
    assert low_end is not None
    title = _("Effective head") if duty.kind.is_impulse else _("Net head")
    axes = canvas.axes((_("Flow of one unit"), "flow"), (title, "head"), height_mm=88)
    highest = duty.effective_alone(lot.site.max_gross_head_m, lot.machine.min_flow_m3s)
    low, high = low_end.min_effective_head_m / duty.head, highest / duty.head
    shown = max(unit.lowest_head, min(0.75, 0.9 * low)), max(1.25, 1.05 * high)
    heads = np.linspace(*shown, 41)[:, np.newaxis]
    least, most = unit.hill.flows(heads)
    flows = least + np.linspace(0, 1, 41) * (most - least)
    values = 100 * unit.hill.efficiency(flows, heads)
    # Closer lines near the top, where a hill is flat.
    levels = np.floor(values.max()) - np.array([20, 15, 10, 7, 4, 2, 1, 0])
    levels = levels[levels > values.min()]
    grid = flows * duty.flow, np.broadcast_to(heads * duty.head, flows.shape)
    if levels.size:
        lines = axes.contour(*grid, values, levels, colors=GREY, linewidths=0.6)
        axes.clabel(lines, fmt=lambda value: canvas.say(amount(value / 100, "share")), fontsize=SMALL)
    edge = [np.concatenate((part[:, 0], part[::-1, -1])) for part in grid]
    label = _("Efficiency, estimated") if low_end.estimated else _("Efficiency, from the project's table")
    axes.fill(*edge, facecolor="none", edgecolor=GREY, linewidth=0.8, label=canvas.say(label))
    _site_range(axes, lot)
    axes.point(duty.flow, duty.head, _("Design point"))
    axes.set(xlim=(0, 1.06 * duty.flow), ylim=(0.97 * shown[0] * duty.head, 1.02 * shown[1] * duty.head))
    axes.grid(False)
    canvas.legend()


def _site_range(axes: Plot, lot: Lot) -> None:
    """From all units at the lowest levels to one unit alone at the highest."""
    plant, site, duty = lot.plant, lot.site, lot.plant.duty
    flows = np.linspace(lot.machine.min_flow_m3s, duty.flow, 41)
    total = flows * plant.count / duty.weight
    net = site.min_gross_head_m - plant.waterway.loss(total, plant.count)
    low = duty.effective(net, site.max_tailwater_m, total, plant.count)
    low = np.maximum(low, duty.head * plant.unit.head_needed(flows / duty.flow))
    high = np.array(list(map(duty.effective_alone, site.highest_gross_heads(flows), flows)))
    look = {"facecolor": axes.canvas.tint(), "edgecolor": axes.canvas.colour, "linewidth": 1.4, "zorder": 0.5}
    axes.band(flows, low, np.maximum(low, high), _("Range at this site"), **look)
