"""The decisions as the page edits them, and the words of its messages, without a browser."""

import shutil

import lxml.html
import pytest
from page_client import Client
from page_support import saved
from support import PROJECTS

from specgen.web.naming import linked, named

TENDER = PROJECTS / "tender"
CRITERIA = "  criteria: [{name: Service, worth: 30000, scale: A fitter within a day.}]\n"


@pytest.fixture
def client(tmp_path):
    text = (TENDER / "project.yaml").read_text("utf-8").replace("\ntender:\n", f"\ntender:\n{CRITERIA}")
    (tmp_path / "project.yaml").write_text(text, "utf-8")
    (tmp_path / "bids").mkdir()
    shutil.copy(TENDER / "bid-a.yaml", tmp_path / "bids")
    return Client(tmp_path / "project.yaml")


def tab(client, name="bids", **query):
    return lxml.html.fromstring(f"<div>{client.open(f'/{name}', query).json['html']}</div>")


def decide(client, *path, value, **more):
    edit = {"file": "decisions.yaml", "path": path, "value": value} | more
    edit.setdefault("seen", client.open("/bids").json["versions"]["decisions.yaml"])
    return client.open("/edit", json={"page": "one", "edits": [edit]}).json


def test_a_score_counts_and_the_file_goes_with_its_last_entry(client):
    assert tab(client).xpath("//label[text() = 'Service']")
    decide(client, "bids", "bid-a.yaml", "scores", "Service", value="80 %")
    decide(client, "bids", "bid-a.yaml", "complies", "DEL-11", value="yes")
    cells = [one.text_content().strip() for one in tab(client).xpath("//*[@id = 'ranking']//td")]
    assert (cells[2], cells[-1]) == ("compliant", "890\u202f000")  # 884 000, and a fifth of 30 000
    decide(client, "bids", "bid-a.yaml", "scores", "Service", value="")
    decide(client, "bids", "bid-a.yaml", "complies", "DEL-11", value="")
    assert not (client.folder / "decisions.yaml").exists()


def test_an_entry_written_by_hand_is_changed_in_place_and_wins_a_conflict(client):
    (file := client.folder / "decisions.yaml").write_text(
        "bids:\n  - bidder: Example Turbines Ltd  # mine\n    accepted_deviations: DEL-11\n", "utf-8"
    )
    path = ("bids", "Example Turbines Ltd", "accepted_deviations", "DEL-11", "reason")
    assert "Example Turbines Ltd" in tab(client).xpath("//textarea/@data-path")[0]
    decide(client, *path, value="Mine.")
    assert saved(file)["bids"][0]["accepted_deviations"] == [{"requirement": "DEL-11", "reason": "Mine."}]
    seen = client.open("/bids").json["versions"]["decisions.yaml"]
    file.write_text(theirs := file.read_text("utf-8").replace("Mine.", "Theirs."), "utf-8")
    assert "Not saved: Later." in decide(client, *path, value="Later.", seen=seen)["notices"][0]
    assert file.read_text("utf-8") == theirs
    assert "# mine" in theirs


def test_a_faulty_decision_brings_its_field_into_sight(client):
    text = "bids: [{bidder: bid-a.yaml, settled: [{finding: too-good, reason: Old.}]}]"
    (client.folder / "decisions.yaml").write_text(text, "utf-8")
    faults = tab(client).get_element_by_id("tab-faults")
    assert "no matter of this bid" in faults.text_content()
    assert faults.xpath(".//button[@data-action = 'remove']")


def test_a_foreign_currency_gets_a_field_for_its_rate(client):
    bid = client.folder / "bids" / "bid-a.yaml"
    bid.write_text(bid.read_text("utf-8").replace("currency: CHF", "currency: EUR"), "utf-8")
    assert tab(client).xpath("//label[text() = 'Worth of 1 EUR in CHF']")
    decide(client, "exchange_rates", "EUR", value="0.5")
    assert "442\u202f000" in tab(client).get_element_by_id("ranking").text_content()


@pytest.mark.parametrize("file", ["../other.yaml", "bids/bid-a.yaml", "offers/../project.yaml"])
def test_no_other_file_is_edited(client, file):
    assert "Not saved" in decide(client, "bidder", value="Other", file=file)["notices"][0]
    assert "Other" not in client.file.read_text("utf-8") + (client.folder / "bids/bid-a.yaml").read_text(
        "utf-8"
    )


def test_nothing_is_awarded_that_the_page_has_not_shown(client):
    decide(client, "bids", "bid-a.yaml", "scores", "Service", value="80 %")
    decide(client, "bids", "bid-a.yaml", "complies", "DEL-11", value="yes")
    [stamp] = tab(client, "award").xpath("//@data-stamp")
    decide(client, "objections", value="To the board.")
    assert client.open("/award_contract", {"stamp": stamp}, json={}).status_code == 409


@pytest.mark.parametrize(("language", "words"), [("fr", "Déposez"), ("de", "legen Sie")])
def test_every_tab_of_the_tender_is_translated(client, language, words):
    shutil.copytree(TENDER / "offers", client.folder / "offers")
    for name in ("offers", "edits", "bids"):
        text = tab(client, name, lang=language).text_content()
        assert words.lower() in text.lower()
        assert " the " not in text.replace("reaches the site", "")


@pytest.mark.parametrize(
    ("message", "expected"),
    [
        ("Raise tender.damages.cap.", "Raise “Tender › Damages › "),
        ("See waterway.2.length.", "See “Waterway › Length”."),
        ("If absent, award_date.", "If absent, “Date of the order”."),
        ("then write admitted: yes", "then write “Admitted”: yes"),
        ("compare them with specgen offers", "compare them with “Offers”"),
        ("in the project, or with --rate. Until", "in the project. Until"),
        ("specgen diff C:\\a b\\A p.yaml shows the changes", "“Revisions” shows the changes"),
        ("river.csv, my_file.csv, site.altitude.csv and “tender.budget”", None),
        ("unknown key; write gross_head", None),
    ],
)
def test_a_message_names_fields_and_buttons(client, message, expected):
    with client.app.test_request_context():
        assert named(message).startswith(expected or message)


def test_a_field_in_a_finding_is_a_link_and_the_rest_is_text(client):
    with client.app.test_request_context():
        link = '&lt;b&gt; <a href="#row:machine.count">Machine › Number of units</a>'
        assert linked("<b> machine.count") == link
