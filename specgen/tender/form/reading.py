"""Takes a filled bid form, as any spreadsheet saved it; returns its offer, with all that is unclear in it."""

import io
import re
import zipfile
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from specgen.core.errors import Fault, InputError
from specgen.project.models.commerce import currency_code
from specgen.project.reading.text_file import file_refusal
from specgen.project.reading.workbook import damaged
from specgen.tender.bid import PRICED_LINES, Bid
from specgen.tender.figures.table import FIGURES
from specgen.tender.figures.values import unless_denied
from specgen.tender.form.alterations import alterations
from specgen.tender.form.annotations import annotations, quoted
from specgen.tender.form.appearance import appearance
from specgen.tender.form.cells import Cell, amount, answer, day, is_loose_amount, quantity, words
from specgen.tender.form.grid import Grid, Row
from specgen.tender.form.marks import FORMATS, LABEL, REMARK, SECOND, VALUE, of_unit, split_unit
from specgen.tender.form.total import line_amount, signed_total
from specgen.tender.offer import FormFacts, Offer, Unread
from specgen.tender.terms.guarantee_points import GuaranteePoint

_SHEETS = {"item": "technical data", "point": "efficiency", "price": "prices", "requirement": "compliance"}
_OF_THE_BIDDER = Bid.model_fields.keys() - FIGURES.keys()  # These rows have no limit beside them.
_OF_A_TYPE = r"(?i)(?:turbine )?{}[ -]?(?:spiral|schacht)?[ -]?turbine"


def read_form(data: bytes, grid: Grid, path: Path, blank: Grid | None = None) -> Offer:
    """Reads a filled form into an offer. Raises `InputError` for a file that is no bid form.

    A cell that cannot be read becomes a question, and stops nothing. Alterations are found against
    `blank` if that has the form's revision and language.
    """
    if grid.stamp.get("format") not in FORMATS:
        raise file_refusal(path, "is not a bid form of this specgen; fill in the bid-form.xlsx of the build")
    if lost := sorted(_SHEETS.keys() - {row.kind for row in grid.rows}):
        message = "the sheet of {} is missing or has lost its hidden marks; fill in a new form"
        raise InputError(Fault(str(path), None, "", message.format(_SHEETS[kind])) for kind in lost)
    if blank and any(blank.stamp.get(key) != grid.stamp.get(key) for key in ("revision", "language")):
        blank = None
    altered, is_verified = alterations(grid, blank)
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            altered += (*appearance(archive, grid), *annotations(archive))
    except (KeyError, StopIteration, RuntimeError, SyntaxError, ValueError):
        raise damaged(path) from None  # A part is missing, or is no XML.
    reading = FormReading(path, grid)
    for row in grid.rows:
        reading.take(row)
    bid, stamp = reading.bid(), grid.stamp
    types = tuple(key[5:] for key in stamp if key.startswith("type "))
    facts = FormFacts(
        FORMATS[stamp["format"]],
        stamp.get("language", ""),
        stamp.get("fingerprint", ""),
        types,
        tuple(reading.points),
        reading.printed,
        is_verified,
        {} if is_verified else _texts(grid, {place for _text, place in reading.printed.values()}),
    )
    return Offer(
        path, bid, reading.fault, facts, frozenset(reading.answered), tuple(reading.unread), tuple(altered)
    )


def _texts(grid: Grid, apart: set[str]) -> dict[tuple[str, str], str]:
    cells = ((row, cell) for row in grid.rows for cell in row.fixed if not cell.is_formula)
    return {(row.mark, cell.text): cell.address for row, cell in cells if cell.address not in apart}


def _check(**values: object) -> None:
    """Raises `ValueError` unless a bid may hold these values."""
    Bid.model_validate({"bidder": "-", **values})


