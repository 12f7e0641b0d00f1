"""Takes a project with `machine.offer`; returns it with that machine, and without a trace of its maker."""

import math
import re
from dataclasses import dataclass

from specgen.core.errors import InputError
from specgen.core.notebook import Notebook
from specgen.core.rounding import rounded
from specgen.hydro import speeds
from specgen.project.changes import Changes, differences, rivals_of, with_keys
from specgen.project.models.machine import DriveType, MachineKeys, UnitInput
from specgen.project.models.project import Project
from specgen.project.reading.origin import split_key
from specgen.study.calculation import Unbuildable, calculate
from specgen.study.study import Study
from specgen.study.transients.limits import borne_drop, carried_rise
from specgen.study.transients.search import round_up
from specgen.tender.bid import Bid
from specgen.tender.bid_files import read_offer
from specgen.tender.budget.stated import note_unread
from specgen.tender.issued.record import record_of
from specgen.tender.offered import OF_LIKE_UNITS, offered_keys, same_waterway, why_not
from specgen.tender.other_count import as_meant
from specgen.tender.tendered import with_tender

_SETTING_STEP_M, _LIMIT_STEP = 0.5, 0.05  # coarse enough to hide the figure from which they follow
# What an offer says of its one size of unit, and so no longer holds for another number of units.
_OF_THE_SIZE = (
    *("speed", "runner_diameter", "jets", "max_flow", "min_flow", "max_suction_head", "max_axis_level"),
    *("runaway_speed", "runaway_flow", "inertia", "generator_power"),
)


@dataclass(frozen=True)
class Adoption:
    """The two projects that follow from an offer."""

    bidder: str
    design: Project  # with all the maker's figures
    concept: Project  # for the bidders' papers, with none of them


def adopt(project: Project, plain: Study, book: Notebook) -> Adoption:
    """Reads `machine.offer`, and lays the project's own keys over its figures.

    `plain` is the study of the project without that key.
    """
    assert project.machine.offer is not None
    offer = read_offer(project.machine.offer)
    note_unread(offer, book)
    without, plain = with_keys(project, {"machine.offer": None}), with_tender(plain)
    bid = _as_overruled(as_meant(offer, record_of(plain)), project, book)
    is_bid = bool(offer.form or offer.bid.revision)
    try:
        keys = offered_keys(bid, plain, binding=is_bid)
        design = with_keys(project, keys)
        own = _own_keys(project, len(design.machine.units))
        design = with_keys(design, own)
        _note_what_wins(keys, own, book)
        offered = calculate(design, base=plain)
        concept = with_keys(without, _unit_keys(project, offered))
        usual = calculate(concept, base=plain)
        if setting := _setting_keys(offered, usual):
            design, concept = with_keys(design, setting), with_keys(concept, setting)
            offered, usual = calculate(design, base=plain), calculate(concept, base=plain)
        limits = _limit_keys(offered, usual)
        design, concept = with_keys(design, limits), with_keys(concept, limits)
    except InputError as error:
        problem = f"the plant cannot be calculated with the machine of {offer.path.name}"
        fault = project.origin.fault("machine.offer", f"{problem}: {why_not(error)}")
        raise (
            Unbuildable.of(fault, error.reason) if isinstance(error, Unbuildable) else InputError(fault)
        ) from None
    return Adoption(offer.bid.bidder, design, concept)


def _own_keys(project: Project, sizes: int) -> dict[str, object]:
    """The project's keys that win over the offer's. `_as_overruled` has dealt with the type and the count."""

    def given(keys: MachineKeys, place: str) -> dict[str, object]:
        found = differences(MachineKeys.model_construct(), keys)
        return {place + key: value for key, value in found.items() if key not in ("type", "count")}

    machine, transients = project.machine, project.transients
    keys = given(machine, "machine.")
    for index in range(sizes):
        keys |= given(machine, f"machine.units.{index}.")
        keys.pop(f"machine.units.{index}.generator.shared", None)
        if len(machine.units) == sizes:
            keys |= given(machine.units[index], f"machine.units.{index}.")
    if machine.pump and machine.pump.is_chosen:  # It finds its own operating point.
        keys["design.flow"] = None
    names = transients.model_fields_set & {"closing_time", "closing_curve"}
    return keys | {f"transients.{name}": getattr(transients, name) for name in sorted(names)}


def _note_what_wins(offered: Changes, own: Changes, book: Notebook) -> None:
    def overrules(key: str) -> bool:
        rivals = (".".join(map(str, path)) for path in rivals_of(split_key(key)))
        return offered.get(key) not in (None, own[key]) or any(offered.get(one) is not None for one in rivals)

    beside = (key for key in own if own[key] is not None and overrules(key))
    if keys := tuple(dict.fromkeys(re.sub(r"units\.\d+\.", "", key) for key in beside)):
        book.note(
            "offer-overruled",
            "The project's own keys win over the offer's figures: {keys}. Take them out to use the maker's.",
            keys=keys,
        )


