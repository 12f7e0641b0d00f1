"""All of a returned form is read: its free rows, its loose words, and whatever was altered in it."""

import re
import zipfile
from xml.sax.saxutils import escape

import pytest
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.comments import Comment
from openpyxl.styles import Font
from tender_support import bidder_files, codes, evaluated, filled, plant

VALUES = {
    "item|bidder": "Example Turbines",
    "item|turbine": "Francis turbine",
    "item|max_flow": 2,
    "item|max_suction_head": 2.5,
    "point|turbine|2": 90,
    "point|turbine|1.2": 86,
    "price|machine": 500000,
    "price|erection": 100000,
}


@pytest.fixture(scope="module")
def plant_and_form(tmp_path_factory):
    study = plant(
        tmp_path_factory.mktemp("plant"), waterway=[{"kind": "pipe", "length": "80 m", "diameter": "1.2 m"}]
    )
    return study, bidder_files(study)["bid-form.xlsx"]


@pytest.fixture
def returned(plant_and_form, tmp_path):
    def judge(values=None, edit=None):
        study, form = plant_and_form
        return evaluated(study, filled(form, tmp_path / "a.xlsx", VALUES | (values or {}), edit=edit)).bids[0]

    return judge


def subjects(bid, code):
    return [one.subject for one in bid.findings if one.code == code]


def test_a_broken_mark_in_the_hidden_sheet_is_reported(returned):
    def edit(book, _cells):
        for key, text in book["specgen"].iter_rows(max_col=2):
            if str(key.value).startswith("layout"):
                text.value = text.value.replace('"item|noise|', '"itemnoise')

    altered = [str(one.message) for one in returned(edit=edit).findings if one.code == "form-altered"]
    assert any("The hidden sheet was changed." in message for message in altered)


def test_loose_words_are_read_for_what_they_say(returned):
    bid = returned(
        {
            "item|noise": "< 85",
            "item|runaway_speed": "ca. 1390",
            "item|delivery": "48-52",
            "item|min_flow": 1.4,
            "item|vibration": "see our leaflet",
            "point|turbine|1.2": 0,
            "price|valve": "incl. in pos. 3",
            "price|spares": "on request",
            "requirement|DEL-11": "partly",
        }
    )
    read = bid.case.bid
    assert (read.noise, read.runaway_speed, read.delivery.days) == (85, 1390, 52 * 7)
    assert read.unpriced == {"valve": "included", "spares": "on request"}
    assert (bid.rank, bid.status, bid.weighted_efficiency) == (1, "to-clarify", pytest.approx(0.75 * 0.9))
    found = [subjects(bid, code) for code in ("not-firm", "unreadable", "not-included", "deviation")]
    assert found == [["runaway_speed"], ["vibration"], ["spares"], ["DEL-11"]]


def test_a_figure_in_another_unit_is_asked_about_and_not_judged(returned):
    bid = returned({"item|heaviest_part": 4.6, "item|pressure_rise": 0.4, "item|delivery": 11})
    assert subjects(bid, "implausible") == ["pressure_rise", "heaviest_part", "delivery"]
    assert (bid.status, bid.rank) == ("to-clarify", 1)


def test_the_free_rows_and_remarks_need_no_change_to_the_form(returned):
    def edit(book, cells):
        cells["free|own_items-1"].offset(column=2).value = 20000
        cells["free|own_options-1"].offset(column=2).value = 7000
        cells["free|deviations-1"].offset(column=1).value = "We assume a crane on site."
        cells["item|max_flow"].offset(column=2).value = "With a clean rack."

    labels = {
        "own_items-1": "Flywheel",
        "own_options-1": "Webcam",
        "deviations-1": "3.2",
        "exclusions-1": "Oil",
    }
    bid = returned({f"free|{key}": text for key, text in labels.items()} | {"free|discount-1": 5000}, edit)
    assert (bid.price, bid.case.bid.own_options[0].price) == (615000, 7000)
    found = [subjects(bid, code) for code in ("form-altered", "deviation", "remark", "exclusion")]
    assert found == [[], ["3.2"], ["max_flow"], ["1"]]


def comment(book, cells):
    cells["price|machine"].comment = Comment("Ex works", "")
    return f"Prices!{cells['price|machine'].coordinate}"


def sheet(book, cells):
    book.create_sheet("Terms")["A1"] = "Our liability is limited to 1 %."
    return "Terms"


def row(book, cells):
    prices = book["Prices"]
    prices.cell(number := prices.max_row + 2, 3, "Packing is charged extra.")
    return f"Prices!{number}:{number}"


def limit(book, cells):
    (cell := cells["item|noise"].offset(column=-1)).value = "at most 99 dB(A)"
    return f"Technical data!{cell.coordinate}"


