"""Takes a sized unit; returns the room that it needs and what the crane lifts, for the civil engineer."""

from dataclasses import dataclass, replace
from decimal import ROUND_CEILING, Context

from specgen.core.messages import Message, _
from specgen.core.notebook import Notebook, Sheet
from specgen.hydro import envelope
from specgen.hydro.efficiency import OUTLET_VELOCITY
from specgen.machines.kind import Casing
from specgen.project.models.machine import DriveType, Intake, Shaft, UnitLayout
from specgen.study.plant import Plant
from specgen.study.unit.results import Machine

_TWO_DIGITS_UP = Context(prec=2, rounding=ROUND_CEILING)


@dataclass(frozen=True)
class FirstLayout:
    """The envelope of one unit with a vertical shaft. A figure is rounded up, or None without a rule."""

    inlet_diameter_m: float | None = None  # of a spiral case
    casing_width_m: float | None = None
    draft_tube_depth_m: float | None = None  # below the runner
    draft_tube_length_m: float | None = None  # from the unit's axis
    outlet_width_m: float | None = None
    outlet_height_m: float | None = None
    outer_diameter_m: float | None = None  # of a runner, over its buckets
    bucket_width_m: float | None = None
    pit_depth_m: float | None = None  # below the runner
    runner_mass_kg: float | None = None
    rotor_mass_kg: float | None = None
    heaviest_part_kg: float | None = None
    crane_kg: float | None = None
    remarks: tuple[Message, ...] = ()  # why a figure is absent, or how to read it
    to_ask: tuple[Message, ...] = ()  # what only the makers can tell

    @property
    def has_sketch(self) -> bool:
        """Whether enough is known to draw the unit."""
        return bool(self.draft_tube_depth_m or self.pit_depth_m)


def study_first_layout(plant: Plant, machine: Machine, book: Notebook) -> FirstLayout | None:
    """Works out the envelope as far as there are rules; None for an existing machine, which is measured."""
    if plant.project.machine.existing:
        return None
    sheet, obstacle = book.sheet("first-layout"), _obstacle(plant, machine)
    if machine.kind.casing is Casing.HOUSING:
        layout = _housing(plant, machine, obstacle, sheet)
    elif obstacle:
        layout = FirstLayout(remarks=(obstacle,))
    else:
        layout = _with_casing(_draft_tube(plant, machine, sheet), plant, machine, sheet)
    layout = _with_masses(layout, plant, machine, sheet)
    _check_lifting_gear(layout, plant, book)
    return replace(layout, to_ask=_to_ask(layout, machine))


def rounded_up(value: float) -> float:
    """Rounds up to two digits, which is all that an envelope can claim."""
    return float(_TWO_DIGITS_UP.create_decimal(f"{value:.9g}"))


def _may_stand(plant: Plant) -> bool:
    """Whether the shaft is vertical, or free to be. Two turbines on one generator lie at its ends."""
    given = plant.project.machine
    return given.given_shaft in (None, Shaft.VERTICAL) and not given.generator.shared


def _obstacle(plant: Plant, machine: Machine) -> Message | None:
    """Why no rule gives the dimensions of this unit; None if one does."""
    casing = machine.kind.casing
    if casing is None:
        return _("No rule is known for the outer dimensions of this type of machine.")
    if machine.layout not in (None, UnitLayout.FLUME):
        return _("No rule is known for the water passages of a bulb, pit, S or siphon layout.")
    if not _may_stand(plant):
        return _("The rules for the outer dimensions hold only for a unit with a vertical shaft.")
    if casing is Casing.HOUSING:
        small = _("The rules for the housing and the pit hold only from 1 MW.")
        return None if plant.duty.is_large_unit else small
    low, high = envelope.SPIRAL_NS if casing is Casing.SPIRAL else envelope.SEMI_SPIRAL_NS
    if low <= machine.ns <= high:
        return None
    return _(
        "The rules for the outer dimensions hold for a specific speed $N_s$ of {low:count} to {high:count}, "
        "and this unit has {ns}.",
        low=low,
        high=high,
        ns=machine.ns,
    )


def _housing(plant: Plant, machine: Machine, obstacle: Message | None, sheet: Sheet) -> FirstLayout:
    jets = machine.jets or 1
    outer = sheet(envelope.outer_diameter)(machine.ns, jets, machine.runner_diameter_m)
    bucket = sheet(envelope.bucket_width, H="H_e")(machine.flow_m3s, jets, plant.duty.head)
    runner = FirstLayout(outer_diameter_m=rounded_up(outer), bucket_width_m=rounded_up(bucket))
    if obstacle:
        return replace(runner, remarks=(obstacle,))
    width = sheet(envelope.housing_width)(outer)
    return replace(
        runner,
        casing_width_m=rounded_up(width),
        pit_depth_m=rounded_up(sheet(envelope.pit_depth)(width)),
        remarks=(_("The pipes that feed the nozzles need further room around the housing."),),
    )


