"""The flow duration curve, with the share that the plant takes."""

from functools import partial

import numpy as np

from specgen.core.maths import Array
from specgen.core.messages import _
from specgen.documents.charts.canvas import GREY, SECOND, Canvas
from specgen.hydro.energy import YEAR_DAYS
from specgen.study.study import Study

_FLOOD_SHARE = 0.04  # of the year; higher flows would flatten the rest of the curve
_FAR_ABOVE = 20  # times the design flow, beyond which the scale is logarithmic


def draw(canvas: Canvas, study: Study) -> None:
    """Draws the river's flow and the available flow against the days on which they are reached."""
    inflow, energy, hydrology = study.inflow, study.energy, study.hydrology
    assert inflow and energy and hydrology
    axes = canvas.axes(_("Days a year on which the flow is reached"), (_("Flow"), "flow"), height_mm=72)
    design, run = study.design.flow_m3s, energy.dispatch
    if canvas.for_bidders:  # The lowest flow of a unit is our estimate, and the bidder's to state.
        stopped = inflow.river > (study.project.operation.flood_shutdown or np.inf)
        taken, label = np.minimum(inflow.available, design) * ~stopped, _("Usable up to the design flow")
    else:
        turbined = run.flow * run.hours / inflow.hours
        taken, label = turbined / study.project.operation.availability, _("Turbined")
    ranked = partial(_ranked, hours=inflow.hours, steps=bool(hydrology.classes))
    if hydrology.max_residual_m3s:
        axes.curve(*ranked(inflow.river, inflow.river), _("River at the intake"), GREY, lw=1)
    axes.curve(*ranked(inflow.available, inflow.available), _("Available"))
    days, flows = ranked(taken, inflow.available)
    axes.band(days, flows, 0, label, color=canvas.tint(0.75), linewidth=0)
    axes.level(design, _("Design flow, {flow:flow}", flow=design), SECOND, "--")
    high = hydrology.max_flow_m3s if hydrology.classes else inflow.durations(np.array([_FLOOD_SHARE]))[0][0]
    axes.set(xlim=(0, YEAR_DAYS), ylim=(0, 1.12 * max(high, design)))
    if high > _FAR_ABOVE * design:
        axes.set_ylim(design / 10, 2 * high)
        axes.set_yscale("log")
    canvas.legend(columns=4)


def _ranked(flows: Array, by: Array, hours: Array, *, steps: bool) -> tuple[Array, Array]:
    """The days and flows of a duration curve: classes as steps, else daily means to keep it small."""
    order = np.argsort(-by, kind="stable")
    edges = np.append(0, np.cumsum(hours[order]) / 24)
    if steps:
        return np.repeat(edges, 2)[1:], np.append(np.repeat(flows[order], 2), 0)
    volumes = np.append(0, np.cumsum((flows * hours)[order]) / 24)
    days = np.arange(YEAR_DAYS + 1.0)
    return days[:-1] + 0.5, np.diff(np.interp(days, edges, volumes))
