"""Takes the site and its water; returns the plant at other sizes, and the best by the user's costs."""

import math
from dataclasses import dataclass, field
from itertools import product

from specgen.core.messages import Message, _
from specgen.core.notebook import Notebook
from specgen.core.plain import UNLISTED
from specgen.hydro import economics
from specgen.machines.registry import KINDS
from specgen.study.hydrology.inflow import Inflow
from specgen.study.layout import Layout
from specgen.study.plant import Plant
from specgen.study.sizing.costs import CostItem, cost_items, note_use_of_costs
from specgen.study.sizing.figures import merit
from specgen.study.sizing.variants import SizeVariant, Units, size_variant

_USUAL_TYPES = tuple(name for name, kind in KINDS.items() if kind.usual_heads)
_EXCEEDANCES = (0.05, 0.1, 0.2, 0.3, 0.4, 0.55, 0.75)
_MULTIPLES = (0.5, 0.75, 1.25, 1.5, 2.0)  # of the project's flow, where it lies far from those
_NEAR = 0.06  # a flow this close to the project's is no other variant
_WORTH_A_NOTE = 0.02
_OF_THE_PRICE = {"price_index", "offers"}
_OUT_OF_REACH = _(
    "The costs reach no variant that suits the site. Check their types and their range of flows."
)


@dataclass(frozen=True)
class SweptFlow:
    """One of the design flows that are compared."""

    flow_m3s: float
    exceedance: float
    leader: SizeVariant | None  # the best at this flow; without costs, that with the most energy


@dataclass(frozen=True)
class Series:
    """One type and number of units, at each of the flows."""

    name: Message
    count: int
    variants: tuple[SizeVariant, ...]


@dataclass(frozen=True)
class Sizing:
    """The plant at other design flows, types and numbers of units."""

    criterion: str | None  # net_present_value or cost_per_kwh; None without costs
    annuity_factor: float | None
    verdict: Message
    best: SizeVariant | None
    own: SizeVariant  # the project's flow, type and number of units
    flows: tuple[SweptFlow, ...]
    variants: tuple[SizeVariant, ...]
    cost_items: tuple[CostItem, ...] = field(metadata=UNLISTED)

    @property
    def has_gaps(self) -> bool:
        """Whether a series has a flow at which it does not suit the site."""
        return not all(one.feasible for series in self.series for one in series.variants)

    @property
    def series(self) -> list[Series]:
        """The series of variants that suit the site at some flow."""
        # They go by position, since a variant's name may change with the flow.
        step = len(self.flows)
        rows = (self.variants[start : start + step] for start in range(0, len(self.variants), step))
        firsts = ((next((one for one in row if one.feasible), None), row) for row in rows)
        return [Series(first.name, first.count, row) for first, row in firsts if first]


def study_sizing(layout: Layout, plant: Plant, book: Notebook, *, brief: bool = False) -> Sizing | None:
    """Compares the plant with others of another size or type. None if the project is not swept.

    With `brief` and no costs only the project's own size is worked out, which gives the same findings.
    """
    project, inflow, duty = layout.project, layout.inflow, plant.duty
    if inflow is None or not _is_swept(layout, inflow):
        return None
    given, tender = project.sizing, project.tender
    given_lots = tuple(
        Units(unit.duty.type, alike, unit.duty.flow / duty.plant_flow) for unit, alike in plant.lots
    )
    choices, flows = [given_lots], [duty.plant_flow]
    if given.costs or not brief:
        choices, flows = _choices(layout, given_lots), _flows(given.flows, inflow, duty.plant_flow)
    annuity = economics.annuity_factor(tender.discount_rate, tender.years)
    variants = tuple(size_variant(layout, flow, lots) for lots, flow in product(choices, flows))
    own = variants[choices.index(given_lots) * len(flows) + flows.index(duty.plant_flow)]
    priced = [one for one in variants if one.cost_per_kwh is not None]
    best = max(priced, key=merit, default=None)
    if best:
        _write_steps(best, layout, book)
        _remark(best, own, priced, book)
        if given.costs and given.costs.is_equipment_only:
            book.note(
                "sizing-equipment-only",
                "The sizes are ranked by the price of their equipment alone. Civil works and the waterway "
                "grow with the flow too, so the best plant is likely to be smaller.",
            )
    elif given.costs:
        book.find("sizing-costs", "warning", _OUT_OF_REACH)
    book.limit(
        "The comparison of sizes uses typical efficiencies, and checks neither transients nor vibration."
    )
    feasible = [one for one in variants if one.feasible]
    return Sizing(
        criterion=("net_present_value" if best.mean_price else "cost_per_kwh") if best else None,
        annuity_factor=annuity if best else None,
        verdict=_OUT_OF_REACH if given.costs and not best else _verdict(best),
        best=best,
        own=own,
        flows=tuple(
            SweptFlow(
                flow,
                inflow.share_reaching(flow),
                max((one for one in priced or feasible if one.flow_m3s == flow), key=merit, default=None),
            )
            for flow in flows
        ),
        variants=variants,
        cost_items=tuple(cost_items(given.costs)) if given.costs else (),
    )


