"""Lists what was assumed of the waterway, and warns of values that are more likely mistyped."""

from collections.abc import Iterator

from specgen.core.messages import Message, _, amount
from specgen.core.notebook import Notebook
from specgen.hydro import losses, pipes
from specgen.hydro.plastic import RATED_UP_TO_C
from specgen.project.models.machine import Intake
from specgen.project.models.waterway import elements as given
from specgen.project.models.waterway.values import Material
from specgen.study.plant import Plant
from specgen.study.waterway.as_sold import is_auto
from specgen.study.waterway.names import MATERIALS
from specgen.study.waterway.parts import Part, pipes_among
from specgen.study.waterway.path import diameter_rule
from specgen.study.waterway.profile import axis_level, crest_above_headwater, label_of

# The usual ranges are ours, and wide: they catch a wrong unit, not a poor design.
_ROUGHEST_PIPE_M, _ROUGHEST_ROCK_M = 0.01, 0.6
_FASTEST_RACK, _FASTEST_CANAL, _SLOWEST_PIPE = 1.5, 3.0, 0.02
_SHAPES = ("type", "method", "angle", "bar_shape")  # whose defaults count unless a coefficient is given


def note_defaults(plant: Plant, book: Notebook) -> None:
    """Records the defaults that the waterway used. Elements that share one share its row."""
    seen: set[object] = set()
    for part in plant.waterway.parts:
        element = part.element
        outside, sdr = getattr(element, "outside_diameter", None), getattr(element, "sdr", None)
        if is_auto(element) and (size := outside or part.diameter or 0.0) not in seen:
            seen.add(size)
            book.uses("auto-diameter")
            book.assume(
                f"{part.key}.outside_diameter" if outside else f"{part.key}.diameter",
                _("Outside diameter") if outside else _("Inner diameter"),
                amount(size, "diameter"),
                _diameter_reason(plant),
            )
        if sdr and part.chosen_sdr and ("sdr", sdr) not in seen:
            seen.add(("sdr", sdr))
            reason = _("The lightest class that carries the pressure")
            book.assume(f"{part.key}.sdr", _("SDR"), amount(sdr, "factor"), reason)
        if _takes_usual_friction(element):
            friction = part.material, part.roughness or part.usual_strickler
            if friction not in seen:
                seen.add(friction)
                _note_friction(part, book)
        if isinstance(element, given.Fitting | given.TrashRack) and element.coefficient is None:
            for name, field in type(element).model_fields.items():
                unset = name in _SHAPES and name not in element.model_fields_set and field.default is not None
                if unset and (element.kind, name) not in seen:
                    seen.add((element.kind, name))
                    value = amount(field.default, "angle") if name == "angle" else str(field.default)
                    book.assume(f"{part.key}.{name}", Message(field.title or name), value, _("Default"))
        if isinstance(element, given.Bend | given.Branch) and element.coefficient is None:
            book.limit(
                "The losses that du Bois gives for bends and branches come from small tests at "
                "about 2 m/s. He expects large, smooth fittings to lose less."
            )


def _note_friction(part: Part, book: Notebook) -> None:
    usual = _("Usual for {material}", material=MATERIALS[part.material])
    if part.roughness:
        book.assume(f"{part.key}.roughness", _("Roughness"), amount(part.roughness, "diameter"), usual)
        return
    value = part.usual_strickler
    reason = _("As in PACER's examples") if value == pipes.STRICKLER_OF_PACER else usual
    book.assume(f"{part.key}.strickler", _("Strickler coefficient"), amount(value, "strickler"), reason)


def _diameter_reason(plant: Plant) -> Message:
    rule = diameter_rule(plant.project)
    if rule == "cost":
        return _("The size of least cost, with the energy that it loses")
    limit = pipes.MAX_VELOCITY if rule == "loss" else pipes.USUAL_VELOCITY
    return _("The smallest size within the allowed loss and {limit:velocity}", limit=limit)


def _takes_usual_friction(element: given.Element) -> bool:
    if isinstance(element, given.Pipe):
        return not element.has_friction_law
    return (
        isinstance(element, given.Canal)
        and not (element.strickler or element.manning)
        and element.width is not None
    )


def check_elements(plant: Plant, book: Notebook) -> None:
    """Warns of elements that are probably mistyped, too weak, or laid where they do not fill."""
    _check_length(plant, book)
    _check_crest(plant, book)
    for part in plant.waterway.parts:
        if isinstance(part.element, given.Pipe):
            _check_pipe(plant, part, book)
        flow = plant.flow_in(part)
        for key, value in _odd_values(part, flow):
            book.warn(
                "implausible",
                "{name}: {value} is unusual; check {key} and its unit.",
                name=label_of(plant, part),
                value=value,
                key=f"{part.key}.{key}".rstrip("."),
            )
        match part.element:
            case given.Canal(slope=float() as slope, width=float() as width, depth=float() as depth) as canal:
                needed = part.canal_friction(canal, width, depth, flow) / canal.length
                if needed > 1.05 * slope:
                    book.warn(
                        "canal-capacity",
                        "{name} needs a slope of {needed:percent} to carry the design flow at its depth; "
                        "make it steeper or larger.",
                        name=label_of(plant, part),
                        needed=needed,
                    )
            case given.Pipe(strickler=tuple() as table):
                if not table[0].velocity <= part.velocity(flow) <= table[-1].velocity:
                    book.note(
                        "strickler-table",
                        "{name}: the velocity of {velocity:velocity} lies outside the Strickler table, "
                        "so its nearest value is used.",
                        name=label_of(plant, part),
                        velocity=part.velocity(flow),
                    )
            case given.Pipe() if part.roughness is not None and part.diameter:
                reynolds = losses.reynolds(part.velocity(flow), part.diameter, part.water.viscosity)
                if reynolds < losses.TURBULENT_REYNOLDS:
                    book.limit(
                        "The flow in a pipe is not fully turbulent. Its friction factor is 64/Re up to a "
                        "Reynolds number of 2000, and is interpolated from there to Colebrook's at 4000."
                    )


