"""Limits, times and inertia for whole projects."""

import math
from dataclasses import replace

import numpy as np
import pytest
from support import study_of

from specgen.core.plain import to_json
from specgen.study.transients.cases import MOST_STEPS, run
from specgen.study.transients.search import least

PIPE = "{kind: pipe, length: 1000 m, diameter: 0.8 m, roughness: 0.1 mm, wave_speed: 1000 m/s}"
FRANCIS = "type: francis, suction_head: 0 m"


def study(folder, transients="", above=PIPE, machine=FRANCIS, head=200, flow=1, rest=""):
    return study_of(
        folder,
        f"project: {{name: Test}}\nsite: {{gross_head: {head} m, altitude: 0 m}}\nwaterway: [{above}]\n"
        f"design: {{flow: {flow} m3/s}}\nmachine: {{{machine}}}\ntransients: {{{transients}}}\n{rest}",
    )


def codes(result, severity=None):
    return {one.code for one in result.findings if severity in (None, one.severity)}


@pytest.fixture(scope="module")
def plain(tmp_path_factory):
    return study(tmp_path_factory.mktemp("plain"))


def test_the_search_finds_the_least_value():
    for power, guess in ((0.3, 1), (1, 500), (3, 7)):
        assert 7 <= least(lambda value, power=power: (7 / value) ** power, 0.1, 1000, guess) <= 7 * 1.021
    assert least(lambda _value: 1.01, 0.1, 1000, 5) is None
    assert least(lambda _value: 0.0, 0.1, 1000, 5) == 0.1


def test_the_proposed_time_passes_and_a_shorter_than_the_shortest_fails(plain, tmp_path):
    result = plain.transients
    assert not plain.failed
    assert max(one.max_head_m for one in (result.closure, result.load_rejection, result.runaway)) <= 250
    keys = f"{FRANCIS}, inertia: {result.inertia_kgm2} kg m2"
    for share, errors in ((1.001, set()), (0.95, {"water-hammer"})):
        time = f"closing_time: {share * result.shortest_closing_time_s} s, allowed_rise: 25 %"
        assert codes(study(tmp_path, time, machine=keys), "error") == errors


def test_pressures_by_hand(plain):
    result = plain.transients
    assert result.static_pressure_bar == pytest.approx(19.62)
    assert result.max_pressure_bar == pytest.approx(24.525)
    assert (result.design_pressure_bar, result.test_pressure_bar) == (25, 37.5)
    assert result.nominal_pressure_bar == 25
    assert result.michaud_closing_time_s == pytest.approx(2 * 1000 * 1.9894 / (9.81 * 50), rel=1e-4)
    assert result.water_starting_time_s == pytest.approx(1989.4 / (9.81 * plain.design.net_head_m), rel=1e-4)


def test_the_shortest_time_of_an_even_flow_is_michauds(tmp_path):
    smooth = PIPE.replace("roughness: 0.1 mm", "friction_factor: 0")
    result = study(tmp_path, "closing_law: linear-flow", smooth, "type: pelton").transients
    assert result.shortest_closing_time_s == pytest.approx(8.11, rel=0.025)


def test_the_peak_does_not_jump_with_the_closing_time_or_the_step(plain):
    system = plain.transients.system
    peaks = np.array([run(system, "closure", time, math.inf).rise for time in np.arange(4, 6, 0.04)])
    assert np.abs(np.diff(peaks) / peaks[1:]).max() < 0.02
    for event, time in (("closure", 5.03), ("closure", 60), ("load_rejection", 12), ("runaway", 0)):
        rises = [
            run(system, event, time, 3.0, steps).rise for steps in (MOST_STEPS, MOST_STEPS + 17, 613, 3000)
        ]
        assert rises == pytest.approx([rises[-1]] * 4, rel=0.03)


def test_a_short_pipe_beside_a_long_one_forces_no_tiny_step(tmp_path):
    long = PIPE.replace("1000 m,", "3000 m,")
    short = "{kind: pipe, length: 0.5 m, diameter: 0.6 m}"
    alone, both = (
        study(tmp_path, "closing_time: 30 s", one).transients for one in (long, f"{long}, {short}")
    )
    assert len(both.load_rejection.time) < 2 * MOST_STEPS
    assert both.closure.rise == pytest.approx(alone.closure.rise, rel=0.01)


