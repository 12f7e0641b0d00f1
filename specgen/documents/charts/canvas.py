"""What a chart draws on: a matplotlib figure that speaks the document's language, in the house colour."""

import logging
from collections.abc import Sequence
from typing import Any, overload

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.colors import to_hex, to_rgb
from matplotlib.figure import Figure

from specgen.core.maths import Array
from specgen.core.messages import Text, TextFormatter
from specgen.core.symbols import Symbol

WIDTH_MM, HEIGHT_MM = 160.0, 80.0
_MM_PER_INCH = 25.4

logging.getLogger("matplotlib").setLevel(logging.ERROR)


class Canvas:
    INK, GREY, RULE, ALERT = "#1A1A1A", "#5F6670", "#C5CAD1", "#B3261E"
    SECOND, THIRD, FOURTH, FIFTH = "#C8711A", "#3F8F6B", "#7A5AA6", "#3A9BBF"
    SMALL = 7.5  # points, for notes inside a chart

    def __init__(self, formatter: TextFormatter, colour: str, *, for_bidders: bool) -> None:
        self.formatter = formatter
        self.colour = colour
        self.palette = (colour, self.SECOND, self.THIRD, self.FOURTH, self.FIFTH, self.GREY, self.ALERT)
        self.figure = Figure(figsize=(WIDTH_MM / _MM_PER_INCH, HEIGHT_MM / _MM_PER_INCH))
        self.depends_on_paper = False
        self.symbols: set[str] = set()  # as mathtext; a text without one of them is never read as such
        self.tick_factors: dict[Axis, float] = {}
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

    def resize(self, height_mm: float, width_mm: float = WIDTH_MM) -> None:
        """Sets the size at which the chart is printed."""
        self.figure.set_size_inches(width_mm / _MM_PER_INCH, height_mm / _MM_PER_INCH)

    def axes(self, x: Text = "", y: Text = "", *, height_mm: float = HEIGHT_MM) -> Axes:
        """The one pair of axes of a plain chart, with its two titles."""
        self.resize(height_mm)
        axes = self.figure.add_subplot()
        axes.set(xlabel=self._titled(x), ylabel=self._titled(y))
        return axes

    def panels(self, x: Text, *ys: Text, height_mm: float = 110.0) -> list[Axes]:
        """Axes above each other, which share the horizontal one."""
        self.resize(height_mm)
        panels: list[Axes] = list(self.figure.subplots(len(ys), sharex=True, squeeze=False)[:, 0])
        for axes, y in zip(panels, ys, strict=True):
            axes.set_ylabel(self._titled(y))
        panels[-1].set_xlabel(self._titled(x))
        return panels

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

    def label(self, text: Text, kind: str) -> str:
        """The title of an axis, with the printed unit of its kind."""
        unit = self.formatter.unit(kind)
        return f"{self.say(text)} ({unit})" if unit else self.say(text)

    @overload
    def scaled(self, values: float, kind: str) -> float: ...
    @overload
    def scaled(self, values: Array | Sequence[float], kind: str) -> Array: ...
    def scaled(self, values: Any, kind: str) -> Any:
        """Values in the printed unit of their kind."""
        return np.asarray(values, dtype=np.float64) * self.formatter.scaled(1.0, kind)

    def scale_ticks(self, axis: Axis, kind: str) -> None:
        """Numbers an axis in the printed unit of a kind, where the chart draws SI values on it.

        Of panels that share the axis, name that of the first.
        """
        self.tick_factors[axis] = self.scaled(1.0, kind)

    def quantity(self, value: float, kind: str) -> str:
        """A value with its unit, as the papers print its kind."""
        return self.formatter.quantity(value, kind)

    def typeset(self, text: Any) -> None:
        """Let a matplotlib text be read as mathtext, if it holds a symbol of ours."""
        text.set_parse_math(any(symbol in text.get_text() for symbol in self.symbols))

    def _titled(self, text: Text) -> str:
        return text if isinstance(text, str) else self.say(text)

    def _math(self, symbol: Symbol) -> str:
        subscript = rf"_{{\mathrm{{{symbol.subscript}}}}}" if symbol.subscript else ""
        math = rf"$\mathit{{{symbol.base}}}{subscript}$"
        self.symbols.add(math)
        return math
