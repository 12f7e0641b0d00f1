"""Recognises budget offers that were given to `evaluate` as bids, and points to the right command."""

from collections.abc import Sequence
from dataclasses import replace

from specgen.core.errors import Fault, InputError
from specgen.core.messages import _
from specgen.core.notebook import Finding
from specgen.tender.evaluation.results import Evaluation
from specgen.tender.offer import Offer


def refuse_reply_sheets(offers: Sequence[Offer]) -> None:
    """Raises `InputError` for each reply sheet of the budget round, since it guarantees nothing."""
    message = "is the reply sheet of a budget offer, and no bid; compare such offers with specgen offers"
    if faults := [Fault(str(one.path), None, "", message) for one in offers if one.is_reply_sheet]:
        raise InputError(faults)


def with_budget_offers_named(evaluation: Evaluation) -> Evaluation:
    """Adds a finding if no bid has a rank and some answer no specification, as budget offers in YAML do."""
    offers = [bid.case.offer for bid in evaluation.bids]
    if evaluation.best or all(one.form or one.bid.revision for one in offers):
        return evaluation
    message = _("If these are budget offers, compare them with the command specgen offers.")
    return replace(evaluation, findings=(*evaluation.findings, Finding("budget-offers", "warning", message)))
