"""Checks the velocity in the pipes, and the share of the head that the waterway loses."""

from specgen.core.messages import _, amount
from specgen.core.notebook import Notebook
from specgen.hydro import pipes
from specgen.project.models.operation import Mode
from specgen.study.plant import Plant
from specgen.study.waterway.parts import Part, pipes_among
from specgen.study.waterway.path import has_auto_diameter
from specgen.study.waterway.profile import label_of

_MOST_POWER_SHARE = 1 / 3


def velocity_in(plant: Plant, part: Part) -> float:
    """The velocity in an element at the design flow, or at the pumping flow if that is larger."""
    duty = plant.duty
    flow = max(duty.plant_flow, plant.project.design.pumping_flow or 0)
    return part.velocity(flow / part.line_count(duty.count))


def check_velocity(plant: Plant, book: Notebook) -> None:
    """Checks the pipe in which the water runs fastest."""
    conduits = pipes_among(plant.waterway.parts)
    if not conduits:
        return
    fastest = max(conduits, key=lambda part: velocity_in(plant, part))
    velocity = velocity_in(plant, fastest)
    book.check(
        "velocity",
        _("Velocity in the pipes"),
        passed=velocity <= pipes.MAX_VELOCITY,
        value=amount(velocity, "velocity"),
        limit=_("at most {value:velocity}", value=pipes.MAX_VELOCITY),
        failure=_(
            "{name}: the water runs at {velocity:velocity}, which sharpens water hammer and, with sand, "
            "wears the wall. Consider a wider pipe.",
            name=label_of(plant, fastest),
            velocity=velocity,
        ),
        severity="warning",
    )


def loss_limit(plant: Plant) -> float:
    """The share of the gross head that may be lost. A governor needs more reserve than a fixed flow."""
    return _MOST_POWER_SHARE if not plant.governed else pipes.STABLE_LOSS_SHARE


def check_loss(plant: Plant, book: Notebook) -> None:
    """Checks the share of the gross head that the waterway loses at the design flow."""
    project, duty, limit = plant.project, plant.duty, loss_limit(plant)
    share = duty.head_loss / plant.site.gross_head(duty.plant_flow)
    if not duty.generates or not share:
        return
    if not plant.governed:
        imposed = True
        failure = _(
            "The losses take {share:share} of the gross head. Beyond a third, less water would give more "
            "power; widen the pipe or lower the flow.",
            share=share,
        )
    else:
        on_grid = project.operation.mode is Mode.GRID and not project.operation.islanding
        imposed = project.design.net_head is not None and on_grid
        failure = _(
            "The losses take {share:share} of the gross head. Beyond 20 %, more water gives so little more "
            "power that speed and power cannot be governed; widen the pipe or lower the flow.",
            share=share,
        )
    book.check(
        "head-loss",
        _("Share of the gross head that is lost"),
        passed=share <= limit + 1e-9,
        value=amount(share, "efficiency"),
        limit=_("at most {value:share}", value=limit),
        failure=failure,
        severity="warning" if imposed else "error",
    )
    allowed = project.design.max_head_loss
    asked = "max_head_loss" in project.design.model_fields_set or has_auto_diameter(project)
    if asked and share > allowed + 1e-9:
        book.warn(
            "max-head-loss",
            "The losses take {share:efficiency} of the gross head, more than the {allowed:percent} of "
            "design.max_head_loss. Widen the elements whose size is given.",
            share=share,
            allowed=allowed,
        )
