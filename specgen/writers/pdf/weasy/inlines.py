"""Takes text and pictures; returns their HTML."""

import re
from dataclasses import dataclass, field
from html import escape
from typing import assert_never

from specgen.core.symbols import Symbol
from specgen.documents.tree import Content, Inline, OpenMark, Picture, Reference, Span
from specgen.writers.formats import Format
from specgen.writers.pdf.glyphs import Coverage
from specgen.writers.pdf.weasy.resources import Resources
from specgen.writers.text import KEY_JOINT, UNIT_SLASH, Ruler

# If only a text's last space overruns the line, WeasyPrint breaks after its first word. Set apart, it cannot.
_LAST_SPACE = re.compile(r"[ \u00a0]\Z")


@dataclass
class Inlines:
    coverage: Coverage
    resources: Resources
    ruler: Ruler
    _names: dict[str, str] = field(default_factory=dict)

    def name(self, anchor: str) -> str:
        """A safe name for an anchor: a user's identifier may hold characters that an address cannot."""
        return self._names.setdefault(anchor, f"a{len(self._names)}")

    def text(self, text: str) -> str:
        """The HTML of a plain text, escaped, and with only such characters as the fonts have."""
        joined = UNIT_SLASH.sub("\u2060", self.coverage.printable(text))
        return escape(joined, quote=False).replace("\n", "<br>")

    def content(self, content: Content) -> str:
        """The HTML of a text with its symbols, references and marks."""
        return "".join(map(self._inline, content))

    def _inline(self, inline: Inline) -> str:
        match inline:
            case Symbol(base, subscript):
                below = f"<sub>{self.text(subscript)}</sub>" if subscript else ""
                return f"<i>{self.text(base)}</i>{below}"
            case Reference(anchor, text):
                return f'<a href="#{self.name(anchor)}">{self.text(text).replace(" ", "&nbsp;")}</a>'
            case OpenMark(_, text):
                return f"<mark>{self.text(text)}</mark>"
            case Span(text, bold, italic, code, change):
                html = _LAST_SPACE.sub(r"<span>\g<0></span>", self.text(text))
                if code:
                    html = "<code>" + KEY_JOINT.sub("\u200b", html) + "</code>"
                html = {"": html, "removed": f"<s>{html}</s>", "added": f"<u>{html}</u>"}[change]
                html = f"<i>{html}</i>" if italic else html
                return f"<b>{html}</b>" if bold else html
            case _:
                assert_never(inline)

    def label(self, text: str, form: Format, kind: str = "", size: float = 0) -> str:
        """A number that hangs before its paragraph. A margin costs less time than a box of its own."""
        used = self.ruler.width(text + " ", size or form.size, bold=form.bold or kind == "identifier")
        gap = max(2.0, form.hanging - used)
        return f'<span class="{kind}" style="margin-right:{gap:.2f}pt">{self.text(text)} </span>'

    def image(self, picture: Picture, size: tuple[float, float]) -> str:
        """Hands a picture to WeasyPrint, and returns its tag. `size` is in points."""
        if picture.svg:  # a chart that `charts.py` cannot paint
            url = self.resources.add(
                self.coverage.printable_chart(picture.svg, names_fallbacks=True), "image/svg+xml"
            )
        else:
            url = self.resources.add(picture.raster)
        return f'<img src="{url}" style="width:{size[0]:.2f}pt;height:{size[1]:.2f}pt">'
