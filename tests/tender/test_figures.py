"""Every row of the table of figures is read from the form, checked in a bid, agreed and tested."""

import io
import re

import openpyxl
import pytest
from support import PROJECTS, study_of
from tender_samples import KINDS
from tender_support import TITLES, accepted, bid_file, codes, curve, evaluated, filled, plant

import specgen
from specgen.core.messages import ENGLISH, _
from specgen.documents.languages import formatter_for
from specgen.project.reading import units
from specgen.publishing.judging import evaluate_files
from specgen.tender.acceptance.columns import read_readings
from specgen.tender.acceptance.programme import programme_of
from specgen.tender.award import award_of
from specgen.tender.figures.row import Column, Figure
from specgen.tender.figures.table import FIGURES, LIMITED
from specgen.tender.terms.positions import scope_of
from specgen.writers.bid_form import write_bid_form
from specgen.writers.measurement_sheet import write_measurement_sheet

RUNS = "2,20,353.16\n1.2,20,202.48"  # at the guaranteed 90 % and 86 %
# A bid gives these, but the schedule has no line for them.
UNASKED = {"head", "max_axis_level", "overall_efficiency", "turbine_efficiency", "pumping.efficiency"}
# What misses each demand that is no plain limit, and the code of the finding.
MISSES = {
    "turbine": ("pelton", "type"),
    "count": (7, "count"),
    "speed": ("900 rpm", "speed"),
    "max_flow": ("1.8 m3/s", "flow"),
    "pumping.flow": ("25 m3/s", "flow"),
    "max_suction_head": ("1 m", "setting"),
    "generator_rating": ("Asynchronous", "inconsistent"),
    "generator_voltage": ("6.3 kV", "inconsistent"),
}


def rows(having):
    return pytest.mark.parametrize("key", [key for key, row in FIGURES.items() if having(row)])


@pytest.fixture(scope="module")
def plants(tmp_path_factory):
    """Between them, these ask for every figure and set every limit. The first is the plant of `BID`."""
    folder = tmp_path_factory.mktemp
    limited = plant(
        folder("limited"),
        site={"lifting_capacity": "8 t"},
        waterway=[{"kind": "pipe", "length": "60 m", "diameter": "1.2 m", "strickler": 85}],
        machine={"speed": "600 rpm", "characteristics": "yes", "generator": {"voltage": "400 V"}},
        tender={"max_runaway_speed": "1300 rpm", "delivery": "52 weeks", "commissioning": "8 weeks"}
        | {"equipment": {"electrical": {"transformer": "yes"}}, "efficiency": {"separate": "yes"}},
    )
    texts = [KINDS[name] for name in ("storage-pump", "crossflow", "waste", "pump-as-turbine")]
    texts[-1] = texts[-1].replace("as-turbine", "as-turbine, pump: {bypass_flow: 20 l/s}")
    texts.append(KINDS["pump-turbine"].replace("type: pump-turbine", "type: pump-turbine, ternary: admit"))
    least = {"min_turbine": "80 %", "min_drive": "95 %", "min_generator": "90 %"}
    parts = plant(folder("parts"), machine={"drive": {"type": "belt"}}, tender={"efficiency": least})
    alone = plant(
        folder("alone"),
        waterway=[{"kind": "pipe", "length": "60 m", "diameter": "1.2 m", "strickler": 85}],
        transients={"allowed_rise": {"normal": "10 %", "trip": "25 %", "runaway": "35 %"}},
        operation={"islanding": "yes", "load_controller": "yes"},
    )
    examples = [specgen.load(PROJECTS / f"{name}.yaml") for name in ("refurbishment", "screw")]
    return [
        limited,
        alone,
        parts,
        *(study_of(folder("kind"), text) for text in texts),
        *map(specgen.calculate, examples),
    ]


def asking(plants, key, *, with_limit=False, guaranteed=False):
    """The first plant whose schedule has this figure, with its line."""
    for study in plants:
        for item in study.tender.schedule:
            if item.key == key and (item.required or not with_limit) and (item.guaranteed or not guaranteed):
                return study, item
    pytest.fail(f"no plant of this test asks for {key}; add one to `plants`")


