"""Takes the terms, the offers and the decisions; returns the bids ranked as the specification says."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from statistics import fmean

from specgen.core.errors import Fault, InputError, collecting
from specgen.core.messages import Message, _
from specgen.study.lots import of_units
from specgen.tender.bid_guarantees import annual_energy
from specgen.tender.decisions import BidDecisions, Decisions
from specgen.tender.evaluation.advice import findings_on, standing, undecided
from specgen.tender.evaluation.checks.remarks import BidUnderCheck
from specgen.tender.evaluation.examining import ExaminedBid, bids_named, examine
from specgen.tender.evaluation.levelling import levelling_steps, weeks_of
from specgen.tender.evaluation.prices import PriceStep, Pricing
from specgen.tender.evaluation.results import Evaluation, OfferedLot, RankedBid
from specgen.tender.evaluation.same_bidder import findings_among, names_of, replaced_bids, spelling_of
from specgen.tender.evaluation.sensitivity import ranking_changes
from specgen.tender.evaluation.site_trial import Trial
from specgen.tender.issued.basis import Basis
from specgen.tender.issued.record import LotTerms
from specgen.tender.offer import Offer
from specgen.tender.other_count import with_values_of_all
from specgen.tender.terms.terms import Terms

# The best efficiency is not among them, since it moves all evaluated prices alike.
_SET_BY_RIVALS = ("not-included", "pipe", "losses", "time", "assumed")


def evaluate(basis: Basis, offers: Sequence[Offer], decisions: Decisions | None = None) -> Evaluation:
    """Checks and ranks the bids. Raises `InputError`."""
    basis, decisions = _as_compared(basis), decisions or Decisions()
    terms = with_values_of_all(basis.record.largest, basis.record)
    examined = _examined(basis, offers, decisions)
    rivals = [one for one in examined if one.status != "excluded"]
    pricing = Pricing(_common_currency(terms, examined), decisions.exchange_rates, rivals)
    bids = [_priced(basis, one, pricing) for one in examined]
    ranked = _ranked(bids)
    by_name = {bid.bidder: bid for bid in ranked}
    bids = [by_name.get(bid.bidder, bid) for bid in bids]
    counts = terms.comparing.counts_efficiency
    changes = ranking_changes(terms, ranked) if counts else ()
    upsets = [change for change in changes if change.changes_best]
    nearest = min(
        upsets, key=lambda one: abs(one.value_per_point - (terms.value_per_point or 0)), default=None
    )
    waits_for = undecided(bids, _pivotal(bids, ranked[0], pricing) if ranked else ())
    return Evaluation(
        revision=basis.record.revision,
        as_issued=basis.record.is_issued,
        currency=pricing.currency,
        energy_price=basis.record.energy_price,
        value_per_point=terms.value_per_point,
        pumping_value_per_point=terms.pumping.value_per_point if terms.pumping else None,
        counts_efficiency=counts,
        guarantee_points=terms.guarantee_points,
        bids=tuple(bids),
        ranking=tuple(by_name),
        best=ranked[0].bidder if ranked else None,
        provisional=bool(waits_for),
        waits_for=waits_for,
        break_even_energy_price=nearest.energy_price if nearest else None,
        ranking_changes=changes,
        findings=findings_on(
            basis, terms, bids, ranked, tuple(_improved(basis, offers, examined, decisions))
        ),
    )


def _as_compared(basis: Basis) -> Basis:
    """Takes the value of a point away where the acceptance test cannot prove the efficiency."""
    lots = tuple(
        lot
        if lot.comparing.counts_efficiency
        else replace(
            lot, value_per_point=None, pumping=lot.pumping and replace(lot.pumping, value_per_point=None)
        )
        for lot in basis.record.lots
    )
    return replace(basis, record=replace(basis.record, lots=lots))


def _examined(basis: Basis, offers: Sequence[Offer], decisions: Decisions) -> list[ExaminedBid]:
    faults, entries = list[Fault](), dict[int, int]()
    for entry, decided in enumerate(decisions.bids):
        found = bids_named(decided.bidder, offers)
        if len(found) != 1 or found[0] in entries:
            names = "; ".join(spelling_of(index, offers) for index in range(len(offers)))
            message = f"names no bid, several, or one a second time; write each of these once: {names}"
            faults.append(decisions.origin.fault(("bids", entry, "bidder"), message))
        else:
            entries[found[0]] = entry
    rulings = {index: decisions.bids[entry] for index, entry in entries.items()}
    # A late bid is not considered, so it neither replaces an earlier one nor casts doubt on it.
    late = [at for at, offer in enumerate(offers) if _is_late(basis, offer, rulings.get(at))]
    replaced = replaced_bids(offers, decisions, {at: entries[at] for at in entries if at not in late}, faults)
    excluded = [*late, *(index for index, decided in rulings.items() if decided.excluded)]
    examined = []
    for index, (offer, name) in enumerate(zip(offers, names_of(offers, replaced), strict=True)):
        with collecting(faults):
            among_bids = findings_among(index, offers, basis.record, replaced, excluded)
            examined.append(
                examine(basis, offer, name, decisions, entries.get(index), among_bids, on_site=True)
            )
            faults += examined[-1].stale
    if faults:
        raise InputError(faults)
    return examined


def _is_late(basis: Basis, offer: Offer, decided: BidDecisions | None) -> bool:
    day = offer.bid.date
    if decided:
        day = decided.received or (decided.answers and decided.answers.date) or day
    return day is not None and basis.record.tender.is_late(day)


def _improved(
    basis: Basis, offers: Sequence[Offer], examined: Sequence[ExaminedBid], decisions: Decisions
) -> Iterator[Message]:
    """Says of each bid how its answers have made it better after the deadline."""
    for offer, now in zip(offers, examined, strict=True):
        if now.status == "excluded" or not (now.decided.answers or now.decided.complies):
            continue
        then = examine(basis, offer, now.name, decisions, None)
        pairs = zip(then.guarantees, now.guarantees, strict=False)  # An answer may give the number of units.
        if any(one.severity == "error" and one.code != "late" for one in then.findings):
            yield _("The answers of {bidder} lift a ground for exclusion.", bidder=now.name)
        if (now.bid.total or 0) < (now.price_before_answers or 0):
            yield _("The answers of {bidder} lower its price.", bidder=now.name)
        if any(old.weighted and new.weighted and new.weighted > old.weighted + 1e-9 for old, new in pairs):
            yield _("The answers of {bidder} raise its efficiency.", bidder=now.name)
        if basis.record.tender.value_per_week and (weeks_of(now) or math.inf) < (weeks_of(then) or 0):
            yield _("The answers of {bidder} shorten its times.", bidder=now.name)


def _common_currency(terms: Terms, bids: Sequence[ExaminedBid]) -> str | None:
    stated = [one.cases[0].offer for one in bids if one.bid.currency]
    if terms.currency or not stated:
        return terms.currency
    first = stated[0].bid.currency
    message = f"differs from the {first} of {stated[0].path.name}; give the project a tender.currency"
    if faults := [offer.fault("currency", message) for offer in stated if offer.bid.currency != first]:
        raise InputError(faults)
    return first


def _priced(basis: Basis, one: ExaminedBid, pricing: Pricing) -> RankedBid:
    largest = one.largest
    each = [case.guarantees[0] for case in one.cases]
    counts = [len(case.lot.numbers) for case in one.cases]
    return RankedBid(
        bidder=one.name,
        file=largest.offer.path.name,
        type=largest.type,
        status=one.status,
        compliant=one.status != "excluded",
        offered_price=one.signed.total,
        offered_currency=one.signed.currency or pricing.currency,
        price=one.bid.total,
        currency=one.bid.currency or pricing.currency,
        efficiencies=largest.guarantees[0].efficiencies,
        weighted_efficiency=_mean([own.weighted for own in each], [case.lot for case in one.cases]),
        pumping_efficiency=largest.guarantees[1].weighted if largest.lot.pumping else None,
        annual_energy_kwh=None if one.doubts("max_flow") else annual_energy(basis.study, each, counts),
        lots=tuple(map(_offered_lot, one.cases, one.trials)),
        findings=one.findings,
        examined=one,
        steps=_steps(one, pricing),
    )


def _steps(one: ExaminedBid, pricing: Pricing) -> tuple[PriceStep, ...]:
    """The steps before that for efficiency; none for a bid that is excluded or has no price."""
    steps = tuple(pricing.steps(one)) if one.status != "excluded" else ()
    return (*steps, *levelling_steps(one, pricing)) if steps else ()


def _pivotal(bids: Sequence[RankedBid], first: RankedBid, pricing: Pricing) -> list[str]:
    """The rivals with open matters whose exclusion, singly or else together, would change the winner.

    Even a bid without a chance may set the longest pipe, or the price of an item that another leaves out.
    """
    close = [bid for bid in bids if bid.rank and _unlevelled(bid) <= (first.evaluated_price or 0) + 0.005]

    def changes_winner(*gone: str) -> bool:
        among = replace(pricing, rivals=[one for one in pricing.rivals if one.name not in gone])
        left = [replace(bid, steps=_steps(bid.examined, among)) for bid in close if bid.bidder not in gone]
        return _ranked(left)[0].bidder != first.bidder

    unclear = [bid.bidder for bid in bids if bid.status == "to-clarify" and bid.bidder != first.bidder]
    singly = [name for name in unclear if changes_winner(name)]
    return singly or (unclear if unclear[1:] and changes_winner(*unclear) else [])


def _unlevelled(bid: RankedBid) -> float:
    """The evaluated price without the steps that could fall away with a rival."""
    return sum(step.amount for step in bid.steps if step.code not in _SET_BY_RIVALS)


def _offered_lot(case: BidUnderCheck, trial: Trial | None) -> OfferedLot:
    lot, own = case.lot, case.guarantees[0]
    return OfferedLot(lot.numbers, case.type, own.efficiencies, own.weighted, lot.value_per_point, trial)


def _mean(values: Sequence[float | None], lots: Sequence[LotTerms]) -> float | None:
    """The plant's figure from that of each lot, so that a point of it is worth a point of every lot."""
    known = [value for value in values if value is not None]
    if len(known) < len(lots):
        return None
    weights = [lot.value_per_point or lot.energy_per_point_kwh or lot.total_flow_m3s for lot in lots]
    return fmean(known, weights) if known[1:] else known[0]


