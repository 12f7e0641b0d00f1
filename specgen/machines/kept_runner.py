"""Takes a runner as if built for the site; returns the old one, which runs off its best point (PACER 1.6)."""

from dataclasses import replace

from specgen.core.messages import _
from specgen.core.notebook import Notebook
from specgen.hydro import hill, similarity
from specgen.hydro.curves import Curve
from specgen.machines.duty import Duty, Unworkable
from specgen.machines.runner import Runner

_LEAST_FACTOR, _NOTABLE_FACTOR = 0.5, 0.97  # ours


def at_kept_speed(duty: Duty, runner: Runner, book: Notebook) -> Runner:
    """Corrects the efficiency and the runaway of an old runner whose speed suits another head.

    Raises `Unworkable` if it would lose more than half of its efficiency.
    """
    machine, existing, usual = duty.project.machine, duty.project.machine.existing, runner.runaway_ratio
    assert existing is not None and usual is not None
    sheet, head = book.sheet("existing"), duty.head_symbol
    best = sheet(similarity.head_at_speed, _("Head for which the speed is best"), "H_opt", n_2="n")(
        existing.head, existing.speed, runner.speed
    )
    # Without load the runner turns as the head drives it, whatever speed it is held to in service.
    ratio = sheet(hill.kept_runaway_ratio, H=head, k_0="k_n0")(usual, duty.head, best)
    title = _("Efficiency at this site over that at the best point")
    factor = sheet(hill.head_factor, title, "k_opt", H="H_opt", H_2=head, k_n="k_n0")(best, duty.head, usual)
    if factor < _LEAST_FACTOR:
        raise Unworkable(
            "machine.speed" if machine.speed else "machine.existing.speed",
            _(
                "At {speed:speed} this runner suits a head of {best:head}, and the site has {head:head}; "
                "check the nameplate, or write another speed or a new runner.",
                speed=runner.speed,
                best=best,
                head=duty.head,
            ),
        )
    if machine.efficiency is not None or machine.hill_chart:  # These hold at the site as they are.
        return replace(runner, runaway_ratio=ratio)
    if factor < _NOTABLE_FACTOR:
        book.warn(
            "off-best-point",
            "At its kept speed the runner loses about {loss:share} of its efficiency. It would suit this "
            "head at {speed:speed}: weigh that, or a new runner.",
            loss=1 - factor,
            speed=similarity.speed_at_head(existing.speed, existing.head, duty.head),
        )
    book.limit("The old runner is taken as good as new. If its efficiency is known, give machine.efficiency.")
    opening = duty.flow / similarity.flow_at_head(existing.flow, existing.head, duty.head)
    curve = _up_to(runner.efficiency, opening).scaled(factor)
    return replace(runner, efficiency=curve, runaway_ratio=ratio, best_head=best / duty.head)


def _up_to(curve: Curve, opening: float) -> Curve:
    """The part of a curve up to a limited opening, against the share of the flow there."""
    if opening > 1 - 1e-6:
        return curve
    below = ((x / opening, y) for x, y in zip(curve.x, curve.y, strict=True) if x < opening - 1e-9)
    return Curve.through((*below, (1.0, curve.at(opening))))
