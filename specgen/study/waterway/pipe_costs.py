"""Takes a waterway before its machine is sized; returns what its pipes and its losses cost together."""

from collections.abc import Sequence

import numpy as np

from specgen.core.notebook import UNWRITTEN
from specgen.hydro import pipes
from specgen.hydro.economics import annuity_factor
from specgen.hydro.site import Site
from specgen.project.models.project import Project
from specgen.project.models.waterway.elements import Pipe
from specgen.study.energy.prices import mean_price
from specgen.study.hydrology.inflow import Inflow
from specgen.study.waterway.parts import Part, pipes_among

# The machine is not sized yet. The best diameter moves with only the seventh root of either figure.
_EFFICIENCY = 0.8
_RISE = 0.25  # of the gross head


def steel_price(project: Project) -> float | None:
    """The first price that a pipe gives, which also stands for those that give none."""
    elements = project.waterway + project.tailrace
    return next((one.steel_price for one in elements if isinstance(one, Pipe) and one.steel_price), None)


def cost_of_a_metre_lost(project: Project, site: Site, flow: float, inflow: Inflow | None) -> float:
    """The present value of a metre that is lost at the design flow. At less flow, less is lost."""
    tender = project.tender
    hours, price = tender.full_load_hours or 0.0, tender.energy_price
    if inflow:
        weights = inflow.hours * (inflow.available / flow).clip(max=1) ** 3
        hours, price = float(weights.sum()), mean_price(project, inflow, weights)
    lost = _EFFICIENCY * hours * site.hydraulic_power(flow, 1.0)
    annuity = annuity_factor(tender.discount_rate, tender.years, UNWRITTEN)
    return pipes.loss_cost(annuity, price or 0.0, lost)


def cost_of_pipes(
    above: Sequence[Part], below: Sequence[Part], site: Site, count: int, price: float
) -> float:
    """The cost of the pipes, each with the wall for its lower end. Without levels they fall evenly."""
    upper = pipes_among(above)
    lengths = [part.length for part in upper]
    evenly = (site.max_gross_head_m * np.cumsum(lengths) / (sum(lengths) or 1)).tolist()
    heads = {
        part.key: head if part.pipe.end_level is None else site.max_headwater_m - part.pipe.end_level
        for part, head in zip(upper, evenly, strict=True)
    }
    cost = 0.0
    for part in upper + pipes_among(below):
        if pipes.MATERIALS[part.material].density:
            wall = part.likely_wall(site.pressure(heads.get(part.key, 0.0) + _RISE * site.max_gross_head_m))
            cost += pipes.pipe_cost(part.pipe.steel_price or price, part.mass(wall, count))
    return cost
