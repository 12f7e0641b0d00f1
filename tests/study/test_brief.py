"""A brief study and the merged surplus must give what the full calculation gives."""

import json
import random

import pytest
from support import PROJECTS, study_of

import specgen
from specgen.cli.main import main
from specgen.publishing.summary import summary
from specgen.study.energy.dispatch import dispatch
from specgen.study.energy.results import annual_energy, delivered

EXAMPLES = sorted(PROJECTS.glob("*.yaml"))


@pytest.mark.parametrize("seed", range(24))
def test_merging_the_surplus_keeps_the_energy_of_each_entry(tmp_path, seed):
    draw = random.Random(seed)
    flows = [round(draw.uniform(0, 6), 2) for _ in range(9)] + [2]
    stored, kind = draw.random() < 0.3, draw.choice(["francis", "crossflow", "pump-as-turbine"])
    rows = [f"{{volume: {86400 * flow:.0f} m3" if stored else f"{{flow: {flow} m3/s" for flow in flows]
    table = "[{flow: 0 m3/s, level: 0 m}, {flow: 6 m3/s, level: 3 m}]"
    study = study_of(
        tmp_path,
        f"""
        project: {{name: T}}
        site: {{headwater: 60 m, tailwater: {draw.choice(["0 m", "0 m", table])}}}
        waterway: [{{kind: pipe, length: 200 m, diameter: 1 m, strickler: 90}}]
        design: {{flow: 2 m3/s}}
        machine: {{type: {kind}, count: {draw.randint(1, 3)}}}
        operation: {{{draw.choice(["", "", "flood_shutdown: 4 m3/s"])}}}
        flows:
          residual: {draw.choice([0, 300])} l/s
          {"daily_volumes" if stored else "classes"}: [{", ".join(row + ", days: 30}" for row in rows)}]
        """,
    )
    entry_by_entry = delivered(study.plant, dispatch(study.plant, study.inflow).energy)
    assert annual_energy(study.plant, study.inflow) == pytest.approx(entry_by_entry, rel=1e-12)


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_a_brief_study_differs_only_by_the_sizes_that_have_no_costs(path):
    project = specgen.load(path)
    brief, full = specgen.calculate(project, brief=True), specgen.calculate(project)
    assert summary(brief) == summary(full)
    left_out = {} if project.sizing.costs else {"sizing": None}
    assert brief.to_dict() | left_out == full.to_dict() | left_out


def test_json_has_the_whole_sweep_even_without_costs(tmp_path, capsys):
    study = study_of(
        tmp_path,
        """
        project: {name: T}
        site: {gross_head: 50 m}
        design: {flow: 2 m3/s}
        flows: {classes: [{flow: 3 m3/s, days: 100}, {flow: 1 m3/s, days: 200}]}
        sizing: {flows: [1 m3/s, 3 m3/s], types: [francis], counts: [1, 2]}
        machine: {type: francis}
        """,
    )
    assert specgen.calculate(study.project, brief=True).sizing.variants == (study.sizing.own,)
    main(["calc", str(tmp_path / "project.yaml"), "--json"])
    # Three flows, each with one unit, two alike, and two of a third and two thirds.
    assert len(json.loads(capsys.readouterr().out)["sizing"]["variants"]) == 3 * 3
