"""Pressures count from the highest water that stands before the machine, whatever the head is then."""

from pytest import approx
from support import study_of

SITE = """
project: {{name: Test}}
site: {{{levels}}}
waterway: [{before}{{kind: pipe, length: 40 m, diameter: 1.2 m, end_level: 101 m, {pipe}}}]
design: {{flow: 2 m3/s}}
machine: {{type: kaplan, axis_level: 101 m}}
transients: {{allowed_rise: 25 %}}
"""
FLOOD = "headwater: 108 m, tailwater: 100 m, flood_headwater: {} m"


def study(folder, levels, pipe="", before=""):
    return study_of(folder, SITE.format(levels=levels, pipe=pipe, before=before))


def test_at_a_weir_the_highest_headwater_comes_with_the_lowest_head(tmp_path):
    levels = (
        "headwater: [{flow: 0 m3/s, level: 108 m}, {flow: 90 m3/s, level: 111 m}], "
        "tailwater: [{flow: 0 m3/s, level: 100 m}, {flow: 90 m3/s, level: 104 m}]"
    )
    found = study(tmp_path, levels).transients
    # The head is at most 8 m, but 10 m of water stand over the axis. The allowed rise adds 2 m.
    assert found.static_pressure_bar == approx(0.981)
    assert found.max_pressure_bar == approx(12 * 0.0981)
    assert found.design_pressure_bar == 1.2
    assert found.pipes[0].design_pressure_bar == approx(12 * 0.0981)


def test_the_design_pressure_covers_a_flood_above_the_allowed_rise(tmp_path):
    flooded = study(tmp_path, FLOOD.format(114), "rated_pressure: 1 bar")
    # 13 m stand over the axis in the flood, against 7 m and a rise of 2 m in service.
    assert flooded.transients.design_pressure_bar == 1.3
    assert flooded.transients.max_pressure_bar == approx(9 * 0.0981)
    assert flooded.transients.pipes[0].design_pressure_bar == approx(13 * 0.0981)
    assert "pipe-pressure" in [one.code for one in flooded.findings]


def test_a_flood_within_the_allowed_rise_adds_nothing(tmp_path):
    assert study(tmp_path, FLOOD.format(109)).transients.design_pressure_bar == 0.9


def test_a_flood_tops_the_rim_of_a_surge_tank(tmp_path):
    before = (
        "{kind: tunnel, length: 200 m, diameter: 2 m}, {kind: surge-tank, area: 60 m2, top_level: 112 m}, "
    )
    assert not study(tmp_path, FLOOD.format(111), before=before).surge_tank.spills
    tank = study(tmp_path, FLOOD.format(114), before=before).surge_tank
    assert tank.spills and tank.max_level_m == 114
