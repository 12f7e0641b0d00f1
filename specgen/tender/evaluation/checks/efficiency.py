"""Looks for efficiencies that a bid leaves out, that contradict it, or that are too good to be true."""

import math
from collections.abc import Iterator
from dataclasses import replace

from specgen.core.messages import Message, _, amount
from specgen.hydro import efficiency
from specgen.hydro.curves import Curve
from specgen.machines.families.impulse import most_jets
from specgen.machines.kind import MachineKind
from specgen.tender.bid_guarantees import Guarantee, is_at
from specgen.tender.contract.as_printed import printed
from specgen.tender.evaluation.checks.remarks import (
    EFFICIENCIES,
    STATE_IT,
    WHICH_BINDS,
    BidUnderCheck,
    Remark,
    beyond,
    implausible,
)
from specgen.tender.terms.guarantee_points import GuaranteePoint

# All ours. PACER's ranges date from 1995, and the best makers of today lie some points above them.
_ABOVE_RANGE = 0.04
# Large machines that run full of water gain more, against the logarithm of the hydraulic power in kW.
_GAIN_OF_SIZE = Curve.through(((math.log10(efficiency.SMALL_KW), 0.0), (math.log10(3000), 0.015), (5, 0.03)))
_ABOVE_TYPICAL_GENERATOR, _ABOVE_TYPICAL_SHAPE = 0.01, 0.08
_LOWEST_CREDIBLE = 0.1
_OUTPUT_RANGE = (0.85, 1.03)  # over what the flow and the efficiency give; a lower one is on the safe side


def check(case: BidUnderCheck) -> Iterator[Remark]:
    """Checks the efficiencies of each service, and the output that should follow from them."""
    for guarantee, key in zip(case.guarantees, EFFICIENCIES, strict=False):
        yield from _gaps(guarantee, key)
        yield from _too_good(case, guarantee)
        yield from _too_low(guarantee)
        yield from _below_minimum(case, guarantee, key)
    yield from _output(case, case.guarantees[0])


def credible_peak(kind: MachineKind, size_kw: float, head: float, gravity: float) -> float:
    """The best peak of a machine alone. It follows the typical peak over the sizes, some points above it."""
    best = kind.top_efficiency + _ABOVE_RANGE
    if kind.has_pressure and size_kw < efficiency.MICRO_KW:
        return efficiency.pico_peak(best, size_kw)
    if not kind.is_reaction:
        return best
    large = efficiency.less_outlet_loss(
        best + _GAIN_OF_SIZE.at(math.log10(size_kw)), efficiency.OUTLET_VELOCITY, gravity, head
    )
    return efficiency.blended_peak(best, large, efficiency.large_unit_weight(size_kw))


def worth_of_better_efficiency(case: BidUnderCheck) -> float:
    """What a bid would gain in the ranking with the highest credible efficiency at every point."""
    worth = 0.0
    for guarantee in case.guarantees:
        service = guarantee.service
        for point, value in zip(service.guarantee_points, guarantee.efficiencies, strict=True):
            room = max(0.0, _credible_efficiency(case, guarantee, point.share) - (value or 0.0))
            worth += 100 * point.weight * room * (service.value_per_point or 0.0)
    return worth


def _credible_efficiency(case: BidUnderCheck, guarantee: Guarantee, share: float) -> float:
    """The most that a unit of this type and size is believed to reach without proof."""
    duty, lot = case.estimate.plant.duty, case.lot
    kind, size_kw = lot.kind_of(case.type), case.hydraulic_power(lot.flow_m3s)  # A variant has its own flow.
    best = credible_peak(kind, size_kw, lot.head_m, case.record.site.gravity_mps2)
    if not guarantee.one_flow:
        jets = (case.bid.jets or duty.project.machine.jets or most_jets(duty)) if kind.has_jets else 1
        best *= min(1.0, efficiency.with_jets(kind.part_load, jets).at(share) + _ABOVE_TYPICAL_SHAPE)
    if lot.boundary == "terminals":
        best *= efficiency.generator_efficiency(size_kw) + _ABOVE_TYPICAL_GENERATOR
    return best


