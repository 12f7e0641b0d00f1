"""Paints the equations into the room that the pages keep for them.

WeasyPrint has no MathML, and lays out the text of an SVG letter by letter, which would take seconds.
"""

from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from pydyf import Array, Stream

from specgen.writers.fonts import metrics
from specgen.writers.maths.boxes import Box, Crescent, Glyphs, Mark, Stroke
from specgen.writers.pdf.embedding import added, embed_font
from specgen.writers.style import INK

_POINTS_PER_PIXEL = 0.75
_COLOUR = " ".join(f"{channel / 255:.3f}" for channel in bytes.fromhex(INK[1:]))


def paint_equations(pdf: Any, pages: list[Any], equations: Mapping[str, Box]) -> None:
    painter = _Painter()
    for page, reference in zip(pages, pdf.page_references, strict=True):
        strokes: list[str] = []
        for anchor, (left, _, _, bottom) in page.anchors.items():
            if box := equations.get(anchor):
                top = (page.height - bottom) * _POINTS_PER_PIXEL + box.height
                strokes += painter.paint(box, left * _POINTS_PER_PIXEL, top)
        if strokes:
            sheet = _found(pdf, reference)
            # WeasyPrint leaves the page turned upside down.
            after = Stream([f"Q {_COLOUR} rg {_COLOUR} RG 1 j", *strokes], compress=True)
            sheet["Contents"] = Array([added(pdf, Stream(["q\n"])), sheet["Contents"], added(pdf, after)])
    if painter.codes:
        fonts = _found(pdf, _found(pdf, sheet["Resources"])["Font"])
        for path, codes in painter.codes.items():
            fonts[path.stem] = embed_font(pdf, path, "".join(codes))


def _found(pdf: Any, reference: bytes) -> Any:
    return pdf.objects[int(reference.split()[0])]


class _Painter:
    def __init__(self) -> None:
        self.codes: dict[Path, dict[str, int]] = {}

    def paint(self, box: Box, left: float, top: float) -> Iterator[str]:
        for x, y, mark in box.marks:
            yield self._mark(mark, left + x, top + y)

    def _mark(self, mark: Mark, x: float, y: float) -> str:
        match mark:
            case Glyphs(text, font, size):
                codes = self.codes.setdefault(font, {})
                known = (sign if sign in metrics(font) else "\ufffd" for sign in text)
                coded = "".join(f"{codes.setdefault(sign, len(codes) + 1):04x}" for sign in known)
                return f"BT /{font.stem} {size:.2f} Tf {x:.2f} {y:.2f} Td <{coded}> Tj ET"
            case Stroke(points, thickness):
                first, *others = (f"{x + dx:.2f} {y + dy:.2f}" for dx, dy in points)
                return f"{thickness:.2f} w {first} m {' l '.join(others)} l S"
            case Crescent(height, bulge, thickness):
                # A Bézier curve gets three quarters of the way to its two control points.
                outer = x + bulge / 0.75
                inner = x + bulge * (1 - thickness / abs(bulge)) / 0.75
                low, high = y + 0.24 * height, y + 0.76 * height
                up = f"{outer:.2f} {low:.2f} {outer:.2f} {high:.2f} {x:.2f} {y + height:.2f} c"
                down = f"{inner:.2f} {high:.2f} {inner:.2f} {low:.2f} {x:.2f} {y:.2f} c"
                return f"0.15 w {x:.2f} {y:.2f} m {up} {down} b"
