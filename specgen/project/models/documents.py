"""The `documents` section: house style, drawings, own clauses and own templates."""

import re
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Self

from pydantic import AfterValidator, BeforeValidator, Field, ValidationInfo, WithJsonSchema, model_validator

from specgen.project.models.fields import (
    Choice,
    Count,
    InputFile,
    KeyFault,
    Section,
    Words,
    key,
    scalar,
    section,
)
from specgen.project.models.shapes import ITEM_AS_LIST
from specgen.project.models.style import HouseStyle
from specgen.project.papers import Paper, papers_of
from specgen.project.reading.origin import Origin

IDENTIFIER = r"[A-Z][A-Z0-9]{0,7}(?:-[A-Z0-9]{1,8})?-\d{1,4}(?:\.\d{1,3})?[a-z]?"
_NUMBER = re.compile(r"\d+(?:[.,]\d+)*")


if TYPE_CHECKING:
    BuiltPaper = Paper
else:  # Only the papers of `build` show drawings.
    BuiltPaper = Choice("BuiltPaper", [(paper.name, paper.value) for paper in papers_of("build")])


def _read_identifier(text: str) -> str:
    spelt = re.sub(r"(?<=\d)[A-Z]$", lambda letter: letter[0].lower(), text.upper())
    if not re.fullmatch(IDENTIFIER, spelt):
        raise ValueError(f"'{text}' is not an identifier; write letters, a hyphen and a number, as in OWN-01")
    return spelt


def _split_identifiers(value: object) -> object:
    return re.split(r"\s*[,;]\s*", value.strip()) if isinstance(value, str) else value


def _find_folder(value: object, info: ValidationInfo) -> Path:
    origin: Origin = info.context or Origin(Path("project.yaml"))
    path = origin.path.parent / scalar(value, "the name of a folder").strip().replace("\\", "/")
    if not path.is_dir():
        raise ValueError(f"there is no folder {path}; write its path from the folder of {origin.path.name}")
    return path


Identifier = Annotated[Words, AfterValidator(_read_identifier)]
Folder = Annotated[Path, BeforeValidator(_find_folder), WithJsonSchema({"type": "string"})]


class Drawing(Section):
    SHORT_FOR = "file"

    file: InputFile = key("File", help="A PDF, PNG, JPEG or SVG file.")
    page: Annotated[Count, Field(ge=1)] | None = key("Page", None, help="Of a PDF. The first if absent.")
    caption: Words | None = key("Caption", None, help="The name of the file if absent.")
    papers: Annotated[tuple[BuiltPaper, ...], ITEM_AS_LIST] = key(
        "Papers", (BuiltPaper.SPECIFICATION, BuiltPaper.DESIGN_NOTE), help="The documents that show it."
    )


class OwnClause(Section):
    id: Identifier = key("Identifier", help="A new one, such as OWN-01.")
    text: Words = key("Text", help="One requirement. Lines that start with a dash are its lettered items.")
    section: Words | None = key(
        "Section", None, help="Its name, number or prefix: machine, 8.2 or TUR. If absent, the id's prefix."
    )
    after: Identifier | None = key("After", None, help="The requirement that it follows.")
    before: Identifier | None = key("Before", None, help="The requirement that follows it.")

    @model_validator(mode="after")
    def _one_place(self) -> Self:
        if self.section and self.after:
            raise KeyFault("after", "the section is given too; keep one of the two")
        if self.before and (self.section or self.after):
            raise KeyFault("before", "another place is given too; keep one of the two")
        return self


class Clauses(Section):
    add: Annotated[tuple[OwnClause, ...], ITEM_AS_LIST] = key("Added clauses", ())
    reword: dict[str, Words] = key(
        "Reworded clauses", {}, help="Identifier: the text that replaces the requirement and its items."
    )
    replaces: dict[str, Words] = key(
        "Replaced wording",
        {},
        help="Identifier: the standard text when it was reworded. A build says when that text changes.",
    )
    strike: Annotated[tuple[Identifier, ...], BeforeValidator(_split_identifiers)] = key(
        "Struck clauses", (), help="The identifiers of the requirements to leave out."
    )

    def changes(self, identifier: str) -> bool:
        """Whether a requirement is struck or reworded."""
        return identifier.upper() in {name.upper() for name in (*self.strike, *self.reword)}

    def replaced_by(self, identifier: str) -> str | None:
        """Return the standard text that a requirement had when it was reworded, if that is known."""
        return _text_of(identifier, self.replaces)

    def keeps_figures(self, identifier: str) -> bool:
        """Whether a requirement is reworded with all the figures of the text that it replaces."""
        old, new = self.replaced_by(identifier), _text_of(identifier, self.reword)
        return bool(old and new and set(_NUMBER.findall(old)) <= set(_NUMBER.findall(new)))


def _text_of(identifier: str, texts: Mapping[str, str]) -> str | None:
    return next((text for name, text in texts.items() if name.upper() == identifier.upper()), None)


class Documents(HouseStyle):
    drawings: Annotated[tuple[Drawing, ...], ITEM_AS_LIST] = key("Drawings", ())
    clauses: Clauses = section("Own clauses", Clauses, help="Changes to the specification's requirements.")
    templates: Folder | None = key(
        "Own templates", None, help="A folder whose templates win. `templates` beside the project if absent."
    )
