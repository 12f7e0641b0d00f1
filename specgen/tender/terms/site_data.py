"""Takes a study; returns what a bidder needs to know of the site, and nothing private."""

import hashlib
from collections.abc import Iterator
from dataclasses import dataclass, replace

from specgen.core.messages import Message, _
from specgen.study.lots import of_units
from specgen.study.study import Lot, Study
from specgen.tender.terms.positions import scope_of
from specgen.tender.terms.terms import terms_of

# These follow from the design and the profile. Forms that were made without them stay valid.
_DERIVED_ITEMS = ("flywheel", "starting", "model-test")


@dataclass(frozen=True)
class Datum:
    """One figure of the site, as the bid form prints it."""

    key: str  # in specification.json
    title: Message
    kind: str
    value: float


def site_data(study: Study) -> tuple[Datum, ...]:
    """Where the units differ, the data that all share come first, and then those of each lot."""
    each = [lot_data(lot) for lot in study.all_lots]
    shared = [one for one in each[0] if all(one in data for data in each)]
    own = (
        replace(one, key=f"{one.key}-{lot.unit_numbers[0]}", title=of_units(lot.unit_numbers, one.title))
        for lot, data in zip(study.all_lots, each, strict=True)
        for one in data
        if one not in shared
    )
    return (*shared, *own)


def lot_data(lot: Lot) -> tuple[Datum, ...]:
    """The data of the site as they are for the units of one lot."""
    return tuple(
        Datum(key, title, kind, value) for key, title, kind, value in _rows(lot) if value is not None
    )


def _rows(lot: Lot) -> Iterator[tuple[str, Message, str, float | None]]:
    site, design, machine, pumping = lot.site, lot.design, lot.machine, lot.pumping
    scope, transients = scope_of(lot), lot.transients
    yield "count", _("Number of units"), "count", machine.count
    yield "gross_head_m", _("Gross head"), "head", design.gross_head_m
    yield "back_pressure_bar", _("Back-pressure"), "pressure", lot.project.site.back_pressure
    if design.max_gross_head_m > design.min_gross_head_m:
        yield "min_gross_head_m", _("Lowest gross head"), "head", design.min_gross_head_m
        yield "max_gross_head_m", _("Highest gross head"), "head", design.max_gross_head_m
    if scope.generates:
        title = _("Design flow of one unit") if machine.alike > 1 else _("Design flow")
        yield "flow_m3s", title, "flow", machine.flow_m3s
        yield "head_loss_m", _("Head loss with every unit at its design flow"), "loss", design.head_loss_m
        yield "net_head_m", _("Net head at the design flow"), "head", design.net_head_m
        if terms_of(lot).head_basis == "effective":
            yield "effective_head_m", _("Effective head at the design flow"), "head", machine.effective_head_m
    if pumping:
        yield "pumping_flow_m3s", _("Pumping flow of one unit"), "flow", pumping.flow_m3s
        yield "pumping_head_m", _("Pumping head"), "head", pumping.head_m
        yield "min_pumping_head_m", _("Lowest pumping head"), "head", pumping.min_head_m
        yield "max_pumping_head_m", _("Highest pumping head"), "head", pumping.max_head_m
    if site.has_levels:
        yield "headwater_m", _("Normal headwater level"), "level", design.headwater_m
        yield "min_tailwater_m", _("Lowest tailwater level"), "level", site.min_tailwater_m
        yield "max_tailwater_m", _("Highest tailwater level"), "level", site.max_tailwater_m
    if site.has_levels and scope.having("has_setting"):
        yield "axis_level_m", _("Level of the axis"), "level", lot.cavitation.axis_level_m
    if scope.having("has_setting"):
        yield "suction_head_m", _("Axis above the lowest tailwater"), "head", lot.cavitation.suction_head_m
    yield "altitude_m", _("Altitude"), "altitude", site.altitude_m if scope.altitude_known else None
    temperature = lot.project.site.water_temperature
    yield "water_temperature_c", _("Maximum water temperature"), "temperature", temperature
    yield "design_pressure_bar", _("Design pressure"), "pressure", transients.design_pressure_bar
    frequency = lot.project.operation.frequency if scope.electrical else None
    yield "frequency_hz", _("Grid frequency"), "frequency", frequency


def fingerprint(study: Study) -> str:
    """A hash of whatever a bid is made for. It is the same in every language."""
    points = [
        f"{point.flow_m3s:.5g} {point.head_m:.5g} {point.weight:.5g}"
        for lot in study.all_lots
        for service in terms_of(lot).services
        for point in service.guarantee_points
    ]
    data = [f"{datum.key} {datum.value:.5g}" for datum in site_data(study)]
    positions = [
        f"{one.key} {one.quantity} {one.title if isinstance(one.title, str) else ''}"
        for one in scope_of(study).positions
        if one.key not in _DERIVED_ITEMS
    ]
    return hashlib.sha256("\n".join([*points, *data, *positions]).encode()).hexdigest()[:16]
