"""Takes a study; returns all that the clauses ask about it, and the words for what is bought."""

from specgen.core.messages import Message, Text, _, amount, joined, listed
from specgen.machines.registry import KINDS
from specgen.project.models.machine import GeneratorType, Intake
from specgen.project.models.operation import Control
from specgen.study.study import Lot
from specgen.tender.terms.assumed import Assuming


class Scope(Assuming):
    """Joins the traits, the profile, the supply, the hydrology and the assumptions under one name.

    Users' templates may rely on the members that docs/template-names.md lists. A new one is internal.
    """

    @property
    def study(self) -> Lot:
        """What templates know as `scope.study`: the study as this lot sees it. Code asks `lot`."""
        return self.lot

    @property
    def type_names(self) -> tuple[Message, ...]:
        """The printed names of the types that bidders may offer."""
        return tuple(KINDS[name].name for name in self.lot.machine.types)

    @property
    def type_choice(self) -> Text:
        """The names of those types as they are to be built, joined with "or"."""
        return listed(tuple(kind.name for kind in self.lot.machine.kinds), either=True)

    @property
    def type_phrase(self) -> Text:
        """The types as the object of a sentence."""
        return listed(tuple(kind.with_article for kind in self.lot.machine.kinds), either=True)

    @property
    def subject(self) -> Message:
        """What the cover says is bought."""
        if self.refurbishment:
            return _("New runner for a turbine") if self.runner_alone else _("Refurbishment of a turbine")
        if self.overhaul:
            return _("Overhaul and completion of a second-hand turbine")
        several = self.lot.machine.count > 1
        if not self.generates:
            return _("Storage pumps and their equipment") if several else _("Storage pump and its equipment")
        if self.pumps:
            return _("Pump-turbines and their equipment") if several else _("Pump-turbine and its equipment")
        if self.trough:
            return _("Screws and their equipment") if several else _("Screw and its equipment")
        return _("Turbines and their equipment") if several else _("Turbine and its equipment")

    @property
    def unit_power_kw(self) -> float:
        """What one unit gives at the design point, or draws if it only pumps."""
        pumping = self.lot.pumping
        if pumping and not self.generates:
            return pumping.electrical_power_kw
        return self.lot.machine.output_power_kw

    @property
    def approximate_power(self) -> Message:
        """The power to two digits, which tells a maker the size and not the efficiency that we expect."""
        count, power = self.lot.machine.count, self.unit_power_kw
        if self.lot.machine.alike < count:
            sizes = [amount(unit.output_power_kw, "rough_power") for unit in self.lot.study.units]
            return _("about {powers}", powers=joined(sizes, " + "))
        if count > 1:
            return _("about {count} × {power:rough_power}", count=count, power=power)
        return _("about {power:rough_power}", power=power)

    @property
    def subject_with_power(self) -> Text:
        """The subject and the power in one line, for the title block of a short paper."""
        return joined((self.subject, self.approximate_power), ", ")

    @property
    def power_title(self) -> Message:
        """The label of `approximate_power`."""
        return _("Output") if self.generates else _("Power input")

    @property
    def features(self) -> frozenset[str]:
        """The features that this project uses. A key declared with `only=feature` counts only with it."""
        mechanical = self.regulated and not self.electrical
        governed = self.governed and self.renews("governor")
        used = {
            "connecting-pipe": self.connecting_pipe,
            "gauges": self.lot.machine.intake is Intake.PIPE and self.prints("CTL-02"),
            "level-control": self.has_level_sensor,
            "band-control": governed and (mechanical or self.controlled not in (None, Control.LEVEL)),
            "island": self.island,
            "generator-supply": self.generator,
            "control-supply": self.equipment.control,
            "synchronous-supply": self.generator and GeneratorType.SYNCHRONOUS in self.generator_types,
            "new-machine": not self.overhaul,
            "drive": bool(self.drives),
            "siphon": self.shut_off == "vacuum-breaker",
            "island-generator": self.island and self.generator,
            "reaction": self.reaction,
            "pitting": bool(self.having("can_cavitate")),
            "pumping-service": self.pumps,
            "pump-to-choose": any(kind.has_catalogue_flow for kind in self.kinds) and not self.given_pump,
        }
        return frozenset(name for name, in_use in used.items() if in_use)
