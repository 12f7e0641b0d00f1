"""Takes the examined bids; returns the steps from each offered price to the one that is compared."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, TypeAlias

from specgen.core.errors import InputError
from specgen.core.messages import Text, _
from specgen.tender.evaluation.checks.commercial import not_included
from specgen.tender.evaluation.examining import ExaminedBid

# A figure that a bid leaves out is "assumed" at the worst value of its rivals.
StepCode: TypeAlias = Literal[
    "offered",
    "answers",
    "not-included",
    "adjustment",
    "pipe",
    "losses",
    "time",
    "assumed",
    "criterion",
    "efficiency",
]


@dataclass(frozen=True)
class PriceStep:
    """An amount in the currency of the tender. A bid's steps add up to its evaluated price."""

    code: StepCode
    title: Text
    amount: float


@dataclass(frozen=True)
class Pricing:
    """Brings the prices of all bids to one currency and one scope of supply."""

    currency: str | None
    rates: Mapping[str, float]
    rivals: Sequence[ExaminedBid]  # all but the excluded bids, which have no effect on the others

    def rate(self, currency: str | None) -> float | None:
        """What one unit of a currency is worth in that of the tender; None if no rate is given."""
        return 1.0 if currency in (None, self.currency) else self.rates.get(str(currency))

    def steps(self, one: ExaminedBid) -> Iterator[PriceStep]:
        """The steps before that for efficiency; none for a bid without a price. Raises `InputError`."""
        price, rate = one.bid.total, self.rate(one.bid.currency)
        if price is None or rate is None:
            return
        offered, title = one.price_before_answers or 0.0, _("Offered price")
        if one.bid.currency not in (None, self.currency):
            title = _(
                "Offered price of {currency} {price:money}, at a rate of {rate:factor=}",
                currency=one.bid.currency,
                price=offered,
                rate=rate,
            )
        yield PriceStep("offered", title, offered * rate)
        if price != offered:
            yield PriceStep("answers", _("Change by the Bidder's answers"), (price - offered) * rate)
        for position in not_included(one.cases[0]):
            highest = self.highest_price(position.key)
            title = _(
                "{item}: not included, and counted at the highest price of another bid", item=position.title
            )
            if highest is None:
                title = _("{item}: not included, and priced by no other bid", item=position.title)
            yield PriceStep("not-included", title, highest or 0.0)
        for index, adjustment in enumerate(one.decided.adjustments):
            amount, currency = adjustment.amount
            if (own_rate := self.rate(currency)) is None:
                message = (
                    f"is in {currency}; write it in the currency of the tender, or add to exchange_rates"
                )
                raise InputError(one.fault(f"adjustments.{index}.amount", message))
            yield PriceStep(
                "adjustment", _("Adjustment: {reason}", reason=adjustment.reason), amount * own_rate
            )

    def highest_price(self, key: str) -> float | None:
        """The highest price for this position among the bids that are not excluded, if any has one."""
        asked = (one.bid.prices.get(key, 0.0) * (self.rate(one.bid.currency) or 0.0) for one in self.rivals)
        return max(asked, default=0.0) or None
