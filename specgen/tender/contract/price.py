"""Takes a bid after the decisions; returns its options, and its price with those that are ordered."""

from collections.abc import Iterator

from specgen.core.errors import InputError
from specgen.core.messages import Text
from specgen.tender.evaluation.checks.remarks import BidUnderCheck
from specgen.tender.evaluation.examining import ExaminedBid
from specgen.tender.issued.basis import is_same


def contract_price(one: ExaminedBid) -> float | None:
    """The price with the ordered options, in the currency of the bid."""
    price = one.bid.total
    return price and price + sum(amount for _title, amount in ordered_options(one))


def ordered_options(one: ExaminedBid) -> list[tuple[Text, float]]:
    """The title and price of each option that the decisions order. Raises `InputError` for an unknown one."""
    known, ordered = list(priced_options(one.cases[0])), dict[tuple[Text, float], None]()
    for index, name in enumerate(one.decided.options):
        found = [(title, price) for key, title, price in known if name == key or is_same(name, str(title))]
        if len(found) != 1:
            names = "; ".join(str(title) for _key, title, _price in known) or "it has none"
            message = f"is no priced option of the bid; add a price to the answers, or name another ({names})"
            raise InputError(one.fault(f"options.{index}", message))
        ordered[found[0]] = None
    return list(ordered)


def priced_options(case: BidUnderCheck) -> Iterator[tuple[str, Text, float]]:
    """The key, title and price of each option that the bid prices. A bidder's own option has no key."""
    prices = case.bid.prices | {key: 0.0 for key, word in case.bid.unpriced.items() if word == "included"}
    yield from (
        (one.key, one.title, prices[one.key]) for one in case.positions if one.optional and one.key in prices
    )
    yield from (("", line.title, line.price) for line in case.bid.own_options if line.price is not None)
