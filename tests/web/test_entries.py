"""What the page shows as saved is what the file holds, however far the user is ahead of the server."""

import shutil

import pytest
from page_support import SMALL, User, saved
from support import PROJECTS

BENDS = """\
waterway:
  - {kind: pipe, length: 912 m, diameter: 600 mm}
  # at the road
  - {kind: bend, angle: 30 deg, radius: 2 m}
  # at the bridge
  - {kind: bend, angle: 45 deg, radius: 3 m}
  - {kind: bend, angle: 60 deg, radius: 4 m}
"""
CLASSES = """\
flows:
  classes:
    - {flow: 900 l/s, days: 100}  # spring
    - {flow: 600 l/s, days: 100}
    - {flow: 300 l/s, days: 165}
  residual: 50 l/s  # by the permit
"""
START = SMALL + BENDS + CLASSES


@pytest.fixture
def file(served):
    served[0].write_text(START)
    return served[0]


def angles(file):
    return [part["angle"] for part in saved(file)["waterway"][1:]]


def type_into(user, key, text):
    user.field(key).select_text()
    user.type(text)


def test_an_entry_reaches_its_part_while_others_are_removed_and_moved(user, file):
    with user.slow_server() as answer_one:
        user.element("remove:waterway.1").dblclick()
        type_into(user, "waterway.2.angle", "50\n")
        user.element("down:waterway.2").click()
        type_into(user, "waterway.2.radius", "1")
        answer_one()
        answer_one()
        user.type("2\n")
    assert saved(file)["waterway"][1:] == [
        {"kind": "bend", "angle": "60 deg", "radius": "4 m"},
        {"kind": "bend", "angle": "50 deg", "radius": "12 m"},
    ]
    assert "4 m}\n  # at the bridge\n  - {kind: bend, angle: 50" in file.read_text()
    assert "road" not in file.read_text()
    assert user.field("waterway.2.radius").input_value() == "12"


def test_the_keys_of_undo_and_redo_act_on_the_file(user, file):
    keys, length = user.page.keyboard, user.field("waterway.0.length")
    with user.slow_server():
        length.press("Home")
        keys.type("1\n")
        type_into(user, "design.flow", "800\n")
        keys.press("Control+z")
        keys.press("Control+z")
    assert (file.read_text(), length.input_value()) == (START, "912")
    assert user.element("undo").is_disabled()
    user.click("redo")
    assert (file.read_text(), length.input_value()) == (START.replace("912", "1912"), "1912")

    # Within unsaved typing the keys are the browser's, and never reach another field.
    user.field("project.reference").press("x")
    keys.press("Control+z")
    user.wait()
    assert (file.read_text(), length.input_value()) == (START.replace("912", "1912"), "1912")


def test_an_entry_and_the_work_in_an_editor_both_stay(user, file):
    theirs = "# checked\n" + START.replace(
        "  # at the road\n  - {kind: bend, angle: 30 deg, radius: 2 m}\n", ""
    )
    theirs = theirs.replace("3 m}", "5 m}").replace("Mill", "Weir")
    with user.slow_server():
        type_into(user, "waterway.2.angle", "50\n")
        type_into(user, "waterway.1.angle", "35\n")
        type_into(user, "project.name", "Dam\n")
        type_into(user, "design.flow", "80")
        file.write_text(theirs)
        user.type("0\n")
    assert file.read_text() == theirs.replace("45 deg", "50 deg").replace("700", "800")
    assert [line.split(".")[0] for line in user.page.locator("#notices p").all_inner_texts()] == [
        "Not saved: 35 deg",
        "Not saved: Dam",
    ]


def test_an_entry_waits_while_the_file_cannot_be_read(user, file):
    type_into(user, "design.flow", "800")
    file.write_text(START + "machine: {type\n")
    user.page.keyboard.press("Enter")
    user.page.locator("#notice", has_text="keeps trying").wait_for()
    user.page.locator("#status", has_text="Not saved yet").wait_for()
    file.write_text(START + "machine: {type: francis}\n")
    user.wait()
    assert file.read_text() == START.replace("700", "800") + "machine: {type: francis}\n"
    assert user.element("notice").is_hidden()


def test_two_open_pages_keep_each_others_entries(user, file, browser, served):
    other = User(browser, served[1])
    other.wait()
    with user.slow_server():
        type_into(user, "waterway.3.angle", "65\n")
        other.click("up:waterway.3")
    other.page.close()
    assert angles(file) == ["30 deg", "65 deg", "45 deg"]


def test_typing_on_after_a_jump_loses_no_key(user, file):
    user.page.locator("#open-facts a").first.click()
    with user.slow_server() as answer_one:
        user.type("Example Water Board")
        user.page.keyboard.press("Control+Enter")
        user.type("12 rue ")
        answer_one()
        user.type("du Moulin")
        user.page.keyboard.press("Control+Enter")
    assert saved(file)["project"]["owner"] == {"name": "Example Water Board", "address": "12 rue du Moulin"}


