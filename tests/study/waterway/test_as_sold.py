"""Plastic pipes by outside diameter and SDR, the intake, a blocked rack, and du Bois' comparisons."""

import random

import numpy as np
import pytest
from support import study_of
from tender_samples import Paper, plant

import specgen
from specgen.core.errors import InputError
from specgen.documents.composing import Composer
from specgen.project.changes import with_keys
from specgen.tender.offered import same_waterway


def laid(folder, *elements, head="90 m", flow="35 l/s", machine="type: pelton", site="", more=""):
    waterway = "waterway: [" + ", ".join(f"{{{one}}}" for one in elements) + "]\n"
    return study_of(folder, plant(head, flow, machine, site=site, more=waterway + more))


def pipe(keys, length=400):
    return f"kind: pipe, length: {length} m, {keys}"


def codes(study):
    return {one.code for one in study.findings}


def note(study):
    return Paper(Composer(study).outline("design-note")).text


@pytest.mark.parametrize(
    ("keys", "bore", "rating"),
    [
        ("material: pe, outside_diameter: 200 mm, sdr: SDR 17", 0.17647, 10),
        ("material: hdpe, od: DN 200, rated_pressure: PN 16", 0.16364, 16),
        ("material: pe, outside_diameter: 200 mm, thickness: 20 mm", 0.16, 17.778),
        ("material: pvc, outside_diameter: 210 mm, sdr: 21", 0.19, 12.5),
        ("material: steel, outside_diameter: 219.1 mm, thickness: 6.3 mm", 0.2065, None),
        # 90 m and a quarter are 11.04 bar. SDR 17 carries 10 bar, and SDR 13.6 carries 12.7.
        ("material: pe, outside_diameter: 200 mm", 0.17059, 12.698),
    ],
)
def test_bore_and_rating_follow_from_the_pipe_as_it_is_sold(tmp_path, keys, bore, rating):
    study = laid(tmp_path, pipe(keys), "kind: valve")
    assert [one.diameter_m for one in study.waterway] == pytest.approx([bore, bore], rel=1e-4)
    assert study.transients.pipes[0].rated_pressure_bar == (rating and pytest.approx(rating, rel=1e-4))
    assert not study.failed


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ("material: pe", "diameter.*is missing"),
        ("material: pe, diameter: 160 mm, outside_diameter: 200 mm", "keep one"),
        ("material: pe, diameter: 200 mm, sdr: 11", "write outside_diameter"),
        ("outside_diameter: 200 mm, sdr: 11", "is for plastic"),
        ("material: steel, outside_diameter: 200 mm", "needs the wall"),
        ("material: pe, outside_diameter: 200 mm, sdr: 11, thickness: 9 mm", "keep one"),
        ("material: pe, outside_diameter: 200 mm, thickness: 0.18 m", "check its unit"),
        ("material: pe, outside_diameter: 200 mm, sdr: 2", "out of range"),
    ],
)
def test_an_unclear_size_is_refused(tmp_path, keys, words):
    with pytest.raises(InputError, match=words):
        laid(tmp_path, pipe(keys))


def test_each_stretch_gets_its_class_and_all_get_one_outside_diameter(tmp_path):
    """The thirds end 50, 100 and 150 m down. With a quarter more, that is 6.1, 12.3 and 18.4 bar."""
    study = laid(tmp_path, *[pipe("material: pe, diameter: auto", 200)] * 3, head="150 m")
    assert [one.sdr for one in study.waterway] == [26, 13.6, 9]
    assert len({one.outside_diameter_m for one in study.waterway}) == 1
    assert "SDR 13.6" in note(study) and "SDR 9" in Paper(Composer(study).outline("specification")).text
    other = specgen.calculate(with_keys(study.project, same_waterway(study) | {"design.flow": 0.02}))
    assert [one.diameter_m for one in other.waterway] == [one.diameter_m for one in study.waterway]


def test_a_variant_may_give_a_pipe_as_it_is_sold(tmp_path):
    keys = "waterway.1.outside_diameter: 250 mm, waterway.1.sdr: 11, waterway.2.diameter: 150 mm"
    more = f"variants: [{{name: Wider, set: {{{keys}}}}}]"
    study = laid(tmp_path, pipe("material: pe, diameter: 160 mm, thickness: 18 mm"), "kind: valve", more=more)
    assert study.variants[-1].head_loss_m < 0.5 * study.design.head_loss_m


def test_a_class_that_is_too_light_fails_and_the_right_one_is_named(tmp_path):
    study = laid(tmp_path, pipe("material: pe, outside_diameter: 200 mm, sdr: 26"))
    assert "pipe-pressure" in codes(study) and study.transients.pipes[0].required_sdr == 17
    assert "warm-plastic" in codes(
        laid(tmp_path, pipe("material: pe, diameter: auto"), site="water_temperature: 30 °C")
    )