def typed(value, kind):
    """A value in the unit of the calculation, as a bid spells it."""
    number = ENGLISH.scaled(value, kind)
    return f"{round(number) if kind == 'weeks' else number:.9g} {ENGLISH.unit(kind)}".strip()


def examined(study, folder, key, value):
    """The bid that gives this value, as it is evaluated."""
    own = {"turbine": study.machine.type.value, "max_flow": f"{study.machine.flow_m3s} m3/s"}
    if pumping := study.tender.pumping:
        own["pumping"] = {"flow": f"{pumping.flow_m3s} m3/s", "efficiency": "88 %"}
        own["overall_efficiency"] = curve((100, 88), (10, 88))
    section, _dot, name = key.rpartition(".")
    (own[section] if section else own)[name] = value
    return evaluated(study, bid_file(folder, **own)).bids[0]


def findings_on(bid, key):
    return {one.code: one.severity for one in bid.findings if one.subject == key}


def test_the_form_asks_for_every_figure_and_reads_it_back(plants, tmp_path):
    seen = set()
    for study in plants:
        items = [item for item in study.tender.schedule if item.key not in {*seen, "turbine"}]
        numbers = {
            item.key: {"efficiency": 90, "factor": 0.9, "speed": 600}.get(item.kind, 5) for item in items
        }
        values = {f"item|{item.key}": numbers[item.key] if item.kind else "Words" for item in items}
        form = write_bid_form(study, {"GUA-12": "Text"}, formatter_for(study.project, "de"), "#000000")
        case = evaluated(study, filled(form, tmp_path / "a.xlsx", values)).bids[0].case
        for item in items:
            if item.kind:
                assert ENGLISH.scaled(case.figure(item.key), item.kind) == pytest.approx(numbers[item.key])
            else:
                assert getattr(case.bid, item.key) == "Words"
        seen |= {item.key for item in study.tender.schedule}
    assert FIGURES.keys() - seen == UNASKED


@rows(lambda row: row.at_most or row.at_least or row.limit_key)
def test_a_bid_beyond_the_limit_is_caught(plants, tmp_path, key):
    (study, item), row = asking(plants, key, with_limit=True), FIGURES[key]
    limit = examined(study, tmp_path, key, None).case.limit(key)
    printed = re.search(r"[\d.]+(?=\D*$)", str(item.required).replace("\u202f", "").replace("m³", "m"))
    assert float(printed[0]) == pytest.approx(ENGLISH.scaled(limit, item.kind), rel=0.005)
    meets, misses = (
        findings_on(examined(study, tmp_path, key, typed(factor * limit, item.kind)), key)
        for factor in (1, 0.9 if row.at_least else 1.1)
    )
    code = row.excludes or ("delivery" if item.kind == "weeks" else key.replace("_", "-"))
    assert (meets.get(code), misses.get(code)) == (None, "error" if row.excludes else "warning")


def test_a_limit_that_is_printed_exactly_has_no_slack(plants, tmp_path):
    limit = examined(plants[0], tmp_path, "noise", None).case.limit("noise")
    assert findings_on(examined(plants[0], tmp_path, "noise", f"{limit + 0.1} dB(A)"), "noise") == {
        "noise": "warning"
    }


@rows(lambda row: row.required)
def test_a_demand_that_is_no_plain_limit_has_its_own_check(plants, tmp_path, key):
    value, code = MISSES[key]
    study, _item = asking(plants, key, with_limit=True)
    assert code in codes(examined(study, tmp_path, key, value).findings)
    assert code not in codes(examined(study, tmp_path, key, None).findings)