def _choices(layout: Layout, own: tuple[Units, ...]) -> list[tuple[Units, ...]]:
    """Each type in each number, the project's own units, and its type as one third and two thirds."""
    given, machine = layout.project.sizing, layout.project.machine
    # The types that were offered are compared even if they are unusual.
    offered = [one.type for one in given.costs.by_type if one.price_level] if given.costs else []
    types = dict.fromkeys((*(given.types or (*_USUAL_TYPES, *machine.types, *offered)), layout.type))
    fewest = max(1, layout.count - 1)
    counts = sorted({*(given.counts or range(fewest, fewest + 3)), layout.count})
    choices: list[tuple[Units, ...]] = [
        own if [(kind, count)] == [one[:2] for one in own] else (Units(kind, count, 1 / count),)
        for kind, count in product(types, counts)
    ]
    shares = sorted((one.type, one.number, round(one.share, 2)) for one in own)
    if 2 in counts and shares != [(layout.type, 1, 0.33), (layout.type, 1, 0.67)]:
        choices.append((Units(layout.type, 1, 2 / 3), Units(layout.type, 1, 1 / 3)))
    return [*choices, own] if own[1:] else choices


def _is_swept(layout: Layout, inflow: Inflow) -> bool:
    """Whether to sweep. A few classes say too little of other flows, so they are swept only on request."""
    given, machine = layout.project.sizing, layout.project.machine
    pumps = KINDS[layout.type].pumps
    if pumps or machine.existing or (machine.pump and machine.pump.is_chosen):
        # The costs of a given turbine still give its returns.
        if given.sweep and given.model_fields_set - (set() if pumps else {"costs"}) - _OF_THE_PRICE:
            raise layout.project.refusal(
                "sizing",
                "compares turbines still to be built, not a given machine or one that pumps; take it out",
            )
        return False
    return given.sweep and bool(given.model_fields_set - {"price_index"} or inflow.record or inflow.is_curve)


def _flows(given: tuple[float, ...], inflow: Inflow, own: float) -> list[float]:
    if given:
        return sorted({own, *(flow for flow in given if not math.isclose(flow, own))})
    usual = {_rounded(flow) for flow in map(inflow.flow_exceeded, _EXCEEDANCES) if flow > 1e-4}
    if len(usual) < 3 or not min(usual) / 3 <= own <= 3 * max(usual):
        usual = {_rounded(multiple * own) for multiple in _MULTIPLES}
    return sorted({own, *(flow for flow in usual if abs(flow / own - 1) > _NEAR)})


def _rounded(flow: float) -> float:
    return float(f"{flow:.2g}")


def _write_steps(best: SizeVariant, layout: Layout, book: Notebook) -> None:
    tender, sheet = layout.project.tender, book.sheet("sizing")
    energy, investment, running = best.annual_kwh or 0.0, best.investment or 0.0, best.running_cost or 0.0
    note_use_of_costs(book)
    annuity = economics.annuity_factor(tender.discount_rate, tender.years, sheet)
    if best.mean_price:
        sheet(economics.net_present_value)(annuity, best.mean_price, energy, running, investment)
    sheet(economics.cost_per_kwh)(investment, annuity, running, energy)


def _verdict(best: SizeVariant | None) -> Message:
    if best is None:
        return _("Without costs no size can be called the best, since more energy takes a larger plant.")
    units = _("one unit") if best.count == 1 else _("{count} units", count=best.count)
    values = {"units": units, "name": best.name, "flow": best.flow_m3s}
    if best.net_present_value is None:
        return _("The cost per kWh is lowest at {flow:flow}, with {units} ({name}).", **values)
    return _("The net present value is highest at {flow:flow}, with {units} ({name}).", **values)


def _remark(best: SizeVariant, own: SizeVariant, priced: list[SizeVariant], book: Notebook) -> None:
    if own not in priced or merit(best) - merit(own) > _WORTH_A_NOTE * abs(merit(best)):
        book.note(
            "sizing-better",
            "By the project's costs, another plant does better than this one. {verdict}",
            verdict=_verdict(best),
        )
    flows = {one.flow_m3s for one in priced}
    if len(flows) > 1 and best.flow_m3s in (min(flows), max(flows)):
        book.note(
            "sizing-edge",
            "The best variant lies at the end of the flows compared, so a better one may lie beyond them.",
        )
    if best.net_present_value is not None and best.net_present_value < 0:
        book.warn("sizing-loss", "At the project's costs and energy price, no variant pays for itself.")
