"""Efficiency, jets, generator and setting from small units to large ones, against hand calculations."""

import random
from itertools import pairwise

import pytest
from pytest import approx
from support import study_of

from specgen.documents.composing import requirements_of
from specgen.documents.tree import plain_text
from specgen.tender.evaluation.checks.efficiency import credible_peak


@pytest.fixture
def study(tmp_path):
    def calculate(head, flow, machine="", site="", more=""):
        levels = f"gross_head: {head} m" if head else ""
        return study_of(
            tmp_path,
            f"project: {{name: Brook}}\nsite: {{{', '.join(filter(None, (levels, site)))}}}\n"
            f"design: {{flow: {flow:.6f} m3/s}}\nmachine: {{{machine}}}\nsizing: {{sweep: no}}\n{more}",
        )

    return calculate


def codes(study):
    return [finding.code for finding in study.findings]


@pytest.mark.parametrize(
    ("head", "flow", "keys", "peak"),
    [
        # nq 42.34, D 0.7540 m: (0.992 − 0.789 · 0.08385 / 0.9451) · (1 − 2.25 / 2197)
        (112, 4.1, "type: francis, speed: 720 rpm", 0.9211),
        # nq 185.8: (0.992 − 0.789 · 0.09551 / 1.2457) · (1 − 2.25 / 157)
        (8, 50, "type: kaplan, speed: 125 rpm, runner_diameter: 3 m", 0.9182),
        # 547.7 kW lies halfway between 0.8922 by PACER and 0.9065 for nq 170 and 1 m.
        (10, 5.583, "type: kaplan, speed: 404.6 rpm, runner_diameter: 1 m", 0.8993),
        (51, 0.002039, "type: pelton", 0.72),  # 1 kW under 50 m
        (51, 0.0005, "type: pelton", 0.72),
        (51, 0.002039, "type: turgo", 0.69),
        (51, 0.02039, "type: pelton", 0.84),
        (2, 0.05097, "type: propeller", 0.72),  # 1 kW
        (15, 0.02149, "type: francis", 0.78),  # √10 kW
        (401, 0.4414, "type: pelton", 0.905),  # √3 MW
        (600, 8, "type: pelton", 0.91),
    ],
)
def test_the_peak_efficiency(study, head, flow, keys, peak):
    assert study(head, flow, keys).machine.peak_efficiency == approx(peak, abs=1e-4)


@pytest.mark.parametrize(
    ("kind", "head"), [("pelton", 400), ("turgo", 150), ("crossflow", 30), ("francis", 80), ("kaplan", 3)]
)
def test_the_peak_has_no_step_and_stays_below_what_is_too_good(study, kind, head):
    def peaks(size):
        machine = study(head, size / 9.81 / head, f"type: {kind}").machine
        bound = credible_peak(machine.kind, machine.hydraulic_power_kw, machine.effective_head_m, 9.81)
        assert 0.02 < bound - machine.peak_efficiency < 0.101
        return machine.peak_efficiency, bound

    for size in (1, 10, 300, 1000, 3000, 10_000):
        for below, above in pairwise(peaks(size * factor) for factor in (0.96, 1, 1.04)):
            assert above == approx(below, abs=0.004)


def test_a_speed_far_outside_the_range_still_gives_an_efficiency(study):
    result = study(20, 60, "type: francis, speed: 1500 rpm")
    assert result.failed and 0.8 < result.machine.peak_efficiency < 0.9


