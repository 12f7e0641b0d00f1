"""Tells the files that specgen wrote into a folder from those that somebody has changed or put there.

A list in the folder holds checksums and nothing else: no name, path or figure. So it stays true when the
folder is copied or moved, and it may go to bidders with their papers.
"""

import hashlib
import io
import json
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from specgen.core.plain import to_json
from specgen.tender.issued.content import plain_lines
from specgen.writers.zipping import unzipped, zipped

LIST, _FORMAT = ".specgen-written.json", 1
_OFFICE = (".docx", ".xlsx")
# SharePoint adds its columns to each Office file that it stores, and rewrites these parts for them.
_COLUMNS = "customXml/item"
_REWRITTEN = (
    "customXml/",
    "docProps/",
    "[Content_Types].xml",
    "[trash]/",
    "_rels/",
    "word/_rels/",
    "xl/_rels/",
)
# How WeasyPrint and Typst start a file. Another program that saves it puts its own bytes there.
_PDF_STARTS = (b"%PDF-1.7\n%\xf0\x9f\x96\xa4", b"%PDF-1.7\n%\x80\x80\x80\x80")


@dataclass(frozen=True)
class Written:
    """What one command has left in a folder."""

    source: str  # a checksum of all that its papers were made from
    checksums: frozenset[str]

    def has(self, name: str, data: bytes) -> bool:
        """Whether specgen wrote this content under this name. A copy under another name is the user's."""
        forms = (data, plain_lines(data)) if name.endswith(".json") else (data,)  # git changes line ends.
        if any(checksum(name.encode(), form) in self.checksums for form in forms):
            return True
        parts = _office_parts(name, data)
        return any(part.startswith(_COLUMNS) for part in parts) and _of_parts(name, parts) in self.checksums


def checksum(*pieces: bytes) -> str:
    """One SHA-256 for several pieces, in their order."""
    return hashlib.sha256(b"".join(hashlib.sha256(piece).digest() for piece in pieces)).hexdigest()


def checksums_of(files: Mapping[str, bytes]) -> frozenset[str]:
    """The checksums by which `Written.has` knows these files again."""
    whole = {checksum(name.encode(), data) for name, data in files.items()}
    office = ((name, _office_parts(name, data)) for name, data in files.items())
    return frozenset(whole | {_of_parts(name, parts) for name, parts in office if parts})


def read_list(folder: Path) -> dict[str, Written]:
    """What each command has left in the folder. A list that is lost or damaged vouches for no file."""
    with suppress(OSError, ValueError, LookupError, TypeError, AttributeError, RecursionError):
        data = json.loads((folder / LIST).read_bytes())
        if data["format"] == _FORMAT:
            return {
                command: Written(str(one["source"]), frozenset(map(str, one["checksums"])))
                for command, one in data["commands"].items()
            }
    return {}


def list_file(commands: Mapping[str, Written]) -> bytes:
    """The content of the list."""
    entries = {
        command: {"source": one.source, "checksums": sorted(one.checksums)}
        for command, one in sorted(commands.items())
    }
    return to_json({"format": _FORMAT, "commands": entries}).encode()


def is_packed_by_specgen(name: str, data: bytes) -> bool:
    """Whether a paper or form is still packed as specgen packs it, for a folder that has no list.

    A program that saves such a file packs it in its own way. A JSON file cannot be told by this.
    """
    if parts := _office_parts(name, data):
        return zipped(parts) == data
    if data.startswith(_PDF_STARTS) and data.partition(b"%%EOF")[1:] in ((b"%%EOF", b""), (b"%%EOF", b"\n")):
        from pypdf import PdfReader  # here, since few builds need it

        with suppress(Exception):  # pypdf raises whatever the damage causes.
            properties = PdfReader(io.BytesIO(data)).metadata
            maker = (properties.creator if properties else None) or ""
            # Typst names only itself, so its files are known by the two standards that specgen asks for.
            is_our_typst = maker.startswith("Typst") and b"pdfaid:part>3<" in data and b"pdfuaid" in data
            return maker.startswith("specgen ") or is_our_typst
    return False


def _office_parts(name: str, data: bytes) -> dict[str, bytes]:
    with suppress(Exception):  # zipfile raises whatever the damage causes.
        return unzipped(data) if name.endswith(_OFFICE) else {}
    return {}


def _of_parts(name: str, parts: Mapping[str, bytes]) -> str:
    content = sorted(part for part in parts if not part.startswith(_REWRITTEN))
    return checksum(name.encode(), *(piece for part in content for piece in (part.encode(), parts[part])))
