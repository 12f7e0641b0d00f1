"""Finds the keys of the project file that a message names, so that a reader can be shown their titles."""

import re
from functools import cache

from specgen.core.messages import Message, joined
from specgen.project.keys import every_key
from specgen.project.models.project import Project

# A dotted key, which may count the items of a list, or the last part of a key if it has an underscore.
_KEY_LIKE = re.compile(r"\b([a-z][a-z_]*(?:\.[a-z\d_]+|\[\d+\])+|[a-z]+(?:_[a-z]+)+\b)")
_ITEM = re.compile(r"\.\d+|\[\d+\]")


def mentions(text: str) -> list[tuple[str, Message | None]]:
    """Splits a text at the keys that it names. A key comes with its title, and any other part with None."""
    parts = enumerate(_KEY_LIKE.split(text))
    return [(part, _title_of(part) if index % 2 else None) for index, part in parts if part]


def _title_of(word: str) -> Message | None:
    if "." not in word and "[" not in word:
        return _titles_by_name().get(word)
    keys = every_key(Project).get(tuple(_ITEM.sub("", word).split(".")))
    # The section is left out, since the titles of its own keys stand alone.
    return joined([key.title for key in keys[1:] or keys], " › ") if keys else None


@cache
def _titles_by_name() -> dict[str, Message]:
    return {path[-1]: keys[-1].title for path, keys in every_key(Project).items()}
