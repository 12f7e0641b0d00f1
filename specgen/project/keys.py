"""Takes the models; describes each key, and the shape of what it holds.

Messages, the schema, the reference and the page's form all read the models through this description.
"""

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from enum import Enum
from functools import cache, cached_property
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, TypeAlias, Union, get_args, get_origin

from pydantic import BaseModel, TypeAdapter, ValidationError
from pydantic.fields import FieldInfo

from specgen.core.messages import ENGLISH, NARROW_SPACE, NO_BREAK_SPACE, Message
from specgen.project.models.fields import InputFile, Shown, Typed, Words, suggest
from specgen.project.models.waterway.elements import Element
from specgen.project.models.waterway.lists import KINDS

_FILE, _WORDS = get_args(InputFile)[1], get_args(Words)[1]
# Where the example of the dimension does not suit a kind of quantity.
_EXAMPLES = {
    "percent": "10 %",
    "diameter": "800 mm",
    "wall": "8 mm",
    "loss": "0.3 m",
    "catchment": "120 km2",
    "hours": "5000 h",
    "minutes": "30 min",
}
_SCALES = (1, 0.1, 10, 0.01, 100, 0.001, 1000)


@dataclass(frozen=True)
class Value:
    """What is typed into one field, or chosen from a list."""

    choices: tuple[str, ...] = ()
    is_closed: bool = False  # nothing but the choices
    is_text: bool = False
    is_file: bool = False


@dataclass(frozen=True)
class Group:
    """A mapping with the keys of a model."""

    model: type[BaseModel]

    @property
    def keys(self) -> "dict[str, Key]":
        """The keys of the group, by the names that they have in the file."""
        return keys_of(self.model)

    @property
    def main_key(self) -> str:
        """The key that one value in the group's place stands for, as a name does for a party."""
        required = (name for name, key in self.keys.items() if key.field.is_required())
        return "normal" if "normal" in self.keys else next(required, next(iter(self.keys)))


@dataclass(frozen=True)
class Items:
    """A list whose items all have one shape."""

    item: "Shape"


@dataclass(frozen=True)
class Names:
    """A mapping whose keys the user chooses."""

    item: "Shape"


@dataclass(frozen=True)
class Either:
    """A key that may be given in several ways, such as one value or a table."""

    options: "tuple[Shape, ...]"


@dataclass(frozen=True)
class Elements:
    """An element of a waterway, whose `kind` picks its keys."""

    kinds = tuple(KINDS)


Shape: TypeAlias = Value | Group | Items | Names | Either | Elements


@dataclass(frozen=True)
class Key:
    """A key of a group, as its model declares it."""

    name: str  # in the file
    attribute: str  # in the model
    field: FieldInfo

    @property
    def title(self) -> Message:
        """What the key is called in the papers and in the form."""
        return Message(self.field.title or self.attribute)

    @cached_property
    def shape(self) -> Shape:
        """The shape of what the key holds."""
        return shape_of(self._annotation)

    @cached_property
    def kind(self) -> str:
        """The kind of quantity as which the key's number is printed."""
        marks = [part for part in _unfolded(self._annotation) if isinstance(part, Shown)]
        return marks[-1].kind if marks else "factor"

    @property
    def feature(self) -> str | None:
        """The feature that a study must use for the default to count as an assumption, if there is one."""
        extra = self.field.json_schema_extra
        return str(extra["x-only"]) if isinstance(extra, dict) else None

    @cached_property
    def default(self) -> str | int | float | None:
        """The default as a user would type it; None if the key has no single one."""
        default = self.field.default
        if isinstance(default, Enum | Message):
            return str(default)
        if isinstance(default, bool | str):
            return default
        if not isinstance(default, int | float) or math.isnan(default):
            return None
        if not ENGLISH.unit(self.kind):
            return default
        printed = ENGLISH.quantity(default, self.kind, exact=True)
        return printed.replace(NARROW_SPACE, "").replace(NO_BREAK_SPACE, " ")

    @cached_property
    def example(self) -> str:
        """A value to show: the key's own example, else its default, else one of its kind within its bounds.

        It is empty for a key that needs none, such as a text or a choice.
        """
        if self.field.examples:
            return str(self.field.examples[0])
        schemas = (part.schema for part in _unfolded(self._annotation) if isinstance(part, Typed))
        usual = next((str(schema["examples"][0]) for schema in schemas if "examples" in schema), None)
        if usual is None:
            return ""
        if self.field.default and self.default:
            return str(self.default)
        usual = _EXAMPLES.get(self.kind, usual)
        number, _space, unit = usual.partition(" ")
        if not number.replace(".", "", 1).isdecimal():
            return usual
        scaled = (f"{float(number) * scale:g} {unit}".strip() for scale in _SCALES)
        return next(filter(self.accepts, scaled), usual)

    def read(self, typed: object) -> object:
        """The value that the model would hold for this typed one. Raises pydantic's `ValidationError`."""
        return self._adapter.validate_python(typed)

    def accepts(self, typed: object) -> bool:
        """Whether the key takes this value, alone or as an item of its list or of its table of months."""
        for value in (typed, [typed], [typed] * 12):
            with suppress(ValidationError):
                self.read(value)
                return True
        return False

    @cached_property
    def _annotation(self) -> Any:
        return self.field.rebuild_annotation()

    @cached_property
    def _adapter(self) -> TypeAdapter[object]:
        return TypeAdapter(self._annotation)


