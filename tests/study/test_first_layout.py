"""The envelope for the civil engineer, against hand calculations."""

import random

import pytest
from pytest import approx
from support import study_of

from specgen.documents.composing import Composer
from specgen.study.first_layout import rounded_up


def plant(folder, head, flow, machine, site=""):
    text = f"site: {{gross_head: {head} m, {site}}}\ndesign: {{flow: {flow} m3/s}}\nmachine: {{{machine}}}"
    return study_of(folder, f"project: {{name: Test}}\n{text}")


def paper(study, name):
    return repr(Composer(study).outline(name).blocks)


FRANCIS = (
    "type: francis, speed: 500 rpm, runner_diameter: 1.5 m, efficiency: 90 %, suction_head: -1 m, "
    "generator: {rating: 20000 kVA}"
)


def test_a_francis_by_hand(tmp_path):
    # P = 9.81 · 18 · 100 · 0.9 = 15 892 kW, so ns = 500 · 126.06/316.23 = 199.3.
    room = plant(tmp_path, 100, 18, FRANCIS).first_layout
    assert (room.inlet_diameter_m, room.casing_width_m) == (1.7, 5.3)  # 1.653 and 5.239
    assert (room.draft_tube_depth_m, room.draft_tube_length_m) == (3.9, 7.4)  # 3.841 and 7.373
    assert (room.outlet_width_m, room.outlet_height_m) == (4.2, 2.1)  # 4.199 and 2.011
    assert (room.runner_mass_kg, room.rotor_mass_kg, room.crane_kg) == (
        1900,
        47000,
        59000,
    )  # 1.85, 46.04, 58.5 t
    assert room.to_ask == ()


def test_a_kaplan_by_hand(tmp_path):
    # P = 9.81 · 50 · 16 · 0.9 = 7063 kW, so ns = 250 · 84.04/32 = 656.6.
    machine = "type: kaplan, speed: 250 rpm, runner_diameter: 2.8 m, efficiency: 90 %, suction_head: -4 m"
    room = plant(tmp_path, 16, 50, machine).first_layout
    assert (room.casing_width_m, room.draft_tube_depth_m, room.draft_tube_length_m) == (8.4, 6.5, 13)
    assert (room.outlet_width_m, room.outlet_height_m) == (7.7, 4.4)  # 7.662, and 4.351 at 1.5 m/s


def test_a_pelton_by_hand(tmp_path):
    # Under 399 m, P = 9.81 · 4 · 399 · 0.9 = 14 091 kW and ns = 33.3. So Do = 1.256 · 1.6 = 2.010 m.
    machine = "type: pelton, jets: 4, speed: 500 rpm, runner_diameter: 1.6 m, efficiency: 90 %"
    room = plant(tmp_path, 400, 4, machine).first_layout
    assert (room.outer_diameter_m, room.bucket_width_m) == (2.1, 0.38)
    assert (room.casing_width_m, room.pit_depth_m) == (5.0, 4.6)  # 4.920 and 4.583


@pytest.mark.parametrize(
    ("head", "flow", "machine", "reason"),
    [
        (6, 30, "type: kaplan, layout: bulb", "bulb, pit, S or siphon"),
        (6, 8, "type: kaplan, layout: s-type", "bulb, pit, S or siphon"),
        (60, 3, "type: francis, shaft: horizontal", "only for a unit with a vertical shaft"),
        (15, 5, "type: francis, speed: 600 rpm", "50 to 350"),
        (200, 0.1, "type: pelton", "only from 1 MW"),
        (200, 1.5, "type: turgo", "this type of machine"),
        (20, 0.5, "type: crossflow", "this type of machine"),
    ],
)
def test_without_a_rule_the_note_says_so_and_the_makers_are_asked(tmp_path, head, flow, machine, reason):
    study = plant(tmp_path, head, flow, machine)
    assert not study.first_layout.has_sketch and study.first_layout.casing_width_m is None
    assert reason in " ".join(map(str, study.first_layout.remarks))
    assert "the outer dimensions" in paper(study, "budget-request")
    assert "Envelope of one unit; the shapes" not in paper(study, "design-note")


def test_lifting_gear_that_is_too_weak_is_named(tmp_path):
    for capacity, is_weak in (("30 t", True), ("50 t", False)):
        study = plant(tmp_path, 100, 18, FRANCIS, f"lifting_capacity: {capacity}")
        assert ("lifting-gear" in [one.code for one in study.findings]) is is_weak


@pytest.mark.parametrize("seed", range(6))
def test_the_outlet_of_a_draft_tube_is_under_water_and_slow(tmp_path, seed):
    chance = random.Random(seed)
    study = plant(
        tmp_path, round(chance.uniform(40, 150)), round(10 ** chance.uniform(-0.3, 1.7), 2), "type: francis"
    )
    room = study.first_layout
    assert study.cavitation.suction_head_m - room.draft_tube_depth_m + room.outlet_height_m <= -0.5 + 1e-9
    assert 1.0 < study.machine.flow_m3s / (room.outlet_width_m * room.outlet_height_m) < 2.5


@pytest.mark.parametrize(("value", "shown"), [(0.1 * 3, 0.3), (0.0431, 0.044), (9.91, 10), (46040, 47000)])
def test_figures_are_rounded_up(value, shown):
    assert rounded_up(value) == approx(shown)


@pytest.mark.parametrize(
    ("head", "flow", "kind"), [(100, 18, "francis"), (16, 50, "kaplan"), (400, 4, "pelton")]
)
def test_the_sketch_is_drawn(tmp_path, head, flow, kind):
    composer = Composer(plant(tmp_path, head, flow, f"type: {kind}"))
    [chart] = [
        one for one in composer.gallery.missing(composer.outline("design-note")) if one.name == "first-layout"
    ]
    picture, _depends = composer.gallery.draw(chart, "design-note")
    assert picture.width_mm > picture.height_mm
