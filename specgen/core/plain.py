"""Turns frozen results into the plain data of `results.json`."""

import dataclasses
import datetime
import enum
import json
from collections.abc import Mapping
from types import MappingProxyType
from typing import Any

import numpy as np

from specgen.core.messages import Message

# `field(metadata=UNLISTED)` keeps working data, such as a time series for a chart, out of the JSON.
UNLISTED = MappingProxyType({"listed": False})


def plain(value: object) -> Any:
    """Turns a result into the dicts, lists, strings and numbers of JSON. Messages become English."""
    if value is None or type(value) in (float, str, int, bool):
        return value
    match value:
        case Message():
            return str(value)
        case enum.Enum():
            return value.value
        case datetime.date():
            return value.isoformat()
        case np.ndarray() | np.generic():
            return value.tolist()
        case Mapping():
            return {plain(key): plain(item) for key, item in value.items()}
        case list() | tuple():
            return [plain(item) for item in value]
    if dataclasses.is_dataclass(value):
        fields = (field for field in dataclasses.fields(value) if field.metadata.get("listed", True))
        return {field.name: plain(getattr(value, field.name)) for field in fields}
    return value


def to_json(data: object, *, escaped: bool = False) -> str:
    """A result as the text of a JSON file. Raises `ValueError` for a number that is not finite.

    With `escaped`, the text is plain ASCII, and `³` stands as `\\u00b3`.
    """
    return json.dumps(plain(data), indent=2, ensure_ascii=escaped, allow_nan=False) + "\n"
