"""Reads a folder that is kept for good, such as an issued revision, as it was written.

Office programs and shared drives rewrite the files in such a folder, and people save over them. So a ZIP
file beside the record holds the original of each, and that is what counts. `publishing.keeping` writes it.
"""

import zipfile
import zlib
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path, PurePosixPath

from specgen.core.errors import Fault
from specgen.project.reading.text_file import read_bytes
from specgen.tender.issued.content import has_same_content

MOST_MB = 1000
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

    def changes(self) -> Iterator[Fault]:
        """Names each file that is gone or says something else than its original, and how to get it back."""
        for name in self.names():
            original, present = self.original(name), self.present(name)
            if original and not (present and has_same_content(name, original, present)):
                state = "is missing" if present is None else "was changed after it was issued"
                remedy = f"to get it back, copy {name} out of {self.folder / self.originals}"
                yield Fault(str(self.folder / name), None, "", f"{state}; {remedy}")
