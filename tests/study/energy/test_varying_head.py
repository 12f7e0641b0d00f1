"""Flow and efficiency under a head that falls, against hand calculations."""

import random

import numpy as np
import pytest
from pytest import approx
from support import study_of

import specgen
from specgen.documents.composing import Composer, requirements_of
from specgen.documents.tree import plain_text
from specgen.hydro.curves import Curve
from specgen.hydro.hill import EstimatedHill, MeasuredHill
from specgen.study.energy.dispatch import dispatch

FLAT = "efficiency: [{flow: 20 %, value: 90 %}, {flow: 100 %, value: 90 %}]"
MAKERS = """hill_chart: [
    {head: 4 m, flow: 2 m3/s, value: 80 %}, {head: 4 m, flow: 10 m3/s, value: 90 %},
    {head: 2 m, flow: 2 m3/s, value: 70 %}, {head: 2 m, flow: 8 m3/s, value: 80 %}]"""


def weir(flood_head, machine=FLAT, more=""):
    """10 m³/s under 4 m, and a flood all year."""
    return f"""
project: {{name: Weir}}
site:
  headwater: 104 m
  tailwater: [{{flow: 10 m3/s, level: 100 m}}, {{flow: 50 m3/s, level: {104 - flood_head} m}}]
flows: {{classes: [{{flow: 50 m3/s, days: 365}}]}}
design: {{flow: 10 m3/s}}
machine:
  type: kaplan
  {machine}
  drive: {{efficiency: 100 %}}
  generator: {{efficiency: [{{flow: 10 %, value: 100 %}}, {{flow: 100 %, value: 100 %}}]}}
{more}"""


def test_a_table_against_flow_is_only_limited_in_flow(tmp_path):
    study = study_of(tmp_path, weir(2.56))  # √(2.56 / 4) = 0.8
    assert study.energy.annual_kwh == approx(9.81 * 8 * 2.56 * 0.9 * 8760)
    assert study.tender.hydraulic_energy_kwh == approx(9.81 * 8 * 2.56 * 8760)
    assert [point.share for point in study.tender.guarantee_points] == [1]  # The machine is fully open.


def test_a_typical_curve_also_loses_efficiency(tmp_path):
    # n/√H is 1.25 times its best value, and a Kaplan runs away at 2.8 times.
    study = study_of(tmp_path, weir(2.56, "efficiency: 90 %"))
    assert study.energy.annual_kwh == approx(9.81 * 8 * 2.56 * 0.9 * (1 - (0.25 / 1.8) ** 2) * 8760)


def test_the_unit_stops_below_its_lowest_head(tmp_path):
    study = study_of(tmp_path, weir(0.3))
    assert study.energy.annual_kwh == 0
    assert study.energy.water.flood_m3 == approx(50 * 8760 * 3600)
    assert study.machine.operating_range.stopping_head_m == approx(4 / (1 + 1.8 * 0.1**0.5) ** 2)
    given = study_of(tmp_path, weir(1, FLAT + "\n  min_head: 0.9 m"))
    assert given.energy.annual_kwh == approx(9.81 * 5 * 1 * 0.9 * 8760)


def test_the_flow_and_its_own_head_loss_settle_together(tmp_path):
    # H = 2 − 0.01·Q² and Q² = 100·H/3 give H = 1.5 m.
    study = study_of(tmp_path, weir(2, more="waterway: [{kind: loss, head_loss: 1 m, at_flow: 10 m3/s}]"))
    assert study.energy.annual_kwh == approx(9.81 * 50**0.5 * 1.5 * 0.9 * 8760)


def test_a_makers_table_replaces_the_estimate(tmp_path):
    study = study_of(tmp_path, weir(3, MAKERS))
    assert study.machine.efficiency == approx(0.9)
    assert study.energy.annual_kwh == approx(9.81 * 9 * 3 * 0.85 * 8760)
    assert study_of(tmp_path, weir(1.9, MAKERS)).energy.annual_kwh == 0


@pytest.mark.parametrize(
    ("machine", "remedy"),
    [
        (MAKERS.replace("10 m3/s", "9 m3/s"), "add rows up to that flow"),
        (MAKERS.replace("head: 2 m", "head: 4 m"), "stands twice"),
        (MAKERS + "\n  efficiency: 90 %", "keep one"),
        ("min_head: 5 m", "write a lower head"),
    ],
)
def test_a_table_or_a_limit_that_misses_the_design_point_is_refused(machine, remedy, tmp_path):
    with pytest.raises(specgen.InputError, match=remedy) as refusal:
        study_of(tmp_path, weir(3, machine))
    assert refusal.value.faults[0].line


def test_a_bids_curve_is_limited_by_the_head_and_by_the_cap(tmp_path):
    study, curve = study_of(tmp_path, weir(2.56)), Curve((0.2, 1.0), (0.8, 0.8))
    power = 9.81 * 8 * 2.56 * 0.8 * (1 - (0.25 / 1.8) ** 2)
    assert dispatch(study.plant, study.inflow, curve).energy == approx(power * 8760)
    assert dispatch(study.plant, study.inflow, curve, cap=100).energy == approx(100 * 8760)


def test_the_specification_demands_only_what_the_head_allows(tmp_path):
    study = study_of(tmp_path, weir(0.3))
    demands = {one.identifier: plain_text(one.content) for one in requirements_of(study)}
    assert "1.62" in demands["HYD-07"]


@pytest.mark.parametrize("machine", ["efficiency: 90 %", MAKERS])
def test_the_hill_chart_says_where_it_comes_from(machine, tmp_path):
    composer = Composer(study_of(tmp_path, weir(2.56, machine)))
    charts = {one.name: one for one in composer.gallery.missing(composer.outline("design-note"))}
    picture, _depends = composer.gallery.draw(charts["hill"], "design-note")
    assert (b"estimated" in picture.svg) == (machine != MAKERS)


@pytest.mark.parametrize("seed", range(10))
def test_a_hill_has_its_top_at_the_design_head_and_meets_its_points(seed):
    chance = random.Random(seed)
    heads = np.linspace(0.4, 1.6, 25)
    estimate = EstimatedHill(Curve((0.2, 1.0), (0.9, 0.9)), chance.uniform(1.5, 3))
    assert heads[estimate.efficiency(0.7, heads).argmax()] == approx(1)
    assert np.all(np.diff(estimate.flows(heads)[1]) >= 0)
    rows = [
        (head, chance.uniform(0.1, 1), chance.uniform(0.6, 0.9)) for head in (0.6, 0.9, 1.2) for _ in range(4)
    ]
    measured = MeasuredHill.through(rows)
    assert [measured.efficiency(flow, head) for head, flow, _ in rows] == approx([row[2] for row in rows])
