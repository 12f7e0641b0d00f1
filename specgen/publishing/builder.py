"""Takes a project; returns its files in memory. A builder that is used again redoes only what changed."""

import hashlib
from collections.abc import Callable, Iterable, Iterator, Mapping
from concurrent.futures import BrokenExecutor, Executor, Future
from dataclasses import replace
from pathlib import Path

from specgen.core.errors import Fault, InputError, collecting
from specgen.core.plain import to_json
from specgen.documents.charts.gallery import Drawn, Gallery
from specgen.documents.composing import Composer, open_marks, read_drawings, requirements_in
from specgen.documents.languages import formatter_for
from specgen.documents.templating.markdown import WantedChart
from specgen.documents.tree import Document, Picture
from specgen.project.models.project import Project
from specgen.project.own_templates import own_files
from specgen.project.papers import Paper
from specgen.project.reading.text_file import encoding_notices
from specgen.publishing.archive import attachments
from specgen.publishing.formats import WORKER_LOST, RenderedFile, render_file
from specgen.publishing.manifest import RESULTS, VARIANTS
from specgen.publishing.options import BuildOptions, Progress
from specgen.publishing.placing import BuildOutput
from specgen.publishing.tender_files import require_known_mandatory, tender_files
from specgen.publishing.unissued import differs, marked, namesake
from specgen.publishing.written import checksum
from specgen.study.study import Study
from specgen.tender.calculation import calculate
from specgen.tender.issued.revisions import issued_revisions
from specgen.tender.open_facts import assumed_facts
from specgen.tender.tendered import has_same_terms
from specgen.tender.terms.clause_marks import marks_of
from specgen.version import __version__
from specgen.writers.offer_form import REPLY_SHEET, write_offer_form
from specgen.writers.pictures import read_picture
from specgen.writers.style import Style, house_style

EarlyFile = Callable[[BuildOutput], None]
_Charts = dict[str, tuple[WantedChart, str, Future[Drawn]]]  # those under way by name, each with its paper


