"""Steady losses, against du Bois' figures, hand calculations and the library fluids."""

import math
import random

import fluids
import numpy as np
import pytest
from support import PROJECTS, project_from, study_of

import specgen
from specgen.core.errors import InputError
from specgen.core.notebook import Notebook
from specgen.hydro import losses
from specgen.hydro.pipes import NOMINAL_SIZES
from specgen.study.site import study_site
from specgen.study.waterway.path import lay_out

PIPE = "{kind: pipe, length: 200 m, diameter: 1 m, strickler: 75}"


def text(above, below="", head="100 m", design="flow: 2 m3/s", rest="machine: {type: francis}"):
    return (
        f"project: {{name: Test}}\nsite: {{gross_head: {head}}}\nwaterway: [{above}]\ntailrace: [{below}]\n"
        f"design: {{{design}}}\n{rest}\n"
    )


def laid(folder, above, below="", flow=2.0, count=1, **more):
    project = project_from(folder, text(above, below, **more))
    return lay_out(project, study_site(project, Notebook()), flow, count)


def velocity_head(flow, diameter):
    return (flow / (math.pi * diameter**2 / 4)) ** 2 / 19.62


def test_colebrook_agrees_with_fluids():
    draw = random.Random(1)
    for _ in range(300):
        roughness, reynolds = draw.choice([0, 10 ** draw.uniform(-6, -1)]), 10 ** draw.uniform(3.61, 9)
        expected = fluids.friction.Clamond(reynolds, roughness)
        assert losses.friction_factor(roughness, reynolds) == pytest.approx(expected, rel=1e-9)


def test_friction_is_laminar_at_low_flow_and_has_no_step():
    assert losses.friction_factor(1e-3, 1000) == pytest.approx(0.064)
    factors = losses.friction_factor(1e-3, np.linspace(1900, 4100, 2201))
    assert np.abs(np.diff(factors)).max() < 1e-4


@pytest.mark.parametrize(("celsius", "tabulated"), [(0, 1.792), (10, 1.306), (20, 1.003), (30, 0.801)])
def test_viscosity(celsius, tabulated):
    assert losses.viscosity(celsius) * 1e6 == pytest.approx(tabulated, rel=0.01)


@pytest.mark.parametrize(
    ("element", "flow", "printed"),
    [
        ("{kind: bend, diameter: 1.2 m, radius: 3 m, method: weisbach}", 6.0, 0.20),
        ("{kind: bend, diameter: 1.2 m, radius: 3 m}", 2.8, 0.059 * 4.71 / 4.5),
        ("{kind: branch, type: cylindrical-square, diameter: 0.7 m}", 1.4, 0.96),
        ("{kind: branch, type: conical-square, diameter: 0.7 m}", 1.4, 0.56),
        ("{kind: branch, type: cylindrical-oblique, diameter: 0.7 m}", 1.4, 0.50),
        ("{kind: valve, type: gate, diameter: 0.7 m}", 1.4, 0.5 * 0.67),
    ],
)
def test_fittings_of_du_bois(tmp_path, element, flow, printed):
    assert laid(tmp_path, element).loss(flow, 1) == pytest.approx(printed, rel=0.015)


def test_sembrancher_with_one_unit_and_its_strickler_table():
    study = specgen.calculate(specgen.load(PROJECTS / "sembrancher.yaml"))
    assert study.plant.duty.loss(2.8, 1) == pytest.approx(3.60, rel=0.01)
    assert study.design.head_loss_m == pytest.approx(11.54, rel=0.005)
    branch = study.waterway[4].head_loss_by_units_m
    assert branch[0] == pytest.approx(branch[1])
    assert sum(row.head_loss_m for row in study.waterway) == pytest.approx(study.design.head_loss_m)
    assert not study.failed


