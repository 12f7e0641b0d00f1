"""The price of each budget offer, with the worth of the energy by which it stays behind the best."""

from textwrap import shorten

import numpy as np

from specgen.core.messages import _
from specgen.documents.charts.canvas import INK, SECOND, Canvas
from specgen.tender.budget.results import BudgetRound

_MOST_BARS, _LONGEST_NAME = 12, 42


def draw(canvas: Canvas, budget_round: BudgetRound) -> None:
    """Draws a bar for each of the first offers in rank. A whisker shows how far its price may still move."""
    offers, currency = [one for one in budget_round.offers if one.rank][:_MOST_BARS], budget_round.currency
    axes = canvas.axes(
        _("Evaluated price ({currency})", currency=currency) if currency else _("Evaluated price"),
        height_mm=32 + 7 * len(offers),
    )
    places = np.arange(len(offers))
    prices = np.array([one.compared_price for one in offers], dtype=np.float64)
    behind = np.array([one.surcharge for one in offers], dtype=np.float64)
    axes.barh(places, prices, 0.6, color=canvas.tint(0.25), label=canvas.say(_("Offered price")))
    if budget_round.values_energy:
        label = canvas.say(_("Worth of the energy behind the best"))
        axes.barh(places, behind, 0.6, prices, color=canvas.tint(0.35, SECOND), label=label)
    axes.errorbar(
        prices + behind,
        places,
        xerr=budget_round.accuracy * prices,
        fmt="none",
        ecolor=INK,
        elinewidth=0.8,
        capsize=2.5,
        label=canvas.say(_("±{share:percent} of the price", share=budget_round.accuracy)),
    )
    names = [shorten(f"{one.rank}. {one.bidder}", _LONGEST_NAME, placeholder="…") for one in offers]
    axes.set_yticks(places, names)
    for name, one in zip(axes.get_yticklabels(), offers, strict=True):
        name.set_fontweight("bold" if one.shortlisted else "normal")
    axes.invert_yaxis()
    axes.grid(visible=False, axis="y")
    canvas.legend()
