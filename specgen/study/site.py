"""Takes the `site` section; returns its levels, heads and pressures."""

from specgen.core.messages import _, amount
from specgen.core.notebook import Notebook
from specgen.hydro import power, water
from specgen.hydro.curves import Curve
from specgen.hydro.site import Site
from specgen.project.models.project import Project
from specgen.project.models.site import HeadRange, LevelRange, RatingPoint


def study_site(project: Project, book: Notebook) -> Site:
    """Works out the site's levels, heads and pressures. Raises `InputError` if the levels leave no head."""
    given = project.site
    headwater, tailwater = _levels(project)
    headwater = _with_levels_of_flows(project, headwater, tailwater[2])
    upper, rating = _rating(given.headwater), _rating(given.tailwater)
    lowest, highest = headwater[0] - tailwater[2], headwater[2] - tailwater[0]
    if upper and rating:
        lowest, highest = _heads_between(project, upper, rating)
    if lowest <= 0:
        raise project.refusal(
            "site.tailwater",
            f"the tailwater reaches {tailwater[2]:g} m and the headwater falls to {headwater[0]:g} m, which "
            "leaves "
            "no head; check the levels, and give a flood that drowns the plant as flood_level",
        )
    back = _back_pressure_head(project, lowest, book)
    lowest, highest = lowest - back, highest - back
    has_levels = given.gross_head is None
    altitude = _altitude(project, tailwater[0] if has_levels else None, book)
    sheet = book.sheet("atmosphere")
    atmosphere = given.atmospheric_head or sheet(water.atmospheric_head)(
        altitude, given.density, given.gravity
    )
    exceptional = _exceptional_heads(
        project, headwater[2 if upper else 0] - back, tailwater[2], lowest, highest
    )
    return Site(
        has_levels=has_levels,
        min_headwater_m=headwater[0],
        headwater_m=headwater[1],
        max_headwater_m=headwater[2],
        min_tailwater_m=tailwater[0],
        max_tailwater_m=tailwater[2],
        flood_level_m=given.flood_level,
        flood_headwater_m=_flood_headwater(project, headwater[2], book),
        min_gross_head_m=lowest,
        max_gross_head_m=highest,
        min_exceptional_head_m=exceptional[0],
        max_exceptional_head_m=exceptional[1],
        altitude_m=altitude,
        atmospheric_head_m=atmosphere,
        vapour_head_m=sheet(water.vapour_head)(given.water_temperature, given.density, given.gravity),
        gravity_mps2=given.gravity,
        density_kgm3=given.density,
        rating=rating or Curve((0.0,), (tailwater[1],)),
        residual=sum(project.flows.monthly_residual) / 12 if project.flows else 0.0,
        back_pressure_head_m=back,
        residual_share=(project.flows.residual_share or 0.0) if project.flows else 0.0,
        headwater_rating=upper,
    )


Extremes = tuple[float, float, float]


def _extremes(value: float | LevelRange | HeadRange | tuple[RatingPoint, ...]) -> Extremes:
    if isinstance(value, tuple):
        return value[0].level, value[0].level, value[-1].level
    return (value, value, value) if isinstance(value, float) else (value.min, value.normal, value.max)


def _levels(project: Project) -> tuple[Extremes, Extremes]:
    site = project.site
    if site.gross_head is not None:
        low, normal, high = _extremes(site.gross_head)
        return (high, high, high), (0.0, high - normal, high - low)
    assert site.headwater is not None and site.tailwater is not None
    return _extremes(site.headwater), _extremes(site.tailwater)


def _rating(level: float | LevelRange | tuple[RatingPoint, ...] | None) -> Curve | None:
    return Curve.through((point.flow, point.level) for point in level) if isinstance(level, tuple) else None


def _heads_between(project: Project, upper: Curve, lower: Curve) -> tuple[float, float]:
    """The lowest and the highest head where both levels rise with the river, and so rise together."""
    heads = {flow: upper.at(flow) - lower.at(flow) for flow in sorted({*upper.x, *lower.x})}
    for flow, head in heads.items():
        if head <= 0:
            raise project.refusal(
                "site.tailwater",
                f"reaches the headwater at {flow:g} m3/s, which leaves no head; end both tables at a lower "
                "flow, and give a flood that drowns the plant as flood_level and flood_headwater",
            )
    return min(heads.values()), max(heads.values())


