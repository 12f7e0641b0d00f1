"""Takes an agreement and the readings of a test; returns the verdict that the contract gives."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import get_args

from specgen.core.errors import InputError
from specgen.core.formula import Step
from specgen.core.notebook import Finding, Notebook, by_severity
from specgen.core.plain import UNLISTED
from specgen.hydro import power
from specgen.project.models.acceptance import AcceptanceClass
from specgen.study.lots import of_units
from specgen.tender.acceptance.by_lot import by_lot, require_one_unit, require_totals
from specgen.tender.acceptance.columns import Reading, Readings
from specgen.tender.acceptance.limits import (
    LimitResult,
    OpenGuarantee,
    Verdict,
    judge_limits,
    open_guarantees,
)
from specgen.tender.acceptance.measured_curve import (
    ProvedPoint,
    Uncovered,
    loads_by_level,
    loads_of,
    proved_points,
)
from specgen.tender.acceptance.plausibility import query_gain, query_scatter
from specgen.tender.acceptance.pump_curve import along_curve
from specgen.tender.acceptance.runs import Run, convert
from specgen.tender.bid_guarantees import Guarantee
from specgen.tender.contract.agreement import Agreement, OfUnits, Supply
from specgen.tender.terms.flow_measurement import Measuring
from specgen.tender.terms.terms import ServiceName

_PART_LOAD = 0.95  # ours: of the highest flow of the runs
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
class ServiceResult(OfUnits):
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
    damages_cap: float  # of the whole contract
    tested_share: float  # of the plant. Until all is tested, only that share of the cap falls due.
    damages: float | None  # for a rejected unit, what is due if the owner keeps it
    price_reduction: float  # for the transformer's losses, beside the damages and outside their cap
    services: tuple[ServiceResult, ...]
    limits: tuple[LimitResult, ...]  # the other guarantees that were measured
    open_guarantees: tuple[OpenGuarantee, ...]  # those that were not
    points: tuple[Run, ...]
    findings: tuple[Finding, ...]
    as_issued: bool  # else it was judged by today's terms
    steps: Mapping[str, tuple[Step, ...]] = field(metadata=UNLISTED)
    agreement: Agreement = field(metadata=UNLISTED)

    @property
    def units_differ(self) -> bool:
        """Whether the contract is for units of several sizes."""
        return len(self.agreement.supplies) > 1

    @property
    def cap_so_far(self) -> float:
        """The most that this test can cost. Separate tests thus never add up to more than the cap."""
        return self.tested_share * self.damages_cap

    @property
    def methods(self) -> list[ServiceResult]:
        """One result for each way of measuring, so that the report states each way once."""
        return list({result.measuring: result for result in reversed(self.services)}.values())[::-1]


def judge(agreement: Agreement, tables: Sequence[Readings], book: Notebook) -> Acceptance:
    """Judges the readings of one or more tests by the agreement, and works out the damages under one cap.

    Raises `InputError` if the runs cover no guarantee.
    """
    supplies, tender, first = agreement.supplies, agreement.tender, tables[0]
    require_totals(tables)
    sorted_tables = [by_lot(table, supplies) for table in tables]
    tested_share = 0.0
    runs: list[Run] = []
    results: list[ServiceResult] = []
    limits: list[LimitResult] = []
    still_open: list[OpenGuarantee] = []
    for agreed, *parts in zip(supplies, *sorted_tables, strict=True):
        rows = [row for part in parts for row in part.rows]
        require_one_unit(parts)
        supply, own = _as_tested(agreed, rows), Notebook(steps=book.steps)
        tested = along_curve(supply, [run for part in parts for run in convert(supply, part, own)], own)
        try:
            judged = _services(supply, tested, agreement.amount(supply.share), own)
        except Uncovered as gap:
            table = next(part for part in parts if part.rows)
            raise InputError(table.fault(table.title_line, "flow", str(gap))) from None
        held = judge_limits(supply, rows, tested, own)
        tested_share += supply.share * len(judged) / len(supply.guarantees)
        still_open += open_guarantees(supply, {*_proved(supply, judged), *(one.key for one in held)})
        runs += tested
        results += judged
        limits += held
        for one in own.findings:
            message = of_units(supply.lot.numbers, one.message) if supplies[1:] else one.message
            book.find(one.code, one.severity, message)
    outcomes = [outcome for result in results for outcome in result.outcomes]
    if not (outcomes or limits):
        raise InputError(
            first.fault(first.title_line, "", "proves none of the guarantees; add their readings")
        )
    _query_runs(runs, tables, tender.acceptance.speed_tolerance, book)
    uncapped: float | None = sum(result.damages for result in results)
    if any(outcome.damages is None for outcome in outcomes):
        uncapped = None
        book.warn("no-rate", "The project gives no rate for damages on efficiency, so they stay open.")
    tested_share = round(tested_share, 12)
    cap, efficiency = agreement.amount(tender.damages.cap), results[0].efficiency if results else None
    if uncapped and tested_share < 1 and uncapped > tested_share * cap:
        book.warn(
            "shared-cap",
            "One cap holds for all units and services together. Until all are tested, only the tested part's "
            "share of it, {share:percent}, is due. The final sum follows from all the readings together.",
            share=tested_share,
        )
    verdicts = (*(one.verdict for one in outcomes), *(one.verdict for one in limits))
    return Acceptance(
        bidder=agreement.bidder,
        verdict=max(verdicts, key=get_args(Verdict).index),
        currency=agreement.currency,
        price=agreement.price,
        guaranteed_efficiency=efficiency.guaranteed if efficiency else None,
        measured_efficiency=efficiency.measured if efficiency else None,
        relative_uncertainty=efficiency.relative_uncertainty if efficiency else None,
        shortfall_points=efficiency.shortfall if efficiency else None,
        damages_per_point=results[0].guarantee.service.damages_per_point if results else None,
        uncapped_damages=uncapped,
        damages_cap=cap,
        tested_share=tested_share,
        damages=None if uncapped is None else min(uncapped, tested_share * cap),
        price_reduction=sum((one.price_reduction for one in limits), 0.0),
        services=tuple(results),
        limits=tuple(limits),
        open_guarantees=tuple(still_open),
        points=tuple(runs),
        findings=by_severity(book.findings),
        as_issued=agreement.is_issued,
        steps={topic: tuple(map(_as_in_the_table, steps)) for topic, steps in book.steps.items()},
        agreement=agreement,
    )


def _as_in_the_table(step: Step) -> Step:
    """Gives a step of the worked example the digits that the report's table of runs has."""
    finer = {"flow": "fine_flow", "power": "fine_power", "efficiency": "factor"}
    return replace(step, kind=finer.get(step.formula.kind))


