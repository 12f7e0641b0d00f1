"""Takes a study; returns what `specgen calc` prints for a reader, and the page shows."""

import textwrap
from collections.abc import Iterable, Iterator

from specgen.core.messages import (
    ENGLISH,
    NARROW_SPACE,
    NO_BREAK_SPACE,
    Message,
    Text,
    _,
    amount,
    joined,
    plural,
)
from specgen.study.comparison import Row, remarks_on, rows_of
from specgen.study.energy.exceedance import Exceedance
from specgen.study.lots import unit_label
from specgen.study.study import Lot, Study
from specgen.tender.open_facts import assumed_facts, open_facts
from specgen.tender.terms.assumed import MissingFact

_WIDTH = 100
_LABEL_WIDTH = 28
_VARIANTS_ABREAST = 3

Line = tuple[Text, Text | None]  # a line without a value is left out


def figures(study: Study) -> dict[Text, Iterable[Line]]:
    """The main results, by the title of their group."""
    return {
        _("Design point"): _design(study),
        **{title: lines for lot in study.all_lots for title, lines in _unit(lot)},
        _("Energy"): _energy(study),
        _("Returns"): _returns(study),
        _("First price"): _first_price(study),
        _("Candidates"): () if study.units_differ else _candidates(study.largest),
        _("Pump catalogue"): _catalogue(study.largest),
    }


