"""Transients."""

from dataclasses import dataclass

from specgen.core.notebook import Notebook
from specgen.study.machine import Machine
from specgen.study.plant import Plant


@dataclass(frozen=True)
class Transients:
    pass


def study_transients(plant: Plant, machine: Machine, book: Notebook) -> Transients:
    return Transients()
