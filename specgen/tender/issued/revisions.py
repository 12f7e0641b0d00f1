"""Takes a project; returns the revisions that are kept beside it."""

from contextlib import suppress
from dataclasses import dataclass, field
from itertools import takewhile
from pathlib import Path
from typing import Any

from specgen.core.errors import Fault, InputError, collecting
from specgen.project.issued_folder import FOR_BIDDERS, ISSUED, OWNER, RECORD
from specgen.project.models.identity import Identity
from specgen.project.models.project import Project
from specgen.project.reading.text_file import file_refusal
from specgen.project.reading.yaml_file import read_yaml
from specgen.tender.issued.changes import flattened
from specgen.tender.issued.kept_folder import FROM_ELSEWHERE, KeptFolder
from specgen.tender.issued.record import FORMAT, RevisionRecord
from specgen.tender.issued.storing import read_as
from specgen.tender.issued.today import Today
from specgen.tender.issued.without_originals import as_issued

_SITE = ("site.", "waterway.", "design.")


@dataclass(frozen=True)
class IssuedRevision:
    """A folder such as `issued/A`. `publishing.as_issued` opens the terms that it holds."""

    folder: Path
    record: RevisionRecord
    saved: dict[str, Any] = field(repr=False)  # the whole record, as it was read

    @property
    def kept(self) -> KeptFolder:
        """Its files as they were written."""
        return kept_revision(self.folder)

    def file_for_bidders(self, name: str) -> bytes:
        """A file as it went out, or one that says the same. Raises `InputError` if there is neither."""
        place = f"{FOR_BIDDERS}/{name}"
        if original := self.kept.original(place):
            return original
        present = self.kept.present(place)
        if present and (found := as_issued(self.folder / place, present, self.record)):
            return found
        state = "differs from the file that was issued" if present is not None else "is missing"
        raise file_refusal(self.folder / place, f"{state}; {FROM_ELSEWHERE}")

    def changes(self) -> list[Fault]:
        """Names each file that is gone or no longer says what was issued, and how to get it back."""
        found = list(self.kept.changes())
        for name in self.record.digests:
            with collecting(found):
                self.file_for_bidders(name)
        return found


def kept_revision(folder: Path) -> KeptFolder:
    """The files of the revision in this folder, which need not exist yet."""
    return KeptFolder(folder, f"{OWNER}/{RECORD}")


def read_revision(folder: Path) -> IssuedRevision:
    """Reads `issued/REVISION`, which may also be named by one of its two folders."""
    if folder.name in (FOR_BIDDERS, OWNER) and not (folder / OWNER).is_dir():
        folder = folder.parent
    kept, path = kept_revision(folder), folder / OWNER / RECORD
    if not path.is_file() and kept.record not in kept.names():
        raise file_refusal(folder, f"has no {OWNER}/{RECORD}; name a folder such as {ISSUED}/A")
    saved = kept.read_record(FORMAT)
    with kept.refusing_damage():
        return IssuedRevision(folder, read_as(RevisionRecord, saved), saved)


def is_of(record: RevisionRecord, project: Project | Today) -> bool:
    """Whether a record is this project's, under its present name or under one that it was issued with."""
    return _bears(record, project.project.name, project.project.reference) or any(
        _bears(record, one.record.name, one.record.reference) for one in issued_revisions(project)
    )


def _bears(record: RevisionRecord, name: str | None, reference: str | None) -> bool:
    return record.name == name or bool(record.reference and record.reference == reference)


def _is_a_neighbours(record: RevisionRecord, project: Project | Today) -> bool:
    """Whether a record beside the project belongs to another project in the same folder.

    A name proves nothing, since a project can be renamed. So the record must also be of another site, and
    another file must bear its name.
    """
    file = project.origin.path
    if _bears(record, project.project.name, project.project.reference):
        return False
    today, site = inputs_of(file), [key for key in record.inputs if key.startswith(_SITE)]
    figures = [key for key in site if record.inputs[key][:1].isdigit()]
    if 2 * sum(today.get(key) == record.inputs[key] for key in figures) > len(figures):
        return False
    for other in file.parent.glob("*.y*ml"):
        with suppress(InputError):
            keys = inputs_of(other)
            if _bears(record, keys.get("project.name"), keys.get("project.reference")):
                return True
    return False


def inputs_of(file: Path) -> dict[str, str]:
    """The keys of a project file, with their values as typed."""
    return {key: " ".join(str(value).split()) for key, value in flattened(read_yaml(file)[0])}


def revisions_beside(file: Path) -> list[IssuedRevision]:
    """Every revision that is kept beside a project file, oldest first. The file itself is not read."""
    folders = sorted((file.parent / ISSUED).glob("[!.]*"))
    found = (read_revision(one) for one in folders if (one / OWNER).is_dir() or (one / FOR_BIDDERS).is_dir())
    return sorted(found, key=lambda one: one.record.sequence)


def issued_revisions(project: Project | Today) -> list[IssuedRevision]:
    """The project's revisions, oldest first."""
    return [one for one in revisions_beside(project.origin.path) if not _is_a_neighbours(one.record, project)]


def revision_rows(project: Project) -> list[RevisionRecord | Identity]:
    """The specification's table of revisions: those that went out before the present one, and then that.

    Each row has a `revision`, a `date` and a `change`.
    """
    records, present = (one.record for one in issued_revisions(project)), project.project
    return [*takewhile(lambda one: one.revision != present.revision, records), present]
