import random

import pytest
from paper_samples import PROSE, row, text

from specgen.documents.tree import Column, Table
from specgen.writers.fonts import SANS
from specgen.writers.formats import CELL
from specgen.writers.tables import plan_table
from specgen.writers.text import Ruler

RULER = Ruler(SANS)


def test_the_ruler_has_the_widths_of_helvetica():
    assert RULER.width("Hn 1", 1000) == pytest.approx(722 + 556 + 278 + 556, abs=2)
    assert len(RULER.lines(text("aaa aaa aaa\nb"), CELL, 34)) == 3  # "aaa aaa" is 32.5 points wide.


@pytest.mark.parametrize("seed", range(30))
def test_columns_fill_the_width_and_break_no_word_that_can_fit(seed):
    chance = random.Random(seed)
    words = ["12", "1\u202f250.5\u00a0m", "Wirkungsgrad", "Druckrohrleitung", PROSE, ""]
    count = chance.randint(1, 5)
    shares = [chance.uniform(0.01, 1) if seed % 2 else None for _ in range(count)]
    columns = tuple(Column(chance.choice(["left", "right"]), share) for share in shares)
    rows = tuple(row(*chance.choices(words, k=count)) for _ in range(4))
    widths = plan_table(Table(columns, (), rows), RULER, 468).widths
    assert sum(widths) == pytest.approx(468)
    for one in rows:
        for cell, width in zip(one.cells, widths, strict=True):
            assert max(size for size, _ in RULER.words(cell, CELL)) <= width - 8


def test_short_cells_stay_on_one_line_beside_prose():
    rows = (row("Semi-Kaplan turbine", "750 rpm", PROSE * 4),)
    widths = plan_table(Table((Column(),) * 3, (), rows), RULER, 468).widths
    assert widths[0] > RULER.width("Semi-Kaplan turbine", 9) + 8
    assert widths[2] > 300


def test_a_page_break_leaves_no_single_row_and_parts_no_small_table():
    def kept(*rows):
        return [one.keep_with_next for one in plan_table(Table((Column(),), (), rows), RULER, 468).rows]

    assert kept(*[row("a")] * 4) == [True, True, True, False]
    long = kept(*[row("a")] * 10, row("b", role="group"), *[row("a")] * 9)
    assert [index for index, is_kept in enumerate(long) if is_kept] == [0, 10, 18]
