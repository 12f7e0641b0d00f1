"""Torque and flow of one unit against its speed, from the locked runner to runaway."""

from specgen.core.messages import _
from specgen.documents.charts.canvas import Canvas
from specgen.study.study import Lot


def draw(canvas: Canvas, lot: Lot) -> None:
    """Draws both curves at full opening under the design head. What is estimated is dashed."""
    machine, found = lot.machine, lot.machine.characteristics
    assert found and found.against_speed
    rows = found.against_speed
    upper, lower = canvas.panels(
        canvas.label(_("Speed"), "speed"),
        canvas.label(_("Torque"), "torque"),
        canvas.label(_("Flow"), "flow"),
        height_mm=90,
    )
    makers = rows[1 if found.locked_is_estimated else 0 :] if lot.project.machine.speed_curve else ()
    estimated = rows[: len(rows) - len(makers) + 1]
    for part, style, label in ((estimated, "--", _("Estimated")), (makers, "-", _("The maker's curve"))):
        if len(part) < 2:
            continue
        torques = canvas.scaled([one.torque_nm for one in part], "torque")
        upper.plot(
            [one.speed_rpm for one in part], torques, style, color=canvas.colour, label=canvas.say(label)
        )
        known = [(one.speed_rpm, one.flow_m3s) for one in part if one.flow_m3s is not None]
        flows = canvas.scaled([flow for _speed, flow in known], "flow")
        lower.plot([speed for speed, _flow in known], flows, style, color=canvas.colour)
    for speed, torque, marker, label in (
        (0.0, rows[0].torque_nm, "s", _("Locked runner")),
        (machine.speed_rpm, machine.torque_nm, "o", _("Design point")),
        (rows[-1].speed_rpm, 0.0, "^", _("Runaway")),
    ):
        shown = canvas.scaled(torque, "torque")
        upper.plot(speed, shown, marker, color=canvas.INK, clip_on=False, label=canvas.say(label))
    lower.plot(machine.speed_rpm, canvas.scaled(machine.flow_m3s, "flow"), "o", color=canvas.INK)
    for axes in (upper, lower):
        axes.set(xlim=(0, 1.03 * rows[-1].speed_rpm), ylim=(0, 1.1 * axes.get_ylim()[1]))
    canvas.legend(columns=5)
