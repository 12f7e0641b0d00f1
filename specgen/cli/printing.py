"""How the commands print their results."""

import sys
import textwrap
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

from specgen.core.messages import ENGLISH, NARROW_SPACE, NO_BREAK_SPACE
from specgen.core.plain import to_json

if TYPE_CHECKING:  # `calc` would else load the models of an issued tender.
    from specgen.tender.issued.changes import ValueChange

_WIDTH = 100


def shown(value: object, kind: str) -> str:
    """Returns a number with the unit and the digits of its kind of quantity. Nothing prints as a dash."""
    return ENGLISH.quantity(value, kind) if isinstance(value, int | float) else str(value or "-")


def money(value: float | None, currency: str | None, kind: str = "money") -> str:
    """Returns a sum of money with its currency, if it has one."""
    return f"{shown(value, kind)} {currency or ''}".strip()


def main_results(changes: Iterable["ValueChange"]) -> list[str]:
    """A line for each main result whose change shows in the digits that the papers print."""
    lines = (
        (one.key, shown(one.old, one.kind), shown(one.new, one.kind))
        for one in changes
        if one.kind is not None
    )
    return [f"{key}: {old} → {new}" for key, old, new in lines if old != new]


def table(rows: Sequence[Sequence[str]]) -> str:
    """Align rows as text: the first column to the left, the others to the right."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "\n".join(
        "  ".join((row[0].ljust(widths[0]), *map(str.rjust, row[1:], widths[1:]))).rstrip() for row in rows
    )


def bullet(text: object) -> str:
    """Returns the text as an item of a list, wrapped to the width of a terminal."""
    return textwrap.fill(str(text), _WIDTH, initial_indent="  - ", subsequent_indent="    ")


def titled(title: str, entries: Iterable[str]) -> str:
    """Returns the entries under their title, or nothing if there are none."""
    listed = list(entries)
    return "\n".join((title, *listed)) if listed else ""


def tell(*lines: str) -> None:
    """Prints progress and notices, which go to standard error."""
    for line in lines:
        print(line, file=sys.stderr, flush=True)


def print_blocks(blocks: Iterable[str]) -> None:
    """Prints the blocks that are not empty, with a blank line between them and with ordinary spaces."""
    print("\n\n".join(filter(None, blocks)).replace(NARROW_SPACE, " ").replace(NO_BREAK_SPACE, " "))


def print_json(result: object) -> None:
    """Prints a result in ASCII, since PowerShell reads a pipe in the console's code page, not as UTF-8."""
    print(to_json(result, escaped=True), end="")
