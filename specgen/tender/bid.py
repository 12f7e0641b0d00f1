"""A bid, as a YAML file gives it and as a filled form is read. Every value is that of one unit."""

import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import Annotated, Any, Self, TypeVar

from pydantic import AfterValidator, BaseModel, BeforeValidator, model_validator

from specgen.project.models.commerce import Currency, Money, UnitFlow, currency_code, split_amount
from specgen.project.models.fields import (
    Count,
    Date,
    KeyFault,
    Percent,
    Switch,
    Words,
    key,
    within,
)
from specgen.project.models.shapes import TEXT_AS_LIST
from specgen.project.reading.loose import PriceWord, Qualifier, firm_figure, price_word
from specgen.tender.figures.table import FIGURES, PlantFigures, UnitFigures
from specgen.tender.figures.values import OfferedPoint, Spelt, WordsUnlessNo, unless_denied

Model = TypeVar("Model", bound=BaseModel)

_EFFICIENCIES = ("overall_efficiency", "turbine_efficiency", "drive_efficiency", "generator_efficiency")
# The keys that hold money, beside `price` and `prices`.
_SINGLE_AMOUNTS = ("discount", *(name for name, row in FIGURES.items() if row.kind == "money"))
PRICED_LINES = ("own_items", "own_options", "spare_parts", "day_rates")


class Deviation(Spelt):
    """A reservation of the bidder on a requirement or a section."""

    synonyms = {"requirement": "id identifier clause", "remark": "text note comment"}  # noqa: RUF012

    requirement: Words | None = key("Requirement", None)
    section: Words | None = key("Section", None, help="For text that has no identifier.")
    remark: Words | None = key("Remark", None)
    declared: Switch = key("Declared as a deviation", True, help="no for a mere remark.")


def _deviation(value: object) -> object:
    """Reads `TUR-05`, `TUR-05: why` or a plain remark as a deviation."""
    if isinstance(value, dict) and len(value) == 1 and re.fullmatch(r"[A-Z]+-\d+", next(iter(value))):
        return dict(zip(("requirement", "remark"), *value.items(), strict=True))
    if not isinstance(value, str):
        return value
    found = re.fullmatch(r"([A-Za-z]+-\d+)\b[\s:,.–-]*(.*)", value.strip(), re.DOTALL)
    return {"requirement": found[1].upper(), "remark": found[2] or None} if found else {"remark": value}


def _deviations(value: object) -> object:
    if isinstance(value, dict):
        return [{"requirement": name, "remark": remark} for name, remark in value.items()]
    if isinstance(value, str):
        return [value] if unless_denied(value) else []
    return value


