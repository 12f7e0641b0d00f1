"""A standard pump run as a turbine, with or without guide vanes (Chapallaz; PACER 3.5)."""

import math
from collections.abc import Callable, Iterator
from functools import partial

from specgen.core.messages import Message, _
from specgen.core.notebook import Notebook
from specgen.hydro import cavitation, pumps, reversed_pump
from specgen.machines.duty import Duty, Unworkable
from specgen.machines.families.impeller import (
    IMPELLER_BLADES,
    eye_of,
    note_build,
    runaway_ratios,
    size_impeller,
)
from specgen.machines.families.pump_curves import TurbineMode, from_catalogue, from_site
from specgen.machines.kind import MachineKind
from specgen.machines.makers_figures import required_sigma
from specgen.machines.runner import (
    Runner,
    given_efficiency,
    nq_objection,
    part_count,
    reference_diameter,
)
from specgen.machines.speed import choose_speed, highest_setting, note_speed, possible_speeds, setting

_MOST_STAGES = 10
_GUIDE_VANES = 12


# The traits of every reversed pump. A kind states the others itself.
kind = partial(
    MachineKind,
    clauses=None,
    ranges=None,
    is_alternative=False,
    usual_heads=None,
    is_first_choice=False,
    top_efficiency=0.85,
    price_constants=None,
    thoma_number=None,
    head_lost_below=None,
    casing=None,
    generates=True,
    pumps=False,
    is_axial=False,
    is_standard_pump=True,
    has_jets=False,
    has_deflector=False,
    has_adjustable_blades=False,
    has_draft_tube=True,
    has_steel_castings=False,
    has_pressure=True,
    can_cavitate=True,
    obeys_similitude=True,
)


def size_reversed_pump(duty: Duty, book: Notebook) -> Runner:
    """Sizes a pump that runs as a turbine: the project's own, or else the one that the site asks for."""
    pump, guided = duty.given_pump, duty.kind.has_guide_vanes
    if pump.is_chosen:
        mode = from_catalogue(pump, _speed_of_chosen(duty), book)
        note_speed(duty, mode.speed, _("The nearest to the pump's catalogue speed"), book)
    else:
        mode = _mode_for_site(duty, book)
    impeller = size_impeller(
        duty, mode.speed, mode.pump_flow, mode.pump_head, mode.stages, mode.entries, book
    )
    shape, eye = duty.kind.part_load, impeller.eye_diameter
    estimate = shape.scaled(mode.efficiency(best_flow_share(duty) * duty.flow))
    sigma = required_sigma(duty, lambda: _sigma(duty, mode.speed, mode.stages, mode.entries, book), eye, book)
    ratio, flow_ratio = runaway_ratios(duty, mode.nq, mode.best_head, mode.best_flow, book)
    if not duty.has_makers_runaway:
        book.limit("Runaway values of pumps scatter widely, and the maker's measured ones govern.")
    return Runner(
        speed=mode.speed,
        suction_head=setting(duty, sigma, eye, book),
        diameter=reference_diameter(duty, impeller.diameter, book),
        efficiency=given_efficiency(duty, shape, impeller.diameter, book) or estimate,
        runaway_ratio=ratio,
        runaway_flow_ratio=flow_ratio,
        blades=part_count(duty, "blades", IMPELLER_BLADES, book),
        guide_vanes=part_count(duty, "guide_vanes", _GUIDE_VANES, book) if guided else None,
        required_sigma=sigma,
        objections=tuple(_objections(duty, mode)),
        stages=mode.stages,
        entries=mode.entries,
        width=impeller.width,
        eye_diameter=eye,
        details=mode,
    )


def best_flow_share(duty: Duty) -> float:
    """The pump's best flow over the unit's design flow. Guide vanes open beyond the best point."""
    return reversed_pump.GUIDED_BEST_FLOW if duty.kind.has_guide_vanes else 1


def pump_nq(duty: Duty, mode: TurbineMode) -> float:
    """The specific speed as a pump: from the catalogue if there is one, else by Chapallaz's ratio."""
    return mode.pump_nq if duty.given_pump.head else reversed_pump.pump_nq(mode.nq)


def chosen_pump_flow(duty_at: Callable[[float], Duty]) -> float:
    """The plant's design flow: where the curve of the given pump meets the site's."""
    duty = duty_at(1e-3)
    pump = duty.given_pump
    duty = duty_at(duty.count * (pump.flow or duty.flow))
    mode = from_catalogue(pump, _speed_of_chosen(duty), Notebook())
    flow = mode.flow_on(lambda flow: duty_at(duty.count * flow).net_head)
    if flow is None:
        raise Unworkable(
            "machine.pump",
            _(
                "As a turbine at {speed:speed} this pump wants about {head:head} at {flow:flow}, and finds "
                "no working point on this site; choose another pump or speed.",
                speed=mode.speed,
                head=mode.best_head,
                flow=mode.best_flow,
            ),
        )
    return duty.count * flow / best_flow_share(duty)


