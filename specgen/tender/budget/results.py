"""The results of a budget round. Their fields are the keys of `specgen offers --json`."""

from collections import Counter
from dataclasses import dataclass, field, replace
from typing import Literal, Self, TypeAlias

from specgen.core.messages import Text, joined
from specgen.core.notebook import Finding, by_severity
from specgen.core.plain import UNLISTED
from specgen.machines.registry import KINDS
from specgen.project.models.machine import MachineType
from specgen.study.study import Study
from specgen.tender.bid import Bid

# `to-change`: the machine fails a check that its maker or the civil works could mend.
# `incomplete`: the type, the price or an exchange rate is missing, so the offer has no rank.
Status: TypeAlias = Literal["suitable", "to-change", "incomplete", "unsuitable"]

# No change to the offered machine mends these.
_UNSUITABLE = {"other-service", "unworkable", "out-of-range", "no-energy"}
_INCOMPLETE = {"no-type", "no-price", "currency", "odd-price"}
_MOST_IN_DETAIL = 8


@dataclass(frozen=True, kw_only=True)
class ComparedOffer:
    """One offer, with what its machine does on the site. Energy and money are for all its units."""

    bidder: str  # with a number where a maker sent several offers
    file: str
    status: Status = "suitable"
    rank: int | None = None
    shortlisted: bool = False
    price: float | None = None  # as offered
    currency: str | None = None
    compared_price: float | None = None  # in the currency of the comparison, like the next two
    surcharge: float | None = None  # the worth of the energy by which it stays behind the best
    evaluated_price: float | None = None
    turbine: MachineType | None = None
    count: int | None = None
    flow_m3s: float | None = None
    output_kw: float | None = None
    annual_energy_kwh: float | None = None
    suction_head_m: float | None = None  # of the axis, above the lowest tailwater
    below_layout_m: float | None = None  # how much deeper than the project's layout it has to be set
    pressure_rise_m: float | None = None
    speed_rise: float | None = None
    delivery_weeks: float | None = None
    references: tuple[str, ...] = ()
    estimated: tuple[str, ...] = ()  # the keys of the figures that specgen filled in
    findings: tuple[Finding, ...] = ()
    bid: Bid = field(metadata=UNLISTED)  # without the figures that cannot be believed
    study: Study | None = field(default=None, metadata=UNLISTED)  # None if no such plant can be calculated

    def with_findings(self, *more: Finding) -> Self:
        """The offer with these further findings, and with the status that all its errors give it."""
        findings = by_severity((*self.findings, *more))
        failed = {one.code for one in findings if one.severity == "error"}
        status: Status = "to-change" if failed else "suitable"
        if failed & (_UNSUITABLE | _INCOMPLETE):
            status = "unsuitable" if failed & _UNSUITABLE else "incomplete"
        return replace(self, findings=findings, status=status)

    @property
    def failures(self) -> tuple[Finding, ...]:
        """The reasons for which the offer is not suitable as it stands."""
        return tuple(one for one in self.findings if one.severity == "error")

    @property
    def objections(self) -> tuple[Finding, ...]:
        """Its errors and warnings, without the mere notes."""
        return tuple(one for one in self.findings if one.severity != "note")

    @property
    def units(self) -> Text:
        """The offered units in words, as in `2 × Francis turbine`."""
        if self.study is None:
            return KINDS[self.turbine].name if self.turbine else "–"
        counts = Counter(unit.name for unit in self.study.units)
        each = (name if count == 1 else joined((str(count), name), " × ") for name, count in counts.items())
        return joined(each, " + ")

    @property
    def has_unsure_energy(self) -> bool:
        """Whether its energy rests on an efficiency that is estimated, or that looks too good."""
        return "overall_efficiency" in self.estimated or any(one.code == "too-good" for one in self.findings)


@dataclass(frozen=True, kw_only=True)
class BudgetRound:
    """The offers in their order of merit, and what specgen proposes."""

    currency: str | None
    shortlist: tuple[str, ...]  # the best first
    budget: float | None  # for the equipment; None without a shortlist
    budget_basis: str | None  # the offer with the highest price on the shortlist
    accuracy: float  # of a budget price
    values_energy: bool  # otherwise the price alone ranks
    exchange_rates: dict[str, float]  # those that were used
    missing_rates: tuple[str, ...]  # the currencies whose rate has to be given
    provisional: bool  # an incomplete offer could still change the shortlist
    findings: tuple[Finding, ...]
    offers: tuple[ComparedOffer, ...]

    @property
    def shortlisted(self) -> tuple[ComparedOffer, ...]:
        """The offers on the shortlist, the best first."""
        return tuple(one for one in self.offers if one.shortlisted)

    @property
    def break_even(self) -> tuple[str, float] | None:
        """The cheaper offer that would first take the lead if energy were worth less, and at which share."""
        suitable = [one for one in self.offers if one.status == "suitable"]
        shares = [
            (saved / ((one.surcharge or 0.0) - (suitable[0].surcharge or 0.0)), one.bidder)
            for one in suitable[1:]
            if (saved := (suitable[0].compared_price or 0.0) - (one.compared_price or 0.0)) > 0
        ]
        return max(shares)[::-1] if shares else None

    @property
    def in_detail(self) -> tuple[ComparedOffer, ...]:
        """The offers that the report sets side by side: the shortlist, and the next that could be built."""
        usable = [one for one in self.offers if one.study and one.status != "unsuitable"]
        first = sorted(usable, key=lambda one: not one.shortlisted)[:_MOST_IN_DETAIL]
        return tuple(one for one in usable if any(one is other for other in first))
