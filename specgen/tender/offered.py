"""Takes an offer or a bid; returns the keys that put its machine into the project, and the new study."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from specgen.core.errors import InputError
from specgen.core.messages import Text
from specgen.hydro.curves import Curve
from specgen.machines.builds import built_as
from specgen.machines.duty import Duty
from specgen.machines.kind import MachineKind
from specgen.machines.makers_figures import as_table
from specgen.machines.registry import KINDS
from specgen.project.changes import with_keys
from specgen.project.models.machine import MAKERS_KEYS, OF_ONE_SIZE, OF_ONE_TYPE, Preference, UnitInput
from specgen.project.models.project import Project
from specgen.study.calculation import Unbuildable, calculate, plant_of
from specgen.study.plant import Unit
from specgen.study.study import Lot, Study
from specgen.study.unit.results import runaway_heads
from specgen.study.waterway.path import chosen_sizes
from specgen.tender.bid import Bid, UnitOffer, overlaid
from specgen.tender.figures.table import UnitFigures
from specgen.tender.figures.values import OfferedPoint
from specgen.tender.terms.terms import terms_of

# The figures of a bid that a key of `machine` takes as they are.
_AS_THEY_ARE = {
    "speed": "speed",
    "runner_diameter": "runner_diameter",
    "inertia": "inertia",
    "generator_power": "generator.rating",
    "generator_voltage": "generator.voltage",
    "power_factor": "generator.power_factor",
}
# The keys that fix the flow or the number of like units, and so cannot stand beside a list of units.
OF_LIKE_UNITS = ("machine.count", "design.flow", "design.net_head", "design.exceedance")
_PART_LOAD = 0.8  # ours: a lowest flow below this share is that of a machine which regulates
_TENTHS = tuple(step / 10 for step in range(1, 10))
_FROM_OUTPUT = (0.5, 0.95)  # Beyond these, the output is that of another flow or number of units.
_OTHER_HEAD = 0.05  # ours: a row whose head is this far off is for another level
_ROUNDING = 0.005  # A flow that was copied from the papers has three digits.


def study_offer(bid: Bid, base: Study, *, binding: bool = False) -> Study:
    """The study of `with_offer`. Raises `InputError` if it has no plant; `why_not` words the reason."""
    return calculate(with_offer(bid, base, binding=binding), base=base)


def with_offer(bid: Bid, base: Study, *, binding: bool = False) -> Project:
    """The project of `base`, on the same waterway, with the offered machine in place of its own.

    What the offer leaves out is estimated. A `binding` offer is a bid on the specification: it keeps the
    setting, and its efficiencies refer to the head and the boundary of the terms. Raises `InputError`.
    """
    machine = offered_keys(bid, base, binding=binding)
    return with_keys(base.project, same_waterway(base) | _same_operation(bid, base) | machine)


def why_not(error: InputError) -> Text:
    """Why a changed project cannot be calculated, without the name and line of the project file."""
    return error.reason if isinstance(error, Unbuildable) else error.faults[0].message


def offered_keys(bid: Bid, base: Study, *, binding: bool = False) -> dict[str, object]:
    """The changes that put the offered machine into the project of `base`, for `with_keys`."""
    sizes = _sizes(bid, base, binding)
    changes = _plant_keys(sizes, base, binding)
    places = [f"machine.units.{index}." for index in range(len(sizes))] if sizes[1:] else ["machine."]
    for place, size in zip(places, sizes, strict=True):
        changes |= {place + name: value for name, value in _machine_keys(size, binding).items()}
    if times := [size.figures.closing_time for size in sizes if size.figures.closing_time]:
        changes["transients.closing_time"] = min(times)
    # The other figures are converted with the heads of the offered machine, which is sized for that first.
    plant = plant_of(with_keys(base.project, {**same_waterway(base), **changes}), base)
    for place, size, (unit, _alike) in zip(places, sizes, plant.lots, strict=True):
        own = _runaway_keys(size.figures, unit) | _efficiency_keys(size, unit, binding)
        changes |= {place + name: value for name, value in own.items()}
    return changes


def same_waterway(base: Study) -> dict[str, object]:
    """The diameters that the study chose, so that another machine does not get other pipes."""
    return chosen_sizes(base.largest.plant.waterway)


def _same_operation(bid: Bid, base: Study) -> dict[str, object]:
    """How the study holds the frequency and stops, which an offer's power or closing time must not change."""
    lot, keys = base.largest, dict[str, object]()
    can_govern = KINDS[bid.turbine or lot.machine.type].regulated
    if base.project.operation.runs_alone and (lot.plant.load_controlled or can_govern):
        keys["operation.load_controller"] = lot.plant.load_controlled
    return keys | {"transients.stopping_time": lot.transients.stopping_time_s}


