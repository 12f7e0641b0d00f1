"""Takes a study and its requirements; returns the workbook that a bidder fills in."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from openpyxl.worksheet.datavalidation import DataValidation

from specgen.core.messages import Message, Text, TextFormatter, _, in_context
from specgen.project.models.style import PageSize
from specgen.study.lots import unit_label
from specgen.study.study import Lot, Study
from specgen.tender.form.alterations import layout_stamp
from specgen.tender.form.grid import grid_of
from specgen.tender.form.marks import (
    AMOUNT_ROW,
    FORMAT,
    LABEL,
    REMARK,
    SECOND,
    SHARE_ROW,
    VALUE,
    as_mandatory,
    of_unit,
    row_mark,
)
from specgen.tender.terms.positions import Position, scope_of
from specgen.tender.terms.schedule import Item
from specgen.tender.terms.site_data import fingerprint, site_data
from specgen.tender.terms.terms import Service, terms_of
from specgen.writers.style import ALERT
from specgen.writers.workbook import (
    Book,
    Figure,
    Formula,
    Input,
    Sheet,
    enforced,
    one_of,
    units_of,
    with_unit,
)

_COMPLY, _DEVIATE = _("comply"), _("deviate")
_MONEY = "#,##0.00"
_FOOTER_NAME = 48  # characters, so that the revision and the draft mark always have room
_INPUT_HEIGHTS_PT = {"bidder": 32, "contact": 56, "payment": 32, "remarks": 56}
_SIGNED = ("max_suction_head", "axis_height")


def write_bid_form(
    study: Study,
    requirements: Mapping[str, str],
    formatter: TextFormatter,
    colour: str,
    page_size: PageSize | None = None,
    *,
    not_issued: bool = False,
) -> bytes:
    """The bid form as XLSX. `requirements` holds the text of each by its identifier."""
    book = Book(study.project.project, formatter, colour, page_size or study.project.documents.page_size)
    form = _Form(book, study, formatter, not_issued)
    form.bidder()
    form.technical()
    form.efficiency()
    form.prices()
    form.compliance(requirements)
    form.statements()
    form.stamp()
    return book.saved()


def _amount(sheet: Sheet, times: int) -> Formula:
    """The formula for the amount of the next row."""
    price = f"E{sheet.row + 1}"
    return Formula(f'=IF(ISNUMBER({price}),{times}*{price},"")', _MONEY)


def _positions(sheet: Sheet, positions: Sequence[Position], price: Input) -> None:
    for position in positions:
        times = position.quantity or 1
        quantity = Figure(times, "count") if position.quantity else _("lump sum")
        entries = str(position.number), position.title, quantity, price, _amount(sheet, times), Input()
        sheet.add(*entries, mark=row_mark("price", position.key, times))


def _free_lines(sheet: Sheet, title: Message, key: str, count: int, *columns: Message) -> None:
    sheet.heading(title)
    sheet.header(*columns)
    for number in range(1, count + 1):
        sheet.add(Input(), Input(), mark=row_mark("free", f"{key}-{number}"))
        sheet.last_row.height = 32


def _free_prices(sheet: Sheet, title: Message, key: str, count: int, price: Input) -> None:
    sheet.heading(title)
    for number in range(1, count + 1):
        mark = row_mark("free", f"{key}-{number}")
        sheet.add("", Input(), "", price, _amount(sheet, 1), Input(), mark=mark)


@dataclass(frozen=True)
class _Form:
    book: Book
    study: Study
    formatter: TextFormatter
    not_issued: bool

    def bidder(self) -> None:
        """The first sheet: who bids, and the data of the site."""
        identity = self.study.project.project
        sheet = self._start(_("Bid form"), (46, 30, 12), {1: VALUE})
        sheet.line(identity.name, size=12)
        sheet.line(self._issue())
        sheet.line(
            _(
                "Fill in the yellow cells of every sheet, and return this file as a workbook. Type numbers "
                "without their unit. Where this form and the specification differ, the specification holds."
            )
        )
        sheet.line(
            _(
                "For an item without a price, write “included” or “not included”. Use the remarks and the "
                "free rows for all else: any change outside the yellow cells is reported."
            )
        )
        sheet.line()
        currency = terms_of(self.study).currency
        rows = {
            "bidder": _("Bidder"),
            "contact": _("Address and contact"),
            "offer": _("Bid reference"),
            "date": _("Date of the bid, as in 2027-03-31"),
            "addenda": _("Addenda received"),
            "currency": _("Currency, only if not {currency}", currency=currency)
            if currency
            else _("Currency"),
            "payment": _("Terms of payment, only if not those of the specification"),
            "remarks": _("Remarks"),
        }
        for key, title in rows.items():
            sheet.add(title, Input(), "", mark=row_mark("item", key, ""))
            sheet.merge(1, 2)
            sheet.last_row.height = _INPUT_HEIGHTS_PT.get(key, 18)
        sheet.line()
        sheet.header(_("Data of the site"), _("Value"), _("Unit"))
        for datum in site_data(self.study):
            sheet.add(datum.title, Figure(datum.value, datum.kind), self.formatter.unit(datum.kind))
        self._finish(sheet)

    def technical(self) -> None:
        """The sheet with the technical schedule, for each size of unit."""
        sheet = self._start(_("Technical data"), (44, 9, 21, 19, 14, 32), {3: VALUE, 5: REMARK})
        sheet.line(_("Technical values are those of one unit."))
        sheet.header(
            _("Item"), _("Unit"), _("Required"), _("Offered"), _("Status"), _("Remark"), repeated=True
        )
        for number, lot in self._lots(sheet):
            for item in terms_of(lot).schedule:
                if number is None or not item.is_of_the_plant:
                    self._item(sheet, lot, of_unit(number, item.key), item)
        if self.study.lots:
            sheet.heading(_("All units"))
            for item in terms_of(self.study).schedule:
                if item.is_of_the_plant:
                    self._item(sheet, self.study.largest, item.key, item)
        self._finish(sheet, landscape=True)

    def _lots(self, sheet: Sheet) -> Iterator[tuple[int | None, Lot]]:
        """Each lot with the number in its marks, after its title. Units that are all alike have neither."""
        for lot in self.study.lots:
            sheet.heading(unit_label(lot.unit_numbers))
            yield lot.unit_numbers[0], lot
        if not self.study.lots:
            yield None, self.study.largest

    def _item(self, sheet: Sheet, lot: Lot, key: str, item: Item) -> None:
        unit, typed = units_of(item.kind, self.formatter)
        if item.kind == "money":
            unit = ""  # It is the currency of the bid, which need not be that of the tender.
        entries = item.title, unit, item.required, self._input(lot, item), item.status, Input()
        sheet.add(*entries, mark=row_mark("item", key, typed))

    def efficiency(self) -> None:
        """The sheet with the guarantee points, for each size of unit and each service."""
        sheet = self._start(_("Efficiency"), (13, 13, 13, 13, 22, 22, 36), {4: VALUE, 5: SECOND, 6: REMARK})
        sheet.line(
            _("The efficiency of the unit is guaranteed here, and those of its parts in the technical data.")
            if self.study.project.tender.efficiency.binds_parts
            else _(
                "The efficiency of the unit is guaranteed. That of the hydraulic machine alone is "
                "informative."
            )
        )
        for number, lot in self._lots(sheet):
            terms = terms_of(lot)
            if not scope_of(lot).regulated:
                sheet.line(
                    _(
                        "The efficiency holds at the guaranteed discharge, even if that differs from the "
                        "flow in the table."
                    )
                )
            for service in terms.services:
                if terms.pumping:
                    sheet.heading(_("Pumping") if service is terms.pumping else _("Generating"))
                self._points(sheet, of_unit(number, service.service), service)
        self._finish(sheet, landscape=True)

    def _points(self, sheet: Sheet, key: str, service: Service) -> None:
        head = in_context("pumping", "Head") if service.service == "pump" else _("Head")
        sheet.header(
            with_unit(_("Share"), "percent", self.formatter),
            with_unit(_("Flow"), "flow", self.formatter),
            with_unit(head, "head", self.formatter),
            _("Weight"),
            _("Efficiency of the unit, %"),
            _("Efficiency of the machine, %"),
            _("Remark"),
        )
        first, cell = sheet.row + 1, Input(self._between(0, 100), "0.00")
        for point in service.guarantee_points:
            figures = (point.share, "percent"), (point.flow_m3s, "flow"), (point.head_m, "head")
            level = [f"{point.above_normal_m:.12g}"] if service.levels[1:] else []
            mark = row_mark("point", key, f"{point.flow_m3s:.12g}", f"{point.head_m:.12g}", *level)
            weight = Figure(point.weight, "factor")
            sheet.add(*(Figure(*figure) for figure in figures), weight, cell, cell, Input(), mark=mark)
        weights, values = (f"{letter}{first}:{letter}{sheet.row}" for letter in "EF")
        weighted = Formula(f'=IF(COUNT({values})=0,"",SUMPRODUCT({weights},{values}))', "0.00")
        sheet.add(_("Weighted efficiency"), "", "", "", weighted, "", "", bold=True)
        sheet.merge(0, 3)
        sheet.last_row.height = 18

    def prices(self) -> None:
        """The sheet with the prices, their total, and what is offered outside it."""
        sheet = self._start(_("Prices"), (6, 34, 12, 18, 18, 20), {1: LABEL, 3: VALUE, 4: SECOND, 5: REMARK})
        currency = terms_of(self.study).currency
        sheet.line(
            _(
                "In {currency} unless the first sheet names another currency, without value added tax.",
                currency=currency,
            )
            if currency
            else _("Without value added tax.")
        )
        sheet.header(
            _("No."), _("Description"), _("Qty"), _("Unit price"), _("Amount"), _("Remark"), repeated=True
        )
        first, cell = sheet.row + 1, Input(self._between(0, 1e12), _MONEY)
        positions = scope_of(self.study).positions
        _positions(sheet, [one for one in positions if not one.optional], cell)
        _free_prices(sheet, _("Further items of the Bidder"), "own_items", 4, cell)
        self._discounts(sheet, first, cell)
        total = Formula(f"=SUM(F{first}:F{sheet.row})", _MONEY)
        sheet.add("", _("Total price"), "", "", total, Input(), mark=row_mark("price", "total"), bold=True)
        if options := [one for one in positions if one.optional]:
            sheet.heading(_("Options, outside the total"))
            _positions(sheet, options, cell)
        _free_prices(sheet, _("Further options of the Bidder"), "own_options", 3, cell)
        _free_prices(sheet, _("Prices of spare parts"), "spare_parts", 6, cell)
        _free_prices(sheet, _("Day rates"), "day_rates", 3, cell)
        sheet.line()
        sheet.line(_("Place, date and signature of the Bidder, on the printed copy:"))
        sheet.line("\n\n")
        self._finish(sheet)

    def _discounts(self, sheet: Sheet, first: int, price: Input) -> None:
        """A discount in per cent of the rows from `first` on, and one as an amount."""
        share, above = f"E{sheet.row + 1}", f"F{first}:F{sheet.row}"
        taken = Formula(f'=IF(ISNUMBER({share}),-ROUND({share}*SUM({above}),2),"")', _MONEY)
        title, mark = _("Discount in per cent"), row_mark("free", SHARE_ROW)
        sheet.add("", title, "", Input(format="0.0#%"), taken, Input(), mark=mark)
        title, mark = _("Discount as an amount"), row_mark("free", AMOUNT_ROW)
        sheet.add("", title, "", price, _amount(sheet, -1), Input(), mark=mark)

    def compliance(self, requirements: Mapping[str, str]) -> None:
        """The sheet on which the bidder answers each requirement."""
        sheet = self._start(_("Compliance"), (13, 78, 14, 36), {2: VALUE, 3: SECOND})
        sheet.line(_("Answer the first row and mark only your deviations, or answer every requirement."))
        sheet.header(_("Identifier"), _("Requirement"), _("Answer"), _("Remark"), repeated=True)
        words: Text = _("We comply with all requirements, except those for which we answer “deviate” below.")
        answer = Input(one_of(self.formatter, (_COMPLY,)))
        sheet.add("", words, answer, "", mark=row_mark("item", "complies", ""), bold=True)
        answer = Input(one_of(self.formatter, (_COMPLY, _DEVIATE)))
        for identifier, text in requirements.items():
            words = as_mandatory(text) if identifier in self.study.project.tender.mandatory else text
            sheet.add(identifier, words, answer, Input(), mark=row_mark("requirement", identifier))
        self._finish(sheet, landscape=True)

    def statements(self) -> None:
        """The sheet with free rows for deviations, exclusions and references."""
        sheet = self._start(_("Further statements"), (28, 72), {0: LABEL, 1: VALUE})
        plants = max(3, self.study.project.tender.references)
        title = _("Deviations from text without an identifier")
        _free_lines(sheet, title, "deviations", 8, _("Section"), _("Deviation and reason"))
        _free_lines(sheet, _("Exclusions"), "exclusions", 6, _("Item"), _("Remark"))
        details = _("Type, head, power, year and operator")
        _free_lines(sheet, _("Reference plants"), "references", plants, _("Name"), details)
        self._finish(sheet)

    def stamp(self) -> None:
        """Records what the form was made for, and the words of its lists as they were translated."""
        identity, say = self.study.project.project, self.formatter.say
        rows = {
            "format": FORMAT,
            "project": identity.name,
            "reference": identity.reference or "",
            "revision": identity.revision,
            "currency": terms_of(self.study).currency or "",
            "language": self.formatter.language,
            "fingerprint": fingerprint(self.study),
            "comply": say(_COMPLY),
            "deviate": say(_DEVIATE),
        }
        for lot in self.study.all_lots:
            for kind, name in zip(lot.machine.types, scope_of(lot).type_names, strict=True):
                rows[f"type {kind.value}"] = say(name)
            rows |= {f"variant {kind.type.value}": say(kind.name) for kind in scope_of(lot).variant_types}
        sheets = self.book.workbook.worksheets
        self.book.add_stamp(rows | layout_stamp(grid_of(sheets, sheets, Path())))

    def _start(self, title: Message, widths: Sequence[float], roles: Mapping[int, str]) -> Sheet:
        sheet = Sheet(self.book, title, widths, roles)
        sheet.heading(title, size=15)
        if self.not_issued:
            sheet.line(_("Not issued: differs from the issued revision"), colour=ALERT)
        return sheet

    def _finish(self, sheet: Sheet, *, landscape: bool = False) -> None:
        name, issue = " ".join(self.study.project.project.name.split()), self.formatter.say(self._issue())
        name = name if len(name) <= _FOOTER_NAME else f"{name[: _FOOTER_NAME - 1]}…"
        sheet.finish(f"{name} · {issue[-_FOOTER_NAME:]}", landscape=landscape)

    def _issue(self) -> Text:
        identity = self.study.project.project
        issue: Text = _("Revision {revision}", revision=identity.revision)
        if identity.reference:
            issue = _("{first}, {next}", first=identity.reference, next=issue)
        if self.not_issued:
            issue = _("{first}, {next}", first=issue, next=_("Not issued"))
        return _("{first}, {next}", first=issue, next=_("DRAFT")) if self.study.failed else issue

    def _input(self, lot: Lot, item: Item) -> Input:
        if item.key == "turbine":
            scope = scope_of(lot)
            return Input(
                one_of(self.formatter, (*scope.type_names, *(kind.name for kind in scope.variant_types)))
            )
        if item.kind is None:
            return Input()
        if item.kind == "weeks":
            return Input(self._between(1, 520, whole=True), "0")
        if item.kind == "efficiency":
            return Input(self._between(5, 100), "General")
        return Input(self._between(*((-500, 500) if item.key in _SIGNED else (0, 1e9))), "General")

    def _between(self, low: float, high: float, *, whole: bool = False) -> DataValidation:
        error = _("Type a number from {low:count} to {high:count}, without its unit.", low=low, high=high)
        rule = DataValidation(
            "whole" if whole else "decimal", f"{low:.0f}", f"{high:.0f}", operator="between"
        )
        return enforced(rule, self.formatter.say(error))
