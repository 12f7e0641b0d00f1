"""The parts of `tender` that make it a contract: conditions, payment milestones and who may bid with what."""

from typing import Annotated, Self

from pydantic import AfterValidator, model_validator

from specgen.project.models.commerce import Duration, Money, period
from specgen.project.models.fields import (
    Choice,
    Count,
    KeyFault,
    Percent,
    Section,
    Share,
    Switch,
    Words,
    key,
    within,
)
from specgen.project.models.machine import MachineType


class Profile(Choice):
    SHORT = "short"
    STANDARD = "standard"
    FULL = "full"


class Instrument(Choice):
    """What the sums for delay and shortfall are in law."""

    LIQUIDATED_DAMAGES = "liquidated-damages"
    PENALTY = "penalty"


class GivenMilestone(Section):
    due: Words = key(
        "Event",
        help="order, drawings, materials, works-test, delivery, erection, taking-over, acceptance, or your "
        "own words.",
    )
    share: Annotated[Percent, within(0, 1, "%", above=True)] = key("Share of the price")


def _whole_price(milestones: tuple[GivenMilestone, ...]) -> tuple[GivenMilestone, ...]:
    total = sum(one.share for one in milestones)
    if abs(total - 1) > 1e-6:
        raise ValueError(f"the shares add up to {100 * total:g} %; make them add up to 100 %")
    return milestones


Milestones = Annotated[tuple[GivenMilestone, ...], AfterValidator(_whole_price)]


class Conditions(Section):
    standard: Words | None = key(
        "Standard conditions",
        None,
        help="The name and edition of a set that takes the place of specgen's general conditions.",
    )
    advance_guarantee: Switch = key("Guarantee for payments before delivery", True)
    performance_bond: Share = key("Performance bond", 0.1, help="Of the price.")
    liability_cap: Annotated[Percent, within(0.01, 10, "%")] = key(
        "Cap on liability", 1.0, help="Of the price."
    )
    retention_of_title: Switch = key(
        "Retention of title",
        True,
        help="Until the price due on taking over is paid. Else title passes on delivery.",
    )
    completion_cap: Share = key(
        "Cap on the added cost of completion", 0.2, help="Of the price, after termination for a cause."
    )
    insurance: Money | None = key("Least cover of the liability insurance", None, example="5000000")
    late_interest: Annotated[Percent, within(0, 0.5, "%")] = key(
        "Interest on late payment", 0.05, help="A year."
    )
    price_hold: Duration = key("Delay by the owner for which prices stay fixed", period(6, "month"))
    price_index: Words | None = key(
        "Price adjustment", None, help="The index or formula. If absent, the prices are fixed."
    )
    warranty_extension: Duration = key("Longest extension of the warranty by repairs", period(12, "month"))
    approval: Duration = key("Time for the owner to approve drawings", period(3, "week"))
    change_quote: Duration = key("Time to quote for a change", period(2, "week"))
    suspension: Duration = key("Longest suspension", period(6, "month"))
    cure: Duration = key("Time to remedy a breach", period(30, "day"))
    longest_delay: Duration | None = key(
        "Delay that allows termination", None, help="If absent, that at which the sum for delay is capped."
    )
    cancellation_fee: Share = key(
        "Fee for termination without cause", 0.05, help="Of the price of the work that is not done."
    )
    force_majeure: Duration = key("Force majeure that allows termination", period(6, "month"))
    confidentiality: Duration = key("Term of confidentiality", period(5, "year"))
    negotiation: Duration = key("Time to settle a dispute amicably", period(30, "day"))
    court: Words | None = key("Competent court", None, help="If absent, that which the key law names.")
    arbitration: Words | None = key("Arbitration", None, help="Rules and seat. If absent, the courts decide.")
    sales_convention: Switch = key("UN sales convention applies", False)

    @model_validator(mode="after")
    def _one_forum(self) -> Self:
        if self.court and self.arbitration:
            raise KeyFault("court", "cannot go with arbitration, which takes its place; keep one of the two")
        return self


class Lender(Section):
    """A development bank. specgen knows no bank's rules: each is a document that the project names."""

    name: Words | None = key("Name", None, example="Example Development Bank")
    rules: Words | None = key("Procurement rules", None, help="Their title and edition.")
    eligibility: Words | None = key("Eligibility of firms and goods", None, help="In words, or a document.")
    integrity: Words | None = key("Rules against fraud and corruption", None, help="Their title and edition.")
    safeguards: Words | None = key("Environmental and social rules", None, help="Their title and edition.")
    audit: Duration | None = key("Time for which records stay open to audit", None, example="5 years")


class Qualification(Section):
    reference_age: Duration = key("Greatest age of a reference plant", period(15, "year"))
    reference_size: Annotated[Percent, within(0.01, 1, "%")] = key(
        "Least head and output of a reference plant", 0.5, help="Of those of one unit of this plant."
    )
    turnover: Money | None = key("Least annual turnover", None, example="2000000")
    years: Annotated[Count, within(1, 100)] | None = key("Least years in business", None)
    quality_system: Words | None = key("Certified quality system", None, help="Such as ISO 9001.")


def _named(types: tuple[MachineType, ...]) -> tuple[MachineType, ...]:
    if MachineType.AUTO in types:
        raise ValueError("auto is no type that a bidder can offer; name each type")
    return tuple(dict.fromkeys(types))


class Variants(Section):
    types: Annotated[tuple[MachineType, ...], AfterValidator(_named)] = key(
        "Other types allowed as a variant", (), only="never"
    )
    counts: tuple[Annotated[Count, within(1, 40)], ...] = key(
        "Other numbers of units allowed as a variant", (), only="never"
    )
