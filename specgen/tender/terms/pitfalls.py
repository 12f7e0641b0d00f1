"""Takes the terms of a tender; warns of those that would work against the Owner, or could not be met."""

import math

from specgen.core.messages import _
from specgen.core.notebook import Notebook
from specgen.core.rounding import rounded
from specgen.project.models.acceptance import FlowMethod
from specgen.study.study import Lot, Study
from specgen.tender.terms.clause_keys import CALCULATED
from specgen.tender.terms.contract import review_contract
from specgen.tender.terms.flow_measurement import LOWEST_THERMODYNAMIC_HEAD_M
from specgen.tender.terms.guarantee_points import offset_from_design_head, site_head
from specgen.tender.terms.positions import scope_of
from specgen.tender.terms.terms import Terms, terms_of

# The schedules repeat the figures of these clauses, and of those that specgen calculates with.
_SCHEDULED_CLAUSES = (
    *("HYD-02", "SIT-05", "TRA-01", "TRA-07"),
    *("TUR-01", "TUR-02", "TUR-06", "TUR-12", "TUR-17"),
    *("GUA-01", "GUA-02", "GUA-04", "GUA-05"),
)


def review_terms(lot: Lot, terms: Terms, book: Notebook) -> None:
    """Warns of what is amiss in the terms of one lot, and notes what specgen chose for them."""
    scope = scope_of(lot)
    _review_money(lot, terms, book)
    _review_points(lot, terms, book)
    _review_test(lot, terms, book)
    _review_runaway(lot, book)
    _review_minimum(lot, terms, book)
    _review_clauses(lot, book)
    review_contract(scope, terms.contract, book)
    if lot.project.tender.profile is None:
        title, reason = _("Profile of the specification"), _("Suits the size and the kind of plant")
        book.assume("tender.profile", title, scope.profile_name, reason)
    if not scope.small:
        book.note(
            "small-unit-defaults",
            "The defaults under tender.equipment are those of small units. Review the times, the training, "
            "the starts a day and the limits on vibration and noise.",
        )


def _review_money(lot: Lot, terms: Terms, book: Notebook) -> None:
    if terms.value_per_point is None and lot.energy_price is not None:
        book.warn(
            "point-without-value",
            "The energy price alone gives efficiency no value, since the running time is not known. "
            "Give tender.full_load_hours or tender.value_per_point.",
        )
    for service in terms.services:
        value, rate = service.value_per_point, service.damages_per_point
        if value and rate is not None and rate < value and terms.comparing.counts_efficiency:
            book.warn(
                "damages-too-low",
                "A point of efficiency earns a bid {value:money} at the award and costs {rate:money} in "
                "damages, so it pays to overstate. Make the damages at least the value of a point.",
                value=value,
                rate=rate,
            )


def review_cap(study: Study, book: Notebook) -> None:
    """Notes whether the cap on damages, which holds for the whole plant, makes it pay to overstate."""
    tender = study.project.tender
    services = [service for lot in study.all_lots for service in terms_of(lot).services]
    value = sum(service.value_per_point or 0 for service in services if service.damages_per_point)
    # What a bid gains at the award by as many points as do not yet get its unit rejected.
    gain = value * tender.rejection.efficiency
    cap = tender.damages.cap * (tender.budget or 0)
    if tender.budget and gain > cap:
        book.warn(
            "damages-cap",
            "Overstating the efficiency up to the limit for rejection earns a bid {gain:money} at the award, "
            "and at the budget the damages are capped at {cap:money}. Raise tender.damages.cap to "
            "{share:percent}, or lower tender.rejection.efficiency to {points:points}.",
            gain=gain,
            cap=cap,
            share=math.ceil(100 * gain / tender.budget) / 100,
            points=math.floor(100 * cap / value) / 100,
        )
    elif gain and not tender.damages.cap:
        book.warn(
            "damages-cap",
            "With tender.damages.cap at nil, it costs nothing to overstate the efficiency.",
        )
    elif gain and not tender.budget:
        book.note(
            "damages-cap",
            "Below a contract price of {price:money}, the cap on damages makes it pay to overstate the "
            "efficiency. Give tender.budget to have this checked.",
            price=float(rounded(gain / tender.damages.cap, 3)),
        )


