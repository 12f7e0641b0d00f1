"""The velocity triangles at the inlet and the outlet of a reaction runner."""

from specgen.core.messages import _
from specgen.documents.charts.canvas import Canvas
from specgen.study.study import Lot


def draw(canvas: Canvas, lot: Lot) -> None:
    """Draws the two triangles side by side and to one scale, so that their angles are true."""
    found = lot.machine.characteristics
    assert found and found.inlet and found.outlet
    axes = canvas.axes(height_mm=48)
    names = (_("Peripheral velocity $U$"), _("Absolute velocity $C$"), _("Relative velocity $W$"))
    start = 0.0
    for title, one in ((_("Runner inlet"), found.inlet), (_("Runner outlet"), found.outlet)):
        origin, end = (start, 0.0), (start + one.peripheral_mps, 0.0)
        tip = (start + one.swirl_mps, -one.meridional_mps)
        sides = ((origin, end), (origin, tip), (end, tip))
        for (tail, head), name, colour in zip(sides, names, canvas.palette, strict=False):
            axes.plot(*zip(tail, head, strict=True), color=colour, label=canvas.say(name))
            arrow = {"arrowstyle": "-|>", "color": colour, "shrinkA": 0, "shrinkB": 0}
            axes.annotate("", head, tail, arrowprops=arrow)
        middle = (start + one.peripheral_mps / 2, 0.0)
        axes.annotate(canvas.say(title), middle, (0, 5), textcoords="offset points", ha="center")
        start += 1.2 * max(one.peripheral_mps, one.swirl_mps)
    axes.set_aspect("equal")
    axes.margins(0.03, 0.25)
    axes.set_axis_off()
    canvas.legend()
