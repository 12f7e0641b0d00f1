"""Lists what cannot go into the project file: the other changes, the footnotes and the comments."""

from collections.abc import Iterator, Sequence

from specgen.edits.matching import Difference
from specgen.edits.merging import earlier_text, nearest
from specgen.edits.result import Comment, Edit
from specgen.edits.states import States
from specgen.writers.docx.passages import Kind, Passage, gists, link_to

_UNKNOWN = "Its earlier text is not known: the project has changed it since, or it is on the cover."
_REMARKS = {
    "moved": "The order comes from the templates.",
    "formatted": "Only words are taken, and no formats.",
}


def other_change(states: States, passages: Sequence[Passage], found: Difference) -> Edit:
    """Return the entry of the list for a difference that is not taken."""
    entry, passage, subject = found.entry, found.passage, found.subject
    kind, place = subject.kind, states.place(passages, found.at, subject.kind)
    if kind is Kind.PICTURE:
        remark = "It may only have been compressed on saving." if found.change == "reworded" else ""
        return Edit("differs" if remark else found.change, kind.value, place, None, None, remark=remark)
    new = passage.text if passage else None
    if found.change in _REMARKS:
        shown = states.shown(new or "")
        return Edit(found.change, kind.value, place, shown, shown, subject.identifier, _REMARKS[found.change])
    old = today = states.known.get(entry.text) if entry else None
    standard = [one.text for one in states.standard.passages if one.kind is kind]
    if entry and new and old not in standard:
        today = nearest(new, standard)
        old = old or (earlier_text(entry.text, today, new) if today else None)
    # Where it is not known who made a change, every figure of a calculation would be tried.
    has_keys = today in standard and found.change != "differs"
    keys = states.keys_behind(today, new) if today and has_keys else ()
    remark = _UNKNOWN if entry and old is None and kind is not Kind.MARGIN else ""
    old, new = (text and states.shown(text) for text in (old, new))
    return Edit(found.change, kind.value, place, old, new, subject.identifier, remark, keys)


def notes_in(states: States, passages: Sequence[Passage]) -> Iterator[Edit]:
    """Yield the footnotes, the endnotes and the hidden text. A built specification has none of them."""
    for key, note in states.file.edited.notes.items():
        if note.kind != "comment":
            place = _place_of(key, states, passages) or "a deleted passage"
            yield Edit("added", note.kind, place, None, states.shown(note.text))


def comments_in(states: States, passages: Sequence[Passage]) -> Iterator[Comment]:
    """Yield each comment, also one on a passage whose deletion is tracked."""
    standing, earlier = {one.identifier for one in passages}, states.file.earlier.passages
    for key, note in states.file.edited.notes.items():
        if note.kind == "comment":
            is_deleted = any(key in one.notes and one.identifier not in standing for one in earlier)
            place = "" if is_deleted else _place_of(key, states, passages)
            place = place or _place_of(key, states, earlier) or "no place"
            yield Comment(place, note.author, states.shown(note.text), note.about)


def renumbered_references(states: States, passages: Sequence[Passage]) -> Iterator[Edit]:
    """Yield each reference that shows another number than it did, be it typed or updated by Word."""
    labels = states.file.baseline.labels
    for bookmark, shown in dict.fromkeys(states.file.edited.references):
        label = labels.get(bookmark, shown)
        if gists(label.casefold().rstrip(".")) != gists(shown.casefold().rstrip(".")):
            holders = [at for at, one in enumerate(passages) if link_to(bookmark) in one.text]
            place = "; ".join(dict.fromkeys(_place_at(states, passages, at) for at in holders))
            yield Edit("differs", "reference", place, label, shown, remark="It still leads where it did.")


def _place_of(key: tuple[str, str], states: States, passages: Sequence[Passage]) -> str:
    return next((_place_at(states, passages, at) for at, one in enumerate(passages) if key in one.notes), "")


def _place_at(states: States, passages: Sequence[Passage], at: int) -> str:
    one = passages[at]
    return ", ".join(filter(None, (states.place(passages, at, one.kind), one.identifier)))
