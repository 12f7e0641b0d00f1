"""The energy of each whole year of the record."""

from matplotlib.ticker import MaxNLocator

from specgen.core.messages import _
from specgen.documents.charts.canvas import ALERT, INK, SECOND, Canvas
from specgen.study.study import Study


def draw(canvas: Canvas, study: Study) -> None:
    """Draws a bar for each year, picks out the dry and the wet one, and marks the mean and P90."""
    energy = study.energy
    assert energy and energy.dry_year and energy.wet_year
    axes = canvas.axes("", (_("Energy"), "energy"), height_mm=58)
    others = [year for year in energy.years if year not in (energy.dry_year, energy.wet_year)]
    for years, colour, label in (
        ([energy.dry_year], SECOND, _("Dry year")),
        ([energy.wet_year], canvas.colour, _("Wet year")),
        (others, canvas.tint(0.6), _("Other years")),
    ):
        if years:
            places, heights = [year.year for year in years], [year.energy_kwh for year in years]
            axes.bar(places, heights, color=colour, width=0.75, label=canvas.say(label))
    axes.level(energy.annual_kwh, _("Mean year"), INK, "--")
    if energy.exceedance and energy.exceedance.p90_kwh is not None:
        axes.level(energy.exceedance.p90_kwh, "P90", ALERT, lw=1.2)
    first, last = energy.years[0].year, energy.years[-1].year
    ticks = [
        int(tick) for tick in MaxNLocator(12, integer=True).tick_values(first, last) if first <= tick <= last
    ]
    axes.set_xticks(ticks, list(map(str, ticks)))  # A year is not grouped in thousands.
    axes.grid(axis="x", visible=False)
    canvas.legend(columns=5)
