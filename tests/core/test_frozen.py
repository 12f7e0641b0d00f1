"""`frozen` against the standard library's frozen dataclass."""

import copy
import dataclasses
import inspect
import pickle
import random
from dataclasses import dataclass, field

import pytest

from specgen import Fault
from specgen.core.frozen import frozen


def made_with(decorator):
    @decorator
    class Pipe:
        length: float
        bore: float = 1.0
        bends: tuple = field(default_factory=tuple)
        label: str = field(default="", compare=False, repr=False)

    return Pipe


OURS, THEIRS = made_with(frozen), made_with(dataclass(frozen=True))


def outcome(cls, given, named):
    try:
        pipe = cls(*given, **named)
    except TypeError:
        return "refused"
    return list(vars(pipe).items()), repr(pipe), hash(pipe), pipe == cls(1, 1), pipe == (1, 1, ())


def test_any_call_gives_what_a_dataclass_gives():
    draw, seen = random.Random(5), set()
    for _ in range(2000):
        given = [draw.choice((1, 2, ())) for _ in range(draw.randint(0, 5))]
        names = draw.sample(["length", "bore", "bends", "label", "self"], draw.randint(0, 3))
        named = {name: draw.choice((1, ())) for name in names}
        expected = outcome(THEIRS, given, named)
        assert outcome(OURS, given, named) == expected
        seen.add(expected if expected == "refused" else expected[3])
    assert seen == {"refused", True, False}


@pytest.mark.parametrize(
    "change", [lambda pipe: setattr(pipe, "bore", 2), lambda pipe: delattr(pipe, "bore")]
)
def test_a_field_cannot_change(change):
    with pytest.raises(dataclasses.FrozenInstanceError):
        change(OURS(1))


def test_the_standard_tools_take_it_for_a_dataclass():
    fault = Fault("a.yaml", 3, "site", "is missing")
    assert dataclasses.astuple(dataclasses.replace(fault, line=4)) == ("a.yaml", 4, "site", "is missing")
    assert pickle.loads(pickle.dumps(fault)) == copy.deepcopy(fault) == fault
    assert list(inspect.signature(Fault).parameters) == ["file", "line", "key", "message"]
    assert Fault.__match_args__ == ("file", "line", "key", "message")


@pytest.mark.parametrize("decorator", [frozen, dataclass(frozen=True)])
def test_a_subclass_adds_its_fields(decorator):
    @decorator
    class Graded(Fault):
        grade: int = 1

    graded = Graded("a.yaml", 3, "site", "is missing", grade=2)
    assert dataclasses.astuple(graded) == ("a.yaml", 3, "site", "is missing", 2)
    assert graded != dataclasses.replace(graded, grade=3)
    assert str(graded) == "a.yaml:3: site: is missing"


def test_a_class_that_needs_more_is_refused():
    with pytest.raises(TypeError, match="needs dataclass"):

        @frozen
        class Late:
            size: int = field(init=False)
