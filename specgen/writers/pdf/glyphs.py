"""Finds a font for every character, since one missing glyph would void PDF/A."""

import unicodedata
from collections.abc import Callable, Iterable
from functools import cache
from pathlib import Path

from specgen.writers.fonts import SANS, Typeface, metrics, number_glyphs, spare_font
from specgen.writers.svg import SVG, parsed, serialised, use_shipped_fonts

_COLOUR_TABLES = ("CBDT", "COLR", "SVG ", "sbix")


class Coverage:
    """Finds fonts for the text that passes through `printable`; `fallbacks` lists the other ones."""

    def __init__(self, typeface: Typeface) -> None:
        self._plain = {*set.intersection(*(set(metrics(face)) for face in typeface.files)), "\n"}
        self._settled: dict[str, str] = {}
        self._borrowed: dict[Path, list[str]] = {}
        self._lost: list[str] = []
        self.fallbacks: dict[Path, str] = {}  # each with a name for its family

    def printable(self, text: str) -> str:
        """The text with a visible code in place of each character that no font has."""
        if self._plain.issuperset(text):
            return text
        return "".join(sign if sign in self._plain else self._settle(sign) for sign in text)

    def printable_chart(self, svg: bytes, *, names_fallbacks: bool = False) -> bytes:
        """A chart in the shipped fonts, with its texts passed through `printable`."""
        for text in (root := parsed(svg)).iter(f"{SVG}text"):
            for part in text.iter():
                part.text, part.tail = (self.printable(words or "") for words in (part.text, part.tail))
        use_shipped_fonts(root, list(self.fallbacks.values()) if names_fallbacks else ())
        return serialised(root)

    def _settle(self, sign: str) -> str:
        if sign not in self._settled:
            self._settled[sign] = self._replacement(sign)
        return self._settled[sign]

    def _replacement(self, sign: str) -> str:
        category = unicodedata.category(sign)
        if category in ("Cc", "Zl", "Zp"):
            return " " if sign.isspace() else ""
        if sign in metrics(SANS.regular):
            return sign
        if category == "Cf" or "VARIATION SELECTOR" in unicodedata.name(sign, ""):
            return ""  # They have no shape of their own.
        font = spare_font() if sign in metrics(spare_font()) else _installed_font_with(sign, self.fallbacks)
        if font is None:
            self._lost.append(sign)
            return f"[U+{ord(sign):04X}]"
        self.fallbacks.setdefault(font, f"Specgen Fallback {len(self.fallbacks)}")
        if font != spare_font():
            self._borrowed.setdefault(font, []).append(sign)
        return sign

    def report(self, warn: Callable[[str], None]) -> None:
        """Warns of characters that were lost, or taken from a font that only this machine may have."""
        for font, signs in self._borrowed.items():
            warn(
                f"The PDF takes {_some(signs)} from the installed font {font.name}, which another machine "
                "may lack; to be sure of them, list a font that has them under documents.font."
            )
        if self._lost:
            warn(
                f"No font has {_some(self._lost)}, so the PDF shows their codes in brackets; "
                "take them out, or install a font that has them in black and white."
            )


def _some(signs: list[str]) -> str:
    return ", ".join(f"{sign} (U+{ord(sign):04X})" for sign in signs[:5]) + (" and more" if signs[5:] else "")


def _installed_font_with(sign: str, in_use: Iterable[Path]) -> Path | None:
    return next((path for path in (*in_use, *_installed()) if ord(sign) in _outlines(path)), None)


@cache
def _installed() -> list[Path]:
    """The installed fonts, the largest first, since they hold the most characters."""
    from matplotlib.font_manager import findSystemFonts

    return sorted(map(Path, findSystemFonts()), key=lambda path: (-path.stat().st_size, path))


@cache
def _outlines(path: Path) -> frozenset[int]:
    """The characters of a font that may be embedded, and is not made of coloured pictures."""
    from fontTools.ttLib import TTFont

    try:
        with path.open("rb") as file:
            font = TTFont(file, lazy=True, fontNumber=0)
            if any(tag in font for tag in _COLOUR_TABLES) or font["OS/2"].fsType & 0x000F == 0x0002:
                return frozenset()
            number_glyphs(font)
            return frozenset(font.getBestCmap())
    except Exception:  # fontTools raises whatever the damage happens to cause.
        return frozenset()
