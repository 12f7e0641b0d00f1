"""Takes an offer and the decisions; returns the bid as it now stands, with its settled and open matters."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import Literal, TypeAlias, get_args

from specgen.core.errors import Fault
from specgen.core.messages import _
from specgen.core.notebook import Severity
from specgen.project.reading.text_file import file_refusal, read_bytes
from specgen.project.validation import read_model
from specgen.tender.bid import Bid, Deviation
from specgen.tender.bid_guarantees import Guarantee, guarantees_of
from specgen.tender.bid_lots import answered, offers_by_lot, with_payment_as_remark
from specgen.tender.decisions import BidDecisions, Decisions
from specgen.tender.evaluation.checks import check_bid
from specgen.tender.evaluation.checks.commercial import is_mandatory, subject_of
from specgen.tender.evaluation.checks.form import late
from specgen.tender.evaluation.checks.remarks import BidUnderCheck, Remark
from specgen.tender.evaluation.site_trial import Trial, try_on_site
from specgen.tender.issued.basis import Basis, is_same, lot_as_asked
from specgen.tender.issued.record import TenderRecord
from specgen.tender.offer import FaultAt, Offer
from specgen.tender.other_count import as_one_size, for_count, has_like_units, is_invited

Status: TypeAlias = Literal["compliant", "to-clarify", "excluded"]
_MOST_MB = 20


@dataclass(frozen=True)
class ExaminedBid:
    """A bid after its checks, with the bidder's answers and the engineer's rulings applied."""

    name: str
    cases: tuple[BidUnderCheck, ...]  # one for each lot
    trials: tuple[Trial | None, ...]  # of each case on the site
    findings: tuple[Remark, ...]
    decided: BidDecisions
    fault: FaultAt  # at a key of its decisions
    stale: tuple[Fault, ...]  # decisions on matters that the bid does not raise
    withdrawn: tuple[Deviation, ...]  # those of the submitted bid that no longer stand

    @property
    def bid(self) -> Bid:
        """The bid with its answers. Its technical figures are those of the first lot."""
        return self.cases[0].bid

    @property
    def signed(self) -> Bid:
        """The bid as it was submitted, before any answers."""
        return self.cases[0].offer.submitted or self.bid

    @property
    def price_before_answers(self) -> float | None:
        """The signed total. If the answers changed the currency, only their own total can be compared."""
        currency = self.signed.currency or self.cases[0].lot.currency or self.bid.currency
        return self.signed.total if self.bid.currency in (None, currency) else self.bid.total

    @property
    def largest(self) -> BidUnderCheck:
        """The case of the lot with the largest unit."""
        return max(self.cases, key=lambda case: case.lot.flow_m3s)

    @property
    def by_size(self) -> tuple[BidUnderCheck, ...]:
        """The case that stands for each size of unit in the tender. Like units stand for every size."""
        return self.cases * (len(self.cases[0].record.lots) if self.cases[0].stands_for_all else 1)

    @property
    def guarantees(self) -> list[Guarantee]:
        """Those of each lot, in each service."""
        return [guarantee for case in self.cases for guarantee in case.guarantees]

    @property
    def status(self) -> Status:
        """Excluded if any finding is an error, to clarify if any is a warning, and else compliant."""
        severities = {remark.severity for remark in self.findings}
        return (
            "excluded" if "error" in severities else "to-clarify" if "warning" in severities else "compliant"
        )

    def doubts(self, key: str) -> bool:
        """Whether a figure looks like another unit, and the engineer has not settled that."""
        return key in self._doubted

    @cached_property
    def _doubted(self) -> set[str]:
        return {one.subject for one in self.findings if one.code == "implausible" and one.settled is None}

    def believed(self, key: str, case: BidUnderCheck | None = None) -> float | None:
        """A figure of the plant or of one lot. None if it is in doubt, since it would distort all bids."""
        return None if self.doubts(key) else (case or self.cases[0]).figure(key)


def read_decisions(path: Path) -> Decisions:
    """Reads the decisions file. Raises `InputError`."""
    if not read_bytes(path, _MOST_MB).strip():  # as a failed save leaves it
        raise file_refusal(path, "is empty; write the decisions into it, or leave it out")
    decisions, origin = read_model(path, Decisions)
    return decisions.read_from(origin)


def bids_named(name: str, offers: Sequence[Offer]) -> list[int]:
    """The bids that a name in the decisions may mean: by the bidder, the file or the bid's reference."""

    def spellings(offer: Offer) -> Iterator[str]:
        yield offer.bid.bidder
        for place in filter(None, (offer.path.name, str(offer.path), offer.bid.offer)):
            yield from (place, f"{offer.bid.bidder} ({place})")

    return [at for at, offer in enumerate(offers) if any(is_same(name, one) for one in spellings(offer))]


