"""Surge tanks, against Calame and Gaden's table and an independent integration."""

import math
import random
from dataclasses import replace

import pytest
from scipy.integrate import solve_ivp
from support import study_of

from specgen.hydro import surge

TUNNEL = surge.Tank(area=1, inertance=1000 / (9.81 * 4.909), resistance=5.553 / 25**2)
SITE = """
project: {{name: Test}}
site: {{headwater: 600 m, tailwater: 500 m}}
waterway:
  - {{kind: pipe, length: 1000 m, diameter: 2.5 m, friction_factor: 0.0105}}
  - {{kind: surge-tank, {tank}}}
  - {{kind: pipe, length: 120 m, diameter: 2.2 m, friction_factor: 0.01}}
design: {{{design}}}
machine: {{type: {machine}}}
operation: {{{operation}}}
"""


def study(
    folder, tank="diameter: 7.5 m", operation="mode: island", machine="francis", design="flow: 25 m3/s"
):
    return study_of(folder, SITE.format(tank=tank, operation=operation, machine=machine, design=design))


def codes(result, severity):
    return {one.code for one in result.findings if one.severity == severity and "tank" in one.code}


@pytest.mark.parametrize(
    ("droop", "linear", "quadratic"), [(1, 98.5, 97), (2, 97, 94.25), (4, 94.25, 89), (6, 91.5, 84)]
)
def test_droop_table_of_calame_and_gaden(droop, linear, quadratic):
    assert 100 * surge.droop_factor(1, droop / 100) == pytest.approx(linear, abs=0.15)
    assert 100 * surge.droop_factor(2, droop / 100) == pytest.approx(quadratic, abs=0.15)


def test_the_combined_factor_gives_back_each_single_one():
    assert surge.combined_factor(surge.relief(1, 1, 0), 0.4) == pytest.approx(1.6)
    assert surge.combined_factor(surge.relief(1, 1, 0.06), 0) == pytest.approx(0.915, abs=1e-3)
    assert surge.combined_factor(surge.relief(1 / 3, 1, 0), 0) == pytest.approx(0)
    assert surge.combined_factor(surge.relief(0.1, 1, 0), 0) == 0


def test_swings_agree_with_scipy():
    draw = random.Random(5)
    for _ in range(8):
        tank = replace(TUNNEL, area=draw.uniform(10, 200), throttle=draw.choice([0, draw.uniform(0, 0.1)]))
        before, after = draw.choice([(25, 0), (0, 25), (-20, 0)])
        stroke = draw.uniform(2, 40)

        def rates(time, state, tank=tank, before=before, after=after, stroke=stroke):
            flow, level = state
            rising = flow - before - (after - before) * min(1, time / stroke)
            head = level + tank.throttle * rising * abs(rising) + tank.resistance * flow * abs(flow)
            return [-head / tank.inertance, rising / tank.area]

        swing = tank.after_change(before, after, stroke)
        start = [before, -tank.resistance * before * abs(before)]
        expected = solve_ivp(rates, (0, swing.time[-1]), start, t_eval=swing.time, rtol=1e-8, atol=1e-8).y[1]
        assert swing.level == pytest.approx(expected, abs=0.05)


@pytest.mark.parametrize(
    ("slope", "penstock_loss", "share", "law", "droop"),
    [(0, 0, 1, 1, 0), (-0.2, 4, 1, 1, 0), (0.1, 0, 1, 1, 0), (0, 0, 1, 2, 0.06), (-0.15, 3, 0.6, 1, 0.04)],
)
def test_a_small_swing_dies_just_above_the_corrected_area_and_grows_just_below(
    slope, penstock_loss, share, law, droop
):
    relief = surge.relief(share, law, droop)
    tg_beta = surge.power_slope(surge.overall_slope(slope, penstock_loss, 94.447))
    area = 12.375 * surge.combined_factor(relief, tg_beta)
    governor = surge.Governor(25, 94.447, penstock_loss, slope, relief)
    assert governor.growth(replace(TUNNEL, area=1.02 * area), 0.01, 6) < 1
    assert governor.growth(replace(TUNNEL, area=0.98 * area), 0.01, 6) > 1


def test_a_tank_without_a_size_gets_the_area_to_build(tmp_path):
    result = study(tmp_path, "diameter: auto")
    tank = result.surge_tank
    assert tank.area_m2 == pytest.approx(1.5 * tank.factors.combined * 12.375, rel=2e-3)
    assert [trial.growth > 1 for trial in tank.trials] == [True, False, False]
    assert not result.failed
    assert result.transients.closure.max_head_m >= 100 + tank.upsurge_m - 1e-6


