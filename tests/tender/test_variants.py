"""The user's variants, the first price, and a design that goes on from an offer."""

import io
import json
import shutil

import openpyxl
import pytest
from papers import all_text
from support import CASES, project_from, study_of

import specgen
from specgen.documents.composing import Composer
from specgen.project.papers import is_for_bidders
from specgen.publishing.archive import attachments
from specgen.publishing.builder import Builder
from specgen.publishing.in_process import InProcess
from specgen.publishing.options import BuildOptions
from specgen.publishing.summary import summary
from specgen.tender.bid import Bid
from specgen.tender.issued.record import record_of
from specgen.tender.offered import study_offer
from specgen.writers.style import house_style

PLANT = """project: {name: Sample plant}
site: {gross_head: 50 m, altitude: 500 m}
waterway: [{kind: pipe, length: 300 m, diameter: 1 m, friction_factor: 0.015}]
flows: {classes: [{flow: 2.0 m3/s, days: 365}]}
design: {flow: 2.0 m3/s}
tender: {currency: CHF, energy_price: 0.1, years: 20, discount_rate: 4 %}
"""
LOSS = 0.015 * 300 * (2 / 0.785398) ** 2 / 19.62
OFFER = """bidder: Quillwort Turbines
model: QW-77
turbine: francis
price: 654321
speed: 750 rpm
runner_diameter: 617 mm
max_flow: 1.973 m3/s
min_flow: 0.713 m3/s
max_suction_head: -0.37 m
runaway_speed: 1437 rpm
runaway_flow: 1.317 m3/s
inertia: 337 kg m2
closing_time: 13.7 s
generator_power: 1073 kVA
overall_efficiency: [{flow: 100 %, value: 87.3 %}, {flow: 60 %, value: 83.7 %}]
"""


def with_variants(folder, *sets, more=""):
    rows = "".join(f"  - name: v{at}\n    set: {keys}\n" for at, keys in enumerate(sets, 1))
    return study_of(folder, f"{PLANT}{more}variants:\n{rows}")


def adopted(folder, keys="", offer=OFFER, plant=PLANT):
    (folder / "quill.yaml").write_text(offer)
    return study_of(folder, f"{plant}machine: {{offer: quill.yaml, {keys}}}\n")


def built(study, *papers):
    options = BuildOptions.of(papers, ("docx",), None, None)
    return Builder(options, InProcess(), lambda _stage: None).run(study.project).files


def test_a_variant_gives_what_the_changed_file_gives(tmp_path):
    (variant,) = with_variants(tmp_path, "{machine: {count: 2}, design.power: 700 kW}").variants
    other = study_of(
        tmp_path, PLANT.replace("flow: 2.0 m3/s}\nt", "power: 700 kW}\nt") + "machine: {count: 2}"
    )
    assert (variant.count, variant.power_kw) == (2, pytest.approx(700))
    assert variant.annual_kwh == other.energy.annual_kwh
    assert variant.design_pressure_bar == other.transients.design_pressure_bar


def test_items_are_added_replaced_and_removed(tmp_path):
    pipe = "{kind: pipe, length: 600 m, diameter: 1 m, friction_factor: 0.015}"
    sets = f"{{waterway.2: {pipe}}}", f"{{waterway.1: {pipe}}}", f"{{waterway.1: , waterway.2: {pipe}}}"
    losses = [one.head_loss_m for one in with_variants(tmp_path, *sets).variants]
    assert losses == pytest.approx([3 * LOSS, 2 * LOSS, 2 * LOSS], rel=1e-4)


def test_the_gain_is_the_worth_of_the_energy_less_the_extra_cost(tmp_path):
    more = "machine: {type: francis, overall_efficiency: 85 %}\n"
    text = f"{PLANT}{more}variants: [{{name: wide, extra_cost: 50000, set: {{waterway.1.diameter: 2 m}}}}]"
    energy = 0.85 * 9.81 * 2 * LOSS * (1 - 1 / 32) * 8760
    assert study_of(tmp_path, text).variants[0].gain == pytest.approx(
        13.5903 * 0.1 * energy - 50000, rel=1e-3
    )


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ("waterway.1.diameter: wide", "diameter"),
        ("waterway.0.diameter: 1 m", "from 1 to 1"),
        ("waterway.3.diameter: 1 m", "from 1 to 1"),
        ("machine.jet: 2", "write jets"),
        ("site.gross_head.min: 40 m", "as a whole"),
        ("project.name: Other", "cannot change project"),
        ("machine.axis_level: 500 m", "needs the site's levels"),
        ("machine.offer: nowhere.yaml", "there is no file"),
    ],
)
def test_a_fault_in_a_variant_points_at_its_line(tmp_path, keys, words):
    with pytest.raises(specgen.InputError, match=words) as refusal:
        with_variants(tmp_path, "{machine.count: 2}", f"\n      design.flow: 1 m3/s\n      {keys}")
    assert [fault.line for fault in refusal.value.faults] == [13]


