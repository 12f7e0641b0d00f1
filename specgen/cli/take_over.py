"""`specgen take-over`: writes the taking-over certificate."""

import argparse

from specgen.cli.printing import print_blocks, print_json, shown, table
from specgen.cli.reporting import add_report_arguments, write_papers
from specgen.publishing.accepting import take_over


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Declares the project and the options of the certificate."""
    add_report_arguments(parser, by_revision=False)


def run(arguments: argparse.Namespace) -> int:
    """Writes the certificate, and prints its dates and the damages for delay."""
    certificate, papers = take_over(arguments.file, decisions=arguments.decisions)
    write_papers(arguments, papers)
    if arguments.json:
        print_json(certificate)
        return 0
    rows = [
        (
            str(one.lot_name),
            str(one.due or "-"),
            str(one.taken_over),
            str(one.weeks_late),
            str(one.warranty_ends),
        )
        for one in certificate.parts
    ]
    print_blocks(
        (
            f"{papers.study.project.project.name}: {certificate.supplier}",
            table([("Units", "Due", "Taken over", "Weeks late", "Warranty ends"), *rows]),
            f"Damages for delay: {shown(certificate.damages, 'money')} {certificate.currency or ''}".strip(),
        )
    )
    return 0
