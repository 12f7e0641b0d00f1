"""`tender.equipment`: what is bought, and the technical figures that the specification imposes."""

from typing import Annotated, Self

from pydantic import AfterValidator, model_validator

from specgen.project.models.commerce import Duration, period
from specgen.project.models.fields import (
    Choice,
    Count,
    Diameter,
    KeyFault,
    Length,
    Number,
    Percent,
    Section,
    Shown,
    Switch,
    Time,
    Words,
    key,
    quantity,
    section,
    within,
)
from specgen.project.reading import units

_SOUND = units.Dimension("a sound level", "85 dB(A)", {"db(a) dba db": 1.0})
_CURRENT = units.Dimension("a current", "16 kA", {"ka": 1.0, "a": 1e-3})
_Hours = Annotated[Time, AfterValidator(lambda seconds: seconds / 3600)]
_Temperature = Annotated[float, quantity(units.TEMPERATURE), within(-50, 120, "°C"), Shown("temperature")]
_Band = Annotated[Percent, within(0.001, 0.5, "%")]
_Current = Annotated[float, quantity(_CURRENT), within(0.05, 200, "kA"), Shown("current")]
_GridVoltage = Annotated[float, quantity(units.VOLTAGE), within(100, 8e5, "V"), Shown("voltage")]


class ValveType(Choice):
    BUTTERFLY = "butterfly"
    SPHERICAL = "spherical"
    GATE = "gate"
    PLUNGER = "plunger"
    NONE = "none"


class Actuator(Choice):
    OIL = "oil"
    WATER = "water"
    ELECTRIC = "electric"


class Closure(Choice):
    COUNTERWEIGHT = "counterweight"
    SPRING = "spring"
    ACCUMULATOR = "accumulator"
    BATTERY = "battery"
    PENSTOCK = "penstock"


class Erection(Choice):
    FULL = "full"
    SUPERVISION = "supervision"


class Party(Choice):
    OWNER = "owner"
    SUPPLIER = "supplier"


class Supplied(Choice):
    """Whether a part is in the supply. An option is priced outside the total."""

    YES = "yes"
    NO = "no"
    OPTION = "option"


class InletValve(Section):
    type: ValveType | None = key(
        "Type of the inlet valve",
        None,
        help="If absent, the bidder chooses. none leaves the valve, or a flume's gate, out of the supply.",
    )
    diameter: Diameter | None = key("Nominal diameter of the inlet valve", None)
    actuator: Actuator | None = key("Actuator of the inlet valve", None)
    closure: Closure | None = key(
        "Closing energy of the inlet valve", None, help="penstock is the pressure of the water upstream."
    )
    coating: Words | None = key(
        "Coating of the inlet valve", None, example="Epoxy", help="If absent, as for the other steel parts."
    )


class ConnectingPipe(Section):
    length: Length | None = key("Length of the connecting pipe", None, example="4 m", help="For pricing.")
    diameter: Diameter | None = key(
        "Diameter of the connecting pipe", None, help="Nominal. If absent, the Supplier chooses."
    )
    thickness: Annotated[Diameter, within(0.001, 0.2, "m")] | None = key(
        "Least wall of the connecting pipe", None, example="8 mm", help="If absent, the Supplier chooses."
    )
    material: Words | None = key("Material of the connecting pipe", None)
    branches: Words | None = key(
        "Branches of the manifold", None, help="Their diameters, flanges and spacing, for several units."
    )
    flanges: Words = key("Standard for flanges", "EN 1092", only="connecting-pipe")
    max_loss: _Band = key(
        "Highest loss in the connecting pipe and its valve", 0.01, help="Of the head.", only="connecting-pipe"
    )


class Siphon(Section):
    breaking_time: Time = key("Time in which the vacuum breaker stops the flow", 10.0, only="siphon")
    priming_time: Annotated[Time, Shown("minutes")] = key("Time to prime the siphon", 600.0, only="siphon")


class ForbiddenBand(Section):
    min: Annotated[Number, within(0.1, 0.95)] = key("Lowest", 0.5)
    max: Annotated[Number, within(1.05, 10)] = key("Highest", 2.5)


