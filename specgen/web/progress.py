"""Takes the project's folder; returns where its tender stands, and what comes next."""

from typing import NamedTuple

from specgen.core.errors import InputError
from specgen.core.messages import Message, _
from specgen.publishing.contracting import contract_folder
from specgen.publishing.judging import DECISIONS
from specgen.tender.open_facts import open_facts
from specgen.web.desk import Desk
from specgen.web.outcome import Outcome


class Progress(NamedTuple):
    """One line above the tabs. It follows only from which files there are, so that it costs no time."""

    state: Message
    next: Message
    tab: str  # on which the next step is taken


def progress_of(desk: Desk, outcome: Outcome) -> Progress:
    """The furthest step that the tender has reached."""
    if contract_folder(desk.folder.file).folder.exists():
        return _after_the_award(desk)
    try:
        revisions = desk.revisions()
    except InputError:
        return Progress(_("An issued revision cannot be read."), _("See what is wrong with it"), "revisions")
    if not revisions:
        return _before_the_issue(desk, outcome)
    name = revisions[-1].record.revision
    if count := len(desk.trays["bids"].files()):
        state = _("Revision {name} is issued. Bids received: {count}.", name=name, count=count)
        return Progress(state, _("Clarify the bids, then award the contract"), "bids")
    return Progress(
        _("Revision {name} is issued.", name=name), _("Send it out, and drop the bids that come back"), "bids"
    )


def _before_the_issue(desk: Desk, outcome: Outcome) -> Progress:
    study, state = outcome.study, _("Nothing is issued yet.")
    if not study or outcome.faults or study.failed:
        return Progress(state, _("Mend the design"), "design")
    if open_facts(study):
        return Progress(state, _("Give the open facts"), "design")
    if study.project.machine.offer:
        return Progress(
            _("The design goes on from an offer."), _("Read the specification, and issue it"), "pages"
        )
    if count := len(desk.trays["offers"].files()):
        state = _("Budget offers received: {count}.", count=count)
        return Progress(state, _("Compare them, and issue the specification"), "offers")
    return Progress(state, _("Ask for budget offers, or issue the specification"), "offers")


def _after_the_award(desk: Desk) -> Progress:
    decided = desk.ledgers.version(DECISIONS)
    if not desk.trays["measurements"].files():
        return Progress(
            _("The contract is awarded."), _("After the test, drop its measurements"), "acceptance"
        )
    if not (decided and decided.data.get("taking_over")):
        return Progress(
            _("The measurements are in."), _("Read the verdict, and enter the taking over"), "acceptance"
        )
    return Progress(
        _("The test and the taking over are entered."), _("Send the report and the certificate"), "acceptance"
    )
