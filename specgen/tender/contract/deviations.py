"""Holds a bid's accepted deviations and its agreed keys together, so that the contract says one thing."""

import re
from collections.abc import Collection, Iterator

from specgen.core.errors import Fault
from specgen.study.study import Lot
from specgen.tender.evaluation.checks.commercial import subject_of
from specgen.tender.evaluation.examining import ExaminedBid
from specgen.tender.issued.basis import is_same
from specgen.tender.negotiated import is_under
from specgen.tender.terms.clause_marks import Marks
from specgen.tender.terms.positions import scope_of

# The clauses that specgen calculates with: the anchor of each one's section, and its keys under `tender`.
_CLAUSES = {
    "GUA-09": ("sec:wear", "cavitation"),
    "GUA-11": ("sec:wear", "corrosion_warranty"),
    "GUA-42": ("sec:wear", "rejection.repair"),
    "GUA-12": ("sec:damages", "damages.per_point damages.efficiency acceptance.allow_uncertainty"),
    "GUA-13": ("sec:damages", "damages.capacity acceptance.allow_uncertainty"),
    "GUA-41": ("sec:damages", "damages.cap"),
    "GUA-14": ("sec:damages", "rejection"),
    "ACC-08": ("sec:trial-run", "acceptance.trial_run acceptance.trial_stops acceptance.trial_attempts"),
    "ACC-12": ("sec:acceptance-test", "acceptance.uncertainty acceptance.method acceptance.test_class"),
    "ACC-13": ("sec:acceptance-test", "acceptance.allow_uncertainty acceptance.speed_tolerance"),
    "DEL-01": ("sec:times", "delivery"),
    "DEL-02": ("sec:times", "commissioning"),
    "DEL-04": ("sec:times", "damages.delay damages.delay_cap"),
    "DEL-07": ("sec:payment", "conditions.price_index conditions.price_hold"),
    "DEL-41": ("sec:payment", "payments milestones payment_term conditions.late_interest"),
    "DEL-08": ("sec:payment", "conditions.advance_guarantee"),
    "DEL-42": ("sec:payment", "conditions.performance_bond"),
    "DEL-09": ("sec:payment", "warranty_bond"),
    "DEL-10": ("sec:warranty", "warranty warranty_from_delivery conditions.warranty_extension"),
}
# Further clauses that print a key which may be agreed. The marks of the others name their keys themselves.
_PRINTED = {
    "TUR-12": "equipment.vibration_limit",
    "TUR-17": "equipment.noise_limit",
    "GUA-07": "equipment.vibration_limit equipment.noise_limit",
    "ACC-42": "acceptance.test_class acceptance.deadline acceptance.paid_by",
    "DEL-05": "incoterm",
    "DEL-43": "law conditions.court conditions.arbitration conditions.sales_convention",
}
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
        keys = dict.fromkeys(key for clause in clauses for key in _CLAUSES[clause][1].split())
        if keys and not changed(keys):
            yield one.fault(
                f"accepted_deviations.{index}",
                f"specgen calculates with {', '.join(clauses)}, so words alone would leave the old figure in "
                f"force; give what was settled under agreed, even if it is unchanged: {', '.join(keys)}",
            )
    for clause in one.cases[0].record.tender.mandatory if agreed else ():
        for name in changed(_keys_of(clause, one.cases[0].estimate)):
            message = f"changes {clause}, from which no bidder was allowed to deviate; take it out"
            yield one.fault(f"agreed.{name.replace('test_class', 'class')}", message)


def _keys_of(clause: str, lot: Lot) -> list[str]:
    """The keys under `tender` on which a clause depends."""
    listed = _CLAUSES[clause][1] if clause in _CLAUSES else _PRINTED.get(clause, "")
    marked = scope_of(lot).marks.get(clause, Marks()).keys
    return [*listed.split(), *(key.removeprefix("tender.") for key in marked)]


def _calculated_with(one: ExaminedBid, name: str) -> list[str]:
    """The clauses of the table that a ruling concerns: by its name, its section, or the bidder's words."""
    subject = name.rpartition(":")[2]
    words = " ".join(own.remark or "" for own in one.bid.deviations if is_same(subject_of(own), subject))
    words += one.bid.remarks or "" if subject == "remarks" else ""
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
        named = _identifiers(words) | {clause for clause, row in _CLAUSES.items() if row[0] in anchors}
    has_figure = bool(re.search(r"\d", _IDENTIFIER.sub("", words)))
    return [clause for clause in _CLAUSES if clause in named and (has_figure or clause not in _BONDS)]


def _identifiers(text: str) -> set[str]:
    return {f"{found[1]}-{found[2]:0>2}" for found in _IDENTIFIER.finditer(text.upper())}
