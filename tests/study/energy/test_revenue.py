"""Monthly means, tariffs, P90 and returns, against hand calculations on a plant of flat efficiency."""

import numpy as np
import pytest
from gauges import days_from
from scipy.optimize import brentq
from support import study_of
from tender_samples import Paper, papers_of
from tender_support import bid_file, curve, evaluated, plant

from specgen.core.errors import InputError
from specgen.documents.composing import Composer
from specgen.hydro.economics import rate_of_return
from specgen.publishing.summary import summary
from specgen.study.energy.exceedance import reached

KW = 9.81 * 20 * 0.8  # for each m³/s
WINTER, SUMMER = 24 * 182, 24 * 183  # hours
TARIFF = [{"months": "oct-mar", "price": 0.1379}, {"months": ["apr", "May-September"], "price": "51.7/MWh"}]
REVENUE = KW * (1.2 * WINTER * 0.1379 + 2 * SUMMER * 0.0517)
MACHINE = {
    "efficiency": curve((40, 80), (100, 80)),
    "generator": {"efficiency": curve((40, 100), (100, 100))},
}


def alpine(folder, *, flows=None, tender=None, machine=None, **changes):
    """1.2 m³/s in winter and the design flow of 2 m³/s in summer."""
    return plant(
        folder,
        flows={"classes": None, "monthly": {"oct-mar": "1.2 m3/s", "apr-sep": "3 m3/s"}} | (flows or {}),
        tender={"energy_price": None, "tariff": TARIFF, "guarantee_points": None} | (tender or {}),
        machine=MACHINE | (machine or {}),
        **changes,
    )


def recorded(folder, flows, **changes):
    """A record with one steady flow for each year from 2001."""
    days = [day for day in days_from("2001-01-01", 366 * len(flows)) if day.year < 2001 + len(flows)]
    rows = (f"{day},{flows[day.year - 2001]}" for day in days)
    (folder / "q.csv").write_text("date,flow (m3/s)\n" + "\n".join(rows))
    sizing = {"sweep": "no"} | changes.pop("sizing", {})
    return alpine(folder, flows={"monthly": None, "record": "q.csv"}, sizing=sizing, **changes)


def note(study):
    return Paper(Composer(study).outline("design-note")).text


def test_monthly_means_take_a_catchment_and_a_residual_flow_by_month(tmp_path):
    catchment = {"gauge": "100 km2", "intake": "80 km2"}
    study = alpine(
        tmp_path, flows={"catchment": catchment, "residual": {"oct-mar": "0.1 m3/s", "apr-sep": "0.9 m3/s"}}
    )
    assert study.energy.annual_kwh == pytest.approx(KW * (0.86 * WINTER + 1.5 * SUMMER))
    assert study.energy.months[1].energy_kwh == pytest.approx(KW * 0.86 * 24 * 28)
    assert study.hydrology.q347_m3s is None
    assert study.energy.exceedance is None


def test_each_month_earns_its_own_price_after_the_losses(tmp_path):
    study = alpine(
        tmp_path, operation={"availability": "90 %", "transformer_loss": "2 %", "auxiliary_power": "5 kW"}
    )
    expected = 0.9 * 0.98 * REVENUE - 5 * (WINTER * 0.1379 + SUMMER * 0.0517)
    assert study.energy.annual_revenue == pytest.approx(expected)
    assert sum(month.revenue for month in study.energy.months) == pytest.approx(expected)


def test_a_record_earns_what_its_monthly_means_earn(tmp_path):
    study = recorded(tmp_path, [1.5, 1.5])
    assert study.energy.annual_revenue == pytest.approx(KW * 1.5 * (WINTER * 0.1379 + SUMMER * 0.0517))