def _can_be_ranked(bid: RankedBid) -> bool:
    return bool(bid.steps) and all(one.weighted is not None for one in bid.examined.guarantees)


def _ranked(bids: Sequence[RankedBid]) -> list[RankedBid]:
    """Ranks the bids that have a price and every efficiency.

    For each lot and each service, the best of the bids that are not excluded sets the mark.
    """

    def efficiencies(bid: RankedBid) -> list[float]:
        return [one.weighted or 0 for case in bid.examined.by_size for one in case.guarantees]

    best = [max(marks) for marks in zip(*(efficiencies(bid) for bid in bids if bid.compliant), strict=True)]
    priced = []
    for bid in filter(_can_be_ranked, bids):
        behind = [100 * (mark - one) for mark, one in zip(best, efficiencies(bid), strict=True)]
        steps, compared = tuple(_surcharges(bid, behind)), sum(step.amount for step in bid.steps)
        surcharge = sum(step.amount for step in steps)
        lots = bid.case.record.lots
        priced.append(
            replace(
                bid,
                steps=(*bid.steps, *steps),
                compared_price=compared,
                points_behind=_mean(behind[: len(lots)], lots),
                pumping_points_behind=behind[1] if bid.pumping_efficiency is not None else None,
                surcharge=surcharge,
                evaluated_price=compared + surcharge,
            )
        )
    priced.sort(key=lambda bid: (*standing(bid), bid.points_behind, bid.bidder))
    return [replace(bid, rank=rank) for rank, bid in enumerate(priced, start=1)]


def _surcharges(bid: RankedBid, behind: Sequence[float]) -> Iterator[PriceStep]:
    lots = bid.case.record.lots
    services = ((lot, service) for lot in lots for service in lot.services)
    for (lot, service), points in zip(services, behind, strict=True):
        if points > 0 and service.value_per_point:
            values = {"points": round(points, 4), "value": service.value_per_point}
            title = _("Efficiency: {points:factor=} points behind, at {value:money} a point", **values)
            if service is lot.pumping:
                title = _(
                    "Efficiency when pumping: {points:factor=} points behind, at {value:money} a point",
                    **values,
                )
            named = of_units(lot.numbers, title) if lots[1:] else title
            yield PriceStep("efficiency", named, points * service.value_per_point)
