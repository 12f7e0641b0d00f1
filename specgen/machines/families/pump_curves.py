"""How a pump behaves as a turbine at one speed, estimated or measured."""

from collections.abc import Callable
from dataclasses import dataclass

from specgen.core.maths import find_root
from specgen.core.messages import _, amount
from specgen.core.notebook import Notebook
from specgen.hydro import pumps, reversed_pump, similarity
from specgen.hydro.curves import Curve
from specgen.machines.duty import Duty
from specgen.project.models.pumps import Pump, TurbineCurve

_BEST_PUMP = 0.90  # PACER 4.1.2
_WORST_PUMP = 0.30  # keeps the correlation sane far outside its range
_TURBINE_NQ = _("Specific speed of one impeller eye as a turbine")


@dataclass(frozen=True)
class TurbineMode:
    """A pump's curves as a turbine, and its best points in both modes, all at `speed`."""

    speed: float
    stages: int
    entries: int
    best_head: float
    best_flow: float
    best_efficiency: float
    head_factor: float
    flow_factor: float
    measured: tuple[Curve, Curve] | None = None  # head and efficiency against flow

    @property
    def pump_head(self) -> float:
        """The head at the best point as a pump."""
        return self.best_head / self.head_factor

    @property
    def pump_flow(self) -> float:
        """The flow at the best point as a pump."""
        return self.best_flow / self.flow_factor

    @property
    def nq(self) -> float:
        """The specific speed of one impeller eye as a turbine."""
        return pumps.runner_nq(self.speed, self.best_flow, self.entries, self.best_head, self.stages)

    @property
    def pump_nq(self) -> float:
        """The specific speed of one impeller eye as a pump."""
        return pumps.runner_nq(self.speed, self.pump_flow, self.entries, self.pump_head, self.stages)

    def head(self, flow: float) -> float:
        """The head that drives this flow through the pump as a turbine."""
        if self.measured:
            return self.measured[0].extended(flow)
        return self.best_head * reversed_pump.relative_head(flow / self.best_flow, self.nq)

    def efficiency(self, flow: float) -> float:
        """The efficiency as a turbine at this flow."""
        if self.measured:
            return self.measured[1].at(flow)
        share = flow / self.best_flow
        power = reversed_pump.relative_power(share, self.nq)
        return self.best_efficiency * min(1.0, power / (share * reversed_pump.relative_head(share, self.nq)))

    def flow_on(self, site_head: Callable[[float], float]) -> float | None:
        """The flow at which the pump takes just the head that the site offers; None if it gives no power."""
        low, high = 0.5 * self.best_flow, 3 * self.best_flow
        if not self.head(low) < site_head(low) or self.head(high) < site_head(high):
            return None
        flow = find_root(lambda flow: self.head(flow) - site_head(flow), low, high)
        return flow if self.efficiency(flow) > 0.05 else None


def typical_efficiency(flow: float, nq: float, book: Notebook) -> float:
    """The best efficiency of a usual pump. `flow` is that of one entry, as a pump."""
    sheet = book.sheet("pump-efficiency")
    exponent = sheet(pumps.size_exponent, Q="Q_p", n_q="n_qp")(1 if flow <= 1 else 0.5, flow, nq)
    estimate = sheet(pumps.pump_efficiency, Q="Q_p", n_q="n_qp")(flow, exponent, nq)
    value = min(_BEST_PUMP, max(_WORST_PUMP, estimate))
    book.assume(
        "machine.pump.efficiency",
        _("Best efficiency as a pump"),
        amount(value, "efficiency"),
        _("Typical of the flow and specific speed, up to PACER's 90 %"),
    )
    book.limit("The typical pump efficiency lies 2 to 6 points above that of Chapallaz's two pumps.")
    return value


def conversion_factors(pump: Pump, efficiency: float, book: Notebook) -> tuple[float, float]:
    """The best head and the best flow as a turbine over those as a pump, given or estimated."""
    sheet = book.sheet("pump-factors")
    head = pump.head_factor or sheet(reversed_pump.head_factor)(efficiency)
    flow = pump.flow_factor or sheet(reversed_pump.flow_factor)(efficiency)
    if pump.head_factor is None or pump.flow_factor is None:
        book.limit(
            "The conversion factors come from a published correlation. Against Chapallaz's four readings "
            "from his charts, it is between 3 % low and 13 % high."
        )
    return head, flow


