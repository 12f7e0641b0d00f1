"""Wording that all writers print, and how much room a text takes."""

import re
from dataclasses import dataclass

from specgen.core.symbols import Symbol
from specgen.documents.tree import (
    Block,
    Caption,
    Content,
    Document,
    Inline,
    Paragraph,
    Span,
    Table,
    plain_text,
)
from specgen.writers.fonts import MONO, Typeface, metrics
from specgen.writers.formats import CODE_SCALE, Format

UNIT_SLASH = re.compile(r"(?<=[\w)]/)(?=\w{1,4}\b)")  # Both PDF engines would break m³/s after it.
KEY_JOINT = re.compile(r"(?<=[a-z\]][._])(?=[a-z])")  # where the name of a key may break
_BREAKS = re.compile(r"(?<=[ \n])|(?<=[^\W\d]-)(?=\w)")
_SUBSCRIPT_SCALE = 0.75


def leads_on(block: Block) -> bool:
    """Whether a paragraph ends in a colon, and so stays on the page of what it announces."""
    return isinstance(block, Paragraph) and plain_text(block.content).rstrip().endswith(":")


def is_signatures(block: Block | None) -> bool:
    """Whether this is a table to sign. It keeps the block before it, so as never to stand alone on a page."""
    return isinstance(block, Table) and block.role == "signatures"


def caption_to_measure(caption: Caption) -> Content:
    """A caption with its label and room for any number, for working out its height."""
    return Span(f"{caption.label} 00 "), *caption.content


def file_title(document: Document) -> str:
    """The title in a file's properties, on one line."""
    return " ".join(f"{document.cover.title}: {document.cover.project}".split())


def holds_next_item(number: int, count: int) -> bool:
    """Whether the item with this number, counted from 1, stays on the page of the next one.

    That keeps the first and the last item of a list from standing alone on a page.
    """
    return number < count and number in (1, count - 1)


def letter(index: int) -> str:
    """The label of an item, as Word counts: a) to z), then aa), bb)."""
    return chr(ord("a") + index % 26) * (index // 26 + 1) + ")"


@dataclass(frozen=True)
class Ruler:
    """Measures in points, without kerning, so a little on the wide side."""

    typeface: Typeface

    def width(self, text: str, size: float, *, bold: bool = False) -> float:
        """The width of a plain text on one line."""
        return metrics(self.typeface.file(bold=bold)).width(text) * size

    def words(self, content: Content, form: Format) -> list[tuple[float, str]]:
        """The width of each piece that a line cannot break, and the space or newline after it."""
        words = [(0.0, "")]
        for inline in content:
            pieces = [str(inline)] if isinstance(inline, Symbol) else _BREAKS.split(inline.text)
            for index, piece in enumerate(pieces):
                word = piece.rstrip(" \n")
                if index:
                    words.append((0.0, ""))
                words[-1] = (words[-1][0] + self._width_in(inline, word, form), piece[len(word) :])
        return words

    def _width_in(self, inline: Inline, word: str, form: Format) -> float:
        if isinstance(inline, Symbol):
            subscript = self.width(inline.subscript, form.size * _SUBSCRIPT_SCALE)
            return self.width(inline.base, form.size) + subscript
        if isinstance(inline, Span) and inline.code:
            return metrics(MONO.regular).width(word) * form.size * CODE_SCALE
        return self.width(word, form.size, bold=form.bold or getattr(inline, "bold", False))

    def lines(self, content: Content, form: Format, room: float = 1e9) -> list[float]:
        """Breaks a text into lines of at most `room`, and returns the width of each."""
        space = self.width(" ", form.size)
        lines, gap = [0.0], 0.0
        for width, after in self.words(content, form):
            if lines[-1] and lines[-1] + gap + width > room:
                lines.append(0.0)
                gap = 0
            lines[-1] += gap + width
            while lines[-1] > room > 0:
                lines[-1:] = [room, lines[-1] - room]
            gap = space if after == " " else 0
            if after == "\n":
                lines.append(0.0)
        return lines

    def height(self, content: Content, form: Format, width: float) -> float:
        """The height of a paragraph that is set in this width."""
        return len(self.lines(content, form, width - form.indent)) * form.leading

    def shortened(self, text: str, form: Format, room: float) -> str:
        """The text cut to one line, for a header or a footer; the cover has it in full."""
        text = " ".join(text.split())
        if self.width(text, form.size) <= room:
            return text
        used = self.width("…", form.size)
        for end, character in enumerate(text):
            used += self.width(character, form.size)
            if used > room:
                return text[:end].rstrip() + "…"
        return text
