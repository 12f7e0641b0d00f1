"""The names of the months, in the languages of users and gauging agencies."""

import re

from specgen.project.reading.words import folded

MONTH_WORD = r"[^\W\d_]{3,10}"  # The pattern of a word that may name a month.
_NAMES = (
    "january janvier januar janner jaenner gennaio enero janeiro januari",
    "february fevrier februar feber febbraio febrero fevereiro februari",
    "march mars marz maerz mrz marzo marco maart mrt",
    "april avril aprile abril",
    "may mai maggio mayo maio maj mei",
    "june juin juni giugno junio junho",
    "july juillet juli luglio julio julho",
    "august aout agosto augusti augustus",
    "september septembre settembre septiembre setembro",
    "october octobre oktober ottobre octubre outubro",
    "november novembre noviembre novembro",
    "december decembre dezember dicembre diciembre dezembro desember",
)
_MONTHS = {
    name[:length]: month
    for month, names in enumerate(_NAMES, 1)
    for name in names.split()
    for length in range(3, len(name) + 1)
    if name[:length] != "jui"  # June or July
}


def month_named(name: str) -> int | None:
    """The month, 1 to 12, for a name or its first three letters or more."""
    return _MONTHS.get(folded(name).strip(". "))


def months_in(span: str) -> list[int]:
    """The numbers of the months in `jan`, `1`, or a span such as `oct-mar`."""
    ends = re.split(r"\s*(?:[-–]|\.\.| to )\s*", span.strip())
    months = [int(end) if end.isdecimal() and len(end) < 3 else month_named(end) or 0 for end in ends]
    if len(months) > 2 or not all(1 <= month <= 12 for month in months):
        raise ValueError("is not a month; write jan to dec, or a span such as oct-mar")
    return [(months[0] - 1 + step) % 12 + 1 for step in range((months[-1] - months[0]) % 12 + 1)]
