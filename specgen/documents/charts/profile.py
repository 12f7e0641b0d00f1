"""The long profile, with the energy line and the pressure line at the design flow."""

import math

from matplotlib.axes import Axes

from specgen.core.messages import _
from specgen.documents.charts.canvas import Canvas
from specgen.study.study import Lot
from specgen.study.waterway.profile import axis_level, stretches


def draw(canvas: Canvas, lot: Lot) -> None:
    """Draws the pipes with the energy line and the pressure line above them."""
    axes, site = profile_axes(canvas, lot), lot.site
    places, energy, pressure = [], [], []
    level = lot.design.headwater_m
    for side in (lot.study.waterway, lot.study.tailrace):
        for row in side:
            # In a tank or a canal, the surface is the pressure line.
            kinetic = (row.velocity_mps or 0) ** 2 / (2 * site.gravity_mps2)
            places += [row.chainage_m, row.chainage_m + (row.length_m or 0)]
            energy += [level, level - row.head_loss_m]
            pressure += [level - kinetic, level - row.head_loss_m - kinetic]
            level -= row.head_loss_m
        if side is lot.study.waterway and lot.study.tailrace:
            level -= lot.design.net_head_m
            places, energy, pressure = ([*values, math.nan] for values in (places, energy, pressure))
    axes.axhline(
        lot.design.headwater_m,
        color=canvas.GREY,
        linestyle=":",
        linewidth=1,
        label=canvas.say(_("Headwater")),
    )
    axes.plot(places, energy, color=canvas.colour, label=canvas.say(_("Energy line")))
    axes.plot(places, pressure, "--", color=canvas.SECOND, linewidth=1, label=canvas.say(_("Pressure line")))
    draw_pipes(canvas, axes, lot)
    canvas.legend()


def profile_axes(canvas: Canvas, lot: Lot) -> Axes:
    """The axes of a chart along the waterway, with levels or, if the site has none, heights."""
    if lot.site.has_levels:
        title = canvas.label(_("Level"), "level")
    else:
        title = canvas.label(_("Height above the lowest tailwater"), "head")
    return canvas.axes(canvas.label(_("Distance from the intake"), "length"), title, height_mm=78)


def draw_pipes(canvas: Canvas, axes: Axes, lot: Lot) -> None:
    """Draws the axis of the pipes, the machine and any surge tank. Assumed levels are paler."""
    placed = stretches(lot.plant).values()
    for surveyed, name in ((True, _("Axis of the pipe")), (False, _("Axis of the pipe, assumed"))):
        own = [one for one in placed if one.surveyed is surveyed]
        if own:
            places = [place for one in own for place in (one.start, one.end, math.nan)]
            levels = [level for one in own for level in (one.start_level, one.end_level, math.nan)]
            colour = canvas.INK if surveyed else canvas.RULE
            axes.plot(places, levels, color=colour, linewidth=2, label=canvas.say(name))
    machine = sum(row.length_m or 0 for row in lot.study.waterway)
    axes.plot(machine, axis_level(lot.plant), "o", color=canvas.INK, label=canvas.say(_("Machine")))
    tank = next((row for row in lot.study.waterway if row.kind == "surge-tank"), None)
    if tank and lot.study.surge_tank:
        swing = lot.study.surge_tank.min_level_m, lot.study.surge_tank.max_level_m
        label = canvas.say(_("Levels in the surge tank"))
        axes.plot([tank.chainage_m] * 2, swing, color=canvas.tint(0.55), linewidth=5, zorder=1.9, label=label)
