"""Takes a key that is not known, and its place; says which key is meant."""

import re
from collections.abc import Iterator
from typing import get_args, get_origin

from pydantic import BaseModel, Tag
from pydantic.fields import FieldInfo

from specgen.project.keys import models_of, parts_of
from specgen.project.models.fields import closest
from specgen.project.reading.origin import KeyPath

# The words that people guess for a key. The first key that exists at the place wins, else the first of all.
GUESSES = {
    "site.gross_head": "head static_head fall drop height total_head chute fallhoehe",
    "design.net_head": "head rated_head design_head",
    "site.headwater": "upstream_level upstream upper_level intake_level forebay_level "
    "reservoir_level headwater_level head_water",
    "site.tailwater": "downstream_level downstream lower_level outlet_level tailwater_level tailrace_level",
    "site.back_pressure": "outlet_pressure downstream_pressure residual_pressure counter_pressure",
    "site.altitude": "elevation",
    "site.water_temperature": "temperature",
    "project.owner": "client customer employer buyer purchaser operator company",
    "project.engineer": "consultant designer author planner",
    "project.name": "name title project_name",
    "project.reference": "number id ref project_number",
    "project.revision": "version rev",
    "project.location": "place country river",
    "project.language": "lang locale",
    "machine": "turbine turbines unit pump_turbine",
    "machine.type": "turbine turbine_type kind",
    "machine.count": "units number number_of_units turbines quantity",
    "machine.speed": "rpm n rotational_speed",
    "machine.efficiency": "efficiency",
    "machine.sigma": "thoma thoma_number cavitation_coefficient",
    "machine.runaway_speed": "runaway",
    "machine.offer": "bid quote quotation",
    "variants": "alternatives scenarios options",
    "machine.jets": "nozzles injectors",
    "machine.suction_head": "setting setting_height",
    "design.flow": "flow discharge q design_flow rated_flow nominal_flow max_flow flow_rate design_discharge",
    "design.power": "power capacity output rated_power installed_power installed_capacity",
    "machine.existing.parts": "keep kept new renew replace overhaul",
    "flows": "hydrology river inflow",
    "flows.residual": "min_flow minimum_flow environmental_flow ecological_flow eco_flow "
    "reserved_flow residual_flow compensation_flow instream_flow",
    "flows.residual_share": "residual_percent residual_fraction",
    "flows.headwater": "levels reservoir reservoir_level reservoir_levels",
    "flows.release": "owed irrigation demand",
    "flows.record": "file csv series time_series data gauge",
    "flows.monthly": "months monthly_means monthly_flows",
    "flows.duration_curve": "fdc flow_duration flow_duration_curve exceedance_curve",
    "waterway": "penstock pipe pipes pipeline conduit headrace",
    "waterway.diameter": "d dn bore size inner_diameter",
    "waterway.length": "l",
    "waterway.manning": "n manning_n mannings_n",
    "waterway.hazen_williams": "c c_factor hw",
    "waterway.strickler": "k kst k_st",
    "waterway.coefficient": "k zeta",
    "waterway.slope": "gradient",
    "operation.frequency": "grid_frequency hz",
    "transients": "water_hammer waterhammer surge",
    "transients.closing_curve": "closure_curve closing_table closing_stages",
    "transients.relief_valve": "pressure_relief_valve synchronous_bypass surge_valve prv",
    "transients.closing_time": "closure_time shutdown_time",
    "tender": "procurement contract commercial",
    "tender.deadline": "due_date closing_date submission_date bid_deadline",
    "tender.energy_price": "price electricity_price feed_in_tariff",
    "tender.tariff": "prices tariffs seasonal_prices",
    "tender.discount_rate": "interest interest_rate",
    "tender.questions": "questions_deadline",
    "tender.years": "lifetime",
}
# The same for the keys that many places have.
_SYNONYMS = {
    "flow": "q discharge flow_rate",
    "head": "h net_head",
    "speed": "n rpm",
    "value": "efficiency eta",
    "level": "elevation z",
    "min": "minimum lowest low",
    "max": "maximum highest high",
    "normal": "nominal rated mean",
    "name": "company organisation organization title",
    "phone": "tel telephone",
    "file": "path filename file_name",
    "type": "kind",
}
_MOST_NAMED = 8  # A longer list of keys helps nobody.


def key_meant(model: type[BaseModel], location: KeyPath) -> str | None:
    """The known key that an unknown one most likely stands for, among the keys of the same section."""
    return _surely_meant(model, location) or closest(_plain(location[-1]), _others(model, location))


def remedy_for_key(model: type[BaseModel], location: KeyPath) -> str:
    """Advice for an unknown key, such as the key that was probably meant or the section that has it."""
    name, known = _plain(location[-1]), _others(model, location)
    in_a_list = any(isinstance(part, int) for part in location)
    if meant := _surely_meant(model, location):
        return f"write {meant}, if that is meant"
    # A key of an element of the waterway, or of a table's row, is not that of some other section.
    if not in_a_list and (remedy := _elsewhere(model, location)):
        return remedy
    longer = [key for key in known if name in key.split("_") or key in name.split("_")]
    if meant := " or ".join(longer) if 0 < len(longer) <= 3 else closest(name, known):
        return f"write {meant}, if that is meant"
    if kinds := _kinds_with(model, location):
        return f"it goes with the kind {' or '.join(kinds)}; take it out, or give such an element"
    more = " (specgen schema prints them all)" * (len(known) > _MOST_NAMED)
    return f"take it out, or write one of {_some(known)}{more}"


