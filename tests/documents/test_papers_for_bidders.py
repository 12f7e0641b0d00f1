"""What the request and the specification tell a bidder, and what they keep back."""

import pytest
from support import PROJECTS
from tender_samples import KINDS, papers, papers_of

import specgen

EXAMPLES = ["fish-pass", "drinking-water", "run-of-river", "low-head", "pelton"]
PRIVATE = """
project: {name: Sample, notes: We would pay more for a Zebra}
site: {gross_head: 60 m}
flows: {classes: [{flow: 2 m3/s, days: 365}]}
design: {flow: 2 m3/s}
machine: {type: francis, efficiency: 87.3 %, generator: {efficiency: 94.1 %}}
tender: {currency: EUR, budget: 765432, energy_price: 0.1379, discount_rate: 3.71 %}
"""


@pytest.mark.parametrize("paper", [0, 1], ids=["request", "specification"])
def test_nothing_private_reaches_a_bidder(paper):
    # 1177 kW of water give 1028 kW at the shaft and 967 kW at the terminals.
    private = ("Zebra", "765 432", "0.1379", "3.71", "87.3", "94.1", "82.1", "1 030 kW", "967 kW", "Kaplan")
    text = papers(PRIVATE)[paper].text
    assert "60.00 m" in text
    assert [secret for secret in private if secret in text] == []


def test_no_paper_calls_a_storage_pump_a_turbine():
    for paper in papers(KINDS["storage-pump"]):
        assert "pumping head" in paper.text.lower()
        assert "turbin" not in paper.text.lower()


def test_a_reversible_unit_has_both_design_points():
    for paper in papers(KINDS["pump-turbine"]):
        assert "38.0 m³/s" in paper.text
        assert "30.0 m³/s" in paper.text


def test_a_name_a_head_and_a_flow_are_enough_and_the_rest_is_marked():
    request, specification = papers(KINDS["minimal"])
    assert {"project.location", "site.altitude", "tender.budget_deadline"} <= request.open_keys
    assert {
        "project.owner.name",
        "project.location",
        "site.altitude",
        "site.water_quality",
        "site.access",
        "operation.grid",
        "tender.deadline",
    } <= specification.open_keys
    assert "Thoma" not in specification.text  # it would rest on an altitude that nobody gave


def test_mechanical_mode_asks_for_the_driven_machine_and_not_for_the_grid():
    keys = papers(KINDS["mechanical"])[1].open_keys
    assert "operation.driven_machine" in keys
    assert "operation.grid" not in keys


def test_the_request_leaves_the_maker_free():
    request = papers(KINDS["francis"])[0]
    assert "You are free to propose" in request.text
    assert "rpm" not in request.text
    assert request.document.contents_title is None


@pytest.mark.parametrize("name", EXAMPLES)
def test_an_example_passes_its_checks_and_leaves_no_mark_open(name):
    study = specgen.calculate(specgen.load(PROJECTS / f"{name}.yaml"))
    assert not study.failed
    assert [paper.open_keys for paper in papers_of(study)] == [set(), set()]


def example(name):
    return papers_of(specgen.calculate(specgen.load(PROJECTS / f"{name}.yaml")))


def test_flow_classes_are_not_printed_as_points_of_a_curve_and_no_excitation_is_made_up():
    text = example("screw")[1].text
    assert "Days a year at this flow" in text
    assert "on which it is reached" not in text
    assert "asynchronous" in text
    assert "excitation" not in text


def test_a_refurbishment_rejects_the_new_parts_and_never_the_owners_unit():
    request, specification = example("refurbishment")
    assert "remove them and refit the old ones" in specification.text
    assert "paid for the unit" not in specification.text
    for paper in (request, specification):
        assert "780 mm" in paper.text


def test_unequal_units_have_a_line_each_for_what_they_guarantee():
    text = example("two-units")[1].text
    assert text.count("Maximum output under the specified head") == 2
    assert text.count("Time from the order to delivery") == 1
    assert "The layout assumes a vertical shaft" in text  # five jets