def _speed_of_chosen(duty: Duty) -> float:
    pump = duty.given_pump
    known = pump.turbine_curve.speed if pump.turbine_curve else pump.speed
    return min(possible_speeds(duty), key=lambda speed: abs(speed - (known or 0)))


def _mode_for_site(duty: Duty, book: Notebook) -> TurbineMode:
    guided = duty.kind.has_guide_vanes
    flow = duty.flow
    if guided:
        flow = book.sheet("pump-speed")(reversed_pump.guided_best_flow)(reversed_pump.GUIDED_BEST_FLOW, flow)
    head = duty.head_at(flow)
    speed, stages, entries = _build(duty, flow, head, book)
    note_build(duty, stages, entries, book)
    if not guided:
        sheet, share = book.sheet("pump-speed"), reversed_pump.OVERLOAD
        nq = _best_nq(duty, speed, flow, entries, head, stages)
        flow = sheet(reversed_pump.undersized_flow)(flow, share)
        head = sheet(reversed_pump.undersized_head)(head, sheet(reversed_pump.relative_head)(share, nq))
    return from_site(duty, head, flow, speed, stages, entries, book)


def _best_nq(duty: Duty, speed: float, flow: float, entries: int, head: float, stages: int) -> float:
    """The specific speed at the best point of a pump that is to work at this flow and head.

    Without guide vanes it is a little under size, and so works above its best flow (Chapallaz 6).
    """
    nq = working = pumps.runner_nq(speed, flow, entries, head, stages)
    if not duty.kind.has_guide_vanes:
        share = reversed_pump.OVERLOAD
        for _round in range(4):  # The slope of its curve depends a little on the result.
            nq = working * math.pow(reversed_pump.relative_head(share, nq), 0.75) / math.sqrt(share)
    return nq


def _build(duty: Duty, flow: float, head: float, book: Notebook) -> tuple[float, int, int]:
    """Speed, stages and entries: the fastest speed that the range and the setting allow, built simplest."""
    pump, (low, high) = duty.given_pump, reversed_pump.NQ_RANGE
    most = 1 if duty.kind.has_guide_vanes else _MOST_STAGES
    stage_counts = [pump.stages] if pump.stages else list(range(1, most + 1))
    entry_counts = (
        [pump.entries] if pump.entries else [1, 2] if flow <= reversed_pump.MAX_FLOW_PER_ENTRY else [2]
    )
    speeds = possible_speeds(duty)

    def nq(speed: float, stages: int, entries: int) -> float:
        return reversed_pump.pump_nq(_best_nq(duty, speed, flow, entries, head, stages))

    def highest_at(speed: float, stages: int, entries: int) -> float:
        sigma = _sigma(duty, speed, stages, entries, Notebook())
        return highest_setting(duty, sigma, eye_of(speed, flow, entries))

    for entries in entry_counts:
        builds: dict[float, int] = {}
        for speed in speeds:
            stages = next((count for count in stage_counts if nq(speed, count, entries) >= low), None)
            if stages is None:
                break
            if nq(speed, stages, entries) <= high:
                builds[speed] = stages
        if builds:
            highest = {speed: highest_at(speed, stages, entries) for speed, stages in builds.items()}
            speed = choose_speed(duty, list(builds), highest.__getitem__, speeds[0], book)
            return speed, builds[speed], entries
    if nq(speeds[0], stage_counts[-1], entry_counts[0]) < low:
        speed, stages, entries = speeds[0], stage_counts[-1], entry_counts[0]
    else:
        speed, stages, entries = speeds[-1], stage_counts[0], entry_counts[-1]
    note_speed(duty, speed, _("The nearest to the range of the type"), book)
    return speed, stages, entries


def _sigma(duty: Duty, speed: float, stages: int, entries: int, book: Notebook) -> float:
    """The Thoma number needed, as for a pump at the turbine's flow and speed (Chapallaz 9)."""
    sheet = book.sheet("cavitation")
    if npsh := duty.given_pump.npsh:
        return sheet(cavitation.sigma_from_npsh)(npsh, duty.max_head)
    nq = sheet(pumps.runner_nq)(speed, duty.flow, entries, duty.head, stages)
    return sheet(cavitation.pump_sigma)(nq, stages)


def _objections(duty: Duty, mode: TurbineMode) -> Iterator[Message]:
    nq, limit, (low, high) = pump_nq(duty, mode), reversed_pump.MAX_FLOW_PER_ENTRY, reversed_pump.HEAD_RANGE
    if duty.flow > limit * mode.entries * (1 + 1e-9):
        yield _(
            "Standard pumps end at about {limit:flow} for each entry, and a unit has to pass {flow:flow}.",
            limit=limit,
            flow=duty.flow,
        )
    if not low <= duty.head <= high:
        yield _(
            "The head of {head:head} lies outside {low:length} to {high:length}.",
            head=duty.head,
            low=low,
            high=high,
        )
    if duty.kind.has_guide_vanes and nq < reversed_pump.NQ_RANGE[0]:
        yield _("The head needs a multistage pump, which cannot take guide vanes.")
    yield from nq_objection(nq, reversed_pump.NQ_RANGE)
