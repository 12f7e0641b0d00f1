"""The water on offer over a year."""

from typing import Annotated

from specgen.project.fields import FlowOrZero, Number, Section, key, within


class FlowClass(Section):
    flow: FlowOrZero = key("Flow")
    days: Annotated[Number, within(0, 366, above=True)] = key("Days")


class Flows(Section):
    classes: tuple[FlowClass, ...] = key("Flow classes")
