"""`tender.acceptance`: how the guarantees are proved on site."""

from typing import Annotated

from specgen.project.models.commerce import Duration, period
from specgen.project.models.equipment import Party
from specgen.project.models.fields import (
    Area,
    Choice,
    Count,
    Diameter,
    Level,
    Percent,
    Section,
    Switch,
    key,
    section,
    within,
)

_Uncertainty = Annotated[Percent, within(0, 0.1, "%")]


class AcceptanceClass(Choice):
    """IEC 62006: A measures the maximum output, B the characteristics, C the absolute efficiency."""

    A = "A"
    B = "B"
    C = "C"


class FlowMethod(Choice):
    ELECTROMAGNETIC = "electromagnetic"
    ACOUSTIC = "acoustic"
    CURRENT_METERS = "current-meters"
    PRESSURE_TIME = "pressure-time"
    CLAMP_ON = "clamp-on"
    WEIR = "weir"
    THERMODYNAMIC = "thermodynamic"


class Uncertainty(Section):
    flow: _Uncertainty | None = key(
        "Uncertainty of the flow",
        None,
        example="1.5 %",
        help="If absent, the upper end of what is usual for the method.",
    )
    head: _Uncertainty = key("Uncertainty of the head", 0.005)
    power: _Uncertainty = key("Uncertainty of the power", 0.008)
    efficiency: _Uncertainty | None = key(
        "Uncertainty of the efficiency",
        None,
        example="1 %",
        help="For the thermodynamic method, which measures it directly.",
    )


class MeasuringSection(Section):
    level: Level | None = key("Level of the gauge", None, example="502.6 m")
    diameter: Diameter | None = key("Diameter of the section", None)
    area: Area | None = key(
        "Area of the section", None, example="1.5 m2", help="For a section that is not round."
    )


class AcceptanceInput(Section):
    test_class: AcceptanceClass = key(
        "Class of the acceptance test",
        AcceptanceClass.C,
        alias="class",
        help="IEC 62006. Only class C measures the absolute efficiency. If absent, A in the short profile.",
    )
    method: FlowMethod | None = key(
        "Method of flow measurement", None, help="If absent, one that suits the waterway and the flow."
    )
    uncertainty: Uncertainty = section("Uncertainties", Uncertainty)
    allow_uncertainty: Switch = key(
        "Shortfall counted from the edge of the uncertainty band",
        True,
        help="With no, it counts from the measured value.",
    )
    speed_tolerance: Annotated[Percent, within(0.001, 0.1, "%")] = key("Tolerance on n/√H in a run", 0.01)
    deadline: Duration = key("Time for the acceptance test", period(6, "month"), help="From taking over.")
    notice: Duration = key("Notice of a site test", period(14, "day"))
    report: Duration = key("Time for the test report", period(4, "week"))
    paid_by: Party = key("Payer of the acceptance test", Party.OWNER)
    trial_run: Duration = key("Trial run", period(14, "day"))
    trial_stops: Annotated[Count, within(0, 100)] = key("Faults allowed in the trial run", 2)
    trial_attempts: Annotated[Count, within(2, 20)] = key("Attempts at the trial run", 3)
    inlet: MeasuringSection = section(
        "Measuring section on the high-pressure side", MeasuringSection, help="For a head from pressures."
    )
    outlet: MeasuringSection = section(
        "Measuring section on the low-pressure side", MeasuringSection, help="For a head from pressures."
    )
