"""Takes the terms, a bid and the readings of a test; returns the verdict that the specification gives."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal, TypeAlias

from specgen.core.errors import InputError
from specgen.core.formula import Step
from specgen.core.messages import Message
from specgen.core.notebook import Finding, Notebook, by_severity
from specgen.core.plain import UNLISTED
from specgen.hydro import power
from specgen.project.models.acceptance import AcceptanceClass
from specgen.study.lots import of_units, unit_label
from specgen.tender.acceptance.agreed import agreed_bid, agreed_price
from specgen.tender.acceptance.columns import Reading, Readings
from specgen.tender.acceptance.limits import LimitResult, OpenGuarantee, judge_limits, open_guarantees
from specgen.tender.acceptance.measured_curve import ProvedPoint, Uncovered, loads_of, proved_points
from specgen.tender.acceptance.plausibility import query_gain, query_scatter
from specgen.tender.acceptance.pump_curve import along_curve
from specgen.tender.acceptance.runs import Run, convert
from specgen.tender.bid_guarantees import Guarantee
from specgen.tender.decisions import Decisions
from specgen.tender.evaluation.checks.remarks import BidUnderCheck
from specgen.tender.issued.basis import Basis
from specgen.tender.offer import Offer
from specgen.tender.terms.flow_measurement import Measuring
from specgen.tender.terms.terms import ServiceName

Verdict: TypeAlias = Literal["accepted", "damages", "rejected"]
_VERDICTS: tuple[Verdict, ...] = ("accepted", "damages", "rejected")
_UNSEEN = 0.005  # of a point or a per cent: a shortfall that the report would print as 0.00


@dataclass(frozen=True)
class Outcome:
    """One guarantee. Its shortfall is in points of efficiency, or in per cent of a flow or an output."""

    guaranteed: float
    measured: float
    relative_uncertainty: float
    credited: float  # from which the shortfall counts
    shortfall: float
    damages: float | None  # None where the project gives no rate
    verdict: Verdict


@dataclass(frozen=True)
class ServiceResult:
    """The outcomes in one direction of flow. What the test cannot judge is None."""

    units: tuple[int, ...]
    service: ServiceName
    guarantee_points: tuple[ProvedPoint, ...]
    efficiency: Outcome | None
    max_flow: Outcome | None
    max_output: Outcome | None
    guarantee: Guarantee = field(metadata=UNLISTED)
    measuring: Measuring = field(metadata=UNLISTED)

    @property
    def lot_name(self) -> Message:
        """The name of the units for which the result holds, such as "Units 1 and 2"."""
        return unit_label(self.units)

    @property
    def outcomes(self) -> list[Outcome]:
        """The outcomes of those guarantees that the test could judge."""
        return [outcome for outcome in (self.efficiency, self.max_flow, self.max_output) if outcome]

    @property
    def damages(self) -> float:
        """The damages due. A low efficiency or flow also lowers the output, and is not paid for twice."""
        efficiency, flow, output = (
            (one and one.damages) or 0.0 for one in (self.efficiency, self.max_flow, self.max_output)
        )
        return max(efficiency + flow, output)


@dataclass(frozen=True)
class Acceptance:
    """The result of a test. The efficiencies at the top are the weighted ones of the first service tested."""

    bidder: str
    verdict: Verdict
    currency: str | None
    price: float
    guaranteed_efficiency: float | None
    measured_efficiency: float | None
    relative_uncertainty: float | None
    shortfall_points: float | None
    damages_per_point: float | None
    uncapped_damages: float | None  # None while a shortfall has no rate
    damages_cap: float
    damages: float | None  # for a rejected unit, what is due if the owner keeps it
    services: tuple[ServiceResult, ...]
    limits: tuple[LimitResult, ...]  # the other guarantees that were measured
    open_guarantees: tuple[OpenGuarantee, ...]  # those that were not
    points: tuple[Run, ...]
    findings: tuple[Finding, ...]
    as_issued: bool  # else it was judged by today's terms
    steps: Mapping[str, tuple[Step, ...]] = field(metadata=UNLISTED)

    @property
    def methods(self) -> list[ServiceResult]:
        """One result for each way of measuring, so that the report states each way once."""
        return list({result.measuring: result for result in reversed(self.services)}.values())[::-1]


def accept(basis: Basis, offer: Offer, readings: Readings, decisions: Decisions | None = None) -> Acceptance:
    """Judges a test's readings against the bid, as the decisions complete it, and works out the damages.

    Raises `InputError` if the bid lacks a guarantee or a price, or if the runs cover no guarantee.
    """
    book, decisions = Notebook(), decisions or Decisions()
    agreed = agreed_bid(basis, offer, decisions, book)
    price, total_flow = agreed_price(agreed, decisions), sum(lot.total_flow_m3s for lot in basis.record.lots)
    runs: list[Run] = []
    results: list[ServiceResult] = []
    limits: list[LimitResult] = []
    still_open: list[OpenGuarantee] = []
    for offered, rows in zip(agreed.cases, _by_lot(readings, agreed.cases), strict=True):
        case, own = _as_tested(offered, rows), Notebook(steps=book.steps)
        tested = along_curve(case, convert(case, replace(readings, rows=rows), own), own)
        try:
            judged = _services(case, tested, price * case.lot.total_flow_m3s / total_flow, own)
        except Uncovered as gap:
            raise InputError(readings.fault(readings.title_line, "flow", str(gap))) from None
        held = judge_limits(case, agreed.findings, rows, tested, own)
        still_open += open_guarantees(case, {*_proved(case, judged), *(one.key for one in held)})
        runs += tested
        results += judged
        limits += held
        for one in own.findings:
            message = of_units(case.lot.numbers, one.message) if agreed.cases[1:] else one.message
            book.find(one.code, one.severity, message)
    outcomes = [outcome for result in results for outcome in result.outcomes]
    if not (outcomes or limits):
        raise InputError(
            readings.fault(readings.title_line, "", "proves none of the guarantees; add their readings")
        )
    _query_runs(runs, readings, basis.record.tender.acceptance.speed_tolerance, book)
    uncapped: float | None = sum(result.damages for result in results)
    if any(outcome.damages is None for outcome in outcomes):
        uncapped = None
        book.warn("no-rate", "The project gives no rate for damages on efficiency, so they stay open.")
    cap, efficiency = basis.record.tender.damages.cap * price, results[0].efficiency if results else None
    verdicts = (*(one.verdict for one in outcomes), *(one.verdict for one in limits))
    return Acceptance(
        bidder=agreed.bid.bidder,
        verdict=max(verdicts, key=_VERDICTS.index),
        currency=basis.record.tender.currency or agreed.bid.currency,
        price=price,
        guaranteed_efficiency=efficiency.guaranteed if efficiency else None,
        measured_efficiency=efficiency.measured if efficiency else None,
        relative_uncertainty=efficiency.relative_uncertainty if efficiency else None,
        shortfall_points=efficiency.shortfall if efficiency else None,
        damages_per_point=results[0].guarantee.service.damages_per_point if results else None,
        uncapped_damages=uncapped,
        damages_cap=cap,
        damages=None if uncapped is None else min(uncapped, cap),
        services=tuple(results),
        limits=tuple(limits),
        open_guarantees=tuple(still_open),
        points=tuple(runs),
        findings=by_severity(book.findings),
        as_issued=basis.record.is_issued,
        steps={topic: tuple(steps) for topic, steps in book.steps.items()},
    )


def _by_lot(readings: Readings, cases: Sequence[BidUnderCheck]) -> list[tuple[Reading, ...]]:
    """The rows of each lot. Its runs are those of one unit, which stands for its like."""
    lots: list[list[Reading]] = [[] for _case in cases]
    for reading in readings.rows:
        named = [int(number) for number in re.findall(r"\d{1,3}", reading.words.get("unit", ""))]
        found = [
            at for at, case in enumerate(cases) if not cases[1:] or (named and named[-1] in case.lot.numbers)
        ]
        if not found:
            message = (
                f"names no unit; the units differ, so write its number, from 1 to {cases[0].record.count}"
            )
            raise InputError(readings.fault(reading.line, "unit", message))
        lots[found[0]].append(reading)
    if any(
        len({row.words["unit"] for row in rows if row.is_run and "unit" in row.words}) > 1 for rows in lots
    ):
        message = "names several units of one size; give one file for each"
        raise InputError(readings.fault(readings.title_line, "unit", message))
    return [tuple(rows) for rows in lots]


def _as_tested(case: BidUnderCheck, rows: Sequence[Reading]) -> BidUnderCheck:
    """Where the contract leaves it to the Owner, a flow in every run makes the test one of class C."""
    measuring = case.lot.measuring
    if measuring.may_be_absolute and all("flow" in row.values for row in rows if row.is_run):
        class_c = replace(measuring, test_class=AcceptanceClass.C)
        return replace(case, lot=replace(case.lot, measuring=class_c))
    return case


def _query_runs(runs: Sequence[Run], readings: Readings, tolerance: float, book: Notebook) -> None:
    if readings.unknown:
        book.note("unused-columns", "These columns were not used: {titles}.", titles=readings.unknown)
    if flagged := tuple(str(number) for number, run in enumerate(runs, start=1) if run.flagged):
        book.warn(
            "off-head",
            "In these runs n/√H is more than {tolerance:percent} off, so that the conversion is only "
            "approximate: {runs}. Either party may have them repeated.",
            tolerance=tolerance,
            runs=flagged,
        )


def _services(case: BidUnderCheck, runs: Sequence[Run], price: float, book: Notebook) -> list[ServiceResult]:
    """`price` is the lot's part of the contract price, by its flow."""
    results = []
    for guarantee in case.guarantees:
        if own := [run for run in runs if run.service == guarantee.service.service]:
            results.append(_judge(case, guarantee, own, price, book))
        elif runs:
            book.warn("service-untested", "Only one service was tested, and the verdict holds for it alone.")
    return results


