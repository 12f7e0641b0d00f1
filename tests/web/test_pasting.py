"""Cells from a spreadsheet give the table that the user means, or a question, and never a wrong one."""

from pathlib import Path

import pytest

from specgen.web.editing import Draft, Edit
from specgen.web.refusals import NotSaved, Question
from specgen.web.tags import Tags

CURVE = {
    "duration_curve": [
        {"flow": "2.15 m3/s", "exceedance": "10 %"},
        {"flow": "0.72 m3/s", "exceedance": "90 %"},
    ]
}
OLD = "flows: {classes: [{flow: 3 l/s, days: 10}, {flow: 2 l/s, days: 20}, {flow: 1 l/s, days: 30}]}"


def pasted(text, key="flows.classes.0.flow", file="", answer=None):
    draft = Draft(file.encode(), Path("project.yaml"), Tags(), {})
    path = tuple(int(part) if part.isdigit() else part for part in key.split("."))
    draft.apply(Edit(action="paste", path=path, value=text, answer=answer))
    return draft.data[path[0]]


@pytest.mark.parametrize("table", ["classes", "duration_curve"])
@pytest.mark.parametrize(
    "text",
    [
        "Flow\tExceedance\n2.15\t10\n0.72\t90",
        "Mill brook, 1990 to 2020\t\nExceedance (%)\tQ (m3/s)\r\n10\t2,150\r\n90\t0,720",
        "Dépassement\tDébit\n%\tm3/s\n10\t2,15\n90\t0,72",
        "10%\t2,150\n90%\t0,720",
        "Q in m3/s;Überschreitung\n2,15;0,1\n0,72;0,9",
        '"Flow\n(m3/s)"\tDays\tExceeded (%)\n2.15\t36\t10\n0.72\t329\t90\nMean\t\t',
    ],
)
def test_a_duration_table_is_known_by_its_titles_or_its_units(text, table):
    try:
        assert pasted(text, f"flows.{table}.0.flow") == CURVE
    except Question:  # Only a table with days and per cent may leave a choice.
        assert "Days" in text
        assert pasted(text, f"flows.{table}.0.flow", answer=0) == CURVE


@pytest.mark.parametrize("text", ["2.15\t10\n0.72\t90", "10\t2.15\n90\t0.72", "2.15\t0.1\n0.72\t0.9"])
def test_bare_numbers_that_may_be_a_curve_never_pass_for_classes(text):
    assert pasted(text, "flows.duration_curve.0.flow") == CURVE
    with pytest.raises(Question):
        pasted(text)
    assert pasted(text, answer=0) == CURVE


def test_days_that_add_up_to_more_than_a_year_are_a_curve():
    curve = [{"flow": "900 l/s", "days": "100"}, {"flow": "300 l/s", "days": "330"}]
    assert pasted("Tage\tAbfluss [l/s]\n100\t900\n330\t300") == {"duration_curve": curve}


@pytest.mark.parametrize(
    "titles", ["Flow (l/s) measured\tDays", "Flow [l/s]\tDays\ndaily\ta year", "Q in l/s at the weir\tDays"]
)
def test_a_unit_counts_though_further_words_follow_it(titles):
    classes = [{"flow": "9 l/s", "days": "200"}, {"flow": "4 l/s", "days": "165"}]
    assert pasted(f"{titles}\n9\t200\n4\t165") == {"classes": classes}


def test_a_whole_table_replaces_the_old_one_and_a_column_only_its_cells():
    assert pasted("9\t200\n4\t165", file=OLD)["classes"] == [
        {"flow": "9 l/s", "days": "200"},
        {"flow": "4 l/s", "days": "165"},
    ]
    rows = pasted("2,150\n0,720", file=OLD)["classes"]
    assert [tuple(row.values()) for row in rows] == [("2.15 l/s", "10"), ("0.72 l/s", "20"), ("1 l/s", "30")]


def test_the_titles_of_any_table_put_its_columns_in_order():
    rows = pasted("Level (m)\tQ (l/s)\n500\t100\n501\t900", "site.tailwater.0.flow", "site: {tailwater: []}")
    assert rows == {
        "tailwater": [{"flow": "100 l/s", "level": "500 m"}, {"flow": "900 l/s", "level": "501 m"}]
    }


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("900\t300", ["900 l/s", "300 l/s"]),
        ("Q (m3/s)\n0,9\n0,3", ["0.9 m3/s", "0.3 m3/s"]),
        ("oct\t900\nnov\t300", {"oct": "900 l/s", "nov": "300 l/s"}),
        ("Oct\tNov\n900\t300", {"oct": "900 l/s", "nov": "300 l/s"}),
    ],
)
def test_months_come_in_a_row_or_a_column_and_keep_their_names(text, expected):
    assert pasted(text, "flows.monthly.0") == {"monthly": expected}


def test_a_unit_that_is_not_known_is_kept_for_its_fault_to_show():
    assert pasted("Flow (ML/d)\tDays\n9\t200\n4\t165")["classes"][0]["flow"] == "9 ML/d"


@pytest.mark.parametrize(
    "text", ["a\tb\nc\td", "1,200\t200\n850\t165", "1\t2\t3\t4\t5\n6\t7\t8\t9\t10", "1\t2\n" * 401]
)
def test_cells_that_cannot_be_read_for_sure_are_refused(text):
    with pytest.raises(NotSaved):
        pasted(text)


def test_a_further_column_is_taken_only_if_its_title_names_a_key():
    rows = [{"flow": "9 m3/s", "days": "200"}, {"flow": "4 m3/s", "days": "165"}]
    assert pasted("No.\tFlow\tDays\n1\t9\t200\n2\t4\t165")["classes"] == rows
    with_levels = pasted("Level\tFlow\tDays\n561\t9\t200\n560\t4\t165")["classes"]
    assert [row["headwater"] for row in with_levels] == ["561 m", "560 m"]
