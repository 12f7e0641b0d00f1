"""The measured efficiency with its uncertainty band, against the guarantee."""

import numpy as np

from specgen.core.messages import _, amount
from specgen.documents.charts.canvas import SECOND, Canvas, Plot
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
        titles.append((unit_label(one.units) if study.lots else title, "efficiency"))
    panels = canvas.panels(
        (_("Flow at the specified head"), "flow"), *titles, height_mm=40 + 40 * len(results)
    )
    for axes, result in zip(panels, results, strict=True):
        _service(axes, acceptance, result)
    canvas.legend(columns=4)


def _service(axes: Plot, acceptance: Acceptance, result: ServiceResult) -> None:
    assert result.efficiency is not None
    guarantee, uncertainty = result.guarantee, result.efficiency.relative_uncertainty
    runs = [run for run in acceptance.points if (run.service, run.units) == (result.service, result.units)]
    levels = guarantee.service.levels
    tested = loads_by_level(runs, guarantee)
    for loads in tested.values():
        flows = np.array([(load.share or 0) * guarantee.service.flow_m3s for load in loads])
        values = np.array([load.efficiency or 0 for load in loads])
        if len(loads) == 1:  # A band needs a width to be seen.
            flows, values = flows * np.array([0.98, 1.02]), np.repeat(values, 2)
            axes.margins(x=0.1 if levels[1:] else 1)
        low, high = values * (1 - uncertainty), values * (1 + uncertainty)
        axes.band(flows, low, high, _("Uncertainty band"), color=axes.canvas.tint(0.82), lw=0)
        axes.curve(flows, values, lw=1.2)
    for flagged, label in ((False, _("Runs")), (True, _("Runs with n/√H out of tolerance"))):
        if chosen := [run for run in runs if run.flagged is flagged]:
            xs, ys = [run.flow_m3s or 0 for run in chosen], [run.efficiency or 0 for run in chosen]
            axes.curve(xs, ys, label, style="o", markerfacecolor="white" if flagged else None, markersize=4)
    pairs = list(zip(guarantee.service.guarantee_points, guarantee.efficiencies, strict=True))
    for level in tested:
        points = [(point, value) for point, value in pairs if value and point.above_normal_m == level]
        own = [(guarantee.one_flow and guarantee.flow) or point.flow_m3s for point, _value in points]
        promised = [value for _point, value in points]
        axes.curve(own, promised, _("Guarantee"), SECOND, "D--", lw=1, markersize=4)
        if levels[1:] and points:
            axes.note(amount(points[0][0].head_m, "head"), (own[0], promised[0]), (4, 4))
