"""A machine sized for its duty, and what the sizing of every family shares."""

from collections.abc import Iterator
from dataclasses import dataclass

from specgen.core.messages import Message, _, amount
from specgen.core.notebook import Finding, Notebook
from specgen.hydro import efficiency
from specgen.hydro.curves import Curve
from specgen.hydro.hill import MeasuredHill
from specgen.machines.drive_train import table_curve
from specgen.machines.duty import Duty
from specgen.machines.existing import keeps_part
from specgen.machines.peak import typical_peak
from specgen.machines.step_up import model_efficiency

_BEYOND_HIGHEST_HEAD = 1.25  # ours: so far above its heads a named type still gets only a warning
_FARTHEST_DIAMETER = 1.5  # ours: the ratio to the estimate beyond which a given diameter is queried


@dataclass(frozen=True)
class Runner:
    """What the sizing of any kind returns. A dimension that the kind does not have is None."""

    speed: float
    suction_head: float  # above the lowest tailwater
    diameter: float  # the type's reference diameter
    efficiency: Curve  # against the share of the unit's design flow; it starts at the lowest flow
    runaway_ratio: float | None  # speed and flow over their rated values, under the design head
    runaway_flow_ratio: float | None
    blades: int
    guide_vanes: int | None = None
    required_sigma: float | None = None  # None for an impulse turbine
    objections: tuple[Message, ...] = ()  # why the site lies outside the type's range
    findings: tuple[Finding, ...] = ()  # reported if this machine is chosen
    setting_findings: tuple[Finding, ...] = ()
    jets: int | None = None
    stages: int = 1
    entries: int = 1
    jet_diameter: float | None = None
    width: float | None = None
    length: float | None = None
    inclination: float | None = None
    inlet_diameter: float | None = None
    hub_diameter: float | None = None
    eye_diameter: float | None = None
    flow_by_speed: Curve | None = None  # the maker's, as shares of the rated values, up to runaway
    torque_by_speed: Curve | None = None
    best_head: float = 1.0  # for which its speed is best, as a share of the design head
    details: object = None  # a family's own results

    @property
    def throat(self) -> float:
        """The diameter at which the pressure is lowest."""
        return self.eye_diameter or self.diameter


def range_objections(duty: Duty, speed: float, nq_range: tuple[float, float]) -> tuple[Message, ...]:
    """Why a turbine is not built for this head, flow or specific speed; empty if it is."""
    return (*outside_heads_and_flows(duty), *nq_objection(duty.nq(speed), nq_range))


def head_objection(duty: Duty, *, usual: bool) -> Iterator[Message]:
    """Yields a reason if the head lies outside the type's range.

    With `usual` the range is that in which the type is proposed. Without, it is the wider range in which a
    type that the project names is accepted.
    """
    limits, head = duty.ranges, duty.net_head
    lowest, highest = limits.usual_head[0], limits.max_head if duty.is_large_unit else limits.usual_head[1]
    if not usual:
        lowest, highest = limits.min_head, _BEYOND_HIGHEST_HEAD * highest
    elif duty.kind.usual_heads:
        lowest = min(lowest, duty.kind.usual_heads(duty.flow)[0])
    if head < lowest - 1e-9:
        yield _(
            "The head of {head:head} is below the {limit:length} at which this type starts.",
            head=head,
            limit=lowest,
        )
    elif head > highest + 1e-9:
        yield _(
            "The head of {head:head} is above the {limit:length} that this type reaches at this size.",
            head=head,
            limit=highest,
        )


def outside_heads_and_flows(duty: Duty, *, usual: bool = False) -> Iterator[Message]:
    """Yields a reason for the head, and one for the flow, if it lies outside the type's range."""
    yield from head_objection(duty, usual=usual)
    low, high = duty.ranges.flow
    if not low <= duty.flow <= high:
        yield _(
            "The flow of {flow:flow} lies outside {low:flow} to {high:flow}.",
            flow=duty.flow,
            low=low,
            high=high,
        )


def nq_objection(nq: float, limits: tuple[float, float]) -> Iterator[Message]:
    """Yields a reason if the specific speed lies outside these limits."""
    low, high = limits
    if not low <= nq <= high:
        yield _(
            "The specific speed of {nq} lies outside {low:count} to {high:count}.", nq=nq, low=low, high=high
        )


def reference_diameter(duty: Duty, estimate: float, book: Notebook) -> float:
    """The given runner diameter, or else the estimate. A given one far from the estimate is queried."""
    given = duty.given_diameter
    if given and max(given / estimate, estimate / given) > _FARTHEST_DIAMETER:
        book.warn(
            "runner-diameter",
            "The runner diameter is given as {given:diameter}, and this head, flow and speed ask for about "
            "{estimate:size}. Check the diameter and the speed.",
            given=given,
            estimate=estimate,
        )
    return given or estimate


def part_count(duty: Duty, key: str, usual: int, book: Notebook) -> int:
    """The given or the usual number of blades or guide vanes. Only two frequencies depend on it."""
    given: int | None = getattr(duty.project.machine, key) if duty.is_named else None
    if given is None:
        title = _("Number of runner blades or buckets") if key == "blades" else _("Number of guide vanes")
        book.assume(f"machine.{key}", title, str(usual), _("A common number; the maker's will differ"))
    return given or usual


def measured_hill(duty: Duty) -> MeasuredHill:
    """The project's hill chart, with its heads and flows as shares of those at the design point."""
    rows = duty.project.machine.hill_chart or ()
    points = ((row.head / duty.head, row.flow / duty.flow, row.value) for row in rows)
    return MeasuredHill.through(points, is_fixed=duty.regulated is False)


def given_efficiency(duty: Duty, shape: Curve, diameter: float, book: Notebook) -> Curve | None:
    """The curve that the project gives: as a table, as one value, or through a model test."""
    machine = duty.project.machine
    if duty.typical:
        return None
    if machine.hill_chart:
        return measured_hill(duty).at_design_head()
    if isinstance(machine.efficiency, tuple):
        return table_curve(machine.efficiency)
    if machine.efficiency is not None:
        curve = shape.scaled(machine.efficiency / shape.at(1))
        if max(curve.y) > 1:
            raise duty.project.refusal(
                "machine.efficiency", "puts the peak of the curve above 100 %; write a lower value"
            )
        return curve
    peak = model_efficiency(duty, diameter, book)
    return None if peak is None else shape.scaled(peak)


def turbine_efficiency(duty: Duty, speed: float, diameter: float, book: Notebook, jets: int = 1) -> Curve:
    """The given curve, or else the typical one with the peak of a runner of this size."""
    shape = efficiency.with_jets(duty.kind.part_load, jets)
    existing = duty.project.machine.existing
    if (given := given_efficiency(duty, shape, diameter, book)) is not None:
        # A table may hold part loads, at which a machine with a fixed opening does not run.
        return Curve((1.0,), (given.at(1),)) if duty.regulated is False else given
    if existing and existing.power and keeps_part(duty.project, "runner"):
        site = duty.site
        nameplate = (
            1000 * existing.power / (site.density_kgm3 * site.gravity_mps2 * existing.flow * existing.head)
        )
        if nameplate / shape.at(1) > 1:
            raise duty.project.refusal(
                "machine.existing.power", "is more than this head and flow can give; check all three"
            )
        return shape.scaled(nameplate / shape.at(1))
    peak = typical_peak(duty, speed, diameter, book)
    book.assume(
        "machine.efficiency",
        _("Peak efficiency"),
        amount(peak, "efficiency"),
        _("Typical of the type and size"),
    )
    return shape.scaled(peak)
