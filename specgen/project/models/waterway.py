"""The elements of the waterway and of the tailrace."""

from typing import Annotated

from specgen.project.fields import Diameter, Length, Number, Section, Words, key, within


class Pipe(Section):
    kind: Words = key("Kind")
    name: Words | None = key("Name", None)
    length: Length = key("Length")
    diameter: Diameter = key("Diameter")
    strickler: Annotated[Number, within(10, 200)] = key("Strickler coefficient")


Elements = tuple[Pipe, ...]
