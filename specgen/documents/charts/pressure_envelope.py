"""The highest and the lowest pressure line of all the cases, over the long profile."""

import numpy as np

from specgen.core.messages import _
from specgen.documents.charts.canvas import Canvas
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
        axes.fill_between(places, lowest, highest, color=canvas.tint(0.88), linewidth=0)
        axes.plot(places, highest, color=canvas.colour, label=canvas.say(_("Highest pressure line")))
        axes.plot(places, lowest, color=canvas.SECOND, label=canvas.say(_("Lowest pressure line")))
        axes.plot(
            places, vapour, ":", color=canvas.ALERT, linewidth=1, label=canvas.say(_("Vapour pressure"))
        )
    if result.design_line.size:
        label = canvas.say(_("Line of the allowed rise"))
        axes.plot(sides[0][0].chainage, result.design_line, "--", color=canvas.GREY, linewidth=1, label=label)
    draw_pipes(canvas, axes, lot)
    canvas.legend()
