"""Reads the marks with which a clause says when it prints, as in `[TUR-60]{profile=standard new=shaft}`.

They are read from the templates' source, since the terms of the tender and other clauses follow them too.
"""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache, lru_cache
from pathlib import Path

from specgen.project.keys import keys_along
from specgen.project.models.conditions import Profile
from specgen.project.models.documents import IDENTIFIER
from specgen.project.models.existing import Parts
from specgen.project.models.fields import suggest
from specgen.project.models.project import Project
from specgen.project.own_templates import own_folder, shipped_templates, templates_in, unused
from specgen.project.reading.text_file import file_refusal, read_bytes, read_text

TEMPLATE_MB = 1
_CLAUSE = re.compile(
    rf"(?P<start>(?:^|%\}})[ \t]*\[(?P<identifier>{IDENTIFIER})\])"
    r"(?:(?: (?=\{[\w-]+=))?\{(?P<marks>[^{}%#\n]*)\})?",
    re.MULTILINE,
)
_MARK = re.compile(r"""([^\s=]+)(?: *= *(?:["']([^"']*)["']|(\S+)))?""")
_CHOICES = {
    "profile": [profile.value for profile in Profile],
    "new": [*Parts.model_fields, "plant"],
    "worked-on": [*Parts.model_fields],
    "conditions": ["own"],
    "items": ["lettered"],
}


@dataclass(frozen=True)
class Marks:
    """When a clause prints. docs/templates.md explains each mark."""

    profile: Profile = Profile.SHORT  # the shortest profile that has it
    new: tuple[str, ...] = ()  # A refurbishment has it if one of these parts is new,
    worked_on: tuple[str, ...] = ()  # and if one of these is new or overhauled.
    own_conditions: bool = False  # Standard conditions of contract take its place.
    keys: tuple[str, ...] = ()  # It prints in any case if the project gives one of these.
    lettered: bool = False  # Its items stay a list in the short profile.


def marks_of(project: Project) -> dict[str, Marks]:
    """Return the marks of every clause in this project's templates, by identifier.

    An own template wins over a shipped one. Raises `InputError` if one of its marks cannot be read.
    """
    folder = own_folder(project)
    own = templates_in(folder) if folder else {}
    strays = unused(own)
    found = [_shipped(path) for name, path in shipped_templates().items() if name not in own]
    found += [_read(path, read_bytes(path, TEMPLATE_MB)) for name, path in own.items() if name not in strays]
    return {identifier: marks for one in found for identifier, marks in one.items()}


def without_marks(template: str) -> str:
    """Return a template's text with the marks taken off its clauses, ready to be printed."""
    return _CLAUSE.sub(r"\g<start>", template)


@cache
def _shipped(path: Path) -> Mapping[str, Marks]:
    return _marks_in(path.read_text(encoding="utf-8"), path)


@lru_cache(maxsize=512)
def _read(path: Path, data: bytes) -> Mapping[str, Marks]:
    return _marks_in(read_text(data, path), path)


def _marks_in(text: str, path: Path) -> Mapping[str, Marks]:
    found: dict[str, Marks] = {}
    for clause in _CLAUSE.finditer(text):
        try:
            marks = _parsed(clause["marks"] or "")
            if found.setdefault(name := clause["identifier"], marks) != marks:
                raise ValueError(f"{name} has other marks further up; give all its wordings the same marks")
        except ValueError as error:
            raise file_refusal(path, str(error), text.count("\n", 0, clause.start()) + 1) from None
    return found


def _parsed(text: str) -> Marks:
    given = dict(_checked(text))
    return Marks(
        profile=Profile(given.get("profile", ("short",))[0]),
        new=given.get("new", ()),
        worked_on=given.get("worked-on", ()),
        own_conditions="conditions" in given,
        keys=tuple(
            ".".join(one.attribute for one in keys_along(Project, key)) for key in given.get("keys", ())
        ),
        lettered="items" in given,
    )


def _checked(text: str) -> Iterator[tuple[str, tuple[str, ...]]]:
    """Yield each mark with the words of its value. Raises `ValueError` on one that means nothing."""
    names, seen = [*_CHOICES, "keys"], set()
    for name, quoted, bare in _MARK.findall(text):
        if name not in names:
            raise ValueError(f"'{name}' is no mark of a clause; {suggest(name, names)}")
        words = tuple((quoted or bare).split())
        if name in seen or not words or (name == "profile" and len(words) > 1):
            raise ValueError(f'give {name} once, with its value, as in {{profile=full new="runner shaft"}}')
        seen.add(name)
        for word in words:
            if name != "keys" and word not in _CHOICES[name]:
                raise ValueError(f"{name} cannot be '{word}'; {suggest(word, _CHOICES[name])}")
        yield name, words
