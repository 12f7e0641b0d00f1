"""Rewrites in plain SVG what only a browser or Inkscape can show, so that every output shows the same."""

import re
from collections.abc import Iterator

from lxml import etree

from specgen.writers.fonts import SANS, metrics
from specgen.writers.svg import SVG

_FUNCTION = re.compile(r"(?<![\w-])(light-dark|var)\(")
_NEW_LINE = ("br", "div", "p", "li", "tr", "h1", "h2", "h3")
_LEADING = 1.25


def repair(root: etree._Element) -> list[str]:
    """Rewrites the drawing in place. Returns what may still differ from the user's screen."""
    _resolve_colours(root)
    differences = []
    if any(map(_has_fixed_strokes, root.iter(f"{SVG}*"))):
        differences.append("lines that keep their width at any zoom may print as black bands, or too faintly")
    differences += [one for label in list(root.iter(f"{SVG}foreignObject")) for one in _replace_html(label)]
    differences += (one for text in list(root.iter(f"{SVG}flowRoot")) for one in _replace_flowed(text))
    for switch in list(root.iter(f"{SVG}switch")):
        # draw.io's "Text is not SVG", for a program that shows no HTML
        if len(switch) and not len(switch[0]) and "Extensibility" in switch[0].get("requiredFeatures", ""):
            switch.clear()
    return differences


def _has_fixed_strokes(element: etree._Element) -> bool:
    """CAD programs write such lines, and the renderer scales their width with the drawing."""
    sheet = element.text if element.tag == f"{SVG}style" else ""
    return "non-scaling-stroke" in f"{element.get('vector-effect')} {element.get('style')} {sheet}"


def _resolve_colours(root: etree._Element) -> None:
    """Takes the light one of two colours, since paper is white, and the value of each CSS variable."""
    sheets = list(root.iter(f"{SVG}style"))
    styles = (*(sheet.text or "" for sheet in sheets), root.get("style", ""))
    variables = dict(reversed(re.findall(r"(--[\w-]+)\s*:\s*([^;}]+)", ";".join(styles))))

    for sheet in sheets:
        sheet.text = _resolved(sheet.text or "", variables)
    for element in root.iter(f"{SVG}*"):
        for name in ("style", "fill", "stroke", "color", "stop-color"):
            if "(" in (value := element.get(name, "")):
                element.set(name, _resolved(value, variables))


def _resolved(css: str, variables: dict[str, str]) -> str:
    for call in reversed(list(_FUNCTION.finditer(css))):  # the innermost first
        depth, comma = 0, 0
        for end in range(call.end(), len(css)):
            depth += {"(": 1, ")": -1}.get(css[end], 0)
            comma = comma or (end if css[end] == "," and not depth else 0)
            if depth < 0:
                first, rest = css[call.end() : comma or end].strip(), css[(comma or end) + 1 : end].strip()
                if call[1] == "var":  # No variable is read within another: they could go round in a circle.
                    first = _resolved(variables[first], {}) if first in variables else rest
                css = css[: call.start()] + first + css[end + 1 :]
                break
    return css


def _replace_html(label: etree._Element) -> Iterator[str]:
    """Puts the words of an HTML label into the plain text beside it, which draw.io cuts short."""
    parent = label.getparent()
    assert parent is not None
    lines = [line for raw in "".join(_html_text(label)).split("\n") if (line := " ".join(raw.split()))]
    spare = label.getnext() if parent.tag == f"{SVG}switch" else None
    parent.remove(label)
    if spare is None:
        if lines or label.find(".//{*}img") is not None:
            yield f"the HTML label '{' '.join(lines)}' is left out"
        return
    if spare.tag != f"{SVG}text" or len(spare) or not lines:
        return
    size, styles = _font_size(spare), " ".join(part.get("style", "") for part in label.iter("{*}*"))
    width = re.search(r"(?<![\w-])width:\s*(\d+(?:\.\d+)?)px", styles)
    room = float(width[1]) if width and "nowrap" not in styles and float(width[1]) > size else float("inf")
    lines = [part for line in lines for part in _wrapped(line, size, room)]
    # The spare text stands where the label is fastened: at its top, its middle or its foot.
    fastened = re.search(r"align-items:[^;]*flex-(start|end)", styles)
    share = {"start": 0.0, "end": 1.0}[fastened[1]] if fastened else 0.5
    top = _number(spare.get("y")) - share * (len(lines) - 1) * _LEADING * size
    spare.text = None
    for index, line in enumerate(lines):
        _add_line(spare, line, _number(spare.get("x")), top + index * _LEADING * size)
    if lines[1:]:
        yield f"the HTML label '{' '.join(lines)}' is set again as plain text"


def _html_text(element: etree._Element) -> Iterator[str]:
    edge = "\n" if str(element.tag).rpartition("}")[2] in _NEW_LINE else ""
    yield edge + (element.text or "").replace("\n", " ")
    for child in element:
        yield from (*_html_text(child), (child.tail or "").replace("\n", " "))
    yield edge


def _replace_flowed(flowed: etree._Element) -> Iterator[str]:
    """Turns Inkscape's flowed text into lines within its rectangle."""
    frame, paragraphs = flowed.find(f"{SVG}flowRegion/{SVG}rect"), list(flowed.iter(f"{SVG}flowPara"))
    texts = [" ".join("".join(map(str, paragraph.itertext())).split()) for paragraph in paragraphs]
    sizes = [_font_size(paragraph) for paragraph in paragraphs]
    flowed.tag, flowed.text, flowed[:] = f"{SVG}g", None, []
    if frame is None:
        if any(texts):
            yield f"the flowed text '{' '.join(texts)}' is left out"
        return
    left, y, room = (_number(frame.get(name)) for name in ("x", "y", "width"))
    for paragraph, text, size in zip(paragraphs, texts, sizes, strict=True):
        style = paragraph.get("style", "")
        anchors = re.findall(r"text-anchor:\s*(\w+)", f"{flowed.get('style', '')};{style}") or [""]
        x = left + room * {"middle": 0.5, "end": 1}.get(anchors[-1], 0)
        element = etree.SubElement(flowed, f"{SVG}text", style=style)
        if transform := frame.get("transform"):
            element.set("transform", transform)
        lines = _wrapped(text, size, room)
        for line in lines:
            _add_line(element, line, x, y + size)
            y += _LEADING * size
        if lines[1:]:
            yield f"the flowed text '{text}' may break at other words"


def _add_line(text: etree._Element, words: str, x: float, y: float) -> None:
    etree.SubElement(text, f"{SVG}tspan", x=f"{x:g}", y=f"{y:g}").text = words


def _wrapped(text: str, size: float, room: float) -> list[str]:
    lines = [""]
    for word in text.split():
        if lines[-1] and metrics(SANS.regular).width(f"{lines[-1]} {word}") * size > room:
            lines.append("")
        lines[-1] = f"{lines[-1]} {word}".lstrip()
    return lines


def _font_size(element: etree._Element) -> float:
    for one in (element, *element.iterancestors()):
        written = f"{one.get('style', '')};font-size:{one.get('font-size', '')}"
        if found := re.search(r"font-size:\s*(\d*\.?\d+)(pt)?", written):
            return float(found[1]) * (4 / 3 if found[2] else 1)
    return 12.0


def _number(text: str | None) -> float:
    found = re.match(r"\s*-?\d*\.?\d+(e-?\d{1,2})?", text or "")
    return float(found[0]) if found else 0.0
