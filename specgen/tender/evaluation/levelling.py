"""Takes a bid among its rivals; returns what the published criteria add to its price.

Those are the length of pipe, the transformer's losses, the time to the trial run and the engineer's scores.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from specgen.core.messages import Message, _
from specgen.study.lots import of_units
from specgen.tender.evaluation.checks.remarks import BidUnderCheck
from specgen.tender.evaluation.examining import ExaminedBid, score_of
from specgen.tender.evaluation.prices import PriceStep, Pricing, StepCode

_TIMES = ("delivery", "commissioning")
_NO_LOAD = _("No-load loss of the transformer: {excess:power=} above the lowest, at {value:money} a kW")
_LOAD = _("Load loss of the transformer: {excess:power=} above the lowest, at {value:money} a kW")
_TIME = _("Time to the trial run: {excess:factor=} weeks behind the earliest, at {value:money} a week")


def levelling_steps(one: ExaminedBid, pricing: Pricing) -> Iterator[PriceStep]:
    """The steps of a bid that is not excluded. An excluded bid has no effect on them."""
    record, rivals = one.cases[0].record, pricing.rivals
    rules, tender = record.largest.comparing, record.tender
    yield from _pipe(one, rivals, pricing.rate(one.bid.currency) or 0.0)
    yield from _behind(one, rivals, "losses", ("no_load_loss",), rules.no_load_value, _NO_LOAD)
    yield from _behind(one, rivals, "losses", ("load_loss",), rules.load_value, _LOAD)
    yield from _behind(one, rivals, "time", _TIMES, tender.value_per_week, _TIME)
    for criterion in tender.criteria:
        if (score := score_of(one.decided, criterion.name)) is not None:
            title = _(
                "{name}: a score of {score:percent}, with a worth of {worth:money}",
                name=criterion.name,
                score=score,
                worth=criterion.worth,
            )
            yield PriceStep("criterion", title, (1 - score) * criterion.worth)


def weeks_of(one: ExaminedBid) -> float | None:
    """The weeks from the order to the trial run; None unless the bid gives both of its times."""
    return _sum_of(one, _TIMES)


def _sum_of(one: ExaminedBid, keys: Sequence[str]) -> float | None:
    values = [value for key in keys if (value := _believed(one, one.cases[0], key)) is not None]
    return sum(values) if len(values) == len(keys) else None


def _believed(one: ExaminedBid, case: BidUnderCheck, key: str) -> float | None:
    """A figure of the bid, unless it looks like another unit and would distort the steps of all bids."""
    doubts = (remark for remark in one.findings if remark.code == "implausible" and remark.settled is None)
    return None if any(remark.subject == key for remark in doubts) else case.figure(key)


def _behind(
    one: ExaminedBid,
    rivals: Sequence[ExaminedBid],
    code: StepCode,
    keys: Sequence[str],
    value: float | None,
    title: Message,
) -> Iterator[PriceStep]:
    """The step for figures whose sum is better if less. `title` gets the excess and the value of its unit."""
    known, own = [found for bid in rivals if (found := _sum_of(bid, keys)) is not None], _sum_of(one, keys)
    excess = (max(known) if own is None else own) - min(known) if known else 0.0
    if not value or excess <= 1e-9:
        return
    title = replace(title, values=(("excess", round(excess, 4)), ("value", value)))
    if own is None:
        code = "assumed"
        title = _("{step}; the bid gives no figure, so the worst of the others counts", step=title)
    yield PriceStep(code, title, excess * value)


def _pipe(one: ExaminedBid, rivals: Sequence[ExaminedBid], rate: float) -> Iterator[PriceStep]:
    """Brings each connecting pipe to the greatest length that a bid states, at the bid's own rate."""
    for index, case in enumerate(one.cases):
        own = _believed(one, case, "pipe_length")
        if not (case.lot.comparing.levels_pipe and own):
            continue
        longest = max(_believed(bid, bid.by_size[index], "pipe_length") or 0.0 for bid in rivals)
        count, numbers = len(case.lot.numbers), case.lot.numbers
        keys = (
            [f"pipe-{numbers[0]}"]
            if case.is_one_of_several
            else [p.key for p in case.positions if p.part == "pipe"]
        )
        per_metre = case.bid.pipe_rate
        if per_metre is None:
            per_metre = sum(case.bid.prices.get(key, 0.0) for key in keys) / count / own
        if longest > own:
            title = _(
                "Connecting pipe: {longest:length=} in place of {own:length=}, at {rate:money} a metre",
                own=own,
                longest=longest,
                rate=per_metre * rate,
            )
            named = of_units(numbers, title) if case.is_one_of_several else title
            yield PriceStep("pipe", named, (longest - own) * count * per_metre * rate)
