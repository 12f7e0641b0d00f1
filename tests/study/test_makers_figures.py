"""A maker's figures as keys: each replaces its estimate wherever that was used."""

import math

import numpy as np
import pytest
from papers import all_text
from scipy.integrate import solve_ivp
from support import study_of

import specgen
from specgen.documents.composing import Composer
from specgen.hydro.characteristics import NO_CONDUIT, Conduit, Manoeuvre, Turbine, simulate
from specgen.hydro.curves import Curve

SITE = """
project: {name: Sample plant}
site: {gross_head: 112 m, altitude: 0 m}
design: {flow: 4.1 m3/s}
"""
PIPE = "waterway: [{kind: pipe, length: 400 m, diameter: 1.3 m}]\ntransients: {closing_time: 8 s}\n"
CURVE = """speed_curve: [{speed: 750 rpm, flow: 4.1 m3/s, torque: 52 kNm},
  {speed: %s rpm, flow: %s m3/s, torque: %s kNm}, {speed: 1390 rpm, flow: 2.1 m3/s, torque: 0 Nm}]"""


def francis(folder, keys, more=""):
    return study_of(folder, f"{SITE}{more}machine: {{type: francis, speed: 750 rpm, {keys}}}")


def test_the_runaway_reaches_the_vibration_and_the_transients(tmp_path):
    study = francis(tmp_path, "runaway_speed: 1200 rpm, runaway_flow: 3 m3/s")
    assert study.vibration.runaway_hz == pytest.approx(20)
    assert study.transients.runaway.max_speed_rpm == pytest.approx(1200, rel=5e-3)
    assert [step.symbol for step in study.steps["runaway"]] == ["k_n", "k_Q", "n_e", "Q_e"]


def test_the_highest_suction_head_is_the_makers_without_a_second_margin(tmp_path):
    study = francis(tmp_path, "max_suction_head: -1.5 m, shaft: horizontal")
    assert study.cavitation.max_suction_head_m == pytest.approx(-1.5)
    assert study.cavitation.suction_head_m == pytest.approx(-1.5)
    assert francis(tmp_path, "max_suction_head: -1.5 m, suction_head: -1.4 m").failed
    wary = francis(tmp_path, "max_suction_head: -1.5 m, cavitation_margin: 0.3 m")
    assert wary.cavitation.max_suction_head_m == pytest.approx(-1.8)


def test_sigma_gives_the_setting(tmp_path):
    # 10.33 m of air, less about 0.2 m of vapour, 0.1 × 112 m and the margin.
    assert francis(tmp_path, "sigma: 0.1").cavitation.max_suction_head_m == pytest.approx(-1.57, abs=0.06)


def test_a_small_generator_fails_its_check(tmp_path):
    study = francis(tmp_path, "generator: {rating: 4000 kVA}")  # for some 4000 kW at 0.9
    assert [one.code for one in study.findings if one.severity == "error"] == ["generator-rating"]


@pytest.mark.parametrize("kind", ["francis", "pelton", "crossflow", "pump-as-turbine"])
def test_the_overall_efficiency_is_on_the_net_head_for_any_type(tmp_path, kind):
    site = SITE.replace("4.1 m3/s", "0.5 m3/s")
    study = study_of(tmp_path, f"{site}machine: {{type: {kind}, overall_efficiency: 80 %}}")
    assert study.design.output_power_kw == pytest.approx(0.8 * 9.81 * 0.5 * 112)


def test_a_straight_speed_curve_gives_what_the_two_keys_give(tmp_path):
    curved = francis(tmp_path, CURVE % (1070, 3.1, 26), PIPE).transients.load_rejection
    straight = francis(tmp_path, "runaway_speed: 1390 rpm, runaway_flow: 2.1 m3/s", PIPE).transients
    assert curved.rise_m == pytest.approx(straight.load_rejection.rise_m, rel=1e-4)
    assert curved.max_speed_rpm == pytest.approx(straight.load_rejection.max_speed_rpm, rel=1e-4)
    late = francis(tmp_path, CURVE % (1250, 4.0, 35), PIPE).transients  # Its flow collapses near runaway.
    assert late.runaway.rise_m > 1.2 * straight.runaway.rise_m


def test_a_runaway_on_bent_curves_follows_an_independent_solver():
    """A rigid column of 40 m, whose machine passes Q = 2·√h·q(n/√h) and has the torque h·m(n/√h)."""
    speeds, flows, torques = (0.8, 1, 1.4, 1.8), (1.02, 1, 0.92, 0.6), (1.15, 1, 0.65, 0)

    def rates(_time, state):
        flow, speed = state
        roots = np.linspace(0.6, 1.6, 4001)
        root = np.interp(flow, 2 * roots * Curve(speeds, flows).over(speed / roots), roots)
        torque = root**2 * np.interp(speed / root, speeds, torques)
        return [(54 - flow**2 - 50 * root**2) / (40 / 9.81), torque / 3]

    expected = solve_ivp(rates, (0, 8), [2, 1], t_eval=[1, 3, 8], rtol=1e-7, method="LSODA").y
    line = Conduit(np.array([0, 0.04]), np.array([0, 40 / 9.81]), np.array([0, 1.0]))
    turbine = Turbine(2, 50, 50, 1.8, 0.6, 3, Curve(speeds, flows), Curve(speeds, torques))
    result = simulate(line, NO_CONDUIT, turbine, Manoeuvre(0.01, np.ones(801), drive=np.ones(801)))
    assert result.flow[[100, 300, 800]] == pytest.approx(expected[0], rel=5e-3)
    assert result.speed[[100, 300, 800]] == pytest.approx(expected[1], rel=5e-3)


def test_the_runaway_grows_with_the_root_of_the_highest_head(tmp_path):
    text = SITE.replace("gross_head: 112 m", "gross_head: {min: 100 m, normal: 112 m, max: 120 m}")
    study = study_of(tmp_path, text + "machine: {type: francis, speed: 750 rpm, runaway_speed: 1390 rpm}")
    assert study.machine.runaway_speed_rpm == pytest.approx(1390 * math.sqrt(120 / 112))


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ("runaway_speed: 700 rpm", "check both speeds"),
        ("runaway_flow: 2.1 l/s", "check the figure and its unit"),
        ("max_suction_head: 11 m", "Water boils"),
        ("sigma: 0.1, max_suction_head: 1 m", "keep one"),
        (CURVE.replace("0 Nm", "3 Nm") % (1070, 3.1, 26), "end it with torque: 0 Nm"),
        (CURVE.replace("4.1 m3/s", "8.2 m3/s") % (1070, 3.1, 26), "design point of one unit"),
    ],
)
def test_a_figure_that_no_machine_has_is_refused(tmp_path, keys, words):
    with pytest.raises(specgen.InputError, match=words):
        francis(tmp_path, keys)


def test_the_design_note_marks_the_makers_figures(tmp_path):
    study = francis(tmp_path, f"sigma: 0.085, generator: {{rating: 5200 kVA}}, {CURVE % (1070, 3.1, 26)}")
    text = all_text(Composer(study).outline("design-note"))
    assert text.count(" Maker") == 3
    assert "statistical estimate" not in text and "change linearly" not in text
