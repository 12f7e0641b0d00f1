"""`specgen build`: writes the documents."""

import argparse
import sys
from functools import partial
from pathlib import Path

from specgen.cli.workers import cores, executor_with
from specgen.core.errors import UNFORESEEN, Failure, InputError
from specgen.project.loading import load, project_file
from specgen.project.papers import FORMATS
from specgen.publishing.batch import build_all, folders_for
from specgen.publishing.builder import Builder
from specgen.publishing.options import ENGINES, PAPERS, BuildOptions
from specgen.publishing.output import Built
from specgen.publishing.saving import check_targets
from specgen.publishing.watching import watch

_OUT = Path("out")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Declares the projects, the folder to write into and the choice of papers."""
    add = parser.add_argument
    add("files", type=Path, nargs="+", metavar="FILE", help="a project file, or its folder")
    add("-o", "--out", "--output", type=Path, metavar="DIR", help="where to write; out/NAME if absent")
    add(
        "--doc",
        action="append",
        metavar="NAME",
        help=f"only this one of {', '.join(PAPERS)}; may be repeated",
    )
    add("--format", action="append", metavar="|".join(FORMATS), help="only this format")
    add("--engine", metavar="|".join(ENGINES), help="the PDF engine, instead of the project's")
    add("--lang", metavar="LANG", help="en, fr, de, fr-CH or de-CH, instead of the project's language")
    add("--watch", action="store_true", help="build again whenever an input is saved")


def run(arguments: argparse.Namespace) -> int:
    """Builds each project into its folder, once or after every edit, and returns the exit status."""
    options = BuildOptions.of(arguments.doc, arguments.format, arguments.lang, arguments.engine)
    files = [project_file(file) for file in arguments.files]
    folders = folders_for(files, arguments.out or _OUT)
    if len(files) == 1 and arguments.out:
        folders = {files[0]: arguments.out}
    if arguments.watch:
        return _watch(folders, options)
    return _build_one(*folders.popitem(), options) if len(folders) == 1 else _build_several(folders, options)


def _build_one(file: Path, folder: Path, options: BuildOptions) -> int:
    check_targets(folder, ())
    is_long = "pdf" in options.formats or "design-note" in options.papers
    with executor_with(_workers_for(options) if is_long and cores() > 1 else 0) as executor:
        output = Builder(options, executor, partial(_progress, file)).run(load(file))
    return _report(file, output.save(folder), set())


def _workers_for(options: BuildOptions) -> int:
    """The number of workers for one project: at most one for each paper, and one for charts."""
    return min(cores(), len(options.papers) + 1)


def _build_several(folders: dict[Path, Path], options: BuildOptions) -> int:
    status, refused, printed = 0, [], set[str]()
    _tell(f"Building {len(folders)} projects")
    at_once = min(cores(), len(folders))
    with executor_with(at_once if at_once > 1 else 0) as executor:
        for number, (file, outcome) in enumerate(build_all(folders, options, executor, at_once), 1):
            if is_refused := isinstance(outcome, InputError):
                refused.append(str(file))
            _tell(f"[{number}/{len(folders)}] {file}: {'refused' if is_refused else 'done'}")
            status = max(status, _report(file, outcome, printed))
    if refused:
        _tell(f"Not built: {', '.join(refused)}")
    return status


def _watch(folders: dict[Path, Path], options: BuildOptions) -> int:
    with executor_with(_workers_for(options)) as executor:
        try:
            for file, outcome in watch(folders, options, executor, _progress):
                _report(file, outcome, set())
                _tell("Watching for changes; Ctrl+C stops.")
        except KeyboardInterrupt:
            _tell("Stopped.")
    return 0


def _report(file: Path, outcome: Built | InputError, printed: set[str]) -> int:
    """Print an outcome, but for the notices in `printed`; return the exit status."""
    if isinstance(outcome, InputError):
        _tell(str(outcome))
        return UNFORESEEN if isinstance(outcome, Failure) else 2
    print(*outcome.files, sep="\n", flush=True)
    for notice in outcome.notices:
        if notice not in printed:
            _tell(notice)
    printed.update(outcome.notices)
    if outcome.open_marks:
        _tell("Still open, and marked in the documents:", *(f"  {mark}" for mark in outcome.open_marks))
    if outcome.assumed:
        _tell("Not given, so bidders are told to assume:", *(f"  {fact}" for fact in outcome.assumed))
    if outcome.failed:
        _tell(f"{file}: the documents are drafts, since a design check failed:")
        _tell(*(f"  {failure}" for failure in outcome.failures))
    return int(outcome.failed)


def _progress(file: Path, stage: str) -> None:
    _tell(f"[{file.name}] {stage}")


def _tell(*lines: str) -> None:
    print(*lines, sep="\n", file=sys.stderr, flush=True)
