"""A bid's own machine is simulated on the site. A wrong one is caught, and an honest one is left alone."""

import random

import pytest
from support import study_of
from tender_samples import KINDS
from tender_support import bid_file, codes, curve, evaluated, plant

SEEDS = 2
TROUBLE = {"water-hammer", "overspeed", "inconsistent", "generator-power", "output", "not-simulated"}
PIPE = {"kind": "pipe", "length": "300 m", "diameter": "1.2 m", "thickness": "12 mm", "strickler": 90}
# The heads in m and the flows in m³/s from which a site is drawn for each type.
RANGES = {
    "pelton": ((120, 700), (0.05, 2)),
    "turgo": ((60, 220), (0.1, 1)),
    "crossflow": ((10, 90), (0.1, 1.5)),
    "francis": ((25, 220), (0.6, 12)),
    "kaplan": ((6, 25), (3, 25)),
    "semi-kaplan": ((5, 18), (2, 12)),
    "propeller": ((4, 15), (2, 10)),
    "pump-as-turbine": ((20, 90), (0.03, 0.2)),
    "pat-francis": ((20, 90), (0.05, 0.2)),
}


def drawn_site(kind, seed):
    chance, (heads, flows) = random.Random(f"{kind} {seed}"), RANGES[kind]
    head, flow = chance.uniform(*heads), chance.uniform(*flows)
    length = head * chance.uniform(1.5, 8)
    return (
        f"project: {{name: Sample}}\nsite: {{gross_head: {head:.1f} m}}\ndesign: {{flow: {flow:.3f} m3/s}}\n"
        f"machine: {{type: {kind}}}\n"
        f"waterway: [{{kind: pipe, length: {length:.0f} m, diameter: auto, strickler: 85}}]\n"
    )


OTHERS = {
    **{name: KINDS[name] for name in ("three-units", "relief-valve", "island", "siphon", "mechanical")},
    **{name: KINDS[name] for name in ("pump-turbine", "storage-pump", "second-hand", "bare-turbine")},
    "runs-away": drawn_site("francis", 9),
    "screw": "project: {name: S}\nsite: {gross_head: 3 m}\ndesign: {flow: 2 m3/s}\nmachine: {type: screw}\n",
    "curve": KINDS["francis"]
    + "transients: {closing_curve: [{time: 3 s, opening: 30 %}, {time: 14 s, opening: 0 %}]}\n",
    "unequal": KINDS["francis"]
    .replace("design: {flow: 2 m3/s}\n", "")
    .replace("type: francis", "type: francis, units: [{flow: 2 m3/s}, {flow: 0.7 m3/s}]"),
}


def copied(lot, margin):
    """specgen's own machine as a bid, with three digits. `margin` gives the factor of each safe side."""
    machine, transients, terms = lot.machine, lot.transients, lot.tender
    efficiency = lot.machine.output_power_kw / machine.hydraulic_power_kw if machine.kind.generates else 0.8
    cases, trip = transients.cases, transients.load_rejection
    gross = lot.site.max_gross_head_m
    figures = {
        "speed": (machine.speed_rpm, "rpm"),
        "runner_diameter": (machine.runner_diameter_m, "m"),
        "max_flow": (terms.flow_m3s, "m3/s"),
        "max_output": (machine.kind.generates and machine.output_power_kw / margin(), "kW"),
        "runaway_speed": (machine.runaway_speed_rpm and machine.runaway_speed_rpm * margin(), "rpm"),
        "runaway_flow": (machine.runaway_flow_m3s, "m3/s"),
        "closing_time": (
            transients.simulated_closing_time_s and transients.simulated_closing_time_s * margin(),
            "s",
        ),
        "inertia": (transients.inertia_kgm2 and transients.inertia_kgm2 * margin(), "kg m2"),
        "speed_rise": (trip and 100 * trip.overspeed * margin(), "%"),
        "pressure_rise": (transients.simulated and max(one.rise_m for one in cases) * margin(), "m"),
        "pressure_drop": (transients.simulated and max(one.drop for one in cases) * gross * margin(), "m"),
        "generator_power": (machine.generator_rating_kva and machine.generator_rating_kva * margin(), "kVA"),
        "power_factor": (machine.generator_type and lot.project.machine.generator.power_factor, ""),
        "generator_efficiency": (machine.generator_efficiency and 100 * machine.generator_efficiency, "%"),
    }
    rounded = {
        key: f"{float(f'{value:.3g}'):f} {unit}".strip() for key, (value, unit) in figures.items() if value
    }
    return rounded | {
        "turbine": machine.type.value,
        "generator_rating": machine.generator_type and machine.generator_type.value,
        "max_suction_head": f"{lot.cavitation.suction_head_m:.2f} m",
        "overall_efficiency": curve(*((100 * one.share, 100 * efficiency) for one in terms.guarantee_points)),
    }


