import ast
import subprocess
import sys

from support import PROJECTS, ROOT

LAYERS = ["core", "hydro", "project", "study", "tender", "documents", "writers", "publishing", "cli"]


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
    assert not imported & {"weasyprint", "matplotlib", "docx", "openpyxl", "jinja2", "importlib.metadata"}


def test_pydantic_gets_its_real_plugin_loader_if_it_wants_more_than_the_plugins():
    program = (
        "from specgen.cli.no_plugins import skip_plugin_loader; skip_plugin_loader();"
        "from pydantic.plugin._loader import get_plugins, PYDANTIC_ENTRY_POINT_GROUP as group;"
        "print(get_plugins(), group)"
    )
    assert subprocess.check_output([sys.executable, "-c", program], text=True) == "() pydantic\n"
