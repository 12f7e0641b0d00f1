"""No limit in a specification contradicts another or harms the waterway, on sites with a known profile."""

import math
import random
import re
from dataclasses import replace

import numpy as np
import pytest
from support import CASES, study_of
from tender_samples import Paper, plant

from specgen.documents.composing import Composer
from specgen.publishing.summary import summary
from specgen.study.transients.cases import MOST_STEPS, run

MACHINES = (  # with their lowest and highest head and flow
    ("pelton", 120, 800, 0.05, 3),
    ("francis", 30, 200, 0.5, 15),
    ("francis", 60, 200, 2, 15),
    ("kaplan", 8, 30, 3, 40),
    ("crossflow", 15, 80, 0.1, 1.5),
    ("pump-as-turbine", 20, 90, 0.03, 0.2),
)
HARMS = {"under-pressure", "column-separation", "pipe-pressure", "water-hammer", "pressure-drop", "overspeed"}
HARMS |= {"surge-tank-drains", "load-step", "loose-limit"}


def surveyed_site(seed):
    """A pipe with known levels, which often runs flat to a high point before it falls to the machine."""
    draw = random.Random(seed)
    kind, lowest, highest, least, most = draw.choice(MACHINES)
    head = lowest * (highest / lowest) ** draw.random()
    flow = least * (most / least) ** draw.random()
    diameter = (4 * flow / (3.14 * draw.uniform(1.2, 2.8))) ** 0.5
    length = head * draw.uniform(2, 10 if head < 200 else 4)
    lost = length * (flow / (0.785 * diameter**2) / 85) ** 2 / (diameter / 4) ** (4 / 3)
    top = 300 + head
    knee = top - lost - diameter - head * draw.choice((0.02, 0.05, 0.1, 0.3))
    pipe = f"kind: pipe, diameter: {diameter:.3f} m, material: steel"
    rated = f", rated_pressure: {head * draw.uniform(0.108, 0.14):.2f} bar" if draw.random() < 0.25 else ""
    flat = draw.uniform(0.3, 0.7)
    levels = f"start_level: {top - diameter:.2f} m, end_level: {knee:.2f} m"
    above = [
        f"{{{pipe}, length: {flat * length:.1f} m, {levels}}}",
        f"{{{pipe}, length: {max((1 - flat) * length, 1.2 * head):.1f} m{rated}}}",
    ]
    if flow > 1 and head > 40 and draw.random() < 0.4:
        tunnel = f"length: {20 * head:.0f} m, diameter: {1.4 * diameter:.2f} m"
        tunnel += f", end_level: {top - 0.2 * head:.1f} m"
        above = [f"{{kind: tunnel, {tunnel}}}", "{kind: surge-tank}", above[1]]
    relief = "relief_valve: {}" if draw.random() < 0.1 else ""
    islanding = "yes" if seed % 5 == 0 else "no"
    return (
        f"project: {{name: Test}}\nsite: {{headwater: {top:.2f} m, tailwater: 300 m}}\n"
        f"design: {{flow: {flow:.4f} m3/s}}\nmachine: {{type: {kind}}}\nwaterway: [{', '.join(above)}]\n"
        f"operation: {{mode: {draw.choice(('grid', 'grid', 'island'))}, islanding: {islanding}}}\n"
        f"transients: {{{relief}}}\n"
    )


def sample(name):
    return (CASES / "defaults" / f"{name}.yaml").read_text(encoding="utf-8")


def paper(study, name="specification"):
    return Paper(Composer(study).outline(name))


def percent(clause):
    found = re.search(r"([\d.]+) %", clause)
    return found and float(found[1]) / 100


def codes(study):
    return {one.code for one in study.findings}


@pytest.mark.parametrize("seed", range(30))
def test_the_limits_of_a_random_site_agree_and_do_no_harm(seed, tmp_path):
    study = study_of(tmp_path, surveyed_site(seed) + "tender: {profile: standard}\n")
    found, machine, clauses = study.transients, study.machine, paper(study).clauses
    system, points = found.system, found.system.points_above
    assert not codes(study) & HARMS

    # The specification allows any longer stroke, so each must keep the limits, on a finer grid too.
    for factor in (1, 1.07, 1.23, 1.6):
        for event, time in (("start", found.opening_time_s), ("closure", found.closing_time_s)):
            case = run(system, event, factor * time, math.inf, 2 * MOST_STEPS)
            assert case.min_pressure_head_m > -0.05
            assert case.drop <= 1.03 * found.allowed_drop and case.rise <= 1.03 * found.allowed_rise

    # All of the allowed drop, fading towards the free surface, leaves every level above the atmosphere.
    felt = points.inertance > 0
    along = points.inertance[felt] / points.inertance[-1]
    assert np.all((found.start.above.steady - points.level)[felt] >= along * found.allowed_drop_m)

    rise, withstood = percent(clauses["TRA-07"]), percent(clauses["TRA-15"])
    assert (rise is None) is found.trip_is_runaway
    if rise is None:
        assert "runaway" in clauses["TRA-07"] and found.flywheel_reason != "speed"
    else:
        assert found.load_rejection.overspeed <= rise < machine.runaway_speed_rpm / machine.speed_rpm - 1
        assert 1 + rise < (withstood or math.inf)
    if found.flywheel_reason == "speed":
        assert machine.shaft_power_kw >= 1000 and found.mechanical_starting_time_s <= 10.001 and rise <= 0.6
    if step := found.load_step:
        assert percent(clauses["GOV-07"]) == pytest.approx(step.step) and step.deviation <= 0.1
    assert "in any case above 2.5 times its rated speed" in clauses["TUR-14"]


