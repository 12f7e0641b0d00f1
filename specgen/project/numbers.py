"""Numbers as people type them."""

import math
import re

NUMBER = re.compile(r"[-+−–]?\s*(?:\d(?:[\d.,'’]|\s(?=\d))*|[.,]\d+)(?:[eE][-+]?\d+)?", re.ASCII)
_GROUPED = re.compile(r"[1-9]\d{0,2}(?:['’ ]\d{3})+")
_COULD_BE_THOUSANDS = re.compile(r"[1-9]\d{0,2},\d{3}")


def read_number(text: str) -> float:
    """A point is a decimal point. So is a comma, unless it could group thousands."""
    text = " ".join(text.split())
    if not NUMBER.fullmatch(text):
        raise ValueError(f"'{text}' is not a number; write digits, as in 2.5")
    sign = -1 if text[0] in "-−–" else 1
    digits, _, exponent = text.lstrip("-+−– ").lower().partition("e")
    if _COULD_BE_THOUSANDS.fullmatch(digits):
        whole, decimal = digits.replace(",", ""), digits.replace(",", ".")
        raise ValueError(f"'{digits}' could be {whole} or {decimal}; write the one that you mean")
    whole, _, decimals = digits.replace(",", ".").partition(".")
    if (decimals and not decimals.isdigit()) or (
        whole and not whole.isdigit() and not _GROUPED.fullmatch(whole)
    ):
        raise ValueError(f"'{digits}' is not clear as a number; write it without grouping, as in 1250000.5")
    value = sign * float(f"{re.sub(r'[^0-9]', '', whole) or 0}.{decimals or 0}e{exponent or 0}")
    if not math.isfinite(value):
        raise ValueError(f"'{text}' is too large; write a smaller number")
    return value
