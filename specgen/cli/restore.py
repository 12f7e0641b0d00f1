"""`specgen restore`: unpacks the project from a design note."""

import argparse
from pathlib import Path

from specgen.cli.printing import bullet, main_results, tell
from specgen.core.errors import InputError
from specgen.publishing.manifest import PROJECT
from specgen.publishing.restoring import Archive, read_archive, restore
from specgen.tender.calculation import calculate
from specgen.tender.issued.changes import result_changes
from specgen.version import __version__


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Declares the design note and the folder to unpack it into."""
    parser.add_argument("note", type=Path, metavar="NOTE.pdf", help="the PDF of a design note")
    parser.add_argument(
        "-o", "--out", "--output", type=Path, metavar="DIR", required=True, help="the folder to write into"
    )


def run(arguments: argparse.Namespace) -> int:
    """Unpacks the project, and says which of its main results this specgen calculates differently."""
    archive = read_archive(arguments.note)
    print(*restore(archive, arguments.out), sep="\n")
    if archive.version != __version__:
        tell(f"specgen {archive.version} wrote this note, and this is {__version__}.")
    tell(*_differences(archive, arguments.out))
    return 0


def _differences(archive: Archive, folder: Path) -> list[str]:
    """What a new calculation of the restored project gives otherwise than the note."""
    try:
        saved = archive.results()
        today = calculate(folder / PROJECT, brief=True).to_dict()
    except InputError as error:
        return ["The results could not be compared with today's:", str(error)]
    if lines := main_results(result_changes(saved, today)):
        note = archive.note
        advice = f"To judge bids and tests as the tender went out, give evaluate and accept --issued {note}."
        return ["These main results differ today:", *map(bullet, lines), advice]
    return ["The main results are the same today."]
