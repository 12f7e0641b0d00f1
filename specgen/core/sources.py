"""The publications that formulas cite, and how directly each was read."""

from dataclasses import dataclass
from typing import Literal

from specgen.core.messages import Message, Text, _


@dataclass(frozen=True)
class Source:
    """A publication. Its `evidence` is its own text (`read`), a transcription, or no named author."""

    name: Text
    reference: Text = ""
    evidence: Literal["read", "second-hand", "none"] = "read"

    def at(self, place: Text = "") -> "Citation":
        """A citation of a place in this publication, such as a section or an equation."""
        return Citation(self, place)


@dataclass(frozen=True)
class Citation:
    source: Source
    place: Text = ""

    @property
    def text(self) -> Message:
        """The citation as it is printed. It says "after" for a source that was read at second hand."""
        name = self.source.name
        if self.source.evidence == "second-hand":
            name = _("after {author}", author=name)
        return Message("{name} {place}" if self.place else "{name}", (("name", name), ("place", self.place)))


PACER = Source(
    "PACER",
    "J.-M. Chapallaz et al., Petites centrales hydrauliques: Turbines hydrauliques. PACER, "
    "Office fédéral des questions conjoncturelles, Bern, 1995. ISBN 3-905232-54-5.",
)
ESHA = Source(
    "ESHA",
    "European Small Hydropower Association, Guide on How to Develop a Small Hydropower Plant, 2004.",
    "second-hand",
)
CHAPALLAZ = Source(
    "Chapallaz",
    "J.-M. Chapallaz, Pompe fonctionnant en turbine avec réglage du débit (PAT-Francis), 2e partie. "
    "Office fédéral de l'énergie, no. 101867, 2007.",
)
GRAESER = Source(
    "Graeser",
    "J.-E. Graeser, Abaque pour pompes et pompes-turbines réversibles. "
    "Bulletin technique de la Suisse romande 104 (21), 1978. doi:10.5169/seals-73556.",
)
YANG = Source("Yang", _("Yang et al., 2012: conversion factors for pumps run as turbines."), "second-hand")
SHARMA = Source("Sharma", _("Sharma, 1985: conversion factors for pumps run as turbines."), "second-hand")
GUELICH = Source("Gülich", "J. F. Gülich, Centrifugal Pumps. Springer.", "second-hand")
OGAYAR = Source(
    "Ogayar", _("Ogayar and Vidal, 2009: prices of the equipment of small plants."), "second-hand"
)
AGGIDIS = Source("Aggidis", _("Aggidis et al., 2010: costs of small hydropower plants."), "second-hand")
DEFINITION = Source(_("definition"), evidence="none")
TEXTBOOK = Source(_("standard relation"), evidence="none")
OWN_FIT = Source(_("specgen's own fit"), evidence="none")
UNCONFIRMED = Source(_("rule of thumb, unconfirmed"), evidence="none")
