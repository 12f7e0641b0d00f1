"""Everything that the calculation found: one `Study` for the plant, with a `Lot` for each size of unit."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any, Self, cast

from specgen.core.notebook import Check, Finding, Notebook, Notes, by_severity, once_each
from specgen.core.plain import UNLISTED, plain
from specgen.hydro.site import Site
from specgen.project.models.project import Project
from specgen.study.design import Design
from specgen.study.energy.dispatch import Dispatch
from specgen.study.energy.prices import mean_price
from specgen.study.energy.results import Energy
from specgen.study.existing.results import Existing
from specgen.study.first_layout import FirstLayout
from specgen.study.hydrology.inflow import Inflow
from specgen.study.hydrology.results import Hydrology
from specgen.study.lots import of_units, project_for_lot
from specgen.study.plant import Plant
from specgen.study.pumps.as_turbine import PumpAsTurbine
from specgen.study.pumps.pumping import Pumping
from specgen.study.selection import Candidate
from specgen.study.sizing.figures import Variant
from specgen.study.sizing.first_price import FirstPrice
from specgen.study.sizing.returns import Returns
from specgen.study.sizing.sweep import Sizing
from specgen.study.transients.results import Transients
from specgen.study.transients.surge_tank import SurgeTank
from specgen.study.unit.cavitation import Cavitation
from specgen.study.unit.results import Machine
from specgen.study.unit.vibration import Vibration
from specgen.study.water_main import WaterMain
from specgen.study.waterway.canal_surge import CanalSurge
from specgen.study.waterway.intake import PipeIntake
from specgen.study.waterway.losses import ElementLoss
from specgen.study.waterway.penstock import Penstock
from specgen.version import __version__

# The parts of results.json, in its order. The tender's terms follow them.
RESULTS = (
    *("site", "design", "intake", "waterway", "tailrace", "penstock", "candidates", "machine", "units"),
    *("pump_as_turbine", "pumping", "cavitation", "vibration", "transients", "surge_tank", "canal_surge"),
    *("water_main", "existing", "hydrology", "energy", "sizing", "returns"),
    *("first_layout", "first_price", "variants", "offer"),
    *("checks", "findings", "assumptions"),
)
_NOT_UNDER_LOTS = ("machine", "pumping", "water_main", "existing", "checks", "findings", "assumptions")


@dataclass(frozen=True)
class Lot(Notes):
    """The results for the units of one size. A plant whose units are alike has a single lot.

    Its notes are all that concern these units, so they include those on the plant as a whole.
    """

    plant: Plant = field(metadata=UNLISTED)  # whose `unit` is one of this lot
    candidates: tuple[Candidate, ...]
    machine: Machine
    pump_as_turbine: PumpAsTurbine | None
    pumping: Pumping | None
    first_layout: FirstLayout | None
    cavitation: Cavitation
    vibration: Vibration
    transients: Transients
    water_main: WaterMain | None
    existing: Existing | None
    unit_numbers: tuple[int, ...] = field(metadata=UNLISTED)  # counted from 1
    # The study fills this in when it is given the lot.
    study: "Study" = field(
        default=cast("Study", None), kw_only=True, repr=False, compare=False, metadata=UNLISTED
    )

    @cached_property
    def project(self) -> Project:
        """The study's project, with this lot's entry of `machine.units` as its `machine`."""
        return project_for_lot(self.study.project, self.plant.lot)

    @property
    def site(self) -> Site:
        """Short for `lot.study.site`."""
        return self.study.site

    @property
    def design(self) -> Design:
        """Short for `lot.study.design`."""
        return self.study.design

    @property
    def inflow(self) -> Inflow | None:
        """Short for `lot.study.inflow`."""
        return self.study.inflow

    @property
    def year(self) -> Dispatch | None:
        """How these units run through a mean year, or None if the project gives no flows."""
        return self.study.energy.dispatch.lots[self.plant.lot] if self.study.energy else None

    @property
    def energy_price(self) -> float | None:
        """The price at which the efficiency of these units is valued: when generating, or else pumping."""
        tender, year = self.project.tender, self.year
        if not self.plant.duty.generates:
            return tender.pumping_price or tender.energy_price
        if year and self.inflow:
            return mean_price(self.project, self.inflow, year.hydraulic_power * year.hours)
        return tender.energy_price

    if not TYPE_CHECKING:  # Our own code has to write `lot.study`, and mypy holds it to that.

        def __getattr__(self, name):
            """The manual lets templates and scripts ask a lot for the plant's results too."""
            if name == "energy" and self.study.energy:
                return replace(self.study.energy, point_price=self.energy_price)
            if name in (*RESULTS, "lots", "all_lots", "compared", "failed", "to_dict"):
                return getattr(self.study, name)
            raise AttributeError(f"a lot has no attribute {name!r}")


