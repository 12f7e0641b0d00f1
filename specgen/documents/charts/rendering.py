"""Takes a function that draws on a canvas; returns the chart as a small SVG and a PNG, always the same."""

import io
import re
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from decimal import Decimal
from functools import cache
from typing import Any

import matplotlib
from cycler import cycler
from matplotlib import font_manager, ticker
from matplotlib.axis import Axis
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.backends.backend_svg import FigureCanvasSVG
from matplotlib.layout_engine import ConstrainedLayoutEngine
from matplotlib.text import Text
from PIL import Image

from specgen.core.messages import TextFormatter
from specgen.core.resources import TEMPLATES
from specgen.core.shared_state import LOCK
from specgen.documents.charts.canvas import GREY, INK, Canvas
from specgen.documents.tree import Picture

_FONT = "Specgen Sans"
_DOTS_PER_INCH = 220
_LOOK: dict[str, Any] = {
    "figure.dpi": _DOTS_PER_INCH,
    "font.family": [_FONT, "DejaVu Sans"],
    "font.size": 8.5,
    "text.color": INK,
    "text.parse_math": False,
    "text.hinting": "no_hinting",
    "mathtext.fontset": "custom",
    **{f"mathtext.{face}": _FONT for face in ("rm", "sf", "tt", "cal")},
    "mathtext.it": f"{_FONT}:italic",
    "mathtext.bf": f"{_FONT}:bold",
    "mathtext.bfit": f"{_FONT}:italic:bold",
    "axes.edgecolor": GREY,
    "axes.labelcolor": INK,
    "axes.linewidth": 0.6,
    "axes.titlesize": 8.5,
    "axes.grid": True,
    "axes.axisbelow": True,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "grid.color": "#E3E6EA",
    "grid.linewidth": 0.5,
    "lines.linewidth": 1.4,
    "lines.markersize": 5,
    "patch.linewidth": 0.6,
    "hatch.linewidth": 0.5,
    "legend.frameon": False,
    "legend.fontsize": 8,
    **{f"{axis}tick.{key}": value for axis in "xy" for key, value in (
        ("color", GREY), ("labelcolor", INK), ("labelsize", 8), ("major.width", 0.6),
        ("major.size", 2.5), ("minor.size", 0),
    )},
    "path.simplify_threshold": 0.2,
    "svg.fonttype": "none",
    "svg.hashsalt": "specgen",
}  # fmt: skip
_NO_METADATA = dict.fromkeys(("Creator", "Date", "Format", "Type"))


def render(
    draw: Callable[[Canvas], object], formatter: TextFormatter, colour: str, *, for_bidders: bool
) -> tuple[Picture, bool]:
    """Runs `draw` on a new canvas. Returns the picture, and whether bidders get another version of it."""
    with LOCK, _house_look():
        canvas = Canvas(formatter, colour, for_bidders=for_bidders)
        matplotlib.rcParams["axes.prop_cycle"] = cycler(color=canvas.palette)
        figure, raster = canvas.figure, FigureCanvasAgg(canvas.figure)
        draw(canvas)
        for axes in figure.axes:
            _localise(axes.xaxis, canvas)
            _localise(axes.yaxis, canvas)
        if canvas.symbols:
            for text in figure.findobj(Text):
                canvas.typeset(text)
        # Laid out once for both formats.
        figure.set_layout_engine(None)
        ConstrainedLayoutEngine(w_pad=0.03, h_pad=0.03).execute(figure)
        raster.draw()  # type: ignore[no-untyped-call]
        png = _png(raster)
        for axes in figure.axes:
            for axis in (axes.xaxis, axes.yaxis):  # Its title stays, so its ticks are not measured again.
                place = axis.label.get_transform().transform(axis.label.get_position())
                x, y = figure.transFigure.inverted().transform(place)
                axis.set_label_coords(x, y, figure.transFigure)
        # The new canvas takes the place of the pixels, which are freed at once.
        FigureCanvasSVG(figure).print_svg(svg := io.StringIO(), metadata=_NO_METADATA)  # type: ignore[no-untyped-call]
    width, height = figure.get_size_inches() * 25.4
    return Picture(float(width), float(height), _small(svg.getvalue()), png), canvas.depends_on_paper


