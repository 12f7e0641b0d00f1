"""`specgen schema`."""

import argparse
import sys


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--markdown", action="store_true", help="print the reference of keys instead")


def run(arguments: argparse.Namespace) -> int:
    from specgen.core.plain import to_json
    from specgen.project.reference import key_reference
    from specgen.project.schema import project_schema

    sys.stdout.write(key_reference() if arguments.markdown else to_json(project_schema()))
    return 0
