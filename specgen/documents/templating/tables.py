"""Takes the lines of a pipe table; returns the table."""

import re
from collections.abc import Sequence
from typing import Literal

from specgen.core.messages import TextFormatter, _
from specgen.documents.templating.lines import Attributes, Line
from specgen.documents.tree import Caption, Column, Row, Span, Table

CAPTION = "Table:"


def read_table(title: Line | None, lines: Sequence[Line], formatter: TextFormatter) -> Table:
    """Return the table of these rows, with the caption of `title`. Raises `InputError` on a bad row."""
    first = title or lines[0]
    if len(lines) < 2 or not all(re.fullmatch(":?-+:?", cell) for cell in _cells(lines[1])):
        raise first.place.refusal("a table starts with a row of titles and a row such as |---|--:|; add them")
    caption, attributes = None, Attributes()
    if title:
        text, attributes = title.split_attributes(title.text.removeprefix(CAPTION), ("form", "signatures"))
        if content := title.content(text):
            caption = Caption(formatter.say(_("Table")), 0, content, attributes.anchor)
        elif attributes.anchor:
            raise title.place.refusal(
                "a table without a caption has no number to refer to; give it a caption"
            )
    rules = _cells(lines[1])
    widths = _widths(attributes.widths, len(rules), first)
    header = _row(lines[0], len(rules)).cells
    rows = tuple(_row(line, len(rules)) for line in lines[2:])
    return Table(
        tuple(Column(_alignment(rule), width) for rule, width in zip(rules, widths, strict=True)),
        header if any(header) else (),
        rows or (Row(((Span(formatter.say(_("None"))),),), "group"),),
        caption,
        "signatures" if "signatures" in attributes.classes else "form" if attributes.classes else "data",
    )


def _cells(line: Line) -> list[str]:
    cells = re.split(r"(?<!\\)\|", line.text)[1:]
    return [cell.strip(" \t") for cell in (cells if cells[-1] else cells[:-1])] or [""]


def _row(line: Line, columns: int) -> Row:
    first, *others = _cells(line)
    first, attributes = line.split_attributes(first, ("group", "total"))
    if "group" in attributes.classes:
        if any(others):
            raise line.place.refusal("a group row is one cell across the table; empty its other cells")
        return Row((line.content(first),), "group")
    if len(others) >= columns:
        raise line.place.refusal(
            f"this row has {len(others) + 1} cells and the table {columns}; write \\| for a bar"
        )
    cells = tuple(map(line.content, [first, *others])) + ((),) * (columns - 1 - len(others))
    return Row(cells, "total" if attributes.classes else "body")


def _alignment(rule: str) -> Literal["left", "right", "center"]:
    if not rule.endswith(":"):
        return "left"
    return "center" if rule.startswith(":") else "right"


def _widths(text: str, columns: int, line: Line) -> Sequence[float | None]:
    if not text:
        return [None] * columns
    shares = [float(word) if re.fullmatch(r"\d{1,4}(\.\d+)?", word) else 0 for word in text.split()]
    if len(shares) != columns or not all(shares):
        raise line.place.refusal(f"the table has {columns} columns; give as many widths, each above 0")
    return [share / sum(shares) for share in shares]
