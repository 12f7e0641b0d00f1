import math

import numpy as np
import pytest
from tender_support import codes, plant

from specgen import InputError
from specgen.tender.terms.guarantee_points import energy_weights, in_hundredths

NO_POINTS = {"guarantee_points": None}


def weights(study):
    return {point.share: point.weight for point in study.tender.guarantee_points}


def classes(*rows):
    return {"classes": [{"flow": f"{flow} m3/s", "days": days} for flow, days in rows]}


def test_a_point_is_worth_a_hundredth_of_the_hydraulic_energy(tmp_path):
    terms = plant(tmp_path).tender
    annuity = sum(1.04**-year for year in range(1, 21))
    assert (
        terms.value_per_point == terms.damages_per_point == round(3.924 * 8760 * 0.12 * annuity, -1) == 56060
    )


def test_without_interest_the_years_count_in_full(tmp_path):
    terms = plant(tmp_path, tender={"discount_rate": "0 %", "years": "10 years"}).tender
    assert terms.value_per_point == round(3.924 * 8760 * 0.12 * 10, -1)


def test_full_load_hours_stand_in_for_flows(tmp_path):
    study = plant(tmp_path, flows=None, tender={"full_load_hours": "4380 h"})
    assert study.tender.value_per_point == 28030
    study = plant(tmp_path, flows=None)
    assert study.tender.value_per_point is None
    assert "point-without-value" in codes(study.findings)


def test_weights_are_hours_times_flow_times_head(tmp_path):
    # 100 d · 2 = 200, 200 d · 1 = 200, and 0.5 m³/s is below a Francis turbine's lowest flow.
    study = plant(tmp_path, flows=classes((3, 100), (1, 200), (0.5, 65)), tender=NO_POINTS)
    assert weights(study) == {1.0: 0.5, 0.5: 0.5}


def test_points_are_those_of_one_unit(tmp_path):
    # Of two units, one takes 1 m³/s at full load and 0.5 m³/s at half load: 200 + 100 against 75.
    flows = classes((2, 100), (1, 100), (0.5, 150))
    study = plant(tmp_path, flows=flows, machine={"count": 2}, tender=NO_POINTS)
    assert weights(study) == {1.0: 0.8, 0.5: 0.2}
    assert [point.flow_m3s for point in study.tender.guarantee_points] == [1.0, 0.5]


def test_the_weighted_efficiency_is_the_energy_over_the_hydraulic_energy():
    random = np.random.default_rng(6)
    for _ in range(100):
        shares, energy = random.uniform(0.15, 1, 40), random.uniform(0, 9, 40)
        shares[0] = 0.15
        raw = energy_weights(shares, energy, 0.15)
        values = random.uniform(0.5, 0.9, len(raw))
        expected = np.sum(energy * np.interp(shares, list(raw), values))
        assert np.dot(list(raw.values()), values) == pytest.approx(expected)
        printed = in_hundredths(raw)
        assert len(printed) <= 6
        assert sum(printed.values()) == pytest.approx(1)
        assert all(abs(printed[share] - raw[share] / energy.sum()) < 0.01 for share in raw)


def test_given_points_may_be_flows_with_weights_as_ratios(tmp_path):
    points = [{"flow": "1200 l/s", "weight": 1}, {"flow": "2 m3/s", "weight": 3}]
    assert weights(plant(tmp_path, tender={"guarantee_points": points})) == {1.0: 0.75, 0.6: 0.25}


@pytest.mark.parametrize(
    ("flow", "weight", "words"),
    [("2 m3/s", 0.5, "twice"), ("4 m3/s", 0.5, "one unit passes"), ("60 %", 0.3, "add up to 0.8")],
)
def test_impossible_points_are_refused(tmp_path, flow, weight, words):
    points = [{"flow": "100 %", "weight": 0.5}, {"flow": flow, "weight": weight}]
    with pytest.raises(InputError, match=words):
        plant(tmp_path, tender={"guarantee_points": points})


def test_each_point_can_take_the_head_of_the_site(tmp_path):
    waterway = [{"kind": "pipe", "length": "200 m", "diameter": "1 m", "strickler": 75}]
    loss = (2 / (math.pi / 4)) ** 2 * 200 / (75**2 * 0.25 ** (4 / 3))
    study = plant(tmp_path, waterway=waterway, tender={"guarantee_head": "design"})
    assert [point.head_m for point in study.tender.guarantee_points] == pytest.approx([20 - loss] * 2)
    assert "guarantee-head" in codes(study.findings)
    study = plant(tmp_path, waterway=waterway)
    assert study.tender.guarantee_points[1].head_m == pytest.approx(20 - 0.36 * loss)
    assert "guarantee-head" not in codes(study.findings)


