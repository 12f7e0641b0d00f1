"""The best plant size."""

from dataclasses import dataclass

from specgen.core.notebook import Notebook
from specgen.study.layout import Layout
from specgen.study.plant import Plant


@dataclass(frozen=True)
class Sizing:
    pass


def study_sizing(layout: Layout, plant: Plant, book: Notebook) -> Sizing | None:
    return None