def test_a_variant_that_fails_is_shown_and_leaves_the_project_sound(tmp_path):
    high = "{machine.type: francis, machine.speed: 1000 rpm, machine.suction_head: 7 m}"
    study = with_variants(tmp_path, "{waterway.1.diameter: 0.2 m}", high)
    straw, dry = study.to_dict()["variants"]
    assert not study.failed and not straw["feasible"]
    assert "cavitation" in [one["code"] for one in dry["failed_checks"]]
    assert "Cannot be built" in summary(study) and "uses up the gross head" in summary(study)
    german = all_text(Composer(study, language="de").outline("design-note"))
    assert "Nicht ausführbar" in german and "uses up" not in german


def test_the_workbook_is_the_owners_and_keeps_a_name_as_text(tmp_path):
    study = study_of(tmp_path, PLANT + 'variants: [{name: "=1+1", set: {waterway.1.length: 600 m}}]')
    sheet = openpyxl.load_workbook(io.BytesIO(built(study, "design-note")["variants.xlsx"])).active
    rows = {row[1].value: row[3:] for row in sheet.iter_rows(min_row=4)}
    assert [cell.value for cell in rows["Head loss"]] == pytest.approx([LOSS, 2 * LOSS], rel=1e-4)
    assert (rows[None][1].value, rows[None][1].data_type) == ("=1+1", "s")
    assert not is_for_bidders("variants.xlsx")


def test_the_first_price_spans_the_correlations_and_a_factor_of_two(tmp_path):
    text = (
        "project: {name: P}\nsite: {gross_head: 100 m}\ndesign: {power: 500 kW}\nmachine: {type: francis}\n"
    )
    price = study_of(tmp_path, text).first_price
    # Ogayar gives 220 200 euros. Aggidis gives 232 600 pounds, which are 293 100 euros.
    assert (price.currency, price.year) == ("EUR", 2009)
    assert (price.low, price.high) == pytest.approx((179_600, 359_300), rel=2e-3)
    today = study_of(tmp_path, text + "sizing: {price_index: 1.5}\ntender: {currency: CHF}").first_price
    assert (today.low, today.currency, today.year) == (pytest.approx(1.5 * price.low), "CHF", None)
    assert study_of(tmp_path, text.replace("500 kW", "2100 kW")).first_price is None


def test_offers_set_the_level_and_the_sweep_names_a_size(tmp_path):
    (tmp_path / "a.yaml").write_text("{bidder: A, turbine: francis, price: 600000}")
    (tmp_path / "b.yaml").write_text("{bidder: B, turbine: francis, price: USD 100000}")
    study = study_of(tmp_path, PLANT + "machine: {type: francis}\nsizing: {offers: [a.yaml, b.yaml]}")
    assert (study.first_price.low, study.first_price.high) == pytest.approx((480_000, 720_000))
    assert study.sizing.own.investment == pytest.approx(600_000)
    assert (study.sizing.best.type, study.sizing.best.count, study.sizing.best.flow_m3s) == ("francis", 1, 2)
    assert {"price-level", "sizing-equipment-only"} <= {one.code for one in study.findings}
    assert study.returns is None


def test_the_design_has_the_offered_figures(tmp_path):
    study = adopted(tmp_path)
    machine = study.machine
    assert (machine.runaway_speed_rpm, machine.runaway_flow_m3s) == pytest.approx((1437, 1.317))
    assert (machine.flow_m3s, machine.min_flow_m3s) == pytest.approx((1.973, 0.713))
    assert (study.transients.closing_time_s, machine.generator_rating_kva) == (13.7, 1073)
    assert study.cavitation.suction_head_m == study.for_bidders.cavitation.suction_head_m == -0.5
    assert "quill.yaml" in [one.name for one in attachments(study, house_style(study.project))]
    assert "Quillwort" in all_text(Composer(study).outline("design-note"))


def test_the_bidders_papers_do_not_depend_on_the_makers_own_figures(tmp_path):
    """Two makers who differ in every figure of their own give the same papers, byte for byte."""
    other = OFFER
    for old, new in (
        *(("Quillwort", "Other"), ("654321", "700000"), ("617", "630"), ("1.973", "1.95"), ("0.713", "0.8")),
        *(
            ("0.37", "0.21"),
            ("1437", "1420"),
            ("1.317", "1.33"),
            ("337", "345"),
            ("13.7", "14"),
            ("87.3", "86"),
        ),
        ("1073", "1100"),
    ):
        other = other.replace(old, new)
    files = []
    for offer in (OFFER, other):
        project = adopted(tmp_path, offer=offer).offer.as_written
        options = BuildOptions.of(("specification", "budget-request"), ("docx",), None, None)
        files.append(Builder(options, InProcess(), lambda _stage: None).run(project).files)
    assert {name for name in files[0] if files[0][name] != files[1][name]} == set()
    assert "quill" not in files[0]["specification.json"].decode().lower()
    assert json.loads(files[0]["specification.json"])["types"] == ["francis"]


def test_the_terms_that_are_recorded_are_those_that_bidders_got(tmp_path):
    study = adopted(tmp_path)
    assert record_of(study.for_bidders).lots[0].flow_m3s == study.tender.flow_m3s == 2