def summary(study: Study) -> str:
    """Returns the text that `specgen calc` prints: the main figures, the findings and the open facts."""
    groups = figures(study) | {
        "Findings": ((f"{one.severity}: {one.code}", str(one.message)) for one in study.findings),
        "Open facts, which the papers mark until the project gives them": _facts(open_facts(study)),
        "What bidders are told to assume, until the project says otherwise": _facts(assumed_facts(study)),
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


def _unit(lot: Lot) -> Iterator[tuple[Text, Iterable[Line]]]:
    unit = unit_label(lot.unit_numbers)
    for title, lines in (
        (_("Machine"), _machine),
        (_("Pumping"), _pumping),
        (_("Setting"), _setting),
        (_("Transients"), _transients),
    ):
        yield _("{item}: {kind}", item=unit, kind=title) if lot.study.units_differ else title, lines(lot)


def _block(title: Text, lines: Iterable[Line]) -> str:
    rows = [
        textwrap.fill(
            str(value),
            _WIDTH,
            initial_indent=f"  {label!s:<{_LABEL_WIDTH}}  ",
            subsequent_indent=" " * (_LABEL_WIDTH + 4),
        )
        for label, value in lines
        if value
    ]
    return "\n".join((str(title), *rows)) if rows else ""


def _shown(value: float | None, kind: str) -> Message | None:
    return None if value is None else amount(value, kind)


def _design(study: Study) -> Iterator[Line]:
    design = study.design
    if not study.largest.plant.duty.generates:
        return
    yield _("Flow"), _shown(design.flow_m3s, "flow")
    yield _("Back-pressure"), _shown(study.project.site.back_pressure, "pressure")
    yield _("Gross head"), _shown(design.gross_head_m, "head")
    yield _("Head loss"), _shown(design.head_loss_m or None, "loss")
    yield _("Net head"), _shown(design.net_head_m, "head")
    if design.min_net_head_m < design.max_net_head_m:
        ends = _("{low:head} to {high:head}", low=design.min_net_head_m, high=design.max_net_head_m)
        yield _("Range of net heads"), ends
    yield _("Output of the plant"), _shown(design.output_power_kw, "power")


def _machine(lot: Lot) -> Iterator[Line]:
    machine = lot.machine
    yield _("Type"), joined((str(machine.alike), machine.name), " × ") if machine.alike > 1 else machine.name
    yield _("From the offer of"), lot.study.offer.bidder if lot.study.offer else None
    drive = Message(machine.drive, context="choice")
    yield _("Speed"), _("{speed:speed}, drive: {drive}", speed=machine.speed_rpm, drive=drive)
    yield _("Specific speed nq"), _shown(machine.nq, "number")
    yield _("Runner diameter"), _shown(machine.runner_diameter_m, "size")
    yield _("Jets"), _shown(machine.jets, "count")
    yield _("Efficiency"), _shown(machine.efficiency, "efficiency")
    yield _("Shaft power of one unit"), _shown(machine.shaft_power_kw, "power")
    yield _("Runaway speed"), _shown(machine.runaway_speed_rpm, "rough_speed")
    yield _("Ballast"), _shown(machine.ballast_kw, "power")
    if pump := lot.pump_as_turbine:
        duty = _(
            "{head:rough_head} and {flow:flow} at {speed:speed}",
            head=pump.catalogue_head_m,
            flow=pump.catalogue_flow_m3s,
            speed=pump.catalogue_speed_rpm,
        )
        yield _("Best point as a pump"), duty


def _pumping(lot: Lot) -> Iterator[Line]:
    if pumping := lot.pumping:
        yield _("Flow of the plant"), _shown(pumping.plant_flow_m3s, "flow")
        yield _("Head"), _shown(pumping.head_m, "head")
        yield _("Power drawn by one unit"), _shown(pumping.electrical_power_kw, "power")
        yield _("Stages and entries"), _("{first} and {last}", first=pumping.stages, last=pumping.entries)
        yield _("Cycle efficiency"), _shown(pumping.cycle_efficiency, "efficiency")


def _setting(lot: Lot) -> Iterator[Line]:
    setting = lot.cavitation
    if not lot.machine.kind.has_setting:
        yield _("Length of the screw"), _shown(lot.machine.runner_length_m, "rough_head")
        return
    yield (
        _("Suction head, proposed" if setting.proposed else "Suction head"),
        _shown(setting.suction_head_m, "head"),
    )
    yield _("Highest suction head"), _shown(setting.max_suction_head_m, "head")
    yield _("Level of the axis"), _shown(setting.axis_level_m, "level")


def _transients(lot: Lot) -> Iterator[Line]:
    found = lot.transients
    yield _("Closing time"), _shown(found.closing_time_s, "time")
    if relief := found.relief_valve:
        yield _("Flow of the relief valve"), _shown(relief.flow_m3s, "flow")
        yield _("Closing of that valve"), _shown(relief.closing_time_s, "time")
    yield _("Opening time"), _shown(found.opening_time_s, "time")
    yield _("Design pressure"), _shown(found.design_pressure_bar, "pressure")
    yield _("Test pressure"), _shown(found.test_pressure_bar, "pressure")
    unlimited = _("no limit, since a trip is a runaway") if found.trip_is_runaway else None
    yield _("Allowed overspeed"), _shown(found.speed_rise_limit, "share") or unlimited
    yield _("Flywheel"), _shown(found.flywheel_inertia_kgm2 or None, "inertia")
    if surge := lot.study.canal_surge:
        yield _("Surge in the canal"), _shown(surge.height_m, "head")
    if tank := lot.study.surge_tank:
        yield _("Area of the surge tank"), _shown(tank.area_m2, "area")
        if tank.area_to_build_m2 > tank.area_m2:
            yield _("Area that it needs"), _shown(tank.area_to_build_m2, "area")


def _energy(study: Study) -> Iterator[Line]:
    if study.hydrology and (record := study.hydrology.record):
        yield _("Record"), study.hydrology.reading
        specific = _shown(record.specific_flow_ls_km2, "number")
        mean = amount(record.mean_flow_m3s, "flow")
        yield (
            _("Mean flow at the gauge"),
            _("{mean}, or {specific} l/s for each km²", mean=mean, specific=specific) if specific else mean,
        )
    if energy := study.energy:
        if span := energy.level_range:
            ends = _("{low:energy} to {high:energy}", low=span.low_kwh, high=span.high_kwh)
            yield _("In a mean year"), _("{range}, by the level; give the levels under flows", range=ends)
        yield _("At the normal level" if span else "In a mean year"), _shown(energy.annual_kwh, "energy")
        yield _("Capacity factor"), _shown(energy.capacity_factor, "share")
        yield _("In one year"), _exceedance(energy.exceedance) if energy.exceedance else None
        yield _("Revenue in a mean year"), _money(study, energy.annual_revenue)
    if study.sizing:
        yield _("Size of the plant"), study.sizing.verdict


def _exceedance(found: Exceedance) -> Message:
    values = {"P50": found.p50_kwh, "P75": found.p75_kwh, "P90": found.p90_kwh}
    given = [
        joined((name, amount(value, "energy")), " ") for name, value in values.items() if value is not None
    ]
    lacking = [name for name, value in values.items() if value is None]
    years = plural("1 whole year", "{count} whole years", found.years)
    if not given:
        return _("no P50, P75 or P90 from only {years}", years=years)
    text = _("{values}, from {years}", values=joined(given, ", "), years=years)
    return _("{values}: too few for a {name}", values=text, name=lacking[0]) if lacking else text


def _money(study: Study, value: float | None) -> Message | None:
    shown, currency = _shown(value, "rough_money"), study.project.tender.currency
    return joined((shown, currency), " ") if shown and currency else shown


def _returns(study: Study) -> Iterator[Line]:
    if returns := study.returns:
        yield _("Investment"), _money(study, returns.investment)
        yield _("Net present value"), _money(study, returns.net_present_value)
        yield _("Internal rate of return"), _shown(returns.rate_of_return, "efficiency")
        for label, years in (
            (_("Payback"), returns.payback_years),
            (_("Payback, discounted"), returns.discounted_payback_years),
        ):
            yield label, _("{years:number} years", years=years) if years else _("never")


def _first_price(study: Study) -> Iterator[Line]:
    if price := study.first_price:
        ends = _("{low:estimate} to {high:estimate}", low=price.low, high=price.high)
        basis = _(
            "at the level of the offers" if price.quotes else "by published correlations; ask for offers"
        )
        yield _("Equipment"), joined((joined(filter(None, (ends, price.money)), " "), basis), ", ")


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


def _facts(facts: Iterable[MissingFact]) -> Iterator[Line]:
    for fact in facts:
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
        yield (
            one.name,
            joined(filter(None, figures), ", ")
            if one.feasible
            else _("Out. {reason}", reason=one.reasons[0]),
        )


def _catalogue(lot: Lot) -> Iterator[Line]:
    for pump in lot.pump_as_turbine.ranking if lot.pump_as_turbine else ():
        figures = _shown(pump.flow_m3s, "flow"), _shown(pump.shaft_power_kw, "power")
        yield f"{pump.rank}. {pump.name}", joined(filter(None, (*figures, *pump.remarks)), ", ")
