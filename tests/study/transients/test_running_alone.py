"""A village set, and a plant on the grid that also runs alone."""

import pytest
from support import PROJECTS, study_of
from tender_samples import PENSTOCK, Paper, plant

import specgen
from specgen.core.errors import InputError
from specgen.documents.composing import Composer, open_marks
from specgen.tender.bid import Bid
from specgen.tender.offered import study_offer
from specgen.tender.open_facts import open_facts
from specgen.tender.terms.positions import scope_of


def alone(folder, power=45, operation="mode: island", machine="type: pelton", head=120, more=""):
    more = f"{PENSTOCK}operation: {{{operation}}}\n{more}"
    return study_of(folder, plant(f"{head} m", f"power: {power} kW", machine, more=more))


def specification(study):
    return Paper(Composer(study).outline("specification"))


@pytest.mark.parametrize(
    ("power", "operation", "more", "ballast", "hand_set"),
    [
        (100, "mode: island", "", 120, True),
        (110, "mode: island", "", None, False),
        (150, "mode: island, load_controller: yes", "", 180, True),
        (45, "mode: island, load_controller: no", "", None, False),
        (45, "mode: island", "tender: {equipment: {regulation: {actuator: electric}}}", None, False),
        (45, "islanding: yes", "", None, False),
        (45, "islanding: yes, load_controller: yes", "", 54, False),
    ],
)
def test_the_load_controller_is_proposed_up_to_100_kw(tmp_path, power, operation, more, ballast, hand_set):
    study = alone(tmp_path, power, operation, more=more)
    clauses = specification(study).clauses
    assert study.machine.ballast_kw == (ballast and pytest.approx(ballast, rel=1e-3))
    assert study.machine.generator_rating_kva == pytest.approx(
        1.05 * power / 0.9 / (0.83 if ballast else 1), rel=1e-3
    )
    assert (study.transients.load_step is None) is ("GOV-10" in clauses) is bool(ballast)
    assert ("GOV-21" in clauses) is ("GOV-15" not in clauses) is ("HYD-04" not in clauses) is hand_set


@pytest.mark.parametrize(
    ("kind", "head"),
    [("pelton", 120), ("turgo", 70), ("crossflow", 30), ("francis", 40), ("pump-as-turbine", 50)],
)
def test_a_village_set_has_neither_flywheel_nor_governor(tmp_path, kind, head):
    study = alone(tmp_path, machine=f"type: {kind}", head=head)
    paper = specification(study)
    assert not study.transients.flywheel_inertia_kgm2 and not study.failed
    assert "flywheel" not in paper.text and "governor" not in paper.text.replace("has no governor", "")
    assert "100 %" in paper.clauses["GOV-07"] and "train" in paper.clauses["GOV-22"]
    assert "GUA-12" not in paper.clauses
    assert "tender.value_per_point" not in [one.key for one in open_facts(study)]
    assert "load-controller" in [one.key for one in scope_of(study).positions]


def test_the_example_village_can_be_issued():
    study = specgen.calculate(specgen.load(PROJECTS / "village.yaml"))
    assert not open_marks(Composer(study).outline("specification")) and not study.findings


def test_a_larger_offer_stays_a_village_set(tmp_path):
    base = alone(tmp_path, 98)
    bid = Bid.model_construct(bidder="A", overall_efficiency=0.88, max_flow=1.1 * base.machine.flow_m3s)
    assert study_offer(bid, base).largest.machine.ballast_kw > 117


def test_a_plant_that_also_runs_alone_has_the_clauses_of_both_modes(tmp_path):
    def clauses(operation):
        return specification(alone(tmp_path, 900, operation, "type: francis")).clauses

    grid, island, both = clauses("mode: grid"), clauses("mode: island"), clauses("islanding: yes")
    assert both.keys() == grid.keys() | island.keys() | {"GOV-23", "GOV-24"}
    assert "Loss of mains" in specification(alone(tmp_path, 900, "islanding: yes")).text


def test_a_reversed_pump_that_also_runs_alone_excites_itself_and_has_a_ballast(tmp_path):
    machine = alone(tmp_path, 30, "islanding: yes", "type: pump-as-turbine", 50).machine
    assert machine.generator_type == "synchronous" and machine.ballast_kw
    assert alone(tmp_path, 30, "mode: island, load_controller: no", "type: pump-as-turbine", 50).failed


@pytest.mark.parametrize("operation", ["load_controller: yes", "mode: mechanical, islanding: yes"])
def test_keys_for_running_alone_need_a_plant_that_does(tmp_path, operation):
    with pytest.raises(InputError, match="write mode"):
        alone(tmp_path, operation=operation)
