"""The order of 1 July 2027 gives 46 weeks, 6 weeks and 14 days, so taking over is due on 13 July 2028."""

from dataclasses import replace
from datetime import date

import pytest
from contract_support import awarded, decisions_in

from specgen import InputError
from specgen.project.models.commerce import period
from specgen.tender.contract.dates import after
from specgen.tender.contract.taking_over import certificate_of
from specgen.tender.decisions import Decisions

ORDER = date(2027, 7, 1)


@pytest.fixture(scope="module")
def agreement(tmp_path_factory):
    return awarded(decisions_in(tmp_path_factory.mktemp("award")))[0]


def taken_over(agreement, *entries, order=ORDER):
    entries = [{"delivered": "2028-05-18"} | one for one in entries]
    return certificate_of(agreement, order, Decisions.model_validate({"taking_over": entries}))


@pytest.mark.parametrize(
    ("entry", "weeks", "damages"),
    [
        ({"date": "2028-07-01"}, 0, 0),
        ({"date": "2028-07-19"}, 0, 0),
        ({"date": "2028-07-20"}, 1, 4800),
        ({"date": "2028-08-17", "extension": "10 days"}, 3, 14400),
        ({"date": "2029-07-13"}, 52, 96000),  # the cap of 10 %
    ],
)
def test_each_full_week_costs_half_a_per_cent(agreement, entry, weeks, damages):
    certificate = taken_over(agreement, entry)
    assert (certificate.parts[0].weeks_late, certificate.damages) == (weeks, pytest.approx(damages))


def test_the_warranty_and_the_bonds_get_their_ends(agreement):
    one = taken_over(agreement, {"date": "2028-07-13"})
    assert (one.advance_guarantee_ends, one.warranty_bond_ends) == (date(2028, 5, 18), date(2030, 7, 13))
    assert one.performance_bond_ends == date(2029, 2, 12)  # 6 months for the test, and 30 days to pay


def test_only_a_delay_by_the_owner_cuts_the_warranty_short(agreement):
    """It then ends 30 months and the bid's 6 weeks after delivery."""
    late = {"date": "2029-07-13"}
    assert taken_over(agreement, late).parts[0].warranty_ends == date(2031, 7, 13)
    assert taken_over(agreement, late | {"extension": "1 year"}).parts[0].warranty_ends == date(2030, 12, 30)


def test_each_late_unit_counts_with_its_share_and_is_taken_over_once(agreement):
    [supply] = agreement.supplies
    two = replace(agreement, supplies=(replace(supply, lot=replace(supply.lot, numbers=(1, 2))),))
    first, second = {"date": "2028-07-13", "units": 1}, {"date": "2028-07-27", "units": 2}
    assert taken_over(two, first).warranty_bond_ends is None
    both = taken_over(two, second, first)
    assert (both.damages, both.warranty_bond_ends) == (2 * 2400, date(2030, 7, 27))
    with pytest.raises(InputError, match="taken over once; name some of these: 2"):
        taken_over(two, first, first)


def test_a_contract_without_a_date_needs_that_of_its_signing(agreement):
    with pytest.raises(InputError, match="award_date: is missing"):
        taken_over(agreement, {"date": "2028-07-13"}, order=None)


def test_a_month_that_is_too_short_ends_on_its_last_day():
    assert after(date(2027, 8, 31), period(6, "month")) == date(2028, 2, 29)
    assert after(date(2028, 2, 29), period(1, "year"), period(1, "week")) == date(2029, 3, 7)
