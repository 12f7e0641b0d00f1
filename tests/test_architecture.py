import ast
import subprocess
import sys
from graphlib import TopologicalSorter

from support import PROJECTS, ROOT

LAYERS = [
    "core",
    "hydro",
    "project",
    "machines",
    "study",
    "tender",
    "documents",
    "writers",
    "publishing",
    "edits",
    "web",
    "cli",
]


def test_a_package_imports_only_those_before_it():
    upward = [
        f"{path.relative_to(ROOT)} imports {node.module}"
        for index, layer in enumerate(LAYERS)
        for path in (ROOT / "specgen" / layer).rglob("*.py")
        for node in ast.walk(ast.parse(path.read_text("utf-8")))
        if isinstance(node, ast.ImportFrom)
        and any((node.module or "").startswith(f"specgen.{later}") for later in LAYERS[index + 1 :])
    ]
    assert upward == []


def test_calc_imports_no_writer():
    command = [sys.executable, "-X", "importtime", "-m", "specgen", "calc", PROJECTS / "fish-pass.yaml"]
    report = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    imported = {line.rpartition("|")[2].strip() for line in report.splitlines()}
    assert "numpy" in imported
    assert not imported & {"weasyprint", "matplotlib", "docx", "openpyxl", "jinja2", "ruamel.yaml"}


def test_no_modules_import_each_other_in_a_circle():
    """Imports inside functions and under TYPE_CHECKING count too."""
    paths = {
        ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): path
        for path in (ROOT / "specgen").rglob("*.py")
    }

    def imported_by(path):
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.Import):
                yield from (alias.name for alias in node.names)
            elif isinstance(node, ast.ImportFrom):
                assert not node.level, f"{path} has a relative import"
                names = (f"{node.module}.{alias.name}" for alias in node.names)
                yield from (name if name in paths else node.module for name in names)

    graph = {name: set(imported_by(path)) & paths.keys() for name, path in paths.items()}
    assert "specgen.publishing.builder" in graph["specgen.publishing.building"]
    TopologicalSorter(graph).prepare()  # Its CycleError names the circle.