def _as_overruled(bid: Bid, project: Project, book: Notebook) -> Bid:
    """The offer without the figures that lose their meaning under the project's own type, number or speed."""
    machine = project.machine
    if bid.turbine and machine.types and bid.turbine not in machine.types:
        book.warn(
            "offer-overruled",
            "The project names another type than the offer, so no figure of the offer is used. Take out "
            "machine.type or machine.offer.",
        )
        return Bid.model_construct(bidder=bid.bidder)
    count = machine.count if "count" in machine.model_fields_set and machine.count != "auto" else None
    has_other_sizes = (machine.units or count) and len(machine.units) != len(bid.units)
    if has_other_sizes or (count and bid.count not in (None, count)):
        book.warn(
            "offer-overruled",
            "The project names other units than the offer, so only the offer's type and efficiency are "
            "used. Take out machine.count or machine.units, or ask the maker again.",
        )
        bid = bid.model_copy(update={**dict.fromkeys(_OF_THE_SIZE), "count": None, "units": ()})
    if machine.speed and bid.speed and not math.isclose(machine.speed, bid.speed, rel_tol=0.02):
        book.warn(
            "offer-overruled",
            "The project's speed replaces the offer's {speed:speed}, for which the maker's other figures "
            "hold. Have the maker confirm them.",
            speed=bid.speed,
        )
    return bid.model_copy(update={"speed": machine.speed or bid.speed})


def _unit_keys(project: Project, offered: Study) -> dict[str, object]:
    """What the specification takes over: the type, the number of units, and a speed that any maker has."""
    machine, lots = project.machine, offered.all_lots
    if offered.units_differ:
        is_same = len(machine.units) == len(lots)
        new = (
            UnitInput.model_construct(flow=float(rounded(lot.machine.flow_m3s, 2)), count=lot.machine.alike)
            for lot in lots
        )
        pairs = zip(machine.units if is_same else new, lots, strict=True)
        units = tuple(with_keys(entry, {"type": lot.machine.type}) for entry, lot in pairs)
        return dict.fromkeys(() if is_same else OF_LIKE_UNITS) | {"machine.units": units}
    unit = lots[0].machine
    keys: dict[str, object] = {"machine.count": unit.count}
    if len(machine.types) <= 1:  # A list of types stays open to the bidders.
        keys["machine.type"] = unit.type
    frequency = project.operation.frequency
    usual = speeds.synchronous_speed(frequency, speeds.nearest_pole_pairs(unit.speed_rpm, frequency))
    is_usual = unit.drive is DriveType.DIRECT and math.isclose(unit.speed_rpm, usual, rel_tol=0.003)
    if is_usual and offered.project.machine.speed and not machine.speed and len(machine.types) <= 1:
        keys["machine.speed"] = usual
    return keys


def _setting_keys(offered: Study, usual: Study) -> dict[str, object]:
    """One waterway and one setting for both, where specgen proposes other ones for each machine."""
    keys = same_waterway(usual) if same_waterway(usual) != same_waterway(offered) else {}
    for index, (theirs, ours) in enumerate(zip(offered.all_lots, usual.all_lots, strict=True)):
        height, highest = theirs.cavitation.suction_head_m, theirs.cavitation.max_suction_head_m
        if highest is not None and ours.cavitation.proposed and height != ours.cavitation.suction_head_m:
            coarse = _SETTING_STEP_M * (math.ceil(highest / _SETTING_STEP_M - 1e-6) - 1)
            place = f"machine.units.{index}" if offered.units_differ else "machine"
            keys[f"{place}.suction_head"] = min(height, coarse)
    return keys


def _limit_keys(offered: Study, usual: Study) -> dict[str, object]:
    """Limits on the transients that both machines keep, where specgen proposes other ones for each."""
    keys: dict[str, object] = {}
    for name in ("allowed_rise", "allowed_drop", "allowed_overspeed"):
        theirs, ours = (
            max(getattr(lot.transients, name) or 0.0 for lot in one.all_lots) for one in (offered, usual)
        )
        # Where a trip is a runaway for both, the figure is the runaway's and limits nothing.
        is_open = name == "allowed_overspeed" and not any(
            lot.transients.speed_rise_limit for lot in (*offered.all_lots, *usual.all_lots)
        )
        if theirs != ours and ours and not is_open:
            coarse = min(round_up(theirs, _LIMIT_STEP), _most_allowed(name, usual))
            keys[f"transients.{name}"] = ours if ours > theirs else max(ours, coarse)
    return keys


def _most_allowed(name: str, study: Study) -> float:
    """What the pipes bear, beyond which no offer may loosen a limit."""
    bears = {"allowed_rise": carried_rise, "allowed_drop": borne_drop}.get(name)
    return min(bears(lot.transients.system) for lot in study.all_lots) if bears else math.inf
