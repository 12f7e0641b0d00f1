"""What to show of a key in messages, in the schema and in the reference: its default, and an example."""

import math
from enum import Enum
from typing import Annotated, Any

from pydantic import TypeAdapter, ValidationError, WithJsonSchema
from pydantic.fields import FieldInfo

from specgen.core.messages import ENGLISH, NARROW_SPACE, NO_BREAK_SPACE, Message
from specgen.project.keys import kind_of, parts_of
from specgen.project.models.fields import Typed

# Where the example of the dimension does not suit a kind of quantity.
_BY_KIND = {
    "percent": "10 %",
    "diameter": "800 mm",
    "wall": "8 mm",
    "loss": "0.3 m",
    "catchment": "120 km2",
    "hours": "5000 h",
    "minutes": "30 min",
}
_SCALES = (1, 0.1, 10, 0.01, 100, 0.001, 1000)


def typed_default(field: FieldInfo) -> str | int | float | None:
    """A key's default as a user would type it; None if it has no single one."""
    default, kind = field.default, kind_of(field)
    if isinstance(default, Enum):
        return str(default.value)
    if isinstance(default, Message):
        return str(default)
    if isinstance(default, bool | str):
        return default
    if not isinstance(default, int | float) or math.isnan(default):
        return None
    if not ENGLISH.unit(kind):
        return default
    return ENGLISH.quantity(default, kind, exact=True).replace(NARROW_SPACE, "").replace(NO_BREAK_SPACE, " ")


def example_of(field: FieldInfo) -> str | None:
    """A value to show for a key: its `example`, else its default, else one of its kind within its bounds."""
    if field.examples:
        return str(field.examples[0])
    usual = next(filter(None, map(_example_of_type, parts_of(field))), None)
    if usual is None:
        return None
    if field.default and (default := typed_default(field)):
        return str(default)
    usual = _BY_KIND.get(kind_of(field), usual)
    number, _space, unit = usual.partition(" ")
    if not number.replace(".", "", 1).isdecimal():
        return usual
    scaled = (f"{float(number) * scale:g} {unit}".strip() for scale in _SCALES)
    return next((text for text in scaled if accepts(field, text)), usual)


def accepts(field: FieldInfo, typed: object) -> bool:
    """Whether a key takes this value, either alone or as an item of its list or of its table of months."""
    annotation: Any = Annotated[field.annotation, *field.metadata, None]
    adapter = TypeAdapter[object](annotation)
    for value in (typed, [typed], [typed] * 12):
        try:
            adapter.validate_python(value)
        except ValidationError:
            continue
        return True
    return False


def _example_of_type(part: object) -> str | None:
    schema = (
        part.schema
        if isinstance(part, Typed)
        else part.json_schema
        if isinstance(part, WithJsonSchema)
        else None
    )
    return str(schema["examples"][0]) if schema and "examples" in schema else None
