"""Takes a set equation; returns the PDF operators that paint it."""

from specgen.writers.maths.boxes import Box, Crescent, Glyphs, Mark, Stroke
from specgen.writers.pdf.overlay import Overlay, rgb
from specgen.writers.style import INK


def equation_operators(box: Box, overlay: Overlay) -> str:
    marks = (_mark(mark, x, box.descent + y, overlay) for x, y, mark in box.marks)
    return "\n".join((f"{rgb(INK)} rg {rgb(INK)} RG 1 j", *marks))


def _mark(mark: Mark, x: float, y: float, overlay: Overlay) -> str:
    match mark:
        case Glyphs(text, font, size):
            return overlay.text(text, font, size, x, y) if text else ""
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