@dataclass(frozen=True)
class _Size:
    """One size of unit in an offer."""

    figures: UnitFigures
    lot: Lot  # that it stands in for
    kind: MachineKind
    count: int
    flow: float  # of one unit
    specified: float  # the flow of 100 % in its tables


def _sizes(bid: Bid, base: Study, binding: bool) -> list[_Size]:
    """The sizes of unit in an offer. A figure beside the list of units holds for all."""
    lots, entries = base.all_lots, sorted(bid.units, key=lambda entry: entry.unit or 0)
    each = [overlaid(bid, entry) for entry in entries] or [bid]
    if not entries and (not bid.count or (binding and bid.count == len(base.units))):
        each *= len(lots)
    if not each[1:]:
        count = each[0].count or base.largest.machine.count
        return [_size(each[0], base.largest, count, base.design.flow_m3s / count)]
    if len(each) == len(lots) and (binding or not entries):
        pairs = zip(each, lots, strict=True)
        return [_size(one, lot, lot.machine.alike, lot.machine.flow_m3s) for one, lot in pairs]
    return _own_sizes(bid, entries, base)


def _own_sizes(bid: Bid, entries: Sequence[UnitOffer], base: Study) -> list[_Size]:
    """The sizes into which a maker divides the flow. Together they take no more than the design flow."""
    whole = base.design.flow_m3s
    if len(entries) == len(base.all_lots):  # What an entry leaves out is as in the project.
        lots, entries = base.all_lots, _in_the_order_of(base.all_lots, entries)
        counts = [entry.count or lot.machine.alike for entry, lot in zip(entries, lots, strict=True)]
        usual = [lot.machine.flow_m3s for lot in lots]
    else:
        lots, counts = (base.largest,) * len(entries), [entry.count or 1 for entry in entries]
        usual = [whole / sum(counts)] * len(entries)
    each = [overlaid(bid, entry) for entry in entries]
    flows = [one.max_flow or flow for one, flow in zip(each, usual, strict=True)]
    scale = min(1.0, whole / sum(flow * count for flow, count in zip(flows, counts, strict=True)))
    return list(map(_size, each, lots, counts, (scale * flow for flow in flows)))


def _in_the_order_of(lots: Sequence[Lot], entries: Sequence[UnitOffer]) -> Sequence[UnitOffer]:
    """Puts the largest entry in the place of the largest lot, and so on, if each has its flow."""
    if not all(entry.max_flow for entry in entries):
        return entries
    places = sorted(range(len(lots)), key=lambda at: lots[at].machine.flow_m3s)
    by_place = dict(zip(places, sorted(entries, key=lambda entry: entry.max_flow or 0), strict=True))
    return [by_place[at] for at in range(len(lots))]


def _kind(figures: UnitFigures, lot: Lot) -> MachineKind:
    """The offered machine, which is built as the project asks unless its own figures show part loads."""
    name, asked = figures.turbine or lot.machine.type, lot.plant.duty.regulated
    has_range = figures.min_flow and figures.min_flow.share(lot.machine.flow_m3s) < _PART_LOAD
    is_as_asked = name in lot.machine.types and not (has_range and asked is False)
    return built_as(name, asked if is_as_asked else None, lot.project.machine.cells)


def _size(figures: UnitFigures, lot: Lot, count: int, specified: float) -> _Size:
    """A regulated machine is not credited with more than the design flow, which the water right may cap."""
    kind, flow = _kind(figures, lot), figures.max_flow
    if not flow or abs(flow / specified - 1) <= _ROUNDING or (kind.regulated and flow > specified):
        flow = specified
    return _Size(figures, lot, kind, count, flow, specified)


