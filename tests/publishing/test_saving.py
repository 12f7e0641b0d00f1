from pathlib import Path

import pytest
from papers import contents_of

from specgen import InputError
from specgen.publishing.saving import save, still_open

OLD = {"a.pdf": b"old", "specification.docx": b"old"}
NEW = {"a.pdf": b"new", "b.json": b"new", "specification.docx": b"new"}


def fail_on_the_docx(monkeypatch, method, error):
    original = getattr(Path, method)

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
