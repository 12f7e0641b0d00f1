"""Hydraulic power against flow, with its maximum and the limit of stable governing (du Bois, figure 5)."""

import numpy as np

from specgen.core.messages import _
from specgen.documents.charts.canvas import ALERT, INK, SECOND, Canvas
from specgen.study.study import Study


def draw(canvas: Canvas, study: Study) -> None:
    """Draws the power curve, and marks the design point and the two limits."""
    penstock = study.penstock
    assert penstock
    flows, powers = penstock.curves.flow, penstock.curves.power
    axes = canvas.axes((_("Flow of the plant"), "flow"), (_("Hydraulic power"), "power"), height_mm=62)
    axes.curve(flows[::10], powers[::10])
    points = (
        (study.design.flow_m3s, "o", INK, _("Design point")),
        (penstock.stable_governing_flow_m3s, "s", SECOND, _("20 % of the head lost")),
        (penstock.max_power_flow_m3s, "^", ALERT, _("Maximum power")),
    )
    for flow, marker, colour, name in points:
        axes.point(flow, float(np.interp(flow, flows, powers)), name, colour, marker)
    axes.set(xlim=(0, None), ylim=(0, 1.12 * powers.max()))
    canvas.legend()