def test_a_pipe_cut_into_pieces_is_the_same_pipe(plain, tmp_path):
    pieces = study(tmp_path, above=",".join([PIPE.replace("1000 m,", "25 m,")] * 40)).transients
    assert pieces.closing_time_s == plain.transients.closing_time_s
    assert pieces.load_rejection.max_head_m == pytest.approx(
        plain.transients.load_rejection.max_head_m, rel=1e-3
    )


def test_runaway_raises_the_head_of_a_slow_francis_only(plain, tmp_path):
    short = "{kind: pipe, length: 60 m, diameter: 2 m}"
    kaplan = study(tmp_path, above=short, machine="type: kaplan", head=15, flow=8).transients.runaway
    pelton = study(tmp_path, machine="type: pelton").transients.runaway
    assert plain.transients.runaway.rise > 0.05
    assert kaplan.rise == 0 < kaplan.drop
    assert np.ptp(pelton.head) < 1e-6
    assert pelton.overspeed == pytest.approx(0.8, abs=0.01)


def test_a_deflector_limits_the_speed_however_slowly_the_needles_close(tmp_path):
    keys = "closing_time: 600 s, deflector_time: 1 s, dead_time: 0 s"
    result = study(tmp_path, keys, machine="type: pelton").transients
    expected = 0.8 * (1 - math.exp(-0.5 / (0.8 * result.mechanical_starting_time_s)))
    assert result.load_rejection.overspeed == pytest.approx(expected, rel=0.02)


def test_the_flywheel_for_an_overspeed_follows_the_closed_form(tmp_path):
    keys = "closing_time: 8 s, allowed_overspeed: 20 %, dead_time: 0 s"
    free = study(tmp_path, keys, above="", machine="type: crossflow", head=40)
    needed = 4 / (0.8 * -math.log(1 - 0.2 / 0.8))
    assert needed <= free.transients.mechanical_starting_time_s <= 1.07 * needed
    assert not free.failed
    light = study(tmp_path, keys, above="", machine="type: crossflow, inertia: 5 kg m2", head=40)
    assert codes(light, "error") == {"overspeed"}
    assert light.transients.flywheel_inertia_kgm2 + 5 == pytest.approx(free.transients.inertia_kgm2, rel=0.03)


def test_an_isolated_grid_gets_four_times_the_waters_starting_time(tmp_path):
    island = "operation: {mode: island}"
    result = study(tmp_path, machine="type: pelton", rest=island).transients
    assert result.mechanical_starting_time_s >= 4 * result.water_starting_time_s
    assert "governing" in codes(study(tmp_path, machine="type: pelton, inertia: 50 kg m2", rest=island))


def test_a_light_reversed_pump_on_a_long_main_gets_a_higher_design_pressure(tmp_path):
    main, machine = "{kind: pipe, length: 5 km, diameter: DN 300}", "type: pump-as-turbine, inertia: 1 kg m2"
    result = study(tmp_path, above=main, machine=machine, head=100, flow=0.06)
    assert "high-pressure-rise" in codes(result) and not result.failed
    assert result.transients.allowed_rise > result.transients.runaway.rise > 0.25
    assert "water-hammer" in codes(study(tmp_path, "allowed_rise: 25 %", main, machine, 100, 0.06), "error")


def test_a_closure_from_a_small_opening_is_covered_or_named(tmp_path):
    result = study(tmp_path, machine="type: pelton").transients
    share = result.reflection_time_s / result.closing_time_s
    turbine = replace(result.system.turbine, flow=share * 1.01)
    assert run(replace(result.system, turbine=turbine), "closure", result.reflection_time_s, 1).rise <= 0.25
    assert "part-load-closure" in codes(
        study(tmp_path, "closing_time: 6.5 s", machine="type: pelton"), "warning"
    )


