"""The level in the surge tank against time."""

from itertools import cycle

from specgen.core.messages import _
from specgen.documents.charts.canvas import ALERT, Canvas
from specgen.documents.charts.profile import level_title
from specgen.study.study import Study


def draw(canvas: Canvas, study: Study) -> None:
    """Draws the swing after each event, between the tank's rim and its floor."""
    tank, site = study.surge_tank, study.site
    assert tank
    axes = canvas.axes((_("Time"), "time"), level_title(site), height_mm=70)
    for surge, colour in zip(tank.surges, cycle(canvas.palette)):
        # Each is drawn under the headwater that makes it worst.
        rises = surge.event in ("rejection", "start-trip", "pump-start")
        headwater = site.max_headwater_m if rises else site.min_headwater_m
        style = "-" if surge.delay_s is None else "--"
        axes.curve(surge.swing.time, headwater + surge.swing.level, surge.name, colour, style)
    for level in sorted({site.min_headwater_m, site.max_headwater_m}):
        axes.level(level, _("Headwater"))
    for bound, name, style in ((tank.top_level_m, _("Rim"), "--"), (tank.floor_level_m, _("Floor"), "-.")):
        if bound is not None:
            axes.level(bound, name, ALERT, style)
    axes.set_xlim(0, max(float(surge.swing.time[-1]) for surge in tank.surges))
    canvas.legend()
