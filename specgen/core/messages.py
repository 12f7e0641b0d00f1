"""Messages, which are worded now and translated when they are printed, and the formatter that prints them."""

import datetime
import math
import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from string import Formatter
from typing import TypeAlias, cast

from specgen.core.kinds import KINDS, Kind, Word
from specgen.core.rounding import rounded, shown_digits
from specgen.core.symbols import Symbol

NARROW_SPACE = "\u202f"
NO_BREAK_SPACE = "\u00a0"
_SYMBOL = re.compile(r"\$([A-Za-z]\w*)\$")


@dataclass(frozen=True)
class Message:
    """An English sentence of ours, with its values.

    `{loss:head}` prints a value as the kind `head`, and `{loss:head=}` with all its digits.
    A tuple of texts is printed as a list, and `$H_b$` is a symbol.
    """

    template: str
    values: tuple[tuple[str, object], ...] = ()
    context: str = field(default="", kw_only=True)  # gettext's msgctxt

    def __str__(self) -> str:
        return ENGLISH.say(self)


# A plain string is the user's own text: it is never translated or read as markup.
Text: TypeAlias = str | Message


def _(template: str, /, **values: object) -> Message:
    """Mark a literal for the translation catalogues."""
    return Message(template, tuple(values.items()))


def in_context(context: str, template: str, /, **values: object) -> Message:
    """Mark a literal that needs another translation here than elsewhere."""
    return Message(template, tuple(values.items()), context=context)


def plural(one: str, several: str, /, count: float) -> Message:
    """Mark two literals as one entry, of whose forms the language picks one by `count`."""
    return Message(one if count == 1 else several, (("count", count),))


def keywords(words: str, /) -> dict[str, Message]:
    """Mark the keywords in a literal, which spaces part. Each is translated as the name of a choice."""
    return {word: Message(word, context="choice") for word in words.split()}


def untranslated(text: Text) -> str:
    """The English wording of a text, with its placeholders unfilled."""
    return text if isinstance(text, str) else text.template


def amount(value: float, kind: str) -> Message:
    """A number with its unit, printed as that kind of quantity."""
    return Message(f"{{value:{kind}}}", (("value", value),))


def joined(parts: Iterable[Text], separator: str) -> Message:
    """Joins texts with a separator into one message, in which each is still translated on its own."""
    values = tuple((f"part{index}", part) for index, part in enumerate(parts))
    return Message(separator.join(f"{{{name}}}" for name, _part in values), values)


@dataclass(frozen=True)
class TextFormatter:
    """Prints numbers and messages in one language."""

    language: str = "en"
    translate: Callable[[Text], str] = untranslated
    decimal_mark: str = "."
    kinds: Mapping[str, Kind] = field(default_factory=lambda: KINDS)

    def digits(self, number: Decimal) -> str:
        """The number as text. Narrow spaces group thousands, since nobody reads them as a decimal mark."""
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
        number = shown_digits(shown, self.kinds[kind])
        if exact and number != rounded(shown, 7):
            number = rounded(shown, 7).normalize()
        return self.digits(number)

    def unit(self, kind: str) -> str:
        """The unit in which a kind of quantity is printed."""
        found = self.kinds[kind]
        return self.unit_name(found.unit if found.shown_unit is None else found.shown_unit)

    def unit_name(self, unit: str) -> str:
        """A unit in this language. A word such as `weeks` is translated, and a symbol is not."""
        return self.translate(unit) if isinstance(unit, Word) else unit

    def quantity(self, value: float, kind: str, *, exact: bool = False) -> str:
        """The value with its unit. Some kinds change to a larger unit for large values, as kg does to t."""
        if (thousand := self.kinds[kind].thousand) and abs(value) >= thousand[0]:
            number = rounded(value / 1000, 7 if exact else self.kinds[kind].digits or 7).normalize()
            return with_unit(self.digits(number), thousand[1])
        return with_unit(self.number(value, kind, exact=exact), self.unit(kind))

    def say(self, text: Text) -> str:
        """The text in this language as a plain string, with its values filled in."""
        return "".join(map(str, self.parts(text)))

    def parts(self, text: Text) -> Iterator[str | Symbol]:
        """The translated text as plain runs and symbols. Values never become symbols."""
        if isinstance(text, str):
            yield text
            return
        values = dict(text.values)
        for literal, name, kind, _conversion in Formatter().parse(self.translate(text)):
            for index, piece in enumerate(_SYMBOL.split(literal)):
                if piece:
                    yield Symbol.named(piece) if index % 2 else piece
            if name is not None:
                yield from self._value(values[name], kind or "")

    def _value(self, value: object, kind: str) -> Iterator[str | Symbol]:
        if isinstance(value, Message):
            yield from self.parts(value)
        elif isinstance(value, datetime.date):
            yield f"{value:%Y-%m-%d %H:%M}" if isinstance(value, datetime.datetime) else value.isoformat()
        elif isinstance(value, tuple):
            yield from self.parts(listed(value))
        elif isinstance(value, str) or (isinstance(value, int) and not kind):
            yield str(value)
        else:
            number = float(cast(float, value))
            yield self.quantity(number, kind.rstrip("=") or "number", exact=kind.endswith("="))


def with_unit(number: str, unit: str) -> str:
    """Joins a number and its unit so that no line can break between them."""
    if unit in ("", "°"):
        return number + unit
    return number + NO_BREAK_SPACE + unit.replace(" ", NO_BREAK_SPACE)


def listed(items: tuple[Text, ...], *, either: bool = False) -> Text:
    """Lists texts as `a, b and c`, or with `either` as `a, b or c`."""
    if len(items) <= 1:
        return items[0] if items else ""
    first = items[0]
    for item in items[1:-1]:
        first = _("{first}, {next}", first=first, next=item)
    if either:
        return _("{first} or {last}", first=first, last=items[-1])
    return _("{first} and {last}", first=first, last=items[-1])


ENGLISH = TextFormatter()
