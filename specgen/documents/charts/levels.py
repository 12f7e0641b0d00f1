"""A sketch of the water levels and the setting, in their order but not to scale."""

from collections.abc import Iterator
from dataclasses import dataclass

from specgen.core.messages import Message, _, joined
from specgen.documents.charts.arrangements import BED_MM, LOWER, MACHINE, UPPER, Sketch
from specgen.documents.charts.canvas import GREY, INK, SMALL, Canvas
from specgen.study.lots import unit_tag
from specgen.study.study import Lot, Study

_STEP_MM, _FALL_MM = 5.0, 14.0


@dataclass(frozen=True)
class _Mark:
    level: float
    name: Message
    units: tuple[int, ...] = ()  # whose axis it is


def draw(canvas: Canvas, lot: Lot) -> None:
    """Draws the machine between its basins, and writes each level beside its line."""
    upper, lower = _marks(lot, for_bidders=canvas.for_bidders)
    crests = [mark for mark in lower if mark.units and mark.level > upper[-1].level]  # of siphons
    below = [mark for mark in lower if mark not in crests]
    heights = {mark: BED_MM + 2 + _STEP_MM * index for index, mark in enumerate(below)}
    start = max(heights.values()) + (_STEP_MM if crests else _FALL_MM)
    heights |= {mark: start + _STEP_MM * index for index, mark in enumerate(upper)}
    heights |= {mark: heights[upper[-1]] + _STEP_MM * (1.5 + index) for index, mark in enumerate(crests)}
    axes = canvas.sheet(max(heights.values()) + 4)
    water = [mark for mark in lower if not mark.units]
    design = min(water, key=lambda mark: abs(mark.level - lot.design.tailwater_m))  # at a screw's foot
    axis = next((heights[mark] for mark in lower if lot.unit_numbers[0] in mark.units), heights[design])
    sketch = Sketch(axes, [heights[mark] for mark in upper], [heights[mark] for mark in water], axis)
    if lot.site.back_pressure_head_m:
        pressure = _("Back-pressure: {pressure:pressure}", pressure=lot.project.site.back_pressure)
        sketch.draw_main(canvas.say(pressure), start - _STEP_MM)
    else:
        sketch.draw(lot.machine)
    for mark in upper:
        label = _label(canvas, mark)
        axes.text(UPPER[0] - 1.5, heights[mark], label, ha="right", va="center", size=SMALL)
    for mark in lower:
        if mark.units:
            axes.plot((MACHINE + 3, LOWER[1]), [heights[mark]] * 2, "-.", color=INK, linewidth=0.6)
        label, weight = _label(canvas, mark), "bold" if mark.units else "normal"
        axes.text(LOWER[1] + 1.5, heights[mark], label, va="center", size=SMALL, weight=weight)
    if not lot.site.has_levels:
        note = canvas.say(_("Heights above the lowest tailwater"))
        axes.text(2, 2, note, size=SMALL, color=GREY, style="italic")


def _label(canvas: Canvas, mark: _Mark) -> str:
    height = canvas.formatter.number(mark.level, "level")
    return canvas.say(_("{name}: {height} m", name=mark.name, height=height))


def _marks(lot: Lot, *, for_bidders: bool) -> tuple[list[_Mark], list[_Mark]]:
    """The levels on each side of the machine, from the lowest up. A proposed setting is ours alone."""
    site = lot.site
    upper = _distinct(
        _Mark(lot.design.headwater_m, _("Headwater")),
        _Mark(site.min_headwater_m, _("Lowest headwater")),
        _Mark(site.max_headwater_m, _("Highest headwater")),
        *([] if site.flood_headwater_m is None else [_Mark(site.flood_headwater_m, _("Flood"))]),
    )
    lower = _distinct(
        _Mark(lot.design.tailwater_m, _("Tailwater")),
        _Mark(site.min_tailwater_m, _("Lowest tailwater")),
        _Mark(site.max_tailwater_m, _("Highest tailwater")),
        *([] if site.flood_level_m is None else [_Mark(site.flood_level_m, _("Flood"))]),
    )
    return upper, sorted((*lower, *_axes(lot.study, for_bidders)), key=lambda mark: mark.level)


def _axes(study: Study, for_bidders: bool) -> Iterator[_Mark]:
    """A mark for each setting, so that one sketch serves a plant whose units differ."""
    settings: dict[tuple[float, bool], tuple[int, ...]] = {}
    for lot in study.all_lots:
        if lot.machine.kind.has_setting:
            setting = lot.cavitation.suction_head_m, lot.cavitation.proposed and for_bidders
            settings[setting] = settings.get(setting, ()) + lot.unit_numbers
    for (height, is_provisional), units in settings.items():
        name = _("Axis, provisional") if is_provisional else _("Runner axis")
        named = name if len(units) == len(study.units) else joined((name, unit_tag(units)), " ")
        yield _Mark(study.site.min_tailwater_m + height, named, units)


def _distinct(*marks: _Mark) -> list[_Mark]:
    by_level = {round(mark.level, 2): mark for mark in reversed(marks)}
    return [by_level[level] for level in sorted(by_level)]