def _with_levels_of_flows(project: Project, headwater: Extremes, tailwater: float) -> Extremes:
    """The range of the headwater. A single level is the normal one, and those of the flows give the range."""
    flows, given = project.flows, project.site.headwater
    if flows is None or not flows.has_levels:
        return headwater
    levels = {f"flows.{key}": level for key, level in flows.typed_levels.items()}
    first = next(iter(levels), "flows.record.headwater")
    if given is None:
        raise project.refusal(
            first, "needs site.headwater and site.tailwater; give them instead of gross_head"
        )
    if isinstance(given, tuple):
        raise project.refusal(
            first, "cannot go with a table in site.headwater, which gives the level; keep one"
        )
    if not levels and isinstance(given, float):
        raise project.refusal(
            "site.headwater", "needs its range beside a record of levels; write {min: …, normal: …, max: …}"
        )
    low, normal, high = headwater
    for key, level in levels.items():
        if isinstance(given, LevelRange) and not low <= level <= high:
            raise project.refusal(
                key,
                f"{level:g} m lies outside site.headwater, {low:g} to {high:g} m; check both",
            )
        if level <= tailwater:
            raise project.refusal(
                key,
                f"{level:g} m leaves no head over the tailwater at {tailwater:g} m; write a level",
            )
    return min([low, *levels.values()]), normal, max([high, *levels.values()])


def _back_pressure_head(project: Project, lowest: float, book: Notebook) -> float:
    site = project.site
    if site.back_pressure is None:
        return 0.0
    head = book.sheet("head")(power.back_pressure_head)(site.back_pressure, site.density, site.gravity)
    if head >= lowest:
        raise project.refusal(
            "site.back_pressure",
            f"is {head:.4g} m of water and uses up the head of {lowest:.4g} m; write the pressure above the "
            "atmosphere, at the level of the tailwater",
        )
    return head


def _altitude(project: Project, tailwater: float | None, book: Notebook) -> float:
    if project.site.altitude is not None:
        return project.site.altitude
    altitude = tailwater or 0.0
    if project.site.atmospheric_head is None:
        reason = (
            _("Sea level, for want of any level") if tailwater is None else _("The lowest tailwater level")
        )
        book.assume("site.altitude", _("Altitude"), amount(altitude, "level"), reason)
    return altitude


def _flood_headwater(project: Project, highest: float, book: Notebook) -> float | None:
    """The headwater in a flood, if that tops the highest one. It never lies below the flood's tailwater."""
    given, flood = project.site.flood_headwater, project.site.flood_level
    least = highest if flood is None else max(highest, flood)
    if given is not None and given < least:
        name = "highest headwater" if least == highest else "tailwater in a flood"
        raise project.refusal("site.flood_headwater", f"lies below the {name}; write {least:g} m or more")
    if given is None and least > highest:
        book.check(
            "flood-above-headwater",
            _("Tailwater level in a flood"),
            passed=False,
            value=amount(least, "level"),
            limit=_("at most {limit}", limit=amount(highest, "level")),
            failure=_(
                "The tailwater in a flood, {flood:level}, lies above the highest headwater, {highest:level}, "
                "so the level that the supply must withstand is not known. Give site.flood_headwater.",
                flood=least,
                highest=highest,
            ),
        )
    level = least if given is None else given
    return level if level > highest else None


def _exceptional_heads(
    project: Project, headwater: float, tailwater: float, lowest: float, highest: float
) -> tuple[float, float]:
    """The lowest and the highest exceptional gross head. `headwater` is the lowest that a flood meets."""
    site = project.site
    if site.flood_level is not None and site.flood_level < tailwater:
        raise project.refusal(
            "site.flood_level", f"lies below the highest tailwater; write {tailwater:g} m or more"
        )
    low = lowest if site.flood_level is None else min(lowest, max(0.0, headwater - site.flood_level))
    given = site.exceptional_head
    if given is None:
        return low, highest
    if given.min is not None and given.min > lowest + 1e-9:
        raise project.refusal(
            "site.exceptional_head.min", f"lies inside the normal range; write {lowest:g} m or less"
        )
    if given.max is not None and given.max < highest - 1e-9:
        raise project.refusal(
            "site.exceptional_head.max", f"lies inside the normal range; write {highest:g} m or more"
        )
    return min(low, given.min or low), given.max or highest
