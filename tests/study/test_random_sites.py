"""What must hold on any site, for seeded random ones from a few watts to the largest built."""

import json
import math
import random

import pytest
from pytest import approx
from support import study_of

from specgen.core.plain import to_json

TYPES = ["auto"] * 5 + ["pelton", "crossflow", "francis", "kaplan", "propeller", "pump-as-turbine"]


def site(head, flow, machine="", more=""):
    return (
        f"project: {{name: Test}}\nsite: {{gross_head: {head:.6f} m, altitude: 400 m}}\n"
        f"design: {{flow: {flow:.6f} m3/s}}\nmachine: {{{machine}}}\n{more}"
    )


@pytest.mark.parametrize("seed", range(60))
def test_results_are_finite_and_obey_the_physics(seed, tmp_path):
    chance = random.Random(seed)
    head, flow = 10 ** chance.uniform(0.5, 3), 10 ** chance.uniform(-2, 2)
    count, hertz = chance.choice((1, 1, 2, 3)), chance.choice((50, 60))
    pipe = f"{{kind: pipe, length: {3 * head:.1f} m, diameter: {math.sqrt(flow):.4f} m, strickler: 85}}"
    more = (
        f"operation: {{frequency: {hertz} Hz}}\nwaterway: [{pipe}]\n"
        f"flows: {{classes: [{{flow: {flow:.6f} m3/s, days: 365}}]}}"
    )
    study = study_of(tmp_path, site(head, flow, f"type: {chance.choice(TYPES)}, count: {count}", more))
    results = json.loads(to_json(study.to_dict()))
    design, machine = results["design"], results["machine"]
    assert 0 < machine["effective_head_m"] <= design["net_head_m"] < head
    assert 0 < machine["electrical_power_kw"] < machine["shaft_power_kw"] < 9.81 * flow / count * head
    assert machine["torque_nm"] * machine["speed_rpm"] * math.pi / 30e3 == approx(machine["shaft_power_kw"])
    assert machine["runaway_speed_rpm"] > machine["speed_rpm"]
    assert 1 - 1e-9 <= machine["generator_speed_rpm"] * machine["pole_pairs"] / (60 * hertz) <= 1.02
    assert results["energy"]["annual_kwh"] < 9.81 * flow * head * 8760
    assert all(one["feasible"] or one["reasons"] for one in results["candidates"])


@pytest.mark.parametrize("seed", range(15))
def test_a_deeper_setting_never_slows_the_runner(seed, tmp_path):
    chance = random.Random(seed)
    head, flow = chance.uniform(20, 150), chance.uniform(1, 20)
    speeds = [
        study_of(tmp_path, site(head, flow, f"type: francis, suction_head: {height} m")).machine.speed_rpm
        for height in (4, 1, -3)
    ]
    assert speeds == sorted(speeds)


@pytest.mark.parametrize("seed", range(15))
def test_a_power_cap_and_a_design_flow_describe_the_same_plant(seed, tmp_path):
    chance = random.Random(seed)
    text = site(chance.uniform(30, 200), flow := chance.uniform(0.5, 8), "type: francis")
    given = study_of(tmp_path, text)
    power = given.design.electrical_power_kw
    capped = study_of(tmp_path, text.replace(f"flow: {flow:.6f} m3/s", f"power: {power:.6f} kW"))
    assert capped.design.electrical_power_kw == approx(power)
    # Where the speed changes, two runners of slightly different efficiency give the same power.
    same_speed = capped.machine.speed_rpm == given.machine.speed_rpm
    assert capped.design.flow_m3s == approx(flow, rel=1e-4 if same_speed else 0.01)


@pytest.mark.parametrize(
    ("head", "flow", "kind"),
    [(118, 645, "francis"), (1869, 25, "pelton"), (21, 790, "kaplan")],
    ids=["like Itaipu", "like Bieudron", "like Yacyretá"],
)
def test_the_largest_plants_get_their_type_and_a_note(head, flow, kind, tmp_path):
    study = study_of(tmp_path, site(head, flow))
    assert study.machine.type == kind
    assert study.machine.drive == "direct"
    assert "beyond-small-hydro" in [finding.code for finding in study.findings]


def test_sixty_hertz_gives_its_own_series_of_speeds(tmp_path):
    study = study_of(tmp_path, site(400, 0.2, "type: pelton", "operation: {frequency: 60 Hz}"))
    assert study.machine.speed_rpm in (1800, 1200)


def test_forbidden_band_and_rope_of_a_francis_at_600_rpm(tmp_path):
    vibration = study_of(tmp_path, site(20, 2, "type: francis, speed: 600 rpm, blades: 15")).vibration
    assert (vibration.min_forbidden_hz, vibration.max_forbidden_hz) == approx((5, 25))
    assert (vibration.min_rope_hz, vibration.max_rope_hz) == approx((2, 4))
    assert (vibration.min_rope_flow_m3s, vibration.max_rope_flow_m3s) == approx((0.8, 1.2))
    assert vibration.blade_passing_hz == approx(150)


def test_a_drowned_pelton_fails_its_check(tmp_path):
    study = study_of(tmp_path, site(300, 0.4, "type: pelton, suction_head: -1 m"))
    assert study.failed
    assert study.findings[0].code == "runner-drowned"
