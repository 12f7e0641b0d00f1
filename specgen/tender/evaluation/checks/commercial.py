"""Holds a bid against the terms of the tender: its prices, times and deviations."""

import re
from collections.abc import Iterator
from dataclasses import replace

from specgen.core.messages import Text, _
from specgen.tender.bid import Deviation
from specgen.tender.evaluation.checks.remarks import (
    CHANGES_NOTHING,
    WHICH_BINDS,
    BidUnderCheck,
    Remark,
    beyond,
    in_a_row,
)
from specgen.tender.terms.positions import Position

_MOST_LISTED = 12
_IDENTIFIER = re.compile(r"\b([A-Z]{3})[ –-]?(\d+)\b")
_TOKEN, _TOKEN_SHARE = 1000.0, 0.001  # ours: an amount below both, the second of the total, is queried


def check(case: BidUnderCheck) -> Iterator[Remark]:
    """Checks the prices and times, and turns each deviation into a finding."""
    bid = case.bid
    yield from _price(case)
    yield from _positions(case)
    yield from _tokens(case)
    yield from _times(case)
    for one in bid.deviations:
        yield replace(_deviation(case, one), about=subject_of(one), words=one.remark or "")
    yield from _unanswered(case)


def not_included(case: BidUnderCheck, *, optional: bool = False) -> list[Position]:
    """The positions of the total, or else the options, that the bid leaves out or has no price for yet."""
    return [one for one in case.positions if one.optional == optional and one.key in case.bid.left_out]


def subject_of(deviation: Deviation) -> str:
    """The requirement or section that a deviation names; empty if it names none."""
    return deviation.requirement or deviation.section or ""


def is_mandatory(case: BidUnderCheck, subject: str) -> bool:
    """Whether the subject of a deviation names a requirement that allows none, however it is typed."""
    named = {subject.upper(), *(f"{one[1]}-{one[2]:0>2}" for one in _IDENTIFIER.finditer(subject.upper()))}
    return not named.isdisjoint(case.record.tender.mandatory)


def _price(case: BidUnderCheck) -> Iterator[Remark]:
    bid, currency = case.bid, case.record.tender.currency
    if bid.total is None:
        yield Remark("missing-price", "error", _("The bid gives no price."), _("State the prices."), "price")
        return
    if currency and bid.currency and bid.currency != currency:
        message = _("The price is in {theirs}, not in {ours}.", theirs=bid.currency, ours=currency)
        yield Remark("currency", "error", message, _("State the prices in {ours}.", ours=currency))
    total = bid.sum_of_items
    signed = case.offer.submitted or bid
    if not signed.is_itemised and signed.price and _blank(case):
        # The items of a lump sum are not all known, so there is nothing to add up.
        if signed.discount or signed.discount_share:
            message = _("The bid gives a total and a discount, and no items from which to take it.")
            question = _("Is the discount already taken off the total?")
            yield Remark("discount", "warning", message, question, bears_on="price")
    elif bid.price and total and abs(bid.price - total) >= 1:
        message = _(
            "The items add up to {total:money}, and the price is {price:money}.",
            total=total,
            price=bid.price,
        )
        yield Remark(
            "price-sum", "warning", message, WHICH_BINDS, bears_on="price" if total < bid.price else ""
        )


def _positions(case: BidUnderCheck) -> Iterator[Remark]:
    bid, positions = case.bid, case.positions
    given = {*bid.prices, *bid.unpriced}
    if strays := tuple(sorted(given - {line.key for line in positions})):
        message = _("These prices belong to no item of the schedule: {keys}.", keys=strays)
        yield Remark("unknown-position", "warning", message, _("Which of them does the total include?"))
    if bid.total and not bid.is_itemised:
        message = _("The bid gives a total, and no price for any item.")
        question = _("Break the total down into the items of the schedule.")
        yield Remark("missing-position", "warning", message, question)
    elif bid.is_itemised and (blank := _blank(case)):
        message = _("These items have no price: {numbers}.", numbers=in_a_row(blank))
        yield Remark("missing-position", "warning", message, _("Confirm that the total includes them."))
    for line in not_included(case):
        message = _("{item}: this item is not included in the price.", item=line.title)
        yield Remark("not-included", "warning", message, _("What is its price?"), line.key)
    for number, own in enumerate(bid.own_items, start=1):
        if own.price is None:
            message = _("{item}: this item is not included in the price.", item=own.title)
            yield Remark("own-item", "warning", message, _("What is its price?"), str(number))
    if held := [line.title for line in not_included(case, optional=True)]:
        message = _("These options have no price: {items}.", items=in_a_row(held))
        yield Remark("option-unpriced", "note", message)


