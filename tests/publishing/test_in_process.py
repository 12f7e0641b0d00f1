"""`specgen.build` inside another program."""

import gc
import io
import logging
import os
import subprocess
import sys
import threading
import warnings
from concurrent.futures import ThreadPoolExecutor

import matplotlib
import pypdf
from fontTools.misc.timeTools import timestampSinceEpoch
from fontTools.ttLib import TTFont
from needs import needs_pango, without_engine_notice
from papers import COVER, contents_of, small_project, write_template

import specgen
from specgen.writers.fonts import SANS
from specgen.writers.pdf.engine import weasyprint_loads

HOST = """
import sys

def refuse(event, arguments):
    if event in ("os.fork", "os.posix_spawn", "subprocess.Popen") and sys.executable in str(arguments):
        raise AssertionError(event)

sys.executable = "office-program"
sys.addaudithook(refuse)
import specgen

specgen.build("project.yaml", "embedded", documents="design-note")
assert "multiprocessing.process" not in sys.modules
"""


def charted_project(folder, keys=""):
    project = small_project(folder, keys)
    write_template(folder, "design-note.md.j2", COVER + "![a](chart:levels)\n")
    return project


def build_note(project, folder):
    specgen.build(project, folder, documents="design-note")
    return contents_of(folder)


def test_two_threads_give_the_same_bytes_as_one_and_leave_the_process_as_it_was(tmp_path):
    def settings():
        return dict(os.environ), list(warnings.filters), repr(matplotlib.rcParams), sys.stdout, gc.isenabled()

    projects = [charted_project(tmp_path / "a"), charted_project(tmp_path / "b", "machine: {count: 2}")]
    alone = [build_note(project, project.parent / "alone") for project in projects]
    assert alone[0] != alone[1]
    before = settings()
    with ThreadPoolExecutor(2) as threads:
        together = threads.map(build_note, projects, [project.parent / "together" for project in projects])
        assert list(together) == alone
    assert settings() == before


@needs_pango
def test_a_build_neither_edits_the_environment_nor_hears_another_threads_weasyprint(tmp_path):
    project, done, environments = small_project(tmp_path), threading.Event(), set()
    assert weasyprint_loads()
    alone = build_note(project, tmp_path / "alone")

    def other_work():
        while not done.wait(0.005):
            logging.getLogger("weasyprint").warning("Failed to load an image of the host's")
            environments.add(os.environ.get("SOURCE_DATE_EPOCH"))

    (thread := threading.Thread(target=other_work)).start()
    try:
        assert build_note(project, tmp_path / "beside") == alone
    finally:
        done.set()
        thread.join()
    assert environments == {os.environ.get("SOURCE_DATE_EPOCH")}


def test_no_embedded_font_bears_the_time_of_the_build(tmp_path):
    pdf = pypdf.PdfReader(
        io.BytesIO(build_note(small_project(tmp_path), tmp_path / "out")["design-note.pdf"])
    )
    fonts = [one.get_object()["/DescendantFonts"][0] for one in pdf.pages[0]["/Resources"]["/Font"].values()]
    files = [font["/FontDescriptor"]["/FontFile2"].get_data() for font in fonts]
    shipped = [path.read_bytes() for path in SANS.regular.parent.glob("*.ttf")]
    dates, own = ({TTFont(io.BytesIO(one))["head"].modified for one in some} for some in (files, shipped))
    assert dates
    assert dates <= {timestampSinceEpoch(0), *own}


def test_an_interpreter_whose_executable_is_not_python(tmp_path):
    project = charted_project(tmp_path)
    run = subprocess.run([sys.executable, "-c", HOST], cwd=tmp_path, capture_output=True, text=True)
    assert (run.returncode, run.stdout, without_engine_notice(run.stderr)) == (0, "", "")
    assert contents_of(tmp_path / "embedded") == build_note(project, tmp_path / "here")
