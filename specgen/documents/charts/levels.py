"""A sketch of the water levels and the setting, in their order but not to scale."""

from dataclasses import dataclass

from specgen.core.messages import Message, _
from specgen.documents.charts.arrangements import BED_MM, LOWER, MACHINE, UPPER, Sketch
from specgen.documents.charts.canvas import Canvas
from specgen.study.study import Lot

_STEP_MM, _FALL_MM = 5.0, 14.0


@dataclass(frozen=True)
class _Mark:
    level: float
    name: Message
    is_axis: bool = False


def draw(canvas: Canvas, lot: Lot) -> None:
    upper, lower = _marks(lot, for_bidders=canvas.for_bidders)
    crest = lower[-1] if lower[-1].is_axis and lower[-1].level > upper[-1].level else None  # of a siphon
    heights = {mark: BED_MM + 2 + _STEP_MM * index for index, mark in enumerate(lower) if mark is not crest}
    start = max(heights.values()) + (_STEP_MM if crest else _FALL_MM)
    heights |= {mark: start + _STEP_MM * index for index, mark in enumerate(upper)}
    if crest:
        heights[crest] = max(heights.values()) + 1.5 * _STEP_MM
    top = max(heights.values()) + 4
    canvas.resize(top)
    axes = canvas.figure.add_subplot(xlim=(0, 160), ylim=(0, top))
    axes.set_axis_off()
    water = [mark for mark in lower if not mark.is_axis]
    design = min(water, key=lambda mark: abs(mark.level - lot.design.tailwater_m))  # at a screw's foot
    axis = next((heights[mark] for mark in lower if mark.is_axis), heights[design])
    sketch = Sketch(canvas, axes, [heights[mark] for mark in upper], [heights[mark] for mark in water], axis)
    if lot.site.back_pressure_head_m:
        label = _("Back-pressure: {pressure:pressure}", pressure=lot.project.site.back_pressure)
        sketch.draw_main(canvas.say(label), start - _STEP_MM)
    else:
        sketch.draw(lot.machine)
    for mark in upper:
        axes.text(
            UPPER[0] - 1.5,
            heights[mark],
            _label(canvas, lot, mark),
            ha="right",
            va="center",
            size=canvas.SMALL,
        )
    for mark in lower:
        if mark.is_axis:
            axes.plot((MACHINE + 3, LOWER[1]), (axis, axis), "-.", color=canvas.INK, linewidth=0.6)
        weight = "bold" if mark.is_axis else "normal"
        axes.text(
            LOWER[1] + 1.5,
            heights[mark],
            _label(canvas, lot, mark),
            va="center",
            size=canvas.SMALL,
            weight=weight,
        )
    if not lot.site.has_levels:
        note = canvas.say(_("Heights above the lowest tailwater"))
        axes.text(2, 2, note, size=canvas.SMALL, color=canvas.GREY, style="italic")


def _label(canvas: Canvas, lot: Lot, mark: _Mark) -> str:
    height = canvas.formatter.number(mark.level, "level")
    return canvas.say(_("{name}: {height} m", name=mark.name, height=height))


def _marks(lot: Lot, *, for_bidders: bool) -> tuple[list[_Mark], list[_Mark]]:
    """The levels on each side of the machine, from the lowest up. A proposed setting is ours alone."""
    site, setting = lot.site, lot.cavitation
    upper = _distinct(
        _Mark(site.headwater_m, _("Headwater")),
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
    name = _("Axis, provisional") if setting.proposed and for_bidders else _("Runner axis")
    if not lot.machine.kind.has_trough:
        lower.append(_Mark(site.min_tailwater_m + setting.suction_head_m, name, is_axis=True))
    return upper, sorted(lower, key=lambda mark: mark.level)


def _distinct(*marks: _Mark) -> list[_Mark]:
    by_level = {round(mark.level, 2): mark for mark in reversed(marks)}
    return [by_level[level] for level in sorted(by_level)]
