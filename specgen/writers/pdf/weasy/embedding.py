"""Writes into the PDF what WeasyPrint does not: the fonts of the equations, and the attachments."""

import datetime
import hashlib
import io
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from fontTools import subset
from fontTools.misc.timeTools import timestampNow, timestampSinceEpoch
from fontTools.ttLib import TTFont
from pydyf import Array, Dictionary, Stream, String

from specgen.documents.tree import Attachment
from specgen.writers.fonts import metrics, number_glyphs

_TO_UNICODE = """/CIDInit /ProcSet findresource begin 12 dict begin begincmap
/CIDSystemInfo <</Registry (Adobe) /Ordering (UCS) /Supplement 0>> def
/CMapName /Adobe-Identity-UCS def /CMapType 2 def
1 begincodespacerange <0000> <ffff> endcodespacerange
{}
endcmap CMapName currentdict /CMap defineresource pop end end"""
_SYMBOLIC = 4


def added(pdf: Any, item: Any) -> Any:
    """Adds an object to the PDF, and returns the reference to it."""
    pdf.add_object(item)
    return item.reference


def embed_font(pdf: Any, path: Path, characters: str) -> Any:
    """Embed a TrueType font, in which the code of a character is its place in `characters`, from 1."""
    font = TTFont(io.BytesIO(path.read_bytes()), recalcTimestamp=False, recalcBBoxes=False)
    number_glyphs(font)
    cutter = subset.Subsetter(subset.Options(drop_tables=["kern"]))
    cutter.populate(text=characters)
    cutter.subset(font)
    font.save(file := io.BytesIO())
    names, head = font.getBestCmap(), font["head"]
    glyphs = b"\0\0" + b"".join(font.getGlyphID(names[ord(sign)]).to_bytes(2) for sign in characters)
    tag = "".join(chr(65 + byte % 26) for byte in hashlib.sha256(file.getvalue()).digest()[:6])
    name = f"/{tag}+{path.stem}"
    bounds = [round(1000 * edge / head.unitsPerEm) for edge in (head.xMin, head.yMin, head.xMax, head.yMax)]
    descriptor = {
        "Type": "/FontDescriptor",
        "FontName": name,
        "Flags": _SYMBOLIC,
        "FontBBox": Array(bounds),
        "ItalicAngle": round(font["post"].italicAngle),
        "Ascent": 800,
        "Descent": -200,
        "CapHeight": 660,
        "StemV": 80,
        "FontFile2": added(pdf, Stream([file.getvalue()], {"Length1": file.tell()}, compress=True)),
    }
    descendant = {
        "Type": "/Font",
        "Subtype": "/CIDFontType2",
        "BaseFont": name,
        "CIDSystemInfo": Dictionary({"Registry": "(Adobe)", "Ordering": "(Identity)", "Supplement": 0}),
        "CIDToGIDMap": added(pdf, Stream([glyphs], compress=True)),
        "W": Array([1, Array([round(1000 * metrics(path)[sign], 1) for sign in characters])]),
        "FontDescriptor": added(pdf, Dictionary(descriptor)),
    }
    meanings = (
        f"1 beginbfchar <{code:04x}> <{ord(sign):04x}> endbfchar" for code, sign in enumerate(characters, 1)
    )
    whole = {
        "Type": "/Font",
        "Subtype": "/Type0",
        "BaseFont": name,
        "Encoding": "/Identity-H",
        "DescendantFonts": Array([added(pdf, Dictionary(descendant))]),
        "ToUnicode": added(pdf, Stream([_TO_UNICODE.format("\n".join(meanings))], compress=True)),
    }
    return added(pdf, Dictionary(whole))


def clear_font_dates(pdf: Any, since: int) -> None:
    """Date to 1970 the fonts that fontTools has just stamped; it subsets them where HarfBuzz cannot."""
    descriptors = (item for item in pdf.objects if isinstance(item, Dictionary))
    for reference in (one[key] for one in descriptors for key in ("FontFile2", "FontFile3") if key in one):
        stream = pdf.objects[int(reference.split()[0])].stream
        font = TTFont(io.BytesIO(stream[0]), recalcTimestamp=False, recalcBBoxes=False, fontNumber=0)
        if since <= font["head"].modified <= timestampNow():
            font["head"].modified = timestampSinceEpoch(0)
            font.save(file := io.BytesIO())
            stream[0] = file.getvalue()


def embed_files(pdf: Any, attachments: Iterable[Attachment], date: datetime.date | None) -> None:
    """Attaches files. WeasyPrint would stamp them with the clock, and guess their types by machine."""
    names, references = Array(), Array()
    for attachment in sorted(attachments, key=lambda attachment: attachment.name.encode("utf-16-be")):
        data = attachment.data
        facts = {"Size": len(data), "CheckSum": f"<{hashlib.md5(data, usedforsecurity=False).hexdigest()}>"}
        if date:
            facts["ModDate"] = f"(D:{date.isoformat().replace('-', '')}000000Z)"
        kind = "/" + attachment.media_type.replace("/", "#2f")
        header = {"Type": "/EmbeddedFile", "Subtype": kind, "Params": Dictionary(facts)}
        stream = added(pdf, Stream([data], header, compress=True))
        name = f"<feff{attachment.name.encode('utf-16-be').hex()}>"
        entry = {
            "Type": "/Filespec",
            "F": String(attachment.name.encode("ascii", "replace").decode()),
            "UF": name,
            "EF": Dictionary({"F": stream, "UF": stream}),
            "Desc": String(attachment.description),
            "AFRelationship": "/Source",
        }
        references.append(added(pdf, Dictionary(entry)))
        names.extend((name, references[-1]))
    if references:
        pdf.catalog["AF"] = references
        pdf.catalog.setdefault("Names", Dictionary())["EmbeddedFiles"] = Dictionary({"Names": names})
