"""Takes a machine that pumps; returns its flow and power at the ends of the range of heads (Graeser 5.1)."""

from dataclasses import dataclass

from specgen.core.maths import find_root
from specgen.core.messages import Message, _
from specgen.core.notebook import Notebook
from specgen.hydro import pumps
from specgen.machines.duty import Duty

_USUAL_SHARES = (0.7, 1.3)  # ours: of the design flow, beyond which a typical curve says little


@dataclass(frozen=True)
class PumpingPoint:
    """Where one pump's curve meets the site's. Against more than its shut-off head it delivers nothing."""

    case: Message
    gross_head_m: float
    running: int
    share: float  # of the design flow
    flow_m3s: float
    head_m: float
    efficiency: float
    shaft_power_kw: float


def study_head_range(duty: Duty, efficiency: float, book: Notebook) -> tuple[PumpingPoint, ...]:
    """The working points by rising head, with the design point among them. `duty` is that of pumping."""
    site, shaft = duty.site, duty.hydraulic_power / efficiency

    def point(case: Message, gross: float, running: int, share: float) -> PumpingPoint:
        head = duty.head_under(gross, running * share * duty.flow, running)
        own, power = pumps.relative_pump_efficiency(share) * efficiency, pumps.pump_power_at(share, shaft)
        return PumpingPoint(case, gross, running, share, share * duty.flow, head, own, power)

    ends = (
        (_("Lowest head"), site.min_gross_head_m, 1),
        (_("Highest head"), site.max_gross_head_m, duty.count),
    )
    low, high = (point(case, gross, running, _share(duty, gross, running)) for case, gross, running in ends)
    design = point(_("Design point"), site.gross_head(duty.plant_flow), duty.count, 1.0)
    if high.share < _USUAL_SHARES[0] or low.share > _USUAL_SHARES[1]:
        book.warn(
            "pump-head-range",
            "Over the range of heads, a typical pump passes {low:share} to {high:share} of its design flow. "
            "That is too wide for one speed: ask makers about a variable speed, or narrow the levels.",
            low=high.share,
            high=low.share,
        )
    return tuple(one for one in (low, design, high) if one is design or abs(one.share - 1) > 1e-4)


def _share(duty: Duty, gross_head: float, running: int) -> float:
    """The share of its design flow that each of so many pumps delivers against a gross head."""

    def surplus(share: float) -> float:
        needed = duty.head_under(gross_head, running * share * duty.flow, running)
        return duty.net_head * pumps.relative_pump_head(share) - needed

    return find_root(surplus, 1e-6, 2.0) if surplus(1e-6) > 0 else 0.0
