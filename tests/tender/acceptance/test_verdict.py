import math

import numpy as np
import openpyxl
import pytest
from tender_support import TITLES, accepted, bid_file, codes, plant, runs, text_of

from specgen import InputError
from specgen.documents.composing import Composer
from specgen.project.papers import Paper
from specgen.tender.acceptance.by_lot import require_totals
from specgen.tender.acceptance.columns import read_readings


@pytest.fixture(scope="module")
def study(tmp_path_factory):
    return plant(tmp_path_factory.mktemp("plant"))


@pytest.mark.parametrize(
    ("measured", "verdict", "damages"),
    [
        (0.900, "accepted", 0),
        (0.879, "accepted", 0),  # The band reaches 89.04 %.
        (0.870, "damages", (89 - 87 * 1.013) * 56060),
        (0.860, "damages", 60000),  # 1.88 points would cost more than the cap.
        (0.855, "rejected", 60000),
    ],
)
def test_the_verdict_on_efficiency(study, tmp_path, measured, verdict, damages):
    result = accepted(study, bid_file(tmp_path), runs((2, measured + 0.01), (1.2, measured - 0.03)))
    assert (result.measured_efficiency, result.relative_uncertainty) == pytest.approx((measured, 0.013))
    assert (result.verdict, result.damages) == (verdict, pytest.approx(damages, abs=0.1))


def test_a_buyer_may_allow_no_uncertainty(tmp_path):
    study = plant(
        tmp_path, tender={"acceptance": {"allow_uncertainty": "no"}, "damages": {"per_point": 70000}}
    )
    result = accepted(study, bid_file(tmp_path), runs((2, 0.895), (1.2, 0.855)))
    assert (result.shortfall_points, result.damages) == pytest.approx((0.5, 35000), rel=1e-5)


def test_without_a_rate_the_damages_stay_open(tmp_path):
    study = plant(tmp_path, tender={"energy_price": None})
    result = accepted(study, bid_file(tmp_path), runs((2, 0.88), (1.2, 0.84)))
    assert (result.verdict, result.damages) == ("damages", None)


@pytest.mark.parametrize(("flow", "verdict"), [(1.98, "accepted"), (1.92, "damages"), (1.86, "rejected")])
def test_the_verdict_on_flow(study, tmp_path, flow, verdict):
    result = accepted(study, bid_file(tmp_path), runs((flow, 0.9), (1.2, 0.86)))
    shortfall = max(0, 100 - 50 * flow * 1.0122)  # √(1.2² + 0.2²) is printed as 1.22 %
    assert (result.verdict, result.damages) == (verdict, pytest.approx(6000 * shortfall))
    assert "extrapolated" in codes(result.findings, "warning")


def test_the_same_loss_is_not_paid_twice(study, tmp_path):
    credited = 392.4 * 0.88 * 1.0067  # √(0.3² + 0.6²) is printed as 0.67 %
    readings = runs((2, 0.88), (1.2, 0.84))
    result = accepted(study, bid_file(tmp_path, max_output="353 kW"), readings)
    assert result.services[0].max_output.damages == pytest.approx(600000 * (1 - credited / 353))
    assert result.damages == pytest.approx((89 - 87 * 1.013) * 56060, abs=0.1)
    result = accepted(study, bid_file(tmp_path, max_output="360 kW"), runs((2, 0.88), (1.2, 0.90)))
    assert result.damages == pytest.approx(600000 * (1 - credited / 360))


def test_similar_runs_give_the_same_result_under_any_head(study, tmp_path):
    random, bid = np.random.default_rng(4), bid_file(tmp_path)
    for head in random.uniform(17, 23, 20):
        ratio = math.sqrt(head / 20)
        result = accepted(study, bid, runs((2 * ratio, 0.88), (1.2 * ratio, 0.84), head=head))
        assert result.measured_efficiency == pytest.approx(0.87)
        assert (result.points[0].flow_m3s, result.points[0].power_kw) == pytest.approx((2, 392.4 * 0.88))
        assert result.points[0].flagged is bool(abs(1 / ratio - 1) > 0.01)


def test_repeated_runs_are_averaged_and_points_read_between_runs(study, tmp_path):
    result = accepted(study, bid_file(tmp_path), runs((2.005, 0.91), (1.995, 0.89), (1.4, 0.88), (1.0, 0.82)))
    top, part = result.services[0].guarantee_points
    assert (top.measured, part.measured) == pytest.approx((0.90, 0.85))
    assert (top.basis, part.basis) == ("measured", "interpolated")