def test_strickler_table_is_read_at_the_velocity(tmp_path):
    table = "[{velocity: 4 m/s, value: 90}, {velocity: 1 m/s, value: 70}]"
    waterway = laid(tmp_path, f"{{kind: pipe, length: 208 m, diameter: 1.58 m, strickler: {table}}}")
    for velocity, strickler in ((0.5, 70), (2.5, 80), (5, 90)):
        expected = velocity**2 * 208 / (strickler**2 * 0.395 ** (4 / 3))
        assert waterway.loss(velocity * math.pi * 1.58**2 / 4, 1) == pytest.approx(expected)


def test_canal_rack_inlet_and_outlet_by_hand(tmp_path):
    above = (
        "{kind: canal, length: 500 m, width: 2 m, depth: 1 m, side_slope: 1, strickler: 60},"
        "{kind: canal, length: 400 m, slope: 0.1 %},"
        "{kind: trash-rack, area: 4 m2, bar_thickness: 10 mm, bar_spacing: 80 mm, angle: 30 deg},"
        f"{{kind: inlet, type: rounded}}, {PIPE}"
    )
    study = study_of(tmp_path, text(above, "{kind: outlet, diameter: 2 m}"))
    expected = [0.11637, 0.4, 2.42 / 16 * 0.5 * 0.25 / 19.62, 0.2 * 0.33051, 1.464, velocity_head(2, 2)]
    assert [row.head_loss_m for row in study.waterway + study.tailrace] == pytest.approx(expected, rel=2e-3)


@pytest.mark.parametrize(("after", "angle"), [(0.6, 20), (0.6, 180), (1.5, 15), (1.5, 180)])
def test_reducers_agree_with_fluids(tmp_path, after, angle):
    pipe = f"{{kind: pipe, length: 9 m, diameter: {after} m}}"
    reducer = laid(tmp_path, f"{PIPE}, {{kind: reducer, angle: {angle} deg}}, {pipe}").above[1]
    if after < 1:
        expected = fluids.contraction_conical_Crane(1, after, angle=angle) * velocity_head(2, after)
    else:
        expected = fluids.diffuser_conical(1, after, angle=angle, method="Crane") * velocity_head(2, 1)
    assert reducer.loss(2.0) == pytest.approx(expected)


def test_parallel_pipes_share_the_flow_with_their_fittings(tmp_path):
    valves = "{kind: valve, type: gate}, {kind: valve, type: gate, diameter: 1 m}"
    one = laid(tmp_path, f"{PIPE}, {valves}").loss(2.0, 1)
    assert laid(tmp_path, f"{PIPE[:-1]}, parallel: 2}}, {valves}").loss(4.0, 1) == pytest.approx(one)


def test_each_unit_has_its_own_tailrace_up_to_a_junction(tmp_path):
    waterway = laid(tmp_path, "", f"{PIPE}, {{kind: junction}}, {PIPE}", count=2)
    assert waterway.loss(4.0, 2) == pytest.approx(1.464 + 4 * 1.464, rel=1e-3)


@pytest.mark.parametrize("pipes", [1, 8])
def test_a_long_record_or_list_gives_the_losses_of_single_flows(tmp_path, pipes):
    waterway = laid(
        tmp_path, ",".join(["{kind: pipe, length: 90 m, diameter: 1 m, roughness: 0.1 mm}"] * pipes)
    )
    flows = np.linspace(0, 2, 90_001)
    found = waterway.loss(flows, 1)
    assert found[0] == pytest.approx(0, abs=1e-9)
    for index in (900, 31_111, 90_000):
        reynolds = flows[index] / (math.pi / 4) / losses.viscosity(20)
        expected = pipes * 90 * fluids.friction.Clamond(reynolds, 1e-4) * velocity_head(flows[index], 1)
        assert found[index] == pytest.approx(expected, rel=1e-5)


