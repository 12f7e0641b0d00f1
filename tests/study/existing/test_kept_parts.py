"""The specification of a refurbishment buys the parts that the project names, and no others."""

import re

import pytest
from papers import all_text
from support import study_of

from specgen.documents.composing import Composer, requirements_in

MACHINES = {
    "francis": ("28 m", "3 m3/s", "500 rpm", "{kind: pipe, length: 85 m, diameter: 1.2 m}"),
    "pelton": ("300 m", "0.4 m3/s", "1000 rpm", "{kind: pipe, length: 700 m, diameter: 0.5 m}"),
    "kaplan": ("4 m", "6 m3/s", "250 rpm", "{kind: canal, length: 90 m, width: 5 m, depth: 1.5 m}"),
}


def refurbished(folder, kind, parts, more=""):
    head, flow, speed, waterway = MACHINES[kind]
    return study_of(
        folder,
        f"project: {{name: Old}}\nsite: {{gross_head: {head}}}\nwaterway: [{waterway}]\nmachine:\n"
        f"  type: {kind}\n  existing: {{head: {head}, flow: {flow}, speed: {speed}, parts: {{{parts}}}}}\n"
        + more,
    )


def clauses(study):
    paper = Composer(study).outline("specification")
    return {one.identifier for one in requirements_in(paper)}, all_text(paper)


@pytest.mark.parametrize("kind", MACHINES)
def test_a_new_runner_alone_buys_nothing_else(kind, tmp_path):
    found, words = clauses(refurbished(tmp_path, kind, "runner: new"))
    others = {"VAL", "GAT", "PIP", "GOV", "CTL", "ELE", "DRV", "OVH", "LAY"}
    assert {name[:3] for name in found} & others == set()
    assert "The runner shall be of stainless steel" in words
    foreign = "second-hand|collect the|foundation drawings|shear pin|Repairs to the runner|maker of the"
    assert re.findall(foreign, words) == []


@pytest.mark.parametrize(
    ("part", "clause"),
    [
        ("distributor", "TUR-65"),
        ("shaft", "TUR-60"),
        ("casing", "TUR-72"),
        ("draft_tube", "TUR-42"),
        ("governor", "GOV-15"),
        ("valve", "VAL-04"),
        ("pipe", "PIP-01"),
        ("generator", "ELE-01"),
        ("control", "CTL-05"),
    ],
)
def test_a_part_has_its_clauses_when_it_is_new(part, clause, tmp_path):
    new, overhauled = (
        clauses(refurbished(tmp_path, "francis", f"runner: overhaul, {part}: {work}"))[0]
        for work in ("new", "overhaul")
    )
    assert clause in new - overhauled


def test_a_clause_on_a_kept_part_is_printed_if_the_project_asks_for_it(tmp_path):
    keys = "tender: {mandatory: [TUR-65], equipment: {bearing_life: 50000 h}}"
    assert {"TUR-65", "TUR-60"} <= clauses(refurbished(tmp_path, "francis", "runner: new", keys))[0]
