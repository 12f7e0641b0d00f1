"""`specgen calc`."""

import argparse
import gc
import sys
from pathlib import Path

import specgen


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE", help="the project file")
    parser.add_argument("--json", action="store_true", help="print every result, unrounded, as JSON")


def run(arguments: argparse.Namespace) -> int:
    gc.set_threshold(10_000_000)  # Nearly all that it makes is in use until the end.
    from specgen.cli.summary import summary
    from specgen.core.plain import to_json

    study = specgen.calculate(specgen.load(arguments.file))
    sys.stdout.write(to_json(study.to_dict()) if arguments.json else summary(study))
    return int(study.failed)
