"""The work of `specgen build`: one project, several, or one after every edit, with what is printed."""

from concurrent.futures import Executor
from functools import partial
from pathlib import Path

from specgen.cli.printing import tell
from specgen.cli.workers import cores
from specgen.core.errors import UNFORESEEN, Failure, InputError
from specgen.project.loading import load, project_file
from specgen.publishing.batch import build_all, folders_for
from specgen.publishing.builder import Builder
from specgen.publishing.options import BuildOptions
from specgen.publishing.placing import Built
from specgen.publishing.saving import check_targets
from specgen.publishing.watching import watch

_OUT = Path("out")


def build_projects(
    paths: list[Path], out: Path | None, options: BuildOptions, executor: Executor, *, watching: bool
) -> int:
    """Builds each project into its folder, and returns the exit status."""
    files = [project_file(path) for path in paths]
    folders = {files[0]: out} if len(files) == 1 and out else folders_for(files, out or _OUT)
    if watching:
        return _watch(folders, options, executor)
    if len(folders) > 1:
        return _build_several(folders, options, executor)
    file, folder = folders.popitem()
    check_targets(folder, ())
    output = Builder(options, executor, partial(_progress, file)).run(load(file))
    return _report(file, output.save(folder), set())


def _build_several(folders: dict[Path, Path], options: BuildOptions, executor: Executor) -> int:
    status, refused, printed = 0, [], set[str]()
    tell(f"Building {len(folders)} projects")
    for number, (file, outcome) in enumerate(build_all(folders, options, executor, cores()), 1):
        if is_refused := isinstance(outcome, InputError):
            refused.append(str(file))
        tell(f"[{number}/{len(folders)}] {file}: {'refused' if is_refused else 'done'}")
        status = max(status, _report(file, outcome, printed))
    if refused:
        tell(f"Not built: {', '.join(refused)}")
    return status


def _watch(folders: dict[Path, Path], options: BuildOptions, executor: Executor) -> int:
    try:
        for file, outcome in watch(folders, options, executor, _progress):
            _report(file, outcome, set())
            tell("Watching for changes; Ctrl+C stops.")
    except KeyboardInterrupt:
        tell("Stopped.")
    return 0


def _report(file: Path, outcome: Built | InputError, printed: set[str]) -> int:
    """Print an outcome, but for the notices in `printed`; return the exit status."""
    if isinstance(outcome, InputError):
        tell(str(outcome))
        return UNFORESEEN if isinstance(outcome, Failure) else 2
    print(*outcome.files, sep="\n", flush=True)
    tell(*(notice for notice in outcome.notices if notice not in printed))
    printed.update(outcome.notices)
    if outcome.open_marks:
        tell("Still open, and marked in the documents:", *(f"  {mark}" for mark in outcome.open_marks))
    if outcome.assumed:
        tell("Not given, so bidders are told to assume:", *(f"  {fact}" for fact in outcome.assumed))
    if outcome.failed:
        tell(f"{file}: the documents are drafts, since a design check failed:")
        tell(*(f"  {failure}" for failure in outcome.failures))
    return int(outcome.failed)


def _progress(file: Path, stage: str) -> None:
    tell(f"[{file.name}] {stage}")
