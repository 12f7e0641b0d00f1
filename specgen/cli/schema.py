"""`specgen schema`: prints the schema of the project file."""

import argparse

from specgen.cli.printing import print_json
from specgen.project.reference import key_reference
from specgen.project.schema import project_schema


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Declares the form in which the keys are printed."""
    parser.add_argument("--markdown", action="store_true", help="print the reference of keys instead")


def run(arguments: argparse.Namespace) -> int:
    """Prints the keys of the project file, as a JSON Schema or as the manual's reference."""
    if arguments.markdown:
        print(key_reference(), end="")
    else:
        print_json(project_schema())
    return 0
