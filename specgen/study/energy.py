"""What the plant makes of the water in a year."""

from dataclasses import dataclass

import numpy as np

from specgen.core.notebook import Notebook
from specgen.study.inflow import Inflow
from specgen.study.plant import Plant


@dataclass(frozen=True)
class Energy:
    annual_kwh: float


def annual_energy(plant: Plant, inflow: Inflow) -> float:
    flow = np.minimum(inflow.available, plant.duty.plant_flow)
    runs = flow >= plant.min_flow * (1 - 1e-9)
    return float(np.sum(runs * plant.output(flow, plant.duty.count, inflow.river).power * inflow.hours))


def study_energy(plant: Plant, inflow: Inflow, book: Notebook) -> Energy:
    return Energy(annual_energy(plant, inflow))
