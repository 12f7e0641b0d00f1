import pytest
from support import PROJECTS

import specgen
from specgen.cli.main import main
from specgen.publishing.starting import examples


def files_in(folder):
    return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.mark.parametrize("name", examples())
def test_an_example_comes_with_the_files_that_it_names(name, tmp_path):
    assert main(["new", str(tmp_path), "--example", name]) == 0
    project = specgen.load(tmp_path)
    assert project.origin.data == examples()[name].read_bytes()
    assert all(tmp_path in file.parents for file in project.origin.files.values())


def test_the_tender_comes_with_its_bids(tmp_path):
    main(["new", str(tmp_path), "--example", "tender"])
    assert files_in(tmp_path) == files_in(PROJECTS / "tender")


def test_all_gives_the_folder_that_the_manual_names(tmp_path):
    assert main(["new", str(tmp_path), "--example", "all"]) == 0
    assert files_in(tmp_path / "projects") == files_in(PROJECTS)


@pytest.mark.parametrize("mine", ["project.yaml", "daily-record.csv"])
def test_an_example_replaces_no_file(mine, tmp_path, capsys):
    (tmp_path / mine).write_text("mine")
    assert main(["new", str(tmp_path), "--example", "daily-record"]) == 2
    assert f"{mine}: exists already" in capsys.readouterr().err
    assert list(files_in(tmp_path).values()) == [b"mine"]


def test_an_unknown_example_is_refused_with_the_nearest(tmp_path, capsys):
    assert main(["new", str(tmp_path), "--example", "peltn"]) == 2
    assert "write pelton" in capsys.readouterr().err
