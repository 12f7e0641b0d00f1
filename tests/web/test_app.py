"""The server without a browser: whom it answers, what it writes, and where it puts a fault."""

import itertools
import mimetypes
import os
import re
import shutil
import socket
from pathlib import Path

import lxml.html
import pytest
from needs import needs_links
from page_client import HOME, PORT, TOKEN, Client
from support import CASES, PROJECTS

from specgen.cli.main import main

SMALL = "project: {name: Mill}\nsite: {gross_head: 40 m}\ndesign: {flow: 700 l/s}\n"


@pytest.fixture
def client(tmp_path):
    (tmp_path / "plant").mkdir()
    (file := tmp_path / "plant" / "project.yaml").write_text(SMALL)
    return Client(file)


@pytest.mark.parametrize(
    "stranger",
    [
        {"query": {"token": None}},
        {"query": {"token": "sécret"}},
        {"headers": {"Host": f"example.org:{PORT}"}},
        {"headers": {"Origin": "http://example.org"}},
        {"headers": {"Origin": f"http://127.0.0.1:{PORT + 1}"}},
        {"headers": {"Origin": "null"}},
    ],
    ids=str,
)
def test_every_address_refuses_a_stranger(client, stranger):
    for rule in client.app.url_map.iter_rules():
        path = rule.rule.replace("<path:filename>", "page.css")
        answer = client.open(path, method="POST" if "POST" in rule.methods else "GET", **stranger)
        assert (path, answer.status_code) == (path, 403)
        assert TOKEN not in answer.text
    assert client.open("/static/page.css", headers={"Origin": HOME}).status_code == 200


@pytest.mark.parametrize(
    ("name", "kept"),
    [
        ("../../river.csv", "river.csv"),
        ("C:\\Data\\Débit 1.csv", "Débit 1.csv"),
        ("..", "file-"),
        ("nul.csv", "file-nul.csv"),
        (".hidden", "hidden"),
        ("a:b\0.csv", "a_b_.csv"),
        ("project.yaml", "project-2.yaml"),
    ],
)
def test_an_upload_stays_in_the_folder_and_replaces_nothing(client, tmp_path, name, kept):
    for _again in range(2):
        assert client.open("/upload", {"name": name}, data=b"1").json == {"name": kept}
    assert {path for path in tmp_path.rglob("*") if path.is_file()} == {client.file, client.folder / kept}
    assert client.file.read_text() == SMALL


def test_an_upload_has_a_limit(client):
    client.app.config["MAX_CONTENT_LENGTH"] = 10
    assert client.open("/upload", {"name": "a.csv"}, data=b"1" * 11).status_code == 413
    assert list(client.folder.iterdir()) == [client.file]


@needs_links
def test_a_link_out_of_the_folder_is_not_written_through(client, tmp_path):
    client.file.symlink_to(client.file.rename(tmp_path / "elsewhere.yaml"))
    assert "Leads out" in client.edit(["project", "name"], "Weir").json["message"]
    assert client.file.read_text() == SMALL


def test_neither_an_edit_nor_undo_nor_a_start_replaces_what_was_saved_elsewhere(client):
    version = client.edit(["project", "name"], "Weir").json["version"]
    client.file.write_text(theirs := SMALL + "# theirs\n")
    assert "Not saved: Dam" in client.edit(["project", "name"], "Dam", seen=version).json["notices"][0]
    assert not client.edit([], "", action="undo").json["canUndo"]
    assert client.open("/start", json={"entries": {"project.name": "A"}}).status_code == 409
    assert client.open("/start", json={"example": "pelton"}).status_code == 422
    assert client.file.read_text() == theirs


@pytest.mark.parametrize(
    ("more", "key", "words"),
    [
        ("waterway: [{kind: penstock, length: 9 m, diameter: 1}]", "waterway.0.diameter", "unit"),
        ("waterway: [{kind: pype}]", "waterway.0.kind", "write pipe"),
        ("machine: {cuont: 2}", "machine.cuont", "Unknown key"),
        ("machine: {count: [1, 2]}", "machine.count", "One value"),
        ("flows: {classes: [{flow: 1 m3/s}]}", "flows.classes.0.days", "missing"),
        ("flows: {record: r.csv}", "flows.record.unit", "unit"),
        ("documents: {drawings: r.csv}", "documents.drawings.0.file", "PNG"),
        ("tender: {mandatory: [XYZ-99]}", "tender.mandatory.0", "no requirement XYZ-99"),
    ],
)
def test_a_fault_stands_at_its_field(client, more, key, words):
    (client.folder / "r.csv").write_text("Date;Q\n2020-01-13;1\n2020-01-14;2\n2020-01-15;3\n")
    client.file.write_text(SMALL + more)
    faults = client.faults()
    assert list(faults) == [key]
    assert words in faults[key]


def test_a_fault_of_syntax_is_named_with_its_line(client):
    client.file.write_text(SMALL + "machine: {type: pelton\n")
    parts = client.open("/view").json["parts"]
    assert "project.yaml, line 4" in parts["faults"]
    assert "<input" not in parts["form"]


def test_a_record_that_is_saved_again_is_read_again(client):
    record = client.folder / "r.csv"
    record.write_bytes((PROJECTS / "daily-record.csv").read_bytes())
    before = client.edit(["flows", "record", "file"], "r.csv").json
    assert "from 2013-01-01" in before["parts"]["form"]
    record.write_text(record.read_text().replace("2013-01-01;1.52\n", ""))
    assert client.open("/stamp").json["stamp"] != before["stamp"]
    assert "from 2013-01-02" in client.open("/view").json["parts"]["form"]


