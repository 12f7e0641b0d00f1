"""Takes a project; returns the revisions that are kept beside it."""

import datetime
import hashlib
import json
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Any

from pydantic import TypeAdapter

from specgen.core.errors import InputError
from specgen.project.issued_folder import FOR_BIDDERS, ISSUED, OWNER, RECORD
from specgen.project.models.project import Project
from specgen.project.reading.text_file import file_refusal, read_bytes
from specgen.project.reading.yaml_file import read_yaml
from specgen.tender.issued.changes import flattened
from specgen.tender.issued.record import FORMAT, RevisionRecord
from specgen.tender.issued.today import Today

MOST_MB = 1000
_SITE = ("site.", "waterway.", "design.")
DAMAGED = "is damaged or was changed; put back the file that specgen issue wrote"


@dataclass(frozen=True)
class IssuedRevision:
    """A folder such as `issued/A`. `build.as_issued` opens the terms that it holds."""

    folder: Path
    record: RevisionRecord
    saved: dict[str, Any] = field(repr=False)  # the whole record, as it was read

    def file_for_bidders(self, name: str) -> bytes:
        """A file as it went out. Raises `InputError` if it is no longer that."""
        path = self.folder / FOR_BIDDERS / name
        data = read_bytes(path, MOST_MB)
        if hashlib.sha256(data).hexdigest() != self.record.digests.get(name):
            raise file_refusal(path, DAMAGED)
        return data


@dataclass(frozen=True)
class RevisionRow:
    """A row in the specification's table of revisions."""

    revision: str
    date: datetime.date | None
    change: str | None


@cache
def _reader() -> TypeAdapter[RevisionRecord]:
    return TypeAdapter(RevisionRecord)


def read_revision(folder: Path) -> IssuedRevision:
    """Reads `issued/REVISION`, which may also be named by one of its two folders."""
    if folder.name in (FOR_BIDDERS, OWNER) and not (folder / OWNER).is_dir():
        folder = folder.parent
    path = folder / OWNER / RECORD
    if not path.is_file():
        raise file_refusal(folder, f"has no {OWNER}/{RECORD}; name a folder such as {ISSUED}/A")
    try:
        data = json.loads(read_bytes(path, MOST_MB))
        if data["format"] > FORMAT:
            raise file_refusal(path, f"has format {data['format']}; install a later specgen")
        return IssuedRevision(folder, _reader().validate_python(data), data)
    except (ValueError, KeyError, TypeError, RecursionError):
        raise file_refusal(path, DAMAGED) from None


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


def issued_revisions(project: Project | Today) -> list[IssuedRevision]:
    """The project's revisions, oldest first."""
    folders = sorted((project.origin.path.parent / ISSUED).glob("[!.]*"))
    found = (read_revision(one) for one in folders if (one / OWNER).is_dir() or (one / FOR_BIDDERS).is_dir())
    own = (one for one in found if not _is_a_neighbours(one.record, project))
    return sorted(own, key=lambda one: one.record.sequence)


def earlier_revisions(project: Project) -> list[IssuedRevision]:
    """Returns the revisions that went out before the project's present revision."""
    found = issued_revisions(project)
    names = [one.record.revision for one in found]
    return found[: names.index(project.project.revision)] if project.project.revision in names else found


def revision_rows(project: Project) -> list[RevisionRow]:
    """The specification's table of revisions, which ends with the present one."""
    records, now = (one.record for one in earlier_revisions(project)), project.project
    rows = [RevisionRow(one.revision, one.date, one.change) for one in records]
    return [*rows, RevisionRow(now.revision, now.date, now.change)]
