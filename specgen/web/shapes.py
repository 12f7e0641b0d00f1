"""Takes the models; returns the shape of what each key holds, from which the form is made."""

import re
from dataclasses import dataclass, replace
from enum import Enum
from functools import cache, cached_property
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, TypeAlias, Union, get_args, get_origin

from pydantic import BaseModel
from pydantic.fields import FieldInfo

from specgen.core.messages import Message
from specgen.project.examples import example_of, typed_default
from specgen.project.models.fields import InputFile, Words
from specgen.project.models.waterway.elements import Element
from specgen.project.models.waterway.lists import KINDS, kind_and_model
from specgen.project.reading.yaml_file import Data

_FILE, _WORDS = get_args(InputFile)[1], get_args(Words)[1]
_WITH_UNIT = re.compile(r"([-+−]?\d(?:[\d.,'’\s]*\d)?(?:[eE][-+]?\d+)?+)\s*((?:[^\W\d]|[%°]).*)")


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
        return _keys_of(self.model)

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

    kinds = KINDS


Shape: TypeAlias = Value | Group | Items | Names | Either | Elements


@dataclass(frozen=True)
class Key:
    """A key of a group: its declaration in the model, and the shape of what it holds."""

    field: FieldInfo
    shape: Shape

    @property
    def title(self) -> Message:
        """What the key is called in the form."""
        return Message(self.field.title or "")

    @cached_property
    def default(self) -> str:
        """The default as a user would type it, or an empty text if there is none."""
        default = typed_default(self.field)
        if isinstance(default, bool):
            return "yes" if default else "no"
        if isinstance(self.field.default, tuple):
            return ", ".join(one for one in self.field.default if isinstance(one, str))
        return "" if default is None else f"{default:g}" if isinstance(default, float) else str(default)

    @cached_property
    def example(self) -> str:
        """A value to show in the empty field, or an empty text if there is none."""
        return example_of(self.field) or ""


@cache
def _keys_of(model: type[BaseModel]) -> dict[str, Key]:
    return {
        field.alias or name: Key(field, shape_of(field.annotation, tuple(field.metadata)))
        for name, field in model.model_fields.items()
    }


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


def chosen(shape: Shape, data: Data) -> Shape:
    """The member of a union that the data has, or else its first."""
    if isinstance(shape, Elements):
        return Group(kind_and_model(data)[1])
    if not isinstance(shape, Either):
        return shape

    def fit(option: Shape) -> float:
        if isinstance(data, dict) and isinstance(option, Group):
            return 1 + len(data.keys() & option.keys.keys()) - len(data.keys() - option.keys.keys())
        if isinstance(data, list) and isinstance(option, Items):
            return 1 + any(isinstance(one, dict) != isinstance(option.item, Value) for one in data)
        return isinstance(option, Names) if isinstance(data, dict) else 0

    return max(shape.options, key=fit)


def in_full(shape: Shape, data: Data) -> Data:
    """The data without the short forms: a name alone for a party, one item for a list."""
    if isinstance(shape, Group) and isinstance(data, str):
        return {shape.main_key: data}
    if isinstance(shape, Items) and isinstance(data, str | dict):
        return [data]
    return data


def inside(shape: Shape, part: str | int) -> Shape:
    """The shape of a key or an item. An unknown key is one value."""
    if isinstance(shape, Group):
        return shape.keys[part].shape if isinstance(part, str) and part in shape.keys else Value()
    return shape.item if isinstance(shape, Items | Names) else Value()


def position_of(name: str, item: Shape, items: Data) -> int | None:
    """Where the item of this name stands in a list. Its name is its main key, or else its one value."""
    for at, one in enumerate(items if isinstance(items, list) else ()):
        if name == (one.get(item.main_key) if isinstance(one, dict) and isinstance(item, Group) else one):
            return at
    return None


def number_and_unit(text: str) -> tuple[str, str]:
    """Parts a text such as `700 l/s` in two. Any other text comes back whole, with an empty unit."""
    found = _WITH_UNIT.fullmatch(text)
    return (found[1], found[2]) if found else (text, "")
