import datetime
import random

import pytest

from specgen.project.reading.stamps import read_stamp


@pytest.mark.parametrize("form", ["%Y-%m-%d", "%d.%m.%Y", "%d/%m/%Y", "%Y-%m-%dT%H:%MZ", "%d.%m.%Y %H:%M"])
def test_the_common_dates_are_read_in_any_century(form):
    draw = random.Random(form)
    start = datetime.datetime(1850, 1, 1)
    moments = [start + datetime.timedelta(minutes=draw.randrange(300 * 525_600)) for _ in range(500)]
    for moment in moments:
        stamp = read_stamp(moment.strftime(form))
        numbers = moment.timetuple()[:3]
        assert stamp.numbers == (numbers if form.startswith("%Y") else numbers[::-1])
        assert stamp.seconds == ("%H" in form) * (3600 * moment.hour + 60 * moment.minute)
        assert (stamp.is_utc, stamp.is_dotted) == ("Z" in form, "." in form)
