"""A short specification of the test's own is edited as Word saves it."""

import json
import random
import re

import pytest
from papers import AWKWARD, COVER, project_text, write_template
from PIL import Image
from word_editing import Word

import specgen
from specgen.cli.main import main
from specgen.documents.composing import Composer, open_marks, requirements_in
from specgen.documents.tree import plain_text
from specgen.edits.merging import earlier_text, merged
from specgen.edits.taking import take_edits
from specgen.writers.docx import write_docx
from specgen.writers.docx.baseline import PART
from specgen.writers.docx.inlines import field, run
from specgen.writers.docx.markup import elements, w
from specgen.writers.docx.passages import digest
from specgen.writers.style import house_style
from specgen.writers.zipping import unzipped

TEMPLATE = """
{% if project.tender.law %}
# Law
Table: Laws
| Law | {{ project.tender.law }} |
|---|---|
{% endif %}
# Machine {#sec:machine}
[TUR-01] The Supplier's machine shall have:
- a runner of steel;
- a shaft.

[TUR-02] It shall turn as [](#TUR-01) and [](#tab:data) say. The bearings shall have a life $L_10h$ of ages.

The Owner shall provide the crane for the erection.

Table: Data {#tab:data}
| Term | Value |
|---|---|
| Warranty | {{ project.tender.warranty }} |
| Colour | blue |

# Contract {#sec:contract}
Both parties sign.

[DEL-01] The Owner shall pay within {{ project.tender.payment_term }} of each invoice
for section [](#sec:machine).

[DEL-02] The Supplier shall answer within 30 days, in {{ fact("tender.currency") }}.

[DEL-03] The Supplier shall pay {{ project.tender.damages.delay | percent }} for each week of delay.
# Annex {#sec:annex}
Nothing else.
"""
TERMS = "# Our terms\ntender:\n  payment_term: 30 days  # as agreed\n"


class Tender:
    def __init__(self, folder):
        self.folder, self.file = folder, folder / "project.yaml"
        write_template(folder, "specification.md.j2", COVER + TEMPLATE)
        self.file.write_text(project_text(TERMS), encoding="utf-8")

    def change(self, old, new):
        text = self.file.read_text("utf-8")
        assert old in text
        self.file.write_text(text.replace(old, new, 1), encoding="utf-8")

    def paper(self, language=None):
        composer = Composer(specgen.calculate(self.file, brief=True), language=language)
        paper = composer.outline("specification")
        self.notices = [one.message for one in composer.notices]
        return paper

    def word(self, tracks=False, name="specification.docx", language=None):
        path = self.folder / name
        path.write_bytes(write_docx(self.paper(language), house_style(specgen.load(self.file))))
        return Word(path, tracks)

    def take(self, word, **options):
        return take_edits(self.file, word.save(), **options)

    @property
    def says(self):
        return {
            one.identifier: " / ".join(map(plain_text, (one.content, *one.items))).replace("\u00a0", " ")
            for one in requirements_in(self.paper())
        }


@pytest.fixture
def tender(tmp_path):
    return Tender(tmp_path)


@pytest.fixture(params=[False, True], ids=["plain", "tracked"])
def word(tender, request):
    return tender.word(request.param)


def listed(edits):
    return [(one.identifier or one.kind, one.change) for one in edits]


def test_an_untouched_file_changes_nothing_however_the_project_has_changed(tender, word):
    tender.change("30 days", "45 days\n  law: Swiss\n  warranty: 3 years")
    before = tender.file.read_bytes()
    edits = tender.take(word)
    assert not (edits.taken or edits.present or edits.left or edits.comments or edits.notices)
    assert tender.file.read_bytes() == before


def test_reworded_deleted_and_new_requirements_come_back_once(tender, word):
    typed = f"{AWKWARD} [](#sec:annex) # no: comment"
    word.replace("a runner", "steel", "bronze").delete("DEL-02").type_after("DEL-03", typed)
    before = tender.file.read_text("utf-8")
    assert len(tender.take(word, dry_run=True).taken) == 3
    assert tender.file.read_text("utf-8") == before
    edits = tender.take(word)
    assert listed(edits.taken) == [("TUR-01", "reworded"), ("DEL-02", "deleted"), ("OWN-01", "added")]
    assert not edits.left
    says, saved = tender.says, tender.file.read_text("utf-8")
    assert list(says) == ["TUR-01", "TUR-02", "DEL-01", "DEL-03", "OWN-01"]
    assert says["TUR-01"] == "The Supplier's machine shall have: / a runner of bronze; / a shaft."
    assert says["OWN-01"] == typed
    assert saved.startswith(before)
    assert "\n        - a runner of bronze;\n" in saved
    again = tender.take(word)
    assert (len(again.present), again.taken, again.left) == (3, (), ())
    assert tender.file.read_text("utf-8") == saved


