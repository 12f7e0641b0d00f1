"""The form follows from the models."""

from typing import Annotated, Literal

import pytest
from support import PROJECTS

from specgen.project.keys import Either, Elements, Group, Items, Names, Value, shape_of
from specgen.project.models.fields import Count, Flow, Section, Switch, key
from specgen.project.models.project import Project
from specgen.project.schema import all_models
from specgen.project.yaml_editor import YamlEditor
from specgen.tender.bid import Bid
from specgen.tender.decisions import Decisions
from specgen.web.form import COMMON, Form
from specgen.web.shapes import chosen


def groups_in(shape, path=""):
    """Every group of keys that the form can show, with its place."""
    match shape:
        case Group():
            yield path, shape
            for name, one in shape.keys.items():
                yield from groups_in(one.shape, f"{path}.{name}".lstrip("."))
        case Items() | Names():
            yield from groups_in(shape.item, f"{path}.*")
        case Either():
            for option in shape.options:
                yield from groups_in(option, path)
        case Elements():
            for kind in shape.kinds:
                yield from groups_in(chosen(shape, {"kind": kind}), path)


def test_every_model_can_be_reached():
    assert {group.model for _path, group in groups_in(Group(Project))} == set(all_models())


def test_the_common_keys_exist():
    groups = [one for model in (Project, Decisions, Bid) for one in groups_in(Group(model))]
    known = {(path, name) for path, group in groups for name in group.keys}
    assert {(path, name) for path, names in COMMON.items() for name in names.split()} - known == set()


@pytest.mark.parametrize("file", sorted(PROJECTS.glob("*.yaml")), ids=lambda file: file.stem)
def test_every_value_of_an_example_shows_in_a_field(file):
    def values(data):
        if isinstance(data, dict | list):
            return [
                one for part in (data.values() if isinstance(data, dict) else data) for one in values(part)
            ]
        return [data] if data else []

    data = YamlEditor(file.read_bytes(), file).data
    rows = [row for rows in Form(data).steps.values() for section in rows for row in section.walk()]
    shown = [row for row in rows if row.text and row.is_shown]
    assert len(shown) == len(values({name: one for name, one in data.items() if name != "format"}))
    texts = {row.text for row in shown} | {f"{row.text} {row.unit}" for row in shown}
    texts |= {row.text.replace("-", " ") for row in shown if row.path[-1] == "kind"}
    assert texts >= set(values(data)) - {"1"}


@pytest.mark.parametrize(
    ("typed", "text", "unit"),
    [
        (None, "", "m3/s"),
        ("700l/s", "700", "l/s"),
        ("1 200,5 l/s", "1 200,5", "l/s"),
        ("1e3 l/s", "1e3", "l/s"),
    ],
)
def test_the_unit_stands_beside_the_number(typed, text, unit):
    row = Form({"design": {"flow": typed}}).nearest("design.flow")
    assert (row.text, row.unit) == (text, unit)


def test_a_new_key_gets_its_shape_from_its_type():
    class Point(Section):
        flow: Flow = key("Flow")

    assert shape_of(Switch | None) == Value(("yes", "no"), is_closed=True)
    assert shape_of(Count | Literal["auto"]) == Value(("auto",))
    assert shape_of(Annotated[Flow | tuple[Point, ...] | dict[str, Flow], "any"] | None) == Either(
        (Value(), Items(Group(Point)), Names(Value()))
    )
