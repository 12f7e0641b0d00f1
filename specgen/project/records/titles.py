"""Takes a series; finds a title for each of its columns, if the rows above it line up with them."""

import re
from collections import Counter
from itertools import zip_longest

from specgen.project.reading.numbers import NUMBER
from specgen.project.reading.separators import BLANKS
from specgen.project.reading.stamps import read_stamp
from specgen.project.reading.tables import Row
from specgen.project.records import vocabulary
from specgen.project.records.blocks import Block
from specgen.project.records.dates.columns import DateColumns
from specgen.project.records.flow_units import unit_named
from specgen.project.records.source import Source, sample_of
from specgen.project.records.vocabulary import DATE_OR_YEAR

SPLIT_NUMBER = (
    "the row has more cells than there are titles, so a comma seems to split a number; save the file with "
    "semicolons between the cells, or with decimal points"
)
_MOST_TITLE_ROWS = 5
_ROW_LABELS = vocabulary.UNIT | vocabulary.PARAMETER | vocabulary.CHANNEL
_LAYOUT = re.compile(r"LAYOUT\((.*?)\)")  # of the ZRXP format
_RULE = re.compile(r"\d+[sdn]|[-=_*+]*")  # a line under the titles, or the USGS's row of widths


def filled_width(cells: list[str]) -> int:
    """The number of cells in a row, without the empty ones at its end."""
    width = len(cells)
    while width and not cells[width - 1]:
        width -= 1
    return width


def add_titles(block: Block, source: Source) -> None:
    """Gives a series its titles, and the times of day if these have a column of their own."""
    titles = _find_titles(block, source)
    width = max(filled_width(row.cells) for row in sample_of(block.rows))
    block.titles, block.spare_titles = titles[:width], titles[width:]
    block.dates = block.dates.with_clock(block.rows, block.titles)
    if block.dates.clock:
        block.seconds = list(map(block.dates.seconds, block.rows))


def _find_titles(block: Block, source: Source) -> list[str]:
    """The titles of the columns, or none. Titles over two rows, such as name and unit, are joined."""
    sample = sample_of(block.rows)
    dates = block.dates.with_clock(block.rows, [])
    numbers = Counter(at for row in sample for at, cell in enumerate(row.cells) if NUMBER.fullmatch(cell))
    needed = max((at + 1 for at, count in numbers.items() if count > 0.05 * len(sample)), default=0)
    if layout := next(filter(None, map(_LAYOUT.search, block.heading_lines)), None):
        return [name.strip() for name in re.split("[, ]+", layout[1])]
    lines: dict[int, list[str]] = {}  # the rows that line up with the columns, from the lowest up
    for row in reversed(block.heading[-_MOST_TITLE_ROWS - 2 :]):
        cells = _cells(row, source)
        if all(map(_RULE.fullmatch, cells)):
            continue
        fitted = _fitted(cells, dates, block.usual_width, needed, source.table.separator == BLANKS)
        if fitted is not None:
            lines[row.line] = fitted
        elif lines or not row.is_comment:
            _refuse_split_decimals(cells, sample, dates, source)
            break
    rows = _title_rows(list(lines.values())[:_MOST_TITLE_ROWS], dates.columns[0])
    block.title_lines = set(list(lines)[: len(rows)])
    titles = (" ".join(dict.fromkeys(filter(None, parts))) for parts in zip_longest(*rows))
    return [_described(title, block) for title in titles]


def _cells(row: Row, source: Source) -> list[str]:
    """The cells of a row of titles. Where blanks part them, a unit stays with the word before it."""
    cells = [row.cells[0].lstrip("# "), *row.cells[1:]]
    if source.table.separator != BLANKS:
        return cells
    words: list[str] = []
    for cell in filter(None, cells):
        if words and (_has_open_bracket(words[-1]) or cell[0] in "([" or unit_named(cell)):
            words[-1] += f" {cell}"
        else:
            words.append(cell)
    return words


def _has_open_bracket(text: str) -> bool:
    return text.count("(") + text.count("[") > text.count(")") + text.count("]")


