"""Takes an offer and the decisions; returns the bid as it now stands, with its settled and open matters."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Literal, TypeAlias, get_args

from specgen.core.errors import Fault
from specgen.core.messages import _
from specgen.core.notebook import Severity
from specgen.project.reading.text_file import file_refusal, read_bytes
from specgen.project.validation import read_model
from specgen.study.study import Lot
from specgen.tender.bid import Bid
from specgen.tender.bid_guarantees import Guarantee, guarantees_of
from specgen.tender.bid_lots import answered, offers_by_lot
from specgen.tender.decisions import BidDecisions, Decisions
from specgen.tender.evaluation.checks import check_bid
from specgen.tender.evaluation.checks.commercial import subject_of
from specgen.tender.evaluation.checks.remarks import BidUnderCheck, Remark
from specgen.tender.figures.table import FIGURES
from specgen.tender.issued.basis import Basis, is_same, lot_as_asked
from specgen.tender.issued.record import LotTerms
from specgen.tender.offer import FaultAt, Offer

Status: TypeAlias = Literal["compliant", "to-clarify", "excluded"]
_MOST_MB = 20


@dataclass(frozen=True)
class ExaminedBid:
    """A bid after its checks, with the bidder's answers and the engineer's rulings applied."""

    name: str
    cases: tuple[BidUnderCheck, ...]  # one for each lot
    findings: tuple[Remark, ...]
    decided: BidDecisions
    fault: FaultAt  # at a key of its decisions
    stale: tuple[Fault, ...]  # decisions on matters that the bid does not raise

    @property
    def bid(self) -> Bid:
        """The bid with its answers. Its technical figures are those of the first lot."""
        return self.cases[0].bid

    @property
    def largest(self) -> BidUnderCheck:
        """The case of the lot with the largest unit."""
        return max(self.cases, key=lambda case: case.lot.flow_m3s)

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


def read_decisions(path: Path) -> Decisions:
    """Reads the decisions file. Raises `InputError`."""
    if not read_bytes(path, _MOST_MB).strip():  # as a failed save leaves it
        raise file_refusal(path, "is empty; write the decisions into it, or leave it out")
    decisions, origin = read_model(path, Decisions)
    return decisions.read_from(origin)


def names_of(offers: Sequence[Offer]) -> list[str]:
    """A name for each bid. Variants of one bidder are told apart by their files."""
    names = [offer.bid.bidder for offer in offers]
    for places in ([offer.path.name for offer in offers], [str(offer.path) for offer in offers]):
        counts = Counter(names)
        names = [
            f"{offer.bid.bidder} ({place})" if counts[name] > 1 else name
            for offer, name, place in zip(offers, names, places, strict=True)
        ]
    return names


def bids_named(name: str, offers: Sequence[Offer]) -> list[int]:
    """The bids that a name in the decisions may mean."""

    def spellings(offer: Offer) -> Iterator[str]:
        yield offer.bid.bidder
        for place in (offer.path.name, str(offer.path)):
            yield from (place, f"{offer.bid.bidder} ({place})")

    return [at for at, offer in enumerate(offers) if any(is_same(name, one) for one in spellings(offer))]


def examine(basis: Basis, offer: Offer, name: str, decisions: Decisions, entry: int | None) -> ExaminedBid:
    """Checks a bid. `entry` is its place in the decisions. Raises `InputError`."""
    decided = BidDecisions.model_construct(bidder=name) if entry is None else decisions.bids[entry]

    def fault(key: str, message: str) -> Fault:
        return decisions.origin.fault(f"bids.{entry}.{key}", message)

    record, study = basis.record, basis.study
    submitted = offers_by_lot(offer, record.lots)
    offers = answered(submitted, record.lots, decided, lambda key, message: fault(f"answers.{key}", message))
    lots = zip(study.all_lots, record.lots, offers, strict=True)
    cases = [_case(basis, lot, lot_as_asked(record, terms, offer), own) for lot, terms, own in lots]
    found = check_bid(cases, [ruling.finding for ruling in decided.settled])
    remarks = [_converted(one, cases[0].bid, decisions) for one in found]
    stale = [*_unknown_names(cases[0], offer, decided, fault), *_settle(remarks, decided, fault)]
    if decided.excluded:
        message = _("The Engineer excludes the bid: {reason}", reason=decided.excluded)
        remarks.append(Remark("excluded", "error", message, name="excluded"))
    remarks.sort(key=lambda remark: get_args(Severity).index(remark.severity))
    return ExaminedBid(name, tuple(cases), tuple(remarks), decided, fault, tuple(stale))


def _case(basis: Basis, estimate: Lot, lot: LotTerms, offer: Offer) -> BidUnderCheck:
    count, base = offer.bid.count, lot.flow_m3s
    if count in lot.variant_counts:  # The units then divide the same flow otherwise.
        factor = len(lot.numbers) / count
        table = offer.bid.overall_efficiency
        lot = replace(
            lot.for_flow(factor),
            numbers=tuple(range(1, count + 1)),
            flow_ranges={
                kind: (factor * low, factor * high) for kind, (low, high) in lot.flow_ranges.items()
            },
            limits={
                key: limit * (factor if FIGURES[key].kind == "flow" else 1)
                for key, limit in lot.limits.items()
            },
        )
        if offer.form and isinstance(table, tuple):  # Its rows name the flows of the main offer.
            rows = (
                one.model_copy(update={"flow": replace(one.flow, value=one.flow.share(base), is_share=True)})
                for one in table
            )
            offer = replace(offer, bid=offer.bid.model_copy(update={"overall_efficiency": tuple(rows)}))
    return BidUnderCheck(estimate, offer, guarantees_of(lot, offer), basis.requirements, basis.record, lot)


def _converted(remark: Remark, bid: Bid, decisions: Decisions) -> Remark:
    if remark.code == "currency" and bid.currency in decisions.exchange_rates:
        return replace(remark, severity="note")
    return remark


def _unknown_names(
    case: BidUnderCheck, offer: Offer, decided: BidDecisions, fault: FaultAt
) -> Iterator[Fault]:
    known = {name.casefold() for name in (*case.requirements, *map(subject_of, offer.bid.deviations))}
    for index, name in enumerate(decided.complies):
        if name.casefold() not in known and not (offer.form and offer.form.asks("requirement", name.upper())):
            yield fault(
                f"complies.{index}", f"'{name}' is no requirement; write its identifier, as in GUA-12"
            )
    for index, ruling in enumerate(decided.accepted_deviations):
        name = ruling.requirement.removeprefix("remark:")
        is_remark = any(not one.declared and is_same(subject_of(one), name) for one in case.bid.deviations)
        if is_remark and name.upper() in case.record.tender.mandatory:
            message = f"{name} allows no deviation; have the remark withdrawn, and list it under complies"
            yield fault(f"accepted_deviations.{index}", message)
    keys = [position.key for position in case.positions]
    for key in (*decided.answers.prices, *decided.answers.unpriced) if decided.answers else ():
        if key not in keys:
            yield fault(f"answers.prices.{key}", f"is no item of the prices; write one of {', '.join(keys)}")


def _settle(remarks: list[Remark], decided: BidDecisions, fault: FaultAt) -> Iterator[Fault]:
    """Turns the settled matters into notes, and yields a fault for each ruling that settles none."""
    names = ", ".join(one.name for one in remarks if one.severity == "warning") or "none"
    rulings = [
        (
            f"accepted_deviations.{index}",
            [at for at, one in enumerate(remarks) if is_deviation(one, ruling.requirement)],
            ruling.reason,
        )
        for index, ruling in enumerate(decided.accepted_deviations)
    ]
    rulings += [
        (
            f"settled.{index}",
            [at for at, one in enumerate(remarks) if ruling.finding in (one.name, one.code)],
            ruling.reason,
        )
        for index, ruling in enumerate(decided.settled)
    ]
    for key, places, reason in rulings:
        if not places:
            yield fault(key, f"is no matter of this bid; take it out, or name one that is open: {names}")
        elif any(remarks[at].severity == "error" for at in places):
            yield fault(key, "is a published ground for exclusion, which cannot be waived; take it out")
        else:
            for at in places:
                remarks[at] = replace(remarks[at], severity="note", settled=reason or "")


def is_deviation(remark: Remark, name: str) -> bool:
    """Whether a finding is the bidder's reservation on this requirement or section, or has this name."""
    is_reservation = remark.code in ("deviation", "mandatory-deviation", "remark")
    return is_reservation and (is_same(remark.subject, name) or remark.name == name)
