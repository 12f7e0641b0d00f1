"""Takes a paragraph of a Word file; returns the text that its reader sees."""

import re
import unicodedata
from collections.abc import Callable, Mapping, Set
from dataclasses import dataclass, field
from typing import Any

from specgen.project.models.documents import IDENTIFIER
from specgen.writers.docx.markup import OFF, name_of
from specgen.writers.docx.passages import link_to

W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
UNREADABLE = "\ufffd"
_SIGNS = {"tab": "\t", "ptab": "\t", "cr": "\n", "noBreakHyphen": "-"}
_SYMBOL_FONT = {"B3": "≥", "A3": "≤", "B1": "±", "B0": "°", "B4": "×", "6D": "µ", "68": "η", "44": "Δ"}
_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
_INVISIBLE = re.compile("[\x7f-\x9f\xad\u200b-\u200f\u2060\ufeff\ue000]")
_PLAIN = (*OFF, "none", "auto", "000000")
_EMPHASES = ("b", "i", "u", "highlight", "color", "rPrChange")
_COUNTERS = ("SEQ", "PAGE", "NUMPAGES", "PAGEREF", "SECTIONPAGES", "DATE", "TIME", "FILENAME", "STYLEREF")
_REFERENCE = re.compile(r'\s*(?:REF\s+|HYPERLINK\s+\\l\s+")(\w+)')
_NUMBER = re.compile(r"\b(?:[A-Z]|\d+)(?:\.\d+)*\b\.?")
_LABEL = re.compile(rf"\s*(?:\w+\s)?{_NUMBER.pattern}\s*")


@dataclass
class Line:
    """What has been read of one paragraph."""

    text: str = ""
    emphasis: dict[str, str] = field(default_factory=dict)  # the text in each format
    bookmarks: list[str] = field(default_factory=list)
    notes: list[tuple[str, str]] = field(default_factory=list)
    hidden: str = ""


@dataclass
class _Field:
    instruction: str = ""
    result: str = ""


@dataclass
class Runs:
    """Reads paragraphs in their order, since a field may run through several."""

    dropped: tuple[str, str]  # the tracked changes whose content does not count
    labels: Mapping[str, str]  # what the references to each bookmark showed when the file was built
    bookmarks: Set[str]  # those that the file has
    on_shape: Callable[[Any], None]
    references: list[tuple[str, str]] = field(default_factory=list)  # each bookmark, and what it shows
    _fields: list[_Field] = field(default_factory=list)

    def read(self, parent: Any, line: Line) -> None:
        """Add the content of a paragraph, or of a part of one, to the line."""
        for child in parent:
            match name := name_of(child):
                case "r":
                    self._run(child, line)
                case "bookmarkStart":
                    line.bookmarks.append(child.get(W + "name", ""))
                case "fldSimple" | "hyperlink":
                    self._fields.append(
                        _Field(child.get(W + "instr") or f"REF {child.get(W + 'anchor', '')}")
                    )
                    self.read(child, line)
                    self._end_field(line)
                case "pPr" if child.find(W + "pPrChange") is not None:
                    line.emphasis["pPrChange"] = "¶"
                case _ if name in self.dropped:
                    line.notes += (
                        ("comment", one.get(W + "id")) for one in child.iter(W + "commentReference")
                    )
                case _ if not name.endswith("Pr"):
                    self.read(child, line)

    def end_paragraph(self, line: Line) -> None:
        """Give the line the text of a field that goes on in the next paragraph, or was never closed."""
        for one in self._fields:
            line.text += one.result
            one.instruction = one.result = ""

    def _run(self, run: Any, line: Line) -> None:
        properties = run.find(W + "rPr")
        formats = {name_of(one): one.get(W + "val") for one in (() if properties is None else properties)}
        formats = {name: value for name, value in formats.items() if value not in _PLAIN}
        for child in run:
            match name := name_of(child):
                case "t" | "delText":
                    self._add(child.text or "", formats, line)
                case "fldChar" if child.get(W + "fldCharType") == "begin":
                    self._fields.append(_Field())
                case "fldChar" if child.get(W + "fldCharType") == "end":
                    self._end_field(line)
                case "instrText" | "delInstrText" if self._fields:
                    self._fields[-1].instruction += child.text or ""
                case "br":
                    self._add("\n" if child.get(W + "type") in (None, "textWrapping") else " ", {}, line)
                case "sym":
                    known = _SYMBOL_FONT if child.get(W + "font") == "Symbol" else {}
                    self._add(known.get(child.get(W + "char", "")[-2:].upper(), UNREADABLE), formats, line)
                case "commentReference" | "footnoteReference" | "endnoteReference":
                    line.notes.append((name.removesuffix("Reference"), child.get(W + "id")))
                case "drawing" | "pict" | "object":
                    self.on_shape(child)
                case "AlternateContent" if len(child):
                    self.on_shape(child[0])  # The others repeat it for older programs.
                case _ if name in _SIGNS:
                    self._add(_SIGNS[name], {}, line)

    def _add(self, text: str, formats: Mapping[str, str | None], line: Line) -> None:
        text = unicodedata.normalize("NFC", _INVISIBLE.sub("", text))
        if "vanish" in formats:
            line.hidden += text
        elif "strike" not in formats and "dstrike" not in formats:  # Striking through is deleting by hand.
            self._write(text.translate(_RAISED) if formats.get("vertAlign") == "superscript" else text, line)
            for name in _EMPHASES:
                if name in formats and not self._fields:
                    line.emphasis[name] = line.emphasis.get(name, "") + text

    def _write(self, text: str, line: Line) -> None:
        if self._fields:
            self._fields[-1].result += text
        else:
            line.text += text

    def _end_field(self, line: Line) -> None:
        if not self._fields:
            return
        ended = self._fields.pop()
        if (found := _REFERENCE.match(ended.instruction)) and ended.result.strip():
            self._write(self._reference(found[1], ended.result), line)
        elif "".join(ended.instruction.split()[:1]).upper() not in _COUNTERS:
            self._write(ended.result, line)

    def _reference(self, bookmark: str, shown: str) -> str:
        """The text for a reference. One to a requirement is its identifier, which no update changes."""
        is_foreign = bookmark not in self.bookmarks or (self.labels and not _LABEL.fullmatch(shown))
        if is_foreign and bookmark not in self.labels:  # a link to the web, or a new one that shows a title
            return shown
        label = self.labels.get(bookmark, shown)
        text = label if re.fullmatch(IDENTIFIER, label) else link_to(bookmark)
        if bookmark not in self.bookmarks:  # An update has put a message of the program here.
            return text
        if text != label and _without_number(shown) == _without_number(label):
            self.references.append((bookmark, shown))
            return text
        # Words were typed into the field, beside the reference or over it.
        self.references.append((bookmark, label))
        words = r"\s".join(map(re.escape, label.split()))
        return re.sub(rf"(?i)(?<![\w.]){words}(?!\.?\d)", lambda _found: text, shown, count=1)


def _without_number(label: str) -> list[str]:
    return _NUMBER.sub("0", label).casefold().split()
