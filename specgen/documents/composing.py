"""Takes a study and the name of a template; returns the document.

template → Jinja → Markdown → blocks → own clauses → numbers → references → charts
"""

from collections.abc import Callable, Mapping, Sequence
from copy import copy
from dataclasses import replace
from functools import cached_property
from pathlib import Path

from specgen.core.errors import Fault, InputError
from specgen.core.messages import _
from specgen.documents.abridging import abridged, notices_on_left_out, printed_sections, run_in
from specgen.documents.annexes import with_annexes
from specgen.documents.charts.gallery import Gallery
from specgen.documents.clause_text import typed
from specgen.documents.clauses import Amendment, notices_on_reworded, with_clauses
from specgen.documents.copying import notices_on_own
from specgen.documents.cover import footer_of
from specgen.documents.language.french import polished
from specgen.documents.language.own_catalogues import unused_entries
from specgen.documents.languages import formatter_of
from specgen.documents.numbering import inlines_of, numbered, resolved
from specgen.documents.templating.functions import Functions
from specgen.documents.templating.lines import Placed, lines_of
from specgen.documents.templating.markdown import read_blocks
from specgen.documents.templating.sandbox import Sandbox
from specgen.documents.templating.slots import Place
from specgen.documents.templating.values import Printer
from specgen.documents.tree import Document, Figure, OpenMark, Picture, Requirement
from specgen.documents.unequal_units.papers import joined_paper
from specgen.documents.unequal_units.texts import Texts
from specgen.project.models.documents import Clauses
from specgen.project.models.project import Project
from specgen.project.own_templates import SUFFIX, own_folder, shipped_templates, templates_in
from specgen.project.papers import Paper, papers_of
from specgen.study.study import RESULTS, Lot, Study
from specgen.tender.terms.positions import scope_of
from specgen.tender.terms.terms import terms_of
from specgen.version import __version__

PictureReader = Callable[[Path, int | None], Picture]  # the file and its page
_COLOUR = "#1F4E79"


class Composer:
    """Composes the papers of one study. Without `read_picture`, the user's drawings stay empty."""

    def __init__(
        self,
        study: Study,
        *,
        language: str | None = None,
        colour: str = _COLOUR,
        read_picture: PictureReader | None = None,
    ) -> None:
        self.study, self.project = study, study.project
        self.formatter = formatter_of(study, language)
        self.gallery = Gallery(study, self.formatter, colour)
        self.notices: list[Fault] = []
        self.standard: list[Requirement] = []  # the specification's clauses before the project changes them
        self._read_picture = read_picture or (lambda _path, _page: Picture(1, 1))
        own = own_folder(study.project)
        theirs = templates_in(own) if own else {}
        self._templates = {**shipped_templates(), **theirs}
        self.notices += notices_on_own(theirs)
        self.notices += unused_entries(own, self.formatter.language) if own else []

    def compose(self, name: str, /, **context: object) -> Document:
        """Return the paper of this template, with its charts. Raises `InputError`.

        The template can use the names in `context` beside the study's.
        """
        return replace(self.gallery, context=context).illustrated(self.outline(name, context))

    def outline(self, name: str, context: Mapping[str, object] | None = None) -> Document:
        """Return the paper without drawing its charts, which take most of the time."""
        if self.study.offer and name != Paper.DESIGN_NOTE:  # No other paper may show the maker's figures.
            neutral = copy(self)
            neutral.study, neutral.project = self.study.for_bidders, self.study.for_bidders.project
            return neutral.outline(name, context)
        printer = Printer(self.formatter, self.project.tender.currency)
        # A report is about the whole plant, and its template goes through the lots itself.
        studies: Sequence[Study | Lot] = self.study.all_lots if name in papers_of("build") else (self.study,)
        each = [Functions(study, printer, self._drawings.get(name, ())) for study in studies]
        papers = [self._blocks(name, functions, context or {}) for functions in each]
        functions, placed = each[0], papers[0]
        if len(papers) > 1:
            numbers = [lot.unit_numbers for lot in self.study.all_lots]
            placed = joined_paper(papers, Texts(numbers, self.formatter))
        placed = with_annexes(placed)
        gone: dict[str, str] = {}
        if name == Paper.SPECIFICATION:
            placed, gone = self._with_its_clauses(placed)
        if functions.front is None:
            message = 'has no cover; start it with {{ cover(_("Title")) }}'
            raise InputError(Fault(str(self._templates[name + SUFFIX]), 1, "", message))
        identity, say = self.project.project, self.formatter.say
        author = identity.engineer or identity.owner
        return Document(
            name=name,
            language=self.formatter.language,
            cover=functions.front,
            blocks=polished(resolved(list(numbered(placed)), gone), self.formatter.language),
            author=author.name if author else "",
            date=identity.date,
            footer=footer_of(self.project, printer),
            page_label=say(_("Page {page} of {pages}", page="{page}", pages="{pages}")),
            contents_title=say(_("Contents")) if functions.has_contents else None,
            draft_mark=say(_("DRAFT: a design check failed")) if self.study.failed else None,
        )

    def _with_its_clauses(self, placed: list[Placed]) -> tuple[list[Placed], dict[str, str]]:
        """The specification as this project has it, and what a reference to each struck clause prints."""
        scope = scope_of(self.study)
        self.notices += notices_on_left_out(placed, scope)
        placed = run_in(placed, scope) if scope.short else placed
        self.standard = [one.block for one in placed if isinstance(one.block, Requirement)]
        amendment = Amendment(self.project, self.formatter, placed, printed_sections(placed, scope))
        amendment.apply()
        self.notices += amendment.notices
        if self.project.documents.clauses.replaces:
            self.notices += notices_on_reworded(self.project, standard_texts(self.study))
        return abridged(amendment.placed, scope), amendment.struck

    def _blocks(self, name: str, functions: Functions, context: Mapping[str, object]) -> list[Placed]:
        is_joined = self.study.units_differ and isinstance(functions.study, Lot)
        sandbox = Sandbox(self._templates, functions.printer, marks_amounts=is_joined)
        names = {**self._results(functions.study), **functions.by_name(), "document": name, **context}
        for piece in sandbox.stream(name + SUFFIX, names):
            functions.printed.append(piece)
        lines = lines_of("".join(functions.printed), list(self._templates.values()), sandbox.slots)
        placed = read_blocks(lines, self.formatter)
        # A drawing is never lost, even if the template gives it no place.
        shown = {one.block.caption.anchor for one in placed if isinstance(one.block, Figure)}
        if "drawing:1" not in shown:
            placed += (Placed(figure, Place(name, None)) for figure in functions.drawings().blocks)
        return placed

    def _results(self, study: Study | Lot) -> dict[str, object]:
        return {name: getattr(study, name) for name in (*RESULTS, "tender", "project", "limits")} | {
            "study": study,
            "scope": scope_of(study),
            "terms": terms_of(study),
            "version": __version__,
        }

    @cached_property
    def _drawings(self) -> dict[str, list[tuple[str, Picture]]]:
        return read_drawings(self.project, self._read_picture, self.notices)


