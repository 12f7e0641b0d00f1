"""The highest and the lowest pressure line of all the cases, over the long profile."""

import numpy as np

from specgen.core.messages import _
from specgen.documents.charts.canvas import ALERT, GREY, SECOND, Canvas
from specgen.documents.charts.profile import draw_pipes, profile_axes
from specgen.study.study import Lot


def draw(canvas: Canvas, lot: Lot) -> None:
    """Draws the band that the pressure sweeps along the pipes, and the line of the vapour pressure."""
    result, site, axes = lot.transients, lot.site, profile_axes(canvas, lot)
    cases = result.cases
    sides = (
        (result.system.points_above, [case.above for case in cases]),
        (result.system.points_below, [case.below for case in cases]),
    )
    for points, envelopes in sides:
        if not points.stretches:
            continue
        places = points.chainage
        highest = np.max([one.highest for one in envelopes], axis=0)
        lowest = np.min([one.lowest for one in envelopes], axis=0)
        vapour = points.level + site.vapour_head_m - site.atmospheric_head_m
        lowest = np.maximum(lowest, vapour)  # The column parts there.
        axes.band(places, lowest, highest, color=canvas.tint(0.88), linewidth=0)
        axes.curve(places, highest, _("Highest pressure line"))
        axes.curve(places, lowest, _("Lowest pressure line"), SECOND)
        axes.curve(places, vapour, _("Vapour pressure"), ALERT, ":", lw=1)
    if result.design_line.size:
        axes.curve(sides[0][0].chainage, result.design_line, _("Line of the allowed rise"), GREY, "--", lw=1)
    draw_pipes(axes, lot)
    canvas.legend()