def test_vapour_at_a_high_point_is_a_failed_check(tmp_path):
    half = PIPE.replace("1000 m,", "500 m,")[:-1]
    keys = "opening_time: 3 s, allowed_drop: 100 %"
    for level, separates in ((190, True), (100, False)):
        result = study(tmp_path, keys, f"{half}, end_level: {level} m}}, {half}}}")
        assert result.transients.start.column_separates is separates
        assert ("column-separation" in codes(result, "error")) is separates
    assert not study(tmp_path, "", f"{half}, end_level: 190 m}}, {half}}}").failed
    siphon = study(tmp_path, "", f"{half}, end_level: 215 m}}, {half}}}")
    assert any(
        str(one.message).startswith("Steady flow") for one in siphon.findings if one.severity == "error"
    )


def test_a_long_tailrace_slows_the_closing_or_parts_the_column(tmp_path):
    below = "tailrace: [{kind: pipe, length: 800 m, diameter: 0.8 m}]"
    assert "column-separation" in codes(study(tmp_path, "closing_time: 8 s", "", rest=below), "error")
    slow = study(tmp_path, "", "", rest=below)
    assert not slow.failed and slow.transients.closing_time_s > 800 * 1.99 / (9.81 * 17)


def test_the_wall_is_checked_and_a_weak_pipe_lowers_the_default_rise(tmp_path):
    def with_wall(key, transients=""):
        return study(
            tmp_path, transients, f"{PIPE[:-1]}, material: steel, {key}}}", "type: pelton, suction_head: 1 m"
        )

    thin = with_wall("thickness: 6 mm", "allowed_rise: 25 %")
    assert codes(thin, "error") == {"pipe-pressure"}
    assert thin.transients.pipes[0].required_thickness_m == pytest.approx(9810 * 249 * 0.8 / 280e6)
    rated = with_wall("rated_pressure: 22 bar")
    assert rated.transients.allowed_rise == 0.12 and not rated.failed


@pytest.mark.parametrize(
    ("machine", "head", "flow", "above", "rest"),
    [
        ("type: kaplan", 4, 6, "", ""),
        ("type: kaplan, intake: siphon, suction_head: 4 m", 3, 2, "", ""),
        ("type: semi-kaplan", 8, 6, "{kind: canal, length: 90 m, slope: 0.1 %}", ""),
        ("type: propeller", 9, 3, "{kind: pipe, length: 40 m, diameter: auto}", ""),
        (
            "type: crossflow",
            30,
            0.4,
            "{kind: pipe, length: 300 m, diameter: auto}",
            "operation: {mode: mechanical}",
        ),
        ("type: pat-francis", 60, 0.08, "{kind: pipe, length: 900 m, diameter: auto, material: pe}", ""),
        (
            "type: francis, count: 8",
            110,
            5600,
            "{kind: branch, diameter: 12 m}, {kind: pipe, length: 150 m, diameter: auto}",
            "",
        ),
        ("type: pelton, count: 3", 1800, 75, "{kind: pipe, length: 4 km, diameter: auto, parallel: 2}", ""),
    ],
)
def test_our_defaults_fail_no_check(tmp_path, machine, head, flow, above, rest):
    result = study(tmp_path, "", above, machine, head, flow, rest)
    assert not codes(result, "error") - {"cavitation", "out-of-range"}
    assert 0 < result.transients.load_rejection.overspeed <= result.transients.allowed_overspeed
    assert result.transients.simulated is ("pipe" in above)
    assert "NaN" not in to_json(result.transients)


def test_the_velocity_head_counts_under_the_runner(tmp_path):
    below = "tailrace: [{kind: pipe, length: 20 m, diameter: 1 m, friction_factor: 0}]"
    result = study(tmp_path, "", "", f"{FRANCIS}, runner_diameter: 0.4 m", rest=below).transients
    steady = result.closure.below.steady[-1] - result.system.points_below.level[-1]
    assert steady == pytest.approx(-(7.958**2) / 19.62, rel=1e-3)


def test_a_proposed_closing_keeps_two_metres_to_vapour(tmp_path):
    below = "tailrace: [{kind: pipe, length: 300 m, diameter: 0.9 m}]"
    result = study(tmp_path, "", "", "type: francis, suction_head: -2 m", rest=below)
    vapour = result.site.vapour_head_m - result.site.atmospheric_head_m
    cases = (result.transients.closure, result.transients.load_rejection, result.transients.runaway)
    assert 2 <= min(case.min_pressure_head_m for case in cases) - vapour < 4


