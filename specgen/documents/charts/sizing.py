"""Energy, and value or cost, against the design flow, for each type and number of units."""

import math

from matplotlib.lines import Line2D

from specgen.core.messages import _, plural
from specgen.documents.charts.canvas import GREY, Canvas, Title
from specgen.study.study import Study

_DASHES = ("-", "--", ":", "-.")
_MARKERS = "osD^v"
_MILLION = 1e6


def draw(canvas: Canvas, study: Study) -> None:
    """Draws a line for each type and number of units, and marks this project and the best variant."""
    sizing = study.sizing
    assert sizing
    shown: list[tuple[str, float, Title]] = [("annual_kwh", 1.0, (_("Energy in a mean year"), "energy"))]
    if sizing.criterion == "cost_per_kwh":
        shown.append((sizing.criterion, 1.0, _("Cost per kWh")))
    elif sizing.criterion and max(abs(one.net_present_value or 0) for one in sizing.variants) > 2 * _MILLION:
        shown.append((sizing.criterion, 1 / _MILLION, _("Net present value (millions)")))
    elif sizing.criterion:
        shown.append((sizing.criterion, 1.0, _("Net present value")))
    x = _("Design flow of the plant"), "flow"
    panels = canvas.panels(x, *(title for _key, _factor, title in shown), height_mm=30 + 48 * len(shown))
    names = list(dict.fromkeys(series.name for series in sizing.series))
    counts = sorted({series.count for series in sizing.series})
    colours = {name: canvas.palette[index % len(canvas.palette)] for index, name in enumerate(names)}
    styles = {count: (_DASHES[index % 4], _MARKERS[index % 5]) for index, count in enumerate(counts)}
    flows = [one.flow_m3s for one in sizing.flows]
    handles = [Line2D([], [], color=colour, label=canvas.say(name)) for name, colour in colours.items()]
    for count, (dashes, marker) in styles.items():
        label = canvas.say(plural("1 unit", "{count} units", count))
        handles.append(Line2D([], [], color=GREY, ls=dashes, marker=marker, ms=2.5, lw=1, label=label))
    for axes, (key, factor, _title) in zip(panels, shown, strict=True):
        for series in sizing.series:
            values = [getattr(one, key) for one in series.variants]
            heights = [math.nan if value is None else factor * value for value in values]
            dashes, marker = styles[series.count]
            axes.plot(flows, heights, color=colours[series.name], ls=dashes, marker=marker, ms=2.5, lw=1)
        for variant, marker, size, name in (
            (sizing.own, "o", 10, _("This project")),
            (sizing.best, "*", 15, _("Best")),
        ):
            if variant and getattr(variant, key) is not None:
                height = factor * getattr(variant, key)
                handles += axes.point(variant.flow_m3s, height, name, marker=marker, ms=size, mfc="none")
        axes.margins(y=0.1)
    canvas.legend(handles, columns=4)
