"""The user's own variants of the project. No paper for bidders prints them."""

from typing import Annotated, Any

from pydantic import AfterValidator, PrivateAttr, WithJsonSchema

from specgen.project.models.commerce import SignedMoney
from specgen.project.models.fields import Section, Words, key
from specgen.project.reading.origin import Origin

MOST_VARIANTS = 20
# It has no example, since the page would give the example's unit to a bare number.
_AnyValue = Annotated[
    Any, WithJsonSchema({"type": ["string", "number", "boolean", "object", "array", "null"]})
]


class VariantInput(Section):
    name: Words = key("Name of the variant")
    set: dict[str, _AnyValue] = key(
        "Changed keys",
        help="Dotted keys, as in waterway.1.diameter: 0.6 m. Items count from 1. An empty key is taken out.",
    )
    extra_cost: SignedMoney | None = key(
        "Extra cost",
        None,
        example="40000",
        help="What it costs beyond the project, and beyond what sizing.costs counts. A saving is negative.",
    )

    # `project.loading.load` fills these in.
    _changes: dict[str, object] = PrivateAttr(default_factory=dict)
    _origin: Origin | None = PrivateAttr(default=None)

    def read_as(self, changes: dict[str, object], origin: Origin) -> None:
        """Notes the validated changes, and the origin that gives each changed key its line."""
        self._changes, self._origin = changes, origin

    @property
    def changes(self) -> dict[str, object]:
        """The changes to the project, for `with_keys`."""
        return self._changes

    @property
    def origin(self) -> Origin | None:
        """The file's lines as this variant sees them."""
        return self._origin


def _few_and_distinct(variants: tuple[VariantInput, ...]) -> tuple[VariantInput, ...]:
    if len(variants) > MOST_VARIANTS:
        raise ValueError(f"{len(variants)} variants are more than the limit of {MOST_VARIANTS}; keep fewer")
    names = [one.name.casefold() for one in variants]
    if twice := [one.name for one in variants if names.count(one.name.casefold()) > 1]:
        raise ValueError(f"the name {twice[0]} stands twice; give each variant its own")
    return variants


Variants = Annotated[tuple[VariantInput, ...], AfterValidator(_few_and_distinct)]
