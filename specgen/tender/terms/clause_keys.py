"""Says on which keys under `tender` the clauses of the contract depend."""

from specgen.tender.terms.clause_marks import Marks
from specgen.tender.terms.scope import Scope

# The clauses that specgen calculates with: the anchor of each one's section, and its keys under `tender`.
CALCULATED = {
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


def keys_of_clause(clause: str, scope: Scope) -> list[str]:
    """The keys under `tender` on which a clause depends, as far as the parties may agree on them."""
    listed = CALCULATED[clause][1] if clause in CALCULATED else _PRINTED.get(clause, "")
    marked = scope.marks.get(clause, Marks()).keys
    return [*listed.split(), *(key.removeprefix("tender.") for key in marked)]
