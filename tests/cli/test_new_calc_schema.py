import json
import re

import jsonschema
import pytest
import yaml
from support import CASES, PROJECTS

from specgen.cli.main import main


def test_a_new_project_passes_its_checks_and_names_its_schema(tmp_path, capsys):
    assert main(["new", str(tmp_path / "plant")]) == 0
    project = tmp_path / "plant" / "project.yaml"
    schema = re.match(r"# yaml-language-server: \$schema=(.+)", project.read_text("utf-8"))[1]
    assert json.loads((project.parent / schema).read_text("utf-8"))["title"] == "specgen project"
    assert main(["calc", str(project)]) == 0
    assert "No design check fails." in capsys.readouterr().out


def test_every_commented_key_of_a_new_project_works(tmp_path):
    main(["new", str(tmp_path)])
    project = tmp_path / "project.yaml"
    text, count = re.subn(r"(?m)^  # (?=[a-z_]+:)", "  ", project.read_text("utf-8"))
    project.write_text(text, "utf-8")
    assert count > 10
    assert main(["calc", str(project)]) == 0


def test_new_overwrites_no_project(tmp_path, capsys):
    (tmp_path / "project.yaml").write_text("mine")
    assert main(["new", str(tmp_path)]) == 2
    assert (tmp_path / "project.yaml").read_text() == "mine"
    assert "exists already" in capsys.readouterr().err


def test_calc_prints_the_design_and_the_failed_check(capsys):
    assert main(["calc", str(CASES / "turbines" / "set-too-high.yaml")]) == 1
    printed = capsys.readouterr().out
    assert re.search(r"Speed +1 000 rpm", printed)
    assert "error: cavitation" in printed


def test_a_missing_file_is_refused(tmp_path, capsys):
    assert main(["calc", str(tmp_path / "none.yaml")]) == 2
    printed = capsys.readouterr()
    assert (printed.out, "none.yaml" in printed.err) == ("", True)


@pytest.mark.parametrize("path", sorted(PROJECTS.glob("*.yaml")), ids=lambda path: path.stem)
def test_an_editor_accepts_the_examples_and_flags_a_misspelt_key(path, capsys):
    main(["schema"])
    validator = jsonschema.Draft202012Validator(json.loads(capsys.readouterr().out))
    project = json.loads(json.dumps(yaml.safe_load(path.read_text("utf-8")), default=str))
    assert [error.message for error in validator.iter_errors(project)] == []
    project["site"]["altitdue"] = "500 m"
    assert not validator.is_valid(project)
