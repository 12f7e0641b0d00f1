"""Takes a project file's data; returns that of each of its variants, with the lines of the changed keys."""

from collections.abc import Iterator
from copy import deepcopy
from dataclasses import replace
from typing import Any

from specgen.core.errors import Fault, InputError
from specgen.project.changes import rivals_of
from specgen.project.reading.origin import KeyPath, Origin, label_of
from specgen.project.reading.yaml_file import value_at

_NOT_CALCULATED = ("format", "project", "documents", "variants")
_REMOVED = object()  # holds the place of a list's item until all keys are set, so that the numbers stay


def variant_data(data: dict[str, Any], origin: Origin, index: int) -> tuple[dict[str, Any], Origin]:
    """The project's data with the keys of one variant set, and an origin that knows only the variant's lines.

    Raises `InputError` for a key that leads nowhere.
    """
    place: KeyPath = ("variants", index, "set")
    changed = deepcopy({name: part for name, part in data.items() if name != "variants"})
    lines: dict[KeyPath, int] = {}
    if not value_at(data, place):
        raise InputError(origin.fault(place, "changes nothing; write a key, as in machine.count: 2"))
    for key, value in value_at(data, place).items():
        try:
            path = _set(changed, key, value)
        except ValueError as error:
            raise InputError(origin.fault((*place, key), str(error))) from None
        start = (*place, key)
        lines |= {path[:length]: origin.lines[start] for length in range(1, len(path))}
        lines |= {
            (*path, *inner[len(start) :]): line
            for inner, line in origin.lines.items()
            if inner[: len(start)] == start
        }
    return _without_removed(changed), replace(origin, lines=lines, items={}, doubts=[], notes=[])


def in_variant(error: InputError, origin: Origin, index: int, name: str) -> InputError:
    """The faults of a variant's project as faults of the variant. `origin` is that of the project file.

    A fault of a key that the variant does not set is given the variant's own line.
    """
    place: KeyPath = ("variants", index)
    own = {line for path, line in origin.lines.items() if path[:2] == place}

    def moved(fault: Fault) -> Fault:
        if fault.file != str(origin.path):  # It lies in a file that the variant names.
            return fault
        label = ", ".join(filter(None, (f"{label_of(place)} ({name})", fault.label or fault.key)))
        line = fault.line if fault.line in own else origin.lines.get(place, 1)
        return replace(fault, line=line, key=f"variants.{index}.set.{fault.key}".rstrip("."), label=label)

    return InputError(map(moved, error.faults))


def _set(data: dict[str, Any], key: str, value: object) -> KeyPath:
    """Sets a dotted key whose items count from 1, and returns its path, in which they count from 0."""
    parts = [part.strip() for part in key.split(".")]
    if parts[0] in _NOT_CALCULATED:
        raise ValueError(f"a variant cannot change {parts[0]}, which is not calculated; take the key out")
    path: list[str | int] = []
    whole: Any = data
    for at, part in enumerate(parts):
        place, is_last = ".".join(parts[:at]), at == len(parts) - 1
        step = _step(whole, part, place)
        path.append(step)
        if is_last:
            _put(whole, tuple(path), value)
        else:
            if value_at(whole, (step,)) is None:
                _put(whole, tuple(path), [] if parts[at + 1] == "1" else {})
            whole = whole[step]
    return tuple(path)


def _step(whole: object, part: str, place: str) -> str | int:
    if isinstance(whole, dict):
        return part
    if not isinstance(whole, list):
        raise ValueError(f"{place} holds one value, and has no key {part}; set {place} as a whole")
    if not (part.isdecimal() and len(part) < 6 and 1 <= int(part) <= len(whole) + 1):
        raise ValueError(f"{place} is a list; after it, write the number of an item, from 1 to {len(whole)}")
    return int(part) - 1


def _put(whole: Any, path: KeyPath, value: object) -> None:
    """An item of a list is replaced as a whole. In a group of keys, those that are not named stay."""
    step = path[-1]
    if isinstance(whole, list):
        whole[int(step) : int(step) + 1] = [_REMOVED if value is None else deepcopy(value)]
    elif isinstance(value, dict) and isinstance(whole.get(step), dict):
        for name, inner in value.items():
            _put(whole[step], (*path, name), inner)
    else:
        for rival in rivals_of(path) if value is not None else ():
            whole.pop(rival[-1], None)
        whole[step] = deepcopy(value)


def _without_removed(data: Any) -> Any:
    if isinstance(data, dict):
        return {name: _without_removed(value) for name, value in data.items()}
    if isinstance(data, list):
        return [_without_removed(item) for item in data if item is not _REMOVED]
    return data


def typed_changes(keys: dict[str, Any]) -> Iterator[str]:
    """Each key of a variant with its value, as the user typed them."""
    return (f"{key}: {_typed(value)}" for key, value in keys.items())


def _typed(value: object) -> str:
    if isinstance(value, dict):
        return "{" + ", ".join(typed_changes(value)) + "}"
    if isinstance(value, list):
        return "[" + ", ".join(map(_typed, value)) + "]"
    return "–" if value is None else str(value)
