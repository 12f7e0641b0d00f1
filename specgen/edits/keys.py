"""Finds the keys whose values an edit has changed in the text.

A value that is printed may equal a key's by chance. So each likely key is tried: the paper is composed
with another value for it, and the key counts only if the passage then changes. Keys that are alike, such as
the equal diameters of many pipes, are first tried together.
"""

import datetime
import re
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
from specgen.project.papers import Paper
from specgen.project.reading.origin import KeyPath, split_key
from specgen.study.calculation import calculate
from specgen.study.study import Study
from specgen.tender.issued.changes import flattened
from specgen.tender.tendered import with_tender
from specgen.writers.docx.passages import LINK, gists

# A template may print a value in another unit than its key's: per cent, mm, kW, bar, MPa, minutes or hours.
_SCALES = (1, 100, 1e3, 1e-3, 1e-5, 1e-6, 1 / 60, 1 / 3600)
_OTHER = 0.83  # A tried value is so much of the true one. A lower one seldom breaks a bound.


@dataclass(frozen=True)
class _Key:
    path: KeyPath
    texts: tuple[str, ...]  # how its value may be printed
    number: float | None
    other: object  # a value to try; None if there is none


@dataclass
class Keys:
    """The keys of a project that has no own clauses, so that every figure in its text is live."""

    study: Study
    formatter: LocaleFormatter
    _tried: dict[tuple[KeyPath, ...], set[str] | None] = field(default_factory=dict)

    def behind(self, passage: str, edited: str) -> tuple[KeyBehind, ...]:
        """Return the keys whose values stand in a passage of today's paper, and less often in its edit."""
        old, new = (LINK.sub("", text) for text in (passage, edited))
        before, after = gists(old), gists(new)
        found = []
        lost = cache(lambda text: _count(text, before) > _count(text, after))  # Many keys have one value.
        for key in self._keys:
            text = next(filter(lost, key.texts), None)
            if text and (moves := self._tells(key, lambda tried: passage not in tried)) is not False:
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
            scales = [one for one in _SCALES if key.number and _prints(key.number * one, figure)]
            if scales and isinstance(key.other, int | float):
                others = [key.other * scale for scale in scales]
                if self._tells(key, partial(_comes_to_print, passage, others)):
                    found.append(KeyBehind(_name(key.path), figure))
        return found or [
            KeyBehind(name, figure, is_sure=False)
            for name, value in self._calculated.items()
            if len(figure) > 1 and (_prints(value, figure) or _prints(100 * value, figure))
        ]

    def _tells(self, key: _Key, test: Callable[[set[str]], bool]) -> bool | None:
        """Whether the passages pass the test once the key has another value. None if that cannot be tried."""
        if key.other is None:
            return None
        together = self._passages_with(*self._alike[_pattern(key)])
        if together is not None and not test(together):
            return False
        alone = self._passages_with(key)
        return None if alone is None else test(alone)

    def _passages_with(self, *keys: _Key) -> set[str] | None:
        paths = tuple(key.path for key in keys)
        if paths not in self._tried:
            self._tried[paths] = self._trial(keys)
        return self._tried[paths]

    def _trial(self, keys: tuple[_Key, ...]) -> set[str] | None:
        project = self.study.project
        for key in keys:
            project = _with(project, key.path, key.other)
        try:
            # Variants, other sizes and prices reach no specification, so only the plant is calculated.
            study = with_tender(calculate(project, base=self.study))
            paper = Composer(study, language=self.formatter.language).outline(Paper.SPECIFICATION)
        except (InputError, ValueError, LookupError):  # The other value has passed no validation.
            return None
        return {one.text for one in Printed.of(paper).passages}

    @cached_property
    def _alike(self) -> dict[object, list[_Key]]:
        groups: dict[object, list[_Key]] = {}
        for key in self._keys:
            groups.setdefault(_pattern(key), []).append(key)
        return groups

    @cached_property
    def _keys(self) -> list[_Key]:
        """Each key with a value: a given one, a default, or one that the calculation chose."""
        chosen = {split_key(one.key): one.value for one in self.study.assumptions}
        keys = []
        for path, section, name in _fields(self.study.project, ()):
            value, say = getattr(section, name), self.formatter.say
            match value:
                case bool():
                    pass
                case int() | float():
                    kind = keys_of(type(section))[name].kind
                    texts = tuple(self.formatter.quantity(value, kind, exact=one) for one in (True, False))
                    keys.append(
                        _Key(path, texts, value, value + 1 if isinstance(value, int) else value * _OTHER)
                    )
                case Period():
                    keys.append(_Key(path, (say(value),), None, period(value.count + 1, value.unit)))
                case datetime.date():
                    keys.append(
                        _Key(path, (self.formatter.date(value),), None, value + datetime.timedelta(1))
                    )
                case str() if type(value) is str and len(value) > 1:
                    keys.append(_Key(path, (value,), None, f"{value}x"))
                case None if path in chosen and figures_in(text := say(chosen[path])):
                    keys.append(_Key(path, (text,), None, _other_choice(section, name, chosen[path])))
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


def _comes_to_print(passage: str, values: list[float], tried: set[str]) -> bool:
    """Whether the passage of a trial has one of these values as a new figure."""
    if passage in tried:
        return False
    new = figures_in(nearest(passage, tried) or "") - figures_in(passage)
    return any(_prints(value, figure) for value in values for figure in new)


def _prints(value: float, figure: str) -> bool:
    """Whether a figure is this value, as far as it is rounded."""
    whole, _mark, decimals = figure.replace("\u202f", "").replace(",", ".").partition(".")
    if not (value and (whole + decimals).isdecimal()):
        return False
    return abs(value - float(f"{whole}.{decimals}")) <= max(0.5 * 10.0 ** -len(decimals), 0.001 * value)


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
    return holder.model_copy(update={first: _with(getattr(holder, first), rest, value)})


def _pattern(key: _Key) -> object:
    """What keys have in common that differ only by their place in a list."""
    return tuple(part for part in key.path if isinstance(part, str)), key.texts


def _name(path: KeyPath) -> str:
    return ".".join(str(part + 1 if isinstance(part, int) else part) for part in path)


def _count(phrase: str, words: list[str]) -> int:
    wanted = gists(phrase)
    return sum(
        words[at : at + len(wanted)] == wanted for at, word in enumerate(words) if [word] == wanted[:1]
    )
