"""Takes the readings of one lot; returns the limits, met or not, and the guarantees left open."""

import math
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field
from statistics import fmean
from typing import Literal, TypeAlias

from specgen.core.messages import Text, _, amount
from specgen.core.notebook import Notebook
from specgen.core.plain import UNLISTED
from specgen.study.lots import of_units
from specgen.tender.acceptance.columns import Reading
from specgen.tender.acceptance.measured_curve import curve_of, loads_of
from specgen.tender.acceptance.runs import Run
from specgen.tender.bid_guarantees import ROUNDING
from specgen.tender.contract.agreement import Supply
from specgen.tender.figures.table import FIGURES, LIMITED, OF_THE_PLANT

_LEAST_SHARE, _LEAST_RUNAWAY = 0.15, 1.05  # ours: of the limit, which catches bar for metres; of the speed
_FULL_LOAD = 0.95  # ours: from this share of the design flow, a run counts as one at full load

_RISES_OF_A_CASE = ("stop_rise", "trip_rise")

Verdict: TypeAlias = Literal["accepted", "damages", "to-correct", "rejected"]  # from the best to the worst
# What the contract gives for a value that is too high. `correct` is GUA-42, `repair` is GUA-10, `make-good`
# is GUA-14, which alone leads to rejection, `reduce` is the lower price of ELE-42, and `warranty` is DEL-10,
# for a figure that no clause names.
Remedy: TypeAlias = Literal["correct", "repair", "make-good", "reduce", "warranty"]
_REMEDIES: dict[str, Remedy] = {
    **dict.fromkeys(("runaway_speed", "pressure_rise", "pressure_drop", "speed_rise"), "correct"),
    **dict.fromkeys(_RISES_OF_A_CASE, "correct"),
    **dict.fromkeys(("vibration", "noise"), "correct"),
    **{key: "correct" for key, row in FIGURES.items() if row.proof == "parts"},
    **dict.fromkeys(("pitting_depth", "pitting_volume"), "repair"),
    "excess_flow": "make-good",
}
_VERDICTS: dict[Remedy | None, Verdict] = {
    None: "accepted",
    "reduce": "damages",
    "make-good": "rejected",
}


@dataclass(frozen=True)
class LimitResult:
    """A highest or lowest value, in the unit of the calculation. One that is missed has to be made good."""

    key: str
    units: tuple[int, ...]
    title: Text
    guaranteed: float
    measured: float
    verdict: Verdict
    remedy: Remedy | None  # None if it is met
    price_reduction: float
    kind: str = field(metadata=UNLISTED)

    @property
    def is_close(self) -> bool:
        """Whether the reading is printed with all its digits, since rounding could hide the excess."""
        return self.verdict != "accepted"


@dataclass(frozen=True)
class OpenGuarantee:
    """A guarantee that the test did not measure, and that therefore still stands."""

    key: str
    units: tuple[int, ...]
    title: Text
    guaranteed: float | None
    kind: str = field(metadata=UNLISTED)


def judge_limits(
    supply: Supply,
    rows: Sequence[Reading],
    runs: Sequence[Run],
    book: Notebook,
) -> list[LimitResult]:
    """Holds each measured highest value, and the efficiency of each part, against what was agreed."""
    results = []
    highest = {key: (value, 0.0) for key, value in _highest(supply, rows).items()}
    highest |= _of_the_runs(supply, runs)
    lowest = dict(_of_the_parts(supply, runs))
    for key, (value, uncertainty) in (highest | lowest).items():
        title, kind, limit = _limit(supply, key)
        if limit is None:
            continue
        values = {"item": title, "value": amount(value, f"{kind}=")}
        if _is_no_test(supply, key, value, limit):
            book.warn(
                "not-tested", "{item}: a reading of {value} shows no test, so this stays open.", **values
            )
            continue
        if _is_never_nil(key) and value < _LEAST_SHARE * limit:
            book.warn("implausible", "{item}: a reading of {value} is very low. Check its unit.", **values)
        allowance = uncertainty * supply.tender.acceptance.allow_uncertainty
        is_met = value * (1 - allowance) <= limit * (1 + 1e-9)
        if key in lowest:
            is_met = value * (1 + allowance) >= limit * (1 - 1e-9)
        if is_met or key != "min_flow":  # A test that did not go so low proves nothing.
            rate = supply.figures[key].reduction if key in supply.figures and not is_met else None
            remedy = None if is_met else "reduce" if rate else _REMEDIES.get(key, "warranty")
            verdict = _VERDICTS.get(remedy, "to-correct")
            reduction = round(rate * (value - limit), 2) if rate else 0.0
            named, units = _named(supply, key, title), supply.lot.numbers
            results.append(LimitResult(key, units, named, limit, value, verdict, remedy, reduction, kind))
    return results


def _limit(supply: Supply, key: str) -> tuple[Text, str, float | None]:
    """The title, the kind of quantity and the value of what a reading is held against."""
    if key == "excess_flow":
        return _("Maximum discharge that the unit may pass"), "fine_flow", _highest_flow(supply)
    figure = supply.figures.get(key)  # A contract lacks the figures that a later specgen has added.
    return (figure.title, figure.kind, figure.value) if figure else (key, "number", None)


