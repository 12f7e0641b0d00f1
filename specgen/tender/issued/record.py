"""Takes a study; returns the plain figures by which its bids and tests are judged, for keeping."""

import datetime
from dataclasses import dataclass, field, fields
from typing import Any, Literal

from specgen.core.plain import UNLISTED
from specgen.project.models.commerce import Duration
from specgen.project.models.conditions import Instrument
from specgen.project.models.machine import MachineType
from specgen.study.study import Study
from specgen.tender.terms.flow_measurement import Measuring
from specgen.tender.terms.guarantee_points import site_head
from specgen.tender.terms.positions import Position, scope_of
from specgen.tender.terms.schedule import Item, flow_range
from specgen.tender.terms.site_data import fingerprint
from specgen.tender.terms.terms import Service, terms_of
from specgen.version import __version__

# A new key with a default needs no new format. A key that moves or changes its meaning does.
FORMAT = 1
_HEAD_STEPS = 50


@dataclass(frozen=True)
class LotTerms:
    """What is asked of each unit of one size."""

    numbers: tuple[int, ...]
    type: MachineType
    types: tuple[MachineType, ...]
    boundary: Literal["terminals", "shaft"]
    head_basis: Literal["net", "effective"]
    services: tuple[Service, ...]
    measuring: Measuring
    schedule: tuple[Item, ...]
    speed_rpm: float
    named_speed_rpm: float | None
    runaway_speed_rpm: float | None  # the estimate
    flow_ranges: dict[MachineType, tuple[float, float]]
    suction_head_m: float
    setting_proposed: bool
    heads: tuple[tuple[float, float], ...]  # the specified head against the share of the design flow
    limits: dict[str, float]  # the highest value, by the key of a bid
    chosen: tuple[str, ...]  # the keys whose requirement specgen chose, and the project does not state
    variant_types: tuple[MachineType, ...] = ()
    variant_counts: tuple[int, ...] = ()

    @property
    def flow_m3s(self) -> float:
        """The design flow of all its units."""
        return len(self.numbers) * self.services[0].flow_m3s


@dataclass(frozen=True)
class SiteTerms:
    max_gross_head_m: float
    min_tailwater_m: float | None
    density_kgm3: float
    gravity_mps2: float


@dataclass(frozen=True)
class ContractTerms:
    mandatory: tuple[str, ...]
    times: dict[str, Duration]  # the longest, by the key of a bid
    capacity_damages: float
    damages_cap: float
    rejection_points: float
    rejection_capacity: float
    repair: Duration
    allow_uncertainty: bool
    speed_tolerance: float
    instrument: Instrument = Instrument.LIQUIDATED_DAMAGES


@dataclass(frozen=True)
class Wording:
    """The text of a specification. A reference stands as `[](#anchor)`, so new numbers change nothing."""

    requirements: dict[str, str]
    passages: tuple[tuple[str, str, str], ...]  # all other text: its kind, its heading's anchor, and itself
    references: dict[str, str]  # what each anchor prints
    headings: dict[str, str]  # number and title, by the anchor


@dataclass(frozen=True)
class TenderRecord:
    format: int
    specgen: str
    name: str
    reference: str | None
    revision: str
    date: datetime.date | None
    language: str
    fingerprint: str | None
    currency: str | None
    lots: tuple[LotTerms, ...]
    site: SiteTerms
    contract: ContractTerms
    positions: tuple[Position, ...]
    # What only an issued folder holds.
    sequence: int = 0  # 1 for the first issue
    change: str | None = None
    wording: Wording | None = None
    questions: tuple[tuple[str, str], ...] = ()  # that its addendum answers
    inputs: dict[str, str] = field(default_factory=dict)  # of the project file, as typed
    digests: dict[str, str] = field(default_factory=dict)  # SHA-256 of the files for bidders
    is_issued: bool = field(default=True, metadata=UNLISTED)  # else it is today's calculation

    @property
    def count(self) -> int:
        return sum(len(lot.numbers) for lot in self.lots)


