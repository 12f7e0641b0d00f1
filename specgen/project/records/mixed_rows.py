"""Takes a series whose rows may mix stations, quantities, statistics or raw values; keeps those meant."""

import re
from collections.abc import Collection, Iterator

import numpy as np

from specgen.project.reading.tables import cells_at
from specgen.project.reading.words import folded
from specgen.project.records import vocabulary
from specgen.project.records.blocks import Block
from specgen.project.records.flow_units import level_units_in, other_unit_in, units_in
from specgen.project.records.source import Source, some_of
from specgen.project.records.steps import DAY

_MOST_LABELS = 30
_MOST_STATES = 10
_CODE = re.compile(r"(\w+)\s*=\s*([^\d,;=]+)")  # Status: 1 = raw, 2 = checked
_DECIMAL = re.compile(r"-?\d+[.,]\d+")
_LEGEND = re.compile(r"(?:[\s,;]|and |et |und )*+(.*?)\s*\(\s*(\w+)\s*=\s*(\w+)\s*\)")  # Level (PARAM = 2)


def keep_flow_rows(block: Block, flows_at: int, source: Source) -> list[str]:
    """Keeps the rows of checked mean flows at the one station that is meant, and drops the others.

    It returns what the labels of the kept rows say, since they may name the unit or the quantity.
    """
    count, kept = len(block.rows), list[str]()
    _keep_station(block, flows_at, source)
    for column, title, labels in _labels(block, flows_at):
        says_what = (vocabulary.PARAMETER | vocabulary.UNIT).found_in(title)
        flows = {cell: text for cell, text in labels.items() if _is_flow(text, says_what)}
        others = [text for text in labels.values() if _is_other(text, title)]
        if source.keys.rating:
            others += flows.values()
            flows = {cell: text for cell, text in labels.items() if _is_level(text, says_what)}
        if others and says_what and not flows and not source.keys.column:
            remedy = "flows; give a record of the discharge, or a rating for levels"
            remedy = "levels; take the rating out" if source.keys.rating else remedy
            raise source.refusal("file", f"holds {some_of(others)}, not {remedy}")
        if vocabulary.PARAMETER.found_in(title) and not (flows or others) and _are_words(labels.values()):
            source.add_note(
                "The record names its quantity “{label}”, which is taken to mean a flow.",
                label=some_of(list(labels.values())),
            )
        if flows and (others or says_what):
            labels = flows
        if says_what or vocabulary.EXTREME.found_in(*labels.values()):
            labels = {cell: text for cell, text in labels.items() if vocabulary.MEAN.found_in(text)} or labels
        if says_what or flows or vocabulary.MEAN.found_in(*labels.values()):
            _keep(block, column, {*labels, ""})
            kept += labels.values()
    if count > len(block.rows):
        source.add_note(
            "Rows of other stations, quantities or statistics are left out ({count} in all).",
            count=count - len(block.rows),
        )
    _prefer_checked_rows(block, flows_at, source)
    return kept


def constant_labels(block: Block, flows_at: int) -> list[str]:
    """The words that a column repeats in every row, unless they name the station."""
    columns = (set(cells) for _at, title, cells in block.columns(flows_at) if not _names_stations(title))
    return [cell for cells in columns if len(cells) == 1 for cell in cells if cell]


def _are_words(labels: Collection[str]) -> bool:
    """Whether labels name something, other than a statistic."""
    return bool(labels) and not any(label.isdecimal() or vocabulary.MEAN.found_in(label) for label in labels)


def _is_flow(label: str, says_what: bool) -> bool:
    """Whether a label names a flow. A lone Q may be a flag."""
    return bool(units_in(label)) or ((says_what or len(label) > 2) and vocabulary.FLOW.found_in(label))


def _is_level(label: str, says_what: bool) -> bool:
    return (says_what or len(label) > 2) and (vocabulary.names_a_level(label) or bool(level_units_in(label)))


def _is_other(label: str, title: str) -> bool:
    if vocabulary.UNIT.found_in(title):
        return other_unit_in(f"({label})") is not None
    is_no_flag = len(label) > 2 or vocabulary.PARAMETER.found_in(title)
    return is_no_flag and vocabulary.names_another_quantity(label)


