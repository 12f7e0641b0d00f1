"""The Thoma number that a runner needs against its specific speed, and what the plant offers."""

import numpy as np

from specgen.core.messages import _
from specgen.documents.charts.canvas import ALERT, SECOND, Canvas
from specgen.hydro import cavitation, pumps, reversed_pump
from specgen.study.study import Lot


def draw(canvas: Canvas, lot: Lot) -> None:
    """Draws the curve of the type, with this runner on it and the plant's Thoma number across it."""
    machine, kind, setting = lot.machine, lot.machine.kind, lot.cavitation
    assert setting.required_sigma is not None and setting.plant_sigma is not None
    if kind.ranges:
        title, nq, (low, high) = _("Specific speed $n_q$"), machine.nq, kind.ranges.nq
    else:
        title, (low, high) = _("Specific speed of one impeller eye, $n_qR$"), reversed_pump.NQ_RANGE
        nq = pumps.runner_nq(
            machine.speed_rpm, machine.flow_m3s, machine.entries, machine.effective_head_m, machine.stages
        )
        nq = lot.pumping.nq_runner if lot.pumping else nq
    axes = canvas.axes(title, _("Thoma number $sigma$"), height_mm=70)
    speeds = np.linspace(min(low, 0.9 * nq), max(high, 1.1 * nq), 80)
    if kind.thoma_number is None:
        needed = cavitation.pump_sigma.over(speeds, machine.stages)
    else:
        needed = kind.thoma_number.over(speeds)
    axes.band(speeds, 0, needed, _("Cavitation"), color=canvas.tint(0.88, ALERT), zorder=0)
    axes.curve(speeds, needed, _("Needed by a runner, estimated"))
    label = _("Offered by the plant: {sigma}", sigma=setting.plant_sigma)
    axes.level(setting.plant_sigma, label, SECOND, "--", lw=1.4)
    label = _("Needed by this runner: {sigma}", sigma=setting.required_sigma)
    if lot.project.machine.sigma or lot.project.machine.max_suction_head is not None:
        label = _("Needed by this runner, says its maker: {sigma}", sigma=setting.required_sigma)
    axes.point(nq, setting.required_sigma, label)
    top = max(
        1.15 * setting.plant_sigma,
        min(float(needed[-1]), 3 * setting.required_sigma),
        1.3 * setting.required_sigma,
    )
    axes.set(xlim=(speeds[0], speeds[-1]), ylim=(min(0, 1.15 * setting.plant_sigma), top))
    canvas.legend(columns=2)
