"""`specgen evaluate`: checks and ranks bids."""

import argparse
from collections.abc import Iterator
from pathlib import Path

from specgen.cli.printing import bullet, money, shown, table, titled
from specgen.cli.reporting import add_report_arguments, report
from specgen.publishing.judging import evaluate_files
from specgen.tender.evaluation.results import Evaluation


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Declares the project, the bids and the options of the papers."""
    add_report_arguments(parser)
    parser.add_argument(
        "bids", type=Path, nargs="+", metavar="BID", help="a filled bid form, or a bid in YAML"
    )


def run(arguments: argparse.Namespace) -> int:
    """Writes the papers and prints the ranking. Returns 1 if no bid is ranked or for a draft, and else 0."""
    evaluation, papers = evaluate_files(
        arguments.file, arguments.bids, issued=arguments.issued, decisions=arguments.decisions
    )
    report(arguments, evaluation, papers, _summary(evaluation))
    return int(papers.is_draft or evaluation.best is None)


def _summary(evaluation: Evaluation) -> Iterator[str]:
    titles = "Bidder", "Rank", "Status", "Price", "Weighted efficiency", "Annual energy", "Evaluated price"
    rows = (
        (
            bid.bidder,
            str(bid.rank or "-"),
            bid.status,
            f"{bid.currency} " * (bid.currency != evaluation.currency) + shown(bid.price, "money"),
            shown(bid.weighted_efficiency, "fine_efficiency"),
            shown(bid.annual_energy_kwh, "fine_energy"),
            shown(bid.evaluated_price, "money"),
        )
        for bid in evaluation.in_order
    )
    yield table([titles, *rows])
    for bid in evaluation.in_order:
        remarks = [bullet(f"Excluded: {one.message}") for one in bid.grounds]
        remarks += (bullet(f"{one.message} [{one.name}]") for one in bid.open_matters)
        added = (step for step in bid.steps if step.code not in ("offered", "efficiency"))
        remarks += (bullet(f"{step.title} ({shown(step.amount, 'money')})") for step in added)
        title = bid.bidder if bid.bidder == bid.examined.bid.bidder else f"{bid.bidder}, in {bid.file}"
        yield titled(title, remarks)
    lines, currency = [], evaluation.currency
    if evaluation.best:
        lines.append(f"{evaluation.best} ranks first.")
    if evaluation.provisional:
        lines.append(
            f"The result is provisional, and waits for the answers of: {'; '.join(evaluation.waits_for)}."
        )
    if evaluation.value_per_point is not None:
        lines.append(f"One point of efficiency is worth {money(evaluation.value_per_point, currency)}.")
    for change in evaluation.main_changes:
        place = f"{money(change.value_per_point, currency)} a point"
        if change.energy_price:
            place = f"{money(change.energy_price, currency, 'price')} a kWh"
        lines.append(
            f"{change.ahead_below} is ahead of {change.ahead_above} below {place}, and behind above it."
        )
    yield "\n".join((*lines, *(bullet(finding.message) for finding in evaluation.findings)))
