"""What the commands that judge share: their options, and how they give their result and their papers."""

import argparse
from collections.abc import Iterable
from pathlib import Path

from specgen.cli.printing import print_blocks, print_json, tell
from specgen.project.papers import FORMATS
from specgen.publishing.batch import folders_for
from specgen.publishing.judging import Papers
from specgen.publishing.options import ENGINES, BuildOptions
from specgen.publishing.reports import render_reports


def add_tender_arguments(parser: argparse.ArgumentParser, *, by_revision: bool = True) -> None:
    """Declares the project file, what to judge by, and the engine and the language of the papers."""
    add = parser.add_argument
    add("file", type=Path, metavar="FILE", help="the project file")
    if by_revision:
        issued = "the issued folder or design note to judge by; the newest issued revision if absent"
        add("--issued", type=Path, metavar="PATH", help=issued)
    decisions = "the bidders' answers and the engineer's rulings; decisions.yaml beside the project if absent"
    add("--decisions", type=Path, metavar="FILE", help=decisions)
    add("--engine", metavar="|".join(ENGINES), help="the PDF engine, instead of the project's")
    add("--lang", metavar="LANG", help="the language of the papers, instead of the project's")


def add_report_arguments(parser: argparse.ArgumentParser, *, by_revision: bool = True) -> None:
    """Declares the project file and the options. Call it before adding the command's other files."""
    add = parser.add_argument
    add_tender_arguments(parser, by_revision=by_revision)
    add("--json", action="store_true", help="print every result as JSON; write the papers only with -o")
    add("-o", "--out", "--output", type=Path, metavar="DIR", help="where to write; out/NAME if absent")
    add("--format", action="append", metavar="|".join(FORMATS), help="only this format of the papers")


def report(
    arguments: argparse.Namespace, result: object, papers: Papers, summary: Iterable[str], party: str = ""
) -> None:
    """Writes the papers, and prints the result as JSON or else the blocks of its summary.

    The papers come first, so that a refusal leaves standard output empty. `party` is named in the title.
    """
    options = BuildOptions.of(None, arguments.format, arguments.lang, arguments.engine)
    lines = [*papers.notices]
    if papers.is_draft:
        lines.append(f"{arguments.file}: a design check fails; see specgen calc")
    if arguments.out or not arguments.json:
        folder = arguments.out or folders_for([arguments.file], Path("out"))[arguments.file]
        written = render_reports(papers.study, papers.reports, options, papers.inputs).save(folder)
        lines += (*written.notices, *(f"Wrote {path}" for path in written.files))
    tell(*lines)
    if arguments.json:
        print_json(result)
    else:
        name = papers.study.project.project.name
        print_blocks((f"{name}: {party}" if party else name, *summary))
