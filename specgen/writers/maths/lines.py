"""Takes a working and a width; returns its lines.

A line breaks before an equals sign. A side that is still too wide breaks before an operator, and a
fraction, root or bracket that is too wide by itself is written out in a form that can break.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TypeAlias

from specgen.core.expression import (
    BinaryOperation,
    Brackets,
    Call,
    Expression,
    Fraction,
    Negation,
    Numeral,
    Raised,
    Root,
)
from specgen.core.working import Working
from specgen.writers.fonts import SERIF
from specgen.writers.maths.boxes import Box, combined, row
from specgen.writers.maths.setting import glyphs, set_expression, sign, slashed


@dataclass(frozen=True)
class Sign:
    """An operator, before which a line may break."""

    text: str


@dataclass(frozen=True)
class Fence:
    """A bracket that may find its partner on another line, or the name of a function."""

    text: str


@dataclass(frozen=True)
class Power:
    """The exponent of a closing fence."""

    exponent: Expression


@dataclass(frozen=True)
class Result:
    text: str


Piece: TypeAlias = Expression | Sign | Fence | Power | Result
Line: TypeAlias = tuple[Piece, ...]
EQUALS = Sign("=")


def set_piece(piece: Piece, size: float) -> Box:
    """Typesets one piece of a line."""
    match piece:
        case Sign(text):
            return sign(text, size)
        case Fence(text):
            return glyphs(text, size)
        case Power(exponent):
            return set_expression(Raised(Numeral(")"), exponent), size)
        case Result(text):
            return glyphs(text, size, SERIF.bold)
    return set_expression(piece, size)


def set_line(line: Line, size: float) -> Box:
    """Typesets the pieces of a line side by side."""
    return row(*(set_piece(piece, size) for piece in line))


def line_indent(line: Line, working: Working, size: float) -> float:
    """The indent of a line: equals signs stand below each other, and the rest of a side further in."""
    if not isinstance(line[0], Sign):
        return 0
    return set_expression(working.symbol, size).width + (0 if line[0] == EQUALS else 1.5 * size)


def broken(working: Working, size: float, width: float) -> list[Line]:
    """Breaks an equation into lines that fit this width, at this font size."""

    def wide(pieces: Line) -> float:
        return sum(set_piece(piece, size).width for piece in pieces)

    sides = [working.symbolic]
    if working.substituted not in (working.symbolic, Numeral(working.result)):
        sides.append(working.substituted)
    result: Line = (EQUALS, Result(working.result_text))
    whole = (working.symbol, *(piece for side in sides for piece in (EQUALS, side)), *result)
    if wide(whole) <= width:
        return [whole]
    room = width - wide((working.symbol,)) - 1.5 * size
    lines: list[Line] = []
    for side in sides:
        lines.append(() if lines else (working.symbol,))
        # Signs and fences gather around a piece, so it has to be narrower than the line.
        for tenths in range(10, 0, -1):
            terms = _terms((EQUALS, *_opened(side, size, room * tenths / 10)))
            if max(map(wide, terms)) <= room:
                break
        for term in terms:
            if term[0] != EQUALS and wide(lines[-1] + term) > room:
                lines.append(())
            lines[-1] += term
    return [*lines[:-1], lines[-1] + result] if wide(lines[-1] + result) <= room else [*lines, result]


def _terms(pieces: Line) -> list[Line]:
    terms: list[Line] = []
    for piece in pieces:
        if isinstance(piece, Sign):
            terms.append(())
        terms[-1] += (piece,)
    return terms


def _opened(expression: Expression, size: float, room: float) -> Iterator[Piece]:
    def opened(inner: Expression) -> Iterator[Piece]:
        return _opened(inner, size, room)

    if set_expression(expression, size).width <= room:
        yield expression
        return
    match expression:
        case BinaryOperation(operator, left, right):
            yield from (*opened(left), Sign(operator), *opened(right))
        case Negation(operand):
            yield from (Fence("−"), *opened(operand))
        case Fraction():
            # A factor after the fraction must not seem to belong to the divisor.
            above, below = slashed(expression)
            yield from (Fence("["), *opened(above), Sign("/"), *opened(below), Fence("]"))
        case Brackets(inner):
            yield from (Fence("("), *opened(inner), Fence(")"))
        case Raised(Brackets(inner), exponent):
            yield from (Fence("("), *opened(inner), Power(exponent))
        case Root(radicand):
            yield from (Fence("("), *opened(radicand), Power(Fraction(Numeral("1"), Numeral("2"))))
        case Call(name, arguments):
            yield Fence(f"{name}(")
            for index, argument in enumerate(arguments):
                yield from (*([Sign(";")] if index else []), *opened(argument))
            yield Fence(")")
        case _:
            yield expression


def set_working(working: Working, size: float, width: float) -> Box:
    """Typesets an equation. The origin is the top left corner."""
    placed, y = [], 0.0
    for line in broken(working, size, width):
        box = set_line(line, size)
        placed.append((line_indent(line, working, size), y - box.ascent, box))
        y -= box.height + 0.45 * size
    return combined(max(x + box.width for x, _, box in placed), *placed)
