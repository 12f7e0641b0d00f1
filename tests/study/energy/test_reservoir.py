"""Levels that go with the flows, releases that are owed, and residual flows. Values are worked by hand."""

import datetime
import math

import pytest
from support import study_of

from specgen import InputError, calculate, load

MACHINE = """
project: {name: Sample plant}
design: {flow: 6 m3/s}
machine:
  type: kaplan
  efficiency: [{flow: 10 %, value: 90 %}, {flow: 100 %, value: 90 %}]
  drive: {efficiency: 100 %}
  generator: {efficiency: [{flow: 5 %, value: 100 %}, {flow: 100 %, value: 100 %}]}
"""
RANGE = "{headwater: {min: 418 m, normal: 428 m, max: 434 m}, tailwater: 400 m}"
CLASSES = (
    "classes: [{flow: 4 m3/s, days: 200, headwater: 430 m}, {flow: 6 m3/s, days: 100, headwater: 421 m}]"
)
RECORD = "record: {file: dam.csv, headwater: Level}"
LOW_FLOW = 6 * math.sqrt(21 / 28)


def kwh(flow, head, days):
    return 9.81 * 0.9 * flow * head * 24 * days


@pytest.fixture
def study(tmp_path):
    def calculated(flows, site=RANGE, more=""):
        path = tmp_path / "project.yaml"
        path.write_text(f"{MACHINE}site: {site}\nflows: {{{flows}}}\n{more}", encoding="utf-8")
        return calculate(load(path))

    return calculated


def write_record(folder, level, title="Level (m)", separator=",", mark="."):
    days = (datetime.date(2021, 1, 1) + datetime.timedelta(count) for count in range(730))
    rows = [("Date", title, "Flow (m3/s)"), *((day, level(day), 4.0) for day in days)]
    text = "\n".join(separator.join(map(str, row)) for row in rows)
    (folder / "dam.csv").write_text(text.replace(".", mark), encoding="utf-8")


def test_the_energy_follows_the_level_of_each_month(study):
    found = study("monthly: {jan-jun: 4 m3/s, jul-dec: 6 m3/s}, headwater: {jan-jun: 430 m, jul-dec: 421 m}")
    assert found.energy.annual_kwh == pytest.approx(kwh(4, 30, 181) + kwh(LOW_FLOW, 21, 184))
    assert found.energy.level_range is None


@pytest.mark.parametrize(
    ("title", "factor", "separator", "mark"), [("Level (m)", 1, ",", "."), ("Level [cm]", 100, ";", ",")]
)
def test_the_energy_follows_the_level_of_each_day(study, tmp_path, title, factor, separator, mark):
    def level(day):
        return "" if day.day == 15 else factor * (430.5 if day.month < 7 else 421.0)

    write_record(tmp_path, level, title, separator, mark)
    assert study(RECORD).energy.annual_kwh == pytest.approx(kwh(4, 30.5, 181) + kwh(4, 21, 184))


def test_the_plant_stands_below_the_lowest_level(study, tmp_path):
    write_record(tmp_path, lambda day: 417.0 if day.month == 1 else 428.0)
    found = study(RECORD)
    assert found.energy.annual_kwh == pytest.approx(kwh(4, 28, 334))
    assert "levels-outside" in {finding.code for finding in found.findings}


def test_levels_from_another_datum_are_refused(study, tmp_path):
    write_record(tmp_path, lambda day: 28.0)
    with pytest.raises(InputError, match="datum"):
        study(RECORD)


def test_typed_levels_give_the_range_of_a_single_headwater(study):
    site = study(CLASSES, "{headwater: 428 m, tailwater: 400 m}").site
    assert (site.min_gross_head_m, site.max_gross_head_m) == (21, 30)


def test_a_range_alone_gives_a_range_of_energy(study):
    for site in (RANGE, "{gross_head: {min: 18 m, normal: 28 m, max: 34 m}}"):
        span = study("classes: [{flow: 4 m3/s, days: 365}]", site).energy.level_range
        assert (span.low_kwh, span.high_kwh) == pytest.approx((kwh(4, 18, 365), kwh(4, 34, 365)))


