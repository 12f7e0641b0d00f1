"""Reads a gettext catalogue, and checks a translation against its English."""

import gettext
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from string import Formatter
from typing import NamedTuple, TypeAlias

from babel.messages.pofile import PoFileError, read_po

from specgen.core.errors import Fault, InputError
from specgen.project.reading.text_file import file_refusal, read_bytes, read_text

_MOST_MB = 10
_QUOTED = re.compile(r'(?:msg\S+ +)?"(?:[^"\\]++|\\.)*+"')
_REMEDY = 'write msgid "…" and then msgstr "…", each on a line of its own, with \\" for a quote'
_PLACEHOLDER = re.compile(r"\{[^{}]*\}")
_MARKUP = re.compile(r"`[^`]*`|\$[A-Za-z]\w*\$|\*+|<br>|[|{}\n]|[\x00-\x08]|^(?:#+|-|>|\d+\.|Table:)(?= )")


class Original(NamedTuple):
    english: str
    context: str = ""
    plural: str = ""


@dataclass(frozen=True)
class Entry:
    original: Original
    forms: tuple[str, ...]  # one translation, or one for each plural form
    line: int | None = None
    fuzzy: bool = False
    rule: str = "(n != 1)"  # gives the index of the form for n

    def wording(self, count: object, singular_below: float = 0) -> str:
        """Return the translation in the plural form that suits `count`.

        A fraction takes the last form, and so does a count whose own form does not print the number.
        """
        if count == 1 or not self.original.plural:
            return self.forms[0]
        if isinstance(count, int | float) and count < singular_below and "{count" in self.forms[0]:
            return self.forms[0]
        if isinstance(count, int | float) and count % 1 == 0:
            form = self.forms[min(gettext.c2py(self.rule)(int(count)), len(self.forms) - 1)]
            if "{count" in form:
                return form
        return self.forms[-1]

    def flaw(self) -> str | None:
        """Return what is wrong with the entry, or None. A plural's first form may follow either English."""
        english, _context, plural = self.original
        forms = self.forms if flaw(english, self.forms[0]) or len(self.forms) == 1 else self.forms[1:]
        try:
            gettext.c2py(self.rule if plural else "0")
        except ValueError:
            return "the header's Plural-Forms cannot be read; write it as in nplurals=2; plural=(n != 1);"
        return next(filter(None, (flaw(plural or english, form) for form in forms)), None)


Translations: TypeAlias = dict[tuple[str, str], Entry]  # by context and English


def read_entries(path: Path) -> list[Entry]:
    """Return a catalogue's entries, but for the obsolete ones. Raises `InputError` if Babel refuses it."""
    try:
        catalog = read_po(_lines(path), ignore_obsolete=True, abort_invalid=True)
    except PoFileError as error:
        raise file_refusal(path, f"the entry cannot be read; {_REMEDY}", error.lineno + 1) from None
    except ValueError as error:
        raise file_refusal(path, f"the header cannot be read ({error}); mend that line of it", 1) from None
    entries, rule = [], catalog.plural_expr
    for one in filter(lambda message: message.id, catalog):
        english, plural = (one.id, "") if isinstance(one.id, str) else one.id[:2]
        forms = tuple(one.string or ()) if plural else (str(one.string),)
        entries.append(
            Entry(Original(english, one.context or "", plural), forms, one.lineno, one.fuzzy, rule)
        )
    return entries


def _lines(path: Path) -> Iterator[str]:
    """Babel refuses the comments that Poedit leaves, and would cut a letter where a quote is missing."""
    for number, line in enumerate(map(str.strip, read_text(read_bytes(path, _MOST_MB), path).split("\n")), 1):
        if line and not line.startswith("#") and not _QUOTED.fullmatch(line):
            raise file_refusal(path, f"is not a line of a catalogue; {_REMEDY}", number)
        yield "" if line.startswith("#") and not line.startswith(("#,", "#~ ")) else line


def read_translations(path: Path, *, checked: bool = False) -> Translations:
    """Return a catalogue's usable entries, which are those that are neither empty nor fuzzy.

    A plural stands under both its English texts, so that a plain entry can override either. With
    `checked`, an entry that changes a placeholder or the markup raises `InputError`.
    """
    entries = [entry for entry in read_entries(path) if all(entry.forms) and not entry.fuzzy]
    if checked and (
        faults := [Fault(str(path), one.line, "", why) for one in entries if (why := one.flaw())]
    ):
        raise InputError(faults)
    return {
        (entry.original.context, english): entry
        for entry in entries
        for english in filter(None, (entry.original.english, entry.original.plural))
    }


def flaw(english: str, translation: str) -> str | None:
    """Return which placeholder or markup a translation loses or adds, or None. Their order is free.

    Babel's own check knows only placeholders with a percent sign, and so passes all of these.
    """
    wanted, found = _skeleton(english), _skeleton(translation)
    if lost := wanted - found:
        return f"the translation lacks {next(iter(lost))!r}; put it back"
    if gained := found - wanted:
        return f"the translation has {next(iter(gained))!r}, which the English has not; take it out"
    if _formats(english) and not _formats(translation):
        return "the translation has a stray brace; take it out"
    return None


def _skeleton(text: str) -> Counter[str]:
    return Counter([*_PLACEHOLDER.findall(text), *_MARKUP.findall(_PLACEHOLDER.sub("x", text))])


def _formats(text: str) -> bool:
    try:
        list(Formatter().parse(text))
    except ValueError:
        return False
    return True
