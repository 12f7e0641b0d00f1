"""Takes a project and some keys; returns the project with those keys changed.

A swept size, a user's variant, a budget offer and a bid are all described in this way.
"""

from collections.abc import Iterator, Mapping
from typing import Any, TypeAlias, TypeVar

from pydantic import BaseModel

from specgen.project.keys import groups_in, keys_of
from specgen.project.reading.origin import KeyPath, split_key

Model = TypeVar("Model", bound=BaseModel)
# Values as the models hold them, by dotted keys whose list items count from 0. None takes a key out.
Changes: TypeAlias = Mapping[str, object]

# Keys of one section that fix the same thing in different ways, so that a change of one takes the others out.
_RIVALS = {
    "design": (("flow", "power", "net_head", "exceedance"),),
    "machine": (
        ("axis_level", "suction_head"),
        ("efficiency", "overall_efficiency", "hill_chart", "model"),
        ("sigma", "max_suction_head"),
        ("runaway_speed", "speed_curve"),
        ("runaway_flow", "speed_curve"),
    ),
    "transients": (("closing_time", "closing_curve"),),
    **dict.fromkeys(("waterway", "tailrace"), (("diameter", "outside_diameter"), ("sdr", "thickness"))),
}


def rivals_of(path: KeyPath) -> list[KeyPath]:
    """The keys that cannot stand beside this one, such as `design.power` for `design.flow`."""
    *section, name = path
    is_unit = section[:2] == ["machine", "units"] and len(section) == 3
    is_element = len(section) == 2 and section[0] in ("waterway", "tailrace")
    groups = _RIVALS.get(str(section[0]), ()) if len(section) == 1 or is_unit or is_element else ()
    return [(*section, other) for group in groups if name in group for other in group if other != name]


def with_keys(model: Model, changes: Changes) -> Model:
    """A copy with these keys changed, in their order. The values are not validated again."""
    for key, value in changes.items():
        path = split_key(key)
        for rival in rivals_of(path) if value is not None else ():
            model = _changed(model, rival, None)
        model = _changed(model, path, value)
    return model


def _changed(whole: Any, path: KeyPath, value: object) -> Any:
    name, rest = path[0], path[1:]
    if isinstance(name, int):
        item = _changed(whole[name], rest, value) if rest else value
        return (*whole[:name], item, *whole[name + 1 :])
    if value is None and name not in whole.model_fields_set:
        return whole
    model: type[BaseModel] = type(whole)
    field, old = model.model_fields[name], getattr(whole, name, None)
    if rest:
        if old is None:
            old = groups_in(keys_of(model)[name].shape)[0].model.model_construct()
        value = _changed(old, rest, value)
    if value is not None:
        return whole.model_copy(update={name: value})
    copy = whole.model_copy(update={name: field.get_default(call_default_factory=True)})
    copy.model_fields_set.discard(name)
    return copy


def differences(before: BaseModel, after: BaseModel) -> dict[str, object]:
    """The changes that turn one model into the other. A list that differs counts as a whole."""
    return dict(_differences(before, after, ""))


def _differences(before: BaseModel, after: BaseModel, place: str) -> Iterator[tuple[str, object]]:
    for name in type(before).model_fields:
        old, new = getattr(before, name), getattr(after, name)
        was_given, is_given = name in before.model_fields_set, name in after.model_fields_set
        if isinstance(old, BaseModel) and type(old) is type(new):
            yield from _differences(old, new, f"{place}{name}.")
        elif old != new or was_given != is_given:
            yield place + name, new if is_given else None
