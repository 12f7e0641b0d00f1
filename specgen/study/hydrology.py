"""The water on offer over a year."""

from dataclasses import dataclass

import numpy as np

from specgen.core.notebook import Notebook
from specgen.study.inflow import Inflow
from specgen.study.plant import Plant


@dataclass(frozen=True)
class Hydrology:
    mean_flow_m3s: float


def study_hydrology(plant: Plant, inflow: Inflow, book: Notebook) -> Hydrology:
    return Hydrology(float(np.average(inflow.river, weights=inflow.hours)))
