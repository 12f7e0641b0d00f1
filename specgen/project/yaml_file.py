"""Takes a YAML file; returns its mappings, lists and strings, with the line of every key.

Scalars stay text, for the models to type: YAML's own rules would read NO as false and 1.10 as 1.1.
"""

import codecs
from pathlib import Path

import yaml

from specgen.core.errors import Fault, InputError
from specgen.project.origin import KeyPath, Origin


def decode(data: bytes) -> str:
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return data.decode("utf-16", errors="replace")
    try:
        return data.decode("utf-8-sig")
    except UnicodeDecodeError:
        return data.decode("cp1252", errors="replace")


def read_yaml(path: Path) -> tuple[object, Origin, list[Fault]]:
    """The faults returned leave the rest readable; others are raised."""
    try:
        origin = Origin(path, path.read_bytes())
    except OSError as error:
        raise InputError(
            Fault(str(path), None, "", f"cannot be read ({error.strerror}); check the name")
        ) from None
    try:
        node = yaml.compose(decode(origin.data), Loader=yaml.SafeLoader)
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line + 1 if error.problem_mark else 1
        raise InputError(Fault(str(path), line, "", f"{error.problem}; mend the YAML here")) from None
    faults: list[Fault] = []
    return (_plain(node, (), origin, faults) if node else None), origin, faults


def _plain(node: yaml.Node, path: KeyPath, origin: Origin, faults: list[Fault]) -> object:
    if isinstance(node, yaml.SequenceNode):
        for index, item in enumerate(node.value):
            origin.lines[(*path, index)] = item.start_mark.line + 1
        return [_plain(item, (*path, index), origin, faults) for index, item in enumerate(node.value)]
    if isinstance(node, yaml.MappingNode):
        mapping: dict[str, object] = {}
        for key, item in node.value:
            place = (*path, str(key.value))
            first = origin.lines.get(place)
            origin.lines[place] = key.start_mark.line + 1
            if first is not None:
                faults.append(origin.fault(place, f"already given on line {first}; keep one of the two"))
            mapping[str(key.value)] = _plain(item, place, origin, faults)
        return mapping
    return None if node.value == "" else node.value
