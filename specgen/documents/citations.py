"""Which publications a document cites, in its equations or by name in its own words."""

import pkgutil
import re
from collections.abc import Iterable
from functools import cache
from importlib import import_module

from specgen import hydro, machines
from specgen.core.sources import Source


def cited(in_equations: Iterable[Source], prose: str) -> list[Source]:
    """Return the publications that a paper's equations cite or its prose names, sorted by name."""
    named = (source for source in _all_sources() if re.search(rf"\b{re.escape(str(source.name))}\b", prose))
    sources = {source for source in (*in_equations, *named) if source.reference}
    return sorted(sources, key=lambda source: (str(source.name).casefold(), str(source.reference)))


@cache
def _all_sources() -> frozenset[Source]:
    names = [
        "specgen.core.sources",
        *(one.name for one in pkgutil.iter_modules(hydro.__path__, "specgen.hydro.")),
        *(one.name for one in pkgutil.walk_packages(machines.__path__, "specgen.machines.")),
    ]
    return frozenset(
        value for name in names for value in vars(import_module(name)).values() if isinstance(value, Source)
    )
