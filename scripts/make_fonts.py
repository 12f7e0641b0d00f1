"""Cuts the shipped fonts out of Liberation 2: python scripts/make_fonts.py FOLDER_WITH_THE_TTF_FILES

Every PDF subsets its fonts again, in a time that grows with their size, so they lose their hinting and
the scripts that specgen does not set. The licence asks that a changed font carry another name.
"""

import sys
from pathlib import Path

from fontTools import subset
from fontTools.pens.transformPen import TransformPen
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib import TTFont

TARGET = Path(__file__).resolve().parent.parent / "templates" / "fonts"
STYLES = ("Regular", "Bold", "Italic", "BoldItalic")
FACES = {"Sans": STYLES, "Serif": STYLES, "Mono": ("Regular",)}
CHARACTERS = subset.parse_unicodes(
    "20-7E,A0-17F,18F,192,1A0-1A1,1AF-1B0,218-21B,259,2BB-2BC,2C6-2C7,2D8-2DD,300-30C,323,327-328,"
    "384-3CE,3D1,3D5,400-45F,490-491,1E9E,2000-206F,2070-208E,20AC,2113,2116,2122,2126,2190-2195,"
    "2200-22FF,25A0-25A1,25CB,25CF,FFFD"
)
NAME_IDS = (1, 3, 4, 6)  # family, identifier, full name, PostScript name


def cut(source: Path, target: Path) -> None:
    font = TTFont(source, recalcTimestamp=False)
    options = subset.Options(hinting=False, legacy_kern=True, name_IDs=[0, 2, 5, 13, 14, *NAME_IDS])
    options.notdef_outline = True
    options.drop_tables += [
        "FFTM",
        "gasp",
        "GPOS",
        "GSUB",
        "GDEF",
    ]  # The old kern table is far quicker to cut.
    subsetter = subset.Subsetter(options)
    subsetter.populate(unicodes=CHARACTERS)
    subsetter.subset(font)
    complete(font)
    for record in font["name"].names:
        if record.nameID in NAME_IDS:
            record.string = record.toUnicode().replace("Liberation", "Specgen")
    font.save(target)


def complete(font: TTFont) -> None:
    """Add the non-breaking hyphen and the superscript minus, which Liberation lacks."""
    names = font.getBestCmap()
    height = font["head"].unitsPerEm
    for code, model, scale, rise in ((0x2011, "-", 1, 0), (0x207B, "−", 0.6, 0.33)):
        if code in names:
            continue
        name, original = f"uni{code:04X}", names[ord(model)]
        glyphs = font.getGlyphSet()
        pen = TTGlyphPen(glyphs)
        glyphs[original].draw(TransformPen(pen, (scale, 0, 0, scale, 0, round(rise * height))))
        font["glyf"][name] = pen.glyph()
        font.setGlyphOrder(font["glyf"].glyphOrder)
        font["hmtx"][name] = tuple(round(scale * value) for value in font["hmtx"][original])
        for table in font["cmap"].tables:
            if table.isUnicode():
                table.cmap[code] = name


if __name__ == "__main__":
    for family, styles in FACES.items():
        for style in styles:
            name = f"{family}-{style}.ttf"
            cut(Path(sys.argv[1]) / f"Liberation{name}", TARGET / f"Specgen{name}")
