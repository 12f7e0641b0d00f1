"""The whole tender in Chromium, from an empty folder to the verdict, with no file touched by hand."""

import io
import zipfile

import docx
import openpyxl
import pytest
from page_support import User, saved, serving
from word_editing import Word


def words_of(data):
    body = docx.Document(io.BytesIO(data)).element.body
    return " ".join("".join(body.itertext()).split())


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("tender")


@pytest.fixture(scope="module")
def engineer(browser, folder):
    """The tests of this file are the steps of one engineer's work, in their order."""
    with serving(folder) as address:
        user = User(browser, address)
        user.element("example").select_option("tender")
        user.press("Open a copy")
        user.wait()
        user.element("more:documents").click()
        user.field("documents.pdf_engine").select_option("typst")
        user.wait()
        yield user
        user.page.close()
    assert user.errors == []


def test_offers_are_typed_compared_and_one_is_chosen(engineer, folder):
    user, page = engineer, engineer.page
    assert "Budget offers received: 5" in user.element("progress").inner_text()
    tab = user.open_tab("offers")
    sheet = user.download(user.element("get:offer-form.xlsx"))[1]
    assert openpyxl.load_workbook(io.BytesIO(sheet)).sheetnames
    sample = tab.locator("#offer-ranking tr", has_text="Sample Hydro Works")
    assert "incomplete" in sample.inner_text()
    tab.get_by_label("EUR", exact=True).fill("0,94")
    page.keyboard.press("Enter")
    sample.get_by_text("902\u202f400").wait_for()  # 960 000 × 0.94

    tab.get_by_label("Name of a maker").fill("Trial Turbines")
    page.keyboard.press("Enter")
    user.field("offers/Trial_Turbines.yaml:turbine").wait_for()
    with user.slow_server():
        user.field("offers/Trial_Turbines.yaml:turbine").select_option("francis")
        user.field("offers/Trial_Turbines.yaml:price").focus()
        user.type("875000\t")
    typed = {"bidder": "Trial Turbines", "turbine": "francis", "price": "875000"}
    assert saved(folder / "offers" / "Trial Turbines.yaml") == typed
    assert "875\u202f000" in tab.locator("#offer-ranking tr", has_text="Trial Turbines").inner_text()

    user.press("Go on with the offer of Example Turbines Ltd")
    tab.get_by_text("Chosen").wait_for()
    assert saved(folder / "project.yaml")["machine"]["offer"] == "offers/example-turbines.yaml"
    user.press("Go on without an offer")
    user.wait()
    assert "offer" not in saved(folder / "project.yaml")["machine"]


def test_a_variant_stands_beside_the_project(engineer):
    user = engineer
    user.open_tab("variants").get_by_text("Add or change variants").click()
    user.click("add:variants")
    user.enter("variants.0.name", "Less water")
    choices = user.page.locator("#changeable option[value='design.flow']")
    assert choices.text_content() == "Design point › Design flow"
    user.element("name:variants.0.set.").focus()
    user.type("design.flow\t1.5 m3/s\n")
    flows = user.page.locator("#variants-compared tr", has_text="Design flow").locator("td")
    flows.nth(1).wait_for()
    assert flows.all_inner_texts() == ["2.00\xa0m³/s", "1.50\xa0m³/s"]
    user.click("remove:variants.0")


def test_edits_from_word_are_listed_taken_and_undone(engineer, folder, tmp_path):
    user, before = engineer, (folder / "project.yaml").read_bytes()
    tab = user.open_tab("edits")
    (file := tmp_path / "lawyer.docx").write_bytes(user.download(user.element("get:specification.docx"))[1])
    word = Word(file)
    word.replace("the Supplier shall pay liquidated damages of 0.5", "0.5", "1")
    word.save()
    user.drop("edits", file)
    assert tab.locator("ins").all_inner_texts()[0].startswith("1")
    assert "comes from Tender › " in tab.inner_text()
    assert (folder / "project.yaml").read_bytes() == before
    user.press("Take these edits into the project")
    tab.get_by_text("In the project (1)").wait_for()
    assert "DEL-04" in str(saved(folder / "project.yaml")["documents"]["clauses"])
    user.open_tab("design")
    user.click("undo")
    assert (folder / "project.yaml").read_bytes() == before