def test_a_key_beside_the_offer_wins(tmp_path):
    study = adopted(tmp_path, "sigma: 0.15, efficiency: 90 %, generator: {rating: 1200 kVA}, speed: 600 rpm")
    assert (study.cavitation.required_sigma, study.machine.efficiency) == pytest.approx((0.15, 0.9))
    assert (study.machine.generator_rating_kva, study.machine.speed_rpm) == (1200, 600)
    assert "offer-overruled" in [one.code for one in study.findings]


@pytest.mark.parametrize("keys", ["type: crossflow", "count: 2"])
def test_the_figures_of_another_machine_are_not_used(tmp_path, keys):
    study = adopted(tmp_path, keys, OFFER + "count: 1")
    assert study.machine.runner_diameter_m != 0.617
    assert "offer-overruled" in [one.code for one in study.findings]


def test_an_offer_for_unequal_units(tmp_path):
    units = "units: [{type: francis, flow: 1.4 m3/s}, {type: francis, flow: 0.6 m3/s, speed: 1500 rpm}]"
    offer = "{bidder: U, price: 9, units: [{speed: 750 rpm, runaway_speed: 1400 rpm}, {efficiency: 80 %}]}"
    large, small = adopted(tmp_path, units, offer).all_lots
    assert (large.machine.runaway_speed_rpm, small.machine.speed_rpm) == pytest.approx((1400, 1500))
    assert small.machine.overall_efficiency == pytest.approx(0.8)


def test_an_offer_that_cannot_work_is_a_fault_of_its_line(tmp_path):
    with pytest.raises(specgen.InputError, match=r"project.yaml:7: machine.offer: .*quill.yaml.*both speeds"):
        adopted(tmp_path, offer=OFFER.replace("1437", "143"))


def test_a_filled_form_can_be_adopted(tmp_path):
    shutil.copy(CASES / "award" / "b.xlsx", tmp_path)
    text = (CASES / "award" / "project.yaml").read_text("utf-8")
    project = project_from(tmp_path, text + "\nvariants: [{name: B, set: {machine.offer: b.xlsx}}]")
    assert specgen.calculate(project).variants[0].runaway_speed_rpm == pytest.approx(1420)


def test_a_note_names_the_keys_that_win(tmp_path):
    notes = [str(one.message) for one in adopted(tmp_path, "efficiency: 90 %, blades: 15").findings]
    assert any("figures: machine.efficiency. Take" in note for note in notes)


def test_a_screw_may_be_offered_where_the_project_has_a_valve(tmp_path):
    text = (
        "project: {name: P}\nsite: {gross_head: 4 m}\ndesign: {flow: 2 m3/s}\ntransients: {dead_time: 1 s}\n"
    )
    base = study_of(tmp_path, text + "tender: {equipment: {connecting_pipe: {length: 3 m}}}")
    bid = Bid.model_validate({"bidder": "S", "turbine": "screw", "overall_efficiency": "70 %"})
    assert study_offer(bid, base).design.output_power_kw == pytest.approx(0.7 * 9.81 * 2 * 4)


def test_an_adopted_offer_loosens_no_limit_beyond_what_the_pipe_bears(tmp_path):
    """The high point bears about 7 m, and a closing in 15 s swings further down than that."""
    site = (CASES / "defaults" / "high-point.yaml").read_text(encoding="utf-8")
    offer = "{bidder: Q, turbine: pelton, price: 1, closing_time: 15 s}"
    study = adopted(tmp_path, offer=offer, plant=site)
    published = study.for_bidders.transients
    assert published.allowed_drop_m <= published.borne_drop_m < 10
    assert "pressure-drop" in [one.code for one in study.findings]


def test_offers_in_two_currencies_set_no_level_unless_the_tender_has_one(tmp_path):
    (tmp_path / "a.yaml").write_text("{bidder: A, turbine: francis, price: EUR 600000}")
    (tmp_path / "b.yaml").write_text("{bidder: B, turbine: francis, price: NOK 7000000}")
    study = study_of(tmp_path, PLANT.replace("currency: CHF, ", "") + "sizing: {offers: [a.yaml, b.yaml]}")
    assert study.first_price.quotes == ()
    assert [one.code for one in study.findings].count("price-level") == 2


def test_the_doubts_on_a_profile_stay_with_the_plant_that_has_it(tmp_path):
    shutil.copy(CASES / "files" / "profile-raster-steps.csv", tmp_path / "steps.csv")
    (tmp_path / "even.csv").write_text("distance [m],level [m]\n0,570\n350,500\n", "utf-8")
    text = (CASES / "files" / "profile-raster-steps.yaml").read_text("utf-8")
    text += "variants: [{name: Other route, set: {waterway.1.profile: steps.csv}}]\n"
    (file := tmp_path / "project.yaml").write_text(
        text.replace("profile-raster-steps.csv", "even.csv"), "utf-8"
    )
    project = specgen.load(file)
    assert (len(project.origin.notes), len(project.variants[0].origin.notes)) == (0, 1)
