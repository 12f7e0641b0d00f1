"""Sites on which a plain reading of the methods would mislead."""

import pytest
from support import study_of

import specgen

NAME = "project: {name: Site}\n"
PUMP = "pump: {head: 31 m, flow: 37 l/s, speed: 1450 rpm, efficiency: 76.5 %}"


def study(folder, *lines):
    return study_of(folder, NAME + "\n".join(lines))


def codes(result):
    return {finding.code for finding in result.findings}


def test_the_residual_flow_lifts_the_tailwater_of_the_design_point(tmp_path):
    result = study(
        tmp_path,
        "site: {headwater: 506 m, tailwater: [{flow: 0 m3/s, level: 500 m}, {flow: 40 m3/s, level: 502 m}]}",
        "flows: {classes: [{flow: 30 m3/s, days: 365}], residual: 10 m3/s}",
        "design: {flow: 20 m3/s}",
    )
    assert result.design.net_head_m == pytest.approx(6 - 2 * 30 / 40)
    assert result.energy.annual_kwh == pytest.approx(8760 * result.design.output_power_kw)


def test_a_tailrace_lifts_the_water_under_a_pelton_and_is_lost_once(tmp_path):
    site = (
        "site: {headwater: 800 m, tailwater: 500 m}",
        "tailrace: [{kind: loss, head_loss: 6 m, at_flow: 2 m3/s}]",
        "design: {flow: 2 m3/s}",
    )
    result = study(tmp_path, *site, "machine: {type: pelton}")
    assert result.cavitation.axis_level_m == pytest.approx(500 + 6 + 1)
    assert result.machine.effective_head_m == pytest.approx(800 - 507)
    assert "runner-drowned" in codes(study(tmp_path, *site, "machine: {type: pelton, axis_level: 503 m}"))


def test_an_ungoverned_machine_is_rated_for_the_highest_head_despite_a_cap(tmp_path):
    result = study(
        tmp_path,
        "site: {gross_head: {min: 55 m, normal: 60 m, max: 70 m}}",
        "design: {power: 30 kW}",
        "machine: {type: pump-as-turbine}",
    )
    assert result.machine.max_output_power_kw == pytest.approx(30 * (70 / 60) ** 1.5)
    assert "power-cap" in codes(result)


def test_one_of_two_reversed_pumps_gives_no_more_than_its_half(tmp_path):
    result = study(
        tmp_path,
        "site: {gross_head: 70 m}",
        "waterway: [{kind: pipe, length: 700 m, diameter: 250 mm}]",
        f"machine: {{type: pump-as-turbine, count: 2, {PUMP}}}",
        "flows: {classes: [{flow: 52 l/s, days: 365}]}",
    )
    assert result.energy.annual_kwh == pytest.approx(8760 * result.design.output_power_kw / 2)


def test_four_times_the_head_gives_a_second_hand_machine_twice_the_flow(tmp_path):
    existing = "existing: {head: 40 m, flow: 1 m3/s, speed: 750 rpm}"
    result = study(tmp_path, "site: {gross_head: 160 m}", f"machine: {{type: francis, {existing}}}")
    assert result.design.flow_m3s == pytest.approx(2)


def test_the_sweep_leaves_out_what_the_check_on_losses_would_fail(tmp_path):
    result = study(
        tmp_path,
        "site: {gross_head: 100 m}",
        "waterway: [{kind: loss, head_loss: 5 m, at_flow: 1 m3/s}]",
        "flows: {classes: [{flow: 3 m3/s, days: 200}, {flow: 1 m3/s, days: 165}]}",
        "design: {flow: 1 m3/s}",
        "sizing: {flows: [1 m3/s, 1.9 m3/s, 2.1 m3/s]}",
    )
    # A fifth of the head is lost at 2 m³/s.
    assert {variant.flow_m3s for variant in result.sizing.variants if variant.feasible} == {1, 1.9}


def test_a_pump_turbine_beyond_one_stage_gets_several(tmp_path):
    result = study(
        tmp_path, "site: {gross_head: 1265 m}", "design: {flow: 12 m3/s}", "machine: {type: pump-turbine}"
    )
    assert result.pumping.head_m / result.pumping.stages <= 800
    assert "multistage" in codes(result)


def test_a_horizontal_pelton_gets_two_jets_at_most(tmp_path):
    site = "site: {gross_head: 100 m}", "design: {flow: 1.5 m3/s}"
    assert study(tmp_path, *site, "machine: {type: pelton}").machine.jets > 2
    assert study(tmp_path, *site, "machine: {type: pelton, shaft: horizontal}").machine.jets <= 2


def test_an_exceedance_may_be_given_in_days(tmp_path):
    result = study(
        tmp_path,
        "site: {gross_head: 100 m}",
        "flows: {duration_curve: [{days: 0, flow: 4 m3/s}, {days: 365, flow: 0.35 m3/s}]}",
        "design: {exceedance: 100 days}",
    )
    assert result.design.flow_m3s == pytest.approx(3, rel=0.005)


def test_litres_that_may_be_in_thousands_are_refused(tmp_path):
    rows = (f"01.{month:02}.2020;3.{100 + month}" for month in range(1, 13))
    (tmp_path / "river.csv").write_text("\n".join(("Datum;Abfluss [l/s]", *rows)))
    with pytest.raises(specgen.InputError, match="decimal_mark"):
        study(tmp_path, "site: {gross_head: 50 m}", "flows: {record: river.csv}", "design: {flow: 3 m3/s}")


SITE = "site: {gross_head: 80 m}\ndesign: {flow: 2 m3/s}\n"
PIPE = "waterway: [{{kind: pipe, length: {}, diameter: {}, material: {}}}]"


@pytest.mark.parametrize(
    ("code", "odd", "usual"),
    [
        ("runner-diameter", "machine: {runner_diameter: 0.2 m}", "machine: {runner_diameter: 0.55 m}"),
        ("jets", *(f"machine: {{type: pelton, shaft: horizontal, jets: {jets}}}" for jets in (4, 2))),
        ("nominal-diameter", PIPE.format("200 m", "DN 900", "pe"), PIPE.format("200 m", "900 mm", "pe")),
        ("short-waterway", PIPE.format("1.200 m", "1 m", "steel"), PIPE.format("1200 m", "1 m", "steel")),
    ],
)
def test_an_odd_value_gets_a_warning_and_a_usual_one_none(tmp_path, code, odd, usual):
    assert code in codes(study(tmp_path, SITE + odd))
    assert code not in codes(study(tmp_path, SITE + usual))


@pytest.mark.parametrize(("lowest", "warned"), [(30, True), (60, False)])
def test_a_wide_range_of_heads_gets_a_warning(tmp_path, lowest, warned):
    site = f"site: {{gross_head: {{min: {lowest} m, normal: 80 m, max: 90 m}}}}"
    assert ("head-range" in codes(study(tmp_path, site, "design: {flow: 2 m3/s}"))) is warned


@pytest.mark.parametrize(("flow", "warned"), [(60, True), (12, False)])
def test_the_two_services_of_a_pump_turbine_have_to_match(tmp_path, flow, warned):
    design = f"design: {{flow: {flow} m3/s, pumping_flow: 10 m3/s}}"
    result = study(tmp_path, "site: {gross_head: 300 m}", design, "machine: {type: pump-turbine}")
    assert ("services-mismatch" in codes(result)) is warned
