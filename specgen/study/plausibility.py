"""Warns of values that are possible, but more likely mistyped."""

from collections.abc import Iterator

from specgen.core.messages import amount
from specgen.core.notebook import Notebook
from specgen.project.models.project import Project
from specgen.project.models.site import HeadRange, LevelRange
from specgen.project.reading.text_file import decode
from specgen.study.contradictions import warn_of_contradictions
from specgen.study.hydrology.inflow import Inflow

_FAR_FROM_THE_LEVELS_M = 200.0
_CURRENCIES_NEAR_THE_EURO = ("CHF", "EUR", "GBP", "USD", "CAD", "AUD", "NZD")
_RUNOFF = (0.1, 400.0)  # l/s for each km²; from deserts to the wettest coasts
_DESIGN_OVER_MEAN_FLOW = (0.002, 10.0)


def warn_of_implausible_input(project: Project, book: Notebook) -> None:
    """Warns of values outside their usual range, and of letters that a code page may have changed."""
    _warn_of_code_pages(project, book)
    warn_of_contradictions(project, book)
    for key, value, (low, high), kind in _bounded(project):
        if value is not None and not low <= value <= high:
            book.warn(
                "implausible",
                "{key} is {value}, outside the usual {low} to {high}. Check the value and its unit.",
                key=key,
                value=amount(value, f"{kind}="),
                low=amount(low, f"{kind}="),
                high=amount(high, f"{kind}="),
            )
    site = project.site
    level = site.headwater.normal if isinstance(site.headwater, LevelRange) else site.headwater
    level = level[0].level if isinstance(level, tuple) else level
    if site.altitude is not None and level is not None and site.altitude > level + _FAR_FROM_THE_LEVELS_M:
        book.warn(
            "implausible",
            "The altitude of {altitude:level} lies far above the headwater level of {level:level}. That is "
            "right only if the levels are counted from a local datum.",
            altitude=site.altitude,
            level=level,
        )


def _warn_of_code_pages(project: Project, book: Notebook) -> None:
    origin, pump = project.origin, project.machine.pump
    lines = {origin.path: decode(origin.data, origin.path).doubtful_line}
    if pump and pump.catalogue:
        from specgen.project.reading.tables import read_tables  # Most projects need no table.

        table = read_tables(pump.catalogue)[0]
        rows = () if table.is_unicode else table.rows
        lines[pump.catalogue] = next((row.line for row in rows if not "".join(row.cells).isascii()), None)
    for path, line in lines.items():
        if line:
            book.warn(
                "not-unicode",
                "{file} is not Unicode, and was read as Windows-1252. Check the letters from line {line} on, "
                "or save the file as UTF-8.",
                file=path.name,
                line=str(line),
            )


def _bounded(project: Project) -> Iterator[tuple[str, float | None, tuple[float, float], str]]:
    """Each key with its value, its usual range and its kind. The ranges are ours, and wide."""
    site, machine, operation, tender = project.site, project.machine, project.operation, project.tender
    head = site.gross_head.normal if isinstance(site.gross_head, HeadRange) else site.gross_head
    yield "site.gross_head", head, (0.5, 2000), "length"
    yield "site.water_temperature", site.water_temperature, (0, 35), "temperature"
    yield "site.altitude", site.altitude, (-450, 5000), "length"
    yield "site.atmospheric_head", site.atmospheric_head, (5.5, 11), "length"
    yield "site.density", site.density, (990, 1050), "density"
    for key, law, usual in (
        ("machine.efficiency", machine.efficiency, (0.5, 0.96)),
        ("machine.generator.efficiency", machine.generator.efficiency, (0.7, 0.995)),
        ("machine.drive.efficiency", machine.drive.efficiency, (0.85, 1)),
    ):
        at_design = min(law, key=lambda point: abs(point.flow - 1)).value if isinstance(law, tuple) else law
        yield key, at_design, usual, "percent"
    yield "machine.generator.power_factor", machine.generator.power_factor, (0.7, 1), "factor"
    yield "operation.availability", operation.availability, (0.8, 1), "percent"
    yield "operation.transformer_loss", operation.transformer_loss, (0, 0.05), "percent"
    yield "operation.auxiliary_loss", operation.auxiliary_loss, (0, 0.08), "percent"
    if tender.currency in _CURRENCIES_NEAR_THE_EURO:
        yield "tender.energy_price", tender.energy_price, (0.01, 1.5), "price"
        yield "tender.pumping_price", tender.pumping_price, (0.001, 1.5), "price"
        for index, season in enumerate(tender.tariff or ()):
            yield f"tender.tariff.{index}.price", season.price, (0.001, 1.5), "price"


def warn_of_implausible_flows(
    project: Project, inflow: Inflow, mean: float, design: float, book: Notebook
) -> None:
    """Warns if the mean flow fits neither the catchment nor the plant, as with a wrong unit or column."""
    catchment = project.flows.catchment if project.flows else None
    if catchment and not _RUNOFF[0] <= (runoff := 1e9 * mean / inflow.scale / catchment.gauge) <= _RUNOFF[1]:
        book.warn(
            "implausible",
            "The mean flow comes to {runoff} l/s for each km² of the catchment, which hardly any river has. "
            "Check the area and the unit of the flows.",
            runoff=runoff,
        )
    low, high = _DESIGN_OVER_MEAN_FLOW
    if not inflow.stored and not low * mean <= design <= high * mean:
        book.warn(
            "implausible",
            "The design flow of {design:flow} is out of all proportion to the mean flow of "
            "{mean:flow}. Check "
            "both, and their units.",
            design=design,
            mean=mean,
        )