def test_the_surcharge_of_a_bid_is_the_revenue_that_it_loses(tmp_path):
    study = alpine(tmp_path, tender={"discount_rate": "0 %", "years": 10})
    assert study.tender.value_per_point == pytest.approx(10 * REVENUE / 80, rel=5e-4)
    # Winter has 37 % of the water and 61 % of the revenue.
    assert {point.share: point.weight for point in study.tender.guarantee_points} == {1: 0.39, 0.6: 0.61}
    good = bid_file(tmp_path, bidder="Good", overall_efficiency=curve((100, 85), (60, 85)))
    poor = bid_file(tmp_path, bidder="Poor", price=500000, overall_efficiency=curve((100, 85), (60, 80)))
    evaluation = evaluated(study, good, poor)
    lost = 10 * 0.05 * 9.81 * 20 * 1.2 * WINTER * 0.1379
    assert evaluation.bids[1].surcharge == pytest.approx(lost, rel=0.01)
    assert evaluation.break_even_energy_price == pytest.approx(evaluation.energy_price * 1e5 / lost, rel=0.01)


def test_a_cheap_summer_favours_the_smaller_plant(tmp_path):
    sizing = {"flows": ["1.2 m3/s"], "types": "francis", "counts": [1], "costs": {"per_flow": 500000}}
    # The 0.8 m³/s more cost 400 000, and give about 550 MWh of summer energy for 13.6 years' worth.
    cheap = [TARIFF[0], TARIFF[1] | {"price": 0.02}]
    assert alpine(tmp_path, sizing=sizing, tender={"tariff": cheap}).sizing.best.flow_m3s == 1.2
    assert (
        alpine(tmp_path, sizing=sizing, tender={"tariff": None, "energy_price": 0.079}).sizing.best.flow_m3s
        == 2
    )


def test_the_losses_of_a_pipe_are_valued_in_their_months(tmp_path):
    pipe = {
        "kind": "pipe",
        "length": "100 m",
        "diameter": "1 m",
        "thickness": "6 mm",
        "material": "steel",
        "steel_price": 6,
    }
    dry_winter = {"monthly": {"oct-mar": "0 m3/s", "apr-sep": "3 m3/s"}}
    seasonal, flat = (
        alpine(tmp_path, waterway=[pipe], flows=dry_winter, tender=tender).steps["economic-diameter"]
        for tender in ({}, {"tariff": None, "energy_price": 0.0517})
    )
    assert [step.result for step in seasonal] == pytest.approx([step.result for step in flat])


def test_prices_and_returns_stand_in_the_note_alone(tmp_path):
    study = alpine(tmp_path, sizing={"sweep": "no", "costs": {"fixed": 1230000}})
    private = ("0.1379", "0.0517", "0.08391", "tariff", "1 230 000", "rate of return")
    assert [word for word in private if word not in note(study)] == []
    for paper in papers_of(study):
        assert "Only monthly means are known" in paper.text
        assert [word for word in private if word in paper.text] == []


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"flows": {"monthly": 11 * ["1 m3/s"]}}, "write twelve"),
        ({"flows": {"monthly": "1 m3/s"}}, "list of twelve"),
        ({"tender": {"tariff": TARIFF[:1]}}, "no price is given for month 4, 5, 6, 7, 8, 9"),
        ({"tender": {"tariff": [*TARIFF, {"months": 3, "price": 1}]}}, "month 3 already has a price"),
        ({"tender": {"tariff": [{"months": "winter", "price": 1}]}}, "'winter' is not a month"),
        ({"tender": {"energy_price": 0.1}}, "cannot go with energy_price"),
        (
            {"flows": {"monthly": None, "classes": [{"flow": "2 m3/s", "days": 365}]}},
            "needs the flows by month",
        ),
        ({"tender": {"pumping_price": 0.03}}, "needs a machine that pumps"),
    ],
)
def test_a_price_or_a_flow_that_cannot_be_used_is_refused(tmp_path, changes, words):
    with pytest.raises(InputError, match=rf"project.yaml:\d+.*{words}"):
        alpine(tmp_path, **changes)


