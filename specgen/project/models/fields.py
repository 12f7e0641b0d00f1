"""The building blocks of the models: a base class, and field types that read what people type."""

import datetime
import difflib
import os
import re
import unicodedata
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from enum import StrEnum
from pathlib import Path
from typing import Annotated, Any, ClassVar, Self

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    GetCoreSchemaHandler,
    GetJsonSchemaHandler,
    ValidationInfo,
    WithJsonSchema,
    model_validator,
)
from pydantic_core import CoreSchema, PydanticUndefined, core_schema

from specgen.project.reading import units
from specgen.project.reading.dates import read_date, read_date_and_hour
from specgen.project.reading.numbers import Mistyped, read_number
from specgen.project.reading.origin import Origin


class Section(BaseModel):
    """A group of keys in a YAML file."""

    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True)

    SPELLINGS: ClassVar[dict[str, str]] = {}  # other usual names, each with the key that it stands for
    SHORT_FOR: ClassVar[str] = ""  # the key that a single text in the place of the whole group gives

    @model_validator(mode="before")
    @classmethod
    def _as_it_is_meant(cls, data: object) -> object:
        """Takes the short form and other spellings. A known key with nothing after it counts as absent."""
        if not isinstance(data, dict):
            return {cls.SHORT_FOR: data} if cls.SHORT_FOR and isinstance(data, str) else data
        for other, name in cls.SPELLINGS.items():
            if other in data and name not in data:
                data = {name if typed == other else typed: value for typed, value in data.items()}
        known = {field.alias or name for name, field in cls.model_fields.items()}
        return {name: value for name, value in data.items() if value is not None or name not in known}

    def _at_most_one(self, *names: str, each: str) -> None:
        """Refuses the second of these keys that is given. `each` says what they all do."""
        given = [name for name in names if getattr(self, name) is not None]
        if len(given) > 1:
            raise KeyFault(given[1], f"cannot go with {given[0]}, since each {each}; keep one")


class KeyFault(ValueError):
    """Raised by a model's validator, to point at one of its keys."""

    def __init__(self, key: str, message: str) -> None:
        super().__init__(message)
        self.key = key


def key(
    title: str,
    default: Any = PydanticUndefined,
    *,
    help: str = "",
    only: str = "",
    alias: str | None = None,
    example: str = "",
) -> Any:
    """Declare a key. `title` is translated and printed; `help` goes to editors and the reference.

    A default that is not None is listed in the design note, if the study uses the feature `only`.
    `example` is a usual value as typed, for a key without a default that its kind's example does not suit.
    """
    extra: dict[str, Any] | None = {"x-only": only} if only else None
    return Field(
        default,
        title=title,
        description=help or None,
        alias=alias,
        examples=[example] if example else None,
        json_schema_extra=extra,
    )


def section(title: str, model: type[Section], *, help: str = "") -> Any:
    """Declare a group of keys that may be left out as a whole."""
    return Field(default_factory=lambda: model.model_construct(), title=title, description=help or None)


@dataclass(frozen=True)
class Shown:
    """Marks a field with the kind of quantity as which it is printed."""

    kind: str


def scalar(value: object, expected: str) -> str:
    """The text of a single value. For a list or a group of keys, the error says to write `expected`."""
    if isinstance(value, dict | list) or value is None:
        raise ValueError(f"one value belongs here; write {expected}")
    return str(value)


def quantity(dimension: units.Dimension) -> Any:
    """The annotation for a key that is typed with a unit of this dimension."""

    def read(value: object) -> float:
        if isinstance(value, dict | list) or value is None:
            raise Mistyped("one value belongs here", dimension.example)
        return units.read_quantity(str(value), dimension)

    return as_text(read, *dimension.example.split(" or "))