def _blank(case: BidUnderCheck) -> list[Text]:
    """The titles of the items that have neither a price above nil nor any words in its place."""
    given = {*case.bid.unpriced, *(key for key, price in case.bid.prices.items() if price)}
    given |= {one.key.removeprefix("prices.") for one in case.offer.unread}
    return [line.title for line in case.positions if not line.optional and line.key not in given]


def _tokens(case: BidUnderCheck) -> Iterator[Remark]:
    """Amounts so small that they may be thousands, or a percentage."""
    bid, total = case.bid, case.bid.total or 0.0
    least = min(_TOKEN, _TOKEN_SHARE * total)
    amounts = {f"prices.{one.key}": bid.prices.get(one.key) for one in case.positions if not one.optional}
    small = {key: price for key, price in amounts.items() if price and price < least}
    small |= {"price": total} if 0 < total < _TOKEN else {}
    small |= {"discount": bid.discount} if bid.discount and bid.discount < min(least, 100) else {}
    for key, price in small.items():
        message = _("{item}: an amount of {price:cents} is not plausible.", item=case.title(key), price=price)
        question = _("State the full amount, not thousands or a percentage.")
        yield Remark("implausible", "warning", message, question, key, bears_on="price")


def _times(case: BidUnderCheck) -> Iterator[Remark]:
    for key, longest in case.record.times.items():
        offered = getattr(case.bid, key)
        if offered and offered.days > longest.days + 0.5:
            yield beyond("delivery", "warning", key, case.title(key), offered, longest)


def _deviation(case: BidUnderCheck, deviation: Deviation) -> Remark:
    name, which = subject_of(deviation), _("Which requirement is meant?")
    reason = (
        _("Reason: “{remark}”", remark=deviation.remark) if deviation.remark else _("No reason is given.")
    )
    values = {"name": name, "remark": reason}
    question = _("Do you withdraw the deviation, at the offered price?")
    if deviation.declared and is_mandatory(case, name):
        message = _("The bid deviates from {name}, which allows no deviation. {remark}", **values)
        return Remark("mandatory-deviation", "error", message, question, name)
    if not name:
        message = _("The bid deviates without naming a requirement. {remark}", **values)
        return Remark("deviation", "warning", message, which)
    if deviation.requirement and name not in case.requirements and not case.offer.asks_about(name):
        message = _("The bid remarks on {name}, which this specification lacks. {remark}", **values)
        return Remark("deviation", "warning", message, which, name)
    if not deviation.declared:
        message = _("The bid remarks on {name} without declaring a deviation. {remark}", **values)
        return Remark("remark", "warning", message, CHANGES_NOTHING, name)
    message = _("The bid deviates from {name}. {remark}", **values)
    return Remark("deviation", "warning", message, question, name)


def _unanswered(case: BidUnderCheck) -> Iterator[Remark]:
    answered, form = case.offer.answered, case.offer.form
    if answered is None or case.bid.complies:
        return
    due = case.requirements
    if form and not case.record.wording:
        due = (*form.rows_of("requirement"), *case.record.tender.mandatory)
    answered |= {subject_of(one) for one in case.bid.deviations}
    names = tuple(name for name in dict.fromkeys(due) if name not in answered)
    if len(names) > _MOST_LISTED:
        message = _("{count} requirements have no answer, from {first} on.", count=len(names), first=names[0])
    else:
        message = _("These requirements have no answer: {names}.", names=names)
    if names:
        question = _("Confirm that you comply with all of them, or state each deviation.")
        yield Remark("unanswered", "warning", message, question)
