"""Says what the transients rest on: the limits and times that were chosen, and what is left out."""

from specgen.core.messages import _, amount
from specgen.core.notebook import Notebook
from specgen.hydro import pipes
from specgen.hydro.pipes import USUAL_RISE
from specgen.project.models.waterway.elements import SurgeTankInput
from specgen.study.transients.cases import Case
from specgen.study.transients.limits import USUAL_DROP, borne_drop, usual_drop
from specgen.study.transients.system import System
from specgen.study.waterway.names import MATERIALS

_WORKED_PIPES = 4


def note_limits(
    system: System, rise: float, drop: float, cases: tuple[Case, ...], raised: bool, book: Notebook
) -> None:
    """Records where the limits on pressure come from, and warns of a given drop that the pipe cannot bear."""
    given = system.given
    if system.plant.allowed_rise is None:
        reason = _("The upper end of PACER's 10 to 25 %")
        if rise != USUAL_RISE:
            reason = _("What the pipe carries") if rise < USUAL_RISE else _("What this waterway needs")
        if rise == given.highest_rise:
            reason = _("The highest limit that is given")
        book.assume("transients.allowed_rise", _("Allowed pressure rise"), amount(rise, "share"), reason)
        if raised:
            book.warn(
                "high-pressure-rise",
                "The flow falls so fast when the unit runs away that the usual pressure rise cannot be "
                "kept. The design pressure allows for {rise:share} of the gross head; a relief valve or "
                "a large flywheel would lower it.",
                rise=rise,
            )
    if given.allowed_drop is None:
        reason = _("Default") if drop == USUAL_DROP else _("What this waterway needs")
        if drop < USUAL_DROP:
            reason = _("What the pipe bears where its pressure is low")
        value = amount(drop, "share" if drop > 0.1 else "percent")
        book.assume("transients.allowed_drop", _("Allowed pressure drop"), value, reason)
    elif drop > (borne := max(borne_drop(system), usual_drop(system, cases))):
        book.warn(
            "loose-limit",
            "The allowed drop of {allowed:rough_head} may draw the pipe below the atmosphere, since it bears "
            "about {borne:rough_head}. Lower transients.allowed_drop, or take it out.",
            allowed=drop * system.gross_head,
            borne=borne * system.gross_head,
        )


def note_times(
    system: System, closing: float | None, stopping: float | None, opening: float | None, book: Notebook
) -> None:
    """Lists the closing and the opening time among the assumptions, unless the project gives them."""
    given = system.given
    reason = _("Proposed, to keep the limits") if system.plant.duty.generates else _("By Michaud, rounded up")
    times = (
        ("closing_time", _("Closing time"), None if given.closing_curve else closing),
        ("stopping_time", _("Time of a normal stop"), stopping),
        ("opening_time", _("Opening time"), opening),
    )
    for key, title, time in times:
        if time and getattr(given, key) is None:
            book.assume(f"transients.{key}", title, amount(time, "time"), reason)
    if given.stopping_time and closing and closing > given.stopping_time:
        book.warn(
            "stopping-time",
            "A normal stop is taken to last {closing:time}, since it cannot be quicker than the closing on a "
            "trip. For a quicker stop, also give transients.closing_time.",
            closing=closing,
        )


def note_scope(system: System, under_pressure: bool, book: Notebook) -> None:
    """Records what the simulation rests on, and what it leaves to the Supplier."""
    duty, machine = system.plant.duty, system.machine
    if duty.generates:
        book.uses("manoeuvres", *(["deflector"] if machine.any_deflector else []))
        if not system.given.closing_curve:
            book.uses("even-closing")
        if system.turbine.flow_by_speed:
            book.limit("In the transients, the maker's curves at full opening are scaled with the opening.")
        else:
            book.limit(
                "In the transients, torque and flow change linearly with the speed from their rated values "
                "to runaway. The Supplier has to repeat the calculation with the machine's own curves."
            )
        book.limit("The speed is followed to its peak only: nothing brakes the unit once it is shut.")
    if len(machine.types) > 1:
        book.limit("The transients are those of the chosen type; another type needs other times and inertia.")
    if len(system.plant.lots) > 1 and system.has_pipes:
        book.limit("Each size of unit is simulated as if the whole flow of the plant behaved like its own.")
    if duty.kind.pumps:
        book.warn(
            "pump-trip",
            "A loss of power while pumping is not simulated, since it needs the maker's curves in four "
            "quadrants. It may set the design pressure, and the specification asks the Supplier for it.",
        )
    if under_pressure and not system.points_above.stretches:
        book.limit("The project gives no pipe to the machine, so the water hammer in it is not simulated.")
    if any(isinstance(part.element, SurgeTankInput) for part in system.plant.waterway.below):
        book.warn(
            "tailrace-tank",
            "The surge tank in the tailrace counts as a fixed water level: its swing is not simulated.",
        )
    placed = system.points_above.stretches + system.points_below.stretches
    if placed and duty.generates:
        book.limit(
            "The water hammer is calculated with steady friction, no air in the water, and all units "
            "acting together. A valve that throttles only at the end of its travel closes in a shorter "
            "time than its stroke."
        )
    if not all(stretch.surveyed for stretch in placed):
        book.limit(
            "A pipe without levels is taken to fall evenly. A high point would see a lower pressure: "
            "give each pipe's end_level."
        )
    by_wall = [one for one in placed if one.pipe.wave_speed is None and one.wall]
    for stretch in sorted(by_wall, key=lambda one: -one.pipe.length)[:_WORKED_PIPES]:
        stretch.wave_speed(book.sheet("wave-speed"))
        if stretch.pipe.thickness is None:
            wall = amount(stretch.wall or 0.0, "size")
            reason = _("For the wave speed: what the pressure and handling need")
            book.assume(f"{stretch.part.key}.thickness", _("Wall thickness"), wall, reason)
        if stretch.pipe.material is None and stretch.pipe.modulus is None:
            book.assume(
                f"{stretch.part.key}.material", _("Material"), MATERIALS[stretch.part.material], _("Default")
            )
    if unwalled := next((one for one in placed if one.pipe.wave_speed is None and not one.wall), None):
        speed = amount(pipes.WAVE_SPEED_WITHOUT_WALL, "velocity")
        book.assume(
            f"{unwalled.part.key}.wave_speed", _("Wave speed"), speed, _("Usual in rock and concrete")
        )
