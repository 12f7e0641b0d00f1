"""Finds the keys whose values an edit has changed in the text.

A value that is printed may equal a key's by chance. So each likely key is tried: the paper is composed
with another value for it, and the key counts only if the passage then changes. Keys that are alike, such as
the equal diameters of many pipes, are first tried together.

Most figures are terms of the tender, which are printed as they are given. So one trial serves all of those:
each gets a number of its own, by which it is known again in the text.
"""

import datetime
import re
from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cache, cached_property, partial
from typing import Any

from pydantic import BaseModel, ValidationError

from specgen.core.errors import InputError
from specgen.core.messages import ENGLISH, Text
from specgen.documents.clause_text import figures_in
from specgen.documents.composing import Composer
from specgen.documents.languages import LocaleFormatter
from specgen.edits.merging import nearest
from specgen.edits.printed import Printed
from specgen.edits.result import KeyBehind
from specgen.project.keys import keys_of
from specgen.project.models.commerce import Period, period
from specgen.project.reading.origin import KeyPath, split_key
from specgen.study.calculation import calculate
from specgen.study.study import Study
from specgen.tender.issued.changes import flattened
from specgen.tender.tendered import with_tender
from specgen.writers.docx.passages import LINK, gists

# A template may print a value in another unit than its key's: per cent, mm, kW, bar, MPa, minutes or hours.
_SCALES = (1, 100, 1e3, 1e-3, 1e-5, 1e-6, 1 / 60, 1 / 3600)
_OTHER = 0.83  # A tried value is so much of the true one. A lower one seldom breaks a bound.
_APART = 0.96  # and so much of the one that is tried for the last term with the same digits
_ROUNDED, _EXACT = 0.5, 0.005  # how far a value lies from its figure at most, in units of the last digit
_FIGURE = re.compile(r"\d+(?:[.,\u202f]\d+)*")


@dataclass(frozen=True)
class _Key:
    path: KeyPath
    texts: tuple[str, ...]  # how its value may be printed
    other: object  # a value to try; None if there is none
    numbers: tuple[float, float] | None = None  # in its own value and in the other, without their signs

    @property
    def pattern(self) -> object:
        """What keys have in common that differ only by their place in a list."""
        return tuple(part for part in self.path if isinstance(part, str)), self.texts

    @property
    def is_term(self) -> bool:
        """Whether it is a number among the terms of the tender, which leave the design as it is."""
        return self.path[0] == "tender" and self.numbers is not None

    def in_units_of(self, figure: str) -> list[float]:
        """The other number in each unit in which the key's own prints as this figure.

        If both numbers only round to the figure, as 0.9 and 0.7 do to 1, no trial could tell them apart.
        """
        own, other = self.numbers or (0, 0)
        return [
            other * scale
            for scale in _SCALES
            if _prints(own * scale, figure, _EXACT if _prints(other * scale, figure) else _ROUNDED)
        ]

    def turns(self, old: str, new: str) -> bool:
        """Whether one figure is the key's own number, and the second its other number."""
        return any(_prints(value, new) for value in self.in_units_of(old))


