"""`specgen issue`: keeps a revision for good, and writes its addendum."""

import argparse
from pathlib import Path

from specgen.cli.workers import cores, executor_with
from specgen.project.issued_folder import FOR_BIDDERS
from specgen.publishing.options import ENGINES

_PAPERS = 2


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Declares the project and the PDF engine."""
    parser.add_argument("file", type=Path, metavar="FILE", help="the project file, or its folder")
    parser.add_argument(
        "--engine", metavar="|".join(ENGINES), help="the PDF engine, instead of the project's"
    )


def run(arguments: argparse.Namespace) -> int:
    """Issues the project's revision, lists its files, and says which of them go to the bidders."""
    with executor_with(_PAPERS if cores() > 1 else 0) as executor:
        from specgen.cli.printing import tell  # only now, so that the workers start meanwhile
        from specgen.project.loading import load
        from specgen.publishing.issuing import issue

        project = load(arguments.file)
        issued = issue(project, engine=arguments.engine, executor=executor, progress=tell)
    print(*issued.files, sep="\n", flush=True)
    tell(*issued.notices)
    state = "is issued" if issued.is_new else "had been issued with the same content, and stays as it is"
    tell(f"Revision {project.project.revision} {state}. Send bidders only {issued.folder / FOR_BIDDERS}.")
    return 0
