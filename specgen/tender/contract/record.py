"""The record of a contract, and its form in `contract-record.json`."""

import datetime
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from specgen.core.messages import Text
from specgen.tender.contract.agreement import Agreement, agreed_tender
from specgen.tender.issued.record import TenderRecord
from specgen.tender.issued.storing import as_data, read_as, with_messages
from specgen.tender.negotiated import Agreed

# A new field with a default needs no new format, and neither does a new field of `LotTerms`.
FORMAT = 1


@dataclass(frozen=True, kw_only=True)
class ContractHeading:
    """The part of the record that says which contract it is."""

    format: int
    specgen: str
    name: str  # of the project
    revision: str  # of the specification
    supplier: str
    currency: str | None
    price: float
    award_date: datetime.date | None  # None if it was left to the day of the last signature


@dataclass(frozen=True, kw_only=True)
class ContractRecord(ContractHeading):
    """The whole record. Tests and taking over are judged by it, and read no bid."""

    agreed: dict[str, Any]  # the keys of `tender` that the parties changed, as they were typed
    deviations: tuple[tuple[Text, str], ...]  # that were accepted: the requirement or figure, and the words
    agreement: Agreement


def stored_contract(record: ContractRecord) -> dict[str, Any]:
    """Returns the record as plain data. The `tender` section is kept with the issued project instead."""
    data: dict[str, Any] = as_data(record)
    for supply in data["agreement"]["supplies"]:
        del supply["tender"]
    return data


def heading_of(saved: Mapping[str, Any]) -> ContractHeading:
    """Reads the heading of a saved record. Raises `ValueError` or `KeyError` if it is damaged."""
    return read_as(ContractHeading, saved)


def restored_contract(saved: Mapping[str, Any], issued: TenderRecord) -> ContractRecord:
    """Returns the record that was saved. Raises `ValueError`, `KeyError` or `TypeError` if it is damaged.

    `issued` is the tender of the contract. It also gives the terms that the awarding specgen lacked.
    """
    tender = agreed_tender(issued.tender, Agreed.model_validate(saved["agreed"]), saved["currency"])
    lots, site = as_data(issued.lots), as_data(issued.site)
    supplies = [
        with_messages(one | {"lot": lots[min(at, len(lots) - 1)] | one["lot"], "site": site | one["site"]})
        | {"tender": tender}
        for at, one in enumerate(saved["agreement"]["supplies"])
    ]
    agreement = with_messages(saved["agreement"]) | {"supplies": supplies}
    deviations = with_messages(saved["deviations"])
    return read_as(ContractRecord, {**saved, "deviations": deviations, "agreement": agreement})
