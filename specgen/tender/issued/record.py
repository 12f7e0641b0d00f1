"""The record of a tender: all that its bids and its tests are judged by, as plain data.

A lot's record extends its `Terms`, and the project's `tender` section is kept whole. A new term, key or
guaranteed figure is therefore recorded without an edit here.
"""

import datetime
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from pydantic import InstanceOf

from specgen.core.plain import UNLISTED
from specgen.machines.builds import built_as
from specgen.machines.kind import MachineKind
from specgen.project.models.commerce import Period
from specgen.project.models.machine import MachineType
from specgen.project.models.project import Project
from specgen.project.models.tender import Tender
from specgen.study.study import Lot, Study
from specgen.tender.figures.particular import flow_range
from specgen.tender.figures.table import FIGURES
from specgen.tender.issued.defaults import defaults_of
from specgen.tender.terms.guarantee_points import normal_heads, site_head
from specgen.tender.terms.positions import Position, scope_of
from specgen.tender.terms.schedule import chosen_limits, limits_of, times_of
from specgen.tender.terms.site_data import fingerprint
from specgen.tender.terms.terms import Terms, terms_of
from specgen.version import __version__

# A new field needs no new format; see `storing.py`. A field that moves or changes its meaning does.
FORMAT = 2
_HEAD_STEPS = 50


@dataclass(frozen=True)
class LotTerms(Terms):
    """The terms for the units of one size, with the figures of the design that they refer to."""

    numbers: tuple[int, ...]
    type: MachineType
    types: tuple[MachineType, ...]
    variant_types: tuple[MachineType, ...]
    variant_counts: tuple[int, ...]
    speed_rpm: float
    named_speed_rpm: float | None
    runaway_speed_rpm: float | None  # the estimate
    efficiency: float  # the estimate, which gives the velocity heads in a test that measures no flow
    flow_ranges: dict[MachineType, tuple[float, float]]
    suction_head_m: float
    setting_proposed: bool
    axis_level_m: float | None  # None unless the project fixes the setting
    inlet_diameter_m: float | None  # the last one of the waterway
    heads: tuple[tuple[float, float], ...]  # the specified head against the share of the design flow
    limits: dict[str, float]  # by the key of a bid
    chosen: tuple[str, ...]  # the keys whose requirement specgen chose, and the project does not state
    regulated: bool | None = None  # how `types` are to be built; None for the usual way
    cells: int | None = None

    def kind_of(self, offered: MachineType) -> MachineKind:
        """The traits of an offered type: as the tender has it built, or as usual for a variant."""
        return built_as(offered, self.regulated if offered in self.types else None, self.cells)

    def published_flow_range(self, offered: MachineType) -> tuple[float, float] | None:
        """The range of flows that GUA-02 sets for a type; None if the machine must reach the design flow.

        That clause names no variant, so a variant has a range only if it holds for every type asked for.
        """
        if all(name in self.flow_ranges for name in self.types):
            return self.flow_ranges[self.type]
        return self.flow_ranges.get(offered) if offered in self.types else None

    @property
    def total_flow_m3s(self) -> float:
        """The design flow of all its units."""
        return len(self.numbers) * self.flow_m3s

    def as_in_format(self, number: int) -> "LotTerms":
        """The terms without the guarantees and limits that came after this format of the form."""
        later = {key for key, row in FIGURES.items() if row.since > number}
        schedule = tuple(
            replace(item, guaranteed=False, required="") if item.key in later else item
            for item in self.schedule
        )
        return replace(
            self, schedule=schedule, limits={k: v for k, v in self.limits.items() if k not in later}
        )


@dataclass(frozen=True)
class SiteTerms:
    """The figures of the site that turn a bid's values and a test's readings into heads and powers."""

    max_gross_head_m: float
    min_tailwater_m: float | None  # None if the project gives no levels
    back_pressure_head_m: float
    density_kgm3: float
    gravity_mps2: float
    has_pipe: bool  # else the headwater level gives the head at the inlet


@dataclass(frozen=True)
class Wording:
    """The text of a specification. A reference stands as `[](#anchor)`, so new numbers change nothing."""

    requirements: dict[str, str]
    passages: tuple[tuple[str, str, str], ...]  # all other text: its kind, its heading's anchor, and itself
    references: dict[str, str]  # what each anchor prints
    headings: dict[str, str]  # number and title, by the anchor


