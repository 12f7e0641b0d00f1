"""Makes an SVG drawing independent of the fonts that a machine has."""

import re
from collections.abc import Sequence
from typing import Any

from lxml import etree

SVG = "{http://www.w3.org/2000/svg}"
_FAMILY = re.compile(r"font-family\s*:([^;}]*)")
_SHORTHAND = re.compile(r"(?<![\w-])font\s*:([^;}]*?)([\d.]+(?:px|pt|mm|em|%))(?:/\S+)?([^;}]*)")


def parsed(svg: bytes) -> etree._Element:
    """Parses an SVG. Entities inside the file, as Illustrator declares them, are read; no others."""
    internal: Any = "internal"  # lxml's stubs know only a bool here
    parser = etree.XMLParser(resolve_entities=internal, huge_tree=True, remove_comments=True)
    return etree.fromstring(svg, parser)


def serialised(root: etree._Element) -> bytes:
    """The drawing as an SVG file in UTF-8."""
    return etree.tostring(root, encoding="utf-8")


def use_shipped_fonts(root: etree._Element, fallbacks: Sequence[str] = ()) -> None:
    """Replace each font that the drawing names by the nearest shipped one."""

    def nearest(names: str) -> str:
        family = "Serif" if re.search("times|georgia|(?<!sans.)serif", names, re.IGNORECASE) else "Sans"
        family = "Mono" if re.search("mono|courier|consol", names, re.IGNORECASE) else family
        return ",".join(f"'{name}'" for name in (f"Specgen {family}", *fallbacks))

    def spelt_out(found: re.Match[str]) -> str:
        weight = "font-weight:bold;" if re.search("bold|[6-9]00", found[1]) else ""
        slant = "font-style:italic;" if re.search("italic|oblique", found[1]) else ""
        return f"{weight}{slant}font-size:{found[2]};font-family:{found[3]}"

    def restyled(css: str) -> str:
        return _FAMILY.sub(lambda found: f"font-family:{nearest(found[1])}", _SHORTHAND.sub(spelt_out, css))

    root.set("font-family", root.get("font-family", ""))
    for element in root.iter(f"{SVG}*"):
        if (names := element.get("font-family")) is not None:
            element.set("font-family", nearest(names))
        if css := element.get("style"):
            element.set("style", restyled(css))
        if element.tag == f"{SVG}style" and element.text:
            element.text = restyled(element.text)
