"""Starts a project: from the commented file, or from a worked example."""

import os
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from specgen.core.errors import Fault, InputError
from specgen.core.plain import to_json
from specgen.core.resources import EXAMPLES, TEMPLATES
from specgen.project.loading import load
from specgen.project.models.fields import suggest
from specgen.project.reading.text_file import file_refusal
from specgen.project.schema import project_schema
from specgen.publishing.manifest import PROJECT

STARTER = TEMPLATES / "new-project.yaml"
_SCHEMA = "specgen.schema.json"  # named in the first line of the starter file


def examples() -> dict[str, Path]:
    """The project file of each example, by its name."""
    found = {file.stem: file for file in EXAMPLES.glob("*.yaml")}
    found |= {file.parent.name: file for file in EXAMPLES.glob(f"*/{PROJECT}")}
    return dict(sorted(found.items()))


def write_starter(folder: Path) -> Path:
    """Write the commented project file and its schema; return the file."""
    project = folder / PROJECT
    _require_absent(project)
    schema = folder / _SCHEMA
    _write({schema: to_json(project_schema()).encode(), project: STARTER.read_bytes()}, folder)
    return project


def write_example(name: str, project: Path) -> Path:
    """Copy an example to this project file, with the files that belong to it."""
    source = examples().get(name)
    if source is None:
        raise InputError(
            Fault("--example", None, "", f"'{name}' is not known; {suggest(name, [*examples()])}")
        )
    own = load(source).origin.files.values() if source.parent == EXAMPLES else source.parent.rglob("*")
    files = {project.parent / file.relative_to(source.parent): file for file in own if file != source}
    _require_absent(project)
    _copy(files | {project: source}, project.parent)
    return project


def write_all_examples(folder: Path) -> Path:
    """Copy the folder `projects`, which the commands of the manual name, into this one."""
    target = folder / EXAMPLES.name
    _copy({target / file.relative_to(EXAMPLES): file for file in EXAMPLES.rglob("*")}, folder)
    return target


def _copy(sources: Mapping[Path, Path], folder: Path) -> None:
    files = {target: source.read_bytes() for target, source in sources.items() if source.is_file()}
    absent = {
        path: data for path, data in files.items() if not (path.is_file() and path.read_bytes() == data)
    }
    for path in absent:
        _require_absent(path)
    _write(absent, folder)


def _require_absent(path: Path) -> None:
    if os.path.lexists(path):
        raise file_refusal(path, "exists already; name another folder")


def _write(files: Mapping[Path, bytes], folder: Path) -> None:
    new = [path for path in files if not os.path.lexists(path)]
    try:
        for path, data in files.items():
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(data)
    except OSError as error:
        for path in new:
            with suppress(OSError):
                path.unlink()
        message = f"cannot be written ({error.strerror}); name another folder"
        raise file_refusal(folder, message) from None
