"""The `tender` section: the commercial and contractual figures."""

import datetime
import re
from typing import Annotated, Self

from pydantic import AfterValidator, BeforeValidator, model_validator

from specgen.project.models.acceptance import AcceptanceInput
from specgen.project.models.commerce import Currency, Duration, EnergyPrice, FlowOfUnit, Money, period
from specgen.project.models.conditions import (
    Conditions,
    Instrument,
    Lender,
    Milestones,
    Profile,
    Qualification,
    Variants,
)
from specgen.project.models.criteria import Criteria, LossValues
from specgen.project.models.equipment import Equipment
from specgen.project.models.fields import (
    Appointment,
    Choice,
    Count,
    Diameter,
    Efficiency,
    Head,
    KeyFault,
    Number,
    Percent,
    Section,
    Share,
    Shown,
    Speed,
    Switch,
    Time,
    Words,
    key,
    section,
    within,
    without,
)
from specgen.project.models.tariff import Tariff
from specgen.project.reading import units


def _percent_as_number(value: object) -> object:
    return units.read_quantity(value, units.SHARE) if isinstance(value, str) and "%" in value else value


def _in_hours(value: object) -> object:
    """A count of hours needs no unit, and may say that it is for a year."""
    found = re.fullmatch(r"([\d\s.,'’]+)(?:h ?/ ?(?:a|an|y|yr|year))?", str(value))
    return f"{found[1]} h" if found else value


_Hours = Annotated[
    Time, BeforeValidator(_in_hours), AfterValidator(lambda seconds: seconds / 3600), Shown("hours")
]
_Weight = Annotated[Number, BeforeValidator(_percent_as_number), within(0, 1e4)]


def _is_before(one: datetime.date, other: datetime.date) -> bool:
    """Hours count only where both have one."""
    if isinstance(one, datetime.datetime) and isinstance(other, datetime.datetime):
        return one.replace(tzinfo=None) < other.replace(tzinfo=None)
    return one.toordinal() < other.toordinal()


class GuaranteeHead(Choice):
    DESIGN = "design"
    SITE = "site"


class GivenPoint(Section):
    flow: FlowOfUnit = key("Flow of one unit", help="A share of its design flow, or a flow.")
    weight: _Weight = key("Weight")
    head: Head | None = key(
        "Specified head", None, help="For a point at another level of a reservoir. If absent, the normal one."
    )


def _weighted(points: tuple[GivenPoint, ...]) -> tuple[GivenPoint, ...]:
    total = sum(point.weight for point in points)
    ratios = total > 0 and all(point.weight.is_integer() for point in points)
    if not ratios and abs(total - 1) > 0.0101 and abs(total - 100) > 1.01:
        raise ValueError(f"the weights add up to {total:g}; make them add up to 1")
    return points


class Payments(Section):
    order: Share = key("Payment with the order", 0.3)
    delivery: Share = key("Payment on delivery", 0.3)
    commissioning: Share = key("Payment on taking over", 0.3)
    acceptance: Share = key("Payment on acceptance", 0.1)

    @model_validator(mode="after")
    def _whole_price(self) -> Self:
        total = self.order + self.delivery + self.commissioning + self.acceptance
        if abs(total - 1) > 1e-6:
            raise ValueError(
                f"the payments add up to {100 * total:g} %; give order, delivery, commissioning and "
                "acceptance so that they make 100 %"
            )
        return self


class Damages(Section):
    kind: Instrument = key(
        "Nature of the sums for delay and shortfall",
        Instrument.LIQUIDATED_DAMAGES,
        help="Swiss and French contracts usually have a penalty.",
    )
    efficiency: Switch = key("Damages on efficiency", True, help="They need an acceptance test of class C.")
    per_point: Money | None = key(
        "Damages per point of efficiency", None, example="15000", help="If absent, the value of one point."
    )
    capacity: Annotated[Percent, within(0, 0.1, "%")] = key(
        "Damages on flow and output", 0.01, help="Of the price, for each per cent of shortfall."
    )
    cap: Share = key("Cap on damages for performance", 0.1, help="Of the price.")
    delay: Annotated[Percent, within(0, 0.1, "%")] = key("Damages per week of delay", 0.005)
    delay_cap: Share = key("Cap on damages for delay", 0.1, help="Of the price.")


