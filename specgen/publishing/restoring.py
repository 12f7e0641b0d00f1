"""Takes the PDF of a design note; writes the project's folder from it: all of it, or nothing."""

import hashlib
import io
import json
import logging
import os
import re
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

from specgen.core.errors import Fault, InputError
from specgen.project.reading.text_file import file_refusal, read_bytes
from specgen.publishing.manifest import FORMAT, MANIFEST, PROJECT, RESULTS

if TYPE_CHECKING:
    from pypdf import PdfReader

_MOST_MB = 1000  # of the PDF, and of all that it unpacks to
_DAMAGED = "its archive is damaged or was changed; use the PDF as specgen wrote it"
_ENCRYPTED = (
    "is encrypted; save a copy without a password or other protection, or use the PDF as specgen wrote it"
)
_ENCRYPTION = re.compile(rb"/Encrypt\s*(?:\d+\s+\d+\s+R|<<)")
_UNSAFE = re.compile(
    r"[\\\x00-\x1f\x7f\ud800-\udfff]|^[A-Za-z]:|(^|/)\.{0,2}(/|$)|(^|/)\.git(/|$)", re.IGNORECASE
)
_UNSAFE_ON_WINDOWS = re.compile(
    r'[<>:"|?*]|[. ](/|$)|(^|/)(con|prn|aux|nul|com\d|lpt\d)([./]|$)', re.IGNORECASE
)

logging.getLogger("pypdf").addHandler(logging.NullHandler())  # Our refusal says it once.


@dataclass(frozen=True)
class Archive:
    """The project's folder as a design note carries it, with each file under its path."""

    note: Path
    version: str  # of the specgen that wrote it
    files: dict[str, bytes]
    folders: tuple[str, ...]

    def results(self) -> dict[str, Any]:
        """The results that the note was written from. Raises `InputError` if they are damaged."""
        return saved_results(self.files.get(RESULTS, b""), self.note)


def read_archive(note: Path, data: bytes | None = None) -> Archive:
    """Returns the archive in a design note, with its checksums verified. Raises `InputError`.

    `data` is the note's content, if that is not to be read from its path.
    """
    from pypdf import PdfReader  # here, since most commands open no design note

    data = data or read_bytes(note, _MOST_MB)
    if b"%PDF-" not in data[:1024]:
        raise file_refusal(note, "is not a PDF; name the design-note.pdf that specgen wrote")
    try:
        return _unpacked(note, PdfReader(io.BytesIO(data)))
    except InputError:
        raise
    except Exception:  # pypdf and a manifest of the wrong shape raise whatever the damage causes.
        # pypdf needs a further package to open AES, even with an empty password.
        raise file_refusal(note, _ENCRYPTED if _ENCRYPTION.search(data) else _DAMAGED) from None


def _unpacked(note: Path, reader: "PdfReader") -> Archive:
    if reader.is_encrypted and not reader.decrypt(""):
        raise file_refusal(note, "is locked by a password; save a copy without one")
    attached = reader.attachments
    if MANIFEST not in attached:
        raise file_refusal(
            note,
            "carries no project; name the design-note.pdf that specgen wrote. "
            "Papers for bidders carry none, nor does a PDF that was printed from a DOCX",
        )
    manifest = json.loads(attached[MANIFEST][0])
    if int(manifest["format"]) > FORMAT:
        raise file_refusal(note, f"its archive has format {int(manifest['format'])}; install a later specgen")
    files: dict[str, bytes] = {}
    room = _MOST_MB * 10**6
    for entry in manifest["files"]:
        content = attached[entry["attachment"]][0]
        room -= len(content)
        if room < 0 or entry["path"] in files or hashlib.sha256(content).hexdigest() != entry["sha256"]:
            raise file_refusal(note, _DAMAGED)
        files[entry["path"]] = content
    for name in (*files, *manifest["folders"]):
        if _UNSAFE.search(name) or (os.name == "nt" and _UNSAFE_ON_WINDOWS.search(name)):
            raise file_refusal(
                note, f"its archive names {name!a}, which cannot be written safely here; nothing was restored"
            )
    files[PROJECT] = files.pop(PROJECT)  # Last, so that a folder that has it is whole.
    return Archive(note, ascii(str(manifest["specgen"]))[1:-1], files, tuple(manifest["folders"]))


def saved_results(data: bytes, source: Path) -> dict[str, Any]:
    """The object of a `results.json` that was kept in `source`."""
    with suppress(ValueError, TypeError, KeyError, RecursionError):
        if "revision" in (results := dict(json.loads(data)))["project"]:
            return results
    raise file_refusal(source, "has results that are damaged or were changed; use it as specgen wrote it")


def restore(archive: Archive, folder: Path) -> list[Path]:
    """Write the archive into the folder, and return its files. Raises `InputError` with nothing changed."""
    made: list[Path] = []
    target = folder
    try:
        if faults := _obstacles(archive, folder):
            raise InputError(faults)
        for target in (folder, *(folder / name for name in archive.folders)):
            _make_folder(target, made)
        for name, data in archive.files.items():
            target = folder / name
            _make_folder(target.parent, made)
            with target.open("xb") as file:  # Fails on any file or link that has come since.
                made.append(target)
                file.write(data)
    except BaseException as error:
        for path in reversed(made):
            with suppress(OSError):
                path.rmdir() if path.is_dir() else path.unlink()
        if isinstance(error, OSError):
            message = (
                f"cannot be written ({error.strerror}); name another folder with -o. Nothing was restored"
            )
            raise file_refusal(target, message) from None
        raise
    return [folder / name for name in archive.files]


def _obstacles(archive: Archive, folder: Path) -> list[Fault]:
    found: dict[Path, str] = {}
    if os.path.lexists(folder) and not folder.is_dir():
        found[folder] = "is not a folder"
    for name in (*archive.files, *archive.folders):
        path = folder
        for part in name.split("/"):
            path /= part
            if not os.path.lexists(path):
                break
            if path.is_symlink() or path.resolve().parent != path.parent.resolve():
                found[path] = "is a link, which is not followed"
                break
            if not path.is_dir() or (path == folder / name and name in archive.files):
                found[path] = "exists, and is not overwritten"
                break
    return [Fault(str(path), None, "", f"{why}; name an empty folder with -o") for path, why in found.items()]


def _make_folder(folder: Path, made: list[Path]) -> None:
    for path in (*reversed(folder.parents), folder):
        if not path.is_dir():
            path.mkdir()
            made.append(path)
