"""The keys of a YAML file as Markdown tables, made from its models."""

import re
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from pydantic import BaseModel

from specgen.project.keys import Group, Key, Value, as_typed, groups_in, keys_of
from specgen.project.models.project import Project
from specgen.project.models.waterway.lists import KINDS
from specgen.project.schema import schema_of

_INTRODUCTION = """\
# Project keys

[The project file](project-file.md) tells how to type units, numbers and dates. An example shows the kind
of value, not a recommended one. In the browser, a key's field has the title that opens its meaning.
"""
_WORDS = {"integer": "whole number", "number": "number", "string": "text", "boolean": "`yes`, `no`"}


def key_reference() -> str:
    """The reference of all keys as Markdown, which is the page `docs/project-keys.md`."""
    return "\n".join((_INTRODUCTION, key_tables(Project)))


def key_tables(model: type[BaseModel], name: str = "", elsewhere: Mapping[type[BaseModel], str] = {}) -> str:
    """Returns a table for the keys of a file, and one for each group of keys inside it.

    The headings start with `name`. A group in `elsewhere` gets no table, but the link that is given for it.
    """
    schema, places = schema_of(model), {model: name}

    def tables(model: type[BaseModel], properties: dict[str, Any], keys: Iterable[Key]) -> Iterator[str]:
        """The table of a group, and then those of the groups that first appear in it."""
        place, children = places[model], []
        yield f"{'###' if '.' in place or ' ' in place else '##'} {place or 'Sections'}\n"
        yield "| Key | Meaning | Value | Default |\n|---|---|---|---|"
        for key in keys:
            inner, links = [group.model for group in groups_in(key.shape)], {}
            for child in inner:
                if child not in places and child not in elsewhere:
                    variant = f" ({_variant(child)})" if len(inner) > 1 else ""
                    places[child] = f"{place.partition(' ')[0]}.{key.name}{variant}".lstrip(".")
                    children.append(child)
                links[child.__name__] = elsewhere.get(child) or _link(child, places[child])
            yield _row(model, key, list(dict.fromkeys(_values(properties[key.name], links))))
        yield ""
        for child in children:
            yield from tables(child, schema["$defs"][child.__name__]["properties"], _own_keys(child, model))

    return "\n".join(tables(model, schema["properties"], keys_of(model).values()))


def _own_keys(model: type[BaseModel], parent: type[BaseModel]) -> list[Key]:
    """A unit takes the keys of its machine or its bid, which are listed there."""
    base = model.__bases__[0]
    shared = keys_of(base) if base in parent.__bases__ else {}
    return [key for key in keys_of(model).values() if key.name not in shared]


def _row(model: type[BaseModel], key: Key, options: list[str]) -> str:
    field = key.field
    default = "" if key.default is None else f"`{as_typed(key.default)}`"
    meaning = " ".join(filter(None, (f"{field.title}." if field.title else "", field.description)))
    kinds = ", ".join(f"`{kind}`" for kind in _kinds_of(model) if key.name == "kind")
    value = kinds or _value(key, options)
    return f"| `{key.name}` | {meaning} | {value} | {'required' if field.is_required() else default} |"


def _kinds_of(model: type[BaseModel]) -> list[str]:
    """What `kind` may say in an element of this model."""
    return [kind for kind in KINDS if KINDS[kind] is model]


def _value(key: Key, options: list[str]) -> str:
    """What a key takes, with each example and each list of words said once."""
    if options[0] == "text" and (key.shape == Value(is_file=True) or isinstance(key.shape, Group)):
        options[0] = "a file's name"
    elif options[0] in _WORDS.values() and key.field.examples:
        options[0] += f", as in `{key.example}`"
    first, *others = options
    text = "; ".join((first, *(other.replace(first, "these") for other in others)))
    return text.replace("of as in", "of values as in").replace("with as in", "with values as in")


def _variant(model: type[BaseModel]) -> str:
    """`SurgeTankInput` is `surge tank`."""
    name = model.__name__.removesuffix("Input")
    return re.sub("(?<=.)(?=[A-Z])", " ", name).lower()


def _link(model: type[BaseModel], place: str) -> str:
    anchor = re.sub(r"[^\w-]", "", place.replace(" ", "-"))
    return f"[{', '.join(_kinds_of(model)) or place}](#{anchor})"


def _values(entry: dict[str, Any], links: dict[str, str]) -> Iterator[str]:
    kind = entry.get("type")
    if options := entry.get("anyOf") or entry.get("oneOf"):
        for option in options:
            yield from _values(option, links)
    elif "$ref" in entry:
        yield links[entry["$ref"].rpartition("/")[2]]
    elif kind == "array":
        yield "a list of " + ", ".join(
            dict.fromkeys(_values(entry.get("items") or entry["prefixItems"][0], links))
        )
    elif kind == "object":
        yield "names with " + ", ".join(_values(entry["additionalProperties"], links))
    elif "enum" in entry or "const" in entry:
        yield ", ".join(
            dict.fromkeys(f"`{as_typed(word)}`" for word in entry.get("enum") or [entry["const"]])
        )
    elif "examples" in entry:
        yield f"as in `{entry['examples'][0]}`"
    elif kind != "null":
        yield _WORDS.get(kind[0] if isinstance(kind, list) else str(kind), "text")
