"""Holds the simulated cases against their limits."""

from dataclasses import dataclass

import numpy as np

from specgen.core.messages import Message, _, amount
from specgen.core.notebook import Notebook
from specgen.study.transients.cases import Event
from specgen.study.transients.closing import PartLoadClosure
from specgen.study.transients.design import HEAVIEST_S, ChosenSettings
from specgen.study.transients.limits import runs_away, usual_speed_rise
from specgen.study.transients.room import SLOW_STROKE_S
from specgen.study.transients.search import round_time
from specgen.study.transients.system import System
from specgen.study.transients.trials import part_load_time
from specgen.study.waterway.profile import crest_above_headwater

EVENTS: dict[Event, Message] = {
    "start": _("Normal start"),
    "closure": _("Normal stop"),
    "load_rejection": _("Load rejection with closure"),
    "runaway": _("Load rejection without closure"),
}


def check_cases(system: System, choice: ChosenSettings, drop: float, book: Notebook) -> None:
    """Checks the highest rise, the deepest drop and the lowest pressure of the simulated cases."""
    cases, gross = choice.cases, system.gross_head
    highest = max(cases, key=lambda one: cases[one].rise / choice.limits.of(one))
    lowest, allowed = max(cases, key=lambda one: cases[one].drop), choice.limits.of(highest)
    # With a curve or a relief valve, stops from part load are simulated too, and may give more.
    title = _("Pressure rise") if system.given.closes_evenly else _("Pressure rise from full load")
    book.check(
        "water-hammer",
        _("{whole}: {part}", whole=title, part=EVENTS[highest]) if choice.limits.differ else title,
        passed=cases[highest].rise <= allowed + 1e-9,
        value=amount(cases[highest].rise * gross, "rough_head"),
        limit=_("at most {value:rough_head}", value=allowed * gross),
        failure=_(
            "{case}: the head rises {rise:rough_head} above the static level, and {allowed:rough_head} is "
            "allowed. {remedy}",
            case=EVENTS[highest],
            rise=cases[highest].rise * gross,
            allowed=allowed * gross,
            remedy=_remedy(system, choice, highest),
        ),
    )
    book.check(
        "pressure-drop",
        _("Pressure drop"),
        passed=cases[lowest].drop <= drop + 1e-9 or drop >= 1,
        value=amount(cases[lowest].drop * gross, "rough_head"),
        limit=_("at most {value:rough_head}", value=drop * gross),
        failure=_(
            "{case}: the head falls {drop:rough_head} below that at the design flow, and "
            "{allowed:rough_head} is allowed. Open and close more slowly, or allow a larger drop.",
            case=EVENTS[lowest],
            drop=cases[lowest].drop * gross,
            allowed=drop * gross,
        ),
    )
    _check_vapour(system, choice, book)
    given = system.given
    slowest = max(
        0.0 if given.whole_closing_time else choice.stopping_time,
        0.0 if given.opening_time else choice.opening_time,
    )
    if slowest > SLOW_STROKE_S:
        book.warn(
            "slow-stroke",
            "The limits need a stroke of {time:time}, which is very slow. A surge tank, a wider pipe, or a "
            "lower pipe or machine would shorten it.",
            time=slowest,
        )
    strokes = (choice.stopping_time, choice.limits.normal), (choice.closing_time, choice.limits.trip)
    needed = [(time, part_load_time(system, limit) or 0.0) for time, limit in strokes]
    cushioned = max((least for time, least in needed if time < least), default=0.0)
    if cases[highest].rise <= allowed and cushioned:
        book.warn(
            "part-load-closure",
            "The closing keeps the allowed rise from full load, but not from a small opening at the same "
            "pace. Have the end of the stroke cushioned, or close in {time:time}.",
            time=round_time(cushioned),
        )


def check_part_load(worst: PartLoadClosure, allowed: float, choice: ChosenSettings, book: Notebook) -> None:
    """Warns if a stop from part load exceeds the allowed rise, though a stop from full load keeps it."""
    if choice.cases["closure"].rise_m <= allowed < worst.rise_m:
        book.warn(
            "part-load-closure",
            "The closing keeps the allowed rise from full load, but from an opening of {opening:share} "
            "the head rises by {rise:rough_head}. Close more slowly below that opening.",
            opening=worst.opening,
            rise=worst.rise_m,
        )


