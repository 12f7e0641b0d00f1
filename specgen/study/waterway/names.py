"""What elements and materials are called in the papers."""

from specgen.core.messages import Message, Text, _
from specgen.project.models.waterway.elements import Pipe
from specgen.study.waterway.parts import Part

_ELEMENTS: dict[tuple[str, str], Message] = {
    ("pipe", ""): _("Pipe"),
    ("tunnel", ""): _("Tunnel"),
    ("canal", ""): _("Canal"),
    ("trash-rack", ""): _("Trash rack"),
    ("inlet", "projecting"): _("Projecting inlet"),
    ("inlet", "sharp"): _("Sharp-edged inlet"),
    ("inlet", "rounded"): _("Rounded inlet"),
    ("inlet", "bellmouth"): _("Bellmouth inlet"),
    ("inlet", ""): _("Inlet"),
    ("reducer", ""): _("Change of diameter"),
    ("bend", ""): _("Bend"),
    ("branch", "cylindrical-square"): _("Square branch"),
    ("branch", "conical-square"): _("Conical square branch"),
    ("branch", "cylindrical-oblique"): _("Oblique branch"),
    ("branch", ""): _("Branch"),
    ("junction", ""): _("Junction"),
    ("valve", "gate"): _("Gate valve"),
    ("valve", "spherical"): _("Spherical valve"),
    ("valve", "butterfly"): _("Butterfly valve"),
    ("valve", ""): _("Valve"),
    ("loss", ""): _("Local loss"),
    ("outlet", ""): _("Outlet"),
    ("surge-tank", ""): _("Surge tank"),
}
MATERIALS: dict[str, Message] = {
    "steel": _("steel"),
    "ductile-iron": _("ductile iron"),
    "cast-iron": _("cast iron"),
    "grp": _("GRP"),
    "pvc": _("PVC"),
    "pe": _("PE"),
    "concrete": _("concrete"),
    "rock": _("unlined rock"),
}


def name_of(part: Part) -> Text:
    """The printed name of an element. It includes a type only if the project states it."""
    element = part.element
    stated = getattr(element, "type", "") if "type" in element.model_fields_set else ""
    return element.name or _ELEMENTS[element.kind, stated]


def number_of(part: Part, above: int) -> int:
    """An element's row in the tables. `above` is the number of elements before the tailrace."""
    side, _dot, index = part.key.partition(".")
    return int(index) + 1 + (above if side == "tailrace" else 0)


def sold_as(part: Part) -> Text | None:
    """How a plastic pipe is ordered, as in "PE, 200 mm outside, SDR 11". None for other elements."""
    pipe = part.element
    if not (isinstance(pipe, Pipe) and pipe.sdr):
        return None
    return _(
        "{material}, {outside:diameter} outside, SDR {sdr:factor}",
        material=MATERIALS[part.material],
        outside=pipe.outside_diameter,
        sdr=round(pipe.sdr, 1),
    )