def test_a_small_margin_warns_and_a_share_in_the_grid_helps(tmp_path):
    assert codes(study(tmp_path, "area: 19 m2"), "warning") == {"surge-tank-margin"}
    assert codes(study(tmp_path, "area: 9 m2", "mode: grid"), "error") == {"surge-tank-unstable"}
    assert not codes(study(tmp_path, "area: 9 m2", "grid_share: 10 %"), "error")
    assert study(tmp_path, "area: 9 m2", "mode: island, grid_share: 10 %").surge_tank.factors.grid == 1


@pytest.mark.parametrize(
    ("levels", "failed"),
    [
        ("floor_level: 570 m, top_level: 620 m", set()),
        ("floor_level: 590 m, top_level: 620 m", {"surge-tank-drains"}),
        ("floor_level: 570 m, top_level: 610 m", {"surge-tank-spills"}),
    ],
)
def test_a_tank_below_its_floor_or_above_its_rim_is_a_failed_check(tmp_path, levels, failed):
    assert codes(study(tmp_path, f"diameter: 7.5 m, {levels}"), "error") == failed


def test_a_pump_that_stops_draws_the_tank_down(tmp_path):
    result = study(tmp_path, operation="", machine="storage-pump", design="pumping_flow: 25 m3/s")
    stop = result.surge_tank.surges[0]
    # After a sudden stop, the first swing z keeps 1 − z/λ = exp(−(z + loss)/λ), with λ = L·f·v²/(2·g·F·loss).
    scale = TUNNEL.inertance / (2 * 44.18 * TUNNEL.resistance)
    assert 1 - stop.downsurge_m / scale == pytest.approx(
        math.exp(-(stop.downsurge_m + 5.553) / scale), rel=0.01
    )
    assert not result.surge_tank.governed and result.transients.closure is None
    assert result.transients.allowed_drop_m > stop.downsurge_m + 5.553
    assert result.transients.allowed_drop < 1
    assert "pump-trip" in {one.code for one in result.findings}


def test_without_losses_a_reversal_at_the_worst_moment_doubles_the_surge():
    tank = replace(TUNNEL, area=40, resistance=0)
    free = 25 * math.sqrt(tank.inertance / 40)
    moment, swing = surge.worst_reversal(tank, 25, 0, 1e-3, 1e-3)
    assert moment == pytest.approx(tank.period / 2, rel=0.02)
    assert swing.level.min() == pytest.approx(-2 * free, rel=0.01)


@pytest.mark.parametrize("levels", ["floor_level: 585 m", "top_level: 606 m"])
def test_a_tank_without_a_size_just_holds_the_combined_surges(tmp_path, levels):
    result = study(tmp_path, levels)
    assert not result.failed
    assert not codes(result, "warning")
    assert codes(study(tmp_path, f"area: {0.7 * result.surge_tank.area_m2} m2, {levels}"), "error")


OPEN_TANK = """
project: {{name: Test}}
site: {{headwater: 500 m, tailwater: 400 m}}
waterway:
  - {{kind: pipe, length: 3000 m, diameter: 2 m, friction_factor: 0.015}}
  - {{kind: surge-tank}}
  - {{kind: pipe, length: 200 m, diameter: 1.4 m}}
{keys}
"""


@pytest.mark.parametrize(
    ("limits", "upsurge"),
    [
        ("allowed_rise: {trip: 15 %}", 10.5),
        ("allowed_rise: {normal: 10 %, trip: 15 %, runaway: 40 %}", 10.5),
        ("allowed_rise: {normal: 10 %, trip: 15 %, runaway: 40 %}, closing_time: 15 s", 7.0),
    ],
)
def test_a_tank_is_sized_for_the_limit_that_its_quickest_stop_has_to_keep(tmp_path, limits, upsurge):
    keys = f"design: {{flow: 5 m3/s}}\nmachine: {{type: francis}}\ntransients: {{{limits}}}"
    found = study_of(tmp_path, OPEN_TANK.format(keys=keys))
    # The surge may take 70 % of that limit, on a head of 100 m.
    assert found.surge_tank.max_level_m - 500 == pytest.approx(upsurge, rel=0.03)
    assert found.transients.closing_time_s <= 15 and not found.failed


def test_governed_units_need_a_stable_tank_beside_a_larger_one_with_fixed_vanes(tmp_path):
    keys = "machine: {type: francis, units: [{flow: 2 m3/s, regulated: no}, {flow: 1.5 m3/s, count: 2}]}"
    found = study_of(tmp_path, OPEN_TANK.format(keys=keys))
    # Thoma: v²/2g · L·f/(H·h) = D·f/(λ·H), with a loss h of 2.905 m.
    thoma = 2 * math.pi / (0.015 * (100 - 2.905))
    assert found.surge_tank.governed and found.surge_tank.required_area_m2 > 1.5 * thoma
    assert {lot.transients.system.tank.area for lot in found.all_lots} == {found.surge_tank.area_m2}
