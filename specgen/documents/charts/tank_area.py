"""The surge tank's area against the plant's share in the grid (Calame and Gaden, figure 9)."""

import numpy as np

from specgen.core.messages import _
from specgen.documents.charts.canvas import Canvas
from specgen.hydro import surge
from specgen.study.study import Study


def draw(canvas: Canvas, study: Study) -> None:
    """Draws the least stable area and the area to build, and marks this tank."""
    tank = study.surge_tank
    assert tank
    axes = canvas.axes(
        canvas.label(_("Share in the grid $k$"), "share"),
        canvas.label(_("Area of the tank"), "area"),
        height_mm=68,
    )
    shares = np.linspace(0, 1, 301)
    critical = tank.thoma_area_m2 * surge.combined_factor.over(surge.relief.over(shares, 1, 0), tank.tg_beta)
    places, areas = canvas.scaled(shares, "share"), canvas.scaled(critical, "area")
    axes.fill_between(places, areas, color=canvas.tint(0.85, canvas.ALERT), label=canvas.say(_("Unstable")))
    axes.plot(
        places, tank.safety_factor * areas, color=canvas.colour, label=canvas.say(_("Area for stability"))
    )
    thoma = canvas.scaled(tank.thoma_area_m2, "area")
    axes.axhline(thoma, color=canvas.GREY, linestyle=":", linewidth=1, label=canvas.say(_("Thoma's area")))
    point = canvas.scaled(tank.grid_share, "share"), canvas.scaled(tank.area_m2, "area")
    axes.plot(*point, "o", color=canvas.INK, clip_on=False, label=canvas.say(_("This tank")))
    axes.set(xlim=(0, 100), ylim=(0, 1.08 * axes.dataLim.y1))
    canvas.legend(columns=4)
