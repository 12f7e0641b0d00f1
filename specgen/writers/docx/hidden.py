"""Takes a part of a reference document, such as a header; removes from it what its pages do not show."""

from collections.abc import Iterator
from typing import Any

from docx.oxml.ns import nsmap, qn
from lxml import etree

from specgen.writers.docx.markup import OFF, name_of, remove

# Each goes with all that it holds. So does every element whose name ends in `Change`: an earlier format.
_UNSEEN = """del moveFrom moveFromRangeStart moveFromRangeEnd moveToRangeStart moveToRangeEnd cellIns
    cellMerge customXmlInsRangeStart customXmlInsRangeEnd customXmlDelRangeStart customXmlDelRangeEnd
    customXmlMoveFromRangeStart customXmlMoveFromRangeEnd customXmlMoveToRangeStart customXmlMoveToRangeEnd
    commentRangeStart commentRangeEnd commentReference footnoteReference endnoteReference bookmarkStart
    bookmarkEnd permStart permEnd sdtPr sdtEndPr smartTagPr customXmlPr ffData fldData tblCaption
    tblDescription altChunk subDoc control objectEmbed objectLink rsid"""
# Each gives way to what it holds.
_WRAPPERS = "ins moveTo sdt sdtContent smartTag customXml hyperlink"
_OF_SHAPES = ("OLEObject", "extLst", "hlinkClick", "hlinkHover", "signatureline")
_NOTES_ON_SHAPES = {"descr", "title", "alt", "href", "althref", "src", "gfxdata", "link"}
# Any other field may name a file, a property or a text that is not shown, and leaves only its result.
_LIVE_FIELDS = {"PAGE", "NUMPAGES", "SECTION", "SECTIONPAGES", "DATE", "TIME", "="}
# These stay, but their results are the text or the path of the reference document, which Word replaces.
_STALE_FIELDS = {"STYLEREF", "FILENAME"}


def remove_hidden(root: Any, styles: Any) -> None:
    """Accepts the tracked changes, and removes hidden text and shapes, comments, links and alt texts."""
    etree.strip_elements(root, etree.Comment, etree.ProcessingInstruction, with_tail=False)
    for choices in list(root.iter("{*}AlternateContent")):
        # Word 2013 reads these kinds of shape. The copy for older versions may say something else.
        first = next((one for one in choices if one.get("Requires") in ("wps", "wpg", "wpc")), None)
        if first is not None:
            choices[:] = [first]
    remove(_find(root, ".//w:tr[w:trPr/w:del] | .//w:tc[w:tcPr/w:cellDel]"))
    remove(_find(root, ".//w:tbl[not(.//w:tr)]"))
    remove(filter(_is_unseen, root.iter()))
    etree.strip_tags(root, *(qn(f"w:{name}") for name in _WRAPPERS.split()))
    _freeze_fields(root)
    for run in [one for one in root.iter(qn("w:r")) if _is_hidden(one, styles)]:
        _blank(run)
    for element in root.iter():
        for attribute in list(element.attrib):
            name = etree.QName(attribute).localname
            if name in _NOTES_ON_SHAPES or name.startswith("rsid"):
                del element.attrib[attribute]
    for shape in root.iter("{*}docPr", "{*}cNvPr"):
        shape.set("name", "Shape")  # Word names a picture after its file.
    for embedded in root.iter(qn("w:object")):  # Only its picture is left.
        embedded.tag = qn("w:pict")
        embedded.attrib.clear()
    holders = "self::w:hdr | self::w:ftr | .//w:tc | .//w:txbxContent"
    for holder in _find(root, f"({holders})[not(*[last()][self::w:p])]"):
        etree.SubElement(holder, qn("w:p"))  # Word wants each of them to end in a paragraph.


def remove_off_page(root: Any, section: Any) -> None:
    """Removes each floating shape that lies wholly beyond an edge of the section's page."""
    for anchor in _find(root, ".//wp:anchor"):
        margin = None if _find(anchor, "ancestor::w:tc") else section.left_margin
        for axis, side, page, origins in (
            ("H", "cx", section.page_width, {"page": 0, "margin": margin, "column": margin}),
            ("V", "cy", section.page_height, {"page": 0, "margin": section.top_margin}),
        ):
            offset = _find(anchor, f"number(wp:position{axis}/wp:posOffset)")
            origin = origins.get(_find(anchor, f"string(wp:position{axis}/@relativeFrom)"))
            length = _find(anchor, f"number(wp:extent/@{side})")
            # An origin that depends on the text may be anywhere on the page.
            first, last = (0, page) if origin is None else (origin, origin)
            if page and (first + offset >= page or last + offset + length <= 0):
                remove([anchor.getparent()])
                break


def _find(element: Any, path: str) -> Any:
    """XPath with Word's prefixes, which python-docx offers only on the elements that it knows."""
    return etree.XPath(path, namespaces=nsmap)(element)


