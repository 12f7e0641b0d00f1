"""`specgen take-edits`: takes the requirements that were changed in Word into the project file."""

import argparse
import textwrap
from collections.abc import Iterator
from pathlib import Path

from specgen.cli.printing import bullet, print_blocks, print_json, titled
from specgen.documents.wording import marked_plainly
from specgen.edits.result import Comment, Edit, Edits
from specgen.edits.taking import take_edits

_WIDTH, _INDENT = 100, " " * 6


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Declare the arguments of the command."""
    add = parser.add_argument
    add("file", type=Path, metavar="FILE", help="the project file")
    add("docx", type=Path, metavar="DOCX", help="the specification, as it was edited in Word or LibreOffice")
    add("-n", "--dry-run", action="store_true", help="list the edits, and change nothing")
    add(
        "--prefer",
        action="append",
        default=[],
        metavar="ID",
        help="take this requirement from the Word file even if the project has changed it too",
    )
    add(
        "--original", type=Path, metavar="DOCX", help="an unedited copy, for a file that carries no checksums"
    )
    add("--json", action="store_true", help="print the edits as JSON")


def run(arguments: argparse.Namespace) -> int:
    """Take the edits, and print what became of each."""
    prefer = [name.strip() for names in arguments.prefer for name in names.split(",")]
    edits = take_edits(
        arguments.file, arguments.docx, dry_run=arguments.dry_run, original=arguments.original, prefer=prefer
    )
    if arguments.json:
        print_json(edits)
    else:
        print_blocks(_summary(edits, arguments.file))
    return 0


def _summary(edits: Edits, file: Path) -> Iterator[str]:
    yield titled(
        "Taken into documents.clauses" if edits.is_saved else "Would be taken", map(_edit, edits.taken)
    )
    yield titled("In the project already", map(_edit, edits.present))
    yield titled("Not taken", map(_edit, edits.left))
    yield titled("Comments", map(_comment, edits.comments))
    yield titled("Notices", map(bullet, edits.notices))
    if any(one.keys for one in (*edits.taken, *edits.present, *edits.left)):
        yield "Bids and tests are judged by the keys, not by the words. Change the keys that are named above."
    if not (edits.taken or edits.present or edits.left or edits.comments):
        yield "The file has no edits and no comments."
    yield f"Wrote {file}. Build again to see the edits." if edits.is_saved else f"{file} was not changed."


def _edit(edit: Edit) -> str:
    text = edit.new if edit.change != "added" and not edit.old else marked_plainly(edit.old, edit.new)
    keys = (
        f"{one.value} {'comes' if one.is_sure else 'may come'} from the key {one.key}." for one in edit.keys
    )
    title = f"{edit.identifier or edit.kind.capitalize()}, {edit.change} ({edit.place})"
    return _entry(title, text or "", edit.remark, *keys)


def _comment(comment: Comment) -> str:
    about = f' on "{textwrap.shorten(comment.about, 80, placeholder="…")}"' if comment.about else ""
    return _entry(f"{comment.author or 'Somebody'}{about} ({comment.place})", comment.text)


def _entry(title: str, *texts: str) -> str:
    lines = (line for text in texts for line in text.splitlines())
    filled = (
        textwrap.fill(line, _WIDTH, initial_indent=_INDENT, subsequent_indent=_INDENT, break_on_hyphens=False)
        for line in lines
    )
    return "\n".join((bullet(title), *filled))
