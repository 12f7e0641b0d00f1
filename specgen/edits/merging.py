"""Compares the versions of a text word by word, and joins what two people changed in it."""

from collections.abc import Iterable, Sequence
from difflib import SequenceMatcher
from itertools import combinations
from typing import NamedTuple

from specgen.writers.docx.passages import digest, gist, gists, words_of

ALIKE = 0.5  # Texts with a lower likeness are not versions of one.
NEARLY_SAME = 0.8
_MOST_STRETCHES = 10  # Every choice among them is tried.


class Stretch(NamedTuple):
    """The words from `start` to `end` of one version, and those that another has in their place."""

    start: int
    end: int
    words: tuple[str, ...]


def likeness(one: str, other: str) -> float:
    """Return the share of their words that two texts have in common, from 0 to 1."""
    return SequenceMatcher(None, gists(one), gists(other), autojunk=False).ratio()


def nearest(text: str, others: Iterable[str]) -> str | None:
    """Return the one of the other texts that is a version of this one, if there is any."""
    words = set(text.split())
    best = max(others, key=lambda one: len(words & {*one.split()}) / len(words | {*one.split()}), default="")
    return best if likeness(best, text) >= ALIKE else None


def shared_words(one: str, other: str) -> int:
    """Return how many words two texts share in phrases. A single word may be shared by chance."""
    blocks = SequenceMatcher(None, gists(one), gists(other), autojunk=False).get_matching_blocks()
    return sum(block.size for block in blocks if block.size > 1)


def earlier_text(checksum: str, today: str, edited: str) -> str | None:
    """Return the text from which both versions come, if no word was changed in both.

    Where the two differ, that text has the words of one or the other, and its checksum tells which.
    """
    stretches = _stretches(today, edited)
    if len(stretches) > _MOST_STRETCHES:
        return None
    choices = (one for count in range(len(stretches)) for one in combinations(stretches, count))
    return next((text for one in choices if digest(text := _applied(today, one)) == checksum), None)


def merged(earlier: str, today: str, edited: str) -> str | None:
    """Return the earlier text with the changes of both versions, or None if they change the same words.

    The editor may add to what today's text says, as happens when a file is edited on after it was taken.
    """
    theirs = _stretches(earlier, edited)
    kept = list(theirs)
    for ours in _stretches(earlier, today):
        rivals = [one for one in theirs if one.start <= ours.end and ours.start <= one.end]
        if not rivals:
            kept.append(ours)
        elif not any(_includes(one, ours) for one in rivals):
            return None
    # Today's text keeps its spaces and quotes wherever its words stay.
    return _applied(today, _stretches(today, _applied(earlier, sorted(kept))))


def _includes(outer: Stretch, inner: Stretch) -> bool:
    words = map(gist, outer.words)
    is_around = outer.start <= inner.start and inner.end <= outer.end
    if not inner.words[1:]:  # What one has deleted, the other must not bring back in other words.
        return is_around and not outer.words[1:]
    return is_around and all(gist(one) in words for one in inner.words[1:])


def _stretches(old: str, new: str) -> list[Stretch]:
    before, after = words_of(old), words_of(new)
    matcher = SequenceMatcher(None, [*map(gist, before)], [*map(gist, after)], autojunk=False)
    return [
        # The space before the first word belongs to the change, so it is carried as a word of its own.
        Stretch(start, end, (_gap_after(after[:first]), *after[first:last]))
        for tag, start, end, first, last in matcher.get_opcodes()
        if tag != "equal"
    ]


def _gap_after(words: Sequence[str]) -> str:
    last = words[-1] if words else ""
    return "" if last.startswith("\n") else last[len(last.rstrip()) :]


def _applied(text: str, stretches: Iterable[Stretch]) -> str:
    words, result, done = words_of(text), "", 0
    for start, end, (gap, *new) in stretches:
        result += "".join(words[done:start])
        result = result.removesuffix(_gap_after(words[done:start])) + gap + "".join(new)
        done = end
    return (result + "".join(words[done:])).strip()
