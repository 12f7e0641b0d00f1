"""The papers of the procedure around the specification and the evaluation, from invitation to schedule."""

from datetime import date

from specgen.documents.inputs import agreed_rows
from specgen.project.models.project import Project
from specgen.project.papers import Paper
from specgen.publishing.reports import Report
from specgen.tender.award import Award, award_of
from specgen.tender.contract.dates import timetable_of
from specgen.tender.decisions import Decisions
from specgen.tender.evaluation.results import Evaluation, RankedBid
from specgen.tender.issued.basis import Basis
from specgen.tender.issued.revisions import issued_revisions


def invitation(project: Project) -> Report:
    """The letter that goes to the bidders with a revision."""
    deadline, days = project.tender.deadline, round(project.tender.questions.days)
    last = date.fromordinal(deadline.toordinal() - days) if deadline else None
    return Report(Paper.INVITATION, {"last_questions": last})


def records_of(
    basis: Basis, evaluation: Evaluation, awarded: RankedBid | None, decisions: Decisions
) -> list[Report]:
    """The record of the opening, the checklist, the log of questions, and the schedule if `awarded`."""
    issued = (one.record for one in issued_revisions(basis.study.project)) if basis.record.sequence else ()
    addenda = [one for one in issued if one.questions and one.sequence <= basis.record.sequence]
    reports = [
        Report(Paper.OPENING_RECORD, {"bids": evaluation.bids}),
        Report(Paper.CHECKLIST, {"bids": [bid for bid in evaluation.in_order if bid.compliant]}),
        Report(Paper.QUESTION_LOG, {"bids": evaluation.bids, "addenda": addenda}),
    ]
    if awarded:
        reports.append(Report(Paper.AWARD_SCHEDULE, schedule_of(award_of(awarded, decisions), decisions)))
    return reports


def schedule_of(award: Award, decisions: Decisions) -> dict[str, object]:
    """The names that the templates of the contract and of its schedule use."""
    decided = award.bid.examined.decided
    return {
        "award": award,
        "timetable": timetable_of(award.agreement, decisions.award_date),
        "changes": agreed_rows(decided.agreed),
        "questions": decided.questions,
    }
