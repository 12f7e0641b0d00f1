"""The manual is true: its commands run, its links lead somewhere, and the reference is today's."""

import dataclasses
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from support import PROJECTS, ROOT, project_from

import specgen
from specgen.project.models.waterway.lists import KINDS
from specgen.project.reference import key_reference
from specgen.publishing.placing import Built
from specgen.publishing.starting import examples
from specgen.tender.terms.positions import scope_of
from specgen.tender.terms.terms import terms_of

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
LINKING = [*PAGES, ROOT / "CHANGELOG.md"]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text("utf-8"), re.MULTILINE | re.DOTALL)


@pytest.mark.skipif(not shutil.which("bash"), reason="the commands are written for a POSIX shell")
@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, "sh")], ids=lambda page: page.name)
def test_the_commands_of_a_page_run_in_order_and_print_what_it_quotes(page, tmp_path):
    shutil.copytree(PROJECTS, tmp_path / "projects")
    path = os.pathsep.join((str(Path(sys.executable).parent), os.environ["PATH"]))
    done = subprocess.run(
        ["bash", "-euc", "\n".join(blocks(page, "sh"))],
        cwd=tmp_path,
        env=os.environ | {"PATH": path},
        capture_output=True,
        encoding="utf-8",
    )
    assert done.returncode == 0, done.stderr
    printed = [line.split() for line in done.stdout.splitlines()]
    quoted = "".join(blocks(page, "text")).splitlines()
    assert [line for line in quoted if line.split() not in printed] == []


@pytest.mark.parametrize("page", LINKING, ids=lambda page: page.name)
def test_links_lead_to_files(page):
    prose = re.sub(r"```.*?```|`[^`\n]*`", "", page.read_text("utf-8"), flags=re.DOTALL)
    targets = re.findall(r"\]\((?!https?:)([^)#]+)", prose)
    assert [target for target in targets if not (page.parent / target).exists()] == []


@pytest.mark.parametrize("page", LINKING, ids=lambda page: page.name)
def test_links_lead_to_headings(page):
    def anchors(target):
        titles = re.findall(r"^#+ (.+)", target.read_text("utf-8"), re.MULTILINE)
        return {re.sub(r"[^\w -]", "", title).lower().replace(" ", "-") for title in titles}

    prose = re.sub(r"```.*?```|`[^`\n]*`", "", page.read_text("utf-8"), flags=re.DOTALL)
    links = set(re.findall(r"\]\(([\w/.-]*)#([^)]+)", prose))
    assert [link for link in links if link[1] not in anchors(page.parent / (link[0] or page.name))] == []


def test_every_example_says_what_it_shows():
    assert [name for name, file in examples().items() if not file.read_text("utf-8").startswith("# ")] == []


def test_pages_that_the_source_names_exist():
    files = [
        file for folder in ("specgen", "scripts", "benchmarks") for file in (ROOT / folder).rglob("*.py")
    ]
    text = "".join(file.read_text("utf-8") for file in (*files, *PROJECTS.rglob("*.yaml")))
    assert [page for page in re.findall(r"docs/[\w-]+\.md", text) if not (ROOT / page).exists()] == []


def test_the_project_of_the_readme_passes_its_checks(tmp_path):
    study = specgen.calculate(project_from(tmp_path, blocks(PAGES[0], "yaml")[0]))
    assert study.design.gross_head_m == 560 - 500
    assert not study.failed


def test_the_readme_lists_every_page():
    readme = PAGES[0].read_text("utf-8")
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in readme] == []


def test_every_name_that_the_manual_promises_to_templates_exists():
    study = specgen.calculate(specgen.load(PROJECTS / "fish-pass.yaml"))
    scope, terms = scope_of(study), terms_of(study)
    page = (ROOT / "docs" / "template-names.md").read_text("utf-8")
    sections = dict(re.findall(r"^## (.+)\n((?:(?!## ).*\n)*)", page, re.MULTILINE))
    for title, items in {"`scope`": (scope,), "`terms`": (terms, terms.measuring)}.items():
        cells = " ".join(re.findall(r"^\| (`[^|]*)", sections[title], re.MULTILINE))
        promised = set(re.findall(r"`(\w+)[`(]", cells))
        assert len(promised) > 25
        assert promised - {name for item in items for name in dir(item)} == set()


def test_every_public_python_name_is_explained():
    page = (ROOT / "docs" / "python.md").read_text("utf-8")
    names = {*specgen.__all__, *(field.name for field in dataclasses.fields(Built))}
    assert names - set(re.findall(r"`(\w+)[`(]", page)) == set()


def test_the_reference_gives_the_kind_of_each_element():
    lines = re.findall(
        r"^### waterway \(.*\n(?:.*\n){3}\| `kind` \|.*?\|(.*?)\|", key_reference(), re.MULTILINE
    )
    assert re.findall(r"`(.*?)`", "".join(lines)) == list(KINDS)


def test_the_generated_pages_are_current():
    command = [sys.executable, ROOT / "scripts" / "make_reference.py", "--check"]
    done = subprocess.run(command, capture_output=True, encoding="utf-8")
    assert (done.returncode, done.stdout + done.stderr) == (0, ""), "run: make reference"


def test_the_page_of_findings_has_the_codes_that_the_examples_get():
    page = (ROOT / "docs" / "findings.md").read_text("utf-8")
    studies = [specgen.calculate(specgen.load(PROJECTS / f"{name}.yaml")) for name in ("village", "low-head")]
    codes = {one.code for study in studies for one in (*study.findings, *study.checks)}
    assert len(codes) > 5
    assert [code for code in codes if f"| `{code}` |" not in page] == []
