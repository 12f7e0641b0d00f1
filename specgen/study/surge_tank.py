"""The surge tank."""

from dataclasses import dataclass

from specgen.core.notebook import Notebook
from specgen.study.plant import Plant
from specgen.study.transients import Transients


@dataclass(frozen=True)
class SurgeTank:
    pass


def study_surge_tank(plant: Plant, transients: Transients, book: Notebook) -> SurgeTank | None:
    return None
