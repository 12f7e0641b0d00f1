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
        (_("Speed"), "speed"), (_("Torque"), "torque"), (_("Flow"), "flow"), height_mm=90
    )
    makers = rows[1 if found.locked_is_estimated else 0 :] if lot.project.machine.speed_curve else ()
    estimated = rows[: len(rows) - len(makers) + 1]
    for part, style, label in ((estimated, "--", _("Estimated")), (makers, "-", _("The maker's curve"))):
        if len(part) < 2:
            continue
        upper.curve([one.speed_rpm for one in part], [one.torque_nm for one in part], label, style=style)
        known = [one for one in part if one.flow_m3s is not None]
        lower.curve([one.speed_rpm for one in known], [one.flow_m3s or 0 for one in known], style=style)
    for speed, torque, marker, label in (
        (0.0, rows[0].torque_nm, "s", _("Locked runner")),
        (machine.speed_rpm, machine.torque_nm, "o", _("Design point")),
        (rows[-1].speed_rpm, 0.0, "^", _("Runaway")),
    ):
        upper.point(speed, torque, label, marker=marker, clip_on=False)
    lower.point(machine.speed_rpm, machine.flow_m3s)
    for axes in (upper, lower):
        axes.set(xlim=(0, 1.03 * rows[-1].speed_rpm), ylim=(0, 1.1 * axes.get_ylim()[1]))
    canvas.legend(columns=5)
