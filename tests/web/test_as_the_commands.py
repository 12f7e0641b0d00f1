"""The page gives what the commands give from the same folder, however long it has been open."""

import json
import shutil

import lxml.html
import pytest
from page_client import Client
from support import PROJECTS

import specgen
from specgen.publishing.snapshots import diff

TENDER = PROJECTS / "tender"


@pytest.fixture
def client(tmp_path):
    shutil.copy(TENDER / "project.yaml", tmp_path)
    shutil.copytree(TENDER / "offers", tmp_path / "offers")
    client = Client(tmp_path / "project.yaml")
    client.edit(["documents", "pdf_engine"], "typst")
    return client


def tab(client, name):
    return lxml.html.fromstring(f"<div>{client.open(f'/{name}').json['html']}</div>")


def test_the_figures_of_a_chosen_offer_do_not_reach_the_bidders(client, tmp_path):
    client.edit(["machine", "offer"], "offers/example-turbines.yaml")
    specgen.build(client.file, tmp_path / "out", documents="specification", formats="docx")
    for name in ("specification.docx", "bid-form.xlsx"):
        assert client.open("/download", {"name": name}).data == (tmp_path / "out" / name).read_bytes()

    client.open(
        "/upload",
        {"name": "read.docx", "tray": "edits"},
        data=(tmp_path / "out" / "specification.docx").read_bytes(),
    )
    assert "The file has no edits" in tab(client, "edits").text_content()

    assert client.open("/issue", {"stamp": client.open("/view").json["stamp"]}, json={}).status_code == 200
    sent, built = (
        json.loads((home / "specification.json").read_bytes())
        for home in (tmp_path / "issued" / "B" / "for-bidders", tmp_path / "out")
    )
    assert sent == built
    assert not diff(tmp_path / "issued" / "B", client.file)
    assert "Changed since" not in tab(client, "revisions").text_content()
