"""Field types of tenders and bids: money, periods, and flows given as a share."""

import re
import unicodedata
from dataclasses import dataclass
from typing import Annotated, Literal, TypeAlias

from pydantic import AfterValidator

from specgen.core.messages import Message, plural
from specgen.project.models.fields import Shown, Typed, Words, as_text, scalar, within
from specgen.project.reading import units
from specgen.project.reading.numbers import NUMBER, Mistyped, read_number

_SIGNS = {"€": "EUR", "euro": "EUR", "euros": "EUR", "£": "GBP", "fr": "CHF", "sfr": "CHF", "us$": "USD"}
_AMOUNT = re.compile(r"(?P<before>[^\d\s-]*)\s*(?P<digits>-?\d.*?)(?:\.[-–])?\s*(?P<after>[^\d\s]*)")
_CURRENCY = re.compile(r"(?:[A-Z]{3}|[$€£]|S?[Ff]r|Euros?|US\$)\.?")
_GROUPED = re.compile(r"[1-9]\d{0,2}(?:([.,])\d{3})(?:\1\d{3})*(?:(?!\1)[.,]\d\d?)?")


def currency_code(text: str) -> str:
    """The code in capitals for a currency's sign or code. Any other text is returned as it is."""
    bare = unicodedata.normalize("NFKC", text).strip().removesuffix(".")
    return _SIGNS.get(bare.casefold(), bare.upper() if re.fullmatch("[A-Za-z]{3}", bare) else text)


def split_amount(text: str) -> tuple[float, str | None]:
    """The number and the currency of an amount: `CHF 640'000` is 640000 in CHF."""
    found = _AMOUNT.fullmatch(text.strip())
    currency = found and found["before"] + found["after"]
    if not found or (currency and not _CURRENCY.fullmatch(currency)):
        raise ValueError(f"'{text}' is not an amount; write all its digits, as in 640000")
    digits = found["digits"]
    if grouped := _GROUPED.fullmatch(digits):
        whole = digits.replace(grouped[1], "")
        if len(re.findall("[.,]", digits)) == 1:
            raise ValueError(f"'{digits}' could be {whole} or a thousandth of it; write it without grouping")
        digits = whole
    return read_number(digits), currency_code(currency) if currency else None


def _read_money(value: object) -> float:
    return split_amount(scalar(value, "an amount"))[0]


def _read_energy_price(value: object) -> float:
    text = scalar(value, "a price per kWh")
    found = re.fullmatch(r"(.*\d)\s*(?:[A-Z]{3}|[$€£])?\s*(?:/|per )\s*([kM])Wh", text.strip())
    if not found and not NUMBER.fullmatch(text.strip()):
        raise ValueError(f"'{text}' is not a price of energy; write it per kWh, as in 0.12, or as 120/MWh")
    return read_number(found[1] if found else text) / (1000 if found and found[2] == "M" else 1)


PeriodUnit: TypeAlias = Literal["day", "week", "month", "year"]
_DAYS: dict[PeriodUnit, float] = {"day": 1, "week": 7, "month": 365 / 12, "year": 365}
_SPELLINGS: dict[PeriodUnit, str] = {
    "day": "d day days j jour jours tag tage",
    "week": "w wk wks week weeks semaine semaines woche wochen",
    "month": "mo month months mois monat monate",
    "year": "a y yr yrs year years an ans jahr jahre",
}


@dataclass(frozen=True)
class Period(Message):
    """A span of the calendar. It keeps its unit, since a contract's month is no number of days."""

    count: int = 0
    unit: PeriodUnit = "day"

    @property
    def days(self) -> float:
        """The length in days, by which periods in different units are compared."""
        return self.count * _DAYS[self.unit]


def period(count: int, unit: PeriodUnit) -> Period:
    """A period of `count` days, weeks, months or years, which prints in the paper's language."""
    words = {
        "day": plural("1 day", "{count} days", count),
        "week": plural("1 week", "{count} weeks", count),
        "month": plural("1 month", "{count} months", count),
        "year": plural("1 year", "{count} years", count),
    }[unit]
    return Period(words.template, words.values, count, unit)


def _read_period(value: object) -> Period:
    text = scalar(value, "it as in 90 days")
    found = re.fullmatch(r"(\d{1,4})\s*(\w+)", text.strip().lower())
    for unit, spellings in _SPELLINGS.items():
        if found and int(found[1]) and found[2] in spellings.split():
            return period(int(found[1]), unit)
    raise Mistyped(f"'{text}' is not a period of whole days, weeks, months or years", "90 days")


@dataclass(frozen=True)
class UnitFlow(Message):
    """The flow of one unit, as it was typed: a share of the design flow, or m³/s."""

    value: float = 0.0
    is_share: bool = True

    def share(self, design_flow: float) -> float:
        """The flow as a share of the unit's design flow, whether it was typed as a share or as a flow."""
        return self.value if self.is_share else self.value / design_flow


def _read_unit_flow(value: object) -> UnitFlow:
    text = scalar(value, "it as in 60 % or 1.2 m3/s")
    if NUMBER.fullmatch(text.strip()):
        raise ValueError(f"'{text}' has no unit; write it as in 60 % or 1.2 m3/s")
    is_share = "%" in text
    number = units.read_quantity(text, units.SHARE if is_share else units.FLOW)
    if number <= 0:
        raise ValueError(f"'{text}' is no flow; write a value above 0")
    words = Message("{value:percent}" if is_share else "{value:flow=}", (("value", number),))
    return UnitFlow(words.template, words.values, number, is_share)


_MONEY = Typed(_read_money, {"type": ["number", "string"], "examples": ["640000"]})
_PRICE = Typed(_read_energy_price, {"type": ["number", "string"], "examples": ["0.12", "120/MWh"]})

Currency = Annotated[Words, AfterValidator(currency_code)]
Money = Annotated[float, _MONEY, within(0, 1e15), Shown("money")]
SignedMoney = Annotated[float, _MONEY, within(-1e15, 1e15), Shown("money")]
EnergyPrice = Annotated[float, _PRICE, within(0, 1e6, above=True), Shown("price")]
Duration = Annotated[Period, as_text(_read_period, "90 days", "24 months")]
FlowOfUnit = Annotated[UnitFlow, as_text(_read_unit_flow, "60 %", "1.2 m3/s")]
