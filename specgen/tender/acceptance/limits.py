"""Takes the readings of one lot; returns the limits, met or not, and the guarantees left open."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field
from statistics import fmean
from typing import Literal

from specgen.core.messages import Text, _, amount
from specgen.core.notebook import Notebook
from specgen.core.plain import UNLISTED
from specgen.study.lots import of_units
from specgen.tender.acceptance.columns import Reading
from specgen.tender.acceptance.runs import Run
from specgen.tender.bid_guarantees import ROUNDING
from specgen.tender.evaluation.checks.remarks import BidUnderCheck, Remark
from specgen.tender.figures.table import FIGURES, LIMITED

_LEAST_SHARE, _LEAST_RUNAWAY = 0.15, 1.05  # ours: of the limit, which catches bar for metres; of the speed


@dataclass(frozen=True)
class LimitResult:
    """A highest value, in the unit of the calculation. One that is exceeded has to be made good."""

    key: str
    units: tuple[int, ...]
    title: Text
    guaranteed: float
    measured: float
    verdict: Literal["accepted", "rejected"]
    kind: str = field(metadata=UNLISTED)

    @property
    def is_close(self) -> bool:
        """Whether rounding could hide that it is exceeded."""
        return self.verdict == "rejected" and self.measured < 1.01 * self.guaranteed


@dataclass(frozen=True)
class OpenGuarantee:
    """A guarantee that the test did not measure, and that therefore still stands."""

    key: str
    units: tuple[int, ...]
    title: Text
    guaranteed: float | None
    kind: str = field(metadata=UNLISTED)


def judge_limits(
    case: BidUnderCheck,
    findings: Sequence[Remark],
    rows: Sequence[Reading],
    runs: Sequence[Run],
    book: Notebook,
) -> list[LimitResult]:
    """Holds each measured highest value against what was agreed. `findings` are those on the bid."""
    results = []
    measured = {key: (value, 0.0) for key, value in _highest(case, rows).items()} | dict(
        _of_the_runs(case, runs)
    )
    for key, (value, uncertainty) in measured.items():
        title, kind, limit = _limit(case, findings, key)
        if limit is None:
            continue
        values = {"item": title, "value": amount(value, f"{kind}=")}
        if _is_no_test(case, key, value, limit):
            book.warn(
                "not-tested", "{item}: a reading of {value} shows no test, so this stays open.", **values
            )
            continue
        if _is_never_nil(key) and value < _LEAST_SHARE * limit:
            book.warn("implausible", "{item}: a reading of {value} is very low. Check its unit.", **values)
        allowance = uncertainty * case.record.tender.acceptance.allow_uncertainty
        is_met = value * (1 - allowance) <= limit * (1 + 1e-9)
        if is_met or key != "min_flow":  # A test that did not go so low proves nothing.
            verdict: Literal["accepted", "rejected"] = "accepted" if is_met else "rejected"
            results.append(
                LimitResult(key, case.lot.numbers, _named(case, title), limit, value, verdict, kind)
            )
    return results


def _limit(case: BidUnderCheck, findings: Sequence[Remark], key: str) -> tuple[Text, str, float | None]:
    """The title, the kind of quantity and the value of what a reading is held against."""
    if key == "excess_flow":
        return _("Highest flow that the unit may pass"), "fine_flow", _highest_flow(case)
    return case.title(key), FIGURES[key].kind or "number", _agreed(case, findings, key)


def _is_no_test(case: BidUnderCheck, key: str, value: float, limit: float) -> bool:
    """Whether a reading is a nil for "not measured", or the speed of steady running."""
    if key == "runaway_speed":
        return value < _LEAST_RUNAWAY * (case.bid.speed or case.lot.speed_rpm) < limit
    return _is_never_nil(key) and not value


def _is_never_nil(key: str) -> bool:
    return key in LIMITED and not LIMITED[key].may_be_nil


def open_guarantees(case: BidUnderCheck, proved: Collection[str]) -> list[OpenGuarantee]:
    """The guarantees of a lot that the test has not proved, without those that are seen on delivery."""
    efficiencies = (
        ("overall_efficiency", _("Weighted efficiency")),
        ("pumping.efficiency", _("Efficiency when pumping")),
    )
    rows: list[tuple[str, Text, float | None, str]] = [
        (key, title, guarantee.weighted, "fine_efficiency")
        for (key, title), guarantee in zip(efficiencies, case.guarantees, strict=False)
    ]
    for item in case.items:
        if case.binds(item) and FIGURES[item.key].proof != "delivery":
            offered = case.figure(item.key)
            value = case.limit(item.key) if offered is None else offered
            rows.append((item.key, item.title, value, item.kind or "number"))
    return [
        OpenGuarantee(key, case.lot.numbers, _named(case, title), value, kind)
        for key, title, value, kind in rows
        if key not in proved and not (key == "min_flow" and case.guarantees[0].one_flow)
    ]


def _named(case: BidUnderCheck, title: Text) -> Text:
    return of_units(case.lot.numbers, title) if case.record.lots[1:] else title


def _agreed(case: BidUnderCheck, findings: Sequence[Remark], key: str) -> float | None:
    """The better of the bid's value and the limit, unless the Owner has accepted the bid's."""
    offered, limit = case.figure(key), case.limit(key)
    waived = (one for one in findings if one.settled is not None and one.code == key.replace("_", "-"))
    if any(one.name.partition("@")[2] in ("", str(case.lot.numbers[0])) for one in waived):
        return offered
    return min((one for one in (offered, limit) if one is not None), default=None)


def _highest_flow(case: BidUnderCheck) -> float:
    most = (case.guarantees[0].flow or 0.0) * (1 + case.record.tender.rejection.capacity)
    return min(most, case.lot.flow_ranges[case.type][1])


def _highest(case: BidUnderCheck, rows: Sequence[Reading]) -> dict[str, float]:
    """The highest reading of each limited figure. A change of pressure in per cent becomes metres."""
    highest: dict[str, float] = {}
    for name, value in (pair for row in rows for pair in row.values.items()):
        if (key := name.removesuffix(" %")) in LIMITED:
            scale = 1.0 if name == key else case.record.site.max_gross_head_m
            highest[key] = max(scale * value, highest.get(key, 0.0))
    return highest


def _of_the_runs(case: BidUnderCheck, runs: Sequence[Run]) -> Iterator[tuple[str, tuple[float, float]]]:
    """What the runs show of the highest values, each with its relative uncertainty."""
    measuring, own = case.lot.measuring, case.guarantees[0]
    if drawn := [run.measured_power_kw for run in runs if run.service == "pump"]:
        yield (
            "pumping.max_input" if case.lot.pumping else "max_input",
            (max(drawn), measuring.power_uncertainty),
        )
    flows = [run.flow_m3s for run in runs if run.service == "turbine" and run.flow_m3s]
    if flows and case.type in case.lot.flow_ranges:
        yield (
            "excess_flow",
            (fmean(flows) if own.one_flow else max(flows), measuring.converted_flow_uncertainty),
        )
    if flows and not own.one_flow:
        yield "min_flow", (min(flows), max(ROUNDING, measuring.converted_flow_uncertainty))