def _as_tested(supply: Supply, rows: Sequence[Reading]) -> Supply:
    """Where the contract leaves it to the Owner, a flow in every run makes the test one of class C.

    A regulated unit must also have run at part load, since class A's runs at full load may note a flow too.
    """
    measuring, flows = supply.lot.measuring, [abs(row.values.get("flow", 0.0)) for row in rows if row.is_run]
    own = supply.guarantees[0]
    has_one_point = own.one_flow or not own.service.guarantee_points[1:]
    if (
        measuring.may_be_absolute
        and all(flows)
        and (has_one_point or not flows or min(flows) < _PART_LOAD * max(flows))
    ):
        class_c = replace(measuring, test_class=AcceptanceClass.C)
        return replace(supply, lot=replace(supply.lot, measuring=class_c))
    return supply


def _query_runs(runs: Sequence[Run], tables: Sequence[Readings], tolerance: float, book: Notebook) -> None:
    if unknown := tuple(dict.fromkeys(title for table in tables for title in table.unknown)):
        book.note("unused-columns", "These columns were not used: {titles}.", titles=unknown)
    if lines := tuple(str(line) for table in tables for line in table.summaries):
        book.note("unused-rows", "These lines only sum up others, and were not used: {lines}.", lines=lines)
    partial = (row for table in tables for row in table.rows if not row.is_run and len(row.parts) > 1)
    if lines := tuple(str(row.line) for row in partial):
        book.warn(
            "unused-rows",
            "These lines lack a flow, a head or a power, and count only for the further guarantees: {lines}.",
            lines=lines,
        )
    if flagged := tuple(str(number) for number, run in enumerate(runs, start=1) if run.flagged):
        book.warn(
            "off-head",
            "In these runs n/√H is more than {tolerance:percent} off, so that the conversion is only "
            "approximate: {runs}. Either party may have them repeated.",
            tolerance=tolerance,
            runs=flagged,
        )