def _gaps(guarantee: Guarantee, key: str) -> Iterator[Remark]:
    pairs = list(zip(guarantee.service.guarantee_points, guarantee.efficiencies, strict=True))

    def named(point: GuaranteePoint) -> Message:
        if guarantee.service.levels[1:]:
            return _("{share:percent} (under {head:head})", share=point.share, head=point.head_m)
        return amount(point.share, "percent")

    def is_stated(point: GuaranteePoint) -> bool:
        curve = guarantee.curve_at(point.above_normal_m)
        return curve is not None and any(is_at(share, point.share) for share in curve.x)

    missing = tuple(named(point) for point, value in pairs if value is None)
    idle = tuple(named(point) for point, value in pairs if value == 0)
    between = tuple(
        named(point) for point, value in pairs if value and not (guarantee.one_flow or is_stated(point))
    )
    question = _("State the efficiency at each guarantee point.")
    if missing:
        message = _("No efficiency of the unit is guaranteed at {shares} of the design flow.", shares=missing)
        if guarantee.service.service == "pump":
            message = _("No efficiency is guaranteed for pumping.")
        yield Remark("missing-guarantee", "error", message, question, key)
    if between:
        message = _(
            "The efficiency at {shares} of the design flow was read between the bid's points.", shares=between
        )
        yield Remark("interpolated", "warning", message, question, key, bears_on="efficiency")
    if idle:
        message = _(
            "The machine does not run at {shares} of the design flow, which counts as zero.", shares=idle
        )
        yield Remark("part-load", "note", message)


def _too_good(case: BidUnderCheck, guarantee: Guarantee) -> Iterator[Remark]:
    if guarantee.curve is None:
        return
    curves = guarantee.curve, *(curve for _level, curve in guarantee.by_level)
    rows = (row for curve in curves for row in zip(curve.x, curve.y, strict=True))
    excess, share, value = max((y - _credible_efficiency(case, guarantee, x), x, y) for x, y in rows)
    if excess > 0.0005:
        message = _(
            "An efficiency of {value:efficiency} at {flow:flow} looks too good to be true: a very good unit "
            "of this type and size reaches about {credible:efficiency} there.",
            value=value,
            flow=share * guarantee.service.flow_m3s,
            credible=value - excess,
        )
        question = _("Is it the efficiency of the whole unit, and which model or site test proves it?")
        yield Remark("too-good", "warning", message, question)


def _too_low(guarantee: Guarantee) -> Iterator[Remark]:
    """A slip of the decimal mark would put a bid out of the running without a word."""
    for point, value in zip(guarantee.service.guarantee_points, guarantee.efficiencies, strict=True):
        if value and value < _LOWEST_CREDIBLE:
            title, shown = _("Efficiency of the unit"), amount(value, "fine_efficiency")
            remark = implausible(f"{100 * point.share:.0f}", title, shown, STATE_IT)
            yield replace(remark, bears_on="efficiency")


def _below_minimum(case: BidUnderCheck, guarantee: Guarantee, key: str) -> Iterator[Remark]:
    """Holds the weighted efficiency, as the form shows it, against the minimum as it was printed."""
    least, offered = case.record.tender.efficiency.min_weighted, guarantee.weighted
    if least and offered is not None and printed(offered, "fine_efficiency") < printed(least, "efficiency"):
        values = amount(offered, "fine_efficiency"), amount(least, "efficiency")
        title = _("Weighted efficiency") if guarantee.service is case.lot else case.title(key)
        yield beyond("efficiency", "error", key, title, *values)


def _output(case: BidUnderCheck, guarantee: Guarantee) -> Iterator[Remark]:
    expected = case.expected_output
    if not (guarantee.output and expected):
        return
    if not _OUTPUT_RANGE[0] <= guarantee.output / expected <= _OUTPUT_RANGE[1]:
        message = _(
            "The bid guarantees {output:power}, and its own flow and efficiency give {expected:power}.",
            output=guarantee.output,
            expected=expected,
        )
        remark = Remark("output", "warning", message, WHICH_BINDS, "max_output")
        yield replace(remark, bears_on="efficiency") if guarantee.output > expected else remark
