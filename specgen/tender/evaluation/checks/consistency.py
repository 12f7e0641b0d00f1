"""Holds each figure of a bid against its other figures, and against what the specification says in words.

Informative figures count too. A guarantee that is more cautious than the other figures is in order.
"""

import math
import re
from collections.abc import Iterator, Sequence

from specgen.core.messages import Message, Text, _, amount
from specgen.hydro import pumps
from specgen.machines.registry import KINDS
from specgen.project.models.machine import DriveType, GeneratorType
from specgen.project.reading.numbers import read_number
from specgen.tender.evaluation.checks.remarks import WHICH_BINDS, BidUnderCheck, Remark
from specgen.tender.terms.positions import scope_of

# All ours.
_ROUNDED = 0.01
_SAME_VOLTAGE = 0.06  # 380, 400 and 415 V name one grid.
_SLIP = 0.05
_RIM_SPEED_FACTOR = 1.8  # Makers measure a runner's diameter at different places.
_RUNAWAY_FLOWS = (0.15, 3.0)  # over the highest flow, from a slow Francis to a fast Kaplan
# The longest times that raise no question for one unit of up to 1 MW, and how they grow with the power.
_USUAL_WEEKS = {"commissioning": (26.0, 0.3), "delivery": (104.0, 0.15)}

_KINDS_OF_GENERATOR = {
    GeneratorType.ASYNCHRONOUS: re.compile(r"\basyn[ck]|indu[ck]tion|squirrel|käfig", re.IGNORECASE),
    GeneratorType.SYNCHRONOUS: re.compile(r"\bsyn[ck]|permanent", re.IGNORECASE),
}
_KVA = re.compile(r"(\d+(?:[ '’]\d{3})*(?:[.,]\d\d?)?) ?([kM])VA", re.IGNORECASE)
_VOLTS = re.compile(r"(\d+(?:[ '’]\d{3})*(?:[.,]\d\d?)?) ?(k?)V\b", re.IGNORECASE)
_AS_SPECIFIED = _("Confirm that the generator will be as specified, at the offered price.")


def check(case: BidUnderCheck) -> Iterator[Remark]:
    """Finds the figures that cannot all be true, or that contradict a requirement."""
    yield from _rating(case)
    if case.lot.boundary == "terminals":
        yield from _generator_type(case)
        yield from _voltage(case)
        yield from _power_factor(case)
        yield from _pole_speed(case)
    yield from _parts(case)
    yield from _runner(case)
    yield from _setting(case)
    yield from _times(case)
    yield from _pump_power(case)


def _inconsistent(key: str, message: Message, question: Text = WHICH_BINDS) -> Remark:
    return Remark("inconsistent", "warning", message, question, key)


def _rating(case: BidUnderCheck) -> Iterator[Remark]:
    bid, output = case.bid, case.guarantees[0].output or case.expected_output
    rating = bid.generator_power
    if not rating and (found := _KVA.search(bid.generator_rating or "")):  # Earlier forms took it in words.
        rating = read_number(found[1]) * (1000 if found[2].lower() == "m" else 1)
    if not rating or case.lot.boundary != "terminals":
        return
    # A motor may draw its power at a power factor of one.
    carried = rating * (bid.power_factor or 1.0)
    needed = max(output or 0.0, (case.figure("max_input") or 0.0) * (bid.power_factor or 1.0))
    if needed > carried * (1 + _ROUNDED):
        message = _(
            "A rating of {rating:apparent_power} carries {carried:power} at most, and the bid's other "
            "figures need {needed:power}.",
            rating=rating,
            carried=carried,
            needed=needed,
        )
        yield _inconsistent("generator_power", message)


def _kinds_in(text: str) -> set[GeneratorType]:
    return {kind for kind, words in _KINDS_OF_GENERATOR.items() if words.search(text)}


