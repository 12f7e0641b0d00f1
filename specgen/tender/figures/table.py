"""The table of figures, in the order of the technical schedule. `row.py` explains its columns.

Each row is also a key of a bid, and its annotation says how the typed value is read.
"""

from collections.abc import Iterator
from typing import Annotated

from pydantic import BaseModel

from specgen.core.messages import _, amount, listed
from specgen.project.models import fields
from specgen.project.models.commerce import Duration, FlowOfUnit, Money
from specgen.project.models.fields import Words, key, within
from specgen.project.models.machine import Ternary
from specgen.project.reading import units
from specgen.tender.figures import particular, values
from specgen.tender.figures.row import Column, Figure, Range, figure
from specgen.tender.terms.comparing import has_open_pipe_length, has_priced_transformer
from specgen.tender.terms.scope import Scope


def _never(scope: Scope) -> bool:
    """For a key that a bid may give, but that has no row in the schedule."""
    return False


def _always(scope: Scope) -> bool:
    return True


def _reversible(scope: Scope) -> bool:
    return scope.pumps and scope.generates


def _regulated_turbine(scope: Scope) -> bool:
    return scope.generates and scope.regulated


def _screw(scope: Scope) -> object:
    return scope.having("has_trough")


def _generator(scope: Scope) -> bool:
    return scope.generator


def _admits_reaction(scope: Scope) -> bool:
    return scope.reaction or any(kind.is_reaction for kind in scope.variant_types)


def _is_tripped(scope: Scope) -> object:
    """Whether the closing time and the inertia decide a pressure or a speed rise."""
    return scope.generates and scope.having("has_pressure")


def _binds_parts(scope: Scope) -> bool:
    return scope.generates and scope.lot.project.tender.efficiency.binds_parts


def _sediment(scope: Scope) -> object:
    return scope.lot.project.site.has_sediment and scope.prints("TUR-76")


# A row reads best with its related columns on one line.
# fmt: off
class PumpingFigures(values.Spelt):
    """What a reversible unit does as a pump."""

    synonyms = {"flow": "max_flow", "efficiency": "overall_efficiency", "max_input": "power max_power"}  # noqa: RUF012

    flow: fields.Flow | None = figure(
        _("Pumping flow against the specified head"), "flow", "more",
        asked=_reversible, in_offer=_reversible,
        required=lambda s: particular.at_least(s.lot.pumping.flow_m3s, "flow") if s.lot.pumping else "",
        plausible=particular.plausible_flow, essential=True, proof="runs")
    efficiency: fields.Efficiency | None = figure(
        _("Efficiency when pumping"), "efficiency", "more", asked=_never, in_offer=_reversible)
    max_input: fields.Power | None = figure(
        _("Highest power drawn over the range of heads"), "power", "less",
        asked=_reversible, plausible=particular.plausible_power, proof="runs")
    curve: tuple[values.PumpPoint, ...] = key("Pump curve", (), help="At the rated speed; it converts runs.")


