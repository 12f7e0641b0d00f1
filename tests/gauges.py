"""An invented river, and its record in whatever layout a test writes."""

import datetime

import numpy as np
import pytest
from support import project_from

from specgen.core.errors import InputError
from specgen.project.records.reading import read_record

PLANT = "project: {name: Test}\nsite: {gross_head: 50 m}\ndesign: {flow: 2 m3/s}\n"


def days_from(start, count):
    return [datetime.date.fromisoformat(start) + datetime.timedelta(step) for step in range(count)]


DAYS = days_from("2003-01-01", 731)
FLOWS = np.random.default_rng(1).uniform(1, 30, len(DAYS)).round(2).tolist()
BY_DAY = dict(zip(DAYS, FLOWS, strict=True))


def lines(row):
    """`row` is a format in the day `d`, the flow `q`, a level `h`, and the flow with a comma, `c`."""
    return "".join(
        row.format(d=day, q=flow, h=round(0.3 + flow / 17, 3), c=str(flow).replace(".", ","), n=number) + "\n"
        for number, (day, flow) in enumerate(BY_DAY.items(), 1)
    )


def read(folder, content, keys="", name="gauge.csv", catchment=None):
    if content is not None:
        (folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    project = project_from(folder, f"{PLANT}flows:\n  record: {{file: {name}, {keys}}}\n")
    return read_record(project.flows.record, project.origin, catchment)


def refusal(*args, **kwargs):
    with pytest.raises(InputError) as caught:
        read(*args, **kwargs)
    return str(caught.value)


def assert_is_the_river(record, factor=1.0):
    assert record.days.tolist() == DAYS
    assert record.flows == pytest.approx(factor * np.array(FLOWS))
