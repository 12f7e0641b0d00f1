"""Takes text and pictures; returns their runs, fields and bookmarks."""

import io
import re
from itertools import count
from typing import Any, assert_never

from specgen.core.symbols import Symbol
from specgen.documents.tree import (
    Block,
    Content,
    Heading,
    Inline,
    OpenMark,
    Picture,
    Reference,
    Span,
    anchor_of,
    label_of,
)
from specgen.writers.docx.markup import characters, font_named, font_size, tag, w
from specgen.writers.docx.passages import bookmark_for
from specgen.writers.docx.styles import CODE, OPEN_MARK, Styles
from specgen.writers.fonts import MONO
from specgen.writers.formats import BODY, CODE_SCALE, Format

TAB = w("r", w("tab"))
_CHANGES = {"": "", "removed": w("strike"), "added": w("u", val="single")}
_EMU_PER_POINT = 12700
_FIRST_FREE_ID = 100_000  # above those of the bookmarks and pictures in a reference document's header
_PICTURE = "http://schemas.openxmlformats.org/drawingml/2006/picture"


def run(text: str, *properties: str) -> str:
    """A run of text with one look. Newlines and tabs become Word's own marks."""
    signs = {"\n": w("br"), "\t": w("tab")}
    pieces = (signs.get(piece) or characters("w:t", piece) for piece in re.split("([\n\t])", text) if piece)
    return w("r", w("rPr", *properties), *pieces) if text else ""


def field_start(instruction: str, *properties: str) -> str:
    """The runs that open a field. What follows them is the result that Word shows."""
    steps = w("fldChar", fldCharType="begin"), characters("w:instrText", f" {instruction} ")
    return "".join(
        w("r", w("rPr", *properties), step) for step in (*steps, w("fldChar", fldCharType="separate"))
    )


def field_end(*properties: str) -> str:
    """The run that closes a field. Word rejects a file in which a field stays open."""
    return w("r", w("rPr", *properties), w("fldChar", fldCharType="end"))


def field(instruction: str, result: str, *properties: str) -> str:
    """A whole field, with the result to show until Word updates it."""
    return field_start(instruction, *properties) + run(result, *properties) + field_end(*properties)


class Inlines:
    """Writes paragraphs and what is in them. References may point at any of the `blocks`."""

    def __init__(self, styles: Styles, blocks: tuple[Block, ...]) -> None:
        self.styles = styles
        self._ids = count(_FIRST_FREE_ID)
        self._targets = {anchor: block for block in blocks if (anchor := anchor_of(block))}

    def look(self, name: str) -> str:
        """The property that gives a run the character style of this name."""
        return w("rStyle", val=self.styles.id(name))

    def paragraph(self, form: Format, runs: str, *properties: str) -> str:
        """A paragraph of these runs, in the style of a format."""
        return w("p", w("pPr", w("pStyle", val=self.styles.id(form.name)), *properties), runs)

    def bookmark(self, anchor: str, runs: str) -> str:
        """Wraps the runs in the anchor's bookmark, so that references can point at them."""
        if not anchor:
            return runs
        number = next(self._ids)
        start = w("bookmarkStart", id=number, name=bookmark_for(anchor))
        return start + runs + w("bookmarkEnd", id=number)

    def content(self, content: Content, form: Format = BODY, *, bold: bool = False, tone: str = "") -> str:
        """The runs of a text. `tone` is the XML of a colour for all of them."""
        return "".join(self._inline(inline, form, bold, tone) for inline in content)

    def _inline(self, inline: Inline, form: Format, bold: bool, tone: str) -> str:
        shared = w("b") if bold or getattr(inline, "bold", False) else "", tone
        match inline:
            case Symbol(base, subscript):
                return run(base, w("i"), *shared) + run(subscript, w("vertAlign", val="subscript"), *shared)
            case Reference():
                return self._reference(inline, shared)
            case OpenMark(_, text):
                return run(text, self.look(OPEN_MARK), shared[0])
            case Span(text, _, italic, code, change):
                # In a table, LibreOffice drops the font of a character style.
                typed = self.look(CODE), font_named(MONO.name), *font_size(form.size * CODE_SCALE)
                return run(
                    text, w("i") if italic else "", *(typed if code else ()), *shared, _CHANGES[change]
                )
            case _:
                assert_never(inline)

    def _reference(self, reference: Reference, properties: tuple[str, ...]) -> str:
        text = reference.text.replace(" ", "\u00a0")
        if reference.anchor not in self._targets:
            return run(text, *properties)
        name, target = bookmark_for(reference.anchor), self._targets[reference.anchor]
        if label_of(target).split() != text.split():  # An updated field would change the wording.
            return w("hyperlink", run(text, *properties), anchor=name)
        switch = r"\r " if isinstance(target, Heading) and target.number else ""  # It prints the number.
        return field(rf"REF {name} {switch}\h \* MERGEFORMAT", text, *properties)

    def picture(self, owner: Any, picture: Picture, size: tuple[float, float], description: str) -> str:
        """The XML of an inline picture. `owner` is the part of the package that shows it."""
        link, _ = owner.get_or_add_image(io.BytesIO(picture.raster))
        number = next(self._ids)
        extent = {
            axis: max(1, round(side * _EMU_PER_POINT)) for axis, side in zip(("cx", "cy"), size, strict=True)
        }
        named = {"id": number, "name": f"Picture {number}", "descr": description}
        frame = tag("a:xfrm", tag("a:off", attributes={"x": 0, "y": 0}), tag("a:ext", attributes=extent))
        image = tag(
            "pic:pic",
            tag("pic:nvPicPr", tag("pic:cNvPr", attributes=named), tag("pic:cNvPicPr")),
            tag(
                "pic:blipFill",
                tag("a:blip", attributes={"r:embed": link}),
                tag("a:stretch", tag("a:fillRect")),
            ),
            tag("pic:spPr", frame, tag("a:prstGeom", tag("a:avLst"), attributes={"prst": "rect"})),
        )
        graphic = tag("a:graphic", tag("a:graphicData", image, attributes={"uri": _PICTURE}))
        parts = tag("wp:extent", attributes=extent), tag("wp:docPr", attributes=named), graphic
        close = dict.fromkeys(("distT", "distB", "distL", "distR"), 0)
        return w("r", w("drawing", tag("wp:inline", *parts, attributes=close)))
