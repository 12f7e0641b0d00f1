"""Takes the supply; returns the facts that a price depends on, and that the project does not give.

Unlike an open fact, such a fact stops nothing: its clause says what the bidder is to assume.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from specgen.core.kinds import Word
from specgen.project.models.equipment import Party
from specgen.project.models.operation import Control
from specgen.project.papers import Paper
from specgen.tender.terms.hydrology import Hydrology
from specgen.tender.terms.supply import Supply

# Ours: common ratings of switchgear, for a price only.
_LOW_VOLTAGE_V = 1000.0
_LOW_VOLTAGE_KA = 25.0
_MEDIUM_VOLTAGE_KA = 16.0
_CABLE_AT_THE_ENDS_M = 50.0  # Ours too.
_SHORT_CIRCUIT = re.compile(
    r"short.circuit|fault (?:level|current)|court.circuit|kurzschlu|\d ?ka\b", re.IGNORECASE
)
_ELECTRICAL = "tender.equipment.electrical."


class MissingFact(NamedTuple):
    """A key that the project has yet to give, with its meaning and a value to show as an example."""

    key: str
    meaning: str  # in English; the page translates it
    example: str


class Assuming(Supply, Hydrology):
    """What bidders are told to assume. A template asks `scope.assumes(key)`, and holds the sentence."""

    @property
    def assumed(self) -> list[MissingFact]:
        """The facts that this supply needs and the project lacks, each with what is assumed in its place."""
        return [MissingFact(*fact) for is_missing, *fact in self._facts() if is_missing]

    def assumes(self, key: str) -> bool:
        """Whether bidders have to assume the fact of this key. Raises `ValueError` if no fact has the key."""
        for is_missing, name, *_rest in self._facts():
            if name == key:
                return bool(is_missing)
        raise ValueError(f"nothing is ever assumed for {key}")

    @property
    def has_grid_section(self) -> bool:
        """Whether anything in the supply depends on the grid."""
        is_touched = self.renews("generator", "control") or self.transformer or self.switchgear
        return self.electrical and (is_touched or not self.refurbishment)

    @property
    def has_level_sensor(self) -> bool:
        """Whether the supply has a sensor at the headwater, which the governor follows."""
        return self.governed and self.renews("governor") and self.controlled is Control.LEVEL

    @property
    def has_common_control(self) -> bool:
        """Whether the supply has a control above those of the single units."""
        machine = self.lot.project.machine
        return self.equipment.control and self.lot.machine.count > 1 and not machine.generator.shared

    @property
    def has_owners_drawings(self) -> bool:
        """Whether the specification shows or lists a drawing."""
        project = self.lot.project
        shown = any(Paper.SPECIFICATION in one.papers for one in project.documents.drawings)
        return shown or bool(project.site.drawings)

    @property
    def cable_length_m(self) -> float:
        """The length of the cable to the level sensor, as given or as assumed."""
        along = sum(one.length_m or 0.0 for one in self.lot.study.waterway)
        return self.equipment.regulation.cable_length or along + _CABLE_AT_THE_ENDS_M

    @property
    def short_circuit_ka(self) -> float | None:
        """The grid's short-circuit current, as given or assumed. None if the words on the grid state it."""
        given = self.equipment.electrical
        if not given.short_circuit_current and _SHORT_CIRCUIT.search(self.lot.project.operation.grid or ""):
            return None
        is_low = (given.grid_voltage or 0.0) <= _LOW_VOLTAGE_V
        return given.short_circuit_current or (_LOW_VOLTAGE_KA if is_low else _MEDIUM_VOLTAGE_KA)

    def _facts(self) -> Iterator[tuple[object, str, str, str]]:
        """Yields whether each fact is needed and missing, then its key, what is assumed, and an example."""
        yield from self._of_the_site()
        yield from self._of_the_grid()
        yield from self._of_the_contract()

    def _of_the_site(self) -> Iterator[tuple[object, str, str, str]]:
        site, pipe = self.lot.project.site, self.equipment.connecting_pipe
        regulation, above = self.equipment.regulation, self.lot.plant.waterway.above
        yield (
            not (self.has_owners_drawings or self.refurbishment),
            "site.drawings",
            Word("There are no drawings, and the civil works will suit the equipment"),
            "[Powerhouse plan 101-B]",
        )
        yield (
            site.has_sediment and not site.has_hard_sediment and site.hard_sediment is None,
            "site.hard_sediment",
            Word("The sediment holds little quartz or other hard mineral"),
            "yes",
        )
        yield (
            self.connecting_pipe and not pipe.length,
            "tender.equipment.connecting_pipe.length",
            Word("Each bidder states its own length, and a price for each further metre"),
            "4 m",
        )
        has_manifold = self.connecting_pipe and self.lot.machine.count > 1
        yield (
            has_manifold and not (pipe.branches or (above and above[-1].per_unit)),
            "tender.equipment.connecting_pipe.branches",
            Word("Each branch has the diameter of the bidder's inlet, and is in line with it"),
            "DN 800 PN 16, 4.5 m apart",
        )
        yield (
            self.has_level_sensor and not regulation.sensor_cable,
            "tender.equipment.regulation.sensor_cable",
            Word("The owner provides and lays the cable to the level sensor"),
            "supplier",
        )
        yield (
            self.has_level_sensor
            and regulation.sensor_cable is Party.SUPPLIER
            and not regulation.cable_length,
            "tender.equipment.regulation.cable_length",
            Word("The cable is 50 m longer than the waterway above the machine"),
            "950 m",
        )

    def _of_the_grid(self) -> Iterator[tuple[object, str, str, str]]:
        given, on_grid = self.equipment.electrical, self.has_grid_section and not self.isolated
        needs_current = self.switchgear or (on_grid and self.equipment.control and self.prints("CTL-08"))
        yield (
            on_grid and self.prints("SIT-03") and not given.grid_rules,
            _ELECTRICAL + "grid_rules",
            Word("The grid's rules ask for no more than the specification"),
            "Connection rules of Example Grid Ltd, 2026",
        )
        yield (
            needs_current and not given.short_circuit_current and self.short_circuit_ka,
            _ELECTRICAL + "short_circuit_current",
            Word("The grid feeds 25 kA into a short circuit at low voltage, and 16 kA above"),
            "12.5 kA",
        )
        yield (
            self.transformer and not given.transformer_type,
            _ELECTRICAL + "transformer_type",
            Word("The transformer is filled with liquid, and cooled naturally"),
            "Cast resin, indoors",
        )
        yield (
            self.transformer and not given.vector_group,
            _ELECTRICAL + "vector_group",
            Word("The vector group is Dyn11 for a low-voltage machine, and otherwise YNd11"),
            "Dyn5",
        )
        yield (
            self.has_common_control and self.equipment.common_control is None,
            "tender.equipment.common_control",
            Word("The common control and the station service are priced with the units' controls"),
            "yes",
        )

    def _of_the_contract(self) -> Iterator[tuple[object, str, str, str]]:
        tender = self.lot.project.tender
        yield (
            not (tender.delivery or tender.value_per_week),
            "tender.delivery",
            Word("Each bidder states its own time for delivery, which is neither limited nor valued"),
            "12 months",
        )
        yield (
            not (tender.commissioning or tender.value_per_week),
            "tender.commissioning",
            Word("Each bidder states its own time for erection, which is neither limited nor valued"),
            "10 weeks",
        )
        yield (
            self.prints("DEL-06") and not tender.conditions.insurance,
            "tender.conditions.insurance",
            Word("The supplier's usual liability insurance is enough"),
            "5000000",
        )
        yield (
            not tender.law,
            "tender.law",
            Word("The law at the owner's seat governs the contract"),
            "Swiss law",
        )
        yield (
            not (tender.law or tender.conditions.court or tender.conditions.arbitration),
            "tender.conditions.court",
            Word("The courts at the owner's seat decide a dispute"),
            "The courts of Exampleton",
        )
