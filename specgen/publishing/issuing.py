"""Takes a project; keeps its revision for good beside it, with an addendum from the second one on."""

import hashlib
import re
from collections.abc import Sequence
from concurrent.futures import Executor
from dataclasses import dataclass, replace
from pathlib import Path

from specgen.core.errors import InputError
from specgen.core.plain import to_json
from specgen.documents.composing import open_marks
from specgen.documents.tree import Document
from specgen.documents.wording import marked
from specgen.project.issued_folder import CONTRACT, FOR_BIDDERS, ISSUED, OWNER, RECORD
from specgen.project.models.project import Project
from specgen.project.papers import Paper, is_for_bidders
from specgen.project.reading.litter import is_litter
from specgen.project.reading.text_file import file_refusal
from specgen.publishing.builder import Builder
from specgen.publishing.in_process import InProcess
from specgen.publishing.keeping import keep_for_good, remove_unfinished
from specgen.publishing.manifest import PROJECT
from specgen.publishing.options import BuildOptions, Progress
from specgen.publishing.procedure import invitation
from specgen.publishing.reports import Report, render_reports
from specgen.publishing.snapshots import issued_snapshot, specification_of, study_snapshot
from specgen.study.study import Study
from specgen.tender.issued.basis import is_same
from specgen.tender.issued.changes import Snapshot, changes_between
from specgen.tender.issued.record import record_of
from specgen.tender.issued.revisions import IssuedRevision, issued_revisions, kept_revision
from specgen.tender.issued.storing import stored

_FOLDER_NAME = re.compile(r"\w(?:[\w .+-]{0,58}\w)?")
_MOST_NAMED = 6


@dataclass(frozen=True)
class Issued:
    """What `issue` did: the revision's folder with its files, and what there is to say of them."""

    folder: Path
    files: tuple[Path, ...]
    is_new: bool  # else the same content had been issued before, and nothing was written
    notices: tuple[str, ...] = ()


def issue(
    project: Project,
    *,
    engine: str | None = None,
    executor: Executor | None = None,
    progress: Progress = lambda _stage: None,
) -> Issued:
    """Write `issued/REVISION`, whole or not at all.

    Raises `InputError` for a draft, an open mark, a deadline that is past at the revision's date, the
    subject of the revision before, or other content under a revision that has been issued.
    """
    options = BuildOptions.of((Paper.SPECIFICATION, Paper.DESIGN_NOTE), None, None, engine)
    builder = Builder(options, executor or InProcess(), progress)
    folder, earlier, study = _folder_for(project), issued_revisions(project), builder.study_of(project)
    specification = specification_of(study)
    _require_finished(study, specification)
    state = study_snapshot(study, specification)
    if same := next((one for one in earlier if one.record.revision == state.revision), None):
        return _issued_before(project, same, state)
    _require_next(project, folder, earlier)
    output = builder.run(project)
    if output.open_marks:
        raise InputError(output.open_marks)
    sent = {name: data for name, data in output.files.items() if is_for_bidders(name)}
    kept = {name: data for name, data in output.files.items() if name not in sent}
    notices, questions = list(output.notices), _new_questions(project, earlier)
    sent |= render_reports(study, [invitation(project)], options, executor=executor).files
    if earlier:
        progress("writing the addendum")
        changes = changes_between(issued_snapshot(earlier[-1]), state)
        context = {"changes": changes, "questions": questions, "marked": marked}
        context |= {"number": len(earlier), "previous": earlier[-1].record}
        addendum = render_reports(study, [Report(Paper.ADDENDUM, context)], options, executor=executor)
        sent, notices = sent | addendum.files, [*notices, *addendum.notices]
    elif questions:
        message = "go out with the first addendum, and a first issue has none"
        notices.append(str(project.origin.fault("tender.clarifications", message)))
    record = replace(
        record_of(study.for_bidders),
        sequence=earlier[-1].record.sequence + 1 if earlier else 1,
        change=project.project.change,
        wording=state.wording,
        questions=questions if earlier else (),
        inputs=dict(state.inputs),
        digests={name: hashlib.sha256(data).hexdigest() for name, data in sent.items()},
    )
    kept |= {RECORD: to_json(stored(record)).encode(), PROJECT: project.origin.data}
    parts = ((FOR_BIDDERS, sent), (OWNER, kept))
    files = {f"{part}/{name}": data for part, own in parts for name, data in own.items()}
    keep_for_good(kept_revision(folder), files)
    return Issued(folder, _files_in(folder), True, tuple(dict.fromkeys(notices)))


