"""The results of an evaluation."""

from dataclasses import dataclass, field

from specgen.core.messages import Message
from specgen.core.notebook import Finding
from specgen.core.plain import UNLISTED
from specgen.project.models.machine import MachineType
from specgen.tender.evaluation.checks.remarks import BidUnderCheck, Remark, in_a_row
from specgen.tender.evaluation.examining import ExaminedBid, Status
from specgen.tender.evaluation.prices import PriceStep
from specgen.tender.evaluation.sensitivity import RankingChange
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


@dataclass(frozen=True)
class RankedBid:
    """A bid as evaluated. One that is excluded, or whose price or efficiency is unclear, has no rank."""

    bidder: str
    file: str
    type: MachineType  # of the largest unit
    status: Status
    compliant: bool  # not excluded
    offered_price: float | None  # the total that the bidder signed
    price: float | None  # with its answers
    currency: str | None  # of those two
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
    def answers(self) -> Message | None:
        """The figures, positions and requirements on which the bidder has answered."""
        decided, case = self.examined.decided, self.examined.cases[0]
        given = (decided.answers, *decided.answers.units) if decided.answers else ()
        keys = [key for one in given for key in type(one).model_fields if key in one.model_fields_set]
        keys += (*decided.answers.prices, *decided.answers.unpriced) if decided.answers else ()
        titles = (
            case.title(key) for key in keys if key not in ("prices", "unpriced", "qualified", "units", "unit")
        )
        named = tuple(dict.fromkeys((*titles, *decided.complies)))
        return in_a_row(named) if named else None


@dataclass(frozen=True)
class Evaluation:
    """The checked and ranked bids, with what the Owner should know before the award."""

    revision: str
    as_issued: bool  # else the terms are those of today's calculation
    currency: str | None
    energy_price: float | None
    value_per_point: float | None  # for all units together
    pumping_value_per_point: float | None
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
