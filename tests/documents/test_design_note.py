"""A client reads the design note from its first page, and an engineer finds the working in its annexes."""

import re
import tarfile
from dataclasses import replace
from functools import cache

import pytest
from papers import all_text, composed, composer_of, texts
from support import CASES, PROJECTS, study_of

import specgen
from specgen.core.messages import Message
from specgen.documents.charts import efficiency, head_flow, transients
from specgen.documents.charts.rendering import render
from specgen.documents.composing import Composer
from specgen.documents.for_client import for_client
from specgen.documents.languages import formatter_of
from specgen.documents.numbering import inlines_of
from specgen.documents.templating.values import Printer
from specgen.documents.tree import Heading, Span, Table, plain_text
from specgen.project.key_mentions import mentions


@cache
def example(name):
    return specgen.calculate(specgen.load(PROJECTS / f"{name}.yaml"))


def note_of(study, language=None):
    return Composer(study, language=language).outline("design-note")


def chapters(note):
    return {one.anchor: one.number for one in note.blocks if isinstance(one, Heading) and one.level == 1}


@pytest.mark.parametrize(
    ("name", "language"), [("drinking-water", "en"), ("two-units", "fr"), ("pumped-storage", "de")]
)
def test_only_the_annexes_name_keys(name, language):
    note = note_of(example(name), language)
    first = next(i for i, one in enumerate(note.blocks) if isinstance(one, Heading) and one.number == "A")
    spans = [one for one in inlines_of(note.blocks[:first]) if isinstance(one, Span)]
    assert [one.text for one in spans if one.code] == []
    assert [part for one in spans for part, title in mentions(one.text) if title] == []
    assert re.search(r"give tr|tender\.budget", all_text(note))  # The engineer still gets the advice.


@pytest.mark.parametrize(
    ("finding", "read"),
    [
        ("It pays to overstate. Give tender.budget to have this checked.", "It pays to overstate."),
        ("It spills. Give its floor_level. Build it higher.", "It spills. Build it higher."),
        ("site.altitude is 9.5. Check it.", "Altitude is 9.5. Check it."),
        ("Check waterway.2.length and its unit.", "Check Length and its unit."),
        ("It is read from flows.csv. See my_notes.", "It is read from flows.csv. See my_notes."),
    ],
)
def test_a_finding_reads_without_its_keys(finding, read):
    printer = Printer(formatter_of(example("village"), "en"), None)
    assert plain_text(for_client(printer, Message(finding)).content) == read


def test_the_title_that_stands_for_a_key_is_printed_in_italics(tmp_path):
    body = "{{ for_client(finding) }}"
    paper = composed(tmp_path, body, finding=Message("The stop is slower than transients.closing_time."))
    assert [one.text for one in paper.blocks[0].content if one.italic] == ["Closing time"]


def test_the_working_is_in_annexes_and_each_size_has_its_own():
    numbers = chapters(note_of(example("two-units")))
    assert numbers["sec:summary"] == "1"
    assert numbers["sec:tender-defaults"] == "A"
    for anchor in ("sec:given", "sec:losses", "sec:penstock", "sec:numbers", "sec:numbers.2"):
        assert numbers[anchor].isalpha()


def test_a_section_moves_with_those_below_it(tmp_path):
    body = "# One\nSee [](#sec:work).\n## Work {#sec:work .to-annex}\nSums.\n### Detail\n## Two\nRest.\n"
    paper = composed(tmp_path, body)
    assert [one.number for one in paper.blocks if isinstance(one, Heading)] == ["1", "1.1", "A", "A.1"]
    assert texts(paper) == ["One", "See A.", "Two", "Rest.", "Work", "Sums.", "Detail"]


def test_the_block_to_sign_has_the_names_that_are_given(tmp_path):
    note = composer_of(tmp_path, identity="  checked_by: Head of *design*\n").outline("design-note")
    (block,) = (one for one in note.blocks if isinstance(one, Table) and one.role == "signatures")
    assert [[plain_text(cell) for cell in row.cells] for row in block.rows] == [
        ["Prepared by", "", "", ""],
        ["Checked by", "Head of *design*", "", ""],
        ["Approved by", "", "", ""],
    ]


def test_any_one_released_template_fits_with_the_others(tmp_path):
    study = example("surge-tank")
    with tarfile.open(CASES / "release-1336af0-templates.tar.xz") as archive:
        members = [one for one in archive if one.isfile() and one.name.startswith("templates/design-note")]
        assert len(members) > 15
        for index, member in enumerate(members):
            archive.extract(member, tmp_path / str(index), filter="data")
            documents = study.project.documents.model_copy(
                update={"templates": tmp_path / str(index) / "templates"}
            )
            note = note_of(replace(study, project=study.project.model_copy(update={"documents": documents})))
            assert {"sec:summary", "sec:tender-defaults"} <= set(chapters(note)), member.name


def test_a_flow_that_falls_with_the_speed_is_not_said_to_rise(tmp_path):
    """The factor is 0.3 + 0.007 nq, and so below 1 for this Francis; the high level more than offsets it."""
    keys = (
        "project: {name: Weir}\nsite: {gross_head: {min: 18 m, normal: 20 m, max: 28 m}}\n"
        "design: {flow: 2.8 m3/s}\nmachine: {type: francis, speed: 500 rpm}\n"
    )
    study = study_of(tmp_path, keys)
    assert study.largest.machine.runaway_flow_m3s > 2.8
    text = all_text(note_of(study))
    assert "The flow falls as the speed rises" in text
    assert "only because the head is then higher" in text


def test_a_constant_head_gets_no_hill_chart_and_a_weir_no_pelton():
    assert "hill chart" not in all_text(note_of(example("village"))).lower()
    note = note_of(example("low-head"))
    assert "hill chart" in all_text(note).lower()
    cells = [cell for one in note.blocks if isinstance(one, Table) for row in one.rows for cell in row.cells]
    assert "Pelton turbine" not in map(plain_text, cells)


@pytest.mark.parametrize("chart", [efficiency, head_flow, transients])
def test_an_axis_in_litres_is_numbered_in_litres(chart):
    study, drawn = example("village"), []  # It passes 85 l/s.

    def draw(canvas):
        chart.draw(canvas, study.largest)
        drawn.extend(axis for axes in canvas.figure.axes for axis in (axes.xaxis, axes.yaxis))

    render(draw, formatter_of(study, "en"), "#1F4E79", for_bidders=False)
    (axis,) = (one for one in drawn if "l/s" in one.get_label_text())
    assert 75 <= max(float(one.get_text().replace("−", "-")) for one in axis.get_ticklabels()) <= 150


def test_each_series_of_sizes_has_every_flow():
    sizing = example("two-units").sizing
    assert {len(series.variants) for series in sizing.series} == {len(sizing.flows)}
