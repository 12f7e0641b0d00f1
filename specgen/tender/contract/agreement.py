"""Takes a bid after the decisions; returns all that the Supplier is held to, as plain data.

The contract prints an `Agreement`, its record keeps it, and tests and taking over are judged by it alone.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from pydantic import InstanceOf

from specgen.core.errors import Fault, InputError
from specgen.core.messages import Message, Text
from specgen.core.plain import UNLISTED
from specgen.hydro.curves import Curve
from specgen.project.models.commerce import Period
from specgen.project.models.fields import KeyFault
from specgen.project.models.machine import MachineType
from specgen.project.models.tender import Tender
from specgen.study.lots import unit_label
from specgen.study.study import Study
from specgen.tender.bid_guarantees import Guarantee
from specgen.tender.contract.agreed_terms import agreed_lot, unfit_figures, with_tender_keys
from specgen.tender.contract.as_printed import (
    lot_as_printed,
    printed,
    service_alone,
    site_as_printed,
    tender_as_printed,
)
from specgen.tender.contract.deviations import conflicts_of
from specgen.tender.contract.price import contract_price
from specgen.tender.decisions import Decisions
from specgen.tender.evaluation.checks.remarks import BidUnderCheck
from specgen.tender.evaluation.examining import ExaminedBid
from specgen.tender.figures.table import FIGURES, LIMITED
from specgen.tender.issued.record import LotTerms, SiteTerms
from specgen.tender.negotiated import Agreed, with_agreed
from specgen.tender.terms.terms import with_terms

_HIGHEST_VALUES = (*LIMITED, "max_input", "pumping.max_input", "min_flow")


class OfUnits:
    """Gives a result that holds for some of the units the name by which a report heads it."""

    units: tuple[int, ...]

    @property
    def lot_name(self) -> Message:
        """The name of these units, such as "Units 1 and 2"."""
        return unit_label(self.units)


@dataclass(frozen=True)
class AgreedFigure:
    """A figure that a test or the time in service can prove, in the unit of the calculation."""

    title: Text
    kind: str
    value: float | None
    is_guaranteed: bool  # else the schedule does not bind it, and it counts only if it is measured
    is_negotiated: bool = False  # An agreed key gives it, and not the bid.
    reduction: float | None = None  # of the price for each unit of excess, in place of a correction


@dataclass(frozen=True)
class Supply:
    """What is agreed for the units of one size. Every figure is rounded as the papers print it."""

    lot: LotTerms
    site: SiteTerms
    type: MachineType
    speed_rpm: float
    guarantees: tuple[Guarantee, ...]  # one for each service
    figures: dict[str, AgreedFigure]  # by the key of a bid
    pump_curve: tuple[tuple[float, float, float | None], ...]  # head, flow and efficiency
    head_lost_below_m: float  # the net head less the head of the guarantees, at the design point
    share: float  # of the plant's design flow, by which these units count in the price
    tender: InstanceOf[Tender] = field(metadata=UNLISTED)

    @property
    def lot_name(self) -> Message:
        """The name of these units, such as "Units 1 and 2"."""
        return unit_label(self.lot.numbers)

    def specified_head(self, share: float) -> float:
        """The head to which a run at the normal level is converted, by its share of the design flow.

        A test that proves no flow judges only the output, and so takes the head of that guarantee.
        """
        is_part_load = self.lot.measuring.is_absolute and share < 1
        return Curve.through(self.lot.heads).at(share) if is_part_load else self.lot.head_m


@dataclass(frozen=True)
class Agreement:
    """What the parties have agreed. Every amount is in `currency`, which is that of the bid."""

    bidder: str
    currency: str | None
    price: float
    exchange_rate: float  # what one unit of it was worth in the currency of the tender
    supplies: tuple[Supply, ...]
    delivery: InstanceOf[Period] | None  # from the order
    commissioning: InstanceOf[Period] | None  # from delivery to the trial run
    corrosion_warranty: InstanceOf[Period] | None  # None if the contract has no clause of its own on it
    advance_guarantee: float  # Each security is a share of the price, and 0 if none is asked for.
    performance_bond: float
    warranty_bond: float
    is_issued: bool  # else it rests on today's terms

    @property
    def tender(self) -> Tender:
        """The `tender` section as it was issued, with the agreed keys and the contract's currency."""
        return self.supplies[0].tender

    @property
    def terms(self) -> LotTerms:
        """The terms of the largest units, which also give those of the whole plant."""
        return max((one.lot for one in self.supplies), key=lambda lot: lot.flow_m3s)

    @property
    def units(self) -> tuple[int, ...]:
        """The numbers of all the units."""
        return tuple(number for one in self.supplies for number in one.lot.numbers)

    def amount(self, share: float) -> float:
        """A share of the contract price."""
        return share * self.price

    def applied_to(self, study: Study) -> Study:
        """Returns the study of the issued project with the agreed terms, for the templates."""
        study = with_tender_keys(study, self.tender)
        lots = [one.lot for one in self.supplies]
        # A variant's like units stand for every size.
        return with_terms(study, lots if lots[1:] else lots * len(study.all_lots))


