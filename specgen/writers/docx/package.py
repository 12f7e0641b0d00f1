"""The package around the text: an empty one, its settings and properties, and its bytes."""

import datetime
import io
from typing import Any

import docx
from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.opc.part import Part
from docx.oxml.ns import qn
from docx.package import Package
from docx.parts.document import DocumentPart
from docx.parts.numbering import NumberingPart
from docx.parts.settings import SettingsPart
from docx.parts.styles import StylesPart

from specgen.documents.tree import Document
from specgen.project.papers import Paper
from specgen.writers.docx import baseline
from specgen.writers.docx.markup import OFF, elements, m, part, w
from specgen.writers.docx.reading import read_word
from specgen.writers.docx.theme import theme
from specgen.writers.style import Style
from specgen.writers.text import file_title
from specgen.writers.zipping import unzipped, zipped

_WORD_2013 = w(
    "compatSetting", name="compatibilityMode", uri="http://schemas.microsoft.com/office/word", val=15
)
_PARTS: dict[str, tuple[Any, str, str]] = {
    "styles": (StylesPart, CONTENT_TYPE.WML_STYLES, RELATIONSHIP_TYPE.STYLES),
    "numbering": (NumberingPart, CONTENT_TYPE.WML_NUMBERING, RELATIONSHIP_TYPE.NUMBERING),
    "settings": (SettingsPart, CONTENT_TYPE.WML_SETTINGS, RELATIONSHIP_TYPE.SETTINGS),
    "fontTable": (Part, CONTENT_TYPE.WML_FONT_TABLE, RELATIONSHIP_TYPE.FONT_TABLE),
    "theme/theme1": (Part, CONTENT_TYPE.OFC_THEME, RELATIONSHIP_TYPE.THEME),
}


def opened(style: Style) -> Any:
    """The reference document or an empty one: python-docx's own template does not pass validation."""
    if style.reference_docx:
        word = docx.Document(io.BytesIO(style.reference_docx))
    else:
        package, empty = Package(), part(w("document", w("body", "<w:sectPr/>")))
        main: Any = DocumentPart.load(
            PackURI("/word/document.xml"), CONTENT_TYPE.WML_DOCUMENT_MAIN, empty, package
        )
        package.relate_to(main, RELATIONSHIP_TYPE.OFFICE_DOCUMENT)
        word = main.document
    contents = {"fontTable": w("fonts", w("font", name=style.typeface.name)), "theme/theme1": theme(style)}
    for name, (kind, content_type, relationship) in _PARTS.items():
        if all(link.reltype != relationship for link in word.part.rels.values()):
            data = part(contents.get(name, w(name)))
            new = kind.load(PackURI(f"/word/{name}.xml"), content_type, data, word.part.package)
            word.part.relate_to(new, relationship)
    return word


def set_settings(word: Any, language: str, *, facing_pages: bool, update_fields: bool) -> None:
    """Replaces the document's settings. Of a reference document's, only where its margins lie is kept."""
    root = word.settings.element
    found = {name: root.find(qn(f"w:{name}")) for name in ("mirrorMargins", "gutterAtTop")}
    settings = (
        *(w(name) for name, one in found.items() if one is not None and one.get(qn("w:val")) not in OFF),
        w("evenAndOddHeaders") if facing_pages else "",
        w("updateFields", val="true") if update_fields else "",
        w("compat", _WORD_2013),
        m("mathPr", m("mathFont", val="Cambria Math"), m("dispDef"), m("defJc", val="left")),
        w("themeFontLang", val=language),
    )
    root[:] = elements("".join(settings))


def saved(word: Any, document: Document) -> bytes:
    """Sets the title, author and date, and returns the file. The same document gives the same bytes."""
    properties = word.core_properties
    word.part.package.part_related_by(RELATIONSHIP_TYPE.CORE_PROPERTIES).element.clear()
    properties.title = _property(file_title(document))
    properties.author = _property(document.author)
    properties.language = document.language
    if document.date and document.date.year >= 1000:
        properties.created = properties.modified = datetime.datetime.combine(document.date, datetime.time())
    if takes_edits := document.name == Paper.SPECIFICATION:
        baseline.reserve_part(word)
    word.save(file := io.BytesIO())
    parts = unzipped(file.getvalue())
    if takes_edits:
        parts[baseline.PART] = baseline.stored(baseline.baseline_of(read_word(parts), document.language))
    return zipped(parts)


def _property(text: str) -> str:
    return "".join(sign for sign in " ".join(text.split()) if sign.isprintable())[:255]
