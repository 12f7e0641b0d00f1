"""Clauses that speak of the same thing agree with each other, and with the bid form."""

import re

import pytest
from support import PROJECTS
from tender_samples import papers_of

import specgen


def example(name):
    study = specgen.calculate(specgen.load(PROJECTS / f"{name}.yaml"))
    return study, papers_of(study)[1]


@pytest.fixture(scope="module")
def storage():
    return example("pumped-storage")


def test_the_times_that_a_clause_binds_are_guaranteed_in_the_form(storage):
    study, paper = storage
    assert "in the times stated in the bid" in paper.clauses["PMP-10"]
    times = [item for item in study.tender.schedule if re.search("_to_(generating|pumping)", item.key)]
    assert [item.guaranteed for item in times] == [True] * 4


def test_the_voltage_of_the_clause_stands_in_the_form_and_decides_the_vector_group(storage):
    study, paper = storage
    required = next(item.required for item in study.tender.schedule if item.key == "generator_voltage")
    assert str(required).split() == ["13.8", "kV", "(13", "800", "V)"]  # The cell takes volts.
    assert "YNd11" in paper.clauses["ELE-42"] and "Dyn11" not in paper.clauses["ELE-42"]


def test_the_common_control_is_priced_in_one_place(storage):
    paper = storage[1]
    assert "in the price of the units' controls" in paper.text
    assert "price" not in paper.clauses["GOV-12"]


def test_runaway_is_guaranteed_under_the_head_for_which_the_unit_is_built(storage):
    for name in ("TUR-10", "GUA-05"):
        assert "gross head of 311.0 m" in storage[1].clauses[name]  # 908 m less 597 m


def test_the_list_of_exclusions_has_every_ground(storage):
    grounds = storage[1].text.partition("A bid is excluded if")[2].partition("Other gaps")[0]
    assert all(words in grounds for words in ("bid security", "qualification", "pumping flow"))


def test_the_supply_ends_behind_a_draft_tube_that_it_includes():
    text = example("drinking-water")[1].text
    assert "includes a conical draft tube" in text
    assert "The flange at which the draft tube joins" in text


def test_a_figure_that_is_required_or_evaluated_is_not_called_informative(storage):
    status = {item.key: str(item.status) for item in storage[0].tender.schedule}
    assert {status[key] for key in ("count", "generator_rating", "generator_voltage", "pipe_rate")} == {
        "binding"
    }
    assert (status["max_flow"], status["runaway_flow"]) == ("guaranteed", "informative")


def test_units_on_one_busbar_have_one_voltage(storage):
    assert "the same rated voltage" in example("two-units")[1].clauses["ELE-02"]
    assert "busbar" not in storage[1].clauses["ELE-02"]  # Each unit has its own transformer.


def test_only_a_synchronous_generator_is_rated_at_a_power_factor(storage):
    clauses = example("drinking-water")[1].clauses
    assert "power factor" in clauses["ELE-09"] and "power factor" not in clauses["ELE-03"]
    assert "power factor" in storage[1].clauses["ELE-03"]


def test_an_isolated_grid_needs_no_connection_and_no_metering():
    text = example("village")[1].text
    assert "the isolated grid beyond these limits" in text
    assert "connection to the grid" not in text and "metering" not in text