@dataclass(frozen=True)
class Typed:
    """A field that one function reads, with the JSON Schema of what may be typed."""

    read: Callable[[object], object]
    schema: dict[str, Any]

    def __hash__(self) -> int:
        return hash(self.read)

    def __get_pydantic_core_schema__(self, source: Any, handler: GetCoreSchemaHandler) -> CoreSchema:
        return core_schema.no_info_plain_validator_function(self.read)

    def __get_pydantic_json_schema__(
        self, schema: CoreSchema, handler: GetJsonSchemaHandler
    ) -> dict[str, Any]:
        return dict(self.schema)


def as_text(read: Callable[[object], object], *examples: str) -> Typed:
    """The annotation for a key that `read` reads from a text such as these examples."""
    return Typed(read, {"type": "string", "examples": list(examples)})


def within(low: float, high: float, unit: str = "", *, above: bool = False) -> AfterValidator:
    """A validator that refuses values which no plant has. With `above`, it also refuses `low` itself."""

    def show(number: float) -> str:
        return f"{number * 100 if unit == '%' else number:g} {unit}".strip()

    def check(value: float) -> float:
        if value < low or value > high or (above and value == low):
            start = f"above {show(low)}, up" if above else f"from {show(low)}"
            raise ValueError(f"{show(value)} is out of range; write a value {start} to {show(high)}")
        return value

    return AfterValidator(check)


def without(pattern: str) -> BeforeValidator:
    """A validator that drops what the key's name says already, as in `years: 20 years`."""
    words = re.compile(pattern, re.IGNORECASE)
    return BeforeValidator(lambda value: words.sub("", value) if isinstance(value, str) else value)


def _read_count(value: object) -> int:
    number = read_number(scalar(value, "a whole number"))
    if not number.is_integer():
        raise ValueError(f"'{value}' is not a whole number; write one")
    return int(number)


def _read_switch(value: object) -> bool:
    word = scalar(value, "yes or no").strip().lower()
    if word not in ("yes", "true", "on", "no", "false", "off"):
        raise ValueError(f"'{value}' is neither yes nor no; write one of the two")
    return word in ("yes", "true", "on")


def _read_words(value: object) -> str:
    text = scalar(value, "the text in quotes").strip()
    if found := re.search("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]", text):
        raise ValueError(f"the text holds the control character U+{ord(found[0]):04X}; take it out")
    if not text:
        raise ValueError("the text is empty; write one, or leave the key out")
    # A Mac may save é as e and an accent.
    return unicodedata.normalize("NFC", text)


def _find_file(value: object, info: ValidationInfo) -> Path:
    _read_words(value)
    name = str(value).strip()
    origin: Origin = info.context or Origin(Path("project.yaml"))
    path = origin.path.parent / name.replace("\\", "/")
    if not os.path.isfile(path):  # noqa: PTH113 (Path.is_file raises on a name that is too long)
        raise ValueError(f"there is no file {path}; write its path from the folder of {origin.path.name}")
    origin.files[name] = path
    return path


class Choice(StrEnum):
    """Read in any letter case, with a space or an underscore for a hyphen."""

    @classmethod
    def read(cls, value: object) -> Self:
        """The member that a typed word names. Raises a `ValueError` that suggests the nearest one."""
        names = [member.value for member in cls]
        word = re.sub(r"[\s_‐‑–-]+", "", scalar(value, "one of " + ", ".join(names))).lower()
        for member in cls:
            if member.value.lower().replace("-", "") == {"true": "yes", "false": "no"}.get(word, word):
                return member
        raise ValueError(f"'{value}' is not known; {suggest(str(value), names)}")

    @classmethod
    def __get_pydantic_core_schema__(cls, source: Any, handler: GetCoreSchemaHandler) -> CoreSchema:
        return core_schema.no_info_plain_validator_function(cls.read)

    @classmethod
    def __get_pydantic_json_schema__(
        cls, schema: CoreSchema, handler: GetJsonSchemaHandler
    ) -> dict[str, Any]:
        names = [member.value for member in cls]
        # An editor may read yes and no as truth values.
        return {"enum": [*names, True, False]} if "yes" in names else {"type": "string", "enum": names}


