"""Units of unequal size or type, their number, and two on one generator."""

import pickle
import random
import re
from dataclasses import replace

import pytest
from papers import all_text
from pytest import approx
from support import PROJECTS, project_from, study_of

import specgen
from specgen.documents.charts.levels import _marks
from specgen.documents.composing import Composer, requirements_of
from specgen.documents.tree import Figure, Heading, Table, plain_text
from specgen.study import calculation
from specgen.tender.terms.positions import scope_of

IDEAL = "generator: {efficiency: [{flow: 10 %, value: 100 %}, {flow: 100 %, value: 100 %}]}"


def flat(lowest, value):
    return f"efficiency: [{{flow: {lowest} %, value: {value} %}}, {{flow: 100 %, value: {value} %}}]"


def plant(units, flows=(), keys=f"type: francis\n  {IDEAL}", more=""):
    classes = ", ".join(f"{{flow: {flow} m3/s, days: {days}}}" for flow, days in flows)
    return (
        "project: {name: Test}\nsite: {gross_head: 50 m, altitude: 400 m}\n"
        + (f"flows: {{classes: [{classes}]}}\n" if flows else "")
        + f"machine:\n  {keys}\n  units:\n"
        + "".join(f"    - {{{unit}}}\n" for unit in units)
        + more
    )


def test_the_better_unit_runs_full_and_the_other_takes_the_rest(tmp_path):
    units = f"flow: 1 m3/s, {flat(40, 90)}", f"flow: 2 m3/s, {flat(40, 80)}"
    study = study_of(tmp_path, plant(units, [(2.4, 365)]))
    assert study.energy.annual_kwh == approx(9.81 * 50 * (0.9 + 1.4 * 0.8) * 8760)
    assert [unit.flow_m3s for unit in study.units] == approx([1, 2])
    assert (study.machine.flow_m3s, study.design.output_power_kw) == approx((2, 9.81 * 50 * 2.5))
    by_lot = [lot.tender.hydraulic_energy_kwh for lot in study.lots]
    assert by_lot == approx([9.81 * 50 * flow * 8760 for flow in (1, 1.4)])
    assert [point.share for point in study.lots[1].tender.guarantee_points] == [1, 0.7]


@pytest.mark.parametrize("seed", range(8))
def test_no_flow_is_lost_that_some_choice_of_units_can_take(seed, tmp_path):
    chance = random.Random(seed)
    large, small = round(chance.uniform(2, 4), 2), round(chance.uniform(0.5, 1.5), 2)
    flows = [(round(chance.uniform(0.1, 10), 2), 30) for _ in range(12)]
    units = f"flow: {large} m3/s, count: 2", f"flow: {small} m3/s"
    study = study_of(tmp_path, plant(units, flows, f"type: francis\n  {flat(40, 90)}\n  {IDEAL}"))
    sums = [first * large + second * small for first in range(3) for second in range(2)]
    taken = [max(min(flow, most) for most in sums if 0.4 * most <= flow) for flow, _days in flows]
    assert study.energy.annual_kwh == approx(9.81 * 50 * 0.9 * sum(taken) * 30 * 24)


def test_like_units_in_two_entries_are_the_plant_of_two_equal_units(tmp_path):
    pipe = (
        "waterway: [{kind: pipe, length: 200 m, diameter: 1.2 m}, {kind: branch},\n"
        "  {kind: valve, coefficient: 1, diameter: 0.7 m}]\n"
    )
    flows = [(3, 100), (1.5, 100), (0.7, 100)]
    listed = study_of(tmp_path, plant(["flow: 1.5 m3/s"] * 2, flows, "type: francis", pipe))
    text = plant([], flows, "type: francis\n  count: 2", pipe + "design: {flow: 3 m3/s}\n")
    equal = study_of(tmp_path, text.replace("  units:\n", ""))
    assert listed.energy.annual_kwh == approx(equal.energy.annual_kwh)
    assert listed.cavitation == equal.cavitation
    assert listed.machine.runaway_speed_rpm == approx(equal.machine.runaway_speed_rpm)


def test_one_specification_speaks_of_both_units(tmp_path):
    study = study_of(tmp_path, plant(["flow: 2 m3/s", "type: crossflow, flow: 0.5 m3/s"]))
    clauses = {one.identifier: plain_text(one.content) for one in requirements_of(study)}
    assert re.search(r"2\.00.m³/s \(unit.1\) and .* to 0\.500.m³/s \(unit.2\)\.$", clauses["HYD-02"])
    assert [line[:7] for line in clauses["TUR-01"].split("\n")] == ["Unit 1:", "Unit 2:"]
    assert "Unit" not in clauses["HYD-01"]
    assert "SCO-03" not in clauses  # which asks for like units
    assert str(scope_of(study).approximate_power).count("kW") == 2
    assert {"TUR-33", "TUR-41"} <= clauses.keys()
    assert {"machine-1", "machine-2"} <= {one.key for one in scope_of(study).positions}
    note = Composer(study).outline("design-note")
    titles = [plain_text(one.content) for one in note.blocks if isinstance(one, Heading)]
    assert {"Unit 1: Setting", "Unit 2: Setting"} <= set(titles)


