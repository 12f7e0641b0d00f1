"""The envelope of one unit in section and in plan, with its dimensions. Lengths are in metres."""

from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np
from matplotlib.patches import Circle, Polygon, Rectangle

from specgen.core.messages import Message, _, amount
from specgen.documents.charts.canvas import GREY, INK, SMALL, Canvas, Plot
from specgen.study.first_layout import FirstLayout
from specgen.study.study import Lot

Point: TypeAlias = tuple[float, float]


@dataclass(frozen=True)
class _View:
    """One of the two views. Its origin is the centre of the runner."""

    axes: Plot
    gap: float  # between a part and its dimension line

    @property
    def water(self) -> dict[str, Any]:
        """The style of a passage that carries water."""
        return {"facecolor": self.axes.canvas.tint(), "edgecolor": GREY, "linewidth": 0.9}

    @property
    def steel(self) -> dict[str, Any]:
        """The style of the runner."""
        return {"facecolor": "white", "edgecolor": INK, "linewidth": 0.9, "zorder": 3}

    def width(self, left: float, right: float, of: float, at: float) -> None:
        """Draws a level dimension line at the height `at`, for an edge at the height `of`."""
        self.axes.vlines((left, right), of, at, GREY, linewidth=0.4)
        self._dimension((left, at), (right, at), (0, 2 if at > of else -3), 0)

    def height(self, low: float, high: float, of: float, at: float) -> None:
        """Draws an upright dimension line at `at`, for an edge at `of`."""
        self.axes.hlines((low, high), of, at, GREY, linewidth=0.4)
        self._dimension((at, low), (at, high), (3 if at > of else -2, 0), 90)

    def shaft(self, low: float, high: float) -> None:
        """Draws the axis of the unit."""
        self.axes.plot((0, 0), (low, high), "-.", color=INK, linewidth=0.5, zorder=4)

    def level(self, name: Message, height: float, left: float, right: float) -> None:
        """Draws a water level, with its name above its right end."""
        self.axes.curve((left, right), (height, height), linewidth=0.9)
        self.axes.note(name, (right, height), (0, 2), ha="right", color=self.axes.canvas.colour)

    def _dimension(self, start: Point, end: Point, offset: Point, rotation: float) -> None:
        line = np.array([start, end])
        self.axes.plot(*line.T, color=INK, linewidth=0.6, marker=(2, 0, -45), markersize=5)
        length = amount(round(float(np.ptp(line, axis=0).max()), 6), "length")
        if rotation:
            beside = {"ha": "left" if offset[0] > 0 else "right", "va": "center"}
        else:
            beside = {"ha": "center", "va": "bottom" if offset[1] > 0 else "top"}
        self.axes.note(length, tuple(line.mean(axis=0)), offset, rotation=rotation, **beside)


def draw(canvas: Canvas, lot: Lot) -> None:
    """Draws both views to one scale. Only the dimensions that it writes are calculated, not the shapes."""
    layout = lot.first_layout
    assert layout is not None and layout.has_sketch
    pair = canvas.grid(1, 2, height_mm=72)
    sizes = layout.draft_tube_length_m, layout.draft_tube_depth_m, layout.pit_depth_m
    section, plan = (_View(axes, 0.11 * max(size or 0 for size in sizes)) for axes in pair)
    if layout.pit_depth_m:
        _housing(section, plan, layout)
    else:
        _casing(section, plan, layout, lot.machine.runner_diameter_m)
        _draft_tube(section, plan, layout, lot)
    across, up = (max(axes.dataLim.size[side] for axes in pair) + 2 * section.gap for side in (0, 1))
    for axes, title in zip(pair, (_("Vertical section"), _("Plan view")), strict=True):
        x, y = axes.dataLim.get_points().mean(axis=0)
        axes.set(xlim=(x - across / 2, x + across / 2), ylim=(y - up / 2, y + up / 2), aspect="equal")
        axes.set_title(canvas.say(title), size=SMALL + 1, loc="center")
        axes.set_axis_off()


