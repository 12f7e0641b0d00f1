import os
import pickle
import signal
import subprocess
import sys
import time
from concurrent.futures import BrokenExecutor
from contextlib import contextmanager

import pytest
from papers import small_project

from specgen import InputError
from specgen.cli import workers
from specgen.cli.workers import Workers, executor_with
from specgen.documents.languages import formatter_for
from specgen.project.loading import load
from specgen.publishing.batch import build_all
from specgen.publishing.builder import Builder
from specgen.publishing.options import BuildOptions

# Windows sends Ctrl+C to all processes of a console, so the sender has to join the command's console.
PRESS_CTRL_C = """
import ctypes, sys
windows = ctypes.windll.kernel32
windows.FreeConsole()
assert windows.AttachConsole(int(sys.argv[1]))
windows.SetConsoleCtrlHandler(None, True)
assert windows.GenerateConsoleCtrlEvent(0, 0)
"""


class LosingFirstCall(Workers):
    is_first = True

    def submit(self, function, /, *args):
        is_first, self.is_first = self.is_first, False
        return super().submit(os._exit, 1) if is_first else super().submit(function, *args)


def test_workers_return_errors_and_outlive_a_lost_process():
    with Workers(1) as pool:
        assert pool.submit(os.getpid).result() != os.getpid()
        assert pool.submit(lambda: os.getpid()).result() == os.getpid()  # It cannot be pickled.
        with pytest.raises(ValueError, match="invalid literal"):
            pool.submit(int, "x").result()
        assert isinstance(pool.submit(os._exit, 1).exception(), BrokenExecutor)
        assert pool.submit(pow, 2, 3).result() == 8
        unfinished = pool.submit(time.sleep, 600)
    assert unfinished.done()


def test_a_system_without_processes_builds_in_this_one(monkeypatch):
    def refuse(*_arguments):
        raise NotImplementedError

    monkeypatch.setattr(workers, "ProcessPoolExecutor", refuse)
    with executor_with(2) as executor:
        assert executor.submit(os.getpid).result() == os.getpid()


def test_a_lost_worker_refuses_its_project_and_the_batch_goes_on(tmp_path):
    options = BuildOptions(("budget-request",), ("docx",))
    folders = {small_project(tmp_path / name): tmp_path / "out" / name for name in "ab"}
    with LosingFirstCall(1) as pool:
        [(first, lost), _second] = build_all(folders, options, pool, 1)
        assert "a process of the build was stopped" in str(lost)
        assert [path.name for path in (tmp_path / "out").iterdir()] == ["b"]
        pool.is_first = True
        with pytest.raises(InputError, match="a process of the build was stopped"):
            Builder(options, pool, print).run(load(first))


@pytest.mark.parametrize(
    ("stage", "options", "status", "last"),
    [("calculating", [], 130, "Interrupted.\n"), ("Watching", ["--watch"], 0, "Stopped.\n")],
)
def test_ctrl_c_ends_every_process_without_a_traceback(tmp_path, stage, options, status, last):
    with started(tmp_path, stage, *options) as process:
        press_ctrl_c(process)
        rest = process.communicate(timeout=60)[1]  # The pipe closes with the last worker.
    assert (process.returncode, "Traceback" in rest, rest.endswith(last)) == (status, False, True)
    assert (tmp_path / "out").exists() == bool(options)
    assert not list((tmp_path / "temporary").iterdir())


def test_the_workers_end_when_the_command_is_killed(tmp_path):
    with started(tmp_path, "Watching", "--watch") as process:
        process.kill()
        process.communicate(timeout=60)
    assert not list((tmp_path / "temporary").glob("specgen-*"))


def test_ctrl_c_ends_the_wait_for_a_worker(tmp_path):
    program = """if True:
        import sys, time
        from specgen.cli.workers import Workers

        with Workers(1) as pool:
            job = pool.submit(time.sleep, 600)
            print("waiting", file=sys.stderr, flush=True)
            job.result()
    """
    with running(tmp_path, "waiting", "-c", program) as process:
        press_ctrl_c(process)
        assert process.communicate(timeout=60)[1].count("KeyboardInterrupt") == 1


def test_ctrl_c_stops_the_page(tmp_path):
    words = ("-m", "specgen", "serve", small_project(tmp_path), "--no-browser")
    with running(tmp_path, "Ctrl+C stops it", *words) as process:
        press_ctrl_c(process)
        rest = process.communicate(timeout=60)[1]
    assert (process.returncode in (0, 130), "Traceback" in rest) == (True, False)
    assert not list((tmp_path / "temporary").iterdir())


def press_ctrl_c(process):
    if os.name == "nt":
        subprocess.run([sys.executable, "-c", PRESS_CTRL_C, str(process.pid)], check=True)
    else:
        os.killpg(process.pid, signal.SIGINT)


def started(folder, stage, *options):
    words = ["build", small_project(folder), "-o", folder / "out", "--doc", "budget-request", *options]
    return running(folder, stage, "-m", "specgen", *words)


@contextmanager
def running(folder, stage, *arguments):
    """Python, in a process group or a console of its own, once it has printed the stage."""
    (folder / "temporary").mkdir()
    with subprocess.Popen(
        [sys.executable, *arguments],
        stdout=subprocess.DEVNULL,
        stderr=subprocess.PIPE,
        encoding="utf-8",
        env=os.environ | {"TMPDIR": str(folder / "temporary")},
        start_new_session=True,
        creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
    ) as process:
        try:
            assert any(stage in line for line in process.stderr)
            yield process
        finally:
            process.kill()


def test_a_shipped_catalogue_is_not_sent_with_each_chart(tmp_path):
    formatter = formatter_for(load(small_project(tmp_path)), "de-CH")
    assert len(pickle.dumps(formatter)) < 50_000
    with Workers(1) as pool:
        assert pool.submit(formatter.translate, "Design flow").result() == "Ausbauwassermenge"


def test_the_workers_start_before_the_calculation_is_loaded():
    program = "import sys, specgen.cli.build, specgen.cli.issue; print('specgen.study.study' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", program], encoding="utf-8").strip() == "False"
