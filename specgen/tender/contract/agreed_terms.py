"""Takes the issued terms and the keys that the parties changed; returns the terms that follow from both."""

from collections.abc import Iterator
from dataclasses import fields, is_dataclass, replace
from typing import Any

from specgen.core.errors import Fault
from specgen.core.messages import Message, amount
from specgen.core.notebook import Notebook
from specgen.project.changes import with_keys
from specgen.project.keys import keys_along
from specgen.project.models.commerce import split_amount
from specgen.project.models.conditions import GivenMilestone
from specgen.project.models.tender import Payments, Tender
from specgen.study.study import Study
from specgen.tender.contract.as_printed import printed
from specgen.tender.evaluation.checks.remarks import BidUnderCheck
from specgen.tender.evaluation.examining import ExaminedBid
from specgen.tender.issued.record import LotTerms, record_of
from specgen.tender.negotiated import Agreed, with_agreed
from specgen.tender.other_count import with_values_of_all
from specgen.tender.terms.terms import draw_up, with_terms


def unfit_figures(one: ExaminedBid, agreed: Agreed, currency: str | None) -> Iterator[Fault]:
    """Yields a fault for each agreed figure that would count as another one than was typed."""
    for group, name in (("damages", "per_point"), ("conditions", "insurance")):
        typed = (agreed.typed.get(group) or {}).get(name)
        if typed and currency and split_amount(str(typed))[1] not in (None, currency):
            yield one.fault(
                f"agreed.{group}.{name}", f"is not in the contract's currency; write it in {currency}"
            )
    for name, value in agreed.changes.items():
        if isinstance(value, float):
            kind = keys_along(Tender, name)[-1].kind
            if abs(printed(value, kind) - value) > 1e-9 * abs(value):
                message = f"would be printed, and count, as {amount(value, kind)}; agree on no more digits"
                yield one.fault(f"agreed.{name}", message)


def with_tender_keys(study: Study, tender: Tender) -> Study:
    """Returns the study with this `tender` section in its project. Its terms stay as they are."""
    return replace(study, project=study.project.model_copy(update={"tender": tender}))


def agreed_lot(case: BidUnderCheck, agreed: Agreed) -> LotTerms:
    """The issued terms, in which only what follows from an agreed key is drawn up anew. Raises `KeyFault`."""
    if not agreed.model_fields_set:
        return case.lot
    issued = _with_choices(case.record.tender, case.lot)
    # The guarantee points were chosen by the issued tolerance, and the bid answers those.
    tolerance = {"acceptance.speed_tolerance": issued.acceptance.speed_tolerance}
    changed = with_keys(with_agreed(issued, agreed), tolerance)
    lot: LotTerms = _moved(case.lot, _drawn_up(case, issued), _drawn_up(case, changed))
    return lot


def _with_choices(tender: Tender, lot: LotTerms) -> Tender:
    """The tender with a key for each term that specgen chose by other keys, and that the papers printed.

    Otherwise a longer delivery would change the instalments, or another uncertainty the class of the test.
    """
    choices: dict[str, object] = {
        "acceptance.test_class": lot.measuring.test_class,
        "acceptance.method": lot.measuring.method,
        "conditions.longest_delay": lot.contract.longest_delay,
        "payments.order": tender.payments.order,
    }
    if len(lot.contract.milestones) > len(Payments.model_fields):
        choices["milestones"] = tuple(
            GivenMilestone.model_construct(due=one.event or str(one.title), share=one.share)
            for one in lot.contract.milestones
        )
    return with_keys(tender, choices)


def _drawn_up(case: BidUnderCheck, tender: Tender) -> LotTerms:
    """The terms that this specgen draws up for the lot from this tender."""
    study = with_tender_keys(case.estimate.study, tender)
    record = record_of(with_terms(study, [draw_up(lot, Notebook()) for lot in study.all_lots]))
    lot = record.lots[case.estimate.plant.lot]
    if not case.stands_for_all:
        return lot
    # A variant's like units have the rate of all sizes together, and not the sum of its rounded shares.
    rate = with_values_of_all(lot, record).damages_per_point
    return replace(lot, damages_per_point=rate and (tender.damages.per_point or rate))


def _moved(kept: Any, before: Any, after: Any) -> Any:
    """Returns `kept`, with each part in which `after` differs from `before` taken from `after`."""
    if before == after:
        return kept
    if isinstance(kept, dict):
        return kept | {key: value for key, value in after.items() if value != before.get(key)}
    if isinstance(kept, tuple) and len(kept) == len(before) == len(after):
        return tuple(map(_moved, kept, before, after))
    if is_dataclass(kept) and not isinstance(kept, Message | type):
        names = [part.name for part in fields(kept)]
        return replace(
            kept, **{name: _moved(*(getattr(x, name) for x in (kept, before, after))) for name in names}
        )
    return after
