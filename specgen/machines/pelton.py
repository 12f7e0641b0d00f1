"""The Pelton turbine (PACER 2.2). Where PACER gives a range for a coefficient, its middle is used."""

import math

from specgen.core.formula import formula
from specgen.core.kinds import Count, Diameter, Head, Number, Speed
from specgen.core.maths import raised, sqrt
from specgen.core.messages import _
from specgen.core.notebook import Notebook
from specgen.core.sources import PACER, UNCONFIRMED
from specgen.machines.duty import Duty
from specgen.machines.families import impulse, jets
from specgen.machines.kind import Casing, Peaks, Ranges
from specgen.machines.runner import (
    Runner,
)
from specgen.project.models.machine import MachineType

_PEAK = Peaks(0.84, 0.90, largest=0.91)
PELTON_RATIO = (7.0, 30.0)  # pitch circle over jet, PACER 2.2


@formula("H_e", PACER.at("4.1.4"))
def pelton_head(H: Head, H_s: Head) -> Head:
    """Effective head of a Pelton, which loses its height above the tailwater."""
    return H - H_s


@formula("D_1", PACER.at("2.2"))
def pelton_diameter(H: Head, n: Speed) -> Diameter:
    """Pitch circle of the runner."""
    return 39 * sqrt(H) / n


@formula("z_r", UNCONFIRMED.at())
def bucket_count(D_1: Diameter, D_2: Diameter) -> Count:
    """Number of buckets."""
    return 15 + D_1 / (2 * D_2)


@formula("n_q_usual", UNCONFIRMED.at())
def usual_jet_nq(H: Head) -> Number:
    """Usual specific speed of one jet for the head."""
    return 28.6 / raised(H, 0.243)


def usual_heads(flow: float) -> tuple[float, float]:
    """The heads at which a Pelton is usually built for a flow, by our fit to built units."""
    return min(700, max(40, 110 * math.sqrt(flow))), 1300


KIND = jets.kind(
    type=MachineType.PELTON,
    name=_("Pelton turbine"),
    with_article=_("a Pelton turbine"),
    clauses="specification/machine/kinds/pelton.md.j2",
    ranges=Ranges(
        _("Pelton turbine"), nq=(2, 20), usual_head=(50, 1300), min_head=20, max_head=1900, peaks=_PEAK
    ),
    is_alternative=False,
    usual_heads=usual_heads,
    is_first_choice=True,
    rank_by_simplicity=3,
    price_constants=(17693, 0.6355, 0.2817),
    top_efficiency=_PEAK.high,
    head_lost_below=pelton_head,
    casing=Casing.HOUSING,
)


_WHEEL = jets.Wheel(pelton_diameter, PELTON_RATIO, usual_jet_nq, bucket_count)


def size(duty: Duty, book: Notebook) -> Runner:
    """Sizes a Pelton runner and its jets."""
    if (duty.project.machine.jets or 1) > impulse.most_jets(duty):
        book.warn("jets", "A Pelton turbine with more than two jets usually has a vertical shaft.")
    return jets.size(duty, _WHEEL, book)
