"""The decisions file: what bidders answered, and what the engineer ruled. Nobody edits a bid."""

from pathlib import Path
from typing import Annotated

from pydantic import BeforeValidator, PlainValidator, PrivateAttr

from specgen.project.models.commerce import Currency, split_amount
from specgen.project.models.fields import Number, Section, Words, key, scalar, within
from specgen.project.models.shapes import ITEM_AS_LIST
from specgen.project.reading.origin import Origin
from specgen.tender.bid import Bid


def _read_signed(value: object) -> tuple[float, str | None]:
    return split_amount(scalar(value, "an amount").strip().removeprefix("+").replace("−", "-"))


class Answers(Bid):
    """Any keys of a bid. They take the place of what the bid says."""

    bidder: Words = key("Bidder", "")


class Adjustment(Section):
    """An amount that the engineer adds to a bid for the comparison alone."""

    amount: Annotated[tuple[float, str | None], PlainValidator(_read_signed)] = key(
        "Amount", help="Added to the evaluated price, in the tender's currency. It may be negative."
    )
    reason: Words = key("Reason")


class AcceptedDeviation(Section):
    """A deviation that the Owner accepts, and that goes into the contract."""

    requirement: Words = key("Requirement", help="Its identifier, or the section that the bid names.")
    reason: Words | None = key("Reason", None)


class Settlement(Section):
    """A matter that the engineer closes, with the reason."""

    finding: Words = key("Finding", help="Its name in the report, or its code for all of that kind.")
    reason: Words = key("Reason")


_Accepted = Annotated[
    AcceptedDeviation, BeforeValidator(lambda one: {"requirement": one} if isinstance(one, str) else one)
]


class BidDecisions(Section):
    """The answers of one bidder, and the engineer's rulings on its bid."""

    bidder: Words = key("Bidder", help="Its name in the ranking, or the name of the bid's file.")
    answers: Answers | None = key("Answers", None)
    complies: Annotated[tuple[Words, ...], ITEM_AS_LIST] = key(
        "Requirements now complied with", (), help="The bidder has answered, or withdrawn its deviation."
    )
    accepted_deviations: Annotated[tuple[_Accepted, ...], ITEM_AS_LIST] = key("Accepted deviations", ())
    settled: Annotated[tuple[Settlement, ...], ITEM_AS_LIST] = key("Settled matters", ())
    adjustments: Annotated[tuple[Adjustment, ...], ITEM_AS_LIST] = key("Adjustments", ())
    options: Annotated[tuple[Words, ...], ITEM_AS_LIST] = key(
        "Options that are ordered", (), help="By key or by title. They add to the contract price."
    )
    excluded: Words | None = key("Ground for exclusion", None)


class Decisions(Section):
    """The whole decisions file."""

    exchange_rates: dict[Currency, Annotated[Number, within(0, 1e6, above=True)]] = key(
        "Exchange rates", {}, help="What one unit of each currency is worth in that of the tender."
    )
    bids: tuple[BidDecisions, ...] = key("Bids", ())
    award: Words | None = key(
        "Award", None, help="The bid that gets the order. If absent, the first in rank."
    )

    _origin: Origin = PrivateAttr(default_factory=lambda: Origin(Path("decisions.yaml")))

    @property
    def origin(self) -> Origin:
        """The file and the line of each key, for error messages."""
        return self._origin

    def read_from(self, origin: Origin) -> "Decisions":
        """Notes the file from which the decisions were read, and returns them."""
        self._origin = origin
        return self
