"""Takes the plant; returns du Bois' study of its penstock: how much loss is bearable, and which diameter."""

import math
from dataclasses import dataclass, field, replace
from typing import cast

import numpy as np

from specgen.core.maths import Array
from specgen.core.messages import _
from specgen.core.notebook import Notebook
from specgen.core.plain import UNLISTED
from specgen.hydro import pipes, power
from specgen.hydro.economics import annuity_factor
from specgen.project.models.waterway.elements import Pipe
from specgen.study.energy.dispatch import dispatch
from specgen.study.energy.prices import mean_price
from specgen.study.hydrology.inflow import Inflow
from specgen.study.plant import Plant
from specgen.study.waterway.parts import Part, under_pressure
from specgen.study.waterway.path import Waterway
from specgen.study.waterway.profile import Stretch, design_loss, stretches
from specgen.study.waterway.sharing import LossSharing, SinglePipe, share_loss, single_pipe
from specgen.study.waterway.velocity_checks import velocity_in

_SCALES = np.geomspace(0.05, 20, 6001)


@dataclass(frozen=True)
class Curves:
    """The curves that the charts of the penstock draw."""

    flow: Array
    power: Array  # hydraulic, against that flow
    diameter: Array
    loss_share: Array  # these four against that diameter
    mass_per_power: Array | None
    pipe_cost: Array | None
    loss_cost: Array | None


@dataclass(frozen=True)
class Penstock:
    """The pipes after the last free surface. Other diameters scale them all, and name the longest one's."""

    diameter_m: float
    length_m: float
    max_velocity_mps: float
    loss_share: float  # of the whole waterway, at the design flow
    max_power_flow_m3s: float
    max_power_head_loss_m: float
    max_hydraulic_power_kw: float
    stable_governing_flow_m3s: float
    stable_governing_diameter_m: float | None  # None if the other losses alone pass the limit
    mass_kg: float | None
    lightest_per_power_diameter_m: float | None
    economic_diameter_m: float | None
    sharing: LossSharing | None
    single_pipe: SinglePipe | None
    curves: Curves = field(metadata=UNLISTED)


def study_penstock(plant: Plant, book: Notebook, inflow: Inflow | None = None) -> Penstock | None:
    """Works out how power, weight and cost change with the penstock's diameter; None without a penstock."""
    duty, site = plant.duty, plant.site
    gross, loss = site.gross_head(duty.plant_flow), duty.head_loss
    if not duty.generates or not loss:
        return None
    (_tunnel, _tank, after), placed = plant.waterway.around_tank, stretches(plant)
    laid = [placed[part.key] for part in under_pressure(after)]
    parts = tuple(part for part in after[after.index(laid[0].part) :] if part.diameter) if laid else ()
    if not design_loss(plant, *parts):
        return None
    book.sheet("penstock")(pipes.loss_share)(loss, gross)
    diameter = max(laid, key=lambda stretch: stretch.pipe.length).diameter
    own = _loss_by_scale(plant, parts)
    at_one = float(np.interp(1.0, _SCALES, own))
    shares = (loss - at_one + own) / gross
    diameters, possible = diameter * _SCALES, shares < 0.9
    masses = [stretch.part.mass(stretch.wall or 0.0, plant.count) for stretch in laid]
    # The wall grows with the diameter, so the weight grows with its square.
    weight = sum(masses) * _SCALES**2 / (plant.power * (1 - shares.clip(max=0.9)) / (1 - loss / gross))
    prices = _prices(laid)
    costs = _costs(plant, Waterway(parts, ()), prices, masses, inflow, book)
    pipe_cost, loss_cost = (costs[0] * _SCALES**2, costs[1] * own / at_one) if costs else (None, None)
    flows = _flow_losing(plant, gross) * np.linspace(0, 1, 2001)
    lost = np.array(duty.waterway.loss(flows, duty.count))
    powers = power.hydraulic_power.over(site.density_kgm3, site.gravity_mps2, flows, gross - lost).clip(min=0)
    best = int(powers.argmax())

    def least_of(values: Array) -> float:
        return float(diameters[np.where(possible, values, np.inf).argmin()])

    return Penstock(
        diameter_m=diameter,
        length_m=sum(stretch.pipe.length for stretch in laid),
        max_velocity_mps=max(velocity_in(plant, stretch.part) for stretch in laid),
        loss_share=loss / gross,
        max_power_flow_m3s=float(flows[best]),
        max_power_head_loss_m=float(lost[best]),
        max_hydraulic_power_kw=float(powers[best]),
        stable_governing_flow_m3s=float(np.interp(pipes.STABLE_LOSS_SHARE * gross, lost, flows)),
        stable_governing_diameter_m=float(np.interp(-pipes.STABLE_LOSS_SHARE, -shares, diameters))
        if shares[-1] < pipes.STABLE_LOSS_SHARE < shares[0]
        else None,
        mass_kg=sum(masses) or None,
        lightest_per_power_diameter_m=least_of(weight) if sum(masses) and possible.any() else None,
        economic_diameter_m=None
        if pipe_cost is None or loss_cost is None
        else least_of(pipe_cost + loss_cost),
        sharing=share_loss(plant, laid, float(np.dot(prices, masses)), book),
        single_pipe=single_pipe(plant, laid),
        curves=Curves(
            flows, powers, diameters, shares, weight if sum(masses) else None, pipe_cost, loss_cost
        ),
    )


