"""Takes the scope of supply; returns the positions that the specification lists and a bidder prices."""

from collections.abc import Iterator
from dataclasses import dataclass

from specgen.core.messages import Text, _
from specgen.project.models.equipment import Erection, Supplied
from specgen.project.models.existing import TURBINE_PARTS
from specgen.project.models.machine import DriveType, Intake
from specgen.project.models.transients import ReliefType
from specgen.study.lots import of_units
from specgen.study.study import Lot, Study
from specgen.tender.terms.contract import worded_bonds
from specgen.tender.terms.scope import Scope


@dataclass(frozen=True)
class Position:
    """A line of the price schedule. Its `key` stays when positions come and go."""

    number: int
    key: str
    title: Text
    quantity: int | None  # None for a lump sum
    optional: bool = False  # priced outside the total

    @property
    def part(self) -> str:
        """The key without the number of a unit, an extra or an option."""
        return self.key.rstrip("0123456789").removesuffix("-")


class PricedScope(Scope):
    """The scope with its price items; templates know it as `scope`."""

    @property
    def positions(self) -> tuple[Position, ...]:
        """The lines of the price schedule, numbered from 1."""
        return tuple(Position(number, *line) for number, line in enumerate(_lines(self), start=1))

    @property
    def bonds(self) -> tuple[str, ...]:
        """The clauses on securities whose wording the specification prints in an annex."""
        return worded_bonds(self)

    @property
    def hardware(self) -> tuple[Position, ...]:
        """The positions that a budget price covers."""
        services = ("erection", "spares", "documents", "model-test")
        return tuple(one for one in self.positions if not one.optional and one.key not in services)


def scope_of(of: Lot | Study) -> PricedScope:
    """What is bought for a lot. For a study, this is the scope of its largest lot."""
    return PricedScope(of.largest if isinstance(of, Study) else of)


def _lines(scope: Scope) -> Iterator[tuple[str, Text, int | None, bool]]:
    equipment, each = scope.equipment, [Scope(lot) for lot in scope.lot.study.all_lots]
    yield from ((*line, False) for line in dict.fromkeys(_lines_of_units(each)))
    if equipment.common_control and any(one.has_common_control for one in each):
        yield "common-control", _("Common control and station service"), 1, False
    if any(one.bypass for one in each):
        yield "bypass", _("Automatic bypass"), 1, False
    if scope.pumps and scope.full:
        yield "starting", _("Equipment for starting as a pump"), None, False
    grid_parts = list(_grid_parts(scope))
    for key, title, supplied in grid_parts:
        if supplied is Supplied.YES:
            per_unit = key == "transformer" and scope.unit_transformers
            yield key, title, scope.lot.machine.count if per_unit else 1, False
    if any(one.model_test for one in each):
        yield "model-test", _("Model test"), None, False
    for index, extra in enumerate(equipment.extras, start=1):
        yield f"extra-{index}", extra, None, False
    if any(one.refurbishment for one in each):
        yield "dismantling", _("Survey, dismantling and disposal"), None, False
    if equipment.erection is Erection.FULL:
        yield "erection", _("Transport, erection and commissioning"), None, False
    else:
        yield "erection", _("Transport, supervision of erection, and commissioning"), None, False
    yield "spares", _("Spare parts and special tools"), None, False
    trains = scope.prints("DOC-04") or scope.hand_set
    papers = _("Drawings, manuals and training") if trains else _("Drawings and manuals")
    yield "documents", papers, None, False
    for index, option in enumerate(equipment.options, start=1):
        yield f"option-{index}", option, None, True
    for key, title, supplied in grid_parts:
        if supplied is Supplied.OPTION:
            yield f"option-{key}", title, None, True


def _grid_parts(scope: Scope) -> Iterator[tuple[str, Text, Supplied]]:
    if scope.electrical:
        yield "transformer", _("Transformer"), scope.equipment.electrical.transformer
        yield "switchgear", _("Grid-side switchgear"), scope.equipment.electrical.switchgear


def _lines_of_units(scopes: list[Scope]) -> Iterator[tuple[str, Text, int]]:
    """The parts of the units; those of each size apart, with its first unit's number in their keys."""
    for scope in scopes:
        lot = scope.lot
        for key, title in _parts_of_a_unit(scope):
            count = lot.machine.alike * (scope.inlets if scope.piped and key in ("valve", "pipe") else 1)
            if key in ("generator", "control") and lot.project.machine.generator.shared:
                yield key, title, 1
            elif lot.study.units_differ:
                yield f"{key}-{lot.unit_numbers[0]}", of_units(lot.unit_numbers, title), count
            else:
                yield key, title, count


def _parts_of_a_unit(scope: Scope) -> Iterator[tuple[str, Text]]:
    shut_offs = {
        "valve": _("Inlet valve") if scope.generates else _("Discharge valve"),
        "gate": _("Intake gate"),
        "vacuum-breaker": _("Vacuum breaker and priming system"),
    }
    if scope.shut_off in shut_offs:
        yield "valve", shut_offs[scope.shut_off]
    if scope.connecting_pipe:
        yield "pipe", _("Connecting pipe")
    elif scope.lot.machine.intake is Intake.SIPHON and scope.renews("pipe"):
        yield "pipe", _("Siphon")
    if relief := scope.lot.transients.relief_valve:
        is_bypass = relief.type is ReliefType.BYPASS
        yield "relief-valve", _("Synchronous bypass") if is_bypass else _("Relief valve")
    if scope.outlet_valve:
        yield "outlet-valve", _("Outlet valve")
    yield from _refurbished(scope) if scope.refurbishment else [("machine", _machine(scope))]
    if scope.flywheel:
        yield "flywheel", _("Flywheel, or the equivalent in added inertia")
    if scope.drive_is_open:
        yield "drive", _("Belt drive or gearbox, if one is needed")
    elif scope.drives:
        yield "drive", _("Belt drive") if DriveType.BELT in scope.drives else _("Gearbox")
    if scope.generator:
        motor = _("Motor-generator") if scope.generates else _("Motor")
        yield "generator", motor if scope.pumps else _("Generator")
    if scope.load_controller:
        yield "load-controller", _("Load controller and ballast")
    if scope.equipment.control:
        switchgear = _("Control, protection and switchgear")
        yield "control", switchgear if scope.electrical else _("Control and protection")


def _refurbished(scope: Scope) -> Iterator[tuple[str, Text]]:
    """A line for each new part of the turbine and each overhauled part. The first has the machine's key."""
    lines = [
        *(
            (one.part, _("{part}, new", part=one.title))
            for one in scope.parts_with("new")
            if one.part in TURBINE_PARTS
        ),
        *(
            (f"overhaul-{one.part}", _("{part}, overhaul", part=one.title))
            for one in scope.parts_with("overhaul")
        ),
    ]
    yield "machine", lines[0][1]
    yield from ((key.replace("_", "-"), title) for key, title in lines[1:])
    if scope.governed and scope.renews("governor"):
        yield "governor", _("Governor")


def _machine(scope: Scope) -> Text:
    if scope.overhaul:
        with_governor = _("Overhaul of the Owner's turbine, with a new governor")
        return with_governor if scope.governed else _("Overhaul of the Owner's turbine")
    if scope.trough and scope.governed:
        return _("{machine} with its trough, brake and governor", machine=scope.lot.machine.name)
    name = _("Turbine") if scope.several_types else scope.lot.machine.name
    return _("{machine} with its governor", machine=name) if scope.governed else name
