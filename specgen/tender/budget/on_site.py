"""Takes one offer and the project's study; returns what the offered machine does on the site."""

from dataclasses import replace

from specgen.core.errors import InputError
from specgen.core.messages import Message, _, joined
from specgen.core.notebook import Finding, Notebook
from specgen.hydro import efficiency
from specgen.machines.registry import KINDS
from specgen.project.changes import with_keys
from specgen.study.calculation import Unbuildable
from specgen.study.study import Lot, Study
from specgen.tender.bid import Bid
from specgen.tender.budget.results import ComparedOffer
from specgen.tender.budget.stated import believed, estimated_keys, note_unread, title_of
from specgen.tender.evaluation.checks.efficiency import credible_peak
from specgen.tender.figures.row import Size
from specgen.tender.figures.table import FIGURES
from specgen.tender.issued.basis import is_same
from specgen.tender.issued.record import record_of
from specgen.tender.offer import Offer
from specgen.tender.offered import study_offer
from specgen.tender.other_count import as_meant

# The warnings of a design that bear on the choice of a machine. The rest are for the later design.
_OF_THE_MACHINE = (
    *("unusual-head", "load-control", "head-range", "high-pressure-rise", "heavy-flywheel", "governing"),
    *("slow-stroke", "water-hammer", "overspeed", "pressure-drop", "column-separation", "power-cap"),
)
# These margins are ours. A budget offer is rounded, and is not held to the closeness of a bid.
_OTHER_OUTPUT, _LESS_FLOW, _DEEPER_M, _BETTER_GENERATOR = 0.05, 0.03, 0.05, 0.01


def try_offer(offer: Offer, name: str, base: Study) -> ComparedOffer:
    """Runs an offer on the site of `base`. A machine that does not work there is a result, not an error."""
    book = Notebook()
    note_unread(offer, book)
    bid = believed(as_meant(offer, record_of(base)) if offer.form else offer.bid, base, book)
    _review_terms(bid, base, book)
    result = ComparedOffer(
        bidder=" ".join(name.split()),  # A name that was pasted from a letterhead may have line breaks.
        file=offer.path.name,
        price=bid.total,
        currency=bid.currency,
        turbine=bid.turbine,
        count=bid.count,
        delivery_weeks=bid.delivery.days / 7 if bid.delivery else None,
        references=bid.references,
        bid=bid,
    )
    if any(cell.key.endswith("turbine") for cell in offer.unread):
        book.find("no-type", "error", _("The type of machine is not known. Choose one in the sheet."))
    elif other := _other_plant(bid, base):
        book.find("other-service", "error", other)
    else:
        try:
            study = _study(bid, base, binding=offer.form is not None)
        except InputError as error:
            book.find("unworkable", "error", _why_unworkable(error))
        else:
            result = _with_study(result, study, base, book)
    return result.with_findings(*book.findings)


def _why_unworkable(error: InputError) -> Message:
    if isinstance(error, Unbuildable):
        return _("This machine cannot work on the site. {reason}", reason=error.reason)
    key, reason = error.faults[0].key, error.faults[0].message
    return _("This machine does not go with the project ({key}: {reason}).", key=key, reason=reason)


def _other_plant(bid: Bid, base: Study) -> Message | None:
    """Why an offer is no answer to the request, whatever its figures are."""
    machine = base.largest.machine
    kinds = [KINDS[one.turbine] for one in (bid, *bid.units) if one.turbine]
    if any((kind.pumps, kind.generates) != (machine.kind.pumps, machine.kind.generates) for kind in kinds):
        return _("It does not give the service that the project asks for, in generating and pumping.")
    is_same = all(kind is machine.kind for kind in kinds) and bid.count in (None, machine.count)
    if base.project.machine.existing and not is_same:
        return _("The project keeps its existing turbine, and the offer has another type or number of units.")
    return None


