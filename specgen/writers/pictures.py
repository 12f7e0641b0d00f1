"""Takes a user's PNG, JPEG, SVG or PDF file; returns new pixels that show what the file shows.

No byte of the file itself goes on, so a paper holds neither its metadata nor anything hidden in it.
"""

import base64
import re
from dataclasses import replace
from functools import lru_cache
from pathlib import Path
from urllib.parse import unquote_to_bytes

from lxml import etree

from specgen.documents.tree import Picture
from specgen.writers.drawings.rasters import (
    as_png,
    decoded,
    fingerprint,
    longest_side,
    notices_if_blank,
    read_raster,
    visible,
)
from specgen.writers.drawings.repairs import repair
from specgen.writers.fonts import SANS, metrics, spare_font
from specgen.writers.svg import SVG, parsed, serialised, use_shipped_fonts

_MM_PER_UNIT = {
    "": 25.4 / 96,
    "px": 25.4 / 96,
    "pt": 25.4 / 72,
    "pc": 25.4 / 6,
    "mm": 1,
    "cm": 10,
    "in": 25.4,
}
_LONGEST_SHEET_MM = 750  # twice what an A3 page shows
_PNG, _JPEG = b"\x89PNG", b"\xff\xd8"
_OUTSIDE = re.compile(r"""(?:url\(|@import\s+(?!url\())\s*+['"]?+(?!#|data:)([^'")\s]+)""")


def read_picture(path: Path, page: int | None = None) -> Picture:
    """Reads a picture. Raises `ValueError` for a bad file and `IndexError` for a bad page."""
    try:
        data = path.read_bytes()
    except OSError as error:
        raise ValueError(f"{path.name} cannot be read ({error.strerror}); check the file") from None
    picture = _picture(data, path.name, page)
    if picture.has_true_size and (side := max(picture.width_mm, picture.height_mm)) > _LONGEST_SHEET_MM:
        notice = (
            f"{path.name} is {side:.0f} mm long, and is printed at less than half its size; "
            "send the file itself with the papers if its small lettering matters"
        )
        return replace(picture, notices=(*picture.notices, notice))
    return picture


@lru_cache(maxsize=16)  # --watch reads each drawing again on every save.
def _picture(data: bytes, name: str, page: int | None = None, *, on_paper: bool = True) -> Picture:
    if data.lstrip().startswith(b"%PDF-"):
        from specgen.writers.drawings.pdf_page import read_pdf_page

        return read_pdf_page(data, name, page)
    if page not in (None, 1):
        raise IndexError(f"{name} is not a PDF, and has no further pages; leave out the page")
    read = read_raster if data.startswith((_PNG, _JPEG)) else _vector
    return read(data, name, on_paper=on_paper)


def _vector(data: bytes, name: str, *, on_paper: bool) -> Picture:
    try:
        root = parsed(data)
    except etree.XMLSyntaxError:
        root = etree.Element("none")
    if root.tag != f"{SVG}svg":
        raise ValueError(f"{name} is not a whole PNG, JPEG, SVG or PDF file; save it as one of these")
    differences = repair(root)
    if link := _outside_link(root):
        raise ValueError(f"{name} links to {link}, which is not read; embed that in the drawing")
    width, height = _size_mm(root)
    if not (width > 0 and height > 0):
        raise ValueError(f"{name} has no size; give it a width and a height, or a viewBox")
    inner_name, inner = f"a picture inside {name}", {}
    for image in root.iter(f"{SVG}image"):
        for key, address in image.items():
            if "href" in str(key) and str(address).strip().startswith("data:"):
                inner[image, key] = _embedded(str(address), inner_name)
                image.set(key, _address(inner[image, key]))
    checksum = fingerprint(serialised(root))
    for (image, key), file in inner.items():
        image.set(key, _address(_picture(file, inner_name, on_paper=False).raster))
    letters = {sign for text in root.iter(f"{SVG}text") for sign in "".join(map(str, text.itertext()))}
    unusual = letters - set("\n\t\r") - metrics(SANS.regular).keys()
    if lacking := sorted(unusual and unusual - metrics(spare_font()).keys()):
        differences.append(f"'{''.join(lacking[:5])}' shows only if an installed font has it")
    try:
        drawn = _drawn(root, width, height, installed_fonts=bool(lacking))
    except ValueError as error:
        raise ValueError(f"{name} cannot be drawn ({error}); save it again as plain SVG, or as PNG") from None
    pixels = visible(decoded(drawn, name), on_paper=on_paper)
    notices = list(notices_if_blank(pixels, name))
    if differences:
        more = f", and {len(differences) - 1} more may differ" if differences[1:] else ""
        notices.append(f"in {name}, {differences[0]}{more}; to keep its exact look, export it as PDF")
    return Picture(
        width,
        height,
        raster=as_png(pixels),
        has_true_size=any(_length_mm(root.get(side, "")) for side in ("width", "height")),
        notices=tuple(notices),
        fingerprint=checksum,
    )


def _embedded(address: str, name: str) -> bytes:
    """The file that a `data:` address holds."""
    head, _, body = address.strip().partition(",")
    data = unquote_to_bytes(body)
    try:
        return base64.b64decode(b"".join(data.split()) + b"==") if head.endswith("base64") else data
    except ValueError:
        raise ValueError(f"{name} is damaged; embed it again") from None


def _address(data: bytes) -> str:
    return f"data:image/{'png' if data.startswith(_PNG) else 'jpeg'};base64,{base64.b64encode(data).decode()}"


def _outside_link(root: etree._Element) -> str | None:
    for element in root.iter("{*}*"):
        attributes = {str(name): str(value) for name, value in element.attrib.items()}
        for attribute, value in attributes.items():
            is_source = attribute.endswith("href") and element.tag != f"{SVG}a"
            if is_source and value and not value.strip().startswith(("#", "data:")):
                return value
        styles = [*attributes.values(), (element.text or "") if element.tag == f"{SVG}style" else ""]
        if found := _OUTSIDE.search(" ".join(styles)):
            return found[1]
    return None


def _size_mm(root: etree._Element) -> tuple[float, float]:
    width, height = _length_mm(root.get("width", "")), _length_mm(root.get("height", ""))
    box = [_length_mm(number) for number in re.split(r"[\s,]+", root.get("viewBox", "").strip())[2:]]
    if (width and height) or len(box) != 2 or not all(box):
        return width, height
    scale = width / box[0] or height / box[1] or 1
    return box[0] * scale, box[1] * scale


def _length_mm(text: str) -> float:
    """An SVG length in mm; zero for a percentage, or no length."""
    found = re.fullmatch(r"\s*(\d*\.?\d+(?:e[-+]?\d{1,2})?)\s*([a-z]*)\s*", text, re.IGNORECASE)
    return float(found[1]) * _MM_PER_UNIT.get(found[2].lower(), 0) if found else 0.0


def _drawn(root: etree._Element, width_mm: float, height_mm: float, *, installed_fonts: bool) -> bytes:
    """An SVG as PNG. It is drawn with the shipped fonts, to look the same everywhere."""
    import resvg_py

    use_shipped_fonts(root)
    scale = longest_side(width_mm, height_mm) / max(width_mm, height_mm)
    return resvg_py.svg_to_bytes(
        svg_string=serialised(root).decode(),
        width=max(1, round(width_mm * scale)),
        height=max(1, round(height_mm * scale)),
        dpi=96,
        skip_system_fonts=not installed_fonts,
        font_dirs=[str(SANS.regular.parent)],
        font_files=[str(spare_font())],
        font_family="Specgen Sans",
    )
