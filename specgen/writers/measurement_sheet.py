"""Takes a test programme; returns the blank workbook in which the tester enters the readings.

A hidden first row has the titles that `accept` reads, so the visible ones may be in any language. Each
other row without readings starts with a hidden `#`, which makes it a comment.
"""

from collections.abc import Iterator

from specgen.core.messages import Text, TextFormatter, _
from specgen.machines.registry import KINDS
from specgen.project.models.acceptance import FlowMethod
from specgen.project.models.identity import Identity
from specgen.tender.acceptance.programme import Programme
from specgen.tender.contract.agreement import Agreement
from specgen.writers.workbook import Book, Input, Sheet, units_of, with_unit

_SPARE_ROWS, _WIDTH = 6, 15
Column = tuple[str, Text, str]  # the hidden title, the visible one, and the kind of quantity


def write_measurement_sheet(
    programme: Programme, project: Identity, formatter: TextFormatter, colour: str
) -> bytes:
    """The sheet of measurements as XLSX, with a row for each planned run and some to spare."""
    agreement, book = programme.agreement, Book(project, formatter, colour)
    limits = {key: figure for _units, key, figure in programme.limits}
    columns = [*_columns(agreement, formatter.unit("flow").replace("³", "3"))]
    for key, figure in limits.items():
        _printed, typed = units_of(figure.kind, formatter)
        columns.append((f"{key.replace('_', ' ')} [{typed}]", figure.title, figure.kind))
    has_units, has_services = len(agreement.units) > 1, agreement.terms.pumping is not None
    labels: list[tuple[str, Text]] = [("run", _("Run")), ("remark", _("Aim"))]
    labels += [("unit", _("Unit tested"))] * has_units + [("service", _("Service"))] * has_services
    titles = [*(hidden for hidden, _title in labels), *(column[0] for column in columns)]
    sheet = Sheet(book, _("Measurements"), [9, 32, *[_WIDTH] * (len(titles) - 2)], dict(enumerate(titles)))
    sheet.heading(_("{first}, {next}", first=_("Sheet of measurements"), next=project.name), size=14)
    sheet.line(
        _(
            "Enter the means of each steady run, and leave blank what was not measured. Pressures are "
            "above the atmosphere. A head that is entered takes the place of the pressures and levels."
        )
    )
    sheet.header(
        *(title for _hidden, title in labels),
        *(with_unit(title, kind, formatter) for _hidden, title, kind in columns),
        repeated=True,
    )
    for row in range(2, sheet.row + 1):
        sheet.sheet.cell(row, 1, "#")
    rows: list[tuple[Text, tuple[int, ...], str]] = [
        (run.aim, run.units, run.service) for run in programme.runs
    ]
    if limits.keys() - {"vibration", "noise"}:
        rows += [(_("Trip at full load"), one.lot.numbers, one.lot.service) for one in agreement.supplies]
    for key, event in (("stop_rise", _("Normal stop")), ("frequency_deviation", _("Load step"))):
        rows += [(event, one.lot.numbers, one.lot.service) for one in agreement.supplies if key in limits]
    for number, (aim, units, service) in enumerate([*rows, *[("", (), "")] * _SPARE_ROWS], start=1):
        further = [str(units[0]) if units else ""] * has_units + [service] * has_services
        cells = sheet.add(
            str(number), aim or Input(), *[Input()] * len(further), *[Input(format="General")] * len(columns)
        )
        for cell, text in zip(cells[2:], further, strict=False):
            cell.value = text or None
    sheet.finish(landscape=True)
    return book.saved()


def _columns(agreement: Agreement, flow_unit: str) -> Iterator[Column]:
    """The readings of a steady run. What the project says of the gauges gets no column."""
    terms, site, test = agreement.terms, agreement.supplies[0].site, agreement.tender.acceptance
    measuring = [one.lot.measuring for one in agreement.supplies]
    if any(one.is_absolute for one in measuring):
        yield f"flow [{flow_unit}]", _("Flow"), "flow"
    elif any(one.may_be_absolute for one in measuring):
        yield f"flow [{flow_unit}]", _("Flow, only in a test of class C"), "flow"
    if any(one.is_absolute and one.method is FlowMethod.THERMODYNAMIC for one in measuring):
        yield "efficiency [%]", _("Efficiency of the unit"), "efficiency"
    if terms.boundary == "terminals":
        yield "electrical power [kW]", _("Electrical power"), "power"
    else:
        yield "shaft power [kW]", _("Shaft power"), "power"
    agreed = {key for one in agreement.supplies for key, row in one.figures.items() if row.is_guaranteed}
    if "drive_efficiency" in agreed:
        yield "drive efficiency [%]", _("Efficiency of the drive"), "efficiency"
    if "generator_efficiency" in agreed:
        yield "generator efficiency [%]", _("Efficiency of the generator"), "efficiency"
    yield "speed [rpm]", _("Speed"), "speed"
    if site.has_pipe:
        yield "inlet pressure [bar]", _("Pressure on the high-pressure side"), "pressure"
        if test.inlet.level is None:
            yield "inlet level [m]", _("Level of that gauge"), "level"
        if not (test.inlet.diameter or test.inlet.area):
            yield "inlet diameter [mm]", _("Diameter at that gauge"), "diameter"
    else:
        yield "headwater level [m]", _("Headwater level"), "level"
    if site.back_pressure_head_m:
        yield "outlet pressure [bar]", _("Pressure on the low-pressure side"), "pressure"
        if test.outlet.level is None:
            yield "outlet level [m]", _("Level of that gauge"), "level"
    else:
        yield "tailwater level [m]", _("Tailwater level"), "level"
    to_the_axis = [
        KINDS[one.type].is_impulse and one.lot.head_basis == "effective" for one in agreement.supplies
    ]
    if any(to_the_axis):
        yield "axis level [m]", _("Level of the axis"), "level"
    if not (all(to_the_axis) or test.outlet.diameter or test.outlet.area):
        yield "outlet area [m2]", _("Area of the section on the low-pressure side"), "area"
    is_effective = terms.head_basis == "effective"
    yield f"{terms.head_basis} head [m]", _("Effective head") if is_effective else _("Net head"), "head"
