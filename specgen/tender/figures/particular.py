"""The titles, demands and plausible ranges that are too long for their row in the table of figures."""

import math
from typing import Literal

from specgen.core.messages import Message, Text, _, amount, in_context
from specgen.machines.registry import KINDS
from specgen.project.models.machine import GeneratorType, MachineType
from specgen.tender.figures.row import Range, Size
from specgen.tender.terms.scope import Scope

_MADE_TO_ORDER_KW, _SHORTEST_DELIVERY_WEEKS, _WEEKS_A_MONTH = 100.0, 19.0, 3.8


def flow_range(scope: Scope, offered: MachineType) -> tuple[float, float] | None:
    """The flows allowed to a machine not built for the site; None if it must just reach the design flow."""
    if not KINDS[offered].has_catalogue_flow and scope.renews("runner"):
        return None
    design, flow = scope.lot.project.design, scope.lot.machine.flow_m3s
    tolerance = scope.equipment.pump_flow_tolerance
    capped = design.net_head or scope.output_limit  # More flow would break the imposed head or the cap.
    return flow * (1 - tolerance), flow if capped else flow * (1 + tolerance)


def at_least(value: float, kind: str) -> Message:
    """Words a lower limit, as in "at least 2.00 m³/s"."""
    return _("at least {limit}", limit=amount(value, kind))


def required_flow(scope: Scope) -> Text:
    """The design flow as a lower limit, or a range if no type that is asked for can be built to it."""
    ranges = [flow_range(scope, offered) for offered in scope.lot.machine.types]
    if scope.generates and all(ranges) and ranges[0]:
        return _("{low:flow} to {high:flow}", low=ranges[0][0], high=ranges[0][1])
    return at_least(scope.lot.machine.flow_m3s, "flow")


def required_speed(scope: Scope) -> Text:
    """The speed that a kept part fixes, or else the one that the project prefers."""
    given = scope.lot.project.machine
    if scope.speed_is_fixed:
        return amount(scope.lot.machine.speed_rpm, "speed")
    speed = None if given.generator.shared else given.speed  # The second turbine is given that of the first.
    return _("{speed:speed} preferred", speed=speed) if speed else ""


def required_voltage(scope: Scope) -> Text:
    """The generator's voltage, where the project fixes it. The form takes volts, so kV stand in both."""
    voltage = scope.lot.project.machine.generator.voltage
    if voltage and voltage >= 1000:
        return _("{voltage:voltage} ({volts:count} V)", voltage=voltage, volts=voltage)
    return amount(voltage, "voltage") if voltage else ""


def required_generator(scope: Scope) -> Text:
    """The type of generator, unless the bidder may choose."""
    if len(scope.generator_types) != 1:
        return ""
    if GeneratorType.SYNCHRONOUS in scope.generator_types:
        return in_context("keyword", "synchronous")
    return in_context("keyword", "asynchronous")


def required_suction_head(scope: Scope) -> Text:
    """The site's suction head, which is only an assumption where specgen proposed the setting."""
    setting = scope.lot.cavitation
    if setting.proposed:
        return _("{value:head} assumed", value=setting.suction_head_m)
    return at_least(setting.suction_head_m, "head")


def flow_title(scope: Scope) -> Message | None:
    """The title for a pump or an unregulated turbine, which have only one flow."""
    if not scope.generates:
        return _("Flow against the specified head")
    return None if scope.regulated else _("Flow under the specified head")


def suction_title(scope: Scope) -> Message | None:
    """The title that explains the sign, for a machine that sits below the tailwater."""
    title = _("Highest suction head free of harmful cavitation, negative below the tailwater")
    return title if scope.lot.cavitation.suction_head_m < 0 else None


def if_it_pumps(scope: Scope, motor: Message, motor_generator: Message) -> Message | None:
    """Picks the title for the electrical machine of a pump or of a reversible unit."""
    return None if not scope.pumps else motor_generator if scope.generates else motor


def own_rise(scope: Scope, case: Literal["normal", "trip"]) -> float | None:
    """The allowed rise of a case in metres, if it is less than the highest and so needs its own guarantee."""
    transients = scope.lot.transients
    limit: float | None = getattr(transients.allowed_rises_m, case, None)
    return limit if transients.simulated and limit and limit < transients.allowed_rise_m else None


def plausible_flow(size: Size) -> Range:
    """Within a factor of 20 of the design flow."""
    return Range(size.flow / 20, 20 * size.flow)


def plausible_power(size: Size) -> Range:
    """Within a factor of 20 of the hydraulic power."""
    return Range(size.power / 20, 20 * size.power)


def plausible_loss(size: Size) -> Range:
    """A transformer loses between a ten-thousandth and a tenth of the power. Beyond that it is in watts."""
    return Range(1e-4 * size.plant_power, 0.1 * size.plant_power)


def plausible_surge(size: Size) -> Range | None:
    """Near enough to the limit to be in metres. A figure in bar would be a tenth of it."""
    question = _("Is this bar rather than metres?")
    return Range(0.2 * size.limit, 7 * size.limit, if_low=question) if size.limit else None


def plausible_delivery(size: Size) -> Range | None:
    """Long enough to build a machine to order. A shorter time is likely to be in months."""
    if size.power <= _MADE_TO_ORDER_KW or size.kind.has_catalogue_flow:
        return None
    longest = size.limit or math.inf
    shortest = min(longest / 2, _SHORTEST_DELIVERY_WEEKS)  # also catches months beyond the limit
    shortest = max(shortest, longest / _WEEKS_A_MONTH) if size.limit else shortest
    return Range(shortest, if_low=_("Are these months rather than weeks?"))