def _unfolded(annotation: object) -> Iterator[object]:
    """Every type and marker in an annotation, the outer markers last."""
    yield annotation
    for argument in get_args(annotation):
        yield from _unfolded(argument)


@cache
def keys_of(model: type[BaseModel]) -> dict[str, Key]:
    """The keys of a model, by the names that they have in the file."""
    keys = (Key(field.alias or name, name, field) for name, field in model.model_fields.items())
    return {key.name: key for key in keys}


def shape_of(annotation: Any, marks: tuple[object, ...] = ()) -> Shape:
    """The shape of a type annotation. `marks` are the annotations that were found around it."""
    origin, arguments = get_origin(annotation), get_args(annotation)
    if origin is Annotated:
        return shape_of(arguments[0], (*marks, *arguments[1:]))
    if origin in (Union, UnionType):
        return _either([shape_of(one, marks) for one in arguments if one is not NoneType])
    if origin is tuple and arguments[-1] is not ...:  # One typed value is read into its parts.
        return Value()
    if origin in (tuple, list, set, frozenset):
        return Items(shape_of(arguments[0]))
    if origin is dict:
        return Names(shape_of(arguments[1]))
    if origin is Literal:
        return Value(tuple(map(str, arguments)), is_closed=True)
    if annotation is bool:
        return Value(("yes", "no"), is_closed=True)
    if isinstance(annotation, type) and issubclass(annotation, Enum):
        return Value(tuple(str(member.value) for member in annotation), is_closed=True)
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        return Group(annotation)
    return Value(is_text=_WORDS in marks, is_file=_FILE in marks)


def _either(shapes: list[Shape]) -> Shape:
    """One shape for the members of a union. All that is typed as one value shares a field."""
    values = [one for one in shapes if isinstance(one, Value)]
    others = [one for one in shapes if not isinstance(one, Value)]
    groups = [one for one in others if isinstance(one, Group)]
    if len(groups) > 1 and all(issubclass(group.model, Element) for group in groups):
        return Elements()
    if len(shapes) == 2 and groups and values == [Value(is_file=True)]:
        return groups[0]  # The file alone is short for the group.
    if len(values) > 1:
        choices = tuple(choice for value in values for choice in value.choices)
        is_closed, is_file = all(one.is_closed for one in values), any(one.is_file for one in values)
        values = [replace(values[0], choices=choices, is_closed=is_closed, is_file=is_file)]
    options = tuple(inner for one in (*values, *others) for inner in getattr(one, "options", (one,)))
    return options[0] if len(options) == 1 else Either(options)


def groups_in(shape: Shape) -> list[Group]:
    """The groups that a shape may be, or may have as its items."""
    match shape:
        case Group():
            return [shape]
        case Items() | Names():
            return groups_in(shape.item)
        case Either():
            return [group for option in shape.options for group in groups_in(option)]
        case Elements():
            return [Group(model) for model in dict.fromkeys(KINDS.values())]
    return []


def keys_in(shape: Shape) -> dict[str, Key]:
    """The keys of all the groups in a shape."""
    return {name: key for group in groups_in(shape) for name, key in group.keys.items()}


@cache
def every_key(model: type[BaseModel]) -> dict[tuple[str, ...], tuple[Key, ...]]:
    """Each key of a file at any depth, by its path without positions, with the keys that lead to it."""
    found: dict[tuple[str, ...], tuple[Key, ...]] = {}
    for name, key in keys_of(model).items():
        found[name,] = (key,)
        for group in groups_in(key.shape):
            found |= {(name, *path): (key, *keys) for path, keys in every_key(group.model).items()}
    return found


def keys_along(model: type[BaseModel], dotted: str) -> list[Key]:
    """The key for each part of a dotted one. Raises `ValueError` with a remedy if there is no such key."""
    found, known = [], keys_of(model)
    for part in dotted.split("."):
        if part not in known:
            remedy = suggest(part, list(known)) if known else "take it out"
            raise ValueError(f"the project file has no key {dotted}; for '{part}', {remedy}")
        found.append(known[part])
        known = keys_in(known[part].shape)
    return found


def as_typed(value: object) -> str:
    """A default or a choice as it stands in a YAML file."""
    if isinstance(value, bool):
        return "yes" if value else "no"
    return f"{value:g}" if isinstance(value, float) else str(value)
