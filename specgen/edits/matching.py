"""Takes the passages of an edited file and its baseline; returns which of them differ, and from what."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from difflib import SequenceMatcher

from specgen.documents.clause_text import ITEM
from specgen.edits.merging import ALIKE, NEARLY_SAME, likeness, shared_words
from specgen.edits.result import Change
from specgen.writers.docx.baseline import Entry
from specgen.writers.docx.passages import FLOATING, Kind, Passage, digest, gists
from specgen.writers.docx.reading import joined

_TYPED_LABEL = re.compile(r"(?:\(?[a-z]\)|[-–•*])\s+")
_OBLIGES = re.compile(r"(?i)\b(?:shall|must|doi(?:t|vent)|devr(?:a|ont)|muss|müssen)\b")
_PROSE = (Kind.REQUIREMENT, Kind.PARAGRAPH, Kind.ITEM)


@dataclass(frozen=True)
class Difference:
    """A passage that is not as it was built. A new one has no entry, and a deleted one no passage."""

    change: Change
    at: int  # the index of the passage, or of the one that follows a deleted one
    entry: Entry | None
    passage: Passage | None

    @property
    def subject(self) -> Entry | Passage:
        """What differs, with the kind and the identifier that it was built with, unless it is new."""
        subject = self.entry or self.passage
        assert subject
        return subject


@dataclass(frozen=True)
class Matcher:
    """Matches passages with the entries of a baseline."""

    entries: Sequence[Entry]
    known: Mapping[str, str]  # the text for each checksum, as far as it is known
    today: Mapping[str, str]  # the text of each requirement, which stands in where the built one is unknown

    def sorted_out(self, passages: Sequence[Passage]) -> list[Passage]:
        """Return the passages with each requirement in one piece, and each identifier used once."""
        built = {
            one.identifier: self.known.get(one.text, self.today.get(one.identifier, ""))
            for one in self.entries
            if one.identifier
        }
        untouched = {one.text for one in self.entries if not one.identifier}
        lost = untouched - {digest(one.text) for one in passages}

        def obliges(one: Passage) -> bool:
            """Whether a plain paragraph is a new requirement, and no version or part of a built paragraph."""
            if one.kind is not Kind.PARAGRAPH or not _OBLIGES.search(one.text):
                return False
            texts = [self.known[key] for key in lost if key in self.known]
            return all(shared_words(text, one.text) <= ALIKE * len(gists(one.text)) for text in texts)

        result: list[Passage] = []
        last = 0  # the index of the last passage that does not float
        for one in _relabelled(_without_copies(passages, built), built):
            above = result[last] if result else None
            is_loose = one.kind in _PROSE and not one.identifier and digest(one.text) not in untouched
            if above and is_loose and (whole := _continued(above, one, built.get(above.identifier, ""))):
                result[last] = whole
            else:
                last = last if one.kind in FLOATING else len(result)
                result.append(replace(one, kind=Kind.REQUIREMENT) if is_loose and obliges(one) else one)
        return [one for one in result if one.text or one.notes]

    def differences(self, passages: Sequence[Passage]) -> list[Difference]:
        """Return how the passages of `sorted_out` differ from the baseline, in their order."""
        old = [one.identifier or one.text for one in self.entries]
        new = [one.identifier or digest(one.text) for one in passages]
        steps = SequenceMatcher(None, old, new, autojunk=False).get_opcodes()
        pairs = {c + step: a + step for tag, a, b, c, _d in steps if tag == "equal" for step in range(b - a)}
        spare = defaultdict(list)
        for index in sorted(set(range(len(old))) - set(pairs.values())):
            spare[old[index]].append(index)
        moved = {at: spare[key].pop(0) for at, key in enumerate(new) if at not in pairs and spare[key]}
        found = [Difference("moved", at, self.entries[index], passages[at]) for at, index in moved.items()]
        for at, index in (pairs | moved).items():
            found += _compared(at, self.entries[index], passages[at])
        for tag, start, end, first, last in steps:
            if tag != "equal":
                gone = [self.entries[index] for index in range(start, end) if index not in moved.values()]
                found += self._gap(
                    gone, {at: passages[at] for at in range(first, last) if at not in moved}, first
                )
        return sorted(found, key=lambda one: (one.at, one.change != "deleted"))

    def _gap(self, gone: list[Entry], come: Mapping[int, Passage], start: int) -> Iterator[Difference]:
        """Pairs the passages that stand in a gap with those that stood there."""
        scores = [
            (score, at, index)
            for at, passage in come.items()
            for index, entry in enumerate(gone)
            if (score := self._score(entry, passage, is_alone=len(gone) == len(come) == 1)) >= ALIKE
        ]
        pairs: dict[int, int] = {}
        for _score, at, index in sorted(scores, key=lambda one: -one[0]):
            if at not in pairs and index not in pairs.values():
                pairs[at] = index
        for index, entry in enumerate(gone):
            if index not in pairs.values():
                yield Difference("deleted", start, entry, None)
        for at, passage in come.items():
            if at in pairs:
                yield Difference("reworded", at, gone[pairs[at]], replace(passage, kind=gone[pairs[at]].kind))
            else:
                yield Difference("added", at, None, passage)

    def _score(self, entry: Entry, passage: Passage, *, is_alone: bool) -> float:
        is_same_kind = entry.kind is passage.kind
        if entry.identifier or passage.identifier:
            return 0
        if not (is_same_kind or (entry.kind in _PROSE and passage.kind in _PROSE)):
            return 0
        if entry.text not in self.known:
            return ALIKE * (
                is_same_kind or bool(entry.kind is Kind.PARAGRAPH and _OBLIGES.search(passage.text))
            )
        return max(likeness(self.known[entry.text], passage.text), ALIKE * (is_alone and is_same_kind))


def _compared(at: int, entry: Entry, passage: Passage) -> Iterator[Difference]:
    if entry.identifier and not passage.text:
        yield Difference("deleted", at, entry, None)
        return
    if digest(passage.text) != entry.text:
        yield Difference("reworded", at, entry, passage)
    if passage.kind is not entry.kind or (passage.emphasis and digest(passage.emphasis)) != entry.emphasis:
        yield Difference("formatted", at, entry, passage)


def _without_copies(passages: Sequence[Passage], built: Mapping[str, str]) -> list[Passage]:
    """Of the requirements with one identifier, the nearest to its built text keeps it."""
    holders = defaultdict(list)
    for one in passages:
        holders[one.identifier].append(one)
    keepers = {
        name: max(some, key=lambda one: likeness(built.get(name, ""), one.text)) if some[1:] else some[0]
        for name, some in holders.items()
        if name
    }
    return [one if keepers.get(one.identifier) is one else replace(one, identifier="") for one in passages]


def _relabelled(passages: list[Passage], built: Mapping[str, str]) -> list[Passage]:
    """A requirement that has lost its identifier, and little else, gets it back."""
    present = {one.identifier for one in passages}
    for name in (name for name in built if name not in present):
        scores = {
            at: likeness(built[name], one.text)
            for at, one in enumerate(passages)
            if one.kind is Kind.REQUIREMENT and not one.identifier
        }
        if scores and max(scores.values()) >= NEARLY_SAME:
            at = max(scores, key=scores.__getitem__)
            passages[at] = replace(passages[at], identifier=name)
    return passages


def _continued(above: Passage, below: Passage, built: str) -> Passage | None:
    """The requirement above with the passage below, if that is an item of it or was split off from it."""
    if above.kind is not Kind.REQUIREMENT:
        return None
    if (label := _TYPED_LABEL.match(below.text)) or below.kind is Kind.ITEM:
        return joined(above, replace(below, text=below.text[label.end() if label else 0 :]), ITEM)
    whole = joined(above, below, "\n")
    if below.kind is Kind.REQUIREMENT and (below.text[:1].islower() or above.text[-1:] in ":,;"):
        return whole
    kept = shared_words(built, above.text)
    gained, missing = shared_words(built, whole.text) - kept, len(gists(built)) - kept
    is_split = gained >= ALIKE * len(gists(below.text)) or (gained > 3 and gained >= 0.8 * missing)
    return whole if is_split else None
