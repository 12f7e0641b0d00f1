"""Takes the ranked bids; returns what the Owner should know before the award."""

import math
from collections.abc import Collection, Sequence
from statistics import median

from specgen.core.messages import Message, _
from specgen.core.notebook import Finding, Notebook
from specgen.tender.evaluation.checks.efficiency import worth_of_better_efficiency
from specgen.tender.evaluation.examining import ExaminedBid
from specgen.tender.evaluation.levelling import worth_of_open_figures
from specgen.tender.evaluation.results import RankedBid
from specgen.tender.issued.basis import Basis
from specgen.tender.terms.terms import Terms

_LOW_PRICE = 0.65  # ours: of the median of the other bids


def standing(bid: RankedBid) -> tuple[float, float]:
    """What a bid is ranked by: its evaluated price, and in a tie its total price."""
    total = sum(step.amount for step in bid.steps if step.code in ("offered", "answers"))
    return round(bid.evaluated_price or 0, 2), round(total, 2)


def undecided(bids: Sequence[RankedBid], pivotal: Collection[str]) -> tuple[str, ...]:
    """The bids whose open matters could change the winner.

    Any such matter may yet exclude the first bid or add to its price. A rival's counts only if the answer
    could bring it level, or if the rival is `pivotal`: without it, another bid would win.
    """
    first = next((bid.evaluated_price or 0 for bid in bids if bid.rank == 1), math.inf)
    rivals = [bid.examined for bid in bids if bid.compliant]
    unclear = (bid for bid in bids if bid.status == "to-clarify")
    return tuple(
        bid.bidder for bid in unclear if bid.bidder in pivotal or _at_best(bid, rivals) <= first + 0.005
    )


def _at_best(bid: RankedBid, rivals: Sequence[ExaminedBid]) -> float:
    """The evaluated price less the most that the answers could gain on the other bids.

    A gain may exceed the bid's own surcharge, since a new best figure adds to the surcharges of the others.
    """
    matters, one = bid.open_matters, bid.examined
    bearings, asked = {remark.bears_on for remark in matters}, {remark.subject for remark in matters}
    if bid.rank is None or "price" in bearings:
        return -math.inf
    gain = worth_of_open_figures(one, rivals, asked)
    if any(remark.code == "not-included" for remark in matters):
        gain += sum(step.amount for step in bid.steps if step.code == "not-included")
    stands_still = any(0 in guarantee.efficiencies for guarantee in one.guarantees)
    if "efficiency" in bearings or (stands_still and "min_flow" in asked):
        gain += sum(map(worth_of_better_efficiency, one.cases))
    return (bid.evaluated_price or 0.0) - gain


def findings_on(
    basis: Basis,
    terms: Terms,
    bids: Sequence[RankedBid],
    ranked: Sequence[RankedBid],
    improved: Sequence[Message],
) -> tuple[Finding, ...]:
    """The findings on the tender as a whole, such as a tie or a first place that cannot be proved.

    `improved` says how answers have made a bid better after the deadline.
    """
    book = Notebook()
    _basis(basis, bids, book)
    if not any(bid.compliant for bid in bids):
        book.find("no-compliant-bid", "error", _("No bid is compliant."))
    for bid in bids:
        if [one.code for one in bid.grounds] == ["late"] and not bid.examined.decided.received:
            book.warn(
                "late-by-date",
                "{bidder} is excluded only for the date on its bid. If the bid arrived in time, record its "
                "arrival in the decisions, and it is ranked.",
                bidder=bid.bidder,
            )
    for change in improved:
        book.warn(
            "improved-bid",
            "{change} Check that the rules of this procurement allow that after the deadline.",
            change=change,
        )
    if ranked:
        _ranking(terms, ranked, book)
        _first(basis, terms, ranked, book)
        _margin(terms, ranked, book)
    return tuple(book.findings)


