"""Takes a line of an equation; returns it as Office Math, which Word can edit."""

from specgen.core.expression import BinaryOperation, Brackets, Call, Fraction, Negation, Numeral, Raised, Root
from specgen.core.symbols import Symbol
from specgen.writers.docx.markup import characters, font_named, m, w
from specgen.writers.maths.lines import Fence, Line, Piece, Power, Result, Sign

_FONT = font_named("Cambria Math")
_DOT = "⋅"  # the operator, which Word spaces as one; the middle dot is punctuation to it


def office_math(line: Line) -> str:
    """The XML of one line of an equation, aligned on the left."""
    # LibreOffice reads an operator with nothing before it as an error.
    start = _upright("\u200b") if isinstance(line[0], Sign) else ""
    return m("oMathPara", m("oMathParaPr", m("jc", val="left")), m("oMath", start, *map(_math, line)))


def _run(text: str) -> str:
    return m("r", w("rPr", _FONT), characters("m:t", text))


def _upright(text: str, *properties: str) -> str:
    """Plain text, which neither Word nor LibreOffice reads as mathematics."""
    return m("r", m("rPr", m("nor")), w("rPr", _FONT, *properties), characters("m:t", text))


def _fenced(inner: str, opening: str = "(", closing: str = ")") -> str:
    return m("d", m("dPr", m("begChr", val=opening), m("endChr", val=closing)), m("e", inner))


def _exponent(exponent: Piece) -> str:
    match exponent:
        case Fraction(Numeral(above), Numeral(below)):
            return m("sup", _upright(f"{above}/{below}"))
        case Negation(Fraction(Numeral(above), Numeral(below))):
            return m("sup", _upright(f"−{above}/{below}"))
    return m("sup", _math(exponent))


def _letters(base: str) -> str:
    """A symbol's letters; several go as text, since LibreOffice takes `Re` for a command."""
    return _run(base) if base.isalpha() and len(base.removeprefix("Δ")) < 2 else _upright(base, w("i"))


def _math(piece: Piece) -> str:
    match piece:
        case Symbol(base, ""):
            return _letters(base)
        case Symbol(base, subscript):
            return m("sSub", m("e", _letters(base)), m("sub", _upright(subscript)))
        case Numeral(text):  # LibreOffice would push plain text to the left end of a fraction's bar.
            return _run(text)
        case Fence(text):
            return _upright(text)
        case Result(text):
            return _upright(text, w("b"))
        case Sign(text):
            return _upright("; ") if text == ";" else _run(text.replace("·", _DOT))
        case BinaryOperation(operator, left, right):
            return _math(left) + _math(Sign(operator)) + _math(right)
        case Negation(operand):
            return _run("−") + _math(operand)
        case Fraction(numerator, denominator):
            return m("f", m("num", _math(numerator)), m("den", _math(denominator)))
        case Raised(Symbol(base, subscript), exponent) if subscript:
            return m("sSubSup", m("e", _letters(base)), m("sub", _upright(subscript)), _exponent(exponent))
        case Raised(base, exponent):
            return m("sSup", m("e", _math(base)), _exponent(exponent))
        case Power(exponent):
            return m("sSup", m("e", _upright(")")), _exponent(exponent))
        case Root(radicand):
            return m("rad", m("radPr", m("degHide", val=1)), m("deg"), m("e", _math(radicand)))
        case Brackets(inner):
            return _fenced(_math(inner))
        case Call("abs", (argument,)):
            return _fenced(_math(argument), "|", "|")
        case Call(name, arguments):
            log = m("sSub", m("e", _upright("log")), m("sub", _upright("10")))
            return (log if name == "log10" else _upright(name)) + _fenced(
                _upright("; ").join(map(_math, arguments))
            )
    raise TypeError(piece)
