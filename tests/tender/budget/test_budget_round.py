"""Budget offers on a plant whose figures can be worked out by hand."""

import json
import random

import pytest
import yaml
from support import PROJECTS
from tender_support import codes, curve, merged, texts_of

import specgen
from specgen.cli.main import main
from specgen.core.errors import InputError
from specgen.core.plain import to_json
from specgen.publishing.budget_round import compare_files

WATER_KWH = 9.81 * 2 * 20 * 8760
A_KWH = 0.12 * 13.5903  # 20 years at 4 %
PLANT = {
    "project": {"name": "Constant flow"},
    "site": {"gross_head": "20 m", "altitude": "500 m"},
    "flows": {"classes": [{"flow": "2 m3/s", "days": 365}]},
    "design": {"flow": "2 m3/s"},
    "tender": {"currency": "CHF", "energy_price": 0.12},
}
PIPE = [{"kind": "pipe", "length": "150 m", "diameter": "1.2 m", "material": "steel"}]


def offer(bidder, price=600000, efficiency=86, **keys):
    known = {"overall_efficiency": f"{efficiency} %" if efficiency else None, "turbine": "francis"}
    return merged({"bidder": bidder, "price": price}, known | keys)


def files(folder, offers, **changes):
    paths = [folder / "project.yaml", *(folder / f"offer-{index}.yaml" for index in range(len(offers)))]
    for path, content in zip(paths, (merged(PLANT, changes), *offers), strict=True):
        path.write_text(yaml.safe_dump(content), encoding="utf-8")
    return paths


def compared(folder, *offers, rates=None, **changes):
    project, *paths = files(folder, offers, **changes)
    result, papers = compare_files(project, paths, rates=rates)
    assert texts_of(papers)["offer-comparison"] and to_json(result)
    return result, {one.bidder: one for one in result.offers}


def test_the_budget_is_the_dearest_on_the_shortlist_plus_the_accuracy(tmp_path):
    result, by_name = compared(tmp_path, offer("A"), offer("B", 641000, 87), offer("C", 1500000))
    assert by_name["A"].evaluated_price == pytest.approx(600000 + 0.01 * WATER_KWH * A_KWH, rel=1e-4)
    assert result.shortlist == ("B", "A")
    assert (result.budget, result.budget_basis) == (770000, "B")  # 769 200, rounded up
    assert result.break_even == ("A", pytest.approx(41000 / (0.01 * WATER_KWH * A_KWH), rel=1e-4))


def test_the_shortlist_has_four_makers_at_most_and_each_once(tmp_path):
    offers = [offer(name, 600000 + 1000 * index) for index, name in enumerate("AABCDE")]
    result, _by_name = compared(tmp_path, *offers)
    assert result.shortlist == ("A (1)", "B", "C", "D")


def test_an_offer_that_looks_too_good_pushes_nobody_off_the_shortlist(tmp_path):
    result, _by_name = compared(tmp_path, offer("Bold", efficiency=97), offer("A"), offer("B", 610000))
    assert result.shortlist == ("Bold", "A", "B")


def test_a_rate_is_asked_for_and_never_guessed(tmp_path):
    offers = offer("A"), offer("B", "EUR 600000")
    result, by_name = compared(tmp_path, *offers)
    assert (result.provisional, result.missing_rates, result.shortlist) == (True, ("EUR",), ("A",))
    assert by_name["B"].evaluated_price is None and by_name["B"].annual_energy_kwh
    assert "currency" in codes(by_name["B"].findings) and "currency" in codes(result.findings)
    (tmp_path / "decisions.yaml").write_text("exchange_rates: {EUR: 0.9}", encoding="utf-8")
    assert compared(tmp_path, *offers)[1]["B"].evaluated_price == pytest.approx(540000)
    assert compared(tmp_path, *offers, rates={"EUR": 1.1})[0].shortlist == ("A", "B")


def test_two_currencies_need_that_of_the_project(tmp_path):
    with pytest.raises(InputError, match=r"tender\.currency: is missing, and the offers are in EUR and GBP"):
        compared(tmp_path, offer("A", "GBP 500000"), offer("B", "EUR 600000"), tender={"currency": None})


@pytest.mark.parametrize(
    ("keys", "status", "code"),
    [
        ({"turbine": "pelton"}, "unsuitable", "out-of-range"),
        ({"turbine": "storage-pump"}, "unsuitable", "other-service"),
        ({"price": None}, "incomplete", "no-price"),
        ({"price": 300}, "incomplete", "odd-price"),
        ({"closing_time": "0.5 s"}, "to-change", "water-hammer"),
        ({"max_suction_head": "0.5 m"}, "to-change", "cavitation"),
        ({"turbine": "kaplan", "max_suction_head": "-2 m"}, "to-change", "cavitation"),
        ({"generator_power": "150 kVA"}, "to-change", "generator-rating"),
    ],
)
def test_an_offer_that_does_not_suit_is_shown_with_the_reason(tmp_path, keys, status, code):
    odd = merged(offer("Odd", 400000), keys)
    site = {"waterway": PIPE, "machine": {"suction_head": "2 m"}, "transients": {"allowed_rise": "40 %"}}
    result, by_name = compared(tmp_path, odd, offer("A"), offer("B", 610000), **site)
    assert result.shortlist == ("A", "B")
    assert by_name["Odd"].status == status
    assert code in codes(by_name["Odd"].findings, "error")


