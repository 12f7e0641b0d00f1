"""What every check of a bid gets, and what it returns."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass, field
from functools import cached_property
from operator import attrgetter
from typing import Literal, TypeAlias

from specgen.core.messages import Message, Text, _, joined
from specgen.core.notebook import Severity
from specgen.core.plain import UNLISTED
from specgen.hydro import power
from specgen.hydro.curves import Curve
from specgen.machines.registry import KINDS
from specgen.project.models.commerce import Period, UnitFlow
from specgen.project.models.machine import MachineType
from specgen.study.study import Lot
from specgen.tender.bid import Bid
from specgen.tender.bid_guarantees import Guarantee
from specgen.tender.figures.table import FIGURES
from specgen.tender.figures.values import OfferedSurge
from specgen.tender.issued.record import LotTerms, TenderRecord
from specgen.tender.offer import Offer
from specgen.tender.offered_levels import at_design_head
from specgen.tender.terms.positions import Position
from specgen.tender.terms.schedule import Item

Bearing: TypeAlias = Literal["", "price", "efficiency"]  # what an answer could change in the bidder's favour

WHICH_BINDS = _("Which of the two binds?")
MEET_IT = _("Can this be met at the offered price?")
STATE_IT = _("State the guaranteed value.")
CHANGES_NOTHING = _("Confirm that these words change neither the price, the supply nor any requirement.")
EFFICIENCIES = ("overall_efficiency", "pumping.efficiency")  # the key of each service's guarantee
PRICED = ("price", "prices", "own_items", "discount", "discount_share", "currency")  # the keys of the total
_OTHER_TITLES = {
    "date": _("Date of the bid"),
    "contact": _("Address and contact"),
    "complies": _("Compliance"),
    "payment": _("Terms of payment"),
}


@dataclass(frozen=True)
class Remark:
    """A finding on a bid. An error excludes it on a published ground, and a warning is a matter to clarify.

    Its words go into the letter to the bidder, so they say nothing of any other bid.
    """

    code: str
    severity: Severity
    message: Message
    question: Text = ""  # to put to the bidder
    subject: str = ""  # the key, requirement or place that it is about
    name: str = ""  # by which the decisions file knows it; at first its code, and its subject if that adds
    settled: str | None = None  # the engineer's reason
    bears_on: Bearing = field(default="", metadata=UNLISTED)
    # What a reservation is about, and the bidder's words. The contract prints both if it is accepted.
    about: Text = field(default="", metadata=UNLISTED)
    words: str = field(default="", metadata=UNLISTED)

    def __post_init__(self) -> None:
        if not self.name:
            is_said = self.subject.replace("_", "-").removeprefix("max-").startswith(self.code)
            name = f"{self.code}:{self.subject}" if self.subject and not is_said else self.code
            object.__setattr__(self, "name", name)

    @property
    def is_on_the_issue(self) -> bool:
        """Whether it only says that today's calculation is not what went out."""
        return (
            self.code in ("other-wording", "other-revision") and self.severity == "note" and not self.question
        )


