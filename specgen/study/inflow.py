"""The water on offer over a year."""

from dataclasses import dataclass

import numpy as np

from specgen.core.maths import Array
from specgen.core.notebook import Notebook
from specgen.project.models.project import Project


@dataclass(frozen=True)
class Inflow:
    river: Array  # m³/s
    available: Array  # what the plant may take of it
    hours: Array  # of a mean year, for each entry
    stored: bool = False  # daily volumes, which a plant may turbine at a flow of its choice

    def flow_exceeded(self, share: float) -> float:
        order = np.argsort(-self.available)
        reached = np.searchsorted(np.cumsum(self.hours[order]), share * 8760)
        return float(self.available[order][reached]) if reached < len(order) else 0.0

    def is_steady(self, design_flow: float) -> bool:
        """Whether a machine with one flow loses nothing: the flow is constant, in excess, or stored."""
        return self.stored or bool(np.all(self.available >= design_flow * (1 - 1e-6)))


def read_inflow(project: Project, book: Notebook) -> Inflow | None:
    if project.flows is None:
        return None
    flows = np.array([item.flow for item in project.flows.classes])
    return Inflow(flows, flows, np.array([24 * item.days for item in project.flows.classes]))