class Builder:
    """Makes the papers of `build`. It keeps the study, the charts and the files for its next run."""

    def __init__(self, options: BuildOptions, executor: Executor, progress: Progress) -> None:
        self.options, self.executor, self.progress = options, executor, progress
        self._study: tuple[object, Study] | None = None  # with all that it follows from
        self._charts: tuple[object, dict[tuple[str, bool], Picture]] = (None, {})
        self._files: dict[str, tuple[object, Future[RenderedFile]]] = {}  # likewise

    def run(self, project: Project, early: EarlyFile | None = None) -> BuildOutput:
        """Make all files. `early` gets the first PDF once it is ready and the input has no fault."""
        try:
            return self._output(project, early)
        except BrokenExecutor:
            raise InputError(Fault(str(project.origin.path), None, "", WORKER_LOST)) from None

    def study_of(self, project: Project) -> Study:
        """Return the project's study, which is calculated only if what it follows from has changed."""
        given = project.model_dump(exclude={"documents"}, exclude_unset=True, warnings=False)
        # The terms follow the marks on the clauses, which an own template may change.
        basis = given, _digests(project.origin.files.values()), marks_of(project)
        if self._study and self._study[0] == basis:
            kept = self._study[1]
            study = kept.with_documents(project)
            if kept.project.documents == project.documents or has_same_terms(kept, study):
                return study
        self.progress("calculating")
        self._study = None
        self._study, self._charts = (basis, calculate(project)), (None, {})
        return self._study[1].with_documents(project)

    def _output(self, project: Project, early: EarlyFile | None) -> BuildOutput:
        names = writing_order = list(self.options.papers)
        if not early:  # Nobody waits for the first paper, so the order is that which keeps the workers busy.
            # The short request gives them their first charts soon, and the design note has most of the rest.
            names = sorted(names, key=lambda name: (name != Paper.BUDGET_REQUEST, name != Paper.DESIGN_NOTE))
            writing_order = sorted(names, key=lambda name: name == Paper.BUDGET_REQUEST)
        awaited = names[0] if early and "pdf" in self.options.formats else None
        outlines: dict[str, Document] = {}
        finished: dict[str, Document] = {}
        unissued: set[str] = set()
        charts: _Charts = {}

        def paper(name: str) -> Document:
            """The paper with its charts, and with its mark if it is not the one that was issued."""
            if name not in finished:
                document = self._illustrated(outlines[name], composer.gallery, charts)
                if name == Paper.DESIGN_NOTE and (issued or "pdf" in self.options.formats):
                    document = replace(document, attachments=attachments(study, style, own_files(project)))
                if issued and differs(issued, study, document, outlines[name]):
                    unissued.add(name)
                    document = marked(document, composer.formatter)
                finished[name] = document
            return finished[name]

        try:
            study, style = self._calculate(project)
            composer, issued = self._composer(study, style), namesake(project)
            # The workers start on each paper while the next one is composed.
            for outline in self._outlines(composer, names):
                outlines[outline.name] = outline
                self._start_charts(outline, composer.gallery, charts)
                if outline.name == awaited:
                    first = self._start(paper(awaited), "pdf", style)
        except InputError as error:
            raise InputError([*error.faults, *self._further_faults(project)]) from None
        outlines = {name: outlines[name] for name in self.options.papers}
        inputs = (project.origin.path, *project.origin.files.values(), *style.files, *own_files(project))
        if early and awaited and not first.exception():
            early(BuildOutput({f"{awaited}.pdf": first.result().data}, inputs, "build", None))
        if issued and Paper.SPECIFICATION in outlines:
            paper(Paper.SPECIFICATION)  # The form bears the specification's mark.
        files = _further_files(composer, style, outlines, not_issued=Paper.SPECIFICATION in unissued)
        jobs = {
            f"{name}.{suffix}": self._start(paper(name), suffix, style)
            for name in writing_order
            for suffix in self.options.formats
        }
        self.progress("finishing")
        notices = [*encoding_notices(inputs[1:]), *style.notices, *composer.notices]
        papers, warnings = {}, list[str]()
        for name, job in jobs.items():
            file = job.result()
            papers[name] = file.data
            warnings += (*file.notices, *(f"{project.origin.path}: {one}" for one in file.warnings))
        if unissued:
            warnings.append(_on_the_mark(project, unissued))
        assumed = assumed_facts(study.for_bidders) if Paper.SPECIFICATION in outlines else ()
        return BuildOutput(
            files=papers | files,
            inputs=inputs,
            command="build",
            source=_source(project, inputs, composer.formatter.language),
            notices=tuple(dict.fromkeys((*map(str, notices), *warnings))),
            failures=tuple(str(one.message) for one in study.findings if one.severity == "error"),
            open_marks=tuple(_open_marks(project, outlines.values())),
            assumed=tuple(project.origin.fault(fact.key, fact.meaning) for fact in assumed),
        )

    def _calculate(self, project: Project) -> tuple[Study, Style]:
        """Return the study and the style. Faults of the language, style and plant are raised together."""
        faults: list[Fault] = []
        with collecting(faults):
            formatter_for(project, self.options.language)
        with collecting(faults):
            style = house_style(project)
        with collecting(faults):
            study = self.study_of(project)
        if faults:
            raise InputError(faults)
        return study, replace(style, pdf_engine=self.options.engine or style.pdf_engine)

    def _further_faults(self, project: Project) -> list[Fault]:
        """The faults of the drawings, templates and clauses, which a refusal before them would hide."""
        faults: list[Fault] = []
        with collecting(faults):
            read_drawings(project, read_picture, [])
        with collecting(faults):
            if self._study:
                composer = Composer(self._study[1].with_documents(project), language=self.options.language)
                list(self._outlines(composer, self.options.papers))
        return faults

    def _composer(self, study: Study, style: Style) -> Composer:
        colour = style.text_colour
        composer = Composer(study, language=self.options.language, colour=colour, read_picture=read_picture)
        if self._charts[0] != (composer.formatter, colour):
            self._charts = (composer.formatter, colour), {}
        composer.gallery.drawn = self._charts[1]
        return composer

    def _outlines(self, composer: Composer, names: Iterable[str]) -> Iterator[Document]:
        """Yield the papers up to the first with a fault, then raise the faults of all in the usual order."""
        faults: dict[str, list[Fault]] = {name: [] for name in self.options.papers}
        for name in names:
            with collecting(faults[name]):
                outline = composer.outline(name)
                if name == Paper.SPECIFICATION:
                    identifiers = [requirement.identifier for requirement in requirements_in(outline)]
                    require_known_mandatory(composer.study, identifiers)
            if not any(faults.values()):
                yield outline
        if any(faults.values()):
            raise InputError([fault for some in faults.values() for fault in some])

    def _start_charts(self, outline: Document, gallery: Gallery, charts: _Charts) -> None:
        wanted = [chart for chart in gallery.missing(outline) if chart.name not in charts]
        if count := len(wanted):
            self.progress(
                f"drawing {count} chart{'s' * (count > 1)} for the {outline.name.replace('-', ' ')}"
            )
        draw = replace(gallery, drawn={}).draw  # A worker needs none of the finished charts.
        for chart in wanted:
            charts[chart.name] = chart, outline.name, self.executor.submit(draw, chart, outline.name)

    def _illustrated(self, outline: Document, gallery: Gallery, charts: _Charts) -> Document:
        # A chart that was started for another kind of paper may turn out to need drawing again.
        while missing := gallery.missing(outline):
            self._start_charts(outline, gallery, charts)
            oldest = next(name for name in charts if any(one.name == name for one in missing))
            chart, paper, job = charts.pop(oldest)
            gallery.keep(chart, paper, job.result())
        return gallery.illustrated(outline)

    def _start(self, document: Document, suffix: str, style: Style) -> Future[RenderedFile]:
        """Start a file, unless the same has been made or started."""
        name = f"{document.name}.{suffix}"
        if suffix != "pdf":
            document = replace(document, attachments=())
        basis = document, style, _digests(style.files)  # A style holds its fonts by their paths.
        earlier, job = self._files.get(name, (None, None))
        if not job or earlier != basis or (job.done() and job.exception()):
            self.progress(f"writing {name}")
            job = self.executor.submit(render_file, document, style, suffix)
            self._files[name] = basis, job
        return job


