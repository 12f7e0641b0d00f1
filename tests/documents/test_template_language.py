import random

import pytest
from needs import needs_links
from papers import AWKWARD, composed, composer_of, texts, write_template

from specgen import InputError
from specgen.core.messages import _
from specgen.core.symbols import Symbol
from specgen.documents.composing import open_marks
from specgen.documents.tree import Equation, ItemList, PageBreak, Paragraph, Reference, Requirement, Span


def test_headings_are_numbered_and_referred_to(tmp_path):
    document = composed(
        tmp_path,
        """
        # Preface {#sec:preface .unnumbered}
        [](#sec:b), [](#sec:c), [](#sec:preface), [](#tab:t), [](#TUR-05)
        # One
        ## Sub
        # Two {.new-page}
        ## Sub
        ## Sub {#sec:b}
        ### Deep
        [TUR-05] It shall.
        # Annex {.annex}
        ## Part {#sec:c}
        Table: Heads {#tab:t}
        | a |
        |---|
        | 1 |
        """,
    )
    headings = [block for block in document.blocks if hasattr(block, "level")]
    assert [one.number for one in headings] == ["", "1", "1.1", "2", "2.1", "2.2", "2.2.1", "A", "A.1"]
    assert [one.number for one in headings if one.new_page] == ["2"]
    assert texts(document)[1] == "2.2, A.1, Preface, Table\u00a01, TUR-05"
    assert document.blocks[1].content[0] == Reference("sec:b", "2.2")


def test_inline_markup(tmp_path):
    [paragraph] = composed(tmp_path, "**a *b* c** `*d*` $eta_t$ 2 * 3 \\*e\\*\nf<br>g {# remark #}").blocks
    assert paragraph.content == (
        Span("a ", bold=True),
        Span("b", bold=True, italic=True),
        Span(" c", bold=True),
        Span(" "),
        Span("*d*", code=True),
        Span(" "),
        Symbol("η", "t"),
        Span(" 2 * 3 *e* f\ng"),
    )


def test_lists_notes_and_requirements(tmp_path):
    body = """
        [TUR-01] It shall have:
        {% for part in ("a wheel", "a shaft") %}
        - {{ part }}
        {% endfor %}
        [TUR-02] It shall turn.

        1. first

        2. second
        > Mind
        > this.
        {{ page_break() }}
        """
    assert composed(tmp_path, body).blocks == (
        Requirement("TUR-01", (Span("It shall have:"),), ((Span("a wheel"),), (Span("a shaft"),))),
        Requirement("TUR-02", (Span("It shall turn."),)),
        ItemList(((Span("first"),), (Span("second"),)), ordered=True),
        Paragraph((Span("Mind this."),), "note"),
        PageBreak(),
    )


def test_table(tmp_path):
    body = """
        Table: {widths="1 3" .form}
        | | |
        |:-:|--:|
        | Parts {.group} |
        | a \\| b | {{ 0.25 | percent }} |
        | Sum {.total} |
        """
    [table] = composed(tmp_path, body).blocks
    assert [(column.align, column.width) for column in table.columns] == [("center", 0.25), ("right", 0.75)]
    assert (table.role, table.header, table.caption) == ("form", (), None)
    assert [row.role for row in table.rows] == ["group", "body", "total"]
    assert table.rows[1].cells == ((Span("a | b"),), (Span("25\u00a0%"),))
    assert table.rows[2].cells == ((Span("Sum"),), ())


def awkward_texts():
    pieces = [
        "\x010\x01",
        "\x020:1\x02",
        "\x03",
        "\x050\x05",
        "{value}",
        "{#a}",
        "{.total}",
        "{% if %}",
        "\n",
    ]
    pieces += [
        "# ",
        "- ",
        "> ",
        "[TUR-01] ",
        "[](#a)",
        "|",
        "**",
        "`",
        "$H$",
        "\\",
        "<br>",
        "&amp;",
        "x",
        " ",
    ]
    pick = random.Random(7)
    return [AWKWARD, "one\n\n# two", *("".join(pick.choices(pieces, k=6)) for _count in range(40))]


def test_a_value_is_text_wherever_it_stands(tmp_path):
    body = """
        {% macro echo(text) %}
        {{ text }}
        {% endmacro %}
        {% for text in samples %}
        # {{ text }}
        {{ echo(text) }}

        - {{ _("{it}", it=text) }}
        Table: {{ text }}
        | {{ text }} |
        |---|
        | {{ "" ~ text }} |
        {% endfor %}
        """
    blocks = composed(tmp_path, body, samples=awkward_texts()).blocks
    for index, text in enumerate(awkward_texts()):
        heading, paragraph, items, table = blocks[4 * index : 4 * index + 4]
        contents = heading.content, paragraph.content, *items.items, table.caption.content
        assert {*contents, *table.header, *table.rows[0].cells} == {(Span(text),)}


