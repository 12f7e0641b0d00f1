"""Builds several projects side by side, each into a folder of its own."""

import os
from collections import Counter
from collections.abc import Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, Executor, Future, wait
from pathlib import Path

from specgen.core.errors import Failure, Fault, InputError, unforeseen
from specgen.project.loading import load
from specgen.publishing.builder import Builder
from specgen.publishing.formats import WORKER_LOST
from specgen.publishing.in_process import InProcess
from specgen.publishing.options import BuildOptions
from specgen.publishing.placing import BuildOutput, Built
from specgen.publishing.saving import check_targets, spare_names

_USUAL_NAME = "project"


def folders_for(files: Sequence[Path], out: Path) -> dict[Path, Path]:
    """Name a folder after each file, or after the folder of a `project.yaml`, with more path if needed."""
    by_place = {Path(os.path.abspath(file)): file for file in files}  # noqa: PTH100
    words = {}
    for place, file in by_place.items():
        parents = place.parts[1:-1]
        words[file] = parents if place.stem == _USUAL_NAME and parents else (*parents, place.stem)
    names = {file: parts[-1] for file, parts in words.items()}
    for depth in range(2, max(map(len, words.values())) + 1):
        counts = Counter(name.casefold() for name in {words[file]: names[file] for file in names}.values())
        names |= {
            file: "-".join(words[file][-depth:]) for file in names if counts[names[file].casefold()] > 1
        }
    taken: set[str] = set()
    for file, name in names.items():
        names[file] = next(one for one in spare_names(name) if one.casefold() not in taken)
        taken.add(names[file].casefold())
    return {file: out / name for file, name in names.items()}


def build_all(
    folders: dict[Path, Path], options: BuildOptions, executor: Executor, at_once: int
) -> Iterator[tuple[Path, Built | InputError]]:
    """Yield each outcome when it is saved. Only this process saves, so an interruption mixes no folder."""
    waiting, running = list(folders), dict[Future[BuildOutput], Path]()
    while waiting or running:
        # A pool that loses a process fails all the calls that it holds, so it gets no more than it can run.
        while waiting and len(running) < at_once:
            file = waiting.pop(0)
            running[executor.submit(_output, file, folders[file], options)] = file
        # Ctrl+C cannot end a wait on Windows, so each one is short.
        for job in wait(running, timeout=0.2, return_when=FIRST_COMPLETED).done:
            file = running.pop(job)
            yield file, _outcome(file, job, folders[file])


def _output(file: Path, folder: Path, options: BuildOptions) -> BuildOutput:
    check_targets(folder, ())
    return Builder(options, InProcess(), lambda _stage: None).run(load(file))


def _outcome(file: Path, job: Future[BuildOutput], folder: Path) -> Built | InputError:
    try:
        return job.result().save(folder)
    except Exception as error:
        return as_refusal(file, error)


def as_refusal(file: Path, error: Exception) -> InputError:
    """Turn any error, even a bug of ours, into one project's fault, so that other work goes on."""
    if isinstance(error, InputError):
        return error
    if isinstance(error, BrokenExecutor):
        return InputError(Fault(str(file), None, "", WORKER_LOST))
    return Failure(Fault(str(file), None, "", unforeseen(error)))