def _without_denials(lines: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(filter(unless_denied, lines))


class OwnLine(Spelt):
    """A line that a bidder adds to the prices."""

    synonyms = {"title": "name description item", "price": "amount rate"}  # noqa: RUF012

    title: Words = key("Description")
    price: Money | None = key("Price", None)


_Lines = Annotated[tuple[Words, ...], TEXT_AS_LIST]


class _UnitKeys(UnitFigures):
    """The figures of one unit, as loosely as bidders word them."""

    synonyms = {  # noqa: RUF012
        "turbine": "type machine",
        "max_flow": "flow",
        "max_output": "max_power output power max_electrical_power rated_power",
        "overall_efficiency": "efficiency",
        "runaway_speed": "max_runaway_speed",
        "pressure_rise": "max_pressure_rise",
        "pressure_drop": "max_pressure_drop",
        "speed_rise": "max_speed_rise overspeed",
    }

    notes: dict[str, Words] = key("Remarks on single figures", {}, help="By the key of a figure or position.")
    qualified: dict[str, Qualifier] = key("Figures that are not firm", {}, help="Or write ca. or a range.")

    @property
    def tables(self) -> dict[str, tuple[OfferedPoint, ...]]:
        """The efficiencies that are given point by point, by their key."""
        return {name: rows for name in _EFFICIENCIES if isinstance(rows := getattr(self, name), tuple)}

    def with_flows(self, meant: Callable[[UnitFlow], UnitFlow]) -> Self:
        """The figures with the flow of each point of efficiency as `meant` gives it."""
        tables = {
            name: tuple(row.model_copy(update={"flow": meant(row.flow)}) for row in rows)
            for name, rows in self.tables.items()
        }
        return self.model_copy(update=tables)

    @model_validator(mode="before")
    @classmethod
    def _loose_answers(cls, data: object) -> object:
        """Reads `noise: < 85 dB(A)` and `erection: not included` for what they say."""
        if not isinstance(data, dict):
            return data
        read, qualified = dict(data), dict[str, Qualifier]()
        for name, value in data.items():
            row = FIGURES.get(usual := cls.usual_name(name))
            if isinstance(value, str) and row and row.better:
                try:
                    read[name], qualifier = firm_figure(value, more_is_better=row.better == "more")
                except ValueError as error:
                    raise KeyFault(name, str(error)) from None
                qualified |= {usual: qualifier} if qualifier else {}
        words = {}
        if isinstance(prices := data.get("prices"), dict):
            words = {name: word for name, price in prices.items() if (word := price_word(str(price)))}
            blank = {name for name, price in prices.items() if price is None}
            read["prices"] = {name: price for name, price in prices.items() if name not in {*words, *blank}}
        for name, found in (("qualified", qualified), ("unpriced", words)):
            if found and isinstance(given := data.get(name) or {}, dict):
                read[name] = given | found
        return read

    @model_validator(mode="after")
    def _flows_in_order(self) -> Self:
        lowest = self.min_flow
        if lowest and not lowest.is_share and self.max_flow and lowest.value > self.max_flow:
            raise KeyFault("min_flow", "is above the maximum discharge; check both, and their unit")
        return self


class UnitOffer(_UnitKeys):
    """The figures of one size of unit, where the units differ."""

    unit: Count | None = key(
        "Number of the unit", None, help="If absent, the sizes are taken in their order."
    )


class Bid(_UnitKeys, PlantFigures):
    """A whole bid: its figures, its prices and all that it says in words."""

    synonyms = {**_UnitKeys.synonyms, "bidder": "name supplier", "delivery": "delivery_time"}  # noqa: RUF012

    bidder: Words = key("Bidder")
    contact: Words | None = key("Contact", None)
    offer: Words | None = key("Bid reference", None)
    date: Date | None = key("Date of the bid", None)
    project: Words | None = key("Project", None, help="The name of the project that the bid answers.")
    reference: Words | None = key("Reference of the project", None)
    revision: Words | None = key("Revision of the specification", None)
    currency: Currency | None = key("Currency", None)
    price: Money | None = key("Price", None, help="For all units. If absent, the sum of the prices.")
    prices: dict[str, Money] = key("Prices by item", {}, help="For the whole quantity.")
    unpriced: dict[str, PriceWord] = key("Items without a price", {}, help="Or write the words in prices.")
    own_items: tuple[OwnLine, ...] = key("Further items of the Bidder", (), help="Within the price.")
    discount: Money | None = key("Discount", None, help="An amount, taken off the sum of the prices.")
    discount_share: Annotated[Percent, within(0, 0.5, "%")] | None = key(
        "Discount in per cent", None, help="Of the sum of the prices. Or write discount: 3 %."
    )
    payment: WordsUnlessNo = key("Terms of payment", None, help="If they are not those of the specification.")
    own_options: tuple[OwnLine, ...] = key("Further options of the Bidder", ())
    spare_parts: tuple[OwnLine, ...] = key("Prices of spare parts", ())
    day_rates: tuple[OwnLine, ...] = key("Day rates", ())
    exclusions: Annotated[_Lines, AfterValidator(_without_denials)] = key("Exclusions", ())
    references: _Lines = key("Reference plants", ())
    addenda: Words | None = key("Addenda received", None)
    complies: Switch = key(
        "Complies with all requirements except the deviations",
        False,
        help="A list of deviations says so too.",
    )
    deviations: Annotated[
        tuple[Annotated[Deviation, BeforeValidator(_deviation)], ...], BeforeValidator(_deviations)
    ] = key("Deviations", ())
    remarks: WordsUnlessNo = key("Remarks", None)
    units: tuple[UnitOffer, ...] = key(
        "Units", (), help="One for each size; a key beside the list holds for all."
    )

    @property
    def total(self) -> float | None:
        """The price without options; None for a form whose prices add up to nothing."""
        total = self.sum_of_items if self.price is None else self.price
        return total if total > 0 else None

    @property
    def sum_of_items(self) -> float:
        """The listed prices and the bidder's own items, less the discounts. Options do not count."""
        return round(self._before_discounts - self.discounts, 2)

    @property
    def discounts(self) -> float:
        """The discounts as one amount. That in per cent is taken of the sum of the prices."""
        return round((self.discount or 0) + (self.discount_share or 0) * self._before_discounts, 2)

    @property
    def _before_discounts(self) -> float:
        listed = sum(price for name, price in self.prices.items() if not name.startswith("option"))
        return listed + sum(line.price or 0 for line in self.own_items)

    @property
    def is_itemised(self) -> bool:
        """Whether the bid prices any item of the schedule, and gives more than a lump sum."""
        return any(not name.startswith("option") for name in self.prices)

    @property
    def left_out(self) -> list[str]:
        """The keys of the items and options that the bid does not include, or has no price for yet."""
        return [name for name, word in self.unpriced.items() if word != "included"]

    @property
    def keys_with_money(self) -> list[str]:
        """The keys that hold an amount. The total is among them unless it is the sum of the items."""
        keys = [f"prices.{name}" for name, price in self.prices.items() if price]
        keys += (name for name in _SINGLE_AMOUNTS if getattr(self, name))
        keys += (name for name in PRICED_LINES if any(line.price for line in getattr(self, name)))
        return [*keys, "price"] if self.price and abs(self.price - self.sum_of_items) >= 1 else keys

    @model_validator(mode="before")
    @classmethod
    def _discount_in_per_cent(cls, data: object) -> object:
        """Reads `discount: 3 %` as `discount_share`."""
        if not isinstance(data, dict) or "%" not in str(data.get("discount")) or "discount_share" in data:
            return data
        return {"discount_share" if name == "discount" else name: value for name, value in data.items()}

    @model_validator(mode="before")
    @classmethod
    def _currency_of_the_price(cls, data: object) -> object:
        """Takes the currency from any amount such as `EUR 640000`."""
        if not isinstance(data, dict):
            return data
        stated = data.get("currency")
        named = {currency_code(stated.strip())} if isinstance(stated, str) else set()
        for text in _typed_amounts(data):
            with suppress(ValueError):  # The price's own key reports what is wrong with it.
                named |= set(filter(None, [split_amount(str(text))[1]]))
        if len(named) > 1:
            raise KeyFault("currency", f"the bid names {' and '.join(sorted(named))}; give it in one")
        return {**data, "currency": named.pop()} if named else data


def _typed_amounts(data: dict[str, object]) -> Iterator[object]:
    """Whatever stands in the place of an amount, in a bid that is not yet validated."""
    yield from map(data.get, ("price", *_SINGLE_AMOUNTS))
    if isinstance(prices := data.get("prices"), dict):
        yield from prices.values()
    for lines in map(data.get, PRICED_LINES):
        for line in lines if isinstance(lines, list) else ():
            if isinstance(line, dict):
                yield from (value for name, value in line.items() if OwnLine.usual_name(name) == "price")


def overlaid(base: Model, given: BaseModel) -> Model:
    """The keys of `given` over those of `base`, and name by name in what holds further names."""
    changes: dict[str, Any] = {}
    for name in given.model_fields_set & set(type(base).model_fields) - {"units"}:
        old, new = getattr(base, name), getattr(given, name)
        changes[name] = (
            overlaid(old, new) if isinstance(old, BaseModel) else old | new if isinstance(old, dict) else new
        )
    return base.model_copy(update=changes)
