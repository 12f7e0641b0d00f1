"""A change reaches its own place, and a comment stays with what it is about."""

import random
import re
from pathlib import Path

import pytest
import yaml
from support import PROJECTS, ROOT

from specgen import InputError
from specgen.project.yaml_editor import YamlEditor

EXAMPLES = [*sorted(PROJECTS.rglob("*.yaml")), ROOT / "templates" / "new-project.yaml"]
PIPE = "  # laid in 1962\n  - kind: pipe  # steel\n    # length: 3 m\n"
BEND = "  # at the road\n  - {kind: bend, angle: 030}\n"
VALVE = "  - kind: valve\n    name: 'No #1'\n"
REST = "\n# The water\nflows:\n  residual: 1.10  # by the permit\n"


def editor(text):
    return YamlEditor(text.encode(), Path("any.yaml"))


@pytest.mark.parametrize("file", EXAMPLES, ids=lambda file: file.stem)
def test_an_example_comes_back_byte_for_byte(file):
    assert YamlEditor(file.read_bytes(), file).to_bytes() == file.read_bytes()


@pytest.mark.parametrize(
    "text",
    [
        "a: NO\nb: 1.10\nc: 007\nd: 2027-01-15\ne: ~\nf:\ng: 0x1F\nh: 1_000\ni: 12:30\nj: =\nk: null\n",
        "# top\n---\na:\n    b: 1\n    c:\n    - x # one\n\n    - y\n# end\n",
        "a: |\n  one # no comment\n\n  # nor this\n\n# but this\nb: >-\n  two\n  lines\n",
        "a: &pipe {d: 1}  # first\nb: *pipe  # second\nc:\n  <<: *pipe\n  e: 2\n",
        "# nothing but this\n",
    ],
)
def test_what_is_not_changed_stays_as_it_was_typed(text):
    assert editor(text).to_bytes().decode() == text


@pytest.mark.parametrize(
    ("start", "to", "expected"),
    [(0, 1, BEND + PIPE + VALVE), (0, 2, BEND + VALVE + PIPE), (2, 0, VALVE + PIPE + BEND)],
)
def test_a_comment_moves_with_its_part(start, to, expected):
    file = editor(f"waterway:\n{PIPE}{BEND}{VALVE}{REST}")
    file.move(("waterway", start), to)
    assert file.to_bytes().decode() == f"waterway:\n{expected}{REST}"


@pytest.mark.parametrize(("index", "expected"), [(0, BEND + VALVE), (1, PIPE + VALVE), (2, PIPE + BEND)])
def test_a_removed_item_takes_only_its_own_comments(index, expected):
    file = editor(f"waterway:\n{PIPE}{BEND}{VALVE}{REST}")
    file.remove(("waterway", index))
    assert file.to_bytes().decode() == f"waterway:\n{expected}{REST}"


def test_a_new_item_stands_before_the_comment_of_the_next_section():
    file = editor(f"waterway:\n{PIPE}{REST}")
    file.set(("waterway", 1, "kind"), "bend")
    assert file.to_bytes().decode() == f"waterway:\n{PIPE}  - {{kind: bend}}\n{REST}"


def test_the_comments_inside_brackets_and_behind_a_dash_stay():
    saved = editor("a: [\n  1, # one\n  2, # two\n]\nb:\n  - # three\n    c: 3\n").to_bytes()
    assert saved == b"a: [1, 2] # one # two\nb:\n  # three\n  - c: 3\n"


def test_a_key_that_is_merged_in_is_overridden_in_its_own_part_alone():
    text = "a: &pipe {d: 1}\nb:\n  <<: *pipe\n"
    file = editor(text)
    file.set(("b", "d"), "2")
    assert file.to_bytes().decode() == text + "  d: 2\n"
    file.set(("a", "e"), "3")
    with pytest.raises(InputError, match="alias"):
        file.to_bytes()


@pytest.mark.parametrize("file", EXAMPLES, ids=lambda file: file.stem)
def test_random_moves_keep_every_comment_and_value(file):
    chance, saved = random.Random(file.name), file.read_bytes()
    expected, changed = yaml.load(saved, yaml.BaseLoader), YamlEditor(saved, file)
    for name, items in expected.items():
        for _ in range(3 if items and isinstance(items, list) else 0):
            start, to = chance.randrange(len(items)), chance.randrange(len(items))
            items.insert(to, items.pop(start))
            changed.move((name, start), to)
    assert yaml.load(changed.to_bytes(), yaml.BaseLoader) == expected
    assert sorted(re.findall(rb"#.*", changed.to_bytes())) == sorted(re.findall(rb"#.*", saved))


@pytest.mark.parametrize(
    "text",
    ["one:\n- two # x\n\nthree", "5\u00a0% of 2\u202f000", "a\u00a0: b\n-\u00a0c", "one \n two", "a\tb\nc"],
)
def test_prose_is_read_back_from_the_saved_file(text):
    editor = YamlEditor(b"a: 1  # one\n", Path("project.yaml"))
    editor.set(("b",), text)
    editor.set(("c", 0), {"text": text})
    assert YamlEditor(editor.to_bytes(), Path("project.yaml")).data == {
        "a": "1",
        "b": text,
        "c": [{"text": text}],
    }
