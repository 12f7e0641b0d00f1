"""Takes the path of a project file; returns the project."""

import os
from os import PathLike
from pathlib import Path
from typing import Any

from specgen.core.errors import Fault, InputError, collecting
from specgen.project.changes import differences
from specgen.project.models.project import Project
from specgen.project.models.site import LevelRange
from specgen.project.models.waterway.elements import Element, Pipe
from specgen.project.reading.text_file import file_refusal
from specgen.project.reading.yaml_file import read_yaml
from specgen.project.validation import validated
from specgen.project.variants import in_variant, variant_data


def load(path: str | PathLike[str]) -> Project:
    """Read and validate a project file, or that of a folder. Raises `InputError` with every fault."""
    data, origin, faults = read_yaml(project_file(Path(path)))
    project = _with_profiles(validated(data, Project, origin, faults).read_from(origin))
    if isinstance(data, dict):
        _read_variants(project, data)
    return project


def _read_variants(project: Project, data: dict[str, Any]) -> None:
    """Validates each variant as a project of its own, and keeps how it differs from this one."""
    faults: list[Fault] = []
    for index, variant in enumerate(project.variants):
        with collecting(faults):
            changed, origin = variant_data(data, project.origin, index)
            try:
                other = _with_profiles(validated(changed, Project, origin).read_from(origin))
            except InputError as error:
                raise in_variant(error, project.origin, index, variant.name) from None
            variant.read_as(differences(project, other), origin)
    if faults:
        raise InputError(faults)


def _with_profiles(project: Project) -> Project:
    """The project with a pipe for each stretch of a long profile."""
    faults: list[Fault] = []
    sides = {}
    for side in ("waterway", "tailrace"):
        laid: list[tuple[int, Element]] = []
        for index, element in enumerate(getattr(project, side)):
            with collecting(faults):
                laid += [(index, one) for one in _stretches(project, side, index, element)]
        if any(isinstance(one, Pipe) and one.profile for one in getattr(project, side)):
            sides[side] = laid
    if faults:
        raise InputError(faults)
    project.origin.items = {side: [index for index, _one in laid] for side, laid in sides.items()}
    return project.model_copy(
        update={side: tuple(one for _index, one in laid) for side, laid in sides.items()}
    )


def _stretches(project: Project, side: str, index: int, element: Element) -> list[Element]:
    if not isinstance(element, Pipe) or not element.profile:
        return [element]
    from specgen.project.profile.stretches import read_profile  # Most projects need no table.

    tailwater = project.site.tailwater
    level = tailwater[0].level if isinstance(tailwater, tuple) else tailwater
    level = level.normal if isinstance(level, LevelRange) else level
    stretches = read_profile(element.profile, project.origin, level)
    is_alone = sum(isinstance(one, Pipe) for one in project.waterway) == 1
    if side == "waterway" and is_alone and stretches[-1].end_level > stretches[0].start_level:
        message = f"{element.profile.name} ends higher than it starts; list its points from the intake down"
        raise project.refusal((side, index, "profile"), message)
    return [element.model_copy(update={"profile": None, **stretch._asdict()}) for stretch in stretches]


def project_file(path: Path) -> Path:
    """The file itself or, of a folder, its `project.yaml` or else its only YAML file."""
    if not os.path.isdir(path):  # noqa: PTH112 (Path.is_dir raises on a name that is too long)
        return path
    files = sorted(file for file in path.glob("*") if file.suffix.lower() in (".yaml", ".yml"))
    files = [file for file in files if file.stem.lower() == "project"] or files
    if not files:
        raise file_refusal(path, "is a folder without a YAML file; name the project file")
    if len(files) > 1:
        names = ", ".join(file.name for file in files[:12])
        raise file_refusal(path, f"is a folder with several YAML files ({names}); name the project file")
    return files[0]