def test_autocorrection_is_no_edit(tender, word):
    word.replace("TUR-01", "'s machine", "’s  machine").replace(
        "DEL-02", "30 days,", "30\u00a0da\u00adys\u202f,"
    )
    edits = tender.take(word)
    assert not (edits.taken or edits.left)


def test_references_and_symbols_stay_live(tender, word):
    word.replace("TUR-02", "turn", "spin, unlike DEL-03,").replace("DEL-01", "each", "an")
    tender.take(word)
    tender.change("tender:\n", "tender:\n  law: Swiss\n")
    assert tender.says["TUR-02"].startswith("It shall spin, unlike DEL-03, as TUR-01 and Table 2 say.")
    assert tender.says["DEL-01"].endswith("of an invoice for section 2.")
    kinds = [type(one).__name__ for one in requirements_in(tender.paper())[1].content]
    assert (kinds.count("Reference"), kinds.count("Symbol")) == (3, 1)


def test_a_reference_that_is_typed_again_stays_live(tender, word):
    word.delete("DEL-01").type_after("Both", "DEL-01\tPay 1 sum for section 1.", "Requirement")
    tender.take(word)
    tender.change("tender:\n", "tender:\n  law: Swiss\n")
    assert tender.says["DEL-01"] == "Pay 1 sum for section 2."


def test_new_references_stay_live_if_they_show_a_number(tender, word):
    """Word gives the heading a further bookmark."""
    word.paragraph("Contract")._p.extend(
        elements(w("bookmarkStart", id=1, name="_Ref7") + w("bookmarkEnd", id=1))
    )
    link = w("hyperlink", run(" at example.org"), anchor="top")
    fields = run(" See ") + field(r"REF _Ref7 \r \h", "2") + run(", ") + field(r"REF _Ref7 \h", "Contract")
    word.paragraph("DEL-03")._p.extend(elements(fields + link))
    assert not tender.take(word).left
    tender.change("tender:\n", "tender:\n  law: Swiss\n")
    assert tender.says["DEL-03"].endswith("delay. See 3, Contract at example.org")


def test_words_that_one_has_deleted_and_the_other_has_changed_do_not_merge():
    assert merged("within 12 months", "within months", "within 10 months") is None


def test_an_open_fact_stays_open_in_a_reworded_clause(tender, word):
    tender.take(word.replace("DEL-02", "answer", "reply"))
    assert "tender.currency" in [one.key for one in open_marks(tender.paper())]
    tender.change("tender:\n", "tender:\n  currency: CHF\n")
    assert "documents.clauses.reword.DEL-02" in [one.key for one in open_marks(tender.paper())]


def test_items_are_added_and_deleted(tender, word):
    word.type_after("a shaft", "a brake;").delete("a runner").replace("DEL-03", "delay.", "delay in:")
    word.type_after("DEL-03", "b) erection.").type_after("DEL-03", "delivery;", "List Bullet")
    assert not tender.take(word).left
    assert tender.says["TUR-01"].endswith("have: / a shaft. / a brake;")
    assert tender.says["DEL-03"].endswith("delay in: / delivery; / erection.")


def test_a_split_requirement_stays_one(tender, word):
    assert listed(tender.take(word.split("TUR-02", "The bearings")).taken) == [("TUR-02", "reworded")]
    assert "say.\nThe bearings" in tender.says["TUR-02"]


def test_joined_requirements(tender, word):
    word.join("DEL-02")
    assert not tender.take(word).taken  # Both identifiers still stand.
    word.replace("DEL-03", "DEL-03", " ")
    assert set(listed(tender.take(word).taken)) == {("DEL-02", "reworded"), ("DEL-03", "deleted")}
    assert tender.says["DEL-02"].endswith("]. The Supplier shall pay 0.5 % for each week of delay.")