class UnitFigures(values.Spelt):
    """The figures of one unit."""

    # The machine
    turbine: values.OfferedType | None = figure(
        _("Type of machine"), in_offer=_always, required=lambda s: listed(s.type_names, either=True),
        chosen=lambda s: not s.lot.project.machine.types, proof="delivery")
    model: Words | None = figure(_("Make and model"), in_offer=_always, agreed=True)
    count: fields.Count | None = figure(
        _("Number of units"), "count", in_offer=_always,
        required=lambda s: amount(s.lot.machine.count, "count"), of_the_plant=True, agreed=True)
    speed: fields.Speed | None = figure(
        _("Rated speed"), "speed", in_offer=_always, required=particular.required_speed, proof="delivery")
    runner_diameter: fields.Diameter | None = figure(
        _("Diameter of the runner"), "diameter", in_offer=_always,
        titled=lambda s: None if s.generates else _("Diameter of the impeller"),
        plausible=lambda size: Range(0.02, 15.0))
    screw_data: Words | None = figure(
        _("Length, inclination, flights and range of speed of a screw"), asked=_screw, agreed=True)
    ternary_set: values.WordsUnlessNo = figure(
        _("Only for a ternary set: its turbine and its pump"),
        asked=lambda s: s.lot.project.machine.ternary is Ternary.ADMIT, agreed=True)
    jets: Annotated[fields.Count, within(1, 6)] | None = figure(
        _("Number of jets"), "count", asked=lambda s: s.having("has_jets"))

    # Flow, power and efficiency. The form asks for the efficiencies on a sheet of their own.
    head: fields.Head | None = figure(_("Head of the guarantees"), "head", asked=_never)  # at the design flow
    max_flow: fields.Flow | None = figure(
        _("Maximum discharge under the specified head"), "flow", "more", in_offer=_always,
        titled=particular.flow_title, required=particular.required_flow,
        plausible=particular.plausible_flow, essential=True, proof="runs")
    max_output: fields.Power | None = figure(
        _("Maximum output under the specified head"), "power", "more",
        asked=lambda s: s.generates, in_offer=lambda s: s.generates,
        titled=lambda s: None if s.regulated else _("Output under the specified head"),
        at_most=lambda s: s.lot.existing.max_shaft_power_kw if s.lot.existing else None,
        plausible=particular.plausible_power, proof="runs")
    max_input: fields.Power | None = figure(
        _("Highest power drawn over the range of heads"), "power", "less",
        asked=lambda s: not s.generates, in_offer=lambda s: not s.generates,
        plausible=particular.plausible_power, proof="runs")
    min_flow: FlowOfUnit | None = figure(
        _("Minimum discharge in continuous service"), "flow", "less", in_offer=lambda s: s.generates,
        asked=_regulated_turbine, at_most=lambda s: None if s.fixed_flow else s.lot.machine.min_flow_m3s,
        chosen=lambda s: True, proof="runs")
    min_flow_efficiency: fields.Efficiency | None = figure(
        _("Efficiency of the unit at the minimum discharge"), "efficiency", "more", asked=_regulated_turbine)
    overall_efficiency: values.OfferedEfficiency | None = figure(
        _("Efficiency of the unit"), "efficiency", "more", asked=_never)
    turbine_efficiency: values.OfferedEfficiency | None = figure(
        _("Efficiency of the machine"), "efficiency", "more", asked=_never)
    shaft_efficiency: fields.Efficiency | None = figure(
        _("Efficiency of the turbine at the design flow"), "efficiency", "more", asked=_binds_parts,
        at_least=lambda s: s.lot.project.tender.efficiency.min_turbine, excludes="efficiency", proof="parts")
    pumping: PumpingFigures = key("Pumping", PumpingFigures())

    # Safety
    max_suction_head: fields.Height | None = figure(
        _("Highest suction head free of harmful cavitation"), "head", "more", in_offer=_always,
        asked=_admits_reaction, applies=lambda kind: kind.is_reaction,
        titled=particular.suction_title, required=particular.required_suction_head,
        # The atmosphere holds 10.3 m of water.
        plausible=lambda size: Range(high=10.3, if_high=_("Is this a level rather than a height?")),
        essential=True, proof="service", example="2.5 m")
    max_axis_level: fields.Level | None = figure(
        _("Highest level of the axis"), "level", "more", asked=_never)
    axis_height: fields.Height | None = figure(
        _("Height of an impulse runner's axis above the lowest tailwater"), "head",
        asked=lambda s: s.impulse, in_offer=lambda s: not s.pumps, agreed=True, example="2 m")
    runaway_speed: fields.Speed | None = figure(
        _("Highest runaway speed"), "speed", "less", in_offer=_always,
        titled=lambda s: None if s.generates else _("Highest speed in reverse runaway"),
        at_most=lambda s: s.max_runaway_speed, excludes="runaway",
        plausible=lambda size: Range(10.0, if_low=_("Is this a ratio rather than a speed?")),
        proof=Column(units.SPEED, "runaway(?! flow)|emballement|durchgangsdrehzahl"))
    runaway_flow: fields.Flow | None = figure(_("Flow at runaway"), "flow", "less")
    locked_torque: values.Torque | None = figure(
        _("Torque on the locked runner, at full opening under the highest head"), "torque", "less",
        asked=lambda s: s.generates and s.lot.project.machine.characteristics)
    pressure_rise: values.Surge | None = figure(
        _("Highest pressure rise"), "head", "less",
        asked=lambda s: s.lot.transients.simulated,
        at_most=lambda s: s.lot.transients.allowed_rise_m, excludes="pressure-rise",
        chosen=lambda s: "allowed_rise" not in s.lot.project.transients.model_fields_set,
        plausible=particular.plausible_surge,
        proof=Column(values.SURGE, "pressure rise|overpressure|surpression|druckanstieg"))
    trip_rise: values.Surge | None = figure(
        _("Highest pressure rise on load rejection with closure"), "head", "less",
        asked=lambda s: particular.own_rise(s, "trip"),
        at_most=lambda s: particular.own_rise(s, "trip"), excludes="pressure-rise",
        plausible=particular.plausible_surge,
        proof=Column(values.SURGE, "trip rise|pressure rise (on|at) (trip|load rejection(?!.*without))"
                     "|surpression au delestage|druckanstieg bei lastabwurf(?!.*ohne)"))
    stop_rise: values.Surge | None = figure(
        _("Highest pressure rise in a normal start or stop"), "head", "less",
        asked=lambda s: particular.own_rise(s, "normal"),
        at_most=lambda s: particular.own_rise(s, "normal"), excludes="pressure-rise",
        plausible=particular.plausible_surge,
        proof=Column(values.SURGE, "stop rise|rise.*normal st|surpression.*normal|druckanstieg.*normal"))
    pressure_drop: values.Surge | None = figure(
        _("Highest pressure drop"), "head", "less",
        asked=lambda s: s.lot.transients.simulated,
        at_most=lambda s: s.lot.transients.allowed_drop_m, excludes="pressure-drop",
        chosen=lambda s: "allowed_drop" not in s.lot.project.transients.model_fields_set,
        plausible=particular.plausible_surge,
        proof=Column(values.SURGE, "pressure drop|depression|druckabfall|druckabsenkung"))
    speed_rise: Annotated[fields.Percent, within(0, 5, "%")] | None = figure(
        _("Highest speed rise on load rejection"), "percent", "less",
        asked=lambda s: _regulated_turbine(s) and s.having("has_pressure"),
        applies=lambda kind: kind.has_pressure,
        at_most=lambda s: s.lot.transients.speed_rise_limit,
        chosen=lambda s: "allowed_overspeed" not in s.lot.project.transients.model_fields_set,
        plausible=lambda size: Range(0.03, if_low=_("Is this a ratio rather than a percentage?")),
        proof=Column(units.SHARE, "speed rise|overspeed|survitesse|drehzahlanstieg|uberdrehzahl"))
    frequency_deviation: Annotated[fields.Percent, within(0, 1, "%")] | None = figure(
        _("Highest deviation of the frequency after the load step"), "percent", "less",
        asked=lambda s: s.island and s.renews("governor"),
        limit_key="equipment.regulation.frequency_deviation",
        proof=Column(units.SHARE, "frequency deviation|ecart de frequence|frequenzabweichung"), since=3)
    closing_time: fields.Time | None = figure(
        _("Closing time from full flow"), "time", "less", in_offer=_always,
        titled=lambda s: _("Closing time from full flow, not that of a deflector")
        if s.having("has_deflector") else None,
        proof="delivery", binds=_is_tripped, since=3)
    inertia: fields.Inertia | None = figure(
        _("Moment of inertia, at the machine's speed"), "inertia", "more", in_offer=_always,
        proof="delivery", binds=_is_tripped, since=3)

    # Wear, vibration and noise
    pitting_depth: fields.Length | None = figure(
        _("Maximum depth of cavitation pitting"), "diameter", "less",
        asked=lambda s: s.having("can_cavitate"), applies=lambda kind: kind.can_cavitate,
        limit_key="cavitation.max_depth",
        proof=Column(units.LENGTH, "pitting depth|depth of pitting|profondeur d.erosion|abtragstiefe",
                     may_be_nil=True), example="2 mm")
    pitting_volume: fields.Volume | None = figure(
        _("Maximum volume lost by cavitation pitting"), "small_volume", "less",
        asked=lambda s: s.having("can_cavitate"), applies=lambda kind: kind.can_cavitate,
        proof=Column(units.VOLUME, "pitting volume|volume of pitting|volume d.erosion|abtragsvolumen",
                     may_be_nil=True), example="0.05 l")
    vibration: values.Vibration | None = figure(
        _("Highest vibration velocity, RMS"), "vibration", "less",
        limit_key="equipment.vibration_limit",
        plausible=lambda size: Range(1e-4, 0.03),
        proof=Column(units.VELOCITY, "vibration|schwing"), example="2 mm/s")
    noise: values.Noise | None = figure(
        _("Highest sound pressure level at 1 m"), "noise", "less",
        limit_key="equipment.noise_limit",
        plausible=lambda size: Range(40.0, 140.0),
        proof=Column(values.NOISE, "noise|sound|bruit|acoustique|schall|larm|gerausch"))

    # What single clauses ask the Bidder to state
    pipe_length: fields.Length | None = figure(
        _("Length of the connecting pipe on which the price is based"), "length",
        asked=has_open_pipe_length, plausible=lambda size: Range(0.1, 200.0), proof="delivery", since=3)
    pipe_rate: Money | None = figure(
        _("Price of each further metre of connecting pipe"), "money", asked=has_open_pipe_length, agreed=True,
        example="1500")
    pitting_method: Words | None = figure(
        _("Method of measuring pitting"),
        asked=lambda s: s.having("can_cavitate") and not (s.reaction or s.having("has_jets")))
    screw_gap: fields.Length | None = figure(
        _("Gap between the flights and the trough of a screw"), "diameter", asked=_screw, example="6 mm")
    screw_levels: Words | None = figure(
        _("Heights of the inlet sill and of the lower end of a screw"), asked=_screw)
    bypass_valve: Words | None = figure(
        _("Type of the valve in the bypass"), asked=lambda s: s.bypass, of_the_plant=True)
    bypass_time: fields.Time | None = figure(
        _("Opening time of the bypass"), "time", asked=lambda s: s.bypass, of_the_plant=True, agreed=True)
    with_bypass: Words | None = figure(
        _("Flow and output with the bypass open, and the head below which there is no power"),
        asked=lambda s: s.lot.pump_as_turbine and s.lot.pump_as_turbine.bypass)
    standstill: Words | None = figure(
        _("Weeks of standstill, for the survey and for the work"),
        asked=lambda s: s.refurbishment, agreed=True)
    civil_work: values.WordsUnlessNo = figure(
        _("Civil work that the Owner has to provide"), asked=lambda s: s.refurbishment, agreed=True)
    no_load_loss: fields.Power | None = figure(
        _("No-load loss of the transformer"), "power", "less", asked=lambda s: s.transformer,
        titled=lambda s: _("No-load loss of all transformers together") if s.unit_transformers else None,
        of_the_plant=True, plausible=particular.plausible_loss,
        proof=Column(units.POWER, "no load loss|pertes? a vide|leerlaufverlust"),
        binds=has_priced_transformer, since=3, example="1 kW")
    load_loss: fields.Power | None = figure(
        _("Load loss of the transformer, at the plant's full output"), "power", "less",
        asked=lambda s: s.transformer,
        titled=lambda s: _("Load loss of all transformers together, at the plant's full output")
        if s.unit_transformers else None,
        of_the_plant=True, plausible=particular.plausible_loss,
        proof=Column(units.POWER, "load loss(?<!no load loss)|pertes? (en|dues? a la) charge"
                     "|lastverlust|kurzschlussverlust"),
        binds=has_priced_transformer, since=3, example="8 kW")
    repair_interval: values.Hours | None = figure(
        _("Running time between repairs of the parts that sediment wears"), "hours", "more", asked=_sediment,
        example="16000 h")
    repair_price: Money | None = figure(
        _("Price of one such repair"), "money", asked=_sediment, example="30000")
    start_to_generating: fields.Time | None = figure(
        _("Time from standstill to generating"), "time", "less", asked=_reversible, proof="service", since=3)
    start_to_pumping: fields.Time | None = figure(
        _("Time from standstill to pumping"), "time", "less", asked=_reversible, proof="service", since=3)
    generating_to_pumping: fields.Time | None = figure(
        _("Time from generating to pumping"), "time", "less", asked=_reversible, proof="service", since=3)
    pumping_to_generating: fields.Time | None = figure(
        _("Time from pumping to generating"), "time", "less", asked=_reversible, proof="service", since=3)

    # The rest of the supply
    drive_efficiency: values.OfferedEfficiency | None = figure(
        _("Efficiency of the drive at full load"), "efficiency", "more", asked=lambda s: s.drives,
        at_least=lambda s: s.lot.project.tender.efficiency.min_drive, excludes="efficiency",
        proof="parts", binds=_binds_parts)
    generator_rating: Words | None = figure(
        _("Type of the generator, synchronous or asynchronous"), asked=_generator, agreed=True,
        required=particular.required_generator,
        titled=lambda s: particular.if_it_pumps(
            s, _("Type of the motor, synchronous or asynchronous"),
            _("Type of the motor-generator, synchronous or asynchronous")))
    generator_efficiency: values.OfferedEfficiency | None = figure(
        _("Efficiency of the generator at full load"), "efficiency", "more", asked=lambda s: s.generator,
        titled=lambda s: particular.if_it_pumps(
            s, _("Efficiency of the motor at full load"),
            _("Efficiency of the motor-generator at full load")),
        at_least=lambda s: s.lot.project.tender.efficiency.min_generator, excludes="efficiency",
        proof="parts", binds=_binds_parts)
    generator_power: values.ApparentPower | None = figure(
        _("Rated apparent power"), "apparent_power", "more", asked=_generator,
        at_least=lambda s: s.lot.machine.generator_rating_kva, chosen=lambda s: True,
        plausible=lambda size: Range(size.power / 20, 40 * size.power), proof="delivery", since=3)
    generator_voltage: values.Voltage | None = figure(
        _("Rated voltage"), "voltage", asked=_generator, required=particular.required_voltage, agreed=True)
    power_factor: Annotated[fields.Number, within(0.1, 1)] | None = figure(
        _("Rated power factor"), "factor", asked=_generator)
    ballast: fields.Power | None = figure(
        _("Continuous rating of the ballast"), "power", "more", asked=lambda s: s.load_controller,
        at_least=lambda s: s.lot.machine.ballast_kw, chosen=lambda s: True,
        plausible=particular.plausible_power, proof="delivery", since=3)
    heaviest_part: fields.Mass | None = figure(
        _("Heaviest part to lift"), "mass", "less", in_offer=_always,
        at_most=lambda s: s.lot.project.site.lifting_capacity,
        plausible=lambda size: Range(
            10 + 0.1 * size.power, if_low=_("Are these tonnes rather than kilograms?")),
        proof="delivery", binds=lambda s: s.lot.project.site.lifting_capacity)


class PlantFigures(values.Spelt):
    """The figures that no single unit has."""

    delivery: Duration | None = figure(
        _("Time from the order to delivery"), "weeks", "less", in_offer=_always,
        at_most=lambda s: s.lot.project.tender.delivery, of_the_plant=True,
        plausible=particular.plausible_delivery, proof="delivery")
    commissioning: Duration | None = figure(
        _("Time from delivery to the trial run"), "weeks", "less",
        at_most=lambda s: s.lot.project.tender.commissioning, of_the_plant=True, proof="delivery")
# fmt: on


def _rows(model: type[BaseModel], prefix: str = "") -> Iterator[tuple[str, Figure]]:
    for name, field in model.model_fields.items():
        yield from ((prefix + name, row) for row in field.metadata if isinstance(row, Figure))
        if isinstance(field.default, BaseModel):
            yield from _rows(type(field.default), f"{name}.")


FIGURES = dict((*_rows(UnitFigures), *_rows(PlantFigures)))
# The figures that a column of the test's measurements proves.
LIMITED = {name: row.proof for name, row in FIGURES.items() if isinstance(row.proof, Column)}
OF_THE_PLANT = tuple(name for name, row in FIGURES.items() if row.of_the_plant)
