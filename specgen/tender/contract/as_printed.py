"""Rounds the terms as the papers print them, so that anybody can work out the damages from the papers."""

from dataclasses import fields, replace
from typing import Any

from specgen.core.kinds import KINDS
from specgen.core.rounding import rounded, shown_digits
from specgen.project.models.tender import Tender
from specgen.tender.figures.table import FIGURES
from specgen.tender.issued.defaults import AnySection
from specgen.tender.issued.record import LotTerms, SiteTerms
from specgen.tender.terms.flow_measurement import Measuring
from specgen.tender.terms.guarantee_points import normal_heads
from specgen.tender.terms.terms import Service


def printed(value: float, kind: str) -> float:
    """The value that a reader gets from the printed figure of this kind, in the unit of the calculation."""
    factor = KINDS[kind].shown_factor
    return float(rounded(float(shown_digits(value * factor, KINDS[kind])) / factor, 12))


def tender_as_printed(tender: Tender) -> Tender:
    """The tender with its rates, caps and limits as they are printed."""
    return tender.model_copy(
        update={
            "damages": _percentages(tender.damages, "capacity", "cap", "delay", "delay_cap"),
            "rejection": _percentages(tender.rejection, "capacity"),
            "acceptance": _percentages(tender.acceptance, "speed_tolerance"),
        }
    )


def site_as_printed(site: SiteTerms) -> SiteTerms:
    """The site with the density and the gravity of the specification."""
    density, gravity = printed(site.density_kgm3, "density"), printed(site.gravity_mps2, "acceleration")
    return replace(site, density_kgm3=density, gravity_mps2=gravity)


def lot_as_printed(lot: LotTerms, exchange_rate: float) -> LotTerms:
    """The terms of a lot as they are printed, with the rates for damages divided by `exchange_rate`."""
    own = _service(lot, exchange_rate)
    # Only the heads of the guarantee points are published, so a straight line joins them.
    heads = normal_heads(
        replace(point, share=point.flow_m3s / own.flow_m3s) for point in own.guarantee_points
    )
    return replace(
        lot,
        **vars(own),
        pumping=lot.pumping and _service(lot.pumping, exchange_rate),
        measuring=_measuring(lot.measuring),
        heads=tuple(sorted((heads | {1.0: own.head_m}).items())),
        limits={key: printed(limit, FIGURES[key].kind or "number") for key, limit in lot.limits.items()},
        flow_ranges={
            kind: (printed(low, "flow"), printed(high, "flow"))
            for kind, (low, high) in lot.flow_ranges.items()
        },
    )


def service_alone(service: Service) -> Service:
    """A lot's first service, without the other terms of the lot."""
    return Service(**{one.name: getattr(service, one.name) for one in fields(Service)})


def _service(service: Service, exchange_rate: float) -> Service:
    points = tuple(
        replace(
            point,
            flow_m3s=printed(point.flow_m3s, "flow"),
            head_m=printed(point.head_m, "head"),
            weight=printed(point.weight, "factor"),
        )
        for point in service.guarantee_points
    )
    rate = service.damages_per_point
    return replace(
        service_alone(service),
        flow_m3s=printed(service.flow_m3s, "flow"),
        head_m=printed(service.head_m, "head"),
        guarantee_points=points,
        damages_per_point=rate and printed(printed(rate, "money") / exchange_rate, "money"),
    )


def _measuring(measuring: Measuring) -> Measuring:
    names = [one.name for one in fields(measuring) if one.name.endswith("_uncertainty")]
    values: dict[str, Any] = {name: printed(getattr(measuring, name), "percent") for name in names}
    return replace(measuring, **values)


def _percentages(section: AnySection, *names: str) -> AnySection:
    values = dict(section) | {name: printed(getattr(section, name), "percent") for name in names}
    return section.model_construct(section.model_fields_set, **values)
