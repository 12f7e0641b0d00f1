"""Sizes every type for the site, and chooses one (PACER 4.1.6)."""

import math
from dataclasses import dataclass, field, replace

from specgen.core.errors import InputError
from specgen.core.messages import Message, _, joined
from specgen.core.notebook import Notebook
from specgen.core.plain import UNLISTED
from specgen.machines.builds import built_as
from specgen.machines.duty import Unworkable
from specgen.machines.kind import MachineKind
from specgen.machines.registry import KINDS
from specgen.project.models.machine import DriveType, Intake, Preference
from specgen.project.models.machine import MachineType as Type
from specgen.study.energy.results import annual_energy
from specgen.study.layout import Layout, free_layout, size_plant
from specgen.study.plant import Plant
from specgen.study.unit.objections import (
    back_pressure_objection,
    layout_objection,
    max_suction_head,
    objections,
    unusual_head,
    unusual_in_siphon,
)

# These figures are ours.
_NEAR = 1.5  # a type is usual too up to this factor outside its heads
_SLOWEST = 0.4  # and down to this share of the first choice's speed
CLEARLY_MORE = 1.05  # energy, of another type or of one more unit
_ABOUT_AS_MUCH = 0.98
_WORTH_THE_SAVING = 0.85  # a cheaper machine has to give this share of the energy of the best
SMALLEST_OF_SEVERAL_KW = 50.0  # no further unit is advised if each would have less


@dataclass(frozen=True)
class Candidate:
    """A type, sized on typical efficiencies. One that cannot be sized at all has only its reason."""

    type: Type
    feasible: bool
    reasons: tuple[Message, ...]  # why it is out
    flow_m3s: float | None = None  # of the plant
    speed_rpm: float | None = None
    drive: DriveType | None = None
    nq: float | None = None
    runner_diameter_m: float | None = None
    suction_head_m: float | None = None
    max_suction_head_m: float | None = None
    peak_efficiency: float | None = None
    power_kw: float | None = None
    annual_kwh: float | None = None
    plant: Plant | None = field(default=None, metadata=UNLISTED)
    obstacle: Unworkable | None = field(default=None, metadata=UNLISTED)

    @property
    def kind(self) -> MachineKind:
        """The traits of its type."""
        return self.plant.duty.kind if self.plant else KINDS[self.type]

    @property
    def name(self) -> Message:
        """The name of its type, for the papers."""
        return self.kind.name

    @property
    def distance(self) -> float:
        """The factor by which the head lies outside those that are usual for the type at this flow."""
        if self.plant is None or self.kind.usual_heads is None:
            return math.inf
        duty = self.plant.duty
        low, high = self.kind.usual_heads(duty.flow)
        return max(1.0, low / duty.net_head, duty.net_head / high)

    @property
    def is_too_small(self) -> bool:
        """Whether its runner is smaller than makers usually build this type."""
        return (self.runner_diameter_m or 0) < (self.kind.ranges.smallest_runner if self.kind.ranges else 0)


@dataclass(frozen=True)
class Selection:
    """The type that is chosen and why, beside every type that was compared."""

    type: Type
    reason: Message
    candidates: tuple[Candidate, ...]


def select(layout: Layout, book: Notebook) -> Selection:
    """Chooses the type of machine, and says why.

    The other types are sized even where the project names one, since the design note compares them.
    """
    machine = layout.project.machine
    named = machine.types
    if layout.type is not Type.AUTO:  # A given machine, or one that pumps, has no rivals.
        return Selection(layout.type, _("The project names this machine."), (size_candidate(layout),))
    usual = (name for name, kind in KINDS.items() if kind.is_candidate)
    wanted = (one for one in usual if machine.regulated in (None, built_as(one, machine.regulated).regulated))
    types = dict.fromkeys((*wanted, *named))
    candidates = tuple(size_candidate(replace(layout, type=kind, typical=True)) for kind in types)
    candidates = tuple(
        one for one in candidates if one.feasible or one.type in named or not one.kind.is_alternative
    )
    if len(named) == 1:
        _advise_more_units(next(one for one in candidates if one.type is named[0]), layout, book)
        return Selection(named[0], _("The project names this type."), candidates)
    book.uses("choice")
    field_of = [one for one in candidates if (one.type in named if named else not one.kind.is_alternative)]
    # Beside a screw, the limits on setting and speed rise have to come from one of the other types.
    chosen, reason = _choose([one for one in field_of if one.kind.has_setting], layout)
    _advise_more_units(chosen, layout, book)
    if chosen.is_too_small:
        book.warn(
            "small-runner",
            "The runner is only {diameter:size} across, and few makers build this type so small. Ask for "
            "simpler machines too.",
            diameter=chosen.runner_diameter_m,
        )
    for candidate in field_of if named else ():
        if not candidate.feasible and candidate is not chosen:
            book.warn(
                "tendered-type",
                "A type that is put out to tender does not suit the site: {name}. {reason}",
                name=candidate.name,
                reason=candidate.reasons[0],
            )
    return Selection(chosen.type, reason, candidates)


