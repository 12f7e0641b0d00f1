"""Takes a bid among its rivals; returns what the published criteria add to its price.

Those are the length of pipe, the transformer's losses, the time to the trial run and the engineer's scores.
"""

import math
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace

from specgen.core.messages import Message, _
from specgen.study.lots import of_units
from specgen.tender.evaluation.checks.remarks import BidUnderCheck
from specgen.tender.evaluation.examining import ExaminedBid, score_of
from specgen.tender.evaluation.prices import PriceStep, Pricing, StepCode
from specgen.tender.issued.record import TenderRecord

_TIMES = ("delivery", "commissioning")
_NO_LOAD = _("No-load loss of the transformer: {excess:power=} above the lowest, at {value:money} a kW")
_LOAD = _("Load loss of the transformer: {excess:power=} above the lowest, at {value:money} a kW")
_TIME = _("Time to the trial run: {excess:factor=} weeks behind the earliest, at {value:money} a week")


@dataclass(frozen=True)
class _Valued:
    """Figures whose sum is better if less, and for which the tender publishes a value."""

    code: StepCode
    keys: tuple[str, ...]
    value: float  # of one kW or one week
    title: Message  # It gets the excess and the value.


def levelling_steps(one: ExaminedBid, pricing: Pricing) -> Iterator[PriceStep]:
    """The steps of a bid that is not excluded. An excluded bid has no effect on them."""
    record = one.cases[0].record
    yield from _pipe(one, pricing)
    for figures in _valued(record):
        yield from _behind(one, pricing.rivals, figures)
    for criterion in record.tender.criteria:
        if (score := score_of(one.decided, criterion.name)) is not None:
            title = _(
                "{name}: a score of {score:percent}, with a worth of {worth:money}",
                name=criterion.name,
                score=score,
                worth=criterion.worth,
            )
            yield PriceStep("criterion", title, (1 - score) * criterion.worth)


def worth_of_open_figures(one: ExaminedBid, rivals: Sequence[ExaminedBid], asked: Collection[str]) -> float:
    """What a bid could gain at most by the figures that it leaves out, and by those `asked`.

    A time or a loss may fall to nil. A pipe may turn out the longest, and then adds to every other bid.
    """
    levelled = [case for case in one.cases if case.lot.comparing.levels_pipe]
    others = (bid.believed("pipe_length", case) for bid in rivals if bid is not one for case in bid.cases)
    is_asked = "pipe_length" in asked or "pipe_rate" in asked
    if any(is_asked or one.believed("pipe_length", case) is None for case in levelled) and any(others):
        return math.inf
    return sum(
        figures.value * _counted(one, rivals, key)
        for figures in _valued(one.cases[0].record)
        for key in figures.keys
        if key in asked or one.believed(key) is None
    )


def weeks_of(one: ExaminedBid) -> float | None:
    """The weeks from the order to the trial run; None unless the bid gives both of its times."""
    return sum(_counted(one, (), key) for key in _TIMES) if _gives(one, _TIMES) else None


def _valued(record: TenderRecord) -> list[_Valued]:
    rules = record.largest.comparing
    every = (
        _Valued("losses", ("no_load_loss",), rules.no_load_value or 0.0, _NO_LOAD),
        _Valued("losses", ("load_loss",), rules.load_value or 0.0, _LOAD),
        _Valued("time", _TIMES, record.tender.value_per_week or 0.0, _TIME),
    )
    return [one for one in every if one.value]


def _gives(one: ExaminedBid, keys: Sequence[str]) -> bool:
    return all(one.believed(key) is not None for key in keys)


def _counted(one: ExaminedBid, rivals: Sequence[ExaminedBid], key: str) -> float:
    """The bid's own figure, or else the worst that a rival gives. One that no bid gives counts for none."""
    if (own := one.believed(key)) is not None:
        return own
    return max((bid.believed(key) or 0.0 for bid in rivals), default=0.0)


def _behind(one: ExaminedBid, rivals: Sequence[ExaminedBid], figures: _Valued) -> Iterator[PriceStep]:
    def total(bid: ExaminedBid) -> float:
        return sum(_counted(bid, rivals, key) for key in figures.keys)

    if (excess := total(one) - min(map(total, rivals))) > 1e-9:
        title = replace(figures.title, values=(("excess", round(excess, 4)), ("value", figures.value)))
        if _gives(one, figures.keys):
            yield PriceStep(figures.code, title, excess * figures.value)
        else:
            yield PriceStep("assumed", _at_the_worst(title), excess * figures.value)


def _at_the_worst(step: Message) -> Message:
    return _("{step}; the bid gives no figure, so the worst of the others counts", step=step)


def _pipe(one: ExaminedBid, pricing: Pricing) -> Iterator[PriceStep]:
    """Brings each connecting pipe to the greatest length that a bid states, at the bid's own rate."""
    for index, case in enumerate(one.cases):
        sizes = slice(None) if case.stands_for_all else slice(index, index + 1)
        others = [(bid, other) for bid in pricing.rivals for other in bid.by_size[sizes]]
        own = one.believed("pipe_length", case)
        longest = max(bid.believed("pipe_length", other) or 0.0 for bid, other in others)
        if not (case.lot.comparing.levels_pipe and own and longest > own):
            continue
        stated = _price_a_metre(one, case, pricing)
        rate = max(_price_a_metre(*other, pricing) or 0.0 for other in others) if stated is None else stated
        title = _(
            "Connecting pipe: {longest:length=} in place of {own:length=}, at {rate:money} a metre",
            own=own,
            longest=longest,
            rate=rate,
        )
        title = _at_the_worst(title) if stated is None else title
        named = of_units(case.lot.numbers, title) if case.is_one_of_several else title
        yield PriceStep("pipe", named, (longest - own) * len(case.lot.numbers) * rate)


def _price_a_metre(one: ExaminedBid, case: BidUnderCheck, pricing: Pricing) -> float | None:
    """The bid's rate for pipe, or else its mean price, in the tender's currency. None if it has neither."""
    rate, numbers = pricing.rate(one.bid.currency) or 0.0, case.lot.numbers
    if case.bid.pipe_rate is not None:
        return rate * case.bid.pipe_rate
    keys = [position.key for position in case.positions if position.part == "pipe"]
    if case.is_one_of_several:
        keys = [f"pipe-{numbers[0]}"]
    price, length = sum(case.bid.prices.get(key, 0.0) for key in keys), one.believed("pipe_length", case)
    return rate * price / len(numbers) / length if price and length else None
