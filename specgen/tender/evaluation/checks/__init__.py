"""Takes a bid; returns the grounds that exclude it, then the matters to clear with the bidder."""

import re
from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace

from specgen.study.lots import of_units
from specgen.tender.evaluation.checks import (
    commercial,
    consistency,
    efficiency,
    form,
    on_site,
    plausibility,
    technical,
    words,
)
from specgen.tender.evaluation.checks.remarks import PRICED, BidUnderCheck, Remark
from specgen.tender.evaluation.site_trial import Trial
from specgen.tender.figures.table import OF_THE_PLANT

# Wherever a bidder has written of a discount, its answer may lower the price.
_LOWER_PRICE = re.compile(
    r"discount|rebate|rabat|nachlass|skonto|remise de \d|% de remise|rabais|escompte|ristourne", re.IGNORECASE
)
_OF_NO_LOT = ("bidder", *PRICED, *OF_THE_PLANT)
_OTHERS_REST_ON = ("max_flow", "max_output", "speed")


def check_bid(
    cases: Sequence[BidUnderCheck], trials: Sequence[Trial | None], settled: Collection[str] = ()
) -> list[Remark]:
    """Runs every check on a bid, and gives each finding a name of its own.

    `cases` has one view of the bid for each lot, and `trials` what its machine does on the site. `settled`
    has the names and codes of the findings that the engineer has closed: a figure whose doubt is closed is
    judged as it stands.
    """
    first = cases[0]
    remarks = [*form.check(first)]
    for case, trial in zip(cases, trials, strict=True):
        found = _of_a_lot(case, trial, settled)
        remarks += [one for one in found if case is first or one not in remarks]  # The plant's come once.
    remarks += _unless_in_doubt([*commercial.check(first)], {one.key for one in first.offer.unread})
    remarks += consistency.check_busbar(cases)
    remarks += words.of_the_plant(first)
    remarks = [
        replace(one, bears_on="price") if _LOWER_PRICE.search(str(one.message)) else one for one in remarks
    ]
    counts = Counter[str]()
    for index, remark in enumerate(remarks):
        counts[remark.name] += 1
        if counts[remark.name] > 1:
            remarks[index] = replace(remark, name=f"{remark.name}/{counts[remark.name]}")
    return remarks


def _of_a_lot(case: BidUnderCheck, trial: Trial | None, settled: Collection[str]) -> list[Remark]:
    doubts = [_with_units(case, one) for one in plausibility.check(case)]
    in_doubt = {
        one.subject
        for one in doubts
        if one.code in ("unreadable", "implausible") and one.name not in settled and one.code not in settled
    }
    found = [*technical.check(case), *efficiency.check(case)]
    if in_doubt.isdisjoint(_OTHERS_REST_ON):
        found += (*consistency.check(case), *on_site.check(case, trial))
    judged = (*_unless_in_doubt(found, in_doubt), *words.of_a_lot(case))
    return [*doubts, *(_with_units(case, one) for one in judged)]


def _with_units(case: BidUnderCheck, remark: Remark) -> Remark:
    """Where the units differ, a finding says which of them it is about."""
    if not case.is_one_of_several or remark.subject.partition(".")[0] in _OF_NO_LOT:
        return remark
    numbers = case.lot.numbers
    return replace(
        remark,
        message=of_units(numbers, remark.message),
        name=f"{remark.name}@{numbers[0]}",
        about=remark.about and of_units(numbers, remark.about),
    )


def _unless_in_doubt(remarks: Sequence[Remark], keys: set[str]) -> Iterator[Remark]:
    """A figure that cannot be read or believed is asked about, and is not judged before the answer."""
    keys = keys | ({"price"} if any(key.startswith("prices.") for key in keys) else set())
    return (one for one in remarks if not one.subject or one.subject not in keys or one.code == "price-sum")
