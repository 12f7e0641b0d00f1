"""The JSON Schema of the project file, for completion and checking in editors."""

from typing import Any

from pydantic import BaseModel
from pydantic.json_schema import GenerateJsonSchema

from specgen.project.keys import groups_in, keys_of
from specgen.project.models.project import Project


class _WithoutDefaults(GenerateJsonSchema):
    """Leaves defaults out of the schema: they are held in the calculation's units, not as typed."""

    def default_schema(self, schema: Any) -> dict[str, Any]:
        return self.generate_inner(schema["schema"])


def project_schema() -> dict[str, Any]:
    """The JSON Schema of the project file, with defaults and examples as a user would type them."""
    return {"$schema": _WithoutDefaults.schema_dialect, **schema_of(Project), "title": "specgen project"}


def schema_of(root: type[BaseModel]) -> dict[str, Any]:
    """The same for any file that is read into this model, such as a bid."""
    schema = root.model_json_schema(schema_generator=_WithoutDefaults)
    for model in all_models(root):
        properties = (schema if model is root else schema["$defs"][model.__name__])["properties"]
        for key in keys_of(model).values():
            entry = properties[key.name]
            entry.pop("x-only", None)
            if "$ref" in entry and not key.field.is_required():  # A section may stand empty.
                entry["anyOf"] = [{"$ref": entry.pop("$ref")}, {"type": "null"}]
            if key.default is not None:
                entry["default"] = key.default
            if key.example:
                _set_example(entry, key.example)
    return schema


def _set_example(entry: dict[str, Any], example: str) -> None:
    """Puts a key's example in the place of its type's. A word such as `auto` stays."""
    inner = [
        *entry.get("anyOf", ()),
        *entry.get("oneOf", ()),
        entry.get("items"),
        entry.get("additionalProperties"),
    ]
    parts = [part for part in inner if isinstance(part, dict)]
    for part in parts:
        _set_example(part, example)
    if "examples" in entry:
        entry["examples"] = [example, *filter(str.isalpha, entry["examples"])]


def all_models(root: type[BaseModel] = Project) -> list[type[BaseModel]]:
    """The model of a file and every model inside it, each once."""
    found: list[type[BaseModel]] = [root]
    for model in found:
        for key in keys_of(model).values():
            found += [group.model for group in groups_in(key.shape) if group.model not in found]
    return found