def closest(word: str, known: Sequence[str], cutoff: float = 0.7) -> str | None:
    """The known word that is most like a typed one, or None if none is as alike as `cutoff`."""
    return next(iter(difflib.get_close_matches(word.lower()[:100], known, n=1, cutoff=cutoff)), None)


def suggest(word: str, known: Sequence[str]) -> str:
    """The remedy for an unknown word: the nearest known one, or else all of them."""
    close = closest(word, known)
    return f"write {close}, if that is meant" if close else "write one of " + ", ".join(known)


_NUMERIC = {"type": ["number", "string"]}
Number = Annotated[
    float, Typed(lambda value: read_number(scalar(value, "a number")), _NUMERIC), Shown("factor")
]
Count = Annotated[int, Typed(_read_count, {"type": "integer"}), Shown("count")]
Switch = Annotated[bool, Typed(_read_switch, {"enum": [True, False, "yes", "no"]})]
Words = Annotated[str, Typed(_read_words, {"type": ["string", "number"]})]
Date = Annotated[datetime.date, as_text(lambda value: read_date(scalar(value, "a date")), "2027-03-31")]
Appointment = Annotated[  # a `datetime.datetime` if the hour is given
    datetime.date,
    as_text(lambda value: read_date_and_hour(scalar(value, "a date")), "2027-03-31 12:00", "2027-03-31"),
]
InputFile = Annotated[Path, BeforeValidator(_find_file), WithJsonSchema({"type": "string"})]

Length = Annotated[float, quantity(units.LENGTH), within(0, 2e5, "m", above=True), Shown("length")]
Diameter = Annotated[float, quantity(units.LENGTH), within(1e-4, 100, "m"), Shown("diameter")]
Head = Annotated[float, quantity(units.HEAD), within(0.01, 5000, "m"), Shown("head")]
Height = Annotated[float, quantity(units.HEAD), within(-500, 500, "m"), Shown("head")]
Level = Annotated[float, quantity(units.LEVEL), within(-1000, 7000, "m"), Shown("level")]
Area = Annotated[float, quantity(units.AREA), within(0, 1e13, "m2", above=True), Shown("area")]
Volume = Annotated[float, quantity(units.VOLUME), within(0, 1e12, "m3"), Shown("volume")]
Flow = Annotated[float, quantity(units.FLOW), within(1e-5, 1e5, "m3/s"), Shown("flow")]
FlowOrZero = Annotated[float, quantity(units.FLOW), within(0, 1e6, "m3/s"), Shown("flow")]
Velocity = Annotated[float, quantity(units.VELOCITY), within(0, 5000, "m/s", above=True), Shown("velocity")]
Speed = Annotated[float, quantity(units.SPEED), within(5, 10000, "rpm"), Shown("speed")]
Power = Annotated[float, quantity(units.POWER), within(0.01, 5e7, "kW"), Shown("power")]
Rating = Annotated[float, quantity(units.APPARENT_POWER), within(0.01, 5e7, "kVA"), Shown("apparent_power")]
Pressure = Annotated[float, quantity(units.PRESSURE), within(0, 1000, "bar", above=True), Shown("pressure")]
Stress = Annotated[float, quantity(units.STRESS), within(0, 1e12, "Pa", above=True), Shown("stress")]
Angle = Annotated[float, quantity(units.ANGLE), within(0, 180, "deg", above=True), Shown("angle")]
Time = Annotated[float, quantity(units.TIME), within(0, 1e9, "s", above=True), Shown("time")]
Mass = Annotated[float, quantity(units.MASS), within(0, 1e8, "kg", above=True), Shown("mass")]
Inertia = Annotated[float, quantity(units.INERTIA), within(0, 1e10, "kg m2", above=True), Shown("inertia")]
Percent = Annotated[float, quantity(units.SHARE), Shown("percent")]
Share = Annotated[Percent, within(0, 1, "%")]
Efficiency = Annotated[float, quantity(units.SHARE), within(0.05, 1, "%"), Shown("efficiency")]
