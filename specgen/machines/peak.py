"""Takes a sized runner; returns the peak efficiency that is typical of its type and size."""

from specgen.core.messages import _
from specgen.core.notebook import Notebook
from specgen.hydro import efficiency
from specgen.machines.duty import Duty
from specgen.machines.existing import keeps_part


def typical_peak(duty: Duty, speed: float, diameter: float, book: Notebook) -> float:
    """The peak efficiency for the unit's hydraulic power, without a step from one size to the next."""
    peaks, power, sheet = duty.ranges.peaks, duty.hydraulic_power, book.sheet("efficiency")
    note = None if peaks.in_pacer else _("PACER does not treat this type, so the range is ours.")
    if power < (efficiency.PICO_KW if duty.kind.is_impulse else efficiency.MICRO_KW):
        book.limit("The unit is smaller than those behind the typical efficiency, and may well reach less.")
    if duty.kind.has_pressure and power < efficiency.MICRO_KW:
        if not duty.kind.is_impulse:
            note = _("The fall was measured on impulse runners. Taking it for this type is our assumption.")
        return sheet(efficiency.pico_peak, note=note)(peaks.low, power)
    is_new = not keeps_part(duty.project, "runner")  # The laws for large units describe today's runners.
    if is_new and peaks.largest and duty.is_large_unit:
        return sheet(efficiency.large_jet_peak, note=note)(peaks.high, peaks.largest, power)
    if not (is_new and peaks.losses) or power <= efficiency.SMALL_KW:
        return sheet(efficiency.peak_efficiency, note=note)(peaks.low, peaks.high, power)
    if duty.is_large_unit:
        return _large_reaction_peak(duty, peaks.losses, speed, diameter, "eta_max", book)
    small = sheet(efficiency.peak_efficiency, None, "eta_S")(peaks.low, peaks.high, power)
    large = _large_reaction_peak(duty, peaks.losses, speed, diameter, "eta_L", book)
    return sheet(efficiency.blended_peak)(small, large, sheet(efficiency.large_unit_weight)(power))


def _large_reaction_peak(
    duty: Duty, losses: tuple[float, float, float], speed: float, diameter: float, symbol: str, book: Notebook
) -> float:
    # Far outside the type's range, which fails a check of its own, the formulas would fall below zero.
    slowest, fastest = duty.ranges.nq
    nq = min(max(duty.nq(speed), slowest), fastest)
    head = max(duty.head, duty.ranges.min_head)
    sheet = book.sheet("efficiency")
    runner = sheet(efficiency.large_reaction_peak)(diameter, nq, *losses)
    return sheet(efficiency.less_outlet_loss, None, symbol)(
        runner, efficiency.OUTLET_VELOCITY, duty.site.gravity_mps2, head
    )
