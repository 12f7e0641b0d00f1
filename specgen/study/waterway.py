"""The waterway with every diameter settled: its head loss at any flow."""

from dataclasses import dataclass

import numpy as np

from specgen.core.maths import Array
from specgen.project.models.project import Project
from specgen.study.site import Site


@dataclass(frozen=True)
class Waterway:
    factor: float

    def loss(self, flow: float | Array, running: int) -> Array:
        """Above and below the machine, with the plant's `flow` shared by the units that run."""
        return np.asarray(self.factor * flow**2, dtype=np.float64)


def has_auto_diameter(project: Project) -> bool:
    return False


def lay_out(project: Project, site: Site, design_flow: float, count: int) -> Waterway:
    """Called for every trial flow of every candidate, so it must be quick."""
    return Waterway(
        sum(
            p.length / (p.strickler * np.pi * p.diameter**2 / 4) ** 2 / (p.diameter / 4) ** (4 / 3)
            for p in project.waterway
        )
    )
