"""Takes a study; returns what `specgen calc` prints for a reader, and the page shows."""

import textwrap
from collections.abc import Iterable, Iterator

from specgen.core.messages import ENGLISH, NARROW_SPACE, NO_BREAK_SPACE, Text
from specgen.study.comparison import Row, remarks_on, rows_of
from specgen.study.energy.exceedance import Exceedance
from specgen.study.lots import unit_label
from specgen.study.study import Lot, Study
from specgen.tender.open_facts import open_facts

_WIDTH = 100
_LABEL_WIDTH = 28
_VARIANTS_ABREAST = 3

Line = tuple[str, str | None]  # a line without a value is left out


def figures(study: Study) -> dict[str, Iterable[Line]]:
    """The main results, by the title of their group."""
    return {
        "Design point": _design(study),
        **{title: lines for lot in study.all_lots for title, lines in _unit(lot)},
        "Energy": _energy(study),
        "Returns": _returns(study),
        "First price": _first_price(study),
        "Candidates": () if study.units_differ else _candidates(study.largest),
        "Pump catalogue": _catalogue(study.largest),
    }


def summary(study: Study) -> str:
    """Returns the text that `specgen calc` prints: the main figures, the findings and the open facts."""
    groups = figures(study) | {
        "Findings": ((f"{one.severity}: {one.code}", str(one.message)) for one in study.findings),
        "Open facts, which the papers mark until the project gives them": _open_facts(study),
    }
    verdict = "A design check fails." if study.failed else "No design check fails."
    blocks = (
        study.project.project.name,
        *(_block(*group) for group in groups.items()),
        _variants(study),
        verdict,
    )
    text = "\n\n".join(filter(None, blocks)) + "\n"
    return text.replace(NARROW_SPACE, " ").replace(NO_BREAK_SPACE, " ")


def _unit(lot: Lot) -> Iterator[tuple[str, Iterable[Line]]]:
    label = f"{unit_label(lot.unit_numbers)}: " if lot.study.units_differ else ""
    for title, lines in (
        ("Machine", _machine),
        ("Pumping", _pumping),
        ("Setting", _setting),
        ("Transients", _transients),
    ):
        yield label + title, lines(lot)


def _block(title: str, lines: Iterable[Line]) -> str:
    rows = [
        textwrap.fill(
            value,
            _WIDTH,
            initial_indent=f"  {label:<{_LABEL_WIDTH}}  ",
            subsequent_indent=" " * (_LABEL_WIDTH + 4),
        )
        for label, value in lines
        if value
    ]
    return "\n".join((title, *rows)) if rows else ""


def _shown(value: float | None, kind: str) -> str | None:
    return None if value is None else ENGLISH.quantity(value, kind)


def _design(study: Study) -> Iterator[Line]:
    design = study.design
    if not study.largest.plant.duty.generates:
        return
    yield "Flow", _shown(design.flow_m3s, "flow")
    yield "Back-pressure", _shown(study.project.site.back_pressure, "pressure")
    yield "Gross head", _shown(design.gross_head_m, "head")
    yield "Head loss", _shown(design.head_loss_m or None, "loss")
    yield "Net head", _shown(design.net_head_m, "head")
    if design.min_net_head_m < design.max_net_head_m:
        ends = _shown(design.min_net_head_m, "head"), _shown(design.max_net_head_m, "head")
        yield "Range of net heads", "{} to {}".format(*ends)
    yield "Output of the plant", _shown(design.output_power_kw, "power")


def _machine(lot: Lot) -> Iterator[Line]:
    machine = lot.machine
    yield "Type", f"{machine.alike} × {machine.name}" if machine.alike > 1 else str(machine.name)
    yield "From the offer of", lot.study.offer.bidder if lot.study.offer else None
    yield "Speed", f"{_shown(machine.speed_rpm, 'speed')}, drive: {machine.drive}"
    yield "Specific speed nq", _shown(machine.nq, "number")
    yield "Runner diameter", _shown(machine.runner_diameter_m, "size")
    yield "Jets", _shown(machine.jets, "count")
    yield "Efficiency", _shown(machine.efficiency, "efficiency")
    yield "Shaft power of one unit", _shown(machine.shaft_power_kw, "power")
    yield "Runaway speed", _shown(machine.runaway_speed_rpm, "rough_speed")
    if pump := lot.pump_as_turbine:
        duty = (
            _shown(pump.catalogue_head_m, "rough_head"),
            _shown(pump.catalogue_flow_m3s, "flow"),
            _shown(pump.catalogue_speed_rpm, "speed"),
        )
        yield "Best point as a pump", "{} and {} at {}".format(*duty)


def _pumping(lot: Lot) -> Iterator[Line]:
    if pumping := lot.pumping:
        yield "Flow of the plant", _shown(pumping.plant_flow_m3s, "flow")
        yield "Head", _shown(pumping.head_m, "head")
        yield "Power drawn by one unit", _shown(pumping.electrical_power_kw, "power")
        yield "Stages and entries", f"{pumping.stages} and {pumping.entries}"
        yield "Cycle efficiency", _shown(pumping.cycle_efficiency, "efficiency")


def _setting(lot: Lot) -> Iterator[Line]:
    setting = lot.cavitation
    if lot.machine.kind.has_trough:
        yield "Length of the screw", _shown(lot.machine.runner_length_m, "rough_head")
        return
    yield "Suction head" + (", proposed" if setting.proposed else ""), _shown(setting.suction_head_m, "head")
    yield "Highest suction head", _shown(setting.max_suction_head_m, "head")
    yield "Level of the axis", _shown(setting.axis_level_m, "level")