def _flow_losing(plant: Plant, head: float) -> float:
    flow = plant.duty.plant_flow
    for _round in range(6):
        flow *= math.sqrt(head / plant.duty.loss(flow, plant.count))
    return flow


def _loss_by_scale(plant: Plant, parts: tuple[Part, ...]) -> Array:
    """The loss at each scale of the diameter: power 4 in a fitting, 5 by Darcy, 16/3 by Strickler."""
    by_power: dict[float, float] = {}
    for part in parts:
        if loss := design_loss(plant, part):
            exponent = 4.0
            if isinstance(part.element, Pipe):
                wider = design_loss(plant, replace(part, diameter=1.1 * part.bore))
                exponent = round(math.log(loss / wider, 1.1), 3)
            by_power[exponent] = by_power.get(exponent, 0.0) + loss
    return np.asarray(sum(loss * _SCALES**-exponent for exponent, loss in by_power.items()))


def _prices(laid: list[Stretch]) -> list[float]:
    """The price of a kilogram of each pipe. The first that is given stands for the others; else it is nil."""
    first = next((stretch.pipe.steel_price for stretch in laid if stretch.pipe.steel_price), 0.0)
    return [stretch.pipe.steel_price or first for stretch in laid]


def _costs(
    plant: Plant,
    penstock: Waterway,
    prices: list[float],
    masses: list[float],
    inflow: Inflow | None,
    book: Notebook,
) -> tuple[float, float] | None:
    """The costs of the pipe as it is, and of the energy that it loses over the years."""
    duty, tender = plant.duty, plant.project.tender
    if not any(prices):
        return None
    if not ((tender.energy_price or tender.tariff) and (inflow or tender.full_load_hours) and sum(masses)):
        book.note(
            "economic-diameter",
            "The economic diameter needs a pipe with a thin wall, tender.energy_price, and flows or "
            "tender.full_load_hours.",
        )
        return None
    if inflow:
        entries = inflow if tender.tariff else inflow.merged
        year, losses = dispatch(plant, entries), np.zeros(len(entries.hours))
        for running in range(1, duty.count + 1):
            at = (year.running == running) & (year.head > 0)
            losses[at] = (year.hours * year.power)[at] * penstock.loss(year.flow[at], running) / year.head[at]
        lost, energy_price = float(losses.sum()), mean_price(plant.project, entries, losses)
    else:
        share = float(penstock.loss(duty.plant_flow, duty.count)) / duty.head
        lost, energy_price = cast(float, tender.full_load_hours) * plant.power * share, tender.energy_price
    book.uses("energy-price")
    sheet = book.sheet("economic-diameter")
    pipe = sheet(pipes.pipe_cost)(float(np.average(prices, weights=masses)), sum(masses))
    annuity = annuity_factor(tender.discount_rate, tender.years, sheet)
    note = _("$E_L$ is the energy that the penstock's losses take in a mean year.")
    return pipe, sheet(pipes.loss_cost, note=note)(annuity, cast(float, energy_price), lost)
