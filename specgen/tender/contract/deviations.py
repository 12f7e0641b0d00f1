"""Holds a bid's accepted deviations and its agreed keys together, so that the contract says one thing."""

import re
from collections.abc import Collection, Iterator

from specgen.core.errors import Fault
from specgen.tender.evaluation.examining import ExaminedBid, is_deviation
from specgen.tender.issued.basis import is_same
from specgen.tender.negotiated import is_under
from specgen.tender.terms.clause_keys import CALCULATED, keys_of_clause
from specgen.tender.terms.positions import scope_of

# Who stands surety changes no sum, so a deviation from these counts only if it names a figure.
_BONDS = ("DEL-08", "DEL-42", "DEL-09")
_IDENTIFIER = re.compile(r"\b([A-Z]{3})[ –-]?(\d+)\b")


def conflicts_of(one: ExaminedBid) -> Iterator[Fault]:
    """Yields a fault for each deviation that is accepted in words alone, and each key that may not change."""
    agreed = one.decided.agreed.changes if one.decided.agreed else {}

    def changed(keys: Collection[str]) -> list[str]:
        return [name for name in agreed if any(is_under(name, key) for key in keys)]

    for index, ruling in enumerate(one.decided.accepted_deviations):
        clauses = _calculated_with(one, ruling.requirement)
        keys = dict.fromkeys(key for clause in clauses for key in CALCULATED[clause][1].split())
        if keys and not changed(keys):
            yield one.fault(
                f"accepted_deviations.{index}",
                f"specgen calculates with {', '.join(clauses)}, so words alone would leave the old figure in "
                f"force; give what was settled under agreed, even if it is unchanged: {', '.join(keys)}",
            )
    for clause in one.cases[0].record.tender.mandatory if agreed else ():
        for name in changed(keys_of_clause(clause, scope_of(one.cases[0].estimate))):
            message = f"changes {clause}, from which no bidder was allowed to deviate; take it out"
            yield one.fault(f"agreed.{name.replace('test_class', 'class')}", message)


def _calculated_with(one: ExaminedBid, name: str) -> list[str]:
    """The clauses of the table that a ruling concerns: by its name, its section, or the bidder's words."""
    subject = name.rpartition(":")[2]
    words = " ".join(remark.words for remark in one.findings if is_deviation(remark, name))
    named = _identifiers(subject)
    if not named:
        wording = one.cases[0].record.wording
        numbers = re.findall(r"\d+(?:\.\d+)*", subject)
        anchors = {
            anchor
            for anchor, heading in (wording.headings.items() if wording else ())
            for number, _space, title in [heading.partition(" ")]
            if is_same(title, subject) or any(is_under(number, typed) for typed in numbers)
        }
        named = _identifiers(words) | {clause for clause, row in CALCULATED.items() if row[0] in anchors}
    has_figure = bool(re.search(r"\d", _IDENTIFIER.sub("", words)))
    return [clause for clause in CALCULATED if clause in named and (has_figure or clause not in _BONDS)]


def _identifiers(text: str) -> set[str]:
    return {f"{found[1]}-{found[2]:0>2}" for found in _IDENTIFIER.finditer(text.upper())}
