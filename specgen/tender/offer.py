"""A bid together with what its file says about itself."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from specgen.core.errors import Fault
from specgen.project.models.bid import Bid


@dataclass(frozen=True)
class Offer:
    path: Path
    bid: Bid
    fault: Callable[[str, str], Fault]  # from a key of the bid and a message; it names the line or the cell
    fingerprint: str | None = None  # of the tender for which a form was made
    answered: frozenset[str] | None = None  # requirements; a bid in YAML lists only its deviations
