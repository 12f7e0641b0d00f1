"""A test is held against every guarantee, and what it did not measure stays open."""

import pytest
import yaml
from tender_support import TITLES, accepted, bid_file, codes, evaluated, plant

from specgen.publishing.accepting import accept_files

RUNS = "2,20,353.16\n1.2,20,202.48"  # at the guaranteed 90 % and 86 %
STORAGE = {
    "site": {"gross_head": "300 m"},
    "flows": None,
    "design": {"flow": None, "pumping_flow": "24 m3/s"},
    "machine": {"type": "storage-pump", "suction_head": None},
    "tender": {"guarantee_points": None},
}
PUMP = {"turbine": "storage-pump", "max_flow": "24 m3/s", "overall_efficiency": "89 %", "speed": None}


@pytest.fixture(scope="module")
def study(tmp_path_factory):
    pipe = {"kind": "loss", "head_loss": "0 m", "at_flow": "2 m3/s"}
    return plant(tmp_path_factory.mktemp("plant"), waterway=[pipe])


def verdicts(acceptance):
    return {one.key: one.verdict for one in acceptance.limits}


def pumped(*runs):
    """Readings from flows and heads, at 89 %."""
    return "\n".join([TITLES, *(f"{flow},{head},{9.81 * flow * head / 0.89}" for flow, head in runs)])


@pytest.mark.parametrize(
    ("title", "value", "key", "verdict"),
    [
        ("vibration [mm/s]", 1.5, "vibration", "accepted"),
        ("bearing vibration [mm/s]", 1.6, "vibration", "to-correct"),  # within the limit, but not the bid
        ("pressure rise [bar]", 0.39, "pressure_rise", "accepted"),
        ("pressure rise [%]", 21, "pressure_rise", "to-correct"),
        ("noise [dB(A)]", 95, "noise", "to-correct"),  # The bid gives none, so the specification's 90 holds.
    ],
)
def test_a_further_column_is_held_against_its_guarantee(study, tmp_path, title, value, key, verdict):
    bid = bid_file(tmp_path, vibration="1.5 mm/s", pressure_rise="4 m")
    result = accepted(study, bid, f"{TITLES},{title}\n{RUNS}\n,,,{value}")
    assert (result.verdict, verdicts(result)) == (verdict, {key: verdict})
    still_open = {one.key for one in result.open_guarantees}
    assert ("runaway_speed" in still_open, key in still_open) == (True, False)


def test_a_value_beyond_the_specification_holds_only_if_it_was_agreed(study, tmp_path):
    bid, runs, decisions = (
        bid_file(tmp_path, noise="94 dB(A)"),
        tmp_path / "runs.csv",
        tmp_path / "decided.yaml",
    )
    runs.write_text(f"{TITLES},noise [dB(A)]\n{RUNS},93")
    settled = {"finding": "noise", "reason": "No house is near."}
    decisions.write_text(yaml.safe_dump({"bids": [{"bidder": "B", "settled": settled}]}))
    assert accept_files(study.project, bid, runs)[0].verdict == "to-correct"
    assert accept_files(study.project, bid, runs, decisions=decisions)[0].verdict == "accepted"


@pytest.mark.parametrize(("flow", "verdict"), [(0.206, "accepted"), (0.218, "rejected")])
def test_a_reversed_pump_may_not_pass_far_more_than_its_flow(tmp_path, flow, verdict):
    machine = {"type": "pump-as-turbine", "suction_head": None}
    study = plant(tmp_path, design={"flow": "200 l/s"}, machine=machine, tender={"guarantee_points": None})
    bid = bid_file(
        tmp_path, turbine="pump-as-turbine", max_flow="200 l/s", overall_efficiency="70 %", speed=None
    )
    result = accepted(study, bid, f"{TITLES}\n{flow},20,{9.81 * flow * 20 * 0.7}")
    assert (result.verdict, verdicts(result)["excess_flow"]) == (verdict, verdict)


@pytest.mark.parametrize(
    ("asked", "variant", "verdict"),
    [("francis", "pump-as-turbine", "accepted"), ("pump-as-turbine", "francis", "rejected")],
)
def test_a_variant_has_a_highest_flow_only_if_one_was_published(tmp_path, asked, variant, verdict):
    """2.2 m³/s, less 1.22 % of uncertainty, lie 8.7 % above the guarantee, and the limit is 5 %."""
    tender = {"variants": {"types": [variant]}, "guarantee_points": [{"flow": "100 %", "weight": 1}]}
    study = plant(tmp_path, machine={"type": asked}, tender=tender)
    bid = bid_file(tmp_path, turbine=variant, overall_efficiency=[{"flow": "100 %", "value": "70 %"}])
    part_load = "\n2,20,274.68" if variant == "francis" else ""
    assert accepted(study, bid, f"{TITLES}\n2.2,20,302.15{part_load}").verdict == verdict