def test_the_units_share_one_profile_of_their_pipe():
    study = specgen.calculate(specgen.load(PROJECTS / "two-units.yaml"))
    paper = Composer(study).outline("specification")
    tables = (one for one in paper.blocks if isinstance(one, Table) and one.caption)
    (row,) = next(one for one in tables if one.caption.anchor == "tab:pipes").rows
    # The Francis is the lower machine: (1150 − 1000.4 + 0.25 × 150.3) m of water are 18.4 bar.
    assert [plain_text(row.cells[at]).split()[-2] for at in (3, 5)] == ["000.40", "18.4"]
    assert all_text(paper).count("shows the operating range") == 1


def test_a_failed_check_of_the_small_unit_fails_the_plant(tmp_path):
    study = study_of(tmp_path, plant(["flow: 2 m3/s", "flow: 1 m3/s, speed: 1500 rpm, suction_head: 8 m"]))
    assert study.failed
    assert str(study.findings[0].message).startswith("Unit 2: The runner is set")


def test_two_turbines_on_one_generator(tmp_path):
    keys = "type: francis\n  generator: {shared: yes, efficiency: 96 %}"
    study = study_of(
        tmp_path, plant([f"flow: {flow} m3/s, {flat(40, 90)}" for flow in (2, 1)], [(0.75, 365)], keys)
    )
    assert len({unit.speed_rpm for unit in study.units}) == 1
    assert [unit.generator_rating_kva for unit in study.units] == approx(
        [1.05 * 9.81 * 50 * 3 * 0.9 * 0.96 / 0.9] * 2
    )
    # A quarter of the generator's load, at which it keeps 95 % of its efficiency.
    assert study.energy.annual_kwh == approx(9.81 * 50 * 0.75 * 0.9 * 0.96 * 0.95 * 8760)
    assert [one.quantity for one in scope_of(study).positions if one.key == "generator"] == [1]
    clauses = {one.identifier: plain_text(one.content) for one in requirements_of(study)}
    assert clauses["ELE-03"].startswith("One generator shall serve both turbines")


@pytest.mark.parametrize(("low_flow", "count"), [(4, 1), (0.9, 2), (0.6, 3)])
def test_the_number_of_units_grows_until_the_low_flow_is_taken(low_flow, count, tmp_path):
    # A Francis runs down to 40 % of 4, 2 and 1.33 m³/s. At 1.3 m³/s two units do what one cannot.
    flows = [(4, 100), (low_flow, 200), (min(4, low_flow + 0.7), 60)]
    text = plant([], flows, "type: francis\n  count: auto", "design: {flow: 4 m3/s}\n")
    assert study_of(tmp_path, text.replace("  units:\n", "")).machine.count == count


def test_the_sizing_tries_one_third_and_two_thirds(tmp_path):
    text = plant(
        [], [(3, 100), (0.45, 265)], "type: francis", "design: {flow: 3 m3/s}\nsizing: {flows: [3 m3/s]}\n"
    )
    variants = study_of(tmp_path, text.replace("  units:\n", "")).sizing.variants
    halves, thirds = (one for one in variants if (one.type, one.count) == ("francis", 2))
    assert thirds.shares == approx((2 / 3, 1 / 3))
    assert thirds.annual_kwh > 1.25 * halves.annual_kwh  # 0.45 m³/s is below 40 % of a half


@pytest.mark.parametrize(
    ("second", "more", "line", "remedy"),
    [
        ("flow: 1 m3/s, jets: 2", "", 8, "has no jets"),
        ("flow: 1 m3/s, type: pump-turbine", "", 8, "have to be alike"),
        ("flow: 1 m3/s", "design: {flow: 4 m3/s}", 9, "add up to"),
        ("flow: 1 m3/s, speed: 850 rpm, drive: {type: direct}", "", 8, "No such generator"),
        ("type: pelton", "", 8, "flow"),
    ],
)
def test_a_fault_of_one_unit_names_its_line(second, more, line, remedy, tmp_path):
    with pytest.raises(specgen.InputError, match=remedy) as refusal:
        study_of(tmp_path, plant(["flow: 2 m3/s", second], more=more))
    assert refusal.value.faults[0].line == line


def test_one_sketch_of_levels_has_the_axis_of_each_unit(tmp_path):
    units = "flow: 2 m3/s, suction_head: 0.5 m", "type: crossflow, flow: 0.5 m3/s, suction_head: 2 m"
    study = study_of(tmp_path, plant(units))
    figures = (one for one in Composer(study).outline("budget-request").blocks if isinstance(one, Figure))
    assert [one.picture.name for one in figures].count("levels") == 1
    axes = {str(one.name): one.level for one in _marks(study.largest, for_bidders=True)[1] if one.units}
    assert axes == approx({"Runner axis (unit 1)": 0.5, "Runner axis (unit 2)": 2})


