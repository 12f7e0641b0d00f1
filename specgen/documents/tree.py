"""The format-neutral document. Everything in it is final: translated, numbered and resolved."""

import datetime
from dataclasses import dataclass
from typing import Literal, TypeAlias

from specgen.core.symbols import Symbol
from specgen.core.working import Working


@dataclass(frozen=True)
class Span:
    """Plain text; a newline in it is a line break."""

    text: str
    bold: bool = False
    italic: bool = False
    code: bool = False
    change: Literal["", "removed", "added"] = ""  # struck through or underlined, as in an addendum


@dataclass(frozen=True)
class Reference:
    """Points at an anchor. `text` is what the target is called: `Table 3`, `4.2`, `TUR-05`."""

    anchor: str
    text: str


@dataclass(frozen=True)
class OpenMark:
    """A fact that only the user can know. It is printed so that nobody can miss it."""

    key: str
    text: str


Inline: TypeAlias = Span | Symbol | Reference | OpenMark
Content: TypeAlias = tuple[Inline, ...]


def plain_text(content: Content) -> str:
    """Return the words of a text, without their emphasis."""
    return "".join(str(inline) if isinstance(inline, Symbol) else inline.text for inline in content)


@dataclass(frozen=True)
class Marked:
    """A text with its changes or its emphasis marked, for a template to print."""

    content: "Content"


@dataclass(frozen=True)
class Heading:
    level: int  # 1 to 3
    number: str  # `4.2`, `A` or `A.1` in an annex, empty if unnumbered
    content: Content
    anchor: str
    new_page: bool = False


@dataclass(frozen=True)
class Paragraph:
    content: Content
    role: Literal["body", "note", "small"] = "body"


@dataclass(frozen=True)
class ItemList:
    items: tuple[Content, ...]
    ordered: bool = False


@dataclass(frozen=True)
class Requirement:
    """A clause for the Supplier. Its identifier is its anchor; `items` are lettered below it."""

    identifier: str
    content: Content
    items: tuple[Content, ...] = ()


@dataclass(frozen=True)
class Caption:
    label: str  # `Table` or `Figure`, translated
    number: int
    content: Content
    anchor: str


@dataclass(frozen=True)
class Column:
    align: Literal["left", "right", "center"] = "left"
    width: float | None = None  # share of the text width; None lets the content decide


@dataclass(frozen=True)
class Row:
    cells: tuple[Content, ...]
    role: Literal["body", "group", "total"] = "body"  # a group row is one cell across the table


@dataclass(frozen=True)
class Table:
    """Rows under a header. A `form` is ruled, with room to write; `signatures` has room to sign."""

    columns: tuple[Column, ...]
    header: tuple[Content, ...]  # empty for a table of names and values
    rows: tuple[Row, ...]
    caption: Caption | None = None
    role: Literal["data", "form", "signatures"] = "data"


@dataclass(frozen=True)
class Picture:
    """An image with its size. A chart has both an SVG and a PNG; a drawing has only pixels."""

    width_mm: float  # natural size; a writer shrinks it to the page
    height_mm: float
    svg: bytes | None = None
    raster: bytes = b""  # PNG or JPEG
    has_true_size: bool = False  # Its lettering was made for that size, so it must not shrink far.
    notices: tuple[str, ...] = ()  # how it may differ from the user's file
    fingerprint: str = ""  # tells a changed drawing from that of an earlier revision


@dataclass(frozen=True)
class Figure:
    picture: Picture
    caption: Caption


@dataclass(frozen=True)
class Equation:
    number: int
    title: Content
    source: str
    working: Working
    note: Content = ()


@dataclass(frozen=True)
class PageBreak:
    pass


Block: TypeAlias = Heading | Paragraph | ItemList | Requirement | Table | Figure | Equation | PageBreak


def anchor_of(block: Block) -> str:
    """Return the name by which a reference points at a block. It is empty if the block has none."""
    match block:
        case Heading(anchor=anchor) | Requirement(identifier=anchor):
            return anchor
        case Table(caption=Caption(anchor=anchor)) | Figure(caption=Caption(anchor=anchor)):
            return anchor
    return ""


def label_of(block: Block) -> str:
    """Return what a reference to a numbered block prints, such as `2.1`, `TUR-05` or `Table 3`."""
    match block:
        case Heading():
            return block.number or plain_text(block.content)
        case Table(caption=caption) | Figure(caption=caption) if caption:
            return f"{caption.label}\u00a0{caption.number}"
    return anchor_of(block)


@dataclass(frozen=True)
class Attachment:
    name: str
    data: bytes
    media_type: str
    description: str = ""


@dataclass(frozen=True)
class Cover:
    title: str  # `Tender specification`
    project: str
    subtitle: str
    parties: tuple[tuple[str, Content], ...]  # role, and name with address
    facts: tuple[tuple[str, Content], ...]  # reference, revision, date
    full_page: bool = True  # a short paper has its title block at the top of the first page


@dataclass(frozen=True)
class Document:
    name: str  # the file's stem
    language: str  # BCP 47
    cover: Cover
    blocks: tuple[Block, ...]
    author: str
    date: datetime.date | None  # the project's, never the clock's: the same input gives the same bytes
    footer: str  # reference and revision
    page_label: str  # `Page {page} of {pages}`, translated
    contents_title: str | None  # None leaves the contents out
    draft_mark: str | None = None  # printed on every page
    attachments: tuple[Attachment, ...] = ()
