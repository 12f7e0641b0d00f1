"""specgen's own proposal passes its own checks, and moves smoothly with the site."""

import math
import random

import pytest
from pytest import approx
from support import study_of

RIVER = ((3, 0), (1.6, 10), (1, 30), (0.62, 50), (0.38, 70), (0.22, 90), (0.12, 100))


def plant(head, flow, machine="", more="", swing=0.0):
    tailwater = f"{{min: {400 - swing:.3f} m, normal: 400 m, max: {400 + swing:.3f} m}}"
    return (
        f"project: {{name: Test}}\nsite: {{headwater: {400 + head:.3f} m, tailwater: {tailwater}}}\n"
        f"design: {{flow: {flow:.6f} m3/s}}\nmachine: {{{machine}}}\nsizing: {{sweep: no}}\n{more}"
    )


def river(flow):
    points = (f"{{flow: {share * flow:.6f} m3/s, exceedance: {time} %}}" for share, time in RIVER)
    return f"flows: {{duration_curve: [{', '.join(points)}]}}\n"


def codes(study, severity=None):
    return [one.code for one in study.findings if severity in (None, one.severity)]


@pytest.mark.parametrize("seed", range(50))
def test_a_proposal_passes_its_checks_and_moves_smoothly(seed, tmp_path):
    chance = random.Random(seed)
    head = 10 ** chance.uniform(0.3, 3)
    flow = min(200, max(0.03, 10 ** chance.uniform(1, 4.7) / (9.81 * head)))
    pipe = f"waterway: [{{kind: pipe, length: {head * chance.uniform(1.5, 6):.0f} m, diameter: auto}}]\n"
    more = (pipe if head > 15 and chance.random() < 0.6 else "") + (river(flow) if seed % 3 == 0 else "")
    machine, swing = (
        chance.choice(("", "", "shaft: horizontal", "count: 2")),
        min(1.5, head * chance.uniform(0, 0.1)),
    )
    one, other = (study_of(tmp_path, plant(head, share * flow, machine, more, swing)) for share in (1, 1.004))
    assert codes(one, "error") == codes(other, "error") == []
    if (one.machine.type, one.machine.speed_rpm, one.machine.drive) == (
        other.machine.type,
        other.machine.speed_rpm,
        other.machine.drive,
    ):
        assert other.cavitation.suction_head_m == approx(one.cavitation.suction_head_m, abs=0.31)
        assert other.transients.own_inertia_kgm2 == approx(one.transients.own_inertia_kgm2, rel=0.05)
    elif one.machine.type == other.machine.type:
        assert (
            abs(one.machine.pole_pairs - other.machine.pole_pairs) <= 1
            or one.machine.drive != other.machine.drive
        )


@pytest.mark.parametrize("kilowatts", [1000, 10_000])
@pytest.mark.parametrize(("kind", "head"), [("kaplan", 6), ("kaplan", 35), ("francis", 60), ("francis", 300)])
def test_nothing_jumps_at_a_round_power(kind, head, kilowatts, tmp_path):
    flow = kilowatts / (9.81 * head)
    one, other = (study_of(tmp_path, plant(head, share * flow, f"type: {kind}")) for share in (0.998, 1.002))
    assert other.cavitation.suction_head_m == approx(one.cavitation.suction_head_m, abs=0.11)
    assert other.transients.own_inertia_kgm2 == approx(one.transients.own_inertia_kgm2, rel=0.02)


@pytest.mark.parametrize(
    ("head", "flow", "kind"),
    # At 4 m³/s a Kaplan reaches 16 · 4^0.15 = 19.7 m, and a Pelton starts at 110 · √4 = 220 m.
    [(19, 4, "kaplan"), (21, 4, "francis"), (215, 4, "francis"), (225, 4, "pelton"), (8, 0.1, "crossflow")],
)
def test_head_and_flow_decide_the_type(head, flow, kind, tmp_path):
    assert study_of(tmp_path, plant(head, flow)).machine.type == kind


def test_the_reason_names_the_other_usual_type(tmp_path):
    assert "Francis turbine" in str(study_of(tmp_path, plant(230, 4)).machine.choice)


def test_a_second_unit_is_advised_unless_the_project_fixes_one(tmp_path):
    free = study_of(tmp_path, plant(35, 0.5, more=river(0.5)))
    assert (free.machine.type, "more-units" in codes(free)) == ("francis", True)
    assert study_of(tmp_path, plant(35, 0.5, "count: 1", river(0.5))).machine.type == "crossflow"


def test_the_speed_is_the_nearest_to_the_usual(tmp_path):
    # 460 · 81^0.25 / √4 = 690 rpm, between 600 and 750.
    assert study_of(tmp_path, plant(81, 4, "type: francis")).machine.speed_rpm == 750


@pytest.mark.parametrize(
    ("head", "severity", "code"), [(30, "warning", "unusual-head"), (12, "error", "out-of-range")]
)
def test_a_named_type_off_its_heads(head, severity, code, tmp_path):
    assert code in codes(study_of(tmp_path, plant(head, 0.02, "type: pelton")), severity)


def test_a_horizontal_runner_cavitates_at_its_top(tmp_path):
    upright, lying = (
        study_of(tmp_path, plant(40, 8, f"type: francis, speed: 500 rpm, shaft: {shaft}, suction_head: 1 m"))
        for shaft in ("vertical", "horizontal")
    )
    radius = 4.44 * (0.86 * 8 / 500) ** (1 / 3) / 2  # The best point lies at 86 % of the flow.
    assert lying.cavitation.suction_head_m == 1
    assert upright.cavitation.max_suction_head_m - lying.cavitation.max_suction_head_m == approx(radius)
    assert upright.cavitation.plant_sigma - lying.cavitation.plant_sigma == approx(radius / 40)


def test_a_large_pelton_clears_the_tailwater_by_more_than_its_radius(tmp_path):
    study = study_of(tmp_path, plant(900, 30, "type: pelton", swing=1))
    assert study.cavitation.suction_head_m - 2 > 0.9 * study.machine.runner_diameter_m > 2


def test_an_axis_above_the_headwater_means_a_siphon(tmp_path):
    study = study_of(tmp_path, plant(2.5, 2, "type: kaplan, axis_level: 403 m"))
    assert (study.machine.intake, study.failed) == ("siphon", False)


def test_a_pelton_gains_at_part_load_by_shutting_jets(tmp_path):
    def at_a_fifth(jets):
        machine = study_of(tmp_path, plant(300, 1, f"type: pelton, jets: {jets}")).machine
        return (
            next(one.turbine_efficiency for one in machine.part_load if one.share == 0.2) / machine.efficiency
        )

    assert at_a_fifth(1) == approx(0.88 + 0.1 * 2 / 27)  # between PACER's readings at 18 and 45 %
    assert at_a_fifth(5) == approx((1 - 0.01 / 0.2) / 0.99)  # one jet at its full flow, less the idling loss


def test_a_given_crossflow_that_is_too_fast_is_too_weak(tmp_path):
    assert "runner-strength" in codes(study_of(tmp_path, plant(60, 2, "type: crossflow, speed: 1000 rpm")))
    chosen = study_of(tmp_path, plant(60, 2, "type: crossflow")).machine
    assert chosen.runner_width_m / chosen.runner_diameter_m < 4 * math.pow(2.5 / 59, 0.59)
