"""Takes a series; returns a title for each of its columns, if the rows above it line up with them."""

import re
from collections import Counter
from itertools import zip_longest

from specgen.project.reading.numbers import NUMBER
from specgen.project.reading.separators import BLANKS
from specgen.project.reading.tables import Row
from specgen.project.records import vocabulary
from specgen.project.records.blocks import Block
from specgen.project.records.dates.columns import DateColumns
from specgen.project.records.dates.stamps import read_stamp
from specgen.project.records.flow_units import unit_named
from specgen.project.records.source import Source, sample_of

SPLIT_NUMBER = (
    "the row has more cells than there are titles, so a comma seems to split a number; save the file with "
    "semicolons between the cells, or with decimal points"
)
_MOST_TITLE_ROWS = 5
_LAYOUT = re.compile(r"LAYOUT\((.*?)\)")  # of the ZRXP format
_RULE = re.compile(r"\d+[sdn]|[-=_*+]*")  # a line under the titles, or the USGS's row of widths
_BRACKET = re.compile(r"[(\[].*")


def filled_width(cells: list[str]) -> int:
    """The number of cells in a row, without the empty ones at its end."""
    width = len(cells)
    while width and not cells[width - 1]:
        width -= 1
    return width


def find_titles(block: Block, source: Source) -> list[str]:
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


def without_spare(titles: list[str], block: Block) -> tuple[list[str], list[str]]:
    """Parts the titles of filled columns from the remarks in their row, which may name the unit.

    A remark stands to the right of the last filled column, or in the corner above the dates.
    """
    width = max(filled_width(row.cells) for row in sample_of(block.rows))
    corner = [title for title in titles[block.dates.columns[0] :][:1] if not _is_date_title(title)]
    return titles[:width], list(filter(None, corner + titles[width:]))


def _cells(row: Row, source: Source) -> list[str]:
    cells = [row.cells[0].lstrip("# "), *row.cells[1:]]
    if source.table.separator != BLANKS:
        return cells
    words: list[str] = []
    for cell in filter(None, cells):
        is_open = bool(words) and words[-1].count("(") + words[-1].count("[") > len(
            re.findall(r"[)\]]", words[-1])
        )
        if words and (is_open or _BRACKET.fullmatch(cell) or unit_named(cell)):
            words[-1] += f" {cell}"
        else:
            words.append(cell)
    return words


def _spread(upper: list[str], lower: list[str]) -> list[str]:
    """Repeats the title of a merged cell, which stands only above the first of its columns."""
    spread: list[str] = []
    for title, below in zip_longest(upper, lower, fillvalue=""):
        spread.append(title or (spread[-1] if spread and below and not _is_date_title(spread[-1]) else ""))
    return spread


def _is_date_title(title: str) -> bool:
    return vocabulary.DATE.found_in(title) or vocabulary.YEAR.found_in(title)


def _fitted(cells: list[str], dates: DateColumns, width: int, needed: int, blanks: bool) -> list[str] | None:
    """A row as titles, or None. Mends a time with no title or no column, and untitled row numbers."""
    first = min(dates.columns)
    if (
        filled_width(cells) < 2
        or (cells[0].endswith(":") and not _is_labelled(cells, first))
        or (first < len(cells) and NUMBER.fullmatch(cells[first]))
    ):
        return None
    date = next((at for at, cell in enumerate(cells) if _is_date_title(cell)), None)
    if len(cells) == width == first + 1 and not cells[first]:  # The last column has dates, and no title.
        return cells
    if date is not None and len(cells) != width and len(dates.columns) == 1:
        timed = vocabulary.TIME.found_in("".join(cells[date + 1 : date + 2]))
        if dates.clock and dates.clock[0] == first + 1 and not timed:
            cells = [*cells[: date + 1], *("time" for _column in dates.clock), *cells[date + 1 :]]
        elif timed and not dates.clock:
            cells = [*cells[: date + 1], *cells[date + 2 :]]
        if len(cells) + first - date == width:
            cells = [""] * (first - date) + cells[max(0, date - first) :]
    on_date = any(at < len(cells) and _is_date_title(cells[at]) for at in dates.columns)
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
    named = (at for at, corner in enumerate(corners) if _is_date_title(corner) and "yy" not in corner.lower())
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
    label, kinds = (
        "".join(cells[date : date + 1]),
        (vocabulary.UNIT, vocabulary.PARAMETER, vocabulary.CHANNEL),
    )
    return any(words.found_in(label) for words in kinds) and sum(map(bool, cells)) > 2


def _refuse_split_decimals(titles: list[str], sample: list[Row], dates: DateColumns, source: Source) -> None:
    after = max(dates.columns) + 1
    if source.table.separator != "," or not any(map(_is_date_title, titles)):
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
