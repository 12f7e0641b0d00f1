"""A figure that its neighbours contradict is questioned, in each kind of table. A true extreme is not."""

import math
import random

import pytest
from gauges import DAYS, PLANT, read
from support import project_from, study_of

from specgen.core.errors import InputError
from specgen.core.notebook import Notebook
from specgen.project.pump_catalogue import read_catalogue


def river(seed):
    """Floods that rise in a day, up to thirtyfold, and then recede by 30 % a day."""
    chance, flood, flows = random.Random(seed), 0.0, []
    for day in range(len(DAYS)):
        flood = 0.7 * flood + (chance.uniform(1, 90) if day % 50 == 25 else 0)
        flows.append(round((3 + math.sin(day / 58)) * chance.uniform(0.95, 1.05) + flood, 2))
    return flows


def warnings_of(folder, flows):
    rows = "".join(f"{day},{flow:g}\n" for day, flow in zip(DAYS, flows, strict=True))
    return [str(warning) for warning in read(folder, "date,Q (m3/s)\n" + rows).warnings]


@pytest.mark.parametrize("seed", range(5))
def test_true_floods_are_not_questioned(tmp_path, seed):
    assert not warnings_of(tmp_path, river(seed))


@pytest.mark.parametrize("flood", [[120, 14, 6, 4], [9, 300, 40, 8], [0.9, 0.1, 0, 0, 0, 0.2, 1]])
def test_a_flash_flood_or_a_drought_is_not_questioned(tmp_path, flood):
    flows = river(1)
    flows[15 : 15 + len(flood)] = flood
    assert not warnings_of(tmp_path, flows)


@pytest.mark.parametrize("factor", [10, 100, 1000, 0.1, 0.001, 0])
@pytest.mark.parametrize("days", [1, 3])
def test_a_slip_in_a_record_is_questioned_with_its_line(tmp_path, factor, days):
    flows = river(2)
    flows[116 : 116 + days] = [factor * flow for flow in flows[116 : 116 + days]]
    warnings = warnings_of(tmp_path, flows)
    assert any("line 118" in warning for warning in warnings)
    assert len(warnings) == 1


def doubts(folder, text):
    return [str(one.message) for one in study_of(folder, text).findings if "neighbours" in str(one.message)]


def efficiencies(*values):
    rows = (f"{{flow: {20 * at + 20} %, value: {value} %}}" for at, value in enumerate(values))
    return f"{PLANT}machine: {{type: francis, efficiency: [{', '.join(rows)}]}}"


def durations(*flows):
    shares = (5, 20, 50, 80, 95)
    rows = (
        f"{{exceedance: {share} %, flow: {flow} m3/s}}" for share, flow in zip(shares, flows, strict=True)
    )
    return f"{PLANT}flows: {{duration_curve: [{', '.join(rows)}]}}"


def months(*flows):
    return f"{PLANT}flows: {{monthly: [{', '.join(f'{flow} m3/s' for flow in flows)}]}}"


@pytest.mark.parametrize(
    ("text", "place"),
    [
        (efficiencies(60, 78, 68, 90, 89), "(60\u00a0%)"),
        (efficiencies(60, 97, 84, 90, 89), "(40\u00a0%)"),
        (efficiencies(60, 78, 86, 90, 68), "(100\u00a0%)"),
        (efficiencies(6.5, 78, 86, 90, 89), "(20\u00a0%)"),
        (durations(90, 5, 2.5, 1.3, 0.7), "(5\u00a0%)"),
        (durations(9, 5, 2.5, 1.3, 0.07), "(95\u00a0%)"),
        (months(12, 1.1, 1.5, 3, 6, 8, 6, 4, 3, 2, 1.6, 1.3), "(month 1)"),
        (months(1.2, 1.1, 1.5, 3, 6, 80, 6, 4, 3, 2, 1.6, 1.3), "(month 6)"),
        (efficiencies(60, 78, 86, 90, 89), None),
        (efficiencies(20, 35, 58, 80, 90), None),  # a propeller
        (efficiencies(80, 86, 84.5, 87, 85), None),  # a crossflow with two cells
        (durations(30, 8, 2.5, 0.8, 0.15), None),
        (months(0.3, 0.25, 0.4, 1.5, 9, 22, 14, 6, 2.5, 1.2, 0.6, 0.4), None),  # a glacier
    ],
    ids=range(13),
)
def test_a_typed_table(tmp_path, text, place):
    found = doubts(tmp_path, text)
    assert len(found) == bool(place)
    assert all(place in one for one in found)


