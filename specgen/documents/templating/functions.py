"""The functions that a template calls, and what they remember while one document is printed."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import partial

from specgen.core.formula import Step
from specgen.core.messages import _
from specgen.core.sources import Source
from specgen.core.working import working
from specgen.documents.citations import cited
from specgen.documents.cover import cover_of
from specgen.documents.facts import fact
from specgen.documents.for_client import for_client, names_key
from specgen.documents.inputs import default_rows, input_rows
from specgen.documents.legend import Legend
from specgen.documents.templating.slots import Blocks
from specgen.documents.templating.values import Printer
from specgen.documents.tree import Caption, Cover, Equation, Figure, PageBreak, Picture, Span
from specgen.study.comparison import remarks_on, rows_of
from specgen.study.study import Lot, Study
from specgen.tender.issued.revisions import revision_rows


@dataclass
class Functions:
    study: Study | Lot
    printer: Printer
    pictures: Sequence[tuple[str, Picture]]  # the user's drawings for this paper, with their captions
    printed: list[str] = field(default_factory=list)  # the Markdown so far
    front: Cover | None = None
    has_contents: bool = False
    _derived: dict[object, str] = field(default_factory=dict)  # each result with the topic that printed it
    _cited: list[Source] = field(default_factory=list)
    _legend: Legend = field(default_factory=Legend)

    def by_name(self) -> dict[str, Callable[..., object]]:
        """Return the functions under the names by which a template calls them."""
        return {
            "cover": self.cover,
            "steps": self.steps,
            "sources": self.sources,
            "drawings": self.drawings,
            "page_break": lambda: Blocks((PageBreak(),)),
            "fact": partial(fact, self.study.project, self.printer.formatter),
            "for_client": partial(for_client, self.printer),
            "names_key": partial(names_key, self.printer),
            "input_rows": partial(input_rows, self.study),
            "default_rows": partial(default_rows, self.study),
            "variant_rows": lambda plants: list(rows_of(plants)),
            "remarks_on": remarks_on,
            "revisions": partial(revision_rows, self.study.project),
        }

    def cover(
        self,
        title: object,
        subtitle: object = "",
        full_page: bool = True,
        contents: bool = True,
        facts: Sequence[tuple[object, object]] = (),
    ) -> Blocks:
        """Give the paper its cover. `facts` are pairs of label and value that precede the project's."""
        if self.front:
            raise ValueError("the document has a cover already; call cover() once")
        text = self.printer.text
        self.front = cover_of(
            self.study.project, self.printer, text(title), text(subtitle), full_page=full_page
        )
        further = tuple((text(label), self.printer.content(value)) for label, value in facts)
        self.front = replace(self.front, facts=(*further, *self.front.facts))
        self.has_contents = contents
        return Blocks()

    def steps(self, *topics: str, cite: bool = True, apart: bool = False) -> Blocks:
        """The equations of these topics, but for those that another topic has printed already.

        Without `cite`, they name no source, as in a paper whose rules are those of the contract.
        With `apart`, they explain their symbols for themselves, as a section must that moves to an annex.
        """
        legend = Legend() if apart else self._legend
        return Blocks(
            tuple(
                self._equation(step, legend) if cite else replace(self._equation(step, legend), source="")
                for topic in topics
                for step in self.study.steps.get(topic, ())
                if self._derived.setdefault((step.title, step.symbol, f"{step.result:.9g}"), topic) == topic
            )
        )

    def sources(self) -> list[Source]:
        """Return the publications that the paper has cited up to this point."""
        return cited(self._cited, " ".join([*self.printed, *self.printer.our_words]))

    def drawings(self) -> Blocks:
        """Return the project's drawings for this paper as figures."""
        label = self.printer.formatter.say(_("Figure"))
        return Blocks(
            tuple(
                Figure(picture, Caption(label, 0, (Span(caption),), f"drawing:{number}"))
                for number, (caption, picture) in enumerate(self.pictures, 1)
            )
        )

    def _equation(self, step: Step, legend: Legend) -> Equation:
        content, formatter, citation = self.printer.content, self.printer.formatter, step.formula.source
        self._cited.append(citation.source)
        note = content(words) if (words := legend.note_for(step)) else ()
        return Equation(0, content(step.title), formatter.say(citation.text), working(step, formatter), note)