def test_a_setting_that_was_only_proposed_follows_the_machine(tmp_path):
    result, by_name = compared(tmp_path, offer("Deep", max_suction_head="-3 m"), offer("B", 700000))
    assert result.shortlist == ("Deep", "B")
    assert by_name["Deep"].suction_head_m <= -3 and by_name["Deep"].below_layout_m > 3
    assert "deeper-setting" in codes(result.findings)


def test_a_full_offer_has_no_estimate_and_a_bare_one_is_named_in_the_proposal(tmp_path):
    figures = {"speed": "600 rpm", "max_flow": "2 m3/s", "min_flow": "40 %", "max_suction_head": "4 m"}
    full = offer("Full", **figures, runaway_speed="1150 rpm", overall_efficiency=curve((100, 86), (50, 78)))
    result, by_name = compared(tmp_path, full, offer("Bare", efficiency=None))
    assert "estimated" not in codes(by_name["Full"].findings)
    assert {"overall_efficiency", "speed", "max_suction_head"} <= set(by_name["Bare"].estimated)
    assert ["Bare" in str(one.message) for one in result.findings if one.code == "unsure-energy"] == [True]


def test_an_output_stands_in_for_the_efficiency(tmp_path):
    _result, by_name = compared(tmp_path, offer("A", efficiency=None, max_output="320 kW"))
    assert by_name["A"].annual_energy_kwh == pytest.approx(320 * 8760, rel=1e-3)


@pytest.mark.parametrize(
    ("keys", "code"),
    [
        ({"efficiency": 97}, "too-good"),
        ({"max_suction_head": "403 m"}, "implausible"),
        ({"max_flow": "2000 m3/s"}, "implausible"),
        ({"max_flow": "1.5 m3/s"}, "flow"),
        ({"max_output": "390 kW"}, "inconsistent"),
        ({"exclusions": ["Erection"]}, "not-included"),
        ({"project": "Another plant"}, "other-project"),
        ({"delivery": "20 months"}, "delivery"),
    ],
)
def test_a_doubtful_figure_gets_a_warning(tmp_path, keys, code):
    _result, by_name = compared(tmp_path, offer("A", **keys), offer("B"), tender={"delivery": "12 months"})
    assert code in codes(by_name["A"].findings, "warning")
    assert code not in codes(by_name["B"].findings)


@pytest.mark.parametrize(
    ("changes", "surcharge"),
    [
        ({"tender": {"value_per_point": 10000}}, 20000),
        ({"flows": None, "tender": {"value_per_point": 10000}}, 20000),
        ({"flows": None, "tender": {"full_load_hours": 5000}}, 0.02 * 392.4 * 5000 * A_KWH),
        ({"flows": None}, 0),
        ({"tender": {"energy_price": None}}, 0),
    ],
)
def test_energy_is_valued_by_what_the_project_gives(tmp_path, changes, surcharge):
    result, by_name = compared(tmp_path, offer("A"), offer("B", efficiency=84), **changes)
    assert by_name["B"].surcharge == pytest.approx(surcharge, rel=1e-3)
    assert ("price-alone" in codes(result.findings)) == (not surcharge)


def test_units_of_two_sizes(tmp_path):
    units = [{"max_flow": "1.4 m3/s"}, {"max_flow": "0.6 m3/s", "turbine": "crossflow", "efficiency": "76 %"}]
    _result, by_name = compared(tmp_path, offer("A", units=units))
    assert by_name["A"].annual_energy_kwh == pytest.approx(WATER_KWH * (0.7 * 0.86 + 0.3 * 0.76), rel=3e-3)
    assert str(by_name["A"].units) == "Francis turbine + Crossflow turbine"


def test_the_order_of_the_files_changes_nothing_and_no_offer_stops_the_others(tmp_path):
    draw = random.Random(4)
    types = ("francis", "kaplan", "crossflow", "pelton", "screw", "pump-as-turbine", "propeller", "turgo")
    offers = [
        offer(
            f"M{index}",
            draw.randrange(300000, 900000),
            draw.choice((None, 70, 85)),
            turbine=draw.choice(types),
            count=draw.choice((None, 1, 2, 5)),
            speed=draw.choice((None, "40 rpm", "500 rpm", "3000 rpm")),
            max_flow=draw.choice((None, "0.3 m3/s", "2.4 m3/s")),
        )
        for index in range(24)
    ]
    first, second = (compared(tmp_path, *order, waterway=PIPE)[0] for order in (offers, offers[::-1]))
    assert [one.bidder for one in first.offers] == [one.bidder for one in second.offers]
    assert 2 <= len(first.shortlist) <= 4
    assert all(one.failures for one in first.offers if one.status != "suitable")


