"""Takes the plant's year; returns what a bypass has to add to a release that is owed downstream."""

from dataclasses import dataclass

import numpy as np

from specgen.study.energy.dispatch import Dispatch
from specgen.study.hydrology.inflow import Inflow
from specgen.study.plant import Plant


@dataclass(frozen=True)
class Release:
    """The work of the bypass in a mean year, without outages. Its water is part of what is not turbined."""

    flow_m3s: float  # the most that is owed
    shortfall_m3s: float  # the most that the bypass adds while units run
    bypass_hours: float
    bypass_m3: float


def study_release(plant: Plant, inflow: Inflow, run: Dispatch) -> Release | None:
    """Works out what the units leave of the release. It is None if the project owes none."""
    owed = plant.project.flows.release if plant.project.flows else None
    if owed is None:
        return None
    if plant.site.min_gross_head_m <= plant.waterway.loss_by_bypass(1e-9, owed):
        raise plant.project.refusal(
            "flows.release",
            "is more than the waterway carries under the lowest head; write less, or widen it",
        )
    short = np.minimum(inflow.available, owed) - run.flow
    short = np.where(short > 1e-5 * owed, short, 0.0)
    return Release(
        flow_m3s=owed,
        shortfall_m3s=float(short[run.running > 0].max(initial=0.0)),
        bypass_hours=float(inflow.hours[short > 0].sum()),
        bypass_m3=float(3600 * short @ inflow.hours),
    )
