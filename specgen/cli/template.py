"""`specgen template`: copies a template out for editing, with its translations."""

import argparse
import sys
from pathlib import Path

import specgen
from specgen.core.errors import Fault, InputError
from specgen.documents.copying import copy_of
from specgen.project.models.fields import suggest
from specgen.project.own_templates import FOLDER, SUFFIX, folder_for, shipped_templates
from specgen.project.reading.text_file import file_refusal
from specgen.publishing.saving import save


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Declares the template, and the project that gets its copy."""
    parser.add_argument(
        "name", nargs="?", metavar="NAME", help="the template to copy; without one, all are listed"
    )
    parser.add_argument(
        "project",
        type=Path,
        nargs="?",
        metavar="FILE",
        help=f"the project that gets the copy; if absent, it goes into {FOLDER}/ here",
    )


def run(arguments: argparse.Namespace) -> int:
    """Copies the template into the project's own folder, or lists all templates if none is named."""
    shipped = [name.removesuffix(SUFFIX) for name in shipped_templates()]
    if arguments.name is None:
        print(*sorted(shipped), sep="\n")
        return 0
    name = arguments.name.replace("\\", "/").removesuffix(SUFFIX)
    if name not in shipped:
        chapters = [known for known in shipped if known.endswith(f"/{name}")]
        remedy = f"write {' or '.join(chapters)}" if chapters else suggest(name, sorted(shipped))
        raise InputError(Fault(arguments.name, None, "", f"there is no such template; {remedy}"))
    folder = _folder(arguments.project)
    if (target := folder / (name + SUFFIX)).exists():
        raise file_refusal(target, "exists already; edit it, or delete it for a fresh copy")
    # The template comes last, so that it is never there without its translations.
    for path, text in copy_of(name + SUFFIX, folder).items():
        save(path.parent, {path.name: text.encode()})
    print(target)
    print("Edit it: the build now uses it instead of specgen's own.", file=sys.stderr)
    return 0


def _folder(project: Path | None) -> Path:
    if project is None or project.is_dir():
        return (project or Path()) / FOLDER
    return folder_for(specgen.load(project))