def _plant_keys(sizes: Sequence[_Size], base: Study, binding: bool) -> dict[str, object]:
    """The number of units and their flows, once the keys that describe another machine are taken out."""
    machine, design = base.project.machine, base.project.design
    flow = sum(size.count * size.flow for size in sizes)
    is_same_type = all(size.kind.type is size.lot.machine.type for size in sizes)
    is_same_size = [size.count for size in sizes] == [lot.machine.alike for lot in base.all_lots]
    stale = list(MAKERS_KEYS)
    if not (is_same_type and is_same_size):
        stale += OF_ONE_SIZE
    if not is_same_type:
        stale += [*OF_ONE_TYPE, *(() if binding else ("axis_level", "suction_head"))]
    if not binding:  # A maker's runner may be smaller or larger than the one that the project has in mind.
        stale += ["runner_diameter", "inertia"]
    changes: dict[str, object] = dict.fromkeys(f"machine.{name}" for name in stale)
    if not any(size.kind.has_pressure for size in sizes):
        changes |= dict.fromkeys(("transients", "tender.equipment.valve", "tender.equipment.connecting_pipe"))
    if machine.pump and machine.pump.is_chosen:  # The offered pump takes its place.
        bypass = machine.pump.bypass_flow if is_same_type else None
        changes |= {"machine.pump": None, "machine.pump.bypass_flow": bypass}
    if sizes[1:]:
        kept = machine.units if is_same_size else [UnitInput.model_construct()] * len(sizes)
        units = (
            with_keys(entry, {**dict.fromkeys(stale), "count": size.count, "flow": size.flow})
            for entry, size in zip(kept, sizes, strict=True)
        )
        return changes | dict.fromkeys(OF_LIKE_UNITS) | {"machine.units": tuple(units)}
    figures, lot, count = sizes[0].figures, sizes[0].lot, sizes[0].count
    changes |= {"machine.units": None, "machine.count": count}
    if count != 2:
        changes["machine.generator.shared"] = None
    if pumped := figures.pumping.flow or (not lot.machine.kind.generates and figures.max_flow):
        changes["design.pumping_flow"] = count * pumped
    if not lot.machine.kind.generates:
        return changes | ({"design.flow": None} if pumped else {})
    follows_rule = (design.power or design.net_head or design.exceedance) and not machine.units
    if not machine.existing and not (follows_rule and math.isclose(flow, base.design.flow_m3s)):
        changes["design.flow"] = flow
    return changes


def _machine_keys(size: _Size, binding: bool) -> dict[str, object]:
    """The keys of one size of unit that need no conversion."""
    figures, lot, kind, site = size.figures, size.lot, size.kind, size.lot.site
    keys: dict[str, object] = {"type": kind.type}
    if lot.plant.duty.regulated is not None or lot.project.machine.prefer is Preference.COST:
        keys["regulated"] = kind.regulated
    keys |= {key: value for name, key in _AS_THEY_ARE.items() if (value := getattr(figures, name))}
    if figures.jets and kind.has_jets:
        keys["jets"] = figures.jets
    highest = figures.max_suction_head
    if highest is None and figures.max_axis_level is not None and site.has_levels:
        highest = figures.max_axis_level - site.min_tailwater_m
    if highest is not None and kind.is_reaction:
        keys["max_suction_head"] = highest
    if figures.axis_height is not None and kind.is_impulse and not binding:
        keys["suction_head"] = figures.axis_height
    if binding and kind.type is lot.machine.type and kind.has_setting and lot.cavitation.proposed:
        # A setting that specgen only proposed is an assumption, and a bid may ask for a lower one.
        own = highest if highest is not None and kind.is_reaction else math.inf
        keys["suction_head"] = min(lot.cavitation.suction_head_m, own)
    return keys


def _runaway_keys(figures: UnitFigures, unit: Unit) -> dict[str, object]:
    """An offer gives the runaway under the highest head, and the keys hold under the design head."""
    duty, keys = unit.duty, dict[str, object]()
    if not duty.kind.generates:
        return keys
    ratio = unit.runner.runaway_flow_ratio or 1.0
    if flow := figures.runaway_flow:
        head = duty.effective_alone(duty.site.max_exceptional_head_m, flow)
        ratio = flow / duty.flow * math.sqrt(duty.head / head) if head > 0 else math.inf
        keys["runaway_flow"] = ratio * duty.flow if head > 0 else flow
    if figures.runaway_speed and math.isfinite(ratio):
        keys["runaway_speed"] = figures.runaway_speed * math.sqrt(duty.head / runaway_heads(duty, ratio)[1])
    return keys


