"""When the ranking waits for a rival's answer, and what a figure counts for until then."""

import pytest
from tender_support import curve, plant


@pytest.mark.parametrize(("price", "waits_for"), [(610000, ("B",)), (900000, ())])
def test_a_rival_may_answer_with_more_than_the_best_efficiency(judged, price, waits_for):
    # Both have 86 % at 60 % of the flow. One point more there is worth 14 015, and no unit gains 20.
    between = {"price": price, "overall_efficiency": curve((100, 90), (50, 85))}
    assert judged({}, between)[0].waits_for == waits_for


def test_a_rival_may_answer_that_it_runs_at_a_guarantee_point(judged):
    result, _ = judged({}, {"price": 590000, "min_flow": "1.3 m3/s"})
    assert (result.best, result.waits_for) == ("A", ("B",))


@pytest.fixture(scope="module")
def timed(tmp_path_factory):
    tender = {"value_per_week": 3000, "delivery": "45 weeks"}
    return plant(tmp_path_factory.mktemp("plant"), tender=tender).project


@pytest.mark.parametrize(
    ("rival", "waits_for"),
    [
        ({"price": 570000, "delivery": "60 weeks"}, ("B",)),  # Within the limit, it would have 585 000.
        ({"price": 610000, "delivery": None}, ("B",)),  # It wins with 36 weeks.
        ({"price": 800000, "delivery": None}, ()),
    ],
)
def test_a_rival_may_answer_with_a_shorter_time(judged, timed, rival, waits_for):
    result, _ = judged({}, rival, project=timed)
    assert (result.best, result.waits_for) == ("A", waits_for)


@pytest.mark.parametrize("commissioning", ["6 weeks", None])
def test_a_time_that_is_left_out_does_not_hide_the_one_that_is_given(judged, timed, commissioning):
    early = {"delivery": "30 weeks", "commissioning": commissioning}
    result, _ = judged(early, {"delivery": "45 weeks", "commissioning": None}, project=timed)
    assert [bid.evaluated_price for bid in result.bids] == pytest.approx([600000, 600000 + 3000 * 15])


@pytest.mark.parametrize(
    ("lengths", "waits_for"), [((12,), ("C",)), ((12, 12), ("C", "D")), ((12, 3), ("C",)), ((3,), ())]
)
def test_a_rival_without_a_chance_may_set_the_pipe_that_decides(judged, lengths, waits_for):
    # At 12 m, A has 615 000 and B 630 000. At 2 m or 3 m, B is ahead by 5 000 or 3 000.
    close = [{"price": 605000, "pipe_rate": 1000}, {"pipe_rate": 3000}]
    far = [{"price": 900000, "pipe_length": f"{length} m", "noise": "95 dB(A)"} for length in lengths]
    assert judged(*(bid | {"pipe_length": "2 m"} for bid in close), *far)[0].waits_for == waits_for


@pytest.mark.parametrize(("length", "waits_for"), [("4000 m", ("B",)), ("2 m", ())])
def test_a_rival_may_answer_with_the_longest_pipe(judged, length, waits_for):
    # If B means 4 m, A has 606 000.
    rival = {"price": 605000, "pipe_length": length, "noise": "95 dB(A)"}
    assert judged({"pipe_length": "2 m", "pipe_rate": 3000}, rival)[0].waits_for == waits_for


def test_a_rival_may_answer_with_a_lower_rate_for_its_pipe(judged):
    # B has 590 000 and 6 m at 3 000. Below 1 667 a metre, it wins.
    rival = {"price": 590000, "pipe_length": "2 m", "pipe_rate": 3000, "notes": {"pipe_rate": "Or half."}}
    result, _ = judged({"pipe_length": "8 m"}, rival)
    assert (result.best, result.waits_for) == ("A", ("B",))
