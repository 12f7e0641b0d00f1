"""Takes a YAML file and a model; returns the model, or raises every fault with its line."""

import re
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path
from typing import TypeVar

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from specgen.core.errors import Fault, InputError
from specgen.project.key_advice import UnknownKey, keys_at, remedy_for_value
from specgen.project.models.fields import KeyFault
from specgen.project.reading.numbers import Mistyped
from specgen.project.reading.origin import KeyPath, Origin, split_key
from specgen.project.reading.yaml_file import read_yaml

Model = TypeVar("Model", bound=BaseModel)
_MOST_FAULTS = 100
_LONGEST_MESSAGE = 700
_CONTROL = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff]")


def read_model(path: Path, model: type[Model]) -> tuple[Model, Origin]:
    """Reads a YAML file as a model, and returns it with its origin. Raises `InputError` with every fault."""
    data, origin, faults = read_yaml(path)
    return validated(data, model, origin, faults), origin


def validated(data: object, model: type[Model], origin: Origin, earlier: Iterable[Fault] = ()) -> Model:
    """The model of a file's data. Raises `InputError` with every fault, the `earlier` ones included."""
    faults = list(earlier)
    try:
        result = model.model_validate({} if data is None else data, context=origin)
    except ValidationError as error:
        errors = error.errors(include_url=False, include_input=False)[: _MOST_FAULTS + 1]
        # A misspelt key is one fault, and not a second for being missing.
        meant = {_meant(details, model) for details in errors if details["type"] == "extra_forbidden"}
        faults += [
            _fault(details, model, origin)
            for details in errors
            if details["type"] != "missing" or details["loc"] not in meant
        ]
    if faults:
        listed = [_printable(fault) for fault in sorted(faults, key=lambda fault: fault.line or 0)]
        more = Fault(str(origin.path), None, "", "may have more faults; mend these first")
        raise InputError([*listed[:_MOST_FAULTS], more] if len(listed) > _MOST_FAULTS else listed)
    return result


def _printable(fault: Fault) -> Fault:
    """On one line, and short enough that the remedy at its end is seen."""
    message, half = fault.message, _LONGEST_MESSAGE // 2
    if len(message) > _LONGEST_MESSAGE:
        message = f"{message[:half]} … {message[-half:]}"
    key, label = (_CONTROL.sub(" ", text[:200]) for text in (fault.key, fault.label))
    return replace(fault, key=key, label=label, message=_CONTROL.sub(" ", message))


def _meant(details: ErrorDetails, model: type[BaseModel]) -> KeyPath:
    return (*details["loc"][:-1], UnknownKey(model, details["loc"]).meant() or "")


def _fault(details: ErrorDetails, model: type[BaseModel], origin: Origin) -> Fault:
    path = _typed_path(details["loc"])
    cause = details.get("ctx", {}).get("error")
    example = _example_at(model, details["loc"])
    match details["type"]:
        case "extra_forbidden":
            return origin.fault(path, f"unknown key; {UnknownKey(model, details['loc']).remedy()}")
        case "missing":
            return origin.fault(path, f"is missing; add it{f', as in {example}' if example else ''}")
        case "dict_type":
            return origin.fault(path, "names belong here; write each as name: value, on the lines below")
        case "model_type" | "model_attributes_type":
            return origin.fault(path, remedy_for_value(model, details["loc"]))
        case "tuple_type" | "list_type":
            return origin.fault(path, "a list belongs here; start each item with a dash")
    if isinstance(cause, Mistyped) and example:
        cause = Mistyped(cause.problem, example)
    if isinstance(cause, KeyFault):
        # A key may be all digits, as a month is.
        path += (cause.key,) if (*path, cause.key) in origin.lines else split_key(cause.key)
    return origin.fault(path, str(cause or details["msg"]))


def _example_at(model: type[BaseModel], location: KeyPath) -> str:
    """The example of the last key of a location, which may end in an item's number or a month."""
    keys = (keys_at(model, location[:at]).get(str(part)) for at, part in enumerate(location))
    known = [key for key in keys if key]
    return known[-1].example if known else ""


def _typed_path(location: KeyPath) -> KeyPath:
    """Pydantic puts the tags of unions into a location; the file has no such keys."""
    return tuple(part for part in location if not (isinstance(part, str) and re.fullmatch("<.*>", part)))