@pytest.mark.parametrize(("head", "time"), [(500, 10), (60, 12), (200, 6)])
def test_allievis_rise_is_that_of_a_smooth_pipe(tmp_path, head, time):
    smooth = PIPE.replace("roughness: 0.1 mm", "friction_factor: 0")
    result = study(tmp_path, f"closing_time: {time} s", smooth, head=head).transients
    assert result.allievi_rise_m == pytest.approx(result.closure.rise_m, rel=0.04)


def test_inertia_and_stroke_have_no_step_with_the_size(tmp_path):
    for power in (300, 1000, 3000):
        less, more = (
            study(tmp_path, "", "", f"{FRANCIS}, speed: 1000 rpm", 100, share * power / 981).transients
            for share in (0.998, 1.002)
        )
        assert more.own_inertia_kgm2 == pytest.approx(less.own_inertia_kgm2, rel=0.015)
        assert more.system.shortest_stroke == pytest.approx(less.system.shortest_stroke, rel=0.01)


def test_an_isolated_grid_without_a_pipe_counts_the_machines_own_water(tmp_path):
    machine, island = "type: kaplan, runner_diameter: 1.5 m", "operation: {mode: island}"
    free = study(tmp_path, "", "", machine, 5, 10, island)
    assert free.transients.water_starting_time_s == pytest.approx(4 * 1.5 * 5.659 / (9.81 * 5), rel=1e-3)
    assert free.transients.load_step.deviation <= 0.1
    assert not codes(free) & {"governing", "load-step"}
    light = study(tmp_path, "", "", f"{machine}, inertia: 500 kg m2", 5, 10, island)
    assert {"governing", "small-load-step"} <= codes(light)
    asked = island + "\ntender: {equipment: {regulation: {load_step: 10 %}}}"
    assert "load-step" in codes(study(tmp_path, "", "", f"{machine}, inertia: 500 kg m2", 5, 10, asked))


def test_a_trip_that_runs_away_is_named_unless_a_flywheel_prevents_it(tmp_path):
    site = {"above": PIPE, "machine": FRANCIS, "head": 60, "flow": 0.8}
    assert "trip-runaway" in codes(study(tmp_path, "closing_time: 120 s", **site))
    assert "trip-runaway" not in codes(study(tmp_path, "allowed_overspeed: 40 %", **site))


@pytest.mark.parametrize("level", [203, 207, 215])
def test_a_crest_above_the_headwater_gets_no_air_valve_and_no_inertia(tmp_path, level):
    half = PIPE.replace("1000 m,", "500 m,")[:-1]
    result = study(
        tmp_path, "opening_time: 20 s", f"{half}, end_level: {level} m}}, {half}}}", "type: pelton"
    )
    assert "pipe-above-headwater" in codes(result, "warning")
    assert not [
        one for one in result.findings if "air valve" in str(one.message) or "inertia" in str(one.message)
    ]


@pytest.mark.parametrize(("wall", "count"), [(3.2, 2), (3.4, 1), (4.7, 1), (4.9, 0)])
def test_a_wall_is_held_against_handling_and_vacuum(tmp_path, wall, count):
    # At 800 mm, handling needs 1308/400 = 3.27 mm, and 1 bar needs 800·(0.91/4.2e6)^(1/3) = 4.80 mm.
    result = study(tmp_path, above=f"{PIPE[:-1]}, thickness: {wall} mm}}", head=40, flow=0.5)
    assert [one.code for one in result.findings].count("wall-too-thin") == count


def test_a_light_unit_without_a_pipe_gets_a_note_on_its_runaway(tmp_path):
    """Tm = 5 × 31.4² / 210 000 = 0.02 s, against a closure of some seconds."""
    light = study(tmp_path, "", "", "type: kaplan, speed: 300 rpm, inertia: 5 kg m2", 5, 5)
    assert "trip-runaway" in codes(light, "note")