def _draft_tube(plant: Plant, machine: Machine, sheet: Sheet) -> FirstLayout:
    size = machine.ns, machine.runner_diameter_m
    if machine.kind.is_axial:
        depth, length = sheet(envelope.axial_tube_depth)(*size), sheet(envelope.axial_tube_length)(*size)
        width = sheet(envelope.axial_outlet_width)(*size)
        height = sheet(envelope.outlet_height)(machine.flow_m3s, OUTLET_VELOCITY, width)
    else:
        depth, length = sheet(envelope.francis_tube_depth)(*size), sheet(envelope.francis_tube_length)(*size)
        width = sheet(envelope.francis_outlet_width)(*size)
        height = sheet(envelope.francis_outlet_height)(*size)
    remarks: tuple[Message, ...] = ()
    # A small runner may stand higher above the tailwater than its draft tube is deep by the rule.
    setting = plant.runner.suction_head, rounded_up(height), envelope.OUTLET_COVER_M
    if envelope.drowned_depth(*setting) > depth and not plant.site.back_pressure_head_m:
        depth = sheet(envelope.drowned_depth)(*setting)
        remarks = (_("The draft tube is deeper than by the rule, so that its outlet stays under water."),)
    return FirstLayout(
        draft_tube_depth_m=rounded_up(depth),
        draft_tube_length_m=rounded_up(length),
        outlet_width_m=rounded_up(width),
        outlet_height_m=rounded_up(height),
        remarks=remarks,
    )


def _with_casing(layout: FirstLayout, plant: Plant, machine: Machine, sheet: Sheet) -> FirstLayout:
    diameter, in_flume = machine.runner_diameter_m, machine.intake is Intake.OPEN_FLUME
    is_spiral = machine.kind.casing is Casing.SPIRAL
    if in_flume and (is_spiral or plant.project.machine.layout is UnitLayout.FLUME):
        remark = _("No rule is known for the chamber of an open flume.")
        return replace(layout, remarks=(*layout.remarks, remark))
    if is_spiral:
        inlet = sheet(envelope.spiral_inlet)(machine.ns, diameter)
        width = sheet(envelope.spiral_width)(inlet, machine.ns, diameter)
        return replace(layout, inlet_diameter_m=rounded_up(inlet), casing_width_m=rounded_up(width))
    remark = (
        _("The width is that of a semi-spiral case, which may take the place of the open flume.")
        if in_flume
        else _("The width is that of a semi-spiral case. A full spiral case at the end of a pipe is wider.")
    )
    width = sheet(envelope.semi_spiral_width)(diameter)
    return replace(layout, casing_width_m=rounded_up(width), remarks=(*layout.remarks, remark))


def _with_masses(layout: FirstLayout, plant: Plant, machine: Machine, sheet: Sheet) -> FirstLayout:
    runner, kind, rating = 0.0, machine.kind, machine.generator_rating_kva
    if kind.casing is Casing.SPIRAL and layout.has_sketch:
        runner = sheet(envelope.francis_runner_mass)(machine.runner_diameter_m)
        layout = replace(layout, runner_mass_kg=rounded_up(runner))
    stands = _may_stand(plant) and (kind.casing or (kind.pumps and kind.generates))
    if not (rating and stands and plant.duty.is_large_unit and machine.drive is DriveType.DIRECT):
        remark = _(
            "The rule for the heaviest part and the crane holds only from 1 MW, for a generator that is "
            "driven directly on a vertical shaft."
        )
        return replace(layout, remarks=(*layout.remarks, remark))
    rotor = sheet(envelope.rotor_mass)(rating, machine.speed_rpm)
    heaviest = max(rotor, runner)
    crane = sheet(envelope.crane_capacity)(envelope.CRANE_OVER_ROTOR, heaviest)
    remark = _("A generator that arrives assembled needs a stronger crane than its rotor alone.")
    return replace(
        layout,
        rotor_mass_kg=rounded_up(rotor),
        heaviest_part_kg=rounded_up(heaviest),
        crane_kg=rounded_up(crane),
        remarks=(*layout.remarks, remark),
    )


def _check_lifting_gear(layout: FirstLayout, plant: Plant, book: Notebook) -> None:
    capacity = plant.project.site.lifting_capacity
    if capacity and layout.heaviest_part_kg and layout.heaviest_part_kg > capacity:
        book.warn(
            "lifting-gear",
            "The heaviest part may weigh about {mass:mass}, and the lifting gear carries {limit:mass}. Ask "
            "the makers for the mass before the specification binds them to that limit.",
            mass=layout.heaviest_part_kg,
            limit=capacity,
        )


def _to_ask(layout: FirstLayout, machine: Machine) -> tuple[Message, ...]:
    kind = machine.kind
    # The width of a semi-spiral case says too little about the full spiral on a pipe.
    has_casing = layout.casing_width_m and not (kind.is_axial and machine.intake is Intake.PIPE)
    wanted = (
        (not has_casing, _("the outer dimensions")),
        (kind.has_draft_tube and not layout.has_sketch, _("the draft tube")),
        (kind.has_jets and not layout.has_sketch, _("the pit")),
        (not layout.heaviest_part_kg, _("the mass of the heaviest part")),
    )
    return tuple(what for is_open, what in wanted if is_open)
