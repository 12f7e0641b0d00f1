"""The evaluated price of each compliant bid against the price of energy."""

from itertools import cycle, product

import numpy as np

from specgen.core.messages import _
from specgen.documents.charts.canvas import Canvas
from specgen.tender.evaluation.results import Evaluation


def draw(canvas: Canvas, evaluation: Evaluation) -> None:
    """Draws the evaluated prices against the energy price, which must give the value of a point."""
    present, currency = evaluation.energy_price, evaluation.currency or ""
    assert present is not None
    axes = canvas.axes(
        _("Energy price ({currency}/kWh)", currency=currency) if currency else _("Energy price per kWh"),
        _("Evaluated price ({currency})", currency=currency) if currency else _("Evaluated price"),
        height_mm=62 + 4 * len(evaluation.in_detail),  # The legend grows with them.
    )
    # A change far from the present price would squeeze the part that matters.
    near = [one.energy_price for one in evaluation.main_changes if (one.energy_price or 0) < 4 * present]
    prices = np.array([0, max([2 * present, *(1.15 * price for price in near if price)])])
    looks = cycle(product(("-", "--", "-."), canvas.palette))
    for bid, (dashes, colour) in zip(evaluation.in_detail, looks, strict=False):
        if bid.compared_price is not None and bid.surcharge is not None:
            totals = bid.compared_price + bid.surcharge * prices / present
            axes.curve(prices, totals, f"{bid.rank}. {bid.bidder}", colour, dashes)
    axes.rule(present, _("Price of the project"))
    axes.set_xlim(*prices)
    canvas.legend()