def examine(
    basis: Basis,
    offer: Offer,
    name: str,
    decisions: Decisions,
    entry: int | None,
    among_bids: Sequence[Remark] = (),
    *,
    on_site: bool = False,
) -> ExaminedBid:
    """Checks a bid. Raises `InputError`.

    `entry` is its place in the decisions, and `among_bids` are the findings that only all bids together show.
    `on_site` also simulates its machine, for which the issued tender has to be open.
    """
    decided = BidDecisions.model_construct(bidder=name) if entry is None else decisions.bids[entry]

    def fault(key: str, message: str) -> Fault:
        return decisions.origin.fault(f"bids.{entry}.{key}", message)

    offer = with_payment_as_remark(offer)
    cases = _cases(basis, offer, decided, lambda key, message: fault(f"answers.{key}", message))
    trials = try_on_site(cases) if on_site else (None,) * len(cases)
    found = check_bid(cases, trials, [ruling.finding for ruling in decided.settled])
    remarks = [*among_bids, *late(cases[0], decided.received)]
    remarks += (_converted(one, cases[0].bid, decisions) for one in found)
    stale = [*_unknown_names(cases[0], offer, decided, fault), *_settle(remarks, decided, fault)]
    if decided.excluded:
        message = _("The Engineer excludes the bid: {reason}", reason=decided.excluded)
        remarks.append(Remark("excluded", "error", message))
    if all(remark.severity != "error" for remark in remarks):
        remarks += _unscored(basis.record, decided)
    remarks.sort(key=lambda remark: get_args(Severity).index(remark.severity))
    withdrawn = tuple(one for one in offer.bid.deviations if one not in cases[0].bid.deviations)
    return ExaminedBid(name, tuple(cases), trials, tuple(remarks), decided, fault, tuple(stale), withdrawn)


def score_of(decided: BidDecisions, criterion: str) -> float | None:
    """The engineer's score for a criterion, from 0 to 1; None while there is none."""
    return next((score for name, score in decided.scores.items() if is_same(name, criterion)), None)


def _cases(basis: Basis, offer: Offer, decided: BidDecisions, fault: FaultAt) -> list[BidUnderCheck]:
    """The bid with its answers, as each of its sizes of unit is checked."""
    record, study = basis.record, basis.study
    answered_count = decided.answers.count if decided.answers else None
    sizes, estimates = record.lots, study.all_lots
    if is_one_size := has_like_units(offer.bid, answered_count or offer.bid.count, record):
        sizes, estimates, offer = (record.largest,), (study.largest,), as_one_size(offer, record)
    lots = [lot_as_asked(record, lot, offer) for lot in sizes]
    offers = offers_by_lot(offer, lots)
    count = answered_count or offers[0].bid.count or record.count
    if not lots[1:] and is_invited(count, record):  # before the answers, which speak of the offered unit
        lots[0], offers[0] = for_count(lots[0], offers[0], count, record)
    return [
        BidUnderCheck(estimate, own, guarantees_of(lot, own), basis.requirements, record, lot, is_one_size)
        for estimate, lot, own in zip(estimates, lots, answered(offers, lots, decided, fault), strict=True)
    ]


