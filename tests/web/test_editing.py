"""An edit changes its own place in the file, and nothing else."""

import codecs
import random
import re
from pathlib import Path
from textwrap import dedent

import pytest
import yaml
from support import PROJECTS, ROOT

from specgen import InputError
from specgen.project.yaml_editor import YamlEditor
from specgen.web.editing import Draft, Edit
from specgen.web.tags import Tags

FILE = Path("project.yaml")


def edited(saved, file, edits):
    for edit in edits:
        draft = Draft(saved, file, Tags(), {})
        draft.apply(edit)
        saved = draft.to_bytes()
    return saved


def after(text, key, value="", action="set"):
    path = tuple(int(part) if part.isdigit() else part for part in key.split("."))
    return edited(dedent(text).encode(), FILE, [Edit(action=action, path=path, value=value)]).decode()


@pytest.mark.parametrize(
    ("before", "edit", "expected"),
    [
        (
            "design:\n    flow: 1 m3/s   # why\n",
            ("design.flow", "2 m3/s"),
            "design:\n    flow: 2 m3/s   # why\n",
        ),
        ("design:\n  flow:  # why\n", ("design.flow", "2 l/s"), "design:\n  flow: 2 l/s  # why\n"),
        ("design: {flow: 1 l/s}", ("design.flow", "2,5 l/s"), "design: {flow: '2,5 l/s'}\n"),
        ("design: {}\n", ("design.flow", "2 l/s"), "design:\n  flow: 2 l/s\n"),
        ("tender:\n  # later\n", ("tender.currency", "EUR"), "tender:\n  currency: EUR\n  # later\n"),
        (
            "site:\n   water: sea # salt",
            ("site.access", "Road"),
            "site:\n   water: sea # salt\n   access: Road\n",
        ),
        ("# mine", ("project.owner.name", "A"), "# mine\nproject:\n  owner:\n    name: A\n"),
        (
            "site:\n  water: sea\n  # own\n",
            ("design.flow", "1 l/s"),
            "site:\n  water: sea\n  # own\n\ndesign:\n  flow: 1 l/s\n",
        ),
        (
            "project:\n  notes: >-\n    a\n    b\n\n  name: N\n",
            ("project.notes", "c"),
            "project:\n  notes: >-\n    c\n\n  name: N\n",
        ),
        (
            "project:\n  owner: A # us\n",
            ("project.owner.email", "a@b.c"),
            "project:\n  owner: # us\n    name: A\n    email: a@b.c\n",
        ),
        (
            "flows: {record: r.csv}\n",
            ("flows.record.unit", "l/s"),
            "flows: {record: {file: r.csv, unit: l/s}}\n",
        ),
        (
            "site:\n  water: sea # salt\n  access: Road\n",
            ("site.water",),
            "site:\n  # salt\n  access: Road\n",
        ),
        ("format: 1\nflows:\n  # gauge\n  residual: 1 l/s\n", ("flows.residual",), "format: 1\n  # gauge\n"),
        ("site: {water: sea, access: Road}\n", ("site.access",), "site: {water: sea}\n"),
        ("site: {water: sea, access: Road}\n", ("site.water",), "site: {access: Road}\n"),
        ("waterway:\n- name: A\n  kind: pipe\n", ("waterway.0.name",), "waterway:\n- kind: pipe\n"),
        (
            "waterway:\n- kind: pipe\n",
            ("waterway", "bend", "add"),
            "waterway:\n- kind: pipe\n- {kind: bend}\n",
        ),
        (
            "waterway:\n  - {kind: a} # 1\n  - kind: b # 2\n",
            ("waterway.1", "", "up"),
            "waterway:\n  - kind: b # 2\n  - {kind: a} # 1\n",
        ),
        (
            "waterway:\n  - {kind: a} # 1\n  - kind: b\n",
            ("waterway.0", "", "remove"),
            "waterway:\n  - kind: b\n",
        ),
        (
            "flows:\n  classes: [{days: 1}, {days: 2, flow: 1}]\n",
            ("flows.classes.0.days",),
            "flows:\n  classes: [{}, {days: 2, flow: 1}]\n",
        ),
        (
            "site:\n  tailwater: 5 m\n",
            ("site.tailwater", "1", "shape"),
            "site:\n  tailwater:\n    normal: 5 m\n",
        ),
        (
            "site:\n  tailwater: {min: 4 m, normal: 5 m}\n",
            ("site.tailwater", "0", "shape"),
            "site:\n  tailwater: 5 m\n",
        ),
        (
            "flows:\n  residual: {jan: 1 l/s}\n",
            ("flows.residual.jan", "feb", "rename"),
            "flows:\n  residual: {feb: 1 l/s}\n",
        ),
    ],
)
def test_an_edit_rewrites_only_its_place(before, edit, expected):
    assert after(before, *edit) == expected


