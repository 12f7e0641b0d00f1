"""Writes the synthetic river record of projects/daily-record.yaml. The same seed gives the same file.

usage: python scripts/make_record.py [FILE] [--years N]
"""

import argparse
import datetime
import math
import random
from collections.abc import Iterator
from pathlib import Path

SEED = 7
LAST_YEAR = 2024
GAPS = (("2016-01-20", "2016-02-14"), ("2021-07-09", "2021-07-12"))
HEADING = """\
# SYNTHETIC RECORD of an invented river, written by scripts/make_record.py. No gauge measured it.
# Missing values: -999
Date;Discharge (m3/s)
"""


def flows(years: int) -> Iterator[tuple[datetime.date, float]]:
    """Base flow, a snowmelt whose size changes from year to year, and storms that ebb away."""
    chance = random.Random(SEED)
    storm, wetness, snow = 0.0, 0.0, 1.0
    first, last = datetime.date(LAST_YEAR - years + 1, 1, 1), datetime.date(LAST_YEAR, 12, 31)
    for day in map(datetime.date.fromordinal, range(first.toordinal(), last.toordinal() + 1)):
        date = day.timetuple().tm_yday
        if date == 1:
            snow = 0.55 + 0.9 * chance.random()
        wetness = 0.985 * wetness + 0.14 * (chance.random() - 0.5)
        storm = 0.72 * storm - (4.5 * math.log(1 - chance.random()) if chance.random() < 0.09 else 0)
        melt = 7.5 * snow * math.exp(-(((date - 155) / 42) ** 2))
        season = 1 - 0.35 * math.cos(2 * math.pi * (date - 30) / 365)
        yield day, (season * (2.3 + storm) + melt) * math.exp(wetness)


def record(years: int) -> str:
    rows = (
        f"{day};{'-999' if any(start <= str(day) <= end for start, end in GAPS) else f'{flow:.2f}'}\n"
        for day, flow in flows(years)
    )
    return HEADING + "".join(rows)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    example = Path(__file__).resolve().parent.parent / "projects" / "daily-record.csv"
    parser.add_argument("file", nargs="?", type=Path, default=example)
    parser.add_argument("--years", type=int, default=12)
    arguments = parser.parse_args()
    arguments.file.write_bytes(record(arguments.years).encode())
