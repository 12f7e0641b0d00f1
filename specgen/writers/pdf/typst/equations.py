"""Takes a set equation; returns its glyphs and strokes as data. The origin is the top left corner."""

from typing import assert_never

from specgen.writers.fonts import SERIF
from specgen.writers.maths.boxes import Box, Crescent, Glyphs, Mark, Stroke
from specgen.writers.pdf.glyphs import Coverage
from specgen.writers.pdf.typst.inlines import Node


def equation_marks(box: Box, coverage: Coverage) -> list[Node]:
    """The glyphs and strokes of an equation, each with its place."""
    return [
        {"x": x, "y": box.ascent - y, **_mark(mark, coverage)}
        for x, y, mark in box.marks
        if not isinstance(mark, Glyphs) or mark.text
    ]


def _mark(mark: Mark, coverage: Coverage) -> Node:
    match mark:
        case Glyphs(text, font, size):
            looks = {"bold": font == SERIF.bold, "italic": font == SERIF.italic}
            return {"kind": "glyphs", "text": coverage.printable(text), "size": size, **looks}
        case Stroke(points, thickness):
            return {"kind": "stroke", "points": [(x, -y) for x, y in points], "thickness": thickness}
        case Crescent():
            return {"kind": "crescent", "points": [(x, -y) for x, y in mark.outline]}
        case _:
            assert_never(mark)
