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
        canvas.label(_("Flow of one unit"), "flow"),
        canvas.label(_("Efficiency of the unit"), "efficiency"),
        height_mm=70 + 4 * len(evaluation.in_detail),
    )
    lines = []
    for bid, colour, marker in zip(
        evaluation.in_detail, cycle(canvas.palette), cycle("osD^vP"), strict=False
    ):
        name = f"{bid.rank}. {bid.bidder}" if bid.rank else bid.bidder
        label = canvas.say(name if bid.compliant else _("{bidder} (excluded)", bidder=bid.bidder))
        drawn = []
        for guarantee in (case.guarantees[0] for case in bid.examined.cases):
            for curve in filter(None, map(guarantee.curve_at, guarantee.service.levels)):
                flows = canvas.scaled([share * guarantee.service.flow_m3s for share in curve.x], "flow")
                values, style = canvas.scaled(curve.y, "efficiency"), "-" if bid.compliant else "--"
                drawn += axes.plot(
                    flows, values, style, color=colour, marker=marker, markersize=4, label=label
                )
        lines += drawn[:1]
    for point in (point for lot in study.all_lots for point in terms_of(lot).guarantee_points):
        label = canvas.say(_("Guarantee points"))
        rule = axes.axvline(
            canvas.scaled(point.flow_m3s, "flow"), color=canvas.GREY, ls=":", lw=0.8, label=label
        )
    canvas.legend([*lines, rule])
