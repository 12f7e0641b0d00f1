"""The level in the surge tank against time."""

from itertools import cycle

from specgen.core.messages import _
from specgen.documents.charts.canvas import Canvas
from specgen.study.study import Study


def draw(canvas: Canvas, study: Study) -> None:
    """Draws the swing after each event, between the tank's rim and its floor."""
    tank, site = study.surge_tank, study.site
    assert tank
    title = _("Level") if site.has_levels else _("Height above the lowest tailwater")
    axes = canvas.axes(
        canvas.label(_("Time"), "time"),
        canvas.label(title, "level" if site.has_levels else "head"),
        height_mm=70,
    )
    for surge, colour in zip(tank.surges, cycle(canvas.palette)):
        # Each is drawn under the headwater that makes it worst.
        rises = surge.event in ("rejection", "start-trip", "pump-start")
        headwater = site.max_headwater_m if rises else site.min_headwater_m
        style, label = "-" if surge.delay_s is None else "--", canvas.say(surge.name)
        axes.plot(surge.swing.time, headwater + surge.swing.level, style, color=colour, label=label)
    for level in sorted({site.min_headwater_m, site.max_headwater_m}):
        axes.axhline(level, color=canvas.GREY, linestyle=":", linewidth=1, label=canvas.say(_("Headwater")))
    for bound, name, style in ((tank.top_level_m, _("Rim"), "--"), (tank.floor_level_m, _("Floor"), "-.")):
        if bound is not None:
            axes.axhline(bound, color=canvas.ALERT, linestyle=style, linewidth=1, label=canvas.say(name))
    axes.set_xlim(0, max(float(surge.swing.time[-1]) for surge in tank.surges))
    canvas.legend()