@dataclass(frozen=True, kw_only=True)
class RevisionRecord:
    """The part of a record that says which revision went out, and with which words and files."""

    format: int
    specgen: str
    name: str
    reference: str | None
    revision: str
    date: datetime.date | None
    language: str
    fingerprint: str | None
    # What only an issued folder holds.
    sequence: int = 0  # 1 for the first issue
    change: str | None = None
    wording: Wording | None = None
    questions: tuple[tuple[str, str], ...] = ()  # that its addendum answers
    inputs: dict[str, str] = field(default_factory=dict)  # of the project file, as typed
    digests: dict[str, str] = field(default_factory=dict)  # SHA-256 of the files for bidders


@dataclass(frozen=True, kw_only=True)
class TenderRecord(RevisionRecord):
    """The whole record. Judging takes every published figure from here, and none from a calculation."""

    lots: tuple[LotTerms, ...]
    site: SiteTerms
    positions: tuple[Position, ...]
    times: dict[str, Period]  # the longest, by the key of a bid
    energy_price: float | None  # per kWh, on which the value of a point rests
    defaults: Mapping[str, Any]  # of the keys under `tender`
    project: InstanceOf[Project] = field(metadata=UNLISTED)  # It is kept as a file of its own.
    is_issued: bool = field(default=True, metadata=UNLISTED)  # else it is today's calculation

    @property
    def tender(self) -> Tender:
        """The project's `tender` section, with the defaults of the specgen that issued it."""
        return self.project.tender

    @property
    def largest(self) -> LotTerms:
        """The lot with the largest units."""
        return max(self.lots, key=lambda lot: lot.flow_m3s)

    @property
    def count(self) -> int:
        """The number of units in the plant."""
        return sum(len(lot.numbers) for lot in self.lots)


def record_of(study: Study) -> TenderRecord:
    """Returns the record of today's calculation, which `issue` completes and keeps."""
    identity, site = study.project.project, study.site
    return TenderRecord(
        format=FORMAT,
        specgen=__version__,
        name=identity.name,
        reference=identity.reference,
        revision=identity.revision,
        date=identity.date,
        language=identity.language,
        fingerprint=fingerprint(study),
        lots=tuple(map(_lot, study.all_lots)),
        site=SiteTerms(
            max_gross_head_m=site.max_gross_head_m,
            min_tailwater_m=site.min_tailwater_m if site.has_levels else None,
            back_pressure_head_m=site.back_pressure_head_m,
            density_kgm3=site.density_kgm3,
            gravity_mps2=site.gravity_mps2,
            has_pipe=any(element.diameter_m for element in study.waterway),
        ),
        positions=scope_of(study).positions,
        times=times_of(scope_of(study)),
        energy_price=study.largest.energy_price,
        defaults=defaults_of(study.project.tender),
        project=study.project,
        is_issued=False,
    )


def _lot(lot: Lot) -> LotTerms:
    project, machine = lot.project, lot.machine
    scope, terms = scope_of(lot), terms_of(lot)
    variants = tuple(kind.type for kind in scope.variant_types)
    heads = normal_heads(terms.guarantee_points)
    if terms.site_heads:
        shares = (step / _HEAD_STEPS for step in range(1, _HEAD_STEPS + 1))
        heads = {share: site_head(lot, share) for share in shares} | heads
    return LotTerms(
        **vars(terms),
        numbers=lot.unit_numbers,
        type=machine.type,
        types=machine.types,
        variant_types=variants,
        variant_counts=scope.variant_counts,
        regulated=lot.plant.duty.regulated,
        cells=project.machine.cells,
        speed_rpm=machine.speed_rpm,
        named_speed_rpm=machine.speed_rpm if scope.speed_is_fixed else project.machine.speed,
        runaway_speed_rpm=machine.runaway_speed_rpm,
        efficiency=machine.overall_efficiency,
        flow_ranges={
            kind: found for kind in (*machine.types, *variants) if (found := flow_range(scope, kind))
        },
        suction_head_m=lot.cavitation.suction_head_m,
        setting_proposed=lot.cavitation.proposed,
        axis_level_m=None if lot.cavitation.proposed else lot.cavitation.axis_level_m,
        inlet_diameter_m=lot.transients.inlet_diameter_m,
        heads=tuple(sorted(heads.items())),
        limits=limits_of(scope, terms.guarantee_points),
        chosen=chosen_limits(scope) + (("points",) if project.tender.guarantee_points is None else ()),
    )
