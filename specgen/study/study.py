"""Everything that the calculation found."""

from collections.abc import Mapping
from dataclasses import field
from typing import Any

from specgen.core.formula import Step
from specgen.core.frozen import frozen
from specgen.core.messages import Message
from specgen.core.notebook import Assumption, Check, Finding
from specgen.core.plain import UNLISTED, plain
from specgen.project.models.project import Project
from specgen.study.cavitation import Cavitation
from specgen.study.design import Design
from specgen.study.energy import Energy
from specgen.study.hydrology import Hydrology
from specgen.study.inflow import Inflow
from specgen.study.machine import Machine
from specgen.study.penstock import Penstock
from specgen.study.plant import Plant
from specgen.study.pump_as_turbine import PumpAsTurbine
from specgen.study.pumping import Pumping
from specgen.study.selection import Candidate
from specgen.study.site import Site
from specgen.study.sizing import Sizing
from specgen.study.surge_tank import SurgeTank
from specgen.study.transients import Transients
from specgen.study.vibration import Vibration
from specgen.study.waterway_losses import ElementLoss
from specgen.version import __version__


@frozen
class Study:
    project: Project = field(metadata=UNLISTED)
    plant: Plant = field(metadata=UNLISTED)
    inflow: Inflow | None = field(metadata=UNLISTED)
    site: Site
    design: Design
    waterway: tuple[ElementLoss, ...]
    tailrace: tuple[ElementLoss, ...]
    penstock: Penstock | None
    candidates: tuple[Candidate, ...]
    machine: Machine
    pump_as_turbine: PumpAsTurbine | None
    pumping: Pumping | None
    cavitation: Cavitation
    vibration: Vibration
    transients: Transients
    surge_tank: SurgeTank | None
    hydrology: Hydrology | None
    energy: Energy | None
    sizing: Sizing | None
    checks: tuple[Check, ...]
    findings: tuple[Finding, ...]
    assumptions: tuple[Assumption, ...]
    steps: Mapping[str, tuple[Step, ...]] = field(metadata=UNLISTED)  # by topic
    limits: tuple[Message, ...] = field(metadata=UNLISTED)
    features: frozenset[str] = field(metadata=UNLISTED)

    @property
    def failed(self) -> bool:
        """Whether a design check failed, which makes the documents drafts."""
        return any(finding.severity == "error" for finding in self.findings)

    def to_dict(self) -> dict[str, Any]:
        """The object of `results.json`."""
        identity = self.project.project
        project = {key: plain(getattr(identity, key)) for key in ("name", "reference", "revision", "date")}
        return {"specgen": __version__, "project": project, **plain(self)}
