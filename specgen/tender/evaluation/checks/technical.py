"""Holds a bid against the site and the technical schedule."""

from collections.abc import Iterator
from operator import attrgetter

from specgen.core.messages import Text, _, amount
from specgen.core.notebook import Severity
from specgen.machines.registry import KINDS
from specgen.tender.bid_guarantees import ROUNDING, Guarantee
from specgen.tender.contract.as_printed import printed
from specgen.tender.evaluation.checks.remarks import (
    MEET_IT,
    STATE_IT,
    BidUnderCheck,
    Remark,
    beyond,
    in_a_row,
)
from specgen.tender.figures.row import Figure
from specgen.tender.figures.table import FIGURES
from specgen.tender.other_count import is_invited
from specgen.tender.terms.schedule import Item

_CENTIMETRE = 0.005 + 1e-9  # Heads are printed to the centimetre.
_OTHER_SPEED = 0.04  # more than any slip
_OVERSIZED = 1.25  # ours: times the design flow
_RUNAWAY_SPREAD = 0.2  # ours: how far a runaway ratio may lie from the type's before it is queried
_AS_SPECIFIED = _("Is a bid to the specification possible?")


def check(case: BidUnderCheck) -> Iterator[Remark]:
    """Finds where the machine, its flow, its setting or any limited figure is not as specified."""
    yield from _machine(case)
    yield from _ternary(case)
    for guarantee, key in zip(case.guarantees, ("max_flow", "pumping.flow"), strict=False):
        yield from _flow(case, guarantee, key)
    yield from _setting(case)
    yield from _limits(case)
    yield from _runaway_ratio(case)
    yield from _missing(case)


def _machine(case: BidUnderCheck) -> Iterator[Remark]:
    bid, lot, count = case.bid, case.lot, case.record.count
    if case.type not in (*lot.types, *lot.variant_types):
        message = _("The offered type is not asked for: {type}.", type=KINDS[case.type].name)
        yield Remark("type", "error", message, _AS_SPECIFIED, "turbine")
    is_variant = is_invited(bid.count, case.record)
    is_allowed = bid.count == len(lot.numbers) if case.is_one_of_several else is_variant
    if bid.count not in (None, count) and not is_allowed:
        message = _(
            "The number of units is {theirs}, and the specification asks for {ours}.",
            theirs=bid.count,
            ours=count,
        )
        yield Remark("count", "error", message, _AS_SPECIFIED, "count")
    # A form gives the head of its first point, which need not lie at the design flow.
    heads = lot.guarantee_points[0].head_m, lot.head_m
    tolerance = 2 * case.record.tender.acceptance.speed_tolerance  # n/√H moves by half as much as the head.
    if bid.head and all(abs(bid.head / head - 1) > tolerance for head in heads):
        message = _(
            "The guarantees refer to a head of {theirs:head}, and the specified head is {ours:head}.",
            theirs=bid.head,
            ours=heads[0] if case.offer.form else lot.head_m,
        )
        yield Remark("head", "error", message, _("State the guarantees for the specified head."))
    named = lot.named_speed_rpm if case.type in lot.types and not is_variant else None
    if bid.speed and named and abs(bid.speed / named - 1) > _OTHER_SPEED:
        message = _(
            "The speed is {theirs:speed}, and the specification names {ours:speed}.",
            theirs=bid.speed,
            ours=named,
        )
        yield Remark("speed", "warning", message, _("What speaks for this speed?"))


def _ternary(case: BidUnderCheck) -> Iterator[Remark]:
    if not case.bid.ternary_set:
        return
    if any(item.key == "ternary_set" for lot in case.record.lots for item in lot.schedule):
        message = _("A ternary set is offered. The evaluated price leaves out its other civil works.")
        yield Remark("ternary", "warning", message, _("What room does the set need, and at which levels?"))
    else:
        message = _("The offered type is not asked for: {type}.", type=_("Ternary set"))
        yield Remark("type", "error", message, _AS_SPECIFIED)


def _no_guarantee(key: str, title: Text) -> Remark:
    """The ground for exclusion of a bid that lacks an essential figure."""
    message = _("No guarantee is given for: {items}.", items=title)
    return Remark("missing-guarantee", "error", message, STATE_IT, key)


