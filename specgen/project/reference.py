"""The keys of a YAML file as Markdown tables, made from its models."""

from collections.abc import Iterator, Mapping
from typing import Any, get_args

from pydantic import BaseModel

from specgen.project.examples import typed_default
from specgen.project.keys import models_of, parts_of
from specgen.project.models.fields import InputFile
from specgen.project.models.project import Project
from specgen.project.models.waterway.lists import KINDS, kind_and_model
from specgen.project.schema import schema_of

_INTRODUCTION = """\
# Project keys

[The project file](project-file.md) tells how to type units, numbers and dates. An example shows the kind
of value, not a recommended one. In the browser, a key's field has the title that opens its meaning.
"""
_FILE = get_args(InputFile)[1]
_WORDS = {"integer": "whole number", "number": "number", "string": "text", "boolean": "`yes`, `no`"}


def key_reference() -> str:
    """The reference of all keys as Markdown, which is the page `docs/project-keys.md`."""
    return "\n".join((_INTRODUCTION, key_tables(Project)))


def key_tables(
    model: type[BaseModel], name: str = "", elsewhere: Mapping[type[BaseModel], str] | None = None
) -> str:
    """Returns a table for the keys of a file, and one for each group of keys inside it.

    The headings start with `name`. A group in `elsewhere` gets no table, but the link that is given for it.
    """
    sections: list[str] = []
    _describe(model, schema_of(model), {model: name}, elsewhere or {}, sections)
    return "\n".join(sections)


def _describe(
    model: type[BaseModel],
    schema: dict[str, Any],
    places: dict[type[BaseModel], str],
    elsewhere: Mapping[type[BaseModel], str],
    sections: list[str],
    parent: type[BaseModel] | None = None,
) -> None:
    place = places[model]
    properties = (schema["$defs"][model.__name__] if parent else schema)["properties"]
    rows, children = [], []
    for name, field in model.model_fields.items():
        if (
            parent
            and model.__base__ in parent.__bases__
            and name in getattr(model.__base__, "model_fields", ())
        ):
            continue  # A unit takes the keys of its machine or its bid, which are listed there.
        key = field.alias or name
        inner = models_of(field)
        for child in inner:
            if child not in places and child not in elsewhere:
                places[child] = f"{place.partition(' ')[0]}.{key}".lstrip(".") + (
                    f" ({_variant(child)})" if len(inner) > 1 else ""
                )
                children.append(child)
        links = {
            child.__name__: elsewhere.get(child)
            or f"[{', '.join(_kinds_of(child)) or places[child]}](#{_anchor(places[child])})"
            for child in inner
        }
        value = _value(model, name, list(dict.fromkeys(_values(properties[key], links))))
        default = typed_default(field)
        shown = "required" if field.is_required() else "" if default is None else f"`{_yaml(default)}`"
        meaning = " ".join(filter(None, (f"{field.title}." if field.title else "", field.description)))
        rows.append(f"| `{key}` | {meaning} | {value} | {shown} |")
    heading = f"{'##' if '.' not in place and ' ' not in place else '###'} {place or 'Sections'}"
    sections.append(
        "\n".join((heading, "", "| Key | Meaning | Value | Default |", "|---|---|---|---|", *rows, ""))
    )
    for child in children:
        _describe(child, schema, places, elsewhere, sections, model)


def _kinds_of(model: type[BaseModel]) -> list[str]:
    """What `kind` may say in an element of this model."""
    return [kind for kind in KINDS if kind_and_model({"kind": kind})[1] is model]


def _value(model: type[BaseModel], name: str, options: list[str]) -> str:
    """What a key takes, with each example and each list of words said once."""
    field = model.model_fields[name]
    if name == "kind" and (kinds := _kinds_of(model)):
        return ", ".join(f"`{kind}`" for kind in kinds)
    if options[0] == "text" and _FILE in parts_of(field) and "a list of text" not in options:
        options[0] = "a file's name"
    elif options[0] in _WORDS.values() and field.examples:
        options[0] += f", as in `{field.examples[0]}`"
    first, *others = options
    text = "; ".join((first, *(other.replace(first, "these") for other in others)))
    return text.replace("of as in", "of values as in").replace("with as in", "with values as in")


def _variant(model: type[BaseModel]) -> str:
    """`SurgeTankInput` is `surge tank`."""
    name = model.__name__.removesuffix("Input")
    return "".join(f" {letter.lower()}" if letter.isupper() else letter for letter in name).strip()


def _anchor(place: str) -> str:
    return "".join(letter for letter in place.replace(" ", "-") if letter.isalnum() or letter in "-_")


def _yaml(value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return f"{value:g}" if isinstance(value, float) else str(value)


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
        yield ", ".join(dict.fromkeys(f"`{_yaml(word)}`" for word in entry.get("enum") or [entry["const"]]))
    elif "examples" in entry:
        yield f"as in `{entry['examples'][0]}`"
    elif kind != "null":
        yield _WORDS.get(kind[0] if isinstance(kind, list) else str(kind), "text")
