"""Takes the penstock; returns du Bois' two comparisons: with the headrace, and with a single pipe."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from specgen.core.notebook import Notebook
from specgen.hydro import pipes
from specgen.project.models.waterway.elements import Canal, Pipe
from specgen.study.plant import Plant
from specgen.study.waterway.profile import Stretch, design_loss

_LEAST_SHARE = 0.1  # ours: of the two losses together, below which a headrace is not worth comparing


@dataclass(frozen=True)
class LossSharing:
    """The friction of the canal or tunnel and of the penstock, at the design flow."""

    headrace_loss_m: float
    penstock_loss_m: float
    cost_ratio: float  # of the headrace over the penstock, at which this sharing is the cheapest
    best_headrace_loss_m: float | None  # of the same sum; this and the rest need the costs of both
    best_penstock_loss_m: float | None
    saving: float | None


@dataclass(frozen=True)
class SinglePipe:
    """The one pipe that has the velocity, and so the weight, of several side by side."""

    lines: int
    diameter_m: float
    head_loss_m: float
    present_head_loss_m: float


def share_loss(
    plant: Plant, laid: Sequence[Stretch], pipe_cost: float | None, book: Notebook
) -> LossSharing | None:
    """Finds the cheapest way to share the present loss. None without a canal or a tunnel that counts."""
    ahead = plant.waterway.above[: plant.waterway.above.index(laid[0].part)]
    headrace = [(part, part.element) for part in ahead if isinstance(part.element, Canal | Pipe)]
    upper = sum(design_loss(plant, part) for part, _element in headrace)
    lower = sum(design_loss(plant, stretch.part) for stretch in laid)
    costs = [element.cost or 0.0 for _part, element in headrace]
    if not (upper and lower) or (upper < _LEAST_SHARE * (upper + lower) and not any(costs)):
        return None
    if not (pipe_cost and all(costs)):
        return LossSharing(upper, lower, upper / lower, None, None, None)
    cost = sum(costs)
    best = book.sheet("loss-sharing")(pipes.best_headrace_loss)(upper, lower, cost, pipe_cost)
    rest = upper + lower - best
    least = cost * (upper / best) ** (3 / 8) + pipe_cost * (lower / rest) ** (3 / 8)
    return LossSharing(upper, lower, upper / lower, best, rest, cost + pipe_cost - least)


def single_pipe(plant: Plant, laid: Sequence[Stretch]) -> SinglePipe | None:
    """Compares pipes side by side with one. None unless they make up most of the penstock's length."""
    several = [one for one in laid if one.part.line_count(plant.count) > 1]
    if 2 * sum(one.pipe.length for one in several) <= sum(one.pipe.length for one in laid):
        return None

    def diameter(stretch: Stretch) -> float:
        return stretch.diameter * math.sqrt(stretch.part.line_count(plant.count))

    joined = (replace(one.part, diameter=diameter(one), lines=1, per_unit=False) for one in several)
    longest = max(several, key=lambda one: one.pipe.length)
    return SinglePipe(
        lines=round(longest.part.line_count(plant.count)),
        diameter_m=diameter(longest),
        head_loss_m=design_loss(plant, *joined),
        present_head_loss_m=sum(design_loss(plant, one.part) for one in several),
    )
