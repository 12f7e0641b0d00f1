"""Takes a set equation; returns the PDF operators that paint it."""

from specgen.writers.maths.boxes import Box, Crescent, Glyphs, Mark, Stroke
from specgen.writers.pdf.weasy.overlay import Overlay, rgb
from specgen.writers.style import INK


def equation_operators(box: Box, overlay: Overlay) -> str:
    """The operators that paint an equation, from its bottom left corner."""
    marks = (_mark(mark, x, box.descent + y, overlay) for x, y, mark in box.marks)
    return "\n".join((f"{rgb(INK)} rg {rgb(INK)} RG 1 j", *marks))


def _mark(mark: Mark, x: float, y: float, overlay: Overlay) -> str:
    match mark:
        case Glyphs(text, font, size):
            return overlay.text(text, font, size, x, y) if text else ""
        case Stroke(points, thickness):
            first, *others = (f"{x + dx:.2f} {y + dy:.2f}" for dx, dy in points)
            return f"{thickness:.2f} w {first} m {' l '.join(others)} l S"
        case Crescent():
            start, *arcs = (f"{x + dx:.2f} {y + dy:.2f}" for dx, dy in mark.outline)
            return f"0.15 w {start} m {' '.join(arcs[:3])} c {' '.join(arcs[3:])} c b"