def catalogue(folder, rows):
    (folder / "pumps.csv").write_text(
        "name,H (m),Q (l/s),n,eta\n" + "\n".join(",".join(map(str, row)) for row in rows)
    )
    read_catalogue(folder / "pumps.csv", book := Notebook())
    return [str(finding.message) for finding in book.findings]


@pytest.mark.parametrize("at", [0, 7, 19])
@pytest.mark.parametrize(("column", "factor"), [(1, 10), (2, 0.1), (3, 0.1), (4, 0.1)])
def test_a_slip_in_a_catalogue(tmp_path, at, column, factor):
    rows = [[f"EP {number}", 20 + number, 100 + 5 * number, 1450, 76] for number in range(20)]
    rows[at][column] *= factor
    [warning] = catalogue(tmp_path, rows)
    assert f"EP {at}, line {at + 2}" in warning


def test_a_wide_range_of_pumps_is_not_questioned(tmp_path):
    rows = [["P", head, flow, 1450, 70] for flow in (2, 8, 30, 120, 500) for head in (5, 12, 30, 80)]
    assert not catalogue(tmp_path, rows)
    assert not catalogue(tmp_path, random.Random(1).sample(rows, len(rows)))


def test_a_missing_or_unknown_unit_is_one_fault_for_each_title(tmp_path):
    (tmp_path / "pumps.csv").write_text("Model,Q,H (bananas),Speed\n" + "A,100,20,1450\n" * 30)
    with pytest.raises(InputError) as caught:
        read_catalogue(tmp_path / "pumps.csv", Notebook())
    assert [(fault.line, fault.key) for fault in caught.value.faults] == [(1, "flow"), (1, "head")]


def profile(folder, points, site="headwater: 575 m, tailwater: 498 m"):
    (folder / "p.csv").write_text("distance (m),level (m)\n" + "\n".join(points.split()))
    text = f"project: {{name: A}}\nsite: {{{site}}}\ndesign: {{flow: 1 m3/s}}\n"
    return project_from(folder, text + "waterway: [{kind: pipe, diameter: 0.8 m, profile: p.csv}]")


@pytest.mark.parametrize(
    ("points", "site", "line"),
    [
        ("0,570 1000,560 2000,0 2500,0 3500,530 5000,500", "gross_head: 70 m", 4),
        ("0,0 100,560 250,530 400,500", None, 2),
        ("0,570 100,560 250,530 400,0", None, 5),
        ("0,22 100,20 200,0 300,17 400,12", "headwater: 24 m, tailwater: 10 m", 4),
        ("0,570 100,560 175,-9999 250,530 400,500", None, 4),
        ("0,570 100,560 250,53 300,520 400,500", None, 4),
        ("0,570 100,5600 250,530 400,500", None, 3),
        ("0,570 100,560 250,530 40000,500", None, 5),
    ],
)
def test_a_hole_or_a_slip_in_a_profile_is_refused(tmp_path, points, site, line):
    with pytest.raises(InputError) as caught:
        profile(tmp_path, points, *filter(None, [site]))
    assert [fault.line for fault in caught.value.faults] == [line]


@pytest.mark.parametrize(
    ("points", "is_doubted"),
    [
        ("0,570 50,562 100,515 150,546 200,538 400,500", True),
        ("0,570 300,565 900,430 1000,430 1600,555 2400,500", False),  # across a valley
        ("0,570 100,540 200,552 400,500", False),  # over a hump
        ("0,570 900,568 900,502 950,500", False),  # down a shaft
    ],
)
def test_a_profile_that_may_be_true_is_kept(tmp_path, points, is_doubted):
    project = profile(tmp_path, points)
    assert ["line 4" in str(doubt) for doubt in project.origin.doubts] == [True] * is_doubted


def test_heights_above_the_tailwater_may_end_at_zero(tmp_path):
    assert profile(tmp_path, "0,300 900,298 900,0 950,0", "gross_head: 305 m").waterway[-1].end_level == 0
