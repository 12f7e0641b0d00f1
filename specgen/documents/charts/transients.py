"""Head, flow and speed against time, in each simulated case."""

from dataclasses import astuple

from specgen.core.messages import _
from specgen.documents.charts.canvas import ALERT, FOURTH, SECOND, THIRD, Canvas
from specgen.study.study import Lot
from specgen.study.transients.checks import EVENTS
from specgen.study.waterway.profile import axis_level


def draw(canvas: Canvas, lot: Lot) -> None:
    """Draws the speed and, if the machine has a pipe, the head and the flow, with their limits."""
    result, site, system = lot.transients, lot.site, lot.transients.system
    assert result.load_rejection and result.closure and result.start and result.runaway
    time, speed = (_("Time"), "time"), (_("Speed"), "speed")
    piped = bool(system.points_above.stretches)
    if piped:
        panels = canvas.panels(time, (_("Head"), "head"), (_("Flow"), "flow"), speed, height_mm=124)
    else:
        panels = [canvas.axes(time, speed, height_mm=62)]
    lines = (
        (result.load_rejection, EVENTS["load_rejection"], canvas.colour, "-"),
        (result.runaway, EVENTS["runaway"], SECOND, "-"),
        (result.closure, EVENTS["closure"], THIRD, "--"),
        (result.start, EVENTS["start"], FOURTH, "--"),
    )
    end = max(
        float(result.load_rejection.time[-1]),
        1.1 * max(result.opening_time_s or 0, result.stopping_time_s or 0),
    )
    for case, name, colour, style in lines:
        width = 1.3 if style == "-" else 0.9
        if piped:
            panels[0].curve(case.time, case.head, name, colour, style, lw=width)
            panels[1].curve(case.time, case.flow, "", colour, style, lw=width)
        if style == "-":
            panels[-1].curve(case.time, case.speed, name, colour, lw=width)
    if result.speed_rise_limit is not None:
        panels[-1].level(lot.machine.speed_rpm * (1 + result.speed_rise_limit), _("Limits"), ALERT)
    if piped:
        steady = system.gross_head - system.loss_above
        rises = set(astuple(result.allowed_rises_m)) if result.allowed_rises_m else {result.allowed_rise_m}
        for level in (*(system.gross_head + rise for rise in sorted(rises)), steady - result.allowed_drop_m):
            panels[0].level(level, _("Limits"), ALERT)
        vapour = (
            axis_level(lot.plant) - site.min_outlet_level_m + site.vapour_head_m - site.atmospheric_head_m
        )
        if (lowest := min(case.min_head_m for case, *_look in lines)) < vapour:
            label = canvas.say(_("Below vapour pressure: not real"))
            panels[0].axhspan(lowest, vapour, color=canvas.tint(0.85, ALERT), zorder=0, label=label)
    panels[-1].set_xlim(0, end)
    canvas.legend()