def test_auto_takes_the_smallest_size_that_keeps_loss_and_velocity(tmp_path):
    draw = random.Random(2)
    for _ in range(25):
        flow, length, share = 10 ** draw.uniform(-2, 2), 10 ** draw.uniform(1, 3.7), draw.choice([2, 5, 10])
        pipe = f"{{kind: pipe, length: {length} m, diameter: auto, strickler: 75}}"
        found = laid(tmp_path, pipe, flow=flow, design=f"flow: 1 m3/s, max_head_loss: {share} %")
        speeds = {size: flow / (math.pi * size**2 / 4) for size in NOMINAL_SIZES}
        fit = [d for d, v in speeds.items() if v <= 6 and v**2 * length / 75**2 / (d / 4) ** (4 / 3) <= share]
        assert found.above[0].diameter == fit[0]


def test_auto_pipes_after_a_branch_are_smaller(tmp_path):
    auto = "{kind: pipe, length: 200 m, diameter: auto}"
    main, branch, line = laid(tmp_path, f"{auto}, {{kind: branch}}, {auto}", flow=4, count=4).above
    assert branch.diameter == line.diameter == pytest.approx(main.diameter / 2, rel=0.2)


@pytest.mark.parametrize(
    ("elements", "key", "words"),
    [
        ("{kind: pype, length: 1 m}", "waterway.0.kind", "write pipe"),
        ("{length: 1 m}", "waterway.0.kind", "is missing"),
        ("pipe", "waterway.0", "an element belongs here"),
        ("{kind: pipe, lenght: 9 m, diameter: 1 m}", "waterway.0.lenght", "write length"),
        ("{kind: pipe, length: 9 m, diameter: 800}", "waterway.0.diameter", "has no unit"),
        (PIPE[:-1] + ", roughness: 1 mm}", "waterway.0.roughness", "keep one"),
        (PIPE[:-1] + ", thickness: 0.8 m}", "waterway.0.thickness", "check its unit"),
        ("{kind: valve}", "waterway.0.diameter", "write the diameter"),
        ("{kind: bend, diameter: 1 m}", "waterway.0.radius", "is missing"),
        ("{kind: reducer, diameter: 1 m}", "waterway.0.from_diameter", "is missing"),
        ("{kind: loss, head_loss: 1 m}", "waterway.0.at_flow", "give both"),
        ("{kind: canal, length: 9 m}", "waterway.0", "width and depth"),
        (f"{{kind: surge-tank, area: 9 m2}}, {PIPE}", "waterway.0", "no pipe leads"),
        (f"{PIPE}, {{kind: surge-tank}}, {{kind: surge-tank}}", "waterway.2.kind", "only one"),
        (PIPE[:-1] + ", end_level: 900 m}", "waterway.0.end_level", "above the lowest tailwater"),
    ],
)
def test_refusals_name_the_key_and_the_remedy(tmp_path, elements, key, words):
    with pytest.raises(InputError) as refused:
        study_of(tmp_path, text(elements))
    assert any(one.key == key and one.line == 3 and words in one.message for one in refused.value.faults)


def test_other_spellings_are_read(tmp_path):
    pipe = "{kind: Penstock, length: 9 m, diameter: DN 500, count: 2, material: HDPE, pressure_rating: PN 16}"
    element = project_from(tmp_path, text(pipe)).waterway[0]
    assert (element.kind, element.parallel, element.material, element.rated_pressure) == ("pipe", 2, "pe", 16)


@pytest.mark.parametrize("key", ["roughness: 0.1 m", "strickler: 12", "friction_factor: 0.004"])
def test_a_likely_slip_gets_a_warning(tmp_path, key):
    study = study_of(tmp_path, text(f"{{kind: pipe, length: 20 m, diameter: 1.5 m, {key}}}"))
    assert any(f"waterway.0.{key.partition(':')[0]}" in str(one.message) for one in study.findings)