def _folder_for(project: Project) -> Path:
    name = project.project.revision
    if not _FOLDER_NAME.fullmatch(name):
        raise project.refusal("project.revision", "cannot name a folder; write letters and digits, as in B")
    if name.casefold() == CONTRACT:
        raise project.refusal("project.revision", "is the name of the contract's folder; write another")
    return project.origin.path.parent / ISSUED / name


def _require_finished(study: Study, specification: Document) -> None:
    origin = study.project.origin
    faults = [
        origin.fault("", f"is a draft, since a design check fails; mend this before the issue: {one.message}")
        for one in study.findings
        if one.severity == "error"
    ]
    for key in sorted({mark.key for mark in open_marks(specification)}):
        faults.append(origin.fault(key, "is marked as open in the specification; add it before the issue"))
    if faults:
        raise InputError(faults)


def _issued_before(project: Project, revision: IssuedRevision, state: Snapshot) -> Issued:
    if changes := changes_between(issued_snapshot(revision), state):
        names = (
            [one.key for one in changes.inputs]
            or [one.id for one in changes.requirements or ()]
            or [one.section for one in changes.passages or ()]
            or [one.key for one in changes.results]
        )
        listed = ", ".join([*names[:_MOST_NAMED], *["…"] * (len(names) > _MOST_NAMED)])
        raise project.refusal(
            "project.revision",
            f"{state.revision} has been issued with other content ({listed}); write the next revision. "
            f"specgen diff {revision.folder} {project.origin.path} shows the changes",
        )
    remove_unfinished(revision.folder)
    faults = revision.changes()
    # The user is about to send that folder.
    if sent := [one for one in faults if Path(one.file).parent.name == FOR_BIDDERS]:
        raise InputError(sent)
    return Issued(revision.folder, _files_in(revision.folder), False, tuple(map(str, faults)))


def _require_next(project: Project, folder: Path, earlier: Sequence[IssuedRevision]) -> None:
    taken = {path.name.casefold() for path in folder.parent.glob("*")}
    if folder.name.casefold() in taken:
        message = "exists, and is not this project's revision; give each project a folder of its own"
        raise file_refusal(folder, message)
    date, last = project.project.date, earlier[-1].record if earlier else None
    if date and last and last.date and date < last.date:
        message = (
            f"lies before that of revision {last.revision}, {last.date}; write the date of this revision"
        )
        raise project.refusal("project.date", message)
    deadline, subject = project.tender.deadline, project.project.change
    if date and deadline and deadline.toordinal() < date.toordinal():
        message = f"lies before the date of this revision, {date}; write the day on which bids are now due"
        raise project.refusal("tender.deadline", message)
    if subject and last and last.change and is_same(subject, last.change):
        message = f"is still the subject of revision {last.revision}; write what this revision changes"
        raise project.refusal("project.change", message)


def _new_questions(project: Project, earlier: Sequence[IssuedRevision]) -> tuple[tuple[str, str], ...]:
    answered = {pair for one in earlier for pair in one.record.questions}
    pairs = ((one.question, one.answer) for one in project.tender.clarifications)
    return tuple(pair for pair in pairs if pair not in answered)


def _files_in(folder: Path) -> tuple[Path, ...]:
    found = (path for part in (FOR_BIDDERS, OWNER) for path in (folder / part).glob("*"))
    return tuple(sorted(path for path in found if not is_litter(path)))
