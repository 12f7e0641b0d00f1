"""Hydraulic power against flow, with its maximum and the limit of stable governing (du Bois, figure 5)."""

import numpy as np

from specgen.core.messages import _
from specgen.documents.charts.canvas import Canvas
from specgen.study.study import Study


def draw(canvas: Canvas, study: Study) -> None:
    """Draws the power curve, and marks the design point and the two limits."""
    penstock = study.penstock
    assert penstock
    flows, powers = penstock.curves.flow, penstock.curves.power
    axes = canvas.axes(
        canvas.label(_("Flow of the plant"), "flow"),
        canvas.label(_("Hydraulic power"), "power"),
        height_mm=62,
    )
    axes.plot(canvas.scaled(flows[::10], "flow"), canvas.scaled(powers[::10], "power"), color=canvas.colour)
    points = (
        (study.design.flow_m3s, "o", canvas.INK, _("Design point")),
        (penstock.stable_governing_flow_m3s, "s", canvas.SECOND, _("20 % of the head lost")),
        (penstock.max_power_flow_m3s, "^", canvas.ALERT, _("Maximum power")),
    )
    for flow, marker, colour, name in points:
        power = canvas.scaled(float(np.interp(flow, flows, powers)), "power")
        axes.plot(canvas.scaled(flow, "flow"), power, marker, color=colour, label=canvas.say(name))
    axes.set(xlim=(0, None), ylim=(0, 1.12 * canvas.scaled(float(powers.max()), "power")))
    canvas.legend()
