"""Prints numbers and messages in one language, rounded to what they are worth."""

import math
import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import field
from decimal import ROUND_HALF_UP, Context, Decimal
from string import Formatter
from typing import cast

from specgen.core.frozen import frozen
from specgen.core.kinds import KINDS, Kind
from specgen.core.messages import Message, Text, _
from specgen.core.symbols import Symbol

NARROW_SPACE = "\u202f"
NO_BREAK_SPACE = "\u00a0"
_SYMBOL = re.compile(r"\$([A-Za-z]\w*)\$")
_ROUNDING = Context(prec=400, rounding=ROUND_HALF_UP)


def rounded(value: float, digits: int | None, decimals: int = 99) -> Decimal:
    """Round half up to significant `digits`, and to at most `decimals` places."""
    number = Decimal(f"{value:.12g}")
    if digits is not None:
        leading = Context(prec=digits, rounding=ROUND_HALF_UP).plus(number).adjusted()
        decimals = min(decimals, digits - 1 - leading if number else 0)
    return number.quantize(Decimal(1).scaleb(-decimals), context=_ROUNDING)


def worth(value: float, kind: Kind) -> Decimal:
    """The digits that a value of this kind is worth. A short number, as users type them, stays whole."""
    number = rounded(value, kind.digits, kind.decimals)
    if kind.digits is not None:
        longer = rounded(value, kind.digits + 1, kind.decimals)
        if longer != number and math.isclose(longer, value, rel_tol=1e-11):
            number = longer
    return number.normalize(_ROUNDING) if kind.trim else number


@frozen
class Voice:
    language: str = "en"
    translate: Callable[[str], str] = str
    decimal_mark: str = "."
    kinds: Mapping[str, Kind] = field(default_factory=lambda: KINDS)

    def digits(self, number: Decimal) -> str:
        """Thousands are grouped by a narrow space, which no language reads as a decimal mark."""
        text = f"{abs(number):,f}".replace(",", NARROW_SPACE).replace(".", self.decimal_mark)
        return f"−{text}" if number < 0 else text

    def scaled(self, value: float, kind: str) -> float:
        """The value in the printed unit."""
        return value * self.kinds[kind].shown_factor

    def number(self, value: float, kind: str = "number", *, exact: bool = False) -> str:
        """The value in the printed unit, without that unit. `exact` keeps all that a user typed."""
        if not math.isfinite(value):
            raise ValueError(f"{value} cannot be printed as {kind}")
        shown = self.scaled(value, kind)
        number = worth(shown, self.kinds[kind])
        if exact and number != rounded(shown, 7):
            number = rounded(shown, 7).normalize()
        return self.digits(number)

    def unit(self, kind: str) -> str:
        found = self.kinds[kind]
        return self.say(found.unit if found.shown_unit is None else found.shown_unit)

    def quantity(self, value: float, kind: str, *, exact: bool = False) -> str:
        return with_unit(self.number(value, kind, exact=exact), self.unit(kind))

    def say(self, text: Text) -> str:
        return "".join(map(str, self.parts(text)))

    def parts(self, text: Text) -> Iterator[str | Symbol]:
        """The translated text as plain runs and symbols. Values never become symbols."""
        if isinstance(text, str):
            yield text
            return
        values = dict(text.values)
        for literal, name, kind, _conversion in Formatter().parse(self.translate(text.template)):
            for index, piece in enumerate(_SYMBOL.split(literal)):
                if piece:
                    yield Symbol.named(piece) if index % 2 else piece
            if name is not None:
                yield from self._value(values[name], kind or "")

    def _value(self, value: object, kind: str) -> Iterator[str | Symbol]:
        if isinstance(value, Message):
            yield from self.parts(value)
        elif isinstance(value, tuple):
            yield from self.parts(listed(value))
        elif isinstance(value, str) or (isinstance(value, int) and not kind):
            yield str(value)
        else:
            number = float(cast(float, value))
            yield self.quantity(number, kind.rstrip("=") or "number", exact=kind.endswith("="))


def with_unit(number: str, unit: str) -> str:
    if unit in ("", "°"):
        return number + unit
    return number + NO_BREAK_SPACE + unit.replace(" ", NO_BREAK_SPACE)


def listed(items: tuple[Text, ...], *, either: bool = False) -> Text:
    """`a, b and c`, or `a, b or c`."""
    if len(items) <= 1:
        return items[0] if items else ""
    first = items[0]
    for item in items[1:-1]:
        first = _("{first}, {next}", first=first, next=item)
    if either:
        return _("{first} or {last}", first=first, last=items[-1])
    return _("{first} and {last}", first=first, last=items[-1])


ENGLISH = Voice()
