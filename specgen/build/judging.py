"""Takes a project and the files of bids and tests; returns the results and their papers."""

import re
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path
from typing import TypeVar

from specgen.build.manifest import PROJECT, RESULTS
from specgen.build.reports import Report
from specgen.build.restoring import read_archive, saved_results
from specgen.build.snapshots import is_note, unpacked
from specgen.build.tender_files import printed_today, require_known_mandatory, texts_today
from specgen.core.errors import Fault, InputError, collecting
from specgen.documents.composing import requirements_of
from specgen.project.models.project import Project
from specgen.project.reading.text_file import file_refusal
from specgen.study.study import Study
from specgen.tender.acceptance.columns import read_readings
from specgen.tender.acceptance.verdict import Acceptance, accept
from specgen.tender.award import award_of, awarded_bid, with_award_reviewed
from specgen.tender.bid_files import read_offers
from specgen.tender.calculation import calculate
from specgen.tender.decisions import Decisions
from specgen.tender.evaluation.comparison import side_by_side
from specgen.tender.evaluation.examining import read_decisions
from specgen.tender.evaluation.ranking import evaluate
from specgen.tender.evaluation.results import Evaluation
from specgen.tender.form.grid import read_grid
from specgen.tender.form.wording import with_wording_checked
from specgen.tender.issued.basis import Basis, basis_of
from specgen.tender.issued.from_results import record_from_results
from specgen.tender.issued.record import TenderRecord
from specgen.tender.issued.revisions import IssuedRevision, inputs_of, is_of, issued_revisions, read_revision
from specgen.tender.offer import Offer
from specgen.tender.terms.review import TenderStudy

LETTER, AWARD = "questions-", "award-schedule"  # how the names of their files start
_FORM = "bid-form.xlsx"
_TODAYS_TERMS = (
    "No issued revision was found, so today's terms were used. "
    "If the tender went out, name its folder or its design note with --issued."
)
Texts = TypeVar("Texts")


@dataclass(frozen=True)
class Papers:
    """What there is to write of a result."""

    study: TenderStudy
    reports: tuple[Report, ...]
    inputs: tuple[Path, ...]
    notices: tuple[str, ...]

    @property
    def is_draft(self) -> bool:
        return self.study.failed


@dataclass(frozen=True)
class _Tender:
    basis: Basis
    offers: list[Offer]
    decisions: Decisions
    inputs: tuple[Path, ...]
    notices: tuple[str, ...]


def evaluate_files(
    project: Project, bids: Sequence[Path], *, issued: Path | None = None, decisions: Path | None = None
) -> tuple[Evaluation, Papers]:
    """Rank the bids by `issued`, or else by the project's newest revision. Raises `InputError`."""
    tender = _read(project, bids, issued, decisions)
    evaluation = evaluate(tender.basis, tender.offers, tender.decisions)
    awarded, letters = awarded_bid(evaluation, tender.decisions), tuple(_letters(evaluation))
    evaluation = with_award_reviewed(evaluation, awarded)
    context = {"evaluation": evaluation, "tables": side_by_side(evaluation), "awarded": awarded}
    reports = [Report("evaluation-report", "evaluation-report", context), *letters]
    if awarded:
        reports.append(Report(AWARD, AWARD, {"award": award_of(awarded)}))
    notices = (
        *tender.notices,
        *(str(one.message) for one in evaluation.findings if one.code == "not-as-issued"),
    )
    return evaluation, Papers(tender.basis.study, tuple(reports), tender.inputs, notices)


def accept_files(
    project: Project,
    bid: Path,
    measurements: Path,
    *,
    issued: Path | None = None,
    decisions: Path | None = None,
) -> tuple[Acceptance, Papers]:
    """Judge a test by the bid as it was agreed, and by the tender as it went out. Raises `InputError`."""
    faults: list[Fault] = []
    with collecting(faults):
        tender = _read(project, [bid], issued, decisions)
    with collecting(faults):
        readings = read_readings(measurements)
    if faults:
        raise InputError(faults)
    acceptance, study = accept(tender.basis, tender.offers[0], readings, tender.decisions), tender.basis.study
    context = {"acceptance": acceptance, "files": [one.name for one in (bid, measurements, decisions) if one]}
    notices = (
        *tender.notices,
        *(str(one.message) for one in acceptance.findings if one.code == "not-as-issued"),
    )
    return acceptance, Papers(
        replace(study, steps={**study.steps, **acceptance.steps}),
        (Report("acceptance-report", "acceptance-report", context),),
        (*tender.inputs, measurements),
        notices,
    )