def size_candidate(layout: Layout) -> Candidate:
    """Sizes the layout's type on the site, and gives its main figures and any reasons against it."""
    try:
        plant = size_plant(layout.duty())
    except Unworkable as obstacle:
        return Candidate(layout.type, False, (obstacle.reason,), obstacle=obstacle)
    duty, runner, inflow = plant.duty, plant.runner, layout.inflow
    is_named = layout.type in layout.project.machine.types
    unusual = () if is_named else (*unusual_head(plant), *unusual_in_siphon(plant))
    reasons = (*unusual, *objections(plant, inflow))
    pumps = duty.kind.pumps
    return Candidate(
        type=duty.type,
        feasible=not reasons,
        reasons=reasons,
        flow_m3s=duty.plant_flow,
        speed_rpm=runner.speed,
        drive=plant.train.drive,
        nq=duty.nq(runner.speed),
        runner_diameter_m=runner.diameter,
        suction_head_m=runner.suction_head,
        max_suction_head_m=max_suction_head(plant),
        peak_efficiency=max(runner.efficiency.y),
        power_kw=plant.power / (layout.count if layout.share else 1) if duty.generates else None,
        annual_kwh=annual_energy(plant, inflow) if inflow and not (pumps or layout.share) else None,
        plant=plant,
    )


def _choose(candidates: list[Candidate], layout: Layout) -> tuple[Candidate, Message]:
    sized = [one for one in candidates if one.plant]
    if not sized:
        raise next(one.obstacle for one in candidates[::-1] if one.obstacle)
    # No other size or speed would mend these two faults.
    sized = [
        one
        for one in sized
        if one.plant and not (back_pressure_objection(one.plant) or layout_objection(one.plant))
    ] or sized
    sized.sort(key=lambda one: (one.distance, not one.kind.is_first_choice))
    feasible = [one for one in sized if one.feasible]
    if not feasible:
        nearest = min(sized, key=lambda one: _objection_counts(one, layout))
        return nearest, _("No type is usual for this site; this one comes nearest.")
    if layout.project.machine.prefer is Preference.SIMPLICITY:
        simplest = min(feasible, key=lambda one: one.kind.rank_by_simplicity)
        return simplest, _("It is the simplest machine that suits the site.")
    if layout.project.machine.prefer is Preference.COST:
        return _cheapest(feasible, layout)
    if layout.project.machine.prefer is Preference.CIVIL_WORKS:
        return _least_civil_works(feasible, layout)
    return _most_energy(feasible, sized[0], layout)


def _ordinary(feasible: list[Candidate]) -> list[Candidate]:
    """Those of a usual size, head and speed, or else the first. Some types have no usual heads."""
    usual = [
        one
        for one in feasible
        if not one.is_too_small and (one.distance <= _NEAR or one.kind.usual_heads is None)
    ] or feasible[:1]
    return [one for one in usual if (one.speed_rpm or 0) >= _SLOWEST * (usual[0].speed_rpm or 0)]


def _cheapest(feasible: list[Candidate], layout: Layout) -> tuple[Candidate, Message]:
    """No price is known for every type, so this follows what PACER says of cost (3.5, 4.1.2, 4.1.6)."""
    may_have_one_flow = layout.may_have_one_flow or layout.project.machine.regulated is False
    field_of = _ordinary([one for one in feasible if one.kind.regulated or may_have_one_flow] or feasible)
    # A pump is cheap only in the sizes that are built in series.
    field_of = [
        one
        for one in field_of
        if not (one.kind.is_standard_pump and one.plant and one.plant.duty.is_large_unit)
    ] or field_of
    most = max(one.annual_kwh or 0 for one in field_of)
    worthwhile = [one for one in field_of if (one.annual_kwh or 0) >= _WORTH_THE_SAVING * most]
    chosen = min(worthwhile, key=_cost_order)
    sentences = [_("It is likely to cost least of the machines that are usual for the site.")]
    if not chosen.kind.regulated and layout.inflow:
        sentences.append(_("The flow is constant or stored, so the machine needs no regulation."))
    if (less := most - (chosen.annual_kwh or 0)) > 0.01 * most:
        best = max(field_of, key=lambda one: one.annual_kwh or 0)
        sentences.append(
            _("A dearer type ({best}) would give {more:energy} a year more.", best=best.name, more=less)
        )
    return chosen, joined(sentences, " ")


def _cost_order(candidate: Candidate) -> tuple[bool, bool, float]:
    """Turbines in which nothing moves are equally simple, so head and flow decide between them."""
    kind = candidate.kind
    rank = kind.rank_by_simplicity if kind.regulated else 0 if kind.is_standard_pump else candidate.distance
    return kind.regulated, candidate.drive is not DriveType.DIRECT, rank