def test_a_moved_requirement_is_listed_and_not_struck(tender, word):
    edits = tender.take(word.move("DEL-03", "a shaft"))
    assert (edits.taken, listed(edits.left)) == ((), [("DEL-03", "moved")])


@pytest.mark.parametrize(
    ("after", "text", "style", "order"),
    [
        ("DEL-01", "LAW-07\tIt shall shine.", None, "TUR-02 DEL-01 LAW-07 DEL-02"),
        ("DEL-01", "LAW-07 It shall shine.", "Body Text", "DEL-01 LAW-07 DEL-02"),
        ("DEL-01", "It shall shine.", "Body Text", "DEL-01 OWN-01 DEL-02"),
        ("a shaft", "LAW-07\tIt shall shine.", None, "TUR-01 LAW-07 TUR-02"),
        ("Both parties", "It shall shine.", None, "TUR-02 OWN-01 DEL-01"),
        ("Nothing else", "It shall shine.", None, "DEL-03 OWN-01"),
        ("Both parties", "DEL-03\tIt shall shine.", "Requirement", "OWN-01 DEL-01 DEL-02 DEL-03"),
    ],
)
def test_a_new_requirement_lands_where_it_was_typed(tender, word, after, text, style, order):
    edits = tender.take(word.type_after(after, text, style))
    assert ([one.new for one in edits.taken], edits.left) == (["It shall shine."], ())
    assert order in " ".join(tender.says)
    assert not tender.take(word).taken


def test_a_copy_above_its_original_is_the_new_one(tender, word):
    word.type_after("DEL-02", "DEL-03\tThe Supplier shall pay 0.5 % for each week of standstill.")
    assert listed(tender.take(word).taken) == [("OWN-01", "added")]
    assert [text.split()[-1] for text in tender.says.values()][-2:] == ["standstill.", "delay."]


def test_other_changes_and_comments_are_listed_with_their_places(tender, word):
    word.replace("The Owner shall provide", "crane", "hoist").replace("24", "24", "36")
    word.replace("Annex", "Annex", "Appendix").delete("Both parties").type_after("Nothing", "See you.")
    word.run("DEL-03", "week").bold = True
    word.run("DEL-02", "answer").add_text(" secretly")
    word.run("DEL-02", " secretly").font.hidden = True
    word.document.add_comment(word.run("DEL-01", "invoice"), "Too short?", "Legal")
    word.document.sections[0].header.paragraphs[0].add_run(" Confidential")
    edits = tender.take(word)
    assert not edits.taken
    assert [(one.kind, one.change, one.place) for one in edits.left] == [
        ("paragraph", "reworded", "1 Machine, after TUR-02"),
        ("table row", "reworded", "1 Machine, Table 1 Data"),
        ("paragraph", "deleted", "2 Contract"),
        ("requirement", "formatted", "2 Contract"),
        ("heading", "reworded", "3 Appendix"),
        ("paragraph", "added", "3 Appendix"),
        ("header or footer", "reworded", "on the pages"),
        ("hidden text", "added", "2 Contract, DEL-02"),
    ]
    assert edits.left[2].old == "Both parties sign."
    assert [one.key for one in edits.left[1].keys] == ["tender.warranty"]
    assert [tuple(vars(one).values()) for one in edits.comments] == [
        ("2 Contract, DEL-01", "Legal", "Too short?", "invoice")
    ]


def test_words_that_are_struck_through_are_deleted(tender, word):
    word.run("DEL-03", "for each week ").font.strike = True
    tender.take(word)
    assert tender.says["DEL-03"] == "The Supplier shall pay 0.5 % of delay."


def test_only_the_key_behind_a_figure_is_named(tender, word):
    """Several keys are 30 days, and the 30 days of DEL-02 are the template's."""
    word.replace("DEL-01", "30", "60").replace("DEL-02", "30", "20").replace("DEL-03", "0.5", "1")
    keys = [[key.key for key in one.keys] for one in tender.take(word).taken]
    assert keys == [["tender.payment_term"], [], ["tender.damages.delay"]]