class Materials(Section):
    runner: Words | None = key(
        "Material of the runner", None, help="If absent, stainless steel or aluminium bronze."
    )
    distributor: Words | None = key("Material of guide vanes, needles and nozzles", None)
    casing: Words | None = key("Material of the casing", None)
    approval: Words | None = key(
        "Rules for materials in drinking water",
        None,
        help="If absent, Directive (EU) 2020/2184, article 11, or the national approval.",
    )


class Regulation(Section):
    actuator: Actuator | None = key("Actuator of the regulation", None, help="If absent, the bidder chooses.")
    level_band: Annotated[Length, within(0.01, 5, "m")] = key(
        "Band of the level control", 0.03, help="Either side of the set point.", only="level-control"
    )
    sensor_cable: Party | None = key("Who lays the cable to the level sensor", None)
    cable_length: Length | None = key("Length of the cable to the level sensor", None, example="950 m")
    band: _Band = key(
        "Band of the control",
        0.02,
        help="For flow, power, pressure or a driven machine's speed; either side of the set point.",
        only="band-control",
    )
    frequency_band: _Band = key("Frequency band at steady load", 0.01, only="island")
    load_step: Annotated[Percent, within(0.01, 1, "%")] = key(
        "Load step",
        0.1,
        help="Of the unit's rated output. If absent, less where the unit cannot hold it.",
        only="island",
    )
    frequency_deviation: _Band = key("Frequency deviation after the load step", 0.1, only="island")
    recovery_time: Time = key("Recovery time after the load step", 30.0, only="island")


class Electrical(Section):
    insulation_class: Words = key("Insulation class", "F", only="generator-supply")
    temperature_rise_class: Words = key("Class of temperature rise", "B", only="generator-supply")
    enclosure: Words = key("Degree of protection of the electrical machine", "IP23", only="generator-supply")
    voltage_band: _Band = key("Voltage band at steady load", 0.05, only="island-generator")
    cubicles: Words = key("Degree of protection of the cubicles", "IP54", only="control-supply")
    autonomy: Annotated[_Hours, within(1, 240, "h"), Shown("hours")] = key(
        "Autonomy of the control power", 4.0, only="control-supply"
    )
    protocol: Words | None = key("Protocol of the remote link", None, help="If absent, any open protocol.")
    underexcited_power_factor: Annotated[Number, within(0.5, 1)] = key(
        "Power factor, underexcited", 0.95, only="synchronous-supply"
    )
    grid_voltage: _GridVoltage | None = key("Voltage at the point of connection", None, example="20 kV")
    grid_rules: Words | None = key("Rules for connection", None, help="Their title and edition.")
    short_circuit_current: _Current | None = key(
        "Short-circuit current of the grid", None, help="At the point of connection."
    )
    transformer: Supplied = key("Transformer in the supply", Supplied.NO, only="generator")
    transformer_type: Words | None = key("Type of the transformer", None, example="Cast resin, indoors")
    vector_group: Words | None = key("Vector group", None, example="Dyn5")
    unit_transformers: Switch | None = key(
        "A transformer for each unit", None, help="Else the units share one. If absent, for large units."
    )
    switchgear: Supplied = key("Grid-side switchgear in the supply", Supplied.NO, only="generator")


