"""Measure the memory of `specgen calc` on 30 years of 15-minute flows, in a narrow and a wide layout.

Needs Linux or macOS. Exits with 1 if the target is missed.
"""

import datetime
import math
import random
import sys
import tempfile
from pathlib import Path

from record_speed import PROJECT
from timing import timed

TARGET_MB = 400
START, STEP = datetime.datetime(1991, 1, 1), datetime.timedelta(minutes=15)
ROWS = (datetime.datetime(2021, 1, 1) - START) // STEP
LAYOUTS = {
    "2 columns": ("Time;Flow (m3/s)", "{time:%Y-%m-%d %H:%M};{flow:.3f}"),
    "5 columns": (
        "Station,Date,Time,Flow (m3/s),Status",
        "2617,{time:%d.%m.%Y,%H:%M:%S},{flow:.3f},{status}",
    ),
}


def write_record(path: Path, titles: str, row: str) -> None:
    chance = random.Random(1)
    with path.open("w") as file:
        print(titles, file=file)
        for number in range(ROWS):
            flow = (5 + 3 * math.sin(2 * math.pi * number / (96 * 365.25))) * chance.lognormvariate(0, 0.4)
            status = "approved" if number < 0.95 * ROWS else "provisional"
            print(row.format(time=START + number * STEP, flow=flow, status=status), file=file)


def main() -> int:
    largest = 0.0
    with tempfile.TemporaryDirectory() as name:
        record, project = Path(name, "record.csv"), Path(name, "project.yaml")
        project.write_text(PROJECT.format(record=record.name))
        for title, layout in LAYOUTS.items():
            write_record(record, *layout)
            seconds, _cpu_seconds, megabytes = timed(sys.executable, "-m", "specgen", "calc", project)
            print(
                f"{title}, {record.stat().st_size / 1e6:.0f} MB: {seconds:.0f} s, {megabytes:.0f} MB "
                f"(below {TARGET_MB})"
            )
            largest = max(largest, megabytes)
    return int(largest >= TARGET_MB)


if __name__ == "__main__":
    sys.exit(main())
