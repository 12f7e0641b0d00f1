"""The command's output, as the shells of Windows and others read it."""

import errno
import json
import os
import subprocess
import sys

import pytest
from support import PROJECTS, ROOT

from specgen.cli import calc
from specgen.cli.main import main

PROJECT = str(PROJECTS / "fish-pass.yaml")


@pytest.mark.parametrize("words", [["calc", PROJECT, "--json"], ["schema"]], ids=["calc", "schema"])
def test_json_survives_a_reader_with_another_code_page(capsysbinary, words):
    assert main(words) == 0
    printed = capsysbinary.readouterr().out
    assert json.loads(printed.decode("cp850")) == json.loads(printed)
    assert not json.dumps(json.loads(printed), ensure_ascii=False).isascii()


def test_every_command_prints_its_json_in_that_way():
    modules = (ROOT / "specgen" / "cli").glob("*.py")
    assert [path.name for path in modules if "to_json(" in path.read_text("utf-8")] == ["printing.py"]


@pytest.mark.parametrize("words", [["calc", PROJECT], ["schema"]], ids=["short", "long"])
def test_a_closed_pipe_ends_the_command_quietly(words):
    reading, writing = os.pipe()
    os.close(reading)
    command = [sys.executable, "-m", "specgen", *words]
    done = subprocess.run(command, stdout=writing, stderr=subprocess.PIPE, check=False)
    os.close(writing)
    assert (done.returncode, done.stderr) == (141, b"")


def test_a_closed_pipe_is_known_by_the_error_that_windows_gives():
    program = """if True:
        import errno, io, sys
        from specgen.cli.main import main

        class Closed(io.TextIOWrapper):
            def write(self, text):
                raise OSError(errno.EINVAL, "Invalid argument")

        sys.stdout = Closed(sys.stdout.buffer)
        sys.exit(main(["schema"]))
    """
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, check=False)
    assert (done.returncode, done.stderr) == (141, b"")


def test_that_error_is_still_a_bug_while_the_pipe_is_open(monkeypatch, capsys):
    def fail(_arguments):
        raise OSError(errno.EINVAL, "Invalid argument")

    monkeypatch.setattr(calc, "run", fail)
    assert main(["calc", PROJECT]) == 3
    assert "specgen failed (OSError" in capsys.readouterr().err
