"""Takes the plant; returns its setting, held against cavitation or the tailwater (PACER 3.2, 4.1.4)."""

from dataclasses import dataclass

from specgen.core.messages import _, amount
from specgen.core.notebook import Notebook
from specgen.hydro import cavitation
from specgen.machines.existing import stays_in_place
from specgen.machines.speed import LEAST_COVER_M
from specgen.project.models.machine import Intake
from specgen.study.plant import Plant
from specgen.study.unit.objections import setting_objections, water_over_runner

_LEAST_COVER = 0.8  # ours, in runner diameters


@dataclass(frozen=True)
class Cavitation:
    """The setting, with suction heads above the lowest tailwater. Thoma numbers are for reaction runners."""

    proposed: bool  # whether specgen chose the setting
    suction_head_m: float
    axis_level_m: float | None
    atmospheric_head_m: float
    vapour_head_m: float
    head_m: float  # at which the Thoma numbers are taken
    plant_sigma: float | None = None
    required_sigma: float | None = None
    margin_m: float | None = None
    max_suction_head_m: float | None = None  # with the margin taken off
    max_axis_level_m: float | None = None
    runner_top_m: float = 0.0  # above the axis; the Thoma numbers are taken there
    crown_height_m: float | None = None  # of a siphon, above the lowest tailwater
    crown_pressure_head_m: float | None = None  # absolute


def study_cavitation(plant: Plant, book: Notebook) -> Cavitation:
    """Checks the height of the runner: against cavitation, or against the tailwater if it turns in air."""
    duty, runner, site = plant.duty, plant.runner, plant.site
    height, sigma, head = runner.suction_head, runner.required_sigma, duty.sigma_head
    air, vapour = site.atmospheric_head_m, site.vapour_head_m
    level = site.min_tailwater_m + height if site.has_levels else None
    proposed = duty.given_suction_head is None
    machine = plant.project.machine
    is_the_makers = bool(machine.sigma) or machine.max_suction_head is not None
    if sigma is None:
        if is_the_makers:
            book.warn(
                "sigma-unused",
                "Cavitation does not limit the setting of this type, so the maker's Thoma number or highest "
                "suction head is not used.",
            )
        if duty.kind.is_impulse:
            _check_clearance(plant, book)
        return Cavitation(proposed, height, level, air, vapour, head)
    book.uses("cavitation")
    sheet, margin = book.sheet("cavitation"), plant.project.machine.margin
    over, named = air, {}
    if back := site.back_pressure_head_m:
        over, named = sheet(cavitation.absolute_outlet_head)(air, back), {"H_a": "H_abs"}
    if reach := duty.top_of(runner.throat):
        plant_sigma = sheet(cavitation.plant_sigma, H_s="H_s_top", **named)(
            over, vapour, height + reach, head
        )
        title = _("Highest suction head at the top of the runner, less the margin")
        highest = sheet(cavitation.max_suction_head, title, "H_s_top_max", **named)(
            over, vapour, sigma, head, margin
        )
        highest = sheet(cavitation.axis_below_top, D="D_eye" if runner.eye_diameter else "D")(
            highest, runner.throat
        )
    else:
        plant_sigma = sheet(cavitation.plant_sigma, **named)(over, vapour, height, head)
        highest = sheet(cavitation.max_suction_head, **named)(over, vapour, sigma, head, margin)
    top = sheet(cavitation.max_axis_level)(site.min_tailwater_m, highest) if site.has_levels else None
    stays = stays_in_place(plant.project) and not is_the_makers
    book.check(
        "cavitation",
        _("Suction head"),
        passed=height <= highest + 1e-9,
        value=amount(height, "head"),
        limit=_("at most {value:head}", value=highest),
        # The estimate is statistical, and a plant that has been built cannot be lowered.
        severity="warning" if stays else "error",
        failure=_(
            "By the estimate, the runner stands {excess:head} too high for its speed. Look for pitting on "
            "the old runner, and have the bidders confirm the setting.",
            excess=height - highest,
        )
        if stays
        else _(
            "The runner is set {excess:head} too high: at {speed:speed} cavitation allows a suction head "
            "of {highest:head}, "
            "with a margin of {margin:head}. Lower the machine or its speed.",
            excess=height - highest,
            speed=runner.speed,
            highest=highest,
            margin=margin,
        ),
    )
    if (
        not site.has_levels
        and plant.project.site.altitude is None
        and plant.project.site.atmospheric_head is None
    ):
        book.warn(
            "altitude",
            "No altitude is given, so the setting holds at sea level only: each 1000 m takes about 1.1 "
            "m off the suction head.",
        )
    if duty.generates and duty.intake is not Intake.SIPHON:
        _check_cover(plant, book)
    elif duty.generates and proposed and height <= site.max_headwater_m - site.min_tailwater_m:
        book.warn(
            "siphon-runner",
            "Cavitation does not let the runner stand above the headwater, so it is set in the falling leg "
            "of the siphon. Ask makers whether they build that, or choose another intake.",
        )
    layout = plant.project.machine.layout
    if layout and layout.is_straight and height + reach > 0:
        book.warn(
            "draft-tube-exposed",
            "The top of the runner stands {height:head} above the lowest tailwater, so the straight draft "
            "tube of a bulb or pit turbine would draw air. Lower the machine, or write layout: s-type.",
            height=height + reach,
        )
    if not is_the_makers:
        book.limit(
            "The required Thoma number is a statistical estimate; the maker has to confirm the setting."
        )
    crown = _check_crown(plant, book) if duty.generates and duty.intake is Intake.SIPHON else (None, None)
    return Cavitation(
        proposed, height, level, air, vapour, head, plant_sigma, sigma, margin, highest, top, reach, *crown
    )


