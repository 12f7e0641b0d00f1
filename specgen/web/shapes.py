"""Takes the shape of a key and what a file has typed there; returns how the form reads the two together."""

import re

from specgen.project.keys import Either, Elements, Group, Items, Names, Shape, Value
from specgen.project.models.waterway.lists import kind_and_model
from specgen.project.reading.yaml_file import Data

_WITH_UNIT = re.compile(r"([-+−]?\d(?:[\d.,'’\s]*\d)?(?:[eE][-+]?\d+)?+)\s*((?:[^\W\d]|[%°]).*)")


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
