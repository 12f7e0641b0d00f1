"""`specgen diff`: shows what changed between two states of a tender."""

import argparse
from collections.abc import Iterator
from pathlib import Path

from specgen.cli.printing import bullet, main_results, print_blocks, print_json, titled
from specgen.documents.wording import marked_plainly
from specgen.publishing.snapshots import diff
from specgen.tender.issued.changes import Changes

_SIDE = "a project file, an issued folder or a design note"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Declares the two states to compare."""
    parser.add_argument("old", type=Path, metavar="OLD", help=_SIDE)
    parser.add_argument("new", type=Path, metavar="NEW", help=_SIDE)
    parser.add_argument("--json", action="store_true", help="print every change as JSON")


def run(arguments: argparse.Namespace) -> int:
    """Prints what changed. Returns 0 whether or not anything did."""
    changes = diff(arguments.old, arguments.new)
    if arguments.json:
        print_json(changes)
    else:
        print_blocks(_summary(changes))
    return 0


def _summary(changes: Changes) -> Iterator[str]:
    inputs = (f"{one.key}: {one.old or '-'} → {one.new or '-'}" for one in changes.inputs)
    yield titled("Inputs", map(bullet, inputs))
    yield titled("Main results", map(bullet, main_results(changes.results)))
    requirements = (
        f"{one.id}, {one.change}: {marked_plainly(one.old, one.new)}" for one in changes.requirements or ()
    )
    yield titled("Requirements", map(bullet, requirements))
    passages = (
        f"{one.section or 'Cover'}: {marked_plainly(one.old, one.new)}" for one in changes.passages or ()
    )
    yield titled("Data and other text of the specification", map(bullet, passages))
    if not changes:
        yield "Nothing has changed."
    elif changes.results and not main_results(changes.results):
        yield "Only minor results differ; --json lists them."
    if changes.requirements is None:
        yield "A design note holds no wording, so the requirements were not compared."
