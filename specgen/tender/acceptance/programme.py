"""Takes an agreement and the study of its site; returns the runs of the test, as the site can give them.

The head of a run depends on what the other units draw. Each run gets the arrangement that needs the least
water and still brings the head within the tolerance.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

import numpy as np

from specgen.core.messages import Text, _
from specgen.hydro.energy import YEAR_DAYS
from specgen.hydro.guarantees import speed_deviation
from specgen.machines.registry import KINDS
from specgen.project.models.acceptance import AcceptanceClass
from specgen.study.study import Study
from specgen.tender.acceptance.measured_curve import SAME_LOAD
from specgen.tender.bid_guarantees import ROUNDING, Guarantee
from specgen.tender.contract.agreement import AgreedFigure, Agreement, OfUnits, Supply
from specgen.tender.figures.table import LIMITED
from specgen.tender.terms.terms import ServiceName

Others: TypeAlias = Literal["stopped", "same-load", "full-load"]
_REPEATS = 3  # ours: of a run that is the only one of its test
_SEEN_IN_SERVICE = ("pitting_depth", "pitting_volume", "runaway_speed")


@dataclass(frozen=True)
class PlannedRun(OfUnits):
    """A steady run. Its flows and its expected head are estimates at the level of its guarantee."""

    number: int
    units: tuple[int, ...]  # of which one is tested
    service: ServiceName
    aim: Text
    flow_m3s: float  # of the tested unit, which converts to the flow of the aim
    specified_head_m: float
    expected_head_m: float
    others: Others
    plant_flow_m3s: float
    days: float | None  # of a mean year on which there is that much water; None if that is not known
    speed_deviation: float
    is_in_tolerance: bool


@dataclass(frozen=True)
class Programme:
    """The runs of the acceptance test, and the highest values that are read beside them."""

    runs: tuple[PlannedRun, ...]
    limits: tuple[tuple[tuple[int, ...], str, AgreedFigure], ...]  # each after its units and its key
    agreement: Agreement = field(repr=False)


def programme_of(agreement: Agreement, study: Study) -> Programme:
    """Plans the test. `study` is that of the project as it was issued."""
    runs: list[PlannedRun] = []
    for supply in agreement.supplies:
        for guarantee in supply.guarantees:
            for aim, flow, level in _aims(supply, guarantee):
                runs.append(_planned(len(runs) + 1, aim, flow, level, supply, guarantee, study))
    limits = (
        (supply.lot.numbers, key, figure)
        for supply in agreement.supplies
        for key, figure in supply.figures.items()
        if key in LIMITED
        and key not in _SEEN_IN_SERVICE
        and figure.is_guaranteed
        and figure.value is not None
    )
    return Programme(tuple(runs), tuple(limits), agreement)


def _aims(supply: Supply, guarantee: Guarantee) -> Iterator[tuple[Text, float, float]]:
    """What ACC-11 asks for, and the lowest flow, each with its flow at the specified head and its level."""
    service, measuring = guarantee.service, supply.lot.measuring
    highest = guarantee.flow or service.flow_m3s
    if guarantee.one_flow or measuring.test_class is AcceptanceClass.A:
        yield from [(_("Full load"), highest, 0.0)] * _REPEATS
        return
    yield _("Full opening"), highest, 0.0
    points = [
        one for one, value in zip(service.guarantee_points, guarantee.efficiencies, strict=True) if value
    ]
    for point in points:
        if measuring.is_absolute or not point.above_normal_m:
            aim = _("Guarantee point at {share:percent}", share=point.share)
            # A run just short of full opening would be averaged with that, and lower the maximum discharge.
            is_full = point.flow_m3s >= highest - (
                0 if point.above_normal_m else SAME_LOAD * service.flow_m3s
            )
            yield aim, highest if is_full else point.flow_m3s, point.above_normal_m
    lowest = supply.figures["min_flow"].value
    if (
        measuring.is_absolute
        and lowest
        and points
        and lowest < min(one.flow_m3s for one in points) * (1 - ROUNDING)
    ):
        yield _("Minimum discharge in continuous service"), lowest, 0.0


def _planned(
    number: int, aim: Text, flow: float, level: float, supply: Supply, guarantee: Guarantee, study: Study
) -> PlannedRun:
    service, total = guarantee.service, supply.lot.total_flow_m3s / supply.share
    names = (number, supply.lot.numbers, service.service, aim)
    if service.service == "pump":  # A pump's runs are converted along its curve, from any head.
        return PlannedRun(*names, flow, service.head_m, service.head_m, "stopped", flow, None, 0.0, True)
    own = service.flow_m3s / total
    specified = supply.specified_head(flow / service.flow_m3s) + level
    lot = min(study.all_lots, key=lambda one: abs(one.machine.flow_m3s - service.flow_m3s))
    exponent, inflow = 0.5 if KINDS[supply.type].obeys_similitude else 0.0, study.inflow

    def run(others: Others) -> PlannedRun:
        weight, passed = lot.plant.count * (own if others == "stopped" else 1.0), flow
        for _round in range(4):  # The flow to set depends on the head, and the head on that flow.
            rest = {"stopped": 0.0, "same-load": flow / own - flow, "full-load": total * (1 - own)}[others]
            net, effective = lot.plant.unit.heads(passed + rest, weight)
            head = max(0.01, float(effective if supply.lot.head_basis == "effective" else net) + level)
            passed = flow * math.pow(head / specified, exponent)
        deviation = speed_deviation(1, head, 1, specified)
        # The flows are printed to three digits, so a site that has just the design flow has enough.
        needed = (passed + rest) * (1 - ROUNDING)
        days = YEAR_DAYS * inflow.share_reaching(needed) if inflow and not inflow.stored else None
        if days and inflow and inflow.headwater is not None:
            off = abs(inflow.headwater - study.site.headwater_m - np.array(service.levels)[:, np.newaxis])
            is_near_level = off[service.levels.index(level)] <= off.min(axis=0)
            days = float(inflow.hours[is_near_level & (inflow.available >= needed)].sum()) / 24
        is_near = abs(deviation) <= supply.tender.acceptance.speed_tolerance
        return PlannedRun(*names, passed, specified, head, others, passed + rest, days, deviation, is_near)

    if own == 1:  # The plant has no other unit.
        return run("stopped")
    # Units without a governor have their design head only while all of them run.
    choices: tuple[Others, ...] = (
        ("full-load",) if guarantee.one_flow else ("stopped", "same-load", "full-load")
    )
    return min(
        map(run, choices),
        key=lambda one: (one.days == 0, 0.0 if one.is_in_tolerance else abs(one.speed_deviation)),
    )
