"""Takes the results that a design note carries; returns the record of its tender, as far as they go."""

from collections.abc import Mapping
from dataclasses import fields, replace
from typing import Any, TypeVar

from pydantic import TypeAdapter

from specgen.project.models.machine import MachineType
from specgen.study.study import Lot
from specgen.tender.issued.record import LotTerms, TenderRecord, record_of
from specgen.tender.terms.flow_measurement import Measuring
from specgen.tender.terms.positions import scope_of
from specgen.tender.terms.review import TenderStudy
from specgen.tender.terms.schedule import technical_schedule
from specgen.tender.terms.terms import Service, TenderLot

Result = TypeVar("Result")


def record_from_results(study: TenderStudy, results: Mapping[str, Any]) -> TenderRecord:
    """`study` is today's of the note's project. It gives only what the results lack: rows and defaults."""
    saved: list[Mapping[str, Any]] = [
        {**results, **lot, "machine": results["units"][lot["unit_numbers"][0] - 1]}
        for lot in results.get("lots", ())
    ]
    saved = saved or [results]
    site, design = _with_numbers(study.site, results["site"]), _with_numbers(study.design, results["design"])
    study = replace(study, site=site, design=design)
    lots = tuple(_as_saved(lot, own) for lot, own in zip(study.all_lots, saved, strict=True))
    record = record_of(replace(study, all_lots=lots))
    terms = tuple(_lot(lot, own) for lot, own in zip(record.lots, saved, strict=True))
    return replace(record, specgen=str(results["specgen"]), fingerprint=None, lots=terms, is_issued=True)


def _as_saved(study: Lot, results: Mapping[str, Any]) -> Lot:
    assert isinstance(study, TenderLot)
    saved, machine = results["tender"], results["machine"]
    kinds = {"type": MachineType(machine["type"]), "types": tuple(map(MachineType, machine["types"]))}
    parts: dict[str, Any] = {
        name: _with_numbers(getattr(study, name), results[name])
        for name in ("machine", "cavitation", "transients", "pumping")
        if results[name] and getattr(study, name)
    }
    numbers = study.unit_numbers if study.study.units_differ else tuple(range(1, machine["count"] + 1))
    parts["machine"] = replace(parts["machine"], **kinds, alike=len(numbers))
    then = replace(study, **parts, unit_numbers=tuple(results.get("unit_numbers", numbers)))
    read_service = TypeAdapter(Service).validate_python
    service = read_service(saved)
    terms = replace(
        study.tender,
        **vars(service),
        pumping=read_service(saved["pumping"]) if saved["pumping"] else None,
        boundary=saved["boundary"],
        head_basis=saved["head_basis"],
        measuring=TypeAdapter(Measuring).validate_python(saved["measuring"]),
        schedule=technical_schedule(scope_of(then), service.guarantee_points),
    )
    return replace(then, tender=terms)


def _lot(lot: LotTerms, results: Mapping[str, Any]) -> LotTerms:
    heads = tuple(sorted((point.share, point.head_m) for point in lot.services[0].guarantee_points))
    saved = results["tender"]["flow_range_m3s"]
    ranges = {kind: (saved[0], saved[1]) if saved else own for kind, own in lot.flow_ranges.items()}
    # The first release set no limit on pitting, and a note does not say whether the limit was printed.
    limits = {key: one for key, one in lot.limits.items() if key != "pitting_depth" or key not in lot.chosen}
    return replace(lot, heads=heads, flow_ranges=ranges, limits=limits)


def _with_numbers(result: Result, saved: Mapping[str, Any]) -> Result:
    """A result of today, with the numbers and switches that were saved."""
    names = {field.name for field in fields(result)}  # type: ignore[arg-type]
    values = {
        key: value for key, value in saved.items() if key in names and isinstance(value, int | float | None)
    }
    return replace(result, **values)  # type: ignore[type-var]
