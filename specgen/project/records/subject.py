"""Takes a series and its column; gathers all that the file says of what the column holds."""

import re
from dataclasses import dataclass

from specgen.core.messages import _
from specgen.project.records import vocabulary
from specgen.project.records.blocks import Block, text_of
from specgen.project.records.flow_units import FlowUnit, level_units_in, other_unit_in, units_in
from specgen.project.records.source import Source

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
        if any(map(vocabulary.FLOW.found_in, (self.title, *self.labels))):
            return None
        if level_units_in(self.title):
            return self.title
        of_units = [line for line in self.notes if vocabulary.UNIT.found_in(line)]
        if any(map(units_in, of_units)):
            return None
        said = of_units + [line for line in self.notes if vocabulary.PARAMETER.found_in(line)]
        captions = self._captions()
        if not any(map(units_in, (*self.labels, *self.notes))) and not any(
            map(vocabulary.FLOW.found_in, captions)
        ):
            said += captions
        if not any(map(vocabulary.FLOW.found_in, self.notes)) and not any(map(units_in, self.labels)):
            said += filter(_mentions_another_quantity, self.notes)
        return next(filter(vocabulary.names_another_quantity, said), None) or self._level_unit_line()

    def _level_unit_line(self) -> str | None:
        """The note that gives a unit of level, unless the file speaks of flows outside the station's name."""
        about = [line for line in self.notes if not vocabulary.STATION.found_in(line.partition(":")[0])]
        if any(map(units_in, (*self.labels, *self.notes))) or any(map(vocabulary.FLOW.found_in, about)):
            return None
        return next(filter(_states_a_level_unit, self.notes), None)

    def level_units(self) -> list[FlowUnit]:
        """The units of level in the nearest place that has any: the title, the labels, then the notes."""
        notes = list(filter(_states_a_level_unit, self.notes))
        of_levels = [
            line for line in notes if vocabulary.UNIT.found_in(line) or vocabulary.LEVEL.found_in(line)
        ]
        for texts in ([self.title], self.labels, of_levels, notes):
            if found := [unit for text in texts for unit in level_units_in(text)]:
                return list(dict.fromkeys(found))
        return []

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


def _statistic(text: str) -> vocabulary.Words | None:
    kinds = vocabulary.MEAN, vocabulary.PEAK, vocabulary.EXTREME
    return next((words for words in kinds if words.found_in(_MINUTES.sub("", text))), None)


def notes_of(block: Block, source: Source) -> list[str]:
    """The text above and below the table, and the sheet's name. The titles of the columns are left out."""
    above = [text_of(row) for row in block.heading[-400:] if row.line not in block.title_lines]
    footer = [text_of(row) for row in block.between[-50:] if row.line > block.rows[-1].line]
    return [*above, *footer, source.table.sheet or ""]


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
        source.warnings.append(
            _("By its titles, the record holds highest or lowest flows. The energy needs mean flows.")
        )