def test_a_lucky_closing_time_is_not_proposed(tmp_path):
    """An even flow that stops in a multiple of 4·L/a = 4 s leaves no swing. Between them it leaves
    2·L·v/(g·T) = 406/T m, of which the middle of the pipe gets half, and bears 8 m: T is above 22 s."""
    half = "kind: pipe, length: 500 m, diameter: 0.8 m, friction_factor: 0, wave_speed: 1000 m/s"
    text = (
        "project: {name: Test}\nsite: {gross_head: 200 m}\ndesign: {flow: 1 m3/s}\nmachine: {type: pelton}\n"
        f"waterway: [{{{half}, start_level: 197 m, end_level: 192 m}}, {{{half}}}]\n"
        "transients: {closing_law: linear-flow, allowed_drop: 25 %}"
    )
    found = study_of(tmp_path, text).transients
    assert run(found.system, "closure", 12, math.inf).min_pressure_head_m > 0
    assert 22 < found.closing_time_s < 40
    for time in found.closing_time_s + np.arange(0, 8, 0.5):
        assert run(found.system, "closure", time, math.inf).min_pressure_head_m > 0


def test_a_stop_from_a_small_opening_keeps_the_high_point_above_the_atmosphere(tmp_path):
    found = study_of(tmp_path, sample("high-point")).transients
    system, share = found.system, found.reflection_time_s / found.closing_time_s
    part = replace(system, turbine=replace(system.turbine, flow=share * system.turbine.flow, head=310))
    case = run(part, "closure", found.reflection_time_s, math.inf)
    # The high point lies 13.6 m under the headwater, and 47 % of the water's inertia from the intake.
    assert 0.47 * case.rise_m < 13.6


@pytest.mark.parametrize(
    ("name", "key", "value"), [("high-point", "allowed_drop", 0.25), ("speed-rise", "allowed_overspeed", 1.2)]
)
def test_a_loose_limit_that_is_given_stands_with_a_warning(tmp_path, name, key, value):
    study = study_of(tmp_path, f"{sample(name)}\ntransients: {{{key}: {100 * value} %}}")
    assert getattr(study.transients, key) == pytest.approx(value) and not study.failed
    assert codes(study) & HARMS == {"loose-limit"}
    if key == "allowed_overspeed":
        assert percent(paper(study).clauses["TRA-15"]) == pytest.approx(2.2)


def test_a_unit_that_runs_away_without_a_pipe_is_asked_for_no_inertia(tmp_path):
    study = study_of(tmp_path, plant("20 m", "0.3 m3/s", "type: crossflow", more=""))
    words = paper(study).text
    assert study.transients.speed_rise_limit is None
    assert "expected to run away" in words and "starting time" not in words and "if need be" not in words


def test_no_default_limit_lies_just_under_the_runaway(tmp_path):
    """A Kaplan at a dam rises by about 170 % and runs away at 204 %. A limit of 190 % would limit nothing."""
    text = (
        "project: {name: Test}\ndesign: {flow: 4.5 m3/s}\nmachine: {type: kaplan}\n"
        "site: {headwater: {min: 212 m, normal: 226 m, max: 231 m}, tailwater: 198 m}\n"
        "waterway: [{kind: pipe, length: 140 m, diameter: 1.4 m}]"
    )
    found = study_of(tmp_path, text).transients
    assert 1.6 < found.load_rejection.overspeed < 1.8
    assert found.trip_is_runaway and found.speed_rise_limit is None


def test_every_paper_leads_with_the_tank_to_build(tmp_path):
    study = study_of(tmp_path, sample("tank-to-build"))
    area, stable = f"{study.surge_tank.area_m2:.1f} m²", f"{study.surge_tank.required_area_m2:.2f} m²"
    assert study.surge_tank.area_m2 > 4 * study.surge_tank.required_area_m2
    for text in (summary(study), paper(study).text):
        assert area in text and stable not in text
    note = paper(study, "design-note").text
    assert note.index(area) < note.index(stable)


