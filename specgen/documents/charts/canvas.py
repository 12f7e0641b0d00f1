"""What a chart draws on: a matplotlib figure that speaks the document's language, in the house colour."""

import logging
from collections.abc import Sequence
from typing import Any, TypeAlias

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.colors import to_hex, to_rgb
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from numpy.typing import ArrayLike

from specgen.core.messages import Text, TextFormatter
from specgen.core.symbols import Symbol

WIDTH_MM, HEIGHT_MM = 160.0, 80.0
INK, GREY, RULE, ALERT = "#1A1A1A", "#5F6670", "#C5CAD1", "#B3261E"
SECOND, THIRD, FOURTH, FIFTH = "#C8711A", "#3F8F6B", "#7A5AA6", "#3A9BBF"
SMALL = 7.5  # points, for notes inside a chart
_MM_PER_INCH = 25.4

# With a kind of quantity, an axis takes SI values, and is titled and numbered in the kind's printed unit.
Title: TypeAlias = Text | tuple[Text, str]

logging.getLogger("matplotlib").setLevel(logging.ERROR)


class Plot(Axes):
    """A pair of axes, with the marks that charts have in common. A mark's `label` goes into the legend."""

    canvas: "Canvas"

    def curve(
        self, xs: ArrayLike, ys: ArrayLike, label: Text = "", colour: str = "", style: str = "-", **look: Any
    ) -> list[Line2D]:
        """Draws a line, by default in the house colour."""
        return self.plot(
            xs, ys, style, color=colour or self.canvas.colour, label=self.canvas.say(label), **look
        )

    def point(
        self, x: float, y: float, label: Text = "", colour: str = INK, marker: str = "o", **look: Any
    ) -> list[Line2D]:
        """Marks a single point."""
        return self.curve(x, y, label, colour, marker, **look)

    def level(self, y: float, label: Text, colour: str = GREY, style: str = ":", lw: float = 1) -> Line2D:
        """Draws a thin line from left to right."""
        return self.axhline(y, color=colour, linestyle=style, linewidth=lw, label=self.canvas.say(label))

    def rule(self, x: float, label: Text, colour: str = GREY, style: str = ":", lw: float = 1) -> Line2D:
        """Draws a thin line from top to bottom."""
        return self.axvline(x, color=colour, linestyle=style, linewidth=lw, label=self.canvas.say(label))

    def band(self, xs: ArrayLike, low: ArrayLike, high: ArrayLike, label: Text = "", **look: Any) -> None:
        """Fills the area between two curves."""
        self.fill_between(xs, low, high, label=self.canvas.say(label), **look)

    def note(self, text: Text, place: tuple[float, float], offset: tuple[float, float], **look: Any) -> None:
        """Writes small words beside a place. The `offset` is in points."""
        self.annotate(self.canvas.say(text), place, offset, textcoords="offset points", size=SMALL, **look)


class Canvas:
    """The figure of one chart."""

    def __init__(self, formatter: TextFormatter, colour: str, *, for_bidders: bool) -> None:
        self.formatter = formatter
        self.colour = colour
        self.palette = (colour, SECOND, THIRD, FOURTH, FIFTH, GREY, ALERT)
        self.figure = Figure()
        self.depends_on_paper = False
        self.symbols: set[str] = set()  # as mathtext; a text without one of them is never read as such
        self.tick_factors: dict[Axis, float] = {}  # from SI to the printed unit
        self._for_bidders = for_bidders

    @property
    def for_bidders(self) -> bool:
        """Whether the paper goes to bidders. A chart that never asks is drawn once for all papers."""
        self.depends_on_paper = True
        return self._for_bidders

    def tint(self, share: float = 0.85, colour: str | None = None) -> str:
        """The house colour, or another, with that share of white."""
        red, green, blue = (channel + (1 - channel) * share for channel in to_rgb(colour or self.colour))
        return to_hex((red, green, blue))

    def axes(self, x: Title = "", y: Title = "", *, height_mm: float = HEIGHT_MM) -> Plot:
        """The one pair of axes of a plain chart, with its two titles."""
        return self.panels(x, y, height_mm=height_mm)[0]

    def panels(self, x: Title, *ys: Title, height_mm: float) -> list[Plot]:
        """Axes above each other, which share the horizontal one."""
        panels = self.grid(len(ys), 1, height_mm)
        for axes, y in zip(panels, ys, strict=True):
            self._entitle(axes.xaxis, x)
            self._entitle(axes.yaxis, y)
            axes.label_outer()
        return panels

    def grid(self, rows: int, columns: int, height_mm: float) -> list[Plot]:
        """Axes without titles, on a chart of this height. Those of a column share the horizontal one."""
        self.figure.set_size_inches(WIDTH_MM / _MM_PER_INCH, height_mm / _MM_PER_INCH)
        grid = self.figure.subplots(
            rows, columns, sharex="col", squeeze=False, subplot_kw={"axes_class": Plot}
        )
        for axes in grid.flat:
            axes.canvas = self
        return list(grid.flat)

    def sheet(self, height_mm: float) -> Plot:
        """Hidden axes for a sketch, whose coordinates are millimetres on the sheet."""
        axes = self.axes(height_mm=height_mm)
        axes.set(xlim=(0, WIDTH_MM), ylim=(0, height_mm))
        axes.set_axis_off()
        return axes

    def legend(self, handles: Sequence[Artist] | None = None, *, columns: int = 3) -> None:
        """Puts the legend below the chart. Without `handles`, it lists every labelled artist."""
        if handles is None:
            handles = [one for axes in self.figure.axes for one in axes.get_legend_handles_labels()[0]]
        by_label = {str(handle.get_label()): handle for handle in handles}
        for count in range(min(columns, len(by_label)), 0, -1):
            legend = self.figure.legend(
                by_label.values(), [" "] * len(by_label), loc="outside lower center", ncols=count
            )
            for text, label in zip(legend.get_texts(), by_label, strict=True):
                text.set_text(label)
                self.typeset(text)
            # Longer words, as German has them, get fewer columns.
            if count == 1 or legend.get_window_extent().width <= self.figure.bbox.width:
                return
            legend.remove()

    def say(self, text: Text) -> str:
        """The text of a label. Our own words are translated, and a user's words stay as they were typed."""
        parts = list(self.formatter.parts(text))
        if not any(isinstance(part, Symbol) for part in parts):
            return "".join(map(str, parts))
        return "".join(
            self._math(one) if isinstance(one, Symbol) else one.replace("$", r"\$") for one in parts
        )

    def typeset(self, text: Any) -> None:
        """Let a matplotlib text be read as mathtext, if it holds a symbol of ours."""
        text.set_parse_math(any(symbol in text.get_text() for symbol in self.symbols))

    def _entitle(self, axis: Axis, title: Title) -> None:
        text, kind = title if isinstance(title, tuple) else (title, "number")
        unit = self.formatter.unit(kind)
        axis.set_label_text(f"{self.say(text)} ({unit})" if unit else self.say(text))
        self.tick_factors[axis] = self.formatter.scaled(1.0, kind)

    def _math(self, symbol: Symbol) -> str:
        subscript = rf"_{{\mathrm{{{symbol.subscript}}}}}" if symbol.subscript else ""
        math = rf"$\mathit{{{symbol.base}}}{subscript}$"
        self.symbols.add(math)
        return math