def _least_civil_works(feasible: list[Candidate], layout: Layout) -> tuple[Candidate, Message]:
    """A siphon needs least, and then a runner that stands above the tailwater (PACER 4.1.4, 5.4)."""

    def works(one: Candidate) -> tuple[bool, bool]:
        is_siphon = one.plant is not None and one.plant.duty.intake is Intake.SIPHON
        return not is_siphon, (one.suction_head_m or 0) < 0

    field_of = _ordinary(feasible)
    least = min(map(works, field_of))
    alike = [one for one in field_of if works(one) == least]
    chosen, reason = _most_energy(alike, alike[0], layout)
    if not least[0]:
        why = _("A siphon needs the least civil works, since it passes over the dam and needs no gate.")
    elif not least[1]:
        why = _("Its runner can stand above the tailwater, which spares a deep excavation.")
    else:
        why = _("No usual type can stand above the tailwater here.")
    return chosen, joined((why, reason), " ")


def _most_energy(feasible: list[Candidate], nearest: Candidate, layout: Layout) -> tuple[Candidate, Message]:
    """The type that is usual for the head and the flow, unless a neighbour gives clearly more energy."""
    ordinary = [one for one in feasible if not one.is_too_small and one.distance <= _NEAR]
    first = (ordinary or feasible)[0]
    rivals = [one for one in ordinary[1:] if (one.speed_rpm or 0) >= _SLOWEST * (first.speed_rpm or 0)]
    best = max(rivals, key=lambda one: one.annual_kwh or 0, default=first)
    sentences = [_why_first(first, nearest)]
    if (energy := best.annual_kwh or 0) > CLEARLY_MORE * (first.annual_kwh or 0):
        values = {"first": first.name, "best": best.name, "more": energy - (first.annual_kwh or 0)}
        is_fixed = "count" in layout.project.machine.model_fields_set
        if is_fixed or _with_one_more(first, layout) < _ABOUT_AS_MUCH * energy:
            return best, _(
                "By head and flow alone the choice would be: {first}. With these flows this type, which is "
                "usual here too, gives {more:energy} a year more.",
                **values,
            )
        sentences.append(
            _(
                "Another type ({best}) would give {more:energy} a year more, but so, or nearly, would one "
                "more unit of this type.",
                **values,
            )
        )
    if rivals:
        sentences.append(
            _("Also usual here, and worth an offer: {names}.", names=tuple(one.name for one in rivals))
        )
    return first, joined(sentences, " ")


def _objection_counts(candidate: Candidate, layout: Layout) -> list[int]:
    """First without the river: a machine of one flow only loses energy, and can still be built."""
    plant = candidate.plant
    return [len(objections(plant, inflow)) for inflow in (None, layout.inflow)] if plant else [0, 0]


def _why_first(first: Candidate, nearest: Candidate) -> Message:
    """`nearest` is the type that head and flow point to, whether or not it suits the site."""
    if first is not nearest:
        small = _("Its runner would be only {diameter:size} across.", diameter=nearest.runner_diameter_m)
        return _(
            "Head and flow point to another type ({name}), and this one is the next that suits the site. "
            "{reason}",
            name=nearest.name,
            reason=nearest.reasons[0] if nearest.reasons else small,
        )
    if first.distance > 1 or not first.kind.is_first_choice or first.plant is None:
        return _("Of the types compared, it lies nearest to those built for this head and flow.")
    duty = first.plant.duty
    return _(
        "It is the type most often built for {head:head} and {flow:flow} a unit.",
        head=duty.net_head,
        flow=duty.flow,
    )


def _with_one_more(chosen: Candidate, layout: Layout) -> float:
    """The energy with one more unit of the type; nil where nobody would build it."""
    plant = chosen.plant
    if not (plant and layout.inflow) or plant.power < SMALLEST_OF_SEVERAL_KW * (layout.count + 1):
        return 0.0
    more = replace(free_layout(layout), type=chosen.type, count=layout.count + 1)
    try:
        larger = size_candidate(more)
    except InputError:  # The waterway is written for the project's number of units.
        return 0.0
    return (larger.annual_kwh or 0.0) if larger.feasible and not larger.is_too_small else 0.0


def _advise_more_units(chosen: Candidate, layout: Layout, book: Notebook) -> None:
    if layout.project.machine.count == "auto":
        return
    if chosen.annual_kwh and (ratio := _with_one_more(chosen, layout) / chosen.annual_kwh) > CLEARLY_MORE:
        book.note(
            "more-units",
            "With {count} units the plant would give {gain:share} more energy. Weigh that against their "
            "cost. The number is set by machine.count.",
            count=layout.count + 1,
            gain=ratio - 1,
        )
