"""The rows of the design note's tables of inputs and defaults, read off the models."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from enum import Enum
from pathlib import Path

from pydantic import BaseModel

from specgen.core.messages import Message, Text, _, joined
from specgen.documents.keywords import word_for
from specgen.project.keys import Key, keys_of
from specgen.study.lots import project_for_lot
from specgen.study.study import Lot, Study
from specgen.tender.terms.positions import scope_of

# The waterway and the flows have tables of their own, and the tender's values stand in the specification.
_LISTED_AS_GIVEN = ("site", "design", "machine", "operation", "transients")
_FOR_BIDDERS = (
    "site.water_quality",
    "site.sediment",
    "site.fish",
    "site.drawings",
    "site.access",
    "operation.grid",
    "machine.existing.condition",
)
_ONLY_MAKERS_KNOW = (
    *("overall_efficiency", "hill_chart", "sigma", "max_suction_head", "runaway_speed", "runaway_flow"),
    *(
        "speed_curve",
        "generator.rating",
        "pump.npsh",
        "pump.turbine_curve.speed",
        "pump.turbine_curve.points",
    ),
)
_FOLLOW_FROM_OFFER = (
    *("design.flow", "machine.suction_head"),
    *("transients.allowed_rise", "transients.allowed_drop", "transients.allowed_overspeed"),
)
_FOLLOW_FROM_UNITS = ("design.flow", "machine.count")


@dataclass(frozen=True)
class InputRow:
    key: str
    title: Text
    value: Text
    reason: Text = ""
    is_keyword: bool = False  # a choice that has no word of its own, and is printed as it is typed

    @property
    def short_key(self) -> str:
        """The key without its first section."""
        return self.key.partition(".")[2]

    @property
    def is_contractual(self) -> bool:
        """Whether the key is a term of the tender, and not an input of the design."""
        return self.key.startswith("tender.")


@dataclass(frozen=True)
class _Entry:
    key: str
    title: Message
    declared: Key
    value: object
    given: bool

    def row(self, reason: Text = "") -> InputRow:
        first = self.value[0] if isinstance(self.value, tuple) and self.value else self.value
        as_typed = isinstance(first, Enum) and word_for(first) is None
        # An offer's figures are converted.
        value = _shown(self.value, self.declared.kind, exact=reason != _("Offer"))
        return InputRow(self.key, self.title, value, reason, as_typed)


def input_rows(study: Study | Lot) -> list[InputRow]:
    """Return a row for each given key of the design. Its `reason` names a source other than the owner."""
    source_of = _sources(study)
    return [
        entry.row(source_of(entry))
        for entry in _listed(study)
        if entry.given and entry.key.partition(".")[0] in _LISTED_AS_GIVEN and entry.key not in _FOR_BIDDERS
    ]


def _sources(study: Study | Lot) -> Callable[[_Entry], Text]:
    offer = (study.study if isinstance(study, Lot) else study).offer
    written = offer.as_written if offer else study.project
    if offer and isinstance(study, Lot) and len(written.machine.units) == len(study.study.all_lots):
        written = project_for_lot(written, study.plant.lot)
    own = {entry.key: entry.value for entry in _entries(written, "") if entry.given}

    def source_of(entry: _Entry) -> Text:
        if offer and own.get(entry.key) != entry.value:
            return _("Follows from the offer") if entry.key in _FOLLOW_FROM_OFFER else _("Offer")
        return _("Maker") if entry.key.removeprefix("machine.") in _ONLY_MAKERS_KNOW else ""

    return source_of


def agreed_rows(agreed: BaseModel | None) -> list[InputRow]:
    """Return a row for each key of `tender` that the parties changed. The payments have their own table."""
    entries = _entries(agreed, "") if agreed else ()
    return [one.row() for one in entries if one.given and not one.key.startswith(("payments", "milestones"))]


def default_rows(study: Study | Lot) -> list[InputRow]:
    """Return a row for each choice that the calculation made, and then for each default that it used."""
    rows = {
        one.key: InputRow(one.key, one.title, word_for(one.value) or one.value, one.reason)
        for one in study.assumptions
    }
    scope = scope_of(study)
    unprinted = {key for name, keys in scope.left_out.items() if not scope.prints(name) for key in keys}
    if scope.refurbishment:  # Its table of parts says what is bought.
        unprinted |= {"tender.equipment.generator", "tender.equipment.control"}
    for entry in _listed(study):
        if entry.key in unprinted or entry.key.startswith("tender.payments."):
            continue
        if entry.key == "operation.control" and scope.controlled:  # Its default depends on the plant.
            entry = replace(entry, value=scope.controlled)
        used = entry.declared.feature in (None, *study.features) and not entry.key.startswith("documents.")
        if used and not entry.given and entry.value not in (None, ()):
            rows.setdefault(entry.key, entry.row(_("Default")))
    return list(rows.values())


def _listed(study: Study | Lot) -> Iterator[_Entry]:
    plant = study.study if isinstance(study, Lot) else study
    derived = _FOLLOW_FROM_UNITS if plant.units_differ else ()
    return (entry for entry in _entries(study.project, "") if entry.key not in derived)


def _entries(model: BaseModel, place: str, parent: Message | None = None) -> Iterator[_Entry]:
    for declared in keys_of(type(model)).values():
        key, value = place + declared.name, getattr(model, declared.attribute)
        title = _("{whole}: {part}", whole=parent, part=declared.title) if parent else declared.title
        if isinstance(value, BaseModel):
            # `Lowest` says nothing without the name of its range.
            yield from _entries(value, f"{key}.", title if "min" in type(value).model_fields else None)
        elif key in ("waterway", "tailrace"):
            for index, element in enumerate(value):
                yield from _entries(element, f"{key}.{index}.")
        else:
            yield _Entry(key, title, declared, value, declared.attribute in model.model_fields_set)


def _shown(value: object, kind: str, *, exact: bool) -> Text:
    match value:
        case Message():
            return value
        case bool():
            return _("yes") if value else _("no")
        case Enum():
            return word_for(value) or str(value.value)
        case int() | float():
            return Message(f"{{value:{kind}{'=' * exact}}}", (("value", value),))
        case Path():
            return value.name
        case BaseModel():
            keys = keys_of(type(value))
            given = ((item, keys[name].kind) for name, item in value if item is not None)
            return joined([_shown(item, own_kind, exact=exact) for item, own_kind in given], ": ")
        case tuple():
            return joined([_shown(item, kind, exact=exact) for item in value], "\n")
    return str(value)
