"""What the models say of their keys, for the schema, the reference and the list of defaults."""

from collections.abc import Iterator
from typing import Any, get_args

from pydantic import BaseModel
from pydantic.fields import FieldInfo

from specgen.project.models.fields import Shown, suggest


def parts_of(field: FieldInfo) -> Iterator[Any]:
    """Every type and marker in a key's annotation, the outer ones last."""
    yield from _unfolded(field.annotation)
    yield from field.metadata


def _unfolded(annotation: object) -> Iterator[Any]:
    yield annotation
    for argument in get_args(annotation):
        yield from _unfolded(argument)


def models_of(field: FieldInfo) -> list[type[BaseModel]]:
    """The models that a key may hold, directly or as the items of a list."""
    return list(
        dict.fromkeys(
            part for part in parts_of(field) if isinstance(part, type) and issubclass(part, BaseModel)
        )
    )


def fields_along(model: type[BaseModel], key: str) -> Iterator[tuple[str, FieldInfo]]:
    """Yield the attribute and the field for each part of a dotted key. Raises `ValueError` on a wrong one."""
    models = [model]
    for part in key.split("."):
        known = {one.alias or name: (name, one) for each in models for name, one in each.model_fields.items()}
        if part not in known:
            remedy = suggest(part, list(known)) if known else "take it out"
            raise ValueError(f"the project file has no key {key}; for '{part}', {remedy}")
        yield known[part]
        models = models_of(known[part][1])


def kind_of(field: FieldInfo) -> str:
    """The kind of quantity as which a key's number is printed."""
    return next((part.kind for part in reversed(list(parts_of(field))) if isinstance(part, Shown)), "factor")


def feature_of(field: FieldInfo) -> str | None:
    """The feature that a study must use for a key's default to count as an assumption, if there is one."""
    extra = field.json_schema_extra
    return str(extra["x-only"]) if isinstance(extra, dict) and "x-only" in extra else None
