"""The typefaces of the documents, and how wide a text is in them."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from specgen.core.resources import TEMPLATES


@dataclass(frozen=True)
class Typeface:
    name: str  # what Word is asked for
    regular: Path
    bold: Path
    italic: Path
    bold_italic: Path

    @property
    def files(self) -> tuple[Path, ...]:
        """The files of its four faces."""
        return self.regular, self.bold, self.italic, self.bold_italic

    def file(self, *, bold: bool = False, italic: bool = False) -> Path:
        """The file of one face."""
        return (self.regular, self.italic, self.bold, self.bold_italic)[2 * bold + italic]


def _shipped(name: str, family: str) -> Typeface:
    styles = ("Regular", "Bold", "Italic", "BoldItalic")
    return Typeface(name, *(TEMPLATES / "fonts" / f"Specgen{family}-{style}.ttf" for style in styles))


# Each has the widths of the font that Word is asked for, so lines break alike in both formats.
SANS = _shipped("Arial", "Sans")
SERIF = _shipped("Times New Roman", "Serif")
MONO = Typeface("Courier New", *[TEMPLATES / "fonts" / "SpecgenMono-Regular.ttf"] * 4)
_STAND_INS = {
    **dict.fromkeys(("arial", "helvetica", "liberation sans", "sans", "sans-serif"), SANS),
    **dict.fromkeys(("times new roman", "times", "liberation serif", "serif"), SERIF),
}
_NO_EMBEDDING = 0x0002


def spare_font() -> Path:
    """DejaVu Sans, which comes with matplotlib and has most of the signs that other fonts lack."""
    package = find_spec("matplotlib")
    assert package and package.origin
    return Path(package.origin).parent / "mpl-data" / "fonts" / "ttf" / "DejaVuSans.ttf"


@dataclass(frozen=True)
class _Face:
    path: Path
    family: str
    bold: bool
    italic: bool
    oddness: int  # how far its weight and width are from a plain regular or bold


def _read_face(path: Path) -> _Face:
    from fontTools.ttLib import TTFont

    try:
        with path.open("rb") as file:
            font = TTFont(file, lazy=True)
            family, table = font["name"].getDebugName(1), font["OS/2"]
            whole = all(tag in font for tag in ("cmap", "hmtx", "head"))
    except Exception:  # fontTools raises whatever the damage happens to cause.
        whole = False
    if not whole or not family:
        raise ValueError(f"{path.name} is not a font; name a TTF or OTF file")
    if table.fsType & 0x000F == _NO_EMBEDDING:
        raise ValueError(f"the licence of {path.name} forbids embedding it in a PDF; choose another font")
    bold = table.usWeightClass >= 600
    oddness = abs(table.usWeightClass - (700 if bold else 400)) + 100 * abs(table.usWidthClass - 5)
    return _Face(path, family, bold, bool(table.fsSelection & 1), oddness)


def _typeface_of(faces: list[_Face]) -> Typeface:
    def nearest(bold: bool, italic: bool) -> _Face:
        return min(faces, key=lambda face: (face.italic != italic, face.bold != bold, face.oddness))

    chosen = [nearest(bold, italic) for italic in (False, True) for bold in (False, True)]
    return Typeface(chosen[0].family, *(face.path for face in chosen))


def typeface_from(files: Iterable[Path]) -> Typeface:
    """The typeface in these files. Raises `ValueError` for one that is no font, or may not be embedded."""
    faces = [_read_face(path) for path in files]
    for face in faces:
        try:
            metrics(face.path)
        except Exception:
            raise ValueError(f"{face.path.name} is damaged; name a whole TTF or OTF file") from None
    return _typeface_of(faces)


@cache
def typeface_named(name: str) -> Typeface | None:
    """The installed typeface of this name, or None."""
    if name.lower() in _STAND_INS:
        return _STAND_INS[name.lower()]
    from matplotlib.font_manager import findSystemFonts

    faces = []
    for path in sorted(findSystemFonts()):
        try:
            face = _read_face(Path(path))
        except ValueError:
            continue
        if face.family.lower() == name.lower():
            faces.append(face)
    return _typeface_of(faces) if faces else None


class Metrics(dict[str, float]):
    """The advance of each character, as a share of the font size."""

    def __missing__(self, character: str) -> float:
        return 1.0

    def width(self, text: str) -> float:
        """The width of a text, as a multiple of the font size."""
        return sum(map(self.__getitem__, text))


def number_glyphs(font: Any) -> None:
    """Names the glyphs by number: their own names would take most of the time of reading the font."""
    font.setGlyphOrder(list(map(str, range(font["maxp"].numGlyphs))))


@cache
def metrics(path: Path) -> Metrics:
    """Reads the width of each character of a font. Its keys also tell which characters the font has."""
    from fontTools.ttLib import TTFont

    with path.open("rb") as file:
        font = TTFont(file, lazy=True)
        number_glyphs(font)
        advances, em = font["hmtx"], font["head"].unitsPerEm
        return Metrics({chr(code): advances[name][0] / em for code, name in font.getBestCmap().items()})
