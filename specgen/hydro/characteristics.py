"""Water hammer by the method of characteristics, with a turbine between two lines of pipes.

A line is cut into reaches of equal travel time, not pipe by pipe. Each reach takes the inertia and the
loss of whatever lies in it, so a short pipe beside a long one costs nothing and no wave speed is bent.
"""

import math
from dataclasses import dataclass

import numpy as np

from specgen.core.maths import Array
from specgen.hydro.curves import Curve
from specgen.hydro.grid import Grid
from specgen.hydro.relief import Valve
from specgen.hydro.surge import Tank


@dataclass(frozen=True)
class Conduit:
    """A line as running sums, from nil at a free surface to the machine, for the whole plant's flow."""

    travel: Array  # Σ L/a
    inertance: Array  # Σ L/(g·S)
    resistance: Array  # Σ loss/Q²
    tank: Tank | None = None  # the free surface, if it is not a reservoir

    @property
    def travel_time(self) -> float:
        """The time that a wave takes from one end of the line to the other."""
        return float(self.travel[-1])


NO_CONDUIT = Conduit(np.zeros(1), np.zeros(1), np.zeros(1))


@dataclass(frozen=True)
class Turbine:
    """The machine as a boundary: flow and torque are linear in the unit speed, from rated to runaway."""

    flow: float  # at full opening, under `head`
    head: float
    rated_head: float
    runaway_ratio: float = 1.8
    runaway_flow_ratio: float = 1.0
    starting_time: float = math.inf  # T_m
    # A maker's curves against the unit speed, in shares of the rated values. They replace the straight lines.
    flow_by_speed: Curve | None = None
    torque_by_speed: Curve | None = None

    def near(self, unit_speed: float) -> tuple[float, float, float]:
        """The maker's curves at a unit speed x.

        Returns a and c of the flow's tangent a + c·x, and the torque over that of the straight line.
        """
        flows, torques, runaway = self.flow_by_speed, self.torque_by_speed, self.runaway_ratio
        assert flows and torques
        x = min(max(unit_speed, flows.x[0]), runaway - 1e-6)
        flow = flows.at(x)
        c = min((flows.extended(x + 1e-7) - flow) / 1e-7, 0.9 * flow / x if x else 0.0)
        return flow - c * x, c, torques.at(x) * (runaway - 1) / (runaway - x)


@dataclass(frozen=True)
class Manoeuvre:
    """The opening and the drive against time: one value for the start and for each step."""

    step: float
    opening: Array
    sets_flow: bool = False  # `opening` is the share of the flow itself
    drive: Array | None = None  # mean share of the torque that speeds the unit up; None while it is held


@dataclass(frozen=True)
class Heads:
    """The heads along one line, from its reservoir, positive where they add to the machine's head."""

    inertance: Array  # of each node
    steady: Array  # at full flow
    history: Array  # by step and node; the last node is at the machine


@dataclass(frozen=True)
class Transient:
    time: Array
    flow: Array  # in the pipes, with that of a relief valve
    speed: Array  # over the rated one
    relief: Array  # the opening of that valve; empty without one
    above: Heads
    below: Heads


def simulate(
    above: Conduit, below: Conduit, turbine: Turbine, manoeuvre: Manoeuvre, valve: Valve | None = None
) -> Transient:
    """Follows the heads, the flow and the speed through a manoeuvre, from a steady start.

    `above` is the line from the headwater to the machine, and `below` the line from the tailwater.
    """
    step, steps = manoeuvre.step, len(manoeuvre.opening) - 1
    openings, held = manoeuvre.opening.tolist(), manoeuvre.drive is None
    drives = [] if manoeuvre.drive is None else manoeuvre.drive.tolist()
    flow, speed, rated, runaway = openings[0] * turbine.flow, 1.0, turbine.rated_head, turbine.runaway_ratio
    lines = [_Line(conduit, step, steps, flow) for conduit in (above, below)]
    moving = [line for line in lines if line.reaches or line.tank]
    lumped = sum(line.lumped for line in lines)
    gross = turbine.head + turbine.flow**2 * sum(line.resistance for line in lines)
    # Q = opening·gain·(a·root + c·speed), with root = √(H/H_rated). At a = 0 the head would not count.
    c = 0.0 if held else min(0.9, (turbine.runaway_flow_ratio - 1) / (runaway - 1))
    root = math.sqrt(turbine.head / rated)
    is_curved, a, pull = not held and turbine.flow_by_speed is not None, 1 - c, 1.0
    if is_curved:
        a, c, pull = turbine.near(1 / root)
    gain = turbine.flow / max(a * root + c, 0.1)
    quickness = step / ((runaway - 1) * turbine.starting_time * turbine.flow)
    flows, speeds = [flow], [speed]
    relief = _Relief(valve, valve.capacity * turbine.flow / root, lines[0], lumped, rated) if valve else None
    sets_flow, full, share = manoeuvre.sets_flow, turbine.flow, 0.0
    for index in range(1, steps + 1):
        head, impedance = gross, 0.0
        for line in moving:
            push, resists = line.advance()
            head += push
            impedance += resists
        opening = openings[index]
        if is_curved and root:
            a, c, pull = turbine.near(speed / root)
        if not held:
            through = (opening + openings[index - 1]) / 2 * (full if sets_flow else gain * root)
            # The speed covers this share of its way to runaway, so a light rotor needs no short step.
            share = -math.expm1(-quickness * pull * through * drives[index])
        if sets_flow:
            flow = opening * full
        else:
            slope = opening * gain * (a + c * share * runaway)
            offset = opening * gain * c * (1 - share) * speed
            if relief:
                flow = relief.advance(openings[index - 1], opening, (slope, offset, head, impedance))
            else:
                flow = _flow(slope, offset, head, impedance, lumped, rated)
        net = head - (impedance + lumped * flow) * flow
        root = math.sqrt(net / rated) if net > 0 else 0.0
        speed += share * (runaway * root - speed)
        for line in moving:
            line.close(index, flow)
        flows.append(flow)
        speeds.append(speed)
    passed = np.array(flows)
    return Transient(
        step * np.arange(steps + 1.0),
        passed,
        np.array(speeds),
        np.array(relief.openings if relief else ()),
        *(one.heads(passed, turbine.flow) for one in lines),
    )


