"""Takes the SVG of a chart; returns the PDF operators that paint it.

It knows only what matplotlib writes for lines, areas, markers and labels.
Any other chart is left to WeasyPrint.
"""

import math
import re
from collections.abc import Iterator
from typing import Any

from specgen.writers.fonts import SANS, metrics
from specgen.writers.pdf.weasy.overlay import Overlay, rgb
from specgen.writers.svg import SVG, parsed

_HREF = "{http://www.w3.org/1999/xlink}href"
_ATTRIBUTES = {"id", "style", "transform", "clip-path", "d", "x", "y", _HREF}
_INITIAL = {
    "fill": "#000000",
    "stroke": "none",
    "stroke-width": "1",
    "stroke-linecap": "butt",
    "stroke-linejoin": "round",
    "stroke-dasharray": "",
    "stroke-dashoffset": "0",
    **dict.fromkeys(("opacity", "fill-opacity", "stroke-opacity"), "1"),
    **dict.fromkeys(("font-family", "font-size", "font-style", "font-weight", "white-space"), ""),
    "text-anchor": "start",
}
_CAPS, _JOINS = ("butt", "round", "square"), ("miter", "round", "bevel")
_ANCHORS = {"start": 0, "middle": 0.5, "end": 1}
_PAINTS = {(True, True): "B", (True, False): "f", (False, True): "S", (False, False): "n"}
_SEGMENTS = {("M", 2): "m", ("L", 2): "l", ("C", 6): "c", ("z", 0): "h"}


def chart_operators(svg: bytes, left: float, size: tuple[float, float], overlay: Overlay) -> str | None:
    """The operators that paint a chart at this size; None if its SVG holds anything unknown."""
    root = parsed(svg)
    chart = _Chart({element.get("id"): element for element in root.iterfind(".//*[@id]")}, overlay)
    try:
        x, y, width, height = map(float, root.get("viewBox", "").split())
        scale = size[0] / width
        frame = f"{scale:.5f} 0 0 {-scale:.5f} {left - x * scale:.2f} {size[1] + y * scale:.2f} cm"
        parts = (operator for child in root for operator in chart.element(child, _INITIAL))
        return "\n".join((frame, f"{x:.2f} {y:.2f} {width:.2f} {height:.2f} re W n", *parts))
    except (KeyError, ValueError):
        return None


class _Chart:
    """Turns a chart's SVG into PDF operators. Raises `KeyError` or `ValueError` for what is unknown."""

    def __init__(self, named: dict[Any, Any], overlay: Overlay) -> None:
        self.named, self.overlay = named, overlay

    def element(self, element: Any, inherited: dict[str, str]) -> Iterator[str]:
        kind = element.tag.removeprefix(SVG)
        if kind == "defs":
            return
        own = dict(re.findall(r"([\w-]+)\s*:\s*([^;]+)", element.get("style", "")))
        if own.keys() - _INITIAL.keys() or set(element.keys()) - _ATTRIBUTES:
            raise KeyError(kind)
        look = inherited | own
        if "opacity" in own:
            look["opacity"] = str(float(own["opacity"]) * float(inherited["opacity"]))
        x, y = float(element.get("x", 0)), float(element.get("y", 0))
        yield "q"
        yield from _transforms(element.get("transform", ""))
        if clip := element.get("clip-path"):
            (box,) = self.named[clip.removeprefix("url(#").removesuffix(")")]
            yield (
                " ".join(f"{float(box.attrib[side]):.2f}" for side in ("x", "y", "width", "height"))
                + " re W n"
            )
        if kind == "use":
            yield f"1 0 0 1 {x:.2f} {y:.2f} cm"
            yield from self.element(self.named[element.attrib[_HREF][1:]], look)
        elif kind == "path":
            yield from self._path(element.get("d", ""), look)
        elif kind in ("text", "tspan"):
            yield from self._text(element.text or "", x, y, look)
        elif kind != "g":
            raise KeyError(kind)
        for child in element:
            yield from self.element(child, look)
        yield "Q"

    def _colours(self, look: dict[str, str]) -> Iterator[str]:
        for part, operator in (("fill", "rg"), ("stroke", "RG")):
            if look[part] != "none":
                yield f"{rgb(look[part])} {operator}"
        fill, stroke = (
            float(look["opacity"]) * float(look[f"{part}-opacity"]) for part in ("fill", "stroke")
        )
        if min(fill, stroke) < 1:
            yield self.overlay.opacity(round(fill, 3), round(stroke, 3))

    def _path(self, outline: str, look: dict[str, str]) -> Iterator[str]:
        segments = [
            (letter, numbers.split()) for letter, numbers in re.findall("([A-Za-z])([^A-Za-z]*)", outline)
        ]
        if not segments:
            return
        yield from self._colours(look)
        width = float(look["stroke-width"])
        is_stroked = look["stroke"] != "none" and width > 0
        if is_stroked:
            dashes = " ".join(
                f"{float(dash):.2f}" for dash in look["stroke-dasharray"].replace(",", " ").split()
            )
            yield f"{width:.2f} w [{dashes}] {float(look['stroke-dashoffset']):.2f} d"
            yield f"{_CAPS.index(look['stroke-linecap'])} J {_JOINS.index(look['stroke-linejoin'])} j"
        yield " ".join(
            f"{' '.join(numbers)} {_SEGMENTS[letter, len(numbers)]}" for letter, numbers in segments
        )
        yield _PAINTS[look["fill"] != "none", is_stroked]

    def _text(self, text: str, x: float, y: float, look: dict[str, str]) -> Iterator[str]:
        if not text:
            return
        is_bold = look["font-weight"] in ("bold", "600", "700")
        font = SANS.file(bold=is_bold, italic=look["font-style"] in ("italic", "oblique"))
        if not look["font-family"].startswith("'Specgen Sans'") or not set(text) <= metrics(font).keys():
            raise KeyError(text)
        size = float(look["font-size"].removesuffix("px"))
        start = x - _ANCHORS[look["text-anchor"]] * metrics(font).width(text) * size
        yield from self._colours(look)
        yield self.overlay.text(text, font, size, start, y, y_down=True)


def _transforms(text: str) -> Iterator[str]:
    for name, arguments in re.findall(r"(\w+)\(([^)]*)\)", text):
        match name, [float(number) for number in arguments.split()]:
            case "translate", [x, y]:
                yield f"1 0 0 1 {x:.2f} {y:.2f} cm"
            case "rotate", [degrees, *centre]:
                x, y = centre or (0.0, 0.0)
                cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
                matrix = cos, sin, -sin, cos, x - x * cos + y * sin, y - x * sin - y * cos
                yield " ".join(f"{number:.4f}" for number in matrix) + " cm" if degrees else ""
            case _:
                raise KeyError(name)
