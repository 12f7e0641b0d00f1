"""`specgen offers`: compares budget offers, and proposes a shortlist and a budget."""

import argparse
from collections.abc import Iterator
from pathlib import Path

from specgen.cli.printing import bullet, money, shown, table, titled
from specgen.cli.reporting import add_report_arguments, report
from specgen.project.models.commerce import currency_code
from specgen.project.reading.numbers import read_number
from specgen.publishing.budget_round import compare_files
from specgen.tender.budget.results import BudgetRound


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Declares the project, the offers, the exchange rates and the options of the paper."""
    add_report_arguments(parser, by_revision=False)
    add = parser.add_argument
    add("offers", type=Path, nargs="+", metavar="OFFER", help="a filled offer-form.xlsx, or an offer in YAML")
    add(
        "--rate",
        type=_rate,
        action="append",
        metavar="EUR=0.94",
        help="what one unit of a currency is worth in the project's; may be repeated",
    )


def run(arguments: argparse.Namespace) -> int:
    """Writes the comparison and prints it. Returns 1 if no offer is usable or for a draft, and else 0."""
    result, papers = compare_files(
        arguments.file, arguments.offers, decisions=arguments.decisions, rates=dict(arguments.rate or ())
    )
    report(arguments, result, papers, _summary(result))
    return int(papers.is_draft or not result.shortlist)


def _rate(text: str) -> tuple[str, float]:
    code, _equals, number = text.partition("=")
    try:
        rate = read_number(number.strip())
    except ValueError:
        rate = 0.0
    if not code.strip() or not 0 < rate <= 1e6:
        raise argparse.ArgumentTypeError(f"'{text}' is no exchange rate; write it as in EUR=0.94")
    return currency_code(code.strip()), rate


def _summary(result: BudgetRound) -> Iterator[str]:
    rows = (
        (
            one.bidder,
            str(one.rank or "-"),
            one.status,
            f"{one.count or 1} {one.turbine}" if one.turbine else "-",
            f"{one.currency} " * (one.currency != result.currency) + shown(one.price, "money"),
            shown(one.annual_energy_kwh, "energy") + " *" * ("overall_efficiency" in one.estimated),
            shown(one.evaluated_price, "rough_money"),
        )
        for one in result.offers
    )
    yield table([("Maker", "Rank", "Status", "Units", "Price", "Annual energy", "Evaluated price"), *rows])
    if any("overall_efficiency" in one.estimated for one in result.offers):
        yield "* with an estimated efficiency"
    for one in result.offers:
        yield titled(one.bidder, (bullet(found.message) for found in one.objections))
    lines = []
    if result.shortlist:
        lines.append(f"Shortlist{' (provisional)' * result.provisional}: {'; '.join(result.shortlist)}")
        lines.append(f"Budget for the equipment: {money(result.budget, result.currency)}")
    yield "\n".join((*lines, *(bullet(one.message) for one in result.findings)))
