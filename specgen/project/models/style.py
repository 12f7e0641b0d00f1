"""The house style: keys of the `documents` section, which an office file may hold for many projects."""

import re
from typing import Annotated, Any

from pydantic import Discriminator, Tag, ValidationInfo, model_validator

from specgen.project.models.fields import Choice, InputFile, Section, Words, as_text, key, scalar
from specgen.project.reading.text_file import read_text

OTHER_SPELLINGS = {
    "colour": ("color",),
    "page_size": ("page", "paper", "paper_size"),
    "reference_docx": ("reference_document", "reference_doc", "word_reference", "word_template"),
    "office": ("office_file", "house_style", "style"),
}
FONT_SUFFIXES = (".ttf", ".otf")
_UNQUOTED_COLOUR = re.compile(r"^\s*colou?r:[ \t]+(#(?:[0-9a-f]{3}){1,2})\b", re.IGNORECASE | re.MULTILINE)


class PageSize(Choice):
    A4 = "A4"
    LETTER = "Letter"


class PdfEngine(Choice):
    WEASYPRINT = "weasyprint"
    TYPST = "typst"


def _read_colour(value: object) -> str:
    from PIL import ImageColor

    text = scalar(value, 'a colour such as "#1F4E79"').strip()
    try:
        red, green, blue = ImageColor.getrgb(f"#{text}" if re.fullmatch("[0-9a-fA-F]{6}", text) else text)[:3]
    except ValueError:
        red = green = blue = 256
    if max(red, green, blue) > 255:
        raise ValueError(f"'{text}' is not a colour; write one such as \"#1F4E79\", or a name such as navy")
    return f"#{red:02X}{green:02X}{blue:02X}"


def _font_shape(value: object) -> str:
    if isinstance(value, list):
        return "<files>"
    return "<file>" if str(value).lower().endswith(FONT_SUFFIXES) else "<name>"


Colour = Annotated[str, as_text(_read_colour, "#1F4E79")]
FontChoice = Annotated[
    Annotated[Words, Tag("<name>")]
    | Annotated[InputFile, Tag("<file>")]
    | Annotated[tuple[InputFile, ...], Tag("<files>")],
    Discriminator(_font_shape),
]


class Look(Section):
    """What an office file holds."""

    logo: InputFile | None = key("Logo", None, help="A PNG, JPEG or SVG file.")
    colour: Colour | None = key(
        "Colour", None, help='Of headings, rules and charts: "#1F4E79", or a name such as navy.'
    )
    font: FontChoice | None = key(
        "Font", None, help="The name of an installed font, or its TTF or OTF files. Arial if absent."
    )
    page_size: PageSize | None = key("Page size", None, help="A4 if absent.")
    reference_docx: InputFile | None = key(
        "Word reference document", None, help="Its styles, header and footer go into the DOCX files."
    )
    pdf_engine: PdfEngine | None = key(
        "PDF engine", None, help="If absent, WeasyPrint where it loads, and otherwise Typst."
    )

    @model_validator(mode="before")
    @classmethod
    def _as_people_write_it(cls, data: object, info: ValidationInfo) -> object:
        if not isinstance(data, dict):
            return data
        data = dict(data)
        origin: Any = info.context
        for name, others in OTHER_SPELLINGS.items():
            typed = next((other for other in others if other in data), None)
            if typed and name in cls.model_fields and name not in data:
                data[name] = data.pop(typed)
                for section in (("documents",), ()) if origin else ():
                    if (*section, typed) in origin.lines:  # so that a fault finds its line
                        origin.lines[(*section, name)] = origin.lines[(*section, typed)]
        # YAML reads `colour: #1F4E79` as a key with a comment.
        is_empty = origin and data.get("colour", "") is None
        if is_empty and (found := _UNQUOTED_COLOUR.search(read_text(origin.data, origin.path))):
            data["colour"] = found[1]
        return data


class HouseStyle(Look):
    office: InputFile | None = key(
        "Office file", None, help="A YAML file with the house style of many projects. The project's keys win."
    )


class OfficeFile(Section):
    """An office file that keeps its keys under `documents`, as a project does."""

    documents: Look = key("Documents")
