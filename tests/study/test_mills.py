"""Flumes and the other layouts at a low head, and the surge in a canal."""

import random

import pytest
from papers import all_text
from scipy.integrate import quad
from scipy.optimize import fsolve
from support import project_from, study_of
from tender_support import codes

import specgen
from specgen.documents.composing import Composer, requirements_of
from specgen.hydro import canal
from specgen.tender.terms.positions import scope_of

MILL = "project: {name: Mill}\nsite: {headwater: 104 m, tailwater: 100 m}\ndesign: {flow: 3 m3/s}\n"
CANAL = "{kind: canal, length: 200 m, width: 4 m, depth: 1 m}"
RACK = "{kind: trash rack, area: 5 m2, coefficient: 1}"
PIPE = "{kind: pipe, length: 15 m, diameter: 1.6 m}"


def mill(folder, machine="type: kaplan", *waterway):
    return study_of(
        folder, f"{MILL}machine: {{{machine}}}\nwaterway: [{', '.join(waterway or (CANAL, RACK))}]"
    )


@pytest.mark.parametrize(
    ("waterway", "bought"),
    [
        ((CANAL, RACK), "gate"),
        ((RACK,), "gate"),
        ((PIPE, CANAL, RACK), "gate"),
        ((CANAL, RACK, PIPE), "valve"),
        ((RACK, PIPE), "valve"),
        (("{kind: loss, head_loss: 0.1 m, at_flow: 3 m3/s}",), "valve"),
    ],
)
def test_the_end_of_the_waterway_decides_between_gate_and_valve(tmp_path, waterway, bought):
    scope = scope_of(mill(tmp_path, "type: kaplan", *waterway))
    assert (scope.shut_off, scope.piped) == (bought, bought == "valve")


def test_a_mills_specification_buys_no_pipework(tmp_path):
    words = all_text(Composer(mill(tmp_path)).compose("specification")).lower()
    assert "intake gate" in words
    assert [word for word in ("valve", "flange", "pressure rise", "gauge", "penstock") if word in words] == []


@pytest.mark.parametrize(
    ("layout", "clause", "drive"),
    [
        ("open flume", "LAY-01", "belt"),
        ("siphon", "VAL-20", "belt"),
        ("bulb", "LAY-10", "gearbox"),
        ("pit", "LAY-20", "belt"),
        ("S", "LAY-30", "belt"),
    ],
)
def test_each_layout_has_its_own_clauses_and_drive(tmp_path, layout, clause, drive):
    study = mill(tmp_path, f"layout: {layout}")
    own = {"LAY-01", "VAL-20", "LAY-10", "LAY-20", "LAY-30"} & {
        one.identifier for one in requirements_of(study)
    }
    assert (own, study.machine.drive, study.machine.kind.is_axial) == ({clause}, drive, True)
    assert not study.failed


@pytest.mark.parametrize(("head", "flow"), [(180, 0.3), (100, 2)])
def test_a_bulb_under_too_high_a_head_stays_axial_and_fails_its_range(tmp_path, head, flow):
    site = f"project: {{name: Gorge}}\nsite: {{gross_head: {head} m}}\ndesign: {{flow: {flow} m3/s}}\n"
    study = study_of(tmp_path, site + "machine: {layout: bulb}")
    assert study.machine.kind.is_axial and study.failed
    assert "out-of-range" in codes(study.findings) and "runner-drowned" not in codes(study.findings)


def test_a_straight_draft_tube_lies_under_the_tailwater(tmp_path):
    study = mill(tmp_path, "layout: bulb")
    assert study.cavitation.suction_head_m <= -study.machine.runner_diameter_m
    assert study.cavitation.runner_top_m == study.machine.runner_diameter_m / 2
    assert "draft-tube-exposed" in codes(mill(tmp_path, "layout: pit, axis_level: 100 m").findings)
    assert "draft-tube-exposed" not in codes(mill(tmp_path, "layout: s-type, axis_level: 101 m").findings)


@pytest.mark.parametrize(
    ("keys", "key"),
    [
        ("type: francis, layout: bulb", "machine.layout"),
        ("layout: pit, drive: {type: direct}", "machine.layout"),
        ("layout: flume, intake: pipe", "machine.intake"),
        ("layout: bulb, intake: siphon", "machine.intake"),
    ],
)
def test_a_layout_that_cannot_be_built_is_refused(tmp_path, keys, key):
    with pytest.raises(specgen.InputError) as refusal:
        specgen.calculate(project_from(tmp_path, f"{MILL}machine: {{{keys}}}"))
    assert [(fault.key, fault.line) for fault in refusal.value.faults] == [(key, 4)]


def test_the_surge_in_a_rectangular_canal(tmp_path):
    # A surge of 0.25 m on 1 m stops 0.25 · √(9.81 · 2.25 / 2.5) = 0.7428 m/s, and runs at 0.7428 / 0.25.
    text = MILL.replace("3 m3/s", "2.9714 m3/s") + f"waterway: [{CANAL}]"
    study = study_of(tmp_path, text)
    surge = study.canal_surge
    assert (surge.height_m, surge.speed_mps) == pytest.approx((0.25, 2.9714), rel=1e-4)
    assert surge.return_time_s == pytest.approx(200 / 2.9714 + 200 / 3.1321, rel=1e-4)
    assert surge.level_rise_m == pytest.approx(0.25 + study.design.head_loss_m, rel=1e-4)
    assert surge.max_level_m == pytest.approx(104.25)


@pytest.mark.parametrize("seed", range(20))
def test_the_surge_balances_mass_and_momentum_in_any_trapezoid(seed):
    draw = random.Random(seed)
    bed, depth, sides, velocity = (draw.uniform(*ends) for ends in ((0.5, 20), (0.3, 5), (0, 3), (0.05, 2.5)))

    def area(level):
        return quad(lambda y: bed + 2 * sides * y, 0, level)[0]

    def thrust(level):
        return 9.81 * quad(lambda y: (level - y) * (bed + 2 * sides * y), 0, level)[0]

    def balance(unknown):
        level, front = unknown
        passing = area(depth) * (velocity + front)
        return passing - area(level) * front, thrust(level) - thrust(depth) - passing * velocity

    level = fsolve(balance, (1.3 * depth, (9.81 * depth) ** 0.5))[0]
    height = canal.solve_height(velocity * area(depth), area(depth), bed + 2 * sides * depth, sides, 9.81)
    assert height == pytest.approx(level - depth, rel=1e-5)


@pytest.mark.parametrize(("freeboard", "warned"), [("0.2 m", True), ("0.5 m", False)])
def test_the_banks_are_held_against_the_surge(tmp_path, freeboard, warned):
    study = mill(tmp_path, "type: kaplan", CANAL.replace("}", f", freeboard: {freeboard}}}"))
    assert ("canal-freeboard" in codes(study.findings, "warning")) == warned


def test_a_canal_without_a_section_says_what_is_missing(tmp_path):
    study = mill(tmp_path, "type: kaplan", "{kind: canal, length: 200 m, slope: 0.1 %}")
    assert study.canal_surge is None
    assert any("width and depth" in str(limit) for limit in study.limits)
