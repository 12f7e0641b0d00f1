"""A machine that pumps, on the site's curves for the lowest, the design and the highest head."""

import numpy as np

from specgen.core.messages import _
from specgen.documents.charts.canvas import Canvas
from specgen.hydro import pumps
from specgen.study.study import Lot


def draw(canvas: Canvas, lot: Lot) -> None:
    """Draws the pump's head and, in a second panel, its power against the flow, with the working points."""
    pumping, duty = lot.pumping, lot.plant.duty.when_pumping
    assert pumping is not None
    head, power = canvas.panels(
        (_("Flow of one unit"), "flow"),
        (_("Pumping head"), "head"),
        (_("Shaft power"), "power"),
        height_mm=100,
    )
    shares = np.linspace(max(0, pumping.points[-1].share - 0.1), pumping.points[0].share + 0.1, 41)
    flows = shares * pumping.flow_m3s
    head.curve(flows, pumping.head_m * pumps.relative_pump_head.over(shares), _("Typical curve of the pump"))
    power.curve(flows, pumps.pump_power_at.over(shares, pumping.shaft_power_kw))
    for point, colour in zip(pumping.points, canvas.palette[1:], strict=False):
        needed = [duty.head_under(point.gross_head_m, point.running * flow, point.running) for flow in flows]
        head.curve(flows, needed, point.case, colour, "--", lw=1)
        head.point(point.flow_m3s, point.head_m, colour=colour)
        power.point(point.flow_m3s, point.shaft_power_kw, colour=colour)
    canvas.legend(columns=4)
