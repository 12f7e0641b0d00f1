"""The guaranteed efficiency of each bid against the flow."""

from itertools import cycle

from specgen.core.messages import _
from specgen.documents.charts.canvas import Canvas
from specgen.study.study import Study
from specgen.tender.evaluation.results import Evaluation
from specgen.tender.terms.terms import terms_of


def draw(canvas: Canvas, study: Study, evaluation: Evaluation) -> None:
    """Draws a curve for each bid and level, dashed if it is excluded, and a rule at each guarantee point."""
    axes = canvas.axes(
        (_("Flow of one unit"), "flow"),
        (_("Efficiency of the unit"), "efficiency"),
        height_mm=70 + 4 * len(evaluation.in_detail),
    )
    for bid, colour, marker in zip(evaluation.in_detail, cycle(canvas.palette), cycle("osD^vP")):
        name = f"{bid.rank}. {bid.bidder}" if bid.rank else bid.bidder
        label, style = (name, "-") if bid.compliant else (_("{bidder} (excluded)", bidder=bid.bidder), "--")
        for guarantee in (case.guarantees[0] for case in bid.examined.cases):
            for curve in filter(None, map(guarantee.curve_at, guarantee.service.levels)):
                flows = [share * guarantee.service.flow_m3s for share in curve.x]
                axes.curve(flows, curve.y, label, colour, style, marker=marker, markersize=4)
    for point in (point for lot in study.all_lots for point in terms_of(lot).guarantee_points):
        axes.rule(point.flow_m3s, _("Guarantee points"), lw=0.8)
    canvas.legend(axes.lines)
