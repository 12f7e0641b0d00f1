"""Takes the files of bids, filled forms or YAML; returns the offers, or every fault in any of them."""

from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING

from specgen.core.errors import Fault, InputError, collecting
from specgen.project.reading.text_file import file_refusal, read_bytes
from specgen.project.validation import read_model
from specgen.tender.bid import Bid
from specgen.tender.offer import Offer

if TYPE_CHECKING:
    from specgen.tender.form.grid import Grid

_MAX_MB = 20
_OTHER_FORMATS = {
    b"\xd0\xcf\x11\xe0": "is an old or locked Excel file; save it as XLSX, without a password",
    b"%PDF": "is a PDF file; ask for the filled bid-form.xlsx, or type the bid as YAML",
}


def read_offer(path: Path, blank: "Grid | None" = None) -> Offer:
    """Reads a bid, as a form or as YAML: the content decides which, not the file's name."""
    data = read_bytes(path, _MAX_MB)
    if not data.strip():
        raise file_refusal(path, "is empty; ask the bidder to send it again")
    for start, message in _OTHER_FORMATS.items():
        if data.startswith(start):
            raise file_refusal(path, message)
    if data.startswith(b"PK\x03\x04"):
        from specgen.tender.form.reading import read_form  # A bid in YAML need not wait for openpyxl.

        return read_form(data, path, blank)
    bid, origin = read_model(path, Bid)
    return Offer(path, bid, origin.fault)


def read_offers(paths: Iterable[Path], blank: "Grid | None" = None) -> list[Offer]:
    """Reads all the bids. A file that is no bid refuses them all: a ranking without it would mislead."""
    offers: list[Offer] = []
    faults: list[Fault] = []
    seen: set[Path] = set()
    for path in paths:
        with collecting(faults):
            if path.resolve() in seen:
                raise file_refusal(path, "is given twice; name each bid once")
            seen.add(path.resolve())
            offers.append(read_offer(path, blank))
    if faults:
        raise InputError(faults)
    return offers
