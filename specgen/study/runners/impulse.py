"""Pelton and crossflow turbines (PACER chapter 2)."""

import math

from specgen.core.messages import _
from specgen.core.notebook import Notebook
from specgen.hydro import dimensions, similarity
from specgen.hydro.runaway import IMPULSE_RATIO
from specgen.study.duty import Duty
from specgen.study.runners.runner import (
    Runner,
    part_count,
    range_objections,
    reference_diameter,
    turbine_efficiency,
)
from specgen.study.runners.speed import note_speed, speeds_in_range

_CROSSFLOW_BLADES = 28  # the middle of PACER's 24 to 32


def size_pelton(duty: Duty, book: Notebook) -> Runner:
    speed, jets = _speed_and_jets(duty)
    note_speed(duty, speed, book)
    if duty.project.machine.jets is None:
        book.assume("machine.jets", _("Number of jets"), str(jets), _("The fewest that reach the speed"))
    if jets > _most_jets(duty):
        book.find(
            "jets", "warning", _("A Pelton turbine with more than two jets usually has a vertical shaft.")
        )
    sheet = book.sheet("dimensions")
    jet = sheet(dimensions.jet_diameter, H="H_e")(duty.flow, jets, duty.site.gravity_mps2, duty.head)
    diameter = reference_diameter(duty, sheet(dimensions.pelton_diameter, H="H_e")(duty.head, speed), book)
    objections = range_objections(duty, similarity.nq(speed, duty.flow, duty.head))
    ratio, (low, high) = diameter / jet, dimensions.PELTON_RATIO
    if ratio < low:
        objections += (
            _(
                "The runner is only {ratio} jet diameters across, and needs {low:count}.",
                ratio=ratio,
                low=low,
            ),
        )
    elif ratio > high:
        book.find(
            "proportions",
            "warning",
            _(
                "The runner is {ratio} jet diameters across, more than the usual {high:count}: expect a "
                "lower efficiency.",
                ratio=ratio,
                high=high,
            ),
        )
    return Runner(
        speed=speed,
        suction_head=_setting(duty, book),
        diameter=diameter,
        efficiency=turbine_efficiency(duty, diameter, book),
        runaway_ratio=IMPULSE_RATIO,
        runaway_flow_ratio=1.0,
        blades=part_count(duty, "blades", round(dimensions.bucket_count(diameter, jet)), book),
        objections=objections,
        jets=jets,
        jet_diameter=jet,
    )


def _most_jets(duty: Duty) -> int:
    """On a horizontal shaft, the water of more jets falls back into the runner."""
    return 2 if duty.project.machine.shaft == "horizontal" else 6


def _speed_and_jets(duty: Duty) -> tuple[float, int]:
    """The fastest speed with jets of usual proportions, and the fewest jets that reach it."""
    given = duty.project.machine.jets
    counts = [given] if given else range(1, _most_jets(duty) + 1)
    options = speeds_in_range(duty)
    usual = dimensions.usual_jet_nq(duty.head)
    for speed in options:
        for jets in counts:
            jet = dimensions.jet_diameter(duty.flow, jets, duty.site.gravity_mps2, duty.head)
            slender = dimensions.pelton_diameter(duty.head, speed) / jet >= dimensions.PELTON_RATIO[0]
            if slender and similarity.nq(speed, duty.flow, duty.head) / math.sqrt(jets) <= usual:
                return speed, jets
    return options[-1], counts[-1]


def size_crossflow(duty: Duty, book: Notebook) -> Runner:
    speed = speeds_in_range(duty)[0]
    note_speed(duty, speed, book)
    sheet = book.sheet("dimensions")
    diameter = reference_diameter(duty, sheet(dimensions.crossflow_diameter, H="H_e")(duty.head, speed), book)
    width = sheet(dimensions.crossflow_width, H="H_e")(duty.flow, diameter, duty.site.gravity_mps2, duty.head)
    low, high = dimensions.CROSSFLOW_RATIO
    if not low <= width / diameter <= high:
        book.find(
            "proportions",
            "warning",
            _(
                "The runner's width is {ratio} times its diameter, outside the usual {low:factor} to "
                "{high:factor}.",
                ratio=width / diameter,
                low=low,
                high=high,
            ),
        )
    book.limit(
        _(
            "The strength of the blades limits the width of a crossflow runner; a maker may offer a "
            "larger, slower one."
        )
    )
    return Runner(
        speed=speed,
        suction_head=_setting(duty, book),
        diameter=diameter,
        efficiency=turbine_efficiency(duty, diameter, book),
        runaway_ratio=IMPULSE_RATIO,
        runaway_flow_ratio=1.0,
        blades=part_count(duty, "blades", _CROSSFLOW_BLADES, book),
        objections=range_objections(duty, similarity.nq(speed, duty.flow, duty.head)),
        width=width,
    )


def _setting(duty: Duty, book: Notebook) -> float:
    height = duty.impulse_suction_head
    if duty.given_suction_head is None:
        book.assume(
            "machine.suction_head",
            _("Suction head"),
            _("{value:head}", value=height),
            _("1 m above the highest tailwater"),
        )
    return height
