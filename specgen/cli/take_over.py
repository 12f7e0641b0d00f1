"""`specgen take-over`: writes the taking-over certificate."""

import argparse

from specgen.cli.printing import money, table
from specgen.cli.reporting import add_report_arguments, report
from specgen.publishing.accepting import take_over


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Declares the project and the options of the certificate."""
    add_report_arguments(parser, by_revision=False)


def run(arguments: argparse.Namespace) -> int:
    """Writes the certificate, and prints its dates and the damages for delay."""
    certificate, papers = take_over(arguments.file, decisions=arguments.decisions)
    rows: list[tuple[str, ...]] = [("Units", "Due", "Taken over", "Weeks late", "Warranty ends")]
    for one in certificate.parts:
        cells = one.lot_name, one.due or "-", one.taken_over, one.weeks_late, one.warranty_ends
        rows.append(tuple(map(str, cells)))
    summary = table(rows), f"Damages for delay: {money(certificate.damages, certificate.currency)}"
    report(arguments, certificate, papers, summary, certificate.supplier)
    return 0
