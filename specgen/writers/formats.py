"""The paragraph formats, from which both the stylesheet of the PDF and the styles of the DOCX are made."""

from dataclasses import dataclass, replace
from typing import Literal

from specgen.writers.style import ALERT, GREY, INK, Style


@dataclass(frozen=True)
class Format:
    """The look of one kind of paragraph. Lengths are in points."""

    name: str  # of the Word style
    size: float
    leading: float
    before: float = 0
    after: float = 0
    indent: float = 0
    hanging: float = 0  # the room for a number or a bullet, which lies within the indent
    bold: bool = False
    tone: Literal["ink", "grey", "house", "alert"] = "ink"
    keep_with_next: bool = False

    @property
    def css_class(self) -> str:
        """The name of the format in the stylesheet and in Typst's data."""
        return self.name.lower().replace(" ", "-")

    def colour(self, style: Style) -> str:
        """The colour of its text in this house style."""
        return {"ink": INK, "grey": GREY, "house": style.text_colour, "alert": ALERT}[self.tone]


BODY = Format("Body Text", 10, 13.5, after=6)
NOTE = Format("Note", 9.5, 13, before=6, after=8, indent=10)
SMALL = Format("Small Text", 8.5, 11.5, after=6, tone="grey")
PARAGRAPHS = {"body": BODY, "note": NOTE, "small": SMALL}

_HEADING = Format("", 0, 0, indent=34, hanging=34, bold=True, tone="house", keep_with_next=True)
HEADINGS = {
    1: replace(_HEADING, name="heading 1", size=14, leading=18, before=22, after=8),
    2: replace(_HEADING, name="heading 2", size=11, leading=14.5, before=14, after=5),
    3: replace(_HEADING, name="heading 3", size=10, leading=13.5, before=10, after=4, tone="ink"),
}
BULLET = replace(BODY, name="List Bullet", after=3, indent=16, hanging=12)
NUMBERED = replace(BODY, name="List Number", after=3, indent=20, hanging=20)
REQUIREMENT = replace(BODY, name="Requirement", indent=50, hanging=50)
LETTERED = replace(BODY, name="Requirement Item", after=3, indent=68, hanging=18)
IDENTIFIER_SIZE = 8.5
CODE_SCALE = 0.85

CAPTION = Format("caption", 9, 12, before=10, after=4, keep_with_next=True)
PICTURE = Format("Figure", 10, 12, before=12, keep_with_next=True)
FIGURE_CAPTION = Format("Figure Caption", 9, 12, before=4, after=12)
CELL = Format("Table Text", 9, 11.5)
HEAD_CELL = Format("Table Heading", 8.5, 11, bold=True, tone="house")
CELL_PADDING = (4.0, 2.5)  # beside and above the text
COLUMN_PARTING = 8.0  # more, before a column of text that follows one of numbers
TABLE_GAP = (6.0, 10.0)  # above and below
LEAST_ROW_HEIGHT = {"data": 0.0, "form": 21.0, "signatures": 42.0}

EQUATION_TITLE = Format("Equation Title", 9, 12, before=8, indent=34, hanging=34, keep_with_next=True)
EQUATION = Format("Equation", 10.5, 13, before=3, after=3, indent=34)
EQUATION_NOTE = Format("Equation Note", 8.5, 11.5, after=8, indent=34, tone="grey")
SOURCE_SIZE = 8
EQUATION_GAP = 8.0  # between the last equation and the text

TITLE = Format("Title", 28, 34, after=10, bold=True, tone="house")
PROJECT = Format("Project Name", 18, 23, after=8)
SUBTITLE = Format("Subtitle", 11, 15, after=6, tone="grey")
SHORT_TITLE = replace(TITLE, name="Short Title", size=20, leading=25, after=3)
SHORT_PROJECT = replace(PROJECT, name="Short Project Name", size=13, leading=17, after=3)
PANEL_GUTTER = 12.0
COVER_LABEL = Format("Cover Label", 8, 11, before=5, after=1, tone="grey")
COVER_TEXT = Format("Cover Text", 9.5, 13, after=7)

CONTENTS_TITLE = replace(HEADINGS[1], name="TOC Heading", before=0, indent=0, hanging=0)
CONTENTS = {
    1: Format("toc 1", 9.5, 13, before=5, indent=20, hanging=20, bold=True),
    2: Format("toc 2", 9, 12, indent=50, hanging=30),
}
PAGE_NUMBER_ROOM = 18.0

HEADER = Format("header", 8, 10, tone="grey")
FOOTER = replace(HEADER, name="footer")
DRAFT = Format("Draft Mark", 9, 12, bold=True, tone="alert")

# by the names that they have in `document.css` and `document.typ`
SIZES = {
    "equation_gap": EQUATION_GAP,
    "identifier_size": IDENTIFIER_SIZE,
    "source_size": SOURCE_SIZE,
    "code_scale": CODE_SCALE,
    "page_number_room": PAGE_NUMBER_ROOM,
    "gutter": PANEL_GUTTER,
}
FORMATS = (
    *PARAGRAPHS.values(),
    *HEADINGS.values(),
    *(BULLET, NUMBERED, REQUIREMENT, LETTERED, CAPTION, PICTURE, FIGURE_CAPTION, CELL, HEAD_CELL),
    *(EQUATION_TITLE, EQUATION, EQUATION_NOTE),
    *(TITLE, PROJECT, SUBTITLE, SHORT_TITLE, SHORT_PROJECT, COVER_LABEL, COVER_TEXT),
    *(CONTENTS_TITLE, *CONTENTS.values(), HEADER, FOOTER, DRAFT),
)