class Rejection(Section):
    efficiency: Annotated[Number, without(r"\s*(?:points?|%)\s*$"), within(0, 20)] = key(
        "Rejection beyond these points of efficiency", 2.0
    )
    capacity: Annotated[Percent, within(0, 0.5, "%")] = key(
        "Rejection beyond this shortfall in flow or output", 0.05
    )
    repair: Duration = key("Time to make good a shortfall", period(6, "month"))


class EfficiencyDemands(Section):
    separate: Switch = key(
        "Separate guarantees for turbine, drive and generator",
        False,
        help="They hold at the design flow. A minimum for one of the three asks for them too.",
        only="never",
    )
    min_weighted: Efficiency | None = key(
        "Least weighted efficiency of the unit", None, example="80 %", help="A bid below it is excluded."
    )
    min_turbine: Efficiency | None = key("Least efficiency of the turbine", None, example="85 %")
    min_drive: Efficiency | None = key("Least efficiency of the drive", None, example="97 %")
    min_generator: Efficiency | None = key("Least efficiency of the generator", None, example="94 %")

    @property
    def binds_parts(self) -> bool:
        """Whether turbine, drive and generator each get a guarantee of their own."""
        return self.separate or any((self.min_turbine, self.min_drive, self.min_generator))


class Pitting(Section):
    hours: Annotated[_Hours, within(100, 1e5, "h")] = key(
        "Running hours of the cavitation guarantee", 8000.0, only="pitting"
    )
    period: Duration = key("Longest term of the cavitation guarantee", period(2, "year"), only="pitting")
    max_depth: Annotated[Diameter, within(1e-4, 0.05, "m")] = key(
        "Maximum depth of pitting that a bid may state", 0.004, only="pitting"
    )
    low_load: Share = key("Low load, as a share of the design flow", 0.6, only="low-load")
    low_load_hours: Annotated[_Hours, within(0, 8784, "h")] | None = key(
        "Hours a year at low load",
        None,
        example="500 h",
        help="If absent, 500 h, or more if the flows need it.",
    )


class Clarification(Section):
    question: Words = key("Question", help="Without the name of the bidder who asked.")
    answer: Words = key("Answer")