@dataclass
class Keys:
    """The keys of a project that has no own clauses, so that every figure in its text is live."""

    study: Study
    formatter: LocaleFormatter
    passages: list[str]  # of the paper as it is
    _tried: dict[tuple[KeyPath, ...], list[str] | None] = field(default_factory=dict)

    def behind(self, passage: str, edited: str) -> tuple[KeyBehind, ...]:
        """Return the keys whose values stand in a passage of today's paper, and less often in its edit."""
        old, new = (LINK.sub("", text) for text in (passage, edited))
        before, after = gists(old), gists(new)
        found = []
        lost = cache(lambda text: _count(text, before) > _count(text, after))  # Many keys have one value.
        for key in self._keys:
            text = next(filter(lost, key.texts), None)
            moves = self._tells(key, passage, text, lambda tried: passage not in tried) if text else False
            if text and moves is not False:
                found.append(KeyBehind(_name(key.path), text, is_sure=bool(moves)))
        # The other figures take many more trials, which a deleted passage is not worth.
        for figure in figures_in(old) - figures_in(new) if edited else ():
            if not any(one.is_sure and figure in figures_in(one.value) for one in found):
                found += self._by_number(figure, passage)
        sure = {one.value for one in found if one.is_sure}
        return tuple({one.key: one for one in found if one.is_sure or one.value not in sure}.values())

    def _by_number(self, figure: str, passage: str) -> list[KeyBehind]:
        """The keys behind a figure that is rounded, in another unit, or calculated for an absent key."""
        found = []
        for key in self._keys:
            others = key.in_units_of(figure) if isinstance(key.other, int | float) else []
            if others and self._tells(key, passage, figure, partial(self._comes_to_print, passage, others)):
                found.append(KeyBehind(_name(key.path), figure))
        return found or [
            KeyBehind(name, figure, is_sure=False)
            for name, value in self._calculated.items()
            if len(figure) > 1 and (_prints(value, figure) or _prints(100 * value, figure))
        ]

    def _tells(self, key: _Key, passage: str, value: str, test: Callable[[list[str]], bool]) -> bool | None:
        """Whether a value in a passage is the key's. None if that cannot be tried.

        Unless the trial of all terms settles it, the `test` of the passages with the key's other value does.
        """
        if key.other is None:
            return None
        if key.is_term and (is_printed := self._is_printed(key, passage, value)) is not None:
            return is_printed
        together = self._passages_with(*(one for one in self._keys if one.pattern == key.pattern))
        if together is not None and not test(together):
            return False
        alone = self._passages_with(key)
        return None if alone is None else test(alone)

    def _comes_to_print(self, passage: str, values: list[float], tried: list[str]) -> bool:
        """Whether the passage of a trial has one of these values as a new figure."""
        version = _counterpart(passage, self.passages, tried) or nearest(passage, tried) or ""
        new = figures_in(version) - figures_in(passage)
        return any(_prints(value, figure) for value in values for figure in new)

    def _is_printed(self, key: _Key, passage: str, value: str) -> bool | None:
        """Whether the trial of all terms shows that the value is the key's. None is a doubt."""
        terms = [one for one in self._keys if one.is_term]
        version = _counterpart(passage, self.passages, self._passages_with(*terms) or [])
        if version is None:
            return None
        pairs = zip(_FIGURE.findall(passage), _FIGURE.findall(version), strict=True)
        changed = [(old, new) for old, new in pairs if old != new and old in _FIGURE.findall(value)]
        causes = [[one for one in terms if one.turns(*pair)] for pair in changed]
        if [key] in causes:
            return True
        return False if all(some and key not in some for some in causes) else None

    def _passages_with(self, *keys: _Key) -> list[str] | None:
        paths = tuple(key.path for key in keys)
        if paths not in self._tried:
            self._tried[paths] = self._trial(keys)
        return self._tried[paths]

    def _trial(self, keys: tuple[_Key, ...]) -> list[str] | None:
        project = self.study.project
        for key in keys:
            project = _with(project, key.path, key.other)
        try:
            # Variants, other sizes and prices reach no specification, so only the plant is calculated.
            study = with_tender(calculate(project, base=self.study))
            return Printed.of(Composer(study, language=self.formatter.language)).texts
        except (InputError, ValueError, LookupError):  # The other value has passed no validation.
            return None

    @cached_property
    def _keys(self) -> list[_Key]:
        """Each key with a value: a given one, a default, or one that the calculation chose."""
        chosen = {split_key(one.key): one.value for one in self.study.assumptions}
        seen = Counter[object]()  # how many terms have had the same digits

        def other_number(path: KeyPath, number: float) -> float:
            digits = (type(number), f"{abs(number):e}"[:4]) if path[0] == "tender" else path
            rank, seen[digits] = seen[digits], seen[digits] + 1
            return number + 1 + rank if isinstance(number, int) else number * _OTHER * _APART**rank

        keys = []
        for path, section, name in _fields(self.study.project, ()):
            value, say = getattr(section, name), self.formatter.say
            match value:
                case bool():
                    pass
                case int() | float():
                    kind = keys_of(type(section))[name].kind
                    texts = tuple(self.formatter.quantity(value, kind, exact=one) for one in (True, False))
                    other = other_number(path, value)
                    keys.append(_Key(path, texts, other, (abs(value), abs(other))))
                case Period():
                    count = int(other_number(path, value.count))
                    keys.append(_Key(path, (say(value),), period(count, value.unit), (value.count, count)))
                case datetime.date():
                    keys.append(_Key(path, (self.formatter.date(value),), value + datetime.timedelta(1)))
                case str() if type(value) is str and len(value) > 1:
                    keys.append(_Key(path, (value,), f"{value}x"))
                case None if path in chosen and figures_in(text := say(chosen[path])):
                    keys.append(_Key(path, (text,), _other_choice(section, name, chosen[path])))
        return keys

    @cached_property
    def _calculated(self) -> Mapping[str, float]:
        """The absent keys that have a result of their name, as `allowed_rise` has `allowed_rise_m`."""
        absent = {
            "_".join(map(str, path)): _name(path)
            for path, section, name in _fields(self.study.project, ())
            if getattr(section, name) is None
        }
        results = ((name.replace(".", "_"), value) for name, value in flattened(self.study.to_dict()))
        return {
            key: value
            for name, value in results
            if isinstance(value, float) and (key := absent.get(name) or absent.get(name.rpartition("_")[0]))
        }


