import compileall
import os
import subprocess
import sys
import zipfile

from page_support import User, chromium, serving
from support import ROOT


def test_the_wheel_builds_the_papers_and_serves_the_page_outside_the_checkout(tmp_path):
    subprocess.run(
        [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path], cwd=ROOT, check=True
    )
    [wheel] = tmp_path.glob("*.whl")
    with zipfile.ZipFile(wheel) as archive:
        archive.extractall(tmp_path / "site")
    compileall.compile_dir(tmp_path / "site", quiet=1)  # as pip does

    def python(*arguments):
        environment = os.environ | {"PYTHONPATH": str(tmp_path / "site")}
        return subprocess.check_output([sys.executable, *arguments], cwd=tmp_path, env=environment, text=True)

    templates = python("-c", "from specgen.core.resources import TEMPLATES; print(TEMPLATES)")
    assert templates.startswith(str(tmp_path.resolve()))
    python("-m", "specgen", "new", "plant")
    python(
        "-m", "specgen", "build", "plant/project.yaml", "-o", "out", "--doc", "budget-request", "--lang", "fr"
    )
    assert {"budget-request.pdf", "budget-request.docx"} <= {
        path.name for path in (tmp_path / "out").iterdir()
    }

    (empty := tmp_path / "empty").mkdir()
    with serving(empty, PYTHONPATH=str(tmp_path / "site")) as address, chromium() as browser:
        user = User(browser, address)
        user.element("example").select_option("daily-record")
        user.page.get_by_text("Open a copy").click()
        assert user.picture("#record img")
        assert "Francis" in user.element("design").inner_text()
