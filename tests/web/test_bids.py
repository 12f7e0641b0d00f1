"""The tab Bids in Chromium, on a revision that a release issued, while the server answers slowly."""

import shutil

import pytest
from page_support import saved
from support import CASES, PROJECTS

AWARD = CASES / "award"


@pytest.fixture
def folder(served):
    folder = served[0].parent
    shutil.rmtree(folder / "bids", ignore_errors=True)
    (folder / "decisions.yaml").unlink(missing_ok=True)
    shutil.copy(AWARD / "project.yaml", folder)
    if not (folder / "issued").exists():
        shutil.copytree(AWARD / "issued", folder / "issued")
    return folder


@pytest.fixture
def file(folder):
    return folder / "project.yaml"


def ranked(user):
    return user.page.locator("#ranking tr:has(td:first-child:not(:text('–')))").count()


def test_a_corrected_bid_is_not_ranked_beside_the_first_and_a_copy_counts_once(user, folder, tmp_path):
    corrected = shutil.copy(AWARD / "b-corrected.xlsx", tmp_path / "b.xlsx")
    copy = shutil.copy(AWARD / "b.xlsx", tmp_path / "again.xlsx")
    (lock := tmp_path / "~$b.xlsx").write_bytes(b"lock")
    with user.slow_server():
        user.drop("tab-bids", AWARD / "b.xlsx", copy, lock, wait=False)
        user.drop("bids", corrected, wait=False)
    assert sorted(one.name for one in (folder / "bids").iterdir()) == ["b-2.xlsx", "b.xlsx"]
    assert "again.xlsx is here already as b.xlsx" in user.element("notices").inner_text()
    user.click("close")
    tab = user.element("bids")
    assert "Which holds?" in tab.inner_text()
    assert user.element("ranking").count() == 0
    name, bidder, time, _button = tab.locator("#files tr").last.locator("td").all_inner_texts()
    assert (name, len(time)) == ("b-2.xlsx", len("2027-05-28 09:05"))
    assert f"{bidder} has sent more than one bid" in tab.inner_text()

    with user.slow_server():
        user.press("b-2.xlsx holds")
    assert saved(folder / "decisions.yaml") == {"bids": [{"bidder": "b-2.xlsx", "replaces": ["b.xlsx"]}]}
    assert ranked(user) == 1
    user.click("undo")
    assert not (folder / "decisions.yaml").exists()
    with user.slow_server():
        user.press("Each holds, as a variant")
    assert ranked(user) == 2
    with user.slow_server("set_aside"):
        user.press("Set b-2.xlsx aside")
    assert (ranked(user), tab.locator(".faults").count()) == (1, 0)

    # What Explorer leaves in the folder, or somebody copies there, is not ranked either.
    (folder / "bids" / "desktop.ini").write_text("[.ShellClassInfo]", "utf-8")
    shutil.copy(folder / "bids" / "b.xlsx", folder / "bids" / "b - Copy.xlsx")
    tab.get_by_text("The same as b.xlsx").wait_for()
    assert (ranked(user), tab.locator(".faults").count()) == (1, 0)


def test_a_bid_comes_back_with_its_decision_and_no_other_decision_blocks(user, folder, tmp_path):
    example = (PROJECTS / "tender" / "clarified.yaml").read_text("utf-8")
    example = example.replace("Sample Hydro Works", "Old Works").replace("Example Turbines", "Old Turbines")
    (folder / "decisions.yaml").write_text(example, "utf-8")
    with user.slow_server():
        user.drop("tab-bids", AWARD / "a.xlsx", AWARD / "b-condition.xlsx", wait=False)
    tab = user.element("bids")
    assert (ranked(user), tab.locator(".faults").count()) == (2, 0)
    assert "Old Works" in user.element("absent").inner_text()

    bid = tab.get_by_role("region", name="b-condition.xlsx")
    with user.slow_server():
        user.press("Remove Old Works")
        bid.get_by_label("Settle it").first.fill("It changes nothing.")
        user.page.keyboard.press("Enter")
    entries = saved(folder / "decisions.yaml")["bids"]
    assert [one["bidder"] for one in entries] == ["Old Turbines Ltd", "b-condition.xlsx"]
    assert "# of the order" in (folder / "decisions.yaml").read_text("utf-8")
    with user.slow_server("set_aside"):
        user.press("Set b-condition.xlsx aside")
    assert (ranked(user), tab.locator(".faults").count()) == (1, 0)

    # Another bid of that name does not inherit the ruling.
    user.drop("bids", shutil.copy(PROJECTS / "tender" / "measurements.csv", tmp_path / "b-condition.xlsx"))
    assert "b-condition-2.xlsx" in tab.locator(".faults").inner_text()
    with user.slow_server("set_aside|bring_back"):
        user.press("Set b-condition-2.xlsx aside")
        user.press("Bring b-condition.xlsx back")
    assert bid.get_by_label("Settle it").first.input_value() == "It changes nothing."
    assert ranked(user) == 2


def test_a_ranking_says_when_it_is_stale_and_no_letter_comes_with_the_report(user, folder):
    user.drop("tab-bids", AWARD / "a.xlsx", AWARD / "b-condition.xlsx")
    tab, stale = user.element("bids"), user.element("stale")
    assert user.download(user.element("get:evaluation-report.docx"))[0] == "evaluation-report.docx"
    letter = tab.get_by_role("region", name="b-condition.xlsx").get_by_role("button", name="Word")
    assert user.download(letter)[0].startswith("questions-")
    assert stale.is_hidden()

    tab.get_by_text("Further answers").first.click()
    arrival = user.field("decisions.yaml:bids.0.received")
    with user.slow_server():
        arrival.fill("soon")
        arrival.press("Enter")
        stale.wait_for()
    assert "until the fault is mended" in stale.inner_text()
    assert arrival.get_attribute("aria-invalid") == "true"
    assert user.element("get:evaluation-report.docx").count() == 0

    # A text editor changes another key while an entry is on its way.
    with user.slow_server():
        arrival.fill("2027-05-29")
        arrival.press("Enter")
        with (folder / "decisions.yaml").open("a", encoding="utf-8") as file:
            file.write("objections: To the board.\n")
    late = {"bids": [{"bidder": "a.xlsx", "received": "2027-05-29"}], "objections": "To the board."}
    assert saved(folder / "decisions.yaml") == late
    assert (ranked(user), stale.is_hidden()) == (1, True)

    user.enter("tender.value_per_point", "1000")
    tab.get_by_text("The ranking does not follow those changes").wait_for()


@pytest.mark.parametrize("key", ["site.headwater", "project.date"])
def test_an_issued_revision_is_downloaded_while_a_field_has_a_fault(user, key):
    with user.slow_server():
        user.field(key).fill("high")
        user.field(key).press("Enter")
    button = user.open_tab("revisions").get_by_text("Download for bidders")
    assert user.download(button)[0] == "revision-A-for-bidders.zip"


def test_what_cannot_be_issued_is_listed_by_its_fields(user, folder):
    with user.slow_server():
        user.field("site.access").fill("")
        user.field("site.access").press("Enter")
        user.element("issue").click()
    user.confirm()
    user.page.locator("#revisions .faults a", has_text="Access").wait_for()
    assert [one.name for one in (folder / "issued").iterdir()] == ["A"]
