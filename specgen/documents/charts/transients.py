"""Head, flow and speed against time, in each simulated case."""

from dataclasses import astuple

from specgen.core.messages import _
from specgen.documents.charts.canvas import Canvas
from specgen.study.study import Lot
from specgen.study.transients.checks import EVENTS
from specgen.study.waterway.profile import axis_level


def draw(canvas: Canvas, lot: Lot) -> None:
    """Draws the speed and, if the machine has a pipe, the head and the flow, with their limits."""
    result, site, system = lot.transients, lot.site, lot.transients.system
    assert result.load_rejection and result.closure and result.start and result.runaway
    time, speed = canvas.label(_("Time"), "time"), canvas.label(_("Speed"), "speed")
    piped = bool(system.points_above.stretches)
    if piped:
        head, flow = canvas.label(_("Head"), "head"), canvas.label(_("Flow"), "flow")
        panels = canvas.panels(time, head, flow, speed, height_mm=124)
        canvas.scale_ticks(panels[1].yaxis, "flow")
    else:
        panels = [canvas.axes(time, speed, height_mm=62)]
    lines = (
        (result.load_rejection, EVENTS["load_rejection"], canvas.colour, "-"),
        (result.runaway, EVENTS["runaway"], canvas.SECOND, "-"),
        (result.closure, EVENTS["closure"], canvas.THIRD, "--"),
        (result.start, EVENTS["start"], canvas.FOURTH, "--"),
    )
    end = max(
        float(result.load_rejection.time[-1]),
        1.1 * max(result.opening_time_s or 0, result.stopping_time_s or 0),
    )
    for case, name, colour, style in lines:
        width, label = 1.3 if style == "-" else 0.9, canvas.say(name)
        if piped:
            panels[0].plot(case.time, case.head, style, color=colour, linewidth=width, label=label)
            panels[1].plot(case.time, case.flow, style, color=colour, linewidth=width)
        if style == "-":
            panels[-1].plot(case.time, case.speed, color=colour, linewidth=width, label=label)
    limit = canvas.say(_("Limits"))
    if result.speed_rise_limit is not None:
        allowed_speed = lot.machine.speed_rpm * (1 + result.speed_rise_limit)
        panels[-1].axhline(allowed_speed, color=canvas.ALERT, linestyle=":", linewidth=1, label=limit)
    if piped:
        steady = system.gross_head - system.loss_above
        rises = set(astuple(result.allowed_rises_m)) if result.allowed_rises_m else {result.allowed_rise_m}
        for level in (*(system.gross_head + rise for rise in sorted(rises)), steady - result.allowed_drop_m):
            panels[0].axhline(level, color=canvas.ALERT, linestyle=":", linewidth=1, label=limit)
        vapour = (
            axis_level(lot.plant) - site.min_outlet_level_m + site.vapour_head_m - site.atmospheric_head_m
        )
        if (lowest := min(case.min_head_m for case, *_look in lines)) < vapour:
            label = canvas.say(_("Below vapour pressure: not real"))
            panels[0].axhspan(lowest, vapour, color=canvas.tint(0.85, canvas.ALERT), zorder=0, label=label)
    panels[-1].set_xlim(0, end)
    canvas.legend()
