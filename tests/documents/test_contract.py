"""The conditions of contract, the instructions to bidders, and what a maker needs to price."""

import json

import pytest
from matplotlib.patches import Circle
from support import project_from, study_of
from tender_samples import KINDS, PENSTOCK, papers, plant

import specgen
from specgen.documents.charts import single_line
from specgen.documents.charts.canvas import Canvas
from specgen.documents.composing import Composer, open_marks
from specgen.documents.languages import formatter_for
from specgen.tender.open_facts import open_facts
from specgen.tender.terms.positions import scope_of
from specgen.tender.terms.terms import terms_of


def francis(tender="", machine="", flow="2 m3/s"):
    more = f"{PENSTOCK}tender: {{currency: EUR, {tender}}}\n"
    return plant("60 m", flow, f"type: francis, {machine}", more=more)


def specification(tender="", machine=""):
    return papers(francis(tender, machine))[1]


def warnings(folder, text):
    return {one.code for one in study_of(folder, text).findings if one.severity == "warning"}


@pytest.mark.parametrize(
    ("key", "identifier", "printed"),
    [
        ("liability_cap: 150 %", "CON-02", "150 % of the contract price"),
        ("change_quote: 10 days", "CON-04", "10 days"),
        ("suspension: 4 months", "CON-05", "4 months"),
        ("cure: 45 days", "CON-06", "45 days"),
        ("longest_delay: 12 weeks", "CON-06", "12 weeks late"),
        ("cancellation_fee: 8 %", "CON-07", "8 %"),
        ("force_majeure: 9 months", "CON-08", "9 months"),
        ("confidentiality: 3 years", "CON-09", "3 years"),
        ("negotiation: 60 days", "CON-11", "60 days"),
        ("approval: 2 weeks", "DOC-41", "2 weeks"),
        ("insurance: 5000000", "DEL-06", "EUR 5 000 000"),
        ("price_hold: 3 months", "DEL-07", "3 months"),
        ("late_interest: 4 %", "DEL-41", "4 % a year"),
        ("performance_bond: 15 %", "DEL-42", "15 %"),
        ("sales_convention: yes", "DEL-43", "Goods applies"),
    ],
)
def test_a_figure_of_the_conditions_is_a_key(key, identifier, printed):
    assert printed in specification(f"conditions: {{{key}}}").clauses[identifier]


def test_the_conditions_have_the_usual_balance_unless_the_project_changes_it():
    usual = specification()
    assert "once it has paid or secured" in usual.clauses["CON-01"]
    assert "including repayments" in usual.clauses["CON-02"]
    assert "completion, up to 20 %" in usual.text
    assert "20 weeks late" in usual.clauses["DEL-42"]  # the cap of 10 %, at 0.5 % a week
    own = specification("conditions: {retention_of_title: no, liability_cap: 50 %, completion_cap: 30 %}")
    assert "on its delivery" in own.clauses["CON-01"]
    assert "always due in full" in own.clauses["CON-02"]
    assert "completion, up to 30 %" in own.text


def test_the_owner_may_terminate_when_delay_costs_nothing_more():
    # 8 % at 1 % a week.
    assert "8 weeks late" in specification("damages: {delay: 1 %, delay_cap: 8 %}").clauses["CON-06"]


def test_standard_conditions_leave_only_the_particular_ones():
    paper = specification("conditions: {standard: Example Terms 2020, liability_cap: 50 %}")
    assert [name for name in paper.clauses if name.startswith("CON-")] == ["CON-02"]
    assert "particular conditions" in paper.clauses["DEL-44"]
    assert "Example Terms 2020" in paper.text


def test_erection_takes_nothing_from_the_warranty():
    # 24 of warranty, 14 of erection and 6 of delay by the owner.
    assert "at the latest 44 months after delivery" in specification("commissioning: 14 months").text


def test_a_penalty_is_never_called_damages():
    paper = specification("damages: {kind: penalty}, value_per_point: 1000")
    assert all("a penalty of" in paper.clauses[name] for name in ("GUA-12", "GUA-13", "DEL-04"))
    assert "damages" not in paper.text.lower()


def test_milestones_are_a_free_list(tmp_path):
    own = "{due: order, share: 20 %}, {due: When the runner is cast, share: 25 %}"
    text = francis(f"milestones: [{own}, {{due: delivery, share: 45 %}}, {{due: acceptance, share: 10 %}}]")
    assert "When the runner is cast 25 %" in papers(text)[1].text
    contract = terms_of(study_of(tmp_path, text)).contract
    assert (contract.advance, contract.retention) == pytest.approx((0.45, 0.1))


