"""A turbine that stays in its place. Expected values are worked out by hand."""

import math
import random

import pytest
from tender_support import codes, merged, plant

from specgen.core.errors import InputError

# The nameplate gives 500 / (9.81 · 3 · 20) = 84.95 %. A Kaplan runs away at 2.8 times its speed.
OLD = {"head": "20 m", "flow": "3 m3/s", "speed": "750 rpm", "power": "500 kW"}
NAMEPLATE = 500 / (9.81 * 3 * 20)
NEW_RUNNER = {"parts": {"runner": "new"}}
NO_GENERATOR = {"equipment": {"generator": "no"}}


def kept(folder, head=20, existing=None, machine=None, design=None, tender=NO_GENERATOR, **more):
    own = {"type": "kaplan", "suction_head": "-4 m", "existing": merged(OLD, existing or {})}
    return plant(
        folder,
        site={"gross_head": f"{head} m"},
        design={"flow": None, **design} if design else None,
        machine=merged(own, machine or {}),
        tender=tender,
        **more,
    )


def outcome(study, code):
    return next(check.outcome for check in study.checks if check.code == code)


@pytest.mark.parametrize(
    "keys",
    [
        {},
        {"tender": {}, "machine": {"speed": "750 rpm"}},
        {"tender": {}, "machine": {"drive": {"type": "direct"}}},
        {"tender": {}, "machine": {"arrangement": "overhung"}},
        {"tender": {}, "existing": {"generator_rating": "900 kVA"}},
        {"tender": {}, "existing": NEW_RUNNER},
    ],
)
def test_each_way_of_holding_the_speed_keeps_it(tmp_path, keys):
    study = kept(tmp_path, 18, **keys)
    assert (study.machine.speed_rpm, study.machine.drive) == (750, "direct")
    assert study.existing.in_place


def test_a_second_hand_turbine_follows_the_head_unless_its_speed_is_held(tmp_path):
    moved = kept(tmp_path, 5, tender={})
    assert (moved.machine.speed_rpm, moved.existing.in_place) == (pytest.approx(375), False)
    held = kept(tmp_path, 18, existing={"second_hand": "yes"})
    assert (held.machine.speed_rpm, held.existing.in_place) == (750, False)


def test_off_its_head_the_old_runner_loses_efficiency(tmp_path):
    study = kept(tmp_path, 12.8)  # √(20/12.8) = 1.25
    assert study.machine.flow_m3s == pytest.approx(3 / 1.25)
    assert study.machine.efficiency == pytest.approx(NAMEPLATE * (1 - (0.25 / 1.8) ** 2))
    assert study.machine.runaway_speed_rpm == pytest.approx(2.8 * 750 / 1.25)


def test_the_hill_peaks_at_the_nameplate_head_whatever_the_site(tmp_path):
    chance = random.Random(13)
    for head in (round(chance.uniform(10, 30), 1) for _ in range(4)):
        hill, ratio = kept(tmp_path, head).plant.units[0].hill, 20 / head
        assert hill.efficiency(math.sqrt(ratio), ratio) == pytest.approx(NAMEPLATE)
        assert hill.lowest_head < 1


def test_a_new_runner_is_built_for_the_site(tmp_path):
    study = kept(tmp_path, 12.8, NEW_RUNNER, design={"flow": "3 m3/s"})
    machine = {"type": "kaplan", "speed": "750 rpm"}
    new = plant(tmp_path, site={"gross_head": "12.8 m"}, design={"flow": "3 m3/s"}, machine=machine)
    assert study.machine.efficiency == new.machine.efficiency
    assert study.machine.runaway_speed_rpm == pytest.approx(2.8 * 750)
    assert "uprating" in codes(study.findings)  # 25 % above the old 2.4 m³/s


def test_a_smaller_flow_limits_the_opening_of_the_old_runner(tmp_path):
    full, half = kept(tmp_path), kept(tmp_path, design={"flow": "1.5 m3/s"})
    assert half.machine.efficiency == pytest.approx(full.plant.runner.efficiency.at(0.5))
    assert half.machine.min_flow_m3s == pytest.approx(0.15 * 3)


@pytest.mark.parametrize(
    ("limit", "code", "enough", "too_little"),
    [
        ("generator_rating", "generator-rating", "529 kVA", "527 kVA"),  # 500 · 0.95 / 0.9 = 527.8
        ("max_speed", "kept-runaway", "2101 rpm", "2090 rpm"),
        ("rated_pressure", "kept-pressure", "2.56 bar", "2.54 bar"),  # 20 + 4 + 2 m are 2.55 bar
    ],
)
def test_kept_parts_are_checked(tmp_path, limit, code, enough, too_little):
    keys = {"machine": {"generator": {"efficiency": "95 %"}}, "transients": {"allowed_rise": "10 %"}}
    outcomes = [outcome(kept(tmp_path, 20, {limit: one}, **keys), code) for one in (enough, too_little)]
    assert outcomes == ["passed", "error"]


def test_a_second_hand_generator_is_derated_for_the_altitude(tmp_path):
    # At 3000 m it gives 88 % of its rating, and 527.8 kVA / 0.88 = 599.7 kVA.
    def outcome_with(rating):
        existing = {"head": "20 m", "flow": "3 m3/s", "speed": "750 rpm", "power": "500 kW"}
        existing |= {"second_hand": True, "generator_rating": rating}
        machine = {"type": "kaplan", "existing": existing, "generator": {"efficiency": "95 %"}}
        site = {"gross_head": "20 m", "altitude": "3000 m"}
        return outcome(plant(tmp_path, site=site, design=None, machine=machine), "generator-rating")

    assert [outcome_with("601 kVA"), outcome_with("598 kVA")] == ["passed", "error"]


def test_the_default_rise_is_what_the_old_casing_carries(tmp_path):
    study = kept(tmp_path, 20, {"rated_pressure": "2.7 bar"})  # 27.52 m, or 17.6 % over the static 24 m
    assert (study.transients.allowed_rise, outcome(study, "kept-pressure")) == (0.17, "passed")


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"design": {"flow": "3.2 m3/s"}}, "design.flow.*runner: new"),
        ({"head": 2}, "machine.existing.speed.*suits a head"),
        ({"existing": {"parts": {"control": "new"}}}, "name some work"),
        ({"existing": {"parts": {"runner": "new", "generator": "new"}}}, "generator.*disagrees"),
        ({"existing": {**NEW_RUNNER, "second_hand": "yes"}}, "stays where it is"),
        (
            {
                "existing": {"parts": {"runner": "new", "drive": "new"}},
                "machine": {"drive": {"type": "direct"}},
            },
            "parts.drive.*has none",
        ),
    ],
)
def test_contradictions_are_refused(tmp_path, keys, words):
    with pytest.raises(InputError, match=words):
        kept(tmp_path, **keys)
