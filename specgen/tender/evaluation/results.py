"""The results of an evaluation."""

from dataclasses import dataclass, field

from specgen.core.messages import Message, Text
from specgen.core.notebook import Finding
from specgen.core.plain import UNLISTED
from specgen.project.models.machine import MachineType
from specgen.study.lots import of_units
from specgen.tender.evaluation.answers import Change, changes_by_answers
from specgen.tender.evaluation.checks.remarks import BidUnderCheck, Remark, in_a_row
from specgen.tender.evaluation.checks.words import statements
from specgen.tender.evaluation.examining import ExaminedBid, Status
from specgen.tender.evaluation.prices import PriceStep
from specgen.tender.evaluation.site_trial import Trial
from specgen.tender.terms.guarantee_points import GuaranteePoint

_MOST_IN_DETAIL = 6  # bids, so that the report stays short
_MOST_CHANGES = 10


@dataclass(frozen=True)
class OfferedLot:
    """What a bid offers for one size of unit."""

    units: tuple[int, ...]
    type: MachineType
    efficiencies: tuple[float | None, ...]  # at its guarantee points
    weighted_efficiency: float | None
    value_per_point: float | None
    on_site: Trial | None  # None without a closing time


@dataclass(frozen=True)
class RankedBid:
    """A bid as evaluated. One that is excluded, or whose price or efficiency is unclear, has no rank."""

    bidder: str
    file: str
    type: MachineType  # of the largest unit
    status: Status
    compliant: bool  # not excluded
    offered_price: float | None  # the total that the bidder signed
    offered_currency: str | None
    price: float | None  # with its answers
    currency: str | None
    efficiencies: tuple[float | None, ...]  # at the guarantee points of the largest unit
    weighted_efficiency: float | None  # where the units differ, their mean by the value of a point
    pumping_efficiency: float | None  # of a reversible unit
    annual_energy_kwh: float | None
    lots: tuple[OfferedLot, ...]
    findings: tuple[Remark, ...]
    examined: ExaminedBid = field(metadata=UNLISTED)
    steps: tuple[PriceStep, ...] = ()
    compared_price: float | None = None  # before the surcharge for efficiency
    points_behind: float | None = None
    pumping_points_behind: float | None = None
    surcharge: float | None = None
    evaluated_price: float | None = None
    rank: int | None = None

    @property
    def case(self) -> BidUnderCheck:
        """The bid as the lot with the largest unit sees it."""
        return self.examined.largest

    @property
    def grounds(self) -> list[Remark]:
        """The findings that exclude the bid."""
        return [remark for remark in self.findings if remark.severity == "error"]

    @property
    def open_matters(self) -> list[Remark]:
        """The findings that are still to be cleared with the bidder."""
        return [remark for remark in self.findings if remark.severity == "warning"]

    @property
    def reported(self) -> list[Remark]:
        """The findings, without the notice on the issue, which the evaluation gives once for all bids."""
        return [remark for remark in self.findings if not remark.is_on_the_issue]

    @property
    def quoting(self) -> list[Remark]:
        """The findings that quote the bidder's own words and do not exclude the bid."""
        return [one for one in self.reported if one.severity != "error" and "“" in str(one.message)]

    @property
    def statements(self) -> list[tuple[Text, str]]:
        """The title and the words of each text of the bid that no finding quotes, such as its references."""
        return [
            (of_units(case.lot.numbers, title) if case.is_one_of_several and is_of_lot else title, text)
            for case in self.examined.cases
            for title, text, is_of_lot in statements(case)
        ]

    @property
    def changes(self) -> list[Change]:
        """What the bidder's answers have changed, each with what the bid said before."""
        return list(changes_by_answers(self.examined))

    @property
    def answers(self) -> Message | None:
        """The figures, positions and requirements on which the bidder has answered."""
        named = tuple(dict.fromkeys(one.title for one in self.changes))
        return in_a_row(named) if named else None


@dataclass(frozen=True)
class RankingChange:
    """A value of a point of efficiency at which two bids change places."""

    value_per_point: float
    energy_price: float | None  # None where the year's energy is not known
    ahead_below: str  # the cheaper bid
    ahead_above: str  # the more efficient one
    changes_best: bool


@dataclass(frozen=True)
class Evaluation:
    """The checked and ranked bids, with what the Owner should know before the award."""

    revision: str
    as_issued: bool  # else the terms are those of today's calculation
    currency: str | None
    energy_price: float | None
    value_per_point: float | None  # for all units together
    pumping_value_per_point: float | None
    counts_efficiency: bool  # False where the acceptance test cannot prove it
    guarantee_points: tuple[GuaranteePoint, ...]  # of the largest unit
    bids: tuple[RankedBid, ...]  # in the order in which they were given
    ranking: tuple[str, ...]
    best: str | None
    provisional: bool
    waits_for: tuple[str, ...]  # the bids whose open matters could change the winner
    break_even_energy_price: float | None  # the nearest one at which another bid would rank first
    ranking_changes: tuple[RankingChange, ...]
    findings: tuple[Finding, ...]

    @property
    def in_order(self) -> list[RankedBid]:
        """The bids by rank, then those without a rank, and last the excluded ones."""
        return sorted(self.bids, key=lambda bid: (bid.rank or len(self.bids) + 1, not bid.compliant))

    @property
    def in_detail(self) -> list[RankedBid]:
        """The leading bids, which the report sets side by side."""
        return self.in_order[:_MOST_IN_DETAIL]

    @property
    def main_changes(self) -> list[RankingChange]:
        """All changes of place if they are few, and else those of the first."""
        are_few = len(self.ranking_changes) <= _MOST_CHANGES
        return [change for change in self.ranking_changes if are_few or change.changes_best]
