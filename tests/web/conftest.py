"""A browser on a served project, for the tests of the page."""

import pytest
from page_support import SMALL, User, chromium, serving


@pytest.fixture(scope="module")
def browser():
    with chromium() as started:
        yield started


@pytest.fixture(scope="module")
def served(tmp_path_factory):
    folder = tmp_path_factory.mktemp("served")
    with serving(folder) as address:
        yield folder / "project.yaml", address


@pytest.fixture
def file(served):
    served[0].write_text(SMALL)
    return served[0]


@pytest.fixture
def user(browser, served, file):
    user = User(browser, served[1])
    user.wait()
    yield user
    user.page.close()
    assert user.errors == []
