import compileall
import gc
import shutil

import pytest
from needs import ENGINES
from support import PROJECTS, ROOT

import specgen
from specgen.publishing.in_process import InProcess
from specgen.publishing.issuing import issue
from specgen.writers.style import Style


def pytest_sessionstart():
    """Compile the package as pip does. Under PYTHONDONTWRITEBYTECODE, each process of a test would do so."""
    compileall.compile_dir(ROOT / "specgen", quiet=2)


def pytest_collection_finish():
    """Python's collector would go through all modules and tests again and again."""
    gc.freeze()
    gc.set_threshold(50_000)


@pytest.fixture(scope="module", params=ENGINES)
def style(request):
    """The default style, once with each PDF engine."""
    return Style(pdf_engine=request.param)


@pytest.fixture(scope="session")
def issued_tender(tmp_path_factory):
    """The folder of the worked tender, after revisions A and B have gone out. Change only a copy of it."""
    folder = shutil.copytree(PROJECTS / "tender", tmp_path_factory.mktemp("issued") / "gorge")
    for name in ("revision-a.yaml", "project.yaml"):
        issue(specgen.load(folder / name), engine="typst")
    return folder


@pytest.fixture
def without_workers(monkeypatch):
    """A command that is called in this process does all its work here, where the modules are loaded."""
    monkeypatch.setattr("specgen.cli.workers.Workers", lambda _count: InProcess())
