"""Takes the decisions and the bids at hand; returns the decisions without those on any other bid."""

from collections.abc import Sequence
from dataclasses import replace

from specgen.tender.decisions import BidDecisions, Decisions
from specgen.tender.evaluation.examining import bids_named
from specgen.tender.offer import Offer


def without_absent(decisions: Decisions, offers: Sequence[Offer]) -> Decisions:
    """Passes over whatever names none of these bids, as after a bid was set aside.

    A fault in one of the remaining entries still names its place in the file.
    """

    def present(entry: BidDecisions) -> BidDecisions:
        replaces = tuple(name for name in entry.replaces if bids_named(name, offers))
        return entry.model_copy(update={"replaces": replaces})

    kept = [at for at, entry in enumerate(decisions.bids) if bids_named(entry.bidder, offers)]
    changes: dict[str, object] = {"bids": tuple(present(decisions.bids[at]) for at in kept)}
    if decisions.award and not bids_named(decisions.award, offers):
        changes |= {"award": None, "award_reason": None}
    return decisions.model_copy(update=changes).read_from(replace(decisions.origin, items={"bids": kept}))
