import numpy as np
import pytest
from tender_support import bid_file, codes, curve, evaluated, plant

from specgen import InputError

PIPE = [{"kind": "pipe", "length": "200 m", "diameter": "1.2 m", "strickler": 90}]


@pytest.fixture(scope="module")
def study(tmp_path_factory):
    tender = {"max_runaway_speed": "1400 rpm", "mandatory": ["GUA-12"], "delivery": "10 months"}
    return plant(tmp_path_factory.mktemp("plant"), tender=tender)


def test_the_best_compliant_bid_sets_the_mark(study, tmp_path):
    result = evaluated(
        study,
        bid_file(tmp_path, bidder="A", price=560000, overall_efficiency=curve((100, 88.5), (60, 84.5))),
        bid_file(tmp_path),
        bid_file(
            tmp_path, bidder="C", max_suction_head="0.5 m", overall_efficiency=curve((100, 91), (60, 87))
        ),
    )
    assert [bid.evaluated_price for bid in result.bids] == pytest.approx([560000 + 1.5 * 56060, 600000, None])
    assert result.ranking == ("B", "A")
    # 40 000 buys 1.5 points, each of 34 374 kWh a year over an annuity of 13.59.
    assert result.break_even_energy_price == pytest.approx(40000 / 1.5 / 34374.24 / 13.5903, rel=1e-4)


def test_the_first_place_changes_exactly_where_it_is_said_to(study, tmp_path):
    random = np.random.default_rng(1)
    paths = [
        bid_file(
            tmp_path, bidder=f"{value}", price=int(price), overall_efficiency=curve((100, value), (60, 84))
        )
        for value, price in zip((85, 86, 87, 88, 89), np.sort(random.uniform(5e5, 7e5, 5)), strict=True)
    ]
    changes = evaluated(study, *paths).ranking_changes
    assert len(changes) == 10
    for change in changes:
        below, above = (
            evaluated(plant(tmp_path, tender={"energy_price": change.energy_price * factor}), *paths)
            for factor in (0.998, 1.002)
        )
        assert below.ranking.index(change.ahead_below) < below.ranking.index(change.ahead_above)
        assert above.ranking.index(change.ahead_below) > above.ranking.index(change.ahead_above)
        assert (below.best != above.best) is change.changes_best


@pytest.mark.parametrize(
    ("changes", "code"),
    [
        ({"max_suction_head": "1.98 m"}, "setting"),
        ({"max_suction_head": None}, "missing-guarantee"),
        ({"max_flow": "1.95 m3/s"}, "flow"),
        ({"max_flow": None}, "missing-guarantee"),
        ({"runaway_speed": "1401 rpm"}, "runaway"),
        ({"overall_efficiency": curve((100, 90), (70, 87))}, "missing-guarantee"),
        ({"overall_efficiency": "90 %"}, "missing-guarantee"),
        ({"overall_efficiency": None, "turbine_efficiency": curve((100, 90), (60, 87))}, "missing-guarantee"),
        ({"turbine": "kaplan"}, "type"),
        ({"count": 2}, "count"),
        ({"head": "21 m"}, "head"),
        ({"price": None}, "missing-price"),
        ({"price": "EUR 600000"}, "currency"),
        ({"deviations": ["gua-12: too high"]}, "mandatory-deviation"),
    ],
)
def test_grounds_for_exclusion(study, tmp_path, changes, code):
    result = evaluated(study, bid_file(tmp_path, **changes))
    assert codes(result.bids[0].findings, "error") == [code]
    assert (result.best, result.bids[0].rank, result.bids[0].evaluated_price) == (None, None, None)


@pytest.mark.parametrize(
    ("changes", "code"),
    [
        ({"overall_efficiency": curve((100, 95), (60, 86))}, "too-good"),
        ({"overall_efficiency": curve((100, 90), (50, 84))}, "interpolated"),
        ({"deviations": {"DEL-11": "five days"}}, "deviation"),
        ({"deviations": [{"DEL-11": "five days"}]}, "deviation"),
        ({"deviations": ["Painted in our own colours"]}, "deviation"),
        ({"revision": "0"}, "other-revision"),
        ({"project": "Another river"}, "other-project"),
        ({"runaway_speed": "700 rpm"}, "runaway-ratio"),
        ({"max_power": "400 kW"}, "output"),
        ({"delivery": "1 year"}, "delivery"),
        ({"vibration": "2.8 mm/s"}, "vibration"),
        ({"min_flow": "50 %"}, "min-flow"),
        ({"prices": {"machine": 500000}}, "price-sum"),
        ({"prices": {"flywheel": 600000}}, "unknown-position"),
        ({"max_flow": "4 m3/s"}, "oversized"),
    ],
)
def test_matters_to_clear_leave_a_bid_in(study, tmp_path, changes, code):
    plain, changed = evaluated(study, bid_file(tmp_path, bidder="A"), bid_file(tmp_path, **changes)).bids
    assert codes(plain.findings) == ["incomplete"]
    assert changed.compliant
    assert code in codes(changed.findings, "warning")


@pytest.mark.parametrize(
    ("rise", "compliant"),
    [("25 %", True), ("26 %", False), ("5 m", True), ("5.1 m", False), ("0.5 bar", False)],
)
def test_the_pressure_rise_is_held_to_its_limit_in_any_unit(tmp_path, rise, compliant):
    study = plant(tmp_path, waterway=PIPE, transients={"allowed_rise": "25 %"})
    assert evaluated(study, bid_file(tmp_path, pressure_rise=rise)).bids[0].compliant is compliant


