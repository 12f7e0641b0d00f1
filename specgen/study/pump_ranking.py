"""Ranks the pumps of a user's catalogue for the site (Chapallaz's steps 4 and 5)."""

from dataclasses import dataclass
from pathlib import Path

from specgen.core.notebook import Notebook
from specgen.study.plant import Plant


@dataclass(frozen=True)
class RankedPump:
    name: str


def rank_catalogue(plant: Plant, path: Path, book: Notebook) -> tuple[RankedPump, ...]:
    raise NotImplementedError
