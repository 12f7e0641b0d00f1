"""Takes a returned form; returns where it shows or prints something other than what its cells hold."""

import re
import zipfile
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from xml.etree.ElementTree import Element, fromstring

from specgen.core.messages import _
from specgen.project.models.commerce import currency_code
from specgen.tender.form.annotations import parts_of, quoted, sheets_of
from specgen.tender.form.cells import Cell, bare
from specgen.tender.form.grid import Grid, Row
from specgen.tender.form.margins import margins
from specgen.tender.form.marks import LABEL, REMARK, SECOND, SHARE_ROW, VALUE
from specgen.tender.offer import Alteration

# In a number format: a currency, quoted or escaped text, what only spaces or colours, and a bare sign.
_IN_A_FORMAT = re.compile(r'\[\$([^\]-]*)[^\]]*\]|"([^"]*)"|\\(.)|[_*].|\[[^\]]*\]|General|E[+-]|([^\d#?@])')
_SPELT = {"sfr": "CHF", "fr": "CHF", "euro": "EUR", "euros": "EUR", "us$": "USD"}
_HIDDEN = _("This was hidden, so a printed copy lacks it.")
_MOST_PLACES = 8


@dataclass(frozen=True)
class _Struck:
    """The numbers of the styles and of the shared texts that strike through."""

    styles: set[str]
    texts: set[str]


def appearance(archive: zipfile.ZipFile, grid: Grid) -> Iterator[Alteration]:
    """Reports what makes the signed printout differ from the cells that specgen reads.

    That is words in a number format, hidden or struck content, and a changed header or footer.
    """
    yield from _formats(grid)
    struck = _struck(archive)
    words = " ".join(cell.text for row in grid.rows if not row.parts for cell in row.cells.values())
    words += "".join(f" {row.cell(VALUE).text}" for row in grid.rows if row.parts[1:2] == ("bidder",))
    roots = dict[str, Element]()
    for sheet, part in sheets_of(archive):
        name = sheet.get("name", "")
        if rows := [row for row in grid.rows if row.sheet == name]:
            root = roots[name] = fromstring(archive.read(part))
            if sheet.get("state", "visible") != "visible":
                yield Alteration(name, _HIDDEN)
            yield from _hidden(root, rows)
            yield from _struck_through(root, rows, struck)
    yield from margins(archive, roots, words)


def _formats(grid: Grid) -> Iterator[Alteration]:
    """A number format can put a currency, a unit or any other words beside a figure."""
    offered = (row.cell(VALUE).text for row in grid.rows if row.parts[:2] == ("item", "currency"))
    asked, currencies = next(offered, "") or grid.stamp.get("currency", ""), dict[str, list[Cell]]()
    for row in (row for row in grid.rows if row.parts):
        for cell in (row.cell(VALUE), row.cell(SECOND)):
            if not isinstance(cell.value, int | float):
                continue
            shown, is_amount = _words_of(cell.format), row.is_priced
            if cell.format.startswith(";"):
                yield Alteration(cell.address, _HIDDEN, is_amount)
            elif shown == "%" and row.parts[1] == SHARE_ROW:
                continue
            elif shown and is_amount:
                if asked and not _is_currency(shown, asked):
                    currencies.setdefault(currency_code(shown), []).append(cell)
            elif shown and bare(shown).casefold() not in _units_of(row):
                message = _("The figure shows with the words “{text}”.", text=quoted(shown))
                yield Alteration(cell.address, message)
    for sign, cells in currencies.items():
        message = _("The amounts show as {theirs}, and the form asks for {ours}.", theirs=sign, ours=asked)
        yield Alteration(_places(cell.address for cell in cells), message, True)


def _words_of(number_format: str) -> str:
    """What a format prints beside a positive number."""
    parts = _IN_A_FORMAT.findall(re.split(r';(?=(?:[^"]*"[^"]*")*[^"]*$)', number_format)[0])
    return "".join(map("".join, parts)).strip(" \u00a0\u202f.,'’-–+()/")


def _is_currency(sign: str, asked: str) -> bool:
    code = _SPELT.get(sign.casefold(), currency_code(sign))
    return code == currency_code(asked) or (sign == "$" and asked.endswith("D"))


def _units_of(row: Row) -> set[str]:
    texts = ("%",) if row.kind == "point" else (row.parts[-1], *(cell.text for cell in row.fixed))
    return {bare(text).casefold().strip(".()").replace("³", three) for text in texts for three in "³3"}


def _hidden(root: Element, rows: Sequence[Row]) -> Iterator[Alteration]:
    """A free row or a column that was left empty may be hidden, since it says nothing."""
    numbers = {one.get("r") for one in _every(root, "row") if _is_set(one.get("hidden"))}
    spans = [
        (int(one.get("min", 0)), int(one.get("max", 0)))
        for one in _every(root, "col")
        if _is_set(one.get("hidden"))
    ]
    places, is_amount = list[str](), False
    for row in rows:
        if row.kind == "free" and not any(row.cell(role).text for role in (LABEL, VALUE, REMARK)):
            continue
        own = [cell.address for at, cell in row.cells.items() if any(low <= at <= up for low, up in spans)]
        if own := [row.address] if str(row.number) in numbers else own:
            places, is_amount = [*places, *own], is_amount or row.is_priced
    if places:
        yield Alteration(_places(places), _HIDDEN, is_amount)


def _struck(archive: zipfile.ZipFile) -> _Struck:
    parts = parts_of(archive)
    styles, texts = (
        fromstring(archive.read(parts[kind])) if kind in parts else Element("")
        for kind in ("styles", "sharedStrings")
    )

    def striking(elements: Iterable[Element]) -> set[str]:
        return {str(at) for at, one in enumerate(elements) if _strikes(one)}

    fonts = striking(styles.iterfind("{*}fonts/{*}font"))
    formats = enumerate(styles.iterfind("{*}cellXfs/{*}xf"))
    return _Struck({str(at) for at, one in formats if one.get("fontId") in fonts}, striking(texts))


def _struck_through(root: Element, rows: Sequence[Row], struck: _Struck) -> Iterator[Alteration]:
    addresses = {
        f"{rows[0].sheet}!{one.get('r')}"
        for one in _every(root, "c")
        if one.get("s") in struck.styles
        or (one.get("t") == "s" and one.findtext("{*}v") in struck.texts)
        or (one.get("t") == "inlineStr" and _strikes(one))
    }
    for row in rows if addresses else ():
        if cells := [cell for cell in row.cells.values() if cell.address in addresses]:
            text = quoted("; ".join(cell.text for cell in cells))
            message = _("This was struck through, in whole or in part: “{text}”", text=text)
            yield Alteration(_places(cell.address for cell in cells), message, row.is_priced)


def _strikes(element: Element) -> bool:
    return any(_is_set(one.get("val", "1")) for one in _every(element, "strike"))


def _every(element: Element, name: str) -> Iterator[Element]:
    """The elements of this name within one, in its namespace. A search with `{*}` is many times slower."""
    return element.iter(element.tag[: element.tag.find("}") + 1] + name)


def _is_set(value: str | None) -> bool:
    return value in ("1", "true")


def _places(addresses: Iterable[str]) -> str:
    first, *others = addresses
    listed = [first, *(one.rpartition("!")[2] for one in others[:_MOST_PLACES])]
    return ", ".join(listed + ["…"] * (len(others) > _MOST_PLACES))
