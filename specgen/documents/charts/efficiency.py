"""Efficiency of one unit against its flow."""

import numpy as np

from specgen.core.messages import _
from specgen.documents.charts.canvas import GREY, SECOND, Canvas
from specgen.study.study import Lot


def draw(canvas: Canvas, lot: Lot) -> None:
    """Draws the efficiency of the turbine, the generator and the whole unit, while it runs alone."""
    machine = lot.machine
    axes = canvas.axes((_("Flow of one unit"), "flow"), f"{canvas.say(_('Efficiency'))} (%)", height_mm=70)
    flows = np.linspace(machine.min_flow_m3s, machine.flow_m3s, 91)
    output = lot.plant.output(flows, 1)
    overall = output.turbine_efficiency * output.drive_efficiency * output.generator_efficiency
    axes.curve(flows, 100 * output.turbine_efficiency, machine.name)
    if machine.generator_type:
        axes.curve(flows, 100 * output.generator_efficiency, _("Generator"), GREY, "--", lw=1)
    if machine.overall_efficiency < machine.efficiency:
        axes.curve(flows, 100 * overall, _("Whole unit"), SECOND)
    axes.set(xlim=(0, 1.03 * machine.flow_m3s), ylim=(max(0, 10 * np.floor(10 * overall.min() - 0.2)), 100))
    canvas.legend()
