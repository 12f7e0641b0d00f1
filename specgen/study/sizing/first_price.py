"""Takes the plant; returns a range for the price of its equipment, which only the owner sees."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from statistics import median

from specgen.core.messages import Text, _
from specgen.core.notebook import Notebook
from specgen.hydro import prices
from specgen.machines.duty import Duty
from specgen.project.models.machine import MachineType
from specgen.study.plant import Plant

_LEAST_SPREAD = 2.0  # The correlations differ by this factor and more, even where they happen to agree.


@dataclass(frozen=True)
class Quote:
    """The price of an offer, held against the correlation for the offered plant."""

    bidder: str
    type: MachineType
    price: float  # in the tender's currency
    level: float  # that price over the correlation's
    is_adopted: bool  # whether the design goes on with this offer


@dataclass(frozen=True)
class FirstPrice:
    """The price of all units' equipment, without civil works."""

    low: float
    high: float
    currency: str | None  # None for the tender's, if the project does not name it
    year: int | None  # of that money; None for today's
    basis: str  # correlations, index or offers
    quotes: tuple[Quote, ...] = ()  # those that set the level

    @property
    def money(self) -> Text:
        """The currency, with its year if that is not the present one."""
        if self.year is None:
            return self.currency or ""
        return _("{currency} of {year}", currency=self.currency, year=str(self.year))


def is_priced(plant: Plant) -> bool:
    """Whether the correlations reach the plant: new turbines of up to 2 MW."""
    return not plant.project.machine.existing and all(
        duty.generates and not duty.kind.pumps and power <= prices.MOST_KW
        for duty, _alike, power in _lots(plant)
    )


def _lots(plant: Plant) -> Iterator[tuple[Duty, int, float]]:
    """The duty of each lot, its number of units, and the output of one of them at the design point."""
    for (unit, alike), output in zip(plant.lots, plant.design_outputs, strict=True):
        yield unit.duty, alike, float(output.power) / alike


def reference_price(plant: Plant, kind: MachineType | None = None) -> float:
    """The price of the units, or of those of one type, by the correlation for any type, in euros of 2009.

    It carries an offer's price over to another size or number of units.
    """
    return prices.EUROS_PER_POUND * sum(
        alike * prices.price_of_any_type(power, duty.net_head)
        for duty, alike, power in _lots(plant)
        if kind in (None, duty.type)
    )


def levels_by_type(quotes: Sequence[Quote]) -> dict[MachineType, float]:
    """The middle level of each type that was offered. That of an adopted offer holds for its type."""
    types = dict.fromkeys(one.type for one in quotes)
    levels = {kind: median(one.level for one in quotes if one.type is kind) for kind in types}
    return levels | {one.type: one.level for one in quotes if one.is_adopted}


def study_first_price(plant: Plant, quotes: Sequence[Quote], book: Notebook) -> FirstPrice | None:
    """The range from the offers if there are any, and else from the correlations. None beyond their reach."""
    if not is_priced(plant):
        return None
    project, currency = plant.project, plant.project.tender.currency
    if quotes:
        used = tuple(one for one in quotes if one.type is plant.duty.type) or tuple(quotes)
        found, accuracy = [one.level * reference_price(plant) for one in used], project.tender.budget_accuracy
        low, high = min(*found, (1 - accuracy) * median(found)), max(*found, (1 + accuracy) * median(found))
        return FirstPrice(low, high, currency, None, "offers", used)
    low, high = _by_correlations(plant, book)
    if index := project.sizing.price_index:
        return FirstPrice(index * low, index * high, currency, None, "index")
    return FirstPrice(low, high, "EUR", prices.YEAR, "correlations")


def _by_correlations(plant: Plant, book: Notebook) -> tuple[float, float]:
    sheet, low, high = book.sheet("price"), 0.0, 0.0
    for duty, alike, power in _lots(plant):
        head, found = duty.net_head, []
        if constants := duty.kind.price_constants:
            (k, x, y), note = constants, _("$k$, $x$ and $y$ are the constants of the type.")
            found.append(sheet(prices.price_by_type, note=note)(k, power, x, head, y))
        found.append(prices.EUROS_PER_POUND * sheet(prices.price_of_any_type)(power, head))
        widening = math.sqrt(max(1.0, _LEAST_SPREAD * min(found) / max(found)))
        low, high = low + alike * min(found) / widening, high + alike * max(found) * widening
    return low, high
