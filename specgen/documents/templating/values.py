"""How a value is printed, and the filters of the templates."""

import datetime
import math
from collections.abc import Callable, Iterable, Sized
from functools import partial
from numbers import Integral, Real
from typing import Any

from jinja2 import Undefined
from markupsafe import Markup

from specgen.core.kinds import KINDS
from specgen.core.messages import Message, Text, listed, with_unit
from specgen.core.symbols import Symbol
from specgen.documents.languages import LocaleFormatter
from specgen.documents.tree import Content, Marked, OpenMark, Span, plain_text
from specgen.project.models.fields import suggest

NOT_A_VALUE = "what a macro or a block printed is not a value; print it alone, in a {{ }} of its own"
_PRICED = ("money", "price")


class Given(float):
    """A number of the project file, which knows the kind of quantity as which it is printed."""

    kind: str


class Printed(str):
    """What a filter such as `| head` gives: a figure with its unit."""


class Printer:
    def __init__(self, formatter: LocaleFormatter, currency: str | None) -> None:
        self.formatter, self.currency = formatter, currency
        self.our_words: list[str] = []  # every message that was printed, in which to look for citations

    def content(self, value: object) -> Content:
        """Return what `{{ value }}` prints. Raises `ValueError` if the value has no printed form."""
        match _defined(value):
            case OpenMark() as mark:
                return (mark,)
            case Marked(content):
                return content
            case Message() as message:
                self.our_words.append(message.template)
                return self._spoken(message)
            case Given() as number:
                return (Span(self._amount(number, number.kind, exact=True)),)
            case datetime.date() as day:
                return (Span(self.formatter.date(day)),)
            case None:
                raise ValueError("this value is absent here; print it under {% if %}, or through fact()")
            case bool():
                raise ValueError("this value is yes or no; word each case under {% if %}")
            case Markup():
                raise ValueError(NOT_A_VALUE)
            case str() | Integral():
                return self._spoken(str(value))
            case Real():
                raise ValueError("a bare number is printed; give its kind, as in | head or | number")
        if isinstance(wording := getattr(value, "text", None), Message):  # a citation, say
            return self.content(wording)
        raise ValueError(f"a {type(value).__name__} cannot be printed; print one of its parts")

    def text(self, value: object) -> str:
        """Return what `{{ value }}` prints, as plain text."""
        return plain_text(self.content(value))

    def filters(self) -> dict[str, Callable[..., Any]]:
        """Our filters by name. They replace those of Jinja that would print English."""
        ours: dict[str, Callable[..., Any]] = {kind: partial(self.quantity, kind) for kind in KINDS}
        for name in ("lower", "upper", "capitalize", "title"):
            ours[name] = partial(self._recased, getattr(str, name))
        return ours | {
            "figure": self.figure,
            "date": self.date,
            "listed": self.listed,
            "join": self.join,
            "string": self.text,
        }

    def quantity(self, kind: str, value: object, exact: bool = False) -> str | int | OpenMark:
        """Return a number with the digits and the unit of its kind. Of a list, `length` gives the size."""
        if kind in ("length", "count") and isinstance(_defined(value), Sized):
            return len(value)  # type: ignore[arg-type]
        return value if isinstance(value, OpenMark) else self._amount(_number(value, kind), kind, exact=exact)

    def figure(self, value: object, kind: str = "number", exact: bool = False) -> str | OpenMark:
        """Return a number with the digits of its kind, and without a unit."""
        if isinstance(value, OpenMark):
            return value
        return self.formatter.number(_number(value, kind), _known(kind), exact=exact)

    def unit(self, kind: str) -> str:
        """Return the printed unit of a kind of quantity; that of money is the tender's currency."""
        return self.currency or "" if kind in _PRICED else self.formatter.unit(_known(kind))

    def date(self, value: object) -> str | OpenMark:
        """Return a date as the paper's language writes it."""
        if isinstance(_defined(value), OpenMark | datetime.date):
            return value if isinstance(value, OpenMark) else self.text(value)
        raise ValueError(f"| date needs a date, not {_described(value)}")

    def listed(self, items: Iterable[object], either: bool = False) -> Text:
        """Return the items as `a, b and c`, or with `either` as `a, b or c`."""
        texts = tuple(item if isinstance(item, Message) else self.text(item) for item in items)
        return listed(texts, either=either)

    def join(self, items: Iterable[object], separator: str = "", attribute: str | None = None) -> str:
        """Return the items as they are printed, with the separator between them."""
        if attribute is not None:
            raise ValueError('join takes no attribute; write | map(attribute="…") | join')
        return separator.join(map(self.text, items))

    def _spoken(self, text: Text) -> Content:
        """A message as spans and symbols, in the paper's language."""
        parts = self.formatter.parts(text)
        return tuple(part if isinstance(part, Symbol) else Span(part.replace("\r\n", "\n")) for part in parts)

    def _amount(self, value: float, kind: str, *, exact: bool) -> str:
        if kind not in _PRICED or not self.currency:
            return Printed(self.formatter.quantity(value, kind, exact=exact))
        amount = self.formatter.number(value, kind, exact=exact)
        # The currency leads in English and in Switzerland.
        leads = self.formatter.language.startswith("en") or self.formatter.language.endswith("-CH")
        return Printed(with_unit(self.currency, amount) if leads else with_unit(amount, self.currency))

    def _recased(self, change: Callable[[str], str], value: object) -> str:
        return change(self.text(value))


def _defined(value: object) -> object:
    if isinstance(value, Undefined):
        str(value)  # A strict one raises, with the name that is missing.
        raise ValueError("this prints nothing in one case; add an else")
    return value


def _number(value: object, kind: str) -> float:
    if isinstance(_defined(value), bool) or not isinstance(value, Real) or not math.isfinite(value):
        raise ValueError(f"| {kind} needs a number, not {_described(value)}")
    return float(value)


def _described(value: object) -> str:
    if value is None:
        return "a value that is absent here; print it under {% if %}, or through fact()"
    return str(value) if isinstance(value, float) else f"a {type(value).__name__}"


def _known(kind: str) -> str:
    if kind not in KINDS:
        raise ValueError(f"'{kind}' is not a kind of quantity; {suggest(kind, list(KINDS))}")
    return kind