def _read(project: Project, bids: Sequence[Path], issued: Path | None, decided: Path | None) -> _Tender:
    study = calculate(project)
    record, revision = _issued(study, issued)
    blank = read_grid(revision.file_for_bidders(_FORM), revision.folder) if revision else None
    faults, decisions = list[Fault](), Decisions()
    with collecting(faults):
        offers = read_offers(bids, blank)
    with collecting(faults):
        decisions = read_decisions(decided) if decided else decisions
    if faults:
        raise InputError(faults)
    if record and record.wording:
        requirements = list(record.wording.requirements)
    else:
        requirements = [requirement.identifier for requirement in requirements_of(study)]
        require_known_mandatory(study, requirements)
        offers = with_wording_checked(
            offers, _by_language(printed_today, study), _by_language(texts_today, study)
        )
    inputs = (*bids, *filter(None, (issued, decided)))
    notices = tuple(_on_the_record(project, revision)) if revision else () if record else (_TODAYS_TERMS,)
    return _Tender(basis_of(study, offers, requirements, record), offers, decisions, inputs, notices)


def _by_language(of: Callable[[Study, str | None], Texts], study: Study) -> Callable[[str], Texts]:
    @cache
    def in_language(language: str) -> Texts:
        try:
            return of(study, language)
        except InputError:  # The form names a language that there is none of.
            return of(study, None)

    return in_language


def _issued(study: TenderStudy, path: Path | None) -> tuple[TenderRecord | None, IssuedRevision | None]:
    if path is None:
        revisions = issued_revisions(study.project)
        return (revisions[-1].record, revisions[-1]) if revisions else (None, None)
    revision = None if is_note(path) else read_revision(path)
    record = revision.record if revision else _of_note(study, path)
    if not is_of(record, study.project):
        raise file_refusal(path, f"is of another project, {record.name}; name this project's issue")
    return record, revision


def _of_note(today: TenderStudy, note: Path) -> TenderRecord:
    archive = read_archive(note)
    results, study = saved_results(archive.files.get(RESULTS, b""), note), today
    if archive.files[PROJECT] != today.project.origin.data:
        with unpacked(archive, note) as file:
            study = calculate(file, brief=True)
    try:
        return record_from_results(study, results)
    except (ValueError, KeyError, TypeError, LookupError):
        raise file_refusal(
            note, "holds no terms of a tender that this specgen can read; name another"
        ) from None


def _on_the_record(project: Project, revision: IssuedRevision) -> Iterator[str]:
    record, path = revision.record, project.origin.path
    yield f"Judged by revision {record.revision} as it was issued, in {revision.folder}."
    if inputs_of(path) != record.inputs:
        yield (
            f"{path} has changed since, which has no effect on the terms; "
            f"specgen diff {revision.folder} {path} shows how."
        )


def _letters(evaluation: Evaluation) -> Iterator[Report]:
    """A letter for each bid with a question. Its template is given nothing of the other bids."""
    taken: set[str] = set()
    for bid in evaluation.bids:
        if remarks := [remark for remark in (*bid.grounds, *bid.open_matters) if remark.question]:
            letters = unicodedata.normalize("NFKD", bid.bidder).encode("ascii", "ignore").decode()
            name = "-".join(re.findall(r"[a-z0-9]+", letters.lower()))[:60] or "bidder"
            spare = (name if number == 1 else f"{name}-{number}" for number in range(1, len(taken) + 2))
            taken.add(name := next(one for one in spare if one not in taken))
            context = {"bid": bid.examined.bid, "file": bid.file, "remarks": remarks}
            yield Report("letter-of-questions", LETTER + name, context)
