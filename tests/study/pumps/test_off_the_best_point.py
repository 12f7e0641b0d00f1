"""Chapallaz 6, 9 and 10, and Graeser 5.1 and 5.3, against hand calculations."""

import pytest
from pytest import approx
from support import study_of

from specgen import InputError

LEVELS = "headwater: {min: 370 m, normal: 400 m, max: 430 m}, tailwater: 100 m"
STORAGE = "type: storage-pump, speed: 750 rpm, pump: {efficiency: 90 %}"


def plant(folder, site, design, machine):
    return study_of(
        folder, f"project: {{name: T}}\nsite: {{{site}}}\ndesign: {{{design}}}\nmachine: {{{machine}}}"
    )


def test_the_pump_asked_for_is_a_little_under_size(tmp_path):
    pump = plant(tmp_path, "gross_head: 50 m", "flow: 105 l/s", "type: pump-as-turbine").pump_as_turbine
    assert (pump.best_flow_m3s, pump.load_share) == approx((0.1, 1.05))
    assert pump.mode.head(0.105) == approx(50)
    assert 50 / 1.095 < pump.best_head_m < 50 / 1.07  # halfway to his readings of 1.16 and 1.19 at 110 %


def test_each_speed_shows_the_pump_that_the_project_would_get_there(tmp_path):
    site = "gross_head: 50 m", "flow: 105 l/s"
    options = plant(tmp_path, *site, "type: pump-as-turbine").pump_as_turbine.speeds
    assert [one.catalogue_speed_rpm for one in options] == [1450, 970, 720]
    assert [one.proposed for one in options] == [True, False, False]
    assert options[1].max_suction_head_m > options[0].max_suction_head_m
    slower = plant(
        tmp_path, *site, f"type: pump-as-turbine, speed: {options[1].speed_rpm} rpm"
    ).pump_as_turbine
    assert (slower.catalogue_head_m, slower.speeds) == (approx(options[1].catalogue_head_m), ())


def test_the_cone_recovers_the_velocity_head_at_most(tmp_path):
    cone = plant(
        tmp_path, "gross_head: 15 m", "flow: 150 l/s", "type: pump-as-turbine"
    ).pump_as_turbine.draft_cone
    assert cone.outlet_diameter_m == approx(0.3568, rel=1e-3)  # 0.1 m² at 1.5 m/s
    velocity = 0.15 / (0.7854 * cone.inlet_diameter_m**2)
    assert cone.max_recovered_head_m == approx((velocity**2 - 2.25) / 19.62, rel=1e-3)
    assert cone.length_m == approx((0.3568 - cone.inlet_diameter_m) / 0.13985, rel=1e-3)  # 2·tan 4°


def test_the_lowest_head_rates_the_motor(tmp_path):
    study = plant(tmp_path, LEVELS, "pumping_flow: 8 m3/s", STORAGE)
    low, design, high = study.pumping.points
    # At 90 and 110 % of the head, x² = 4 − 3h is 1.3 and 0.7.
    assert (low.flow_m3s, design.flow_m3s, high.flow_m3s) == approx((9.1214, 8, 6.6933), rel=1e-4)
    for point in (low, design, high):
        assert point.shaft_power_kw == approx(9.81 * point.flow_m3s * point.head_m / point.efficiency)
    drawn = 1.04672 * study.pumping.electrical_power_kw
    assert study.pumping.max_electrical_power_kw == approx(drawn, rel=1e-4)
    assert study.machine.generator_load_kva == approx(
        drawn / study.project.machine.generator.power_factor, rel=1e-4
    )
    assert "pump-head-range" not in [one.code for one in study.findings]


def test_a_head_beyond_the_shut_off_head_is_named(tmp_path):
    study = plant(tmp_path, LEVELS.replace("430", "510"), "pumping_flow: 8 m3/s", STORAGE)
    assert study.pumping.points[-1].flow_m3s == 0
    assert "pump-head-range" in [one.code for one in study.findings]


def test_a_slow_runner_is_less_efficient(tmp_path):
    def efficiency(speed):
        machine = f"type: storage-pump, speed: {speed} rpm, pump: {{stages: 1, entries: 1}}"
        return plant(tmp_path, "gross_head: 81 m", "pumping_flow: 1 m3/s", machine).pumping.efficiency

    # Below 1 MW Graeser gives 88 %. The specific speeds are 27.8 and 55.6.
    assert (efficiency(750), efficiency(1500)) == approx((0.88 - 0.02155, 0.88 - 0.00033), abs=1e-4)


def model(more, kind="francis"):
    test = f"diameter: 0.3 m, head: 20 m, efficiency: 89 %, {more}"
    return f"type: {kind}, runner_diameter: 1.2 m, model: {{{test}}}"


@pytest.mark.parametrize(("celsius", "peak"), [(20, 0.9162), (0, 0.9217)])
def test_the_step_up_follows_the_reynolds_number(tmp_path, celsius, peak):
    # Re*/Re is 1/8 in like water. Graeser's viscosities at 0 and 20 °C, 1.7923 and 1.0067, make it 0.0702.
    study = plant(tmp_path, "gross_head: 80 m", "flow: 10 m3/s", model(f"water_temperature: {celsius} °C"))
    assert study.machine.peak_efficiency == approx(peak, abs=2e-4)


def test_each_service_of_a_pump_turbine_has_its_own_step_up(tmp_path):
    study = plant(
        tmp_path, "gross_head: 80 m", "flow: 5 m3/s", model("pumping_efficiency: 88 %", "pump-turbine")
    )
    assert study.machine.peak_efficiency == approx(0.9162, abs=1e-4)  # Hutton
    assert study.pumping.efficiency == approx(1 - 0.12 * (0.5 + 0.5 * 0.65975), abs=1e-4)  # Ackeret


@pytest.mark.parametrize("more", ["water_temperature: 20 °C, step_up: moody-1", "pumping_efficiency: 88 %"])
def test_a_key_of_the_model_that_would_do_nothing_is_refused(tmp_path, more):
    with pytest.raises(InputError, match=more.partition(":")[0]):
        plant(tmp_path, "gross_head: 80 m", "flow: 10 m3/s", model(more))
