"""Takes a study and its requirements; returns the two files that a bidder's own tools read."""

from collections.abc import Collection, Sequence
from pathlib import Path
from typing import Any

from specgen.core.errors import InputError
from specgen.core.messages import TextFormatter
from specgen.core.plain import plain, to_json
from specgen.core.rounding import rounded
from specgen.documents.composing import requirements_of
from specgen.documents.languages import formatter_of
from specgen.documents.tree import Requirement, plain_text
from specgen.project.models.style import PageSize
from specgen.study.study import Lot, Study
from specgen.tender.figures.table import OF_THE_PLANT
from specgen.tender.form.grid import read_grid
from specgen.tender.form.marks import as_mandatory, of_unit, row_mark
from specgen.tender.terms.positions import scope_of
from specgen.tender.terms.site_data import fingerprint, lot_data
from specgen.tender.terms.terms import Service, terms_of
from specgen.version import __version__
from specgen.writers.bid_form import write_bid_form


def tender_files(
    study: Study,
    requirements: Sequence[Requirement],
    formatter: TextFormatter,
    colour: str,
    page_size: PageSize | None = None,
    *,
    not_issued: bool = False,
) -> dict[str, bytes]:
    """The bid form and specification.json. With `not_issued`, both are marked as not issued."""
    texts = {requirement.identifier: _wording(requirement) for requirement in requirements}
    require_known_mandatory(study, texts)
    return {
        "bid-form.xlsx": write_bid_form(study, texts, formatter, colour, page_size, not_issued=not_issued),
        "specification.json": to_json(_specification(study, texts, formatter, not_issued)).encode(),
    }


def printed_today(study: Study, language: str | None) -> dict[str, str]:
    """The limits and the wording that today's form prints, by the marks of their rows."""
    say, mandatory = formatter_of(study, language).say, study.project.tender.mandatory
    rows = {row_mark("price", one.key): say(one.title) for one in scope_of(study).positions}
    for lot in study.all_lots:
        for item in terms_of(lot).schedule:
            number = lot.unit_numbers[0] if study.lots and item.key not in OF_THE_PLANT else None
            rows[row_mark("item", of_unit(number, item.key))] = say(item.required)
    for one in requirements_of(study, language):
        text = as_mandatory(_wording(one)) if one.identifier in mandatory else _wording(one)
        rows[row_mark("requirement", one.identifier)] = say(text)
    return rows


def texts_today(study: Study, language: str | None) -> set[tuple[str, str]]:
    """The fixed texts of today's form without its requirements, each after the mark of its row."""
    data = write_bid_form(study, {}, formatter_of(study, language), "#000000", None)
    return {(row.mark, cell.text) for row in read_grid(data, Path()).rows for cell in row.fixed}


def require_known_mandatory(study: Study, identifiers: Collection[str]) -> None:
    """Raises `InputError` if `tender.mandatory` names a requirement that the specification lacks."""
    project = study.project
    faults = [
        project.origin.fault(
            ("tender", "mandatory", index),
            f"this specification has no requirement {name}; write an identifier as it is printed there",
        )
        for index, name in enumerate(project.tender.mandatory)
        if name not in identifiers
    ]
    if faults:
        raise InputError(faults)


def _wording(requirement: Requirement) -> str:
    items = (f"{chr(ord('a') + index)}) {plain_text(item)}" for index, item in enumerate(requirement.items))
    return "\n".join((plain_text(requirement.content), *items))


def _specification(
    study: Study, texts: dict[str, str], formatter: TextFormatter, not_issued: bool
) -> dict[str, Any]:
    """The content of specification.json. Each key is picked by name, so that nothing private gets in."""
    identity, tender, scope = study.project.project, study.project.tender, scope_of(study)
    return {
        "specgen": __version__,
        "project": {key: getattr(identity, key) for key in ("name", "reference", "revision", "date")},
        "language": formatter.language,
        "draft": study.failed,
        "not_issued": not_issued,
        "fingerprint": fingerprint(study),
        "deadline": tender.deadline,
        "currency": tender.currency,
        "profile": scope.profile,
        "pipes": [{**plain(row), "name": formatter.say(row.name)} for row in scope.pipes],
        "duration_curve": plain(scope.duration),
        "variants": {"types": [kind.type for kind in scope.variant_types], "counts": scope.variant_counts},
        "payments": [
            {"due": formatter.say(one.title), "share": one.share}
            for one in terms_of(study).contract.milestones
        ],
        **_lot(study.largest, formatter),
        "lots": [{"units": lot.unit_numbers, **_lot(lot, formatter)} for lot in study.lots],
        "positions": [
            {**plain(position), "title": formatter.say(position.title)} for position in scope.positions
        ],
        "requirements": [
            {"id": name, "text": text, "mandatory": name in tender.mandatory} for name, text in texts.items()
        ],
    }


def _lot(lot: Lot, formatter: TextFormatter) -> dict[str, Any]:
    """What is asked of one size of unit; of a plant whose units differ, that of the largest."""
    terms, transients = terms_of(lot), lot.transients
    limited = {item.key for item in terms.schedule}
    return {
        "types": lot.machine.types,
        "site": {datum.key: datum.value for datum in lot_data(lot)},
        "limits": {
            "flow_range_m3s": terms.flow_range_m3s,
            "max_runaway_speed_rpm": scope_of(lot).max_runaway_speed,
            "max_pressure_rise_m": transients.allowed_rise_m if "pressure_rise" in limited else None,
            "max_pressure_drop_m": transients.allowed_drop_m if "pressure_drop" in limited else None,
            "max_speed_rise": transients.speed_rise_limit if "speed_rise" in limited else None,
        },
        "approximate_unit_power_kw": float(rounded(scope_of(lot).unit_power_kw, 2)),
        "protection": [{"number": one.number, "title": formatter.say(one.title)} for one in terms.protection],
        "power_at": terms.boundary,
        "head_basis": terms.head_basis,
        **_service(terms),
        "pumping": _service(terms.pumping) if terms.pumping else None,
        "acceptance": plain(terms.measuring),
        "schedule": [
            {
                "key": item.key,
                "title": formatter.say(item.title),
                "unit": formatter.unit(item.kind) if item.kind else None,
                "required": formatter.say(item.required) or None,
                "guaranteed": item.guaranteed,
            }
            for item in terms.schedule
        ],
    }


def _service(service: Service) -> dict[str, Any]:
    keys = ("service", "guarantee_points", "value_per_point", "damages_per_point")
    return {key: getattr(service, key) for key in keys}