def _services(supply: Supply, runs: Sequence[Run], price: float, book: Notebook) -> list[ServiceResult]:
    """`price` is the lot's part of the contract price, by its flow."""
    results = []
    for guarantee in supply.guarantees:
        if own := [run for run in runs if run.service == guarantee.service.service]:
            results.append(_judge(supply, guarantee, own, price, book))
        elif runs:
            book.warn("service-untested", "Only one service was tested, and the verdict holds for it alone.")
    return results


def _proved(supply: Supply, results: Sequence[ServiceResult]) -> set[str]:
    """The keys of the guarantees that have an outcome."""
    keys: set[str] = set()
    for result in results:
        is_first = result.guarantee is supply.guarantees[0]
        outcomes = {
            "overall_efficiency" if is_first else "pumping.efficiency": result.efficiency,
            "max_flow" if is_first else "pumping.flow": result.max_flow,
            "max_output": result.max_output,  # A pump has none.
        }
        keys |= {key for key, outcome in outcomes.items() if outcome}
    return keys


def _judge(
    supply: Supply, guarantee: Guarantee, runs: Sequence[Run], price: float, book: Notebook
) -> ServiceResult:
    tender, measuring, service = supply.tender, supply.lot.measuring, guarantee.service
    # Flow and output are guaranteed under one head, whereas that of the efficiency may rise at part load.
    normal = [run.under(service.head_m) for run in runs if not run.above_normal_m]
    loads = loads_of(normal, guarantee) if normal else []

    def outcome(
        guaranteed: float, measured: float, uncertainty: float, *, in_points: bool = False
    ) -> Outcome:
        credited = measured * (1 + uncertainty * tender.acceptance.allow_uncertainty)
        shortfall = 100 * (guaranteed - credited) / (1 if in_points else guaranteed)
        rate = service.damages_per_point if in_points else tender.damages.capacity * price
        rate = rate if tender.damages.cap else 0.0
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
        points = proved_points(loads_by_level(runs, guarantee), guarantee, book)
        weighted = sum(point.weight * point.measured for point in points)
        if points:
            efficiency = outcome(
                guarantee.weighted, weighted, measuring.efficiency_uncertainty, in_points=True
            )
        query_scatter(runs, measuring.efficiency_uncertainty, book)
        query_gain(weighted, guarantee.weighted, measuring.efficiency_uncertainty, book)
        if loads:
            highest = (loads[-1].share or 0) * service.flow_m3s
            flow = outcome(guarantee.flow, highest, measuring.converted_flow_uncertainty)
    else:
        book.warn(
            "test-class",
            "A test of class {name} proves neither efficiency nor flow, so these are not judged.",
            name=measuring.test_class.value,
        )
    if not loads:
        book.warn("levels-untested", "No run lies at the normal level, so flow and output are not judged.")
    elif guaranteed := _guaranteed_output(supply, guarantee, book):
        output = outcome(
            guaranteed, max(load.power_kw for load in loads), measuring.converted_power_uncertainty
        )
    return ServiceResult(
        supply.lot.numbers, service.service, points, efficiency, flow, output, guarantee, measuring
    )


def _guaranteed_output(supply: Supply, guarantee: Guarantee, book: Notebook) -> float | None:
    if guarantee.output or guarantee.service.service == "pump":
        return guarantee.output
    if supply.lot.measuring.is_absolute:
        book.note(
            "no-output", "The bid states no output, so that it is judged only through efficiency and flow."
        )
        return None
    assert guarantee.flow is not None and guarantee.curve is not None
    site, service = supply.site, guarantee.service
    flow = (
        guarantee.flow
        if guarantee.one_flow
        else min(guarantee.flow, guarantee.curve.x[-1] * service.flow_m3s)
    )
    hydraulic = power.hydraulic_power(site.density_kgm3, site.gravity_mps2, flow, service.head_m)
    book.warn("no-output", "The bid states no output; that of its flow and efficiency is taken.")
    return guarantee.curve.at(flow / service.flow_m3s) * hydraulic