def formula(book, cells):
    (cell := cells["price|total"].offset(column=-1)).value = "=SUM(F6:F8)"
    return f"Prices!{cell.coordinate}"


def currency(book, cells):
    cells["price|machine"].number_format = '#,##0 "EUR"'
    return f"Prices!{cells['price|machine'].coordinate}"


@pytest.mark.parametrize("alter", [comment, sheet, row, limit, formula, currency])
def test_an_alteration_is_reported_with_its_place(returned, alter):
    places = []
    bid = returned(edit=lambda book, cells: places.append(alter(book, cells)))
    assert subjects(bid, "form-altered") == places
    assert "form-altered" in codes(bid.open_matters)


def shown_as(mark, number_format):
    def edit(book, cells):
        cells[mark].number_format = number_format

    return edit


def hidden_row(book, cells):
    book["Prices"].row_dimensions[cells["price|erection"].row].hidden = True


def hidden_column(book, cells):
    book["Compliance"].column_dimensions["D"].hidden = True


def hidden_sheet(book, cells):
    book["Efficiency"].sheet_state = "hidden"


def struck_clause(book, cells):
    cells["requirement|GUA-12"].offset(column=-1).font = Font(strike=True)


def struck_words(book, cells):
    cell = cells["requirement|GUA-12"].offset(column=-1)
    cell.value = CellRichText(cell.value[:20], TextBlock(InlineFont(strike=True), cell.value[20:]))


def footer(book, cells):
    book["Prices"].oddFooter.center.text = "Subject to escalation"


def condition(book, cells):
    cells["free|discount-1"].offset(column=-2).value = "Discount if paid in advance"


@pytest.mark.parametrize(
    ("edit", "words"),
    [
        (shown_as("price|machine", r"#,##0\ \E\U\R"), "show as EUR"),
        (shown_as("price|machine", '0 "Euro"'), "show as EUR"),
        (shown_as("price|machine", '0 "ex works"'), "show as ex works"),
        (shown_as("price|machine", "0%"), "show as %"),
        (shown_as("price|machine", ";;;"), "hidden"),
        (shown_as("item|max_suction_head", '0.0 "ft"'), "the words “ft”"),
        (hidden_row, "hidden"),
        (hidden_column, "hidden"),
        (hidden_sheet, "hidden"),
        (struck_clause, "struck through"),
        (struck_words, "struck through"),
        (footer, "Subject to escalation"),
        (condition, "paid in advance"),
    ],
)
def test_a_form_that_prints_other_than_it_reads_is_altered(returned, edit, words):
    [found] = [one for one in returned(edit=edit).open_matters if one.code == "form-altered"]
    assert words in str(found.message)


def test_tidying_the_form_is_no_alteration(returned):
    def edit(book, cells):
        cells["price|machine"].number_format = '_-* #,##0.00\\ [$CHF-807]_-;\\-* #,##0.00;_-* "-"??_-;_-@_-'
        cells["price|erection"].number_format = '"Fr." #,##0".–"'
        cells["item|max_flow"].number_format = '0.00 "m3/s"'
        cells["point|turbine|2"].number_format = '0.0" %"'
        book["Prices"].row_dimensions[cells["free|day_rates-2"].row].hidden = True
        book["Further statements"].delete_rows(cells["free|references-3"].row)

    assert subjects(returned(edit=edit), "form-altered") == []


@pytest.mark.parametrize(
    ("values", "code", "subject", "price"),
    [
        ({"free|discount-1": 3}, "implausible", "discount", 599997),  # meant as 3 %
        ({"price|erection": 100}, "implausible", "prices.erection", 500100),
        ({"price|machine": 500, "price|erection": 100}, "implausible", "price", 600),
        ({"price|erection": "ca. 90 000"}, "remark", "prices.erection", 590000),
        ({"price|erection": "90000-110000"}, "remark", "prices.erection", 610000),
        ({"free|own_items-1": "Crane hire, at cost"}, "own-item", "1", 600000),
        ({"free|discount-1": 700000}, "unreadable", "price", None),
        ({"item|delivery": 15}, "implausible", "delivery", 600000),
        ({"point|turbine|1.2": 8.6}, "implausible", "60", 600000),
        ({"requirement|GUA-12": "not accepted"}, "deviation", "GUA-12", 600000),
        ({"requirement|GUA-12": "refusé"}, "deviation", "GUA-12", 600000),
        ({"requirement|GUA-12": "nicht erfüllt"}, "deviation", "GUA-12", 600000),
        ({"requirement|GUA-12": "comply, except for the cap"}, "deviation", "GUA-12", 600000),
    ],
)
def test_what_a_careless_bidder_types_is_asked_about(returned, values, code, subject, price):
    bid = returned(values)
    assert (subjects(bid, code), bid.price) == ([subject], price)