@pytest.mark.parametrize("seed", range(10))
def test_a_plastic_pipe_that_specgen_chooses_carries_its_pressure(tmp_path, seed):
    draw = random.Random(seed)
    head, material = draw.uniform(20, 90), draw.choice(("pe", "pvc"))
    study = laid(
        tmp_path,
        *[pipe(f"material: {material}, diameter: auto", round(head * draw.uniform(2, 6)))] * 2,
        head=f"{head:.1f} m",
        flow=f"{draw.uniform(60, 200):.0f} l/s",
        machine=f"type: {draw.choice(('crossflow', 'francis', 'pump-as-turbine'))}",
        more=f"operation: {{mode: {draw.choice(('grid', 'island'))}}}",
    )
    assert not codes(study) & {"pipe-pressure", "water-hammer", "wall-too-thin", "max-head-loss"}
    for row, check in zip(study.waterway, study.transients.pipes, strict=True):
        assert row.diameter_m == pytest.approx(row.outside_diameter_m * (1 - 2 / row.sdr))
        assert check.design_pressure_bar <= (160 if material == "pe" else 250) / (row.sdr - 1)


def test_a_blocked_rack_loses_more_by_the_square_of_its_velocity(tmp_path):
    rack = "kind: trash-rack, area: 0.1 m2, coefficient: 2"
    losses = [laid(tmp_path, one).waterway[0].head_loss_m for one in (rack, rack + ", blocked: 50 %")]
    assert losses == pytest.approx([2 * 0.35**2 / 19.62, 2 * 0.7**2 / 19.62])


@pytest.mark.parametrize(
    ("inlet", "level", "required", "warns"),
    [
        ("", 88.1, 1.449, True),  # 2 m/s in 1 m, under 1.4 m of water
        (", approach: symmetric", 88.1, 1.087, False),
        (", diameter: 1.414 m", 88.1, 0.862, False),
        ("", 88.0, 1.449, False),
    ],
)
def test_the_intake_needs_gordons_submergence(tmp_path, inlet, level, required, warns):
    penstock = pipe(f"diameter: 1 m, start_level: {level} m")
    study = laid(tmp_path, "kind: inlet" + inlet, penstock, flow="1.5708 m3/s", machine="")
    assert study.intake.required_submergence_m == pytest.approx(required, abs=0.001)
    assert ("intake-vortex" in codes(study)) is warns and "Submergence of the intake" in note(study)


def test_the_canal_lowers_the_water_over_the_intake(tmp_path):
    canal, penstock = "kind: canal, length: 1000 m, slope: 0.1 %", pipe("diameter: 1 m, start_level: 88 m")
    study = laid(tmp_path, canal, penstock, flow="1.5708 m3/s", machine="")
    assert study.intake.submergence_m == pytest.approx(0.5) and "intake-vortex" in codes(study)


def test_the_loss_is_shared_where_the_costs_are_least(tmp_path):
    canal = "kind: canal, length: 2000 m, slope: 0.1 %, cost: 900000"
    study = laid(tmp_path, canal, pipe("diameter: 1 m, steel_price: 5"), flow="2 m3/s", machine="")
    found, steel = study.penstock.sharing, 5 * study.penstock.mass_kg
    # By trial, as du Bois advises: each is scaled by s, which costs s² and loses s^(-16/3).
    scales = np.linspace(0.8, 1.3, 20001)
    upper = 2 * scales ** (-16 / 3)
    lower = (2 + found.penstock_loss_m - upper).clip(min=1e-9)
    costs = 9e5 * scales**2 + steel * (lower / found.penstock_loss_m) ** (-3 / 8)
    assert found.best_headrace_loss_m == pytest.approx(upper[costs.argmin()], rel=1e-3)
    assert found.saving == pytest.approx(9e5 + steel - costs.min(), rel=1e-3)
    assert "With the given costs" in note(study)


def test_two_pipes_lose_more_than_one_of_the_same_weight(tmp_path):
    study = laid(tmp_path, pipe("diameter: 0.7 m, parallel: 2"), flow="2 m3/s", machine="")
    single = study.penstock.single_pipe
    assert single.diameter_m == pytest.approx(0.99, abs=0.001) and "advises one pipe" in note(study)
    assert single.present_head_loss_m / single.head_loss_m == pytest.approx(2 ** (2 / 3))


def test_a_plain_pipe_gets_none_of_these_passages(tmp_path):
    text = note(laid(tmp_path, pipe("diameter: 1 m"), flow="2 m3/s", machine=""))
    assert not any(words in text for words in ("Submergence", "SDR", "headrace", "advises one pipe"))
