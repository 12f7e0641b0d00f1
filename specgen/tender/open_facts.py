"""Takes a study; returns the facts that the papers would mark as open, without composing them."""

from typing import NamedTuple

from specgen.core.kinds import Word
from specgen.study.study import Study
from specgen.tender.terms.positions import scope_of
from specgen.tender.terms.terms import terms_of


class OpenFact(NamedTuple):
    key: str
    meaning: str  # in English; the page translates it
    example: str


def open_facts(study: Study) -> list[OpenFact]:
    """The open marks of the shipped templates. A test holds the two together."""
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
    return [OpenFact(*fact) for is_given, *fact in facts if not is_given]