def test_a_price_of_nil_is_asked_about_as_a_blank_is(returned):
    [asked] = [one for one in returned({"price|erection": 0}).findings if one.code == "missing-position"]
    assert "erection" in str(asked.message)


@pytest.mark.parametrize(("shown", "asked"), [(600000, []), (500000, ["price"])])
def test_a_saved_total_that_misses_a_price_is_asked_about(plant_and_form, tmp_path, shown, asked):
    study, form = plant_and_form
    typed = filled(form, tmp_path / "a.xlsx", VALUES | {"price|erection": "100'000.-"})
    with zipfile.ZipFile(typed) as source, zipfile.ZipFile(tmp_path / "b.xlsx", "w") as saved:
        for name in source.namelist():
            total = rb"(<f>SUM\(F[^<]*</f>)<v ?(?:/>|></v>)"
            saved.writestr(name, re.sub(total, rb"\1<v>%d</v>" % shown, source.read(name)))
    [bid] = evaluated(study, tmp_path / "b.xlsx").bids
    assert (bid.price, subjects(bid, "implausible")) == (600000, asked)


OFFICE_FOOTER = '&C_x000D_&1#&"Calibri"&10&K000000 {}'
OFFICE_HEADER = '&R&"Calibri"&10&KFF0000 {}&1#_x000D_'


def stamped(plant_and_form, folder, *, header="", footer="", sheets=".*", part=None):
    """The alterations of a form whose margins were written as Excel writes them, which openpyxl cannot."""
    study, form = plant_and_form
    with zipfile.ZipFile(filled(form, folder / "clean.xlsx", VALUES)) as clean:
        parts = {name: clean.read(name).decode() for name in clean.namelist()}
    with zipfile.ZipFile(folder / "a.xlsx", "w") as book:
        for name, text in (parts | ({part: "<labelList/>"} if part else {})).items():
            if re.search(f"worksheets/{sheets}", name):
                text = text.replace("<oddFooter>", f"<oddHeader>{escape(header)}</oddHeader><oddFooter>")
                text = text.replace("</oddFooter>", f"{escape(footer)}</oddFooter>")
            book.writestr(name, text)
    [bid] = evaluated(study, folder / "a.xlsx").bids
    return [str(one.message) for one in bid.open_matters if one.code == "form-altered"]


@pytest.mark.parametrize(
    "margins",
    [
        {"footer": OFFICE_FOOTER.format("Classified as Internal by the Example Group")},
        {"header": OFFICE_HEADER.format("Groupe Exemple : diffusion restreinte")},
        {"footer": OFFICE_FOOTER.format("Для служебного пользования"), "part": "docMetadata/LabelInfo.xml"},
        {"footer": '&L&1#&"Arial"&8&K737373Sensitivity: C2 - Restricted'},
        {"footer": "&CNur für den internen Gebrauch", "sheets": "sheet2"},
        {"header": "&CExample Turbines - CONFIDENTIAL"},
    ],
)
def test_a_sensitivity_label_is_no_alteration(plant_and_form, tmp_path, margins):
    assert stamped(plant_and_form, tmp_path, **margins) == []


@pytest.mark.parametrize(
    "margins",
    [
        {"footer": "&CSubject to escalation"},
        {"footer": "&CConfidential. Subject to escalation"},
        {"footer": OFFICE_FOOTER.format("Subject to escalation")},
        {"footer": OFFICE_FOOTER.format("Internal\nSubject to escalation")},
        {"footer": OFFICE_FOOTER.format("Internal. Subject to escalation"), "sheets": "sheet2"},
        {"footer": OFFICE_FOOTER.format("Internal"), "header": "&CSubject to escalation"},
    ],
)
def test_a_condition_beside_a_label_is_asked_about_once(plant_and_form, tmp_path, margins):
    [message] = stamped(plant_and_form, tmp_path, **margins)
    assert "Subject to escalation" in message


def test_a_form_in_strict_open_xml_reads_the_same(plant_and_form, tmp_path):
    study, form = plant_and_form
    usual = filled(form, tmp_path / "usual.xlsx", VALUES, edit=footer)
    with zipfile.ZipFile(usual) as book, zipfile.ZipFile(tmp_path / "strict.xlsx", "w") as strict:
        for name in book.namelist():
            spaces = rb"schemas.openxmlformats.org/(spreadsheetml|officeDocument|drawingml)/2006/"
            strict.writestr(name, re.sub(spaces, rb"purl.oclc.org/ooxml/\1/", book.read(name)))
    [one], [other] = (evaluated(study, path).bids for path in (usual, tmp_path / "strict.xlsx"))
    assert other.price == 600000
    assert "form-altered" in codes(other.findings)
    assert codes(other.findings) == codes(one.findings)