def test_nothing_is_extrapolated_in_silence(study, tmp_path):
    result = accepted(study, bid_file(tmp_path), runs((2, 0.90), (1.28, 0.864)))
    assert result.services[0].guarantee_points[1].measured == pytest.approx(0.86)
    assert "extrapolated" in codes(result.findings, "warning")
    for rows in ([(2, 0.9), (1.5, 0.88)], [(2, 0.9)], [(1.3, 0.87), (1.2, 0.86)]):
        with pytest.raises(InputError, match="no run covers"):
            accepted(study, bid_file(tmp_path), runs(*rows))


def test_the_head_follows_from_pressures_and_levels(tmp_path):
    sections = {"inlet": {"level": "503 m", "diameter": "800 mm"}, "outlet": {"area": "2 m2"}}
    study = plant(tmp_path, tender={"acceptance": sections})
    text = "Q (l/s);p1 (kPa);Tailwater level (m);Power (kW)\n2000;160,0;500,00;350\n1200;165,0;500,00;200"
    head = 160 / 9.81 + 503 + (2 / (math.pi * 0.16)) ** 2 / 19.62 - 500 - 1 / 19.62
    assert accepted(study, bid_file(tmp_path), text).points[0].measured_head_m == pytest.approx(head)


def test_a_gauge_without_a_level_is_refused_once(study, tmp_path):
    text = "flow [m3/s],inlet pressure [bar],tailwater [m],power [kW]\n2,1.6,500,350\n1.2,1.6,500,200"
    with pytest.raises(InputError, match=r"^[^\n]*runs.csv:1: inlet level[^\n]*$"):
        accepted(study, bid_file(tmp_path), text)


@pytest.mark.parametrize(("kind", "head"), [("pelton", 60.0), ("crossflow", 62 - 0.3 * 2)])
def test_an_impulse_turbine_is_judged_on_its_effective_head(tmp_path, kind, head):
    points = [{"flow": "100 %", "weight": 1}]
    changes = {"site": {"gross_head": "62 m"}, "design": {"flow": "0.1 m3/s"}, "machine": {"type": kind}}
    study = plant(tmp_path, tender={"guarantee_points": points}, **changes)
    text = "flow l/s,p1 bar,z1 m,v1 m/s,axis level m,tailwater m,power kW\n100,5.886,502,0,502,500,50"
    result = accepted(study, bid_file(tmp_path, turbine=kind, max_flow="100 l/s"), text)
    assert (result.points[0].measured_head_m, result.points[0].head_m) == pytest.approx((head, head))


def test_class_a_judges_the_output_alone(tmp_path):
    study = plant(tmp_path, tender={"acceptance": {"class": "A"}})
    result = accepted(
        study, bid_file(tmp_path, max_output="353 kW"), "net head [m],power [kW]\n20,341\n20,339"
    )
    assert (result.verdict, result.measured_efficiency) == ("damages", None)
    assert result.damages == pytest.approx(600000 * (1 - 340 * 1.0067 / 353))


def test_a_mechanical_drive_is_judged_at_its_shaft(tmp_path):
    study = plant(tmp_path, operation={"mode": "mechanical"})
    text = "flow [m3/s],head [m],torque [kNm],speed [rpm]\n2,20,5.6,600\n1.2,20,3.2,600"
    assert accepted(study, bid_file(tmp_path), text).points[0].efficiency == pytest.approx(
        5.6 * 20 * math.pi / 392.4
    )
    with pytest.raises(InputError, match="shaft power: is missing"):
        accepted(study, bid_file(tmp_path), runs((2, 0.9), (1.2, 0.86)))


def test_the_thermodynamic_method_gives_the_flow(tmp_path):
    acceptance = {"method": "thermodynamic", "uncertainty": {"flow": None, "efficiency": "0.8 %"}}
    study = plant(tmp_path, tender={"acceptance": acceptance})
    text = "efficiency [%],net head [m],power [kW]\n90,20,353.16\n86,20,202.4784"
    result = accepted(study, bid_file(tmp_path), text)
    assert [run.flow_m3s for run in result.points] == pytest.approx([2, 1.2])
    assert (result.verdict, result.relative_uncertainty) == ("accepted", 0.008)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (f"{TITLES}\n2,20,353\n1.2,20,abc", r"runs.csv:3: electrical power"),
        (f"{TITLES}\n2,20,400\n1.2,20,200", r"runs.csv:2: gives an efficiency of 101.9 %"),
        (f"{TITLES}\n2,2,35\n1.2,20,200", r"runs.csv:2: net head: 2 m is too far"),
        (f"{TITLES}\n2,20,353\n,20,200", r"runs.csv:3: flow: is missing"),
        (f"{TITLES}\n2,20,353\n1,2,20,200", r"runs.csv:3: has more cells"),
        (f"{TITLES}\n2,20,353\n0,20,0", r"runs.csv:3: flow: is not above 0"),
        ("flow,net head,power\n2,20,353", ":1: flow: has no unit"),
        (f"{TITLES},Q [l/s]\n2,20,353,2000", "flow: has two columns"),
        (f"unit,{TITLES}\n1,2,20,353\n2,1.2,20,200", "several units"),
        (TITLES, "has 0 runs"),
        ("2,20,353", "no row of column titles"),
    ],
)
def test_bad_readings_are_refused_with_their_line(study, tmp_path, text, words):
    with pytest.raises(InputError, match=words):
        accepted(study, bid_file(tmp_path), text)


