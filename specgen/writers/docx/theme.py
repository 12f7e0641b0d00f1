"""The theme, which offers the house colour and font in Word's menus."""

from specgen.writers.docx.markup import tag
from specgen.writers.style import ALERT, GREY, HIGHLIGHT, INK, RULE, Style


def _a(name: str, /, *children: str, **attributes: object) -> str:
    return tag(f"a:{name}", *children, attributes=attributes)


def theme(style: Style) -> str:
    """The XML of a theme with the style's colours and typeface."""
    accents = style.colour, style.text_colour, GREY, RULE, ALERT, HIGHLIGHT
    colours = {"dk1": INK, "lt1": "#FFFFFF", "dk2": style.text_colour, "lt2": style.tint}
    colours |= {f"accent{number}": colour for number, colour in enumerate(accents, 1)}
    colours |= {"hlink": style.text_colour, "folHlink": GREY}
    font = _a("latin", typeface=style.typeface.name), _a("ea", typeface=""), _a("cs", typeface="")
    fill = _a("solidFill", _a("schemeClr", val="phClr"))
    # The schema wants three of each.
    formats = (
        _a("fillStyleLst", 3 * fill),
        _a("lnStyleLst", 3 * _a("ln", fill, w=6350)),
        _a("effectStyleLst", 3 * _a("effectStyle", _a("effectLst"))),
        _a("bgFillStyleLst", 3 * fill),
    )
    schemes = (
        _a(
            "clrScheme",
            *(_a(role, _a("srgbClr", val=rgb[1:])) for role, rgb in colours.items()),
            name="House",
        ),
        _a("fontScheme", _a("majorFont", *font), _a("minorFont", *font), name="House"),
        _a("fmtScheme", *formats, name="House"),
    )
    return _a("theme", _a("themeElements", *schemes), name="House")
