"""`specgen new`: writes a commented project file, or a worked example."""

import argparse
import sys
from pathlib import Path

from specgen.publishing.manifest import PROJECT
from specgen.publishing.starting import examples, write_all_examples, write_example, write_starter


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Declares the folder, and the example to put into it."""
    add = parser.add_argument
    add("folder", type=Path, nargs="?", default=Path(), metavar="DIR", help="where to write it")
    add(
        "--example",
        metavar="NAME",
        help=f"a worked example: {', '.join(examples())}; or all, for the manual's folder projects",
    )


def run(arguments: argparse.Namespace) -> int:
    """Writes the starter project or an example, and says what to run next."""
    folder: Path = arguments.folder
    if arguments.example == "all":
        print(write_all_examples(folder))
    elif arguments.example is not None:
        print(project := write_example(arguments.example, folder / PROJECT))
        print(f"Now run: specgen build {project}", file=sys.stderr)
    else:
        print(project := write_starter(folder))
        print(f"Put your site into it, then run: specgen build {project}", file=sys.stderr)
    return 0