def _blank(run: Any) -> None:
    """Empties a run but for its part in a field, which has to stay whole."""
    run[:] = list(run.iterchildren(qn("w:rPr"), qn("w:fldChar"), qn("w:instrText")))


def _is_unseen(element: Any) -> bool:
    name = name_of(element)
    if element.tag.startswith(qn("w:r")[:-1]):
        if name == "drawing":
            return any(map(_is_marked_hidden, element.iterfind("*/{*}docPr")))
        return name in _UNSEEN.split() or name.endswith("Change")
    own = (*element.iterfind("{*}cNvPr"), *element.iterfind("{*}nvPicPr/{*}cNvPr"))
    if name in ("wsp", "grpSp", "pic") and any(map(_is_marked_hidden, own)):  # one shape of a group
        return True
    return name in _OF_SHAPES or "visibility:hidden" in element.get("style", "").replace(" ", "")


def _is_marked_hidden(properties: Any) -> bool:
    return properties.get("hidden", "0") not in OFF


def _is_hidden(run: Any, styles: Any) -> bool:
    """Whether a run is formatted as hidden, or is white with nothing behind it, itself or by a style."""
    formats = list(_formats(run, styles))

    def nearest(name: str) -> Any:
        return next(
            (one for each in formats if (one := each.find(f"{qn('w:rPr')}/{qn(name)}")) is not None), None
        )

    vanish, colour = nearest("w:vanish"), nearest("w:color")
    if vanish is not None and vanish.get(qn("w:val")) not in OFF:
        return True
    if colour is None or colour.get(qn("w:val"), "").upper() != "FFFFFF":
        return False
    story = run.getroottree().getroot()
    fills = (one.get(qn("w:fill"), "auto") for each in (story, *formats) for one in each.iter(qn("w:shd")))
    is_shaded = any(fill.upper() not in ("AUTO", "FFFFFF") for fill in fills)
    return not (is_shaded or _find(story, ".//wp:anchor | .//w:pict | .//w:highlight"))


def _formats(run: Any, styles: Any) -> Iterator[Any]:
    """The run, then each style that formats it, the nearest first."""
    yield run
    by_id = {style.get(qn("w:styleId")): style for style in styles.iterchildren(qn("w:style"))}
    usual = _find(styles, "w:style[@w:type='paragraph' and @w:default='1']/@w:styleId")
    for name in (
        *_find(run, "w:rPr/w:rStyle/@w:val"),
        *(_find(run, "ancestor::w:p[1]/w:pPr/w:pStyle/@w:val") or usual),
        *_find(run, "ancestor::w:tbl[1]/w:tblPr/w:tblStyle/@w:val"),
    ):
        while (style := by_id.pop(name, None)) is not None:  # Each is taken once, which ends a circle.
            yield style
            name = "".join(_find(style, "w:basedOn/@w:val"))


def _freeze_fields(root: Any) -> None:
    """Replaces each field by its result, unless it counts pages or the like."""
    for field in root.iter(qn("w:fldSimple")):
        kind = _kind(field.get(qn("w:instr"), ""))
        if kind in _STALE_FIELDS:
            field[:] = []
        elif kind not in _LIVE_FIELDS:
            field.tag = qn("w:smartTag")
    etree.strip_tags(root, qn("w:smartTag"))
    open_fields: list[list[Any]] = []  # the contents of the runs of each field that has begun
    for part in _find(root, ".//w:r/*[not(self::w:rPr)]"):
        mark = part.get(qn("w:fldCharType"))
        if mark == "begin":
            open_fields.append([])
        for parts in open_fields:
            parts.append(part)
        if mark == "end" and open_fields:
            _freeze(open_fields.pop())
        elif not open_fields and part.tag in (qn("w:instrText"), qn("w:fldChar")):
            remove([part])
    for parts in open_fields:  # never ended
        remove([one for one in parts if one.tag != qn("w:t") and one.getparent() is not None])


def _freeze(parts: list[Any]) -> None:
    parts = [one for one in parts if one.getparent() is not None]
    depth, middle = 0, len(parts) - 1
    for index, part in enumerate(parts):
        mark = part.get(qn("w:fldCharType"))
        depth += {"begin": 1, "end": -1}.get(mark, 0)
        if mark == "separate" and depth == 1:
            middle = index
    kind = _kind("".join(one.text or "" for one in parts[:middle] if one.tag == qn("w:instrText")))
    if kind in _STALE_FIELDS:
        remove(parts[middle + 1 : -1])
    elif kind not in _LIVE_FIELDS:
        remove([*parts[: min(middle + 1, len(parts) - 1)], parts[-1]])


def _kind(instruction: str) -> str:
    word = "".join(instruction.replace("\\", " ").upper().split()[:1])
    return "=" if word.startswith("=") else word
