"""Takes all the offers; returns a name for each, and the findings on bidders who sent more than one."""

import re
from collections.abc import Mapping, Sequence

from specgen.core.errors import Fault
from specgen.core.messages import _
from specgen.tender.decisions import Decisions
from specgen.tender.evaluation.checks.remarks import Remark
from specgen.tender.evaluation.examining import bids_named
from specgen.tender.issued.basis import is_same
from specgen.tender.issued.record import TenderRecord
from specgen.tender.offer import Offer

_LEGAL_FORMS = "ab ag as bv co gmbh inc kg limited llc ltd nv plc sa sarl sas spa srl sàrl"


def spelling_of(index: int, offers: Sequence[Offer]) -> str:
    """The shortest name by which the decisions can mean this bid alone."""
    offer = offers[index]
    names = (offer.bid.bidder, offer.path.name, str(offer.path))
    return next((name for name in names if bids_named(name, offers) == [index]), names[-1])


def names_of(offers: Sequence[Offer], replaced: Sequence[int] = ()) -> list[str]:
    """A name for each bid in the papers. A bidder's several bids get their references, or else numbers."""
    names = []
    for index, offer in enumerate(offers):
        alike = [at for at, other in enumerate(offers) if is_same(other.bid.bidder, offer.bid.bidder)]
        references = {offers[at].bid.offer for at in alike} - {None}
        mark = offer.bid.offer if len(references) == len(alike) else alike.index(index) + 1
        is_alone = not alike[1:] or [at for at in alike if at not in replaced] == [index]
        names.append(offer.bid.bidder if is_alone else f"{offer.bid.bidder} ({mark})")
    return names


def replaced_bids(
    offers: Sequence[Offer], decisions: Decisions, entries: Mapping[int, int], faults: list[Fault]
) -> list[int]:
    """The bids that another one replaces. `entries` gives the place of each bid in the decisions."""
    earlier: dict[int, list[int]] = {index: [] for index in entries}
    for index, entry in entries.items():
        for place, name in enumerate(decisions.bids[entry].replaces):
            found = [at for at in bids_named(name, offers) if at != index]
            if len(found) != 1 or _replaces(found[0], index, earlier):
                message = (
                    "names no single other bid, or two bids replace each other; write the earlier bid's file"
                )
                faults.append(decisions.origin.fault(("bids", entry, "replaces", place), message))
            else:
                earlier[index] += found
    return [at for own in earlier.values() for at in own]


def _replaces(later: int, other: int, earlier: Mapping[int, Sequence[int]]) -> bool:
    """Whether one bid replaces another, be it by way of further bids."""
    return any(at == other or _replaces(at, other, earlier) for at in earlier.get(later, ()))


def findings_among(
    index: int, offers: Sequence[Offer], record: TenderRecord, replaced: Sequence[int], out: Sequence[int]
) -> list[Remark]:
    """The finding on a bid that is replaced, or that has a twin. `out` are the late and the ruled out.

    A second bid may be a correction, and then the first one's price no longer holds. Only another type or
    number of units marks it as a variant beyond doubt.
    """
    if index in replaced:
        message = _("A later bid of the same Bidder replaces this one.")
        return [Remark("replaced", "error", message)]
    twins = [at for at in twins_of(index, offers, record) if at not in (*replaced, *out)]
    if index not in twins or not twins[1:]:
        return []
    message = _("The Bidder has sent more than one bid for this type and number of units.")
    question = _("Which bid holds, or is each of them a variant?")
    return [Remark("same-bidder", "warning", message, question)]


def twins_of(index: int, offers: Sequence[Offer], record: TenderRecord) -> list[int]:
    """This bid, and the others of its firm for the same type and number of units."""

    def key(offer: Offer) -> object:
        bid = offer.bid
        types = {one.turbine for one in (bid, *bid.units) if one.turbine} or {lot.type for lot in record.lots}
        return _firm(bid.bidder), types, bid.count or record.count

    return [at for at, offer in enumerate(offers) if key(offer) == key(offers[index])]


def _firm(name: str) -> str:
    """A name without its punctuation and its legal form, which people type in many ways."""
    words = re.findall(r"\w+", name.casefold().replace(".", ""))
    return "".join([*words[:1], *(word for word in words[1:] if word not in _LEGAL_FORMS.split())])
