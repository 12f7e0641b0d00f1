"""Edits a Word file as a reviewer would: in its XML as Word saves it, or in LibreOffice itself."""

import copy
import subprocess
from xml.sax.saxutils import escape

import docx
from docx.oxml import OxmlElement
from docx.oxml.ns import qn

from specgen.writers.docx.baseline import PART


def tracked(name):
    return OxmlElement(f"w:{name}", {qn("w:id"): "9", qn("w:author"): "Legal"})


class Word:
    """With `tracks`, each edit is a tracked change."""

    def __init__(self, path, tracks=False):
        self.path, self.tracks, self.document = path, tracks, docx.Document(path)

    def paragraph(self, words):
        """The last paragraph that starts with these words, or else the last that holds them."""
        texts = {one: "".join(one.xpath(".//w:t/text()")) for one in self.document.element.iter(qn("w:p"))}
        found = [one for one, text in texts.items() if text.startswith(words)]
        found = found or [one for one, text in texts.items() if words in text]
        return docx.text.paragraph.Paragraph(found[-1], self.document._body)

    def _cut(self, where, words):
        """The run that holds just these words. Word splits its runs likewise."""
        run = next(one for one in self.paragraph(where).runs if words in one.text)
        pieces = [copy.deepcopy(run._r) for _ in range(3)]
        for piece, text in zip(pieces, run.text.partition(words), strict=True):
            piece.text = text
            run._r.addprevious(piece)
        run._r.getparent().remove(run._r)
        return pieces[1]

    def run(self, where, words):
        return docx.text.run.Run(self._cut(where, words), self.paragraph(where))

    def _inserted(self, text):
        run = OxmlElement("w:r")
        run.text = text
        if not self.tracks:
            return run
        (wrapper := tracked("ins")).append(run)
        return wrapper

    def _remove(self, run, name="del"):
        if not self.tracks:
            run.getparent().remove(run)
            return
        run.addprevious(wrapper := tracked(name))
        wrapper.append(run)
        for text in run.iter(qn("w:t"), qn("w:instrText")) if name == "del" else ():
            text.tag = qn("w:delText" if text.tag == qn("w:t") else "w:delInstrText")

    def _mark(self, paragraph, name):
        if self.tracks:
            paragraph.get_or_add_pPr().append(properties := OxmlElement("w:rPr"))
            properties.append(tracked(name))

    def replace(self, where, old, new):
        run = self._cut(where, old)
        run.addnext(self._inserted(new))
        self._remove(run)
        return self

    def delete(self, where, name="del"):
        paragraph = self.paragraph(where)._p
        for run in list(paragraph.iter(qn("w:r"))):
            self._remove(run, name)
        self._mark(paragraph, name)
        if not self.tracks:
            paragraph.getparent().remove(paragraph)
        return self

    def type_after(self, where, text, style=None):
        above = self.paragraph(where)
        new = self.document.add_paragraph(style=style or above.style)
        new._p.append(self._inserted(text))
        self._mark(new._p, "ins")
        above._p.addnext(new._p)
        return self

    def move(self, where, after):
        twin = copy.deepcopy(self.paragraph(where)._p)
        self.delete(where, "moveFrom")
        if self.tracks:
            (wrapper := tracked("moveTo")).extend(twin[1:])
            twin.append(wrapper)
        self._mark(twin, "moveTo")
        self.paragraph(after)._p.addnext(twin)
        return self

    def split(self, where, before):
        run = self._cut(where, before)
        first = run.getparent()
        second = OxmlElement("w:p")
        second.extend([copy.deepcopy(first.pPr), run, *run.itersiblings()])
        first.addnext(second)
        self._mark(first, "ins")
        return self

    def join(self, where):
        """Delete the mark at the end of a paragraph."""
        first = self.paragraph(where)._p
        self._mark(first, "del")
        if not self.tracks:
            second = first.getnext()
            first.extend(second[1:])
            second.getparent().remove(second)
        return self

    def without_checksums(self):
        """As Word's Document Inspector leaves the file."""
        links = self.document.part.rels
        del links[next(key for key, one in links.items() if one.target_ref.endswith(PART))]
        return self

    def save(self, path=None):
        self.document.save(path or self.path)
        return path or self.path


_MACRO = """
Dim doc
Function Found(words)
  search = doc.createSearchDescriptor()
  search.SearchString = words
  search.SearchCaseSensitive = True
  Found = doc.findFirst(search)
End Function
Sub Main
  On Error GoTo Done
  Dim option1(0) As New com.sun.star.beans.PropertyValue
  option1(0).Name = "Hidden" : option1(0).Value = True
  doc = StarDesktop.loadComponentFromURL("{source}", "_blank", 0, option1())
  {steps}
  doc.TextFields.refresh()
  option1(0).Name = "FilterName" : option1(0).Value = "MS Word 2007 XML"
  doc.storeToURL("{target}", option1())
Done:
  doc.close(True)
End Sub
"""


def edit_in_libreoffice(source, target, steps):
    """Open a file, run lines of Basic on `doc`, and save it. `Found(words)` is the range of those words."""
    basic = target.parent / "libreoffice" / "user" / "basic"
    start = ["soffice", f"-env:UserInstallation={basic.parent.parent.as_uri()}", "--headless"]
    subprocess.run([*start, "--terminate_after_init"], check=True, capture_output=True, timeout=300)
    code = escape(_MACRO.format(source=source.as_uri(), target=target.as_uri(), steps=steps))
    module = '<script:module xmlns:script="http://openoffice.org/2000/script" script:name="Module1" '
    module += f'script:language="StarBasic">{code}</script:module>'
    (basic / "Standard" / "Module1.xba").write_text(module, encoding="utf-8")
    subprocess.run([*start, "macro:///Standard.Module1.Main"], check=True, capture_output=True, timeout=300)
    return target
