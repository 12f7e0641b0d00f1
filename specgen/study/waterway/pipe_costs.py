"""Takes a waterway before its machine is sized; returns what its pipes and its losses cost together."""

from collections.abc import Sequence
from typing import cast

import numpy as np

from specgen.core.notebook import UNWRITTEN
from specgen.hydro import pipes
from specgen.hydro.economics import annuity_factor
from specgen.hydro.site import Site
from specgen.project.models.project import Project
from specgen.project.models.waterway.elements import Pipe
from specgen.study.hydrology.inflow import Inflow
from specgen.study.waterway.parts import Part

# The machine is not sized yet. The best diameter moves with only the seventh root of either figure.
_EFFICIENCY = 0.8
_RISE = 0.25  # of the gross head


def steel_price(project: Project) -> float | None:
    """The first price that a pipe gives, which also stands for those that give none."""
    elements = project.waterway + project.tailrace
    return next((one.steel_price for one in elements if isinstance(one, Pipe) and one.steel_price), None)


def cost_of_a_metre_lost(project: Project, site: Site, flow: float, inflow: Inflow | None) -> float:
    """The present value of a metre that is lost at the design flow. At less flow, less is lost."""
    tender, hours = project.tender, project.tender.full_load_hours or 0.0
    if inflow:
        hours = float(np.sum(inflow.merged.hours * (inflow.merged.available / flow).clip(max=1) ** 3))
    lost = _EFFICIENCY * hours * site.hydraulic_power(flow, 1.0)
    annuity = annuity_factor(tender.discount_rate, tender.years, UNWRITTEN)
    return pipes.loss_cost(annuity, tender.energy_price or 0.0, lost)


def cost_of_pipes(
    above: Sequence[Part], below: Sequence[Part], site: Site, count: int, price: float
) -> float:
    """The cost of the pipes, each with the wall for its lower end. Without levels they fall evenly."""
    laid = [(part, part.element) for part in (*above, *below) if isinstance(part.element, Pipe)]
    lengths = [part.element.length for part in above if isinstance(part.element, Pipe)]
    heads = (site.max_gross_head_m * np.cumsum(lengths) / (sum(lengths) or 1)).tolist()
    cost = 0.0
    for index, (part, pipe) in enumerate(laid):
        material, diameter = pipes.MATERIALS[part.material], cast(float, part.diameter)
        if not material.density:
            continue
        head = heads[index] if index < len(heads) else 0.0
        if pipe.end_level is not None and index < len(heads):
            head = site.max_headwater_m - pipe.end_level
        pressure = site.pressure(head + _RISE * site.max_gross_head_m)
        stress = pipe.allowable_stress or material.allowable_stress
        wall = pipes.required_wall(
            pipe.rated_pressure or pressure, diameter, stress, pipe.corrosion_allowance or 0.0
        )
        wall = max(wall, pipe.thickness or pipes.thinnest_wall(diameter))
        mass = pipes.pipe_mass(part.line_count(count), material.density, diameter, wall, pipe.length)
        cost += pipes.pipe_cost(pipe.steel_price or price, mass)
    return cost