@dataclass(frozen=True)
class AdoptedOffer:
    """The offer or bid whose machine a study goes on with."""

    bidder: str
    as_written: Project = field(metadata=UNLISTED)  # before the offer's keys were set
    neutral: "Study" = field(metadata=UNLISTED)  # of the same concept, without any figure of that maker


@dataclass(frozen=True)
class Study(Notes):
    """The results for the plant as a whole. What depends on the size of a unit is in `all_lots`."""

    project: Project = field(metadata=UNLISTED)
    inflow: Inflow | None = field(metadata=UNLISTED)
    site: Site
    design: Design
    waterway: tuple[ElementLoss, ...]
    tailrace: tuple[ElementLoss, ...]
    intake: PipeIntake | None
    penstock: Penstock | None
    surge_tank: SurgeTank | None
    canal_surge: CanalSurge | None
    hydrology: Hydrology | None
    energy: Energy | None
    sizing: Sizing | None
    returns: Returns | None
    first_price: FirstPrice | None = None
    variants: tuple[Variant, ...] = ()  # the user's own
    as_designed: Variant | None = None  # the project's figures, beside those variants
    offer: AdoptedOffer | None = None
    all_lots: tuple[Lot, ...] = field(default=(), metadata=UNLISTED)  # in the order of `machine.units`

    def __post_init__(self) -> None:
        # A changed copy of a study gets lots that point at the copy.
        object.__setattr__(self, "all_lots", tuple(replace(lot, study=self) for lot in self.all_lots))

    def with_lots(self, lots: Iterable[Lot]) -> Self:
        """The study with these lots, and with their notes as its own.

        A finding or a check that only some lots have names their units. The other notes are the largest's.
        """
        study = replace(self, all_lots=tuple(lots))
        largest = study.largest
        return replace(
            study,
            checks=once_each(_checks(study.all_lots)),
            findings=by_severity(once_each(_findings(study.all_lots))),
            assumptions=largest.assumptions,
            steps=largest.steps,
            limits=largest.limits,
            features=largest.features,
        )

    def noting(self, notes: Notebook) -> Self:
        """The study with further notes that concern every lot."""
        lots = tuple(lot.with_notes(lot, notes) for lot in self.all_lots)
        return replace(self, all_lots=lots).with_notes(self, notes)

    def with_documents(self, project: Project) -> Self:
        """The study with the `documents` and the lines of a project that is otherwise the same."""
        own = self.project.model_copy(update={"documents": project.documents}).read_from(project.origin)
        offer = self.offer and replace(self.offer, neutral=self.offer.neutral.with_documents(project))
        return replace(self, project=own, offer=offer)

    @property
    def for_bidders(self) -> "Study":
        """The study for all that leaves the owner's hands. It holds no figure of an adopted offer."""
        return self.offer.neutral if self.offer else self

    @property
    def compared(self) -> tuple[Variant, ...]:
        """The project and then its variants; nothing if it has none."""
        return (self.as_designed, *self.variants) if self.as_designed else ()

    @property
    def largest(self) -> Lot:
        """The lot whose units pass the most water. It stands for the plant where one figure is wanted."""
        return max(self.all_lots, key=lambda lot: lot.machine.flow_m3s)

    @property
    def units_differ(self) -> bool:
        """Whether the plant has more than one lot."""
        return len(self.all_lots) > 1

    @property
    def lots(self) -> tuple[Lot, ...]:
        """The lots that papers and results tell apart, which are none where the units are alike."""
        return self.all_lots if self.units_differ else ()

    @property
    def units(self) -> tuple[Machine, ...]:
        """The machine of each unit, in the order of their numbers."""
        return tuple(lot.machine for lot in self.all_lots for _number in lot.unit_numbers)

    @property
    def failed(self) -> bool:
        """Whether a design check failed, which makes the documents drafts."""
        return any(finding.severity == "error" for finding in self.findings)

    def to_dict(self) -> dict[str, Any]:
        """The object of `results.json`. The results of the largest lot stand beside those of the plant."""
        identity = self.project.project
        project = {key: plain(getattr(identity, key)) for key in ("name", "reference", "revision", "date")}
        results = dict.fromkeys(RESULTS) | plain(self.largest) | plain(self) | {"units": plain(self.units)}
        lots = [
            {"unit_numbers": list(lot.unit_numbers)}
            | {key: part for key, part in plain(lot).items() if key not in _NOT_UNDER_LOTS}
            for lot in self.lots
        ]
        return {"specgen": __version__, "project": project, **results, "lots": lots}


def _findings(lots: Sequence[Lot]) -> Iterator[Finding]:
    for lot in lots:
        for one in lot.findings:
            is_shared = all(one in other.findings for other in lots)
            yield one if is_shared else replace(one, message=of_units(lot.unit_numbers, one.message))


def _checks(lots: Sequence[Lot]) -> Iterator[Check]:
    for lot in lots:
        for one in lot.checks:
            is_shared = all(one in other.checks for other in lots)
            yield one if is_shared else replace(one, title=of_units(lot.unit_numbers, one.title))
