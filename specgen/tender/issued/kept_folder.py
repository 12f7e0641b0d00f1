"""Reads a folder that is kept for good, such as an issued revision, as it was written.

Office programs and shared drives rewrite the files in such a folder, and people save over them. So a ZIP
file beside the record holds the original of each, and that is what counts. `publishing.keeping` writes it.
"""

import json
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import AbstractContextManager, suppress
from dataclasses import dataclass
from pathlib import Path, PurePosixPath
from typing import Any

from specgen.core.errors import Fault
from specgen.project.reading.text_file import file_refusal, read_bytes, refusing_damage
from specgen.tender.issued.content import has_same_content

MOST_MB = 1000
FROM_ELSEWHERE = "get it back from the version history of SharePoint or git, a backup, or your sent mail"
_ORIGINALS = "originals.zip"
_UNREADABLE = (OSError, KeyError, EOFError, RuntimeError, zipfile.BadZipFile, zlib.error)


@dataclass(frozen=True)
class KeptFolder:
    """The folder and its record. A name is a path inside the folder, such as `owner/results.json`."""

    folder: Path
    record: str

    @property
    def originals(self) -> str:
        """The name of the ZIP file. It lies beside the record, since it holds the owner's files too."""
        return str(PurePosixPath(self.record).with_name(_ORIGINALS))

    def names(self) -> list[str]:
        """The files that have an original. A revision of version 0.1.0 has none."""
        with suppress(*_UNREADABLE), zipfile.ZipFile(self.folder / self.originals) as archive:
            return archive.namelist()
        return []

    def original(self, name: str) -> bytes | None:
        """A file as it was written, or None if its original is lost or damaged."""
        with suppress(*_UNREADABLE), zipfile.ZipFile(self.folder / self.originals) as archive:
            return archive.read(name)
        return None

    def present(self, name: str) -> bytes | None:
        """A file as it is now, or None if it is gone. Raises `InputError` if it cannot be read."""
        path = self.folder / name
        return read_bytes(path, MOST_MB) if path.is_file() else None

    def read(self, name: str) -> bytes:
        """The original of a file, or else the file as it is now. Raises `InputError` if both are gone."""
        return self.original(name) or read_bytes(self.folder / name, MOST_MB)

    def read_record(self, latest_format: int) -> dict[str, Any]:
        """The record as plain data. Raises `InputError` if it is damaged, or of a later format."""
        with self.refusing_damage():
            saved: dict[str, Any] = json.loads(self.read(self.record))
            if saved["format"] > latest_format:
                message = f"has format {saved['format']}; install a later specgen"
                raise file_refusal(self.folder / self.record, message)
        return saved

    def refusing_damage(self, *errors: type[Exception]) -> AbstractContextManager[None]:
        """Refuses the record as damaged if the block fails on data of the wrong shape, or with `errors`."""
        message = f"is damaged or was changed; {FROM_ELSEWHERE}"
        return refusing_damage(self.folder / self.record, message, *errors)

    def changes(self) -> Iterator[Fault]:
        """Names each file that is gone or says something else than its original, and how to get it back."""
        for name in self.names():
            original, present = self.original(name), self.present(name)
            if original and not (present and has_same_content(name, original, present)):
                state = "is missing" if present is None else "was changed after it was issued"
                remedy = f"to get it back, copy {name} out of {self.folder / self.originals}"
                yield Fault(str(self.folder / name), None, "", f"{state}; {remedy}")