def _generator_type(case: BidUnderCheck) -> Iterator[Remark]:
    """The issued clause says which types are admitted. It names them alike in the three languages."""
    wording, offered = case.record.wording, _kinds_in(case.bid.generator_rating or "")
    if wording:
        admitted = _kinds_in(wording.requirements.get("ELE-01", ""))
    else:
        admitted = set(scope_of(case.estimate).generator_types)
    if offered and admitted and offered.isdisjoint(admitted):
        message = _("An asynchronous generator is offered, and a synchronous one is required.")
        if GeneratorType.SYNCHRONOUS in offered:
            message = _("A synchronous generator is offered, and an asynchronous one is required.")
        yield _inconsistent("generator_rating", message, _AS_SPECIFIED)


def _voltage(case: BidUnderCheck) -> Iterator[Remark]:
    required, offered = case.estimate.project.machine.generator.voltage, case.bid.generator_voltage
    if not offered and (found := _VOLTS.search(case.bid.generator_rating or "")):
        offered = read_number(found[1]) * (1000 if found[2] else 1)
    if required and offered and abs(offered / required - 1) > _SAME_VOLTAGE:
        message = _(
            "The rated voltage is {offered:voltage}, and {required:voltage} is required.",
            offered=offered,
            required=required,
        )
        yield _inconsistent("generator_voltage", message, _AS_SPECIFIED)


def check_busbar(cases: Sequence[BidUnderCheck]) -> Iterator[Remark]:
    """Finds units of several sizes that are offered with different voltages for one busbar (ELE-02)."""
    wording, volts = cases[0].record.wording, [v for case in cases if (v := case.bid.generator_voltage)]
    if not volts or max(volts) / min(volts) - 1 <= _SAME_VOLTAGE:
        return
    if all(case.estimate.project.machine.generator.voltage for case in cases):
        return  # Each is held against its own.
    if scope_of(cases[0].estimate).unit_transformers or (wording and "ELE-02" not in wording.requirements):
        return
    message = _(
        "The units share a busbar, but their rated voltages are {low:voltage} and {high:voltage}.",
        low=min(volts),
        high=max(volts),
    )
    yield _inconsistent("generator_voltage", message, _AS_SPECIFIED)


def _power_factor(case: BidUnderCheck) -> Iterator[Remark]:
    """A higher power factor means less reactive power, which only a synchronous generator has to give."""
    required, offered = case.estimate.project.machine.generator.power_factor, case.bid.power_factor
    kinds = _kinds_in(case.bid.generator_rating or "") or set(scope_of(case.estimate).generator_types)
    if offered and kinds == {GeneratorType.SYNCHRONOUS} and offered > required + _ROUNDED:
        message = _(
            "The rated power factor is {offered:factor}, and the generator has to reach {required:factor}.",
            offered=offered,
            required=required,
        )
        yield _inconsistent("power_factor", message, _AS_SPECIFIED)


def _pole_speed(case: BidUnderCheck) -> Iterator[Remark]:
    """Without a drive, the generator turns with the runner, at a speed that the grid's frequency allows."""
    bid, frequency = case.bid, case.estimate.project.operation.frequency
    is_direct = case.estimate.machine.drive is DriveType.DIRECT and not bid.drive_efficiency
    if not (bid.speed and is_direct and case.type is case.lot.type):
        return
    nearest = 60 * frequency / max(1, round(60 * frequency / bid.speed))
    if min(abs(bid.speed / speed - 1) for speed in (nearest, case.lot.speed_rpm)) > _SLIP:
        message = _(
            "A generator for {frequency:frequency} cannot turn at {speed:speed}, and the bid names no drive.",
            frequency=frequency,
            speed=bid.speed,
        )
        yield _inconsistent("speed", message, _("Which drive or converter is included in the price?"))


def _parts(case: BidUnderCheck) -> Iterator[Remark]:
    """The unit cannot be better than the product of its parts, nor best at its lowest flow."""
    bid, own = case.bid, case.guarantees[0]
    if not (own.curve and bid.overall_efficiency):
        return
    keys = ["shaft_efficiency" if bid.shaft_efficiency else "turbine_efficiency", "drive_efficiency"]
    keys += ["generator_efficiency"] if case.lot.boundary == "terminals" else []
    product, whole = math.prod(case.figure(key) or 1.0 for key in keys), case.figure("overall_efficiency")
    if whole and whole > product + _ROUNDED:
        message = _(
            "The unit is guaranteed at {whole:efficiency}, and the efficiencies of its parts allow "
            "{product:efficiency} at most.",
            whole=whole,
            product=product,
        )
        yield _inconsistent("overall_efficiency", message)
    best = max(value for value in (*own.efficiencies, whole, 0.0) if value is not None)
    if best and bid.min_flow_efficiency and bid.min_flow_efficiency > best + 2 * _ROUNDED:
        message = _(
            "The efficiency at the minimum discharge, {value:efficiency}, is above that at every guarantee "
            "point.",
            value=bid.min_flow_efficiency,
        )
        yield _inconsistent("min_flow_efficiency", message)


