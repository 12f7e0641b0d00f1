"""Numbers as people type them, and as tables hold them."""

import math
import re
from collections.abc import Iterable

_SPACES = " \u00a0\u202f\u2009"
NUMBER = re.compile(
    rf"[-+−–]?[{_SPACES}]?(?:[0-9](?:[0-9.,'’]|[{_SPACES}](?=[0-9]))*|[.,][0-9]+)(?:[eE][-+]?[0-9]+)?"
)
_GROUPED = re.compile(r"[1-9]\d{0,2}(?:['’ ]\d{3})+")
_COULD_BE_THOUSANDS = {mark: re.compile(rf"[-+−–]?[1-9]\d{{0,2}}[{mark}]\d{{3}}") for mark in ".,"}
_IN_THOUSANDS = {mark: re.compile(rf"[-+−–]?[1-9]\d{{0,2}}(?:[{mark}]\d{{3}})+") for mark in ".,"}
_OTHER = {".": ",", ",": "."}


class Mistyped(ValueError):
    """A value in the wrong form. Where its key is known, the key's own example replaces this one."""

    def __init__(self, problem: str, example: str) -> None:
        super().__init__(
            f"{problem}; write it {f'as in {example}' if example else 'in digits, without a unit'}"
        )
        self.problem = problem


def read_number(text: str) -> float:
    """Reads a number. A point is a decimal mark; so is a comma, unless it could group thousands."""
    text = " ".join(text.split())
    if _COULD_BE_THOUSANDS[","].fullmatch(text):
        whole, decimal = text.replace(",", ""), text.replace(",", ".")
        raise ValueError(f"'{text}' could be {whole} or {decimal}; write the one that you mean")
    return _read(text.replace(",", "."), text)


def read_marked_number(text: str, mark: str) -> float:
    """Reads a number whose decimal `mark` is known, so that the other one can only group thousands."""
    if len(text) < 30 and text.isascii() and text.replace(mark, "", 1).isdigit():
        return float(text.replace(mark, "."))
    text = " ".join(text.split())
    whole, found, decimals = text.partition(mark)
    if _IN_THOUSANDS[_OTHER[mark]].fullmatch(whole):
        whole = whole.replace(_OTHER[mark], "")
    if _OTHER[mark] in whole + decimals:
        raise ValueError(
            f"'{text}' does not have the decimal mark '{mark}' of the others; write it as they are"
        )
    return _read(whole + "." * len(found) + decimals, text)


def _read(text: str, typed: str) -> float:
    if len(text) > 400 or not NUMBER.fullmatch(text):
        raise Mistyped(f"'{typed[:60]}' is not a number", "")
    sign = -1 if text[0] in "-−–" else 1
    digits, _, exponent = text.lstrip("-+−– ").lower().partition("e")
    whole, _, decimals = digits.partition(".")
    if (decimals and not decimals.isdigit()) or (
        whole and not (whole.isdigit() or _GROUPED.fullmatch(whole))
    ):
        raise ValueError(f"'{typed}' is not clear as a number; write it without grouping, as in 1250000.5")
    value = sign * float(f"{re.sub(r'[^0-9]', '', whole) or 0}.{decimals or 0}e{exponent or 0}")
    if not math.isfinite(value):
        raise ValueError(f"'{typed}' is too large; write a smaller number")
    return value + 0.0


def without_grouping_points(text: str) -> str:
    """Takes the points out of a number such as `1.250.000`. Other text is returned as it is."""
    return text.replace(".", "") if _IN_THOUSANDS["."].fullmatch(text) else text


def find_decimal_mark(cells: Iterable[str], separator: str = "", *, may_be_large: bool = False) -> str | None:
    """The decimal mark that most of these numbers prove, or None if they leave it open.

    `1,5` proves a comma, but `1,234` proves nothing. If all are like that, the table's `separator` decides,
    unless a number of three digits, or `may_be_large`, suggests that they are in thousands.
    """
    proofs, unclear, hundreds = {".": 0, ",": 0}, set(), may_be_large
    for cell in filter(NUMBER.fullmatch, cells):
        mark = "," if cell.rfind(",") > cell.rfind(".") else "."
        if mark not in cell:
            hundreds |= len(cell) == 3 and cell.isdigit()
        elif _COULD_BE_THOUSANDS[mark].fullmatch(cell):
            unclear.add(mark)
        elif cell.count(mark) == 1:
            proofs[mark] += 1
        elif _IN_THOUSANDS[mark].fullmatch(cell):
            proofs[_OTHER[mark]] += 1
    if proofs["."] != proofs[","]:
        return max(proofs, key=proofs.__getitem__)
    if not unclear:
        return None if proofs["."] else "."
    if unclear == {"."} and (separator in ("", ",") or not hundreds):
        return "."
    return "," if unclear == {","} and separator == ";" and not hundreds else None
