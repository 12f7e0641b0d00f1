"""The Francis turbine (PACER 3.4)."""

from dataclasses import replace

from specgen.core.formula import formula
from specgen.core.kinds import Diameter, Flow, Head, Number, Speed
from specgen.core.maths import maximum, raised, sqrt
from specgen.core.messages import _
from specgen.core.notebook import Notebook
from specgen.core.sources import PACER
from specgen.hydro import cavitation, efficiency
from specgen.hydro.curves import Curve
from specgen.machines import kaplan, pelton
from specgen.machines.duty import Duty
from specgen.machines.families.reaction import reaction_runner, reaction_speed
from specgen.machines.kind import Casing, MachineKind, Peaks, Ranges
from specgen.machines.runner import Runner
from specgen.project.models.machine import MachineType

_PEAK = Peaks(0.84, 0.90, losses=(0.081, 56, 256))
_RUNAWAY_RATIO = Curve.through(((40, 1.7), (80, 2.0), (120, 2.2)))  # against nq, PACER 3.3
_SPEED_TREND = 460  # usual nq times √H; our fit to built units
relative_efficiency = efficiency.PartLoadShape(0.10, 0.18, 0.63, 0.31)


@formula("sigma", cavitation.SIGMA_FIT)
def francis_sigma(n_q: Number) -> Number:
    """Thoma number that a Francis runner needs."""
    return maximum(0.3 * raised(n_q / 100, 1.727), 1.2715 * raised(n_q / 332.6, 1.41))


@formula("D_1", PACER.at("3.4"))
def francis_inlet_diameter(H: Head, n: Speed) -> Diameter:
    """Inlet diameter of the runner, at the crown."""
    return 64.4 * sqrt(H) / n


@formula("D_2", PACER.at("3.4"))
def francis_outlet_diameter(Q_opt: Flow, n: Speed) -> Diameter:
    """Outlet diameter of the runner."""
    return 4.44 * raised(Q_opt / n, 1 / 3)


def usual_heads(flow: float) -> tuple[float, float]:
    """The heads at which a Francis is usually built for a flow: between a Kaplan's and a Pelton's."""
    return kaplan.usual_heads(flow)[1], pelton.usual_heads(flow)[0]


KIND = MachineKind(
    type=MachineType.FRANCIS,
    name=_("Francis turbine"),
    with_article=_("a Francis turbine"),
    clauses="specification/machine/kinds/francis.md.j2",
    ranges=Ranges(
        _("Francis turbine"),
        nq=(16, 120),
        usual_head=(7, 350),
        min_head=1.5,
        max_head=800,
        peaks=_PEAK,
        smallest_runner=0.2,
    ),
    is_candidate=True,
    is_alternative=False,
    usual_heads=usual_heads,
    is_first_choice=True,
    rank_by_simplicity=6,
    price_constants=(25698, 0.4399, 0.1272),
    top_efficiency=_PEAK.high,
    part_load=efficiency.part_load_curve(relative_efficiency, lowest=0.40),
    thoma_number=francis_sigma,
    head_lost_below=None,
    casing=Casing.SPIRAL,
    generates=True,
    pumps=False,
    regulated=True,
    is_axial=False,
    is_standard_pump=False,
    has_jets=False,
    has_deflector=False,
    has_guide_vanes=True,
    has_adjustable_blades=False,
    has_draft_tube=True,
    has_steel_castings=True,
    has_pressure=True,
    can_cavitate=True,
    obeys_similitude=True,
)


def size(duty: Duty, book: Notebook) -> Runner:
    """Sizes a Francis runner. Its reference diameter is that of the outlet."""
    shape = duty.kind.part_load
    best_flow = duty.flow * shape.x[shape.y.index(max(shape.y))]
    speed, nq = reaction_speed(
        duty, _SPEED_TREND, lambda speed: francis_outlet_diameter(best_flow, speed), book
    )
    sheet = book.sheet("dimensions")
    inlet = sheet(francis_inlet_diameter)(duty.head, speed)
    outlet = sheet(francis_outlet_diameter)(best_flow, speed)
    if nq < _RUNAWAY_RATIO.x[0] and not duty.has_makers_runaway:
        book.limit(
            "PACER's runaway ratios start at a specific speed of 40; its lowest is used for this "
            "slower runner."
        )
    runner = reaction_runner(duty, speed, outlet, _RUNAWAY_RATIO.at(nq), (13, 20), book)
    return replace(runner, inlet_diameter=inlet)