@dataclass(frozen=True)
class BidUnderCheck:
    """A bid, as one lot of like units sees it."""

    estimate: Lot  # what this specgen calculates for the lot; it gives no published figure
    offer: Offer
    guarantees: tuple[Guarantee, ...]
    requirements: Collection[str]
    record: TenderRecord
    lot: LotTerms
    stands_for_all: bool = False  # The bid has like units where the tender has several sizes.

    @property
    def bid(self) -> Bid:
        """The bid, with the figures of this lot."""
        return self.offer.bid

    @property
    def type(self) -> MachineType:
        """The offered type of machine, or the specified one if the bid names none."""
        return self.bid.turbine or self.lot.type

    @property
    def is_first(self) -> bool:
        """Whether this is the first lot, with which the matters of the whole plant are checked."""
        return self.stands_for_all or self.lot.numbers[0] == 1

    @property
    def items(self) -> list[Item]:
        """The lines of the schedule that are checked with this lot. Those of the plant go with the first."""
        return [item for item in self.lot.schedule if self.is_first or not item.is_of_the_plant]

    @cached_property
    def positions(self) -> tuple[Position, ...]:
        """The positions that this bidder was asked to price: those of its form, if it used one.

        A position that the form has and the tender lacks gets the number 0.
        """
        form, ours = self.offer.form, {one.key: one for one in self.record.positions}
        if form is None:
            return self.record.positions
        return tuple(
            ours.get(key) or Position(0, key, title, None, key.startswith("option"))
            for key, title in form.rows_of("price").items()
        )

    @property
    def is_one_of_several(self) -> bool:
        """Whether the bid has units of another size too."""
        return len(self.record.lots) > 1 and not self.stands_for_all

    @property
    def expected_output(self) -> float | None:
        """The output that the bid's own highest flow and efficiency give, if it has both and generates."""
        own = self.guarantees[0]
        if not (own.flow and own.curve and own.service.service == "turbine"):
            return None
        return own.curve.at(own.flow / own.service.flow_m3s) * self.hydraulic_power(own.flow)

    def hydraulic_power(self, flow: float) -> float:
        """The power of this flow under the specified head, in kW."""
        site = self.record.site
        return power.hydraulic_power(site.density_kgm3, site.gravity_mps2, flow, self.lot.head_m)

    def title(self, key: str) -> Text:
        """The name of a figure or a position, by its key in a bid."""
        titles: dict[str, Text] = {name: row.title for name, row in FIGURES.items()}
        titles |= {one.key: one.title for one in self.lot.schedule}
        for position in self.positions:
            titles |= dict.fromkeys((position.key, f"prices.{position.key}"), position.title)
        titles |= _OTHER_TITLES
        field = Bid.model_fields.get(key)
        return titles.get(key) or (Message(field.title) if field and field.title else key)

    def binds(self, item: Item) -> bool:
        """Whether a line of the schedule is a guarantee for the type of machine that this bid offers."""
        return item.guaranteed and FIGURES[item.key].applies(KINDS[self.type])

    def limit(self, key: str) -> float | None:
        """The limit on a figure, in the unit in which `figure` gives the offered value."""
        time = self.record.times.get(key)
        return time.days / 7 if time else self.lot.limits.get(key)

    def figure(self, key: str) -> float | None:
        """An offered figure, in the unit of the calculation; a time in weeks. None for words."""
        bid, site, design = self.bid, self.record.site, self.lot.flow_m3s
        if key == "max_flow":
            return self.guarantees[0].flow
        match value := attrgetter(key)(bid):
            case None if key == "max_suction_head" and bid.max_axis_level is not None:
                return None if site.min_tailwater_m is None else bid.max_axis_level - site.min_tailwater_m
            case None if key == "shaft_efficiency" and not self.offer.form:  # There it is informative.
                return self.figure("turbine_efficiency")
            case None if key == "max_input":
                return bid.pumping.max_input
            case (_, *_):  # a table of efficiencies, which counts at the design flow
                rows = at_design_head(value, self.lot, design)
                return Curve.through(rows.items()).at(1.0) if rows else None
            case UnitFlow():
                return value.share(design) * design
            case OfferedSurge():
                return value.metres(site.max_gross_head_m)
            case Period():
                return value.days / 7
        return value if isinstance(value, int | float) else None


def beyond(code: str, severity: Severity, key: str, title: Text, offered: Text, limit: Text) -> Remark:
    """The finding on a figure that misses its limit, be that a maximum or a minimum."""
    values = {"item": title, "offered": offered, "limit": limit}
    message = _("{item}: {offered} is offered, and the limit is {limit}.", **values)
    if FIGURES[key].better == "more" and not FIGURES[key].at_most:
        message = _("{item}: {offered} is offered, and at least {limit} is required.", **values)
    return Remark(code, severity, message, MEET_IT, key)


def implausible(key: str, title: Text, value: Text, question: Text) -> Remark:
    """The finding on a figure that cannot be believed."""
    message = _("{item}: {value} is not plausible for this machine.", item=title, value=value)
    return Remark("implausible", "warning", message, question, key)


def in_a_row(titles: Iterable[Text]) -> Message:
    """Lists titles with semicolons between them, since a title may hold commas."""
    return joined(titles, "; ")