def test_a_reworded_clause_gets_a_notice_until_it_follows_its_figures(tender, word):
    tender.take(word.replace("DEL-01", "each", "an"))
    for language in ("en", "de"):
        tender.paper(language)
        assert not tender.notices
    tender.change("term: 30", "term: 45")
    tender.take(tender.word().replace("DEL-01", "Owner", "Buyer"))
    tender.paper()
    [notice] = tender.notices
    assert re.search(r"DEL-01 .*30\sdays. is now .45\sdays", notice)
    tender.take(tender.word().replace("DEL-01", "30", "45"))
    tender.paper()
    assert not tender.notices


def test_a_later_change_of_the_project_is_kept_beside_an_edit(tender, word):
    tender.change("30 days", "45 days")
    tender.take(word.replace("DEL-01", "each", "an"))
    assert tender.says["DEL-01"] == "The Owner shall pay within 45 days of an invoice for section 1."


@pytest.mark.parametrize(
    "edit", [lambda word: word.replace("DEL-01", "30", "60"), lambda word: word.delete("DEL-01")]
)
def test_a_later_change_of_the_project_is_not_undone_unless_that_is_asked(tender, word, edit):
    tender.change("30 days", "45 days")
    edits = tender.take(edit(word))
    assert not edits.taken
    assert "--prefer DEL-01" in edits.left[0].remark
    assert tender.take(word, prefer=["del-01"]).taken
    assert "45" not in tender.says.get("DEL-01", "")


def test_the_copies_of_two_reviewers_add_up(tender, word):
    other = tender.word(word.tracks, "other.docx")
    tender.take(
        word.replace("DEL-03", "Supplier", "Maker").delete("DEL-02").type_after("DEL-03", "It shall shine.")
    )
    other.replace("DEL-03", "week", "month").replace("DEL-02", "answer", "reply")
    edits = tender.take(other.type_after("DEL-03", "Nobody shall smoke on the site."))
    assert listed(edits.left) == [("DEL-02", "reworded")]
    assert tender.says["DEL-03"] == "The Maker shall pay 0.5 % for each month of delay."
    assert list(tender.says)[2:] == ["DEL-01", "DEL-03", "OWN-01", "OWN-02"]


def test_a_second_round_in_the_same_file(tender, word):
    tender.take(word.replace("DEL-03", "delay", "lateness").type_after("DEL-01", "The casing shall be blue."))
    word.tracks = False
    word.document.element.xpath("//w:t[.='lateness']")[0].text = "culpable lateness"
    word.document.element.xpath("//w:t[.='The casing shall be blue.']")[
        0
    ].text = "The casing shall be dark blue."
    assert listed(tender.take(word).taken) == [("OWN-01", "reworded"), ("DEL-03", "reworded")]
    assert tender.says["DEL-03"].endswith("of culpable lateness.")


def test_a_second_round_in_a_new_build(tender, word):
    word.replace("DEL-03", "week", "month").replace("DEL-02", "answer", "reply")
    tender.take(word.type_after("DEL-01", "Nobody shall smoke.").type_after("DEL-01", "It shall shine."))
    second = tender.word(word.tracks).replace("DEL-03", "month", "week").delete("DEL-02").delete("OWN-02")
    second.replace("OWN-01", "shine", "gleam").type_after("DEL-01", "The gate shall shut.")
    assert not tender.take(second).left
    assert list(tender.says)[2:] == ["DEL-01", "OWN-03", "OWN-01", "DEL-03"]
    assert tender.says["OWN-01"] == "It shall gleam."
    assert specgen.load(tender.file).documents.clauses.reword == {}


@pytest.mark.parametrize(
    "clauses",
    [
        "documents: {clauses: {strike: 'TUR-01, DEL-02', add: {id: X-1, after: DEL-01, text: x}}}\n",
        "documents:\n  clauses:\n    strike: TUR-01; DEL-02  # gone\n    add:\n      id: X-1\n"
        "      after: DEL-01\n      text: x\n    reword:\n      del-03: Pay for each week.\n",
    ],
)
def test_clauses_that_were_typed_by_hand_stay(tender, clauses):
    tender.change("# Our terms", f"{clauses}# Our terms")
    word = tender.word().delete("DEL-01").replace("DEL-03", "week", "day:\n- one\n- two")
    tender.take(word.type_after("X-1", "It shall, as a rule, shine: [always]."))
    assert list(tender.says) == ["TUR-02", "X-1", "OWN-01", "DEL-03"]
    assert "day: / one / two" in tender.says["DEL-03"]


