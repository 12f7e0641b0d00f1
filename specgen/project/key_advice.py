"""Takes a key that is not known, and its place; says which key is meant."""

import re
from types import UnionType

from pydantic import BaseModel

from specgen.project.keys import (
    Either,
    Elements,
    Group,
    Items,
    Key,
    Names,
    Shape,
    Value,
    every_key,
    keys_in,
    keys_of,
)
from specgen.project.models.fields import closest
from specgen.project.models.shapes import LIST, MAPPING
from specgen.project.models.waterway.lists import KINDS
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
_TAGGED: dict[str, type | UnionType] = {LIST.tag: Items, MAPPING.tag: Group | Names}
_MOST_NAMED = 8  # A longer list of keys helps nobody.


class UnknownKey:
    """A key that a file's model does not have, at a location as pydantic reports it."""

    def __init__(self, model: type[BaseModel], location: KeyPath) -> None:
        self._model, self._place, self._typed = model, location[:-1], str(location[-1])
        self._name = re.sub(r"[\s-]+", "_", re.sub(r"(?<=[a-z])(?=[A-Z])", "_", self._typed)).lower()
        self._known = [key for key in keys_at(model, self._place) if key != self._typed]
        self._guesses = [  # only those whose section this kind of file has
            key
            for key, words in GUESSES.items()
            if self._name in words.split() and key.partition(".")[0] in keys_of(model)
        ]

    def meant(self) -> str | None:
        """The known key that it most likely stands for, among the keys of the same section."""
        return self._surely_meant() or closest(self._name, self._known)

    def remedy(self) -> str:
        """Advice, such as the key that was probably meant or the section that has it."""
        name, known = self._name, self._known
        in_a_list = any(isinstance(part, int) for part in self._place)
        if meant := self._surely_meant():
            return f"write {meant}, if that is meant"
        # A key of an element of the waterway, or of a table's row, is not that of some other section.
        if not in_a_list and (remedy := self._elsewhere()):
            return remedy
        longer = [key for key in known if name in key.split("_") or key in name.split("_")]
        if meant := " or ".join(longer) if 0 < len(longer) <= 3 else closest(name, known):
            return f"write {meant}, if that is meant"
        if 0 < len(kinds := self._kinds_with_it()) <= 3:
            return f"it goes with the kind {' or '.join(kinds)}; take it out, or give such an element"
        more = " (specgen schema prints them all)" * (len(known) > _MOST_NAMED)
        return f"take it out, or write one of {_some(known)}{more}"

    def _surely_meant(self) -> str | None:
        name = self._name
        names = (part for part in self._place if isinstance(part, str) and not part.startswith("<"))
        section = ["waterway" if part == "tailrace" else part for part in names]
        here = [name, *(key.rpartition(".")[2] for key in self._guesses if key.split(".")[:-1] == section)]
        here += [key for key, words in _SYNONYMS.items() if name in words.split()]
        is_misplaced = any(key.endswith(f".{name}") for key in self._guesses)  # as flow is, beside flows
        misspelt = None if is_misplaced else closest(name, self._known, cutoff=0.85)
        return next((key for key in here if key in self._known), misspelt)

    def _elsewhere(self) -> str | None:
        """The remedy for a key that is, or stands for, one of another section."""
        name = self._name
        if name in keys_of(self._model) and self._place:
            return "it belongs at the margin; take out the spaces before it"
        for guess in self._guesses:
            section, _dot, key = guess.rpartition(".")
            if section != "waterway":
                place = f"under {section}" if section else "at the margin"
                return f"move it {place}" if key == name else f"write {key} {place}, if that is meant"
        if any(name in key.split("_") for key in self._known):
            return None
        homes = [
            path[:-1]
            for path, (*parents, key) in every_key(self._model).items()
            if key.name == name and parents and not any(map(_takes_a_list, parents))
        ]
        nearest = [".".join(home) for home in homes if len(home) == min(map(len, homes))]
        return f"move it under {' or '.join(nearest)}" if 0 < len(nearest) <= 2 else None

    def _kinds_with_it(self) -> list[str]:
        """For a key in an element of a waterway, the other kinds of element that have it."""
        if not any(self._place[-1:] == (f"<{kind}>",) for kind in KINDS):
            return []
        return [kind for kind, model in KINDS.items() if self._typed in keys_of(model) and kind != "tunnel"]


def remedy_for_value(model: type[BaseModel], location: KeyPath) -> str:
    """Advice for a single value that stands where a group of keys belongs."""
    keys = keys_at(model, location)
    names = sorted(keys, key=lambda name: not keys[name].field.is_required())
    return (
        f"keys belong here ({_some(names)}); write each as key: value, with a space after the colon, "
        "indented on the lines below"
    )


def _some(names: list[str]) -> str:
    return ", ".join(names[:_MOST_NAMED]) + ", …" * (len(names) > _MOST_NAMED)


def _takes_a_list(key: Key) -> bool:
    return any(isinstance(one, Items) for one in getattr(key.shape, "options", [key.shape]))


def keys_at(model: type[BaseModel], location: KeyPath) -> dict[str, Key]:
    """The keys that may stand at a place. The place is a location of pydantic, with its tags of unions."""
    shape: Shape = Group(model)
    for part in location:
        match shape, part:
            case Group(), str() if part in shape.keys:
                shape = shape.keys[part].shape
            case Items(), int():
                shape = shape.item
            case Elements(), str():
                shape = Group(KINDS[part.strip("<>")])
            case Either(), str():
                shape = next(
                    (one for one in shape.options if isinstance(one, _TAGGED.get(part, Value))), shape
                )
    return keys_in(shape)
