"""Takes the text of cells that were copied from a spreadsheet; returns their columns."""

import re
from dataclasses import dataclass
from itertools import takewhile
from pathlib import Path

from specgen.core.errors import InputError
from specgen.core.messages import _
from specgen.project.keys import Key
from specgen.project.reading import units
from specgen.project.reading.numbers import NUMBER
from specgen.project.reading.tables import Row, Table, is_number, split_title, tables_in
from specgen.web.refusals import NotSaved
from specgen.web.shapes import number_and_unit

MAX_ROWS, MAX_COLUMNS = 400, 6
_ONE_VALUE = re.compile(
    r"[-+−]?(?:\d{1,3}(?:[ '’\u00a0\u202f]\d{3})+|\d+)(?:[.,]\d+)? ?(?:[^\W\d][^\s,;]*|%)?"
)
_MAY_BE_A_UNIT = re.compile(r"(?<=[(\[])[^)\]]{1,20}|[\w³]{1,9}/\w{1,9}")
_NO_TABLE = _("The copied cells hold no table of numbers.")
# How a column's title may begin a word, in English, French and German, beside the name of its key.
_TITLES = {
    "flow": r"q\b|discharge|d[ée]bit|\w*fluss|wassermenge",
    "days": r"day|jour|tage",
    "exceedance": r"exceed|d[ée]pass|fr[ée]quen|[üu]e?berschr|probab|percent|p\b",
    "level": r"elevation|stage|niveau|cote|pegel|wasserst|\w*spiegel|z\b",
    "headwater": r"level|niveau|oberwasser|\w*spiegel",
    "months": r"month|season|mois|saison|monat|jahreszeit",
    "head": r"h\b|chute|fallh",
    "value": r"effici|eta\b|η|rendement|wirkung",
    "efficiency": r"eta\b|η|rendement|wirkung",
    "time": r"t\b|temps|zeit",
    "opening": r"ouverture|öffnung",
    "weight": r"poids|pond|gewicht",
    "cost": r"co[uû]t|kosten|pri[cx]|preis",
}


@dataclass(frozen=True)
class Column:
    """One column of the copied cells. Its numbers have a decimal point, and keep any unit of their own."""

    title: str  # in lower case
    unit: str  # that the title names
    cells: list[str]

    def with_units(self, shown: str) -> list[str]:
        """The cells for a key. `shown` is the unit beside its field, and is empty if the key takes none."""
        unit = shown and (self.unit or shown)
        return [f"{one} {unit}".strip() if NUMBER.fullmatch(one) else one for one in self.cells]

    def fit(self, name: str, key: Key) -> int:
        """How much the title and the unit speak for this key. A unit that it cannot take rules it out."""
        score = bool(
            re.search(rf"\b(?:{name}|{_TITLES.get(name, name)})", f"{self.title} {self.unit.lower()}")
        )
        if not units.is_unit(number_and_unit(self.cells[0])[1] or self.unit):
            return score
        return score + 1 if any(key.accepts(one) for one in self.with_units(self.unit)[:3]) else -9


def columns_of(text: str) -> list[Column]:
    """The columns that hold anything. The rows above the first number are their titles and units.

    Raises `NotSaved` if the text is no table of numbers, or is too large.
    """
    table = _table_of(text)
    rows = [row for row in table.rows if not row.is_total and not row.is_comment]
    head = list(takewhile(lambda row: not any(map(is_number, row.cells)), rows))
    body = rows[len(head) :]
    filled = sorted({at for row in body for at, cell in enumerate(row.cells) if cell})
    if not filled or (len(filled) > MAX_COLUMNS and len(body) > 1):
        raise NotSaved(_NO_TABLE)
    # A heading over the whole table names no column.
    head = [row for row in head if sum(map(bool, row.cells)) > 1 or len(filled) == 1]
    return [
        Column(
            *_title_and_unit([row.cell(at) for row in head]), [_plain(row.cell(at), table) for row in body]
        )
        for at in filled
    ]


def _table_of(text: str) -> Table:
    """A spreadsheet parts its cells by tabs, so a comma in a single column of it is a decimal mark."""
    lines = [line.strip() for line in text.splitlines() if line.strip()]
    if len(lines) > MAX_ROWS:
        raise NotSaved(
            _("A table takes up to {count} pasted rows. Drop a river record as a file.", count=MAX_ROWS)
        )
    if "\t" not in text and all(
        _ONE_VALUE.fullmatch(line) for line in lines if re.search(r"(?<!\w)\d", line)
    ):
        return Table(Path(), [Row(at, [line]) for at, line in enumerate(lines, 1)], "\t")
    try:
        return tables_in(("sep=\t\n" * ("\t" in text) + text).encode(), Path())[0]
    except InputError:
        raise NotSaved(_NO_TABLE) from None


def _title_and_unit(cells: list[str]) -> tuple[str, str]:
    """The unit stands in brackets, or is the last word, as in `Q in l/s` or in a row of its own."""
    text = " ".join(cells).strip()
    (title, unit), last = split_title(text), text.rpartition(" ")[2]
    is_unit = "/" in last or (units.is_unit(last) and not last.isupper())  # H and T are symbols
    inner = next(filter(units.is_unit, _MAY_BE_A_UNIT.findall(text)), "")  # as in `Flow (l/s) measured`
    return title or unit, unit or (last if is_unit else inner)


def _plain(cell: str, table: Table) -> str:
    """A cell whose number reads the same without the others, as `2,150` does not."""
    if not (number := NUMBER.match(cell)):
        return cell
    try:
        return f"{table.number(number[0]):.15g} {cell[number.end() :].strip()}".strip()
    except ValueError:
        text = _(
            "It is not clear what {number} means. Copy it without a mark for thousands.", number=number[0]
        )
        raise NotSaved(text) from None
