"""Takes an equation or a figure; returns the text that a screen reader says in its place."""

from typing import assert_never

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
from specgen.core.working import Working
from specgen.documents.tree import Figure, plain_text
from specgen.writers.maths.setting import slashed
from specgen.writers.svg import SVG, parsed

_MOST_LABELS = 20


def describe_working(working: Working) -> str:
    """The equation on one line, in signs that need no translation."""
    sides = map(_on_one_line, (working.symbol, working.symbolic, working.substituted))
    return " = ".join(dict.fromkeys((*sides, working.result_text)))


def _on_one_line(expression: Expression) -> str:
    match expression:
        case Symbol(base, subscript):
            return f"{base}_{subscript}" if subscript else base
        case Numeral(text):
            return text
        case BinaryOperation(operator, left, right):
            return f"{_on_one_line(left)} {operator} {_on_one_line(right)}"
        case Negation(operand):
            return f"−{_on_one_line(operand)}"
        case Fraction():
            return "({} / {})".format(*map(_on_one_line, slashed(expression)))
        case Raised(base, exponent):
            is_whole = isinstance(exponent, Symbol | Numeral | Fraction | Brackets)
            return f"{_on_one_line(base)}^{_on_one_line(exponent if is_whole else Brackets(exponent))}"
        case Root(radicand):
            return f"√({_on_one_line(radicand)})"
        case Brackets(inner):
            return _on_one_line(inner) if isinstance(inner, Fraction) else f"({_on_one_line(inner)})"
        case Call(name, arguments):
            return f"{name}({'; '.join(map(_on_one_line, arguments))})"
        case _:
            assert_never(expression)


def describe_figure(figure: Figure) -> str:
    """The caption, then the words in the picture: of a chart, its axes and its legend."""
    caption, svg = figure.caption, figure.picture.svg
    title = plain_text(caption.content).strip() or f"{caption.label} {caption.number}"
    texts = ("".join(map(str, text.itertext())) for text in parsed(svg).iter(f"{SVG}text")) if svg else ()
    labels = dict.fromkeys(" ".join(text.split()) for text in texts if any(map(str.isalpha, text)))
    return "; ".join((title, *list(labels)[:_MOST_LABELS]))
