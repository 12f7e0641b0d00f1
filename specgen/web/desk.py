"""What all addresses of the server share: the project's folder with its files, and what follows from them."""

import threading
from collections.abc import Callable
from concurrent.futures import Executor
from typing import Generic, TypeVar

from specgen.core.errors import InputError
from specgen.project.issued_folder import ISSUED
from specgen.publishing.judging import DECISIONS
from specgen.publishing.watching import stamp_of
from specgen.tender.issued.revisions import IssuedRevision, issued_revisions, revisions_beside
from specgen.tender.issued.today import read_today
from specgen.web.folder import Folder, mark_of
from specgen.web.form import Form
from specgen.web.ledger import Ledgers
from specgen.web.outcome import Calculator
from specgen.web.routing import note_version
from specgen.web.trays import Tray

_Result = TypeVar("_Result")


class Latest(Generic[_Result]):
    """Keeps one result, and works it out again only when its inputs have changed."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._kept: tuple[object, _Result] | None = None

    def get(self, inputs: object, work: Callable[[], _Result]) -> _Result:
        """The kept result if `inputs` equals what it was kept for, and else that of `work`."""
        with self._lock:
            if self._kept is None or self._kept[0] != inputs:
                self._kept = inputs, work()
            return self._kept[1]


class Desk:
    """One project on the page. Whoever changes a file holds `writing`."""

    def __init__(self, folder: Folder, executor: Executor) -> None:
        self.folder, self.executor, self.writing = folder, executor, threading.Lock()
        self.trays = {name: Tray(folder, name) for name in ("offers", "edits", "bids", "measurements")}
        self.calculator, self.ledgers = Calculator(folder), Ledgers(folder, self.trays["offers"])
        self.decisions = folder.path / DECISIONS

    def stamp_of_issued(self) -> object:
        """Something that changes when a revision or the contract comes or goes."""
        return sorted((one.name, stamp_of(one)) for one in (self.folder.path / ISSUED).glob("[!.]*"))

    def stamp_of_decisions(self) -> object:
        """Something that changes with the decisions, even within one tick of the file system's clock."""
        try:
            return self.folder.read(self.decisions), self.decisions.exists()
        except InputError as error:
            return error.faults

    def stamp_of_files(self) -> str:
        """A mark that changes with any file of the tender that is no input of the project."""
        trays = [one.stamp() for one in self.trays.values()]
        return mark_of(trays, self.stamp_of_issued(), self.stamp_of_decisions())

    def stamp(self) -> str:
        """A mark that changes with any file at all. A step that is kept for good is taken only under it."""
        return self.calculator.stamp() + self.stamp_of_files()

    def revisions(self) -> list[IssuedRevision]:
        """What has been issued, oldest first, whatever fault today's project file has."""
        try:
            return issued_revisions(read_today(self.folder.file))
        except InputError:
            return revisions_beside(self.folder.file)

    def form(self, file: str = "") -> Form | None:
        """The rows of the project, or of a file beside it. None if the file cannot be edited as it stands."""
        ledger, version = self.ledgers.of(file), self.ledgers.version(file)
        if not ledger or not version:
            return None
        if file:  # The version of the project is that of its own form.
            note_version(file, version.number)
        return Form(version.data, version.tags, ledger.model, file)
