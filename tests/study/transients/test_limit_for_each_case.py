"""PACER 4.3: a limit on pressure for each case, the connecting pipe's size and the valve's coating."""

import math
import random
from dataclasses import astuple

import pytest
from support import study_of
from tender_samples import Paper, plant

from specgen.documents.composing import Composer
from specgen.study.transients.cases import run

PIPE = "waterway: [{kind: pipe, length: 400 m, diameter: 1.1 m, material: steel}]\n"
CASES = "allowed_rise: {normal: 8 %, trip: 25 %, runaway: 35 %}"


def limited(folder, keys, kind="francis", more=""):
    return study_of(
        folder, plant("100 m", "2 m3/s", f"type: {kind}", more=f"{PIPE}transients: {{{keys}}}\n{more}")
    )


@pytest.mark.parametrize(("time", "is_too_short"), [("1 s", True), ("60 s", False)])
def test_a_stop_that_is_quicker_than_the_proposed_closing_is_not_passed_over(tmp_path, time, is_too_short):
    # By Michaud, a rise of 25 m takes a closing of 2 · 400 · 2.105/(9.81 · 25) = 6.9 s.
    study = limited(tmp_path, f"allowed_rise: 25 %, stopping_time: {time}", "pelton")
    assert any(one.code == "stopping-time" for one in study.findings) is is_too_short


def test_a_tight_limit_on_a_normal_stop_does_not_slow_the_trip(tmp_path):
    study = limited(tmp_path, CASES, "pelton")
    found, plain = study.transients, limited(tmp_path, "allowed_rise: 25 %", "pelton").transients
    assert found.closing_time_s == plain.closing_time_s
    # From a small opening Michaud's rise is reached: 2 · 400 · 2.105/(9.81 · 8) = 21.5 s.
    assert 21.5 <= found.stopping_time_s <= 24 and found.closure.rise <= 0.08
    assert found.design_pressure_bar == pytest.approx(1.35 * 9.81, abs=0.3)
    paper = Paper(Composer(study).outline("specification"))
    assert all(limit in paper.text for limit in ("(8 %)", "(25 %)", "(35 %)")) and "TRA-18" in paper.clauses
    assert {"stop_rise", "trip_rise", "pressure_rise"} <= {item.key for item in study.tender.schedule}


def test_a_given_closing_time_has_to_keep_the_normal_limit_unless_the_stop_is_slower(tmp_path):
    (finding,) = (
        one
        for one in limited(tmp_path, CASES + ", closing_time: 8 s", "pelton").findings
        if one.code == "water-hammer"
    )
    assert "Normal stop" in str(finding.message)
    assert not limited(tmp_path, CASES + ", closing_time: 8 s, stopping_time: 25 s", "pelton").failed


@pytest.mark.parametrize(
    ("given", "limits"),
    [
        ("normal: 10 %", (0.1, 0.25, 0.25)),
        ("trip: 15 %", (0.15, 0.15, 0.25)),
        ("normal: 9 %, trip: 40 %", (0.09, 0.4, 0.4)),
    ],
)
def test_a_case_that_is_left_out_takes_the_limit_of_the_next(tmp_path, given, limits):
    found = limited(tmp_path, f"allowed_rise: {{{given}}}", "pelton").transients
    assert astuple(found.allowed_rises) == pytest.approx(limits) and found.allowed_rise == max(limits)


@pytest.mark.parametrize("seed", range(8))
def test_every_case_keeps_its_own_limit(tmp_path, seed):
    draw = random.Random(seed)
    normal, trip, runaway = draw.randint(5, 15), draw.randint(18, 30), draw.randint(20, 45)
    keys = f"allowed_rise: {{normal: {normal} %, trip: {trip} %, runaway: {runaway} %}}"
    study = limited(
        tmp_path, keys + (", relief_valve: {}" if seed > 5 else ""), draw.choice(("francis", "pelton"))
    )
    found = study.transients
    assert not study.failed
    for case, limit in zip(found.cases, (normal, normal, trip, runaway), strict=True):
        assert case.rise <= limit / 100
    stop = found.stopping_time_s or found.closing_time_s
    assert run(found.system, "closure", 1.3 * stop, math.inf).rise <= normal / 100
    assert found.closure.flow[0] == pytest.approx(2) and found.closure.flow[-1] == pytest.approx(0, abs=1e-6)


def test_the_connecting_pipe_and_the_valve_are_specified_and_the_wall_is_checked(tmp_path):
    """12.5 bar in 1 m need 4.5 mm at 140 MPa."""
    keys = (
        "tender: {equipment: {valve: {coating: Enamel}, connecting_pipe: {diameter: DN 1000, thickness: %s}}}"
    )
    thin, ample = (limited(tmp_path, "", more=keys % wall) for wall in ("4 mm", "5 mm"))
    assert ["wall-too-thin" in {one.code for one in study.findings} for study in (thin, ample)] == [
        True,
        False,
    ]
    clauses = Paper(Composer(ample).outline("specification")).clauses
    assert "Enamel" in clauses["VAL-14"] and "000" in clauses["PIP-09"] and "at least 5" in clauses["PIP-14"]