def from_catalogue(pump: Pump, speed: float, book: Notebook) -> TurbineMode:
    """The turbine mode of a given pump (Chapallaz's step 5)."""
    if pump.turbine_curve:
        return _from_measurement(pump, pump.turbine_curve, speed)
    assert pump.head and pump.flow and pump.speed
    stages, entries = pump.stages or 1, pump.entries or 1
    sheet = book.sheet("pump-speed")
    speeds = {"n_1": "n_cat", "n_2": "n"}
    head = sheet(
        similarity.head_at_speed,
        _("Best head as a pump, at the turbine's speed"),
        "H_p0" if pump.trim else "H_p",
        H_1="H_cat",
        **speeds,
    )(pump.head, pump.speed, speed)
    flow = sheet(
        similarity.flow_at_speed,
        _("Best flow as a pump, at the turbine's speed"),
        "Q_p0" if pump.trim else "Q_p",
        Q_1="Q_cat",
        **speeds,
    )(pump.flow, pump.speed, speed)
    if pump.trim:
        head = sheet(reversed_pump.trimmed_head)(pump.trim, head)
        flow = sheet(reversed_pump.trimmed_flow)(pump.trim, flow)
    nq = sheet(pumps.runner_nq, None, "n_qp", Q="Q_p", H="H_p")(speed, flow, entries, head, stages)
    efficiency = pump.efficiency or typical_efficiency(flow / entries, nq, book)
    head_factor, flow_factor = conversion_factors(pump, efficiency, book)
    sheet = book.sheet("pump-conversion")
    best_head = sheet(reversed_pump.turbine_head)(head_factor, head)
    best_flow = sheet(reversed_pump.turbine_flow)(flow_factor, flow)
    sheet(pumps.runner_nq, _TURBINE_NQ, "n_qt", Q="Q_t", H="H_t")(
        speed, best_flow, entries, best_head, stages
    )
    return TurbineMode(speed, stages, entries, best_head, best_flow, efficiency, head_factor, flow_factor)


def _from_measurement(pump: Pump, test: TurbineCurve, speed: float) -> TurbineMode:
    points = [
        (
            similarity.flow_at_speed(point.flow, test.speed, speed),
            similarity.head_at_speed(point.head, test.speed, speed),
            point.efficiency,
        )
        for point in test.points
    ]
    flow, head, efficiency = max(points, key=lambda point: point[2])
    if pump.head and pump.flow and pump.speed:
        factors = (
            head / similarity.head_at_speed(pump.head, pump.speed, speed),
            flow / similarity.flow_at_speed(pump.flow, pump.speed, speed),
        )
    else:
        factors = conversion_factors(pump, efficiency, Notebook())
    curves = Curve.through((q, h) for q, h, _eta in points), Curve.through((q, eta) for q, _h, eta in points)
    return TurbineMode(speed, pump.stages or 1, pump.entries or 1, head, flow, efficiency, *factors, curves)


def from_site(
    duty: Duty, best_head: float, best_flow: float, speed: float, stages: int, entries: int, book: Notebook
) -> TurbineMode:
    """The turbine mode of the pump that the site asks for (Chapallaz's steps 2 and 3)."""
    pump, given = duty.given_pump, duty.project.machine.efficiency
    sheet = book.sheet("pump-speed")
    step = sheet(pumps.runner_nq, _TURBINE_NQ, "n_qt", Q="Q_t", H="H_t")
    nq = sheet(reversed_pump.pump_nq)(step(speed, best_flow, entries, best_head, stages))
    efficiency = pump.efficiency or (given if isinstance(given, float) and not duty.typical else None)
    if efficiency is None:
        # The efficiency sets the pump's flow, and that flow the efficiency: a few rounds settle both.
        flow = best_flow / entries
        for _round in range(6):
            factor = pump.flow_factor or reversed_pump.flow_factor(typical_efficiency(flow, nq, Notebook()))
            flow = best_flow / entries / factor
        efficiency = typical_efficiency(flow, nq, book)
    head_factor, flow_factor = conversion_factors(pump, efficiency, book)
    sheet = book.sheet("pump-conversion")
    sheet(reversed_pump.pump_head)(best_head, head_factor)
    sheet(reversed_pump.pump_flow)(best_flow, flow_factor)
    return TurbineMode(speed, stages, entries, best_head, best_flow, efficiency, head_factor, flow_factor)
