"""Joins the versions of a text. A sentence in which only figures differ is printed once, with them all."""

import re
from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby

from specgen.core.messages import NO_BREAK_SPACE, TextFormatter, _
from specgen.documents.templating.inline import Mention, split_at, with_gaps
from specgen.documents.templating.slots import Amount
from specgen.documents.tree import Content, Span, plain_text
from specgen.documents.unequal_units.alignment import Lots, aligned, distinct, first
from specgen.study.lots import of_units, unit_label, unit_tag

_SENTENCE_END = re.compile(r"(?<=\.) (?=[A-ZÀ-Ý]|$)")
# Figures with so few words between them belong together, as in "from 0.8 m³/s to 2 m³/s (unit 1)".
_LINK = re.compile(r"[^,;:]{0,32}")


@dataclass(frozen=True)
class Texts:
    """Words what holds for some of the lots, in one language."""

    numbers: Sequence[Sequence[int]]  # of the units in each lot
    formatter: TextFormatter

    def label(self, lots: Lots) -> Span:
        """The name of the units of these lots, such as "Unit 1"."""
        return Span(self.formatter.say(unit_label(self._units(lots))))

    def named(self, lots: Lots, content: Content, understood: Lots | None = None) -> Content:
        """The content after the name of its units, unless these are the lots that are `understood`."""
        if lots == understood:
            return content
        return (Span(self.formatter.say(of_units(self._units(lots), ""))), *content)

    def passages(self, versions: Mapping[int, Content], understood: Lots) -> Iterator[Content]:
        """A paragraph, in as many passages as it takes to say for which units each sentence holds."""
        sentences = {lot: split_at(_SENTENCE_END, content) for lot, content in versions.items()}
        for lots, places in groupby(aligned(sentences, _pattern), key=tuple):
            yield self.named(lots, with_gaps(" ", map(self._with_all_figures, places)), understood)

    def items(self, versions: Mapping[int, Sequence[Content]], understood: Lots) -> tuple[Content, ...]:
        """The items of a list. One that some lots lack comes after the name of its units."""
        places = aligned(versions, _pattern)
        return tuple(self.named(tuple(one), self._with_all_figures(one), understood) for one in places)

    def _with_all_figures(self, versions: Mapping[int, Content]) -> Content:
        """One text from versions that share their pattern, and so differ in figures at most."""
        text, joined, start = first(versions), list[Content](), 0
        for begin, end in _differing_stretches(versions):
            choices = distinct({lot: one[begin:end] for lot, one in versions.items()})
            *others, last = ((*figures, self._tag(lots)) for lots, figures in choices)
            conjunction = self.formatter.say(_("{first} and {last}", first="", last=""))
            joined += (text[start:begin], with_gaps(conjunction, (with_gaps(", ", others), last)))
            start = end
        return with_gaps("", (*joined, text[start:]))

    def _tag(self, lots: Lots) -> Span:
        return Span(" " + self.formatter.say(unit_tag(self._units(lots))).replace(" ", NO_BREAK_SPACE, 1))

    def _units(self, lots: Lots) -> list[int]:
        return sorted(number for lot in lots for number in self.numbers[lot])


def wording(content: Content) -> Hashable:
    """What a reader sees of a text, and where its references lead."""
    return plain_text(content), tuple(one.anchor for one in content if isinstance(one, Mention))


def _pattern(content: Content) -> Hashable:
    """A text without its figures."""
    return tuple(None if isinstance(one, Amount) else wording((one,)) for one in content)


def _differing_stretches(versions: Mapping[int, Content]) -> list[tuple[int, int]]:
    """Where the figures differ, as slices of the versions."""
    text, stretches = first(versions), list[tuple[int, int]]()
    for at, inline in enumerate(text):
        if isinstance(inline, Amount) and any(one[at] != inline for one in versions.values()):
            is_linked = stretches and _LINK.fullmatch(plain_text(text[stretches[-1][1] : at]))
            stretches.append((stretches.pop()[0] if is_linked else at, at + 1))
    return stretches