def _study(bid: Bid, base: Study, *, binding: bool) -> Study:
    """A part or a limit that the offered type cannot have, such as a screw's inlet valve, is dropped."""
    try:
        return study_offer(bid, base, binding=binding)
    except InputError as error:
        parts = [one.key for one in error.faults if one.key.startswith(("tender.equipment.", "transients."))]
        if not parts:
            raise
    return study_offer(
        bid, replace(base, project=with_keys(base.project, dict.fromkeys(parts))), binding=binding
    )


def _with_study(result: ComparedOffer, study: Study, base: Study, book: Notebook) -> ComparedOffer:
    bid, machine, hours = result.bid, study.largest.machine, base.project.tender.full_load_hours
    estimated = estimated_keys(bid, study)
    _take_checks(study, base, book)
    depth = _check_setting(study, base, "max_suction_head" in estimated, book)
    _review_machine(bid, study, base, book)
    if estimated:
        titles = joined(map(title_of, estimated), "; ")
        book.note("estimated", "Not in the offer, and therefore estimated: {items}.", items=titles)
    output = sum(unit.output_power_kw for unit in study.units)  # For storage pumps it is what they draw.
    energy = hours * output * share_with_water(study, base) if hours and machine.kind.generates else None
    stops = [case for lot in study.all_lots if lot.transients.simulated for case in lot.transients.cases]
    trips = [trip.overspeed for lot in study.all_lots if (trip := lot.transients.load_rejection)]
    return replace(
        result,
        study=study,
        turbine=machine.type,
        count=len(study.units),
        flow_m3s=study.design.flow_m3s,
        output_kw=output,
        annual_energy_kwh=study.energy.annual_kwh if study.energy else energy,
        suction_head_m=min(map(_setting, study.all_lots)) if machine.kind.has_setting else None,
        below_layout_m=depth,
        pressure_rise_m=max((case.rise_m for case in stops), default=None),
        speed_rise=max(trips, default=None),
        estimated=estimated,
    )


def share_with_water(study: Study, base: Study) -> float:
    """The share of an offer's flow that the site is known to have. A larger machine finds no more water."""
    return min(1.0, base.design.flow_m3s / study.design.flow_m3s)


def _take_checks(study: Study, base: Study, book: Notebook) -> None:
    """Takes over what the calculation found. What the project's own design fails too is not the maker's."""
    shared = {one.code for one in base.findings if one.severity == "error"} - {"generator-rating"}
    for lot in study.all_lots:
        for reason in lot.plant.runner.objections[:1]:
            message = _("The site lies outside the range of this type. {reason}", reason=reason)
            book.find("out-of-range", "error", message)
    for one in study.findings:
        if one.code in ("out-of-range", "cavitation") or (one in base.findings and one.code != "no-energy"):
            continue
        if one.severity == "error" or one.code == "no-energy":
            book.findings.append(replace(one, severity="warning" if one.code in shared else "error"))
        elif one.code in _OF_THE_MACHINE:
            book.findings.append(one)
        elif one.code == "fixed-flow":
            message = _("This machine runs at one flow only, and stands still whenever less is available.")
            book.findings.append(Finding(one.code, "note", message))


def _setting(lot: Lot) -> float:
    """The suction head at which the machine can be built: that of its study, unless it cavitates there."""
    height, highest = lot.cavitation.suction_head_m, lot.cavitation.max_suction_head_m
    return height if highest is None else min(height, highest)


def _check_setting(study: Study, base: Study, is_estimated: bool, book: Notebook) -> float | None:
    """Returns how much deeper than in the project's layout the axis must lie; 0 if that layout will do."""
    layout = base.largest.cavitation
    limits = [one for lot in study.all_lots if (one := lot.cavitation.max_suction_head_m) is not None]
    if not base.largest.machine.kind.has_setting:
        return None
    depth = layout.suction_head_m - min(limits, default=layout.suction_head_m)
    if depth < _DEEPER_M:
        return 0.0
    if is_estimated:
        message = _(
            "By the estimate, its axis must lie {depth:rough_head} lower than in the layout. Ask the maker "
            "for the suction head.",
            depth=depth,
        )
    else:
        message = _(
            "Its axis must lie {depth:rough_head} lower than in the layout. The deeper civil works are not "
            "in the price.",
            depth=depth,
        )
    # A setting that specgen only proposed can still follow the machine.
    book.find("cavitation", "warning" if is_estimated or layout.proposed else "error", message)
    return depth


