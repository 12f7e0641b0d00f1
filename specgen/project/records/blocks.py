"""Takes the rows of a table; returns its series, each with the text that stands above it."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import compress, groupby, zip_longest

from specgen.project.reading.stamps import Stamp
from specgen.project.reading.tables import Row
from specgen.project.reading.words import folded
from specgen.project.records import vocabulary
from specgen.project.records.dates.columns import MAX_COLUMNS, DateColumns
from specgen.project.records.flow_units import level_units_in, other_unit_in, units_in
from specgen.project.records.source import Source, preferring, sample_of, some_of

_FEWEST_ROWS = 12
_MOST_HEADING_ROWS = 400
_YEARS_AND_DATES = re.compile(r"\b(?:\d\d?[./]\d\d?[./])?(?:18|19|20)\d\d(?:-\d\d-\d\d)?\b")


@dataclass
class Block:
    """Dated rows that belong together, with the text around them. Each stage of the reader narrows it."""

    dates: DateColumns
    heading: list[Row] = field(default_factory=list)
    rows: list[Row] = field(default_factory=list)
    stamps: list[Stamp] = field(default_factory=list)  # without the time of day
    seconds: list[int] = field(default_factory=list)
    between: list[Row] = field(default_factory=list)  # rows without a date, among or below those with one
    titles: list[str] = field(default_factory=list)
    spare_titles: list[str] = field(default_factory=list)  # to the right of the last filled column
    title_lines: set[int] = field(default_factory=set)  # those of the heading that title the columns

    def add(self, other: "Block") -> None:
        """Appends a further run of the same series."""
        self.between += other.heading
        self.rows += other.rows
        self.stamps += other.stamps
        self.seconds += other.seconds

    def keep(self, wanted: list[bool]) -> None:
        """Drops each row whose entry in `wanted` is false."""
        self.rows, self.stamps = list(compress(self.rows, wanted)), list(compress(self.stamps, wanted))
        self.seconds = list(compress(self.seconds, wanted))

    def title(self, column: int) -> str:
        """The title of a column, which is empty if it has none."""
        return self.titles[column] if column < len(self.titles) else ""

    def columns(self, but: int | None = None) -> Iterator[tuple[int, str, list[str]]]:
        """The number, title and a sample of the cells of each column, except the dates and `but`."""
        sample = zip_longest(*(row.cells[:MAX_COLUMNS] for row in sample_of(self.rows)), fillvalue="")
        for column, cells in enumerate(sample):
            if column not in (but, *self.dates.columns, *self.dates.clock):
                yield column, self.title(column), list(cells)

    def names_station(self, station: str) -> bool:
        """Whether the text above the rows holds the name or number of a station as a whole word."""
        name = re.compile(rf"(?:(?<!\w)|sanr|sname|rexchange){re.escape(folded(station))}(?!\w)")
        return any(name.search(folded(line)) for line in self.heading_lines)

    @property
    def usual_width(self) -> int:
        """The number of cells that most rows have."""
        return Counter(len(row.cells) for row in sample_of(self.rows)).most_common(1)[0][0]

    @property
    def heading_lines(self) -> list[str]:
        """The text above the rows, line by line."""
        return [text_of(row) for row in self.heading[-_MOST_HEADING_ROWS:]]


def text_of(row: Row) -> str:
    """The cells of a row as one line of text."""
    return " ".join(cell for cell in row.cells if cell)[:2000]


def find_series(source: Source, dates: DateColumns) -> Block:
    """The one series of flows in a table. If there are several, the key `station` must choose one."""
    series = _series(_runs(source.table.rows, dates))
    if len(series) > 1 and source.keys.rating:
        series = preferring(series, _is_of_levels)
    elif len(series) > 1:
        series = preferring(series, _may_be_of_flows)
    station = source.keys.station
    if len(series) > 1 and station:
        series = preferring(series, lambda block: block.names_station(station))
    if len(series) > 1:
        lines = some_of([str(block.rows[0].line) for block in series])
        raise source.refusal(
            "station",
            f"holds {len(series)} series, which start on lines {lines}; write station with a name or number "
            "that stands above only one of them, or keep one series in the file",
        )
    return series[0]


def _runs(rows: list[Row], dates: DateColumns) -> list[Block]:
    """Unbroken runs of dated rows. The last may be only a footer."""
    runs = [Block(dates)]
    (stamps, seconds), start = dates.read_all(rows), 0
    for is_dated, group in groupby(stamps, bool):
        run = list(group)
        span, start = slice(start, start + len(run)), start + len(run)
        own = rows[span]
        if is_dated:
            runs[-1].rows, runs[-1].stamps, runs[-1].seconds = own, list(filter(None, run)), seconds[span]
        elif runs[-1].rows:
            runs.append(Block(dates, own))
        else:
            runs[-1].heading = own
    return runs


def _series(runs: list[Block]) -> list[Block]:
    """Joins runs into series. A heading that names another station, quantity or unit starts one."""
    enough = min(_FEWEST_ROWS, max(len(run.rows) for run in runs))
    long = [index for index, run in enumerate(runs) if len(run.rows) >= enough]
    first, last = long[0], long[-1]
    while first and _carries_on(runs[first - 1], runs[first]):
        first -= 1
    while last + 1 < len(runs) and _carries_on(runs[last], runs[last + 1]):
        last += 1
    runs[first].heading[:0] = [row for run in runs[:first] for row in (*run.heading, *run.rows)]
    subjects = _subjects(runs[first].heading)
    series = {subjects: runs[first]}
    for run in runs[first + 1 : last + 1]:
        named = _subjects(run.heading)
        subjects = subjects if named <= subjects else named
        if series.setdefault(subjects, run) is not run:  # A logger's sensors may take turns.
            series[subjects].add(run)
    series[subjects].between += [row for run in runs[last + 1 :] for row in (*run.heading, *run.rows)]
    return list(series.values())


def _carries_on(before: Block, after: Block) -> bool:
    """Whether a short run is data, and not dates in a preamble or a footer."""
    if not after.rows or _subjects(after.heading) - _subjects(before.heading):
        return False
    alike = abs(len(before.dates.text(before.rows[-1])) - len(after.dates.text(after.rows[0]))) <= 2
    years = max(before.stamps[-1].numbers), max(after.stamps[0].numbers)
    alike &= abs(years[0] - years[1]) <= 1 or max(years) < 100
    titles = [row for row in after.heading if _is_label(row) and text_of(row) not in before.heading_lines]
    return alike and len(after.heading) <= 3 and not titles


def _is_label(row: Row) -> bool:
    text = text_of(row)
    return text.endswith(":") or (not row.is_comment and vocabulary.DATE.found_in(text))


def _subjects(heading: list[Row]) -> frozenset[str]:
    """The lines that say what a series is of. A year's own heading, or its mean, says nothing new."""
    found = set()
    for text in map(text_of, heading[-_MOST_HEADING_ROWS:]):
        if vocabulary.STATION.found_in(text) and re.search(r"[\d:=;|]", text):
            found.add(text)
        elif named := units_in(text, stated=True):
            found.update(unit.name for unit in named)
        elif vocabulary.names_another_quantity(text) and (
            other_unit_in(text) or text[0] != "#" or heading[1:]
        ):
            found.add(_YEARS_AND_DATES.sub("", text))
    return frozenset(found)


def _is_of_levels(block: Block) -> bool:
    return any(level_units_in(line) or vocabulary.names_a_level(line) for line in block.heading_lines)


def _may_be_of_flows(block: Block) -> bool:
    lines = block.heading_lines
    names_flows = bool(units_in(*lines)) or vocabulary.FLOW.found_in(*lines)
    return names_flows or not any(map(vocabulary.names_another_quantity, lines))