@dataclass
class FormReading:
    """Gathers what a bid in YAML would hold, with the cell of each key."""

    path: Path
    grid: Grid
    values: dict[str, Any] = field(default_factory=dict)
    units: dict[int, dict[str, Any]] = field(default_factory=dict)  # the values of each lot, if they differ
    cells: dict[str, Cell] = field(default_factory=dict)
    answered: set[str] = field(default_factory=set)
    printed: dict[str, tuple[str, str]] = field(default_factory=dict)
    points: list[GuaranteePoint] = field(default_factory=list)
    unread: list[Unread] = field(default_factory=list)

    def take(self, row: Row) -> None:
        """Reads one row of a bid form."""
        match row.parts:
            case ("item", "date" as key, _unit):
                with self._asking(key, row.cell(VALUE)):
                    self._set(key, day(row.cell(VALUE)))
            case ("item", "complies" as key, _unit):
                with self._asking(key, row.cell(VALUE)):
                    complies, partly = answer(row.cell(VALUE), self.grid.stamp.get("comply", ""), "")
                    if partly:
                        raise ValueError("each deviation belongs beside its requirement")
                    self._set(key, "yes" if complies else None)
            case ("item", key, unit):
                if key not in _OF_THE_BIDDER:
                    self._printed(row, row.cell(VALUE, -1))
                self._item(key, unit, row.cell(VALUE))
            case ("point", service, flow, head, *level):
                key = self._point(service, flow, head, level, row)
            case ("price", "total"):
                key = "price"
                with self._asking(key, row.cell(SECOND)):
                    if total := signed_total(row, self.grid.rows):
                        self._set(key, f"{total:.2f}")
                        self._against_shown(total, row.cell(SECOND))
                    elif not row.cell(SECOND).is_formula:
                        amount(row.cell(SECOND))
            case ("price", key, _times):
                self._printed(row, _longest(row))
                self._price(key, row)
            case ("requirement", key):
                self._printed(row, _longest(row))
                self._requirement(key, row)
            case ("free", name):
                self._free(key := name.rpartition("-")[0], row)
            case ():
                return
            case _:
                self.unread.append(Unread("", row.address, quoted(row.cell(VALUE).text)))
                return
        if row.is_priced and key != "discount_share" and is_loose_amount(row.cell(VALUE)):
            self._note(key, row.cell(VALUE).text)
        if remark := words(row.cell(REMARK), strict=False):
            label = row.cell(LABEL).text if row.kind == "free" and not key.startswith("discount") else ""
            self._note(key, f"{label}: {remark}" if label else remark)

    def _against_shown(self, total: float, cell: Cell) -> None:
        """Queries a total that differs from the one in the sheet, whose sum misses a price typed as text.

        A total of nil is passed over, since a program that does not calculate saves that.
        """
        if isinstance(cell.value, int | float) and cell.value and abs(cell.value - total) >= 1:
            self.unread.append(Unread("price", cell.address, cell.text, contradicts=True))

    def _note(self, key: str, text: str) -> None:
        notes = self.values.setdefault("notes", {})
        notes[key] = f"{notes[key]}; {text}" if key in notes else text

    def bid(self) -> Bid:
        """The bid that the rows taken so far add up to."""
        stamped = ("project", "reference", "revision", "currency")
        values = {key: self.grid.stamp[key] for key in stamped if self.grid.stamp.get(key)} | self.values
        if "bidder" not in values:
            values["bidder"] = self.path.stem
            self.unread.append(Unread("bidder", getattr(self.cells.get("bidder"), "address", ""), ""))
        for number, own in ((None, values), *self.units.items()):
            try:
                _check(**{key: own.get(key) for key in ("min_flow", "max_flow")})
            except ValueError:
                key = of_unit(number, "min_flow")
                self.unread.append(Unread(key, self.cells[key].address, own.pop("min_flow"), True))
        values["units"] = [own | {"unit": str(number)} for number, own in self.units.items()]
        try:
            return Bid.model_validate(values)
        except ValueError:
            raise file_refusal(self.path, "has hidden marks that were changed; ask for a new form") from None

    def fault(self, key: str, message: str) -> Fault:
        """A fault that names the cell of this key."""
        cell = self.cells.get(key)
        return Fault(str(self.path), None, cell.place if cell else key, message)

    @contextmanager
    def _asking(self, key: str, cell: Cell) -> Iterator[None]:
        """Turns a cell that cannot be read into a question."""
        self.cells.setdefault(key, cell)
        self._place(key)  # A lot of which nothing can be read is still offered.
        try:
            yield
        except ValueError:
            self.unread.append(Unread(key, cell.address, quoted(cell.text)))

    def _place(self, key: str) -> tuple[dict[str, Any], str]:
        """The values among which a key belongs, and its name there."""
        number, name = split_unit(key)
        return self.values if number is None else self.units.setdefault(number, {}), name

    def _set(self, key: str, value: object) -> None:
        values, key = self._place(key)
        section, _dot, name = key.rpartition(".")
        if value is not None:
            _check(**({section: {name: value}} if section else {name: value}))
            (values.setdefault(section, {}) if section else values)[name] = value

    def _append(self, key: str, value: object) -> None:
        values, key = self._place(key)
        _check(**{key: [value]})
        values.setdefault(key, []).append(value)

    def _printed(self, row: Row, cell: Cell) -> None:
        self.printed["|".join(row.parts[:2])] = cell.text, cell.address

    def _quantity(self, key: str, unit: str, cell: Cell) -> str | None:
        values, key = self._place(key)
        value, qualifier = quantity(cell, key, unit, self.grid.stamp.get("language", ""))
        if qualifier:
            values.setdefault("qualified", {})[key] = qualifier
        return value

    def _item(self, key: str, unit: str, cell: Cell) -> None:
        with self._asking(key, cell):
            value = self._quantity(key, unit, cell) if unit else words(cell)
            if split_unit(key)[1] == "turbine" and value:
                value = _type_named(value, self.grid.stamp)
            self._set(key, value)

    def _point(self, service: str, flow: str, head: str, level: list[str], row: Row) -> str:
        """Reads a guarantee point. It has a `level` only where the points lie at several of a reservoir."""
        if service == "pump" and any(one.parts[:2] == ("point", "turbine") for one in self.grid.rows):
            self._item("pumping.efficiency", "%", row.cell(VALUE))
            return "pumping.efficiency"
        number, service = split_unit(service)
        share, weight, head_key = row.cell(VALUE, -4), row.cell(VALUE, -1), of_unit(number, "head")
        with self._asking(head_key, weight):
            self._set(head_key, self._place(head_key)[0].get("head", f"{head} m"))
            self.points.append(
                GuaranteePoint(
                    float(share.text) / 100, float(flow), float(head), float(weight.text), *map(float, level)
                )
            )
        for name, role in (("overall_efficiency", VALUE), ("turbine_efficiency", SECOND)):
            with self._asking(key := of_unit(number, name), row.cell(role)):
                value = self._quantity(key, "%", row.cell(role))
                if value is not None and (role == VALUE or service == "turbine"):
                    at_head = f"{head} m" if level else None
                    self._append(key, {"flow": f"{flow} m3/s", "value": value, "head": at_head})
        return of_unit(number, f"{share.text} %, {float(head):.4g} m" if level else f"{share.text} %")

    def _amount(self, row: Row) -> str | None:
        """A row's amount for the whole quantity, or the words in its place."""
        typed, currency = amount(row.cell(VALUE))
        asked = self.values.get("currency") or self.grid.stamp.get("currency")
        if currency and asked and currency != currency_code(asked):
            raise ValueError("the price is in another currency")
        if currency:
            self.values["currency"] = currency
        if typed is None and not row.cell(SECOND).is_formula:
            typed = amount(row.cell(SECOND))[0]
        total = line_amount(row)
        if total is None and not isinstance(typed, str | None):
            total = typed
        return f"{total:.2f}" if total is not None else None if typed is None else str(typed)

    def _price(self, key: str, row: Row) -> None:
        with self._asking(f"prices.{key}", row.cell(VALUE)):
            self._set(f"prices.{key}", self._amount(row))

    def _free(self, key: str, row: Row) -> None:
        label = words(row.cell(LABEL), strict=False)
        with self._asking(key, row.cell(VALUE)):
            if key == "discount":
                self._set(key, (self._amount(row) or "").lstrip("-") or None)
            elif key == "discount_share":
                self._set(key, self._quantity(key, "%", row.cell(VALUE)))
            elif key in PRICED_LINES:
                price = None
                with self._asking(key, row.cell(VALUE)):  # The row's words are kept, whatever its price is.
                    price = self._amount(row)
                if price == "included":
                    price = "0"
                elif price and price[0].isalpha():
                    label, price = f"{label or '–'} ({row.cell(VALUE).text})", None
                if label or price:
                    self._append(key, {"title": label or "–", "price": price})
            elif (text := words(row.cell(VALUE), strict=False)) or label:
                line = ": ".join(filter(None, (label, text)))
                if unless_denied(line):  # "None" alone says that the list is empty.
                    self._append(key, {"section": label, "remark": text} if key == "deviations" else line)

    def _requirement(self, name: str, row: Row) -> None:
        stamp, complies, partly = self.grid.stamp, None, None
        with self._asking(name, row.cell(VALUE)):
            complies, partly = answer(row.cell(VALUE), stamp.get("comply", ""), stamp.get("deviate", ""))
        if words(row.cell(VALUE), strict=False):
            self.answered.add(name)
        remark = ": ".join(filter(None, (partly, words(row.cell(SECOND), strict=False))))
        # A remark beside "comply" is a reservation too, until the bidder withdraws it.
        if complies is False or remark:
            declared = "yes" if complies is False else "no"
            with self._asking(name, row.cell(SECOND)):
                self._append(
                    "deviations", {"requirement": name, "remark": remark or None, "declared": declared}
                )


def _type_named(typed: str, stamp: Mapping[str, str]) -> str:
    """The keyword for a type of machine that a bidder chose from the form's list, or worded freely."""
    names = {
        name.casefold(): kind.partition(" ")[2]
        for kind, name in stamp.items()
        if kind.startswith(("type ", "variant "))
    }
    named = (kind for kind in names.values() if re.fullmatch(_OF_A_TYPE.format(kind), typed))
    without_noun = re.sub(r"(?i)^turbine\s+|(?<!as)(?<!pump)[\s-]turbine$", "", typed)
    return names.get(typed.casefold()) or next(named, without_noun)


def _longest(row: Row) -> Cell:
    """The cell that words a position or a requirement."""
    before = [cell for cell in row.fixed if cell.column < row.roles[VALUE] - (row.kind == "price")]
    return max(before, key=lambda cell: len(cell.text), default=row.cell(VALUE, -1))
