"""Set mathematics, in points. The origin of a box is the left end of its baseline, and y points up."""

from dataclasses import dataclass
from pathlib import Path
from typing import TypeAlias

Point: TypeAlias = tuple[float, float]


@dataclass(frozen=True)
class Glyphs:
    text: str
    font: Path
    size: float


@dataclass(frozen=True)
class Stroke:
    points: tuple[Point, ...]
    thickness: float


@dataclass(frozen=True)
class Crescent:
    """A round bracket from the origin upward, which bulges to the left if `bulge` is negative."""

    height: float
    bulge: float
    thickness: float

    @property
    def outline(self) -> tuple[Point, ...]:
        """The start, then the two control points and the end of the Bézier curves up and down."""
        # Such a curve gets three quarters of the way to its control points.
        outer = self.bulge / 0.75
        inner = outer * (1 - self.thickness / abs(self.bulge))
        low, high = 0.24 * self.height, 0.76 * self.height
        return (0, 0), (outer, low), (outer, high), (0, self.height), (inner, high), (inner, low), (0, 0)


Mark: TypeAlias = Glyphs | Stroke | Crescent


@dataclass(frozen=True)
class Box:
    width: float
    ascent: float = 0
    descent: float = 0
    marks: tuple[tuple[float, float, Mark], ...] = ()

    @property
    def height(self) -> float:
        """The height from its lowest to its highest point."""
        return self.ascent + self.descent


def combined(width: float, *placed: tuple[float, float, Box]) -> Box:
    """One box of this width from several, each given with the x and y of its origin."""
    return Box(
        width,
        max(y + box.ascent for _, y, box in placed),
        max(box.descent - y for _, y, box in placed),
        tuple((x + dx, y + dy, mark) for x, y, box in placed for dx, dy, mark in box.marks),
    )


def row(*boxes: Box) -> Box:
    """The boxes side by side on one baseline."""
    placed, x = [], 0.0
    for box in boxes:
        placed.append((x, 0.0, box))
        x += box.width
    return combined(x, *placed)