@rows(lambda row: row.proof)
def test_a_guarantee_that_a_bid_leaves_out_is_asked_for_and_stands_in_the_contract(plants, tmp_path, key):
    study, item = asking(plants, key, guaranteed=True)
    bid = examined(study, tmp_path, key, None)
    if FIGURES[key].since > 1:  # Only a form, or an issued revision, shows that it was asked for.
        form = write_bid_form(study, {"GUA-12": "Text"}, formatter_for(study.project, "en"), "#000000")
        values = {"price|machine": 600000, "item|max_flow": study.tender.flow_m3s}
        values |= {f"point|turbine|{one.flow_m3s:.12g}": 85 for one in study.tender.guarantee_points}
        if pumping := study.tender.pumping:
            values |= {"item|pumping.flow": pumping.flow_m3s, f"point|pump|{pumping.flow_m3s:.12g}": 88}
        bid = evaluated(study, filled(form, tmp_path / "a.xlsx", values)).bids[0]
    if FIGURES[key].essential:
        assert findings_on(bid, key) == {"missing-guarantee": "error"}
    else:
        assert any(one.code == "incomplete" and str(item.title) in str(one.message) for one in bid.findings)
    if FIGURES[key].essential and FIGURES[key].proof == "runs":  # The damages are counted from it.
        with pytest.raises(specgen.InputError, match=f"{key}: is missing"):
            award_of(bid)
        service = study.tender.pumping or study.tender
        bid = examined(study, tmp_path, key, f"{service.flow_m3s} m3/s")
    assert str(item.title) in [str(line.title) for line in award_of(bid).guarantees]


@rows(lambda row: isinstance(row.proof, Column))
def test_a_measurement_beyond_the_guarantee_is_caught(plants, tmp_path, key):
    study, item = asking(plants, key)
    value = FIGURES[key].limit(scope_of(study)) or 20 / ENGLISH.scaled(1, item.kind)
    guaranteed = 0.9 * value  # So the bid's own figure is what counts.
    bid = bid_file(tmp_path, **{key: typed(guaranteed, item.kind)})
    title = f"{re.split('[|(]', LIMITED[key].words)[0]} [{ENGLISH.unit(item.kind)}]"
    missed = "damages" if key.endswith("_loss") else "to-correct"  # ELE-42 lowers the price for a loss.
    for factor, verdict in ((0.99, "accepted"), (1.02, missed)):
        reading = ENGLISH.scaled(factor * guaranteed, item.kind)
        result = accepted(study, bid, f"{TITLES},{title}\n{RUNS}\n,,,{reading:.6f}")
        # The rise in one case also counts for the highest rise of all.
        judged = LIMITED.keys() - ({"pressure_rise"} if key in ("trip_rise", "stop_rise") else set())
        assert {one.key: one.verdict for one in result.limits if one.key in judged} == {key: verdict}
    assert key in [one.key for one in accepted(study, bid, f"{TITLES}\n{RUNS}").open_guarantees]


@rows(lambda row: isinstance(row.proof, Column))
def test_the_sheet_of_measurements_has_a_column_for_each_limit_of_the_test(plants, tmp_path, key):
    study, item = asking(plants, key, guaranteed=True)
    value = FIGURES[key].limit(scope_of(study)) or 20 / ENGLISH.scaled(1, item.kind)
    programme = programme_of(
        award_of(examined(study, tmp_path, key, typed(value, item.kind))).agreement, study
    )
    blank = write_measurement_sheet(programme, study.project.project, ENGLISH, "#000000")
    sheet = (book := openpyxl.load_workbook(io.BytesIO(blank))).active
    columns = [cell.column for cell in sheet[4] if str(cell.value).startswith(f"{item.title}, ")]
    if key in ("pitting_depth", "pitting_volume", "runaway_speed"):  # They show only in service.
        assert not columns
        return
    sheet.cell(5, columns[0], ENGLISH.scaled(value, item.kind))
    book.save(tmp_path / "filled.xlsx")
    assert read_readings(tmp_path / "filled.xlsx").rows[0].values == {key: pytest.approx(value)}


