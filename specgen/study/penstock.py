"""The penstock."""

from dataclasses import dataclass

from specgen.core.notebook import Notebook
from specgen.study.plant import Plant


@dataclass(frozen=True)
class Penstock:
    pass


def study_penstock(plant: Plant, book: Notebook) -> Penstock | None:
    return None
