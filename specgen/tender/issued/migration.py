"""Makes a record of today's format out of a design note's results, or out of a record of format 1."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import fields, replace
from importlib.resources import files
from typing import Any, TypeVar

from pydantic import TypeAdapter

from specgen.core.messages import _
from specgen.project.models.commerce import Duration
from specgen.project.models.machine import MachineType
from specgen.study.study import Lot, Study
from specgen.tender.issued.defaults import Defaults
from specgen.tender.issued.record import LotTerms, TenderRecord, record_of
from specgen.tender.issued.storing import read_as, restored
from specgen.tender.terms.guarantee_points import GuaranteePoint, normal_heads, specified_head
from specgen.tender.terms.positions import scope_of
from specgen.tender.terms.schedule import technical_schedule
from specgen.tender.terms.terms import TenderLot, Terms

Result = TypeVar("Result")

# Records of format 1 hold these titles, which are named here so that they stay in the catalogues.
_FORMER_TITLES = (
    _("Highest flow under the specified head"),
    _("Highest output under the specified head"),
    _("Lowest flow in continuous service"),
    _("Efficiency of the unit at the lowest flow"),
    _("Greatest depth of cavitation pitting"),
    _("Greatest volume lost by cavitation pitting"),
    _("Load loss of the transformer"),
    _("Type, rating and voltage of the generator"),
    _("Type, rating and voltage of the motor"),
    _("Type, rating and voltage of the motor-generator"),
)


def released_defaults(version: str) -> Defaults:
    """Returns the defaults under `tender` of a release that did not record them, and none for any other."""
    if version != "0.1.0":
        return {}
    return dict(json.loads((files(__package__) / "defaults-0.1.0.json").read_bytes()))


def from_format_1(saved: Mapping[str, Any], of_results: TenderRecord) -> TenderRecord:
    """Returns a record of format 1 in today's form. `of_results` is the record of its `results.json`.

    Format 1 kept a lot's services as a list, and its texts in English. The rest of its `contract` repeats
    keys of the project and their defaults.
    """
    items = [item for lot in of_results.lots for item in lot.schedule]
    texts = [*_FORMER_TITLES, *(one.title for one in of_results.positions)]
    texts += (text for item in items for text in (item.title, item.required))
    messages = {str(text): text for text in texts}

    def translatable(rows: Sequence[Mapping[str, Any]]) -> list[dict[str, Any]]:
        keys = ("title", "required")
        return [
            {**row, **{key: messages.get(row[key], row[key]) for key in keys if key in row}} for row in rows
        ]

    def migrated(lot: Mapping[str, Any]) -> dict[str, Any]:
        first, *second = lot["services"]
        pumping = second[0] if second else None
        return {**lot, **first, "pumping": pumping, "schedule": translatable(lot["schedule"])}

    changed = {
        "lots": [migrated(lot) for lot in saved["lots"]],
        "positions": translatable(saved["positions"]),
        "times": TypeAdapter(dict[str, Duration]).validate_python(saved["contract"]["times"]),
    }
    return restored({**saved, **changed}, of_results)


def record_of_results(study: Study, results: Mapping[str, Any]) -> TenderRecord:
    """Returns the record that a `results.json` implies. `study` is today's of the same project.

    Every number is that of the results. The study gives only what they lack, such as the schedule's rows.
    """
    saved = [
        {**results, **lot, "machine": results["units"][lot["unit_numbers"][0] - 1]}
        for lot in results.get("lots", ())
    ] or [{**results, "unit_numbers": range(1, results["machine"]["count"] + 1)}]
    study = replace(study, **_with_saved_numbers(study, results, "site", "design"))
    lots = tuple(_as_saved(lot, own) for lot, own in zip(study.all_lots, saved, strict=True))
    record = record_of(replace(study, all_lots=lots))
    terms = tuple(map(_lot, record.lots))
    if results["specgen"] == "0.1.0":
        terms = tuple(lot.as_in_format(2) for lot in terms)
    return replace(
        record,
        specgen=str(results["specgen"]),
        fingerprint=None,
        lots=terms,
        energy_price=(results["energy"] or {}).get("point_price") or record.energy_price,
        is_issued=True,
    )


def _as_saved(lot: Lot, results: Mapping[str, Any]) -> Lot:
    assert isinstance(lot, TenderLot)
    saved, machine, numbers = results["tender"], results["machine"], tuple(results["unit_numbers"])
    parts = _with_saved_numbers(lot, results, "machine", "cavitation", "transients", "pumping")
    kinds = {"type": MachineType(machine["type"]), "types": tuple(map(MachineType, machine["types"]))}
    parts["machine"] = replace(parts["machine"], **kinds, alike=len(numbers))
    then = replace(lot, **parts, unit_numbers=numbers)
    # Today's terms give what the results lack, but results without rules of comparison had those of 0.1.0.
    warranty = TypeAdapter(Duration).validate_python(saved["warranty_from_delivery"])
    terms = read_as(
        Terms, vars(lot.tender) | {"comparing": {}} | saved | {"warranty_from_delivery": warranty}
    )
    points = tuple(_at_its_level(point, lot.tender) for point in terms.guarantee_points)
    schedule = technical_schedule(scope_of(then), points)
    return replace(then, tender=replace(terms, guarantee_points=points, schedule=schedule))


def _at_its_level(point: GuaranteePoint, today: Terms) -> GuaranteePoint:
    """The results give a point's head, but not its level in a reservoir. It gets the nearest of today's."""
    above = point.head_m - specified_head(today.guarantee_points, point.share, 0.0)
    return replace(point, above_normal_m=min(today.levels, key=lambda level: abs(level - above)))


def _lot(lot: LotTerms) -> LotTerms:
    heads = tuple(sorted(normal_heads(lot.guarantee_points).items()))
    ranges = {kind: lot.flow_range_m3s or own for kind, own in lot.flow_ranges.items()}
    # The first release set no limit on pitting, and a note does not say whether the limit was printed.
    limits = {key: one for key, one in lot.limits.items() if key != "pitting_depth" or key not in lot.chosen}
    return replace(lot, heads=heads, flow_ranges=ranges, limits=limits)


def _with_saved_numbers(whole: Study | Lot, results: Mapping[str, Any], *parts: str) -> dict[str, Any]:
    present = (name for name in parts if results[name] and getattr(whole, name))
    return {name: _with_numbers(getattr(whole, name), results[name]) for name in present}


def _with_numbers(result: Result, saved: Mapping[str, Any]) -> Result:
    """A result of today, with the numbers and switches that were saved."""
    names = {field.name for field in fields(result)}  # type: ignore[arg-type]
    values = {
        key: value for key, value in saved.items() if key in names and isinstance(value, int | float | None)
    }
    return replace(result, **values)  # type: ignore[type-var]