def test_a_workbook_with_a_title_and_a_row_of_units(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Cover sheet"])
    sheet = book.create_sheet("Essais")
    for row in (
        ["Essais"],
        [],
        ["Débit", "Chute nette", "Puissance", "Météo"],
        ["l/s", "m", "MW"],
        [2000, "20,5", 0.35, "gris"],
    ):
        sheet.append(row)
    book.save(tmp_path / "runs.xlsx")
    readings = read_readings(tmp_path / "runs.xlsx")
    assert [(row.line, row.values) for row in readings.rows] == [
        (5, {"flow": 2, "net head": 20.5, "power": 350})
    ]
    assert readings.unknown == ("Météo",)


def test_a_mistyped_reading_and_a_surprising_result_are_queried(tmp_path):
    study, bid = plant(tmp_path), bid_file(tmp_path)

    def found(*rows):
        return codes(accepted(study, bid, runs(*rows)).findings)

    assert found((2, 0.9), (2, 0.89), (1.2, 0.86)) == ["no-output"]
    assert "scatter" in found((2, 0.95), (2, 0.88), (1.2, 0.86))
    assert "too-good" in found((2, 0.95), (1.2, 0.91))


@pytest.mark.parametrize(
    "row", ["Mean,1.6,20,277.82", "Mittelwert:,1.6,20,277.82", "Total,3.2,40,555.64", "Min,1.2,20,202.48"]
)
def test_a_row_that_sums_up_the_runs_is_no_run(study, tmp_path, row):
    result = accepted(study, bid_file(tmp_path), f"run,{TITLES}\n1,2,20,353.16\n2,1.2,20,202.48\n{row}")
    assert ([run.line for run in result.points], result.verdict) == ([2, 3], "accepted")
    assert "unused-rows" in codes(result.findings)


@pytest.mark.parametrize("names", [("max", "min"), ("Mean", "Mean")])
def test_runs_may_be_named_like_statistics(study, tmp_path, names):
    text = "run,{}\n{},2,20,353.16\n{},1.2,20,202.48".format(TITLES, *names)
    assert accepted(study, bid_file(tmp_path), text).measured_efficiency == pytest.approx(0.89, abs=1e-5)


@pytest.mark.parametrize(("row", "column"), [("2,,353,84", "net head"), ("2,20,,84", "electrical power")])
def test_a_run_with_a_gap_is_not_taken_for_a_reading_of_the_noise(study, tmp_path, row, column):
    """Without it, the run at 1.9 m³/s would be full opening, and cost 3.8 % of the price."""
    text = f"{TITLES},noise [dB(A)]\n{row}\n1.9,20,335.5,84\n1.2,20,202.48,83"
    with pytest.raises(InputError, match=f"runs.csv:2: {column}: is missing"):
        accepted(study, bid_file(tmp_path), text)


@pytest.mark.parametrize(
    ("cells", "words"),
    [("1 of 2,0.4\n", "names no single unit"), ("1,0.4\n2,0.4", "guaranteed for all together")],
)
def test_a_reading_that_may_be_of_one_unit_or_of_more_is_refused(tmp_path, cells, words):
    units = [{"flow": "1.5 m3/s"}, {"flow": "0.5 m3/s"}]
    study = plant(tmp_path, design=None, machine={"units": units})
    bid = bid_file(tmp_path, max_flow=None, units=[{"max_flow": one["flow"]} for one in units])
    text = "noise,vibration [mm/s],unit,no-load loss [kW]\n" + "\n".join(
        f"80,1,{x}" for x in cells.splitlines()
    )
    with pytest.raises(InputError, match=words):
        accepted(study, bid, text)


def test_a_total_of_losses_is_a_reading(tmp_path):
    text = "run,no-load loss [kW],load loss [kW]\nT1,0.3,2\nT2,0.3,2\nTotal,0.6,4"
    (tmp_path / "works.csv").write_text(text, encoding="utf-8")
    assert read_readings(tmp_path / "works.csv").rows[-1].values == {"no_load_loss": 0.6, "load_loss": 4}


def test_a_flowmeter_does_not_take_the_place_of_the_thermodynamic_method(tmp_path):
    acceptance = {"method": "thermodynamic", "uncertainty": {"flow": None, "efficiency": "0.8 %"}}
    study = plant(tmp_path, tender={"acceptance": acceptance})
    text = f"efficiency [%],{TITLES}\n90,2.06,20,353.16\n86,1.24,20,202.4784"
    result = accepted(study, bid_file(tmp_path), text)
    assert (result.verdict, result.measured_efficiency) == ("accepted", pytest.approx(0.89))
    assert "thermodynamic" in codes(result.findings)


def test_under_a_cap_of_nil_nothing_is_due(tmp_path):
    study = plant(tmp_path, tender={"damages": {"cap": "0 %"}})
    result = accepted(study, bid_file(tmp_path), runs((2, 0.88), (1.2, 0.84)))
    assert (result.verdict, result.shortfall_points) == ("accepted", pytest.approx(89 - 87 * 1.013, abs=1e-4))


def test_runs_that_are_just_one_per_cent_apart_are_averaged(study, tmp_path):
    result = accepted(study, bid_file(tmp_path), runs((2, 0.9), (1.98, 0.9), (1.2, 0.86)))
    assert result.services[0].max_flow.measured == pytest.approx(1.99)


def test_a_table_of_vibration_may_note_its_loads(study, tmp_path):
    text = "flow [m3/s],electrical power [kW],vibration [mm/s]\n2,353,1.2\n1.2,202,2.1"
    result = accepted(study, bid_file(tmp_path, vibration="1.8 mm/s"), text)
    assert (result.points, result.verdict) == ((), "to-correct")
    assert result.limits[0].measured == pytest.approx(0.0021)
    assert "unused-rows" in codes(result.findings, "warning")


def test_a_trip_may_note_the_head_and_the_power_before_it(study, tmp_path):
    text = f"{TITLES},speed rise [%]\n2,20,353.16,\n1.2,20,202.48,\n,20,350,38"
    result = accepted(study, bid_file(tmp_path, speed_rise="40 %"), text)
    assert ([run.line for run in result.points], result.verdict) == ([2, 3], "accepted")
    assert [one.measured for one in result.limits if one.key == "speed_rise"] == [pytest.approx(0.38)]


def test_the_losses_of_two_transformers_do_not_pass_in_two_files(tmp_path):
    paths = [tmp_path / f"{unit}.csv" for unit in (1, 2)]
    for path in paths:
        path.write_text(f"unit,no-load loss [kW],load loss [kW]\n{path.stem},0.3,2", encoding="utf-8")
    with pytest.raises(InputError, match=r"2\.csv:2: no load loss: is given for several units"):
        require_totals([read_readings(path) for path in paths])


@pytest.mark.parametrize("test_class", "ABC")
def test_an_output_is_judged_at_the_head_of_its_guarantee(tmp_path, test_class):
    """The head is 20 m at full flow and 21.28 m at 60 %. A weak unit gains nothing from the higher one."""
    site, loss = {"gross_head": "22 m"}, {"kind": "loss", "head_loss": "2 m", "at_flow": "2 m3/s"}
    study = plant(tmp_path, site=site, waterway=[loss], tender={"acceptance": {"class": test_class}})
    result = accepted(study, bid_file(tmp_path, max_output="360 kW"), f"{TITLES}\n1.92,20,339\n1.2,21.28,215")
    assert result.verdict == "rejected"  # 5.2 % short
    assert result.damages == pytest.approx(600000 * (1 - 339 * 1.0067 / 360))
    if test_class == "C":
        assert result.services[0].max_flow.measured == pytest.approx(1.92)


def test_each_size_of_unit_owes_the_higher_of_its_own_two_sums(tmp_path):
    """Unit 1 lacks a point of efficiency, and unit 2, with a quarter of the flow, 2 % of its output."""
    units = [{"flow": "1.5 m3/s"}, {"flow": "0.5 m3/s"}]
    tender = {"value_per_point": 40000, "acceptance": {"allow_uncertainty": "no"}}
    study = plant(tmp_path, design=None, machine={"units": units}, tender=tender)
    offered = [
        {"max_flow": "1.5 m3/s", "max_output": "260 kW"},
        {"max_flow": "0.5 m3/s", "max_output": "90 kW"},
    ]
    rows = ((1, 1.5, 0.89), (1, 0.9, 0.85), (2, 0.5, 88.2 / 98.1), (2, 0.3, 0.87))
    text = "\n".join([f"unit,{TITLES}", *(f"{n},{q},20,{9.81 * q * 20 * eta:.6f}" for n, q, eta in rows)])
    result = accepted(study, bid_file(tmp_path, max_flow=None, units=offered), text)
    assert result.damages == pytest.approx(30000 + 0.02 * 150000)
    words = text_of(Composer(study).outline(Paper.SPECIFICATION))
    assert "worked out separately for each size of unit" in words
