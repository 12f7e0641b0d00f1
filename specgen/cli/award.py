"""`specgen award`: keeps the contract for good, with a letter to each bidder."""

import argparse
from pathlib import Path

from specgen.cli.printing import money, print_json, tell
from specgen.cli.reporting import add_tender_arguments
from specgen.publishing.contracting import LETTERS, award


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Declares the project, the bids and the options of the papers."""
    add_tender_arguments(parser)
    parser.add_argument("bids", type=Path, nargs="+", metavar="BID", help="every bid that was received")
    parser.add_argument(
        "--json", action="store_true", help="print the files and the contract's heading as JSON"
    )


def run(arguments: argparse.Namespace) -> int:
    """Awards the contract, lists its papers, and says who gets which."""
    awarded = award(
        arguments.file,
        arguments.bids,
        issued=arguments.issued,
        decisions=arguments.decisions,
        engine=arguments.engine,
        language=arguments.lang,
    )
    contract = awarded.contract
    if arguments.json:
        print_json({"files": list(map(str, awarded.files)), "is_new": awarded.is_new, "contract": contract})
    else:
        print(*awarded.files, sep="\n", flush=True)
    price = money(contract.price, contract.currency)
    state = "is kept" if awarded.is_new else "had been kept before, and stays as it is"
    tell(*awarded.notices, f"The contract with {contract.supplier} for {price} {state}.")
    tell(f"Send each bidder only its own letter from {awarded.folder / LETTERS}.")
    return 0
