"""What a bidder's answers do to its price and its tables."""

import pytest
from tender_support import ITEMS, codes, curve

from specgen import InputError

PRICES = dict.fromkeys(ITEMS, 70000)  # 560 000 in all


def answering(**answers):
    return [{"bidder": "A", "answers": answers}]


@pytest.mark.parametrize(
    ("offer", "answers", "price"),
    [
        # An item had a slip of the pen, and the total was right.
        ({"price": 560000, "prices": PRICES | {"spares": 7000}}, {"prices": {"spares": 70000}}, 560000),
        # The total held the items that had no price of their own.
        ({"price": 560000, "prices": {"spares": 70000}}, {"prices": PRICES}, 560000),
        ({"price": 490000, "prices": {"pipe": 70000, "spares": "on request"}}, {"prices": PRICES}, 560000),
        ({"price": 560000, "prices": PRICES}, {"prices": {"spares": 74000}}, 564000),
    ],
)
def test_prices_that_only_explain_the_total_add_nothing_to_it(judged, offer, answers, price):
    [bid] = judged(offer, bids=answering(**answers))[0].bids
    assert (bid.price, bid.status) == (price, "compliant")


def test_a_discount_in_per_cent_is_taken_of_a_lump_sum_once(judged):
    offer = {"price": 600000, "prices": {}, "own_items": [{"title": "Crane", "price": 100000}]}
    assert judged(offer, bids=answering(discount="5 %"))[0].bids[0].price == 570000


@pytest.mark.parametrize(
    "answers", [{"prices": {"spares": "EUR 5000"}}, {"price": "EUR 590000"}, {"discount": "EUR 5000"}]
)
def test_one_amount_in_another_currency_does_not_turn_the_whole_bid_into_it(judged, answers):
    with pytest.raises(InputError, match=r"decisions\.yaml:\d+: .*is in EUR, and the bid in CHF"):
        judged({"price": 560000, "prices": PRICES}, exchange_rates={"EUR": 0.95}, bids=answering(**answers))


def test_every_amount_of_a_bid_is_in_its_currency(judged):
    with pytest.raises(InputError, match="names CHF and EUR"):
        judged({"currency": "CHF", "own_options": [{"title": "Crane", "price": "EUR 9000"}]})


def test_a_bid_that_is_priced_anew_in_another_currency_keeps_its_signed_total(judged):
    offer = {"currency": "EUR", "price": 560000, "prices": PRICES}
    result, _ = judged(offer, bids=answering(currency="CHF", prices=dict.fromkeys(ITEMS, 66000)))
    [bid] = result.bids
    assert (bid.offered_currency, bid.offered_price, bid.currency) == ("EUR", 560000, "CHF")
    assert [step.amount for step in bid.steps] == [528000]
    assert "improved-bid" in codes(result.findings) and "lower its price" not in str(result.findings)


def test_an_answer_on_one_point_of_the_turbine_keeps_the_others(judged):
    offer = {"overall_efficiency": None, "generator_efficiency": "95 %"}
    offer["turbine_efficiency"] = curve((100, 92), (60, 88))
    [bid] = judged(offer, bids=answering(turbine_efficiency=curve((60, 86))))[0].bids
    assert bid.efficiencies == pytest.approx((0.874, 0.817))
