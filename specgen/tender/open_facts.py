"""Takes a study; returns the facts that the papers would mark as open or assume, without composing them."""

from collections.abc import Iterator

from specgen.core.kinds import Word
from specgen.study.study import Study
from specgen.tender.terms.assumed import MissingFact
from specgen.tender.terms.positions import scope_of
from specgen.tender.terms.terms import terms_of


def assumed_facts(study: Study) -> list[MissingFact]:
    """The facts that bidders are told to assume, for all sizes of unit. They stop neither issue nor award."""
    return list(dict.fromkeys(fact for lot in study.all_lots for fact in scope_of(lot).assumed))


def open_facts(study: Study) -> list[MissingFact]:
    """The facts that the shipped templates would mark as open. A test holds this list against their marks."""
    project, scope, terms = study.project, scope_of(study), terms_of(study)
    identity, site, operation, tender = project.project, project.site, project.operation, project.tender
    party = identity.engineer or identity.owner
    role = "engineer" if identity.engineer else "owner"
    facts = (
        (identity.owner, "project.owner.name", Word("Who buys the machine"), "Example Water Board"),
        (
            party and (party.email or party.address),
            f"project.{role}.address",
            Word("Where budget offers go"),
            "1 Mill Lane, Exampleton",
        ),
        (identity.location, "project.location", Word("Where the plant is"), "Exampleton, Switzerland"),
        (identity.reference, "project.reference", Word("Your number for the tender"), "T-2027-01"),
        (identity.date, "project.date", Word("The date of this revision"), "2027-01-15"),
        (scope.altitude_known, "site.altitude", Word("The height of the site above the sea"), "520 m"),
        (
            site.water_quality,
            "site.water_quality",
            Word("What the water carries"),
            "Clear, with leaves in autumn",
        ),
        (
            site.access,
            "site.access",
            Word("Roads, openings and transport limits"),
            "Road for 18 t to the door",
        ),
        (
            operation.grid or not scope.electrical,
            "operation.grid",
            Word("The grid's operator, voltage and rules"),
            "400 V at the powerhouse",
        ),
        (
            tender.equipment.electrical.grid_voltage or not (scope.transformer or scope.switchgear),
            "tender.equipment.electrical.grid_voltage",
            Word("The voltage for which the transformer or the switchgear is built"),
            "20 kV",
        ),
        (
            operation.driven_machine or scope.electrical,
            "operation.driven_machine",
            Word("What is on the other end of the shaft"),
            "A pump at 1450 rpm",
        ),
        (tender.budget_deadline, "tender.budget_deadline", Word("When budget offers are due"), "2027-02-15"),
        (tender.deadline, "tender.deadline", Word("When bids are due"), "2027-04-30 12:00"),
        (
            tender.submission or party,
            "tender.submission",
            Word("Where and how to send bids"),
            "By post to the owner",
        ),
        (tender.currency, "tender.currency", Word("The currency of the bids"), "EUR"),
        (
            terms.value_per_point is not None or not terms.comparing.counts_efficiency,
            "tender.value_per_point",
            Word("What a point of efficiency is worth, unless flows and tender.energy_price give it"),
            "15000",
        ),
        (
            not terms.pumping or terms.value_per_point is None or terms.pumping.value_per_point is not None,
            "tender.pumping_price",
            Word("What a kWh for pumping costs"),
            "0.04",
        ),
    )
    return [MissingFact(*fact) for is_given, *fact in (*facts, *_of_site_clauses(study)) if not is_given]


def _of_site_clauses(study: Study) -> Iterator[tuple[object, str, str, str]]:
    """The figures of the clauses that only some projects have."""
    project = study.project
    if project.site.hard_sediment:
        yield project.site.sediment, "site.sediment", Word("The load and the grain size"), "Up to 2 g/l"
    if quake := project.site.earthquake:
        meaning = Word("The acceleration that the equipment must withstand")
        yield quake.acceleration, "site.earthquake.acceleration", meaning, "0.25 g"
        yield quake.code, "site.earthquake.code", Word("The code for the seismic design"), "EN 1998-1"
    if (grid := project.operation.weak_grid) and scope_of(study).has_grid_section:
        yield grid.voltage, "operation.weak_grid.voltage", Word("How far the voltage strays"), "15 %"
        yield grid.frequency, "operation.weak_grid.frequency", Word("How far the frequency strays"), "4 %"
        yield grid.outages is not None, "operation.weak_grid.outages", Word("How often the grid fails"), "200"
    if lender := project.tender.lender:
        yield lender.name, "tender.lender.name", Word("Who finances the contract"), "Example Development Bank"
        meaning = Word("The lender's rules for this tender")
        yield lender.rules, "tender.lender.rules", meaning, "Procurement rules, 2026"