def test_a_setting_that_was_only_proposed_excludes_nobody(tmp_path):
    study = plant(tmp_path, machine={"suction_head": None})
    [bid] = evaluated(study, bid_file(tmp_path, max_suction_head="-3 m")).bids
    assert bid.compliant
    assert "setting" in codes(bid.findings)


def test_the_parts_multiply_to_the_efficiency_of_the_unit(study, tmp_path):
    parts = {"turbine_efficiency": curve((100, 92), (60, 88)), "generator_efficiency": "95 %"}
    [bid] = evaluated(study, bid_file(tmp_path, overall_efficiency=None, **parts)).bids
    assert bid.weighted_efficiency == pytest.approx(0.91 * 0.95)


def test_each_bid_has_the_energy_of_its_own_curve_and_flows(tmp_path):
    flows = {"classes": [{"flow": f"{flow} m3/s", "days": 100} for flow in (3, 1.6, 0.9)]}
    study = plant(tmp_path, flows=flows)
    wide = {"bidder": "Wide", "min_flow": "0.8 m3/s", "min_flow_efficiency": "78 %", "max_flow": "2.2 m3/s"}
    narrow, wider = evaluated(study, bid_file(tmp_path), bid_file(tmp_path, **wide)).bids
    per_flow = 9.81 * 20 * 2400
    assert narrow.annual_energy_kwh == pytest.approx(per_flow * (2 * 0.90 + 1.6 * 0.88))
    assert wider.annual_energy_kwh == pytest.approx(narrow.annual_energy_kwh + per_flow * 0.9 * 0.80)


def test_a_machine_of_one_flow_earns_nothing_at_part_load(tmp_path):
    study = plant(tmp_path, machine={"type": ["francis", "propeller"]})
    [bid] = evaluated(study, bid_file(tmp_path, turbine="propeller", overall_efficiency="88 %")).bids
    assert bid.compliant
    assert bid.weighted_efficiency == pytest.approx(0.75 * 0.88)


@pytest.mark.parametrize(("flow", "compliant"), [(185, True), (215, True), (175, False), (225, False)])
def test_a_reversed_pump_may_miss_the_flow_either_way(tmp_path, flow, compliant):
    study = plant(tmp_path, design={"flow": "200 l/s"}, machine={"type": "pump-as-turbine"})
    offer = {"turbine": "pump-as-turbine", "max_flow": f"{flow} l/s", "overall_efficiency": "75 %"}
    [bid] = evaluated(study, bid_file(tmp_path, **offer)).bids
    assert bid.compliant is compliant
    assert bid.annual_energy_kwh == pytest.approx(9.81 * flow / 1000 * 20 * 0.75 * 8760)


def test_without_an_energy_price_the_price_decides_and_the_break_even_is_still_given(tmp_path):
    study = plant(tmp_path, tender={"energy_price": None})
    cheap = bid_file(tmp_path, bidder="A", price=560000, overall_efficiency=curve((100, 88.5), (60, 84.5)))
    result = evaluated(study, cheap, bid_file(tmp_path))
    assert (result.best, codes(result.findings)) == ("A", ["price-alone"])
    assert result.break_even_energy_price == pytest.approx(0.0571, abs=1e-4)


def test_variants_of_one_bidder_stay_apart_and_a_tie_is_named(study, tmp_path):
    result = evaluated(study, bid_file(tmp_path), bid_file(tmp_path))
    assert result.ranking == ("B (1)", "B (2)")
    assert "tie" in codes(result.findings)


def test_every_unreadable_bid_is_named(study, tmp_path):
    good, scan = bid_file(tmp_path), tmp_path / "scan.pdf"
    scan.write_bytes(b"%PDF-1.7")
    paths = (
        good,
        bid_file(tmp_path, max_flow=2),
        bid_file(tmp_path, price="640,000"),
        scan,
        tmp_path / "lost.yaml",
        good,
    )
    with pytest.raises(InputError) as refusal:
        evaluated(study, *paths)
    assert [(fault.file, fault.line) for fault in refusal.value.faults] == list(
        zip(map(str, paths[1:]), (5, 2, None, None, None), strict=True)
    )


def test_a_reversed_pump_may_not_exceed_a_flow_that_a_cap_gives(tmp_path):
    study = plant(tmp_path, design={"flow": None, "power": "30 kW"}, machine={"type": "pump-as-turbine"})
    for share, compliant in ((0.95, True), (1.05, False)):
        offer = {"max_flow": f"{share * study.machine.flow_m3s} m3/s", "overall_efficiency": "75 %"}
        assert evaluated(study, bid_file(tmp_path, turbine=None, **offer)).bids[0].compliant is compliant


def test_amounts_in_different_currencies_are_never_added_or_ranked(study, tmp_path):
    with pytest.raises(InputError, match="names CHF and EUR"):
        evaluated(study, bid_file(tmp_path, currency="chf", prices={"machine": "€ 600000"}))
    bids = bid_file(tmp_path, currency="CHF"), bid_file(tmp_path, currency="EUR")
    with pytest.raises(InputError, match="differs from the CHF"):
        evaluated(plant(tmp_path, tender={"currency": None}), *bids)


def test_a_unit_runs_at_the_flow_from_which_its_lowest_point_was_rounded(tmp_path):
    flows = {"classes": [{"flow": "2 m3/s", "days": 182.5}, {"flow": "1.193 m3/s", "days": 182.5}]}
    study = plant(tmp_path, flows=flows, tender={"guarantee_points": None})  # 59.65 % gives a point at 60 %.
    [bid] = evaluated(study, bid_file(tmp_path)).bids
    assert bid.annual_energy_kwh == pytest.approx(9.81 * 20 * 4380 * (2 * 0.9 + 1.193 * 0.86))
