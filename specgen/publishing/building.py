"""Takes a project and a folder; writes the documents."""

import logging
from collections.abc import Iterable
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

import specgen
from specgen.publishing.edition import Built
from specgen.publishing.order import Order, Progress
from specgen.publishing.saving import check_targets

if TYPE_CHECKING:
    from specgen.project.models.project import Project


def build(
    project: "Project | str | PathLike[str]",
    out: str | PathLike[str],
    *,
    documents: str | Iterable[str] | None = None,
    formats: str | Iterable[str] | None = None,
    language: str | None = None,
) -> Built:
    """Write the documents of a project, or of a project file, into the folder `out`.

    Raises `InputError`, with nothing written, if the input is refused or a file cannot be replaced.
    """
    log = logging.getLogger("specgen")
    built = build_one(project, Path(out), Order.of(documents, formats, language), log.info)
    for notice in built.notices:
        log.warning(notice)
    return built


def build_one(
    project: "Project | str | PathLike[str]", folder: Path, order: Order, progress: Progress
) -> Built:
    check_targets(folder, ())
    with order.workers() as workers:
        loaded = specgen.load(project) if isinstance(project, str | PathLike) else project
        from specgen.publishing.press import Press  # late, so that the workers load their libraries meanwhile

        return Press(order, workers, progress).run(loaded).save(folder)