def _further_files(
    composer: Composer, style: Style, outlines: Mapping[str, Document], *, not_issued: bool
) -> dict[str, bytes]:
    """The forms and the data that go with these papers."""
    study, look = composer.study, (composer.formatter, style.text_colour, style.page_size)
    files = {}
    # The results hold the owner's figures, so they come only with the owner's paper.
    if Paper.DESIGN_NOTE in outlines:
        files[RESULTS] = to_json(study.to_dict(), escaped=True).encode()
        if study.variants:
            from specgen.writers.variants_workbook import write_variants  # Few projects have variants.

            files[VARIANTS] = write_variants(study, *look)
    if Paper.BUDGET_REQUEST in outlines:
        files[REPLY_SHEET] = write_offer_form(study.for_bidders, *look)
    if specification := outlines.get(Paper.SPECIFICATION):
        files |= tender_files(study.for_bidders, requirements_in(specification), *look, not_issued=not_issued)
    return files


def _on_the_mark(project: Project, papers: Iterable[str]) -> str:
    message = (
        f'{project.project.revision} has been issued with other content, so "Not issued" is marked in '
        f"{', '.join(sorted(papers))}; write the next revision, or send the files in the folder issued"
    )
    return str(project.origin.fault("project.revision", message))


def _source(project: Project, inputs: tuple[Path, ...], language: str) -> str:
    """A checksum of all that the papers follow from. It is the same wherever the project's folder lies."""
    files = sorted(filter(None, _digests(inputs[1:])))
    revisions = [one.record.revision for one in issued_revisions(project)]
    return checksum(repr((__version__, language, revisions)).encode(), project.origin.data, *files)


def _digests(paths: Iterable[Path]) -> list[bytes | None]:
    def digest(path: Path) -> bytes | None:
        try:
            with path.open("rb") as file:
                return hashlib.file_digest(file, "sha256").digest()
        except OSError:
            return None  # Its reader says why.

    return [digest(path) for path in paths]


def _open_marks(project: Project, documents: Iterable[Document]) -> Iterator[Fault]:
    papers: dict[str, list[str]] = {}
    for document in documents:
        for key in dict.fromkeys(mark.key for mark in open_marks(document)):
            papers.setdefault(key, []).append(document.name)
    for key, names in sorted(papers.items()):
        yield project.origin.fault(key, f"is marked as open in {', '.join(names)}; add it")
