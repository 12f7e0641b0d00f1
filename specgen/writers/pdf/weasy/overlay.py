"""Paints equations and charts straight into the room that the pages keep for them.

WeasyPrint has no MathML, and lays out the text of an SVG letter by letter, which would take seconds.
"""

from pathlib import Path
from typing import Any

from pydyf import Array, Dictionary, Stream

from specgen.writers.fonts import metrics
from specgen.writers.maths.boxes import Box, Crescent, Glyphs, Mark, Stroke
from specgen.writers.pdf.weasy.embedding import added, embed_font
from specgen.writers.style import INK

_POINTS_PER_PIXEL = 0.75


def rgb(colour: str) -> str:
    """A colour `#RRGGBB` as the three numbers that a PDF operator takes."""
    return " ".join(f"{channel / 255:.3f}" for channel in bytes.fromhex(colour.removeprefix("#")))


class Overlay:
    """Holds PDF operators, with the fonts and opacities that they name."""

    def __init__(self) -> None:
        self._paintings: dict[str, str] = {}
        self._codes: dict[Path, dict[str, int]] = {}
        self._opacities: dict[tuple[float, float], str] = {}

    def add(self, operators: str) -> str:
        """Keeps operators, and returns an anchor. Their origin is its element's bottom left corner."""
        anchor = f"p{len(self._paintings)}"
        self._paintings[anchor] = operators
        return anchor

    def text(self, text: str, font: Path, size: float, x: float, y: float, *, y_down: bool = False) -> str:
        """The operators that paint a text. Its characters are noted, so that `paint` can embed them."""
        codes = self._codes.setdefault(font, {})
        known = (sign if sign in metrics(font) else "\ufffd" for sign in text)
        coded = "".join(f"{codes.setdefault(sign, len(codes) + 1):04x}" for sign in known)
        return f"BT /{font.stem} {size:.2f} Tf 1 0 0 {-1 if y_down else 1} {x:.2f} {y:.2f} Tm <{coded}> Tj ET"

    def equation(self, box: Box) -> str:
        """The operators that paint an equation, from its bottom left corner."""
        marks = (self._mark(mark, x, box.descent + y) for x, y, mark in box.marks)
        return "\n".join((f"{rgb(INK)} rg {rgb(INK)} RG 1 j", *marks))

    def _mark(self, mark: Mark, x: float, y: float) -> str:
        match mark:
            case Glyphs(text, font, size):
                return self.text(text, font, size, x, y) if text else ""
            case Stroke(points, thickness):
                first, *others = (f"{x + dx:.2f} {y + dy:.2f}" for dx, dy in points)
                return f"{thickness:.2f} w {first} m {' l '.join(others)} l S"
            case Crescent():
                start, *arcs = (f"{x + dx:.2f} {y + dy:.2f}" for dx, dy in mark.outline)
                return f"0.15 w {start} m {' '.join(arcs[:3])} c {' '.join(arcs[3:])} c b"

    def opacity(self, fill: float, stroke: float) -> str:
        """The operator that sets the opacity of fills and of strokes."""
        return f"/{self._opacities.setdefault((fill, stroke), f'Opacity{len(self._opacities)}')} gs"

    def paint(self, pdf: Any, pages: list[Any]) -> None:
        """Paints all that was added on the finished pages, and embeds the fonts that it uses."""
        sheets = [_found(pdf, reference) for reference in pdf.page_references]
        for page, sheet in zip(pages, sheets, strict=True):
            painted = [
                _moved(self._paintings[anchor], left, page.height - bottom)
                for anchor, (left, _, _, bottom) in page.anchors.items()
                if anchor in self._paintings
            ]
            if painted:  # WeasyPrint leaves the page turned upside down, so its state is set aside.
                before, after = Stream(["q\n"]), Stream(["\nQ", *painted], compress=True)
                sheet["Contents"] = Array([added(pdf, before), sheet["Contents"], added(pdf, after)])
        shared = _found(pdf, sheets[0]["Resources"])
        for path, codes in self._codes.items():
            if codes:
                _found(pdf, shared["Font"])[path.stem] = embed_font(pdf, path, "".join(codes))
        for (fill, stroke), name in self._opacities.items():
            shared["ExtGState"][name] = Dictionary({"ca": fill, "CA": stroke})


def _moved(operators: str, x: float, y: float) -> str:
    return f"q 1 0 0 1 {x * _POINTS_PER_PIXEL:.2f} {y * _POINTS_PER_PIXEL:.2f} cm {operators} Q"


def _found(pdf: Any, reference: bytes) -> Any:
    return pdf.objects[int(reference.split()[0])]