def _labels(block: Block, flows_at: int) -> Iterator[tuple[int, str, dict[str, str]]]:
    """The columns that hold a few different labels, which the preamble may explain."""
    legend = {
        (folded(name), code): meaning
        for line in block.heading_lines
        if "=" in line
        for meaning, name, code in _LEGEND.findall(line[:400])
    }
    for column, title, sample in block.columns(flows_at):
        remarks = vocabulary.CODE.found_in(title) and not vocabulary.PARAMETER.found_in(title)
        if remarks or vocabulary.STATION.found_in(title):
            continue
        if len(set(sample)) <= _MOST_LABELS:
            cells = sorted({row.cell(column) for row in block.rows} - {""})
            if len(cells) <= _MOST_LABELS:
                yield column, title, {cell: legend.get((folded(title), cell)) or cell for cell in cells}


def _keep(block: Block, column: int, cells: set[str]) -> None:
    block.keep([row.cell(column) in cells for row in block.rows])


def _keep_station(block: Block, flows_at: int, source: Source) -> None:
    station, known = source.keys.station, list[str]()
    for column, title, _sample in sorted(
        block.columns(flows_at), key=lambda one: not _names_stations(one[1])
    ):
        if not station and not _names_stations(title):
            break
        cells = {row.cell(column) for row in block.rows} - {""}
        if station and (same := {cell for cell in cells if _plain(cell) == _plain(station)}):
            return _keep(block, column, same)
        # An identifier for each row names no station, and neither does a column of a station's flows.
        if (
            _names_stations(title)
            and 12 * len(cells) <= len(block.rows)
            and not any(map(_DECIMAL.fullmatch, cells))
        ):
            known = known if len(known) > 1 else sorted(cells)
    if station and not block.names_station(station):
        remedy = f"write one of {some_of(known)}" if known else "check it, or take the key out"
        raise source.refusal("station", f"names no station '{station}'; {remedy}")
    if len(known) > 1:
        raise source.refusal("station", f"holds several stations; write station with one of {some_of(known)}")
    return None


def _names_stations(title: str) -> bool:
    if vocabulary.names_a_flow(title) or vocabulary.OTHER_QUANTITY.found_in(title):
        return False
    return vocabulary.STATION.found_in(title) or folded(title) in ("id", "name")


def _plain(name: str) -> str:
    """A name for comparison, without the zeros that a spreadsheet drops before a number."""
    return folded(name).lstrip("0")


def _prefer_checked_rows(block: Block, flows_at: int, source: Source) -> None:
    """Drops each raw row that has a checked twin, where a column gives the status."""
    for column, title, sample in block.columns(flows_at):
        if len(set(sample)) <= _MOST_STATES:
            cells = cells_at(block.rows, column)
            ranks = {cell: _rank(cell, title, block) for cell in set(cells)}
            if len(set(ranks.values())) > 1:
                _keep_highest(block, [ranks[cell] for cell in cells], source)


def _keep_highest(block: Block, ranks: list[int], source: Source) -> None:
    days = {stamp: 2 * DAY * number for number, stamp in enumerate(dict.fromkeys(block.stamps))}
    times = np.unique(np.add([days[stamp] for stamp in block.stamps], block.seconds), return_inverse=True)[1]
    highest = np.full(len(ranks), min(ranks))
    np.maximum.at(highest, times, ranks)
    wanted = highest[times] == ranks
    if count := int(np.sum(~wanted)):
        block.keep(wanted.tolist())
        source.add_note(
            "Raw values that also stand as checked ones are left out ({count} in all).", count=count
        )


def _rank(cell: str, title: str, block: Block) -> int:
    """How far a value has been checked, by its label or by what the preamble says of that code."""
    legend = (line for line in block.heading_lines if title and folded(title) in folded(line))
    meaning = next((text for line in legend for code, text in _CODE.findall(line) if code == cell), cell)
    if vocabulary.RAW.found_in(meaning):
        return -1
    if meaning.isdecimal() and len(meaning) < 3 and vocabulary.CHECKED.found_in(title):
        return int(meaning)
    return int(vocabulary.CHECKED.found_in(meaning))