def _is_no_test(supply: Supply, key: str, value: float, limit: float) -> bool:
    """Whether a reading is a nil for "not measured", or the speed of steady running."""
    if key == "runaway_speed":
        return value < _LEAST_RUNAWAY * supply.speed_rpm < limit
    return _is_never_nil(key) and not value


def _is_never_nil(key: str) -> bool:
    return key in LIMITED and not LIMITED[key].may_be_nil


def open_guarantees(supply: Supply, proved: Collection[str]) -> list[OpenGuarantee]:
    """The guarantees of a lot that the test has not proved, without those that are seen on delivery."""
    efficiencies = (
        ("overall_efficiency", _("Weighted efficiency")),
        ("pumping.efficiency", _("Efficiency when pumping")),
    )
    rows: list[tuple[str, Text, float | None, str]] = [
        (key, title, guarantee.weighted, "fine_efficiency")
        for (key, title), guarantee in zip(efficiencies, supply.guarantees, strict=False)
    ]
    rows += (
        (key, one.title, one.value, one.kind) for key, one in supply.figures.items() if one.is_guaranteed
    )
    return [
        OpenGuarantee(key, supply.lot.numbers, _named(supply, key, title), value, kind)
        for key, title, value, kind in rows
        if key not in proved and not (key == "min_flow" and supply.guarantees[0].one_flow)
    ]


def _named(supply: Supply, key: str, title: Text) -> Text:
    return of_units(supply.lot.numbers, title) if supply.share < 1 and key not in OF_THE_PLANT else title


def _highest_flow(supply: Supply) -> float | None:
    """The most that GUA-02 lets the unit pass; None if it prints no range for this type.

    The guaranteed flow itself is never too much, though its rounding may take it beyond the range.
    """
    flow, allowed = supply.guarantees[0].flow or 0.0, supply.lot.published_flow_range(supply.type)
    return min(flow * (1 + supply.tender.rejection.capacity), max(flow, allowed[1])) if allowed else None


def _highest(supply: Supply, rows: Sequence[Reading]) -> dict[str, float]:
    """The highest reading of each limited figure. A change of pressure in per cent becomes metres."""
    highest: dict[str, float] = {}
    for name, value in (pair for row in rows for pair in row.values.items()):
        if (key := name.removesuffix(" %")) in LIMITED:
            scale = 1.0 if name == key else supply.site.max_gross_head_m
            for one in (key, "pressure_rise") if key in _RISES_OF_A_CASE else (key,):
                highest[one] = max(scale * value, highest.get(one, 0.0))
    return highest


def _of_the_runs(supply: Supply, runs: Sequence[Run]) -> Iterator[tuple[str, tuple[float, float]]]:
    """What the runs show of the highest values, each with its relative uncertainty."""
    measuring, own = supply.lot.measuring, supply.guarantees[0]
    if drawn := [run.measured_power_kw for run in runs if run.service == "pump"]:
        key = "pumping.max_input" if supply.lot.pumping else "max_input"
        yield key, (max(drawn), measuring.power_uncertainty)
    if not (measuring.is_absolute and (generating := _generating(runs))):
        return
    flows = [(load.share or 0) * own.service.flow_m3s for load in loads_of(generating, own)]
    yield "excess_flow", (flows[-1], measuring.converted_flow_uncertainty)
    if not own.one_flow:
        yield "min_flow", (flows[0], max(ROUNDING, measuring.converted_flow_uncertainty))


def _of_the_parts(supply: Supply, runs: Sequence[Run]) -> Iterator[tuple[str, tuple[float, float]]]:
    """Yields each guaranteed efficiency that the runs at full load show, with its relative uncertainty.

    Those of the drive and the generator are measured in the works, and noted beside the runs. The turbine's
    is that of the unit divided by them, or by their guaranteed values where none is noted (PACER 4.3, 9).
    """
    agreed = {key: one.value for key, one in supply.figures.items() if one.is_guaranteed}
    measuring, own, generating = supply.lot.measuring, supply.guarantees[0], _generating(runs)
    most = max((run.power_kw for run in generating), default=0.0)
    full = [run for run in generating if own.one_flow or (run.share or run.power_kw / most) >= _FULL_LOAD]
    others = []
    for key in ("drive_efficiency", "generator_efficiency"):
        noted = [run.noted[key] for run in full if key in run.noted]
        if noted and key in agreed:
            yield key, (fmean(noted), 0.0)
        if key == "drive_efficiency" or supply.lot.boundary == "terminals":
            others.append(fmean(noted) if noted else agreed.get(key) or 1.0)
    if full and measuring.is_absolute and "shaft_efficiency" in agreed:
        of_unit = curve_of(loads_of(generating, own)).at(1.0)  # Full opening may lie beyond the design flow.
        yield "shaft_efficiency", (of_unit / math.prod(others), measuring.efficiency_uncertainty)


def _generating(runs: Sequence[Run]) -> list[Run]:
    """The runs as a turbine at the normal level."""
    return [run for run in runs if run.service == "turbine" and not run.above_normal_m]
