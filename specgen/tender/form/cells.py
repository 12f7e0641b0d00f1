"""What a bidder typed into one cell of the form. A `ValueError` says what to write instead."""

import datetime
import re
from contextlib import suppress
from dataclasses import dataclass

from openpyxl.utils import get_column_letter

from specgen.project.models.commerce import split_amount
from specgen.project.reading.loose import PriceWord, Qualifier, firm_figure, price_word
from specgen.project.reading.numbers import NUMBER, read_number
from specgen.tender.figures.table import FIGURES

_NOTHING = re.compile(r"[-–—/]*|n/?\.?a\.?", re.IGNORECASE)
_YES = ("comply", "complies", "compliant", "yes", "ok", "conforme", "oui", "erfüllt", "ja")
_NO = re.compile(
    r"no|non|nein|false|deviat\w+|écart|dérogation|abweich\w+|(?:refus|reject|rejet|declin)\w+|abgelehnt"
    r"|(?:(?:we |do |does )*not|non|pas|nicht)[ -](?:compl[iy]|[ck]onform|accept|agree|erfüllt|akzept)\w*"
)
_PARTLY = re.compile(
    r"part(ly|ial)|partiel|en partie|teilweise|zum teil|with reserv|sous réserve|mit vorbehalt"
    r"|\b(?:except|sauf|ausser)\b"
)
_POINT_AND_THREE_DIGITS = re.compile(r"[1-9]\d{0,2}\.\d{3}")
_CONTROL = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f]|_x000D_")


@dataclass(frozen=True)
class Cell:
    """One cell of a workbook, with both what it shows and what was typed into it."""

    sheet: str
    row: int
    column: int
    value: object  # a formula's result
    format: str
    type: str
    typed: object  # a formula's text

    @property
    def place(self) -> str:
        """Where the cell is, in the words of an error message."""
        return f"sheet {self.sheet}, cell {get_column_letter(self.column)}{self.row}"

    @property
    def is_formula(self) -> bool:
        """Whether the cell holds a formula, and not a plain value."""
        return self.typed is not None and self.typed != self.value

    @property
    def text(self) -> str:
        """What the cell holds, for quoting."""
        held = self.typed if self.value is None else self.value
        text = f"{held:.15g}" if isinstance(held, float) else "" if held is None else str(held)
        return _CONTROL.sub("", text).strip()

    @property
    def address(self) -> str:
        """The cell's address as a spreadsheet writes it, in any language."""
        return f"{self.sheet}!{get_column_letter(self.column)}{self.row}"


def _content(cell: Cell) -> float | str | None:
    value = cell.value
    if cell.type == "e":
        raise ValueError(f"holds the error {value}; type the value")
    if value is None and cell.typed is not None and cell.type != "str":
        raise ValueError(
            "holds a formula without a result; type the value, or save the file in a spreadsheet"
        )
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        raise ValueError("was taken for a date or a time; format the cell as a number, and type it again")
    if isinstance(value, int | float) and not isinstance(value, bool):
        return value
    return _CONTROL.sub("", "" if value is None else str(value)).strip() or None


def words(cell: Cell, *, strict: bool = True) -> str | None:
    """The text of a cell. Without `strict`, one that holds no proper value is quoted as it was typed."""
    try:
        content = _content(cell)
    except ValueError:
        if strict:
            raise
        return cell.text
    text = f"{content:.15g}" if isinstance(content, int | float) else content
    return None if text is None or _NOTHING.fullmatch(text) else text


def day(cell: Cell) -> str | None:
    """The date in a cell, as a bid in YAML would spell it, whether it is a date or text there."""
    return f"{cell.value:%Y-%m-%d}" if isinstance(cell.value, datetime.date) else words(cell)


def quantity(cell: Cell, key: str, unit: str, language: str) -> tuple[str | None, Qualifier | None]:
    """Reads a figure, and returns it as a bid in YAML would spell it, such as `85 dB(A)`.

    The second value says if it was approximate or a range. A typed unit wins over that of the row.
    """
    content, qualifier, row = _content(cell), None, FIGURES.get(key)
    if isinstance(content, str):
        if _NOTHING.fullmatch(content):
            return None, None
        text, qualifier = firm_figure(content, more_is_better=row is not None and row.better == "more")
        number = NUMBER.match(text)
        if number is None:
            raise ValueError(f"'{text}' is not a number; type digits, in {unit}")
        if language in ("de", "de-DE", "de-AT") and _POINT_AND_THREE_DIGITS.fullmatch(number[0]):
            whole, decimal = number[0].replace(".", ""), number[0].replace(".", ",")
            raise ValueError(f"'{number[0]}' could be {whole} or {decimal}; type it as a number, not as text")
        if text[number.end() :].strip():
            return text, qualifier
        content = read_number(text)
    elif content is not None and unit == "%" and "%" in re.sub(r'"[^"]*"|\\.', "", cell.format):
        content *= 100  # A spreadsheet keeps 88 % as 0.88.
    if content is None:
        return None, None
    is_fraction = key.endswith("efficiency") and content <= 1
    return f"{100 * content if is_fraction else content:.12g} {unit}".strip(), qualifier


def amount(cell: Cell) -> tuple[float | PriceWord | None, str | None]:
    """The amount in a cell or the words in its place, with the currency if one was typed."""
    content = _content(cell)
    if not isinstance(content, str):
        return content, None
    if _NOTHING.fullmatch(content):
        return None, None
    word = price_word(content)
    return (word, None) if word else split_amount(firm_figure(content, more_is_better=False)[0])


def is_loose_amount(cell: Cell) -> bool:
    """Whether a cell says more than a firm price: it is approximate, a range, or has a sentence after it."""
    if price_word(cell.text) == "not included":
        return len(cell.text.split()) > 4
    with suppress(ValueError):
        return amount(cell)[0] is not None and bool(firm_figure(cell.text, more_is_better=False)[1])
    return False


def answer(cell: Cell, comply: str, deviate: str) -> tuple[bool | None, str | None]:
    """Reads the answer to a requirement: True for comply, False for deviate, and None for no answer.

    The second value has the bidder's words if it complies only in part.
    """
    text = words(cell)
    if text is None:
        return None, None
    bare = text.casefold().rstrip(".!")
    if bare in (comply.casefold(), *_YES):
        return True, None
    if bare == deviate.casefold() or _NO.fullmatch(bare):
        return False, None
    if _PARTLY.search(bare):
        return False, text
    raise ValueError(f"'{text}' is no answer; choose {comply} or {deviate}")


def bare(text: str) -> str:
    """The text without the spaces and escapes that spreadsheets write in their own ways."""
    return re.sub(r"_x[0-9A-F]{4}_|[\s_]", "", text)
