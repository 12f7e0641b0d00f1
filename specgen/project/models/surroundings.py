"""What a site may ask beyond the usual: sediment, earthquakes and a weak grid."""

import re
from typing import Annotated

from specgen.project.models.fields import Count, Percent, Section, Shown, Words, key, quantity, within
from specgen.project.reading import units

_GROUND_MOTION = units.Dimension(
    "an acceleration", "0.25 g or 2.5 m/s2", units.ACCELERATION.factors | {"g": 9.81, "%g": 0.0981}
)
_GroundMotion = Annotated[
    float, quantity(_GROUND_MOTION), within(0, 20, "m/s2", above=True), Shown("acceleration")
]
_Swing = Annotated[Percent, within(0.001, 0.5, "%")]

# The words are those of the three languages of the papers.
_SEDIMENT = r"(?:s[eé]diment\w*|silt|sand|solids|sable|geschiebe|schwebstoffe?)"
_DENIAL = re.compile(
    r"(?:none|no|nil|false|nothing|zero|n/?a|not applicable|negligible|clea[rn](?: water)?|aucune?|non|néant"
    r"|rien|négligeable|eau claire|keine?s?|nein|vernachlässigbar|klares wasser|[-–—]"
    r"|0(?:[.,]0+)? ?(?:m?g/l|kg/m[3³]|ppm|%)?"
    rf"|(?:no|free of|without|aucun|sans|pas de|keine?|ohne) {_SEDIMENT}(?: (?:or|ou|oder) {_SEDIMENT})?"
    r"|sediment[ -]?fre[ei])(?: expected| at all| vorhanden)?\s*(?:$|[.,;:(!](?!\d)|[-–—] )"
)
_RESERVATION = re.compile(
    r"\d ?(?:m?g/l|kg/m|ppm)|\b(?:except|but|apart|unless|only|sauf|mais|hormis|au(?:ß|ss)er|aber|nur)\b"
    r"|flood|storm|melt|crue|hochwasser"
)
_HARD = r"(?:quart?z|felds?pa[rt]|granit|garnet|grenat|silica\b|silice|glaci|gletscher|abrasi[vf])"
_NOT_HARD = re.compile(
    rf"\b(?:no|not|non|without|free of|sans|pas de|aucun|kein\w*|ohne|nicht|(?<![.,])0 ?%)[ -]{_HARD}\w*"
    rf"(?: (?:or|nor|ni|ou|oder) {_HARD})?|{_HARD}[ -]?fre[ei]"
)


def denies_sediment(words: str) -> bool:
    """Whether a description says that there is no sediment, as `none` does, and makes no exception."""
    text = words.lower()
    denial = _DENIAL.match(text)
    return bool(denial and not _RESERVATION.search(text, denial.end()))


def names_hard_minerals(words: str) -> bool:
    """Whether a description of sediment names quartz or its like, other than to deny it."""
    return bool(re.search(_HARD, _NOT_HARD.sub("", words.lower())))


class Earthquake(Section):
    acceleration: _GroundMotion | None = key(
        "Horizontal design acceleration", None, example="0.25 g", help="At the foundations of the equipment."
    )
    vertical: _GroundMotion | None = key("Vertical design acceleration", None, example="0.15 g")
    code: Words | None = key("Seismic code", None, help="With the zone and the class of ground.")


class WeakGrid(Section):
    voltage: _Swing | None = key(
        "Variation of the voltage", None, example="15 %", help="Either side of the rated value."
    )
    frequency: _Swing | None = key(
        "Variation of the frequency", None, example="4 %", help="Either side of the rated value."
    )
    outages: Annotated[Count, within(0, 10000)] | None = key("Grid failures a year", None, example="200")
    voltage_step: _Swing | None = key("Maximum voltage step on connecting", None, example="3 %")
