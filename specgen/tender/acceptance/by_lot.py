"""Sorts the readings of a test by the size of unit that they are of."""

import re
from collections.abc import Sequence
from dataclasses import replace

from specgen.core.errors import InputError
from specgen.tender.acceptance.columns import Reading, Readings
from specgen.tender.contract.agreement import Supply
from specgen.tender.figures.table import OF_THE_PLANT


def by_lot(readings: Readings, supplies: Sequence[Supply]) -> list[Readings]:
    """Returns the table once for each size of unit, with the rows of that size. Raises `InputError`."""
    lots: list[list[Reading]] = [[] for _supply in supplies]
    for reading in readings.rows:
        # What the whole plant has goes with the first size, whichever unit its row names.
        if supplies[1:] and (shared := {k: v for k, v in reading.values.items() if k in OF_THE_PLANT}):
            lots[0].append(Reading(reading.line, shared, {}))
            reading = replace(reading, values={k: v for k, v in reading.values.items() if k not in shared})
            if not reading.values:
                continue
        named = {int(number) for number in re.findall(r"\d{1,9}", reading.words.get("unit", ""))}
        found = [at for at, one in enumerate(supplies) if not supplies[1:] or named & set(one.lot.numbers)]
        if len(found) != 1:
            count = sum(len(one.lot.numbers) for one in supplies)
            message = f"names no single unit; the units differ, so write its number, from 1 to {count}"
            raise InputError(readings.fault(reading.line, "unit", message))
        lots[found[0]].append(reading)
    return [replace(readings, rows=tuple(rows)) for rows in lots]


def require_totals(tables: Sequence[Readings]) -> None:
    """Raises `InputError` if a figure of the whole plant is given unit by unit, in one table or in several.

    It would pass too easily, since the highest reading counts.
    """
    for key in OF_THE_PLANT:
        found = [
            (one, row) for one in tables for row in one.rows if key in row.values and "unit" in row.words
        ]
        if len({row.words["unit"] for _table, row in found}) > 1:
            table, row = found[-1]
            message = "is given for several units, and guaranteed for all together; write their sum once"
            raise InputError(table.fault(row.line, key.replace("_", " "), message))


def require_one_unit(tables: Sequence[Readings]) -> None:
    """Raises `InputError` if the runs of one size are of several units, since one stands for them all."""
    named: set[str] = set()
    for table in tables:
        named |= {row.words["unit"] for row in table.rows if row.is_run and "unit" in row.words}
        if len(named) > 1:
            message = "names several units of one size; keep the runs of the one that the Owner has chosen"
            raise InputError(table.fault(table.title_line, "unit", message))