def test_economic_diameter_follows_the_closed_form(tmp_path):
    """With costs of A·D² and B/D⁵, the least sum lies at D⁷ = 2.5·B/A."""
    pipe = (
        "{kind: pipe, length: 300 m, diameter: 1 m, friction_factor: 0.02, thickness: 8 mm, steel_price: 6}"
    )
    rest = "machine: {type: francis}\ntender: {energy_price: 0.1, years: 20, discount_rate: 4 %%%s}\n"
    steel = 6 * 7850 * math.pi * 0.008 * 300
    for more, flows in (
        (", full_load_hours: 8760 h", ""),
        ("", "flows: {classes: [{flow: 2 m3/s, days: 365}]}"),
    ):
        study = study_of(tmp_path, text(pipe, rest=rest % more + flows))
        lost = 9.81 * 2 * 6 * velocity_head(2, 1) * study.machine.overall_efficiency * 8760
        expected = (2.5 * 13.59 * 0.1 * lost / steel) ** (1 / 7)
        assert study.penstock.economic_diameter_m == pytest.approx(expected, rel=3e-3)


def test_power_peaks_at_a_third_of_the_head_and_weight_is_least_at_two_sevenths(tmp_path):
    pipe = "{kind: pipe, length: 300 m, diameter: 1 m, friction_factor: 0.02}"
    penstock, loss = study_of(tmp_path, text(pipe)).penstock, 6 * velocity_head(2, 1)
    assert penstock.max_power_head_loss_m == pytest.approx(100 / 3, rel=2e-3)
    assert penstock.stable_governing_flow_m3s == pytest.approx(2 * math.sqrt(20 / loss), rel=1e-3)
    assert penstock.lightest_per_power_diameter_m == pytest.approx((loss / (200 / 7)) ** 0.2, rel=2e-3)


def test_auto_keeps_to_three_metres_a_second_unless_a_loss_is_given(tmp_path):
    pipe = "{kind: pipe, length: 50 m, diameter: auto}"
    # 2 m³/s runs at 3.14 m/s in DN 900, and at 5.2 m/s in DN 700.
    assert laid(tmp_path, pipe, flow=2).above[0].diameter == 1.0
    assert laid(tmp_path, pipe, flow=2, design="flow: 1 m3/s, max_head_loss: 10 %").above[0].diameter == 0.7


@pytest.mark.parametrize("price", [2, 6, 20])
def test_a_priced_auto_pipe_lies_within_a_size_of_du_bois_study(tmp_path, price):
    study = study_of(
        tmp_path,
        f"""
        project: {{name: Test}}
        site: {{headwater: 700 m, tailwater: 500 m}}
        design: {{flow: 2 m3/s}}
        waterway: [{{kind: pipe, length: 500 m, material: steel, diameter: auto, steel_price: {price}}}]
        flows: {{classes: [{{flow: 3 m3/s, days: 120}}, {{flow: 1 m3/s, days: 245}}]}}
        tender: {{currency: EUR, energy_price: 0.09}}
        """,
    )
    assert study.waterway[0].diameter_rule == "cost"
    assert study.waterway[0].diameter_m == pytest.approx(study.penstock.economic_diameter_m, abs=0.1)


@pytest.mark.parametrize(
    ("material", "roughness"), [("ductile-iron", 1e-4), ("grp", 3e-5), ("pvc", 2e-5), ("pe", 2e-5)]
)
def test_a_modern_pipe_follows_colebrook(tmp_path, material, roughness):
    study = study_of(
        tmp_path,
        f"""
        project: {{name: Plant}}
        site: {{gross_head: 90 m, water_temperature: 20 °C}}
        waterway: [{{kind: pipe, length: 900 m, diameter: 0.5 m, material: {material}}}]
        design: {{flow: 560 l/s}}
        """,
    )
    velocity = 0.56 / (math.pi * 0.25**2)
    factor = fluids.friction.Colebrook(velocity * 0.5 / 1.004e-6, roughness / 0.5)
    assert study.design.head_loss_m == pytest.approx(factor * 900 / 0.5 * velocity**2 / 19.62, rel=2e-3)
    assert "waterway.0.roughness" in {one.key for one in study.assumptions}
