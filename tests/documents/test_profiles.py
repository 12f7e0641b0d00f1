"""The specification is in proportion to the plant."""

import pytest
from papers import texts
from support import PROJECTS, study_of
from tender_samples import KINDS, Paper, papers, papers_of, plant

import specgen
from specgen.documents.composing import Composer
from specgen.documents.tree import Heading
from specgen.tender.terms.positions import scope_of

PUMP = KINDS["pump-as-turbine"]


def composed(folder, text):
    composer = Composer(study_of(folder, text))
    return Paper(composer.outline("specification")), [str(notice) for notice in composer.notices]


@pytest.mark.parametrize(
    ("head", "flow", "machine", "more", "profile"),
    [
        # The power of the water is 9.81 · Q · H: 98, 157, 235, 470, 11 800 and 23 500 kW.
        ("200 m", "50 l/s", "type: pelton", "", "short"),
        ("200 m", "80 l/s", "type: pelton", "", "standard"),
        ("60 m", "400 l/s", "type: pump-as-turbine", "", "short"),
        ("60 m", "800 l/s", "type: pump-as-turbine, count: 2", "", "standard"),
        ("120 m", "10 m3/s", "type: francis", "", "standard"),
        ("120 m", "20 m3/s", "type: francis", "", "full"),
        ("200 m", "50 l/s", "type: pelton", "tender: {profile: full}", "full"),
    ],
)
def test_the_profile_follows_size_and_kind_unless_it_is_given(tmp_path, head, flow, machine, more, profile):
    assert scope_of(study_of(tmp_path, plant(head, flow, machine, more=more))).profile.value == profile


@pytest.mark.parametrize("name", ["hautepierre", "drinking-water", "low-head", "screw"])
def test_a_short_example_has_at_most_90_requirements(name):
    paper = papers_of(specgen.calculate(specgen.load(PROJECTS / f"{name}.yaml")))[1]
    assert len(paper.requirements) <= 90
    assert len(paper.text.split()) < 6100  # 13 pages of about 470 words


@pytest.mark.parametrize("kind", ["pelton", "three-types", "island-pump", "pump-turbine", "three-units"])
def test_any_kind_can_have_the_short_profile(kind):
    assert len(papers(KINDS[kind] + "tender: {profile: short}")[1].requirements) <= 90


# The points of PACER 4.3, each with words that answer it.
PACER = {
    1: "Location; access",
    2: "Gross head; Net head; Design flow",
    3: "Altitude; Cross-section; Wall; Chainage; lowest tailwater",
    4: "Allowed pressure rise; a normal start and a normal stop; with closure; without closure",
    5: "Inlet valve; Connecting pipe; Generator; Limits of supply",
    6: "stored energy; coated; a drawing of the valve",
    7: "wall thickness; flanges",
    8: "runaway speed under a gross head; Closing time; 2 mm/s; critical speed; vortex; Cavitation shall; "
    "test pressure; direct drive; runner shall be of; sensors; Gauges; outline drawing; life of the bearings",
    9: "guarantee the efficiency; guarantee the discharge; pitting; corrosion protection; damages; reject",
    10: "acceptance test; IEC 62006; pressure tap",
    11: "shall deliver to the site within; instalments; secure each payment",
}


@pytest.mark.parametrize("point", PACER)
def test_the_short_profile_covers_what_pacer_asks(point):
    text = papers(PUMP)[1].text
    assert [words for words in PACER[point].split("; ") if words not in text] == []


def test_a_catalogue_pump_gets_a_test_and_securities_in_proportion():
    paper = papers(PUMP)[1]
    assert "class A" in paper.text
    assert paper.clauses.keys() & {"DEL-08", "DEL-09", "DEL-42"} == {"DEL-08"}
    assert [words for words in ("fatigue", "EN 10204") if words in paper.text] == []


def test_a_large_unit_gets_its_materials_model_test_and_documents():
    large, usual = papers(KINDS["pump-turbine"])[1], papers(KINDS["francis"])[1]
    further = {"TUR-09", "TUR-86", "TUR-87", "QUA-41", "DOC-42", "CTL-42"}
    assert further <= large.clauses.keys()
    assert not further & usual.clauses.keys()
    assert "No part under pressure shall be of cast iron" in large.clauses["TUR-72"]
    assert "hand pump" not in large.text
    assert "Equipment for starting as a pump" in large.text
    assert "Another drive" not in large.text


@pytest.mark.parametrize(
    ("keys", "printed", "notice"),
    [
        ("tender: {mandatory: [TUR-14]}", True, "the short profile leaves out TUR-14; it is printed"),
        ("documents: {clauses: {reword: {TUR-14: It shall hum.}}}", True, "leaves out TUR-14; it is printed"),
        (
            "documents: {clauses: {add: [{id: OWN-01, after: TUR-14, text: It shall hum.}]}}",
            True,
            "leaves out TUR-14; it is printed",
        ),
        ("documents: {clauses: {strike: [TUR-14]}}", False, "the short profile leaves out TUR-14 already"),
    ],
)
def test_an_identifier_that_is_left_out_may_be_named_with_a_notice(tmp_path, keys, printed, notice):
    paper, [told] = composed(tmp_path, PUMP + keys)
    assert ("TUR-14" in paper.clauses) is printed
    assert notice in told
    assert "project.yaml:6" in told


def test_a_key_brings_back_the_requirement_that_prints_it(tmp_path):
    paper, notices = composed(tmp_path, PUMP + "tender: {equipment: {bearing_life: 60000 h}}")
    assert "60 000 h" in paper.clauses["TUR-60"]
    assert notices == []


def test_a_clause_is_added_to_the_section_with_that_printed_number(tmp_path):
    headings = (block for block in papers(PUMP)[1].document.blocks if isinstance(block, Heading))
    number = next(one.number for one in headings if one.anchor == "sec:generator")
    own = f"documents: {{clauses: {{add: [{{id: OWN-01, section: '{number}', text: It shall hum.}}]}}}}"
    identifiers = list(composed(tmp_path, PUMP + own)[0].clauses)
    assert identifiers[identifiers.index("OWN-01") - 1].startswith("ELE-")


def test_a_subsection_that_the_short_profile_does_not_print_still_takes_a_clause(tmp_path):
    own = "documents: {clauses: {add: [{id: OWN-01, section: warranty, text: It shall hum.}]}}"
    identifiers = list(composed(tmp_path, PUMP + own)[0].clauses)
    assert identifiers[identifiers.index("OWN-01") - 1] == "DEL-10"


def test_the_design_note_leads_with_the_result_and_has_the_defaults_in_its_first_annex(tmp_path):
    note = Composer(study_of(tmp_path, PUMP)).outline("design-note")
    assert texts(note)[1].startswith("The plant gives")
    annex = next(block for block in note.blocks if isinstance(block, Heading) and block.number == "A")
    assert annex.anchor == "sec:tender-defaults"
    assert "has the profile “short”" in Paper(note).text
