"""Takes the cells of the flow column; returns their numbers, with NaN for a gap."""

import math
import re
from collections import Counter
from itertools import pairwise
from operator import attrgetter

import numpy as np

from specgen.core.maths import Array
from specgen.project.models.record import DecimalMark
from specgen.project.reading.numbers import NUMBER, find_decimal_mark, read_marked_number
from specgen.project.reading.tables import Row, cells_at
from specgen.project.reading.words import folded
from specgen.project.records.flow_units import FlowUnit, unit_named
from specgen.project.records.source import Source

# A flag may stand before or after the number: <0.01, e12, 12.3 B, [12.3], 12.3*.
_FLAGGED = re.compile(rf"(?:[<>~≈≤≥*(\['?]|[eE] ?(?=\d))? ?({NUMBER.pattern}) ?(.{{0,20}})")
_FLAG = re.compile(r"[(\[]?[A-Za-z]?[*#?!+^)\]]*|[A-Za-z]{2,}\.?")
_NO_WATER = ("dry", "zfl", "trocken", "a sec", "sec", "seco", "secco", "asciutto", "no flow")
MISSING = {"m", "missing", "no data", "nodata", "gap", "lucke", "fehlwert", "lacune", "255"}
_USUAL_MARK = re.compile(r"([6-9])\1*(?:[.,](?:\1*|0*))?|9+8(?:[.,]0*)?|(?:[12]|100+|32768)(?:[.,]0*)?")
_NINES = re.compile(r"9{3,}(?:[.,](?:9*0*))?")
_ABSURD = 1e15  # the fill values of NetCDF and of spreadsheets lie above it
_JUMP = 20
_FEWEST_LEVELS = 5  # different negative numbers, which show that a gauge reads below its zero


def digits_of(cell: str) -> str | None:
    """The number in a cell, without its flag or unit."""
    if cell.isascii() and cell.replace(".", "", 1).isdigit():
        return cell
    found = _FLAGGED.fullmatch(cell)
    return found[1] if found and (_FLAG.fullmatch(found[2]) or unit_named(found[2])) else None


def unit_in_cell(cell: str) -> FlowUnit | None:
    """The unit of flow that follows the number in a cell, if there is one."""
    found = _FLAGGED.fullmatch(cell) if cell[-1:].isalpha() else None
    return unit_named(found[2]) if found else None


def common_suffix(cells: list[str]) -> str:
    """The word that follows the number in most of these cells, such as a unit of level. It may be empty."""
    suffixes = Counter(found[2] for found in map(_FLAGGED.fullmatch, cells) if found)
    return next((suffix for suffix, count in suffixes.items() if 2 * count > suffixes.total()), "")


def read_values(
    rows: list[Row],
    column: int,
    beside: list[str],
    source: Source,
    *,
    in_small_unit: bool = False,
    lowest_level: float | None = None,
) -> Array:
    """A column's values, in the file's unit. A cell that is neither a number nor a gap is a fault.

    The numbers `beside` it, in other columns, may show the decimal mark. A negative flow is a gap. For a
    column of levels, which may be negative, `lowest_level` is the lowest that is expected.
    """
    cells = cells_at(rows, column)
    counts = Counter(cells)
    digits = {cell: digits_of(cell) for cell in counts if cell not in source.keys.gaps}
    mark = _decimal_mark(
        [text for text in digits.values() if text and text[0] not in "-−–"], beside, source, in_small_unit
    )
    numbers, problems = dict.fromkeys(counts, math.nan), {}
    for cell, text in digits.items():
        try:
            numbers[cell] = _number(cell, text, mark, source)
        except ValueError as error:
            problems[cell] = str(error)
    for row, cell in zip(rows, cells, strict=True) if problems else ():
        if cell in problems:
            source.line_fault(row.line, problems[cell])
    lines = dict(zip(cells[::-1], map(attrgetter("line"), rows[::-1]), strict=True))  # where each is first
    lowest = 0 if lowest_level is None else _lowest_true_level(numbers, lowest_level)
    _set_marks_aside(numbers, counts, lines, lowest, source)
    values = np.array([numbers[cell] for cell in cells])
    for at in np.flatnonzero(values == 0).tolist():
        # Some exports fill a gap with nil, and say so in the next column.
        if folded(rows[at].cell(column + 1)) in MISSING:
            values[at] = math.nan
    return values


