"""Takes a workbook; returns what stands on its sheets outside the cells: comments, text boxes, pictures."""

import posixpath
import zipfile
from collections.abc import Iterator
from xml.etree import ElementTree

from specgen.core.messages import _
from specgen.tender.offer import Alteration

LONGEST_QUOTE = 300  # characters


def quoted(text: str) -> str:
    """A bidder's text on one line, cut to the length that a finding may quote."""
    words = " ".join(text.split())
    return words if len(words) <= LONGEST_QUOTE else f"{words[:LONGEST_QUOTE]}…"


def annotations(archive: zipfile.ZipFile) -> Iterator[Alteration]:
    """Reports each comment, text box and picture, since a bidder can put a condition there.

    The workbook must have passed `check_workbook`, which refuses XML entities.
    """
    for sheet, own in sheets_of(archive):
        for _id, kind, part in _related(archive, own):
            if kind in ("comments", "drawing"):
                yield from _in_part(sheet.get("name", ""), ElementTree.fromstring(archive.read(part)))


def sheets_of(archive: zipfile.ZipFile) -> Iterator[tuple[ElementTree.Element, str]]:
    """Each sheet's entry in the workbook, and the name of its part."""
    book = _workbook(archive)
    parts = {name: part for name, _kind, part in _related(archive, book)}
    for sheet in ElementTree.fromstring(archive.read(book)).iterfind(".//{*}sheet"):
        yield sheet, next(parts[value] for key, value in sheet.items() if key.endswith("}id"))


def parts_of(archive: zipfile.ZipFile) -> dict[str, str]:
    """The names of the workbook's parts, by their kind."""
    return {kind: part for _id, kind, part in _related(archive, _workbook(archive))}


def _workbook(archive: zipfile.ZipFile) -> str:
    return next(part for _id, kind, part in _related(archive, "") if kind == "officeDocument")


def _in_part(sheet: str, root: ElementTree.Element) -> Iterator[Alteration]:
    for comment in root.iterfind(".//{*}comment"):
        message = _("A comment was added: “{text}”", text=_text(comment))
        yield Alteration(f"{sheet}!{comment.get('ref')}", message)
    for shape in (child for child in root if child.tag.endswith("Anchor")):
        yield Alteration(sheet, _("A picture or a text box was added: “{text}”", text=_text(shape) or "…"))


def _text(element: ElementTree.Element) -> str:
    return quoted(" ".join(run.text or "" for run in element.iterfind(".//{*}t")))


def _related(archive: zipfile.ZipFile, part: str) -> Iterator[tuple[str, str, str]]:
    """The identifier, kind and name of each part to which this one refers."""
    folder, name = posixpath.split(part)
    listing = posixpath.join(folder, "_rels", f"{name}.rels")
    for link in ElementTree.fromstring(archive.read(listing)) if listing in archive.namelist() else ():
        target = posixpath.normpath(posixpath.join(folder, link.get("Target", ""))).lstrip("/")
        yield link.get("Id", ""), link.get("Type", "").rpartition("/")[2], target
