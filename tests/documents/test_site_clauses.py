"""What bidders are told to assume, and the clauses that only some sites have."""

import pytest
from support import project_from, study_of
from tender_samples import KINDS, PENSTOCK, papers, papers_of, plant

import specgen
from specgen.core.errors import InputError
from specgen.project.models.surroundings import denies_sediment, names_hard_minerals
from specgen.publishing.summary import summary
from specgen.tender.open_facts import assumed_facts, open_facts


def francis(site="", more="", machine=""):
    return plant("60 m", "2 m3/s", f"type: francis, {machine}", site=site, more=PENSTOCK + more)


def two_units(site="", equipment="", electrical="", tender=""):
    electrical = f"transformer: yes, switchgear: yes, grid_voltage: 20 kV, {electrical}"
    keys = f"tender: {{equipment: {{electrical: {{{electrical}}}, {equipment}}}, {tender}}}"
    return francis(site, keys, "count: 2")


def test_a_missing_fact_is_listed_and_assumed_but_not_open(tmp_path):
    study = study_of(tmp_path, two_units())
    paper, keys = papers_of(study)[1], {fact.key for fact in assumed_facts(study)}
    assert {key.rpartition(".")[2] for key in keys} == {
        *("drawings", "length", "branches", "sensor_cable", "grid_rules", "short_circuit_current"),
        *("transformer_type", "vector_group", "common_control", "delivery", "commissioning"),
        *("insurance", "law", "court"),
    }
    assert not keys & paper.open_keys
    assert "16 kA" in paper.clauses["ELE-44"]
    assert "Dyn11" in paper.clauses["ELE-42"]
    assert "no more than this specification" in paper.clauses["SIT-03"]
    assert "drawings" not in paper.clauses["GEN-03"]
    assert "the Owner provides and lays the cable" in paper.text
    assert "adjusted by the proven difference" in paper.text
    assert "tender.equipment.electrical.vector_group" in summary(study)


def test_a_project_that_gives_every_fact_assumes_nothing(tmp_path):
    text = two_units(
        "drawings: Plan 101-B",
        "connecting_pipe: {length: 4 m, branches: DN 700}, common_control: yes, "
        "regulation: {sensor_cable: supplier, cable_length: 950 m}",
        "grid_rules: Code 7, short_circuit_current: 12500 A, transformer_type: Dry, vector_group: Dyn5",
        "delivery: 10 months, commissioning: 8 weeks, law: Swiss law, "
        "conditions: {court: Exampleton, insurance: 1000000}",
    )
    study = study_of(tmp_path, text)
    paper = papers_of(study)[1]
    assert assumed_facts(study) == []
    assert "Bidder assumes" not in paper.text
    given = ("Plan 101-B", "DN 700", "950 m", "Code 7", "12.5 kA", "“Dry”", "Dyn5", "Exampleton")
    assert [words for words in (*given, "Common control and station") if words not in paper.text] == []


def test_no_current_is_assumed_against_the_words_on_the_grid():
    paper = papers(two_units() + "\noperation: {grid: The short-circuit current is 8 kA}")[1]
    assert "16 kA" not in paper.text
    assert "short-circuit current of section" in paper.clauses["ELE-44"]


def test_the_build_lists_what_is_assumed(tmp_path):
    project = project_from(tmp_path, KINDS["francis"])
    built = specgen.build(project, tmp_path / "out", documents=["specification"], formats=["docx"])
    assert "tender.law" in {fault.key for fault in built.assumed} - {fault.key for fault in built.open_marks}


def test_a_cable_of_unknown_length_follows_the_waterway():
    paper = papers(francis(more="tender: {equipment: {regulation: {sensor_cable: supplier}}}"))[1]
    assert "level sensor is 170 m long" in paper.text  # 120 m of pipe, and 50 m


