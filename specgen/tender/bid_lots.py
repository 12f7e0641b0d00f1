"""Takes an offer and the bidder's answers; returns the bid as it now stands, for each lot of like units."""

from collections.abc import Sequence
from dataclasses import replace

from specgen.core.errors import Fault, InputError
from specgen.tender.bid import Bid, Deviation, overlaid
from specgen.tender.bid_guarantees import is_at
from specgen.tender.decisions import BidDecisions
from specgen.tender.figures.values import OfferedPoint
from specgen.tender.form.marks import of_unit, split_unit
from specgen.tender.issued.record import LotTerms
from specgen.tender.offer import FaultAt, Offer
from specgen.tender.offered_levels import is_same_head

_PAYMENTS = "DEL-41"


def offers_by_lot(offer: Offer, lots: Sequence[LotTerms]) -> list[Offer]:
    """The offer as each lot sees it. Raises `InputError` unless it has figures for each size of unit."""
    if lots[1:] and not offer.bid.units:
        message = f"is missing; the tender has {len(lots)} sizes of unit, so list the figures of each here"
        raise InputError(offer.fault("units", message))
    entries = _entries(offer.bid, lots, offer.fault)
    return [_for_lot(offer, lots, index, entries.get(index)) for index in range(len(lots))]


def answered(
    offers: Sequence[Offer], lots: Sequence[LotTerms], decided: BidDecisions, fault: FaultAt
) -> tuple[Offer, ...]:
    """The offers of the lots, with the bidder's answers in place of what they said."""
    if decided.answers:
        given, entries = decided.answers, _entries(decided.answers, lots, fault)
        each = (
            overlaid(given, given.units[entries[at]]) if at in entries else given for at in range(len(lots))
        )
        offers = [_with_answers(*one, fault) for one in zip(offers, each, lots, strict=True)]
    names = {name.casefold() for name in decided.complies}
    return tuple(_complying(offer, names) for offer in offers)


def with_payment_as_remark(offer: Offer) -> Offer:
    """Other terms of payment are a remark on that clause, to be withdrawn or accepted like any other."""
    bid = offer.bid
    if not bid.payment:
        return offer
    remark = Deviation.model_construct(requirement=_PAYMENTS, remark=bid.payment, declared=False)
    return replace(
        offer, bid=bid.model_copy(update={"payment": None, "deviations": (*bid.deviations, remark)})
    )


def _entries(bid: Bid, lots: Sequence[LotTerms], fault: FaultAt) -> dict[int, int]:
    """The index of the entry of `units` for each lot that has one."""
    found: dict[int, int] = {}
    for index, entry in enumerate(bid.units):
        named = (at for at, lot in enumerate(lots) if entry.unit in lot.numbers)
        lot = next(named, len(lots)) if entry.unit else index
        if lot >= len(lots) or lot in found:
            numbers = ", ".join(str(one.numbers[0]) for one in lots)
            message = f"fits no further size of unit; give one entry for each of the units {numbers}"
            raise InputError(fault(f"units.{index}", message))
        found[lot] = index
    return found


def _for_lot(offer: Offer, lots: Sequence[LotTerms], index: int, entry: int | None) -> Offer:
    number, own = lots[index].numbers[0], None if entry is None else offer.bid.units[entry]

    def fault(key: str, message: str) -> Fault:
        if own is None or key.partition(".")[0] not in type(own).model_fields:
            return offer.fault(key, message)
        return offer.fault(of_unit(number, key) if offer.form else f"units.{entry}.{key}", message)

    def is_ours(key: str) -> bool:
        """What concerns no single lot goes with the first."""
        unit = split_unit(key)[0]
        return unit == number or (unit is None and index == 0)

    notes = {split_unit(key)[1]: text for key, text in offer.bid.notes.items() if is_ours(key)}
    bid = offer.bid.model_copy(update={"notes": notes})
    unread = tuple(replace(one, key=split_unit(one.key)[1]) for one in offer.unread if is_ours(one.key))
    return replace(offer, bid=overlaid(bid, own) if own else bid, fault=fault, unread=unread)


