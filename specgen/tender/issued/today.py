"""Takes today's project file; returns the few keys of it that still count once the tender is issued."""

from dataclasses import dataclass
from pathlib import Path

from pydantic import ConfigDict

from specgen.project.loading import project_file
from specgen.project.models.acceptance import AcceptanceInput
from specgen.project.models.documents import Documents, Folder
from specgen.project.models.fields import Section, key, section
from specgen.project.models.identity import Identity
from specgen.project.models.project import Project
from specgen.project.models.style import HouseStyle
from specgen.project.reading.origin import Origin
from specgen.project.validation import read_model

_IGNORE_OTHER_KEYS = ConfigDict(extra="ignore")


class _Look(HouseStyle):
    model_config = _IGNORE_OTHER_KEYS
    templates: Folder | None = key("Own templates", None)


class _Test(Section):
    model_config = _IGNORE_OTHER_KEYS
    acceptance: AcceptanceInput = section("Acceptance test", AcceptanceInput)


class _Keys(Section):
    model_config = _IGNORE_OTHER_KEYS
    project: Identity = key("Project")
    tender: _Test = section("Tender", _Test)
    documents: _Look = section("Documents", _Look)


@dataclass(frozen=True)
class Today:
    """What today's file says of the project's name, of the test's gauges and of the look of the papers."""

    project: Identity
    acceptance: AcceptanceInput
    documents: Documents
    origin: Origin

    def applied_to(self, issued: Project) -> Project:
        """Returns the project as it was issued, with today's gauges, house style and own templates."""
        gauges = {"inlet": self.acceptance.inlet, "outlet": self.acceptance.outlet}
        acceptance = issued.tender.acceptance.model_copy(update=gauges)
        tender = issued.tender.model_copy(update={"acceptance": acceptance})
        documents = self.documents.model_copy(update={"clauses": issued.documents.clauses})
        return issued.model_copy(update={"tender": tender, "documents": documents}).read_from(self.origin)


def read_today(path: Path) -> Today:
    """Reads only those keys, so that a fault elsewhere or a missing flow record stops no judging."""
    keys, origin = read_model(project_file(path), _Keys)
    return Today(
        keys.project, keys.tender.acceptance, Documents.model_construct(**dict(keys.documents)), origin
    )
