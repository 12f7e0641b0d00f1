"""A variant keeps changing the same part while the page rearranges the list."""

import pytest
from page_client import Client
from page_support import SMALL, saved

PARTS = """\
waterway:
  - {kind: pipe, length: 100 m, diameter: 700 mm, material: steel}
  - {kind: pipe, length: 200 m, diameter: 600 mm, material: steel}
variants:
  - name: Wider
    set:
      waterway.1.length: 90 m
      waterway.2.length: 190 m  # the lower one
      waterway.3: {kind: valve}
      design.flow: 600 l/s
"""
VALVE = {"kind": "valve"}


@pytest.fixture
def client(tmp_path):
    (file := tmp_path / "project.yaml").write_text(SMALL + PARTS, "utf-8")
    return Client(file)


@pytest.mark.parametrize(
    ("action", "path", "expected"),
    [
        ("down", [0], {"2.length": "90 m", "1.length": "190 m", "3": VALVE}),
        ("remove", [0], {"1.length": "190 m", "2": VALVE}),
        ("add", [], {"1.length": "90 m", "2.length": "190 m", "4": VALVE}),
    ],
)
def test_the_keys_follow_their_parts(client, action, path, expected):
    answer = client.edit(["waterway", *path], "bend", action=action).json
    keys = {f"waterway.{key}": value for key, value in expected.items()} | {"design.flow": "600 l/s"}
    assert saved(client.file)["variants"][0]["set"] == keys
    assert "190 m  # the lower one" in client.file.read_text("utf-8")
    assert ["no longer sets waterway.1.length" in one for one in answer["notices"]] == [True] * (
        action == "remove"
    )
    client.edit([], "", action="undo")
    assert client.file.read_text("utf-8") == SMALL + PARTS
