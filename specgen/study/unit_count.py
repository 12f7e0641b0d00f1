"""Takes a site whose number of units is `auto`; returns that number."""

from dataclasses import replace

from specgen.core.errors import InputError
from specgen.core.messages import _
from specgen.core.notebook import Notebook
from specgen.machines.duty import Unworkable
from specgen.study.layout import Layout
from specgen.study.selection import CLEARLY_MORE, SMALLEST_OF_SEVERAL_KW, select
from specgen.study.sizing.figures import merit
from specgen.study.sizing.variants import SizeVariant, Units, size_variant

_MOST_UNITS = 6


def choose_count(layout: Layout, book: Notebook) -> int:
    """Chooses the number of units.

    With costs it is the number that pays best. Without, units are added while each gives clearly more energy.
    """
    count, reason = 1, _("One, for want of flows to compare")
    trials = (_variant(replace(layout, count=count)) for count in range(1, _MOST_UNITS + 1))
    variants = [one for one in trials if one and one.feasible] if layout.inflow else []
    costs = layout.project.sizing.costs
    if (
        costs
        and not costs.is_equipment_only
        and (priced := [one for one in variants if one.investment is not None])
    ):
        count, reason = max(priced, key=merit).count, _("The best by the project's costs")
    elif variants:
        best = variants[0]
        for one in variants[1:]:
            is_small = (one.power_kw or 0) < SMALLEST_OF_SEVERAL_KW * one.count
            if is_small or (one.annual_kwh or 0) <= CLEARLY_MORE * (best.annual_kwh or 0):
                break
            best = one
        count, reason = best.count, _("One more would add less than 5 % of energy, or be very small")
    elif layout.inflow:
        reason = _("One, since no number suits the site")
    book.assume("machine.count", _("Number of units"), str(count), reason)
    return count


def _variant(layout: Layout) -> SizeVariant | None:
    try:
        chosen = replace(layout, type=select(layout, Notebook()).type)
        flow = chosen.duty().plant_flow
    except (Unworkable, InputError):
        return None
    return size_variant(layout, flow, [Units(chosen.type, layout.count, 1 / layout.count)])
