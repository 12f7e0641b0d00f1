"""The measured efficiency with its uncertainty band, against the guarantee."""

import numpy as np
from matplotlib.axes import Axes

from specgen.core.messages import _
from specgen.documents.charts.canvas import Canvas
from specgen.study.lots import unit_label
from specgen.study.study import Study
from specgen.tender.acceptance.measured_curve import loads_by_level
from specgen.tender.acceptance.verdict import Acceptance, ServiceResult


def draw(canvas: Canvas, study: Study, acceptance: Acceptance) -> None:
    """Draws a panel for each service whose efficiency was measured."""
    results = [result for result in acceptance.services if result.efficiency]
    titles = []
    for one in results:
        title = _("Efficiency when pumping") if one.service == "pump" else _("Efficiency of the unit")
        titles.append(canvas.label(unit_label(one.units) if study.lots else title, "efficiency"))
    flow = canvas.label(_("Flow at the specified head"), "flow")
    for axes, result in zip(
        canvas.panels(flow, *titles, height_mm=40 + 40 * len(results)), results, strict=True
    ):
        _service(canvas, axes, acceptance, result)
    canvas.legend(columns=4)


def _service(canvas: Canvas, axes: Axes, acceptance: Acceptance, result: ServiceResult) -> None:
    assert result.efficiency is not None
    guarantee, uncertainty = result.guarantee, result.efficiency.relative_uncertainty
    runs = [run for run in acceptance.points if (run.service, run.units) == (result.service, result.units)]
    levels = guarantee.service.levels
    tested = loads_by_level(runs, guarantee)
    for loads in tested.values():
        flows = canvas.scaled([(load.share or 0) * guarantee.service.flow_m3s for load in loads], "flow")
        values = canvas.scaled([load.efficiency or 0 for load in loads], "efficiency")
        if len(loads) == 1:  # A band needs a width to be seen.
            flows, values = flows * np.array([0.98, 1.02]), np.repeat(values, 2)
            axes.margins(x=0.1 if levels[1:] else 1)
        low, high, label = values * (1 - uncertainty), values * (1 + uncertainty), _("Uncertainty band")
        axes.fill_between(flows, low, high, color=canvas.tint(0.82), lw=0, label=canvas.say(label))
        axes.plot(flows, values, color=canvas.colour, lw=1.2)
    for flagged, label in ((False, _("Runs")), (True, _("Runs with n/√H out of tolerance"))):
        if chosen := [run for run in runs if run.flagged is flagged]:
            axes.plot(
                canvas.scaled([run.flow_m3s or 0 for run in chosen], "flow"),
                canvas.scaled([run.efficiency or 0 for run in chosen], "efficiency"),
                "o",
                color=canvas.colour,
                markerfacecolor="white" if flagged else canvas.colour,
                markersize=4,
                label=canvas.say(label),
            )
    pairs = list(zip(guarantee.service.guarantee_points, guarantee.efficiencies, strict=True))
    for level in tested:
        points = [(point, value) for point, value in pairs if value and point.above_normal_m == level]
        own = [(guarantee.one_flow and guarantee.flow) or point.flow_m3s for point, _value in points]
        flows = canvas.scaled(own, "flow")
        values = canvas.scaled([value for _point, value in points], "efficiency")
        axes.plot(
            flows, values, "D--", color=canvas.SECOND, lw=1, markersize=4, label=canvas.say(_("Guarantee"))
        )
        if levels[1:] and points:
            head, place = canvas.quantity(points[0][0].head_m, "head"), (flows[0], values[0])
            axes.annotate(head, place, (4, 4), textcoords="offset points", fontsize=canvas.SMALL)
