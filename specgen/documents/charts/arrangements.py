"""How the water gets from one basin to the other, in the sketch of levels. Sizes are in mm on the sheet."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from matplotlib.patches import Ellipse

from specgen.documents.charts.canvas import GREY, INK, SMALL, Plot
from specgen.project.models.machine import Intake, UnitLayout
from specgen.study.unit.results import Machine

UPPER, MACHINE, LOWER = (48.0, 62.0), 80.0, (90.0, 104.0)  # across a sheet of 160 mm
BED_MM = 6.0  # under the lowest water
_FLOOR = 2.0  # of the tailwater


@dataclass(frozen=True)
class Sketch:
    axes: Plot
    headwater: list[float]  # heights, from the lowest up
    tailwater: list[float]
    axis: float  # of the runner, or of the foot of a screw

    def draw(self, machine: Machine) -> None:
        """Draws the machine between its two basins, as its kind, intake and layout place it."""
        if machine.kind.has_trough:
            self._screw()
        elif machine.kind.has_jets:
            self._basin((MACHINE - 5, LOWER[1]), _FLOOR, self.tailwater)
            self._pipe(falls_free=True)
        elif machine.intake is not Intake.OPEN_FLUME:
            self._basin(LOWER, _FLOOR, self.tailwater)
            self._pipe()
        elif machine.layout is None or machine.layout is UnitLayout.FLUME:
            self._flume()
        else:
            self._tubular(machine.layout)

    def draw_main(self, label: str, line: float) -> None:
        """Draws a closed pipe in place of the lower basin, with its pressure line at the height `line`."""
        middle, level = sum(LOWER) / 2, self.tailwater[0]
        path = (LOWER[0], LOWER[0], LOWER[1]), (5, level, level)
        self.axes.plot(*path, color=GREY, linewidth=3.5, solid_capstyle="butt")
        self.axes.curve((middle, middle), (level, line), style=":", linewidth=0.9)
        self.axes.curve(LOWER, (line, line), style="--", linewidth=0.9)
        self.axes.text(LOWER[1] + 1.5, line, label, va="center", size=SMALL)
        self._pipe()

    def _pipe(self, *, falls_free: bool = False) -> None:
        inlet = self.headwater[0] - 3
        self._basin(UPPER, self.headwater[0] - BED_MM, self.headwater)
        path = (UPPER[1], 66, 73, MACHINE, MACHINE, LOWER[0]), (inlet, inlet, self.axis, self.axis, 5, 5)
        pipe = [coordinates[:4] for coordinates in path] if falls_free else path
        self.axes.plot(*pipe, color=GREY, linewidth=3.5, solid_capstyle="butt")
        if falls_free:
            jets, colour = (MACHINE - 1, MACHINE + 1), self.axes.canvas.colour
            self.axes.vlines(jets, self.axis, self.tailwater[0], colour, ":", linewidth=0.9, zorder=1)
        self._runner(17)

    def _flume(self) -> None:
        """The runner stands on the floor of the chamber, over its draft tube."""
        floor, bed, wall = self.axis - 3, self.headwater[0] - BED_MM, MACHINE + 6
        outline = (UPPER[0], 68, 72, wall), (bed, bed, floor, floor)
        self._water(*outline, self.headwater)
        self._wall((*outline[0], wall), (*outline[1], self.headwater[-1] + 2))
        self._gate(65, bed)
        self._basin(LOWER, _FLOOR, self.tailwater)
        low = min(4.0, floor - 1.5)
        path = (MACHINE, MACHINE, LOWER[0]), (self.axis, low, 4)
        self.axes.plot(*path, color=GREY, linewidth=5, solid_capstyle="butt")
        self.axes.plot((MACHINE, MACHINE), (self.axis, self.headwater[-1] + 3), color=INK, lw=1.2)
        self._runner(15)

    def _tubular(self, layout: UnitLayout) -> None:
        """A passage through the weir. It bends down after the runner of an S turbine."""
        axis, left, right = self.axis, UPPER[1], LOWER[0] + 4
        outlet = axis if layout.is_straight else min(axis, 5.0)
        self._basin(UPPER, axis - 4, self.headwater, open_below=axis + 4)
        across = (left, MACHINE - 3, MACHINE + 3, right - 4, right)
        middle, half = np.array([axis, axis, axis, outlet, outlet]), np.array([4, 2.6, 2.6, 2.6, 2.8])
        self.axes.fill_between(across, middle - half, middle + half, **self._tint)
        self._wall(across, tuple(middle - half))
        self._wall((*across, right), (*(middle + half), self.tailwater[-1] + 2))
        self._water((right, LOWER[1]), (_FLOOR, _FLOOR), self.tailwater)
        self._wall((right, right, LOWER[1]), (outlet - 2.8, _FLOOR, _FLOOR))
        self._gate(left + 1, axis)
        ink: dict[str, Any] = {"facecolor": "white", "edgecolor": INK, "linewidth": 0.9}
        if layout is UnitLayout.BULB:
            self.axes.add_patch(Ellipse((MACHINE - 7, axis), 11, 3, **ink))
        elif layout is UnitLayout.PIT:
            self.axes.bar(MACHINE - 8, 9.5, 7, axis - 1.5, zorder=3, **ink)
            self.axes.plot((MACHINE - 4.5, MACHINE), (axis, axis), color=INK, linewidth=1.2)
        else:
            self.axes.plot((MACHINE, right - 2), (axis, axis), color=INK, linewidth=1.2)
        self._runner(12)

    def _screw(self) -> None:
        sill, foot = self.headwater[0] - 3, self.axis
        head, end = UPPER[1], LOWER[0] + 2
        self._water((UPPER[0], head), (sill, sill), self.headwater)
        self._water((end, end + 2, LOWER[1]), (foot - 4, _FLOOR, _FLOOR), self.tailwater)
        self._wall((UPPER[0], head, end, end + 2, LOWER[1]), (sill, sill, foot - 4, _FLOOR, _FLOOR))
        self._gate(head - 3, sill - 2)
        start, stop = np.array([head + 1.5, sill + 3]), np.array([end + 1.5, foot - 1])
        along = (stop - start) / np.hypot(*(stop - start))
        normal = np.array([-along[1], along[0]])
        flights = [
            start + share * (stop - start) + 3 * (-1) ** index * normal
            for index, share in enumerate(np.linspace(0, 1, 17))
        ]
        self.axes.plot(*np.transpose(flights), color=INK, linewidth=0.8)
        self.axes.plot(*np.transpose([start - along, stop + along]), color=GREY, linewidth=5)

    @property
    def _tint(self) -> dict[str, Any]:
        return {"color": self.axes.canvas.colour, "alpha": 0.12, "linewidth": 0}

    def _water(self, across: tuple[float, ...], bed: tuple[float, ...], levels: list[float]) -> None:
        for level in levels:
            self.axes.fill_between(across, np.minimum(bed, level), level, **self._tint)
            self.axes.curve((across[0], across[-1]), (level, level), linewidth=0.9)

    def _wall(self, across: tuple[float, ...], heights: tuple[float, ...]) -> None:
        self.axes.plot(across, heights, color=GREY, linewidth=0.9)

    def _basin(
        self, sides: tuple[float, float], bed: float, levels: list[float], open_below: float | None = None
    ) -> None:
        rim = max(levels) + 2
        self._water(sides, (bed, bed), levels)
        self._wall((sides[0], *sides), (rim, bed, bed))
        self._wall((sides[1], sides[1]), (bed if open_below is None else open_below, rim))

    def _gate(self, place: float, sill: float) -> None:
        ends = (sill + 4, self.headwater[-1] + 3.5)
        self.axes.plot((place, place), ends, color=INK, linewidth=2, solid_capstyle="butt")

    def _runner(self, size: float) -> None:
        self.axes.plot(MACHINE, self.axis, "o", markersize=size, color="white", markeredgecolor=INK)
        self.axes.plot(MACHINE, self.axis, "+", markersize=size, color=INK, markeredgewidth=0.6)
