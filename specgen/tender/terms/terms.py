"""Takes a study; returns the terms that the specification publishes and that bids and tests are held to."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Literal, Self, TypeAlias, TypeVar

import numpy as np

from specgen.core.messages import Message, _, plural
from specgen.core.notebook import Notebook
from specgen.core.plain import UNLISTED
from specgen.core.rounding import rounded
from specgen.hydro import guarantees
from specgen.hydro.economics import annuity_factor
from specgen.project.models.commerce import Period
from specgen.study.energy.dispatch import Dispatch
from specgen.study.study import Lot, Study
from specgen.tender.figures.particular import flow_range
from specgen.tender.terms.comparing import Comparing, comparing_of
from specgen.tender.terms.contract import Contract, contract_of, warranty_from_delivery
from specgen.tender.terms.flow_measurement import Measuring, plan_measuring
from specgen.tender.terms.guarantee_points import (
    GuaranteePoint,
    refers_to_net_head,
    site_head,
    takes_site_heads,
    turbine_points,
)
from specgen.tender.terms.positions import scope_of
from specgen.tender.terms.protection import Protection, protection_of
from specgen.tender.terms.schedule import Item, technical_schedule
from specgen.tender.terms.scope import Scope

ServiceName: TypeAlias = Literal["turbine", "pump"]
_S = TypeVar("_S", bound="Service")
_USUAL_LOW_LOAD_HOURS = 500.0
_PUBLISHED_DIGITS = 4

AnyStudy = TypeVar("AnyStudy", bound=Study)


@dataclass(frozen=True)
class Service:
    """The guarantees in one direction of flow. Money and energy are for all units together."""

    service: ServiceName
    flow_m3s: float  # the design flow of one unit
    head_m: float
    guarantee_points: tuple[GuaranteePoint, ...]
    hydraulic_energy_kwh: float | None  # of a mean year
    energy_per_point_kwh: float | None
    value_per_point: float | None  # None if the project gives nothing from which it follows
    damages_per_point: float | None

    @property
    def levels(self) -> tuple[float, ...]:
        """The levels of the points above the normal one, which comes first. Only a reservoir has several."""
        return tuple(dict.fromkeys((0.0, *(point.above_normal_m for point in self.guarantee_points))))


@dataclass(frozen=True)
class Terms(Service):
    """The terms of the tender, and its first service. `pumping` is a reversible unit's second."""

    pumping: Service | None
    currency: str | None
    boundary: Literal["terminals", "shaft"]  # where the power of the guarantees is taken
    head_basis: Literal["net", "effective"]
    flow_range_m3s: tuple[float, float] | None  # for a reversed pump or a second-hand machine
    annuity: float
    measuring: Measuring
    comparing: Comparing
    low_load_hours: float | None  # a year, that the cavitation guarantee allows
    warranty_from_delivery: Period
    site_heads: bool = field(metadata=UNLISTED)  # each point has the head that the site gives at its flow
    rejection_limit: Message = field(metadata=UNLISTED)  # on efficiency, in words
    schedule: tuple[Item, ...] = field(metadata=UNLISTED)
    contract: Contract = field(metadata=UNLISTED)
    protection: tuple[Protection, ...] = field(metadata=UNLISTED)
    reactive_range: tuple[float, float] = field(metadata=UNLISTED)  # given and absorbed, over the rated power

    @property
    def services(self) -> tuple[Service, ...]:
        """The unit's services: one, or generating and pumping for a reversible unit."""
        return (self, self.pumping) if self.pumping else (self,)

    def for_flow(self, factor: float) -> Self:
        """The terms for a unit with that many times the design flow, as a variant has it."""

        def scaled(service: _S) -> _S:
            points = tuple(replace(one, flow_m3s=factor * one.flow_m3s) for one in service.guarantee_points)
            return replace(service, flow_m3s=factor * service.flow_m3s, guarantee_points=points)

        return replace(scaled(self), pumping=self.pumping and scaled(self.pumping))


@dataclass(frozen=True)
class TenderLot(Lot):
    """A lot with the terms on which it is put out to tender."""

    tender: Terms


def terms_of(of: Lot | Study) -> Terms:
    """The terms of a lot of `calculate`'s study. For the study itself, those of its largest lot."""
    lot = of.largest if isinstance(of, Study) else of
    assert isinstance(lot, TenderLot), "the terms are drawn up by `calculate`"
    return lot.tender


def with_terms(study: AnyStudy, terms: Sequence[Terms]) -> AnyStudy:
    """Returns the study in which each lot has these terms, such as those that were issued."""
    lots = (lot for lot in study.all_lots if isinstance(lot, TenderLot))
    return replace(
        study, all_lots=tuple(replace(lot, tender=own) for lot, own in zip(lots, terms, strict=True))
    )


