"""Takes a project and a folder; writes the documents."""

import logging
from collections.abc import Iterable
from os import PathLike
from pathlib import Path

from specgen.core.shared_state import LOCK
from specgen.project.loading import load
from specgen.project.models.project import Project
from specgen.publishing.builder import Builder
from specgen.publishing.in_process import InProcess
from specgen.publishing.options import BuildOptions
from specgen.publishing.placing import Built
from specgen.publishing.saving import check_targets


def build(
    project: Project | str | PathLike[str],
    out: str | PathLike[str],
    *,
    documents: str | Iterable[str] | None = None,
    formats: str | Iterable[str] | None = None,
    language: str | None = None,
    engine: str | None = None,
) -> Built:
    """Write the documents of a project, or of a project file, into the folder `out`.

    All work is done in the calling thread; builds from several threads take turns.
    Raises `InputError`, with nothing written, if the input is refused or a file cannot be replaced.
    """
    log, options = logging.getLogger("specgen"), BuildOptions.of(documents, formats, language, engine)
    with LOCK:
        check_targets(Path(out), ())
        loaded = load(project) if isinstance(project, str | PathLike) else project
        built = Builder(options, InProcess(), log.info).run(loaded).save(Path(out))
    for notice in built.notices:
        log.warning(notice)
    return built
