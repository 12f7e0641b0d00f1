"""Takes today's study and a record; returns the study under the terms that went out."""

from collections.abc import Mapping
from dataclasses import replace

from specgen.core.messages import Text, plural
from specgen.study.study import Lot, Study
from specgen.tender.issued.record import LotTerms, TenderRecord, record_of, service_values
from specgen.tender.terms.review import TenderStudy
from specgen.tender.terms.schedule import Item, at_most
from specgen.tender.terms.terms import TenderLot


def translatable(record: TenderRecord, study: Study) -> TenderRecord:
    """The record with today's messages for its texts, which were saved in English."""
    today = record_of(study)
    items = [item for lot in today.lots for item in lot.schedule]
    texts = (
        *(one.title for one in today.positions),
        *(text for one in items for text in (one.title, one.required)),
    )
    known = {str(text): text for text in texts}

    def ours(text: Text) -> Text:
        return known.get(str(text), text)

    def item_of(item: Item, lot: LotTerms) -> Item:
        required = ours(item.required)
        if isinstance(required, str) and item.kind and item.key in lot.limits:
            required = at_most(lot.limits[item.key], item.kind)
        return replace(item, title=ours(item.title), required=required)

    return replace(
        record,
        lots=tuple(
            replace(lot, schedule=tuple(item_of(one, lot) for one in lot.schedule)) for lot in record.lots
        ),
        positions=tuple(replace(one, title=ours(one.title)) for one in record.positions),
    )


def as_recorded(study: TenderStudy, record: TenderRecord) -> TenderStudy:
    """The plant of today then serves only for estimates, such as that of the energy. Raises `InputError`."""
    today = study.all_lots
    if len(today) != len(record.lots):
        raise study.project.refusal(
            "machine",
            f"has other sizes of unit than revision {record.revision}; get the project of that revision "
            "out of its design note with specgen restore, and name that",
        )
    contract, project, tender = record.contract, study.project, study.project.tender
    sections: Mapping[str, dict[str, object]] = {
        "damages": {
            "capacity": contract.capacity_damages,
            "cap": contract.damages_cap,
            "kind": contract.instrument,
        },
        "rejection": {
            "efficiency": contract.rejection_points,
            "capacity": contract.rejection_capacity,
            "repair": contract.repair,
        },
        "acceptance": {
            "allow_uncertainty": contract.allow_uncertainty,
            "speed_tolerance": contract.speed_tolerance,
        },
    }
    changed = {name: getattr(tender, name).model_copy(update=keys) for name, keys in sections.items()}
    identity = {key: getattr(record, key) for key in ("name", "reference", "revision", "date")}
    project = project.model_copy(
        update={
            "project": project.project.model_copy(update=identity),
            "tender": tender.model_copy(update=changed | {"currency": record.currency}),
        }
    )
    site = replace(study.site, density_kgm3=record.site.density_kgm3, gravity_mps2=record.site.gravity_mps2)
    # What went out is no draft, whatever today's checks say.
    findings = tuple(one for one in study.findings if one.severity != "error" or not record.is_issued)
    lots = tuple(_lot(one, record, lot) for one, lot in zip(today, record.lots, strict=True))
    return replace(study, project=project, site=site, findings=findings, all_lots=lots)


def _lot(today: Lot, record: TenderRecord, lot: LotTerms) -> Lot:
    assert isinstance(today, TenderLot)
    terms = replace(
        today.tender,
        **service_values(lot.services[0]),
        pumping=lot.services[1] if lot.services[1:] else None,
        currency=record.currency,
        boundary=lot.boundary,
        head_basis=lot.head_basis,
        flow_range_m3s=next(iter(lot.flow_ranges.values()), None),
        measuring=lot.measuring,
        rejection_limit=plural("1 point", "{count:factor} points", record.contract.rejection_points),
        schedule=lot.schedule,
    )
    machine = replace(
        today.machine, type=lot.type, types=lot.types, count=record.count, speed_rpm=lot.speed_rpm
    )
    return replace(today, tender=terms, machine=machine, unit_numbers=lot.numbers)