def draw_up(lot: Lot, book: Notebook) -> Terms:
    """Works out the terms for one lot. The specification, the form, `evaluate` and `accept` share them."""
    scope, tender = scope_of(lot), lot.project.tender
    year = lot.year if scope.generates else None
    priced = bool(lot.energy_price and (year or tender.full_load_hours)) and tender.value_per_point is None
    annuity = annuity_factor(tender.discount_rate, tender.years, book.sheet("point") if priced else None)
    book.uses(*(["energy-price"] if priced else []))
    turbine = _turbine(scope, year, annuity, book) if scope.generates else None
    pump = _pump(lot, turbine, annuity, book) if lot.pumping else None
    own = turbine or pump
    assert own is not None
    limit = tender.rejection.efficiency
    effective = scope.impulse and not refers_to_net_head(lot)
    return Terms(
        **vars(own),
        pumping=pump if turbine else None,
        currency=tender.currency,
        boundary="terminals" if scope.generator else "shaft",
        head_basis="effective" if effective else "net",
        flow_range_m3s=next(filter(None, (flow_range(scope, kind) for kind in lot.machine.types)), None),
        annuity=annuity,
        measuring=(measuring := plan_measuring(scope, book)),
        comparing=comparing_of(scope, measuring),
        low_load_hours=_low_load_hours(scope, year, book),
        warranty_from_delivery=warranty_from_delivery(tender),
        site_heads=scope.generates and takes_site_heads(lot, (one.share for one in own.guarantee_points)),
        rejection_limit=plural("1 point", "{count:factor} points", limit),
        schedule=technical_schedule(scope, own.guarantee_points),
        contract=contract_of(scope),
        protection=protection_of(scope),
        reactive_range=(
            _reactive_share(lot.project.machine.generator.power_factor),
            _reactive_share(tender.equipment.electrical.underexcited_power_factor),
        ),
    )


def _turbine(scope: Scope, year: Dispatch | None, annuity: float, book: Notebook) -> Service:
    lot, tender, sheet = scope.lot, scope.lot.project.tender, book.sheet("point")
    machine, energy = lot.machine, None
    if year is not None:
        energy = float(np.sum(year.hours * year.hydraulic_power))
    elif tender.full_load_hours:
        energy = sheet(guarantees.full_load_energy)(
            machine.alike, machine.hydraulic_power_kw, tender.full_load_hours
        )
    per_point = sheet(guarantees.energy_of_point)(energy) if energy else None
    value = _of_the_lot(lot, tender.value_per_point)
    if value is None and per_point and lot.energy_price:
        value = _as_published(sheet(guarantees.value_of_point)(per_point, lot.energy_price, annuity))
    points, head = turbine_points(scope, year, book), site_head(lot, 1)
    return Service("turbine", machine.flow_m3s, head, points, energy, per_point, value, _rate(lot, value))


def _pump(lot: Lot, turbine: Service | None, annuity: float, book: Notebook) -> Service:
    pumping, tender, sheet = lot.pumping, lot.project.tender, book.sheet("point")
    assert pumping is not None
    energy = per_point = None
    if turbine and turbine.hydraulic_energy_kwh:
        energy = sheet(guarantees.pumped_energy)(turbine.hydraulic_energy_kwh, pumping.head_m, turbine.head_m)
    elif not turbine and tender.full_load_hours:
        energy = sheet(guarantees.full_load_energy, None, "E_hyd_P")(
            lot.machine.count, pumping.hydraulic_power_kw, tender.full_load_hours
        )
    if energy:
        overall = pumping.hydraulic_power_kw / pumping.electrical_power_kw
        per_point = sheet(guarantees.energy_of_pumping_point)(energy, overall)
    value = _of_the_lot(lot, tender.value_per_point)
    price = tender.pumping_price if turbine else lot.energy_price
    if value is None and per_point and price:
        title = _("Present value of one point of efficiency when pumping")
        step = sheet(guarantees.value_of_point, title, "V_P", DeltaE="DeltaE_P")
        value = _as_published(step(per_point, price, annuity))
    points = (GuaranteePoint(1.0, pumping.flow_m3s, pumping.head_m, 1.0),)
    return Service(
        "pump", pumping.flow_m3s, pumping.head_m, points, energy, per_point, value, _rate(lot, value)
    )


def _reactive_share(power_factor: float) -> float:
    return math.tan(math.acos(power_factor))


def _as_published(amount: float) -> float:
    """Rounds an amount as the contract prints it, since the award has to use what is printed."""
    return float(rounded(amount, _PUBLISHED_DIGITS, decimals=0))


def _rate(lot: Lot, value: float | None) -> float | None:
    damages = lot.project.tender.damages
    if not damages.efficiency:
        return 0.0
    return value if damages.per_point is None else _of_the_lot(lot, damages.per_point)


def _of_the_lot(lot: Lot, amount: float | None) -> float | None:
    """An amount that the project gives for the plant. Units that differ share it by their design flow."""
    share = lot.plant.duty.share
    return _as_published(amount * share * lot.machine.alike) if amount and share else amount


def _low_load_hours(scope: Scope, year: Dispatch | None, book: Notebook) -> float | None:
    machine, given = scope.lot.machine, scope.lot.project.tender.cavitation
    limit = given.low_load * machine.flow_m3s
    if not (scope.generates and scope.regulated and scope.reaction) or machine.min_flow_m3s >= limit:
        return None
    book.uses("low-load")
    needed = float(np.sum(year.hours[year.unit_flow < limit * (1 - 1e-9)])) if year else 0.0
    if given.low_load_hours is None:
        hours = max(_USUAL_LOW_LOAD_HOURS, min(8760.0, 100 * math.ceil(needed / 100)))
        reason = _("What the flows need") if hours > _USUAL_LOW_LOAD_HOURS else _("A usual figure")
        title, shown = _("Hours a year at low load"), _("{value:hours}", value=hours)
        book.assume("tender.cavitation.low_load_hours", title, shown, reason)
        return hours
    if needed > given.low_load_hours:
        book.warn(
            "low-load-hours",
            "The unit runs at low load for {needed:hours} a year, and the cavitation guarantee allows "
            "{allowed:hours}: it would weaken in normal service. Raise tender.cavitation.low_load_hours.",
            needed=needed,
            allowed=given.low_load_hours,
        )
    return given.low_load_hours