@pytest.mark.parametrize(
    ("units", "remedy"),
    [
        ([f"flow: {1 + size / 10} m3/s" for size in range(7)], "7 sizes, and at most 6"),
        ([f"flow: {size} m3/s, count: 4" for size in (1, 2, 3)], "125 choices .* at most 100"),
    ],
)
def test_too_many_sizes_are_refused_with_the_limit(units, remedy, tmp_path):
    with pytest.raises(specgen.InputError, match=remedy) as refusal:
        study_of(tmp_path, plant(units))
    assert [(one.key, one.line) for one in refusal.value.faults] == [("machine.units", 6)]


def test_the_lots_share_the_results_of_the_plant_and_keep_their_own_keys(tmp_path):
    units = "flow: 0.5 m3/s, type: pelton, jets: 4", "flow: 2 m3/s, count: 2"
    study = study_of(tmp_path, plant(units, [(4, 365)]))
    small, large = study.lots
    assert (small.unit_numbers, large.unit_numbers) == ((1,), (2, 3))
    assert study.largest is large and study.machine is large.machine
    assert small.energy.dispatch is study.energy.dispatch and small.hydrology is study.hydrology
    assert (small.project.machine.jets, large.project.machine.jets) == (4, None)
    assert small.project.design is study.project.design and small.project.design.flow is None
    for copy in (replace(study, energy=None), pickle.loads(pickle.dumps(study))):
        assert all(lot.study is copy for lot in copy.lots)


def test_like_units_are_one_lot():
    study = specgen.calculate(specgen.load(PROJECTS / "fish-pass.yaml"))
    (lot,) = study.all_lots
    assert study.lots == () and lot.project is study.project and lot.findings == study.findings


def test_a_variant_takes_over_the_water_unless_its_flows_differ(tmp_path):
    def project(flow, days):
        text = plant([f"flow: 1 m3/s, {flat(40, 90)}", f"flow: {flow} m3/s, {flat(40, 90)}"], [(5, days)])
        return project_from(tmp_path, text + "sizing: {flows: [2 m3/s]}\n")

    base = calculation.calculate(project(2, 365))
    larger, drier = (calculation.calculate(project(3, days), base=base) for days in (365, 100))
    assert base.sizing and larger.sizing is None
    assert larger.inflow is base.inflow and drier.inflow is not base.inflow
    assert drier.energy.annual_kwh == approx(9.81 * 50 * 4 * 0.9 * 100 * 24)


def test_a_new_unit_keeps_its_clauses_beside_a_larger_one_that_is_refurbished(tmp_path):
    old = "existing: {head: 50 m, flow: 2 m3/s, speed: 600 rpm, parts: {runner: new}}"
    study = study_of(tmp_path, plant([f"flow: 2 m3/s, {old}", "flow: 0.5 m3/s, type: pelton"]))
    assert {"TUR-21", "TUR-60", "GOV-01"} <= {one.identifier for one in requirements_of(study)}
    first, second = (scope_of(lot).positions for lot in study.lots)
    assert first == second and "dismantling" in {one.key for one in first}


def test_all_lots_are_held_to_the_pressure_rise_that_one_of_them_needs(tmp_path):
    units = "type: pelton, flow: 1.6 m3/s", "flow: 0.5 m3/s, speed: 1000 rpm, inertia: 20 kg m2"
    pipe = "waterway: [{kind: pipe, length: 2500 m, diameter: 1.2 m, material: steel}]\n"
    study = study_of(tmp_path, plant(units, more=pipe).replace("50 m,", "150 m,"))
    pelton, francis = (lot.transients.allowed_rise for lot in study.lots)
    assert pelton == francis > 0.25  # A Pelton alone keeps the usual 25 %, since its deflectors act first.
    assert [one.code for one in study.findings].count("high-pressure-rise") == 1
    (reason,) = (one.reason for one in study.assumptions if one.key == "transients.allowed_rise")
    assert str(reason) == "The most that any unit needs"


def test_a_shared_generator_is_rated_for_the_flow_that_fixed_vanes_pass_under_the_highest_head(tmp_path):
    study = study_of(
        tmp_path,
        """
        project: {name: Test}
        site: {headwater: {min: 450 m, normal: 450 m, max: 460.5 m}, tailwater: 400 m}
        design: {flow: 2 m3/s}
        machine: {type: francis, regulated: no, count: 2, generator: {shared: yes}}
        """,
    )
    # 1.21 times the head gives 1.1 times the flow.
    load = 1.21 * 1.1 * study.design.electrical_power_kw / 0.9
    assert study.machine.generator_load_kva == pytest.approx(load)
