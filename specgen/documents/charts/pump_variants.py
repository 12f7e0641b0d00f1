"""The variants of a machine that pumps: specific speed of the runner against the head of a stage."""

import numpy as np

from specgen.core.messages import _
from specgen.documents.charts.canvas import ALERT, GREY, SECOND, Canvas
from specgen.hydro import pumps
from specgen.study.study import Lot


def draw(canvas: Canvas, lot: Lot) -> None:
    """Marks each variant over the range of Graeser's statistics."""
    pumping = lot.pumping
    assert pumping is not None
    axes = canvas.axes((_("Head of one stage"), "head"), _("Specific speed of the runner, $nu_R$"))
    label = canvas.say(_("Range of Graeser's statistics"))
    axes.axhspan(pumping.min_nu_runner, pumping.max_nu_runner, color=canvas.tint(0.9), zorder=0, label=label)
    stage_heads = [pumping.head_m / variant.stages for variant in pumping.variants]
    ternary = [(pumping.head_m / one.pump.stages, one.pump.nu_runner) for one in pumping.ternary_sets]
    shown = [*stage_heads, *(head for head, _nu in ternary)]
    heads = np.geomspace(min(shown) / 1.6, 1.6 * max(shown), 40)
    usual = pumps.usual_nq.over(heads, 1) / pumps.NQ_PER_NU
    axes.curve(heads, usual, _("Usual for the head"), GREY, "--", lw=1)
    for entries, marker, colour, name in (
        (1, "o", canvas.colour, _("Variants with one entry")),
        (2, "s", SECOND, _("Variants with two entries")),
    ):
        for variant, head in zip(pumping.variants, stage_heads, strict=True):
            if variant.entries == entries:
                axes.point(head, variant.nu_runner, name, colour, marker, fillstyle="none")
    for head, nu in ternary:
        axes.point(head, nu, _("Pump of a ternary set"), SECOND, "D")
    axes.point(
        pumping.head_m / pumping.stages, pumping.nu_runner, _("This design"), ALERT, "*", markersize=11
    )
    bottom = 0.7 * min(pumping.min_nu_runner, pumping.nu_runner)
    top = 1.2 * max(pumping.max_nu_runner, pumping.nu_runner)
    axes.set(xscale="log", xlim=(heads[0], heads[-1]), ylim=(bottom, top))
    canvas.legend()
