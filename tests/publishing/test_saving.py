import os
import threading
from itertools import count
from pathlib import Path

import pytest
from papers import contents_of

from specgen import InputError
from specgen.core import drives
from specgen.publishing.saving import save, still_open
from specgen.publishing.watching import stamp_of

OLD = {"a.pdf": b"old", "specification.docx": b"old"}
NEW = {"a.pdf": b"new", "b.json": b"new", "specification.docx": b"new"}


def fail_on_the_docx(monkeypatch, method, error):
    original = getattr(Path, method)
    monkeypatch.setattr(drives.time, "sleep", lambda _seconds: None)

    def failing(path, *args):
        if "specification.docx" in path.name:
            raise error
        return original(path, *args)

    monkeypatch.setattr(Path, method, failing)


@pytest.mark.parametrize(
    ("method", "error", "raised", "complaint"),
    [
        (
            "replace",
            PermissionError(13, "Access is denied"),
            InputError,
            "specification.docx: is open in Word",
        ),
        ("write_bytes", OSError(28, "No space left on device"), InputError, "No space left"),
        ("replace", KeyboardInterrupt(), KeyboardInterrupt, None),
    ],
)
def test_a_failure_leaves_the_earlier_files(tmp_path, monkeypatch, method, error, raised, complaint):
    save(tmp_path, OLD)
    fail_on_the_docx(monkeypatch, method, error)
    with pytest.raises(raised, match=complaint):
        save(tmp_path, NEW)
    assert contents_of(tmp_path) == OLD
    with pytest.raises(raised):
        save(tmp_path / "new" / "folder", NEW)
    assert not (tmp_path / "new").exists()


def test_a_file_that_has_not_changed_may_stay_open(tmp_path, monkeypatch):
    save(tmp_path, OLD)
    fail_on_the_docx(monkeypatch, "replace", PermissionError())
    assert save(tmp_path, OLD | {"a.pdf": b"new"}) == [tmp_path / "a.pdf"]


def test_a_file_in_the_place_of_the_folder(tmp_path):
    (tmp_path / "out").write_text("mine")
    with pytest.raises(InputError, match="is not a folder"):
        save(tmp_path / "out" / "deeper", NEW)


def test_words_lock_file_brings_a_notice(tmp_path):
    (tmp_path / "~$ecification.docx").touch()
    [notice] = still_open(save(tmp_path, NEW))
    assert "specification.docx: is open in Word" in str(notice)


@pytest.mark.parametrize("method", ["replace", "rename", "open"])
def test_a_file_that_a_virus_scanner_holds_is_tried_again(tmp_path, monkeypatch, method):
    save(tmp_path, OLD)
    original, calls = getattr(Path, method), count(1)

    def held_at_first(path, *args, **kwargs):
        is_new = method == "open" and "specgen-part" in path.name
        if not is_new and next(calls) % 3:
            raise PermissionError(13, "The file is being used by another process")
        return original(path, *args, **kwargs)

    with monkeypatch.context() as patch:
        patch.setattr(Path, method, held_at_first)
        save(tmp_path, NEW, moves={tmp_path / "a.pdf": tmp_path / "kept.pdf"})
    assert contents_of(tmp_path) == NEW | {"kept.pdf": b"old"}


def test_a_file_is_replaced_once_its_reader_lets_go(tmp_path):
    save(tmp_path, OLD)
    with (tmp_path / "a.pdf").open("rb") as reader:
        threading.Timer(0.2, reader.close).start()
        save(tmp_path, NEW)
    assert contents_of(tmp_path) == NEW


def test_a_folder_is_made_where_no_file_may_be(tmp_path, monkeypatch):
    """That is so in the root of drive C."""
    touch = Path.touch

    def refused_in_the_root(path):
        if path.parent == tmp_path:
            raise PermissionError(13, "Permission denied")
        touch(path)

    monkeypatch.setattr(Path, "touch", refused_in_the_root)
    save(tmp_path / "papers", NEW)
    assert [path.name for path in tmp_path.iterdir()] == ["papers"]
    with pytest.raises(InputError, match="cannot be written"):
        save(tmp_path, NEW)


@pytest.mark.parametrize("number", [lambda: 0, lambda: 7, count(1).__next__], ids=["nil", "one", "ever new"])
def test_a_network_drive_tells_files_apart_without_their_numbers(tmp_path, monkeypatch, number):
    save(tmp_path, OLD | {"project.yaml": b"project"})
    stat, project = Path.stat, tmp_path / "project.yaml"

    def on_a_share(path, **options):
        real = stat(path, **options)
        times = {name: getattr(real, name) for name in ("st_mtime", "st_mtime_ns", "st_ctime_ns")}
        return os.stat_result((real.st_mode, number(), *real[2:]), times)

    monkeypatch.setattr(Path, "stat", on_a_share)
    assert len(save(tmp_path, NEW, [project])) == 3
    with pytest.raises(InputError, match="is an input of the project"):
        save(tmp_path, {"project.yaml": b""}, [project])
    before = stamp_of(project)
    assert stamp_of(project) == before
    project.write_bytes(b"another project")
    assert stamp_of(project) != before
