"""Takes a plant and its water; returns how it runs best at each flow."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import product

import numpy as np
from numpy.typing import NDArray

from specgen.core.maths import Array
from specgen.hydro.curves import Curve
from specgen.hydro.hill import Hill
from specgen.study.hydrology.inflow import Inflow
from specgen.study.plant import Heads, Plant, Unit

_SLACK = 1e-6  # a design flow that was found by iteration is not exact
_MOST_ROUNDS = 40
_STORED_TRIALS = 21  # flows at which stored water is tried
# The rows in which a lot's way of running is held, in the order of the fields of `Dispatch`.
_UNITS, _FLOW, _OPENING, _HEAD, _HYDRAULIC, _POWER = _ROWS = range(6)


@dataclass(frozen=True)
class Dispatch:
    """How the plant runs at each entry of the inflow; nil where it stands still."""

    hours: Array  # of running in a mean year, after outages
    running: NDArray[np.int64]  # units
    flow: Array  # of the plant, while it runs
    opening: Array  # that flow over the highest that the running units pass under the head
    head: Array  # effective
    hydraulic_power: Array
    power: Array  # of the plant, at the terminals
    flooded: NDArray[np.bool_]  # stopped by a flood, or by a level that leaves too little head
    lots: tuple["Dispatch", ...] = ()  # the same for each lot of like units

    @property
    def unit_flow(self) -> Array:
        """The mean flow of the units that run."""
        return np.asarray(self.flow / np.maximum(self.running, 1), dtype=np.float64)

    @property
    def energy(self) -> float:
        """The energy at the terminals, in kWh a year."""
        return float(np.sum(self.power * self.hours))


@dataclass(frozen=True)
class _Load:
    """Those units of one lot that run."""

    lot: int
    unit: Unit
    count: int
    hill: Hill
    is_overall: bool  # The hill gives the efficiency from water to terminals, not the turbine's alone.

    @property
    def design_flow(self) -> float:
        """The design flow of these units together."""
        return self.count * self.unit.duty.flow

    def has_head(self, head: Array) -> NDArray[np.bool_]:
        """Whether each head is enough for the units to run."""
        return head / self.unit.duty.head >= self.unit.lowest_head * (1 - _SLACK)

    def running(self, flow: Array, weight: float, heads: Heads) -> Array:
        """The rows of `_ROWS` while these units pass `flow`. The power is NaN where they cannot."""
        output, head = self.unit.output(flow, self.count, weight, heads), heads[1] / self.unit.duty.head
        share, (lowest, full) = flow / self.design_flow, self.hill.flows(head)
        power = (
            output.hydraulic_power * self.hill.efficiency(share, head) if self.is_overall else output.power
        )
        power = np.where(self.has_head(heads[1]) & (share >= lowest * (1 - _SLACK)), power, np.nan)
        count, opening = np.full(len(flow), self.count), share / np.maximum(full, 1e-9)
        return np.array([count, flow, opening, heads[1], output.hydraulic_power, power])


def dispatch(
    plant: Plant, inflow: Inflow, efficiency: Curve | Sequence[Curve] | None = None, cap: float | None = None
) -> Dispatch:
    """The units, and the way of loading them, that give the most energy at each flow.

    `efficiency`, from water to terminals and against the share of a unit's design flow, stands in for the
    plant's own curves down to the design head; its first row is the lowest flow. There is one for each lot.
    `cap` stands in for `design.power`.
    """
    operation, size = plant.project.operation, len(inflow.hours)
    cap = cap or plant.project.design.power or np.inf
    flooded = inflow.river > (operation.flood_shutdown or np.inf)
    at = np.flatnonzero(~flooded & (inflow.available > 0) & ~inflow.drawn_down)
    offered, river = inflow.available[at], inflow.river[at]
    level = None if inflow.headwater is None else inflow.headwater[at]
    time, gained = np.zeros((2, size))
    best = np.zeros((len(plant.lots), len(_ROWS), size))
    for loads in _choices(plant, [efficiency] if isinstance(efficiency, Curve) else efficiency):
        weight = sum(load.count * load.unit.duty.weight for load in loads)
        most = sum(load.design_flow for load in loads)
        least = sum(load.design_flow * float(load.hill.flows(1.0)[0]) for load in loads)
        # Stored water may wait for a larger flow, which then passes for a part of the day.
        for floor in np.linspace(least, most, _STORED_TRIALS) if inflow.stored else (0.0,):
            total, full, heads = _passed(loads, weight, np.clip(offered, floor, most), offered, river, level)
            if not (inflow.stored or any(load.unit.duty.kind.regulated for load in loads)):
                heads = _throttled(loads, heads, offered / most)
            for load, (_net, head) in zip(loads, heads, strict=True):
                flooded[at[~load.has_head(head)]] = True
            for trial in _loadings(loads, weight, total, full, heads):
                power = trial[:, _POWER].sum(axis=0)
                if (capped := power > cap * (1 + 10 * _SLACK)).any():
                    trial[:, (_FLOW, _OPENING, _HYDRAULIC, _POWER)] *= cap / np.where(capped, power, cap)
                part = np.minimum(1.0, offered / np.maximum(trial[:, _FLOW].sum(axis=0), 1e-30))
                gain = trial[:, _POWER].sum(axis=0) * part
                better = gain > gained[at] * (1 + 1e-9)
                to, rows = at[better], np.zeros((*best.shape[:2], better.sum()))
                rows[[load.lot for load in loads]] = trial[:, :, better]
                time[to], gained[to], best[:, :, to] = part[better], gain[better], rows
    hours = operation.availability * time * inflow.hours
    flooded = (flooded | inflow.drawn_down) & (time == 0)

    def of(rows: Array, parts: tuple[Dispatch, ...] = ()) -> Dispatch:
        units, flow, opening, head, hydraulic, power = rows
        running = units.astype(np.int64)
        return Dispatch(hours * (units > 0), running, flow, opening, head, hydraulic, power, flooded, parts)

    whole = best.sum(axis=0)
    shares = best[:, _FLOW] / np.maximum(whole[_FLOW], 1e-30)
    for row in (_OPENING, _HEAD):  # These are means, weighted by the flow.
        whole[row] = (best[:, row] * shares).sum(axis=0)
    return of(whole, tuple(map(of, best)))


def _choices(plant: Plant, curves: Sequence[Curve] | None) -> Iterator[list[_Load]]:
    """Each choice of units that may run together, from the fewest up."""
    units = [unit for unit, _alike in plant.lots]
    hills = [unit.hill_of(curves[lot], (0.0, 1.0)) if curves else unit.hill for lot, unit in enumerate(units)]
    for counts in sorted(product(*(range(alike + 1) for _unit, alike in plant.lots)), key=sum)[1:]:
        yield [
            _Load(lot, units[lot], count, hills[lot], bool(curves))
            for lot, count in enumerate(counts)
            if count
        ]


def _passed(
    loads: Sequence[_Load], weight: float, wanted: Array, offered: Array, river: Array, level: Array | None
) -> tuple[Array, Array, list[Heads]]:
    """What the units pass of the wanted flow, the most that each lot could, and the heads that are left."""
    total = wanted
    for _round in range(_MOST_ROUNDS):
        below, spare = total + river - np.minimum(total, offered), offered - total
        heads = [load.unit.heads(total, weight, below, level, spare) for load in loads]
        full = np.array(
            [
                load.design_flow * load.hill.flows(head / load.unit.duty.head * (1 + 1e-12))[1]
                for load, (_net, head) in zip(loads, heads, strict=True)
            ]
        )
        before, total = total, np.minimum(wanted, full.sum(axis=0))
        if np.all(np.abs(total - before) <= 1e-9 * wanted):
            break
    return total, full, heads


def _throttled(loads: Sequence[_Load], heads: Sequence[Heads], offered: Array) -> list[Heads]:
    """The heads that units of one flow can use, where the water `offered` is this share of their flow.

    Above the design head they draw more than that flow. If the water is not there, a valve takes the surplus.
    """
    return [
        (net, np.minimum(head, load.unit.duty.head * np.maximum(offered, 1.0) ** 2))
        for load, (net, head) in zip(loads, heads, strict=True)
    ]


def _loadings(
    loads: Sequence[_Load], weight: float, total: Array, full: Array, heads: Sequence[Heads]
) -> Iterator[Array]:
    """The ways to share `total`: all equally loaded, then each lot taking what the others leave when full."""

    def running(flows: Array) -> Array:
        each = zip(loads, flows, heads, strict=True)
        return np.array([load.running(flow, weight, both) for load, flow, both in each])

    yield running(total * (full / np.maximum(full.sum(axis=0), 1e-30)))
    if len(loads) > 1:
        at_full, with_the_rest = running(full), running(np.maximum(total - (full.sum(axis=0) - full), 0.0))
        for index in range(len(loads)):
            trial = at_full.copy()
            trial[index] = with_the_rest[index]
            yield trial
