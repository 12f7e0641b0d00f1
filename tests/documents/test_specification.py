"""The specification's clauses follow the project."""

import pytest
from tender_samples import KINDS, PENSTOCK, papers, plant, specification

# For each kind of project: words that its specification must hold, and words that it must not.
WORDS = {
    "pelton": ("deflector, needle, IEC 60609-2, inlet valve", "draft tube, guide vane, Thoma, vortex"),
    "crossflow": ("two cells, air valve", "deflector, needle, Thoma, vortex"),
    "francis": ("guide vane, draft tube, vortex", "deflector, needle, drinking, isolated, impeller"),
    "kaplan": ("worst combination, throat ring, flat belt", "deflector, inlet valve, dismantling joint"),
    "semi-kaplan": ("guide vanes are fixed, intake gate", "worst combination, adjustable guide vane"),
    "propeller": ("fixed blades, intake gate", "governor, adjustable blades"),
    "pump-as-turbine": ("turbine mode, asynchronous, throttle", "governor, PAT-Francis"),
    "pat-francis": ("single-stage pump, governor, turbine mode", "deflector"),
    "storage-pump": ("discharge valve, reverse runaway, motor", "turbine, generator, generating, draft tube"),
    "pump-turbine": ("motor-generator, both directions, when pumping, when generating", "turbine mode"),
    "siphon": ("vacuum breaker, priming, airtight", "dismantling joint, intake gate"),
    "three-types": (
        "deflector, two cells, runner seals, pelton turbine or a crossflow turbine",
        "throat ring, preferred speed",
    ),
    "second-hand": ("overhaul, nameplate, for cracks", "shall be a kaplan, throat ring"),
    "drinking": ("approval for drinking water, automatic bypass, disinfect", "biodegradable"),
    "waste": ("fibres, IEC 62364, separate parts", "drinking, bypass"),
    "island": ("isolated grid, flywheel, energise the grid", "parallel with the grid, load controller"),
    "island-pump": ("load controller, ballast of at least", "governor"),
    "mechanical": ("driven machine, hold the speed", "generator, grid, switchgear, IEC 60034"),
    "three-units": ("joint control, exchanged between them", "bypass"),
    "relief-valve": ("energy dissipator, slow the closing", "bursting disc, bypass, closing curve"),
    "very-large": ("IEC 60193, IEC 60041", "IEC 61116, inlet valve"),
    "bare-turbine": ("terminal box, stop its own flow", "circuit breaker, insulation, inlet valve"),
}


@pytest.mark.parametrize("kind", WORDS)
def test_clauses_follow_the_project(kind):
    text = specification(kind).text.lower()
    wanted, unwanted = (words.lower().split(", ") for words in WORDS[kind])
    assert [word for word in wanted if word not in text] == []
    assert [word for word in unwanted if word in text] == []


@pytest.mark.parametrize("kind", KINDS)
def test_only_a_requirement_says_shall(kind):
    request, paper = papers(KINDS[kind])
    assert len(paper.clauses) == len(paper.requirements) > 70
    assert paper.text.count("shall") == sum(text.count("shall") for text in paper.clauses.values())
    assert "shall" not in request.text


@pytest.mark.parametrize("kind", KINDS)
def test_the_eleven_sections_keep_their_numbers(kind):
    names = "project hydraulic site transients scope valve pipe machine guarantees acceptance delivery"
    chapters = specification(kind).chapters
    assert [chapters[f"sec:{name}"] for name in names.split()] == [str(number) for number in range(1, 12)]


@pytest.mark.parametrize(
    ("identifier", "subject"),
    [
        ("GEN-03", "disagree"),
        ("TUR-06", "tailwater"),
        ("TUR-10", "runaway"),
        ("TUR-12", "vibration velocity"),
        ("TUR-70", "runner"),
        ("SPA-01", "spare parts"),
    ],
)
def test_an_identifier_has_the_same_subject_in_every_project(identifier, subject):
    assert [kind for kind in KINDS if subject not in specification(kind).clauses[identifier]] == []


def test_a_revision_leaves_the_other_clauses_as_they_were():
    machine = "type: pelton, jets: 2"  # With the jets left open, sediment would change the machine too.
    before = papers(plant("300 m", "400 l/s", machine))[1].clauses
    after = papers(plant("300 m", "400 l/s", machine, site="sediment: Silt"))[1].clauses
    assert after.keys() - before.keys() == {"TUR-75", "TUR-76"}
    assert {name: after[name] for name in before} == before


def test_a_pump_maker_is_asked_for_all_that_chapallaz_lists():
    clauses = papers(KINDS["pump-as-turbine"] + "tender: {profile: standard}")[1].clauses
    text = " ".join(words for name, words in clauses.items() if name.startswith("PAT"))
    for subject in (
        "fixing of the impeller",
        "seals",
        "bearings",
        "fan",
        "coupling",
        "thrust",
        "bearing life",
    ):
        assert subject in text
    assert "runaway" in clauses["PAT-05"]
    assert "measure the curves in turbine mode" in clauses["PAT-07"]


@pytest.mark.parametrize(
    ("key", "identifier", "printed"),
    [
        ("runaway_duration: 15 min", "TUR-10", "15 min"),
        ("vibration_limit: 2.85 mm/s", "TUR-12", "2.85 mm/s"),
        ("forbidden_band: {min: 0.7, max: 3}", "TUR-13", "between 0.7 and 3 times"),
        ("noise_limit: 82 dB(A)", "TUR-17", "82 dB(A)"),
        ("bearing_life: 60000 h", "TUR-60", "60 000 h"),
        ("design_life: 50 years", "TUR-05", "50 years"),
        ("training: 1 day", "DOC-04", "for 1 day,"),
        ("valve: {diameter: DN 1125}", "VAL-02", "1 125 mm"),
        ("materials: {runner: X3CrNiMo13-4 *forged*}", "TUR-70", "X3CrNiMo13-4 *forged*"),
    ],
)
def test_a_contractual_figure_is_a_project_key(key, identifier, printed):
    project = plant("60 m", "2 m3/s", "type: francis", more=f"tender: {{equipment: {{{key}}}}}")
    assert printed in papers(project)[1].clauses[identifier]


def test_a_speed_is_only_preferred_unless_another_machine_fixes_it():
    given = "type: francis, speed: 750 rpm"
    free = papers(plant("60 m", "2 m3/s", given))[1]
    assert "TUR-02" not in free.clauses
    assert "The preferred speed of the machine is 750 rpm" in free.text
    bound = papers(plant("60 m", "2 m3/s", given, more="tender: {equipment: {generator: no}}"))[1]
    assert "750 rpm" in bound.clauses["TUR-02"]


def test_only_a_setting_that_the_project_gives_is_imposed():
    assert "the bid may state another" in specification("francis").clauses["TUR-06"]
    deep = papers(plant("60 m", "2 m3/s", "type: francis, suction_head: -1.5 m"))[1]
    assert deep.clauses["TUR-06"].endswith("1.50 m below the lowest tailwater.")


@pytest.mark.parametrize(
    ("control", "identifier"),
    [("level", "GOV-01"), ("flow", "GOV-02"), ("power", "GOV-03"), ("pressure", "GOV-04")],
)
def test_the_governor_holds_one_quantity(control, identifier):
    project = plant("60 m", "2 m3/s", "type: francis", more=f"{PENSTOCK}operation: {{control: {control}}}")
    assert papers(project)[1].clauses.keys() & {f"GOV-0{number}" for number in range(1, 7)} == {identifier}
