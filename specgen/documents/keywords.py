"""The words in which a paper prints the keywords of a project file."""

from enum import Enum

from specgen.core.messages import Message, _, in_context
from specgen.machines.registry import KINDS

_WORDS = {
    "auto": in_context("keyword", "automatic"),
    "yes": _("yes"),
    "no": _("no"),
    "option": in_context("keyword", "as an option"),
    "energy": in_context("keyword", "most energy"),
    "simplicity": in_context("keyword", "simplest machine"),
    "cost": in_context("keyword", "least cost"),
    "civil-works": in_context("keyword", "least civil works"),
    "direct": in_context("keyword", "direct"),
    "belt": in_context("keyword", "belt"),
    "gearbox": in_context("keyword", "gearbox"),
    "synchronous": in_context("keyword", "synchronous"),
    "asynchronous": in_context("keyword", "asynchronous"),
    "overhung": in_context("keyword", "overhung runner"),
    "coupled": in_context("keyword", "coupled"),
    "geared": in_context("keyword", "belt or gearbox"),
    "horizontal": in_context("keyword", "horizontal"),
    "vertical": in_context("keyword", "vertical"),
    "inclined": in_context("keyword", "inclined"),
    "pipe": in_context("keyword", "pipe"),
    "open-flume": in_context("keyword", "open flume"),
    "siphon": in_context("keyword", "siphon"),
    "grid": in_context("keyword", "grid-parallel"),
    "island": in_context("keyword", "isolated grid"),
    "mechanical": in_context("keyword", "mechanical drive"),
    "level": in_context("keyword", "headwater level"),
    "flow": in_context("keyword", "flow"),
    "power": in_context("keyword", "output"),
    "pressure": in_context("keyword", "pressure"),
    "linked": _("Linked to the closing"),
    "bypass": _("Synchronous bypass"),
    "linear": in_context("keyword", "linear"),
    "quadratic": in_context("keyword", "quadratic"),
    "river": in_context("keyword", "river water"),
    "drinking": in_context("keyword", "drinking water"),
    "waste": in_context("keyword", "waste water"),
    "sea": in_context("keyword", "sea water"),
    "owner": _("Owner"),
    "supplier": in_context("keyword", "Supplier"),
    "liquidated-damages": in_context("keyword", "liquidated damages"),
    "full": in_context("keyword", "complete"),
    "design": in_context("keyword", "at the design point"),
    "linear-opening": in_context("keyword", "linear in the opening"),
    "linear-flow": in_context("keyword", "linear in the flow"),
    "rectangular": in_context("keyword", "rectangular"),
    "saint-venant": Message("Saint-Venant"),
    **{name.value: kind.name for name, kind in KINDS.items()},
}


def word_for(keyword: object) -> Message | None:
    """Return the printed word for a keyword, or None if the value is printed as it is typed."""
    typed = keyword.value if isinstance(keyword, Enum) else keyword
    return _WORDS.get(typed) if isinstance(typed, str) else None
