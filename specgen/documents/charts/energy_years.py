"""The energy of each whole year of the record."""

from matplotlib.ticker import MaxNLocator

from specgen.core.messages import _
from specgen.documents.charts.canvas import Canvas
from specgen.study.study import Study


def draw(canvas: Canvas, study: Study) -> None:
    """Draws a bar for each year, picks out the dry and the wet one, and marks the mean and P90."""
    energy = study.energy
    assert energy and energy.dry_year and energy.wet_year
    axes = canvas.axes("", canvas.label(_("Energy"), "energy"), height_mm=58)
    others = [year for year in energy.years if year not in (energy.dry_year, energy.wet_year)]
    for years, colour, label in (
        ([energy.dry_year], canvas.SECOND, _("Dry year")),
        ([energy.wet_year], canvas.colour, _("Wet year")),
        (others, canvas.tint(0.6), _("Other years")),
    ):
        if years:
            heights = canvas.scaled([year.energy_kwh for year in years], "energy")
            axes.bar(
                [year.year for year in years], heights, color=colour, width=0.75, label=canvas.say(label)
            )
    mean = canvas.scaled(energy.annual_kwh, "energy")
    axes.axhline(mean, color=canvas.INK, linestyle="--", linewidth=1, label=canvas.say(_("Mean year")))
    if energy.exceedance and energy.exceedance.p90_kwh is not None:
        p90 = canvas.scaled(energy.exceedance.p90_kwh, "energy")
        axes.axhline(p90, color=canvas.ALERT, linestyle=":", linewidth=1.2, label="P90")
    first, last = energy.years[0].year, energy.years[-1].year
    ticks = [
        int(tick) for tick in MaxNLocator(12, integer=True).tick_values(first, last) if first <= tick <= last
    ]
    axes.set_xticks(ticks, list(map(str, ticks)))  # A year is not grouped in thousands.
    axes.grid(axis="x", visible=False)
    canvas.legend(columns=5)
