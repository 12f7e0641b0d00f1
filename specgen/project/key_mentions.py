"""Finds the keys of the project file that a message names, so that a reader can be shown their titles."""

import re
from functools import cache

from pydantic import BaseModel

from specgen.core.messages import Message, joined
from specgen.project.keys import fields_along, models_of
from specgen.project.models.project import Project

# A dotted key, which may count the items of a list, or the last part of a key if it has an underscore.
_KEY_LIKE = re.compile(r"\b([a-z][a-z_]*(?:\.[a-z\d_]+|\[\d+\])+|[a-z]+(?:_[a-z]+)+\b)")
_ITEM = re.compile(r"\.\d+|\[\d+\]")


def mentions(text: str) -> list[tuple[str, Message | None]]:
    """Splits a text at the keys that it names. A key comes with its title, and any other part with None."""
    parts = enumerate(_KEY_LIKE.split(text))
    return [(part, _title_of(part) if index % 2 else None) for index, part in parts if part]


def _title_of(word: str) -> Message | None:
    try:
        fields = list(fields_along(Project, _ITEM.sub("", word)))
    except ValueError:
        return _titles_in(Project).get(word)
    # The section is left out, since the titles of its own keys stand alone.
    return joined([Message(field.title or name) for name, field in fields[1:] or fields], " › ")


@cache
def _titles_in(model: type[BaseModel]) -> dict[str, Message]:
    """The titles of a model's keys at any depth, by the last part of each key."""
    titles: dict[str, Message] = {}
    for name, field in model.model_fields.items():
        for inner in models_of(field):
            titles |= _titles_in(inner)
        titles[field.alias or name] = Message(field.title or name)
    return titles
