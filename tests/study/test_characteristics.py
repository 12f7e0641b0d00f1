"""Flow and torque against speed, the velocity triangles, and a model's curves (PACER 1.5, 1.6 and 3.1)."""

import math

import pytest
from support import study_of
from tender_support import text_of

import specgen
from specgen.documents.composing import Composer

# A model of half the size, at 1.5 times the speed: heads go with (2/1.5)² = 16/9, and flows with 8/1.5.
MODEL = (
    "type: francis, speed: 600 rpm, runner_diameter: {} mm, model: {{diameter: 320 mm, head: 11.25 m, "
    "efficiency: 88 %, speed: 900 rpm, step_up: moody-1, points: [{}]}}"
)
CURVE = "{flow: 187.5 l/s, value: 77 %}, {flow: 300 l/s, value: 88 %}, {flow: 375 l/s, value: 86 %}"
LOWER = "{head: 9 m, flow: 180 l/s, value: 75 %}, {head: 9 m, flow: 335 l/s, value: 84 %}"


def study(folder, machine, head=20, flow=2):
    text = f"project: {{name: P}}\nsite: {{gross_head: {head} m}}\ndesign: {{flow: {flow} m3/s}}\n"
    return study_of(folder, f"{text}machine: {{{machine}}}\n")


def test_a_project_that_does_not_ask_gets_none(tmp_path):
    plain = study(tmp_path, "type: francis")
    assert plain.machine.characteristics is None
    assert "locked" not in text_of(Composer(plain).compose("design-note"))


def test_a_locked_impulse_runner_has_twice_the_torque_and_the_same_flow(tmp_path):
    machine = study(tmp_path, "type: pelton, characteristics: yes", 200, 0.1).machine
    shares = [
        (one.speed_rpm / machine.speed_rpm, one.flow_m3s / 0.1, one.torque_nm / machine.torque_nm)
        for one in machine.characteristics.against_speed
    ]
    assert shares == [pytest.approx(row) for row in ((0, 1, 2), (1, 1, 1), (1.8, 1, 0))]  # PACER 2.1


def test_a_makers_curve_gives_the_locked_runner(tmp_path):
    rows = "{speed: 0 rpm, flow: 2.2 m3/s, torque: 8500 Nm}, {speed: 600 rpm, flow: 2 m3/s, torque: 5000 Nm}"
    rows += ", {speed: 1100 rpm, flow: 1.6 m3/s, torque: 0 Nm}"
    keys = f"type: francis, speed: 600 rpm, speed_curve: [{rows}]"
    machine = study(tmp_path, keys).machine
    locked = machine.characteristics.against_speed[0]
    assert (locked.flow_m3s, locked.torque_nm / machine.torque_nm) == pytest.approx((2.2, 1.7))
    assert not machine.characteristics.locked_is_estimated


@pytest.mark.parametrize(("name", "head", "flow"), [("francis", 90, 1.5), ("kaplan", 6, 12)])
def test_the_triangles_obey_euler_and_close(tmp_path, name, head, flow):
    found = study(tmp_path, f"type: {name}, characteristics: yes", head, flow)
    inlet, outlet = found.machine.characteristics.inlet, found.machine.characteristics.outlet
    work = inlet.peripheral_mps * inlet.swirl_mps - outlet.peripheral_mps * outlet.swirl_mps
    assert work == pytest.approx(found.machine.peak_efficiency * 9.81 * head)
    for one in (inlet, outlet):
        c, u = one.absolute_mps, one.peripheral_mps
        assert one.relative_mps**2 == pytest.approx(
            c**2 + u**2 - 2 * c * u * math.cos(math.radians(one.alpha_deg))
        )
    if name == "francis":  # PACER 3.4 has a flow coefficient of 0.26 to 0.28 at the outlet.
        assert 0.26 <= outlet.meridional_mps / outlet.peripheral_mps <= 0.28
    assert "Velocity triangles" in text_of(Composer(found).compose("design-note"))
    assert "locked runner" in text_of(Composer(found).compose("specification"))


@pytest.mark.parametrize("points", [CURVE, f"{CURVE}, {LOWER}"])
def test_a_models_points_become_the_prototypes_curve(tmp_path, points):
    found = study(tmp_path, MODEL.format(640, points))
    machine, peak = found.machine, 1 - 0.12 * 0.5**0.25  # Moody
    last = machine.characteristics.model_points[-1]
    assert (last.head_m, last.flow_m3s) == pytest.approx((20, 2))
    assert machine.efficiency == pytest.approx(peak * 86 / 88)
    assert machine.min_flow_m3s == pytest.approx(1.0, abs=0.02)
    assert "scaled to the prototype" in text_of(Composer(found).compose("design-note"))


def test_a_prototype_that_misses_the_models_points_is_refused(tmp_path):
    with pytest.raises(specgen.InputError, match="miss the design point"):
        study(tmp_path, MODEL.format(760, CURVE))
