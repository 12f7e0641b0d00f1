"""Where a project keeps the templates and catalogues that win over the shipped ones."""

from collections.abc import Mapping
from functools import cache
from pathlib import Path

from specgen.core.drives import is_same_file
from specgen.core.resources import TEMPLATES
from specgen.project.models.project import Project

FOLDER, SUFFIX = "templates", ".md.j2"


def folder_for(project: Project) -> Path:
    """Return the folder for the project's own templates, whether or not it exists."""
    return project.documents.templates or project.origin.path.parent / FOLDER


def own_folder(project: Project) -> Path | None:
    """Return the folder of the project's own templates, or None if it has none."""
    folder = folder_for(project)
    return folder if folder.is_dir() and not is_same_file(folder, TEMPLATES) else None


def templates_in(folder: Path) -> dict[str, Path]:
    """Return a folder's templates, by the name that an `include` gives. Links out of it are not followed."""
    return {path.relative_to(folder).as_posix(): path for path in _inside(folder, f"**/*{SUFFIX}")}


@cache
def shipped_templates() -> Mapping[str, Path]:
    """Return specgen's own templates by name."""
    return templates_in(TEMPLATES)


def unused(own: Mapping[str, Path]) -> list[str]:
    """Return the names of the own templates that replace no shipped one and that no other one includes."""
    strays = [name for name in own if name not in shipped_templates()]
    sources = b"".join(path.read_bytes() for path in own.values()) if strays else b""
    return [name for name in strays if name.encode() not in sources]


def own_files(project: Project) -> list[Path]:
    """Return the project's own templates and catalogues, which go into its archive."""
    folder = own_folder(project)
    return [*templates_in(folder).values(), *_inside(folder, "locale/**/*.po")] if folder else []


def _inside(folder: Path, pattern: str) -> list[Path]:
    root = folder.resolve()
    return sorted(
        path
        for path in folder.glob(pattern)
        if not path.name.startswith(".") and path.is_file() and path.resolve().is_relative_to(root)
    )
