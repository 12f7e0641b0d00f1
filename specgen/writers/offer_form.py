"""Takes a study; returns the reply sheet of one page that goes out with the request for budget offers."""

from specgen.core.messages import Message, Text, TextFormatter, _
from specgen.machines.registry import KINDS
from specgen.project.models.style import PageSize
from specgen.study.study import Study
from specgen.tender.figures.table import FIGURES
from specgen.tender.form.marks import SECOND, VALUE, row_mark
from specgen.tender.form.reply import REPLY_FORMAT
from specgen.tender.terms.positions import PricedScope, scope_of
from specgen.writers.workbook import Book, Input, Sheet, one_of, units_of

REPLY_SHEET = "offer-form.xlsx"

_BELOW_THE_EFFICIENCY = "max_suction_head"  # the first figure that stands after those rows
_SHARES = (1.0, 0.75, 0.5, 0.25)
_REFERENCES = 3
_WIDTHS = (52, 9, 23, 23)
_TITLES = {
    "max_suction_head": _("Highest suction head free of harmful cavitation, negative below the tailwater"),
    "max_flow": _("Maximum discharge of one unit"),
    "max_output": _("Output of one unit at that flow"),
}


def write_offer_form(
    study: Study, formatter: TextFormatter, colour: str, page_size: PageSize | None = None
) -> bytes:
    """The reply sheet as XLSX. It asks the same of every type, since a maker may offer any."""
    scope, identity = scope_of(study), study.project.project
    book = Book(identity, formatter, colour, page_size or study.project.documents.page_size)
    sheet = Sheet(book, _("Budget offer"), _WIDTHS, {2: VALUE, 3: SECOND})
    sheet.heading(_("Budget offer: {project}", project=identity.name), size=14)
    sheet.line(
        _(
            "Fill in the yellow cells, and return this file as a workbook. The three lines in bold are "
            "enough: we estimate what you leave blank. Use a copy of the file for each variant."
        )
    )
    sheet.line(
        _(
            "The plant is designed for {flow:flow} in all, under a net head of {head:head}.",
            flow=study.design.flow_m3s,
            head=study.design.net_head_m,
        )
    )
    _wide(sheet, _("Maker"), row_mark("item", "bidder", ""), bold=True)
    _wide(sheet, _("Address and contact"), row_mark("item", "contact", ""), lines=2)
    types = {
        kind.type: kind.name
        for kind in KINDS.values()
        if (kind.pumps, kind.generates) == (scope.pumps, scope.generates)
    }
    _machine(sheet, scope, tuple(types.values()))
    _price(sheet, scope)
    sheet.header(_("Similar machines in service"), "", "", "")
    for number in range(1, _REFERENCES + 1):
        title = _("Plant, type, head, power, year and operator")
        _wide(sheet, title, row_mark("free", f"references-{number}"), lines=2)
    _wide(sheet, _("Remarks"), row_mark("item", "remarks", ""), lines=3)
    sheet.finish()
    sheet.sheet.page_setup.fitToHeight = 1
    stamp = {"format": REPLY_FORMAT, "project": identity.name, "language": formatter.language}
    stamp["currency"] = study.project.tender.currency or ""
    book.add_stamp(stamp | {f"type {key.value}": formatter.say(name) for key, name in types.items()})
    return book.saved()


def _machine(sheet: Sheet, scope: PricedScope, types: tuple[Message, ...]) -> None:
    second = _("Second size of unit, if there is one")
    sheet.header(_("Machine"), _("Unit"), _("Offered"), second)
    for key, row in FIGURES.items():
        if key == _BELOW_THE_EFFICIENCY:
            _efficiency(sheet, scope)
        if row.in_offer(scope) and key != "delivery":  # That one stands with the price.
            unit, typed = units_of(row.kind, sheet.formatter)
            choices = one_of(sheet.formatter, types) if key == "turbine" else None
            title, cell = _TITLES.get(key, row.title), Input(choices, "General" if row.kind else "@")
            sheet.add(title, unit, cell, cell, mark=row_mark("item", key, typed), bold=key == "turbine")


def _efficiency(sheet: Sheet, scope: PricedScope) -> None:
    number = Input(None, "General")
    for share in _SHARES if scope.generates else _SHARES[:1]:
        title = _("Efficiency at {share:percent} of the maximum discharge", share=share)
        sheet.add(title, "%", number, number, mark=row_mark("point", f"{share:g}"))
    if not scope.generates:
        sheet.line(_("The efficiency is that of the whole unit, from the motor's terminals to the water."))
    elif scope.electrical:
        sheet.line(
            _("The efficiency is that of the whole unit, from the net head to the generator's terminals.")
        )
    else:
        sheet.line(_("The efficiency is that of the whole unit, from the net head to the driven shaft."))


def _price(sheet: Sheet, scope: PricedScope) -> None:
    currency, money = scope.lot.project.tender.currency, "#,##0"
    sheet.header(_("Price and delivery"), "", "", "")
    title = _("Budget price of all units, without value added tax")
    _wide(sheet, title, row_mark("price", "total"), shape=money, bold=True)
    title = _("Currency, if it is not {currency}", currency=currency) if currency else _("Currency")
    _wide(sheet, title, row_mark("item", "currency", ""))
    title = _("Parts of the request that the price leaves out")
    _wide(sheet, title, row_mark("free", "exclusions-1"), lines=2)
    for option in (one for one in scope.positions if one.optional):
        _wide(sheet, _("Option: {title}", title=option.title), row_mark("price", option.key), shape=money)
    unit, typed = units_of(FIGURES["delivery"].kind, sheet.formatter)
    _wide(sheet, FIGURES["delivery"].title, row_mark("item", "delivery", typed), unit=unit, shape="General")


def _wide(
    sheet: Sheet,
    title: Text,
    mark: str,
    *,
    unit: str = "",
    shape: str = "@",
    lines: int = 1,
    bold: bool = False,
) -> None:
    """A row for the offer as a whole, whose one yellow cell spans both columns."""
    sheet.add(title, unit, Input(None, shape), "", mark=mark, bold=bold)
    sheet.merge(2, 3)
    sheet.last_row.height = max(sheet.last_row.height or 0, 15 * lines)