@pytest.mark.parametrize(("delivery", "paid_between"), [("10 months", False), ("30 months", True)])
def test_a_long_manufacture_is_paid_as_it_goes(delivery, paid_between):
    assert ("On completion of the works tests" in specification(f"delivery: {delivery}").text) is paid_between


@pytest.mark.parametrize(
    ("tender", "words"),
    [
        ("milestones: [{due: order, share: 90 %}]", "add up to 90 %"),
        (
            "milestones: [{due: order, share: 100 %}], payments: {order: 40 %, delivery: 20 %}",
            "keep one of the two",
        ),
        ("deadline: 2027-05-07 12:00, opening: 2027-05-07 11:00", "before the deadline"),
        ("variants: {types: [auto]}", "name each type"),
    ],
)
def test_impossible_terms_are_refused(tmp_path, tender, words):
    with pytest.raises(specgen.InputError, match=rf"project.yaml:6: .*{words}"):
        project_from(tmp_path, francis(tender))


@pytest.mark.parametrize(
    ("tender", "code"),
    [
        ("conditions: {liability_cap: 15 %}", "liability-cap"),
        ("conditions: {performance_bond: 0 %}, damages: {cap: 15 %}", "unsecured-damages"),
        ("conditions: {advance_guarantee: no}", "unsecured-advance"),
        ("commissioning: 14 months, warranty_from_delivery: 30 months", "warranty-cut"),
        ("warranty: 12 months, acceptance: {deadline: 18 months}", "test-after-warranty"),
        ("conditions: {longest_delay: 30 weeks}", "free-delay"),
        ("delivery: 10 weeks", "no-time-to-build"),
        ("deadline: 2027-05-07, site_visit: 2027-05-03", "visit-after-questions"),
        ("incoterm: FCA", "incoterm"),
    ],
)
def test_terms_that_defeat_each_other_get_a_warning(tmp_path, tender, code):
    assert warnings(tmp_path, francis(tender)) - warnings(tmp_path, francis()) == {code}


@pytest.mark.parametrize(("price", "is_open"), [("", True), ("pumping_price: 0.04", False)])
def test_the_price_of_pumping_is_an_open_fact(tmp_path, price, is_open):
    text = KINDS["pump-turbine"] + f"tender: {{energy_price: 0.07, full_load_hours: 1800 h, {price}}}"
    assert ("tender.pumping_price" in {fact.key for fact in open_facts(study_of(tmp_path, text))}) is is_open
    assert ("To be completed: Price of the energy for pumping" in papers(text)[1].text) is is_open


WEIR = """
project: {name: Weir}
site: {headwater: 84.8 m, tailwater: 82 m, flood_level: 85.6 m, %s}
design: {flow: 4 m3/s}
machine: {layout: flume}
tender: {profile: standard}
"""


def test_a_flood_above_the_headwater_fails_a_check_until_its_headwater_is_given(tmp_path):
    assert study_of(tmp_path, WEIR % "").failed
    assert not study_of(tmp_path, WEIR % "flood_headwater: 86.1 m").failed
    with pytest.raises(specgen.InputError, match=r"below the tailwater in a flood; write 85\.6 m"):
        study_of(tmp_path, WEIR % "flood_headwater: 85 m")


@pytest.mark.parametrize(("keys", "level"), [("", "85.60"), ("flood_headwater: 86.1 m", "86.10")])
def test_the_gate_is_rated_for_the_flood(keys, level):
    text = papers(WEIR % keys)[1].text
    assert f"rated for the headwater in a flood, {level}" in text
    assert f"withstand a headwater level of {level}" in text


def test_the_instructions_give_hours_thresholds_and_security():
    paper = specification(
        "deadline: 2027-05-07 12:00, opening: 2027-05-07 14:00, bid_security: 20000, "
        "qualification: {turnover: 3000000, reference_size: 70 %}"
    )
    assert "Opening of the bids 7 May 2027 at 14:00" in paper.text
    assert "midnight" not in paper.text
    assert "Minimum annual turnover EUR 3 000 000" in paper.text
    assert "70 %" in paper.clauses["INS-04"]
    assert "EUR 20 000" in paper.clauses["INS-42"]


def test_a_variant_that_is_allowed_is_not_excluded():
    text = specification("variants: {types: [crossflow], counts: [2]}").text
    assert "may offer a crossflow turbine" in text
    assert "the number of units may be 2" in text
    assert "neither asked for nor allowed as a variant" in text
    assert "not in the type of machine" in specification().text
    ternary = KINDS["pump-turbine"].replace("type: pump-turbine", "type: pump-turbine, ternary: admit")
    assert "not in the type of machine" not in papers(ternary)[1].text