@pytest.mark.parametrize("start", ["project:\n  name: A\n", "project: {name: A}\n"])
@pytest.mark.parametrize(
    "text",
    [
        "Unit #2",
        "a: b",
        "null",
        "~",
        "- x",
        "*a",
        "{a}",
        "a, b?",
        'it\'s "so"',
        "a\nb",
        "\\n",
        "é\u00a0€",
        "a\u2028b😀",
        "x:",
    ],
)
def test_a_text_stays_a_text(start, text):
    assert yaml.load(after(start, "project.name", text), yaml.BaseLoader) == {"project": {"name": text}}
    assert YamlEditor(after(start, "project.name", text).encode(), FILE).data == {"project": {"name": text}}


def test_a_letter_of_utf_16_is_not_taken_for_a_line_end():
    saved = codecs.BOM_UTF16_LE + "project:\n  name: Bečva\n".encode("utf-16-le")  # č is 0D 01
    edit = Edit(path=("project", "revision"), value="B")
    assert edited(saved, FILE, [edit]) == "project:\n  name: Bečva\n  revision: B\n".encode()


@pytest.mark.parametrize(
    ("mark", "encoding"),
    [(b"", "utf-8"), (b"", "cp1252"), (codecs.BOM_UTF8, "utf-8"), (codecs.BOM_UTF16_LE, "utf-16-le")],
)
def test_the_file_becomes_utf_8_and_its_line_ends_stay(mark, encoding):
    text = "project:\r\n  name: Moulin à eau\r\n  revision: {}\r\n"
    edit = Edit(path=("project", "revision"), value="Été")
    assert edited(mark + text.format("A").encode(encoding), FILE, [edit]) == text.format("Été").encode()


def test_a_letter_that_the_code_page_lacks_turns_the_file_into_utf_8():
    saved = edited(
        "project: {name: à}".encode("cp1252"), FILE, [Edit(path=("project", "location"), value="Łódź")]
    )
    assert saved.decode() == "project: {name: à, location: Łódź}\n"


@pytest.mark.parametrize("key", ["waterway.0.length", "waterway.1.length"])
def test_a_value_that_an_alias_shares_is_not_changed(key):
    with pytest.raises(InputError, match="alias"):
        after("waterway:\n  - &one {kind: pipe, length: 1 m}\n  - *one\n", key, "2 m")


def test_a_file_with_a_fault_of_syntax_is_left_alone():
    with pytest.raises(InputError, match="syntax"):
        after("site: {water: sea\n", "site.water", "river")


def leaves(data, path=()):
    if not isinstance(data, dict | list):
        yield path
        return
    for part, one in data.items() if isinstance(data, dict) else enumerate(data):
        yield from leaves(one, (*path, part))


@pytest.mark.parametrize(
    "file",
    [*sorted(PROJECTS.glob("*.yaml")), ROOT / "templates" / "new-project.yaml"],
    ids=lambda file: file.stem,
)
def test_random_edits_keep_every_comment_and_every_other_value(file):
    chance, saved = random.Random(file.name), file.read_bytes()
    comments = re.findall(rb"(?m)(?:^| )(# .*)", saved)
    for _ in range(8):
        expected = yaml.load(saved, yaml.BaseLoader)
        *parents, last = path = chance.choice(list(leaves(expected)))
        place = expected
        for part in parents:
            place = place[part]
        if last == "kind" or path[:2] == ("flows", "record"):  # These take other keys along.
            continue
        clears = chance.random() < 0.4 and isinstance(place, dict) and len(place) > 1
        value = "" if clears else chance.choice(["7 m", "a, b: c", "two\nlines"])
        place.pop(last) if clears else place.__setitem__(last, value)
        saved = edited(saved, file, [Edit(path=path, value=value)])
        assert list(leaves(yaml.load(saved, yaml.BaseLoader))) == list(leaves(expected))
        assert yaml.load(saved, yaml.BaseLoader) == expected
    assert [comment for comment in comments if comment not in saved] == []
