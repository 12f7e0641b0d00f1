"""The keys of `tender` that the parties may change before the order, and the tender with those changes."""

from typing import Any, Self

from pydantic import ModelWrapValidatorHandler, PrivateAttr, model_validator

from specgen.project.changes import differences, with_keys
from specgen.project.models.fields import KeyFault
from specgen.project.models.tender import Tender

# The other keys are rules of the competition or technical requirements, on which the bids were compared.
NEGOTIABLE = (
    *("damages", "rejection", "payments", "milestones", "payment_term", "incoterm", "law", "conditions"),
    *("warranty", "warranty_from_delivery", "warranty_bond", "response", "corrosion_warranty"),
    *("delivery", "commissioning", "cavitation", "acceptance"),
    *("equipment.noise_limit", "equipment.vibration_limit"),
)


class Agreed(Tender):
    """The keys of `tender` that the parties changed. Only the keys that are given count."""

    _typed: dict[str, Any] = PrivateAttr(default_factory=dict)

    @property
    def typed(self) -> dict[str, Any]:
        """The keys as they were typed, which is how the record of the contract keeps them."""
        return self._typed

    @property
    def changes(self) -> dict[str, object]:
        """The values that are given, by their dotted keys, in the order of the model."""
        return differences(Tender.model_construct(), self)

    @model_validator(mode="wrap")
    @classmethod
    def _negotiable_keys(cls, data: Any, read: ModelWrapValidatorHandler[Self]) -> Self:
        agreed = read(data)
        for name in agreed.changes:
            if not any(is_under(name, allowed) for allowed in NEGOTIABLE):
                raise KeyFault(
                    name,
                    "cannot change after the bids; record it as an accepted deviation, or agree on one of "
                    + ", ".join(NEGOTIABLE),
                )
        if isinstance(data, dict):
            agreed._typed = data
        return agreed

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        """Replaces the check of `Tender`, which would hold a given key against a default."""
        if self.milestones and self.payments.model_fields_set:
            raise KeyFault("milestones", "takes the place of payments; keep one of the two")
        return self


def is_under(key: str, group: str) -> bool:
    """Whether a dotted key is this key, or one of this group of keys."""
    return f"{key}.".startswith(f"{group}.")


def with_agreed(tender: Tender, agreed: Agreed) -> Tender:
    """Returns the tender with the agreed keys. Raises `KeyFault` if they do not fit the other keys."""
    changed = with_keys(tender, agreed.changes)
    if agreed.payments.model_fields_set:
        # A share that is left out stays as it was issued, unless the tender had other instalments.
        names = agreed.payments.model_fields_set if tender.milestones else dict(changed.payments)
        if abs(sum(getattr(changed.payments, name) for name in names) - 1) > 1e-6:
            raise KeyFault("payments", "do not add up to 100 % with those of the tender; give all four")
        changed = with_keys(changed, {"milestones": None})
    if changed.conditions.court and changed.conditions.arbitration:  # The one that was agreed holds.
        replaced = "arbitration" if agreed.conditions.court else "court"
        changed = with_keys(changed, {f"conditions.{replaced}": None})
    latest = changed.warranty_from_delivery
    if latest and latest.days < changed.warranty.days:
        raise KeyFault(
            "warranty_from_delivery", f"is {latest}, and cuts the warranty short; agree on a longer time"
        )
    return changed
