"""`specgen schema`: prints the schema of the project file."""

import argparse
import sys

from specgen.core.plain import to_json
from specgen.project.reference import key_reference
from specgen.project.schema import project_schema


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Declares the form in which the keys are printed."""
    parser.add_argument("--markdown", action="store_true", help="print the reference of keys instead")


def run(arguments: argparse.Namespace) -> int:
    """Prints the keys of the project file, as a JSON Schema or as the manual's reference."""
    sys.stdout.write(key_reference() if arguments.markdown else to_json(project_schema()))
    return 0
