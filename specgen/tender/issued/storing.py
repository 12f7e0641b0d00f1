"""Turns a record into the data of `tender-record.json`, and back."""

from collections.abc import Callable, Mapping
from dataclasses import fields, is_dataclass
from functools import cache
from typing import Any, TypeVar

from pydantic import TypeAdapter

from specgen.core.messages import Message
from specgen.core.plain import plain
from specgen.project.models.commerce import Period, period
from specgen.tender.issued.record import TenderRecord

Record = TypeVar("Record")


def stored(record: TenderRecord) -> dict[str, Any]:
    """Returns the record as plain data, with every field of every part but without the project."""
    return {one.name: as_data(getattr(record, one.name)) for one in fields(record) if not one.metadata}


def restored(saved: Mapping[str, Any], fallback: TenderRecord) -> TenderRecord:
    """Returns the record that was saved. Raises `ValueError`, `KeyError` or `TypeError` if it is damaged.

    `fallback` is the record that this specgen works out from the project as it was issued. It gives the
    project, and those fields of the record, of its site and of its lots that the issuing specgen lacked.
    """
    known = stored(fallback)
    lots = [ours | theirs for ours, theirs in zip(known["lots"], saved["lots"], strict=True)]
    data = {**known, **saved, "site": known["site"] | saved["site"], "lots": lots}
    return read_as(TenderRecord, with_messages(data) | {"project": fallback.project})


def read_as(kind: type[Record], data: object) -> Record:
    """Returns plain data as a record, or a part of one. Raises `ValueError` if it does not fit that type."""
    record: Record = _reader(kind).validate_python(data)
    return record


# Building a reader takes far longer than reading with it.
_reader: Callable[[type], TypeAdapter[Any]] = cache(TypeAdapter)


def as_data(value: object) -> Any:
    """Returns a value as plain data. A message keeps its values apart, so that it can still be translated."""
    match value:
        case Period():
            return {"period": [value.count, value.unit]}
        case Message():
            return {
                "message": value.template,
                "values": as_data(dict(value.values)),
                "context": value.context,
            }
        case Mapping():
            return {plain(key): as_data(item) for key, item in value.items()}
        case list() | tuple():
            return [as_data(item) for item in value]
    if is_dataclass(value):
        return {one.name: as_data(getattr(value, one.name)) for one in fields(value)}
    return plain(value)


def with_messages(data: object) -> Any:
    """Returns data of `as_data` with its messages and periods made again, for pydantic to read the rest."""
    match data:
        case {"period": [int(count), unit]}:
            return period(count, unit)
        case {"message": str(template), "values": dict(values), "context": str(context)}:
            return Message(template, tuple(with_messages(values).items()), context=context)
        case dict():
            return {key: with_messages(item) for key, item in data.items()}
        case list():
            return tuple(map(with_messages, data))
    return data
