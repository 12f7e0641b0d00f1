"""Turns what a bid says in its own words into matters to settle, since any words may hold a condition."""

import re
from collections.abc import Iterator

from specgen.core.messages import Text, _
from specgen.tender.evaluation.checks.remarks import CHANGES_NOTHING, BidUnderCheck, Remark
from specgen.tender.figures.table import FIGURES

_NAMES = ("model", "generator_rating", "ternary_set")  # A make or a type is shown, and raises no question.
_OWN_LINES = ("own_items", "spare_parts", "day_rates")
_ONLY_NUMBERS = re.compile(
    r"(?:\d+|[\s,.;&+°–-]|\b(?:and|et|und|to|à|bis|nos?|n|nr|none|aucun|keine?|addend(?:um|a)|nachtrag)\b)*",
    re.IGNORECASE,
)


def of_the_plant(case: BidUnderCheck) -> Iterator[Remark]:
    """Finds the exclusions, the remarks and the words of the free rows."""
    bid = case.bid
    for number, text in enumerate(bid.exclusions, start=1):
        message = _("The bid excludes this: “{text}”", text=text)
        question = _("Confirm that the offered price covers all that the specification asks for.")
        yield Remark("exclusion", "warning", message, question, str(number))
    if bid.civil_work:
        message = _("The bid leaves this civil work to the Owner: “{text}”", text=bid.civil_work)
        yield Remark("civil-work", "warning", message, _("Give its extent, so that it can be priced."))
    if bid.remarks:
        message = _("The bid adds this remark: “{remark}”", remark=bid.remarks)
        yield Remark("remark", "warning", message, CHANGES_NOTHING, "remarks", words=bid.remarks)
    for number, option in enumerate(bid.own_options, start=1):
        message = _("The bid offers this as an option, outside its total: “{text}”", text=option.title)
        question = _("Confirm that the supply meets the whole specification without this option.")
        yield Remark("own-option", "warning", message, question, str(number))
    for key in _OWN_LINES:
        for number, line in enumerate(getattr(bid, key), start=1):
            if line.price is not None or key != "own_items":  # An item without a price is asked about anyway.
                yield _free_text(case.title(key), line.title, f"{key}-{number}")
    if bid.addenda and not _ONLY_NUMBERS.fullmatch(bid.addenda):
        yield _free_text(case.title("addenda"), bid.addenda, "addenda")


def of_a_lot(case: BidUnderCheck) -> Iterator[Remark]:
    """Finds the lines of the technical schedule that were answered in words."""
    for key, text in _in_words(case):
        if key not in (*_NAMES, "civil_work") and not _ONLY_NUMBERS.fullmatch(text):
            yield _free_text(case.title(key), text, key)


def statements(case: BidUnderCheck) -> Iterator[tuple[Text, str, bool]]:
    """Each text that raises no matter: its title, its words, and whether it is of this lot alone."""
    bid = case.bid
    texts = [("contact", bid.contact), ("offer", bid.offer), *(("references", one) for one in bid.references)]
    texts += [("addenda", bid.addenda)] if _ONLY_NUMBERS.fullmatch(bid.addenda or "") else []
    yield from ((case.title(key), text, False) for key, text in texts if text and case.is_first)
    for key, text in _in_words(case):
        if key in _NAMES or _ONLY_NUMBERS.fullmatch(text):
            yield case.title(key), text, True


def _in_words(case: BidUnderCheck) -> Iterator[tuple[str, str]]:
    for key, row in FIGURES.items():
        if row.kind is None and key != "turbine" and (text := getattr(case.bid, key)):
            yield key, text


def _free_text(title: Text, text: str, subject: str) -> Remark:
    message = _("{item}: the bid states “{text}”", item=title, text=text)
    return Remark("free-text", "warning", message, CHANGES_NOTHING, subject)