def _transients(lot: Lot) -> Iterator[Line]:
    found = lot.transients
    yield "Closing time", _shown(found.closing_time_s, "time")
    if relief := found.relief_valve:
        yield "Flow of the relief valve", _shown(relief.flow_m3s, "flow")
        yield "Closing of that valve", _shown(relief.closing_time_s, "time")
    yield "Opening time", _shown(found.opening_time_s, "time")
    yield "Design pressure", _shown(found.design_pressure_bar, "pressure")
    yield "Test pressure", _shown(found.test_pressure_bar, "pressure")
    unlimited = "no limit, since a trip is a runaway" if found.trip_is_runaway else None
    yield "Allowed overspeed", _shown(found.speed_rise_limit, "share") or unlimited
    yield "Flywheel", _shown(found.flywheel_inertia_kgm2 or None, "inertia")
    if surge := lot.study.canal_surge:
        yield "Surge in the canal", _shown(surge.height_m, "head")
    if tank := lot.study.surge_tank:
        yield "Area of the surge tank", _shown(tank.area_m2, "area")
        if tank.area_to_build_m2 > tank.area_m2:
            yield "Area that it needs", _shown(tank.area_to_build_m2, "area")


def _energy(study: Study) -> Iterator[Line]:
    if study.hydrology and (record := study.hydrology.record):
        yield "Record", str(study.hydrology.reading)
        specific = _shown(record.specific_flow_ls_km2, "number")
        mean = ENGLISH.quantity(record.mean_flow_m3s, "flow")
        yield "Mean flow at the gauge", f"{mean}, or {specific} l/s for each km²" if specific else mean
    if energy := study.energy:
        if span := energy.level_range:
            low, high = (_shown(one, "energy") for one in (span.low_kwh, span.high_kwh))
            yield "In a mean year", f"{low} to {high}, by the level; give the levels under flows"
        yield "At the normal level" if span else "In a mean year", _shown(energy.annual_kwh, "energy")
        yield "Capacity factor", _shown(energy.capacity_factor, "share")
        yield "In one year", _exceedance(energy.exceedance) if energy.exceedance else None
        yield "Revenue in a mean year", _money(study, energy.annual_revenue)
    if study.sizing:
        yield "Size of the plant", str(study.sizing.verdict)


def _exceedance(found: Exceedance) -> str:
    values = {"P50": found.p50_kwh, "P75": found.p75_kwh, "P90": found.p90_kwh}
    given = [f"{name} {_shown(value, 'energy')}" for name, value in values.items() if value is not None]
    lacking = [name for name, value in values.items() if value is None]
    years = f"{found.years} whole year{'s' * (found.years != 1)}"
    if not given:
        return f"no P50, P75 or P90 from only {years}"
    return f"{', '.join(given)}, from {years}" + (f": too few for a {lacking[0]}" if lacking else "")


def _money(study: Study, amount: float | None) -> str | None:
    shown = _shown(amount, "rough_money")
    return shown and f"{shown} {study.project.tender.currency or ''}".strip()


def _returns(study: Study) -> Iterator[Line]:
    if returns := study.returns:
        yield "Investment", _money(study, returns.investment)
        yield "Net present value", _money(study, returns.net_present_value)
        yield "Internal rate of return", _shown(returns.rate_of_return, "efficiency")
        for label, years in (
            ("Payback", returns.payback_years),
            ("Payback, discounted", returns.discounted_payback_years),
        ):
            yield label, f"{_shown(years, 'number')} years" if years else "never"


def _first_price(study: Study) -> Iterator[Line]:
    if price := study.first_price:
        ends = f"{_shown(price.low, 'estimate')} to {_shown(price.high, 'estimate')} {price.money}".strip()
        basis = "at the level of the offers" if price.quotes else "by published correlations; ask for offers"
        yield "Equipment", f"{ends}, {basis}"


def _variants(study: Study) -> str:
    """The project and its variants side by side, a few at a time so that the lines stay short."""
    own, blocks = study.compared[:1], []
    for start in range(0, len(study.variants), _VARIANTS_ABREAST):
        plants = (*own, *study.variants[start : start + _VARIANTS_ABREAST])
        rows = [("", *(str(one.name) for one in plants))]
        rows += [(str(row.title), *(_cell(row, value) for value in row.values)) for row in rows_of(plants)]
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        lines = ("  " + "  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)
        blocks.append("\n".join(("Variants", *lines)))
    remarks = ((str(one.name), str(remark)) for one in study.variants for remark in remarks_on(one))
    return "\n\n".join(filter(None, (*blocks, _block("Variants that fail", remarks))))


def _cell(row: Row, value: float | Text | None) -> str:
    if row.kind and isinstance(value, int | float):
        return ENGLISH.quantity(value, row.kind)
    return "–" if value is None else str(value)


def _open_facts(study: Study) -> Iterator[Line]:
    for fact in open_facts(study):
        section, _dot, name = fact.key.rpartition(".")
        yield fact.key, f"{fact.meaning}. Under {section}, as in {name}: {fact.example}"


def _candidates(lot: Lot) -> Iterator[Line]:
    for one in lot.candidates if len(lot.candidates) > 1 else ():
        figures = (
            _shown(one.speed_rpm, "speed"),
            _shown(one.runner_diameter_m, "size"),
            _shown(one.power_kw, "power"),
            _shown(one.annual_kwh, "energy"),
        )
        yield str(one.name), ", ".join(filter(None, figures)) if one.feasible else f"Out. {one.reasons[0]}"


def _catalogue(lot: Lot) -> Iterator[Line]:
    for pump in lot.pump_as_turbine.ranking if lot.pump_as_turbine else ():
        figures = _shown(pump.flow_m3s, "flow"), _shown(pump.shaft_power_kw, "power")
        yield f"{pump.rank}. {pump.name}", ", ".join(filter(None, (*figures, *map(str, pump.remarks))))