def _review_machine(bid: Bid, study: Study, base: Study, book: Notebook) -> None:
    machine, duty = study.largest.machine, study.largest.plant.duty
    is_stated = any(one.max_flow for one in (bid, *bid.units))
    if is_stated and study.design.flow_m3s < (1 - _LESS_FLOW) * base.design.flow_m3s:
        book.warn(
            "flow",
            "It takes only {flow:flow} of the design flow of {design:flow}.",
            flow=study.design.flow_m3s,
            design=base.design.flow_m3s,
        )
    if not machine.kind.generates:
        return
    credible = credible_peak(machine.kind, duty.hydraulic_power, duty.head, duty.site.gravity_mps2)
    if machine.generator_efficiency:
        credible *= efficiency.generator_efficiency(duty.hydraulic_power) + _BETTER_GENERATOR
    peak = max((one.overall_efficiency for one in machine.part_load), default=0.0)
    keys = study.largest.project.machine
    if peak > credible + 0.0005 and (keys.overall_efficiency or keys.efficiency):
        book.warn(
            "too-good",
            "An efficiency of {value:efficiency} looks too good to be true: a very good unit of this type "
            "and size reaches about {credible:efficiency}. Ask whether it includes the generator.",
            value=peak,
            credible=credible,
        )
    if bid.max_output and not bid.units:
        expected = machine.output_power_kw * (bid.max_flow or machine.flow_m3s) / machine.flow_m3s
        if abs(bid.max_output / expected - 1) > _OTHER_OUTPUT:
            book.warn(
                "inconsistent",
                "The offer states {output:power} for each unit. Its flow and efficiency give "
                "{expected:power} on this site, and that figure counts.",
                output=bid.max_output,
                expected=expected,
            )
    size = Size(duty.flow, duty.hydraulic_power, machine.kind, None, machine.count * duty.hydraulic_power)
    usual = FIGURES["delivery"].plausible(size)
    if bid.delivery and usual and bid.delivery.days / 7 < usual.low:
        book.warn(
            "implausible",
            "A delivery in {time} is very short for a machine that is made to order.",
            time=bid.delivery,
        )


def _review_terms(bid: Bid, base: Study, book: Notebook) -> None:
    """Notes what the offer says beside its machine, since none of it shows in the evaluated price."""
    project = base.project
    limit, lifting = project.tender.delivery, project.site.lifting_capacity
    if bid.project and not is_same(bid.project, project.project.name):
        book.warn("other-project", "The offer was made for the project “{name}”.", name=bid.project)
    if bid.delivery and limit and bid.delivery.days > limit.days:
        book.warn(
            "delivery",
            "It is delivered in {time}, and the project allows {limit}.",
            time=bid.delivery,
            limit=limit,
        )
    heaviest = max(one.heaviest_part or 0.0 for one in (bid, *bid.units))
    if lifting and heaviest > lifting:
        book.warn(
            "heaviest-part",
            "Its heaviest part weighs {mass:mass}, and the lifting gear carries {limit:mass}.",
            mass=heaviest,
            limit=lifting,
        )
    unpriced = (key for key in bid.left_out if "option" not in key)
    if left_out := (*bid.exclusions, *unpriced):
        book.warn("not-included", "The price leaves out: {items}", items="; ".join(left_out))
    deviations = (" ".join(filter(None, (one.requirement, one.remark))) for one in bid.deviations)
    for remark in filter(None, (bid.remarks, bid.payment, *bid.notes.values(), *deviations)):
        book.note("remark", "The maker remarks: “{remark}”", remark=remark)