class Tender(Section):
    profile: Profile | None = key(
        "Profile of the specification",
        None,
        help="If absent, short up to 100 kW, or 300 kW of catalogue pumps; full above 15 MW or 3 m a unit.",
    )
    currency: Currency | None = key("Currency", None)
    budget: Money | None = key("Budget", None, help="Private: no paper for bidders prints it.")
    energy_price: EnergyPrice | None = key(
        "Energy price",
        None,
        help="Per kWh. It is not printed, but bidders can estimate it from the value of a point.",
    )
    pumping_price: EnergyPrice | None = key(
        "Price of the energy for pumping",
        None,
        example="0.06",
        help="Per kWh. A plant that only pumps may give it as the energy price.",
    )
    years: Annotated[Count, without(r"\s*years?\s*$"), within(1, 100)] = key(
        "Years over which energy is valued", 20, only="energy-price"
    )
    discount_rate: Annotated[Percent, within(0, 0.3, "%")] = key("Discount rate", 0.04, only="energy-price")
    tariff: Tariff | None = key(
        "Tariff", None, help="Prices by months, instead of the energy price. They are not printed."
    )
    full_load_hours: Annotated[_Hours, within(1, 8784, "h")] | None = key(
        "Full-load hours a year", None, help="Values efficiency where the project has no flows."
    )
    value_per_point: Money | None = key(
        "Value of one point of efficiency",
        None,
        example="15000",
        help="For all units together. If absent, it follows from the flows and the price.",
    )
    value_per_week: Money | None = key(
        "Value of one week",
        None,
        example="8000",
        help="Added for each week by which a bid reaches the trial run later than the earliest.",
    )
    criteria: Criteria = key(
        "Further criteria", (), help="Such as service or references. You score each bid in the decisions."
    )
    transformer_losses: LossValues = section("Value of the transformer's losses", LossValues)
    guarantee_points: Annotated[tuple[GivenPoint, ...], AfterValidator(_weighted)] | None = key(
        "Guarantee points", None, help="If absent, they follow from the flows."
    )
    guarantee_head: GuaranteeHead | None = key(
        "Head of the guarantee points",
        None,
        help="design: that of the design point throughout. site: that which the site gives at each flow. "
        "If absent, design only where every point can be tested at that head.",
    )
    max_runaway_speed: Speed | None = key(
        "Highest runaway speed", None, example="1800 rpm", help="A bid above it is excluded."
    )
    mandatory: tuple[Words, ...] = key(
        "Mandatory requirements", (), help="Identifiers; a deviation from one excludes a bid.", only="never"
    )
    budget_deadline: Appointment | None = key("Deadline for budget offers", None, example="2027-02-15")
    budget_accuracy: Annotated[Percent, within(0.01, 0.5, "%")] = key("Accuracy of a budget price", 0.2)
    deadline: Appointment | None = key("Deadline for bids", None, example="2027-04-30 12:00")
    opening: Appointment | None = key(
        "Opening of the bids", None, example="2027-04-30 14:00", help="If absent, after the deadline."
    )
    public_opening: Switch = key("Bidders may attend the opening", False)
    submission: Words | None = key(
        "Address for bids", None, help="Where and how to send them. If absent, the engineer, else the owner."
    )
    questions: Duration = key("Last questions before the deadline", period(14, "day"))
    clarifications: tuple[Clarification, ...] = key(
        "Questions of bidders", (), help="The next addendum prints those that are new.", only="never"
    )
    site_visit: Appointment | None = key("Site visit", None, example="2027-03-16 10:00")
    validity: Duration = key("Validity of a bid", period(90, "day"))
    references: Annotated[Count, within(0, 20)] = key("Reference plants asked for", 3)
    qualification: Qualification = section("Qualification", Qualification)
    bid_security: Money | None = key(
        "Bid security", None, example="15000", help="If absent, none is asked for."
    )
    variants: Variants = section("Variants", Variants)
    delivery: Duration | None = key(
        "Longest time from order to delivery",
        None,
        example="12 months",
        help="If absent, the bidder states it.",
    )
    commissioning: Duration | None = key(
        "Longest time from delivery to the trial run", None, help="If absent, the bidder states it."
    )
    incoterm: Words = key("Term of delivery", "DDP", help="Of the Incoterms 2020.")
    payments: Payments = section("Payments", Payments)
    milestones: Milestones | None = key(
        "Payment milestones", None, help="A free list, in order of time, in place of payments."
    )
    payment_term: Duration = key("Time for payment", period(30, "day"))
    warranty: Duration = key("Warranty from taking over", period(24, "month"))
    warranty_from_delivery: Duration | None = key(
        "Latest end of the warranty, from delivery",
        None,
        example="30 months",
        help="If absent, the warranty, the time for erection and six months.",
    )
    warranty_bond: Share = key("Warranty bond", 0.05, help="Of the price.")
    response: Duration = key("Time to attend to a defect", period(3, "day"))
    corrosion_warranty: Duration = key("Warranty on the corrosion protection", period(5, "year"))
    law: Words | None = key("Governing law and courts", None, help="If absent, those of the owner's seat.")
    conditions: Conditions = section("Conditions of contract", Conditions)
    lender: Lender | None = key("Lender", None, help="A development bank whose rules bind the tender.")
    damages: Damages = section("Damages", Damages)
    rejection: Rejection = section("Rejection", Rejection)
    efficiency: EfficiencyDemands = section("Demands on efficiency", EfficiencyDemands)
    cavitation: Pitting = section("Cavitation guarantee", Pitting)
    acceptance: AcceptanceInput = section("Acceptance", AcceptanceInput)
    equipment: Equipment = section("Equipment", Equipment)

    @property
    def last_questions(self) -> datetime.date | None:
        """The last day on which a bidder may ask a question; None while there is no deadline."""
        if self.deadline is None:
            return None
        return datetime.date.fromordinal(max(1, self.deadline.toordinal() - round(self.questions.days)))

    def is_late(self, moment: datetime.date) -> bool:
        """Whether a day, or a day and an hour, lies after the deadline for bids."""
        return self.deadline is not None and _is_before(self.deadline, moment)

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        for name in ("budget_deadline", "site_visit"):
            date = getattr(self, name)
            if date and self.deadline and date.toordinal() > self.deadline.toordinal():
                raise KeyFault(name, f"lies after the deadline for bids; write {self.deadline} or earlier")
        if self.milestones and self.payments.model_fields_set:
            raise KeyFault("milestones", "takes the place of payments; keep one of the two")
        if self.opening and self.deadline and _is_before(self.opening, self.deadline):
            raise KeyFault("opening", "lies before the deadline for bids; write a later time")
        if self.warranty_from_delivery and self.warranty_from_delivery.days < self.warranty.days:
            raise KeyFault(
                "warranty_from_delivery", f"cuts the warranty short; write {self.warranty} or more"
            )
        return self