def _remedy(system: System, choice: ChosenSettings, event: Event) -> Message:
    if choice.limits.differ and event in ("start", "closure") and system.given.closes_evenly:
        return _("Give a longer transients.stopping_time or opening_time, or allow a larger rise.")
    needed, shortest = choice.needs.get("pressure", 0.0), choice.shortest_closing_time
    if needed > choice.starting_time:
        return _(
            "The flow falls as the unit speeds up: raise the inertia to {inertia:inertia}, and close slowly.",
            inertia=needed * system.inertia_per_second,
        )
    by_closing = choice.cases["runaway"].rise <= min(choice.limits.trip, choice.limits.runaway)
    if system.relief and (by_closing or system.relief.set_rise):
        return _(
            "Give the relief valve more flow, a quicker opening or a slower closing, or close more slowly."
        )
    if system.relief:
        return _("A linked valve stays shut in a runaway: let the pressure open it, or allow a larger rise.")
    if shortest and shortest > choice.closing_time and by_closing:
        time = np.ceil(10 * shortest) / 10
        if system.given.closing_curve:
            return _(
                "Stretch the closing curve to {time:time} or more, or flatten its steepest part.", time=time
            )
        return _("Close in {time:time} or more, or allow a larger rise.", time=time)
    return _(
        "Slower closing alone does not help: allow a larger rise, or add a relief valve or a wider pipe."
    )


@dataclass(frozen=True)
class _LowPoint:
    head: float  # of pressure, in the worst case
    steady_head: float
    chainage: float
    event: Event
    known: bool  # whether its level is
    below: bool  # the machine


def _low_points(system: System, choice: ChosenSettings) -> list[_LowPoint]:
    """The lowest pressure of each case and side, at known levels and at assumed ones; lowest first."""
    found = []
    for event, case in choice.cases.items():
        for envelope, points in ((case.above, system.points_above), (case.below, system.points_below)):
            for known in sorted(set(points.known.tolist())):
                heads = np.where(points.known == known, envelope.lowest - points.level, np.inf)
                at = int(heads.argmin())
                steady, chainage = float(envelope.steady[at] - points.level[at]), float(points.chainage[at])
                found.append(
                    _LowPoint(float(heads[at]), steady, chainage, event, known, envelope is case.below)
                )
    return sorted(found, key=lambda one: one.head)


def _check_vapour(system: System, choice: ChosenSettings, book: Notebook) -> None:
    site, given = system.plant.site, system.given
    vapour, lows = site.vapour_gauge_head_m, _low_points(system, choice)
    worst = next((one for one in lows if one.known and one.head <= vapour), lows[0])
    # A level that was only assumed fails the check too, unless the times were specgen's own.
    certain = worst.known or bool((given.whole_closing_time or given.opening_time) and not system.tank)
    is_siphon, is_steady = crest_above_headwater(system.plant) is not None, worst.steady_head <= vapour
    if worst.below:
        remedy = _(
            "Set the machine deeper, widen the tailrace or give it a surge tank, or close more slowly."
        )
    elif is_siphon or is_steady:
        remedy = _("Lay the pipe lower there.")
    else:
        remedy = _("Move more slowly, add inertia, or lay the pipe lower and give its levels.")
    book.check(
        "column-separation",
        _("Lowest pressure head in the pipes"),
        passed=worst.head > vapour,
        value=amount(worst.head, "rough_head") if worst.head > vapour else _("vapour"),
        limit=_("above {value:rough_head}", value=vapour),
        failure=_(
            "{case}: the pressure falls to that of vapour, worst at {chainage:length} from the intake. The "
            "water column parts, and may close again with a blow above any figure of this note. {remedy}",
            case=_("Steady flow") if is_steady else EVENTS[worst.event],
            chainage=round(worst.chainage),
            remedy=remedy,
        ),
        severity="error" if certain else "warning",
    )
    under = next((one for one in lows if one.known and not one.below and one.head < 0), None)
    if under and worst.head > vapour and not is_siphon:
        book.warn(
            "under-pressure",
            "The pressure falls {head:rough_head} below the atmosphere at {chainage:length} from the "
            "intake. {remedy}",
            head=-under.head,
            chainage=round(under.chainage),
            # An air valve would draw air all the time where the steady pressure is below the atmosphere.
            remedy=_("Lay the pipe lower there.")
            if under.steady_head < 0
            else _("Check the pipe against buckling, or fit an air valve there."),
        )


