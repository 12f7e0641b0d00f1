"""Adds the styles that the document lacks. Word knows a style by its English name, whatever its id."""

from collections.abc import Iterator
from typing import Any

from docx.oxml.ns import qn

from specgen.writers import formats
from specgen.writers.docx.markup import (
    border,
    colour,
    elements,
    font_named,
    font_size,
    put,
    remove,
    shading,
    twips,
    w,
)
from specgen.writers.fonts import MONO
from specgen.writers.formats import Format
from specgen.writers.style import GREY, HIGHLIGHT, INK, RULE, Style

TABLE = "Tender Table"
IDENTIFIER, LABEL, SOURCE, CODE, OPEN_MARK = "Identifier", "Caption Label", "Source", "Key Name", "Open Mark"
_BUILT_IN = ("Body Text", "List", "heading", "caption", "Title", "Subtitle", "toc", "TOC", "header", "footer")
_PARENTS = {formats.FIGURE_CAPTION: formats.CAPTION, formats.SHORT_TITLE: formats.TITLE}


class Styles:
    """The styles of a document, by their names: those of a reference document, and ours for the rest."""

    def __init__(self, root: Any, style: Style, language: str, width: float) -> None:
        self._root, self._style, self._width = root, style, width
        self._found = {
            str(element.name_val).lower(): element
            for element in root.findall(qn("w:style"))
            if element.styleId
        }
        self.supplied = frozenset(self._found)  # by the reference document
        self._set_defaults(language)
        self._add("paragraph", "Normal", w("qFormat"), default=True)
        for form in formats.FORMATS:
            self._add_paragraph_style(form)
        for name, properties in self._character_styles():
            self._add("character", name, w("rPr", *properties))
        self._add("table", TABLE, *self._table_style())

    def element(self, name: str) -> Any:
        """The XML element of the style with this name."""
        return self._found[name.lower()]

    def id(self, name: str) -> str:
        """The id by which paragraphs name this style. A reference document may have its own."""
        return str(self.element(name).styleId)

    def _add(self, kind: str, name: str, *children: str, default: bool = False) -> None:
        wanted = name.lower()
        if wanted in self._found and self._found[wanted].get(qn("w:type"), "paragraph") == kind:
            return
        name += " (specgen)" if wanted in self._found else ""
        identifier = "".join(filter(str.isalnum, name.title()))
        while any(element.styleId == identifier for element in self._found.values()):
            identifier += "X"
        flags = {"default": 1} if default else {} if name.startswith(_BUILT_IN) else {"customStyle": 1}
        (element,) = elements(
            w("style", w("name", val=name), *children, type=kind, **flags, styleId=identifier)
        )
        self._root.append(element)
        self._found[wanted] = element

    def _set_defaults(self, language: str) -> None:
        if self._root.find(qn("w:docDefaults")) is None:
            text = w("rPr", font_named(self._style.typeface.name), *font_size(formats.BODY.size))
            self._root.insert(0, elements(w("docDefaults", w("rPrDefault", text)))[0])
        remove(self._root.xpath(".//w:lang"))
        parent = self._root.find(qn("w:docDefaults"))
        for name in ("w:rPrDefault", "w:rPr"):
            if parent.find(qn(name)) is None:
                parent.insert(0, elements(f"<{name}/>")[0])
            parent = parent.find(qn(name))
        put(parent, w("lang", val=language))

    def _add_paragraph_style(self, form: Format) -> None:
        """Adds a style. Running text keeps the size and the colour of a reference document's text."""
        is_running_text = (form.size, form.tone) == (formats.BODY.size, "ink") and not form.bold
        inherits = is_running_text and "normal" in self.supplied
        layout = [
            w("keepNext", val=int(form.keep_with_next)),
            w("keepLines") if form.keep_with_next else "",
            w("widowControl"),
            _spacing(form),
            w("ind", left=twips(form.indent), hanging=twips(form.hanging)),
            *self._extras(form),
        ]
        text = [w("b") if form.bold else "", colour(form.colour(self._style)), *font_size(form.size)]
        parent = _PARENTS[form].name if form in _PARENTS else "Normal"
        following = w("next", val=self.id(formats.BODY.name)) if form in formats.HEADINGS.values() else ""
        properties = w("pPr", *layout), "" if inherits else w("rPr", *text)
        self._add(
            "paragraph", form.name, w("basedOn", val=self.id(parent)), following, w("qFormat"), *properties
        )

    def _extras(self, form: Format) -> Iterator[str]:
        for level, heading in formats.HEADINGS.items():
            if form == heading:
                yield w("outlineLvl", val=level - 1)
        if form in formats.CONTENTS.values():
            page = w("tab", val="right", leader="dot", pos=twips(self._width))
            yield w("tabs", w("tab", val="left", pos=twips(form.indent)), page)
        if form in (formats.HEADER, formats.FOOTER, formats.EQUATION_TITLE):
            yield w("tabs", w("tab", val="right", pos=twips(self._width)))
        if form == formats.NOTE:
            yield w("pBdr", border("left", 2, self._style.colour, form.indent - 2))
        if form in (formats.PICTURE, formats.FIGURE_CAPTION, formats.DRAFT):
            yield w("jc", val="center")
        elif form.size != formats.BODY.size:
            yield w("jc", val="left")

    def _character_styles(self) -> Iterator[tuple[str, tuple[str, ...]]]:
        house = w("b"), colour(self._style.text_colour)
        yield IDENTIFIER, (*house, *font_size(formats.IDENTIFIER_SIZE))
        yield LABEL, house
        yield SOURCE, (colour(GREY), *font_size(formats.SOURCE_SIZE))
        yield CODE, (font_named(MONO.name), w("noProof"))
        yield OPEN_MARK, (colour(INK), shading(HIGHLIGHT))

    def _table_style(self) -> tuple[str, str]:
        beside, above = (twips(size) for size in formats.CELL_PADDING)
        sides = {"top": above, "left": beside, "bottom": above, "right": beside}
        margins = w("tblCellMar", *(w(side, w=size, type="dxa") for side, size in sides.items()))
        rules = w("tblBorders", border("bottom", 0.5, RULE), border("insideH", 0.5, RULE))
        head = w(
            "tcPr", w("tcBorders", border("bottom", 0.75, self._style.colour)), shading(self._style.tint)
        )
        return w("tblPr", rules, margins), w("tblStylePr", head, type="firstRow")


def _spacing(form: Format) -> str:
    """A style's spacing. `atLeast` sets lines as the PDF does, and cuts off no picture or equation."""
    return w(
        "spacing",
        before=twips(form.before),
        after=twips(form.after),
        line=twips(form.leading),
        lineRule="atLeast",
    )
