"""The form takes a date, a currency, terms of payment, a discount in per cent and one answer for all."""

import datetime

import pytest
from tender_support import ITEMS, bidder_files, codes, evaluated, filled, plant

PRICES = {f"price|{key}": 50000 for key in ITEMS} | {"item|bidder": "A"}


@pytest.fixture(scope="module")
def study(tmp_path_factory):
    return plant(tmp_path_factory.mktemp("plant"), tender={"variants": {"types": ["crossflow"]}})


@pytest.fixture(scope="module")
def form(study):
    return bidder_files(study, "de")["bid-form.xlsx"]


@pytest.fixture
def read(study, form, tmp_path):
    def read(values, answer="erfüllt"):
        [bid] = evaluated(study, filled(form, tmp_path / "a.xlsx", PRICES | values, answer)).bids
        assert "form-altered" not in codes(bid.findings)
        return bid

    return read


@pytest.mark.parametrize("typed", [0.03, "3 %", "3,0%"])
def test_the_percentage_is_taken_of_the_items_and_then_the_amount(read, typed):
    bid = read({"free|discount_share-1": typed, "free|discount-1": 8000})
    assert (bid.price, "price-sum" in codes(bid.findings)) == (400000 - 12000 - 8000, False)


def test_a_percentage_that_cannot_be_meant_is_asked_about_and_not_taken(read):
    bid = read({"free|discount_share-1": 3})  # The cell shows 300 %.
    assert (bid.price, "unreadable" in codes(bid.findings)) == (400000, True)


@pytest.mark.parametrize("typed", [datetime.datetime(2027, 5, 20), "20.05.2027", "2027-05-20"])
def test_the_date_is_read(read, typed):
    assert read({"item|date": typed}).case.bid.date == datetime.date(2027, 5, 20)


@pytest.mark.parametrize(("typed", "currency"), [(None, "CHF"), ("CHF.", "CHF"), ("€", "EUR")])
def test_the_currency_is_the_tenders_unless_the_bidder_names_another(read, typed, currency):
    bid = read({"item|currency": typed})
    assert (bid.currency, "currency" in codes(bid.findings)) == (currency, currency != "CHF")


def test_one_answer_holds_for_every_requirement_but_the_deviations(read):
    assert "unanswered" in codes(read({}, answer=None).findings)
    bid = read({"item|complies": "erfüllt", "requirement|DEL-11": "Abweichung"}, answer=None)
    names = [one.name for one in bid.findings if one.code in ("unanswered", "deviation")]
    assert names == ["deviation:DEL-11"]
    assert "unanswered" in codes(read({"item|complies": "ja, ausser GUA-12"}, answer=None).findings)


def test_other_terms_of_payment_are_a_remark_on_that_clause(read):
    assert "remark:DEL-41" in [one.name for one in read({"item|payment": "50 % with the order"}).findings]


def test_the_words_of_a_free_row_are_kept_although_its_price_cannot_be_read(study, form, tmp_path):
    def condition(book, cells):
        cells["free|day_rates-1"].offset(column=2).value = "see terms"

    path = filled(
        form, tmp_path / "a.xlsx", PRICES | {"free|day_rates-1": "Crane by the Owner"}, edit=condition
    )
    assert any("Crane by the Owner" in str(one.message) for one in evaluated(study, path).bids[0].findings)


def test_an_invited_type_is_read_in_the_language_of_the_form(read):
    assert read({"item|turbine": "Durchströmturbine"}).type.value == "crossflow"
