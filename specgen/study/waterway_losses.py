"""Losses by element."""

from dataclasses import dataclass

from specgen.core.notebook import Notebook
from specgen.study.plant import Plant


@dataclass(frozen=True)
class ElementLoss:
    pass


def study_losses(plant: Plant, book: Notebook) -> tuple[tuple[ElementLoss, ...], tuple[ElementLoss, ...]]:
    return (), ()
