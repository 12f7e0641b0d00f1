"""Machines with less or more regulation than usual, and the preferences that choose them."""

import math

import pytest
from support import CASES, study_of
from tender_support import accepted, bid_file, codes, evaluated, plant, runs, text_of

import specgen
from specgen.documents.composing import Composer
from specgen.tender.bid_files import read_offer
from specgen.tender.offered import study_offer

SITES = {"francis": (20, 2.0), "pelton": (200, 0.1), "turgo": (80, 0.2), "crossflow": (30, 0.4)}
SITES |= {"propeller": (5, 6.0), "auto": (5, 6.0), "kaplan": (5, 6.0)}


def site(folder, head, flow, machine, more=""):
    text = f"project: {{name: P}}\nsite: {{gross_head: {head} m, altitude: 300 m}}\n"
    return study_of(folder, f"{text}design: {{flow: {flow} m3/s}}\nmachine: {{{machine}}}\n{more}")


def built(folder, name, keys, more=""):
    return site(folder, *SITES[name], f"type: {name}, {keys}", more)


def paper(study, name="specification"):
    return text_of(Composer(study).compose(name)).lower()


@pytest.mark.parametrize("name", ["francis", "pelton", "turgo", "crossflow", "auto"])
def test_a_fixed_opening_has_one_flow_and_no_clause_on_regulation(tmp_path, name):
    flow = SITES[name][1]
    flows = f"flows: {{classes: [{{flow: {flow} m3/s, days: 200}}, {{flow: {0.8 * flow} m3/s, days: 165}}]}}"
    study = built(tmp_path, name, "regulated: no", flows)
    assert study.machine.min_flow_m3s == flow
    assert study.energy.operating_hours == pytest.approx(200 * 24)
    assert "fixed-flow" in codes(study.findings)
    assert [point.share for point in study.tender.guarantee_points] == [1]
    text = paper(study)
    assert "fixed" in text
    for word in ("governor", "needle", "shear pin", "two cells", "stop its own flow", "switched in and out"):
        assert word not in text


def test_a_table_of_efficiency_gives_a_fixed_opening_no_part_load(tmp_path):
    table = "efficiency: [{flow: 50 %, value: 80 %}, {flow: 100 %, value: 88 %}]"
    machine = built(tmp_path, "francis", f"regulated: no, {table}").machine
    assert (machine.min_flow_m3s, machine.efficiency) == (2.0, pytest.approx(0.88))


def test_a_propeller_with_movable_vanes_follows_quaschnings_curve(tmp_path):
    study = built(tmp_path, "propeller", "regulated: yes")
    points = {point.share: point.turbine_efficiency for point in study.machine.part_load}
    # By hand, x/(0.25 + 0.28x + 0.69x²) is 0.8333 at x = 0.38 and 0.8999 at x = 0.58.
    assert points[0.8] / points[1.0] == pytest.approx(0.8333 / 0.8999, abs=0.002)
    assert min(points) == 0.7
    assert "governor" in paper(study)


def test_one_cell_has_the_part_load_of_a_francis(tmp_path):
    study = built(tmp_path, "crossflow", "cells: 1")
    assert study.machine.min_flow_m3s == pytest.approx(0.4 * 0.4)  # PACER 4.1.2, curve 3
    assert "two cells" not in paper(study)


@pytest.mark.parametrize(
    ("name", "keys", "advice"),
    [
        ("kaplan", "regulated: no", "semi-kaplan"),
        ("francis", "cells: 1", "no cells"),
        ("crossflow", "cells: 2, regulated: no", "vary the flow"),
    ],
)
def test_a_build_that_does_not_exist_is_refused(tmp_path, name, keys, advice):
    with pytest.raises(specgen.InputError, match=advice):
        built(tmp_path, name, keys)


def test_a_francis_outlet_follows_from_the_flow_at_best_efficiency(tmp_path):
    # PACER 3.4. Quaschning's curve peaks at 0.10 + √(0.18/0.31) = 0.862 of the design flow.
    for keys, share in (("regulated: yes", 0.862), ("regulated: no", 1)):
        diameter = built(tmp_path, "francis", f"speed: 600 rpm, {keys}").machine.runner_diameter_m
        assert diameter == pytest.approx(4.44 * (share * 2 / 600) ** (1 / 3), rel=0.002)


def test_a_bid_on_fixed_vanes_is_judged_and_tested_at_its_one_flow(tmp_path):
    study = plant(tmp_path, machine={"regulated": "no"}, tender={"guarantee_points": None})
    bid = bid_file(tmp_path, overall_efficiency="86 %")
    [examined] = evaluated(study, bid).bids
    assert examined.case.guarantees[0].one_flow
    assert not codes(examined.findings, "error")
    result = accepted(study, bid, runs((2, 0.86), (2, 0.86)))
    assert (result.verdict, result.measured_efficiency) == ("accepted", pytest.approx(0.86))


