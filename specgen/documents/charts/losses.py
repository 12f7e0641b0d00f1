"""The head loss of each element at the design flow."""

from specgen.core.messages import _, amount
from specgen.documents.charts.canvas import SMALL, Canvas
from specgen.study.study import Study

_MOST_BARS, _LONGEST_NAME = 12, 36


def draw(canvas: Canvas, study: Study) -> None:
    """Draws a bar for each element. In a long waterway, the smallest losses share one bar."""
    rows = [row for row in study.waterway + study.tailrace if row.head_loss_m]
    shown = sorted(sorted(rows, key=lambda row: -row.head_loss_m)[:_MOST_BARS], key=lambda row: row.number)
    names = [f"{row.number}  {_shortened(canvas.say(row.name))}" for row in shown]
    losses = [row.head_loss_m for row in shown]
    if len(shown) < len(rows):
        names.append(canvas.say(_("All others")))
        losses.append(sum(row.head_loss_m for row in rows) - sum(losses))
    axes = canvas.axes((_("Head loss"), "loss"), height_mm=18 + 5.5 * len(names))
    bars = axes.barh(range(len(names)), losses, height=0.6, color=canvas.colour)
    axes.bar_label(bars, [canvas.say(amount(loss, "loss")) for loss in losses], padding=3, fontsize=SMALL)
    axes.set_yticks(range(len(names)), names)
    axes.set(xlim=(0, 1.15 * max(losses)), ylim=(len(names) - 0.4, -0.6))
    axes.grid(False, axis="y")


def _shortened(name: str) -> str:
    name = " ".join(name.split())
    return name if len(name) <= _LONGEST_NAME else name[: _LONGEST_NAME - 1] + "…"
