"""Takes the lines that a template printed; returns its blocks, still without numbers."""

import re
from collections import deque
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from specgen.core.errors import Fault, InputError, collecting
from specgen.core.messages import TextFormatter, _
from specgen.documents.templating.inline import merged
from specgen.documents.templating.lines import Line, Placed
from specgen.documents.templating.slots import SLOT, Blocks, Place
from specgen.documents.templating.tables import CAPTION, read_table
from specgen.documents.tree import (
    Block,
    Caption,
    Content,
    Figure,
    Heading,
    Inline,
    ItemList,
    Paragraph,
    Picture,
    Requirement,
    Span,
)
from specgen.project.models.documents import IDENTIFIER

_HEADING = re.compile(r"(#+) +(.*)")
_ITEM = re.compile(r"(?:[-*]|(\d+)\.) +(.*)")
_FIGURE = re.compile(r"!\[(.*)\]\(([^)]*)\)\s*(\{.*\})?")
_LABELLED = re.compile(r"\[([^\] ]+)\] +(.*)")


@dataclass(frozen=True, kw_only=True)
class WantedChart(Picture):
    """Stands in a figure until the chart is drawn."""

    name: str
    place: Place


def read_blocks(lines: Iterable[Line], formatter: TextFormatter) -> list[Placed]:
    """The blocks of the Markdown. Raises `InputError` with the fault of every block that has one."""
    reader = _Reader(deque(lines), formatter)
    placed: list[Placed] = []
    faults: list[Fault] = []
    while reader.skip_blank_lines():
        with collecting(faults):
            placed += reader.blocks()
    if faults:
        raise InputError(faults)
    return placed


def _kind(line: Line) -> str:
    text = line.text
    if not text:
        return "blank"
    if (slot := SLOT.fullmatch(text)) and isinstance(line.slots.fillings[int(slot[1])], Blocks):
        return "blocks"
    if (label := _LABELLED.match(text)) and re.fullmatch(IDENTIFIER, line.slots.as_text(label[1])):
        return "requirement"
    for kind, start in (("row", "|"), ("caption", CAPTION), ("note", ">"), ("figure", "![")):
        if text.startswith(start):
            return kind
    return "heading" if _HEADING.match(text) else "item" if _ITEM.match(text) else "text"


@dataclass
class _Reader:
    lines: deque[Line]
    formatter: TextFormatter

    def skip_blank_lines(self) -> bool:
        self._take("blank")
        return bool(self.lines)

    def blocks(self) -> Iterator[Placed]:
        line = self.lines.popleft()
        match _kind(line):
            case "blocks":
                filling = line.slots.fillings[int(line.text[1:-1])]
                assert isinstance(filling, Blocks)
                yield from (Placed(block, line.place) for block in filling.blocks)
            case "heading":
                yield _heading(line)
            case kind:
                if block := self._block(kind, line):
                    yield Placed(block, line.place)

    def _block(self, kind: str, line: Line) -> Block | None:
        match kind:
            case "caption":
                self.skip_blank_lines()
                return read_table(line, self._take("row"), self.formatter)
            case "row":
                return read_table(None, [line, *self._take("row")], self.formatter)
            case "figure":
                return _figure(line, self.formatter)
            case "requirement":
                return self._requirement(line)
            case "item":
                self.lines.appendleft(line)
                items = self._items()
                return ItemList(items, ordered=line.text[0].isdigit()) if items else None
            case "note":
                content = _joined((one, one.text[1:]) for one in [line, *self._take("note")])
                return Paragraph(content, "note") if content else None
        content = self._continued(line, line.text)
        return Paragraph(content) if content else None

    def _requirement(self, line: Line) -> Requirement:
        label, _space, text = line.text.partition(" ")
        content = self._continued(line, text)
        if content and isinstance(content[-1], Span) and content[-1].text.endswith(":"):
            self.skip_blank_lines()
        return Requirement(line.slots.as_text(label[1:-1]), content, self._items())

    def _items(self) -> tuple[Content, ...]:
        """Reads the items of a list. Blank lines between them, as loops leave them, do not end it."""
        items: list[Content] = []
        ordered = self._next_is("item") and self.lines[0].text[0].isdigit()
        while self._next_is("item") and self.lines[0].text[0].isdigit() == ordered:
            line = self.lines.popleft()
            items.append(self._continued(line, line.text.partition(" ")[2]))
            self.skip_blank_lines()
        return tuple(filter(None, items))

    def _continued(self, line: Line, text: str) -> Content:
        return _joined([(line, text), *((one, one.text) for one in self._take("text"))])

    def _next_is(self, kind: str) -> bool:
        return bool(self.lines) and _kind(self.lines[0]) == kind

    def _take(self, kind: str) -> list[Line]:
        taken = []
        while self._next_is(kind):
            taken.append(self.lines.popleft())
        return taken


def _joined(texts: Iterable[tuple[Line, str]]) -> Content:
    inlines: list[Inline] = []
    for line, text in texts:
        content = line.content(text)
        after_break = inlines and isinstance(inlines[-1], Span) and inlines[-1].text.endswith("\n")
        inlines += (Span(" "), *content) if inlines and content and not after_break else content
    return merged(inlines)


def _heading(line: Line) -> Placed:
    signs, _space, rest = line.text.partition(" ")
    text, attributes = line.split_attributes(
        rest, ("annex", "unnumbered", "new-page", "each-unit", "to-annex"), is_heading=True
    )
    if len(signs) > 3:
        raise line.place.refusal("headings have three levels; write #, ## or ###")
    heading = Heading(len(signs), "", line.content(text), attributes.anchor, "new-page" in attributes.classes)
    return Placed(heading, line.place, frozenset(attributes.classes), attributes.profile)


def _figure(line: Line, formatter: TextFormatter) -> Figure:
    found = _FIGURE.fullmatch(line.text)
    if not found or not found[2].startswith("chart:"):
        raise line.place.refusal(
            "write a figure as ![Caption](chart:name){#fig:name}; list a file under documents.drawings"
        )
    _text, attributes = line.split_attributes(found[3] or "", ())
    chart = WantedChart(0, 0, name=line.slots.as_text(found[2]).removeprefix("chart:"), place=line.place)
    return Figure(chart, Caption(formatter.say(_("Figure")), 0, line.content(found[1]), attributes.anchor))
