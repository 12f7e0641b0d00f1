"""Takes a project file, an issued folder or a design note; returns the state of its tender."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from os import PathLike
from pathlib import Path
from tempfile import TemporaryDirectory

from specgen.core.errors import InputError
from specgen.documents.composing import Composer
from specgen.documents.tree import Document
from specgen.documents.wording import wording_of
from specgen.project.issued_folder import OWNER, is_revision
from specgen.project.loading import load
from specgen.project.models.project import Project
from specgen.project.papers import Paper
from specgen.project.reading.text_file import file_refusal
from specgen.publishing.manifest import PROJECT, RESULTS
from specgen.publishing.restoring import Archive, read_archive, restore, saved_results
from specgen.study.study import Study
from specgen.tender.calculation import calculate
from specgen.tender.issued.changes import Changes, Snapshot, changes_between
from specgen.tender.issued.revisions import IssuedRevision, inputs_of, read_revision
from specgen.writers.pictures import read_picture

Side = Project | str | PathLike[str]


def diff(old: Side, new: Side) -> Changes:
    """What changed from one project, issued folder or design note to another. Raises `InputError`."""
    return changes_between(snapshot_of(old), snapshot_of(new))


def snapshot_of(side: Side) -> Snapshot:
    """Returns the state of the tender in a project, an issued folder or a design note."""
    if not isinstance(side, Project):
        path = Path(side)
        if is_revision(path):
            return issued_snapshot(read_revision(path))
        if is_note(path):
            archive = read_archive(path)
            results = archive.results()
            with unpacked(archive) as file:
                return Snapshot(str(results["project"]["revision"]), inputs_of(file), results)
        side = load(path)
    study = calculate(side)
    return study_snapshot(study, specification_of(study))


def specification_of(study: Study) -> Document:
    """The specification with its drawings, and without its charts."""
    return Composer(study, read_picture=read_picture).outline(Paper.SPECIFICATION)


def study_snapshot(study: Study, specification: Document) -> Snapshot:
    """Returns the state of today's tender, from its study and its composed specification."""
    inputs = inputs_of(study.project.origin.path)
    return Snapshot(study.project.project.revision, inputs, study.to_dict(), wording_of(specification))


def issued_snapshot(revision: IssuedRevision) -> Snapshot:
    """Returns the state of a revision as it was kept. Nothing is calculated."""
    record, name = revision.record, f"{OWNER}/{RESULTS}"
    results = saved_results(revision.kept.read(name), revision.folder / name)
    return Snapshot(record.revision, record.inputs, results, record.wording)


def issued_archive(revision: IssuedRevision) -> Archive:
    """The project as the revision's design note carries it. Raises `InputError`."""
    name = f"{OWNER}/{Paper.DESIGN_NOTE}.pdf"
    note, original = revision.folder / name, revision.kept.original(name)
    if not (original or note.is_file()):
        raise file_refusal(note, "is missing, and holds the project as it was issued; put it back")
    return read_archive(note, original)


def is_note(path: Path) -> bool:
    """Whether a path is meant as a design note, and not as a project file or an issued folder."""
    return path.suffix.lower() == ".pdf"


@contextmanager
def unpacked(archive: Archive) -> Iterator[Path]:
    """The project file of a design note, for a while. Its faults name the note."""
    with TemporaryDirectory() as folder:
        restore(archive, Path(folder))
        try:
            yield Path(folder) / PROJECT
        except InputError as error:
            faults = (replace(one, file=one.file.replace(folder, str(archive.note))) for one in error.faults)
            raise InputError(faults) from None
