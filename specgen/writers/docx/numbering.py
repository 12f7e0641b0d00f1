"""Word's own numbering for headings and lists, so that it counts on when someone adds a paragraph."""

from typing import Any

from docx.oxml.ns import qn

from specgen.writers import formats
from specgen.writers.docx.markup import elements, put, remove, twips, w
from specgen.writers.docx.styles import Styles
from specgen.writers.formats import Format

_LABELS = {
    formats.BULLET: ("bullet", "•"),
    formats.NUMBERED: ("decimal", "%1."),
    formats.LETTERED: ("lowerLetter", "%1)"),
}


def numbered(number: int, level: int = 1) -> str:
    """The property that ties a paragraph to a numbering, at a level counted from 1."""
    return w("numPr", w("ilvl", val=level - 1), w("numId", val=number))


class Numbering:
    """Defines the numbers of lists and headings, those of a reference document too."""

    def __init__(self, root: Any, styles: Styles) -> None:
        self._root, self._styles = root, styles
        self._last = max(map(int, root.xpath("w:abstractNum/@w:abstractNumId | w:num/@w:numId")), default=0)
        ours = {styles.id(form.name) for form in (*formats.HEADINGS.values(), *_LABELS)}
        remove(link for link in root.xpath(".//w:pStyle") if link.get(qn("w:val")) in ours)
        chapters = self._instance(self._outline("decimal", linked=True))
        for level, form in formats.HEADINGS.items():
            self._attach(form, numbered(chapters, level))
        self.annexes = self._instance(self._outline("upperLetter", linked=False))
        # The validator refuses Word's own way to say this, the number 0.
        blank = w("start", val=1), w("numFmt", val="none"), w("suff", val="nothing"), w("lvlText", val="")
        self.unnumbered = numbered(self._instance(self._scheme(w("lvl", *blank, ilvl=0))))
        if formats.CONTENTS_TITLE.name.lower() in styles.supplied:  # Word bases it on the first heading.
            self._attach(formats.CONTENTS_TITLE, self.unnumbered)
        self._lists = {
            form: self._scheme(self._level(form, 1, *_LABELS[form], linked=True)) for form in _LABELS
        }
        for form, scheme in self._lists.items():
            self._attach(form, numbered(self._instance(scheme)))

    def restart(self, form: Format) -> int:
        """Adds a numbering that starts again from the first label, and returns its number."""
        start = w("lvlOverride", w("startOverride", val=1), ilvl=0)
        return self._instance(self._lists[form], start)

    def _attach(self, form: Format, numbering: str) -> None:
        put(self._styles.element(form.name).get_or_add_pPr(), numbering)

    def _outline(self, first: str, *, linked: bool) -> int:
        levels = []
        for level, form in formats.HEADINGS.items():
            pattern = ".".join(f"%{part}" for part in range(1, level + 1))
            levels.append(
                self._level(form, level, first if level == 1 else "decimal", pattern, linked=linked)
            )
        return self._scheme(*levels)

    def _level(self, form: Format, level: int, counting: str, pattern: str, *, linked: bool) -> str:
        return w(
            "lvl",
            w("start", val=1),
            w("numFmt", val=counting),
            w("pStyle", val=self._styles.id(form.name)) if linked else "",
            w("lvlText", val=pattern),
            w("lvlJc", val="left"),
            w("pPr", w("ind", left=twips(form.indent), hanging=twips(form.hanging))),
            ilvl=level - 1,
        )

    def _scheme(self, *levels: str) -> int:
        self._last += 1
        kind = w("multiLevelType", val="multilevel" if levels[1:] else "singleLevel")
        (scheme,) = elements(w("abstractNum", kind, *levels, abstractNumId=self._last))
        self._root.insert_element_before(scheme, "w:num", "w:numIdMacAtCleanup")
        return self._last

    def _instance(self, scheme: int, *overrides: str) -> int:
        self._last += 1
        (instance,) = elements(w("num", w("abstractNumId", val=scheme), *overrides, numId=self._last))
        self._root.insert_element_before(instance, "w:numIdMacAtCleanup")
        return self._last