def test_filters(tmp_path):
    body = """
        - {{ 1234.4 | money }}; {{ 0.45671 | figure("diameter") }} {{ unit("diameter") }}; {{ 3 | count }}
        - {{ words | length }}; {{ words | listed }}; {{ words | listed(either=true) }};
          {{ words | join("/") }}
        - {{ fact("project.date") }}; {{ fact("design.flow") }}; {{ 12.34567 | head(exact=true) }}
        """
    keys, identity = "tender: {currency: CHF}", "  date: 2027-03-01\n"
    [items] = composed(tmp_path, body, keys, identity, words=["a", _("b"), "c"]).blocks
    assert [" ".join(item[0].text.split()) for item in items.items] == [
        "CHF 1 234; 457 mm; 3",
        "3; a, b and c; a, b or c; a/b/c",
        "1 March 2027; 1.20 m³/s; 12.34567 m",
    ]


def test_an_unknown_fact_is_marked(tmp_path):
    document = composed(tmp_path, '{{ fact("tender.deadline") | date }} {{ fact("project.engineer.email") }}')
    marks = {mark.key: mark.text for mark in open_marks(document)}
    assert set(marks) == {
        *("project.owner.name", "project.reference", "project.date"),
        *("tender.deadline", "project.engineer.email"),
    }
    assert marks["project.engineer.email"] == "[To be completed: Engineer, E-mail]"


def test_steps_are_numbered_and_only_cited_sources_listed(tmp_path):
    listing = "\n{% for one in sources() %}\n{{ one.name }}\n{% endfor %}\n"
    assert texts(composed(tmp_path, "Nothing.\n" + listing)) == ["Nothing."]
    assert texts(composed(tmp_path, "After Quaschning.\n" + listing))[1] == "Quaschning"
    document = composed(tmp_path, '{{ steps("similarity", "not-needed") }}\n' + listing)
    numbers = [block.number for block in document.blocks if isinstance(block, Equation)]
    assert numbers[:3] == [1, 2, 3]
    assert "PACER" in texts(document)[0]


@pytest.mark.parametrize(
    ("line", "complaint"),
    [
        ("{{ machin.name }}", "'machin' is undefined; write machine"),
        ("{{ machine.sped }}", "no attribute 'sped'"),
        ("{{ machine.speed_rpm }}", "bare number"),
        ("{{ project.project.notes }}", "absent"),
        ("{{ project.design.power | power }}", "absent"),
        ("{{ machine }}", "cannot be printed"),
        ("{{ 1 | hed }}", "write head"),
        ('{{ fact("project.ownr") }}', "write owner"),
        ("{% if %}", "mend the template"),
        ("{{ 1 // 0 }}", "ZeroDivisionError"),
        ("[](#sec:gone)", "nothing in this document is called sec:gone"),
        ("# Again {#sec:a}", "used already"),
        ("[TUR-01] Again.", "used already"),
        ("### Deep", "skips a level"),
        ("# Title {.anex}", "means nothing here"),
        ("| a | b |", "row of titles"),
        ("![x](drawing.png)", "documents.drawings"),
        ("![x](chart:sigmas)", "write sigma"),
        ('See {{ steps("head") }}', "line of its own"),
        ('{{ cover("Again") }}', "cover already"),
        ("a\x01b", "control character"),
        ('{% include "../project.yaml" %}', "no template"),
        ("{{ project.origin.path.read_text() }}", "may only read"),
        ('{{ project.parse_file("project.yaml") }}', "may only read"),
        ("{% set a %}b{% endset %}{{ a + project.project.name }}", "print it alone"),
        ("{% set a %}b{% endset %}{{ a ~ project.project.name }}", "print it alone"),
        ("{{ project.__class__ }}", "may only read"),
        ("{{ project.project.name | safe }}", "No filter named"),
    ],
)
def test_a_fault_names_the_template_and_its_line(tmp_path, line, complaint):
    with pytest.raises(InputError) as refusal:
        composed(tmp_path, "# A {#sec:a}\n{% if\n  true %}\n[TUR-01] It shall.\n{% endif %}\n\n" + line)
    [fault] = refusal.value.faults
    assert fault.file == str(tmp_path / "templates" / "specification.md.j2")
    assert fault.line == 8
    assert complaint in fault.message


def test_a_template_that_includes_itself(tmp_path):
    write_template(tmp_path, "loop.md.j2", 'Again\n{% include "loop.md.j2" %}')
    with pytest.raises(InputError, match=r"loop\.md\.j2:\d: includes or calls itself"):
        composed(tmp_path, '{% include "loop.md.j2" %}')


def test_a_projects_chapter_wins_however_it_was_saved(tmp_path):
    path = write_template(tmp_path, "design-note/summary.md.j2", "")
    path.write_bytes("#\u00a0Résumé {#sec:summary}\r\n\r\nOurs.".encode("utf-16"))
    assert texts(composer_of(tmp_path).outline("design-note"))[:3] == [
        "Résumé",
        "Ours.",
        "Basis of the design",
    ]


@needs_links
def test_a_link_out_of_the_templates_folder_is_not_read(tmp_path):
    (tmp_path / "private.md.j2").write_text("Private")
    (tmp_path / "templates").mkdir()
    (tmp_path / "templates" / "link.md.j2").symlink_to(tmp_path / "private.md.j2")
    with pytest.raises(InputError, match=r"no template link\.md"):
        composed(tmp_path, '{% include "link.md.j2" %}')