def agreement_of(one: ExaminedBid, decisions: Decisions) -> Agreement:
    """Draws up what is agreed with this bid. Raises `InputError` for a bid that can be no contract."""
    record, bid, agreed = one.cases[0].record, one.bid, one.decided.agreed or Agreed.model_construct()
    currency = bid.currency or record.tender.currency
    is_foreign = record.tender.currency not in (None, currency)
    price, rate = contract_price(one), decisions.exchange_rates.get(str(currency)) if is_foreign else 1.0
    faults = [*_gaps(one, price, rate), *conflicts_of(one), *unfit_figures(one, agreed, currency)]
    if faults or price is None or rate is None:
        raise InputError(faults)
    try:
        tender = agreed_tender(record.tender, agreed, currency)
        negotiated = [agreed_lot(case, agreed) for case in one.cases]
    except KeyFault as error:
        raise InputError(one.fault(f"agreed.{error.key}", str(error))) from None
    # An agreed rate is in the currency of the contract already.
    lots = [lot_as_printed(lot, rate if agreed.damages.per_point is None else 1.0) for lot in negotiated]
    total = sum(lot.total_flow_m3s for lot in lots)
    contract, times = lots[0].contract, record.times
    stated = {*one.cases[0].requirements, *agreed.model_fields_set}  # The short profile lacks some clauses.
    return Agreement(
        bidder=bid.bidder,
        currency=currency,
        price=price,
        exchange_rate=rate,
        supplies=tuple(
            _supply(one, case, lot, tender, lot.total_flow_m3s / total, rate)
            for case, lot in zip(one.cases, lots, strict=True)
        ),
        delivery=agreed.delivery or bid.delivery or times.get("delivery"),
        commissioning=agreed.commissioning or bid.commissioning or times.get("commissioning"),
        corrosion_warranty=tender.corrosion_warranty if stated & {"GUA-11", "corrosion_warranty"} else None,
        advance_guarantee=contract.advance if tender.conditions.advance_guarantee else 0.0,
        performance_bond=contract.performance_bond,
        warranty_bond=tender.warranty_bond if stated & {"DEL-09", "warranty_bond"} else 0.0,
        is_issued=record.is_issued,
    )


def agreed_tender(issued: Tender, agreed: Agreed, currency: str | None) -> Tender:
    """The issued tender with the agreed keys, in the contract's currency. Raises `KeyFault`."""
    return tender_as_printed(with_agreed(issued, agreed)).model_copy(update={"currency": currency})


def _gaps(one: ExaminedBid, price: float | None, rate: float | None) -> Iterator[Fault]:
    offer, currency = one.cases[0].offer, one.cases[0].record.tender.currency
    if price is None:
        yield offer.fault("price", "is missing; the damages and their cap follow from it")
    if rate is None:
        message = f"is not in {currency}, as the rate for damages is; add exchange_rates to the decisions"
        yield offer.fault("price", message)
    keys = (("max_flow", "overall_efficiency"), ("pumping.flow", "pumping.efficiency"))
    for case in one.cases:
        for guarantee, (flow, efficiency) in zip(case.guarantees, keys, strict=False):
            if guarantee.flow is None:
                yield case.offer.fault(flow, "is missing; give the flow that the contract guarantees")
            if guarantee.weighted is None:
                message = "does not cover every guarantee point; give the contract's values"
                yield case.offer.fault(efficiency, message)


def _supply(
    one: ExaminedBid, case: BidUnderCheck, lot: LotTerms, tender: Tender, share: float, exchange_rate: float
) -> Supply:
    guarantees = tuple(
        replace(
            guarantee,
            service=service_alone(service),
            efficiencies=tuple(
                value and printed(value, "fine_efficiency") for value in guarantee.efficiencies
            ),
        )
        for guarantee, service in zip(case.guarantees, lot.services, strict=True)
    )
    is_effective = lot.head_basis == "effective"
    return Supply(
        lot=lot,
        site=site_as_printed(case.record.site),
        type=case.type,
        speed_rpm=case.bid.speed or lot.speed_rpm,
        guarantees=guarantees,
        figures=dict(_figures(one, case, lot, exchange_rate)),
        pump_curve=tuple((point.head, point.flow, point.efficiency) for point in case.bid.pumping.curve),
        head_lost_below_m=printed(case.estimate.design.net_head_m, "head") - lot.head_m
        if is_effective
        else 0.0,
        share=share,
        tender=tender,
    )


def _figures(
    one: ExaminedBid, case: BidUnderCheck, lot: LotTerms, exchange_rate: float
) -> Iterator[tuple[str, AgreedFigure]]:
    """A highest value is the better of the bid's and the limit, unless the Owner has accepted the bid's."""
    bound = [item.key for item in case.items if case.binds(item) and FIGURES[item.key].proof != "delivery"]
    waived = {
        remark.code
        for remark in one.findings
        if remark.settled is not None and remark.name.partition("@")[2] in ("", str(lot.numbers[0]))
    }
    agreed = one.decided.agreed.changes if one.decided.agreed else {}
    for key in dict.fromkeys((*bound, *_HIGHEST_VALUES)):
        offered, limit, kind = case.figure(key), lot.limits.get(key), FIGURES[key].kind or "number"
        issued = case.lot.limits.get(key)
        # An agreed key that repeats the issued limit still holds down a bid that lies above it.
        is_held_down = FIGURES[key].limit_key in agreed and bool(limit and offered and offered > limit)
        is_negotiated = is_held_down or limit != (issued and printed(issued, kind))
        if offered is None or is_negotiated:
            value = limit
        elif limit is None or key not in _HIGHEST_VALUES or key.replace("_", "-") in waived:
            value = offered
        else:
            value = min(offered, limit)
        worth = lot.comparing.loss_values.get(key)
        reduction = worth and printed(printed(worth, "money") / exchange_rate, "money")
        yield key, AgreedFigure(case.title(key), kind, value, key in bound, is_negotiated, reduction)
