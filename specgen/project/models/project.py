"""The project file as a whole."""

from pathlib import Path
from typing import Annotated, Self

from pydantic import AfterValidator, PrivateAttr

from specgen.core.errors import InputError
from specgen.project.models.design import DesignInput
from specgen.project.models.documents import Documents
from specgen.project.models.fields import Count, Section, key, section
from specgen.project.models.flows import Flows
from specgen.project.models.identity import Identity
from specgen.project.models.machine import MachineInput
from specgen.project.models.operation import Operation
from specgen.project.models.site import SiteInput
from specgen.project.models.sizing import SizingInput
from specgen.project.models.tender import Tender
from specgen.project.models.transients import TransientsInput
from specgen.project.models.variants import Variants
from specgen.project.models.waterway.lists import Elements
from specgen.project.reading.origin import KeyPath, Origin

FORMAT = 1


def _known_format(number: int) -> int:
    if number != FORMAT:
        raise ValueError(
            f"this specgen reads format {FORMAT}, not {number}; install a later specgen, or write {FORMAT}"
        )
    return number


class Project(Section):
    format: Annotated[Count, AfterValidator(_known_format)] = key("File format", FORMAT, only="never")
    project: Identity = key("Project")
    site: SiteInput = key("Site")
    waterway: Elements = key("Waterway", (), help="The elements above the machine, in the direction of flow.")
    tailrace: Elements = key("Tailrace", (), help="The elements below the machine, in the direction of flow.")
    flows: Flows | None = key(
        "Flows", None, help="The available water over a year. Without it there is no energy figure."
    )
    design: DesignInput = section("Design point", DesignInput)
    machine: MachineInput = section("Machine", MachineInput)
    operation: Operation = section("Operation", Operation)
    sizing: SizingInput = section("Sizing", SizingInput)
    variants: Variants = key(
        "Variants", (), help="Each is this project with some keys changed.", only="never"
    )
    transients: TransientsInput = section("Transients", TransientsInput)
    tender: Tender = section("Tender", Tender)
    documents: Documents = section("Documents", Documents)

    _origin: Origin = PrivateAttr(default_factory=lambda: Origin(Path("project.yaml")))

    @property
    def origin(self) -> Origin:
        """The file that the project was read from, with the line of each key."""
        return self._origin

    def read_from(self, origin: Origin) -> Self:
        """Notes the file that the project was read from, and returns the project."""
        self._origin = origin
        return self

    def refusal(self, key: str | KeyPath, message: str) -> InputError:
        """The error to raise for a fault of a key that only the calculation can find."""
        return InputError(self._origin.fault(key, message))