def test_without_checksums_only_tracked_changes_are_taken(tender):
    original = tender.word(name="original.docx").path
    word = tender.word().without_checksums().replace("DEL-02", "answer", "reply")
    word.tracks = True
    tender.change("30 days", "45 days")
    edits = tender.take(word.replace("DEL-03", "week", "month"))
    assert listed(edits.taken) == [("DEL-03", "reworded")]
    assert listed(edits.left) == [("DEL-01", "differs"), ("DEL-02", "differs")]
    assert listed(tender.take(word, dry_run=True, prefer=["DEL-02"]).taken) == [("DEL-02", "reworded")]
    edits = tender.take(word, original=original)
    assert (listed(edits.taken), edits.left) == ([("DEL-02", "reworded")], ())


def test_a_mandatory_requirement_is_not_struck(tender, word):
    tender.change("tender:\n", "tender:\n  mandatory: [DEL-03]\n")
    edits = tender.take(word.delete("DEL-03"))
    assert not edits.taken
    assert "tender.mandatory" in edits.left[0].remark


def test_a_deleted_picture_and_a_new_one_are_listed(tender, word):
    Image.new("RGB", (4, 4), "red").save(tender.folder / "red.png")
    word.paragraph("TUR-01").add_run().add_picture(str(tender.folder / "red.png"))
    edits = tender.take(word)
    assert (edits.taken, listed(edits.left)) == ((), [("picture", "added")])
    later = Word(word.path)
    later.paragraph("TUR-01").runs[-1].clear()
    edits = take_edits(tender.file, later.save(tender.folder / "later.docx"), original=word.path)
    assert listed(edits.left) == [("picture", "deleted")]


def test_an_excerpt_strikes_nothing(tender, word):
    edits = tender.take(word.delete("TUR-02").delete("DEL-01").delete("DEL-02"))
    assert not edits.taken
    assert "excerpt" in edits.left[0].remark


def test_the_file_holds_no_word_that_an_editor_could_have_deleted(tender, word):
    stored = unzipped(word.path.read_bytes())[PART].decode()
    values = set(re.findall(r' (?:sum|look|id|shows)="([^"]+)"', stored))
    assert {one for one in values if not re.fullmatch("[0-9a-f]{10}", one)} == {
        *tender.says,
        "Table\u00a01",
        "1",
    }
    assert not re.search(">[^<]", stored)


def test_wrong_files_are_refused(tender, word):
    tender.change("name: Mill", "name: Forge")
    tender.change("30 days", "30 days\n  warranty: 3 years")
    with pytest.raises(specgen.InputError, match='not the specification of "Forge"'):
        tender.take(word)
    for name in ("TUR-01", "TUR-02", "DEL-01", "DEL-02", "DEL-03"):
        word.tracks = False
        word.delete(name)
    with pytest.raises(specgen.InputError, match="has no requirements"):
        tender.take(word.without_checksums())
    for data in (b"", b"{\\rtf1}", word.path.read_bytes()[:-99]):
        word.path.write_bytes(data)
        with pytest.raises(specgen.InputError, match="save it as Word Document"):
            take_edits(tender.file, word.path)


def test_the_command(tender, word, capsys):
    command = ["take-edits", str(tender.file), str(word.replace("DEL-01", "30", "60").save())]
    assert main([*command, "--dry-run", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["taken"][0]["identifier"] == "DEL-01"
    assert main(command) == 0
    printed = capsys.readouterr().out
    assert "[-30 days-] {+60 days+}" in printed
    assert "30 days comes from the key tender.payment_term" in printed
    assert main([*command, "--prefer", "XYZ-01"]) == 2


@pytest.mark.parametrize("seed", range(20))
def test_changes_of_different_words_merge_and_their_origin_is_found(seed):
    chance = random.Random(seed)
    words = [f"w{index}" for index in range(30)]
    places = chance.sample(range(0, 30, 3), 6)
    changes = {at: chance.choice(["", f"x{at}", f"w{at}, y{at}"]) for at in places}

    def version(some):
        return " ".join(filter(None, (changes[at] if at in some else one for at, one in enumerate(words))))

    earlier, today, edited = version([]), version(places[:3]), version(places[3:])
    assert merged(earlier, today, edited) == version(places)
    assert earlier_text(digest(earlier), today, edited) == earlier