@pytest.mark.parametrize(
    "text",
    [*(drawn_site(kind, seed) for kind in RANGES for seed in range(SEEDS)), *OTHERS.values()],
    ids=[*(f"{kind}-{seed}" for kind in RANGES for seed in range(SEEDS)), *OTHERS],
)
def test_a_copy_of_the_proposal_and_bids_on_its_safe_side_are_left_alone(tmp_path, text):
    study, chance = study_of(tmp_path, text), random.Random(text)
    paths = []
    for number, margin in enumerate([lambda: 1.0, *[lambda: chance.uniform(1, 1.1)] * 3]):
        units = [copied(lot, margin) for lot in study.all_lots]
        figures = {"units": units} if study.lots else units[0]
        paths.append(bid_file(tmp_path, bidder=f"Maker {number}", **figures))
    for bid in evaluated(study, *paths).bids:
        assert [str(one.message) for one in bid.findings if one.code in TROUBLE] == []
        assert (bid.lots[0].on_site is None) == (study.transients.closure is None)


@pytest.fixture(scope="module")
def piped(tmp_path_factory):
    """40 m of head on 300 m of pipe, at 1.77 m/s."""
    return plant(
        tmp_path_factory.mktemp("piped"),
        site={"gross_head": "40 m"},
        waterway=[PIPE],
        transients={"allowed_rise": "25 %", "allowed_overspeed": "60 %", "closing_law": "linear-flow"},
    )


def tried(study, folder, **changes):
    return evaluated(study, bid_file(folder, **copied(study.largest, lambda: 1.0) | changes)).bids[0]


def test_a_stop_gives_the_rise_of_michaud(piped, tmp_path):
    # 2 · 300 m · 1.768 m/s / (9.81 · 4 s) = 27.0 m
    bid = tried(piped, tmp_path, closing_time="4 s")
    assert bid.lots[0].on_site.stop_rise_m == pytest.approx(27.0, rel=0.04)
    assert (bid.status, "water-hammer" in codes(bid.findings, "warning")) == ("to-clarify", True)


@pytest.mark.parametrize(
    ("changes", "code", "words"),
    [
        ({"pressure_rise": "4 m"}, "water-hammer", "The bid guarantees 4"),
        ({"pressure_rise": None, "closing_time": "3 s"}, "water-hammer", "The limit is 10"),
        ({"inertia": "100 kg m2"}, "overspeed", "The bid guarantees"),
        ({"inertia": "100 kg m2", "speed_rise": None}, "overspeed", "The limit is 60"),
        ({"speed_rise": "30 %"}, "overspeed", "The bid guarantees 30"),
    ],
)
def test_a_machine_that_misses_its_guarantee_or_the_limit_is_queried(piped, tmp_path, changes, code, words):
    findings = tried(piped, tmp_path, **changes).findings
    assert any(one.code == code and words in str(one.message) for one in findings)


def test_a_bid_without_its_inertia_is_tried_in_a_stop_alone(piped, tmp_path):
    trial = tried(piped, tmp_path, inertia=None).lots[0].on_site
    assert (trial.stop_rise_m > 0, trial.trip_rise_m, trial.speed_rise) == (True, None, None)
