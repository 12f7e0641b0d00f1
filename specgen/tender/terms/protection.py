"""Takes the scope; returns the electrical protection functions that suit the unit's size and its grid."""

from dataclasses import dataclass

from specgen.core.messages import Message, _
from specgen.project.models.machine import GeneratorType
from specgen.tender.terms.scope import Scope

# The ratings from which further functions are asked for. Both are ours.
_MEDIUM_KVA = 300.0
_LARGE_KVA = 2000.0


@dataclass(frozen=True)
class Protection:
    """One function of the electrical protection."""

    number: str  # the device number by which relay makers know it
    title: Message
    synchronous_only: bool = False  # set only where a bid may have either kind of generator


def protection_of(scope: Scope) -> tuple[Protection, ...]:
    """Return the electrical protection functions that the unit needs, by its rating and its grid."""
    if not scope.electrical:
        return ()
    rating = scope.lot.machine.generator_rating_kva or scope.unit_power_kw
    medium, large = scope.full or rating >= _MEDIUM_KVA, scope.full or rating >= _LARGE_KVA
    feeds_grid = scope.generates and not scope.isolated
    in_parallel = feeds_grid or (scope.generates and scope.lot.machine.count > 1)
    for_any = (
        ("50, 51", _("Short circuit and overcurrent"), True),
        ("51N", _("Earth fault"), True),
        ("49", _("Thermal overload"), True),
        ("27, 59", _("Undervoltage and overvoltage"), True),
        ("81", _("Underfrequency and overfrequency"), scope.generates),
        ("81R", _("Loss of mains, as the grid operator requires"), feeds_grid),
        ("32", _("Reverse power when generating") if scope.pumps else _("Reverse power"), in_parallel),
        ("37", _("Underpower when pumping"), scope.pumps),
        ("46", _("Unbalanced load"), medium),
        ("87", _("Differential protection of the stator"), large),
        ("64S", _("Stator earth fault"), large),
        ("87T", _("Differential protection of the transformer"), large and scope.transformer),
        ("21", _("Underimpedance, as backup"), scope.full),
        ("24", _("Overfluxing"), scope.full),
        ("50BF", _("Breaker failure"), scope.full),
    )
    for_synchronous = (
        ("25", _("Synchronism check"), in_parallel),
        ("40", _("Loss of excitation"), medium and (in_parallel or scope.pumps)),
        ("64R", _("Rotor earth fault"), large),
        ("78", _("Pole slipping"), scope.full and not scope.isolated),
    )
    found = [Protection(number, title) for number, title, needed in for_any if needed]
    if GeneratorType.SYNCHRONOUS in scope.generator_types:
        either = len(scope.generator_types) > 1
        found += (Protection(number, title, either) for number, title, needed in for_synchronous if needed)
    return tuple(found)