def _check_length(plant: Plant, book: Notebook) -> None:
    above = plant.waterway.above
    length, fall = sum(part.length for part in above), plant.site.min_headwater_m - axis_level(plant)
    # The intake may lie deep in a reservoir, so the pipe need not span the whole fall.
    if pipes_among(above) and length < fall / 2:
        book.warn(
            "short-waterway",
            "The waterway is {length:length} long, and the machine stands {fall:length} below the headwater. "
            "If a part is missing, losses and water hammer come out too low.",
            length=length,
            fall=fall,
        )


def _check_crest(plant: Plant, book: Notebook) -> None:
    crest = crest_above_headwater(plant)
    if crest and plant.project.machine.given_intake is not Intake.SIPHON:
        book.warn(
            "pipe-above-headwater",
            "{name} rises {height:head} above the lowest headwater, so it does not fill by itself. Lay it "
            "lower, or build it as a siphon: airtight, proof against vacuum, and with a pump that primes it "
            "and draws off the air at the crest.",
            name=label_of(plant, crest[0]),
            height=crest[1],
        )


def _check_pipe(plant: Plant, part: Part, book: Notebook) -> None:
    """Warns of a bore that is mistaken, a wall that is too thin, and plastic in warm water."""
    pipe, name, temperature = part.pipe, label_of(plant, part), plant.project.site.water_temperature
    if pipe.is_nominal and pipe.is_plastic:
        book.warn(
            "nominal-diameter",
            "{name}: the DN is taken as the bore, but pipes of PE and PVC are named by their outside "
            "diameter. Write outside_diameter and sdr, or the inner diameter in mm.",
            name=name,
        )
    if pipe.thickness and part.material is Material.STEEL and pipe.thickness < pipes.handling_wall(part.bore):
        book.warn(
            "wall-too-thin",
            "{name}: a wall of {wall:diameter} dents in transport and laying. Give it {needed:wall} or more.",
            name=name,
            wall=pipe.thickness,
            needed=pipes.handling_wall(part.bore),
        )
    modulus, allowance = part.modulus, pipe.corrosion_allowance or 0
    needed = pipes.wall_for_vacuum(part.bore, modulus) + allowance if modulus else 0
    if pipe.thickness and pipe.thickness < needed:
        book.warn(
            "wall-too-thin",
            "{name}: a wall of {wall:diameter} collapses under a vacuum, as when the pipe drains behind a "
            "closed intake. Give it {needed:wall}, stiffening rings, or an ample vent.",
            name=name,
            wall=pipe.thickness,
            needed=needed,
        )
    if pipe.sdr and not pipe.allowable_stress and temperature > RATED_UP_TO_C:
        book.warn(
            "warm-plastic",
            "Plastic pipe is rated for water of up to {limit:temperature}, and carries less when it is "
            "warmer. Give the maker's allowable_stress for {temperature:temperature}.",
            limit=RATED_UP_TO_C,
            temperature=temperature,
        )


def _odd_values(part: Part, flow: float) -> Iterator[tuple[str, Message]]:
    """The keys of an element that lie outside their usual range, each with its value in words."""
    element = part.element
    velocity = part.velocity(flow) if part.area else 0.0
    if isinstance(element, given.Pipe) and part.diameter:
        in_rock = element.kind == "tunnel" or element.material is Material.ROCK
        if (element.roughness or 0) > (_ROUGHEST_ROCK_M if in_rock else _ROUGHEST_PIPE_M):
            yield "roughness", _("a roughness of {value:diameter}", value=element.roughness)
        if isinstance(element.strickler, float) and not (20 if in_rock else 40) <= element.strickler <= 140:
            yield "strickler", _("a Strickler coefficient of {value:number}", value=element.strickler)
        if element.manning and not (20 if in_rock else 40) <= 1 / element.manning <= 140:
            yield "manning", _("a Manning's n of {value:factor}", value=element.manning)
        if element.friction_factor is not None and not 0.006 <= element.friction_factor <= 0.1:
            factor = _("a Darcy friction factor of {value:factor}", value=element.friction_factor)
            yield "friction_factor", factor
        if element.thickness and not part.diameter / 1000 <= element.thickness <= part.diameter / 4:
            yield "thickness", _("a wall of {value:diameter}", value=element.thickness)
        if element.wave_speed and not 100 <= element.wave_speed <= 1500:
            yield "wave_speed", _("a wave speed of {value:velocity}", value=element.wave_speed)
        if element.length < part.diameter / 2:
            yield "length", _("a length of {value:length}", value=element.length)
        if velocity < _SLOWEST_PIPE:
            yield "diameter", _("a velocity of {value:velocity}", value=velocity)
    fastest = {"trash-rack": _FASTEST_RACK, "canal": _FASTEST_CANAL}.get(element.kind)
    if fastest and velocity > fastest:
        yield "", _("a velocity of {value:velocity}", value=velocity)
