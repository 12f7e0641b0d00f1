"""Takes a series and its column; gathers all that the file says of what the column holds."""

import re
from dataclasses import dataclass

from specgen.project.reading.words import Words
from specgen.project.records import vocabulary
from specgen.project.records.blocks import Block, text_of
from specgen.project.records.columns import Column
from specgen.project.records.flow_units import FlowUnit, level_units_in, other_unit_in, units_in
from specgen.project.records.mixed_rows import constant_labels
from specgen.project.records.source import Source, sample_of
from specgen.project.records.values import common_suffix

_FIGURE = re.compile(r"\d[.,]\d|\d ?(?:c?m|ft)\b")  # as of the gauge's datum
_NUMBER = re.compile(r"(?<![\w^.,-])(?!(?:19|20|000)\d\d\b)\d")  # no year, code or part of a unit
_PLACE = re.compile(
    r"\b(?:(?:at|near|à|bei|am) [^:=,;(\[]*|(?:station|gauge|pegel|estaci[oó]n) (?:no\.? ?)?\d[\w.]*)",
    re.IGNORECASE,
)
_MINUTES = re.compile(r"(?:\d[ _-]?|/ ?|per )min\b", re.IGNORECASE)
_BRACKETS = re.compile(r"[(\[].*?[)\]]")


@dataclass(frozen=True)
class Subject:
    title: str
    labels: list[str]  # of its rows, in the columns that name a quantity, a statistic or a unit
    notes: list[str]  # the preamble, the footer, the sheet's name, spare titles, and words in every row

    def other_quantity(self) -> str | None:
        """The words which say that the column holds something else, or flows in some other unit."""
        if units_in(self.title):
            return None
        if vocabulary.names_another_quantity(self.title) or other_unit_in(self.title):
            return self.title
        if vocabulary.FLOW.found_in(self.title, *self.labels):
            return None
        if level_units_in(self.title):
            return self.title
        if units_in(*self._notes_with(vocabulary.UNIT)):
            return None
        said = self._notes_with(vocabulary.UNIT) + self._notes_with(vocabulary.PARAMETER)
        has_flow_unit = units_in(*self.labels, *self.notes)
        if not has_flow_unit and not vocabulary.FLOW.found_in(*self._captions()):
            said += self._captions()
        if not vocabulary.FLOW.found_in(*self.notes) and not units_in(*self.labels):
            said += filter(_mentions_another_quantity, self.notes)
        said = list(filter(vocabulary.names_another_quantity, said))
        # A unit of level counts too, unless the file speaks of flows outside the station's name.
        about = [line for line in self.notes if not vocabulary.STATION.found_in(line.partition(":")[0])]
        if not has_flow_unit and not vocabulary.FLOW.found_in(*about):
            said += filter(_states_a_level_unit, self.notes)
        return said[0] if said else None

    def _notes_with(self, words: Words) -> list[str]:
        return list(filter(words.found_in, self.notes))

    def flow_units(self) -> list[FlowUnit]:
        """The units of flow that the notes state. A line that says `unit` outweighs the others."""
        return units_in(*self._notes_with(vocabulary.UNIT), stated=True) or units_in(*self.notes, stated=True)

    def level_units(self) -> list[FlowUnit]:
        """The units of level in the nearest place that has any: the title, the labels, then the notes."""
        notes = list(filter(_states_a_level_unit, self.notes))
        of_levels = filter((vocabulary.UNIT | vocabulary.LEVEL).found_in, notes)
        places = [self.title], self.labels, of_levels, notes
        return next(filter(None, (level_units_in(*texts) for texts in places)), [])

    def statistics(self) -> list[str]:
        """The texts that say whether the flows are means: the column's own, or else those around it."""
        around = [text for text in self._captions() if not vocabulary.names_another_quantity(text)]
        around += [
            line
            for line in self.notes
            if not _NUMBER.search(_without_place(line))
            and (
                vocabulary.PARAMETER.found_in(line)
                or (vocabulary.STEP.found_in(line) and vocabulary.FLOW.found_in(line))
            )
        ]
        return list(filter(_statistic, (self.title, *self.labels))) or list(filter(_statistic, around))

    def _captions(self) -> list[str]:
        return list(filter(_is_caption, map(_without_place, self.notes)))


def subject_of(block: Block, column: Column, labels: list[str], source: Source) -> Subject:
    """Gathers what the file says of a column. `labels` are those that `keep_flow_rows` returned."""
    above = [text_of(row) for row in block.heading[-400:] if row.line not in block.title_lines]
    footer = [text_of(row) for row in block.between[-50:] if row.line > block.rows[-1].line]
    # A remark among the titles stands in the corner above the dates, or beyond the last filled column.
    corner = block.title(block.dates.columns[0])
    remarks = ["" if vocabulary.DATE_OR_YEAR.found_in(corner) else corner, *block.spare_titles]
    suffix = common_suffix([row.cell(column.index) for row in sample_of(block.rows)])
    in_every_row = [*(unit.name for unit in level_units_in(suffix)), *constant_labels(block, column.index)]
    return Subject(column.title, labels, [*above, *footer, source.table.sheet or "", *remarks, *in_every_row])


def _without_place(line: str) -> str:
    """A line without the place that it may name, as `Water level at km 12.5` does."""
    return _PLACE.sub("", line[:400]).strip(" \t,;")


def _is_caption(text: str) -> bool:
    """Whether a text only names what was measured. One with a number gives a flood, a datum or the like."""
    if len(text) < 3 or text.endswith(":") or _NUMBER.search(text):
        return False
    return vocabulary.is_caption(_BRACKETS.sub("", text))


def _mentions_another_quantity(line: str) -> bool:
    """Whether a line does so by a word or, in any language, by a unit in brackets at its end."""
    if _FIGURE.search(line):
        return False
    if line.endswith((")", "]")) and other_unit_in(line) and not _NUMBER.search(line):
        return True
    label, colon, name = line.partition(":")
    is_a_name = colon and vocabulary.STATION.found_in(label)  # such as Low Level Bridge
    return vocabulary.MEASURED.found_in(name.rpartition(" ")[2] if is_a_name else line)


def _states_a_level_unit(line: str) -> bool:
    """Whether a line gives such a unit for the values, and not for the place of the gauge."""
    return any(unit.name == "cm" or not vocabulary.SITE.found_in(line) for unit in level_units_in(line))


def _statistic(text: str) -> Words | None:
    kinds = vocabulary.MEAN, vocabulary.PEAK, vocabulary.EXTREME
    return next((words for words in kinds if words.found_in(_MINUTES.sub("", text))), None)


def require_means(subject: Subject, source: Source) -> None:
    """Refuses highest or lowest flows. Where the user has named the column, it only warns."""
    said = {_statistic(text): text for text in reversed(subject.statistics())}
    if vocabulary.MEAN in said:
        return
    peak = said.get(vocabulary.PEAK)
    if peak and not source.keys.column:
        message = (
            f"holds highest or lowest flows, by '{peak[:80]}'; give a record of mean flows, or write column "
            "to use these all the same"
        )
        source.faults.append(source.key_fault("column", message))
    elif said:
        source.add_warning(
            "By its titles, the record holds highest or lowest flows. The energy needs mean flows."
        )