def _check_crown(plant: Plant, book: Notebook) -> tuple[float, float]:
    """The height of a siphon's crown, and the pressure there. The passage is as wide as the runner."""
    duty, runner, site = plant.duty, plant.runner, plant.site
    headwater = site.max_headwater_m - site.min_tailwater_m
    if runner.suction_head > headwater:
        crown = lift = runner.suction_head + runner.throat / 2
        note = _("The runner sits at the crown, so $h_c$ counts from the lowest tailwater.")
    else:
        crown = headwater + runner.throat
        lift = crown - duty.inlet_level
        note = _("The crown lies before the runner, so $h_c$ counts from the lowest headwater, with losses.")
    pressure = book.sheet("cavitation")(cavitation.crown_pressure, note=note)(
        site.atmospheric_head_m, lift, duty.flow, runner.throat, site.gravity_mps2
    )
    least = site.vapour_head_m + plant.project.machine.cavitation_margin
    book.check(
        "siphon-crown",
        _("Absolute pressure at the crown of the siphon"),
        passed=pressure >= least,
        value=amount(pressure, "head"),
        limit=_("at least {limit}", limit=amount(least, "head")),
        # The maker's passage may win back the margin, but no water flows below the pressure of its vapour.
        severity="warning" if pressure > site.vapour_head_m else "error",
        failure=_(
            "The pressure at the crown of the siphon comes near that of the vapour, so the water column may "
            "break. Lower the crown, widen the passage, or choose another intake."
        ),
    )
    return crown, pressure


def _check_cover(plant: Plant, book: Notebook) -> None:
    cover, diameter = water_over_runner(plant), plant.runner.throat
    needed = max(round(diameter, 1), LEAST_COVER_M)
    if plant.duty.intake is Intake.OPEN_FLUME or cover <= 0:
        book.check(
            "runner-not-submerged",
            _("Water over the runner"),
            passed=cover >= max(_LEAST_COVER * diameter, LEAST_COVER_M) - 1e-9,
            value=amount(cover, "head"),
            limit=_("about {value:length}", value=needed),
            failure=_(
                "The lowest headwater does not cover the runner by about {cover:length}, "
                "so it draws air or does not fill. Lower the machine, or write intake: siphon.",
                cover=needed,
            ),
            severity="error" if cover <= 0 else "warning",
        )


def _check_clearance(plant: Plant, book: Notebook) -> None:
    runner = plant.runner
    clearance = runner.suction_head - plant.duty.highest_pit
    rim = plant.duty.top_of(runner.diameter)
    if plant.waterway.below:
        book.limit("Under the runner, the tailwater is taken as higher by the loss of the tailrace.")
    book.check(
        "runner-drowned",
        _("Runner axis above the highest tailwater"),
        passed=not any(setting_objections(plant)),
        value=amount(clearance, "head"),
        limit=_("more than {value:length}", value=rim),
        failure=_("The runner must turn in air, and the highest tailwater reaches it. Raise the machine."),
    )
    if rim < clearance < runner.diameter / 2:
        book.warn(
            "runner-clearance",
            "The axis is only {clearance:head} above the highest tailwater, less than the runner's "
            "radius: ask the maker for the clearance that it needs.",
            clearance=clearance,
        )
    book.findings += runner.setting_findings
