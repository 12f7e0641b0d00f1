"""`specgen accept`: judges a site test against the guarantees."""

import argparse
from collections.abc import Iterator
from pathlib import Path

from specgen.cli.printing import bullet, money, shown, table, titled
from specgen.cli.reporting import add_report_arguments, report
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
    report(arguments, acceptance, papers, _summary(acceptance), acceptance.bidder)
    return int(papers.is_draft or acceptance.verdict in ("to-correct", "rejected"))


def _summary(acceptance: Acceptance) -> Iterator[str]:
    for titles, rows in (
        (("Guaranteed", "Measured", "Credited", "Shortfall", "Damages"), list(_performance(acceptance))),
        (("At most", "Measured"), list(_limits(acceptance))),
    ):
        yield table([("Guarantee", *titles, "Verdict"), *rows]) if rows else ""
    yield titled("Not measured, and still open", (bullet(one.title) for one in acceptance.open_guarantees))
    yield "\n".join(bullet(finding.message) for finding in acceptance.findings)
    lines, currency = [f"Verdict: {acceptance.verdict}"], acceptance.currency
    if acceptance.damages:
        due = "Liquidated damages" + " if the unit is kept" * (acceptance.verdict == "rejected")
        cap = money(acceptance.damages_cap, currency)
        lines.append(f"{due}: {money(acceptance.damages, currency)}, with a cap of {cap}")
    if acceptance.price_reduction:
        reduction = money(acceptance.price_reduction, currency)
        lines.append(f"Reduction of the price for the transformer's losses: {reduction}")
    yield "\n".join(lines)


def _performance(acceptance: Acceptance) -> Iterator[tuple[str, ...]]:
    for result in acceptance.services:
        prefix = f"{unit_label(result.units)}: " * acceptance.units_differ
        suffix = ", pumping" if result.service == "pump" else ""
        for title, one, kind, unit in (
            ("Weighted efficiency", result.efficiency, "fine_efficiency", "points"),
            ("Maximum discharge", result.max_flow, "fine_flow", "%"),
            ("Maximum output", result.max_output, "fine_power", "%"),
        ):
            if one:
                values = (shown(value, kind) for value in (one.guaranteed, one.measured, one.credited))
                shortfall = f"{shown(one.shortfall, 'points')} {unit}"
                yield prefix + title + suffix, *values, shortfall, shown(one.damages, "money"), one.verdict


def _limits(acceptance: Acceptance) -> Iterator[tuple[str, ...]]:
    for one in acceptance.limits:
        kind = f"{one.kind}=" if one.is_close else one.kind
        yield str(one.title), str(amount(one.guaranteed, kind)), str(amount(one.measured, kind)), one.verdict
