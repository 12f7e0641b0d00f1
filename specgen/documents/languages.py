"""Takes a project; returns the formatter for the language of its papers."""

import datetime
import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cache
from pathlib import Path

from babel.dates import format_date
from babel.localedata import exists
from babel.numbers import get_decimal_symbol

from specgen.core.errors import Fault, InputError
from specgen.core.kinds import kinds_for
from specgen.core.messages import NO_BREAK_SPACE, Message, Text, TextFormatter, _
from specgen.core.resources import TEMPLATES
from specgen.core.symbols import Symbol
from specgen.documents.language.catalogue import Translations, read_translations
from specgen.documents.language.sentences import has_words
from specgen.documents.language.typography import in_swiss_words, set_in_type, unbroken
from specgen.project.models.project import Project
from specgen.project.own_templates import own_folder
from specgen.study.study import Study

LOCALE = TEMPLATES / "locale"
COPIED = "locale/copied"  # in a project's templates: the translations that came with its copies
_SHIPPED = ("en", "fr", "de")
_NAMES = {
    "english": "en",
    "french": "fr",
    "français": "fr",
    "francais": "fr",
    "german": "de",
    "deutsch": "de",
}


@dataclass(frozen=True)
class Translator:
    language: str
    catalogues: tuple[Translations, ...] = field(repr=False)  # the first one wins

    def __call__(self, text: Text) -> str:
        """Translate. A context without an entry gets the plain one, and unknown words stay as written."""
        message = Message(text) if isinstance(text, str) else text
        english = message.template
        for catalogue in self.catalogues:
            if entry := catalogue.get((message.context, english)) or catalogue.get(("", english)):
                count = 1 if english == entry.original.english else dict(message.values).get("count")
                is_french = self.language.startswith("fr")  # where 1.5 takes the singular
                wording = entry.wording(count, singular_below=2 if is_french else 0)
                return set_in_type(unbroken(wording), self.language)
        return unbroken(english) if has_words(english) else set_in_type(english, self.language)


@dataclass(frozen=True)
class LocaleFormatter(TextFormatter):
    locale: str = "en_GB"  # Babel's name

    def date(self, day: datetime.date) -> str:
        """Return a date as the language writes it, with the hour if it has one."""
        text = format_date(day, "long", locale=self.locale)
        if self.language.startswith("fr") and day.day == 1:
            text = text.replace("1", "1er", 1)
        text = text.replace(" ", NO_BREAK_SPACE, 1)
        if isinstance(day, datetime.datetime):
            return self.say(_("{day} at {hour}:{minute}", day=text, hour=f"{day:%H}", minute=f"{day:%M}"))
        return text

    def _value(self, value: object, kind: str) -> Iterator[str | Symbol]:
        if isinstance(value, datetime.date):
            yield self.date(value)
        else:
            yield from super()._value(value, kind)


def formatter_for(project: Project, language: str | None = None) -> LocaleFormatter:
    """The formatter for `language`, or else the project's. Raises `InputError` if it has no catalogue."""
    own = own_folder(project)
    folders = [LOCALE, *([own / "locale"] if own else [])]
    found = (path.stem for folder in folders for path in sorted(folder.glob("*.po")))
    known = list(dict.fromkeys([*_SHIPPED, *found]))
    asked = language or project.project.language
    tag = language_tag(asked)
    base = tag.partition("-")[0]
    if base not in known and tag not in known:
        message = f"there is no catalogue for '{asked}'; write one of {', '.join(known)}, or fr-CH or de-CH"
        raise InputError(
            Fault("--lang", None, "", message)
            if language
            else project.origin.fault("project.language", message)
        )
    is_swiss = tag in ("de-CH", "de-LI")
    names = [f"{name}.po" for name in dict.fromkeys((tag, base))]
    ours = [_shipped(LOCALE / name, is_swiss) for name in names if (LOCALE / name).is_file()]
    theirs = _catalogues_in(own / "locale", names) if own else []
    copied = _catalogues_in(own / COPIED, names) if own else []
    catalogues = (*theirs, *ours, *(map(_in_swiss_words, copied) if is_swiss else copied))
    locale, decimal_mark = _conventions(tag)
    return LocaleFormatter(tag, Translator(tag, catalogues), decimal_mark, locale=locale)


def formatter_of(study: Study, language: str | None = None) -> LocaleFormatter:
    """Return the formatter for the papers and forms of a study, with the unit of flow that suits it."""
    kinds = kinds_for(study.for_bidders.design.flow_m3s)
    return replace(formatter_for(study.project, language), kinds=kinds)


def shipped_texts() -> set[str]:
    """Return every English text that specgen's own papers can print; each has a German entry."""
    return {english for _context, english in _shipped(LOCALE / "de.po", False)}


def language_tag(name: str) -> str:
    """Return the tag of a language as a user names it: `fr_ch` is `fr-CH`."""
    name = _NAMES.get(name.strip().lower(), name.strip())
    found = re.fullmatch(r"([a-z]{2,3})(?:[-_ ]([a-z]{2}))?", name, re.IGNORECASE | re.ASCII)
    return "-".join(filter(None, (found[1].lower(), (found[2] or "").upper()))) if found else ""


def _catalogues_in(folder: Path, names: list[str]) -> list[Translations]:
    return [read_translations(folder / name, checked=True) for name in names if (folder / name).is_file()]


class _Shipped(Translations):
    """One of specgen's own catalogues. A worker reads it once, instead of being sent it with each chart."""

    def __init__(self, path: Path, is_swiss: bool) -> None:
        super().__init__(_in_swiss_words(read_translations(path)) if is_swiss else read_translations(path))
        self._source = path, is_swiss

    def __reduce__(self) -> tuple[object, ...]:
        return _shipped, self._source


@cache
def _shipped(path: Path, is_swiss: bool) -> Translations:
    return _Shipped(path, is_swiss)


def _in_swiss_words(catalogue: Translations) -> Translations:
    return {key: replace(one, forms=tuple(map(in_swiss_words, one.forms))) for key, one in catalogue.items()}


@cache
def _conventions(tag: str) -> tuple[str, str]:
    """The nearest locale that Babel knows, and its decimal mark. Plain English is British."""
    names = (tag.replace("-", "_"), tag.partition("-")[0], "en_GB")
    locale = next(name for name in names if name != "en" and exists(name))
    # English papers keep the point everywhere, also where Babel has a comma, as for en_DE.
    return locale, "." if locale.startswith("en") else get_decimal_symbol(locale)
