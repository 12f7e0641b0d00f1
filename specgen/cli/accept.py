"""`specgen accept`: judges a site test against the guarantees."""

import argparse
from collections.abc import Iterator
from pathlib import Path

from specgen.cli.printing import bullet, print_blocks, print_json, shown, table
from specgen.cli.reporting import add_report_arguments, write_papers
from specgen.core.messages import amount
from specgen.publishing.accepting import accept_files
from specgen.study.lots import unit_label
from specgen.tender.acceptance.verdict import Acceptance


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Declares the project, the bid, the measurements and the options of the report."""
    add = parser.add_argument
    add_report_arguments(parser)
    add("first", type=Path, metavar="[BID]", help="only where no contract was kept: the bid that won")
    add("second", type=Path, nargs="?", metavar="MEASUREMENTS", help="the runs of the test, as CSV or XLSX")
    add("--also", type=Path, action="append", default=[], metavar="FILE", help="the runs of a further test")


def run(arguments: argparse.Namespace) -> int:
    """Writes the report and prints the verdict. Returns 1 if the unit has to be mended, or for a draft."""
    acceptance, papers = accept_files(
        arguments.file,
        arguments.first if arguments.second else None,
        arguments.second or arguments.first,
        also=arguments.also,
        issued=arguments.issued,
        decisions=arguments.decisions,
    )
    write_papers(arguments, papers)
    if arguments.json:
        print_json(acceptance)
    else:
        summary = _summary(acceptance, units_differ=acceptance.units_differ)
        print_blocks((f"{papers.study.project.project.name}: {acceptance.bidder}", *summary))
    return int(papers.is_draft or acceptance.verdict in ("to-correct", "rejected"))


def _summary(acceptance: Acceptance, *, units_differ: bool) -> Iterator[str]:
    rows: list[tuple[str, ...]] = [
        ("Guarantee", "Guaranteed", "Measured", "Credited", "Shortfall", "Damages", "Verdict")
    ]
    for result in acceptance.services:
        prefix = f"{unit_label(result.units)}: " * units_differ
        suffix = ", pumping" if result.service == "pump" else ""
        for title, outcome, kind, unit in (
            ("Weighted efficiency", result.efficiency, "fine_efficiency", "points"),
            ("Maximum discharge", result.max_flow, "fine_flow", "%"),
            ("Maximum output", result.max_output, "fine_power", "%"),
        ):
            if outcome:
                values = (
                    shown(one, kind) for one in (outcome.guaranteed, outcome.measured, outcome.credited)
                )
                shortfall = f"{shown(outcome.shortfall, 'points')} {unit}"
                rows.append(
                    (
                        prefix + title + suffix,
                        *values,
                        shortfall,
                        shown(outcome.damages, "money"),
                        outcome.verdict,
                    )
                )
    yield table(rows) if rows[1:] else ""
    rows = [
        (
            str(one.title),
            *(
                str(amount(value, f"{one.kind}=" if one.is_close else one.kind))
                for value in (one.guaranteed, one.measured)
            ),
            one.verdict,
        )
        for one in acceptance.limits
    ]
    yield table([("Guarantee", "At most", "Measured", "Verdict"), *rows]) if rows else ""
    if acceptance.open_guarantees:
        yield "\n".join(
            ("Not measured, and still open", *(bullet(one.title) for one in acceptance.open_guarantees))
        )
    yield "\n".join(bullet(finding.message) for finding in acceptance.findings)
    currency = f" {acceptance.currency}" if acceptance.currency else ""
    lines = [f"Verdict: {acceptance.verdict}"]
    if acceptance.damages:
        due = "Liquidated damages" + " if the unit is kept" * (acceptance.verdict == "rejected")
        cap = shown(acceptance.damages_cap, "money")
        lines.append(f"{due}: {shown(acceptance.damages, 'money')}{currency}, with a cap of {cap}{currency}")
    if acceptance.price_reduction:
        reduction = shown(acceptance.price_reduction, "money")
        lines.append(f"Reduction of the price for the transformer's losses: {reduction}{currency}")
    yield "\n".join(lines)