def remedy_for_value(model: type[BaseModel], location: KeyPath) -> str:
    """Advice for a single value that stands where a group of keys belongs."""
    fields = fields_at(model, location)
    names = sorted(fields, key=lambda name: not fields[name].is_required())
    return (
        f"keys belong here ({_some(names)}); write each as key: value, with a space after the colon, "
        "indented on the lines below"
    )


def _some(names: list[str]) -> str:
    return ", ".join(names[:_MOST_NAMED]) + ", …" * (len(names) > _MOST_NAMED)


def _others(model: type[BaseModel], location: KeyPath) -> list[str]:
    return [key for key in fields_at(model, location[:-1]) if key != location[-1]]


def _surely_meant(model: type[BaseModel], location: KeyPath) -> str | None:
    name, known = _plain(location[-1]), _others(model, location)
    guessed = _guessed(model, name)
    here = [name, *(key.rpartition(".")[2] for key in guessed if _is_at(key, location))]
    here += [key for key, words in _SYNONYMS.items() if name in words.split()]
    is_misplaced = any(key.endswith(f".{name}") for key in guessed)  # as flow is, beside flows
    misspelt = None if is_misplaced else closest(name, known, cutoff=0.85)
    return next((key for key in here if key in known), misspelt)


def _elsewhere(model: type[BaseModel], location: KeyPath) -> str | None:
    """The remedy for a key that is, or stands for, one of another section."""
    name = _plain(location[-1])
    if name in model.model_fields and len(location) > 1:
        return "it belongs at the margin; take out the spaces before it"
    for guess in _guessed(model, name):
        section, _dot, key = guess.rpartition(".")
        if section != "waterway":
            place = f"under {section}" if section else "at the margin"
            return f"move it {place}" if key == name else f"write {key} {place}, if that is meant"
    if any(name in key.split("_") for key in _others(model, location)):
        return None
    homes = list(dict.fromkeys(_homes(model, name, "")))
    nearest = [home for home in homes if home.count(".") == min(other.count(".") for other in homes)]
    return f"move it under {' or '.join(nearest)}" if 0 < len(nearest) <= 2 else None


def _kinds_with(model: type[BaseModel], location: KeyPath) -> list[str]:
    """The other kinds of element that have the key, if they are few."""
    if len(location) != 4 or not isinstance(location[1], int):
        return []
    tags = dict.fromkeys(_tags(_fields(model)[str(location[0])].annotation))
    kinds = [tag.strip("<>") for tag in tags if location[-1] in fields_at(model, (*location[:2], tag))]
    return kinds if len(kinds) <= 3 and location[2] in tags else []


def _tags(annotation: object) -> Iterator[str]:
    for argument in get_args(annotation):
        yield from [argument.tag] if isinstance(argument, Tag) else _tags(argument)


def _plain(name: str | int) -> str:
    return re.sub(r"[\s-]+", "_", re.sub(r"(?<=[a-z])(?=[A-Z])", "_", str(name))).lower()


def _guessed(model: type[BaseModel], name: str) -> list[str]:
    """The keys that a word may stand for, if this kind of file has their section."""
    return [
        key
        for key, words in GUESSES.items()
        if name in words.split() and key.partition(".")[0] in model.model_fields
    ]


def _is_at(key: str, location: KeyPath) -> bool:
    place = [part for part in location[:-1] if isinstance(part, str) and not part.startswith("<")]
    return key.split(".")[:-1] == ["waterway" if part == "tailrace" else part for part in place]


def _homes(model: type[BaseModel], name: str, place: str) -> Iterator[str]:
    """The sections that have a key of this name. The items of a list are no section."""
    for key, field in _fields(model).items():
        if name == key and place:
            yield place.removesuffix(".")
        if not any(get_origin(part) in (tuple, list) for part in parts_of(field)):
            for inner in models_of(field):
                yield from _homes(inner, name, f"{place}{key}.")


def fields_at(model: type[BaseModel], location: KeyPath) -> dict[str, FieldInfo]:
    """The keys that may stand at a place. The place is a location of pydantic, with its tags of unions."""
    annotation: object = model
    for part in location:
        if isinstance(part, int):
            continue
        if part.startswith("<"):
            annotation = next(_tagged(annotation, part), annotation)
        else:
            fields = next(_models(annotation), model).model_fields.items()
            named = (field.annotation for name, field in fields if part in (name, field.alias))
            annotation = next(named, annotation)
    return _fields(next(_models(annotation), model))


def _fields(model: type[BaseModel]) -> dict[str, FieldInfo]:
    return {field.alias or name: field for name, field in model.model_fields.items()}


def _tagged(annotation: object, tag: str) -> Iterator[object]:
    arguments = get_args(annotation)
    if any(getattr(argument, "tag", None) == tag for argument in arguments):
        yield arguments[0]
    for argument in arguments:
        yield from _tagged(argument, tag)


def _models(annotation: object) -> Iterator[type[BaseModel]]:
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        yield annotation
    for argument in get_args(annotation):
        yield from _models(argument)