def record_of(study: Study) -> TenderRecord:
    """The record of today's calculation."""
    identity, tender, site = study.project.project, study.project.tender, study.site
    times = {"delivery": tender.delivery, "commissioning": tender.commissioning}
    return TenderRecord(
        format=FORMAT,
        specgen=__version__,
        name=identity.name,
        reference=identity.reference,
        revision=identity.revision,
        date=identity.date,
        language=identity.language,
        fingerprint=fingerprint(study),
        currency=tender.currency,
        lots=tuple(map(_lot, study.all_lots)),
        site=SiteTerms(
            site.max_gross_head_m,
            site.min_tailwater_m if site.has_levels else None,
            site.density_kgm3,
            site.gravity_mps2,
        ),
        contract=ContractTerms(
            mandatory=tender.mandatory,
            times={key: time for key, time in times.items() if time},
            capacity_damages=tender.damages.capacity,
            damages_cap=tender.damages.cap,
            rejection_points=tender.rejection.efficiency,
            rejection_capacity=tender.rejection.capacity,
            repair=tender.rejection.repair,
            allow_uncertainty=tender.acceptance.allow_uncertainty,
            speed_tolerance=tender.acceptance.speed_tolerance,
            instrument=tender.damages.kind,
        ),
        positions=scope_of(study).positions,
        is_issued=False,
    )


def service_values(service: Service) -> dict[str, Any]:
    return {one.name: getattr(service, one.name) for one in fields(Service)}


def _lot(study: Study) -> LotTerms:
    project, machine, transients = study.project, study.machine, study.transients
    scope, terms, equipment = scope_of(study), terms_of(study), study.project.tender.equipment
    limits = {
        "runaway_speed": scope.max_runaway_speed,
        "max_output": study.existing.max_shaft_power_kw if study.existing else None,
        "pressure_rise": transients.allowed_rise_m,
        "pressure_drop": transients.allowed_drop_m,
        "speed_rise": transients.speed_rise_limit,
        "min_flow": min(machine.min_flow_m3s, terms.guarantee_points[-1].flow_m3s),
        "vibration": equipment.vibration_limit,
        "noise": equipment.noise_limit,
        "pitting_depth": project.tender.cavitation.max_depth,
        "heaviest_part": project.site.lifting_capacity,
    }
    stated = {
        "turbine": bool(project.machine.types),
        "points": project.tender.guarantee_points is not None,
        "min_flow": False,
        "pitting_depth": "max_depth" in project.tender.cavitation.model_fields_set,
        "pressure_rise": "allowed_rise" in project.transients.model_fields_set,
        "pressure_drop": "allowed_drop" in project.transients.model_fields_set,
        "speed_rise": "allowed_overspeed" in project.transients.model_fields_set,
        "vibration": "vibration_limit" in equipment.model_fields_set,
        "noise": "noise_limit" in equipment.model_fields_set,
    }
    required = {item.key for item in terms.schedule if item.required}
    variants = tuple(kind.type for kind in scope.variant_types)
    heads = {point.share: point.head_m for point in terms.guarantee_points}
    if terms.site_heads:
        shares = (step / _HEAD_STEPS for step in range(1, _HEAD_STEPS + 1))
        heads = {share: site_head(study, share) for share in shares} | heads
    return LotTerms(
        numbers=study.unit_numbers,
        type=machine.type,
        types=machine.types,
        boundary=terms.boundary,
        head_basis=terms.head_basis,
        services=tuple(Service(**service_values(service)) for service in terms.services),
        measuring=terms.measuring,
        schedule=terms.schedule,
        speed_rpm=machine.speed_rpm,
        named_speed_rpm=machine.speed_rpm if scope.speed_is_fixed else project.machine.speed,
        runaway_speed_rpm=machine.runaway_speed_rpm,
        flow_ranges={
            kind: found for kind in (*machine.types, *variants) if (found := flow_range(scope, kind))
        },
        suction_head_m=study.cavitation.suction_head_m,
        setting_proposed=study.cavitation.proposed,
        heads=tuple(sorted(heads.items())),
        limits={key: limit for key, limit in limits.items() if limit and key in required},
        chosen=tuple(key for key, is_stated in stated.items() if not is_stated),
        variant_types=variants,
        variant_counts=() if machine.alike < machine.count else scope.variant_counts,
    )
