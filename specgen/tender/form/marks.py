"""The hidden marks by which a filled bid form is read, whatever its language and the order of its rows.

Column A says what a row asks for, row 1 says what a column holds, and a hidden sheet names the project.
"""

from typing import Literal, TypeAlias

from specgen.core.messages import Message, _

STAMP_SHEET = "specgen"
FORMAT = "bid-form 3"
# The first has no free rows, remarks or digests. The second has no date, terms of payment or percentage.
FORMATS = {"bid-form 1": 1, "bid-form 2": 2, FORMAT: 3}
LAYOUT = "layout"  # starts the rows of the hidden sheet that hold the digests of the blank
SEPARATOR = "|"

# item|KEY|UNIT, point|SERVICE|FLOW|HEAD, price|KEY|QUANTITY, price|total, requirement|IDENTIFIER,
# free|KEY-NUMBER for a row that the bidder words. Where the units differ, a KEY or SERVICE starts with the
# number of its lot's first unit, as in 2:noise.
RowKind: TypeAlias = Literal["item", "point", "price", "requirement", "free"]
VALUE, SECOND = "value", "second"  # the second is an informative efficiency, an amount or a remark
LABEL, REMARK = "label", "remark"
ROLES = (VALUE, SECOND, LABEL, REMARK)
AMOUNT_ROW, SHARE_ROW = "discount-1", "discount_share-1"  # the two free rows whose title is fixed


def row_mark(kind: RowKind, *parts: object) -> str:
    """The hidden mark of a row, such as `item|noise|dB(A)`."""
    return SEPARATOR.join(map(str, (kind, *parts)))


def of_unit(number: int | None, key: str) -> str:
    """A key with the number of its unit in front, as in `2:noise`. Like units have no number."""
    return key if number is None else f"{number}:{key}"


def split_unit(key: str) -> tuple[int | None, str]:
    """Takes a key such as `2:noise` apart into the unit's number, if it has one, and the plain key."""
    number, _colon, name = key.partition(":")
    return (int(number), name) if number.isdecimal() and len(number) < 4 else (None, key)


def as_mandatory(text: str) -> Message:
    """How the form words a requirement that allows no deviation."""
    return _("{text}\nNo deviation is allowed.", text=text)
