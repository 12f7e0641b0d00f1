"""The expression tree of a formula, which the writers typeset."""

from typing import Literal, TypeAlias

from specgen.core.frozen import frozen
from specgen.core.symbols import Symbol


@frozen
class Numeral:
    text: str  # as printed, in the document's language


@frozen
class Operation:
    """Set on one line. The tree already holds every bracket that is needed."""

    operator: Literal["+", "−", "·"]
    left: "Expression"
    right: "Expression"


@frozen
class Negation:
    operand: "Expression"


@frozen
class Fraction:
    numerator: "Expression"
    denominator: "Expression"


@frozen
class Raised:
    base: "Expression"
    exponent: "Expression"


@frozen
class Root:
    radicand: "Expression"


@frozen
class Brackets:
    inner: "Expression"


@frozen
class Call:
    """`exp`, `ln`, `log10`, `sin`, `cos`, `tan`, `abs`, `min` or `max`. Semicolons part arguments."""

    name: str
    arguments: tuple["Expression", ...]


Expression: TypeAlias = Symbol | Numeral | Operation | Negation | Fraction | Raised | Root | Brackets | Call
