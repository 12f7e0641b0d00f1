"""Takes text and pictures; returns them as data for the template, which never reads any as markup."""

import re
from dataclasses import dataclass, field
from typing import Any, TypeAlias, assert_never

from specgen.core.symbols import Symbol
from specgen.documents.tree import Content, Inline, OpenMark, Picture, Reference, Span
from specgen.writers.formats import Format
from specgen.writers.pdf.glyphs import Coverage
from specgen.writers.pdf.typst.files import Files
from specgen.writers.text import KEY_JOINT, UNIT_SLASH, Ruler

Node: TypeAlias = dict[str, Any]
_WORD = re.compile(r"[^ \n]{4,}")
_BREAK = "\u200b"


@dataclass
class Inlines:
    coverage: Coverage
    files: Files
    ruler: Ruler
    anchors: frozenset[str]  # Typst refuses a link to any other.
    _labels: set[str] = field(default_factory=set)

    def label(self, anchor: str) -> str | None:
        """The label of a block. Typst refuses a link to one that stands twice."""
        if not anchor or anchor in self._labels:
            return None
        self._labels.add(anchor)
        return anchor

    def text(self, text: str) -> str:
        """A plain text with only such characters as the fonts have."""
        return self.coverage.printable(text)

    def content(self, content: Content, form: Format, width: float) -> list[Node | str]:
        """The data of a text. The width tells which words are too long, and must be allowed to break."""
        return [self._inline(inline, form, width - form.indent) for inline in content]

    def _inline(self, inline: Inline, form: Format, room: float) -> Node | str:
        match inline:
            case Symbol(base, subscript):
                return {"kind": "symbol", "text": self.text(base), "subscript": self.text(subscript)}
            case Reference(anchor, text):
                words = self._breakable(text.replace(" ", "\u00a0"), form, room)
                return {"kind": "link", "text": words, "to": anchor} if anchor in self.anchors else words
            case OpenMark(_, text):
                return {"kind": "mark", "text": self._breakable(text, form, room)}
            case Span(text, bold, italic, code, change):
                words = self._breakable(text, form, room, bold=bold)
                words = KEY_JOINT.sub(_BREAK, words) if code else words
                looks = {"bold": bold, "italic": italic, "code": code, "change": change}
                return {"kind": "span", "text": words, **looks} if any(looks.values()) else words
            case _:
                assert_never(inline)

    def _breakable(self, text: str, form: Format, room: float, *, bold: bool = False) -> str:
        """The text with its units held together, and breaks in a word that would run over the line."""

        def opened(word: re.Match[str]) -> str:
            parts = re.split("(?<=-)", word[0])
            return "".join(
                _BREAK.join(part.replace("\u2060", "")) if is_wide(part) else part for part in parts
            )

        def is_wide(word: str) -> bool:
            if len(word) * form.size <= room:
                return False
            return self.ruler.width(word, form.size, bold=bold or form.bold) > room

        text = UNIT_SLASH.sub("\u2060", self.text(text))
        return _WORD.sub(opened, text) if any(map(is_wide, text.split(" "))) else text

    def image(self, picture: Picture, size: tuple[float, float], description: str) -> Node:
        """Stores a picture where Typst can read it, and returns its data. `size` is in points."""
        if picture.svg:  # a chart
            file = self.files.add(self.coverage.printable_chart(picture.svg), ".svg")
        else:
            file = self.files.add(picture.raster)
        return {"file": file, "width": size[0], "height": size[1], "alt": description}
