"""Takes an offer; returns the figures that can be believed, and names those that it leaves out."""

from collections.abc import Iterator
from dataclasses import replace
from operator import attrgetter
from typing import TypeVar

from specgen.core.messages import Text, _, amount
from specgen.core.notebook import Notebook
from specgen.project.models.commerce import UnitFlow
from specgen.study.study import Study
from specgen.tender.bid import Bid, UnitOffer
from specgen.tender.figures.row import Size
from specgen.tender.figures.table import FIGURES, UnitFigures
from specgen.tender.form.marks import split_unit
from specgen.tender.offer import Offer

Figures = TypeVar("Figures", Bid, UnitOffer)

_PARTS = (0.05, 1.25)  # of a unit's highest flow, between which its other flows lie
# Keys that say the same in another way, so that the figure need not be estimated.
_STAND_INS = {
    "overall_efficiency": ("turbine_efficiency",),
    "max_suction_head": ("max_axis_level",),
}
_OTHER_TITLES = {
    "bidder": _("Maker"),
    "price": _("Budget price"),
    "prices": _("Options"),
    "currency": _("Currency"),
    "part_load": _("Efficiency at part load"),
}


def title_of(key: str) -> Text:
    """The title of a figure of an offer, such as `speed` or `2:speed`."""
    name = split_unit(key)[1]
    return FIGURES[name].title if name in FIGURES else _OTHER_TITLES.get(name.partition(".")[0], name)


def note_unread(offer: Offer, book: Notebook) -> None:
    """Warns of each cell of a form that was left out because it says nothing certain."""
    for cell in offer.unread:
        book.find("unreadable", "warning", cell.reason(title_of(cell.key)))


def believed(bid: Bid, base: Study, book: Notebook) -> Bid:
    """The offer without the figures that look like a slip of the unit. Each of them gets a warning."""
    machine, count = base.largest.machine, bid.count or len(bid.units) or base.largest.machine.count
    flow = base.design.flow_m3s / count
    power = machine.hydraulic_power_kw * flow / machine.flow_m3s
    size = Size(flow, power, machine.kind, None, count * power)
    units = tuple(_believed(unit, size, book) for unit in bid.units)
    return _believed(bid, size, book).model_copy(update={"units": units})


def _believed(figures: Figures, size: Size, book: Notebook) -> Figures:
    slips: dict[str, None] = {}
    for key, row in FIGURES.items():
        value, usual = getattr(figures, key, None), row.plausible(size)
        if isinstance(value, float) and usual and (question := usual.doubt(value)):
            slips[key] = None
            book.warn(
                "implausible",
                "{item}: {value} cannot be believed, and is not used. {question}",
                item=row.title,
                value=amount(value, f"{row.kind}="),
                question=question,
            )
    if "max_flow" in slips and figures.max_flow:
        figures = _in_shares_of(figures.max_flow, figures)
    return figures.model_copy(update=slips)


def _in_shares_of(slip: float, figures: Figures) -> Figures:
    """The flows that are in the same wrong unit as the highest one keep their share of it."""

    def meant(flow: UnitFlow) -> UnitFlow:
        share = flow.share(slip)
        return replace(flow, value=share, is_share=True) if _PARTS[0] < share < _PARTS[1] else flow

    return figures.with_flows(meant).model_copy(
        update={"min_flow": figures.min_flow and meant(figures.min_flow)}
    )


def estimated_keys(bid: Bid, study: Study) -> tuple[str, ...]:
    """The keys of the figures that count in the comparison, and that the offer does not give."""
    keys = [key for key in _needed(study) if not _is_given(bid, key)]
    if "overall_efficiency" in keys and all(lot.project.machine.overall_efficiency for lot in study.all_lots):
        keys.remove("overall_efficiency")  # It follows from the stated output.
    if "overall_efficiency" not in keys and study.largest.machine.kind.regulated and study.energy:
        curves = [one.overall_efficiency or one.turbine_efficiency for one in (bid, *bid.units)]
        if not any(isinstance(curve, tuple) and curve[1:] for curve in curves):
            return (*keys, "part_load")
    return tuple(keys)


def _needed(study: Study) -> Iterator[str]:
    machine, transients = study.largest.machine, study.largest.transients
    yield from ("turbine", "speed", "max_flow", "overall_efficiency")
    if machine.kind.pumps and machine.kind.generates:
        yield "pumping.efficiency"
    if machine.count > 1 and not study.units_differ:
        yield "count"
    if machine.kind.regulated and machine.kind.generates:
        yield "min_flow"
    if machine.kind.is_reaction:
        yield "max_suction_head"
    if machine.kind.is_impulse:
        yield "axis_height"
    if machine.runaway_speed_rpm:
        yield "runaway_speed"
    if transients.simulated:
        yield from ("closing_time", "inertia")


def _is_given(bid: Bid, key: str) -> bool:
    def gives(figures: UnitFigures) -> bool:
        return any(attrgetter(name)(figures) is not None for name in (key, *_STAND_INS.get(key, ())))

    return gives(bid) or (bool(bid.units) and all(map(gives, bid.units)))
