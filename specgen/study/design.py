"""Takes the plant; returns its design point and its range of heads (PACER 1.1, 1.2)."""

from dataclasses import dataclass

from specgen.core.messages import _
from specgen.core.notebook import Notebook
from specgen.hydro import power, pumps
from specgen.study.plant import Plant
from specgen.study.unit.results import Machine


@dataclass(frozen=True)
class Design:
    """The plant's design point, and its heads at the design flow; for a storage pump, those delivered."""

    basis: str  # the key from which the flow follows
    flow_m3s: float
    min_flow_m3s: float
    headwater_m: float
    tailwater_m: float
    gross_head_m: float
    min_gross_head_m: float
    max_gross_head_m: float
    head_loss_m: float
    loss_factor_s2m5: float  # A in H = Hb − A·Q², with every unit running
    net_head_m: float
    min_net_head_m: float
    max_net_head_m: float
    min_exceptional_net_head_m: float
    max_exceptional_net_head_m: float
    hydraulic_power_kw: float
    shaft_power_kw: float
    electrical_power_kw: float | None
    output_power_kw: float  # at the terminals, or at the driven machine


def study_design(plant: Plant, machine: Machine, book: Notebook) -> Design:
    """The design point of the whole plant. `machine` is that of the lot from which `plant` is seen."""
    duty, site = plant.duty, plant.site
    sheet = book.sheet("head")
    shaft, output = duty.count * machine.shaft_power_kw, duty.count * machine.output_power_kw
    if len(plant.lots) > 1:
        shaft, output = sum(float(one.shaft_power) for one in plant.design_outputs), plant.power
    flow, loss = duty.plant_flow, duty.head_loss
    gross = site.gross_head(flow)
    if site.back_pressure_head_m:
        note = None if site.has_levels else _("The levels are counted from the lowest tailwater.")
        sheet(power.gross_head_into_main, note=note)(
            site.headwater(flow), duty.tailwater, site.back_pressure_head_m
        )
    elif site.has_levels:
        sheet(power.gross_head)(site.headwater(flow), duty.tailwater)
    factor = sheet(power.loss_factor)(loss, flow) if loss else 0.0
    head = power.net_head if duty.generates else pumps.pumping_head
    if loss and duty.generates:
        sheet(head)(gross, loss)
        if site.min_gross_head_m < gross - 1e-9:
            sheet(head, _("Lowest net head at the design flow"), "H_min", H_b="H_b_min")(
                site.min_gross_head_m, loss
            )
        if site.max_gross_head_m > gross + 1e-9:
            sheet(head, _("Highest net head at the design flow"), "H_max", H_b="H_b_max")(
                site.max_gross_head_m, loss
            )
    if site.has_rating and not site.rating.x[0] <= site.river_flow(flow) <= site.rating.x[-1]:
        book.warn(
            "tailwater-table",
            "The design flow lies outside the tailwater table, so its nearest level is used; extend "
            "the table.",
        )
    lowest, highest = head(site.min_gross_head_m, loss), head(site.max_gross_head_m, loss)
    return Design(
        basis=_basis(plant),
        flow_m3s=flow,
        min_flow_m3s=plant.min_flow,
        headwater_m=site.headwater(flow),
        tailwater_m=duty.tailwater,
        gross_head_m=gross,
        min_gross_head_m=site.min_gross_head_m,
        max_gross_head_m=site.max_gross_head_m,
        head_loss_m=loss,
        loss_factor_s2m5=factor,
        net_head_m=duty.net_head,
        min_net_head_m=lowest,
        max_net_head_m=highest,
        min_exceptional_net_head_m=max(0.0, head(site.min_exceptional_head_m, loss)),
        max_exceptional_net_head_m=head(site.max_exceptional_head_m, loss),
        hydraulic_power_kw=site.hydraulic_power(flow, duty.net_head),
        shaft_power_kw=shaft,
        electrical_power_kw=output if plant.train.generator else None,
        output_power_kw=output,
    )


def _basis(plant: Plant) -> str:
    design, machine = plant.project.design, plant.project.machine
    if len(plant.lots) > 1:  # The flows of the units add up to it.
        return "flow"
    if design.flow_key or design.pumping_flow:
        return design.flow_key or "pumping_flow"
    return "existing" if machine.existing else "pump"