def _with_answers(offer: Offer, answers: Bid, lot: LotTerms, fault: FaultAt) -> Offer:
    # A price of nil in the answers confirms a nil or a blank.
    if free := [key for key, price in answers.prices.items() if price == 0]:
        prices = {key: price for key, price in answers.prices.items() if key not in free}
        unpriced = answers.unpriced | dict.fromkeys(free, "included")
        answers = answers.model_copy(update={"prices": prices, "unpriced": unpriced})
    before, positions = offer.bid, {*answers.prices, *answers.unpriced}
    keys = {*answers.model_fields_set, *positions, *(f"prices.{key}" for key in positions)}
    keys |= {f"pumping.{name}" for name in answers.pumping.model_fields_set}
    kept = {
        name: {key: value for key, value in getattr(before, name).items() if key not in keys}
        for name in ("prices", "unpriced", "qualified", "notes")
    }
    bid = overlaid(before.model_copy(update=kept), answers)
    changes: dict[str, object] = {
        name: _with_points(before.tables.get(name, ()), rows, lot.flow_m3s)
        for name, rows in answers.tables.items()
    }
    currency, amounts = before.currency or lot.currency or answers.currency, answers.keys_with_money
    if answers.currency in (None, currency) or not amounts:
        changes["price"] = _total(before, bid) if answers.price is None else answers.price
    elif left := [key for key in before.keys_with_money if key not in keys]:
        message = f"is in {answers.currency}, and the bid in {currency}; write the amounts in {currency}"
        raise InputError(fault(amounts[0], f"{message}, or also answer {', '.join(left)}"))
    else:  # The bid is priced anew, and its signed total says nothing of the new one.
        changes["price"] = answers.price
    unread = tuple(one for one in offer.unread if one.key not in keys)
    offer = replace(offer, bid=bid.model_copy(update=changes), unread=unread, submitted=before)
    return with_payment_as_remark(offer)


def _total(before: Bid, after: Bid) -> float | None:
    """The signed total, with what the answers add. Prices that only explain that total add nothing."""
    if before.price is None:
        return None
    rest = before.price - before.sum_of_items  # For a lump sum, this is all of it.
    if abs(rest) >= 1 and abs(before.price - after.sum_of_items) < 1:
        return before.price
    if rest >= 1:  # It holds the items that had no price.
        prices = {
            key: price
            for key, price in after.prices.items()
            if before.prices.get(key) or key in before.left_out
        }
        after = after.model_copy(update={"prices": prices})
    further_discount = (1 - (after.discount_share or 0)) / (1 - (before.discount_share or 0))
    return round(after.sum_of_items + rest * further_discount, 2)


def _with_points(
    old: Sequence[OfferedPoint], new: Sequence[OfferedPoint], flow: float
) -> tuple[OfferedPoint, ...]:
    def replaces(answer: OfferedPoint, row: OfferedPoint) -> bool:
        if not is_at(row.flow.share(flow), answer.flow.share(flow)):
            return False
        # A row without a head stays beside an answer for one head, since it holds for the others too.
        return answer.head is None or (row.head is not None and is_same_head(row.head, answer.head))

    return (*(row for row in old if not any(replaces(answer, row) for answer in new)), *new)


def _complying(offer: Offer, names: set[str]) -> Offer:
    left = tuple(
        one for one in offer.bid.deviations if (one.requirement or one.section or "").casefold() not in names
    )
    return replace(
        offer,
        bid=offer.bid.model_copy(update={"deviations": left}),
        answered=None
        if offer.answered is None or "all" in names
        else offer.answered | set(map(str.upper, names)),
        unread=tuple(one for one in offer.unread if one.key.casefold() not in names),
    )
