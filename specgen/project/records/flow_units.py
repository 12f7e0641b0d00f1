"""The units in which gauges give flows, and how to find them in a title or a preamble."""

import re
from functools import lru_cache
from typing import NamedTuple

from specgen.project.reading import units
from specgen.project.reading.words import folded

_CUBIC_FOOT = 0.3048**3
_DAY = 86400


class FlowUnit(NamedTuple):
    name: str
    factor: float  # to m³/s
    per_area: bool = False  # for each m² of the catchment
    per_month: bool = False  # the factor then gives m³ in the month


# A ³ that was saved badly leaves ? or U+FFFD.
_CUBED = re.compile(r"(m|ft)\s?(?:\^|\*\*|<sup>)?[3?\ufffd](?:</sup>)?")
_PER = re.compile(r"\s?/\s?|[ _](?:per|par|pro|por)[ _]| an? (?=hour|day|second|minute)")
# The spellings below are of a text in which these two are written 3 and /.
_CUBIC_METRE = r"(?:m3|ma3|mc|kbm|cbm|cubic[ _]met(?:er|re)s?+|metres? cubes?+|kubikmeter)"
_LITRE = r"(?:l|lt|lit(?:er|re)s?+)"  # The s of a plural is not that of a second.
_SECOND = r"(?:s|se[ckg]s?|seconde?s?|sekunde)"
_IN_A_SECOND = rf"(?:/{_SECOND}|[ .*·_]?s\^?[-−]1|[_p]?s)"
_IN_AN_HOUR = r"(?:/(?:h|hr|hour|heure|std|stunde|hora)|[ .*·]?h\^?[-−]1)"
_IN_A_DAY = r"(?:/(?:d|day|j|jour|tag|dia)|[ .*·]?d(?:ay)?\^?[-−]1|_d(?:ay)?)"
_IN_A_MONTH = r"/(?:month|mois|monat|mes)"
# A spelling comes before the shorter ones that it contains.
_SPELLINGS = {
    r"l/\(?s[ /.*·]*km\^?2\)?": FlowUnit("l/s/km²", 1e-9, per_area=True),
    r"m3/\(?s[ /.*·]+km\^?2\)?": FlowUnit("m³/s/km²", 1e-6, per_area=True),
    rf"mm{_IN_A_DAY}": FlowUnit("mm/d", 1e-3 / _DAY, per_area=True),
    rf"mm{_IN_A_MONTH}": FlowUnit("mm/month", 1e-3, per_area=True, per_month=True),
    rf"hm3{_IN_A_MONTH}": FlowUnit("hm³/month", 1e6, per_month=True),
    rf"hm3{_IN_A_DAY}": FlowUnit("hm³/d", 1e6 / _DAY),
    rf"(?:ml|megalit(?:er|re)s?){_IN_A_DAY}|mld": FlowUnit("ML/d", 1e3 / _DAY),
    rf"(?:af|ac(?:re)?[ .-]?f(?:ee|oo)?t){_IN_A_DAY}": FlowUnit("acre-ft/d", 43560 * _CUBIC_FOOT / _DAY),
    r"kcfs": FlowUnit("1000 ft³/s", 1e3 * _CUBIC_FOOT),
    rf"(?:ft3|cu\.? ?ft\.?|cubic[ _]f(?:ee|oo)t){_IN_A_SECOND}|cfs|cusecs?": FlowUnit("ft³/s", _CUBIC_FOOT),
    rf"{_CUBIC_METRE}{_IN_A_SECOND}|cumecs?|cms": FlowUnit("m³/s", 1.0),
    rf"{_CUBIC_METRE}{_IN_AN_HOUR}": FlowUnit("m³/h", 1 / 3600),
    rf"{_CUBIC_METRE}/min(?:ute)?": FlowUnit("m³/min", 1 / 60),
    rf"{_CUBIC_METRE}{_IN_A_DAY}": FlowUnit("m³/d", 1 / _DAY),
    rf"{_CUBIC_METRE}{_IN_A_MONTH}": FlowUnit("m³/month", 1.0, per_month=True),
    rf"{_LITRE}/min(?:ute)?": FlowUnit("l/min", 1e-3 / 60),
    rf"{_LITRE}{_IN_AN_HOUR}|lph": FlowUnit("l/h", 1e-3 / 3600),
    rf"{_LITRE}{_IN_A_DAY}|lpd": FlowUnit("l/d", 1e-3 / _DAY),
    rf"{_LITRE}{_IN_A_SECOND}": FlowUnit("l/s", 1e-3),
}
_UNITS = tuple(_SPELLINGS.values())
_ANY = re.compile(rf"(?:(?<![a-z])|(?<=cunit))(?:{'|'.join(f'({one})' for one in _SPELLINGS)})(?![a-z])")
_AREAS = {
    name: units.read_quantity("43560 ft²" if name == "acre" else f"1 {name}", units.AREA)
    for name in ("km²", "mi²", "ha", "acre", "m²")
}
# What follows the unit of a specific runoff; its groups are in the order of the areas.
_OF_AN_AREA = re.compile(
    r"(?:\)?/| je |[*·]|[ .](?=[a-z]+\^?[-−]))(?:(km\^?[-−]?2|sq(?:uare|\.)?[ _]?k(?:m|ilomet\w+))"
    r"|(mi\^?[-−]?2|sq(?:uare|\.)?[ _]?mi(?:les?)?)|(ha(?:\^?[-−]1)?|hectare)|(acre)|(m\^?[-−]?2))(?![a-z\d])"
)
_MULTIPLIED = re.compile(
    r"(?:(?<![\d.,])1[ ,.']?0+|10\^?-?\d|\bx ?0[.,]\d+"
    r"|(?:thousands?|tausend|\btsd|\bmio|\bmil(?:es|l|l?ion[a-z]*|liers?|lones)?)\.?(?: of| de)?)[ x*·]*$"
)
_AFTER_A_NUMBER = re.compile(rf"{_MULTIPLIED.pattern}|(?<![\w.,])\d[\d.,]* ?$")
_TIMES = re.compile(r"\s*[x*×·]\s*\d")
_OF_A_LENGTH = re.compile(r"\)?/(?:k?m|ft|met(?:er|re)|foot)(?![\w^])")  # A flow per width or reach.
_NO_FLOW = re.compile(
    r"(?:[(\[]\s*(?:in |en )?|_|cunit|(?:units?|einheit|unite|enhet|unita|unidad)"
    r"(?:[ _]?(?:symbol|name|of[ _]measure(?:ment)?))?\W+)"
    r"(m|cm|mm|ft|feet|met(?:er|re)s?|°c|degc|m ?u\.? ?[am]\.?|m ?a\.?s\.?l\.?|h?m3|ml|kwh?|%"
    r"|mgd|gpm|t?af|ac(?:re)?[ .-]?f(?:ee|oo)?t|(?:t|tons?|kg|mg|gal|ml|gl|m|mm|ft|h?m3)/[a-z]+)"
    r"\s*(?:[)\]|;]|$)"
)
_LEVEL_UNITS = {
    r"m|м|M(?=[)\]])|[Mm]et(?:er|re)s?|mètres?|m(?:asl|NGF|üM|AOD)": FlowUnit("m", 1.0),
    "cm|CM|см|[Cc]entimet(?:er|re)s?": FlowUnit("cm", 1e-2),
    "mm|мм|[Mm]illimet(?:er|re)s?": FlowUnit("mm", 1e-3),
    "ft|FT|[Ff]eet": FlowUnit("ft", 0.3048),
}
# The unit of a column stands alone: it is not that of a number, nor a part of `m/s` or `hh:mm`.
_LEVEL_UNIT = re.compile(
    rf"(?<![^\W_])(?<!\d )(?<![hHdDyY][:./-])(?:{'|'.join(f'({one})' for one in _LEVEL_UNITS)})"
    r"(?![^\W_]|[/^'’?\ufffd-]|\.[dDyY]|\W+(?!(?:19|20)\d\d\b)\d)"
)