def _review_points(lot: Lot, terms: Terms, book: Notebook) -> None:
    tender, machine, scope = lot.project.tender, lot.machine, scope_of(lot)
    if not scope.regulated:
        if any(abs(point.flow.share(terms.flow_m3s) - 1) > 0.01 for point in tender.guarantee_points or ()):
            book.warn(
                "guarantee-points",
                "This machine has one flow only, so the other guarantee points are left out.",
            )
        return
    lowest = min(terms.guarantee_points, key=lambda point: point.share)
    if lowest.flow_m3s < machine.min_flow_m3s * (1 - 1e-6):
        book.warn(
            "guarantee-points",
            "The guarantee point at {flow:flow} lies below the minimum discharge of this machine, "
            "{lowest:flow}. Bidders may not be able to guarantee it.",
            flow=lowest.flow_m3s,
            lowest=machine.min_flow_m3s,
        )
    deviation = 0 if terms.site_heads else offset_from_design_head(lot, lowest.share)
    if terms.measuring.is_absolute and deviation > tender.acceptance.speed_tolerance:
        book.warn(
            "guarantee-head",
            "At {flow:flow} the site gives a head of {head:head}, and the guarantee refers to "
            "{specified:head}: a test there would be {deviation:percent} off in n/√H. With "
            "tender.guarantee_head: site, each point takes the head of the site.",
            flow=lowest.flow_m3s,
            head=site_head(lot, lowest.share),
            specified=lowest.head_m - lowest.above_normal_m,
            deviation=round(deviation, 3),
        )


def _review_test(lot: Lot, terms: Terms, book: Notebook) -> None:
    measuring = terms.measuring
    if lot.project.tender.damages.efficiency and not (measuring.is_absolute or measuring.may_be_absolute):
        book.warn(
            "test-class",
            "Damages on efficiency need a test of class C, and class {name} does not measure the "
            "efficiency. Ask for class C, or write tender.damages.efficiency: no.",
            name=measuring.test_class.value,
        )
    if measuring.method is FlowMethod.THERMODYNAMIC and terms.head_m < LOWEST_THERMODYNAMIC_HEAD_M:
        book.warn(
            "test-method",
            "The thermodynamic method needs a head above {lowest:length}, and this one is {head:head}. "
            "Choose another method of flow measurement.",
            lowest=LOWEST_THERMODYNAMIC_HEAD_M,
            head=terms.head_m,
        )


def _review_runaway(lot: Lot, book: Notebook) -> None:
    limit, estimate = lot.project.tender.max_runaway_speed, lot.machine.runaway_speed_rpm
    if limit and estimate and estimate > limit:
        book.warn(
            "runaway-limit",
            "The runaway speed is limited to {limit:speed}, and this machine would reach about "
            "{estimate:rough_speed}. The limit may exclude every bid.",
            limit=limit,
            estimate=estimate,
        )


def _review_minimum(lot: Lot, terms: Terms, book: Notebook) -> None:
    """Holds each least efficiency against our estimate, since one that is too high excludes every bid."""
    demands, machine = lot.project.tender.efficiency, lot.machine
    # An efficiency on the net head also bears what an impulse runner loses below it.
    fall = machine.effective_head_m / lot.plant.duty.net_head if terms.head_basis == "net" else 1.0
    outputs = [
        (one, lot.plant.output(one.flow_m3s, 1)) for one in terms.guarantee_points if demands.min_weighted
    ]
    weighted = sum(
        point.weight
        * float(one.turbine_efficiency * one.drive_efficiency)
        * (float(one.generator_efficiency) if terms.boundary == "terminals" else 1.0)
        for point, one in outputs
    )
    for name, estimate in (
        ("min_weighted", fall * weighted),
        ("min_turbine", fall * machine.efficiency),
        ("min_drive", machine.drive_efficiency),
        ("min_generator", machine.generator_efficiency),
    ):
        if estimate and (least := getattr(demands, name)) and least > estimate + 0.0005:
            book.warn(
                "high-minimum",
                "{key} asks for {least:efficiency}, and the estimate is {estimate:efficiency}. Make sure "
                "that makers reach it, or every bid will be excluded.",
                key=f"tender.efficiency.{name}",
                least=least,
                estimate=estimate,
            )


def _review_clauses(lot: Lot, book: Notebook) -> None:
    changes = lot.project.documents.clauses.changes
    if names := tuple(name for name in (*_SCHEDULED_CLAUSES, *CALCULATED) if changes(name)):
        book.warn(
            "computed-clause",
            "The project rewords or strikes {names}, and the schedules, bids and tests still follow the "
            "project's keys. Change those keys to match.",
            names=names,
        )