@rows(lambda row: row.proof == "runs")
def test_steady_runs_that_miss_a_guarantee_never_prove_it(plants, tmp_path, key):
    study, _item = asking(plants, key)
    terms = study.tender
    service = terms.pumping if key.startswith("pumping.") else terms
    pumps, flow = service.service == "pump", service.flow_m3s
    power = 9.81 * flow * service.head_m * (1 / 0.88 if pumps else 0.88)
    # The runs reach the design flow at 88 %, and each bid promises 10 % better than they show.
    promised = {"flow": 1.1 * flow, "output": 1.1 * power, "input": 0.9 * power}[re.split("[._]", key)[-1]]
    value = typed(0.5 * flow if key == "min_flow" else promised, FIGURES[key].kind)
    bid = {"turbine": study.machine.type.value, "speed": None, "max_flow": f"{terms.flow_m3s} m3/s"}
    bid["overall_efficiency"] = curve((100, 88), (10, 88))
    if terms.pumping:
        bid["pumping"] = {"flow": f"{flow} m3/s", "efficiency": "88 %"}
    section, _dot, name = key.rpartition(".")
    (bid[section] if section else bid)[name] = value
    lines = [
        f"{one.flow_m3s},{one.head_m},{power * one.share * one.head_m / service.head_m},{service.service}"
        for one in service.guarantee_points
    ]
    result = accepted(study, bid_file(tmp_path, **bid), "\n".join([f"{TITLES},service", *lines]))
    is_open = key in [one.key for one in result.open_guarantees]
    if key == "min_flow":  # A test that did not go down to the lowest flow says nothing of it.
        assert (result.verdict, is_open) == ("accepted", True)
    elif name == "max_input":  # GUA-14 gives a right to reject for efficiency, flow and output alone.
        assert [one.key for one in result.limits if one.remedy] == [key]
        assert (result.verdict, is_open) == ("to-correct", False)
    else:
        assert (result.verdict, is_open) == ("rejected", False)


@pytest.mark.parametrize(
    ("title", "key"),
    [
        ("pressure rise at runaway [m]", "pressure_rise"),
        ("overspeed pressure rise [m]", "pressure_rise"),
        ("runaway overspeed [rpm]", "runaway_speed"),
        ("noise at runaway", "noise"),
    ],
)
def test_a_title_with_the_words_of_two_figures_is_told_by_its_unit(plants, tmp_path, title, key):
    result = accepted(plants[0], bid_file(tmp_path), f"{TITLES},{title}\n{RUNS}\n,,,1500")
    assert [one.key for one in result.limits if one.key in LIMITED] == [key]


@pytest.mark.parametrize("finding", ["implausible", "implausible:pressure_rise"])
def test_a_figure_whose_doubt_is_settled_is_judged(plants, tmp_path, finding):
    bid, decisions = bid_file(tmp_path, pressure_rise="200 m"), tmp_path / "decided.yaml"
    [doubted] = evaluate_files(plants[0].project, [bid])[0].bids
    assert findings_on(doubted, "pressure_rise") == {"implausible": "warning"}
    decisions.write_text(f"bids: [{{bidder: B, settled: [{{finding: '{finding}', reason: It is meant.}}]}}]")
    [judged] = evaluate_files(plants[0].project, [bid], decisions=decisions)[0].bids
    assert findings_on(judged, "pressure_rise") == {"implausible": "note", "pressure-rise": "error"}


def test_an_approximate_figure_is_queried_under_any_name_of_its_key(plants, tmp_path):
    [bid] = evaluated(plants[0], bid_file(tmp_path, max_flow=None, flow="ca. 2 m3/s")).bids
    assert findings_on(bid, "max_flow") == {"not-firm": "warning"}


@pytest.mark.parametrize(
    "columns",
    [
        {"at_most": lambda scope: 1.0},
        {"kind": "head", "at_most": lambda scope: 2.0, "at_least": lambda scope: 1.0},
        {"kind": "head", "better": "more", "proof": Column(units.HEAD, "lift")},
    ],
)
def test_a_row_that_could_not_be_checked_is_refused(columns):
    with pytest.raises(TypeError, match="Head"):
        Figure(_("Head"), **columns)
