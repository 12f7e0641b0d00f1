"""Takes a YAML file and a model; returns the model, or raises every fault with its line."""

from collections.abc import Iterator
from pathlib import Path
from typing import TypeVar, get_args

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from specgen.core.errors import Fault, InputError
from specgen.project.fields import KeyFault, suggest
from specgen.project.origin import KeyPath, Origin, split_key
from specgen.project.yaml_file import read_yaml

Model = TypeVar("Model", bound=BaseModel)


def read_model(path: Path, model: type[Model]) -> tuple[Model, Origin]:
    data, origin, faults = read_yaml(path)
    try:
        result = model.model_validate({} if data is None else data, context=origin)
    except ValidationError as error:
        faults += [_fault(details, model, origin) for details in error.errors()]
    if faults:
        raise InputError(sorted(faults, key=lambda fault: fault.line or 0))
    return result, origin


def _fault(details: ErrorDetails, model: type[BaseModel], origin: Origin) -> Fault:
    path = _typed_path(details["loc"])
    cause = details.get("ctx", {}).get("error")
    match details["type"]:
        case "extra_forbidden":
            known = _keys_at(model, details["loc"][:-1])
            return origin.fault(path, f"unknown key; {suggest(str(path[-1]), known)}")
        case "missing":
            return origin.fault(path, "is missing; add it")
        case "model_type" | "model_attributes_type" | "dict_type":
            return origin.fault(
                path, "keys belong here; write them as key: value, indented on the lines below"
            )
        case "tuple_type" | "list_type":
            return origin.fault(path, "a list belongs here; start each item with a dash")
    if isinstance(cause, KeyFault):
        path += split_key(cause.key)
    return origin.fault(path, str(cause or details["msg"]))


def _typed_path(location: KeyPath) -> KeyPath:
    """Pydantic puts the tags of unions into a location; the file has no such keys."""
    return tuple(part for part in location if not (isinstance(part, str) and part.startswith("<")))


def _keys_at(model: type[BaseModel], location: KeyPath) -> list[str]:
    annotation: object = model
    for part in location:
        if isinstance(part, int):
            continue
        if part.startswith("<"):
            annotation = next(_tagged(annotation, part), annotation)
        else:
            fields = next(_models(annotation)).model_fields
            annotation = next(
                field.annotation for name, field in fields.items() if part in (name, field.alias)
            )
    return [field.alias or name for name, field in next(_models(annotation)).model_fields.items()]


def _tagged(annotation: object, tag: str) -> Iterator[object]:
    arguments = get_args(annotation)
    if any(getattr(argument, "tag", None) == tag for argument in arguments):
        yield arguments[0]
    for argument in arguments:
        yield from _tagged(argument, tag)


def _models(annotation: object) -> Iterator[type[BaseModel]]:
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        yield annotation
    for argument in get_args(annotation):
        yield from _models(argument)
