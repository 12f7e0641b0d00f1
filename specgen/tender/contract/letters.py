"""Takes the evaluation and the award; returns what each bidder is told, and nothing that it may not know.

A bidder learns all about its own bids. Of the winning bid it learns the name, in which respects it was
ahead, and its price only if that was read out at the opening. A surcharge against the best bid is withheld
where only one rival is ranked, whose figure it would give away.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Literal

from specgen.core.messages import Text, _
from specgen.tender.decisions import Decisions
from specgen.tender.evaluation.advice import standing
from specgen.tender.evaluation.results import Evaluation, RankedBid
from specgen.tender.issued.basis import is_same

_SHORTEST_NAME = 3  # A shorter one, such as A, cannot be told from a word.
_OF_THE_PRICE = ("offered", "answers", "not-included", "pipe")
# The evaluation's own titles of these steps give figures of other bids.
_AGAINST_RIVALS = {
    "pipe": _("Levelling of the length of the connecting pipe"),
    "losses": _("Surcharge for the losses of the transformer"),
    "time": _("Surcharge for the time to the trial run"),
    "assumed": _("Surcharge for figures that the bid does not give"),
    "efficiency": _("Surcharge for efficiency, at the published value of a point"),
}


@dataclass(frozen=True)
class LostBid:
    """Why one of the addressee's bids did not get the order."""

    reference: str | None
    offered_price: float | None
    rank: int | None
    grounds: tuple[Text, ...]  # for exclusion
    open_matters: tuple[Text, ...]  # that kept it from being ranked
    steps: tuple[tuple[Text, float | None], ...]  # None withholds an amount that would show a rival's figure
    evaluated_price: float | None
    weighted_efficiency: float | None
    behind_in: tuple[Text, ...]  # the respects in which the winning bid is ahead
    ranks_higher: bool  # than the winning bid, or level with it
    loses_a_tie: bool  # The evaluated prices are equal, and its total price is the higher.


@dataclass(frozen=True)
class Notice:
    """What one firm is told of the award, on all its bids together."""

    kind: Literal["award", "regret", "exclusion"]
    bidder: str
    contact: str | None
    dated: date | None
    order_date: date | None
    lost: tuple[LostBid, ...]
    winner: str
    winning_price: tuple[str | None, float] | None  # with its currency
    received: int  # the number of bids, and of those that were ranked
    ranked: int
    currency: str | None  # of the comparison
    reason: str | None  # for an award that does not follow from the ranking alone
    objections: str | None


def notices_of(evaluation: Evaluation, winner: RankedBid, decisions: Decisions) -> list[Notice]:
    """Returns one notice for each firm that has bid."""
    firms: dict[str, list[RankedBid]] = {}
    received = [bid for bid in evaluation.in_order if all(one.code != "replaced" for one in bid.grounds)]
    for bid in received:
        name = bid.examined.bid.bidder
        firms.setdefault(next((one for one in firms if is_same(one, name)), name), []).append(bid)
    was_read_out, notices = winner.case.record.tender.public_opening, []
    for name, bids in firms.items():
        has_won = any(bid is winner for bid in bids)
        rivals = [one for one in firms if one != name and not is_same(one, winner.examined.bid.bidder)]
        compared = [one for one in firms if one != name and any(bid.rank for bid in firms[one])]
        notices.append(
            Notice(
                kind="award" if has_won else "regret" if any(bid.compliant for bid in bids) else "exclusion",
                bidder=name,
                contact=bids[0].examined.bid.contact,
                dated=decisions.notice_date or decisions.award_date,
                order_date=decisions.award_date,
                lost=tuple(
                    _lost(bid, winner, rivals, len(compared) == 1) for bid in bids if bid is not winner
                ),
                winner=winner.examined.bid.bidder,
                winning_price=(winner.offered_currency, winner.offered_price)
                if was_read_out and winner.offered_price
                else None,
                received=len(received),
                ranked=len(evaluation.ranking),
                currency=evaluation.currency,
                reason=decisions.award_reason and _without(rivals, decisions.award_reason),
                objections=decisions.objections,
            )
        )
    return notices


def _lost(bid: RankedBid, winner: RankedBid, rivals: Sequence[str], has_one_rival: bool) -> LostBid:
    own, ruled = bid.examined.bid, bid.examined.decided.excluded
    grounds: list[Text] = [one.message for one in bid.grounds if one.code != "excluded"]
    steps = tuple(_steps(bid, rivals, has_one_rival)) if bid.rank else ()
    place, winning = standing(bid), standing(winner)
    return LostBid(
        reference=own.offer,
        offered_price=bid.offered_price,
        rank=bid.rank,
        grounds=(*([_without(rivals, ruled)] if ruled else []), *grounds),
        open_matters=() if bid.rank or bid.grounds else tuple(one.message for one in bid.open_matters),
        steps=steps,
        evaluated_price=None if any(amount is None for _title, amount in steps) else bid.evaluated_price,
        weighted_efficiency=bid.weighted_efficiency,
        behind_in=tuple(_behind_in(bid, winner)),
        ranks_higher=bool(bid.rank) and place <= winning,
        loses_a_tie=place[0] == winning[0] and place > winning,
    )


def _steps(bid: RankedBid, rivals: Sequence[str], has_one_rival: bool) -> Iterator[tuple[Text, float | None]]:
    reasons = (one.reason for one in bid.examined.decided.adjustments)
    for step in bid.steps:
        if step.code == "adjustment":
            yield _("Adjustment: {reason}", reason=_without(rivals, next(reasons))), step.amount
        elif step.code not in _AGAINST_RIVALS:
            yield step.title, None if step.code == "not-included" and step.amount else step.amount
    for code, title in _AGAINST_RIVALS.items():
        if amount := sum(step.amount for step in bid.steps if step.code == code):
            yield title, None if has_one_rival else amount


def _behind_in(bid: RankedBid, winner: RankedBid) -> Iterator[Text]:
    def amounts(one: RankedBid) -> tuple[float, float, float]:
        price = sum(step.amount for step in one.steps if step.code in _OF_THE_PRICE)
        return price, one.surcharge or 0.0, (one.compared_price or 0.0) - price

    respects = (
        _("the price for the same scope"),
        _("the efficiency"),
        _("the other criteria and adjustments"),
    )
    for respect, own, theirs in zip(respects, amounts(bid), amounts(winner), strict=True):
        if own > theirs + 0.005:
            yield respect


def _without(names: Sequence[str], text: str) -> str:
    """The engineer's words, without the names of the other losers."""
    for name in sorted((one for one in names if len(one) >= _SHORTEST_NAME), key=len, reverse=True):
        text = re.sub(rf"(?<!\w){re.escape(name)}(?!\w)", "[…]", text, flags=re.IGNORECASE)
    return text
