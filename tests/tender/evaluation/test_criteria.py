"""What the specification publishes beyond the price and the efficiency, the ranking applies."""

import pytest
from tender_support import codes, curve, plant, text_of

from specgen import InputError
from specgen.documents.composing import Composer

CRITERIA = [{"name": "Service", "worth": 40000, "scale": "Full marks for a fitter within one day."}]
TRANSFORMER = {"equipment": {"electrical": {"transformer": "yes", "grid_voltage": "16 kV"}}}


def steps(bid, *wanted):
    return [step.amount for step in bid.steps if step.code in wanted]


def specification(study):
    return text_of(Composer(study).outline("specification"))


def test_scores_and_weeks_count_with_their_published_worth(judged, tmp_path_factory):
    study = plant(tmp_path_factory.mktemp("plant"), tender={"criteria": CRITERIA, "value_per_week": 3000})
    assert "Service Full marks for a fitter within one day. CHF 40 000" in specification(study)
    assert "For each week behind the earliest bid CHF 3 000" in specification(study)
    bids = ({"delivery": "50 weeks"}, {"price": 640000})
    unscored, _ = judged(*bids, project=study.project)
    assert (unscored.provisional, codes(unscored.bids[0].open_matters)) == (True, ["unscored"])
    scores = [{"bidder": "A", "scores": {"service": "25 %"}}, {"bidder": "B", "scores": {"Service": "90 %"}}]
    result, _ = judged(*bids, project=study.project, bids=scores)
    # A: 10 weeks at 3 000 and 75 % of 40 000. B: 10 % of 40 000.
    assert [bid.evaluated_price for bid in result.bids] == pytest.approx([660000, 644000])
    assert (result.best, result.provisional) == ("B", False)


def test_a_criterion_that_was_not_published_cannot_be_scored(judged):
    with pytest.raises(InputError, match="is no published criterion"):
        judged({}, bids=[{"bidder": "A", "scores": {"Service": "50 %"}}])


def test_a_criterion_named_twice_is_refused(tmp_path):
    with pytest.raises(InputError, match="stands twice"):
        plant(tmp_path, tender={"criteria": [*CRITERIA, CRITERIA[0] | {"name": "service"}]})


def test_the_losses_of_the_transformer_are_valued_like_the_energy(judged, tmp_path_factory):
    # Half the year at full load and half at 60 %: 4380 · 1.36 = 5957 h. A kWh a year is worth 0.12 · 13.59.
    flows = {"classes": [{"flow": "2 m3/s", "days": 182.5}, {"flow": "1.2 m3/s", "days": 182.5}]}
    study = plant(tmp_path_factory.mktemp("plant"), tender=TRANSFORMER, flows=flows)
    rules = study.tender.comparing
    assert (rules.no_load_value, rules.load_value) == (14300, 9710)
    assert "For each kW above the lowest bid CHF 14 300" in specification(study)
    losses = [("0.6 kW", "5 kW"), ("1.1 kW", "4 kW"), (None, "4 kW"), ("600 kW", "4 kW")]
    result, _ = judged(
        *({"no_load_loss": idle, "load_loss": load} for idle, load in losses), project=study.project
    )
    assert [steps(bid, "losses") for bid in result.bids] == [[9710], [pytest.approx(7150)], [], []]
    # A loss that is left out, or typed in watts, counts as the worst of the others.
    assert [steps(bid, "assumed") for bid in result.bids[2:]] == [[pytest.approx(7150)]] * 2


def test_a_transformer_that_is_an_option_is_not_levelled(tmp_path):
    study = plant(tmp_path, tender={"equipment": {"electrical": {"transformer": "option"}}})
    assert study.tender.comparing.no_load_value is None


def test_each_pipe_is_brought_to_the_longest_at_its_own_rate(judged):
    prices = {"price": None, "prices": {"machine": 500000, "pipe": 12000}}
    result, _ = judged(
        prices | {"pipe_length": "2 m"},
        prices | {"pipe_length": "3 m", "pipe_rate": 1500},
        prices | {"pipe_length": "5 m"},
        prices | {"pipe_length": "40 m", "max_flow": "1 m3/s"},  # An excluded bid sets no length.
    )
    assert [steps(bid, "pipe") for bid in result.bids] == [[3 * 6000], [2 * 1500], [], []]


@pytest.mark.parametrize(("acceptance", "best"), [(None, "A"), ({"class": "C"}, "B")])
def test_the_short_profile_ranks_on_efficiency_only_if_the_test_measures_it(
    judged, tmp_path_factory, acceptance, best
):
    study = plant(tmp_path_factory.mktemp("plant"), tender={"profile": "short", "acceptance": acceptance})
    cheap = {"overall_efficiency": curve((100, 88), (60, 84))}
    result, _ = judged(cheap, {"price": 620000}, project=study.project)
    assert (result.best, result.counts_efficiency) == (best, bool(acceptance))
    assert ("The efficiency does not count" in specification(study)) == (not acceptance)


def test_a_pipe_without_a_price_of_its_own_is_lengthened_at_the_highest_rate(judged):
    result, _ = judged(
        {"pipe_length": "1 m"},  # Its pipe is included in the machine's price.
        {"pipe_length": "5 m", "pipe_rate": 1500},
        {"pipe_length": "5 m", "price": None, "prices": {"machine": 590000, "pipe": 10000}},
    )
    assert [steps(bid, "pipe", "assumed") for bid in result.bids] == [[4 * 2000], [], []]
