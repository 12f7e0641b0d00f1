"""Takes the scope; returns the rows of the technical schedule, for the specification and the bid form."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from specgen.core.messages import Message, Text, _, listed
from specgen.machines.registry import KINDS
from specgen.project.models.commerce import Period, period
from specgen.project.models.machine import MachineType, Ternary
from specgen.tender.terms.guarantee_points import GuaranteePoint
from specgen.tender.terms.scope import Scope

OF_THE_PLANT = ("count", "delivery", "commissioning")  # what a bid gives once, even if its units differ
_TONNES_FROM_KG = 10_000.0


@dataclass(frozen=True)
class Item:
    key: str  # of a bid
    title: Text
    kind: str | None  # of quantity; None for words
    required: Text = ""
    guaranteed: bool = False  # else informative

    @property
    def is_of_the_plant(self) -> bool:
        return self.key in OF_THE_PLANT


def shown(value: float, kind: str) -> Message:
    return Message(f"{{value:{kind}}}", (("value", value),))


def at_most(value: float | None, kind: str) -> Text:
    return "" if value is None else _("at most {limit}", limit=shown(value, kind))


def flow_range(scope: Scope, offered: MachineType) -> tuple[float, float] | None:
    """The flows allowed to a machine not built for the site; None if it must just reach the design flow."""
    if not KINDS[offered].has_catalogue_flow and scope.renews("runner"):
        return None
    design, flow = scope.study.project.design, scope.study.machine.flow_m3s
    tolerance = scope.equipment.pump_flow_tolerance
    capped = design.net_head or design.power  # More flow would break the imposed head or the cap.
    return flow * (1 - tolerance), flow if capped else flow * (1 + tolerance)


def applies_to(key: str, offered: MachineType) -> bool:
    """Whether a machine has this item. A schedule for several types has the items of them all."""
    if key == "max_suction_head":
        return KINDS[offered].is_reaction
    return not (KINDS[offered].has_trough and key in ("speed_rise", "pitting_depth", "pitting_volume"))


def technical_schedule(scope: Scope, points: Sequence[GuaranteePoint]) -> tuple[Item, ...]:
    service = _turbine(scope, points) if scope.generates else _storage_pump(scope)
    return (
        *_machine(scope),
        *service,
        *_pumping(scope),
        *_safety(scope),
        *_wear(scope),
        *_particulars(scope),
        *_supply(scope),
    )


def _machine(scope: Scope) -> Iterator[Item]:
    given = scope.study.project.machine
    speed = None if given.generator.shared else given.speed  # The second turbine is given that of the first.
    yield Item("turbine", _("Type of machine"), None, listed(scope.type_names, either=True), True)
    yield Item("model", _("Make and model"), None)
    yield Item("count", _("Number of units"), "count", shown(scope.study.machine.count, "count"))
    preferred: Text = _("{speed:speed} preferred", speed=speed) if speed else ""
    if scope.speed_is_fixed:
        preferred = shown(scope.study.machine.speed_rpm, "speed")
    yield Item("speed", _("Rated speed"), "speed", preferred, True)
    title = _("Diameter of the runner") if scope.generates else _("Diameter of the impeller")
    yield Item("runner_diameter", title, "diameter")
    if scope.having("has_trough"):
        yield Item("screw_data", _("Length, inclination, flights and range of speed of a screw"), None)
    if scope.study.project.machine.ternary is Ternary.ADMIT:
        yield Item("ternary_set", _("Only for a ternary set: its turbine and its pump"), None)
    if scope.having("has_jets"):
        yield Item("jets", _("Number of jets"), "count")


def _turbine(scope: Scope, points: Sequence[GuaranteePoint]) -> Iterator[Item]:
    machine = scope.study.machine
    required = _("at least {limit}", limit=shown(machine.flow_m3s, "flow"))
    ranges = [flow_range(scope, offered) for offered in machine.types]
    if all(ranges) and ranges[0]:
        required = _("{low:flow} to {high:flow}", low=ranges[0][0], high=ranges[0][1])
    most = at_most(scope.study.existing.max_shaft_power_kw if scope.study.existing else None, "power")
    if scope.regulated:
        yield Item("max_flow", _("Highest flow under the specified head"), "flow", required, True)
        yield Item("max_output", _("Highest output under the specified head"), "power", most, True)
        lowest = at_most(min(machine.min_flow_m3s, points[-1].flow_m3s), "flow")
        required_lowest = "" if scope.fixed_flow else lowest
        yield Item("min_flow", _("Lowest flow in continuous service"), "flow", required_lowest, True)
        yield Item("min_flow_efficiency", _("Efficiency of the unit at the lowest flow"), "efficiency")
    else:
        yield Item("max_flow", _("Flow under the specified head"), "flow", required, True)
        yield Item("max_output", _("Output under the specified head"), "power", most, True)


def _storage_pump(scope: Scope) -> Iterator[Item]:
    required = _("at least {limit}", limit=shown(scope.study.machine.flow_m3s, "flow"))
    yield Item("max_flow", _("Flow against the specified head"), "flow", required, True)
    yield Item("max_input", _("Highest power drawn over the range of heads"), "power", "", True)


def _pumping(scope: Scope) -> Iterator[Item]:
    pumping = scope.study.pumping
    if pumping and scope.generates:
        required = _("at least {limit}", limit=shown(pumping.flow_m3s, "flow"))
        yield Item("pumping.flow", _("Pumping flow against the specified head"), "flow", required, True)
        yield Item("pumping.max_input", _("Highest power drawn over the range of heads"), "power", "", True)


def _safety(scope: Scope) -> Iterator[Item]:
    study = scope.study
    transients, limit = study.transients, scope.max_runaway_speed
    if scope.reaction:
        required = _("at least {limit}", limit=shown(study.cavitation.suction_head_m, "head"))
        if study.cavitation.proposed:
            required = _("{value:head} assumed", value=study.cavitation.suction_head_m)
        title = _("Highest suction head free of harmful cavitation")
        if study.cavitation.suction_head_m < 0:
            title = _("Highest suction head free of harmful cavitation, negative below the tailwater")
        yield Item("max_suction_head", title, "head", required, True)
    title = _("Highest runaway speed") if scope.generates else _("Highest speed in reverse runaway")
    yield Item("runaway_speed", title, "speed", at_most(limit, "speed"), True)
    yield Item("runaway_flow", _("Flow at runaway"), "flow")
    if transients.simulated:
        rise, drop = at_most(transients.allowed_rise_m, "head"), at_most(transients.allowed_drop_m, "head")
        yield Item("pressure_rise", _("Highest pressure rise"), "head", rise, True)
        yield Item("pressure_drop", _("Highest pressure drop"), "head", drop, True)
    if scope.generates and scope.regulated and not scope.trough:
        rise = at_most(transients.speed_rise_limit, "percent")
        yield Item("speed_rise", _("Highest speed rise on load rejection"), "percent", rise, True)
    yield Item("closing_time", _("Closing time from full flow"), "time")
    yield Item("inertia", _("Moment of inertia, at the machine's speed"), "inertia")


def _wear(scope: Scope) -> Iterator[Item]:
    equipment = scope.equipment
    deepest = at_most(scope.study.project.tender.cavitation.max_depth, "diameter")
    if not scope.trough:
        yield Item("pitting_depth", _("Greatest depth of cavitation pitting"), "diameter", deepest, True)
        yield Item(
            "pitting_volume", _("Greatest volume lost by cavitation pitting"), "small_volume", "", True
        )
    vibration, noise = (
        at_most(equipment.vibration_limit, "vibration"),
        at_most(equipment.noise_limit, "noise"),
    )
    yield Item("vibration", _("Highest vibration velocity, RMS"), "vibration", vibration, True)
    yield Item("noise", _("Highest sound pressure level at 1 m"), "noise", noise, True)


def _particulars(scope: Scope) -> Iterator[Item]:
    """The figures that single clauses ask the Bidder to state."""
    if scope.connecting_pipe and scope.equipment.connecting_pipe.length is None:
        yield Item("pipe_length", _("Length of the connecting pipe on which the price is based"), "length")
    if not (scope.reaction or scope.trough or scope.having("has_jets")):
        yield Item("pitting_method", _("Method of measuring pitting"), None)
    if scope.having("has_trough"):
        yield Item("screw_gap", _("Gap between the flights and the trough of a screw"), "diameter")
        yield Item("screw_levels", _("Heights of the inlet sill and of the lower end of a screw"), None)
    if scope.study.pump_as_turbine and scope.study.pump_as_turbine.bypass:
        title = _("Flow and output with the bypass open, and the head below which there is no power")
        yield Item("with_bypass", title, None)
    if scope.refurbishment:
        yield Item("standstill", _("Weeks of standstill, for the survey and for the work"), None)
        yield Item("civil_work", _("Civil work that the Owner has to provide"), None)
    if scope.transformer:
        yield Item("no_load_loss", _("No-load loss of the transformer"), "power")
        yield Item("load_loss", _("Load loss of the transformer"), "power")
    if scope.study.project.site.sediment and scope.prints("TUR-76"):
        yield Item(
            "repair_interval", _("Running time between repairs of the parts that sediment wears"), "hours"
        )
        yield Item("repair_price", _("Price of one such repair"), "money")
    if scope.pumps and scope.generates:
        yield Item("start_to_generating", _("Time from standstill to generating"), "time")
        yield Item("start_to_pumping", _("Time from standstill to pumping"), "time")
        yield Item("generating_to_pumping", _("Time from generating to pumping"), "time")
        yield Item("pumping_to_generating", _("Time from pumping to generating"), "time")


def _supply(scope: Scope) -> Iterator[Item]:
    project, capacity = scope.study.project, scope.study.project.site.lifting_capacity
    if scope.drives:
        yield Item("drive_efficiency", _("Efficiency of the drive at full load"), "efficiency")
    if scope.generator and scope.pumps and scope.generates:
        yield Item("generator_rating", _("Type, rating and voltage of the motor-generator"), None)
        yield Item("generator_efficiency", _("Efficiency of the motor-generator at full load"), "efficiency")
    elif scope.generator and scope.pumps:
        yield Item("generator_rating", _("Type, rating and voltage of the motor"), None)
        yield Item("generator_efficiency", _("Efficiency of the motor at full load"), "efficiency")
    elif scope.generator:
        yield Item("generator_rating", _("Type, rating and voltage of the generator"), None)
        yield Item("generator_efficiency", _("Efficiency of the generator at full load"), "efficiency")
    if scope.generator and not scope.short:
        yield Item("generator_power", _("Rated apparent power"), "apparent_power")
        yield Item("generator_voltage", _("Rated voltage"), "voltage")
        yield Item("power_factor", _("Rated power factor"), "factor")
    liftable = _heaviest_in_kilograms(capacity) if capacity else ""
    yield Item("heaviest_part", _("Heaviest part to lift"), "mass", liftable, bool(capacity))
    for key, title, longest in (
        ("delivery", _("Time from the order to delivery"), project.tender.delivery),
        ("commissioning", _("Time from delivery to the trial run"), project.tender.commissioning),
    ):
        yield Item(key, title, "weeks", _longest_in_weeks(longest) if longest else "", True)


def _heaviest_in_kilograms(mass: float) -> Text:
    """The form takes kilograms, so a mass that the contract gives in tonnes stands in both."""
    if mass < _TONNES_FROM_KG:
        return at_most(mass, "kilograms")
    return _("at most {limit}", limit=_("{tonnes:mass} ({kilograms:kilograms})", tonnes=mass, kilograms=mass))


def _longest_in_weeks(longest: Period) -> Text:
    """The form takes weeks, so a time that the contract gives in another unit stands in both."""
    weeks = period(max(1, int(longest.days // 7)), "week")
    both = weeks if longest.unit == "week" else _("{given} ({weeks})", given=longest, weeks=weeks)
    return _("at most {limit}", limit=both)
