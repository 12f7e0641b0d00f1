"""The Turgo turbine, whose jets cross the runner from one side. PACER does not treat it."""

from specgen.core.formula import formula
from specgen.core.kinds import Diameter, Head, Speed
from specgen.core.maths import sqrt
from specgen.core.messages import _
from specgen.core.notebook import Notebook
from specgen.core.sources import TEXTBOOK, Source
from specgen.machines import pelton
from specgen.machines.duty import Duty
from specgen.machines.families import impulse, jets
from specgen.machines.kind import Peaks, Ranges
from specgen.machines.runner import Runner
from specgen.project.models.machine import MachineType

COBB_AND_SHARP = Source(
    "Cobb, Sharp",
    "B. R. Cobb, K. V. Sharp, Impulse (Turgo and Pelton) turbine performance characteristics and their "
    "impact on pico-hydro installations. Renewable Energy 50, 2013.",
    "second-hand",
)
_PEAK = Peaks(0.81, 0.87, in_pacer=False, largest=0.88)  # three points below a Pelton's


@formula("H_e", TEXTBOOK.at())
def turgo_head(H: Head, H_s: Head) -> Head:
    """Effective head of a Turgo, which loses its height above the tailwater."""
    return H - H_s


@formula("D_1", COBB_AND_SHARP.at())
def turgo_diameter(H: Head, n: Speed) -> Diameter:
    """Pitch circle of a runner that turns at 0.46 of the speed of the free jet."""
    return 84.6 * 0.46 * sqrt(H) / n


KIND = jets.kind(
    type=MachineType.TURGO,
    name=_("Turgo turbine"),
    with_article=_("a Turgo turbine"),
    clauses="specification/machine/kinds/turgo.md.j2",
    ranges=Ranges(
        _("Turgo turbine"),
        nq=(4, 35),
        usual_head=(50, 250),
        min_head=3,
        max_head=300,
        peaks=_PEAK,
        flow=(0.001, 10),
    ),
    is_alternative=True,
    usual_heads=None,
    is_first_choice=False,
    rank_by_simplicity=3,
    price_constants=None,
    top_efficiency=_PEAK.high,
    head_lost_below=turgo_head,
    casing=None,
)
_WHEEL = jets.Wheel(
    diameter=turgo_diameter,
    ratio=(4.0, 30.0),
    usual_jet_nq=lambda head: 2 * pelton.usual_jet_nq(head),  # Its runner is half as large for the same jet.
    buckets=lambda runner, jet: 20,
)


def size(duty: Duty, book: Notebook) -> Runner:
    """Sizes a Turgo runner and its jets."""
    book.limit(
        "PACER does not treat the Turgo turbine. Its part load and runaway are taken as a Pelton's, and its "
        "runner as at least four jet diameters across; the maker's figures govern."
    )
    if (duty.project.machine.jets or 1) > impulse.most_jets(duty):
        book.warn("jets", "A Turgo turbine with more than two jets usually has a vertical shaft.")
    return jets.size(duty, _WHEEL, book)
