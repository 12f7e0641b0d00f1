"""The surge tank's area against the plant's share in the grid (Calame and Gaden, figure 9)."""

import numpy as np

from specgen.core.messages import _
from specgen.documents.charts.canvas import ALERT, Canvas
from specgen.hydro import surge
from specgen.study.study import Study


def draw(canvas: Canvas, study: Study) -> None:
    """Draws the least stable area and the area to build, and marks this tank."""
    tank = study.surge_tank
    assert tank
    axes = canvas.axes((_("Share in the grid $k$"), "share"), (_("Area of the tank"), "area"), height_mm=68)
    shares = np.linspace(0, 1, 301)
    critical = tank.thoma_area_m2 * surge.combined_factor.over(surge.relief.over(shares, 1, 0), tank.tg_beta)
    axes.band(shares, critical, 0, _("Unstable"), color=canvas.tint(0.85, ALERT))
    axes.curve(shares, tank.safety_factor * critical, _("Area for stability"))
    axes.level(tank.thoma_area_m2, _("Thoma's area"))
    axes.point(tank.grid_share, tank.area_m2, _("This tank"), clip_on=False)
    axes.set(xlim=(0, 1), ylim=(0, 1.08 * axes.dataLim.y1))
    canvas.legend(columns=4)