def test_the_offers_set_the_price_level_and_leave_their_comparison_as_it_is(tmp_path):
    offers, keys = (offer("A"), offer("B", 700000)), {"offers": ["offer-0.yaml", "offer-1.yaml"]}
    flows = {"classes": [{"flow": f"{flow} m3/s", "days": 73} for flow in (4, 3, 2, 1.5, 1)]}
    before = compared(tmp_path, *offers, flows=flows)[0]
    after = compared(tmp_path, *offers, flows=flows, sizing=keys, machine={"offer": "offer-1.yaml"})[0]
    assert to_json(before) == to_json(after)
    sizing = specgen.calculate(files(tmp_path, offers, flows=flows, sizing=keys)[0]).sizing
    assert sizing.best is not None and sizing.best.net_present_value > 0


def test_a_rate_in_the_project_serves_the_price_level_too(tmp_path):
    offers, keys = (offer("A", "EUR 500000"),), {"offers": ["offer-0.yaml"], "exchange_rates": {"EUR": 1.2}}
    assert compared(tmp_path, *offers, sizing=keys)[1]["A"].compared_price == pytest.approx(600000)
    [quote] = specgen.calculate(tmp_path / "project.yaml").first_price.quotes
    assert quote.price == pytest.approx(600000)


def test_an_impulse_turbine_stands_where_its_maker_puts_it(tmp_path):
    _result, by_name = compared(tmp_path, offer("X", efficiency=78, turbine="crossflow", axis_height="2.4 m"))
    assert by_name["X"].suction_head_m == 2.4 and "axis_height" not in by_name["X"].estimated
    assert by_name["X"].annual_energy_kwh == pytest.approx(0.78 * WATER_KWH, rel=1e-3)


def test_evaluate_points_to_offers(tmp_path, capsys):
    main(["evaluate", *map(str, files(tmp_path, (offer("A"), offer("B")))), "--json"])
    findings = json.loads(capsys.readouterr().out)["findings"]
    assert any("specgen offers" in one["message"] for one in findings)


@pytest.mark.parametrize(
    ("language", "words"), [("en", "Shortlist"), ("fr", "Liste restreinte"), ("de", "Engere Wahl")]
)
def test_the_example(language, words):
    folder = PROJECTS / "tender"
    result, papers = compare_files(
        folder / "project.yaml", sorted(folder.glob("offers/*")), rates={"EUR": 0.94}
    )
    assert {"Example Turbines Ltd", "Sample Hydro Works"} <= set(result.shortlist)
    assert words in texts_of(papers, language)["offer-comparison"]


def test_the_command_writes_the_paper_and_refuses_a_bad_rate(tmp_path, capsys):
    paths = [*map(str, files(tmp_path, (offer("A $x$ *b*"), offer("B", "EUR 650000"))))]
    assert (
        main(["offers", *paths, "--rate", "eur=0,94", "-o", str(tmp_path / "out"), "--format", "docx"]) == 0
    )
    assert "Shortlist: A $x$ *b*; B" in capsys.readouterr().out
    assert (tmp_path / "out" / "offer-comparison.docx").is_file()
    with pytest.raises(SystemExit):
        main(["offers", *paths, "--rate", "EUR"])
    assert "write it as in EUR=0.94" in capsys.readouterr().err


@pytest.mark.parametrize("flows", [(1.5, 0.5), (0.5, 1.5), (1.2, 0.8), (0.8, 0.8, 0.4)])
def test_a_maker_may_split_the_flow_otherwise_than_the_project(tmp_path, flows):
    units = [{"max_flow": f"{flow} m3/s", "count": flows.count(flow)} for flow in dict.fromkeys(flows)]
    machine = {"type": "francis", "units": [{"flow": "1.5 m3/s"}, {"flow": "0.5 m3/s"}]}
    one = compared(tmp_path, offer("A", units=units), design=None, machine=machine)[1]["A"]
    assert (one.count, one.annual_energy_kwh) == (len(flows), pytest.approx(0.86 * WATER_KWH, rel=1e-3))


@pytest.mark.parametrize("tender", [{"full_load_hours": 5000}, {"value_per_point": 10000}])
def test_a_machine_that_takes_more_than_the_design_flow_finds_no_more_water(tmp_path, tender):
    large = offer("Large", turbine="propeller", max_flow="2.4 m3/s", efficiency=80)
    by_name = compared(tmp_path, large, offer("A", efficiency=80), flows=None, tender=tender)[1]
    assert [one.surcharge for one in by_name.values()] == pytest.approx([0, 0], abs=1)
