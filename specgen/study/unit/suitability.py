"""Takes a sized plant; notes whether its type of machine suits the site and the way it is run."""

from specgen.core.messages import _
from specgen.core.notebook import Notebook
from specgen.machines.duty import LARGE_PLANT_KW
from specgen.project.models.operation import Mode
from specgen.study.hydrology.inflow import Inflow
from specgen.study.plant import Plant
from specgen.study.unit.objections import flow_objection, unusual_head


def check_type(plant: Plant, inflow: Inflow | None, book: Notebook) -> None:
    """Checks the type against its range of application, and warns of what it cannot do here."""
    duty, objections, mode = plant.duty, plant.runner.objections, plant.project.operation.mode
    book.check(
        "out-of-range",
        _("Range of application of the type"),
        passed=not objections,
        value=_("outside") if objections else _("inside"),
        limit=_("inside"),
        failure=_(
            "The site lies outside the range of this type. {reason} Change the type, the speed or the "
            "number of units.",
            reason=objections[0] if objections else "",
        ),
    )
    if not objections and (unusual := unusual_head(plant)):
        book.warn(
            "unusual-head",
            "{reason} Such units have been built, but ask makers early whether they offer one.",
            reason=unusual[0],
        )
    if flow_objection(plant, inflow):
        book.warn(
            "fixed-flow",
            "This machine runs at one flow only, and stands still whenever less is available. Try a smaller "
            "design flow, or more units.",
        )
    if not duty.kind.regulated and duty.generates and mode is Mode.ISLAND:
        book.warn(
            "load-control",
            "This machine cannot govern its flow, so an isolated grid needs a load controller with a "
            "ballast load.",
        )
    if mode is Mode.GRID and duty.kind.regulated and not duty.kind.pumps:
        book.uses("grid-control")
    if duty.is_large_plant and not duty.kind.pumps:
        book.note(
            "beyond-small-hydro",
            "The methods are made for plants of up to about {limit:count} MW and are stretched here: "
            "take the size and speed as first estimates, and expect a higher efficiency.",
            limit=LARGE_PLANT_KW / 1000,
        )