def _proved(case: BidUnderCheck, results: Sequence[ServiceResult]) -> set[str]:
    """The keys of the guarantees that have an outcome."""
    keys: set[str] = set()
    for result in results:
        is_second = result.guarantee is not case.guarantees[0]
        names = (
            ("pumping.efficiency", "pumping.flow", "")
            if is_second
            else ("overall_efficiency", "max_flow", "max_output")
        )
        keys |= {
            name
            for name, one in zip(names, (result.efficiency, result.max_flow, result.max_output), strict=True)
            if one
        }
    return keys


def _judge(
    case: BidUnderCheck, guarantee: Guarantee, runs: Sequence[Run], price: float, book: Notebook
) -> ServiceResult:
    tender, measuring, service = case.record.tender, case.lot.measuring, guarantee.service
    loads = loads_of(runs, guarantee)

    def outcome(
        guaranteed: float, measured: float, uncertainty: float, *, in_points: bool = False
    ) -> Outcome:
        credited = measured * (1 + uncertainty * tender.acceptance.allow_uncertainty)
        shortfall = 100 * (guaranteed - credited) / (1 if in_points else guaranteed)
        rate = service.damages_per_point if in_points else tender.damages.capacity * price
        limit = tender.rejection.efficiency if in_points else 100 * tender.rejection.capacity
        if shortfall < _UNSEEN:
            return Outcome(guaranteed, measured, uncertainty, credited, 0.0, 0.0, "accepted")
        verdict: Verdict = (
            "rejected" if shortfall >= limit + _UNSEEN else "accepted" if rate == 0 else "damages"
        )
        return Outcome(
            guaranteed, measured, uncertainty, credited, shortfall, rate and rate * shortfall, verdict
        )

    points: tuple[ProvedPoint, ...] = ()
    efficiency = flow = output = None
    if measuring.is_absolute:
        assert guarantee.weighted is not None and guarantee.flow is not None
        points = proved_points(loads, guarantee, book)
        weighted = sum(point.weight * point.measured for point in points)
        efficiency = outcome(guarantee.weighted, weighted, measuring.efficiency_uncertainty, in_points=True)
        query_scatter(runs, measuring.efficiency_uncertainty, book)
        query_gain(weighted, guarantee.weighted, measuring.efficiency_uncertainty, book)
        flow = outcome(
            guarantee.flow, (loads[-1].share or 0) * service.flow_m3s, measuring.converted_flow_uncertainty
        )
    else:
        book.warn(
            "test-class",
            "A test of class {name} proves neither efficiency nor flow, so these are not judged.",
            name=measuring.test_class.value,
        )
    if guaranteed := _guaranteed_output(case, guarantee, book):
        output = outcome(
            guaranteed, max(load.power_kw for load in loads), measuring.converted_power_uncertainty
        )
    return ServiceResult(
        case.lot.numbers, service.service, points, efficiency, flow, output, guarantee, measuring
    )


def _guaranteed_output(case: BidUnderCheck, guarantee: Guarantee, book: Notebook) -> float | None:
    if guarantee.output or guarantee.service.service == "pump":
        return guarantee.output
    if case.lot.measuring.is_absolute:
        book.note(
            "no-output", "The bid states no output, so that it is judged only through efficiency and flow."
        )
        return None
    assert guarantee.flow is not None and guarantee.curve is not None
    site, service = case.record.site, guarantee.service
    flow = (
        guarantee.flow
        if guarantee.one_flow
        else min(guarantee.flow, guarantee.curve.x[-1] * service.flow_m3s)
    )
    hydraulic = power.hydraulic_power(site.density_kgm3, site.gravity_mps2, flow, service.head_m)
    book.warn("no-output", "The bid states no output; that of its flow and efficiency is taken.")
    return guarantee.curve.at(flow / service.flow_m3s) * hydraulic
