"""Takes the project's folder; returns what follows from its files as they are now."""

import threading
from dataclasses import dataclass
from pathlib import Path

from specgen.core.errors import Fault, InputError, collecting
from specgen.documents.composing import read_drawings, requirements_of
from specgen.project.loading import load
from specgen.project.models.documents import Clauses
from specgen.project.models.project import Project
from specgen.project.own_templates import own_files
from specgen.publishing.batch import as_refusal
from specgen.publishing.tender_files import require_known_mandatory
from specgen.publishing.watching import stamp_of
from specgen.study.study import Study
from specgen.tender.calculation import calculate
from specgen.web.folder import Folder, mark_of
from specgen.writers.pictures import read_picture
from specgen.writers.style import house_style


@dataclass(frozen=True)
class Outcome:
    """What one state of the project's files gives: a study, or the faults that prevent one."""

    stamp: str  # changes with any input
    study: Study | None
    faults: tuple[Fault, ...]  # with a study, those that stop only the papers
    last_study: Study | None  # the newest one, which a fault leaves in place
    project: Project | None = None  # as its file has it; None without a study

    def require_project(self) -> Project:
        """The project to build, issue or compare. Raises `InputError` with the faults if there is no study.

        The study's own project will not do. It holds the figures of a chosen offer as if the owner had
        typed them, and so they would reach the bidders.
        """
        if self.project is None:
            raise InputError(self.faults)
        return self.project

    def require_study(self) -> Study:
        """The study. Raises `InputError` with the faults if there is none."""
        if self.study is None:
            raise InputError(self.faults)
        return self.study


class Calculator:
    """Calculates again only when an input has changed."""

    def __init__(self, folder: Folder) -> None:
        self._folder, self._lock = folder, threading.Lock()
        self._inputs: tuple[Path, ...] = ()  # beside the project file
        self._loaded: Project | None = None  # the last one that could be read
        self._last: Outcome | None = None
        self._sound_papers: object = None  # the inputs of the papers alone, when they last had no fault

    def stamp(self) -> str:
        """A mark that changes whenever the project file, or a file that it names, changes."""
        return self._stamp_with(self._saved())

    def outcome(self) -> Outcome:
        """What follows from the files as they are now."""
        with self._lock:
            # Once only: if an input changes meanwhile, the page sees another stamp and asks again.
            if self._last is None or self._last.stamp != self.stamp():
                self._last = self._calculated()
            return self._last

    def _stamp_with(self, saved: bytes) -> str:
        own = own_files(self._loaded) if self._loaded else ()  # The project names no template that is added.
        return mark_of(saved, [stamp_of(file) for file in (*self._inputs, *own)])

    def _saved(self) -> bytes:
        try:
            return self._folder.read()
        except InputError:
            return b""  # Loading says why.

    def _calculated(self) -> Outcome:
        file, saved = self._folder.file, self._saved()
        stamp = self._stamp_with(saved)
        try:
            self._loaded = project = load(file)
            self._inputs, saved = tuple(project.origin.files.values()), project.origin.data
            stamp = self._stamp_with(saved)
            study = calculate(project)
            return Outcome(stamp, study, self._faults_of_papers(study), study, project)
        except Exception as error:
            faults = as_refusal(file, error).faults
        if others := {Path(fault.file) for fault in faults} - {file, *self._inputs}:
            self._inputs += tuple(others)
            stamp = self._stamp_with(saved)
        return Outcome(stamp, None, faults, self._last.last_study if self._last else None)

    def _faults_of_papers(self, study: Study) -> tuple[Fault, ...]:
        """Those of the language, style, drawings and clauses. Slow, so sought only when these change."""
        project, faults = study.project, list[Fault]()
        # Which requirements there are to name follows from the whole plant.
        names_some = project.tender.mandatory or project.documents.clauses != Clauses() or own_files(project)
        plant = project.origin.data if names_some else b""
        basis = (project.documents, project.project.language, self._stamp_with(plant))
        if basis != self._sound_papers:
            with collecting(faults):
                house_style(project)
            with collecting(faults):
                read_drawings(project, read_picture, [])
            with collecting(faults):
                require_known_mandatory(study, [one.identifier for one in requirements_of(study)])
        self._sound_papers = None if faults else basis
        return tuple(dict.fromkeys(faults))
