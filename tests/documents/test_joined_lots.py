"""A template runs once for each lot, and the papers are joined into one."""

import random
from dataclasses import replace
from functools import cache

import pytest
from papers import COVER, write_template
from support import project_from

import specgen
from specgen.documents.composing import Composer
from specgen.documents.tree import Heading, Table, plain_text
from specgen.documents.unequal_units.alignment import aligned

PLANT = """
project: {name: Test}
site: {gross_head: 50 m}
machine:
  units:
    - {type: francis, flow: 2 m3/s, speed: 600 rpm, count: 2}
    - {type: crossflow, flow: 0.5 m3/s, speed: 500 rpm}
"""


@cache
def _studies():
    return []


def blocks_of(folder, body, language=None):
    write_template(folder, "budget-request.md.j2", COVER + body)
    project = project_from(folder, PLANT)
    if not _studies():
        _studies().append(specgen.calculate(project))
    composer = Composer(replace(_studies()[0], project=project), language=language)
    return composer.outline("budget-request").blocks


def words(content):
    return plain_text(content).replace("\u00a0", " ").replace("\u202f", " ")


@pytest.mark.parametrize(
    ("body", "printed"),
    [
        (
            "It turns at {{ machine.speed_rpm | speed }}. Another may be offered.",
            ["It turns at 600 rpm (units 1 and 2) and 500 rpm (unit 3). Another may be offered."],
        ),
        (
            "[TUR-01] It passes {{ machine.flow_m3s | flow }} at {{ machine.speed_rpm | speed }}.",
            ["It passes 2.00 m³/s at 600 rpm (units 1 and 2) and 0.500 m³/s at 500 rpm (unit 3)."],
        ),
        (
            "[TUR-01] It is {{ machine.kind.with_article }}.",
            ["Units 1 and 2: It is a Francis turbine.\nUnit 3: It is a crossflow turbine."],
        ),
        (
            "All stand.\n{% if machine.type == 'francis' %}\nThese have vanes.\n{% endif %}\nAll turn.",
            ["All stand.", "Units 1 and 2: These have vanes.", "All turn."],
        ),
        (
            "The head is {{ design.gross_head_m | head }}.",
            ["The head is 50.00 m."],
        ),
    ],
)
def test_a_sentence_is_printed_once_unless_its_words_differ(body, printed, tmp_path):
    assert [words(block.content) for block in blocks_of(tmp_path, body)] == printed


def test_the_figures_are_joined_in_the_papers_language(tmp_path):
    (block,) = blocks_of(tmp_path, "$Q$ = {{ machine.flow_m3s | flow }}", "fr")
    assert words(block.content) == "Q = 2,00 m³/s (groupes 1 et 2) et 0,500 m³/s (groupe 3)"


def test_a_table_of_figures_gets_a_column_for_each_size(tmp_path):
    rows = "| Flow | {{ machine.flow_m3s | flow }} |\n| Speed | {{ machine.speed_rpm | speed }} |\n"
    own = "{% if machine.type == 'crossflow' %}\n| Cells | {{ 2 | count }} |\n{% endif %}\n"
    (table,) = blocks_of(tmp_path, "| | |\n|---|--:|\n" + rows + own)
    assert isinstance(table, Table)
    assert [list(map(words, cells)) for cells in (table.header, *(row.cells for row in table.rows))] == [
        ["", "Units 1 and 2", "Unit 3"],
        ["Flow", "2.00 m³/s", "0.500 m³/s"],
        ["Speed", "600 rpm", "500 rpm"],
        ["Cells", "–", "2"],
    ]


def test_each_lot_gets_its_own_chart_of_a_unit_and_points_at_it(tmp_path):
    blocks = blocks_of(tmp_path, "See [](#fig:hill).\n\n![Hill](chart:hill){#fig:hill}")
    assert [words(one.content) for one in blocks[:2]] == [
        "Units 1 and 2: See Figure 1.",
        "Unit 3: See Figure 2.",
    ]
    assert [one.picture.name for one in blocks[2:]] == ["hill/0", "hill/1"]


def test_a_clause_of_one_lot_stays_out_of_the_section_of_another(tmp_path):
    body = (
        "# Machine\n[TUR-01] All turn.\n\n{% if machine.type == 'francis' %}\n## Francis\n[TUR-02] Vanes.\n"
        "{% else %}\n[TUR-03] Cells.\n{% endif %}\n\n## Tests\n"
    )
    blocks = blocks_of(tmp_path, body)
    names = [words(one.content) if isinstance(one, Heading) else one.identifier for one in blocks]
    assert names == ["Machine", "TUR-01", "TUR-03", "Units 1 and 2: Francis", "TUR-02", "Tests"]


@pytest.mark.parametrize("seed", range(20))
def test_lining_up_loses_and_doubles_nothing(seed):
    chance = random.Random(seed)
    versions = {lot: [chance.randrange(12) for _ in range(chance.randrange(15))] for lot in range(4)}
    places = aligned(versions, lambda item: item)
    assert all(len(set(place.values())) == 1 for place in places)
    for lot, items in versions.items():
        assert sorted(place[lot] for place in places if lot in place) == sorted(items)
