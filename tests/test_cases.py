"""Runs the reference cases: project files whose comments hold published or hand-calculated values.

`#> ARGUMENTS` is the command, and each `#= PATH TEST | why` must hold of its JSON.
"""

import json
import re
import shlex

import pytest
from support import CASES

from specgen.cli.main import main

NUMBER = r"-?\d+(?:\.\d+)?"
FILES = [path for path in sorted(CASES.rglob("*.yaml")) if "\n#= " in path.read_text(encoding="utf-8")]


def follow(data, steps):
    for position, step in enumerate(steps):
        if step == "*":
            return [follow(item, steps[position + 1 :]) for item in data]
        if "=" in step:
            name, wanted = step.split("=")
            data = next(item for item in data if item[name] == wanted)
        else:
            data = data[int(step) if isinstance(data, list) else step]
    return data


def as_word(value):
    if value is None or isinstance(value, bool):
        return json.dumps(value)
    return value if isinstance(value, str) else f"{value:g}"


def assert_holds(value, test, case):
    verb, _, rest = test.partition(" ")
    if near := re.fullmatch(rf"({NUMBER}) ±({NUMBER})(%?)", test):
        tolerance = {"rel": float(near[2]) / 100} if near[3] else {"abs": float(near[2])}
        assert value == pytest.approx(float(near[1]), **tolerance)
    elif span := re.fullmatch(rf"({NUMBER})\.\.({NUMBER})", test):
        assert float(span[1]) <= value <= float(span[2])
    elif verb == "has":
        assert rest in value
    elif verb == "lacks":
        assert rest not in value
    elif verb == "points-at":
        lines = case.read_text(encoding="utf-8").splitlines()
        last = max(number for number, line in enumerate(lines, 1) if rest in line and line[0] != "#")
        assert f"{case.name}:{last}:" in value
    else:
        assert as_word(value) in (rest.split() if verb == "in" else [test])


@pytest.mark.parametrize("case", FILES, ids=lambda path: f"{path.parent.name}/{path.stem}")
def test_case(case, capsys, monkeypatch, tmp_path):
    text = case.read_text(encoding="utf-8")
    command = re.search(r"^#> (.+)", text, re.MULTILINE)
    monkeypatch.chdir(case.parent)
    words = shlex.split((command[1] if command else "calc {} --json").replace("{}", case.name))
    status = main([word.replace("{out}", str(tmp_path)) for word in words])
    printed = capsys.readouterr()
    results = json.loads(printed.out or "{}") if "--json" in words else {}
    results |= {"exit": status, "stdout": printed.out, "stderr": printed.err}
    expectations = re.findall(r"^#= (\S+) +([^|\n]+?) *(?:\|.*)?$", text, re.MULTILINE)
    if "exit" not in dict(expectations):
        assert status in (0, 1), printed.err
    for path, test in expectations:
        assert_holds(follow(results, path.split(".")), test, case)