def check_speed(
    system: System,
    choice: ChosenSettings,
    allowed: float | None,
    runaway_rise: float,
    own: float,
    book: Notebook,
) -> None:
    """Checks the speed rise of a trip, and warns of a flywheel or of a trip that is a runaway.

    `allowed` and `runaway_rise` are shares of the rated speed. `own` is the inertia without a flywheel.
    """
    project, machine, trip = system.plant.project, system.machine, choice.cases["load_rejection"]
    needed = choice.needed_time * system.inertia_per_second
    if allowed is None:
        reason = _("A trip from full load is a runaway")
        if system.plant.hand_set:
            reason = _("The ballast takes the load; if it fails, the unit may run away")
        book.assume("transients.allowed_overspeed", _("Allowed speed rise"), _("No limit"), reason)
    elif project.transients.allowed_overspeed is None:
        reason = _("The calculated rise and a tenth, rounded")
        if allowed == usual_speed_rise(system):
            reason = _("Usual for a unit of 1 MW or more")
        book.assume("transients.allowed_overspeed", _("Allowed speed rise"), amount(allowed, "share"), reason)
    else:
        if allowed >= runaway_rise:
            book.warn(
                "loose-limit",
                "The allowed speed rise of {allowed:percent} limits nothing, since a runaway raises the "
                "speed by about {runaway:share}. Lower transients.allowed_overspeed, or take it out.",
                allowed=allowed,
                runaway=runaway_rise,
            )
        book.check(
            "overspeed",
            _("Speed rise on load rejection"),
            passed=trip.overspeed <= allowed + 1e-9,
            value=amount(trip.overspeed, "share"),
            limit=_("at most {value:percent}", value=allowed),
            failure=_(
                "On load rejection the speed rises by {reached:share}, and {allowed:percent} is allowed. Add "
                "a flywheel of {flywheel:inertia}, or close faster.",
                reached=trip.overspeed,
                allowed=allowed,
                flywheel=needed - own,
            ),
        )
    if project.machine.inertia is None and choice.needs:
        book.find(
            "flywheel",
            "warning" if choice.starting_time > HEAVIEST_S else "note",
            _(
                "The limits need an inertia of {needed:inertia}, and such a unit has about {own:inertia}. "
                "The specification asks for it, which means a flywheel or a heavier generator.",
                needed=needed,
                own=own,
            ),
        )
        if choice.starting_time > HEAVIEST_S:
            book.warn(
                "heavy-flywheel",
                "A starting time of {time:rough_time} is more than a flywheel can sensibly give. Allow a "
                "larger rise in speed or pressure, or plan a relief valve or a surge tank.",
                time=choice.starting_time,
            )
    # A ballast takes over the load that is lost, so such a trip is no event of normal service.
    is_runaway = runs_away(system, trip, runaway_rise) and not system.plant.hand_set
    if is_runaway and not (system.has_pipes or project.transients.whole_closing_time):
        book.note(
            "trip-runaway",
            "If the flow is shut off in {time:time}, as assumed, every trip from full load is a runaway, to "
            "{speed:rough_speed}. A flywheel would avoid it. To size one, give transients.allowed_overspeed.",
            speed=trip.max_speed_rpm,
            time=choice.closing_time,
        )
    elif is_runaway:
        book.warn(
            "trip-runaway",
            "Every trip from full load is a runaway: the unit reaches {speed:rough_speed} before its flow is "
            "shut off in {time:time}. Bearings, seals and generator must stand that often. A flywheel "
            "or a wider pipe would avoid it. To size a flywheel, give transients.allowed_overspeed.",
            speed=trip.max_speed_rpm,
            time=choice.closing_time,
        )
    fastest = max(choice.cases["runaway"].max_speed_rpm, trip.max_speed_rpm)
    if machine.runaway_speed_rpm and fastest > 1.02 * machine.runaway_speed_rpm:
        book.note(
            "runaway-overshoot",
            "The pressure rise drives the unit to about {fastest:rough_speed} for a moment, beyond its "
            "steady runaway speed of {steady:rough_speed}.",
            fastest=fastest,
            steady=machine.runaway_speed_rpm,
        )
