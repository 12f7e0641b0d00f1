"""Builds a project again whenever one of its inputs is saved."""

import time
from collections.abc import Callable, Iterator
from concurrent.futures import Executor
from contextlib import suppress
from functools import partial
from pathlib import Path

from specgen.core.errors import InputError
from specgen.project.loading import load
from specgen.project.own_templates import FOLDER, folder_for
from specgen.publishing.batch import as_refusal
from specgen.publishing.builder import Builder
from specgen.publishing.options import BuildOptions
from specgen.publishing.placing import BuildOutput, Built, place

_POLL_S = 0.05
_Stamps = dict[Path, tuple[int, int, int] | None]


class Watched:
    """A project whose files are polled by name, which also sees a save by renaming, and a network drive."""

    def __init__(self, file: Path, folder: Path, builder: Builder) -> None:
        self.file, self.folder, self.builder = file, folder, builder
        self._inputs = {file}
        self._templates = file.parent / FOLDER
        self._built: _Stamps | None = None  # as they were when the last build began
        self._seen: _Stamps = {}

    def is_due(self) -> bool:
        """Whether an input has changed, and is no longer being written."""
        before, self._seen = self._seen, self._stamps()
        return self._built is None or self._built != self._seen == before

    def build(self) -> Built | InputError:
        """Builds the project again and saves its papers. A refusal is returned, so that the watch goes on."""
        first, before = self._built is None, self._stamps()
        outcome: Built | InputError
        try:
            project = load(self.file)
            self._templates = folder_for(project)
            self._inputs |= set(project.origin.files.values())
            before = self._stamps() | before
            output = self.builder.run(project, None if first else self._save_early)
            self._inputs = set(output.inputs)
            outcome = output.save(self.folder)
        except Exception as error:
            outcome = as_refusal(self.file, error)
            self._inputs |= set(self._paths_at_fault(outcome))
        # A save during the build leaves its file's old stamp here, and so brings another build.
        # Not so for a folder, which the build itself may have touched.
        after = self._stamps()
        self._built = after | {path: before[path] for path in after if path in before and not path.is_dir()}
        return outcome

    def _save_early(self, output: BuildOutput) -> None:
        changed, notices = place(self.folder, output)
        for line in (*notices, *(f"{path.name} is ready" for path in changed)):
            self.builder.progress(line)

    def _paths_at_fault(self, refusal: InputError) -> Iterator[Path]:
        """The files at fault, and the folders in which a missing file may turn up or Word's lock go."""
        files = {Path(fault.file) for fault in refusal.faults if fault.file}
        yield from files
        for home in {file.parent for file in (self.file, *files)}:
            with suppress(OSError):
                yield from (path for path in (home, *home.iterdir()) if path.is_dir())

    def _stamps(self) -> _Stamps:
        own = (path for pattern in ("**/*.j2", "locale/*.po") for path in self._templates.glob(pattern))
        return {path: stamp_of(path) for path in (*self._inputs, *own)}


def stamp_of(path: Path) -> tuple[int, int, int] | None:
    """Returns something that changes whenever the file is saved, or None if there is no such file."""
    try:
        status = path.stat()
    except (OSError, ValueError):
        return None
    # Not the file's number, which a network drive may make up anew each time.
    return status.st_mtime_ns, status.st_size, status.st_ctime_ns


def watch(
    folders: dict[Path, Path],
    options: BuildOptions,
    executor: Executor,
    progress: Callable[[Path, str], None],
) -> Iterator[tuple[Path, Built | InputError]]:
    """Yield the outcome of every build, without end."""
    projects = [
        Watched(file, folder, Builder(options, executor, partial(progress, file)))
        for file, folder in folders.items()
    ]
    while True:
        yield from ((project.file, project.build()) for project in projects if project.is_due())
        time.sleep(_POLL_S)
