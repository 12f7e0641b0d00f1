"""Takes a calculation step; returns its equation in symbols and with the values put in."""

import ast
import inspect
import textwrap
from collections.abc import Callable
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cache

import numpy as np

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
from specgen.core.formula import Step
from specgen.core.messages import TextFormatter, with_unit
from specgen.core.rounding import rounded, shown_digits
from specgen.core.symbols import Symbol

_CALLS = {"minimum": "min", "maximum": "max"} | {
    name: name for name in ("exp", "ln", "log10", "sin", "cos", "tan", "abs")
}


@dataclass(frozen=True)
class Working:
    """An equation as it is printed: `symbol = symbolic = substituted = result unit`."""

    symbol: Symbol
    symbolic: Expression
    substituted: Expression
    result: str
    unit: str

    @property
    def result_text(self) -> str:
        """The result with its unit."""
        return with_unit(self.result, self.unit)


def working(step: Step, formatter: TextFormatter) -> Working:
    """The printed equation of a step, in the units of the calculation so that a reader can redo it."""
    kind = formatter.kinds[step.kind or step.formula.kind]
    if kind.shown_unit == "%":
        kind = replace(kind, digits=3, decimals=9, trim=False)
    result = shown_digits(step.result, kind)
    values = _printed_values(step, result)
    body = _body(step.formula.function)

    def symbol(name: str) -> Expression:
        return Symbol.named(step.renamed.get(name, name))

    def value(name: str) -> Expression:
        return _numeral(values[name], formatter) if name in values else symbol(name)

    return Working(
        Symbol.named(step.symbol),
        _Reader(symbol, formatter).read(body),
        _Reader(value, formatter).read(body),
        formatter.digits(result),
        formatter.unit_name(kind.unit),
    )


def _printed_values(step: Step, result: Decimal) -> dict[str, Decimal]:
    """The fewest digits, from four, with which the printed values give the printed result."""
    last_place = Decimal(1).scaleb(min(0, int(result.as_tuple().exponent)))
    allowed = max(float(last_place) / 2, abs(step.result - float(result))) * 1.2
    for digits in range(4, 13):
        values = {name: rounded(value, digits).normalize() for name, value in step.values.items()}
        with np.errstate(all="ignore"):
            again = step.formula.over(**{name: np.float64(value) for name, value in values.items()})
        if abs(float(again) - float(result)) <= allowed:
            break
    return values


def _numeral(number: Decimal, formatter: TextFormatter) -> Expression:
    if number < 0:
        return Negation(_numeral(-number, formatter))
    exponent = number.adjusted()
    if number and (exponent < -4 or exponent > 6):
        power = Raised(Numeral("10"), _numeral(Decimal(exponent), formatter))
        mantissa = number.scaleb(-exponent).normalize()
        return power if mantissa == 1 else BinaryOperation("·", Numeral(formatter.digits(mantissa)), power)
    return Numeral(formatter.digits(number))


@cache
def _body(function: Callable[..., float]) -> ast.expr:
    match ast.parse(textwrap.dedent(inspect.getsource(function))).body:
        case [ast.FunctionDef(body=[ast.Expr(), ast.Return(value=ast.expr() as body)])]:
            return body
    raise TypeError(f"{function.__name__} must be a docstring and one return statement")


@dataclass(frozen=True)
class _Reader:
    name: Callable[[str], Expression]
    formatter: TextFormatter

    def read(self, node: ast.expr) -> Expression:
        """The expression for a node of a formula's source text."""
        match node:
            case ast.Name(id=name):
                return self.name(name)
            case ast.Constant(value=int() | float() as value):
                return _numeral(Decimal(repr(value)).normalize(), self.formatter)
            case ast.UnaryOp(op=ast.USub(), operand=operand):
                return Negation(_factor(self.read(operand)))
            case ast.Call(func=ast.Name(id="sqrt"), args=[radicand]):
                return Root(self.read(radicand))
            case ast.Call(func=ast.Name(id="raised"), args=[base, exponent]):
                return _join(ast.Pow(), self.read(base), self.read(exponent))
            case ast.Call(func=ast.Name(id=name), args=arguments) if name in _CALLS:
                return Call(_CALLS[name], tuple(map(self.read, arguments)))
            case ast.BinOp(left=left, op=operator, right=right):
                return _join(operator, self.read(left), self.read(right))
        raise TypeError(f"cannot typeset {ast.unparse(node)}")


def _join(operator: ast.operator, left: Expression, right: Expression) -> Expression:
    match operator:
        case ast.Add():
            return BinaryOperation("+", left, Brackets(right) if _starts_negative(right) else right)
        case ast.Sub():
            return BinaryOperation("−", left, _factor(right))
        case ast.Mult():
            return BinaryOperation("·", Brackets(left) if _is_sum(left) else left, _factor(right))
        case ast.Div():
            return Fraction(left, right)
        case ast.Pow():
            return Raised(left if isinstance(left, Symbol | Numeral) else Brackets(left), right)
    raise TypeError(f"cannot typeset the operator {type(operator).__name__}")


def _is_sum(expression: Expression) -> bool:
    return isinstance(expression, BinaryOperation) and expression.operator != "·"


def _starts_negative(expression: Expression) -> bool:
    if isinstance(expression, BinaryOperation):
        return _starts_negative(expression.left)
    return isinstance(expression, Negation)


def _factor(expression: Expression) -> Expression:
    return Brackets(expression) if _is_sum(expression) or _starts_negative(expression) else expression
