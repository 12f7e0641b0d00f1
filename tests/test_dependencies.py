import ast
import re
import sys
import tomllib
from importlib.metadata import packages_distributions

import pytest
from support import ROOT

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
NEEDED, DEV = PROJECT["dependencies"], PROJECT["optional-dependencies"]["dev"]


def names(requirements):
    return {re.match(r"[\w.-]+", one)[0].lower().replace("_", "-") for one in requirements}


def imported(path):
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        match node:
            case ast.Import(names=aliases):
                yield from (alias.name.partition(".")[0] for alias in aliases)
            case ast.ImportFrom(module=module, level=0):
                yield module.partition(".")[0]


@pytest.mark.parametrize(
    ("folder", "declared"), [("specgen", NEEDED), ("scripts", NEEDED + DEV), ("tests", NEEDED + DEV)]
)
def test_every_imported_package_is_declared(folder, declared):
    modules = {module for path in (ROOT / folder).rglob("*.py") for module in imported(path)}
    modules -= {
        "specgen",
        *sys.stdlib_module_names,
        *(path.stem for path in (ROOT / folder).glob("*.py") if folder != "specgen"),
    }
    packages = packages_distributions()
    assert modules
    assert {module for module in modules if not names(packages.get(module, [])) & names(declared)} == set()


def test_every_dependency_has_a_lower_bound_and_a_pin():
    assert [one for one in NEEDED if not re.fullmatch(r"[\w.-]+>=[\d.]+(,<[\d.]+)?", one)] == []
    pins = re.findall(r"^\S+==", (ROOT / "constraints.txt").read_text("utf-8"), re.MULTILINE)
    assert names(NEEDED + DEV) - names(pins) == set()