PRICED = """
project: {name: Sample}
site: {headwater: 400 m, tailwater: 100 m}
waterway:
  - {kind: pipe, name: Upper, length: 500 m, diameter: 0.6 m, thickness: 8 mm, material: steel,
     strickler: 90, rated_pressure: PN 25, start_level: 396 m, end_level: 280 m}
  - {kind: pipe, name: Lower, length: 300 m, diameter: 0.6 m, thickness: 12 mm, strickler: 90}
flows:
  duration_curve: [{days: 30, flow: 1 m3/s}, {days: 365, flow: 0.15 m3/s}]
  residual: 50 l/s
design: {flow: 400 l/s}
machine: {type: pelton, efficiency: 88 %, generator: {efficiency: 96 %}}
"""


def test_a_maker_gets_output_profile_and_duration_curve_on_paper_and_as_data(tmp_path):
    # 9.81 · 0.4 m³/s · about 295 m · 0.88 · 0.96 = 980 kW.
    request, paper = papers(PRICED)
    assert "about 980 kW" in request.text
    assert "about 980 kW" in paper.text
    assert "Upper 0–500 m 396.00 m 280.00 m 25.0 bar" in paper.text
    assert "30 950 l/s 365 100 l/s" in paper.text
    specgen.build(
        project_from(tmp_path, PRICED), tmp_path / "out", documents=["specification"], formats=["docx"]
    )
    data = json.loads((tmp_path / "out/specification.json").read_text("utf-8"))
    assert data["approximate_unit_power_kw"] == 980
    wanted = {"end_m": 500, "end_level_m": 280, "thickness_m": 0.008, "rated_pressure_bar": 25}
    assert {key: data["pipes"][0][key] for key in wanted} == pytest.approx(wanted)
    assert [(row["days"], round(row["flow_m3s"], 3)) for row in data["duration_curve"]] == [
        (30, 0.95),
        (365, 0.1),
    ]


def test_several_units_are_not_spoken_of_as_one():
    request, paper = papers(KINDS["three-units"])
    assert "3 units, each with a Francis turbine" in request.text
    assert "The plant runs in parallel" in paper.text
    assert "The plant has 3 units" in paper.text


@pytest.mark.parametrize(
    ("kind", "wanted", "unwanted"),
    [
        ("pump-as-turbine", "51N 81R 32", "46 87 25 40"),
        ("francis", "81R 46 25 40", "87 21"),
        ("pump-turbine", "87 64S 40 37 78", "87T"),
        ("island", "81", "81R 32 25"),
    ],
)
def test_the_protection_follows_the_size_and_the_grid(tmp_path, kind, wanted, unwanted):
    numbers = {one.number for one in terms_of(study_of(tmp_path, KINDS[kind])).protection}
    assert set(wanted.split()) <= numbers
    assert not set(unwanted.split()) & numbers


def test_the_range_of_reactive_power():
    # tan(acos 0.8) = 0.75, and tan(acos 0.95) = 0.329.
    clause = specification(machine="generator: {type: synchronous, power_factor: 0.8}").clauses["ELE-07"]
    assert "0.8 overexcited to 0.95 underexcited" in clause
    assert "from 0.8 overexcited to 0.95 underexcited" in clause


@pytest.mark.parametrize(("key", "quantity"), [("", 1), ("unit_transformers: yes", 2)])
def test_transformer_and_switchgear_are_optional_parts(tmp_path, key, quantity):
    electrical = f"equipment: {{electrical: {{transformer: yes, switchgear: option, {key}}}}}"
    study = study_of(tmp_path, francis(electrical, "count: 2"))
    items = {one.key: (one.quantity, one.optional) for one in scope_of(study).positions}
    assert (items["transformer"], items["option-switchgear"]) == ((quantity, False), (None, True))
    voltage = "tender.equipment.electrical.grid_voltage"
    assert voltage in {mark.key for mark in open_marks(Composer(study).outline("specification"))}
    assert voltage in {fact.key for fact in open_facts(study)}
    assert not {"ELE-42", "ELE-44"} & specification().clauses.keys()


@pytest.mark.parametrize(("key", "transformers"), [("", 1), ("unit_transformers: yes", 2)])
def test_the_single_line_diagram_has_the_transformers_of_the_project(tmp_path, key, transformers):
    study = study_of(tmp_path, francis(f"equipment: {{electrical: {{{key}}}}}", "count: 2"))
    canvas = Canvas(formatter_for(study.project), "#1F4E79", for_bidders=True)
    single_line.draw(canvas, study)
    [axes] = canvas.figure.axes
    # A unit has a circle for its generator and one for its current transformer; a transformer has two.
    assert sum(isinstance(one, Circle) for one in axes.patches) == 2 * 2 + 2 * transformers
    assert {"G1", "G2"} <= {one.get_text() for one in axes.texts}