def test_a_revision_is_issued_only_once_that_is_confirmed(engineer, folder):
    user = engineer
    user.press("Issue revision B")
    assert "cannot be changed" in user.element("to-confirm").inner_text()
    user.page.keyboard.press("Enter")  # The focus is on Cancel.
    user.page.locator("#issue:not([aria-disabled])").wait_for()
    assert not [url for url in user.requests if "/issue?" in url]
    user.press("Issue revision B")
    user.confirm()
    user.element("revisions").get_by_text("Revision B is issued").wait_for()
    with zipfile.ZipFile(
        io.BytesIO(user.download(user.page.get_by_text("Download for bidders"))[1])
    ) as files:
        sent = {one.name: one.read_bytes() for one in (folder / "issued/B/for-bidders").iterdir()}
        assert {name: files.read(name) for name in files.namelist()} == sent
    user.enter("tender.currency", "EUR")
    user.page.locator("#revisions li", has_text="CHF → EUR").wait_for()
    user.click("undo")


def test_matters_are_closed_beside_their_words(engineer, folder):
    user = engineer
    user.drop("tab-bids", *sorted(folder.glob("bid-*.yaml")))
    tab = user.element("bids")
    assert "provisional" in tab.locator(".verdict").inner_text()
    assert "ranking is provisional" in user.open_tab("award").inner_text()
    user.open_tab("bids")
    first, second = (tab.get_by_role("region", name=f"bid-{name}.yaml") for name in "ab")
    with user.slow_server():
        for field, text in (
            (second.get_by_label("Answer: Spare parts"), "27000"),
            (second.locator(".matter", has_text="dB(A)").get_by_label("Answer"), "88"),
            (second.get_by_label("Accept it"), "An insurer is as good."),
            (first.get_by_label("Accept it"), "The fitter may come later."),
        ):
            field.fill(text)
            field.press("Enter")
    assert saved(folder / "decisions.yaml")["bids"][0] == {
        "bidder": "bid-b.yaml",
        "answers": {"prices": {"spares": "27000"}, "noise": "88 dB(A)"},
        "accepted_deviations": [{"requirement": "DEL-09", "reason": "An insurer is as good."}],
    }
    assert tab.locator(".verdict").inner_text() == "Sample Hydro Works ranks first. Go on to the award"
    assert "961\u202f000" in user.element("ranking").inner_text()  # The items of bid-b.yaml, and 27 000.
    first.get_by_text("Further answers").click()
    first.get_by_label("Add to Adjustments").click()
    user.type("6000\tLost production.\n")
    user.wait()
    adjusted = saved(folder / "decisions.yaml")["bids"][1]["adjustments"]
    assert adjusted == [{"amount": "6000", "reason": "Lost production."}]


def test_the_contract_is_awarded_with_the_agreed_terms(engineer, folder):
    user = engineer
    tab = user.open_tab("award")
    assert "It is signed by persons who can bind the Bidder" in tab.inner_text()
    assert user.element("award-contract").is_disabled()
    with user.slow_server():
        tab.get_by_label("Admitted").select_option("yes")
        user.field("decisions.yaml:bids.0.agreed.warranty").fill("36 months")
        tab.get_by_label("Date of the order").fill("2027-07-01")
        user.page.keyboard.press("Enter")
    user.press("Award the contract")
    user.element("confirm").wait_for()
    assert "Sample Hydro Works, for 961\u202f000 CHF" in user.element("to-confirm").inner_text()
    assert not (folder / "issued/contract").exists()
    user.confirm()
    tab.get_by_text("The contract is awarded to Sample Hydro Works").wait_for()
    assert "36 months" in words_of(user.download(user.element("get:contract.docx"))[1])
    letter = user.download(user.element("get:regret-example-turbines-ltd.docx"))[1]
    assert "Example Turbines Ltd" in words_of(letter)


def test_the_measurements_give_the_verdict_and_the_unit_is_taken_over(engineer, folder, tmp_path):
    user = engineer
    user.press("After the test, drop its measurements")
    assert user.download(user.element("get:measurements.xlsx"))[0] == "measurements.xlsx"
    user.drop("acceptance", folder / "measurements.csv")
    tab = user.element("acceptance")
    verdict = user.element("verdict").inner_text()
    assert "acceptance follows once it is paid or deducted" in verdict
    assert "88\xa0dB(A)\t87\xa0dB(A)" in verdict  # the bidder's answer, and the highest reading
    assert "Sample Hydro Works" in words_of(user.download(user.element("get:acceptance-report.docx"))[1])

    tab.get_by_label("Add to Taking over").click()
    user.type("2028-09-15\t2028-07-10\n")
    user.wait()
    assert "2031-09-15" in user.element("certificate").inner_text()  # 36 months, as agreed

    # A second file may be a correction, and is never averaged with the first unasked.
    text = (folder / "measurements.csv").read_text("utf-8")
    (again := tmp_path / "measurements.csv").write_text(text.replace(",87,", ",93,"), "utf-8")
    user.drop("acceptance", again)
    assert user.element("verdict").count() == 0
    user.press("Set measurements.csv aside")
    tab.get_by_text("the Supplier has to correct that").wait_for()
