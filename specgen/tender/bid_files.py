"""Takes the files of bids, filled forms or YAML; returns the offers, or every fault in any of them."""

from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING

from specgen.core.errors import Fault, InputError, collecting
from specgen.project.reading.litter import is_litter
from specgen.project.reading.text_file import file_refusal, read_bytes
from specgen.project.validation import read_model
from specgen.tender.bid import Bid
from specgen.tender.offer import Offer

if TYPE_CHECKING:
    from specgen.tender.form.grid import Grid

_MAX_MB = 20
_ZIP, _OLD_OFFICE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_NO_FORM = "ask for the filled bid-form.xlsx, or type the bid as YAML. If it is no bid, leave it out"
_WORD = f"is a Word file; {_NO_FORM}"
# How a file starts, the name of a part that it holds, and what to say of it. The first match counts.
_OTHER_FORMATS = (
    (_ZIP, b"xl/workbook.bin", "is a binary Excel workbook; open it, and save it as XLSX"),
    (_ZIP, b"word/document", _WORD),
    (_ZIP, b"ppt/presentation.xml", f"is a PowerPoint file; {_NO_FORM}"),
    (_ZIP, b"opendocument.spreadsheet", "is a LibreOffice workbook; open it, and save it as XLSX"),
    (_ZIP, b"opendocument.text", f"is a LibreOffice text; {_NO_FORM}"),
    (_OLD_OFFICE, "__substg1".encode("utf-16-le"), "is an Outlook message; save the form attached to it"),
    (_OLD_OFFICE, "WordDocument".encode("utf-16-le"), _WORD),
    (
        _OLD_OFFICE,
        b"",
        "is an old or locked Excel file; save it as XLSX, without a password or a label that encrypts it",
    ),
    (b"{\\rtf", b"", _WORD),
    (b"%PDF", b"", f"is a PDF file; {_NO_FORM}"),
    (b"\x89PNG", b"", f"is a picture; {_NO_FORM}"),
    (b"\xff\xd8\xff", b"", f"is a picture; {_NO_FORM}"),
)


def read_offer(path: Path, blank: "Grid | None" = None) -> Offer:
    """Reads a bid, as a form or as YAML: the content decides which, not the file's name."""
    data = read_bytes(path, _MAX_MB)
    if not data.strip():
        raise file_refusal(path, "is empty; ask the bidder to send it again")
    # A workbook may have a Word file embedded in it.
    is_workbook = data.startswith(_ZIP) and b"xl/workbook.xml" in data
    for start, part, message in () if is_workbook else _OTHER_FORMATS:
        if data.startswith(start) and part in data:
            raise file_refusal(path, message)
    if data.startswith(_ZIP):
        from specgen.tender.form.grid import read_grid  # A bid in YAML need not wait for openpyxl.
        from specgen.tender.form.reading import read_form
        from specgen.tender.form.reply import REPLY_FORMAT, read_reply

        grid = read_grid(data, path)
        is_reply = grid.stamp.get("format") == REPLY_FORMAT
        return read_reply(grid, path) if is_reply else read_form(data, grid, path, blank)
    bid, origin = read_model(path, Bid)
    # To list the deviations, be it as "none", is to comply with all the rest.
    return Offer(
        path, bid, origin.fault, answered=None if "deviations" in bid.model_fields_set else frozenset()
    )


def read_offers(paths: Iterable[Path], blank: "Grid | None" = None) -> list[Offer]:
    """Reads all the bids. A file that is no bid refuses them all: a ranking without it would mislead.

    Excel's lock files and the like, which a pattern such as `bids/*` brings along, are left out.
    """
    given = list(paths)
    bids = [path for path in given if not is_litter(path)]
    if given and not bids:
        raise file_refusal(given[0], "is a lock or another file of the system, and no bid; name the bid")
    offers: list[Offer] = []
    faults: list[Fault] = []
    seen: set[Path] = set()
    for path in bids:
        with collecting(faults):
            if path.resolve() in seen:
                raise file_refusal(path, "is given twice; name each bid once")
            seen.add(path.resolve())
            offers.append(read_offer(path, blank))
    if faults:
        raise InputError(faults)
    return offers
