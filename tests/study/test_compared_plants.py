"""A swept size, a number of units and a variant are judged as the same plant would be if written out."""

import pytest
from pytest import approx
from support import study_of

COSTS = "sizing: {costs: {fixed: 100000, per_kw: 1500}}\ntender: {energy_price: 0.1}\n"
CLASSES = "flows: {classes: [{flow: 2 m3/s, days: 100}, {flow: 1 m3/s, days: 265}]}\n"


def study(folder, text, site="gross_head: 60 m, altitude: 400 m"):
    return study_of(folder, f"project: {{name: Test}}\nsite: {{{site}}}\n{text}")


def codes(found):
    return {one.code for one in found.findings}


@pytest.mark.parametrize("keys", ["type: francis, regulated: no", "regulated: no", "type: pump-as-turbine"])
def test_units_of_one_flow_are_counted_to_suit_the_river(tmp_path, keys):
    flows = "flows: {classes: [{flow: 0.8 m3/s, days: 100}, {flow: 0.4 m3/s, days: 265}]}\n"
    found = study(tmp_path, f"{flows}design: {{flow: 0.8 m3/s}}\nmachine: {{{keys}, count: auto}}")
    # One unit would stand for 265 days. Two take all the water, and a third adds nothing.
    assert found.machine.count == 2
    assert found.energy.water.turbined_m3 == approx(86400 * (80 + 106))


@pytest.mark.parametrize("keys", ["type: francis, regulated: no", "type: kaplan"])
def test_a_machine_that_the_project_asks_for_is_not_out_of_its_own_sweep(tmp_path, keys):
    site = "gross_head: 45 m, altitude: 400 m"  # A small Kaplan is usual up to 40 m.
    found = study(tmp_path, f"{CLASSES}{COSTS}design: {{flow: 2 m3/s}}\nmachine: {{{keys}}}", site)
    assert not found.failed and "sizing-costs" not in codes(found)
    assert found.sizing.own.annual_kwh == approx(found.energy.annual_kwh)


def test_the_sweep_keeps_the_cap_on_the_output(tmp_path):
    flows = "flows: {classes: [{flow: 9 m3/s, days: 365, headwater: 472 m}]}\n"
    found = study(tmp_path, f"{flows}{COSTS}design: {{power: 1000 kW}}", "headwater: 460 m, tailwater: 400 m")
    assert found.sizing.own.annual_kwh == approx(1000 * 8760)


def test_units_above_the_cap_stay_in_the_sweep(tmp_path):
    keys = "design: {power: 400 kW}\nmachine: {type: francis, units: [{flow: 1.2 m3/s}, {flow: 0.8 m3/s}]}"
    assert study(tmp_path, f"{CLASSES}{COSTS}{keys}").sizing.own.annual_kwh == approx(400 * 8760)


def test_the_sweep_runs_two_turbines_on_one_generator_at_one_speed(tmp_path):
    keys = "type: francis, generator: {shared: yes}, units: [{flow: 11 m3/s}, {flow: 5 m3/s}]"
    flows = "flows: {classes: [{flow: 16 m3/s, days: 365}]}\n"
    found = study(tmp_path, f"{flows}{COSTS}machine: {{{keys}}}", "gross_head: 15 m, altitude: 400 m")
    assert found.sizing.own.annual_kwh == approx(found.energy.annual_kwh)


def test_costs_that_reach_nothing_are_not_called_absent(tmp_path):
    costs = "sizing: {costs: {by_type: [{type: pelton, per_kw: 1500}]}, flows: [2 m3/s], counts: [1]}"
    found = study(tmp_path, f"{CLASSES}design: {{flow: 2 m3/s}}\n{costs}", "gross_head: 8 m")
    assert "reach no variant" in str(found.sizing.verdict)


def test_a_variant_that_changes_nothing_has_the_warnings_of_the_project(tmp_path):
    found = study(
        tmp_path,
        "flows: {classes: [{flow: 8 m3/s, days: 365}], catchment: {gauge: 400 km2, intake: 100 km2}}\n"
        "sizing: {costs: {fixed: 90000000}}\ntender: {energy_price: 0.1}\ndesign: {flow: 2 m3/s}\n"
        "variants: [{name: Same, set: {machine.count: 1}}]",
    )
    assert {"catchment-ratio", "sizing-loss"} <= codes(found)
    assert found.variants[0].warnings == found.as_designed.warnings
    assert "catchment-ratio" in {one.code for one in found.variants[0].warnings}
