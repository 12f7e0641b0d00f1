"""The design flow, or what it follows from."""

from typing import Annotated, Self

from pydantic import field_validator, model_validator

from specgen.project.models.fields import Flow, Head, Percent, Power, Section, key, within
from specgen.project.models.flows import IN_DAYS
from specgen.project.reading.numbers import read_number

_FLOW_KEYS = ("flow", "power", "net_head", "exceedance")


class DesignInput(Section):
    flow: Flow | None = key("Design flow", None, help="Of the whole plant.")
    power: Power | None = key(
        "Maximum output", None, example="950 kW", help="Of the whole plant, at the terminals."
    )
    net_head: Head | None = key(
        "Imposed net head", None, example="57 m", help="The flow is the one that leaves this head."
    )
    exceedance: Annotated[Percent, within(0, 1, "%", above=True)] | None = key(
        "Exceedance of the design flow",
        None,
        example="30 %",
        help="The share of the year, or its days, in which the design flow is available.",
    )
    pumping_flow: Flow | None = key("Pumping flow", None, example="1.6 m3/s", help="Of the whole plant.")
    max_head_loss: Annotated[Percent, within(0.001, 0.33, "%")] = key(
        "Highest head loss",
        0.10,
        help="Of the gross head; if given, it alone sizes a pipe of diameter auto.",
        only="auto-diameter",
    )

    @property
    def flow_key(self) -> str | None:
        """The name of the one key that fixes the design flow when generating; None if none is given."""
        return next((name for name in _FLOW_KEYS if getattr(self, name) is not None), None)

    @field_validator("exceedance", mode="before")
    @classmethod
    def _days_as_a_share(cls, value: object) -> object:
        if isinstance(value, str) and IN_DAYS.search(value):
            return f"{100 * read_number(IN_DAYS.sub('', value).strip()) / 365:.12f} %"
        return value

    @model_validator(mode="after")
    def _one_way_to_give_the_flow(self) -> Self:
        self._at_most_one(*_FLOW_KEYS, each="fixes the design flow")
        return self