@pytest.mark.parametrize(
    "more",
    [
        "",  # Nothing says that the flow is constant.
        "flows: {classes: [{flow: 2 m3/s, days: 200}, {flow: 1 m3/s, days: 165}]}",
        "flows: {classes: [{flow: 2 m3/s, days: 365}]}\noperation: {control: power}",
    ],
)
def test_least_cost_keeps_the_regulation_where_it_may_be_needed(tmp_path, more):
    assert site(tmp_path, 20, 2, "prefer: cost", more).machine.regulated


@pytest.mark.parametrize(
    ("head", "flow", "intake"), [(2, 1.5, "siphon"), (3.5, 8, "siphon"), (8, 5, "open-flume"), (3, 80, None)]
)
def test_a_siphon_is_proposed_only_where_it_works(tmp_path, head, flow, intake):
    study = site(tmp_path, head, flow, "prefer: civil-works")
    assert study.machine.intake == (intake or "open-flume")
    assert not {"siphon-crown", "siphon-runner", "cavitation"} & set(codes(study.findings))


def test_least_civil_works_keeps_a_large_runner_above_the_tailwater(tmp_path):
    usual, spared = (site(tmp_path, 150, 20, f"prefer: {one}") for one in ("energy", "civil-works"))
    assert usual.cavitation.suction_head_m < 0 <= spared.cavitation.suction_head_m
    assert spared.machine.speed_rpm < usual.machine.speed_rpm


def test_the_crown_of_a_siphon_is_checked_by_bernoulli(tmp_path):
    keys = "type: kaplan, intake: siphon, runner_diameter: 1 m, suction_head: {} m"
    low, high = (site(tmp_path, 3, 3, keys.format(height)) for height in (4, 8.3))
    velocity_head = (3 / (math.pi / 4)) ** 2 / 19.62
    expected = low.cavitation.atmospheric_head_m - 4.5 - velocity_head
    assert low.cavitation.crown_pressure_head_m == pytest.approx(expected)
    assert ("siphon-crown" in codes(low.findings), "siphon-crown" in codes(high.findings)) == (False, True)
    # Of 10.3 m of air, a crown at 9.4 m and a velocity head of 0.74 m leave less than the vapour's 0.24 m.
    broken = site(tmp_path, 3, 3, keys.format(8.9))
    weights = [
        one.severity for study in (high, broken) for one in study.findings if one.code == "siphon-crown"
    ]
    assert weights == ["warning", "error"]


def test_a_governor_on_pacers_water_main_holds_the_pressure(tmp_path):
    text = (CASES / "pacer" / "5.2-drinking-water.yaml").read_text(encoding="utf-8")
    study = study_of(tmp_path, text.replace("prefer: cost", "type: pelton"))
    assert "hold the pressure upstream" in paper(study)
    for name in ("specification", "design-note"):
        assert "hold the headwater level" not in paper(study, name)
    assert [str(one.value) for one in study.assumptions if one.key == "operation.control"] == ["pressure"]


def test_least_cost_takes_a_standard_pump_only_in_small_sizes(tmp_path):
    for head, flow, name in ((40, 0.1, "pump-as-turbine"), (400, 0.3, "pelton")):
        machine = site(
            tmp_path, head, flow, "prefer: cost", f"flows: {{classes: [{{flow: {flow} m3/s, days: 365}}]}}"
        ).machine
        assert (machine.type, machine.regulated) == (name, False)


def test_an_offer_with_part_loads_keeps_its_regulation(tmp_path):
    study = plant(tmp_path, machine={"regulated": "no"}, tender={"guarantee_points": None})
    for keys, regulated in (
        ({}, False),
        ({"min_flow": "0.8 m3/s"}, True),
        ({"turbine": "crossflow", "speed": None}, True),
    ):
        offer = read_offer(bid_file(tmp_path, **keys))
        assert study_offer(offer.bid, study).largest.machine.regulated is regulated


def test_fixed_vanes_run_at_none_of_the_part_loads_of_a_hill_chart(tmp_path):
    rows = ", ".join(
        f"{{head: {head} m, flow: {flow} m3/s, value: 90 %}}" for head in (40, 60) for flow in (1, 2.2)
    )
    study = study_of(
        tmp_path,
        f"""
        project: {{name: Test}}
        site: {{gross_head: 50 m}}
        flows: {{classes: [{{flow: 2 m3/s, days: 100}}, {{flow: 1.2 m3/s, days: 265}}]}}
        design: {{flow: 2 m3/s}}
        machine: {{type: francis, regulated: no, hill_chart: [{rows}], generator: {{efficiency: 100 %}}}}
        """,
    )
    assert study.energy.annual_kwh == pytest.approx(0.9 * 9.81 * 2 * 50 * 2400)