class Equipment(Section):
    valve: InletValve = section("Inlet valve", InletValve)
    connecting_pipe: ConnectingPipe = section("Connecting pipe", ConnectingPipe)
    siphon: Siphon = section("Siphon", Siphon)
    bypass: Switch | None = key(
        "Automatic bypass", None, help="Passes the flow while the unit stands. If absent, for drinking water."
    )
    generator: Switch = key("Generator or motor in the supply", True, only="generator")
    control: Switch = key("Control and switchgear in the supply", True)
    common_control: Switch | None = key(
        "Price item for the common control", None, help="With the station service, for several units."
    )
    erection: Erection = key("Erection", Erection.FULL, help="full, or supervision of the owner's fitters.")
    outdoor: Switch = key("Unit in the open", False, help="It stands under a hood, without a powerhouse.")
    extras: tuple[Words, ...] = key("Further items", (), help="Each gets a price.", only="never")
    options: tuple[Words, ...] = key(
        "Options", (), help="Items that are priced outside the total.", only="never"
    )
    exclusions: tuple[Words, ...] = key(
        "Further exclusions", (), help="What others supply, beyond the usual.", only="never"
    )
    materials: Materials = section("Materials", Materials)
    regulation: Regulation = section("Regulation", Regulation)
    electrical: Electrical = section("Electrical equipment", Electrical)
    design_life: Duration = key("Design life", period(40, "year"), only="new-machine")
    starts_per_day: Annotated[Count, within(2, 100)] = key("Starts a day", 4, only="new-machine")
    runaway_duration: Annotated[Time, within(10, 86400, "s"), Shown("minutes")] = key(
        "Duration of runaway", 3600.0, help="That the unit must survive."
    )
    vibration_limit: Annotated[
        float, quantity(units.VELOCITY), within(1e-4, 0.03, "m/s"), Shown("vibration")
    ] = key("Highest vibration velocity", 0.002, help="RMS, on the bearing housings.")
    forbidden_band: ForbiddenBand = section(
        "Band without natural frequencies", ForbiddenBand, help="In multiples of the rated speed."
    )
    critical_speed_margin: Annotated[Percent, within(0.01, 1, "%")] = key(
        "Margin of the first critical speed over runaway", 0.2
    )
    pressure_pulsation: _Band = key(
        "Highest pressure pulsation", 0.05, help="Of the head, peak to peak.", only="reaction"
    )
    stability_margin: _Band = key(
        "Margin to the instability of the pump", 0.02, help="Of the head.", only="pumping-service"
    )
    balance_grade: Annotated[Number, within(0.4, 40)] = key("Balance quality grade G", 6.3)
    noise_limit: Annotated[float, quantity(_SOUND), within(40, 120, "dB(A)"), Shown("noise")] = key(
        "Highest sound pressure level", 90.0, help="At 1 m from the unit."
    )
    bearing_life: Annotated[_Hours, within(1000, 1e6, "h"), Shown("hours")] = key(
        "Rating life of rolling bearings", 100_000.0
    )
    bearing_temperature: _Temperature = key("Highest bearing temperature", 80.0)
    min_room_temperature: _Temperature = key("Lowest temperature in the powerhouse", 5.0)
    max_room_temperature: _Temperature = key("Highest temperature in the powerhouse", 40.0)
    corrosivity: Words = key(
        "Corrosivity category in the powerhouse", "C4", help="As ISO 12944 names them, from C1 to CX."
    )
    gauge_accuracy: _Band = key("Accuracy of the pressure gauges", 0.01, only="gauges")
    service_factor: Annotated[Number, within(1, 4)] = key("Service factor of the drive", 2.0, only="drive")
    pump_flow_tolerance: _Band = key(
        "Tolerance on the flow of a reversed pump",
        0.1,
        help="Standard pumps come in steps, so none meets the design flow exactly.",
        only="pump-to-choose",
    )
    pressure_test_duration: Annotated[Time, within(60, 86400, "s"), Shown("minutes")] = key(
        "Duration of the pressure test", 1800.0, only="gauges"
    )
    drawings_due: Duration = key("Time from the order to the drawings", period(8, "week"))
    works_test_notice: Duration = key("Notice of a works test", period(14, "day"))
    spares_for: Duration = key("Time covered by the spare parts", period(5, "year"))
    spares_available: Duration = key("Time for which spare parts stay available", period(15, "year"))
    training: Duration = key("Length of the training", period(2, "day"))
    manual_language: Words | None = key(
        "Language of the manuals", None, help="If absent, that of the specification."
    )

    @model_validator(mode="after")
    def _room_temperatures_in_order(self) -> Self:
        if self.min_room_temperature >= self.max_room_temperature:
            raise KeyFault(
                "min_room_temperature",
                f"is not below max_room_temperature; write less than {self.max_room_temperature:g} °C",
            )
        return self
