"""The finished files of one project, in memory, and what there is to say of them once they are saved."""

from dataclasses import dataclass
from pathlib import Path

from specgen.core.errors import Fault
from specgen.publishing.placing import Edition, place


@dataclass(frozen=True)
class Built:
    """The saved files and what to say of them; `specgen.build` returns it."""

    files: tuple[Path, ...]
    failures: tuple[str, ...]  # the design checks that failed
    open_marks: tuple[Fault, ...]  # the facts that the project has yet to give
    notices: tuple[str, ...]
    assumed: tuple[Fault, ...] = ()  # the facts that bidders are told to assume

    @property
    def failed(self) -> bool:
        """Whether the documents are drafts."""
        return bool(self.failures)


@dataclass(frozen=True)
class BuildOutput:
    """The files of one command by their names, before they are saved."""

    files: dict[str, bytes]
    inputs: tuple[Path, ...]
    failures: tuple[str, ...]
    open_marks: tuple[Fault, ...]
    notices: tuple[str, ...]
    edition: Edition
    assumed: tuple[Fault, ...] = ()

    def save(self, folder: Path) -> Built:
        """Put the files into a folder, and clear away the stale ones. Raises `InputError`."""
        _changed, notices = place(folder, self.files, self.edition, self.inputs)
        paths = tuple(folder / name for name in sorted(self.files))
        return Built(paths, self.failures, self.open_marks, (*self.notices, *notices), self.assumed)
