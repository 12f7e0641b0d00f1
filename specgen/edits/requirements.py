"""Decides for each edited requirement whether it can be taken, and puts it into the project's own clauses."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field, replace
from itertools import count
from typing import Literal, TypeAlias

from specgen.documents.clause_text import figures_in
from specgen.edits.matching import Difference
from specgen.edits.merging import ALIKE, NEARLY_SAME, earlier_text, likeness, merged
from specgen.edits.own_clauses import OwnClauses
from specgen.edits.result import Edit
from specgen.edits.states import States
from specgen.writers.docx.passages import LINK, Kind, Passage, digest, link_to, words_of
from specgen.writers.docx.runs import UNREADABLE

Outcome: TypeAlias = tuple[Literal["taken", "present", "left"], Edit]
_PREFIX = "OWN"


@dataclass
class Requirements:
    """Takes the differences of the requirements one by one, in the order of the file."""

    states: States
    passages: list[Passage]  # A new requirement gets its identifier here.
    differences: Sequence[Difference]
    own: OwnClauses
    preferred: Collection[str]  # the identifiers for which the Word file wins over the project
    _struck: set[str] = field(default_factory=set)

    def __post_init__(self) -> None:
        self._today = self.states.today.requirements
        self._built = {one.identifier for one in self.states.file.baseline.entries if one.identifier}
        self._missing = self._built - {one.identifier for one in self.passages if one.text}
        self._printed = set(self._today)

    def take(self, found: Difference) -> Outcome:
        """Put one difference into the own clauses if that undoes nothing, and say what became of it."""
        identifier = found.subject.identifier
        place = self.states.place(self.passages, found.at, Kind.REQUIREMENT)
        edit = Edit(found.change, Kind.REQUIREMENT.value, place, None, None, identifier)
        built = self.states.known.get(found.entry.text) if found.entry else None
        if found.passage is None:
            return self._deleted(edit, built)
        text = found.passage.text
        if found.entry is None:
            return self._added(edit, text, found.at)
        if built is None:
            versions = (one.get(identifier, "") for one in (self._today, self.states.standard.requirements))
            built = next(filter(None, (earlier_text(found.entry.text, one, text) for one in versions)), None)
        return self._reworded(edit, built, text)

    def _reworded(self, edit: Edit, built: str | None, edited: str) -> Outcome:
        name = edit.identifier
        if name not in self._today:
            remark = "The project's specification no longer has this requirement."
            return "left", self._worded(edit, built, edited, remark)
        today, edited = self._today[name], self._relinked(edited, built or self._today[name])
        if name in self.preferred or digest(edited) == digest(today) or self._is_only_restyled(name, built):
            built = today
        text = None if built is None else merged(built, today, edited)
        if text is None:
            return "left", self._worded(edit, today, edited, _conflict(name))
        if digest(text) == digest(today):
            return "present", self._worded(edit, None, today)
        if fault := self._fault_of(text):
            return "left", self._worded(edit, today, edited, fault)
        if digest(text) == digest(self.states.standard.requirements.get(name, "")):
            self.own.restore(name)
        else:
            self.own.reword(name, self._own_text(text, name), self.states.replaced.get(name))
        is_merged = digest(text) != digest(edited)
        return "taken", self._worded(edit, today, text, "The project's later change is kept." * is_merged)

    def _deleted(self, edit: Edit, built: str | None) -> Outcome:
        name = edit.identifier
        if name not in self._today:
            return "present", self._worded(edit, built, None)
        today = self._today[name]
        if name.upper() in map(str.upper, self.own.project.tender.mandatory):
            remark = "The key tender.mandatory names it. Take it out there, and take the edits again."
            return "left", self._worded(edit, today, None, remark)
        if name not in self.preferred:
            if 2 * len(self._missing) > len(self._built) > 3:
                remark = "Most requirements are missing, so the file is taken for an excerpt."
                return "left", replace(edit, remark=remark)
            if (built is None or digest(built) != digest(today)) and not self._is_only_restyled(name, built):
                return "left", self._worded(edit, today, None, _conflict(name))
        self.own.strike(name)
        self._struck.add(name)
        return "taken", self._worded(edit, today, None)

    def _added(self, edit: Edit, text: str, at: int) -> Outcome:
        text = self._relinked(text, "")
        if not text or (fault := self._fault_of(text)):
            return "left", self._worded(edit, None, text, fault if text else "It has no text.")
        if twin := self._twin(edit.identifier, text):
            self._name(at, twin)
            edit = replace(edit, identifier=twin)
            if twin in self._built:
                return "left", self._worded(edit, None, text, f"It only repeats {twin}.")
            # An earlier run has added it. What it said then is unknown, so the editor may only add to it.
            only_adds = merged("", self._today[twin], text) is not None
            return self._reworded(
                replace(edit, change="reworded"), self._today[twin] if only_adds else None, text
            )
        used = {*self.states.replaced, *self.own.added, *self._built}
        name, remark = edit.identifier, ""
        if struck := self._struck_twin(text):
            return "left", self._worded(edit, None, text, f"The project has struck it, as {struck}.")
        if not name or name in used:
            used |= {one.identifier for one in self.passages}
            remark = f"{name} is in use, so it has a new identifier." if name else ""
            name = next(one for number in count(1) if (one := f"{_PREFIX}-{number:02}") not in used)
        if not (place := self._place(at)):
            return "left", self._worded(edit, None, text, "It stands in no section of today's specification.")
        self.own.add(name, self._own_text(text, name), place)
        self._name(at, name)
        self._printed.add(name)
        return "taken", self._worded(replace(edit, identifier=name), None, text, remark)

    def _twin(self, identifier: str, text: str) -> str | None:
        """Today's requirement that a new one is: one with its words, or an own one that nearly has them."""
        standing = {name: one for name, one in self._today.items() if name not in self._missing}
        same = [name for name, one in standing.items() if digest(one) == digest(text)]
        if same := [name for name in same if not identifier or name not in self._built]:
            return same[-1]
        new = {digest(one.passage.text) for one in self.differences if one.passage and not one.entry}
        later = [name for name in standing if name in self.own.added and name not in self._built]
        if identifier in later and likeness(standing[identifier], text) > ALIKE:
            return identifier
        scores = {name: likeness(standing[name], text) for name in later if digest(standing[name]) not in new}
        return next((name for name in scores if scores[name] == max(*scores.values(), NEARLY_SAME)), None)

    def _struck_twin(self, text: str) -> str | None:
        clauses = self.own.project.documents.clauses
        struck = (one for one in clauses.add if one.id in clauses.strike and one.id not in self._built)
        return next(
            (one.id for one in struck if digest(one.text) == digest(self._own_text(text, one.id))), None
        )

    def _name(self, at: int, identifier: str) -> None:
        self.passages[at] = replace(self.passages[at], identifier=identifier)

    def _place(self, at: int) -> dict[str, str]:
        """Where a new requirement goes: beside the nearest one of its section, or else into the section."""
        starts = [index for index, one in enumerate(self.passages) if one.kind is Kind.HEADING]
        start = max((index for index in starts if index < at), default=-1)
        end = min((index for index in starts if index > at), default=len(self.passages))
        near = [index for index in range(start + 1, end) if self.passages[index].identifier in self._printed]
        above = max((index for index in near if index < at), default=None)
        below = min((index for index in near if index > at), default=None)
        if below is not None:
            name = self.passages[below].identifier
            # `after` would put it ahead of the text between, and behind the clauses that were added before.
            is_nearer = above is None or (
                above < at - 1 and all(self._is_new(one) for one in range(at, below))
            )
            if is_nearer or (name in self.own.added and below == at + 1):
                return {"before": name}
        if above is not None:
            return {"after": self.passages[above].identifier}
        for index in reversed([index for index in starts if index < at]):
            if bookmark := self.states.bookmark_of(self.passages[index]):
                anchor = self.states.today.anchors.get(bookmark, self.passages[index].text)
                return {"section": anchor.removeprefix("sec:")}
        return {}

    def _is_new(self, at: int) -> bool:
        return any(one.at == at and one.change == "added" for one in self.differences)

    def _is_only_restyled(self, name: str, built: str | None) -> bool:
        """Whether only a later specgen has reworded the clause since the issue, and has kept its figures."""
        standard = self.states.standard.requirements.get(name)
        if built is None or standard != self._today[name] or not self.states.has_issued_inputs:
            return False
        return figures_in(LINK.sub("", built)) == figures_in(LINK.sub("", self._today[name]))

    def _relinked(self, text: str, built: str) -> str:
        """The text with the references that were typed again, or that lead to a new title, sorted out."""
        labels, today = self.states.file.baseline.labels, self.states.today
        for bookmark in LINK.findall(text):
            if bookmark not in labels and bookmark not in today.anchors:
                text = text.replace(link_to(bookmark), self.states.shown(link_to(bookmark)))
        for bookmark in set(LINK.findall(built)) - set(LINK.findall(text)):
            # "Table 3" is a reference anywhere, but a section's number only after the word that it had.
            label = self.states.shown(link_to(bookmark))
            before = words_of(built.partition(link_to(bookmark))[0])
            lead = "" if len(label.split()) > 1 else "".join(before[-1:])
            words = r"\s+".join(map(re.escape, label.split()))
            pattern = rf"(?i)(\b{re.escape(lead.strip())}\s*){words}(?![.,]?\w)"
            text = re.sub(pattern, r"\g<1>" + link_to(bookmark), text, count=1)
        return text

    def _fault_of(self, text: str) -> str:
        if UNREADABLE in text:
            return "It has a sign from a symbol font; type that sign in the font of the text."
        lost = [name for name in LINK.findall(text) if name not in self.states.today.anchors]
        shown = self.states.shown(link_to(lost[0])) if lost else ""
        return shown and f"It refers to {shown}, which today's specification does not have under that title."

    def _own_text(self, text: str, identifier: str) -> str:
        return self.states.today.as_own_text(text, identifier)

    def _worded(self, edit: Edit, old: str | None, new: str | None, remark: str = "") -> Edit:
        """The edit with its texts, and with the keys whose values it takes out of the standard clause."""
        standard = self.states.standard.requirements.get(edit.identifier)
        keys = self.states.keys_behind(standard, new) if standard and edit.change != "added" else ()
        shown = self.states.shown
        return replace(edit, old=old and shown(old), new=new and shown(new), remark=remark, keys=keys)


def _conflict(identifier: str) -> str:
    return (
        f"The project has changed {identifier} too since this file was built. Make the edit in a new build, "
        f"or let the Word file win with --prefer {identifier}."
    )
