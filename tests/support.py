"""Helpers that the tests share."""

from pathlib import Path
from textwrap import dedent

import specgen

ROOT = Path(__file__).resolve().parent.parent
CASES = ROOT / "tests" / "cases"
PROJECTS = ROOT / "projects"


def project_from(folder, text):
    path = folder / "project.yaml"
    path.write_text(dedent(text), encoding="utf-8")
    return specgen.load(path)


def study_of(folder, text):
    return specgen.calculate(project_from(folder, text))