def _efficiency_keys(size: _Size, unit: Unit, binding: bool) -> dict[str, object]:
    """The efficiency of the whole unit, or else those of its parts."""
    figures, specified = size.figures, size.specified
    duty, train, keys = unit.duty, unit.train, dict[str, object]()
    generator = float(train.generator_efficiency(1, 1))
    for name in ("drive", "generator"):
        if curve := _curve(getattr(figures, f"{name}_efficiency"), specified, duty):
            keys[f"{name}.efficiency"] = as_table(curve) if curve.x[1:] else curve.y[0]
            generator = curve.at(1) if name == "generator" else generator
    terms = terms_of(size.lot) if binding else None
    on_effective_head = terms is not None and terms.head_basis == "effective"
    beyond = generator if terms and terms.boundary == "shaft" else 1.0  # what the guarantee leaves out
    overall = _curve(figures.overall_efficiency, specified, duty)
    if pumped := figures.pumping.efficiency or (overall and not duty.kind.generates and overall.at(1)):
        keys["pump.efficiency"] = min(1.0, pumped * beyond / generator / train.drive_efficiency.at(1))
    if not duty.kind.generates:
        return keys
    fall = duty.head / duty.net_head
    lowest = figures.min_flow.share(specified) * specified / duty.flow if figures.min_flow else None
    if overall:
        if lowest and figures.min_flow_efficiency and lowest < overall.x[0] * (1 - _ROUNDING):
            overall = Curve((lowest, *overall.x), (figures.min_flow_efficiency, *overall.y))
        scale = beyond * (fall if on_effective_head else 1.0)
        keys["overall_efficiency"] = _law(overall.scaled(scale), unit, lowest)
    elif turbine := _curve(figures.turbine_efficiency, specified, duty):
        keys["efficiency"] = _law(turbine.scaled(1.0 if on_effective_head else 1 / fall), unit, lowest)
    elif (value := _from_output(figures, unit)) and not binding:
        keys["overall_efficiency"] = _law(Curve((1.0,), (value,)), unit, lowest)
    elif lowest and duty.kind.regulated:
        keys["efficiency"] = _law(unit.runner.efficiency, unit, lowest)
    return keys


def _from_output(figures: UnitFigures, unit: Unit) -> float | None:
    """The efficiency on the net head that a stated output amounts to, unless no machine has such a one."""
    duty = unit.duty
    water = duty.hydraulic_power * duty.net_head / duty.head * (figures.max_flow or duty.flow) / duty.flow
    value = (figures.max_output or 0.0) / water
    return value if _FROM_OUTPUT[0] <= value <= _FROM_OUTPUT[1] else None


def _curve(given: float | Sequence[OfferedPoint] | None, specified: float, duty: Duty) -> Curve | None:
    """An offered efficiency against the share of the offered unit's flow, where the machine runs.

    Rows for other heads than the design head only continue the curve beyond those for it.
    """
    if not isinstance(given, Sequence):
        return Curve((1.0,), (given,)) if given else None
    by_distance: dict[int, dict[float, float]] = {}
    for row in (row for row in given if row.value):
        flow = row.flow.share(specified) * specified
        distance = int(abs(row.head / duty.head_at(flow) - 1) / _OTHER_HEAD) if row.head else 0
        by_distance.setdefault(distance, {})[round(flow / duty.flow, 6)] = row.value
    rows: dict[float, float] = {}
    for _distance, own in sorted(by_distance.items()):
        low, high = min(rows, default=math.inf), max(rows, default=-math.inf)
        rows |= {share: value for share, value in own.items() if not low <= share <= high}
    return Curve.through(rows.items()) if rows else None


def _law(curve: Curve, unit: Unit, lowest: float | None) -> object:
    """The value of a key of efficiency. Beyond the offered points, the curve has the type's usual shape."""
    shape = unit.runner.efficiency
    if not unit.duty.kind.regulated:
        return curve.at(1)
    if curve.x == (1.0,) and not lowest:
        return curve.y[0]
    start = min(1.0, lowest or min(shape.x[0], curve.x[0]))

    def usual(share: float) -> float:
        return max(shape.extended(min(share, 1.0)), 0.05) if shape.x[1:] else 1.0

    def at(share: float) -> float:
        near = min(max(share, curve.x[0]), curve.x[-1])
        return curve.at(near) * usual(share) / usual(near)

    outside = (share for share in _TENTHS if not curve.x[0] - _ROUNDING < share < curve.x[-1] + _ROUNDING)
    shares = {start, 1.0, *(share for share in (*curve.x, *outside) if start < share < 1)}
    return as_table(Curve.through((share, at(share)) for share in shares))
