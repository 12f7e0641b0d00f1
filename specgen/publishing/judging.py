"""Takes a project and the files of bids; returns the evaluation and its papers."""

import os
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import TypeVar

from specgen.core.errors import Fault, InputError, collecting
from specgen.core.notebook import Finding
from specgen.documents.composing import requirements_of
from specgen.project.models.project import Project
from specgen.project.papers import Paper
from specgen.project.reading.text_file import encoding_notices
from specgen.publishing.as_issued import OpenedTender, file_of, opened_tender
from specgen.publishing.procedure import records_of
from specgen.publishing.reports import Report, letters
from specgen.publishing.tender_files import printed_today, require_known_mandatory, texts_today
from specgen.study.study import Study
from specgen.tender.award import awarded_bid, with_award_reviewed
from specgen.tender.bid_files import read_offers
from specgen.tender.budget.mistaken import refuse_reply_sheets, with_budget_offers_named
from specgen.tender.decisions import Decisions
from specgen.tender.evaluation.comparison import side_by_side
from specgen.tender.evaluation.examining import read_decisions
from specgen.tender.evaluation.ranking import evaluate
from specgen.tender.evaluation.results import Evaluation
from specgen.tender.form.grid import read_grid
from specgen.tender.form.wording import with_wording_checked
from specgen.tender.issued.basis import Basis, basis_of
from specgen.tender.offer import Offer

DECISIONS = "decisions.yaml"  # beside the project file
_FORM = "bid-form.xlsx"
Texts = TypeVar("Texts")


@dataclass(frozen=True)
class Papers:
    """What there is to write of a result."""

    study: Study
    reports: tuple[Report, ...]
    inputs: tuple[Path, ...]
    notices: tuple[str, ...]

    @property
    def is_draft(self) -> bool:
        """Whether a design check fails. That counts only while no revision has been issued."""
        return self.study.failed


def decisions_file(project: Project | Path, named: Path | None = None) -> Path | None:
    """The decisions file that was named, or else the one beside the project, if there is one."""
    beside = file_of(project).with_name(DECISIONS)
    return named or (beside if os.path.lexists(beside) else None)


def evaluate_files(
    project: Project | Path,
    bids: Sequence[Path],
    *,
    issued: Path | None = None,
    decisions: Path | None = None,
) -> tuple[Evaluation, Papers]:
    """Ranks the bids by `issued`, or else by the project's newest revision. Raises `InputError`."""
    decisions = decisions_file(project, decisions)
    with opened_tender(project, issued) as tender:
        basis, offers, decided = read_bids(tender, bids, decisions)
        return rank_bids(tender, basis, offers, decided, (*bids, *filter(None, (issued, decisions))))


def rank_bids(
    tender: OpenedTender, basis: Basis, offers: Sequence[Offer], decided: Decisions, inputs: tuple[Path, ...]
) -> tuple[Evaluation, Papers]:
    """Ranks what `read_bids` has read from `inputs`, while the tender is open. Raises `InputError`."""
    evaluation = with_budget_offers_named(evaluate(basis, offers, decided))
    awarded, questions = awarded_bid(evaluation, decided), _questions(evaluation)
    evaluation = with_award_reviewed(evaluation, awarded)
    context = {"evaluation": evaluation, "tables": side_by_side(evaluation), "awarded": awarded}
    reports = [Report(Paper.EVALUATION_REPORT, context), *questions]
    reports += records_of(basis, evaluation, awarded, decided)
    notices = (*notices_on(tender, evaluation.findings), *map(str, encoding_notices(inputs)))
    return evaluation, Papers(basis.study, tuple(reports), inputs, notices)


def read_bids(
    tender: OpenedTender, bids: Sequence[Path], decided: Path | None
) -> tuple[Basis, list[Offer], Decisions]:
    """Reads the bids and the decisions, and returns them with the terms to judge by. Raises `InputError`."""
    study, revision = tender.study, tender.revision
    blank = None
    with suppress(InputError):  # A notice says that it is lost. A returned form has checksums of its own.
        blank = read_grid(revision.file_for_bidders(_FORM), revision.folder) if revision else None
    faults, decisions = list[Fault](), Decisions()
    with collecting(faults):
        offers = read_offers(bids, blank)
        refuse_reply_sheets(offers)
    with collecting(faults):
        decisions = read_decisions(decided) if decided else decisions
    if faults:
        raise InputError(faults)
    if tender.record and tender.record.wording:
        requirements = list(tender.record.wording.requirements)
    else:
        requirements = [requirement.identifier for requirement in requirements_of(study)]
        require_known_mandatory(study, requirements)
        offers = with_wording_checked(
            offers, _by_language(printed_today, study), _by_language(texts_today, study)
        )
    return basis_of(study, offers, requirements, tender.record), offers, decisions


def notices_on(tender: OpenedTender, findings: Sequence[Finding]) -> tuple[str, ...]:
    """What there is to say of the terms by which the bids were judged."""
    return (*tender.notices, *(str(one.message) for one in findings if one.code == "not-as-issued"))


def _by_language(of: Callable[[Study, str | None], Texts], study: Study) -> Callable[[str], Texts]:
    @cache
    def in_language(language: str) -> Texts:
        try:
            return of(study, language)
        except InputError:  # The form names a language that there is none of.
            return of(study, None)

    return in_language


def _questions(evaluation: Evaluation) -> list[Report]:
    """A letter for each bid with a question. Its template is given nothing of the other bids."""
    contexts = {
        bid.bidder: {"bid": bid.examined.bid, "file": bid.file, "remarks": remarks}
        for bid in evaluation.bids
        if all(ground.question for ground in bid.grounds)  # Otherwise no answer could admit the bid.
        and (remarks := [remark for remark in (*bid.grounds, *bid.open_matters) if remark.question])
    }
    return letters(Paper.LETTER_OF_QUESTIONS, contexts)
