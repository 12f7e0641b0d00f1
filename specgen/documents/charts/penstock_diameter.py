"""Weight per unit of power, and cost if prices are given, against the diameter (du Bois, figure 6)."""

from specgen.core.messages import _
from specgen.documents.charts.canvas import ALERT, FIFTH, GREY, INK, SECOND, THIRD, Canvas
from specgen.study.study import Study


def draw(canvas: Canvas, study: Study) -> None:
    """Draws the weight and the costs, with a rule at each diameter that the study singles out."""
    penstock = study.penstock
    assert penstock and penstock.curves.mass_per_power is not None
    curves = penstock.curves
    marks = (
        (penstock.diameter_m, "-", INK, _("This design")),
        (penstock.lightest_per_power_diameter_m, ":", GREY, _("Lightest for its power")),
        (penstock.stable_governing_diameter_m, "--", ALERT, _("20 % of the head lost")),
        (penstock.economic_diameter_m, "-.", THIRD, _("Economic diameter")),
    )
    marked = [mark[0] for mark in marks if mark[0]]
    shown = (curves.diameter > 0.85 * min(marked)) & (curves.diameter < 1.25 * max(marked))
    shown &= curves.loss_share < max(0.75, min(0.9, 1.01 * penstock.loss_share))
    diameters = curves.diameter[shown]
    titles = [_("Weight (kg/kW)")]
    if curves.pipe_cost is not None:
        titles.append(_("Cost (thousands)"))
    panels = canvas.panels((_("Diameter"), "diameter"), *titles, height_mm=24 + 40 * len(titles))
    panels[0].curve(diameters, penstock.curves.mass_per_power[shown])
    if curves.pipe_cost is not None and curves.loss_cost is not None:
        pipe, loss = curves.pipe_cost[shown] / 1000, curves.loss_cost[shown] / 1000
        panels[1].curve(diameters, pipe, _("Pipe"), FIFTH, lw=1)
        panels[1].curve(diameters, loss, _("Energy lost"), SECOND, lw=1)
        panels[1].curve(diameters, pipe + loss, _("Total cost"))
        panels[1].set_ylim(0, 2.5 * float((pipe + loss).min()))
    panels[0].set_ylim(bottom=0)
    for axes in panels:
        for diameter, style, colour, name in marks:
            if diameter:
                axes.rule(diameter, name, colour, style)
    canvas.legend(columns=4)
