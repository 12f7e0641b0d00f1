"""Takes a sized plant; notes whether its machine suits the site and the way it is run."""

from specgen.core.messages import _, amount, in_context
from specgen.core.notebook import Notebook
from specgen.hydro import similarity
from specgen.machines.duty import LARGE_PLANT_KW
from specgen.project.models.operation import Mode
from specgen.project.models.project import Project
from specgen.study.hydrology.inflow import Inflow
from specgen.study.plant import LARGEST_VILLAGE_KW, Plant
from specgen.study.unit.objections import flow_objection, unusual_head
from specgen.study.waterway.profile import axis_level

_POOR_EFFICIENCY = 0.6  # ours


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
    if plant.project.operation.runs_alone and duty.generates:
        _note_frequency_control(plant, book)
    if mode is Mode.GRID and duty.kind.regulated and not duty.kind.pumps:
        if holds_pressure(plant.project):
            value, reason = in_context("keyword", "pressure"), _("The main has to keep the given net head")
            book.assume("operation.control", _("Controlled quantity"), value, reason)
        else:
            book.uses("grid-control")
    if duty.is_large_plant and not duty.kind.pumps:
        book.note(
            "beyond-small-hydro",
            "The methods are made for plants of up to about {limit:count} MW and are stretched here: "
            "take the size and speed as first estimates, and expect a higher efficiency.",
            limit=LARGE_PLANT_KW / 1000,
        )


def holds_pressure(project: Project) -> bool:
    """Whether the unit takes the place of a valve that keeps up the pressure in a main (PACER 5.2).

    That is so where a net head is imposed on a water supply, and the project names nothing else to hold.
    """
    is_supply = project.site.water == "drinking" or bool(project.flows and project.flows.daily_volumes)
    is_open = "control" not in project.operation.model_fields_set
    return is_open and is_supply and project.design.net_head is not None


def _note_frequency_control(plant: Plant, book: Notebook) -> None:
    project, regulated = plant.project, plant.duty.kind.regulated
    if not (regulated or project.operation.load_controller):
        book.find(
            "load-control",
            "warning" if plant.load_controlled else "error",
            _(
                "This machine cannot govern its flow, so an isolated grid needs a load controller with a "
                "ballast load."
            ),
        )
    if not plant.load_controlled:
        return
    if project.operation.load_controller is None:
        usual = _("Usual on an isolated grid of up to {limit:rough_power}", limit=LARGEST_VILLAGE_KW)
        reason = usual if regulated else _("Usual for this machine")
        book.assume("operation.load_controller", _("Load controller"), _("yes"), reason)
    if "load_step" not in project.tender.equipment.regulation.model_fields_set:
        key, reason = "tender.equipment.regulation.load_step", _("The ballast takes any change of load")
        book.assume(key, _("Load step"), amount(1.0, "percent"), reason)
    if plant.hand_set and project.flows:
        book.limit(
            "The energy is all that the water can give if the flow is always set to suit it. What the "
            "consumers do not take goes into the ballast."
        )


def check_machine(plant: Plant, book: Notebook) -> None:
    """Warns of a poor efficiency, a runner that floods reach, or an output that nothing limits."""
    duty, efficiency = plant.duty, plant.runner.efficiency.at(1)
    if efficiency < _POOR_EFFICIENCY and plant.project.machine.efficiency is None:
        book.warn(
            "low-efficiency",
            "The machine's efficiency is estimated at only {value:share}. Ask makers for another type, "
            "size or speed.",
            value=efficiency,
        )
    book.findings += plant.runner.findings
    flood = plant.site.flood_level_m
    if duty.kind.is_impulse and flood is not None and flood >= axis_level(plant):
        book.note(
            "runner-flooded",
            "The flood level reaches the runner, which must turn in air: the unit has to stop then.",
        )
    if not duty.kind.regulated and duty.generates:
        _check_ungoverned(plant, book)


def _check_ungoverned(plant: Plant, book: Notebook) -> None:
    duty, cap = plant.duty, plant.project.design.power
    highest = duty.head_under(plant.site.max_gross_head_m, duty.plant_flow, duty.count)
    most = similarity.power_at_head(plant.power, duty.head, highest)
    if cap and most > 1.01 * cap and not plant.hand_set:  # For a village set the power is only an aim.
        book.warn(
            "power-cap",
            "Nothing governs this machine, so under the highest head the plant gives about {most:power}, "
            "more than the {cap:power} allowed. Throttle it then, or choose a smaller one.",
            most=most,
            cap=cap,
        )
    if duty.count > 1 and duty.head_loss:
        book.limit("While some units stand still, the others are taken as throttled to their design flow.")
