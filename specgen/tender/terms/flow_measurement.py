"""Takes a study; returns how its acceptance test measures, and how well."""

from dataclasses import dataclass

from specgen.core.messages import Message, _, amount
from specgen.core.notebook import Notebook
from specgen.hydro import guarantees
from specgen.project.models.acceptance import AcceptanceClass, FlowMethod
from specgen.tender.terms.scope import Scope

# The upper end of what is usual. The thermodynamic method's is that of the efficiency itself.
_USUAL_UNCERTAINTY = {
    FlowMethod.ELECTROMAGNETIC: 0.01,
    FlowMethod.ACOUSTIC: 0.015,
    FlowMethod.CURRENT_METERS: 0.023,
    FlowMethod.PRESSURE_TIME: 0.02,
    FlowMethod.CLAMP_ON: 0.03,
    FlowMethod.WEIR: 0.03,
    FlowMethod.THERMODYNAMIC: 0.012,
}
_NAMES = {
    FlowMethod.ELECTROMAGNETIC: _("Electromagnetic flowmeter"),
    FlowMethod.ACOUSTIC: _("Multi-path acoustic flowmeter"),
    FlowMethod.CURRENT_METERS: _("Current meters"),
    FlowMethod.PRESSURE_TIME: _("Pressure-time method"),
    FlowMethod.CLAMP_ON: _("Clamp-on acoustic flowmeter"),
    FlowMethod.WEIR: _("Measuring weir"),
    FlowMethod.THERMODYNAMIC: _("Thermodynamic method"),
}
LOWEST_THERMODYNAMIC_HEAD_M = 100.0
_LARGEST_METERED_FLOW_M3S = 1.0  # ours: above it, a full-bore meter costs more than it is worth


@dataclass(frozen=True)
class Measuring:
    """The class and method of the acceptance test, with its relative uncertainties."""

    test_class: AcceptanceClass
    method: FlowMethod
    flow_uncertainty: float
    head_uncertainty: float
    power_uncertainty: float
    efficiency_uncertainty: float
    converted_flow_uncertainty: float  # at the specified head
    converted_power_uncertainty: float
    may_be_absolute: bool = False  # the profile chose class A, and the Owner may have class C made instead

    @property
    def method_name(self) -> Message:
        """The printed name of the method of measuring the flow."""
        return _NAMES[self.method]

    @property
    def is_absolute(self) -> bool:
        """Whether the test measures the flow, and with it the efficiency."""
        return self.test_class is AcceptanceClass.C


def plan_measuring(scope: Scope, book: Notebook) -> Measuring:
    """Return the class, the method and the uncertainties of the acceptance test. Choices go into `book`."""
    acceptance = scope.lot.project.tender.acceptance
    given, method = acceptance.uncertainty, acceptance.method or _usual_method(scope)
    by_profile = scope.short and not acceptance.model_fields_set & {"test_class", "method", "uncertainty"}
    test_class = AcceptanceClass.A if by_profile else acceptance.test_class
    if by_profile:
        title, reason = _("Class of the acceptance test"), _("In proportion to the price of a small unit")
        book.assume("tender.acceptance.class", title, test_class.value, reason)
    notes = book if test_class is AcceptanceClass.C else Notebook()
    if acceptance.method is None:
        title, reason = _("Method of flow measurement"), _("Suits the waterway and the flow")
        notes.assume("tender.acceptance.method", title, _NAMES[method], reason)
    combine = guarantees.efficiency_uncertainty
    usual, reason = _USUAL_UNCERTAINTY[method], _("The upper end of what is usual for the method")
    shown = amount(usual, "percent")
    if method is FlowMethod.THERMODYNAMIC and (given.flow is None or given.efficiency is not None):
        efficiency = usual if given.efficiency is None else given.efficiency
        if given.efficiency is None:
            title = _("Uncertainty of the efficiency")
            notes.assume("tender.acceptance.uncertainty.efficiency", title, shown, reason)
        # Here the flow follows from the other three.
        flow = combine(efficiency, given.head, given.power) if given.flow is None else given.flow
    else:
        flow = usual if given.flow is None else given.flow
        if given.flow is None:
            notes.assume("tender.acceptance.uncertainty.flow", _("Uncertainty of the flow"), shown, reason)
        if given.efficiency is None:
            efficiency = notes.sheet("uncertainty")(combine)(flow, given.head, given.power)
        else:
            efficiency = given.efficiency
    flow_exponent = 0.5 if scope.having("obeys_similitude") else 0.0  # of the head, in the conversion
    return Measuring(
        test_class=test_class,
        may_be_absolute=by_profile,
        method=method,
        flow_uncertainty=flow,
        head_uncertainty=given.head,
        power_uncertainty=given.power,
        efficiency_uncertainty=efficiency,
        converted_flow_uncertainty=guarantees.converted_uncertainty(flow, flow_exponent, given.head),
        converted_power_uncertainty=guarantees.converted_uncertainty(
            given.power, 1 + flow_exponent, given.head
        ),
    )


def _usual_method(scope: Scope) -> FlowMethod:
    machine, given = scope.lot.machine, scope.lot.project.tender.acceptance.uncertainty
    if given.efficiency is not None and given.flow is None:
        return FlowMethod.THERMODYNAMIC
    if not scope.piped:
        return FlowMethod.CURRENT_METERS
    if machine.flow_m3s <= _LARGEST_METERED_FLOW_M3S:
        return FlowMethod.ELECTROMAGNETIC
    if machine.effective_head_m > LOWEST_THERMODYNAMIC_HEAD_M and given.flow is None:
        return FlowMethod.THERMODYNAMIC
    return FlowMethod.ACOUSTIC