def test_the_area_advised_for_a_small_tank_does_not_drain(tmp_path):
    def with_area(area):
        return study_of(
            tmp_path, sample("tank-to-build").replace("surge-tank", f"surge-tank, area: {area} m2")
        )

    small = with_area(3)
    advised = small.surge_tank.area_to_build_m2
    assert small.failed and f"Build {advised:.1f} m²" in " ".join(summary(small).split())
    assert not with_area(advised).failed


def test_a_weak_pipe_after_a_tank_lowers_the_default_rise(tmp_path):
    """The pipe carries 13.5 bar, or 137.6 m, at its foot. That leaves 17.6 m, which is 14 % of 120 m."""
    text = sample("tank-to-build").replace("1.6 m,", "1.6 m, rated_pressure: 13.5 bar,")
    study = study_of(tmp_path, text)
    assert study.transients.allowed_rise == 0.14 and not study.failed


def test_a_high_point_with_little_pressure_is_kept_by_a_slow_stroke(tmp_path):
    """Steady flow leaves 1.2 m. An opening in T takes about 0.47 · 605/T m there, so T is above 230 s."""
    study = study_of(tmp_path, sample("high-point").replace("1508 m", "1513.5 m"))
    assert 200 < study.transients.opening_time_s <= 300 and not codes(study) & HARMS


def test_a_high_point_does_not_take_the_use_from_a_relief_valve(tmp_path):
    keys = "machine: {type: francis}\ntransients: {relief_valve: {}}"
    found = study_of(tmp_path, sample("high-point") + keys).transients
    assert found.closing_time_s < found.relief_valve.closing_time_s


def test_a_pumps_drop_is_its_losses_and_what_the_high_point_bears_at_rest(tmp_path):
    """At rest it has 13.6 m, and 93 % of a quick drop reaches it."""
    text = sample("high-point").replace("flow: 560", "pumping_flow: 560") + "machine: {type: storage-pump}"
    found = study_of(tmp_path, text).transients
    assert found.allowed_drop_m - found.system.loss_above == pytest.approx(13.6 / 0.93, abs=3.2)


def over_a_high_point(head, design, kind, flat, steep):
    return (
        f"project: {{name: Test}}\nsite: {{headwater: 400 m, tailwater: {400 - head} m}}\n"
        f"design: {{{design}}}\nmachine: {{type: {kind}}}\n"
        f"waterway: [{{kind: pipe, {flat}}}, {{kind: pipe, {steep}}}]"
    )


def test_a_flywheel_keeps_a_runaway_from_drawing_a_high_point_below_the_atmosphere(tmp_path):
    """A propeller draws more water as it speeds up, and steady flow leaves about 1.5 m at the knee."""
    flat = "length: 300 m, diameter: 0.86 m, start_level: 398.5 m, end_level: 397.5 m"
    text = over_a_high_point(20, "flow: 1 m3/s", "propeller", flat, "length: 120 m, diameter: 0.86 m")
    study = study_of(tmp_path, text)
    found = study.transients
    own = found.mechanical_starting_time_s * found.own_inertia_kgm2 / found.inertia_kgm2
    assert run(found.system, "runaway", 0.0, own).min_pressure_head_m < 0 < found.runaway.min_pressure_head_m
    assert found.allowed_drop_m <= found.borne_drop_m and not codes(study) & HARMS


def test_the_losses_in_pumping_do_not_loosen_the_drop_in_generating(tmp_path):
    """The knee lies 8 m under the headwater, and pumping loses 15 m."""
    flat = "length: 900 m, diameter: 3 m, start_level: 394 m, end_level: 392 m"
    design, steep = "flow: 20 m3/s, pumping_flow: 18 m3/s", "length: 700 m, diameter: 1.9 m"
    found = study_of(tmp_path, over_a_high_point(300, design, "pump-turbine", flat, steep)).transients
    assert found.allowed_drop_m <= found.borne_drop_m < 10


@pytest.mark.parametrize("given", [False, True])
def test_slow_water_gets_time_to_recover_before_a_flywheel_or_a_small_step(tmp_path, given):
    """Tw is 600 · 2.55/(9.81 · 55) = 2.8 s, so the ratio of 4 asks for a Tm of 11.4 s."""
    text = (
        "project: {name: Test}\nsite: {gross_head: 60 m}\ndesign: {flow: 2 m3/s}\nmachine: {type: francis}\n"
        "waterway: [{kind: pipe, length: 600 m, diameter: 1 m}]\noperation: {mode: island}\n"
    )
    found = study_of(tmp_path, text + given * "tender: {equipment: {regulation: {recovery_time: 30 s}}}")
    step = found.transients.load_step
    assert step.use <= 1 and (step.step < 0.1, step.allowed_recovery_time_s == 30) == (given, given)
    assert given or found.transients.mechanical_starting_time_s == pytest.approx(11.4, rel=0.03)