def _flow(slope: float, offset: float, head: float, impedance: float, lumped: float, rated: float) -> float:
    """Solves Q = slope·s + offset with rated·s² = head − impedance·Q − lumped·Q²."""
    a, b = rated + lumped * slope**2, slope * (impedance + 2 * lumped * offset)
    spare = head - (impedance + lumped * offset) * offset
    if spare <= 0:
        return max(0.0, min(offset, head / (impedance + lumped * abs(offset) + 1e-300)))
    flow = offset + slope * 2 * spare / (b + math.sqrt(b * b + 4 * a * spare))
    return flow if flow > 0 else 0.0


class _Relief:
    """The state of a relief valve. It stands under the machine's head, so it adds to the slope of `_flow`."""

    def __init__(self, valve: Valve, slope: float, above: "_Line", lumped: float, rated: float) -> None:
        self.valve, self.slope, self.above, self.lumped, self.rated = valve, slope, above, lumped, rated
        self.openings = [0.0]

    def advance(self, before: float, now: float, terms: tuple[float, float, float, float]) -> float:
        """Moves the valve while the machine goes from one opening to the next. Returns the flow of both."""
        (slope, offset, head, impedance), above, last = terms, self.above, self.openings[-1]

        def flow(opening: float) -> float:
            own, rest = opening * self.slope, (head, impedance, self.lumped, self.rated)
            # The machine passes no flow backwards, however fast it turns.
            return max(_flow(slope + own, offset, *rest), _flow(own, 0.0, *rest) if offset < 0 else 0.0)

        if self.valve.set_rise is None:
            opening = self.valve.linked(last, before, now, above.step)
        else:
            opening = self.valve.by_pressure(
                last, above.step, lambda one: above.push - above.resists * flow(one)
            )
        self.openings.append(opening)
        return flow(opening)


class _Line:
    """The state of one line. A tailrace is one mirrored: its head and x change sign."""

    def __init__(self, conduit: Conduit, step: float, steps: int, flow: float) -> None:
        self.tank, self.step = conduit.tank, step
        # A line that a wave crosses within a step becomes one reach with the same inertia.
        self.reaches = count = max(1, round(conduit.travel_time / step)) if conduit.travel_time else 0
        places = np.linspace(0, conduit.travel_time, count + 1)
        self.inertance = np.interp(places, conduit.travel, conduit.inertance)
        lost = np.interp(places, conduit.travel, conduit.resistance)
        lost[0], lost[-1] = 0.0, conduit.resistance[-1] if count else 0.0
        self.lumped = 0.0 if count else float(conduit.resistance[-1])
        in_tunnel = self.tank.resistance if self.tank else 0.0
        self.resistance = in_tunnel + float(conduit.resistance[-1])
        self.lost = in_tunnel + lost
        self.level, self.tunnel_flow, self.inflow = -in_tunnel * flow**2, flow, 0.0
        self.grid = Grid(-self.lost * flow**2, flow, np.diff(self.inertance) / step, np.diff(lost))
        self.head, self.flow = self.grid.head, self.grid.flow
        self.history = np.tile(self.head, (steps + 1, 1))
        self.push = self.resists = 0.0
        self.tank_terms = (0.0, 0.0)

    def advance(self) -> tuple[float, float]:
        """Moves all nodes but the last, and returns C and Z of its equation: head = C − Z · flow."""
        if self.tank:
            self.grid.source[:] = self._tank_source(self.tank)
        self.push, self.resists = at_the_end = self.grid.advance()
        return at_the_end

    def close(self, index: int, flow: float) -> None:
        """Ends a step with the flow that the machine passes, and moves the tank."""
        self.flow[-1], self.head[-1] = flow, self.push - self.resists * flow
        self.history[index] = self.head
        if self.tank:
            momentum, drag = self.tank_terms
            self.tunnel_flow = (momentum - self.head.item(0)) / drag
            self.inflow = self.tunnel_flow - self.flow.item(0)
            self.level += self.step * self.inflow / self.tank.area

    def _tank_source(self, tank: Tank) -> tuple[float, float]:
        """The tank and its rigid tunnel, linearised about the last step."""
        choke, mass = tank.throttle * abs(self.inflow), tank.inertance / self.step
        still, stiffness = self.level - choke * self.inflow, self.step / tank.area + 2 * choke
        momentum, drag = mass * self.tunnel_flow, mass + tank.resistance * abs(self.tunnel_flow)
        self.tank_terms, both = (momentum, drag), drag + stiffness
        return (still * drag + stiffness * momentum) / both, stiffness * drag / both

    def heads(self, flows: Array, full: float) -> Heads:
        """The heads of the whole run. `flows` are those of each step, and `full` is the design flow."""
        if self.reaches:
            return Heads(self.inertance, -self.lost * full**2, self.history)
        source = self.history[:, 0]
        history = np.column_stack((source, source - self.lumped * flows**2))
        return Heads(np.zeros(2), -np.array([self.lost[0], self.resistance]) * full**2, history)