def test_the_p90_of_nine_years_is_the_lowest(tmp_path):
    flows = [1.0, 1.8, 1.2, 1.9, 1.4, 1.1, 1.5, 1.7, 1.6]  # Neither leap year bears on a value.
    tender = {"tariff": None, "energy_price": 0.1}
    study = recorded(tmp_path, flows, tender=tender, sizing={"costs": {"fixed": 1e6, "per_year": 9000}})
    found = study.energy.exceedance
    assert (found.years, found.chance_p90_below_record) == (9, pytest.approx(0.387, abs=1e-3))
    assert [found.p50_kwh, found.p75_kwh, found.p90_kwh] == pytest.approx(
        KW * 8760 * np.array([1.5, 1.15, 1])
    )
    assert study.returns.p90_net_income == pytest.approx(KW * 876 - 9000)
    assert "from 9 whole years" in summary(study)


@pytest.mark.parametrize(
    ("years", "in_note", "in_summary"),
    [
        (1, "too few whole", "only 1 whole year"),
        (2, "too few for a P50", "only 2"),
        (8, "needs nine", "for a P90"),
    ],
)
def test_a_short_record_gives_no_p90_and_says_so(tmp_path, years, in_note, in_summary):
    study = recorded(tmp_path, [1 + year / 10 for year in range(years)])
    assert study.energy.exceedance.p90_kwh is None
    assert (study.energy.exceedance.p75_kwh is None) == (years < 3)
    assert in_note in note(study)
    assert in_summary in " ".join(summary(study).split())


@pytest.mark.parametrize("probability", [0.5, 0.75, 0.9])
def test_a_further_year_reaches_the_value_as_often_as_its_name_says(probability):
    rivers = np.random.default_rng(13).lognormal(0, 0.3, (4000, 13))
    hits = [years[-1] >= reached(years[:-1].tolist(), probability) for years in rivers]
    assert np.mean(hits) == pytest.approx(probability, abs=0.02)


def test_returns_by_hand(tmp_path):
    costs = {"fixed": 6e5, "by_type": [{"type": "francis", "per_flow": 2e5}], "operation": "2 %"}
    returns = alpine(tmp_path, sizing={"sweep": "no", "costs": costs}).returns
    income = REVENUE - 20000
    worth = np.cumsum(income / 1.04 ** np.arange(1, 21))
    assert returns.net_present_value == pytest.approx(worth[-1] - 1e6)
    assert returns.payback_years == pytest.approx(1e6 / income)
    assert returns.discounted_payback_years == pytest.approx(
        np.interp(1e6, worth, np.arange(1, 21)), abs=0.01
    )
    rate = brentq(lambda rate: np.sum(income / (1 + rate) ** np.arange(1, 21)) - 1e6, 0, 1)
    assert returns.rate_of_return == pytest.approx(rate)


@pytest.mark.parametrize(
    ("investment", "income", "years", "rate"),
    [(100, 110, 1, 0.1), (100, 10, 10, 0), (600, 100, 2, -0.5), (1, 1000, 100, 1000), (1e9, 1, 1, -1)],
)
def test_rate_of_return(investment, income, years, rate):
    assert rate_of_return(investment, income, years) == pytest.approx(rate, abs=1e-6)


def test_a_plant_that_never_pays_back(tmp_path):
    study = alpine(tmp_path, sizing={"sweep": "no", "costs": {"fixed": 1e6, "per_year": 1e6}})
    assert (study.returns.rate_of_return, study.returns.payback_years) == (None, None)
    assert "never pays back" in note(study)
    slow = alpine(tmp_path, sizing={"sweep": "no", "costs": {"fixed": 30 * round(REVENUE)}}).returns
    assert slow.payback_years == pytest.approx(30, rel=1e-4)
    assert slow.discounted_payback_years is None  # 4 % of it is more than a year's income