def _fields(section: BaseModel, start: KeyPath) -> Iterator[tuple[KeyPath, BaseModel, str]]:
    """Each key that holds no further keys, with its section and its name there."""
    for name, value in section:
        if isinstance(value, BaseModel):
            yield from _fields(value, (*start, name))
        elif isinstance(value, tuple):
            for index, item in enumerate(value):
                yield from _fields(item, (*start, name, index)) if isinstance(item, BaseModel) else ()
        else:
            yield (*start, name), section, name


def _counterpart(passage: str, passages: list[str], tried: list[str]) -> str | None:
    """What has become of a passage in a trial, if nothing but figures has changed in it."""
    if passage in tried:
        return passage
    words = _FIGURE.split(passage)
    old, new = ([one for one in some if _FIGURE.split(one) == words] for some in (passages, tried))
    return new[old.index(passage)] if len(old) == len(new) and old.count(passage) == 1 else None


def _prints(value: float, figure: str, play: float = _ROUNDED) -> bool:
    """Whether a figure is this value, as far as it is rounded."""
    whole, _mark, decimals = figure.replace("\u202f", "").replace(",", ".").partition(".")
    if not (value and (whole + decimals).isdecimal()):
        return False
    return abs(value - float(f"{whole}.{decimals}")) <= max(play * 10.0 ** -len(decimals), 0.001 * value)


def _other_choice(section: BaseModel, name: str, chosen: Text) -> object:
    """The value of a key that is typed like the chosen one, with a lower number."""
    text = "".join(ENGLISH.say(chosen).split("\u202f")).replace("\u00a0", " ")
    typed = re.sub(r"[\d.]+", lambda number: f"{float(number[0]) * _OTHER:.2g}", text, count=1)
    try:
        return getattr(type(section).model_validate({name: typed}), name)
    except ValidationError:
        return None


def _with(holder: Any, path: KeyPath, value: object) -> Any:
    if not path:
        return value
    first, rest = path[0], path[1:]
    if isinstance(first, int):
        return (*holder[:first], _with(holder[first], rest, value), *holder[first + 1 :])
    changed = holder.model_copy(update={first: _with(getattr(holder, first), rest, value)})
    if rest and first not in holder.model_fields_set:  # A section that is given may order a part.
        changed.model_fields_set.discard(first)
    return changed


def _name(path: KeyPath) -> str:
    return ".".join(str(part + 1 if isinstance(part, int) else part) for part in path)


def _count(phrase: str, words: list[str]) -> int:
    wanted = gists(phrase)
    return sum(
        words[at : at + len(wanted)] == wanted for at, word in enumerate(words) if [word] == wanted[:1]
    )
