"""`specgen calc`: prints the design and its findings."""

import argparse
from pathlib import Path

import specgen
from specgen.cli.printing import print_json
from specgen.publishing.summary import summary


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Declares the project and the choice between a summary and JSON."""
    parser.add_argument("file", type=Path, metavar="FILE", help="the project file")
    parser.add_argument("--json", action="store_true", help="print every result, unrounded, as JSON")


def run(arguments: argparse.Namespace) -> int:
    """Prints the results. Returns 1 if a design check fails, and else 0."""
    study = specgen.calculate(specgen.load(arguments.file), brief=not arguments.json)
    if arguments.json:
        print_json(study.to_dict())
    else:
        print(summary(study), end="")
    return int(study.failed)