def test_a_pump_may_not_draw_more_than_it_guarantees(tmp_path):
    study, bid = plant(tmp_path, **STORAGE), bid_file(tmp_path, **PUMP, max_input="80 MW")
    assert verdicts(accepted(study, bid, pumped((24, 300)))) == {"max_input": "accepted"}  # 79.4 MW
    assert accepted(study, bid, pumped((28.1, 300))).limits[0].remedy == "warranty"  # 92.9 MW


def test_a_pump_of_fixed_speed_moves_along_its_curve(tmp_path):
    """Its flow falls by 0.1 m³/s for each metre, where similitude would have it rise."""
    study = plant(tmp_path, **STORAGE)
    points = [{"head": "280 m", "flow": "26 m3/s"}, {"head": "320 m", "flow": "22 m3/s"}]
    for bid, runs in (
        (bid_file(tmp_path, **PUMP), [(25, 290), (23, 310)]),
        (bid_file(tmp_path, **PUMP, pumping={"curve": points}), [(23, 310)]),
    ):
        result = accepted(study, bid, pumped(*runs))
        assert (result.verdict, result.services[0].max_flow.measured) == ("accepted", pytest.approx(24))
    guessed = accepted(study, bid_file(tmp_path, **PUMP), pumped((23, 310)))
    assert guessed.services[0].max_flow.measured > 23
    assert "pump-head" in codes(guessed.findings, "warning")


@pytest.mark.parametrize(
    ("title", "value", "key"),
    [
        ("vibration [mm/s]", 0, "vibration"),
        ("runaway speed [rpm]", 600, "runaway_speed"),  # the rated speed
    ],
)
def test_a_reading_that_is_no_test_leaves_its_guarantee_open(study, tmp_path, title, value, key):
    bid = bid_file(tmp_path, runaway_speed="1150 rpm")
    result = accepted(study, bid, f"{TITLES},{title}\n{RUNS}\n,,,{value}")
    assert (verdicts(result), codes(result.findings, "warning")) == ({}, ["not-tested"])
    assert key in {one.key for one in result.open_guarantees}


def test_a_reading_in_bar_under_a_title_in_metres_is_queried(study, tmp_path):
    bid = bid_file(tmp_path, pressure_rise="4 m")
    result = accepted(study, bid, f"{TITLES},pressure rise [m]\n{RUNS}\n,,,0.42")
    assert codes(result.findings, "warning") == ["implausible"]


def test_a_test_against_an_excluded_bid_says_so(study, tmp_path):
    result = accepted(study, bid_file(tmp_path, max_flow="1.8 m3/s"), f"{TITLES}\n{RUNS}")
    assert "excluded-bid" in codes(result.findings, "warning")


@pytest.mark.parametrize(("measured", "verdict"), [(115, "accepted"), (125, "to-correct")])
def test_without_a_limit_on_the_speed_rise_the_bids_own_value_holds(tmp_path, measured, verdict):
    study = plant(tmp_path, transients={"closing_time": "60 s"})
    assert study.transients.speed_rise_limit is None
    bid = bid_file(tmp_path, speed_rise="120 %")
    assert "speed-rise" not in codes(evaluated(study, bid).bids[0].findings)
    result = accepted(study, bid, f"{TITLES},speed rise [%]\n{RUNS}\n,,,{measured}")
    assert verdicts(result) == {"speed_rise": verdict}


def test_a_column_that_repeats_the_limit_is_no_reading(study, tmp_path):
    text = "noise [dB(A)],noise limit [dB(A)],vibration [mm/s]\n84,90,1.2"
    result = accepted(study, bid_file(tmp_path, noise="85 dB(A)"), text)
    assert (result.verdict, result.limits[0].measured) == ("accepted", 84)
    assert "unused-columns" in codes(result.findings)


def test_a_test_that_proves_no_flow_rejects_no_unit_for_it(tmp_path):
    machine = {"type": "pump-as-turbine", "suction_head": None}
    tender = {"guarantee_points": None, "acceptance": {"class": "A"}}
    study = plant(tmp_path, design={"flow": "200 l/s"}, machine=machine, tender=tender)
    bid = bid_file(
        tmp_path, turbine="pump-as-turbine", max_flow="200 l/s", overall_efficiency="70 %", speed=None
    )
    assert accepted(study, bid, f"{TITLES}\n0.22,20,27.5").verdict == "accepted"  # 27.47 kW are guaranteed.