def test_both_levels_of_a_weir_rise_with_the_river(study):
    found = study(
        "classes: [{flow: 3 m3/s, days: 200}, {flow: 20 m3/s, days: 100}]",
        "{headwater: [{flow: 0 m3/s, level: 84 m}, {flow: 100 m3/s, level: 87 m}],"
        " tailwater: [{flow: 0 m3/s, level: 80 m}, {flow: 100 m3/s, level: 85 m}]}",
    )
    assert (found.site.min_gross_head_m, found.site.max_gross_head_m) == (2, 4)
    assert found.design.gross_head_m == pytest.approx(3.88)
    assert found.energy.annual_kwh == pytest.approx(
        kwh(3, 3.94, 200) + kwh(6 * math.sqrt(3.6 / 3.88), 3.6, 100)
    )


def test_a_bypass_makes_up_the_release(study):
    release = study(f"{CLASSES}, release: 6 m3/s").energy.release
    assert release.shortfall_m3s == pytest.approx(6 - LOW_FLOW)
    assert (release.bypass_hours, release.bypass_m3) == pytest.approx((2400, (6 - LOW_FLOW) * 8.64e6))


def test_the_whole_release_loses_head_in_the_common_pipe(study):
    pipe = "waterway: [{kind: pipe, length: 300 m, diameter: 1500 mm, material: steel}]"
    found = study(f"{CLASSES}, release: 6 m3/s", more=pipe)
    assert found.energy.classes[1].head_m == pytest.approx(21 - found.design.head_loss_m)


def test_each_season_has_its_curve_and_its_residual_flow(study):
    points = [("apr-sep", 0, 6), ("apr-sep", 100, 4), ("oct-mar", 0, 3), ("oct-mar", 100, 2)]
    curve = ", ".join("{{months: {}, exceedance: {} %, flow: {} m3/s}}".format(*one) for one in points)
    found = study(f"duration_curve: [{curve}], residual: {{apr-sep: 1 m3/s, oct-mar: 0.5 m3/s}}")
    assert found.energy.annual_kwh == pytest.approx(kwh(4, 28, 183) + kwh(2, 28, 182))


def test_a_share_bends_the_duration_curve(study):
    curve = "[{exceedance: 0 %, flow: 10 m3/s}, {exceedance: 100 %, flow: 0 m3/s}]"
    inflow = study(f"duration_curve: {curve}, residual: 1 m3/s, residual_share: 20 %").inflow
    assert [inflow.flow_exceeded(share) for share in (0.25, 0.5, 0.75)] == pytest.approx([6, 4, 1.5])


@pytest.mark.parametrize(
    ("flows", "site", "words"),
    [
        (CLASSES.replace("421", "412"), RANGE, "outside site.headwater"),
        (CLASSES.replace("421", "21"), "{headwater: 428 m, tailwater: 400 m}", "leaves no head"),
        (CLASSES, "{gross_head: 28 m}", "instead of gross_head"),
        ("classes: [{flow: 4 m3/s, days: 9}], headwater: {jan-dec: 420 m}", RANGE, "each row its headwater"),
        ("monthly: {jan-dec: 4 m3/s}, headwater: {jan-nov: 420 m}", RANGE, "no level is given for month 12"),
        ("duration_curve: [{months: apr-sep, days: 9, flow: 4 m3/s}]", RANGE, "month 1 has no curve"),
    ],
)
def test_levels_that_do_not_fit_are_refused(study, flows, site, words):
    with pytest.raises(InputError, match=words):
        study(flows, site)


@pytest.mark.parametrize(
    ("flows", "head"),
    [
        ("classes: [{flow: 2 m3/s", 50),
        ("classes: [{flow: 2.1 m3/s", 55.125),
        ("classes: [{flow: 3 m3/s", 60.5),
        ("daily_volumes: [{volume: 100000 m3", 60.5),
    ],
)
def test_fixed_vanes_use_a_higher_level_only_if_the_water_for_it_is_there(tmp_path, flows, head):
    study = study_of(
        tmp_path,
        f"""
        project: {{name: Test}}
        site: {{headwater: 450 m, tailwater: 400 m}}
        flows: {{{flows}, days: 365, headwater: 460.5 m}}]}}
        design: {{flow: 2 m3/s}}
        machine: {{type: francis, regulated: no}}
        """,
    )
    # The flow goes with the root of the head: 2.2 m³/s under 60.5 m, and 2.1 m³/s under 55.125 m.
    assert study.energy.classes[0].head_m == pytest.approx(head)