@contextmanager
def _house_look() -> Iterator[None]:
    """Neither a `matplotlibrc` nor the settings of a calling script reach a chart."""
    _register_fonts()
    current, usual = dict(dict.items(matplotlib.rcParams)), dict.items(matplotlib.rcParamsDefault)
    restored = {key: value for key, value in usual if key != "backend" and current[key] != value}
    with matplotlib.rc_context(restored | _LOOK), warnings.catch_warnings():  # type: ignore[arg-type]
        warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not support")
        yield


@cache
def _register_fonts() -> None:
    for path in sorted((TEMPLATES / "fonts").glob("SpecgenSans-*.ttf")):
        font_manager.fontManager.addfont(path)


class _Numbers(ticker.Formatter):
    """Ticks with the language's decimal mark; on a linear axis, all with the same decimals."""

    def __init__(self, formatter: TextFormatter, factor: float, *, aligned: bool) -> None:
        self.formatter, self.factor, self.aligned = formatter, factor, aligned

    def __call__(self, x: float, pos: int | None = None) -> str:
        return self.formatter.digits(Decimal(f"{x * self.factor:.9g}").normalize())

    def format_ticks(self, values: Sequence[float]) -> list[str]:
        if not self.aligned:
            return [self(value) for value in values]
        noise = 1e-9 * max(map(abs, values), default=0)
        shown = (value * self.factor if abs(value) > noise else 0 for value in values)
        numbers = [Decimal(f"{value:.9g}").normalize() for value in shown]
        places = max((-int(number.as_tuple().exponent) for number in numbers), default=0)
        return [self.formatter.digits(round(number, max(places, 0))) for number in numbers]


def _localise(axis: Axis, canvas: Canvas) -> None:
    """A formatter that the chart chose itself stays."""
    if not isinstance(axis.get_major_formatter(), ticker.ScalarFormatter | ticker.LogFormatter):
        return
    is_log = axis.get_scale() == "log"
    if is_log and axis.isDefault_majloc:
        low, high = sorted(axis.get_view_interval())
        steps = (1, 1.5, 2, 3, 5, 7) if high < 10 * low else (1, 2, 5) if high < 1000 * low else (1,)
        axis.set_major_locator(ticker.LogLocator(subs=steps, numticks=99))
    if is_log and axis.isDefault_minloc:
        axis.set_minor_locator(ticker.NullLocator())
    axis.set_major_formatter(
        _Numbers(canvas.formatter, canvas.tick_factors.get(axis, 1.0), aligned=not is_log)
    )
    axis.set_minor_formatter(ticker.NullFormatter())


def _png(raster: FigureCanvasAgg) -> bytes:
    pixels = raster.buffer_rgba()  # type: ignore[no-untyped-call]
    image = Image.frombuffer("RGBA", raster.get_width_height(physical=True), pixels).convert("RGB")
    # 256 colours take half the time to compress, and a third of the room.
    image = image.quantize(256, Image.Quantize.FASTOCTREE)
    image.putpalette([255 if level > 252 else level for level in image.getpalette() or ()])  # white paper
    image.save(png := io.BytesIO(), "PNG", compress_level=3, dpi=(_DOTS_PER_INCH, _DOTS_PER_INCH))
    return png.getvalue()


def _small(svg: str) -> bytes:
    """Without the prologue, the names of groups, and digits below a hundredth of a point."""

    def trimmed(tag: re.Match[str]) -> str:
        text = re.sub(r"\s+", " ", tag[0])
        return re.sub(r'(?<= )(?:d|x|y)="[^"]*"', lambda found: re.sub(r"(\.\d\d)\d+", r"\1", found[0]), text)

    svg = re.sub(r'<g id="[^"]*"', "<g", svg[svg.index("<svg") :])
    svg = re.sub(r"<[^>]+>", trimmed, svg)
    return re.sub(r">\s*\n\s*<", "><", svg).encode()
