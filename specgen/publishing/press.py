"""Takes a project; returns its edition. A press that is used again redoes only what has changed."""

import hashlib
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future
from dataclasses import replace
from pathlib import Path

import specgen
from specgen.core.errors import Fault, InputError
from specgen.core.plain import to_json
from specgen.documents.composing import Composer, open_marks, requirements_in
from specgen.documents.languages import voice_for
from specgen.documents.own_templates import own_files
from specgen.documents.tree import Document, Picture
from specgen.project.models.documents import Paper
from specgen.project.models.project import Project
from specgen.publishing.archive import attachments
from specgen.publishing.edition import Edition
from specgen.publishing.formats import Written, written
from specgen.publishing.order import Order, Progress
from specgen.publishing.tender_files import require_known_mandatory, tender_files
from specgen.publishing.workers import WorkerLost, Workers
from specgen.study.study import Study
from specgen.writers.pdf import PangoMissing
from specgen.writers.pictures import read_picture
from specgen.writers.style import Style, house_style

EarlyFile = Callable[[str, bytes, tuple[Path, ...]], None]  # name, content, and the project's inputs


class Press:
    def __init__(self, order: Order, workers: Workers, progress: Progress) -> None:
        self.order, self.workers, self.progress = order, workers, progress
        self._study: tuple[object, Study] | None = None  # with all that it follows from
        self._charts: tuple[object, dict[tuple[str, bool], Picture]] = (None, {})
        self._files: dict[str, tuple[object, Future[Written]]] = {}

    def run(self, project: Project, early: EarlyFile | None = None) -> Edition:
        """`early` gets the first PDF as soon as it is set, and after every fault of the input is known."""
        study, style = self._calculate(project)
        composer = self._composer(study, style)
        templates = own_files(project)
        inputs = (project.origin.path, *project.origin.files.values(), *style.files, *templates)
        look = style, _digests(style.files)
        documents, jobs = {}, {}
        for document in self._composed(composer):
            documents[document.name] = document
            if "pdf" in self.order.formats:
                if document.name == Paper.DESIGN_NOTE:
                    document = replace(document, attachments=attachments(study, style, templates))
                jobs[f"{document.name}.pdf"] = self._job(document, look, "pdf", self.workers)
        if early and jobs:
            name, job = next(iter(jobs.items()))
            if not job.exception():
                early(name, job.result().data, inputs)
        if "docx" in self.order.formats:
            self.progress("writing the DOCX files")
            jobs |= {
                f"{name}.docx": self._job(one, look, "docx", Workers(0)) for name, one in documents.items()
            }
        files = {"results.json": to_json(study.to_dict()).encode()}
        if specification := documents.get(Paper.SPECIFICATION):
            files |= tender_files(study, requirements_in(specification), composer.voice, style.text_colour)
        papers, warnings = self._collect(project, jobs)
        return Edition(
            files=papers | files,
            inputs=inputs,
            failures=tuple(str(one.message) for one in study.findings if one.severity == "error"),
            open_marks=tuple(_open_marks(project, documents.values())),
            notices=tuple(dict.fromkeys(map(str, (*style.notices, *composer.notices, *warnings)))),
            unset=tuple(name for name in jobs if name not in papers),
        )

    def _calculate(self, project: Project) -> tuple[Study, Style]:
        """The faults of the language, the style and the plant are raised together."""
        faults: list[Fault] = []
        try:
            voice_for(project, self.order.language)
        except InputError as error:
            faults += error.faults
        try:
            style = house_style(project)
        except InputError as error:
            faults += error.faults
        given = project.model_dump(exclude={"documents"}, exclude_unset=True, warnings=False)
        basis = given, _digests(tuple(project.origin.files.values()))
        try:
            if not self._study or self._study[0] != basis:
                self.progress("calculating")
                self._study, self._charts = (basis, specgen.calculate(project)), (None, {})
        except InputError as error:
            faults += error.faults
        if faults or not self._study:
            raise InputError(faults)
        return replace(self._study[1], project=project), style

    def _composer(self, study: Study, style: Style) -> Composer:
        colour = style.text_colour
        composer = Composer(study, language=self.order.language, colour=colour, read_picture=read_picture)
        if self._charts[0] != (composer.voice, colour):
            self._charts = (composer.voice, colour), {}
        composer.gallery.drawn = self._charts[1]
        return composer

    def _composed(self, composer: Composer) -> Iterator[Document]:
        """One by one, so that the first is set while the next is composed. After a fault, only faults."""
        faults: list[Fault] = []
        for name in self.order.papers:
            try:
                outline = composer.outline(name)
                if name == Paper.SPECIFICATION:
                    require_known_mandatory(
                        composer.study, [one.identifier for one in requirements_in(outline)]
                    )
                if not faults:
                    self.progress(f"composing the {name.replace('-', ' ')}")
                    yield composer.gallery.illustrated(outline)
            except InputError as error:
                faults += error.faults
        if faults:
            raise InputError(faults)

    def _job(
        self, document: Document, look: tuple[Style, object], suffix: str, workers: Workers
    ) -> Future[Written]:
        name = f"{document.name}.{suffix}"
        basis, job = self._files.get(name, (None, None))
        if job is None or basis != (document, look) or job.exception():
            job = workers.submit(written, document, look[0], suffix)
            self._files[name] = (document, look), job
        return job

    def _collect(
        self, project: Project, jobs: dict[str, Future[Written]]
    ) -> tuple[dict[str, bytes], list[str]]:
        files, warnings = {}, list[str]()
        for name, job in jobs.items():
            if not job.done():
                self.progress(f"setting {name}")
            try:
                files[name] = job.result().data
                warnings += (f"{project.origin.path}: {warning}" for warning in job.result().warnings)
            except PangoMissing as lack:
                if "docx" not in self.order.formats:
                    raise InputError(Fault("", None, "", str(lack))) from None
                warnings.append(str(lack))
            except WorkerLost as loss:
                raise InputError(Fault(name, None, "", str(loss))) from None
        return files, warnings


def _digests(paths: tuple[Path, ...]) -> list[bytes | None]:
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