def _decimal_mark(numbers: list[str], beside: list[str], source: Source, in_small_unit: bool) -> str:
    if source.keys.decimal_mark:
        return "," if source.keys.decimal_mark is DecimalMark.COMMA else "."
    numbers = list(source.table.as_typed(numbers))
    mark = find_decimal_mark(numbers, source.table.separator, may_be_large=in_small_unit)
    if mark is None:
        example = next(text for text in numbers if "," in text or "." in text)
        # Other columns can show a decimal comma. They do not show that a point is not in thousands.
        shown = find_decimal_mark(source.table.as_typed(beside))
        if shown == "," and not in_small_unit and not any("." in text for text in numbers):
            return shown
        message = (
            f"has numbers such as {example} that leave the decimal mark open; write decimal_mark: "
            "point or comma"
        )
        raise source.refusal("decimal_mark", message)
    return mark


def _number(cell: str, digits: str | None, mark: str, source: Source) -> float:
    if digits is None:
        if any(map(str.isdigit, cell)) and not cell.startswith("#"):  # #DIV/0! is a gap
            raise ValueError(f"'{cell[:60]}' is not a flow; mend it, or list it under flows.record.gaps")
        return 0.0 if folded(cell) in _NO_WATER else math.nan
    # A workbook's own numbers always come with a point, and so may the mark of a gap.
    has_point = "," not in digits and (not source.table.separator or digits[0] in "-−–")
    return read_marked_number(digits, "." if has_point else mark)


def _lowest_true_level(numbers: dict[str, float], expected: float) -> float:
    """The level under which a number marks a gap. True levels take many values, and a mark stands alone."""
    levels = sorted({number for cell, number in numbers.items() if number < 0 and not _is_usual_mark(cell)})
    if len(levels) < _FEWEST_LEVELS:
        return expected
    # The lowest few may be marks of an unusual kind, so the others say how far down the levels reach.
    low = levels[_FEWEST_LEVELS // 2]
    return min(expected, low - (max(levels[-1], np.nanmedian(list(numbers.values()))) - low))


def _is_usual_mark(cell: str) -> bool:
    return bool(_USUAL_MARK.fullmatch((digits_of(cell) or "").lstrip("-−– ")))


def _set_marks_aside(
    numbers: dict[str, float], counts: Counter[str], lines: dict[str, int], lowest: float, source: Source
) -> None:
    """Turns numbers that stand for a gap into NaN, and warns where that is only likely."""
    listed = {
        float(gap.replace(",", ".")) for gap in source.keys.gaps if re.fullmatch(r"-?\d+([.,]\d+)?", gap)
    }
    odd = [cell for cell, number in numbers.items() if number < lowest and number not in listed]
    if odd := [cell for cell in odd if not _is_usual_mark(cell)]:
        source.add_warning(
            "Negative flows, such as {value} on line {line}, are taken as gaps ({count} in all).",
            value=odd[0],
            line=lines[odd[0]],
            count=sum(counts[cell] for cell in odd),
        )
    for cell, number in numbers.items():
        if number < lowest or number > _ABSURD or number in listed:
            numbers[cell] = math.nan
    rising = sorted((cell for cell, number in numbers.items() if number > 0), key=numbers.__getitem__)
    while len(rising) > 1 and _NINES.fullmatch(rising[-1]):
        cell = rising.pop()
        if numbers[cell] > 3 * numbers[rising[-1]] or (
            counts[cell] > 2 and numbers[cell] > 1.2 * numbers[rising[-1]]
        ):
            numbers[cell] = math.nan
            source.add_warning(
                "The value {value}, first on line {line}, is taken as the mark of a gap.",
                value=cell,
                line=lines[cell],
            )
        elif counts[cell] > 2:
            _warn_of_value(cell, lines[cell], source)
        else:
            break
    upper = rising[len(rising) // 4 :]
    if jump := next((high for low, high in pairwise(upper) if numbers[high] > _JUMP * numbers[low]), None):
        _warn_of_value(jump, lines[jump], source)
        source.questioned.add(lines[jump])


def _warn_of_value(cell: str, line: int, source: Source) -> None:
    source.add_warning(
        "The value {value} on line {line} of the record stands out from the others, and is taken as a flow. "
        "If it marks a gap, list it under flows.record.gaps; if the unit changes there, mend the file.",
        value=cell,
        line=line,
    )
