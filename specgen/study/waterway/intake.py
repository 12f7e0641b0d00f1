"""Takes the plant; returns how deep its pipe has to start under the water, so that it draws no air."""

from dataclasses import dataclass

from specgen.core.messages import _, amount
from specgen.core.notebook import Notebook
from specgen.hydro import losses
from specgen.project.models.machine import Intake
from specgen.project.models.waterway.elements import Inlet
from specgen.project.models.waterway.values import Approach
from specgen.study.plant import Plant
from specgen.study.waterway.parts import under_pressure
from specgen.study.waterway.profile import design_loss


@dataclass(frozen=True)
class PipeIntake:
    """The start of the pipe after the last canal, at the design flow and the lowest headwater."""

    diameter_m: float
    velocity_mps: float
    approach: Approach
    required_submergence_m: float  # over the crown
    water_level_m: float  # after the losses of the canal and the rack
    highest_axis_level_m: float
    submergence_m: float | None  # None where the project gives no level for the pipe's start
    is_described: bool  # whether the project gives that level or the approach


def study_intake(plant: Plant, book: Notebook) -> PipeIntake | None:
    """Works out Gordon's submergence, and checks it if the pipe's level is known. None without a pipe."""
    above = plant.waterway.above
    tunnel, _tank, penstock = plant.waterway.around_tank
    first = next(iter(under_pressure(tunnel) or under_pressure(penstock)), None)
    if first is None or not plant.duty.generates:
        return None
    ahead = above[: above.index(first)]
    # An inlet with a diameter of its own is the mouth, and its own loss comes after the free surface.
    mouth = ahead[-1] if ahead and isinstance(ahead[-1].element, Inlet) else first
    ahead = above[: above.index(mouth)]
    given = mouth.element.approach if isinstance(mouth.element, Inlet) else None
    approach, axis = given or Approach.LATERAL, first.pipe.start_level
    velocity = mouth.velocity(plant.flow_in(mouth))
    factor = losses.SUBMERGENCE_FACTORS[approach]
    is_described = axis is not None or given is not None
    step = (book if is_described else Notebook()).sheet("intake")(losses.submergence)
    required = step(factor, velocity, mouth.bore)
    level = plant.site.min_headwater_m - design_loss(plant, *ahead)
    highest = level - required - mouth.bore / 2
    # The mouth of a siphon lies below the start of its pipe.
    is_siphon = plant.project.machine.given_intake is Intake.SIPHON
    submergence = None if axis is None or is_siphon else level - axis - mouth.bore / 2
    if submergence is not None:
        book.check(
            "intake-vortex",
            _("Water over the crown of the intake"),
            passed=submergence >= required,
            value=amount(submergence, "head"),
            limit=_("at least {limit}", limit=amount(required, "head")),
            failure=_(
                "The intake needs {required:head} of water over its crown at the lowest headwater, or a "
                "vortex may draw air into the pipe. Lower it by {lack:head}, or widen the inlet.",
                required=required,
                lack=required - submergence,
            ),
            severity="warning",
        )
    return PipeIntake(mouth.bore, velocity, approach, required, level, highest, submergence, is_described)
