"""Takes a table; returns the widths of its columns and the rows that a page break must not part."""

from dataclasses import dataclass, replace

from specgen.documents.tree import Content, Row, Table
from specgen.writers.formats import CELL, CELL_PADDING, COLUMN_PARTING, HEAD_CELL, LEAST_ROW_HEIGHT, Format
from specgen.writers.text import Ruler

_MARGINS = 2 * CELL_PADDING[0] + 1  # the point is for rounding in Word and Pango
_ROOM_TO_WRITE = 70.0
_LONGEST_WORD = 0.5  # of the table's width; a longer one is broken
_KEPT_WHOLE = 170.0  # points: moving a taller table to the next page would leave a hole
_TALLEST_KEPT_ROW = 250.0
_STRONG_CELL = replace(CELL, bold=True)


@dataclass(frozen=True)
class PlannedRow:
    row: Row
    height: float
    keep_with_next: bool
    room_to_write: float = 0  # the part of the height that its text does not need

    @property
    def may_split(self) -> bool:
        """Whether the row is so tall that a page may break inside it."""
        return self.height > _TALLEST_KEPT_ROW


@dataclass(frozen=True)
class TablePlan:
    widths: tuple[float, ...]
    header_height: float
    rows: tuple[PlannedRow, ...]


def plan_table(table: Table, ruler: Ruler, width: float) -> TablePlan:
    """Measures a table for this width in points, so that every writer sets and breaks it alike."""
    count = len(table.columns)
    filled = (replace(row, cells=(*row.cells, *[()] * (count - len(row.cells)))) for row in table.rows)
    table = replace(table, rows=tuple(filled))
    widths = _widths(table, ruler, width)
    rooms = tuple(size - parting(table, column) for column, size in enumerate(widths))

    def height(cells: tuple[Content, ...], form: Format, rooms: tuple[float, ...]) -> float:
        texts = (
            ruler.height(cell, form, room - _MARGINS + 1) for cell, room in zip(cells, rooms, strict=False)
        )
        return max(texts, default=form.leading) + 2 * CELL_PADDING[1] + 0.5

    header = height(table.header, HEAD_CELL, rooms) if table.header else 0
    needs = [
        height(row.cells, cell_format(row), (width,) if row.role == "group" else rooms) for row in table.rows
    ]
    heights = [
        need if row.role == "group" else max(need, LEAST_ROW_HEIGHT[table.role])
        for row, need in zip(table.rows, needs, strict=True)
    ]
    whole = header + sum(heights) <= _KEPT_WHOLE or table.role == "signatures"
    last = len(table.rows) - 1

    def kept(index: int) -> bool:
        if index == last or heights[index] + heights[index + 1] > _TALLEST_KEPT_ROW:
            return False
        is_tied = table.rows[index].role == "group" or table.rows[index + 1].role == "total"
        return whole or is_tied or index in (0, last - 1)

    rows = (
        PlannedRow(row, heights[at], kept(at), heights[at] - needs[at]) for at, row in enumerate(table.rows)
    )
    return TablePlan(widths, header, tuple(rows))


def parting(table: Table, column: int) -> float:
    """The extra indent of a column of text, which keeps it clear of the numbers on its left."""
    pair = [neighbour.align for neighbour in table.columns[max(0, column - 1) : column + 1]]
    return COLUMN_PARTING if table.role == "data" and pair == ["right", "left"] else 0


def cell_format(row: Row) -> Format:
    """The format of a row's cells, which are bold in a group's title and in a total."""
    return CELL if row.role == "body" else _STRONG_CELL


def _needs(table: Table, column: int, ruler: Ruler, width: float) -> tuple[float, float, float]:
    """The widths at which no word is broken, no cell wraps, and not even the header wraps."""
    cells = [(row.cells[column], cell_format(row)) for row in table.rows if row.role != "group"]
    header = [(title, HEAD_CELL) for title in table.header[column : column + 1]]
    word = max((size for cell in cells + header for size, _ in ruler.words(*cell)), default=0)
    margins = _MARGINS + parting(table, column)
    least = min(word + margins, _LONGEST_WORD * width)
    body, head = (max((max(ruler.lines(*cell)) for cell in part), default=0) for part in (cells, header))
    if table.role != "data" and any(not content for content, _ in cells):
        body = max(body, _ROOM_TO_WRITE)
    unwrapped = max(least, min(body + margins, width))
    return least, unwrapped, max(unwrapped, head + margins)


def _widths(table: Table, ruler: Ruler, width: float) -> tuple[float, ...]:
    needs = (_needs(table, column, ruler, width) for column in range(len(table.columns)))
    least, unwrapped, ample = (list(sizes) for sizes in zip(*needs, strict=True))
    if sum(least) >= width:
        return _capped([0] * len(least), least, width)
    asked = [column.width for column in table.columns]
    if any(asked):
        wished = [share * width if share else size for share, size in zip(asked, unwrapped, strict=True)]
        return _between(least, list(map(max, least, _scaled(wished, width))), width)
    if sum(ample) <= width:
        return tuple(_scaled(ample, width))
    if sum(unwrapped) <= width:
        return _between(unwrapped, ample, width)
    # Short cells stay on one line, and the columns of prose share the rest.
    fair = _capped(least, unwrapped, (sum(least) + width) / 2)
    return _between(list(fair), unwrapped, width)


def _scaled(sizes: list[float], total: float) -> list[float]:
    return [size * total / sum(sizes) for size in sizes]


def _between(low: list[float], high: list[float], total: float) -> tuple[float, ...]:
    span = sum(high) - sum(low)
    share = (total - sum(low)) / span if span else 0
    return tuple(start + share * (end - start) for start, end in zip(low, high, strict=True))


def _capped(low: list[float], high: list[float], total: float) -> tuple[float, ...]:
    """Column widths that fit the total. Only the widest columns are narrowed."""
    below, above = 0.0, max(high)
    for _ in range(40):
        cap = (below + above) / 2
        widths = tuple(max(start, min(end, cap)) for start, end in zip(low, high, strict=True))
        below, above = (cap, above) if sum(widths) < total else (below, cap)
    return widths