def _flow(case: BidUnderCheck, guarantee: Guarantee, key: str) -> Iterator[Remark]:
    required, pumps = guarantee.service.flow_m3s, guarantee.service.service == "pump"
    item = _("Pumping flow") if pumps else _("Maximum discharge")
    allowed = None if pumps else case.lot.published_flow_range(case.type)
    # A reversed pump as a variant has no published range, but it cannot throttle a flow above its own.
    own_range = None if pumps or allowed else case.lot.flow_ranges.get(case.type)
    most = own_range[1] * (1 + ROUNDING) if own_range else _OVERSIZED * required
    if guarantee.flow is None:
        yield _no_guarantee(key, item)
    elif allowed and not allowed[0] * (1 - ROUNDING) <= guarantee.flow <= allowed[1] * (1 + ROUNDING):
        message = _(
            "The flow of {flow:flow} lies outside {low:flow} to {high:flow}.",
            flow=guarantee.flow,
            low=allowed[0],
            high=allowed[1],
        )
        yield Remark("flow", "error", message, MEET_IT, key)
    elif not allowed and guarantee.flow < required * (1 - ROUNDING):
        yield beyond("flow", "error", key, item, amount(guarantee.flow, "flow="), amount(required, "flow"))
    elif guarantee.flow > most:
        message = _(
            "The flow of {flow:flow} is far above the {required:flow} asked for.",
            flow=guarantee.flow,
            required=required,
        )
        question = _("Is this the flow of one unit, and why so large a machine?")
        yield Remark("oversized", "warning", message, question, key)


def _setting(case: BidUnderCheck) -> Iterator[Remark]:
    key, lot = "max_suction_head", case.lot
    if not KINDS[case.type].is_reaction:
        return
    # The setting of a tender for other machines is no published ground against a reaction variant.
    offered, is_specified = case.figure(key), any(KINDS[name].is_reaction for name in lot.types)
    if offered is None:
        is_asked = is_specified or any(item.key == key for item in lot.schedule)
        missing = _no_guarantee(key, FIGURES[key].title)
        yield missing if is_asked else Remark("incomplete", "warning", missing.message, STATE_IT, key)
    elif offered < lot.suction_head_m - _CENTIMETRE:
        message = _(
            "The machine allows a suction head of {offered:head}, and the site has {site:head}: it would "
            "have to sit {depth:head} lower.",
            offered=offered,
            site=lot.suction_head_m,
            depth=lot.suction_head_m - offered,
        )
        # A setting that was only proposed can still be changed, at a cost in civil works.
        severity: Severity = "error" if is_specified and not lot.setting_proposed else "warning"
        yield Remark("setting", severity, message, _("Would a slower machine allow the specified setting?"))


def _runaway_ratio(case: BidUnderCheck) -> Iterator[Remark]:
    bid, lot = case.bid, case.lot
    if not (bid.speed and bid.runaway_speed and lot.runaway_speed_rpm and case.type is lot.type):
        return
    if bid.ternary_set:
        return
    ratio, usual = bid.runaway_speed / bid.speed, lot.runaway_speed_rpm / lot.speed_rpm
    if ratio <= 1 or abs(ratio / usual - 1) > _RUNAWAY_SPREAD:
        message = _(
            "The runaway speed is {ratio} times the rated speed, where about {usual:factor} is expected.",
            ratio=ratio,
            usual=round(usual, 1),
        )
        question = _("On which test does it rest, and does every rotating part withstand it?")
        yield Remark("runaway-ratio", "warning", message, question, "runaway_speed")


def _limits(case: BidUnderCheck) -> Iterator[Remark]:
    for item in _due(case):
        row, offered, limit = FIGURES[item.key], case.figure(item.key), case.lot.limits.get(item.key)
        if offered is None or limit is None:
            continue
        if (limit - offered if row.at_least else offered - limit) > _slack(row, limit):
            code = row.excludes or item.key.replace("_", "-")
            values = amount(offered, f"{item.kind}="), amount(limit, f"{item.kind}")
            yield beyond(code, "error" if row.excludes else "warning", item.key, item.title, *values)


def _slack(row: Figure, limit: float) -> float:
    """By how much a figure may miss its limit, since the bidder has only seen the limit rounded."""
    if row.kind in ("flow", "weeks"):  # A bid may give these in per cent, or in months.
        return ROUNDING * limit
    if not row.excludes or row.kind == "efficiency":
        return abs(printed(limit, row.kind or "number") - limit) + 1e-9 * limit
    return 0.5 if row.kind == "speed" else max(_CENTIMETRE if row.kind == "head" else 0.0, limit / 2000)


def _missing(case: BidUnderCheck) -> Iterator[Remark]:
    excused = {one.key for one in case.offer.unread}
    # Without a form or an issued revision, nothing shows that the bidder was asked for the newer guarantees.
    if not (case.offer.form or case.record.is_issued):
        excused |= {key for key, row in FIGURES.items() if row.since > 1}
    titles = [
        item.title
        for item in _due(case)
        if case.binds(item)
        and not (FIGURES[item.key].essential or item.key in excused)
        and attrgetter(item.key)(case.bid) is None
        and case.figure(item.key) is None
    ]
    if titles:
        message = _("No guarantee is given for: {items}.", items=in_a_row(titles))
        yield Remark("incomplete", "warning", message, _("State the guaranteed values."))


def _due(case: BidUnderCheck) -> list[Item]:
    """The lines of the schedule, without the lowest flow for a machine that has only one."""
    return [item for item in case.items if not (item.key == "min_flow" and case.guarantees[0].one_flow)]
