"""Takes the points of a model test; returns those of the prototype (PACER 1.5.1, 1.6.2)."""

import math
from dataclasses import dataclass, replace

from specgen.core.messages import _
from specgen.core.notebook import Notebook
from specgen.hydro import similarity
from specgen.hydro.curves import Curve
from specgen.machines.duty import Duty, Unworkable
from specgen.machines.makers_figures import as_table
from specgen.machines.step_up import model_efficiency
from specgen.project.models.machine import HillPoint

_ROUNDING = 0.005  # of a flow that was typed with three digits


@dataclass(frozen=True)
class ScaledPoint:
    """A point of the model test, and the similar point of the prototype."""

    model_head_m: float
    model_flow_m3s: float
    model_efficiency: float
    head_m: float
    flow_m3s: float
    efficiency: float


def scaled_points(duty: Duty, book: Notebook) -> tuple[ScaledPoint, ...]:
    """The model's points at the prototype's size and speed; empty if the project gives none."""
    machine = duty.project.machine
    model, speed, diameter = machine.model, machine.speed, machine.runner_diameter
    if duty.typical or not (model and model.points and model.speed and speed and diameter):
        return ()
    sheet = book.sheet("model-curves")
    heads = sheet(similarity.head_scale)(speed, model.speed, diameter, model.diameter)
    flows = sheet(similarity.flow_scale)(speed, model.speed, diameter, model.diameter)
    gain = (model_efficiency(duty, diameter, book) or model.efficiency) / model.efficiency
    rows = sorted((one.head or model.head, one.flow, one.value) for one in model.points)
    return tuple(
        ScaledPoint(head, flow, value, heads * head, flows * flow, gain * value) for head, flow, value in rows
    )


def with_model_curves(duty: Duty, book: Notebook) -> Duty:
    """The duty whose machine has the scaled points as its hill chart or, from one head, as its curve.

    Raises `Unworkable` if the design point lies outside what the model was tested at.
    """
    points = scaled_points(duty, book)
    if not points:
        return duty
    heads = sorted({one.head_m for one in points})
    # The test codes convert by the laws of similarity only while n/√H stays near its value.
    reach = 1 + 2 * duty.project.tender.acceptance.speed_tolerance
    # At one opening, the flow goes with the root of the head.
    shares = [one.flow_m3s * math.sqrt(duty.head / one.head_m) / duty.flow for one in points]
    has_head = heads[0] / reach <= duty.head <= heads[-1] * reach
    if not (has_head and min(shares) - _ROUNDING <= 1 <= max(shares) + _ROUNDING):
        reason = _(
            "At this size and speed the model's points lie at heads of {low:head} to {high:head} and flows "
            "of {least:flow} to {most:flow}, and miss the design point of {head:head} and {flow:flow}. "
            "Change the runner diameter or the speed.",
            low=heads[0],
            high=heads[-1],
            least=min(one.flow_m3s for one in points),
            most=max(one.flow_m3s for one in points),
            head=duty.head,
            flow=duty.flow,
        )
        raise Unworkable("machine.model.points", reason)
    keys: dict[str, object]
    if heads[1:]:
        rows = (
            HillPoint.model_construct(head=one.head_m, flow=one.flow_m3s, value=one.efficiency)
            for one in points
        )
        keys = {"hill_chart": tuple(rows)}
    else:
        keys = {"efficiency": as_table(Curve(tuple(shares), tuple(one.efficiency for one in points)))}
    machine = duty.project.machine.model_copy(update=keys)
    return replace(duty, project=duty.project.model_copy(update={"machine": machine}))
