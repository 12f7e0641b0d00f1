"""The lists `waterway` and `tailrace`: elements told apart by their `kind`."""

import re
from typing import Annotated, Any, get_args

from pydantic import AfterValidator, BeforeValidator, Discriminator, Tag

from specgen.project.models.fields import KeyFault, suggest
from specgen.project.models.waterway.elements import (
    Bend,
    Branch,
    Canal,
    Element,
    Fitting,
    Inlet,
    Junction,
    Loss,
    Outlet,
    Pipe,
    Reducer,
    SurgeTankInput,
    TrashRack,
    Valve,
)
from specgen.project.models.waterway.values import AUTO

_OfAnyKind = (
    Annotated[Pipe, Tag("<pipe>")]
    | Annotated[Pipe, Tag("<tunnel>")]
    | Annotated[Canal, Tag("<canal>")]
    | Annotated[TrashRack, Tag("<trash-rack>")]
    | Annotated[Inlet, Tag("<inlet>")]
    | Annotated[Reducer, Tag("<reducer>")]
    | Annotated[Bend, Tag("<bend>")]
    | Annotated[Branch, Tag("<branch>")]
    | Annotated[Junction, Tag("<junction>")]
    | Annotated[Valve, Tag("<valve>")]
    | Annotated[Loss, Tag("<loss>")]
    | Annotated[Outlet, Tag("<outlet>")]
    | Annotated[SurgeTankInput, Tag("<surge-tank>")]
)
KINDS: dict[str, type[Element]] = {  # the model for each word that `kind` may say
    tag.tag.strip("<>"): model for model, tag in map(get_args, get_args(_OfAnyKind))
}
SPELLINGS = {kind.replace("-", ""): kind for kind in KINDS} | {
    "penstock": "pipe",
    "channel": "canal",
    "rack": "trash-rack",
    "entrance": "inlet",
    "contraction": "reducer",
    "expansion": "reducer",
    "elbow": "bend",
    "exit": "outlet",
    "surgechamber": "surge-tank",
}


def _with_known_kind(data: Any) -> Any:
    if isinstance(data, Element):
        return data
    if not isinstance(data, dict):
        raise ValueError("an element belongs here; write it as in {kind: pipe, length: 200 m, diameter: 1 m}")
    if data.get("kind") is None:
        raise KeyFault("kind", "is missing; add one of " + ", ".join(KINDS))
    typed = str(data["kind"])
    kind = SPELLINGS.get(re.sub(r"[\s_-]+", "", typed).lower())
    if kind is None:
        raise KeyFault("kind", f"'{typed}' is not known; {suggest(typed, list(KINDS))}")
    return data | {"kind": kind}


def _tag(data: Any) -> str:
    kind = data["kind"] if isinstance(data, dict) else data.kind
    return f"<{kind}>"


def has_bore(element: Element) -> bool:
    """Whether an element has a diameter of its own, which a fitting beside it may take."""
    return isinstance(element, Pipe | Fitting) and element.diameter is not None


def needs_bore(element: Element) -> bool:
    """Whether a loss on the velocity head has to take its diameter from another element."""
    if not isinstance(element, Fitting) or element.diameter not in (None, AUTO):
        return False
    return element.coefficient is not None or not isinstance(element, Loss | Junction)


def _in_order(elements: tuple[Element, ...]) -> tuple[Element, ...]:
    lends_bore = any(has_bore(element) and not needs_bore(element) for element in elements)
    bore_before = False
    for index, element in enumerate(elements):
        if needs_bore(element) and not lends_bore:
            raise KeyFault(f"{index}.diameter", "no pipe in this list lends its own; write the diameter")
        unknown = isinstance(element, Reducer) and not element.from_diameter and element.coefficient is None
        if unknown and not bore_before:
            raise KeyFault(f"{index}.from_diameter", "is missing, and no pipe comes before; add it")
        bore_before = bore_before or has_bore(element)
    tanks = [index for index, element in enumerate(elements) if isinstance(element, SurgeTankInput)]
    if len(tanks) > 1:
        raise KeyFault(f"{tanks[1]}.kind", "only one surge tank is calculated; write one, with both areas")
    return elements


AnyElement = Annotated[_OfAnyKind, Discriminator(_tag), BeforeValidator(_with_known_kind)]
Elements = Annotated[tuple[AnyElement, ...], AfterValidator(_in_order)]


def kind_and_model(data: object) -> tuple[str, type[Element]]:
    """The kind that a typed element names, with its model. Without a kind, the model is the base one."""
    try:
        kind = _with_known_kind(data)["kind"]
    except ValueError:
        return "", Element
    return kind, KINDS[kind]
