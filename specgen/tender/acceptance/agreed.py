"""Takes the winning bid and the decisions; returns that bid as it was agreed, where no contract was kept."""

from specgen.core.errors import InputError
from specgen.core.messages import _
from specgen.core.notebook import Notebook
from specgen.tender.decisions import Decisions
from specgen.tender.evaluation.examining import ExaminedBid, bids_named, examine
from specgen.tender.issued.basis import Basis
from specgen.tender.offer import Offer

_SHAKE_THE_GUARANTEES = (
    "other-project",
    "other-revision",
    "form-altered",
    "unreadable",
    "implausible",
    "not-firm",
    "not-included",
    "price-sum",
)


def agreed_bid(basis: Basis, offer: Offer, decisions: Decisions, book: Notebook) -> ExaminedBid:
    """Returns the bid as the decisions complete it, and warns of what leaves its guarantees in doubt."""
    entries = [at for at, one in enumerate(decisions.bids) if bids_named(one.bidder, [offer])]
    if entries[1:]:
        raise InputError(
            decisions.origin.fault(("bids", entries[1], "bidder"), "names this bid a second time; keep one")
        )
    if decisions.award and not bids_named(decisions.award, [offer]):
        raise InputError(
            decisions.origin.fault("award", f"is not the bid of {offer.path.name}; give the bid that won")
        )
    if decisions.bids and not entries:
        book.warn(
            "no-decisions", "The decisions say nothing of this bid, so it is taken as it was submitted."
        )
    agreed = examine(basis, offer, offer.bid.bidder, decisions, entries[0] if entries else None)
    for remark in agreed.findings:
        if remark.code == "other-project" and remark.severity == "error":
            raise InputError(
                offer.fault("project", "names another project; give the bid that won this tender")
            )
        if remark.is_on_the_issue:
            book.find("not-as-issued", "note", remark.message)
        elif remark.severity == "error":
            message = _(
                "This bid meets a ground for exclusion, and is no contract. {ground}", ground=remark.message
            )
            book.find("excluded-bid", "warning", message)
        elif remark.severity == "warning" and remark.code in _SHAKE_THE_GUARANTEES:
            book.find(remark.code, "warning", remark.message)
    return agreed