def _unscored(record: TenderRecord, decided: BidDecisions) -> Iterator[Remark]:
    """A missing score is the engineer's to give, so the bidder is not asked and it cannot be settled."""
    if names := tuple(one.name for one in record.tender.criteria if score_of(decided, one.name) is None):
        message = _("The Engineer has not yet scored: {names}.", names=names)
        yield Remark("unscored", "warning", message)


def _converted(remark: Remark, bid: Bid, decisions: Decisions) -> Remark:
    if remark.code == "currency" and bid.currency in decisions.exchange_rates:
        return replace(remark, severity="note")
    return remark


def _unknown_names(
    case: BidUnderCheck, offer: Offer, decided: BidDecisions, fault: FaultAt
) -> Iterator[Fault]:
    known = {name.casefold() for name in ("all", *case.requirements, *map(subject_of, offer.bid.deviations))}
    for index, name in enumerate(decided.complies):
        if name.casefold() not in known and not offer.asks_about(name.upper()):
            yield fault(
                f"complies.{index}", f"'{name}' is no requirement; write its identifier, as in GUA-12"
            )
    for index, ruling in enumerate(decided.accepted_deviations):
        name = ruling.requirement.removeprefix("remark:")
        is_remark = any(not one.declared and is_same(subject_of(one), name) for one in case.bid.deviations)
        if is_remark and is_mandatory(case, name):
            message = f"{name} allows no deviation; have the remark withdrawn, and list it under complies"
            yield fault(f"accepted_deviations.{index}", message)
    criteria = [one.name for one in case.record.tender.criteria]
    for name in decided.scores:
        if not any(is_same(name, one) for one in criteria):
            message = f"is no published criterion; the tender has these: {'; '.join(criteria) or 'none'}"
            yield fault(f"scores.{name}", message)
    keys = [position.key for position in case.positions]
    for key in (*decided.answers.prices, *decided.answers.unpriced) if decided.answers else ():
        if key not in keys:
            yield fault(f"answers.prices.{key}", f"is no item of the prices; write one of {', '.join(keys)}")


def _settle(remarks: list[Remark], decided: BidDecisions, fault: FaultAt) -> Iterator[Fault]:
    """Turns the settled matters into notes, and yields a fault for each ruling that settles none."""
    names = ", ".join(one.name for one in remarks if one.severity == "warning") or "none"
    rulings: list[tuple[str, list[int], str | None]] = []  # the key of each, its matters, and its reason
    for index, accepted in enumerate(decided.accepted_deviations):
        places = [at for at, one in enumerate(remarks) if is_deviation(one, accepted.requirement)]
        rulings.append((f"accepted_deviations.{index}", places, accepted.reason))
    for index, settled in enumerate(decided.settled):
        places = [at for at, one in enumerate(remarks) if settled.finding in (one.name, one.code)]
        # That both bids of a firm hold says nothing wrong once one of them is gone.
        if places or settled.finding != "same-bidder":
            rulings.append((f"settled.{index}", places, settled.reason))
    for key, places, reason in rulings:
        if not places:
            yield fault(key, f"is no matter of this bid; take it out, or name one that is open: {names}")
        elif any(remarks[at].code == "late" for at in places) and not decided.received:
            yield fault(key, "cannot be waived; if the bid's date is a slip, give its arrival under received")
        elif any(remarks[at].severity == "error" for at in places):
            yield fault(key, "is a published ground for exclusion, which cannot be waived; take it out")
        else:
            for at in places:
                remarks[at] = replace(remarks[at], severity="note", settled=reason or "")


def is_deviation(remark: Remark, name: str) -> bool:
    """Whether a finding is the bidder's reservation on this requirement or section, or has this name."""
    is_reservation = remark.code in ("deviation", "mandatory-deviation", "remark")
    return is_reservation and (is_same(remark.subject, name) or remark.name == name)
