"""The other ways in which a type is built: with more regulation than usual, or with less (PACER 3.6, 4.1.2).

A build keeps its type's keyword and sizing, and differs only in its traits.
"""

from dataclasses import replace

from specgen.core.messages import Message, _
from specgen.hydro import efficiency
from specgen.machines import crossflow, francis, kaplan, pelton, propeller, turgo
from specgen.machines.kind import ONE_FLOW, MachineKind
from specgen.machines.registry import KINDS
from specgen.project.models.machine import MachineType

# Ours: here a propeller has lost about as much efficiency as a Francis has at its lowest flow.
_LOWEST_PROPELLER_FLOW = 0.70


def _fixed(kind: MachineKind, name: Message, with_article: Message) -> MachineKind:
    # The prices of Ogayar and Vidal include a governor.
    traits = replace(kind, part_load=ONE_FLOW, regulated=False, has_guide_vanes=False, price_constants=None)
    return replace(traits, name=name, with_article=with_article)


_FIXED = (
    _fixed(
        francis.KIND,
        _("Francis turbine with fixed guide vanes"),
        _("a Francis turbine with fixed guide vanes"),
    ),
    _fixed(pelton.KIND, _("Pelton turbine with fixed nozzles"), _("a Pelton turbine with fixed nozzles")),
    _fixed(turgo.KIND, _("Turgo turbine with fixed nozzles"), _("a Turgo turbine with fixed nozzles")),
    _fixed(
        crossflow.KIND,
        _("Crossflow turbine with a fixed inlet"),
        _("a crossflow turbine with a fixed inlet"),
    ),
    # Where nothing is to move, a propeller takes the place of a Kaplan.
    replace(propeller.KIND, usual_heads=kaplan.usual_heads, is_first_choice=True),
)
_GUIDED_PROPELLER = replace(
    propeller.KIND,
    name=_("Propeller turbine with movable guide vanes"),
    with_article=_("a propeller turbine with movable guide vanes"),
    part_load=efficiency.part_load_curve(
        efficiency.PartLoadShape(0.42, 0.25, 0.28, 0.69), lowest=_LOWEST_PROPELLER_FLOW
    ),
    regulated=True,
    has_guide_vanes=True,
)
_ONE_CELL = replace(
    crossflow.KIND,
    name=_("Crossflow turbine with one cell"),
    with_article=_("a crossflow turbine with one cell"),
    part_load=francis.KIND.part_load,  # They share curve 3 of PACER 4.1.2.
)
_BUILDS = {(kind.type, kind.regulated): kind for kind in (*_FIXED, _GUIDED_PROPELLER)}
WITH_CELLS = _ONE_CELL.type


def built_as(name: MachineType, regulated: bool | None, cells: int | None = None) -> MachineKind:
    """The traits of a type that is built with or without regulation; None asks for its usual build.

    A type that has no such build keeps its usual one, so the caller may have to look at `regulated`.
    """
    kind = KINDS[name] if regulated is None else _BUILDS.get((name, regulated), KINDS[name])
    return _ONE_CELL if cells == 1 and name is WITH_CELLS and kind.regulated else kind
