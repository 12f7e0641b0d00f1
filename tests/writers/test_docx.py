import re
from dataclasses import replace

import pytest
from paper_samples import HOSTILE, Word, full_paper, paper, row, text

from specgen.documents import tree
from specgen.project.models.style import PageSize
from specgen.writers.style import Style


@pytest.fixture(scope="module")
def word():
    return Word(full_paper(draft_mark="DRAFT", language="de-CH"))


def test_every_style_and_number_that_is_used_is_defined(word):
    used = word.find("//w:pStyle/@w:val | //w:rStyle/@w:val | //w:tblStyle/@w:val")
    assert set(used) <= set(word.find("//w:style/@w:styleId", "styles"))
    assert set(word.find("//w:numId/@w:val")) <= set(word.find("//w:num/@w:numId", "numbering"))
    assert "word/stylesWithEffects.xml" not in word.files


def test_word_numbers_the_headings_itself(word):
    def counting(number, level):
        (scheme,) = word.find(f"//w:num[@w:numId={number}]/w:abstractNumId/@w:val", "numbering")
        path = f"//w:abstractNum[@w:abstractNumId={scheme}]/w:lvl[@w:ilvl={level}]"
        return word.find(f"{path}/w:numFmt/@w:val | {path}/w:lvlText/@w:val", "numbering")

    headings = {word.text(p): p for p in word.find("//w:p[starts-with(w:pPr/w:pStyle/@w:val, 'Heading')]")}
    assert list(headings) == ["Summary", "Site", "Calculation", "Losses", "Drawings", "Schedules", "Prices"]
    (chapters,) = word.find("//w:style[@w:styleId='Heading2']//w:numId/@w:val", "styles")
    assert counting(chapters, 1) == ["decimal", "%1.%2"]
    assert not word.find(".//w:numId", headings["Losses"])
    assert counting(*word.find(".//w:numId/@w:val", headings["Schedules"]), 0) == ["upperLetter", "%1"]
    assert counting(*word.find(".//w:numId/@w:val", headings["Summary"]), 0) == ["none", ""]


def test_fields_are_closed_and_their_bookmarks_exist(word):
    depth = 0
    for kind in word.find("//w:fldChar/@w:fldCharType"):
        depth += {"begin": 1, "separate": 0, "end": -1}[kind]
        assert depth >= 0
    assert depth == 0
    codes = [code.split() for code in word.find("//w:instrText/text()")]
    names = word.find("//w:bookmarkStart/@w:name")
    assert len(names) == len(set(names))
    assert {code[1] for code in codes if code[0] in ("REF", "PAGEREF")} <= set(names)
    assert [code[1] for code in codes if code[0] == "SEQ"] == ["Table", *["Equation"] * 3, "Figure", "Figure"]
    assert [r"\r" in code for code in codes if code[0] == "REF"] == [False, True, False]


def test_the_contents_are_filled_with_the_pages_that_libreoffice_gives(word):
    entries = [word.text(p) for p in word.find("//w:sdt//w:p")]
    assert entries == [
        "Contents",
        "Summary 2",
        "1 Site 2",
        "2 Calculation 4",
        "2.1 Losses 4",
        "A Schedules 6",
        "A.1 Prices 6",
    ]
    assert not word.find("//w:updateFields", "settings")


def test_tables_repeat_their_header_and_none_touches_another(word):
    assert [word.text(row) for row in word.find("//w:tr[w:trPr/w:tblHeader]")] == ["QuantityValueRemark"] * 2
    assert not word.find("//w:tc[not(*[last()][self::w:p])]")
    assert not word.find("//w:tbl[not(following-sibling::*[1][self::w:p])]")


def test_signatures_stay_with_what_they_sign(word):
    assert word.find("//w:tbl[last()]/preceding-sibling::w:p[1]//w:keepNext")
    assert word.find("//w:tbl[last() - 1]/w:tr[last()]//w:keepNext")


def test_contents_that_nearly_fit_are_squeezed_onto_one_page():
    headings = [tree.Heading(1, str(number), text("Part"), f"h{number}") for number in range(1, 44)]
    word = Word(paper(*headings, contents_title="Contents"))
    spacings = [word.find("@w:before | @w:line", one) for one in word.find("//w:sdt//w:spacing")]
    assert len(spacings) == 43
    assert sum(int(size) for sizes in spacings for size in sizes) / 20 < (297 - 26 - 22) * 72 / 25.4 - 26


def test_a_row_taller_than_a_page_may_split():
    table = tree.Table((tree.Column(), tree.Column()), (), (row("short"), row("long", "word " * 3000)))
    word = Word(paper(table))
    rows = word.find("//w:tbl[last()]/w:tr")
    assert [len(word.find(".//w:cantSplit", one)) for one in rows] == [1, 0]
    assert [len(word.find("w:tc", one)) for one in rows] == [2, 2]


def test_equations_are_native(word):
    loss = word.find("//m:oMath")[0]
    assert "".join(word.find(".//m:t/text()", loss)) == "HL=v2⋅LK2⋅Rh4/3=2.52⋅400902⋅0.1254/3=4.94\u00a0m"
    assert len(word.find("m:f", loss)) == 2
    assert word.find("//m:rad")
    assert not word.find("//m:rad[not(m:deg and m:e)]")


def test_page_language_and_margins(word):
    assert word.find("//w:pgSz/@*") == ["11906", "16838"]
    assert Word(paper(), Style(page_size=PageSize.LETTER)).find("//w:pgSz/@*") == ["12240", "15840"]
    assert word.find("//w:lang/@w:val", "styles") == ["de-CH"]
    assert word.find("//w:compatSetting/@w:val", "settings") == ["15"]
    assert word.stories("header") == {"default": "DRAFTMill weir Tender specification", "first": "DRAFT"}
    assert word.stories("footer") == {"default": "EX-1, B Page 1 of 6", "first": ""}


def test_hostile_text_and_control_characters():
    document = paper(
        tree.Paragraph(text(f"{HOSTILE}\x00\x0b 水")), author=HOSTILE * 9, footer=HOSTILE, date=None
    )
    word = Word(replace(document, cover=replace(document.cover, project=HOSTILE, full_page=False)))
    assert word.text(word.find("//w:body/w:p[last()]")[0]) == f"{HOSTILE} 水"
    assert all(footer.startswith(HOSTILE) for footer in word.stories("footer").values())
    assert not re.search(rb"created|modified|python-docx", word.files["docProps/core.xml"])
