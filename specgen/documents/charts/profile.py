"""The long profile, with the energy line and the pressure line at the design flow."""

import math

from specgen.core.messages import _
from specgen.documents.charts.canvas import INK, RULE, SECOND, Canvas, Plot, Title
from specgen.hydro.site import Site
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
    axes.level(lot.design.headwater_m, _("Headwater"))
    axes.curve(places, energy, _("Energy line"))
    axes.curve(places, pressure, _("Pressure line"), SECOND, "--", lw=1)
    draw_pipes(axes, lot)
    canvas.legend()


def level_title(site: Site) -> Title:
    """The title of an axis of levels or, if the site has none, of heights."""
    return (_("Level"), "level") if site.has_levels else (_("Height above the lowest tailwater"), "head")


def profile_axes(canvas: Canvas, lot: Lot) -> Plot:
    """The axes of a chart along the waterway."""
    return canvas.axes((_("Distance from the intake"), "length"), level_title(lot.site), height_mm=78)


def draw_pipes(axes: Plot, lot: Lot) -> None:
    """Draws the axis of the pipes, the machine and any surge tank. Assumed levels are paler."""
    placed = stretches(lot.plant).values()
    for surveyed, name in ((True, _("Axis of the pipe")), (False, _("Axis of the pipe, assumed"))):
        own = [one for one in placed if one.surveyed is surveyed]
        if own:
            places = [place for one in own for place in (one.start, one.end, math.nan)]
            levels = [level for one in own for level in (one.start_level, one.end_level, math.nan)]
            axes.curve(places, levels, name, INK if surveyed else RULE, linewidth=2)
    machine = sum(row.length_m or 0 for row in lot.study.waterway)
    axes.point(machine, axis_level(lot.plant), _("Machine"))
    tank = next((row for row in lot.study.waterway if row.kind == "surge-tank"), None)
    if tank and lot.study.surge_tank:
        swing = lot.study.surge_tank.min_level_m, lot.study.surge_tank.max_level_m
        colour = axes.canvas.tint(0.55)
        axes.curve(
            [tank.chainage_m] * 2, swing, _("Levels in the surge tank"), colour, linewidth=5, zorder=1.9
        )