@pytest.mark.parametrize(("loss", "head"), [(0.6, 19.4), (0.62, 20 - 0.36 * 0.62)])
def test_one_head_serves_while_every_point_can_be_tested_at_it(tmp_path, loss, head):
    # At 60 % of the flow, n/√H is 0.98 % off with a loss of 0.60 m, and 1.01 % with 0.62 m.
    study = plant(tmp_path, waterway=[{"kind": "loss", "head_loss": f"{loss} m", "at_flow": "2 m3/s"}])
    assert study.tender.guarantee_points[1].head_m == pytest.approx(head)


def test_types_compete_on_the_net_head(tmp_path):
    assert plant(tmp_path, machine={"type": "crossflow"}).tender.head_m == pytest.approx(20 - 0.3 * 2)
    assert plant(tmp_path, machine={"type": ["crossflow", "francis"]}).tender.head_m == pytest.approx(20)


def test_a_machine_of_one_flow_has_one_point(tmp_path):
    study = plant(tmp_path, machine={"type": "propeller"})
    assert weights(study) == {1.0: 1.0}
    assert "guarantee-points" in codes(study.findings)


@pytest.mark.parametrize(
    ("tender", "code", "found"),
    [
        ({}, "test-class", False),
        ({"acceptance": {"class": "a"}}, "test-class", True),
        ({"acceptance": {"class": "B"}}, "test-class", True),
        ({"acceptance": {"class": "B"}, "damages": {"efficiency": "no"}}, "test-class", False),
        ({"damages": {"per_point": 20000}}, "damages-too-low", True),
        ({"damages": {"per_point": 60000}}, "damages-too-low", False),
        ({"acceptance": {"method": "thermodynamic"}}, "test-method", True),
        ({"max_runaway_speed": "700 rpm"}, "runaway-limit", True),
        # Two points earn 112 120, and the cap is a tenth of the budget.
        ({"budget": 1100000}, "damages-cap", True),
        ({"budget": 1130000}, "damages-cap", False),
        ({"budget": 1100000, "rejection": {"efficiency": 1.96}}, "damages-cap", False),
        ({"damages": {"cap": "0 %"}}, "damages-cap", True),
        ({}, "damages-cap", False),
    ],
)
def test_terms_that_defeat_themselves_get_a_warning(tmp_path, tender, code, found):
    assert (code in codes(plant(tmp_path, tender=tender).findings, "warning")) is found


def test_the_warning_on_the_cap_names_both_remedies(tmp_path):
    # Two points earn 112 120, which is 11.2 % of the budget; a tenth of that buys 1.78 points.
    [warning] = [
        one for one in plant(tmp_path, tender={"budget": 10**6}).findings if one.code == "damages-cap"
    ]
    assert "to 12 %, or lower tender.rejection.efficiency to 1.78" in " ".join(str(warning.message).split())


def test_without_a_budget_the_price_is_named_below_which_overstating_pays(tmp_path):
    [note] = [one for one in plant(tmp_path).findings if one.code == "damages-cap"]
    assert "1\u202f120\u202f000" in str(note.message)


def test_the_cavitation_guarantee_allows_the_low_load_that_the_flows_need(tmp_path):
    flows = classes((2, 265), (1, 100))
    assert plant(tmp_path, flows=flows).tender.low_load_hours == 2400
    study = plant(tmp_path, flows=flows, tender={"cavitation": {"low_load_hours": "500 h"}})
    assert "low-load-hours" in codes(study.findings)


def test_striking_a_clause_that_accept_applies_gets_a_warning(tmp_path):
    assert "computed-clause" in codes(plant(tmp_path, documents={"clauses": {"strike": "GUA-12"}}).findings)
    assert "computed-clause" not in codes(
        plant(tmp_path, documents={"clauses": {"strike": "DEL-03"}}).findings
    )


@pytest.mark.parametrize("clause", ["DEL-04", "DEL-42", "GUA-41"])
def test_striking_a_clause_whose_figure_the_contract_repeats_is_queried(tmp_path, clause):
    assert "computed-clause" in codes(plant(tmp_path, documents={"clauses": {"strike": clause}}).findings)
