"""A reversed pump on the site's curve, with the spread between methods and its best point as a pump."""

import numpy as np

from specgen.core.messages import _
from specgen.documents.charts.canvas import Canvas
from specgen.hydro import pumps
from specgen.study.pumps.as_turbine import curve_point
from specgen.study.pumps.working_points import head_with_bypass
from specgen.study.study import Lot


def draw(canvas: Canvas, lot: Lot) -> None:
    """Draws the pump's head and, in a second panel, its power against the flow."""
    pump, duty = lot.pump_as_turbine, lot.plant.duty
    assert pump is not None
    head, power = canvas.panels(
        canvas.label(_("Flow of one unit"), "flow"),
        canvas.label(_("Head"), "head"),
        canvas.label(_("Shaft power"), "power"),
        height_mm=120,
    )
    known = [flow / pump.best_flow_m3s for flow in pump.mode.measured[0].x] if pump.mode.measured else []
    ends = known or [point.share for point in pump.curve]
    shares = np.linspace(min(ends[0], pump.load_share), max(ends[-1], pump.load_share), 41)
    curves = [(pump.mode, "-", _("As a turbine, measured") if pump.measured else _("As a turbine"))]
    curves += [(pump.spread.mode, "--", _("As a turbine, by the second method"))] if pump.spread else []
    outline: list[tuple[float, float]] = []
    for mode, style, name in curves:
        points = [curve_point(lot.plant, mode, share) for share in shares]
        flows = [point.flow_m3s for point in points]
        head.plot(
            flows, [point.head_m for point in points], style, color=canvas.colour, label=canvas.say(name)
        )
        power.plot(flows, [point.power_kw for point in points], style, color=canvas.colour)
        outline = [*outline[::-1], *((point.flow_m3s, point.head_m) for point in points)]
    if pump.spread:
        head.fill(*zip(*outline, strict=True), color=canvas.tint(), zorder=1, label=canvas.say(_("Spread")))
    around = np.linspace(0.7, 1.2, 21)
    heads = pump.pump_head_m * pumps.relative_pump_head.over(around)
    label = canvas.say(_("As a pump at the same speed, typical shape"))
    head.plot(around * pump.pump_flow_m3s, heads, color=canvas.SECOND, label=label)
    head.plot(
        pump.pump_flow_m3s,
        pump.pump_head_m,
        "s",
        color=canvas.SECOND,
        label=canvas.say(_("Best point as a pump")),
    )
    site_flows = np.linspace(0, 1.05 * max(flow for flow, _head in outline), 50)
    site_heads = [max(0, duty.head_at(flow)) for flow in site_flows]
    head.plot(site_flows, site_heads, color=canvas.THIRD, label=canvas.say(_("Net head of the site")))
    if pump.bypass:
        last, label = pump.bypass[-1], canvas.say(_("With the bypass open"))
        lowered = [max(0, head_with_bypass(lot.plant, flow, last.bypass_flow_m3s)) for flow in site_flows]
        head.plot(site_flows, lowered, "--", color=canvas.THIRD, label=label)
        if last.pump:
            head.plot(last.pump.flow_m3s, last.pump.head_m, "o", color=canvas.THIRD)
            power.plot(last.pump.flow_m3s, last.pump.shaft_power_kw, "o", color=canvas.THIRD)
    if pump.trimming:
        points = [curve_point(lot.plant, pump.trimming.full_mode, share) for share in shares]
        flows, label = [point.flow_m3s for point in points], canvas.say(_("With the full impeller"))
        head.plot(flows, [point.head_m for point in points], ":", color=canvas.GREY, label=label)
        power.plot(flows, [point.power_kw for point in points], ":", color=canvas.GREY)
    working = curve_point(lot.plant, pump.mode, pump.load_share)
    head.plot(working.flow_m3s, working.head_m, "o", color=canvas.INK, label=canvas.say(_("Working point")))
    power.plot(working.flow_m3s, working.power_kw, "o", color=canvas.INK)
    head.set(xlim=(0, site_flows[-1]), ylim=(0, None))
    power.set_ylim(0, None)
    canvas.scale_ticks(head.xaxis, "flow")
    canvas.legend()
