"""A loser learns why it lost, and nothing that belongs to a rival."""

import openpyxl
import pytest
from contract_support import AWARD, FORMS, awarded, decisions_in, texts
from tender_support import bid_file, curve, inputs_of, plant, texts_of

from specgen.publishing.judging import evaluate_files
from specgen.tender.award import obstacles_to_award
from specgen.tender.evaluation.examining import read_decisions


def test_a_loser_learns_why_it_lost_and_sees_no_figure_of_the_winner(tmp_path):
    asked = {
        "asked": "2027-06-01",
        "question": "Is the crane included?",
        "answered": "2027-06-02",
        "answer": "Yes.",
    }
    winner = {"questions": [asked], "agreed": {"damages": {"cap": "5 %"}}}
    keys = {
        "notice_date": "2027-06-15",
        "award_date": "2027-07-01",
        "objections": "Write to the court in 10 days.",
    }
    papers = texts(decisions_in(tmp_path, winner, **keys))
    for words in (
        "awards the supply to B",
        "place 2 of 2",
        "ahead of yours in these respects: the efficiency.",
        "Offered price 900 000",
        "confidential Evaluated price confidential",  # 124 000 at 80 000 a point would give B's 87.95 %.
        "not be signed before 1 July 2027",
        "Write to the court",
    ):
        assert words in papers["regret-a"]
    assert not any(words in papers["regret-a"] for words in ("960", "24 000", "87.95", "crane", "5 %"))
    assert "Is the crane included?" in papers["contract"]
    assert not any(words in papers["contract"] + papers["award-b"] for words in ("900 000", "86.4"))


def test_among_several_rivals_a_loser_can_check_its_own_evaluation(tmp_path):
    decisions = decisions_in(tmp_path, None, {"bidder": "C", "answers": {"price": 2000000}})
    letter = texts(decisions, bids=(*FORMS, AWARD / "keyed-in.yaml"))["regret-a"]
    assert "124 000 Evaluated price 1 024 000" in letter


def test_an_amount_that_is_a_rivals_price_is_withheld(tmp_path):
    """B asks 139 000 for the control, which A leaves out."""
    loser = {
        "bidder": "A",
        "answers": {"prices": {"control": "not included"}},
        "settled": {"finding": "not-included", "reason": "It is levelled."},
    }
    letter = texts(decisions_in(tmp_path, None, loser))["regret-a"]
    assert ("139 000" in letter, "Evaluated price confidential" in letter) == (False, True)


def test_an_excluded_bidder_gets_the_ground(tmp_path):
    papers = texts(decisions_in(tmp_path, None, {"bidder": "A", "excluded": "The bid is not signed."}))
    assert "regret-a" not in papers
    assert "The grounds are these: The bid is not signed." in papers["exclusion-a"]


def test_the_loser_of_a_tie_is_told_that_the_total_price_decided(tmp_path):
    # B is 60 000 dearer, and A is 1.55 points behind at 80 000.
    level = {"adjustments": [{"amount": 64000, "reason": "A deeper pit."}]}
    papers = texts(decisions_in(tmp_path, level, {"bidder": "A", "admitted": "yes"}))
    assert "The evaluated prices are equal, and the successful bid has the lower" in papers["regret-b"]


def test_the_first_in_rank_is_told_why_another_bid_wins(tmp_path):
    other = {"bidder": "A", "admitted": "yes"}
    letter = texts(decisions_in(tmp_path, None, other, award="A", award_reason="B is insolvent."))["regret-b"]
    assert all(words in letter for words in ("B is insolvent.", "place 1 of 2", "does not rank ahead"))


@pytest.mark.parametrize(
    ("winner", "keys", "words"),
    [
        ({}, {}, []),
        ({"admitted": "no"}, {}, ["B is not admitted"]),
        ({"answers": {"remarks": "Prices may rise."}}, {}, ["the ranking is provisional"]),
        ({}, {"award": "A"}, ["A is not admitted", "has to be told why it lost"]),
        ({}, {"award_date": "2027-05-01"}, ["before the deadline for bids"]),
    ],
)
def test_what_stands_in_the_way_of_an_award(tmp_path, winner, keys, words):
    decisions = decisions_in(tmp_path, winner, **keys)
    evaluation = evaluate_files(AWARD / "project.yaml", FORMS, decisions=decisions)[0]
    found = obstacles_to_award(evaluation, read_decisions(decisions))
    assert all(expected in fault.message for expected, fault in zip(words, found, strict=True))


def test_a_firm_whose_variant_wins_gets_one_letter_and_a_contract_for_those_units(tmp_path):
    units = [{"flow": "1.5 m3/s"}, {"flow": "0.5 m3/s"}]
    tender = {"variants": {"counts": [4]}, "value_per_point": 80000}
    project = plant(tmp_path, design=None, machine={"units": units}, tender=tender).project
    main = bid_file(tmp_path, offer="M-1", max_flow=None, units=[{"max_flow": one["flow"]} for one in units])
    variant = bid_file(
        tmp_path, price=500000, count=4, max_flow="0.5 m3/s", overall_efficiency=curve((100, 90), (60, 86))
    )
    gaps = [
        {"finding": code, "reason": "Asked."}
        for code in ("incomplete", "unknown-position", "missing-position")
    ]
    winner = {"bidder": variant.name, "settled": gaps, "agreed": {"damages": {"per_point": 70000}}}
    agreement, programme, papers = awarded(decisions_in(tmp_path, winner), project, [main, variant])
    assert (agreement.units, agreement.terms.damages_per_point) == ((1, 2, 3, 4), 70000)
    assert programme.runs[0].flow_m3s == pytest.approx(0.5)
    letters = texts_of(papers)
    assert list(letters) == ["contract", "test-programme", "award-b"]
    assert "Your bid M-1 This bid ranks in place 2 of 2" in letters["award-b"]


def test_a_bid_without_a_rank_is_no_second_rival_behind_which_the_winner_could_hide(tmp_path):
    """124 000 at 80 000 a point would tell A that B guarantees 87.95 %."""
    book = openpyxl.load_workbook(FORMS[0])
    cells = inputs_of(book)
    cells["item|bidder"].value, cells["point|turbine|2"].value = "Unclear Ltd", "see the annex"
    book.save(tmp_path / "c.xlsx")
    unclear = {"bidder": "Unclear Ltd", "settled": {"finding": "unreadable", "reason": "No answer came."}}
    letter = texts(decisions_in(tmp_path, None, unclear), bids=(*FORMS, tmp_path / "c.xlsx"))["regret-a"]
    assert ("Bids received: 3. Bids ranked: 2." in letter, "124 000" in letter) == (True, False)
