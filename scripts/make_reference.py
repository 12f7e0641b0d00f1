"""Writes the pages of the manual that follow from the code. With --check, only names those that are stale."""

import argparse
import re
import sys
from collections.abc import Sequence
from itertools import takewhile
from pathlib import Path

from finding_codes import findings_page
from pydantic import BaseModel

from specgen.cli.main import COMMANDS, module_of
from specgen.core.resources import EXAMPLES
from specgen.project.papers import Paper, papers_of
from specgen.project.reference import key_reference, key_tables
from specgen.publishing.starting import examples
from specgen.tender.bid import Bid
from specgen.tender.decisions import Answers, Decisions
from specgen.tender.negotiated import NEGOTIABLE, Agreed

DOCS = Path(__file__).resolve().parent.parent / "docs"
READERS = {
    "owner": "The owner",
    "all bidders": "All makers or bidders",
    "each bidder": "That bidder alone",
    "supplier": "The supplier",
}

COMMANDS_INTRODUCTION = """\
# Commands

`FILE` is a project file, or a folder that holds `project.yaml` or only one YAML file. Patterns such as
`bids/*.xlsx` work in any shell. The [guide](guide.md) shows the commands in the order of the job.

| Exit status | Meaning |
|---|---|
| 0 | Done. Open facts, and edits that `take-edits` only lists, do not change it |
| 1 | A design check fails, and the papers are drafts. Also: no offer is usable, no bid can be ranked, \
or the verdict is `to-correct` or `rejected`. A design check does not count once the tender is issued |
| 2 | The input is refused, or a file cannot be replaced. Nothing is written |
| 3 | specgen itself failed. Set `SPECGEN_TRACEBACK=1` to get the traceback for a report |
| 130, 141 | Interrupted, or the output was piped to a program that stopped reading |

Results go to standard output, and progress and notices to standard error. JSON is plain ASCII, with
`\\u00b3` for `³`, so that it survives a pipe in PowerShell. Other text goes into a pipe as UTF-8; to have
PowerShell read that, first enter `[Console]::OutputEncoding = [Text.Encoding]::UTF8`.
"""
BID_INTRODUCTION = """\
# Keys of a bid or an offer

A bid and a [budget offer](budget-offers.md#typing-an-offer) in YAML take these keys, and so do a bidder's
`answers` in the [decisions](decision-keys.md). Figures are those of one unit, and prices are for all units.
An item of `units` takes the figures of a unit. An example shows the kind of value, and not a usual one. A
pressure rise or drop is typed as `20 %`, `12 m` or `1.2 bar`. [Bids](bids.md) tells how bids are read and
compared.
"""
DECISIONS_INTRODUCTION = """\
# Keys of the decisions file

`decisions.yaml` lies beside the project, and holds what the bidders answered and what you ruled. The page
writes it for you. [Bids](bids.md#answers-and-rulings) and [the award](award.md) tell what follows from it,
and [clarified.yaml](../projects/tender/clarified.yaml) is an example.
"""
EXAMPLES_INTRODUCTION = """\
# Examples

`specgen new DIR --example NAME` copies an example, and so does the first screen of the page.
`specgen new --example all` writes the folder `projects`, which this manual's commands use. All parties are
fictional.
"""


def table(titles: tuple[str, ...], rows: Sequence[tuple[str, ...]]) -> str:
    """Returns a Markdown table."""
    lines = [" | ".join(cell.replace("|", r"\|") for cell in row) for row in (titles, *rows)]
    return "".join(f"| {line} |\n" for line in (lines[0], " | ".join(["---"] * len(titles)), *lines[1:]))


def sentence(words: str) -> str:
    """Starts these words with a capital, and marks the options and file names in them as code."""
    words = re.sub(
        r"(?<!\S)(--?[a-z]+|[\w-]+\.(?:yaml|xlsx)|out/NAME|(?:en|fr|de)(?:-CH)?)\b", r"`\1`", words
    )
    return words[0].upper() + words[1:]


def command_section(name: str) -> str:
    """Describes one command: its arguments as its own help gives them, and the papers that it writes."""
    parser = argparse.ArgumentParser(add_help=False)
    module_of(name).add_arguments(parser)
    usage, rows = [f"specgen {name}"], []
    for action in sorted(parser._actions, key=lambda action: bool(action.option_strings)):
        value = str(action.metavar or "")
        if not action.option_strings:
            usage.append({"?": f"[{value}]", "+": f"{value}…"}.get(str(action.nargs), value))
        typed = " ".join(filter(None, (", ".join(action.option_strings), value.strip("[]"))))
        rows.append((f"`{typed}`", sentence(action.help or "")))
    parts = [f"## {name}\n", f"`{' '.join(usage)}`: {COMMANDS[name]}.\n", table(("Give", "Meaning"), rows)]
    if papers := papers_of(name):
        parts.append(table(("It can write", "For"), [(files_of(one), READERS[one.reader]) for one in papers]))
    return "\n".join(parts)


def files_of(paper: Paper) -> str:
    """Names a paper, and the files that go with it."""
    further = [file for file in paper.files if not file.startswith(f"{paper}.") or file.endswith(".json")]
    return ", ".join(f"`{name}`" for name in (paper.stem + ("" if paper.files else "BIDDER"), *further))


def description(project: Path) -> str:
    """Returns the comment with which a project file opens."""
    lines = takewhile(lambda line: line.startswith("# "), project.read_text("utf-8").splitlines())
    return " ".join(line.removeprefix("# ") for line in lines)


def pages() -> dict[str, str]:
    """Returns the text of each generated page, by the name of its file."""
    negotiable = ", ".join(f"`{key}`" for key in NEGOTIABLE)
    elsewhere: dict[type[BaseModel], str] = {
        Answers: "any [keys of a bid](bid-keys.md)",
        Agreed: f"these keys of [tender](project-keys.md#tender): {negotiable}",
    }
    listed = [
        (f"[`{name}`](../projects/{file.relative_to(EXAMPLES).as_posix()})", description(file))
        for name, file in examples().items()
    ]
    parts = {
        "project-keys.md": [key_reference()],
        "commands.md": [COMMANDS_INTRODUCTION, *map(command_section, COMMANDS)],
        "bid-keys.md": [BID_INTRODUCTION, key_tables(Bid, "bid")],
        "decision-keys.md": [DECISIONS_INTRODUCTION, key_tables(Decisions, "decisions", elsewhere)],
        "examples.md": [EXAMPLES_INTRODUCTION, table(("Name", "Shows"), listed)],
        "findings.md": [findings_page()],
    }
    return {name: "\n".join(texts) for name, texts in parts.items()}


def main() -> int:
    """Rewrites the stale pages, or with --check exits with 1 if there are any."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true")
    check = parser.parse_args().check
    stale = {
        file: text
        for name, text in pages().items()
        if not (file := DOCS / name).exists() or file.read_text("utf-8") != text
    }
    for file, text in stale.items():
        print(file.name)
        if not check:
            file.write_text(text, "utf-8", newline="\n")
    return int(check and bool(stale))


if __name__ == "__main__":
    sys.exit(main())
