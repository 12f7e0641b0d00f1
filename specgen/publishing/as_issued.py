"""Takes today's project file; returns its tender as it went out, from an issued folder or a design note."""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass, replace
from pathlib import Path

from specgen.core.errors import Fault, InputError
from specgen.project.changes import with_keys
from specgen.project.issued_folder import OWNER
from specgen.project.loading import load, project_file
from specgen.project.models.project import Project
from specgen.project.reading.text_file import file_refusal, refusing_damage
from specgen.publishing.manifest import PROJECT
from specgen.publishing.restoring import read_archive
from specgen.publishing.snapshots import is_note, issued_archive, issued_snapshot, unpacked
from specgen.study.study import Study
from specgen.tender.calculation import calculate
from specgen.tender.issued.defaults import with_defaults
from specgen.tender.issued.migration import from_format_1, record_of_results, released_defaults
from specgen.tender.issued.record import TenderRecord, record_of
from specgen.tender.issued.revisions import (
    IssuedRevision,
    inputs_of,
    is_of,
    issued_revisions,
    read_revision,
)
from specgen.tender.issued.storing import restored
from specgen.tender.issued.today import Today, read_today

_TODAYS_TERMS = (
    "No issued revision was found, so today's terms were used. "
    "If the tender went out, name its folder or its design note with --issued."
)


@dataclass(frozen=True)
class OpenedTender:
    """A tender that is ready to judge by."""

    study: Study  # what this specgen calculates from the project as it was issued
    record: TenderRecord | None = None  # None if nothing was issued, and the study is of today's project
    revision: IssuedRevision | None = None  # None also for a design note
    notices: tuple[str, ...] = ()


def file_of(project: Project | Path) -> Path:
    """The project file, whether the project is loaded, or is named by its file or its folder."""
    return project.origin.path if isinstance(project, Project) else project_file(project)


@contextmanager
def opened_tender(project: Project | Path, issued: Path | None = None) -> Iterator[OpenedTender]:
    """Opens the folder or design note `issued`, or else the project's newest revision. Raises `InputError`.

    The files that the issued project names, such as its flow record, are those that went out with it. They
    exist only inside the `with` block, so calculate any variant of the project there.
    """
    today = read_today(file_of(project))
    with ExitStack() as temporary:
        if issued and is_note(issued):
            yield _of_note(issued, today, temporary)
        elif revisions := [read_revision(issued)] if issued else issued_revisions(today):
            yield _of_revision(revisions[-1], today, temporary)
        else:
            yield OpenedTender(calculate(project, brief=True).for_bidders, notices=(_TODAYS_TERMS,))


def _of_revision(revision: IssuedRevision, today: Today, temporary: ExitStack) -> OpenedTender:
    kept, saved = revision.record, revision.saved
    if not is_of(kept, today):
        raise file_refusal(revision.folder, f"is of another project, {kept.name}; name this project's issue")
    project = _issued_project(revision, temporary)
    with revision.kept.refusing_damage():
        project = with_defaults(project, saved.get("defaults") or released_defaults(kept.specgen))
    study = _calculated(project, today)
    with revision.kept.refusing_damage():
        if kept.format == 1:
            record = from_format_1(saved, record_of_results(study, issued_snapshot(revision).results))
        else:
            record = restored(saved, record_of(study))
    file = today.origin.path
    notices = [f"Judged by revision {kept.revision} as it was issued, in {revision.folder}."]
    notices += (f"{change}. specgen judges by the record." for change in revision.changes())
    if inputs_of(file) != kept.inputs:
        notices.append(
            f"{file} has changed since, which has no effect on the terms; "
            f"specgen diff {revision.folder} {file} shows how."
        )
    return OpenedTender(study, record, revision, tuple(notices))


def _of_note(note: Path, today: Today, temporary: ExitStack) -> OpenedTender:
    archive = read_archive(note)
    results = archive.results()
    project = load(temporary.enter_context(unpacked(archive)))
    study = _calculated(with_defaults(project, released_defaults(archive.version)), today)
    with refusing_damage(note, "holds no terms of a tender that this specgen can read; name another"):
        record = record_of_results(study, results)
    if not is_of(record, today):
        raise file_refusal(note, f"is of another project, {record.name}; name this project's issue")
    return OpenedTender(study, record)


def _issued_project(revision: IssuedRevision, temporary: ExitStack) -> Project:
    """The kept file will do if it is unchanged and names no other. The design note carries them all."""
    file = revision.folder / OWNER / PROJECT
    with suppress(InputError):
        project = load(file)
        if not project.origin.files and inputs_of(file) == revision.record.inputs:
            return project
    return load(temporary.enter_context(unpacked(issued_archive(revision))))


def _calculated(issued: Project, today: Today) -> Study:
    try:
        study = calculate(
            with_keys(issued, {"variants": None, "sizing.offers": None}), brief=True
        ).for_bidders
    except InputError as error:
        remedy = "This project was issued and must stay as it is, so judge with the specgen that issued it"
        raise InputError([*error.faults, Fault(str(issued.origin.path), None, "", remedy)]) from None
    # What went out is no draft, whatever this specgen's checks say of it.
    findings = tuple(one for one in study.findings if one.severity != "error")
    return replace(study, project=today.applied_to(study.project), findings=findings)