def _runner(case: BidUnderCheck) -> Iterator[Remark]:
    """Under one head, runners of one type have about the same speed at their rim."""
    bid, ours, kind = case.bid, case.estimate.machine, KINDS[case.type]
    is_comparable = case.type is ours.type and not (kind.has_catalogue_flow or kind.pumps)
    if bid.speed and bid.runner_diameter and is_comparable:
        usual = ours.runner_diameter_m * ours.speed_rpm / bid.speed
        if not 1 / _RIM_SPEED_FACTOR < bid.runner_diameter / usual < _RIM_SPEED_FACTOR:
            message = _(
                "A runner of {diameter:diameter} does not suit a speed of {speed:speed} under this head.",
                diameter=bid.runner_diameter,
                speed=bid.speed,
            )
            yield _inconsistent("runner_diameter", message)
    flow, (low, high) = case.guarantees[0].flow, _RUNAWAY_FLOWS
    if bid.runaway_flow and flow and not low < bid.runaway_flow / flow < high:
        message = _(
            "A machine for {flow:flow} cannot pass {runaway:flow} at runaway.",
            flow=flow,
            runaway=bid.runaway_flow,
        )
        yield _inconsistent("runaway_flow", message)


def _setting(case: BidUnderCheck) -> Iterator[Remark]:
    """An impulse runner that sits higher loses head, which a guarantee on the effective head hides."""
    offered, specified = case.bid.axis_height, case.lot.suction_head_m
    if offered is not None and not KINDS[case.type].is_reaction and abs(offered - specified) > 0.05:
        message = _(
            "The axis is {offered:head} above the lowest tailwater, and the specification has {ours:head}.",
            offered=offered,
            ours=specified,
        )
        yield Remark("setting", "warning", message, _("Can the machine run at the specified height?"))


def _times(case: BidUnderCheck) -> Iterator[Remark]:
    """A time without a published limit is the bidder's to choose, and moves the day on which delay begins."""
    if not case.is_first:
        return
    size = max(1.0, sum(unit.shaft_power_kw for unit in case.estimate.study.units) / 1000)
    for key, (weeks, growth) in _USUAL_WEEKS.items():
        offered = case.figure(key)
        if offered and case.limit(key) is None and offered > weeks * size**growth:
            message = _(
                "{item}: {value} is far longer than a plant of this size needs.",
                item=case.title(key),
                value=amount(offered, "weeks"),
            )
            yield _inconsistent(key, message, _("What takes this time, and can it be shortened?"))


def _pump_power(case: BidUnderCheck) -> Iterator[Remark]:
    """Finds a point inside the range of heads at which the pump draws more than its guaranteed highest."""
    own, site, estimate = case.guarantees[-1], case.record.site, case.estimate.pumping
    stated = case.figure("max_input")
    if not (estimate and stated and own.flow and own.weighted and own.service.service == "pump"):
        return
    points = [(own.flow, own.service.head_m, own.weighted)] + [
        (point.flow, point.head, point.efficiency or own.weighted)
        for point in case.bid.pumping.curve
        if estimate.min_head_m <= point.head <= estimate.max_head_m
    ]
    drawn, head = max(
        (pumps.pump_power(site.density_kgm3, site.gravity_mps2, *point), point[1]) for point in points
    )
    if drawn > stated * (1 + _ROUNDED):
        message = _(
            "The highest power drawn is given as {stated:power}, and the bid's flow and efficiency against "
            "{head:head} need {drawn:power}.",
            stated=stated,
            head=head,
            drawn=drawn,
        )
        yield _inconsistent("pumping.max_input" if case.lot.pumping else "max_input", message)
