"""A reversed pump on the site's curve, with the spread between methods and its best point as a pump."""

import numpy as np

from specgen.core.messages import Message, _
from specgen.documents.charts.canvas import GREY, SECOND, THIRD, Canvas
from specgen.hydro import pumps
from specgen.machines.families.pump_curves import TurbineMode
from specgen.study.pumps.as_turbine import curve_point
from specgen.study.pumps.working_points import head_with_bypass
from specgen.study.study import Lot


def draw(canvas: Canvas, lot: Lot) -> None:
    """Draws the pump's head and, in a second panel, its power against the flow."""
    pump, duty = lot.pump_as_turbine, lot.plant.duty
    assert pump is not None
    head, power = canvas.panels(
        (_("Flow of one unit"), "flow"), (_("Head"), "head"), (_("Shaft power"), "power"), height_mm=120
    )
    known = [flow / pump.best_flow_m3s for flow in pump.mode.measured[0].x] if pump.mode.measured else []
    ends = known or [point.share for point in pump.curve]
    shares = np.linspace(min(ends[0], pump.load_share), max(ends[-1], pump.load_share), 41)

    def draw_mode(
        mode: TurbineMode, name: Message, colour: str = "", style: str = "-"
    ) -> list[tuple[float, float]]:
        """Draws the head and the power, and returns the points of the head's curve."""
        points = [curve_point(lot.plant, mode, share) for share in shares]
        flows = [point.flow_m3s for point in points]
        head.curve(flows, [point.head_m for point in points], name, colour, style)
        power.curve(flows, [point.power_kw for point in points], "", colour, style)
        return [(point.flow_m3s, point.head_m) for point in points]

    outline = draw_mode(pump.mode, _("As a turbine, measured") if pump.measured else _("As a turbine"))
    if pump.spread:
        second = draw_mode(pump.spread.mode, _("As a turbine, by the second method"), style="--")
        outline = [*outline[::-1], *second]
        head.fill(*zip(*outline, strict=True), color=canvas.tint(), zorder=1, label=canvas.say(_("Spread")))
    around = np.linspace(0.7, 1.2, 21)
    heads = pump.pump_head_m * pumps.relative_pump_head.over(around)
    head.curve(around * pump.pump_flow_m3s, heads, _("As a pump at the same speed, typical shape"), SECOND)
    head.point(pump.pump_flow_m3s, pump.pump_head_m, _("Best point as a pump"), SECOND, "s")
    site_flows = np.linspace(0, 1.05 * max(flow for flow, _head in outline), 50)
    site_heads = [max(0, duty.head_at(flow)) for flow in site_flows]
    head.curve(site_flows, site_heads, _("Net head of the site"), THIRD)
    if pump.bypass:
        last = pump.bypass[-1]
        lowered = [max(0, head_with_bypass(lot.plant, flow, last.bypass_flow_m3s)) for flow in site_flows]
        head.curve(site_flows, lowered, _("With the bypass open"), THIRD, "--")
        if last.pump:
            head.point(last.pump.flow_m3s, last.pump.head_m, colour=THIRD)
            power.point(last.pump.flow_m3s, last.pump.shaft_power_kw, colour=THIRD)
    if pump.trimming:
        draw_mode(pump.trimming.full_mode, _("With the full impeller"), GREY, ":")
    working = curve_point(lot.plant, pump.mode, pump.load_share)
    head.point(working.flow_m3s, working.head_m, _("Working point"))
    power.point(working.flow_m3s, working.power_kw)
    head.set(xlim=(0, site_flows[-1]), ylim=(0, None))
    power.set_ylim(0, None)
    canvas.legend()
