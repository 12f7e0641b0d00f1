"""Takes the scope; returns the rows of the table of figures that this tender asks for, and their limits."""

from collections.abc import Sequence
from dataclasses import dataclass

from specgen.core.messages import Text, _, amount
from specgen.project.models.commerce import Period, period
from specgen.tender.figures.particular import at_least
from specgen.tender.figures.row import Figure
from specgen.tender.figures.table import FIGURES
from specgen.tender.terms.guarantee_points import GuaranteePoint
from specgen.tender.terms.scope import Scope

_TONNES_FROM_KG = 10_000.0


@dataclass(frozen=True)
class Item:
    """A line of the technical schedule: a figure, as one tender asks for it."""

    key: str  # of a bid
    title: Text
    kind: str | None  # of quantity; None for words
    required: Text = ""
    guaranteed: bool = False

    @property
    def status(self) -> Text:
        """How far the figure binds. One that is no guarantee still does if it is required or agreed."""
        if self.guaranteed:
            return _("guaranteed")
        return _("binding") if self.required or FIGURES[self.key].agreed else _("informative")

    @property
    def is_of_the_plant(self) -> bool:
        """Whether a bid gives it once, even if its units differ."""
        return FIGURES[self.key].of_the_plant


def technical_schedule(scope: Scope, points: Sequence[GuaranteePoint]) -> tuple[Item, ...]:
    """The lines that the specification prints and the bid form asks for."""
    limits: dict[str, float | Period] = {**limits_of(scope, points), **times_of(scope)}
    return tuple(
        Item(
            key,
            row.titled(scope) or row.title,
            row.kind,
            row.required(scope) if row.required else worded_limit(row, limits.get(key)),
            bool(row.proof and row.binds(scope)),
        )
        for key, row in FIGURES.items()
        if row.asked(scope)
    )


def limits_of(scope: Scope, points: Sequence[GuaranteePoint]) -> dict[str, float]:
    """The limits that are numbers, by the key of their figure. Bids and tests are held against them."""
    limits = {key: limit for key, limit in _limits(scope).items() if not isinstance(limit, Period)}
    if "min_flow" in limits:  # The unit has to run at every guarantee point.
        limits["min_flow"] = min(limits["min_flow"], *(point.flow_m3s for point in points))
    return limits


def times_of(scope: Scope) -> dict[str, Period]:
    """The limits that are spans of the calendar, by the key of their figure."""
    return {key: limit for key, limit in _limits(scope).items() if isinstance(limit, Period)}


def chosen_limits(scope: Scope) -> tuple[str, ...]:
    """The keys of the figures whose requirement specgen chose, since the project does not state it."""
    return tuple(key for key, row in FIGURES.items() if row.is_chosen(scope))


def worded_limit(row: Figure, limit: float | Period | None) -> Text:
    """A figure's limit as the schedule prints it, such as "at most 85 dB(A)". Without one it is empty."""
    if limit is None or row.kind is None:
        return ""
    if not isinstance(limit, Period):
        return at_least(limit, row.kind) if row.at_least else _at_most(limit, row.kind)
    # The form takes weeks, so a time that the contract gives in another unit stands in both.
    weeks = period(max(1, int(limit.days // 7)), "week")
    both = weeks if limit.unit == "week" else _("{given} ({weeks})", given=limit, weeks=weeks)
    return _("at most {limit}", limit=both)


def _at_most(value: float, kind: str) -> Text:
    """Words an upper limit. The form takes kilograms, so a mass that prints in tonnes stands in both."""
    limit = amount(value, "kilograms" if kind == "mass" else kind)
    if kind == "mass" and value >= _TONNES_FROM_KG:
        limit = _("{tonnes:mass} ({kilograms:kilograms})", tonnes=value, kilograms=value)
    return _("at most {limit}", limit=limit)


def _limits(scope: Scope) -> dict[str, float | Period]:
    return {key: limit for key, row in FIGURES.items() if row.asked(scope) and (limit := row.limit(scope))}
