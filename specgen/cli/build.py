"""`specgen build`: writes the documents."""

import argparse
from pathlib import Path

from specgen.cli.workers import cores, executor_with
from specgen.project.papers import FORMATS, Paper
from specgen.publishing.options import ENGINES, PAPERS, BuildOptions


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
    with executor_with(_workers_for(arguments, options)) as executor:
        from specgen.cli.building import build_projects  # only now, so that the workers start meanwhile

        return build_projects(arguments.files, arguments.out, options, executor, watching=arguments.watch)


def _workers_for(arguments: argparse.Namespace, options: BuildOptions) -> int:
    """At most one worker for each project or, within a project, one for each paper and one for charts."""
    for_one = min(cores(), len(options.papers) + 1)
    if arguments.watch:
        return for_one
    if cores() == 1:
        return 0
    if len(arguments.files) > 1:
        return min(cores(), len(arguments.files))
    return for_one if "pdf" in options.formats or Paper.DESIGN_NOTE in options.papers else 0