def test_bidders_read_the_wording_of_the_bonds_that_are_asked_for():
    text = papers(francis(more="tender: {warranty_bond: 0 %}"))[1].text
    assert "We, the guarantor" in text
    assert "which obligation under the contract" in text
    assert "which defect" not in text
    short = papers(francis(more="tender: {profile: short}"))[1]
    assert "sec:bonds" not in short.chapters
    assert "ten working days" in short.clauses["DEL-08"]


@pytest.mark.parametrize(
    ("words", "is_denied", "is_hard"),
    [
        *((words, True, False) for words in ("none", "None.", "no", "keine", "Aucun", "0 g/l", "n/a", "-")),
        ("No sediment; the water comes from a spring", True, False),
        ("None, except in floods", False, False),
        ("None in winter, 2 g/l in summer", False, False),
        ("0.5 g/l", False, False),
        ("0,2 g/l de limon, sans quartz", False, False),
        ("No data", False, False),
        ("Clay, no quartz or feldspar", False, False),
        ("Non-abrasive silt", False, False),
        ("1.5 g/l, 60 % quartz", False, True),
        ("Gletscherschliff", False, True),
    ],
)
def test_the_words_on_sediment_are_read_as_meant(words, is_denied, is_hard):
    assert (denies_sediment(words), names_hard_minerals(words)) == (is_denied, is_hard)


def test_no_sediment_changes_neither_the_jets_nor_a_clause():
    clean, denied = (
        papers(plant("285 m", "560 l/s", "type: pelton", site=s)) for s in ("", "sediment: none")
    )
    assert denied[1].clauses == clean[1].clauses
    assert "IEC 62364" not in denied[1].text


def test_quartz_bars_bronze_and_a_high_head_needs_a_coating():
    high = papers(plant("300 m", "400 l/s", "type: pelton", site="sediment: 60 % quartz"))[1].clauses
    low = papers(francis("sediment: 60 % quartz"))[1].clauses
    assert "Bronze is not admitted" in high["TUR-70"]
    assert "bronze" not in high["TUR-71"]
    assert "coating on the surfaces of the runner" in high["TUR-75"]
    assert "coating" not in low["TUR-75"]
    assert "before the acceptance test" in low["SIT-08"]
    assert "SIT-08" not in papers(francis("sediment: 1 % quartz, hard_sediment: no"))[1].clauses


@pytest.mark.parametrize(
    ("site", "more", "added", "printed", "left_open"),
    [
        ("fish: No gap above 2 mm", "", "SIT-10 SIT-11", "No gap above 2 mm", ""),
        ("earthquake: {acceleration: 0.2 g}", "", "SIT-12 SIT-13", "acceleration of 1.96", "code"),
        (
            "",
            "operation: {weak_grid: {voltage: 15 %, outages: 0}}",
            "SIT-14 SIT-15 SIT-16",
            "±15 %",
            "frequency",
        ),
        ("", "tender: {lender: {name: A Bank, audit: 7 years}}", "LEN-01 LEN-05", "7 years", "rules"),
    ],
)
def test_a_site_adds_its_clauses_and_invents_no_figure(tmp_path, site, more, added, printed, left_open):
    study, plain = study_of(tmp_path, francis(site, more)), papers(francis())[1]
    paper = papers_of(study)[1]
    assert paper.clauses.keys() - plain.clauses.keys() == set(added.split())
    assert printed in paper.text
    assert {key.rpartition(".")[2] for key in paper.open_keys - plain.open_keys} == set(left_open.split())
    assert paper.open_keys <= {fact.key for fact in open_facts(study)}


@pytest.mark.parametrize(
    ("site", "more", "words"),
    [
        ("sediment: none, hard_sediment: yes", "", "contradicts sediment"),
        ("", "operation: {mode: island, weak_grid: {voltage: 9 %}}", "is for a plant on a grid"),
        ("", "tender: {conditions: {court: Here, arbitration: There}}", "keep one of the two"),
    ],
)
def test_keys_that_contradict_each_other_are_refused(tmp_path, site, more, words):
    with pytest.raises(InputError, match=words):
        project_from(tmp_path, francis(site, more))
