"""Takes the system; returns it with its relief valve, and what happens if that valve fails."""

from dataclasses import dataclass, replace

from specgen.core.messages import _, amount
from specgen.core.notebook import Notebook
from specgen.hydro.relief import Valve
from specgen.project.models.transients import ReliefType
from specgen.study.transients.cases import run
from specgen.study.transients.design import ChosenSettings
from specgen.study.transients.system import System
from specgen.study.transients.trials import even_closing_time

_SET_SHARE = 0.5  # ours: of the allowed rise; the rest is left for the time that the valve takes to open


@dataclass(frozen=True)
class Relief:
    """The valve of one unit."""

    type: ReliefType
    flow_m3s: float  # fully open, under the head of the design point
    closing_time_s: float
    opening_time_s: float | None  # this and the set rise are those of a valve that the pressure opens
    set_rise_m: float | None
    unrelieved_closing_time_s: float  # of an even closing that keeps the limits without the valve
    failure_rise_m: float  # if it stays shut, and the unit closes as fast as ever
    failure_parts_column: bool
    needs_safeguard: bool  # that failure passes the allowed rise, or parts the column


def _type_of(system: System) -> ReliefType:
    given = system.given.relief_valve
    assert given is not None
    return given.type or (ReliefType.LINKED if system.plant.duty.kind.stops_own_flow else ReliefType.PRESSURE)


def with_relief(system: System, allowed_rise: float, first_time: float) -> System:
    """The system with the project's relief valve, if it has one. Settings left open are proposed."""
    project = system.plant.project
    if (given := project.transients.relief_valve) is None:
        return system
    if not (system.plant.duty.generates and system.points_above.stretches):
        raise project.refusal(
            "transients.relief_valve",
            "is simulated at a turbine that a pipe leads to; give that pipe under waterway, or take this out",
        )
    valve = Valve(given.flow, given.closing_time or even_closing_time(system, allowed_rise, first_time))
    if _type_of(system) is ReliefType.PRESSURE:
        lowest = min(rise or allowed_rise for _case, rise in project.transients.rises)
        share = given.set_rise or _SET_SHARE * lowest
        if share >= lowest:
            raise project.refusal(
                "transients.relief_valve.set_rise",
                f"is not below the allowed rise of {100 * lowest:g} %; write less",
            )
        valve = replace(valve, set_rise=share * system.gross_head, opening_time=given.opening_time)
    elif keys := sorted(given.model_fields_set & {"set_rise", "opening_time"}):
        raise project.refusal(
            f"transients.relief_valve.{keys[0]}",
            "is for a valve that the pressure opens; write type: pressure, or take this key out",
        )
    return replace(system, relief=valve)


def study_relief(system: System, choice: ChosenSettings, first_time: float, book: Notebook) -> Relief | None:
    """Describes the relief valve, and simulates the cases in which it stays shut; None without one."""
    valve, bare = system.relief, replace(system, relief=None)
    if valve is None:
        return None
    failures = [
        run(bare, event, choice.closing_time, choice.starting_time)
        for event in ("closure", "load_rejection", "runaway")
    ]
    rise, parts = max(one.rise_m for one in failures), any(one.column_separates for one in failures)
    allowed = choice.allowed_rise * system.gross_head
    result = Relief(
        type=_type_of(system),
        flow_m3s=valve.capacity * system.plant.duty.flow,
        closing_time_s=valve.closing_time,
        opening_time_s=valve.opening_time or None,
        set_rise_m=valve.set_rise,
        unrelieved_closing_time_s=even_closing_time(
            bare, choice.allowed_rise, first_time, choice.starting_time
        ),
        failure_rise_m=rise,
        failure_parts_column=parts,
        needs_safeguard=parts or rise > allowed,
    )
    _note(system, result, allowed, book)
    return result


def _note(system: System, result: Relief, allowed: float, book: Notebook) -> None:
    given, key = system.given.relief_valve, "transients.relief_valve"
    assert given is not None
    if given.type is None:
        name = _("Opened by the pressure") if result.set_rise_m else _("Linked to the closing")
        book.assume(f"{key}.type", _("Type of the relief valve"), name, _("Usual for this machine"))
    if given.closing_time is None:
        time, reason = amount(result.closing_time_s, "time"), _("Proposed, to keep the limits")
        book.assume(f"{key}.closing_time", _("Closing time of the relief valve"), time, reason)
    if result.set_rise_m:
        book.uses("relief-by-pressure")
        if given.set_rise is None:
            rise, reason = amount(result.set_rise_m, "head"), _("Half of the allowed rise")
            book.assume(f"{key}.set_rise", _("Rise at which the relief valve opens"), rise, reason)
    book.limit(
        "The relief valve is an orifice that moves evenly and without delay. The swing of a surge tank and "
        "a load step are calculated without it."
    )
    if result.needs_safeguard:
        book.warn(
            "relief-failure",
            "If the relief valve stays shut, the head rises by {rise:rough_head} or more, and the pipe is "
            "designed for a rise of {allowed:rough_head}. The specification asks for a safeguard; decide "
            "whether the pipe has to carry that case too.",
            rise=result.failure_rise_m,
            allowed=allowed,
        )
