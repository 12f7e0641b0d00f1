"""The decisions file: what bidders answered, and what the engineer ruled. Nobody edits a bid."""

from pathlib import Path
from typing import Annotated, Self

from pydantic import BeforeValidator, PlainValidator, PrivateAttr, model_validator

from specgen.project.models.commerce import Currency, Duration, split_amount
from specgen.project.models.fields import (
    Appointment,
    Count,
    Date,
    KeyFault,
    Number,
    Section,
    Share,
    Switch,
    Words,
    key,
    scalar,
    within,
)
from specgen.project.models.shapes import ITEM_AS_LIST
from specgen.project.reading.origin import Origin
from specgen.tender.bid import Bid
from specgen.tender.negotiated import Agreed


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


class Question(Section):
    """A question that the engineer put to one bidder, with the answer. No other bidder sees it."""

    asked: Date = key("Date of the question")
    question: Words = key("Question")
    answered: Date | None = key("Date of the answer", None)
    answer: Words | None = key("Answer", None, help="In words. A figure that changes also goes into answers.")

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if self.answer and not self.answered:
            raise KeyFault("answered", "is missing; add the date of the answer")
        if self.answered and self.answered < self.asked:
            raise KeyFault("answered", f"lies before the question; write {self.asked} or later")
        return self


class Defect(Section):
    """A minor defect that does not delay taking over."""

    defect: Words = key("Defect")
    due: Date | None = key("To be made good by", None)


_Defect = Annotated[Defect, BeforeValidator(lambda one: {"defect": one} if isinstance(one, str) else one)]


class TakingOver(Section):
    """The taking over of some or all of the units on one day."""

    date: Date = key("Date of taking over")
    units: Annotated[tuple[Count, ...], ITEM_AS_LIST] = key(
        "Units", (), help="Their numbers. If absent, all."
    )
    delivered: Date = key("Date of complete delivery")
    extension: Duration | None = key(
        "Extension of the times", None, help="All the delay for which the Supplier is not at fault."
    )
    defects: Annotated[tuple[_Defect, ...], ITEM_AS_LIST] = key("Defects", ())

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if self.date < self.delivered:
            raise KeyFault("date", f"lies before the delivery; write {self.delivered} or later")
        return self


_Accepted = Annotated[
    AcceptedDeviation, BeforeValidator(lambda one: {"requirement": one} if isinstance(one, str) else one)
]


class BidDecisions(Section):
    """The answers of one bidder, and the engineer's rulings on its bid."""

    bidder: Words = key("Bidder", help="Its name in the ranking, or the name of the bid's file.")
    answers: Answers | None = key("Answers", None)
    complies: Annotated[tuple[Words, ...], ITEM_AS_LIST] = key(
        "Requirements now complied with",
        (),
        help="The bidder has answered, or withdrawn its deviation. all answers those that are left open.",
    )
    accepted_deviations: Annotated[tuple[_Accepted, ...], ITEM_AS_LIST] = key("Accepted deviations", ())
    settled: Annotated[tuple[Settlement, ...], ITEM_AS_LIST] = key("Settled matters", ())
    adjustments: Annotated[tuple[Adjustment, ...], ITEM_AS_LIST] = key("Adjustments", ())
    scores: dict[str, Share] = key("Scores", {}, help="For each of tender.criteria, by its name: 0 to 100 %.")
    replaces: Annotated[tuple[Words, ...], ITEM_AS_LIST] = key(
        "Replaced bids", (), help="The files of this bidder's earlier bids, which no longer hold."
    )
    options: Annotated[tuple[Words, ...], ITEM_AS_LIST] = key(
        "Options that are ordered", (), help="By key or by title. They add to the contract price."
    )
    excluded: Words | None = key("Ground for exclusion", None, help="The letter of exclusion prints it.")
    received: Appointment | None = key("Arrival of the bid", None, example="2027-04-30 10:15")
    questions: Annotated[tuple[Question, ...], ITEM_AS_LIST] = key("Questions and answers", ())
    admitted: Switch = key(
        "Admitted", False, help="You have checked the arrival, signature, security and qualification."
    )
    agreed: Agreed | None = key("Agreed terms", None, help="The keys of tender that the parties changed.")


class Decisions(Section):
    """The whole decisions file."""

    exchange_rates: dict[Currency, Annotated[Number, within(0, 1e6, above=True)]] = key(
        "Exchange rates", {}, help="What one unit of each currency is worth in that of the tender."
    )
    bids: tuple[BidDecisions, ...] = key("Bids", ())
    award: Words | None = key(
        "Award", None, help="The bid that gets the order. If absent, the first in rank."
    )
    award_reason: Words | None = key(
        "Ground for the award", None, help="For a bid that does not rank first alone. The letters print it."
    )
    award_date: Date | None = key(
        "Date of the order", None, help="The times run from it. If absent, the day of the last signature."
    )
    notice_date: Date | None = key(
        "Date of the letters", None, help="If bidders are told before the order. If absent, award_date."
    )
    objections: Words | None = key(
        "Objections to the award", None, help="Where and by when a bidder may object. The letters print it."
    )
    taking_over: Annotated[tuple[TakingOver, ...], ITEM_AS_LIST] = key("Taking over", ())

    _origin: Origin = PrivateAttr(default_factory=lambda: Origin(Path("decisions.yaml")))

    @property
    def origin(self) -> Origin:
        """The file and the line of each key, for error messages."""
        return self._origin

    def read_from(self, origin: Origin) -> "Decisions":
        """Notes the file from which the decisions were read, and returns them."""
        self._origin = origin
        return self
