"""All raw XML is made here: text is escaped, and properties come out in the order of the schema."""

import re
from collections.abc import Iterable, Mapping
from typing import Any
from xml.sax.saxutils import escape

from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls

OFF = ("0", "false", "off")  # the values that switch a property off
_NAMESPACES = nsdecls("w", "m", "r", "wp", "a", "pic")
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_ORDERS = {
    "pPr": "pStyle keepNext keepLines pageBreakBefore framePr widowControl numPr suppressLineNumbers pBdr "
    "shd tabs suppressAutoHyphens kinsoku wordWrap overflowPunct topLinePunct autoSpaceDE autoSpaceDN bidi "
    "adjustRightInd snapToGrid spacing ind contextualSpacing mirrorIndents suppressOverlap jc textDirection "
    "textAlignment textboxTightWrap outlineLvl divId cnfStyle rPr sectPr pPrChange",
    "rPr": "rStyle rFonts b bCs i iCs caps smallCaps strike dstrike outline shadow emboss imprint noProof "
    "snapToGrid vanish webHidden color spacing w kern position sz szCs highlight u effect bdr shd fitText "
    "vertAlign rtl cs em lang eastAsianLayout specVanish oMath",
    "tblPr": "tblStyle tblW jc tblInd tblBorders tblLayout tblCellMar tblLook",
    "trPr": "cantSplit trHeight tblHeader",
    "tcPr": "tcW gridSpan tcBorders shd tcMar vAlign",
    "style": "name aliases basedOn next link autoRedefine hidden uiPriority semiHidden unhideWhenUsed "
    "qFormat locked personal personalCompose personalReply rsid pPr rPr tblPr trPr tcPr tblStylePr",
    "sectPr": "headerReference footerReference footnotePr endnotePr type pgSz pgMar paperSrc pgBorders "
    "lnNumType pgNumType cols formProt vAlign noEndnote titlePg textDirection bidi rtlGutter docGrid",
}
_RANKS = {
    parent: {name: rank for rank, name in enumerate(names.split())} for parent, names in _ORDERS.items()
}
_NAME = re.compile(r"<\w+:(\w+)")


def tag(name: str, *children: str, attributes: Mapping[str, object] | None = None) -> str:
    """An XML element. Its children are XML; a user's text comes through `escaped`."""
    pairs = "".join(f' {key}="{escaped(str(value))}"' for key, value in (attributes or {}).items())
    return f"<{name}{pairs}>{''.join(children)}</{name}>" if any(children) else f"<{name}{pairs}/>"


def w(name: str, /, *children: str, **attributes: object) -> str:
    """An element of Word's namespace. Properties are put in the schema's order, and left out if empty."""
    if ranks := _RANKS.get(name):
        children = tuple(sorted(filter(None, children), key=lambda child: ranks[_first_name(child)]))
        if not children and not attributes:
            return ""
    return tag(f"w:{name}", *children, attributes={f"w:{key}": value for key, value in attributes.items()})


def m(name: str, /, *children: str, **attributes: object) -> str:
    """An element of the namespace of Office Math."""
    return tag(f"m:{name}", *children, attributes={f"m:{key}": value for key, value in attributes.items()})


def _first_name(xml: str) -> str:
    found = _NAME.match(xml)
    assert found
    return found[1]


def escaped(text: str) -> str:
    """A text made safe for XML, without the characters that XML forbids."""
    return text if text.isalnum() else escape(_NOT_XML.sub("", text), {'"': "&quot;"})


def characters(name: str, text: str) -> str:
    """An element that holds text and keeps its spaces."""
    return tag(name, escaped(text), attributes={"xml:space": "preserve"})


def twips(points: float) -> int:
    """A length in twentieths of a point, which is Word's unit."""
    return round(20 * points)


def font_size(points: float) -> tuple[str, str]:
    """The properties that set the size of a run, for plain and for complex scripts."""
    return w("sz", val=round(2 * points)), w("szCs", val=round(2 * points))


def font_named(name: str) -> str:
    """The property that sets the font of a run."""
    return w("rFonts", ascii=name, hAnsi=name, cs=name)


def colour(value: str) -> str:
    """The property that sets the colour of a run, from `#RRGGBB`."""
    return w("color", val=value[1:])


def border(side: str, points: float, value: str, space: float = 0) -> str:
    """A plain line of this thickness and colour along one side."""
    return w(side, val="single", sz=round(8 * points), space=round(space), color=value[1:])


def shading(value: str) -> str:
    """The property that fills a cell or a run with a colour."""
    return w("shd", val="clear", color="auto", fill=value[1:])


def elements(xml: str) -> list[Any]:
    """Parses a piece of our XML into elements that python-docx can hold."""
    return list(parse_xml(f"<w:body {_NAMESPACES}>{xml}</w:body>"))


def part(xml: str) -> bytes:
    """A whole file of the package."""
    declared = re.sub(r"^<[\w:]+", lambda start: f"{start[0]} {_NAMESPACES}", xml, count=1)
    return f'<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n{declared}'.encode()


def put(parent: Any, xml: str) -> None:
    """Give an existing element a property, in place of the one that it had."""
    (child,) = elements(xml)
    remove(parent.findall(child.tag))
    ranks = _RANKS[name_of(parent)]
    later = (other for other in parent if ranks.get(name_of(other), len(ranks)) > ranks[name_of(child)])
    follower = next(later, None)
    parent.insert(len(parent) if follower is None else parent.index(follower), child)


def remove(found: Iterable[Any]) -> None:
    """Takes these elements out of their parents."""
    for element in list(found):
        element.getparent().remove(element)


def name_of(element: Any) -> str:
    """Returns the name of an element without its namespace."""
    return str(element.tag).rpartition("}")[2]
