"""The publications on pumps."""

from specgen.core.messages import _
from specgen.core.sources import Source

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
