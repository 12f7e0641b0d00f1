"""The crossflow turbine (PACER 2.3)."""

from dataclasses import replace

from specgen.core.formula import formula
from specgen.core.kinds import Diameter, Flow, Head, Number, Power, Speed, Stress
from specgen.core.maths import maximum, minimum, pi, raised, sqrt
from specgen.core.messages import _
from specgen.core.notebook import Finding, Notebook
from specgen.core.sources import OWN_FIT, PACER, TEXTBOOK
from specgen.hydro import efficiency
from specgen.machines.duty import Duty
from specgen.machines.families import impulse
from specgen.machines.kind import MachineKind, Peaks, Ranges
from specgen.machines.runner import Runner, range_objections, reference_diameter
from specgen.machines.speed import note_speed, speeds_in_range
from specgen.project.models.machine import MachineType

_PEAK = Peaks(0.78, 0.84)
_DRAFT_TUBE_REACH_M = 3.0  # PACER 4.1.4
_LARGEST_KW = 3000.0  # ours
# Ours: a low shear stress, which leaves room for bending, and a shaft that the jet can pass.
_SHAFT_STRESS_PA, _SHAFT_OVER_RUNNER = 30e6, 0.25
_CROSSFLOW_BLADES = 28  # the middle of PACER's 24 to 32
CROSSFLOW_RATIO = (0.3, 4.0)  # width over diameter, PACER 2.3


@formula("H_e", PACER.at("4.1.4, 5.1.4"))
def crossflow_head(H: Head, H_s: Head) -> Head:
    """Effective head of a crossflow, whose draft tube recovers 70 % of up to 3 m."""
    return H - 0.3 * minimum(H_s, 3) - maximum(H_s - 3, 0)


@formula("D", PACER.at("2.3"))
def crossflow_diameter(H: Head, n: Speed) -> Diameter:
    """Outer diameter of the runner."""
    return 38 * sqrt(H) / n


@formula("B", PACER.at("2.3"))
def crossflow_width(Q: Flow, D: Diameter, g: float, H: Head) -> Diameter:
    """Width of the runner."""
    return Q / (0.25 * D * sqrt(2 * g * H))


@formula("r_max", OWN_FIT.at(_("through the ends of the ranges in PACER 2.3")))
def widest_runner(H: Head) -> Number:
    """Most width over diameter that the blades bear."""
    return minimum(4, 4 * raised(2.5 / H, 0.59))


@formula("d", TEXTBOOK.at())
def shaft_diameter(P_hyd: Power, n: Speed, tau: Stress) -> Diameter:
    """Diameter of the shaft, for the torque of the whole hydraulic power."""
    return raised(480000 * P_hyd / (pi**2 * n * tau), 1 / 3)


def usual_heads(flow: float) -> tuple[float, float]:
    """The heads at which crossflows are usually built for a flow. By our rule they end near 500 kW."""
    return 2.5, min(200, 50 / flow)


KIND = MachineKind(
    type=MachineType.CROSSFLOW,
    name=_("Crossflow turbine"),
    with_article=_("a crossflow turbine"),
    clauses="specification/machine/kinds/crossflow.md.j2",
    ranges=Ranges(
        _("Crossflow turbine"),
        nq=(10, 70),
        usual_head=(2.5, 200),
        min_head=1.5,
        max_head=200,
        peaks=_PEAK,
        flow=(0.02, 10),
    ),
    is_candidate=True,
    is_alternative=False,
    usual_heads=usual_heads,
    is_first_choice=False,
    rank_by_simplicity=2,
    price_constants=None,
    top_efficiency=_PEAK.high,
    part_load=efficiency.part_load_curve(impulse.relative_efficiency, lowest=0.10),
    thoma_number=None,
    head_lost_below=crossflow_head,
    casing=None,
    generates=True,
    pumps=False,
    regulated=True,
    is_axial=False,
    is_standard_pump=False,
    has_jets=False,
    has_deflector=False,
    has_guide_vanes=False,
    has_adjustable_blades=False,
    has_draft_tube=True,
    has_steel_castings=False,
    has_pressure=True,
    can_cavitate=True,
    obeys_similitude=True,
)


def size(duty: Duty, book: Notebook) -> Runner:
    """Sizes a crossflow runner, at the fastest speed that leaves it strong enough for the head."""
    options = speeds_in_range(duty)
    speed = next(
        (one for one in options if _is_strong(duty, one, crossflow_diameter(duty.head, one))), options[-1]
    )
    note_speed(duty, speed, _("The fastest whose runner is strong enough for the head"), book)
    sheet = book.sheet("dimensions")
    diameter = reference_diameter(duty, sheet(crossflow_diameter, H="H_e")(duty.head, speed), book)
    width = sheet(crossflow_width, H="H_e")(duty.flow, diameter, duty.site.gravity_mps2, duty.head)
    sheet(widest_runner, H="H_e")(duty.head)
    note = _("The shaft may fill a quarter of the runner's diameter.")
    sheet(shaft_diameter, note=note)(duty.hydraulic_power, speed, _SHAFT_STRESS_PA)
    if not _is_strong(duty, speed, diameter):
        book.warn(
            "runner-strength",
            "A runner of {diameter:size} is too wide for this head, or leaves no room for its shaft. Choose "
            "a lower speed, and so a larger runner.",
            diameter=diameter,
        )
    low, high = CROSSFLOW_RATIO
    if not low <= width / diameter <= high:
        book.warn(
            "proportions",
            "The runner's width is {ratio} times its diameter, outside the usual {low:factor} to "
            "{high:factor}.",
            ratio=width / diameter,
            low=low,
            high=high,
        )
    book.limit("The strength of the crossflow runner is a rule of ours; the maker has to prove it.")
    large = _("This is a very large unit for a crossflow turbine; ask makers whether they build it.")
    height = duty.impulse_suction_head
    lost = _(
        "A crossflow's draft tube works over about 3 m; the rest of the suction head of "
        "{height:head} is lost.",
        height=height,
    )
    return replace(
        impulse.runner(duty, speed, diameter, _CROSSFLOW_BLADES, book),
        objections=range_objections(duty, speed, duty.ranges.nq),
        width=width,
        findings=(Finding("large-crossflow", "warning", large),)
        if duty.hydraulic_power > _LARGEST_KW
        else (),
        setting_findings=(Finding("draft-tube", "note", lost),) if height > _DRAFT_TUBE_REACH_M else (),
    )


def _is_strong(duty: Duty, speed: float, diameter: float) -> bool:
    width = crossflow_width(duty.flow, diameter, duty.site.gravity_mps2, duty.head)
    shaft = shaft_diameter(duty.hydraulic_power, speed, _SHAFT_STRESS_PA)
    return width <= widest_runner(duty.head) * diameter and shaft <= _SHAFT_OVER_RUNNER * diameter