def _uniform(text: str) -> str:
    return _PER.sub("/", _CUBED.sub(r"\g<1>3", folded(text[:2000])))


def _unit_at(found: re.Match[str]) -> tuple[FlowUnit, int]:
    """The matched unit, with the area that may follow it, and the place where it ends."""
    unit = _UNITS[(found.lastindex or 1) - 1]
    area = None if unit.per_area else _OF_AN_AREA.match(found.string, found.end())
    if area is None:
        return unit, found.end()
    name = list(_AREAS)[(area.lastindex or 1) - 1]
    return FlowUnit(f"{unit.name}/{name}", unit.factor / _AREAS[name], True, unit.per_month), area.end()


def units_in(*texts: str, stated: bool = False) -> list[FlowUnit]:
    """Every unit of flow that the texts name; one with a multiplier, `1000 m3/s`, is none.

    `stated` leaves out the unit of a single value, such as that of `mean: 12 m3/s`.
    """
    found = (
        _unit_at(one)[0]
        for text in map(_uniform, texts)
        for one in _ANY.finditer(text)
        if not (_AFTER_A_NUMBER if stated else _MULTIPLIED).search(text[: one.start()][-40:])
        and not _TIMES.match(text, one.end())
        and not _OF_A_LENGTH.match(text, one.end())
    )
    return list(dict.fromkeys(found))


def other_unit_in(text: str) -> str | None:
    """The unit that a text states if it is not one of flow, such as the `cm` of `W [cm]`."""
    found = _NO_FLOW.search(folded(text[:2000]))
    return found[1] if found else None


@lru_cache(maxsize=256)
def unit_named(name: str) -> FlowUnit | None:
    """The unit of flow that the whole of a text names, or None."""
    text = _uniform(name).strip()
    if found := _ANY.match(text):
        unit, end = _unit_at(found)
        if end == len(text):
            return unit
    factor = units.FLOW.factor(name)
    return FlowUnit(name, factor) if factor else None


def level_units_in(*texts: str) -> list[FlowUnit]:
    """The units of level that the texts state, in whatever language. Their factors give metres."""
    without_flows = (text[:2000].replace("CUNIT", " ") for text in texts if not units_in(text))
    found = (one for text in without_flows for one in _LEVEL_UNIT.finditer(text))
    return list(dict.fromkeys(list(_LEVEL_UNITS.values())[(one.lastindex or 1) - 1] for one in found))


def level_unit_named(name: str) -> FlowUnit | None:
    """The unit of level that the whole of a text names, or None."""
    return level_units_in(name.lower())[0] if _LEVEL_UNIT.fullmatch(name.lower()) else None


def check_unit(name: str) -> str:
    """Validates the key `unit`. Raises `ValueError` unless it names a unit of flow or of level."""
    if not unit_named(name) and not level_unit_named(name):
        raise ValueError(
            f"'{name}' is not a unit of flow; write m3/s, l/s, cfs, m3/h, ML/d, mm/d or hm3/month"
        )
    return name