def _spread(upper: list[str], lower: list[str]) -> list[str]:
    """Repeats the title of a merged cell, which stands only above the first of its columns."""
    spread: list[str] = []
    for title, below in zip_longest(upper, lower, fillvalue=""):
        is_merged = not title and below and spread and not DATE_OR_YEAR.found_in(spread[-1])
        spread.append(spread[-1] if is_merged else title)
    return spread


def _fitted(cells: list[str], dates: DateColumns, width: int, needed: int, blanks: bool) -> list[str] | None:
    """A row as titles, or None. Mends a time with no title or no column, and untitled row numbers."""
    first = min(dates.columns)
    if (
        filled_width(cells) < 2
        or (cells[0].endswith(":") and not _is_labelled(cells, first))
        or (first < len(cells) and NUMBER.fullmatch(cells[first]))
    ):
        return None
    date = next((at for at, cell in enumerate(cells) if DATE_OR_YEAR.found_in(cell)), None)
    if len(cells) == width == first + 1 and not cells[first]:  # The last column has dates, and no title.
        return cells
    if date is not None and len(cells) != width and len(dates.columns) == 1:
        timed = vocabulary.TIME.found_in(*cells[date + 1 : date + 2])
        if dates.clock and dates.clock[0] == first + 1 and not timed:
            cells = [*cells[: date + 1], *("time" for _column in dates.clock), *cells[date + 1 :]]
        elif timed and not dates.clock:
            cells = [*cells[: date + 1], *cells[date + 2 :]]
        if len(cells) + first - date == width:
            cells = [""] * (first - date) + cells[max(0, date - first) :]
    on_date = any(at < len(cells) and DATE_OR_YEAR.found_in(cells[at]) for at in dates.columns)
    if len(cells) == width:
        return cells if on_date or date is None else None
    if blanks:  # Only a last column of flags may be empty without shifting the others.
        return cells if on_date and len(cells) == width + 1 and vocabulary.CODE.found_in(cells[-1]) else None
    are_units = date is None and not "".join(cells[first : first + 1])
    return (
        cells if are_units or (len(cells) >= needed and (on_date or filled_width(cells) == width)) else None
    )


def _title_rows(rows: list[list[str]], date: int) -> list[list[str]]:
    """Takes the rows above the table from the lowest up; returns those that are titles, from the top down.

    The row that titles the dates is the main one, and all below it belong to it, as a logger's units do.
    A row above belongs to it if its cell over the dates is empty, or labels it as one of units or sensors.
    """
    corners = ["".join(cells[date : date + 1]) for cells in rows]
    named = (
        at
        for at, corner in enumerate(corners)
        if DATE_OR_YEAR.found_in(corner) and "yy" not in corner.lower()
    )
    main = next(named, 0)
    if main and any(map(read_stamp, rows[main])):  # as in `Start date, 2003-01-01`
        main = 0
    count = main + 1
    while count < len(rows) and (not corners[count] or _is_labelled(rows[count], date)):
        count += 1
    for at in range(max(1, main), count):
        rows[at] = _spread(rows[at], rows[at - 1])
    return rows[:count][::-1]


def _is_labelled(cells: list[str], date: int) -> bool:
    """Whether a row gives the unit, quantity or sensor of several columns, and says so above the dates."""
    return _ROW_LABELS.found_in(*cells[date : date + 1]) and sum(map(bool, cells)) > 2


def _refuse_split_decimals(titles: list[str], sample: list[Row], dates: DateColumns, source: Source) -> None:
    after = max(dates.columns) + 1
    if source.table.separator != "," or not DATE_OR_YEAR.found_in(*titles):
        return
    wider = [row for row in sample if filled_width(row.cells) > len(titles)]
    if wider and all(
        "." not in "".join(row.cells[after:]) and row.cell(after + 1).isdecimal() for row in wider
    ):
        source.line_fault(wider[0].line, SPLIT_NUMBER)
        raise source.refusal()


def _described(title: str, block: Block) -> str:
    """A title of USGS codes, with the words by which the preamble explains them."""
    codes = title.split("_")
    if len(codes) < 2 or not all(code.isdecimal() for code in codes):
        return title
    for line in block.heading_lines:
        words = line.lstrip("# ").split()
        if sorted(words[: len(codes)]) == sorted(codes):
            return f"{title} {' '.join(words[len(codes) :])}"
    return title