# One jet bears nq = 28.6/H^0.243, and z jets √z times that.
@pytest.mark.parametrize(
    ("head", "flow", "keys", "site", "speed", "jets"),
    [
        (70, 0.085, "", "", 1000, 2),  # 1500 rpm is nq 18.3, or four jets of 10.2
        (70, 0.085, "jets: 4", "", 1500, 4),
        (70, 0.085, "speed: 1500 rpm", "", 1500, 4),
        (40, 0.17, "", "", 600, 3),  # two jets would need a belt
        (40, 0.17, "drive: {type: belt}", "", 500, 2),
        (160, 0.3, "", "", 1000, 3),  # 1500 rpm is nq 18.3, or five jets of 8.34
        (160, 0.3, "jets: 6", "", 1500, 6),
        (160, 0.19, "", "", 1500, 4),  # nq 14.6
        (285, 0.56, "", "", 1000, 3),  # 1500 rpm is nq 16.2, or six jets of 7.25
        (600, 0.3, "", "", 1500, 2),  # nq 6.8, and 6.05 a jet
        (285, 0.56, "", "sediment: quartz", 750, 2),
        (285, 0.56, "speed: 1000 rpm", "sediment: quartz", 1000, 3),
        (300, 0.05, "", "sediment: quartz", 1500, 1),  # no speed has fewer jets
    ],
)
def test_the_speed_and_jets_of_a_pelton(study, head, flow, keys, site, speed, jets):
    machine = study(head, flow, f"type: pelton, {keys}", site).machine
    assert (machine.speed_rpm, machine.jets) == (speed, jets)


def test_no_large_unit_has_many_jets_at_the_highest_speed(study):
    dice = random.Random(21)
    for _trial in range(12):
        head, size = dice.uniform(150, 300), dice.uniform(1100, 4000)
        keys = f"type: {dice.choice(['pelton', 'turgo'])}, generator: {{type: asynchronous}}"
        more = f"operation: {{frequency: {dice.choice([50, 60])} Hz}}"
        machine = study(head, size / 9.81 / head, keys, more=more).machine
        assert machine.jets <= 2 or machine.pole_pairs >= 3


@pytest.mark.parametrize(("altitude", "rating"), [(0, 824.0), (1000, 824.0), (3000, 936.4)])
def test_the_generator_has_a_margin_and_is_derated(study, altitude, rating):
    keys = "type: francis, efficiency: 90 %, generator: {efficiency: 96 %, power_factor: 0.9}"
    site = f"gross_head: {{min: 38 m, normal: 40 m, max: 41.667 m}}, altitude: {altitude} m"
    result = study(None, 2, keys, site)
    # 9.81 · 2 · 41.667 · 0.9 · 0.96 / 0.9, then times 1.05, and over 0.88 at 3000 m.
    assert result.machine.generator_load_kva == approx(784.8, abs=0.1)
    assert result.machine.generator_rating_kva == approx(rating, abs=0.1)
    clause = next(plain_text(one.content) for one in requirements_of(result) if one.identifier == "ELE-03")
    assert f" {rating:.0f} kVA at a power factor of 0.9" in " ".join(clause.split())


@pytest.mark.parametrize("keys", ["", "type: propeller", "type: pump-as-turbine", "shaft: horizontal"])
@pytest.mark.parametrize(("headwater", "flow"), [(503, 0.3), (505, 0.9)])
def test_a_siphon_has_its_runner_over_the_highest_headwater(study, keys, headwater, flow):
    site = f"headwater: {{min: 502.8 m, normal: 502.9 m, max: {headwater} m}}, tailwater: 500 m"
    result = study(None, flow, f"layout: siphon, {keys}", site)
    assert result.cavitation.axis_level_m == approx(headwater + 1)
    assert result.machine.kind.is_reaction and not result.failed


def test_a_siphon_too_high_for_its_runner_says_so(study):
    result = study(12, 2, "layout: siphon")
    assert "siphon-runner" in codes(result) and not result.failed
    assert result.machine.speed_rpm == study(12, 2).machine.speed_rpm


def test_a_small_runner_in_a_flume_has_half_a_metre_of_cover(study):
    site = "headwater: 102 m, tailwater: {min: 100 m, normal: 100 m, max: 100.8 m}"
    proposed = study(None, 0.3, "type: kaplan", site)
    assert proposed.machine.runner_diameter_m < 0.4
    assert proposed.cavitation.axis_level_m == approx(101.5)
    assert "runner-not-submerged" not in codes(proposed)
    assert "runner-not-submerged" in codes(study(None, 0.3, "type: kaplan, axis_level: 101.6 m", site))