def _basis(basis: Basis, bids: Sequence[RankedBid], book: Notebook) -> None:
    if notice := next((one for bid in bids for one in bid.findings if one.is_on_the_issue), None):
        book.find("not-as-issued", "note", notice.message)
    elif basis.record.is_issued and any(
        bid.case.offer.form and not bid.case.offer.form.is_verified for bid in bids
    ):
        book.note(
            "wording-unchecked",
            "No blank form was kept, so the wording in the forms could only be held against each other.",
        )


def _ranking(terms: Terms, ranked: Sequence[RankedBid], book: Notebook) -> None:
    if not terms.comparing.counts_efficiency:
        book.note(
            "price-alone",
            "The acceptance test does not measure the efficiency, so it does not count in the ranking.",
        )
    elif terms.value_per_point is None:
        book.warn(
            "price-alone",
            "The project gives efficiency no value, so it does not count in the ranking.",
        )
    elif terms.pumping and terms.pumping.value_per_point is None:
        book.warn(
            "price-alone",
            "The project gives no price of the energy for pumping, so the efficiency when pumping does not "
            "count in the ranking.",
        )
    if len(ranked) > 1 and standing(ranked[0]) == standing(ranked[1]):
        book.warn(
            "tie",
            "{first} and {second} are level: the Owner has to choose.",
            first=ranked[0].bidder,
            second=ranked[1].bidder,
        )
    for bid in ranked:
        codes = [(step.code, bool(step.amount)) for step in bid.steps]
        if ("not-included", False) in codes and ("adjustment", True) not in codes:
            book.warn(
                "unpriced-position",
                "{bidder} leaves out an item that no other bid prices. Add its cost as an adjustment.",
                bidder=bid.bidder,
            )


def _first(basis: Basis, terms: Terms, ranked: Sequence[RankedBid], book: Notebook) -> None:
    first, tender = ranked[0], basis.record.tender
    price = sum(step.amount for step in first.steps if step.code in ("offered", "answers", "not-included"))
    if tender.budget and price > tender.budget:
        book.warn(
            "over-budget",
            "The price of the bid that ranks first is {excess:money} above the budget.",
            excess=price - tender.budget,
        )
    if ranked[1:] and price < _LOW_PRICE * median(bid.compared_price or 0 for bid in ranked[1:]):
        book.warn(
            "low-price",
            "The bid that ranks first is far cheaper than the others. "
            "Have its scope confirmed before the award.",
        )
    if any(remark.code == "too-good" for remark in first.open_matters):
        book.warn(
            "too-good",
            "The efficiency of the bid that ranks first is in doubt. Have it proved before the award.",
        )
    cap = tender.damages.cap * price
    if terms.damages_per_point and cap < terms.damages_per_point * tender.rejection.efficiency:
        book.note(
            "damages-cap",
            "With the price of the bid that ranks first, the cap on damages is reached at a shortfall of "
            "{points:points} points, before the limit for rejection.",
            points=cap / terms.damages_per_point,
        )


def _margin(terms: Terms, ranked: Sequence[RankedBid], book: Notebook) -> None:
    """Warns where the first place rests on less efficiency than the acceptance test can tell."""
    first, value = ranked[0], terms.value_per_point
    cheaper = [bid for bid in ranked[1:] if (bid.compared_price or 0) < (first.compared_price or 0)]
    if not (cheaper and value):
        return
    margin = ((cheaper[0].evaluated_price or 0) - (first.evaluated_price or 0)) / value
    values = {"first": first.bidder, "second": cheaper[0].bidder, "margin": margin}
    measuring = [case.lot.measuring for case in first.examined.cases]
    band = 100 * (first.weighted_efficiency or 0) * max(one.efficiency_uncertainty for one in measuring)
    if not all(one.is_absolute for one in measuring):
        book.warn(
            "unproved-margin",
            "{first} is ahead of the cheaper {second} only by its efficiency, which a test of this class "
            "does not measure. Have the efficiency proved before the award, or plan a test of class C.",
            **values,
        )
    elif margin < band:
        book.warn(
            "unproved-margin",
            "With {margin:points} points less efficiency, {first} would fall behind the cheaper {second}, "
            "and the acceptance test is uncertain by {band:points} points. Ask for measured results of a "
            "like machine before the award.",
            band=band,
            **values,
        )