def _housing(section: _View, plan: _View, layout: FirstLayout) -> None:
    assert layout.casing_width_m and layout.pit_depth_m and layout.outer_diameter_m and layout.bucket_width_m
    half, depth, gap = layout.casing_width_m / 2, layout.pit_depth_m, section.gap
    radius, bucket = layout.outer_diameter_m / 2, layout.bucket_width_m
    roof = bucket + gap / 2
    outline = (-half, -depth), (-half, roof / 2), (-radius, roof), (radius, roof), (half, roof / 2)
    section.axes.add_patch(Polygon([*outline, (half, -depth)], **section.water))
    section.axes.add_patch(Rectangle((-radius, -bucket / 2), 2 * radius, bucket, **section.steel))
    section.shaft(-depth, roof + gap)
    section.height(-depth, 0, half, half + gap)
    section.width(-half, half, -depth, -depth - gap)
    plan.axes.add_patch(Circle((0, 0), half, **plan.water))
    plan.axes.add_patch(Circle((0, 0), radius, **plan.steel))
    plan.width(-half, half, 0, -half - gap)
    plan.width(-radius, radius, 0, half + gap)


def _casing(section: _View, plan: _View, layout: FirstLayout, diameter: float) -> None:
    """Draws the runner and, if its width is known, the case around it. The water arrives from the left."""
    section.axes.add_patch(Rectangle((-diameter / 2, 0), diameter, 0.4 * diameter, **section.steel))
    plan.axes.add_patch(Circle((0, 0), diameter / 2, **plan.steel))
    width, inlet, gap = layout.casing_width_m, layout.inlet_diameter_m, plan.gap
    if not width:
        return
    # The outer wall winds inwards from the inlet, so that its two sides add up to the width.
    wide, narrow = 0.56 * width, 0.44 * width
    turns = np.linspace(0, 0.9 if inlet else 0.5, 60)
    radii = wide - 2 * (wide - narrow) * turns
    wall = np.column_stack((radii * np.sin(2 * np.pi * turns), radii * np.cos(2 * np.pi * turns)))
    left, inner = -wide - gap, wide - inlet if inlet else -narrow
    if inlet:
        wall = wall[(turns < 0.7) | (wall[:, 1] < inner)]
        wall = np.vstack((wall, (wall[-1, 0], inner)))
        plan.height(inner, wide, left, left + gap / 2)
    plan.axes.add_patch(Polygon([(left, wide), *wall, (left, inner)], zorder=1.5, **plan.water))
    plan.height(-narrow, wide, 0, left - 0.7 * gap)
    middle, right = 0.3 * diameter, (3 * wide + narrow) / 4
    if inlet:
        for side, reach, bore in ((1, right, 0.85 * inlet), (-1, narrow - 0.06 * width, 0.5 * inlet)):
            section.axes.add_patch(Circle((side * (reach - bore / 2), middle), bore / 2, **section.water))
        section.axes.add_patch(
            Rectangle((-narrow + 0.1 * width, middle - 0.08 * diameter), right + narrow - 0.2 * width,
                      0.16 * diameter, zorder=0, **section.water)
        )  # fmt: skip
    else:
        section.axes.add_patch(Rectangle((left, 0.2 * diameter), right - left, diameter, **section.water))


def _draft_tube(section: _View, plan: _View, layout: FirstLayout, lot: Lot) -> None:
    depth, length = layout.draft_tube_depth_m, layout.draft_tube_length_m
    width, height = layout.outlet_width_m, layout.outlet_height_m
    assert depth and length and width and height
    radius, gap = lot.machine.runner_diameter_m / 2, section.gap
    angles = np.linspace(0, np.pi / 2, 16)
    bend, throat = min(2.4 * radius, 0.7 * depth), min(0.65 * height, 1.5 * radius)
    inner, cone = 0.5 * min(bend, depth - throat), 1.3 * radius

    def elbow(side: float, floor: float, size: float) -> list[Point]:
        across, up = side + size * (1 - np.cos(angles)), floor + size * (1 - np.sin(angles))
        return list(zip(across, up, strict=True))

    floor, roof = elbow(-cone, -depth, bend), elbow(cone, throat - depth, inner)
    outline = [(-radius, 0), *floor, (length, -depth), (length, height - depth), *roof[::-1], (radius, 0)]
    section.axes.add_patch(Polygon(outline, **section.water))
    section.shaft(-depth, 3 * radius)
    section.height(-depth, 0, -radius, -(layout.casing_width_m or 2 * cone) / 2 - gap)
    section.height(-depth, height - depth, length, length + gap / 2)
    section.width(0, length, -depth, -depth - 0.7 * gap)
    if not lot.site.back_pressure_head_m:
        section.level(_("Lowest tailwater"), -lot.cavitation.suction_head_m, 0.7 * length, length + 2 * gap)
    spread = (0, radius), (length, width / 2), (length, -width / 2), (0, -radius)
    plan.axes.add_patch(Polygon(spread, fill=False, edgecolor=GREY, linewidth=0.9, linestyle="--"))
    plan.height(-width / 2, width / 2, length, length + gap / 2)
