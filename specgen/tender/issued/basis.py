"""Takes a study, its bids and any record of the issue; returns the terms by which they are judged."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace

from specgen.core.kinds import KINDS as QUANTITIES
from specgen.machines.registry import KINDS
from specgen.study.study import Study
from specgen.tender.bid import Bid
from specgen.tender.form.marks import of_unit, row_mark
from specgen.tender.issued.record import LotTerms, TenderRecord, record_of
from specgen.tender.offer import FormFacts, Offer
from specgen.tender.terms.comparing import Comparing
from specgen.tender.terms.guarantee_points import normal_heads
from specgen.tender.terms.terms import with_terms

_FIGURE = re.compile(r"[−-]?\d[\d\u202f]*(?:[.,]\d+)?")


@dataclass(frozen=True)
class Basis:
    """What bids and tests are judged by."""

    record: TenderRecord  # gives every published figure
    requirements: Collection[str]  # their identifiers
    study: Study  # for estimates, such as a bid's yearly energy, and for the templates of the reports


def basis_of(
    study: Study, offers: Sequence[Offer], requirements: Collection[str], issued: TenderRecord | None = None
) -> Basis:
    """Returns the basis that the record `issued` gives. `study` is that of the project as it was issued.

    If no record was kept, the terms are today's, but for what the returned forms show to have moved.
    """
    record = issued or _as_the_forms_say(record_of(study), offers)
    return Basis(record, requirements, with_terms(study, record.lots))


def is_same(first: str, second: str) -> bool:
    """Whether two names are the same but for their letter case and their spaces."""
    return first.casefold().split() == second.casefold().split()


def other_names(bid: Bid, record: TenderRecord) -> tuple[str, ...]:
    """Returns the name and the reference of the project that a bid gives, if they are not the record's."""
    pairs = ((bid.project, record.name), (bid.reference, record.reference))
    return tuple(theirs for theirs, ours in pairs if theirs and ours and not is_same(theirs, ours))


def answers_revision(bid: Bid, record: TenderRecord) -> bool:
    """Whether a bid names no other project and no other revision than the record's."""
    return not other_names(bid, record) and is_same(bid.revision or record.revision, record.revision)


def lot_as_asked(record: TenderRecord, lot: LotTerms, offer: Offer) -> LotTerms:
    """Returns a lot's terms with the items and limits that this bidder's form printed.

    They differ only where no issued folder holds the blank form. A form without checksums is believed only
    where specgen chose the limit, since only such a limit can move between releases.
    """
    form = offer.form
    lot = lot.as_in_format(form.format) if form else lot
    if form is None or record.wording or not answers_revision(offer.bid, record):
        return lot
    number = lot.numbers[0] if record.lots[1:] else None
    marks = {
        item.key: (row_mark("item", of_unit(number, item.key)), row_mark("item", item.key))
        for item in lot.schedule
    }
    printed = {
        key: form.printed[mark][0] for key, both in marks.items() for mark in both if mark in form.printed
    }
    schedule = tuple(item for item in lot.schedule if item.key in printed)
    if record.is_issued:
        return replace(lot, schedule=schedule)
    is_believed = form.is_verified and not offer.alterations
    limits, setting = dict(lot.limits), lot.suction_head_m
    for item in (one for one in schedule if of_unit(number, one.key) in form.differences):
        figure = _figure(printed[item.key], item.kind)
        if item.key == "max_suction_head" and figure is not None and (is_believed or lot.setting_proposed):
            setting = figure
        elif item.key in lot.chosen or (is_believed and item.key in limits):
            limits[item.key] = figure or 0.0
    limits = {key: limit for key, limit in limits.items() if limit}
    return replace(lot, schedule=schedule, limits=limits, suction_head_m=setting)


def _figure(text: str, kind: str | None) -> float | None:
    found = _FIGURE.search(text)
    if not (found and kind):
        return None
    larger = QUANTITIES[kind].thousand  # as in 12 t, for a form that takes kilograms
    factors = {"l/s": 1e-3} | ({larger[1]: 1000} if larger else {})
    factor = factors.get("".join(text[found.end() :].split()[:1]), 1)
    return (
        factor
        * float(found[0].translate(str.maketrans("−,", "-.", "\u202f")))
        / QUANTITIES[kind].shown_factor
    )


def _as_the_forms_say(record: TenderRecord, offers: Sequence[Offer]) -> TenderRecord:
    """Today's record, with the types and guarantee points of the forms if all were made for other ones."""
    forms = [one.form for one in offers if one.form and answers_revision(one.bid, record)]
    if forms and all(form.format < 3 for form in forms):  # Their specification had the rules of 0.1.0.
        record = replace(record, lots=tuple(replace(lot, comparing=Comparing()) for lot in record.lots))
    made_for = {(form.fingerprint, form.types, form.points) for form in forms}
    if len(made_for) != 1 or forms[0].fingerprint == record.fingerprint or record.lots[1:]:
        return record
    return replace(record, lots=(_with_points(_with_types(record.lots[0], forms[0]), forms[0]),))


def _with_types(lot: LotTerms, form: FormFacts) -> LotTerms:
    types = tuple(kind for kind in KINDS if kind.value in form.types)
    if "turbine" not in lot.chosen or not types or set(types) == set(lot.types):
        return lot
    is_effective = len(types) == 1 and KINDS[types[0]].is_impulse
    return replace(
        lot,
        head_basis="effective" if is_effective else "net",
        type=types[0],
        types=types,
        runaway_speed_rpm=None,
    )


def _with_points(lot: LotTerms, form: FormFacts) -> LotTerms:
    points = form.points
    if not points or not points[0].share or abs(sum(point.weight for point in points) - 1) > 0.001:
        return lot
    if "points" not in lot.chosen and len(points) == len(lot.guarantee_points):
        pairs = zip(points, lot.guarantee_points, strict=True)
        points = tuple(replace(theirs, share=ours.share, weight=ours.weight) for theirs, ours in pairs)
    flow, head = points[0].flow_m3s / points[0].share, points[0].head_m
    heads = tuple(sorted(normal_heads(points).items()))
    return replace(lot, flow_m3s=flow, head_m=head, guarantee_points=points, heads=heads)
