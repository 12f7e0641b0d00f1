"""Validators that are built one section at a time, for the sections that a file has.

Pydantic would build one for all the keys of the format, most of which a given file does not use.
A model's own methods, such as `model_dump` and `model_json_schema`, still see the whole of it.
"""

from contextvars import ContextVar
from functools import cache, partial
from typing import Any, TypeVar, cast

from pydantic import BaseModel, GetCoreSchemaHandler, TypeAdapter
from pydantic_core import CoreSchema, core_schema

Model = TypeVar("Model", bound=BaseModel)
_BEING_BUILT: ContextVar[type[BaseModel] | None] = ContextVar("being_built", default=None)


def validated(model: type[Model], data: object, context: object) -> Model:
    """As `model.model_validate`, with the same errors."""
    return cast(Model, _validator(model).validate_python(data, context=context))


def schema_of(model: type[BaseModel], handler: GetCoreSchemaHandler) -> CoreSchema:
    """Inside another section's validator, a section is only a call of its own."""
    if _BEING_BUILT.get() in (None, model):
        return handler(model)
    return core_schema.with_info_plain_validator_function(partial(_read_inner, model))


def _read_inner(model: type[BaseModel], data: object, info: Any) -> BaseModel:
    return validated(model, data, info.context)


@cache
def _validator(model: type[BaseModel]) -> TypeAdapter[BaseModel]:
    token = _BEING_BUILT.set(model)
    try:
        adapter = TypeAdapter(model)
        adapter.rebuild()
        return adapter
    finally:
        _BEING_BUILT.reset(token)
