"""Takes the pressures and levels of one run; returns its head."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from specgen.core.messages import _
from specgen.core.notebook import Notebook, Sheet
from specgen.hydro.guarantees import head_between, total_head
from specgen.machines.registry import KINDS
from specgen.project.models.acceptance import MeasuringSection
from specgen.project.models.fields import KeyFault
from specgen.tender.contract.agreement import Supply


@dataclass(frozen=True)
class Gauges:
    """Finds a run's head. The inlet is the high-pressure side, for a pump too. Raises `KeyFault`."""

    supply: Supply
    values: Mapping[str, float]
    flow: float
    book: Notebook
    sheet: Sheet

    @property
    def _column(self) -> str:
        return f"{self.supply.lot.head_basis} head"

    def head(self) -> float:
        """Returns the head of the guarantees: the net head, or an impulse turbine's effective head."""
        kind, basis = KINDS[self.supply.type], self.supply.lot.head_basis
        if (given := self.values.get(f"{basis} head", self.values.get("head"))) is not None:
            return given
        if "net head" in self.values:
            return self._less_the_setting(self.values["net head"])
        if "effective head" in self.values and kind.head_lost_below is None:
            return self.values["effective head"]
        if "effective head" in self.values and not {"inlet pressure", "headwater level"} & self.values.keys():
            raise KeyFault("net head", "is missing; the guarantees are on it, and not on the effective head")
        upper = self._inlet()
        if kind.head_lost_below is None or self.supply.lot.head_basis == "net":
            return self.sheet(head_between)(upper, self._outlet())
        axis = self._axis()
        if not kind.has_draft_tube:
            return self.sheet(head_between, H_2="z_2")(upper, axis)
        tailwater = self._needed("tailwater level")
        net = self.sheet(head_between, H_2="z_2")(upper, tailwater)
        return self.sheet(kind.head_lost_below)(net, max(0.0, axis - tailwater))

    def _less_the_setting(self, net: float) -> float:
        """The effective head of an impulse turbine whose net head reaches down to the tailwater."""
        lost_below, tailwater = KINDS[self.supply.type].head_lost_below, self.values.get("tailwater level")
        if lost_below is None:
            return net
        if tailwater is not None:
            return self.sheet(lost_below)(net, max(0.0, self._axis() - tailwater))
        message = _(
            "The readings give the net head without the levels, so the {lost:head} that the design loses "
            "below the runner are taken off it. A head that was measured down to the runner is the effective "
            "head, and has to be given as such.",
            lost=self.supply.head_lost_below_m,
        )
        self.book.find("effective-head", "warning", message)
        return net - self.supply.head_lost_below_m

    def _inlet(self) -> float:
        site, section = self.supply.site, self.supply.tender.acceptance.inlet
        title = _("Energy level on the high-pressure side")
        if "inlet pressure" in self.values:
            pressure, level = self.values["inlet pressure"], self._gauge_level("inlet", section)
            velocity = self._velocity("inlet", section)
            if velocity is None:
                velocity = self._velocity_in_penstock()
        elif "headwater level" in self.values and not site.has_pipe:
            pressure, level = 0.0, self.values["headwater level"]
            velocity = self._velocity("inlet", section) or 0.0
        else:
            raise KeyFault(
                self._column, "is missing; give it, or the inlet pressure with the tailwater level"
            )
        step = self.sheet(total_head, title, p="p_1", z="z_1", v="v_1")
        return step(pressure, site.density_kgm3, site.gravity_mps2, level, velocity)

    def _outlet(self) -> float:
        site, section = self.supply.site, self.supply.tender.acceptance.outlet
        title = _("Energy level on the low-pressure side")
        velocity = self._velocity("outlet", section)
        if "outlet pressure" in self.values:
            pressure, level = self.values["outlet pressure"], self._gauge_level("outlet", section)
            if velocity is None:
                raise KeyFault(
                    "outlet diameter", "is missing; add the column, or tender.acceptance.outlet.diameter"
                )
        elif site.back_pressure_head_m:
            raise KeyFault(
                "outlet pressure",
                f"is missing; the machine discharges into a main, so add it, or the {self._column}",
            )
        else:
            known = "outlet level" in self.values and "tailwater level" not in self.values
            pressure, level = 0.0, self._needed("outlet level" if known else "tailwater level")
            if velocity is None:
                message = _(
                    "The outlet section is not given, so the tailwater is taken as still, "
                    "which adds to the head."
                )
                self.book.find("outlet-velocity", "note", message)
        step = self.sheet(total_head, title, "H_2", p="p_2", z="z_2", v="v_2")
        return step(pressure, site.density_kgm3, site.gravity_mps2, level, velocity or 0.0)

    def _needed(self, column: str) -> float:
        if column not in self.values:
            raise KeyFault(column, f"is missing; add it, or give the {self._column}")
        return self.values[column]

    def _gauge_level(self, side: str, section: MeasuringSection) -> float:
        level = self.values.get(f"{side} level", section.level)
        if level is None:
            raise KeyFault(
                f"{side} level",
                f"the level of the gauge is missing; add the column, or tender.acceptance.{side}.level",
            )
        return level

    def _axis(self) -> float:
        known = (
            self.values.get("axis level"),
            None if KINDS[self.supply.type].has_draft_tube else self.values.get("outlet level"),
            self.supply.lot.axis_level_m,
        )
        level = next((level for level in known if level is not None), None)
        if level is None:
            raise KeyFault(
                "axis level", "is missing; add the column, since the tender did not fix the setting"
            )
        return level

    def _velocity(self, side: str, section: MeasuringSection) -> float | None:
        if f"{side} velocity" in self.values:
            return self.values[f"{side} velocity"]
        for area, diameter in (
            (self.values.get(f"{side} area"), self.values.get(f"{side} diameter")),
            (section.area, section.diameter),
        ):
            if area is None and diameter is not None:
                area = math.pi * diameter * abs(diameter) / 4
            if area is not None and area <= 0:
                raise KeyFault(f"{side} diameter", "leaves no section; write a size above 0")
            if area:
                return self.flow / area
        return None

    def _velocity_in_penstock(self) -> float:
        diameter = self.supply.lot.inlet_diameter_m
        if diameter is None:
            raise KeyFault(
                "inlet diameter", "is missing; add the column, or tender.acceptance.inlet.diameter"
            )
        message = _(
            "The inlet section is not given, and is taken as the last one of the waterway, "
            "{diameter:diameter}.",
            diameter=diameter,
        )
        self.book.find("inlet-section", "warning", message)
        return self.flow / (math.pi * diameter**2 / 4)
