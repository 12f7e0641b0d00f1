"""Takes the readings of a test; returns its runs, converted to the specified head."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from specgen.core.errors import InputError
from specgen.core.messages import _
from specgen.core.notebook import Notebook, Sheet
from specgen.core.plain import UNLISTED
from specgen.hydro import guarantees, power, similarity
from specgen.machines.registry import KINDS
from specgen.project.models.acceptance import FlowMethod
from specgen.project.models.fields import KeyFault
from specgen.tender.acceptance.columns import Reading, Readings
from specgen.tender.acceptance.head import Gauges
from specgen.tender.contract.agreement import OfUnits, Supply
from specgen.tender.terms.terms import Service, ServiceName, Terms

_FARTHEST_HEAD = 2.0  # times the specified one: beyond it, a unit or a datum is wrong
_LEAST_EFFICIENCY = 0.05


@dataclass(frozen=True)
class Run(OfUnits):
    """One test run, with flow and power converted to `head_m`. Class A or B may lack the flow."""

    line: int
    units: tuple[int, ...]  # for which the tested one stands
    service: ServiceName
    measured_flow_m3s: float | None
    measured_head_m: float
    measured_power_kw: float
    head_m: float
    flow_m3s: float | None
    share: float | None  # of the design flow
    power_kw: float
    efficiency: float | None
    speed_deviation: float  # of n/√H
    by_similitude: bool  # else only the power was converted
    flagged: bool
    noted: Mapping[str, float] = field(metadata=UNLISTED)  # the efficiencies of parts, by the key of a bid
    above_normal_m: float = field(default=0.0, metadata=UNLISTED)  # the level to which it is converted

    def under(self, head: float) -> "Run":
        """The same generating run, converted to another head."""
        ratio = head / self.head_m
        more = math.sqrt(ratio) if self.by_similitude else 1.0
        return replace(
            self,
            head_m=head,
            flow_m3s=self.flow_m3s and self.flow_m3s * more,
            share=self.share and self.share * more,
            power_kw=self.power_kw * more * ratio,
        )


def convert(supply: Supply, readings: Readings, book: Notebook) -> list[Run]:
    """Returns the runs of one lot, converted to the specified head. Raises `InputError`.

    The working of the test's first run goes into `book`, for the report to print as its example.
    """
    runs, faults, rows = list[Run](), [], [reading for reading in readings.rows if reading.is_run]
    for reading in rows:
        sheet = Sheet([]) if book.steps.get("conversion") else book.sheet("conversion")
        try:
            runs.append(_run(supply, reading, book, sheet))
        except KeyFault as error:
            faults.append((reading.line, error.key, str(error)))
    if len(faults) == len(rows) > 1 and len({fault[1:] for fault in faults}) == 1:
        faults = [(readings.title_line, *faults[0][1:])]  # The column is at fault, not each row.
    if faults:
        raise InputError(readings.fault(*fault) for fault in faults)
    return runs


def _run(supply: Supply, reading: Reading, book: Notebook, sheet: Sheet) -> Run:
    terms, site, values = supply.lot, supply.site, reading.values
    service = _service(terms, reading)
    pumps = service.service == "pump"
    by_heat = "efficiency" in values and terms.measuring.method is FlowMethod.THERMODYNAMIC
    flow = None if by_heat else _positive(values, "flow", pumps)
    if by_heat and "flow" in values:
        book.note(
            "thermodynamic", "The flow follows from the measured efficiency, and not from its own column."
        )
    if flow is None and terms.measuring.is_absolute and not by_heat:
        raise KeyFault("flow", "is missing; a test of class C needs it in every run")
    output = _power(terms, values, pumps)

    def head_at(flow: float, sheet: Sheet) -> float:
        return Gauges(supply, values, flow, book, sheet).head()

    # Without a measured flow, the velocity heads take the flow that the power implies.
    assumed = values["efficiency"] if by_heat else terms.efficiency
    implied = service.flow_m3s
    for _round in range(0 if flow else 4):
        head = _credible_head(head_at(implied, Sheet([])), service)
        hydraulic = output * assumed if pumps else output / max(assumed, _LEAST_EFFICIENCY)
        implied = 1000 * hydraulic / (site.density_kgm3 * site.gravity_mps2 * head)
    head = _credible_head(head_at(flow or implied, sheet), service)
    flow = implied if by_heat else flow
    efficiency = None
    if flow:
        hydraulic = sheet(power.hydraulic_power)(site.density_kgm3, site.gravity_mps2, flow, head)
        step = sheet(guarantees.pump_efficiency if pumps else guarantees.turbine_efficiency)
        efficiency = step(output, hydraulic)
        if not _LEAST_EFFICIENCY < efficiency < 1:
            raise KeyFault(
                "", f"gives an efficiency of {100 * efficiency:.1f} %; check the values and their units"
            )
    # A run belongs to the nearest level that has guarantee points. Output needs the normal one.
    normal = supply.specified_head((flow or implied) / service.flow_m3s)
    levels = service.levels if terms.measuring.is_absolute else (0.0,)
    level = min(levels, key=lambda one: abs(math.log(head / (normal + one))))
    by_similitude, title = KINDS[supply.type].obeys_similitude, _("Power at the specified head")
    if by_similitude:
        rated = supply.speed_rpm
        speed, target = _positive(values, "speed", pumps) or rated, service.head_m + level
        for _round in range(0 if pumps else 8):  # The specified head may depend on the converted flow.
            share = similarity.flow_at_head(flow or implied, head, target) / service.flow_m3s
            target = supply.specified_head(share) + level
        deviation = guarantees.speed_deviation(speed, head, rated, target)
        if pumps:  # Similitude only brings it to the rated speed; its curve then takes it to the head.
            target, sheet = head * (rated / speed) ** 2, Sheet([])
        names = {"H_1": "H", "H_2": "H_sp"}
        flow_step = sheet(similarity.flow_at_head, _("Flow at the specified head"), "Q_sp", Q_1="Q", **names)
        converted = flow and flow_step(flow, head, target)
        at_target = sheet(similarity.power_at_head, title, "P_sp", P_1="P", **names)(output, head, target)
    else:  # The head does not drive the flow of a screw, whose speed may vary: only the power is converted.
        target = normal + level
        converted, deviation = flow, guarantees.speed_deviation(1, head, 1, target)
        at_target = sheet(power.power_at_same_flow, title, "P_sp", H_max="H_sp")(output, target, head)
    return Run(
        line=reading.line,
        units=supply.lot.numbers,
        service=service.service,
        measured_flow_m3s=flow,
        measured_head_m=head,
        measured_power_kw=output,
        head_m=target,
        flow_m3s=converted,
        share=converted and converted / service.flow_m3s,
        power_kw=at_target,
        efficiency=efficiency,
        speed_deviation=deviation,
        by_similitude=by_similitude,
        flagged=abs(deviation) > supply.tender.acceptance.speed_tolerance + 1e-12,
        noted=_noted(values) if supply.tender.efficiency.binds_parts else {},
        above_normal_m=level,
    )


def _service(terms: Terms, reading: Reading) -> Service:
    """The service of a run. A reversible unit pumps if the run says so, or a flow or power is negative."""
    word = reading.words.get("service", "")
    if terms.pumping is None:
        return terms
    if word and not word.startswith(("pump", "pomp", "turb", "gen")):
        raise KeyFault("service", f"'{word}' is not known; write turbine or pump")
    negative = any(reading.values.get(name, 0) < 0 for name in ("flow", "power", "electrical power"))
    return terms.pumping if word.startswith("p") or (negative and not word) else terms


def _positive(values: Mapping[str, float], name: str, either_sign: bool = False) -> float | None:
    if name not in values:
        return None
    if values[name] == 0 or (values[name] < 0 and not either_sign):
        raise KeyFault(name, "is not above 0; leave out runs without load")
    return abs(values[name])


def _power(terms: Terms, values: Mapping[str, float], pumps: bool) -> float:
    """A run's power where the guarantees take it: at the terminals, or at the coupling."""
    at_terminals = terms.boundary == "terminals"
    own, other = ("electrical power", "shaft power") if at_terminals else ("shaft power", "electrical power")
    powers = {name: _positive(values, name, pumps) for name in (own, "power", other)}
    if powers["shaft power"] is None and "torque" in values and "speed" in values:
        powers["shaft power"] = abs(values["torque"] * power.angular_speed(values["speed"])) / 1000
    if found := powers[own] or powers["power"]:
        return found
    measured, electrical = powers[other], _positive(values, "generator efficiency")
    if measured is None:
        raise KeyFault(own, "is missing; add it")
    if electrical is None or electrical > 1:
        raise KeyFault(own, f"is missing; add it, or the generator efficiency in % beside the {other}")
    return measured * electrical if at_terminals != pumps else measured / electrical


def _noted(values: Mapping[str, float]) -> dict[str, float]:
    """The efficiencies that the makers have measured in their works, and that are noted beside a run."""
    noted = {}
    for column in ("drive efficiency", "generator efficiency"):
        if value := values.get(column):
            if not _LEAST_EFFICIENCY < value <= 1:
                raise KeyFault(column, f"reads as {100 * value:g} %; write it as in 96 %")
            noted[column.replace(" ", "_")] = value
    return noted


def _credible_head(head: float, service: Service) -> float:
    if not any(1 / _FARTHEST_HEAD < head / (service.head_m + one) < _FARTHEST_HEAD for one in service.levels):
        raise KeyFault(
            "net head",
            f"{head:.4g} m is too far from the specified {service.head_m:.4g} m to convert; check the "
            "units, and that all levels have one datum",
        )
    return head
