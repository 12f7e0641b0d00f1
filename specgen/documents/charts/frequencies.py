"""The frequencies that excite the set, and the band that its natural frequencies must avoid."""

from specgen.core.messages import _, amount
from specgen.documents.charts.canvas import ALERT, Canvas
from specgen.study.study import Lot


def draw(canvas: Canvas, lot: Lot) -> None:
    """Draws a row for each exciting frequency, over the forbidden band."""
    found, has_jets = lot.vibration, lot.machine.jets is not None
    listed = (
        (_("Vortex rope"), found.min_rope_hz if found.runs_in_rope_range else None, found.max_rope_hz),
        (_("Rotation"), found.rotation_hz, None),
        (_("Rotation at runaway"), found.runaway_hz, None),
        (_("Rotation of the generator"), found.generator_rotation_hz, None),
        (_("Bucket passing") if has_jets else _("Blade passing"), found.blade_passing_hz, None),
        (_("Jet passing") if has_jets else _("Guide vane passing"), found.vane_passing_hz, None),
    )
    rows = [(name, low, high or low) for name, low, high in listed if low]
    axes = canvas.axes((_("Frequency"), "frequency"), height_mm=22 + 6 * len(rows))
    least, most = found.min_forbidden_hz, found.max_forbidden_hz
    band = _("No natural frequency: {low:frequency} to {high:frequency}", low=least, high=most)
    axes.axvspan(least, most, color=canvas.tint(0.88, ALERT), zorder=0, label=canvas.say(band))
    for row, (_name, low, high) in enumerate(rows):
        axes.curve((low, high), (row, row), style="o-", linewidth=3)
        span = _("{low:frequency} to {high:frequency}", low=low, high=high)
        axes.note(span if high > low else amount(low, "frequency"), (high, row), (6, 0), va="center")
    ends = [least, most, *(value for row in rows for value in row[1:])]
    axes.set(xscale="log", xlim=(min(ends) / 1.5, 2 * max(ends)), ylim=(len(rows) - 0.4, -0.6))
    axes.set_yticks(range(len(rows)), [canvas.say(row[0]) for row in rows])
    axes.grid(False, axis="y")
    canvas.legend()
