"""What users made with a release still works.

The archives are never renewed. That of 9f46380 holds its `projects/`, a design note and two filled forms
in `issued/`, and in `examples.json` each example's result keys and requirements. That of 1336af0 holds
the templates and the German catalogue, which take the place of the older ones.
"""

import json
import shutil
import tarfile
from dataclasses import replace

import docx
import jinja2
import pytest
from jinja2 import nodes
from papers import texts
from support import CASES

import specgen
from specgen.cli.main import main
from specgen.documents.composing import Composer, open_marks, requirements_in, requirements_of
from specgen.documents.templating.sandbox import jinja_source
from specgen.documents.tree import plain_text
from specgen.project.models.conditions import Profile
from specgen.tender.open_facts import open_facts
from specgen.tender.terms.positions import scope_of
from specgen.tender.terms.terms import terms_of

ARCHIVE = CASES / "release-9f46380.tar.xz"
with tarfile.open(ARCHIVE) as archive:
    EXAMPLES = json.load(archive.extractfile("examples.json"))


@pytest.fixture(scope="module")
def released(tmp_path_factory):
    folder = tmp_path_factory.mktemp("released")
    with tarfile.open(ARCHIVE) as archive:
        archive.extractall(folder, filter="data")
    shutil.rmtree(folder / "templates")
    with tarfile.open(CASES / "release-1336af0-templates.tar.xz") as archive:
        archive.extractall(folder, filter="data")
    # The changelog's upgrade step for a unit that generates and pumps.
    reversible = folder / "projects/pumped-storage.yaml"
    priced = reversible.read_bytes().replace(b"  energy_price:", b"  pumping_price: 0.04\n  energy_price:")
    reversible.write_bytes(priced)
    return folder


@pytest.fixture(scope="module")
def studies(released):
    return {name: specgen.calculate(specgen.load(released / "projects" / name)) for name in EXAMPLES}


def with_templates(study, folder):
    documents = study.project.documents.model_copy(update={"templates": folder})
    return replace(study, project=study.project.model_copy(update={"documents": documents}))


def run(*arguments):
    return main([*map(str, arguments)])


def keys_of(value, prefix=""):
    if isinstance(value, dict):
        return {
            key for name, part in value.items() for key in (prefix + name, *keys_of(part, f"{prefix}{name}."))
        }
    return {key for part in value for key in keys_of(part, prefix)} if isinstance(value, list) else set()


@pytest.mark.parametrize("name", EXAMPLES)
def test_an_example_keeps_its_result_keys(studies, name):
    assert set(EXAMPLES[name]["keys"]) - keys_of(studies[name].to_dict()) == set()


@pytest.mark.parametrize("name", EXAMPLES)
def test_an_example_keeps_its_requirements(studies, name):
    """Only the short profile has fewer, and `profile: standard` brings them back."""
    study = studies[name]
    if scope_of(study).short:
        tender = study.project.tender.model_copy(update={"profile": Profile.STANDARD})
        study = specgen.calculate(study.project.model_copy(update={"tender": tender}))
    assert set(EXAMPLES[name]["requirements"]) - {one.identifier for one in requirements_of(study)} == set()


@pytest.mark.parametrize("name", EXAMPLES)
def test_an_example_has_no_open_fact(studies, name):
    assert open_facts(studies[name]) == []
    assert open_marks(Composer(studies[name]).outline("specification")) == []


@pytest.mark.parametrize("name", EXAMPLES)
def test_copied_templates_compose_the_papers(released, studies, name):
    composer = Composer(with_templates(studies[name], released / "templates"))
    assert len(requirements_in(composer.outline("specification"))) > 80
    assert texts(composer.outline("budget-request"))
    assert texts(composer.outline("design-note"))


@pytest.mark.parametrize("place", ["locale", "locale/copied"])
def test_copied_templates_are_translated_by_the_catalogue_of_their_release(
    released, studies, tmp_path, place
):
    folder = shutil.copytree(
        released / "templates", tmp_path / "own", ignore=shutil.ignore_patterns("locale")
    )
    shutil.copytree(released / "templates/locale", folder / place)
    requirements = requirements_of(with_templates(studies["pelton.yaml"], folder), "de")
    assert len(requirements) > 100
    assert [one.identifier for one in requirements if " shall " in plain_text(one.content)] == []


def dotted(node):
    match node:
        case nodes.Name(name=name):
            return (name,)
        case nodes.Getattr(node=owner, attr=name):
            return (*dotted(owner), name)
    return ("",)


def has(value, names):
    return not names or (hasattr(value, names[0]) and has(getattr(value, names[0]), names[1:]))


def test_every_name_of_scope_and_terms_exists_even_in_a_branch_that_no_example_takes(released, studies):
    sources = [jinja_source(path.read_text("utf-8")) for path in released.glob("templates/**/*.j2")]
    used = {
        dotted(node) for one in sources for node in jinja2.Environment().parse(one).find_all(nodes.Getattr)
    }
    for root, make in (("scope", scope_of), ("terms", terms_of)):
        wanted = [names[1:] for names in used if names[0] == root]
        values = [make(study) for study in studies.values()]
        assert len(wanted) > 15
        assert [names for names in wanted if not any(has(value, names) for value in values)] == []


@pytest.mark.parametrize(
    ("command", "files", "report"),
    [
        ("evaluate", ["bid-a.yaml", "bid-b.yaml", "bid-c.yaml"], "evaluation-report"),
        ("accept", ["bid-b.yaml", "measurements.csv"], "acceptance-report"),
    ],
)
def test_copied_templates_write_the_reports(released, tmp_path, monkeypatch, command, files, report):
    monkeypatch.chdir(shutil.copytree(released / "projects", tmp_path / "projects") / "tender")
    template = (
        shutil.copytree(released / "templates", tmp_path / "projects/tender/templates") / f"{report}.md.j2"
    )
    template.write_text(template.read_text("utf-8") + "\nFrom the copy.\n", encoding="utf-8")
    assert run(command, "project.yaml", *files, "-o", "out", "--format", "docx") == 0
    assert "From the copy." in [one.text for one in docx.Document(f"out/{report}.docx").paragraphs]


def test_the_python_calls(released, tmp_path):
    project = specgen.load(released / "projects/fish-pass.yaml")
    assert not specgen.calculate(project, brief=True).failed
    built = specgen.build(project, tmp_path, language="de", documents=["budget-request"], formats=["docx"])
    assert tmp_path / "budget-request.docx" in built.files
    assert not built.failed and not built.open_marks


def test_filled_forms_are_evaluated(released, monkeypatch, capsys):
    monkeypatch.chdir(released / "issued")
    assert run("evaluate", "gorge.yaml", "a.xlsx", "b.xlsx", "--json") == 0
    prices = {bid["bidder"]: bid["evaluated_price"] for bid in json.loads(capsys.readouterr().out)["bids"]}
    # A's includes 1.55 points behind B, at 80 000 a point.
    assert prices == pytest.approx({"A": 1_008_000, "B": 961_000}, abs=1)


def test_a_design_note_gives_back_its_project(released, tmp_path):
    assert run("restore", released / "issued/gorge-design-note.pdf", "-o", tmp_path / "back") == 0
    assert (tmp_path / "back/project.yaml").read_bytes() == (released / "issued/gorge.yaml").read_bytes()