def test_a_record_is_read_again_with_other_keys_or_other_figures_of_the_same_size(client):
    (record := client.folder / "r.csv").write_bytes((PROJECTS / "daily-record.csv").read_bytes())
    client.edit(["flows", "record", "file"], "r.csv")
    assert "from 2014-01-01" in client.edit(["flows", "record", "start"], "2014-01-01").json["parts"]["form"]
    record.write_text(
        re.sub(r"(?m)(?<=;)\d+\.\d+$", lambda found: "3".zfill(len(found[0])), record.read_text())
    )
    assert "3.00\xa0m³/s" in client.open("/view").json["parts"]["design"]


@needs_links
def test_only_what_the_page_shows_is_issued_and_only_inside_the_folder(client, tmp_path):
    stamp = client.open("/view").json["stamp"]
    client.file.write_bytes((PROJECTS / "tender" / "project.yaml").read_bytes())
    assert client.open("/issue", {"stamp": stamp}, json={}).status_code == 409
    (elsewhere := tmp_path / "elsewhere").mkdir()
    for name in ("issued", "bids"):
        (client.folder / name).symlink_to(elsewhere)
    stamp = client.open("/view").json["stamp"]
    assert "Leads out" in client.open("/issue", {"stamp": stamp}, json={}).json["message"]
    assert (
        "Leads out" in client.open("/upload", {"name": "a.xlsx", "tray": "bids"}, data=b"1").json["message"]
    )
    assert list(elsewhere.iterdir()) == []


def test_a_bid_is_shown_as_text_and_ruled_on_by_the_decisions_beside_the_project(client):
    tender, name = PROJECTS / "tender", "<i>A & B</i>"
    client.file.write_bytes((tender / "project.yaml").read_bytes())
    bid = (tender / "bid-a.yaml").read_text("utf-8").replace("Example Turbines Ltd", name)
    client.open("/upload", {"name": "a.yaml", "tray": "bids"}, data=bid.encode())
    assert f"{name} ranks first" in lxml.html.fromstring(client.open("/bids").json["html"]).text_content()
    (client.folder / "decisions.yaml").write_text("bids: [{bidder: a.yaml, excluded: It came late.}]")
    assert "It came late" in client.open("/bids").json["html"]


def test_bids_are_ranked_as_issued_while_the_project_has_a_fault(client):
    shutil.copytree(CASES / "award/issued", client.folder / "issued")
    client.file.write_text("project: {name: Sample Ravine}\nsite: {headwater: high}\n")
    client.open("/upload", {"name": "b.xlsx", "tray": "bids"}, data=(CASES / "award/b.xlsx").read_bytes())
    assert "Judged by revision A as it was issued" in client.open("/bids").json["html"]
    assert client.open("/issued", {"revision": "A"}).status_code == 200


def test_a_port_that_is_taken_is_refused(tmp_path, capsys):
    with socket.create_server(("127.0.0.1", 0)) as mine:
        assert main(["serve", str(tmp_path), "--no-browser", "--port", str(mine.getsockname()[1])]) == 2
    assert "--port" in capsys.readouterr().err


def test_an_edit_whose_answer_was_lost_is_not_made_twice(client):
    for _again in range(2):
        client.edit(["waterway"], "bend", action="add", number=1)
    assert client.file.read_text().count("bend") == 1


def test_a_script_has_its_type_whatever_the_registry_says(client):
    mimetypes.add_type("text/plain", ".js")
    assert Client(client.file).open("/static/form.js").mimetype == "text/javascript"


@pytest.mark.parametrize("numbers", [itertools.repeat(0), itertools.count(1)], ids=["zero", "new"])
def test_the_page_comes_to_rest_on_a_drive_without_numbers_for_its_files(client, monkeypatch, numbers):
    def stat(path, **options):
        real = os.stat(path, **options)  # noqa: PTH116
        times = {name: getattr(real, name) for name in ("st_mtime_ns", "st_ctime_ns")}
        return os.stat_result((real[0], next(numbers), *real[2:]), times)

    (client.folder / "r.csv").write_bytes((PROJECTS / "daily-record.csv").read_bytes())
    client.file.write_text(SMALL + "flows: {record: r.csv}\n")
    monkeypatch.setattr(Path, "stat", stat)
    view = client.edit(["project", "name"], "Weir").json
    assert (view["name"], view["stamp"]) == ("Weir", client.open("/stamp").json["stamp"])


@pytest.mark.parametrize(
    ("asked", "words"),
    [
        ({"headers": {"Accept-Language": "fr-CH, en;q=0.5"}}, ("Chute brute", "Chute nette", "40,00")),
        ({"query": {"lang": "de"}}, ("Bruttofallhöhe", "Nettofallhöhe", "40,00")),
        ({"headers": {"Accept-Language": "it"}}, ("Gross head", "Net head", "40.00")),
    ],
)
def test_the_page_speaks_the_language_of_the_address_or_else_of_the_browser(client, asked, words):
    parts = client.open("/view", **asked).json["parts"]
    assert words[0] in parts["form"]
    assert [word for word in words[1:] if word not in parts["design"]] == []
    assert ("Roads, openings" in parts["form"] + parts["design"]) == (words[0] == "Gross head")