def test_a_given_turbine_has_returns_and_no_comparison(tmp_path):
    existing = {"existing": {"head": "20 m", "flow": "2 m3/s", "speed": "750 rpm"}}
    study = alpine(tmp_path, design=None, machine=existing, sizing={"costs": {"fixed": 5e5}})
    assert study.sizing is None
    assert study.returns.payback_years == pytest.approx(5e5 / REVENUE, rel=1e-4)


def test_costs_that_miss_the_plant_get_a_note(tmp_path):
    study = alpine(tmp_path, sizing={"sweep": "no", "costs": {"by_type": [{"type": "pelton", "fixed": 1}]}})
    assert study.returns is None
    assert "no-returns" in [finding.code for finding in study.findings]


@pytest.fixture(scope="module")
def unequal(tmp_path_factory):
    """The small unit runs all year, and the large one only in summer."""
    units = [{"type": "francis", "flow": "2 m3/s"}, {"type": "crossflow", "flow": "0.5 m3/s"}]
    by_type = [{"type": "francis", "per_flow": 2e5}, {"type": "crossflow", "per_unit": 7e4}]
    return alpine(
        tmp_path_factory.mktemp("plant"),
        flows={"monthly": {"oct-mar": "0.5 m3/s", "apr-sep": "3 m3/s"}},
        design=None,
        machine={"type": None, "units": units, "drive": {"efficiency": "100 %"}},
        tender={"discount_rate": "0 %", "years": 10},
        sizing={"flows": ["2.5 m3/s"], "costs": {"fixed": 5e5, "by_type": by_type}},
    )


def test_each_size_of_unit_is_valued_at_the_prices_of_its_own_months(unequal):
    large, small = unequal.lots
    head = small.machine.effective_head_m
    summer, year = SUMMER * 0.0517, SUMMER * 0.0517 + WINTER * 0.1379
    assert large.tender.value_per_point == pytest.approx(10 * 9.81 * 20 * 2 * summer / 100, rel=5e-4)
    assert small.tender.value_per_point == pytest.approx(10 * 9.81 * head * 0.5 * year / 100, rel=5e-4)
    assert (large.energy.point_price, small.energy.point_price) == pytest.approx(
        (0.0517, year / (SUMMER + WINTER))
    )
    revenue = 0.8 * 9.81 * (20 * 2 * summer + head * 0.5 * year)
    assert unequal.energy.annual_revenue == pytest.approx(revenue)
    assert sum(month.revenue for month in unequal.energy.months) == pytest.approx(revenue)
    assert unequal.returns.payback_years == pytest.approx(9.7e5 / revenue)


def test_two_types_cost_the_same_in_the_comparison_and_in_the_returns(unequal):
    [own] = [one for one in unequal.sizing.variants if len(set(one.types)) == 2]
    assert own.investment == unequal.returns.investment == pytest.approx(5e5 + 2 * 2e5 + 7e4)
    assert note(unequal).count("Internal rate of return") == 1


def test_a_tariff_sizes_an_auto_pipe_by_the_price_of_the_months_with_water(tmp_path):
    def pipe(prices):
        text = f"""
            project: {{name: Test}}
            site: {{gross_head: 100 m}}
            waterway: [{{kind: pipe, length: 500 m, diameter: auto, steel_price: 4}}]
            flows: {{monthly: {{apr-sep: 2 m3/s, oct-mar: 0 m3/s}}}}
            design: {{flow: 2 m3/s}}
            tender: {{{prices}}}
        """
        row = study_of(tmp_path, text).waterway[0]
        return row.diameter_rule, row.diameter_m

    # All the water comes in summer, so the price in winter does not count.
    tariff = pipe("tariff: [{months: apr-sep, price: 0.03}, {months: oct-mar, price: 0.60}]")
    assert tariff == pipe("energy_price: 0.03") != pipe("energy_price: 0.315")
    assert tariff[0] == "cost"
