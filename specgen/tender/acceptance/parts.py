"""Takes the runs of a test; returns the efficiencies of turbine, drive and generator (PACER 4.3, 9)."""

import math
from collections.abc import Iterator, Sequence
from statistics import fmean

from specgen.tender.acceptance.runs import Run
from specgen.tender.contract.agreement import Supply

_FULL_LOAD = 0.95  # ours: from this share of the design flow, a run counts as one at full load


def part_efficiencies(supply: Supply, runs: Sequence[Run]) -> Iterator[tuple[str, tuple[float, float]]]:
    """Yields each guaranteed efficiency that the runs at full load show, with its relative uncertainty.

    Those of the drive and the generator are measured in the works, and noted beside the runs. The turbine's
    is that of the unit divided by them, or by their guaranteed values where none is noted.
    """
    agreed = {key: one.value for key, one in supply.figures.items() if one.is_guaranteed}
    own = [run for run in runs if run.service == "turbine" and not run.above_normal_m]
    if not own:
        return
    most = max(run.power_kw for run in own)
    full = [
        run
        for run in own
        if run.power_kw >= _FULL_LOAD * most
        and (supply.guarantees[0].one_flow or (run.share or 1) >= _FULL_LOAD)
    ]
    others = []
    for key in ("drive_efficiency", "generator_efficiency"):
        noted = [run.noted[key] for run in full if key in run.noted]
        if noted and key in agreed:
            yield key, (fmean(noted), 0.0)
        if key == "drive_efficiency" or supply.lot.boundary == "terminals":
            others.append(fmean(noted) if noted else agreed.get(key) or 1.0)
    measuring, of_unit = supply.lot.measuring, [run.efficiency for run in full if run.efficiency]
    if of_unit and measuring.is_absolute and "shaft_efficiency" in agreed:
        yield "shaft_efficiency", (fmean(of_unit) / math.prod(others), measuring.efficiency_uncertainty)
