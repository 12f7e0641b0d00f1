"""Takes a model test; returns the prototype's peak efficiency (Graeser 5.3)."""

from specgen.core.messages import _
from specgen.core.notebook import Notebook
from specgen.hydro import losses, similarity
from specgen.machines.duty import Duty
from specgen.project.models.pumps import StepUp


def model_efficiency(duty: Duty, diameter: float, book: Notebook) -> float | None:
    """The peak efficiency in the duty's service, stepped up from the model; None without such a test."""
    model = duty.project.machine.model
    if model is None or duty.typical:
        return None
    is_second_service = duty.kind.generates and duty.pumping
    if model.pumping_efficiency and duty.is_named and not (duty.kind.pumps and duty.kind.generates):
        raise duty.project.refusal(
            "machine.model.pumping_efficiency", "is only for a pump-turbine; write efficiency alone"
        )
    measured = model.pumping_efficiency if is_second_service else model.efficiency
    if measured is None:
        return None
    method = model.step_up or (StepUp.HUTTON if duty.generates else StepUp.ACKERET)
    name = method.title().replace("-1", " I").replace("-2", " II")
    if model.step_up is None and not is_second_service:
        book.assume(
            "machine.model.step_up", _("Step-up formula"), name, _("As Graeser advises for this machine")
        )
    book.limit("The step-up is worked out at the best point, and the whole curve is scaled with it.")
    sheet, constants = book.sheet("efficiency"), similarity.STEP_UP[method]
    names = (_("Efficiency when pumping"), "eta_P") if is_second_service else (None, None)
    if model.water_temperature is None:
        note = _("$alpha$, $beta$ and $gamma$ are those of {name}.", name=name)
        step = sheet(similarity.stepped_up, *names, note=note)
        return step(measured, model.diameter, diameter, model.head, duty.head, *constants)
    book.limit("The step-up holds for the site's warmest water. In colder water the efficiency is lower.")
    gravity, title = duty.site.gravity_mps2, _("Reynolds number of the model")
    tested = sheet(similarity.passage_reynolds, title, "Re_m", H="H_m", D="D_m", nu="nu_m")(
        gravity, model.head, model.diameter, losses.viscosity(model.water_temperature)
    )
    built = sheet(similarity.passage_reynolds)(
        gravity, duty.head, diameter, losses.viscosity(duty.project.site.water_temperature)
    )
    note = _("$alpha$ is that of {name}.", name=name)
    return sheet(similarity.stepped_up_by_reynolds, *names, note=note)(measured, tested, built, constants[0])
