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


def test_a_clause_that_the_plant_has_lost_is_a_fault_at_once(client):
    client.edit(["documents", "clauses", "strike", 0], "TUR-66")
    assert not client.faults()
    client.edit(["machine", "type"], "crossflow")
    assert client.faults()
    assert client.faults() == Client(client.file).faults()


def test_a_template_that_is_added_is_noticed(client):
    before = client.open("/view").json["stamp"]
    (client.folder / "templates").mkdir()
    (client.folder / "templates" / "specification.md.j2").write_text("{% if %}", "utf-8")
    assert client.open("/stamp").json["stamp"] != before
    assert "specification.md.j2" in client.open("/view").json["parts"]["faults"]


def test_the_award_tab_names_a_decision_that_it_passes_over(client):
    (client.folder / "bids").mkdir()
    shutil.copy(TENDER / "bid-a.yaml", client.folder / "bids" / "renamed.yaml")
    (client.folder / "decisions.yaml").write_text("bids: [{bidder: bid-a.yaml, admitted: no}]", "utf-8")
    for name in ("bids", "award"):
        assert "bid-a.yaml" in tab(client, name).get_element_by_id("absent").text_content()


def test_the_verdict_gives_the_reduction_of_the_price(client, tmp_path):
    """0.2 kW at 12 000 and 0.5 kW at 4 000 are 4 400."""
    client.edit(["tender", "equipment", "electrical", "transformer"], "yes")
    client.edit(["tender", "equipment", "electrical", "grid_voltage"], "16 kV")
    for name, value in (("no_load", "12000"), ("load", "4000")):
        client.edit(["tender", "transformer_losses", name], value)
    client.open("/issue", {"stamp": client.open("/view").json["stamp"]}, json={})
    bid = (TENDER / "bid-a.yaml").read_bytes() + b"no_load_loss: 0.6 kW\nload_loss: 4 kW\n"
    client.open(
        "/upload",
        {"name": "a.yaml", "tray": "bids"},
        data=bid.replace(b"  option-1", b"  transformer: 50000\n  option-1"),
    )
    decided = "bids: [{bidder: a.yaml, complies: DEL-11, admitted: yes}]"
    (tmp_path / "decisions.yaml").write_text(decided, "utf-8")
    stamp = tab(client, "award").get_element_by_id("award-contract").get("data-stamp")
    assert client.open("/award_contract", {"stamp": stamp}, json={}).status_code == 200
    readings = b"no-load loss [W],load loss [kW]\n800,4.5"
    client.open("/upload", {"name": "works.csv", "tray": "measurements"}, data=readings)
    assert "reduced by 4\u202f400 CHF" in tab(client, "acceptance").text_content()
