"""Returns the stylesheet: the fonts, the paragraph formats, and `templates/style/document.css` filled in."""

import re
from collections.abc import Iterator
from string import Template

from specgen.core.resources import TEMPLATES
from specgen.documents.tree import Document
from specgen.writers import formats, front
from specgen.writers import style as looks
from specgen.writers.drawings.sheets import Sheet
from specgen.writers.fonts import MONO, SANS, Typeface
from specgen.writers.formats import Format
from specgen.writers.pdf.weasy.inlines import Inlines
from specgen.writers.style import Style

_BARE_COVER = "@page :first{@bottom-left{content:none}@bottom-right{content:none}}"


def stylesheet(document: Document, style: Style, margins: front.Margins, inlines: Inlines) -> str:
    """The CSS of a document. Call it after the HTML is made, when the fonts that it needs are known."""

    def quoted(text: str) -> str:
        return '"' + "".join(f"\\{ord(sign):06x}" for sign in inlines.coverage.printable(text)) + '"'

    counters = {"{page}": "counter(page)", "{pages}": "counter(pages)"}
    page_label = (counters.get(part) or quoted(part) for part in re.split("({pages?})", document.page_label))
    texts = {
        "top_left": "element(logo)" if margins.logo else quoted(margins.top_left),
        "top_right": quoted(margins.top_right),
        "bottom_left": quoted(margins.bottom_left),
        "page_label": " ".join(page_label),
        "draft": quoted(document.draft_mark) if document.draft_mark else "none",
    }
    families = {"Specgen Sans": SANS, "Specgen Mono": MONO}
    if style.typeface.regular != SANS.regular:
        families = {"Specgen House": style.typeface, **families}
    families |= {name: Typeface(name, *[path] * 4) for path, name in inlines.coverage.fallbacks.items()}
    fonts = ",".join(f'"{name}"' for name in families if name != "Specgen Mono")
    template = Template((TEMPLATES / "style" / "document.css").read_text(encoding="utf-8"))
    return "\n".join(
        (
            *(rule for name, typeface in families.items() for rule in _faces(name, typeface, inlines)),
            *(f".{form.css_class}{{{_paragraph(form, style)}}}" for form in formats.FORMATS),
            template.substitute(_values(style), **texts, fonts=fonts),
            _BARE_COVER if document.cover.full_page else "",
        )
    )


def sheet_pages(sheets: list[Sheet]) -> str:
    """The CSS of the pages that large drawings have to themselves."""
    boxes = ("top-left", "top-center", "top-right", "bottom-left", "bottom-right")
    return "".join(
        f"@page sheet-{number}{{size:{sheet.page_mm[0]}mm {sheet.page_mm[1]}mm;"
        + "".join(f"@{box}{{width:{sheet.text_width_mm:.2f}mm}}" for box in boxes)
        + "}"
        for number, sheet in enumerate(sheets, 1)
    )


def _faces(name: str, typeface: Typeface, inlines: Inlines) -> Iterator[str]:
    seen = set()
    for weight, slant in (("normal", "normal"), ("bold", "normal"), ("normal", "italic"), ("bold", "italic")):
        path = typeface.file(bold=weight == "bold", italic=slant == "italic")
        if path not in seen:
            seen.add(path)
            url = inlines.resources.add(path.read_bytes())
            yield f'@font-face{{font-family:"{name}";font-weight:{weight};font-style:{slant};src:url({url})}}'


def _font(form: Format, style: Style) -> str:
    weight = "bold" if form.bold else "normal"
    size = f"font-size:{form.size}pt;line-height:{form.leading}pt"
    return f"{size};font-weight:{weight};color:{form.colour(style)}"


def _paragraph(form: Format, style: Style) -> str:
    spacing = f"margin:{form.before}pt 0 {form.after}pt {form.indent}pt;text-indent:{-form.hanging}pt"
    kept = ";break-after:avoid;break-inside:avoid" if form.keep_with_next else ""
    return f"{_font(form, style)};{spacing}{kept}"


def _values(style: Style) -> dict[str, object]:
    return {
        "size": "{}mm {}mm".format(*style.page_mm),
        "margins": f"{looks.TOP_MM}mm {looks.RIGHT_MM}mm {looks.BOTTOM_MM}mm {looks.LEFT_MM}mm",
        "width": f"{style.text_width_mm:.2f}mm",
        **style.colours,
        **formats.SIZES,
        "margin_font": _font(formats.HEADER, style),
        "draft_font": _font(formats.DRAFT, style),
        "cell_font": _font(formats.CELL, style),
        "head_font": _font(formats.HEAD_CELL, style),
        "cell_padding": "{1}pt {0}pt".format(*formats.CELL_PADDING),
        "parted_padding": f"{formats.CELL_PADDING[0] + formats.COLUMN_PARTING}pt",
        "table_margin": "{}pt 0 {}pt".format(*formats.TABLE_GAP),
        "form_row": f"{formats.LEAST_ROW_HEIGHT['form']}pt",
        "signature_row": f"{formats.LEAST_ROW_HEIGHT['signatures']}pt",
        "paragraph_gap": f"{formats.BODY.after}pt",
        "item_gap": f"{formats.LETTERED.after}pt",
    }