def test_typing_on_after_add_loses_no_key(user, file):
    with user.slow_server():
        user.element("add:waterway").click()
        user.type("120 m\t1200\tsteel\n")
    assert saved(file)["waterway"][4:] == [
        {"kind": "pipe", "length": "120 m", "diameter": "1200 mm", "material": "steel"}
    ]


def test_a_table_is_typed_through_with_tab(user, file):
    with user.slow_server() as answer_one:
        type_into(user, "flows.classes.2.days", "65\t\t0.2 m3/s\t40\t\t0.1")
        answer_one()
        user.type("5\t30\t\t0.05\t30\t\t")
    assert [tuple(row.values()) for row in saved(file)["flows"]["classes"][2:]] == [
        ("300 l/s", "65"),
        ("0.2 m3/s", "40"),
        ("0.15 m3/s", "30"),
        ("0.05 m3/s", "30"),
    ]
    assert user.page.evaluate("document.activeElement.id") == "key:flows.classes.6.flow"
    user.field("flows.classes.3.days").press("Alt+Delete")
    user.wait()
    assert [row["days"] for row in saved(file)["flows"]["classes"]] == ["100", "100", "65", "30", "30"]


def test_names_are_typed_through_and_changed(user, file):
    user.element("shape:flows.residual").select_option(label="A value for each name")
    user.wait()
    with user.slow_server() as answer_one:
        user.element("name:flows.residual.").focus()
        user.type("apr-sep\t80\toct-feb\n5")
        answer_one()
        answer_one()
        user.type("0\n")
        user.element("name:flows.residual.oct-feb").select_text()
        user.type("oct-mar\n55\n")
    assert saved(file)["flows"]["residual"] == {"apr-sep": "80 l/s", "oct-mar": "55 l/s"}


def test_a_chooser_that_is_changed_back_brings_back_what_was_there(user, file):
    table = "machine:\n  efficiency:\n    - {flow: 50 %, value: 80 %}  # measured\n"
    table += "    - {flow: 100 %, value: 90 %}\n"
    file.write_text(START + table)
    user.field("machine.efficiency.1.value").wait_for()
    with user.slow_server():
        for label in ("A value for each name", "A list", "One value"):
            user.element("shape:flows.residual").select_option(label=label)
        for label in ("One value", "A table"):
            user.element("shape:machine.efficiency").select_option(label=label)
    assert file.read_text() == START + table


def test_a_part_of_another_kind_leaves_its_old_keys_and_finds_them_again(user, file):
    with user.slow_server():
        user.field("waterway.1.kind").select_option("valve")
        type_into(user, "design.flow", "800\n")
    assert saved(file)["waterway"][1] == {"kind": "valve"}
    user.field("waterway.1.kind").select_option("bend")
    user.wait()
    assert saved(file)["waterway"][1] == {"kind": "bend", "angle": "30 deg", "radius": "2 m"}


def test_a_duration_table_that_is_pasted_into_the_classes_becomes_the_curve(user, file):
    with user.slow_server():
        user.paste("flows.classes.0.flow", "2,150\t10\n0,720\t50\n0,300\t90\n")
    assert file.read_text() == START
    user.page.get_by_role("button", name="Duration curve").click()
    user.wait()
    assert list(saved(file)["flows"]) == ["residual", "duration_curve"]
    with user.slow_server():
        user.paste("flows.duration_curve.0.flow", "Exceedance\tQ (l/s)\n30%\t1 200\n80%\t350\n")
    assert saved(file)["flows"]["duration_curve"] == [
        {"flow": "1200 l/s", "exceedance": "30 %"},
        {"flow": "350 l/s", "exceedance": "80 %"},
    ]


def test_a_new_record_leaves_the_unit_and_the_catchments_of_the_old_one(user, file, tmp_path):
    shutil.copy(PROJECTS / "daily-record.csv", file.with_name("old.csv"))
    flows = (
        "flows:\n  record: {file: old.csv, start: 2015-01-01}\n  catchment: {gauge: 90 km2, intake: 30 km2}\n"
    )
    file.write_text(SMALL + flows)
    user.element("record").wait_for()
    with user.slow_server():
        user.drop(
            "row:flows.record", shutil.copy(file.with_name("old.csv"), tmp_path / "new.csv"), wait=False
        )
        type_into(user, "flows.record.start", "2016-01-01\n")
    assert saved(file)["flows"] == {"record": {"file": "new.csv", "start": "2016-01-01"}}
    assert "First day to use and Catchments" in user.element("notice").inner_text()
