"""Takes an expression; returns its box. Proportions are shares of the font size."""

from functools import lru_cache
from pathlib import Path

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
from specgen.core.symbols import Symbol
from specgen.writers.fonts import SERIF, metrics
from specgen.writers.maths.boxes import Box, Crescent, Glyphs, Stroke, combined, row

_AXIS = 0.33  # where the font has its minus sign
_ASCENT, _DESCENT = 0.70, 0.20
_RULE = 0.045
_SCRIPT = 0.72
_SMALLEST = 5.5  # points
_UPRIGHT = ("π", "ν")  # The slanted nu of this font looks like its v.
_AROUND = {"=": 0.30, "+": 0.22, "−": 0.22, "·": 0.10, "/": 0.15, ";": 0.15}


def glyphs(text: str, size: float, font: Path = SERIF.regular) -> Box:
    """The box of a plain text."""
    width = metrics(font).width(text) * size
    return Box(width, _ASCENT * size, _DESCENT * size, ((0, 0, Glyphs(text, font, size)),))


def sign(operator: str, size: float) -> Box:
    """The box of an operator, with the space around it."""
    space = Box(_AROUND[operator] * size)
    return row(space, glyphs(operator, size), space)


@lru_cache(maxsize=4096)  # An equation is measured several times before it is broken and set.
def set_expression(expression: Expression, size: float, *, nested: bool = False) -> Box:
    """Typesets an expression. A fraction that is `nested` in another is set smaller."""

    def part(inner: Expression) -> Box:
        return set_expression(inner, size, nested=nested)

    match expression:
        case Symbol():
            return _scripted(expression, None, size)
        case Numeral(text):
            return glyphs(text, size)
        case BinaryOperation(operator, left, right):
            return row(part(left), sign(operator, size), part(right))
        case Negation(operand):
            return row(glyphs("−", size), part(operand))
        case Fraction(numerator, denominator):
            inner = max(_SMALLEST, 0.85 * size) if nested else size
            above, below = (set_expression(half, inner, nested=True) for half in (numerator, denominator))
            return _fraction(above, below, size)
        case Raised(Symbol() as base, exponent):
            return _scripted(base, _exponent(exponent, size), size)
        case Raised(base, exponent):
            return _raised(part(base), _exponent(exponent, size), size)
        case Root(radicand):
            return _root(part(radicand), size)
        case Brackets(inner_expression):
            return _bracketed(part(inner_expression), size)
        case Call("abs", (argument,)):
            return _between_bars(part(argument), size)
        case Call(name, arguments):
            parts = [box for argument in arguments for box in (glyphs("; ", size), part(argument))]
            return row(_function(name, size), _bracketed(row(*parts[1:]), size))


def slashed(fraction: Fraction) -> tuple[Expression, Expression]:
    """The halves of a fraction that is written on one line, with the brackets that it then needs."""
    above, below = fraction.numerator, fraction.denominator
    is_sum = isinstance(above, BinaryOperation) and above.operator != "·"
    return (
        Brackets(above) if is_sum or isinstance(above, Fraction) else above,
        Brackets(below) if isinstance(below, BinaryOperation | Fraction | Negation) else below,
    )


def _script_size(size: float) -> float:
    return max(_SMALLEST, _SCRIPT * size)


def _exponent(exponent: Expression, size: float) -> Box:
    small = _script_size(size)
    match exponent:
        case Fraction():
            above, below = (set_expression(half, small) for half in slashed(exponent))
            return row(above, glyphs("/", small), below)
        case Negation(Fraction() as fraction):
            return row(glyphs("−", small), _exponent(fraction, size))
    return set_expression(exponent, small)


def _scripted(symbol: Symbol, exponent: Box | None, size: float) -> Box:
    base = glyphs(symbol.base, size, SERIF.regular if symbol.base in _UPRIGHT else SERIF.italic)
    overhang = (0.16 if symbol.base.endswith("f") else 0.05) * size
    scripts = []
    if symbol.subscript:
        drop = 0.26 if exponent else 0.18
        scripts.append((base.width, -drop * size, glyphs(symbol.subscript, _script_size(size))))
    if exponent:
        scripts.append((base.width + overhang + 0.03 * size, 0.26 * size + exponent.descent, exponent))
    width = max((x + box.width for x, _, box in scripts), default=base.width + overhang)
    return combined(width, (0, 0, base), *scripts)


def _raised(base: Box, exponent: Box, size: float) -> Box:
    rise = base.ascent - 0.46 * size + exponent.descent
    x = base.width + 0.03 * size
    return combined(x + exponent.width, (0, 0, base), (x, rise, exponent))


def _function(name: str, size: float) -> Box:
    if name != "log10":
        return glyphs(name, size)
    log, base = glyphs("log", size), glyphs("10", _script_size(size))
    return combined(log.width + base.width, (0, 0, log), (log.width, -0.22 * size, base))


def _fraction(above: Box, below: Box, size: float) -> Box:
    axis, gap, side = _AXIS * size, 0.13 * size, 0.08 * size
    width = max(above.width, below.width) + 4 * side
    bar = Box(width, marks=((0, 0, Stroke(((side, 0), (width - side, 0)), _RULE * size)),))
    return combined(
        width,
        ((width - above.width) / 2, axis + gap + above.descent, above),
        (0, axis, bar),
        ((width - below.width) / 2, axis - 1.4 * gap - below.ascent, below),
    )


def _root(inner: Box, size: float) -> Box:
    top, bottom = inner.ascent + 0.16 * size, -inner.descent
    hook = bottom + min(0.55 * (top - bottom), 0.75 * size)
    left, foot, right = 0.18 * size, 0.36 * size, 0.66 * size
    width = right + inner.width + 0.16 * size
    outline = ((0.04 * size, hook - 0.08 * size), (left, hook), (foot, bottom), (right, top), (width, top))
    strokes = Stroke(outline, _RULE * size), Stroke(((left, hook), (foot, bottom + 0.06 * size)), 0.08 * size)
    radical = Box(width, top + _RULE * size, -bottom, tuple((0, 0, stroke) for stroke in strokes))
    return combined(width + 0.05 * size, (0, 0, radical), (right + 0.08 * size, 0, inner))


def _bracketed(inner: Box, size: float) -> Box:
    if inner.height <= 1.45 * size:
        return row(glyphs("(", size), inner, glyphs(")", size))
    depth, side = min(0.42 * size, 0.14 * inner.height), 0.07 * size

    def bracket(x: float, bulge: float) -> Box:
        mark = Crescent(inner.height, bulge, 0.085 * size)
        return Box(depth + 2 * side, inner.ascent, inner.descent, ((x, -inner.descent, mark),))

    return row(bracket(side + depth, -depth), inner, bracket(side, depth))


def _between_bars(inner: Box, size: float) -> Box:
    stroke = Stroke(((0, -inner.descent), (0, inner.ascent + 0.05 * size)), _RULE * size)
    bar = Box(0.3 * size, inner.ascent, inner.descent, ((0.15 * size, 0, stroke),))
    return row(bar, inner, bar)