def read_drawings(
    project: Project, read_picture: PictureReader, notices: list[Fault]
) -> dict[str, list[tuple[str, Picture]]]:
    """Return the captions and pictures of the project's drawings, by the paper that shows them.

    Remarks on a drawing are added to `notices`. Raises `InputError` with all that cannot be read.
    """
    by_paper: dict[str, list[tuple[str, Picture]]] = {}
    faults = []
    for index, drawing in enumerate(project.documents.drawings):
        place, fault = ("documents", "drawings", index), project.origin.fault
        try:
            picture = read_picture(drawing.file, drawing.page)
        except (ValueError, IndexError) as error:
            faults.append(fault((*place, "page" if isinstance(error, IndexError) else "file"), str(error)))
            continue
        notices += (fault((*place, "file"), notice) for notice in picture.notices)
        for paper in dict.fromkeys(drawing.papers):
            by_paper.setdefault(paper, []).append((drawing.caption or drawing.file.stem, picture))
    if faults:
        raise InputError(faults)
    return by_paper


def standard_texts(study: Study) -> dict[str, str]:
    """Return the text of each clause, as the templates give it in the project's language.

    The clauses that the profile leaves out are among them. The project's own are set aside, since a template
    may word a clause otherwise once it is reworded.
    """
    composer = Composer(replace(study, project=with_clauses(study.project, Clauses())))
    composer.outline(Paper.SPECIFICATION)
    return {one.identifier: typed(one) for one in composer.standard}


def requirements_of(study: Study, language: str | None = None) -> tuple[Requirement, ...]:
    """The requirements of the specification, with the project's own clauses. No chart is drawn."""
    return requirements_in(Composer(study, language=language).outline(Paper.SPECIFICATION))


def requirements_in(document: Document) -> tuple[Requirement, ...]:
    """Return a document's requirements in their printed order."""
    return tuple(block for block in document.blocks if isinstance(block, Requirement))


def open_marks(document: Document) -> list[OpenMark]:
    """Return the marks of the facts that are still open, on a document's cover and in its text."""
    cover = (one for _label, content in (*document.cover.parties, *document.cover.facts) for one in content)
    return [inline for inline in (*cover, *inlines_of(document.blocks)) if isinstance(inline, OpenMark)]
