import os
import signal
import subprocess
import sys
import time
from concurrent.futures import BrokenExecutor

import pytest
from papers import small_project

from specgen import InputError
from specgen.cli import workers
from specgen.cli.workers import Workers, executor_with
from specgen.project.loading import load
from specgen.publishing.batch import build_all
from specgen.publishing.builder import Builder
from specgen.publishing.options import BuildOptions

posix = pytest.mark.skipif(os.name != "posix", reason="needs process groups")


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


@posix
@pytest.mark.parametrize(
    ("stage", "options", "status", "last"),
    [("calculating", [], 130, "Interrupted.\n"), ("Watching", ["--watch"], 0, "Stopped.\n")],
)
def test_ctrl_c_ends_every_process_without_a_traceback(tmp_path, stage, options, status, last):
    with started(tmp_path, stage, *options) as process:
        os.killpg(process.pid, signal.SIGINT)
        rest = process.communicate(timeout=60)[1]  # The pipe closes with the last worker.
    assert (process.returncode, "Traceback" in rest, rest.endswith(last)) == (status, False, True)
    assert (tmp_path / "out").exists() == bool(options)
    assert not list((tmp_path / "temporary").iterdir())


@posix
def test_the_workers_end_when_the_command_is_killed(tmp_path):
    with started(tmp_path, "calculating", "--watch") as process:
        process.kill()
        process.communicate(timeout=60)
    assert not list((tmp_path / "temporary").glob("specgen-*"))


def started(folder, stage, *options):
    """The command, in a process group of its own, once it has printed the stage."""
    (folder / "temporary").mkdir()
    words = ["build", small_project(folder), "-o", folder / "out", "--doc", "budget-request", *options]
    process = subprocess.Popen(
        [sys.executable, "-m", "specgen", *words],
        stdout=subprocess.DEVNULL,
        stderr=subprocess.PIPE,
        text=True,
        env=os.environ | {"TMPDIR": str(folder / "temporary")},
        start_new_session=True,
    )
    assert any(stage in line for line in process.stderr)
    return process
