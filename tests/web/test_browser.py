"""The page in headless Chromium, used as a person would."""

import io
import shutil
import zipfile

import pypdf
from page_support import SMALL, User, saved, serving, take_tutorial
from support import PROJECTS

import specgen

FACTS = {
    "project.owner.name": "Example Water Board",
    "project.owner.address": "1 Mill Lane, Exampleton",
    "project.location": "Exampleton",
    "project.reference": "T-1",
    "project.date": "15.01.2027",
    "site.altitude": "520",
    "site.water_quality": "Clear; leaves in autumn",
    "site.access": "By road: 18 t",
    "operation.grid": "400 V",
    "tender.budget_deadline": "2027-02-15",
    "tender.deadline": "2027-04-30 12:00",
    "tender.currency": "EUR",
    "tender.value_per_point": "15000",
}


def test_from_an_empty_folder_to_a_specification_without_an_open_fact(browser, tmp_path):
    with serving(tmp_path) as address:
        user = User(browser, address)
        page = user.page
        user.start("Example Mill", "42", "2,5")
        assert "42.00\xa0m" in user.element("design").inner_text()

        user.drop("row:flows.record", PROJECTS / "daily-record.csv")
        assert user.picture("#record img")
        assert "from 2013-01-01" in user.element("record").inner_text()
        user.click("add:waterway")
        page.keyboard.type("120\n1200\n")
        user.wait()

        # An open fact leads to its field, and Ctrl+Enter to the next.
        page.locator("#open-facts a").first.click()
        for _fact in FACTS:
            if page.locator("#open-facts a").count():
                page.keyboard.type(FACTS[page.evaluate("document.activeElement.id").removeprefix("key:")])
                page.keyboard.press("Control+Enter")
                user.wait()
        assert "No fact is open" in user.element("design").inner_text()

        user.click("tab-charts")
        assert user.picture("#charts img")
        drawn = page.locator("#charts img").first.get_attribute("src")
        user.enter("design.flow", "2,4")
        assert page.locator("#charts img").first.get_attribute("src") != drawn
        user.click("undo")
        user.click("tab-pages")
        assert user.picture("#pages img")
        with page.expect_download() as download:
            page.get_by_text("Download the papers").click()
        with zipfile.ZipFile(download.value.path()) as archive:
            assert "owner/design-note.pdf" in archive.namelist()
            pdf = pypdf.PdfReader(io.BytesIO(archive.read("for-bidders/specification.pdf")))
        page.close()

    text = " ".join(sheet.extract_text() for sheet in pdf.pages)
    assert "Example Water Board" in text
    assert "To be completed" not in text
    project = specgen.load(tmp_path)
    assert (project.design.flow, project.waterway[0].length, project.waterway[0].diameter) == (2.5, 120, 1.2)
    assert user.errors == []
    home = address.partition("?")[0]
    assert [url for url in user.requests if not url.startswith((home, "data:", "blob:"))] == []


def test_the_tutorial_leaves_no_fact_open(browser, served):
    served[0].unlink(missing_ok=True)
    user = User(browser, served[1])
    take_tutorial(user)
    assert user.element("faults").inner_text() == ""
    assert "No design check fails. No fact is open." in user.element("design").inner_text()
    user.page.close()


def test_a_number_keeps_the_unit_of_its_field_and_undo_takes_it_back(user, file):
    user.enter("design.flow", "800")
    user.enter("site.gross_head", "150 ft")
    assert file.read_text() == SMALL.replace("700", "800").replace("40 m", "150 ft")
    assert "45.72\xa0m" in user.element("design").inner_text()
    user.click("undo")
    user.click("undo")
    assert file.read_text() == SMALL
    assert user.field("design.flow").input_value() == "700"


def test_a_fault_stands_at_its_field_until_it_is_mended(user):
    user.enter("site.gross_head", "40 kg")
    assert user.field("site.gross_head").get_attribute("aria-invalid") == "true"
    assert "kg" in user.element("about:site.gross_head").inner_text()
    user.enter("site.gross_head", "41 m")
    assert user.page.locator(".fault, .faults").count() == 0


def test_cells_from_a_spreadsheet_fill_a_table(user, file):
    user.paste("flows.classes.0.flow", "0,9\t200\r\n400 l/s\t165\r\n")
    user.wait()
    assert saved(file)["flows"]["classes"] == [
        {"flow": "0.9 m3/s", "days": "200"},
        {"flow": "400 l/s", "days": "165"},
    ]
    user.click("remove:flows.classes.0")
    assert user.field("flows.classes.0.flow").input_value() == "400"


def test_typing_ahead_of_the_server_loses_nothing(user, file):
    user.field("project.reference").focus()
    user.page.keyboard.type("R-1\nB\n2027-01-15\nde\nHalf typ")
    user.page.locator("#status", has_text="Not saved yet").wait_for()
    user.page.keyboard.type("ed\n")
    user.wait()
    assert list(saved(file)["project"].values()) == ["Mill", "R-1", "B", "2027-01-15", "de", "Half typed"]


def test_an_edit_made_elsewhere_shows_up_and_is_not_overwritten(user, file):
    file.write_text(SMALL.replace("Mill", "Weir"))
    user.page.locator("h1", has_text="Weir").wait_for()
    user.field("site.gross_head").fill("55")
    file.write_text(theirs := SMALL.replace("40 m", "60 m"))
    user.field("site.gross_head").press("Enter")
    user.page.locator("#notice", has_text="Not saved: 55 m").wait_for()
    assert file.read_text() == theirs
    assert user.field("site.gross_head").input_value() == "60"


def test_a_text_is_shown_as_text(user):
    text = "</textarea><b id='bold'>\"A & B\"</b> {{ 7 * 7 }}"
    user.enter("project.name", text)
    user.enter("site.gross_head", text)
    user.page.reload()
    user.wait()
    assert user.field("project.name").input_value() == user.field("site.gross_head").input_value() == text
    assert user.element("bold").count() == 0


def test_a_dropped_drawing_is_copied_and_listed(user, file, tmp_path):
    drawing = shutil.copy(PROJECTS / "drawings" / "fish-pass-plan.svg", tmp_path / "plan.svg")
    user.drop("row:documents.drawings", drawing)
    assert saved(file)["documents"] == {"drawings": [{"file": "plan.svg"}]}
    assert (file.parent / "plan.svg").read_bytes() == drawing.read_bytes()


def test_the_keyboard_reaches_a_folded_key_and_the_results(user, file):
    user.element("find").focus()
    user.page.keyboard.type("sound pressure\n85\n")
    user.wait()
    assert saved(file)["tender"] == {"equipment": {"noise_limit": "85 dB(A)"}}
    user.page.locator(".skip").press("Enter")
    user.page.keyboard.press("ArrowRight")
    assert user.element("tab-charts").get_attribute("aria-selected") == "true"


def test_enter_goes_on_from_a_choice(user):
    user.field("site.water").press("Enter")
    assert user.page.evaluate("document.activeElement.id") == "key:site.water_quality"


def test_a_new_name_leads_on_to_its_value(user, file):
    user.element("shape:flows.residual").select_option(label="A value for each name")
    user.wait()
    user.element("name:flows.residual.").focus()
    for text, key in (("apr-sep", "Enter"), ("80", "Enter"), ("oct-mar", "Tab"), ("50", "Enter")):
        user.page.keyboard.type(text)
        user.page.keyboard.press(key)
        user.wait()
    assert saved(file)["flows"] == {"residual": {"apr-sep": "80 l/s", "oct-mar": "50 l/s"}}
    assert user.element("notice").is_hidden()
