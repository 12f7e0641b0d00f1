import pytest
from papers import AWKWARD, COVER, composer_of, texts, write_template

from specgen import InputError
from specgen.documents.tree import Requirement, Span

SPECIFICATION = """
# Valve {#sec:valve}
[VAL-01] It shall close.
# Machine {#sec:machine}
## Runner {#sec:runner}
[TUR-01] It shall have:
- blades
[TUR-02] It shall turn as [](#TUR-01) says.
## Governor
[GOV-01] It shall govern.
"""


def amended(folder, clauses):
    """The clauses start on line 7 of the project file."""
    write_template(folder, "specification.md.j2", COVER + SPECIFICATION)
    composer = composer_of(folder, "documents:\n  clauses:\n" + "".join(f"    {line}\n" for line in clauses))
    return composer.outline("specification"), composer.notices


def outline(document):
    labels = (getattr(block, "identifier", getattr(block, "number", "")) for block in document.blocks)
    return " ".join(filter(None, labels))


@pytest.mark.parametrize(
    ("place", "expected"),
    [
        ("id: OWN-01, section: valve", "1 VAL-01 OWN-01 2 2.1 TUR-01 TUR-02 2.2 GOV-01"),
        ("id: OWN-01, section: 2.1", "1 VAL-01 2 2.1 TUR-01 TUR-02 OWN-01 2.2 GOV-01"),
        ("id: OWN-01, section: Governor", "1 VAL-01 2 2.1 TUR-01 TUR-02 2.2 GOV-01 OWN-01"),
        ("id: OWN-01, section: machine", "1 VAL-01 2 2.1 TUR-01 TUR-02 2.2 GOV-01 2.3 OWN-01"),
        ("id: own-01, after: tur-01", "1 VAL-01 2 2.1 TUR-01 OWN-01 TUR-02 2.2 GOV-01"),
        ("id: TUR-90", "1 VAL-01 2 2.1 TUR-01 TUR-02 TUR-90 2.2 GOV-01"),
    ],
)
def test_where_a_clause_is_added(tmp_path, place, expected):
    assert outline(amended(tmp_path, ["add:", f"- {{{place}, text: It shall shine.}}"])[0]) == expected


def test_added_clauses_keep_their_order(tmp_path):
    places = ["after: VAL-01", "after: VAL-01", "section: 2", "section: 2"]
    clauses = [f"- {{id: OWN-{number}, {place}, text: x}}" for number, place in enumerate(places)]
    document, _notices = amended(tmp_path, ["add:", *clauses])
    assert outline(document) == "1 VAL-01 OWN-0 OWN-1 2 2.1 TUR-01 TUR-02 2.2 GOV-01 2.3 OWN-2 OWN-3"


def test_a_reworded_clause_is_printed_as_typed(tmp_path):
    document, _notices = amended(
        tmp_path, ["reword:", "  TUR-01: |", f"    {AWKWARD}", "    - one", "    - two"]
    )
    assert Requirement("TUR-01", (Span(AWKWARD),), ((Span("one"),), (Span("two"),))) in document.blocks


def test_a_struck_clause_leaves_the_numbers_and_tells_of_references(tmp_path):
    document, [notice] = amended(tmp_path, ["strike:", "- VAL-01", "- TUR-01"])
    assert outline(document) == "1 2 2.1 TUR-02 2.2 GOV-01"
    assert {"Not used.", "It shall turn as TUR-01 (deleted) says."} <= set(texts(document))
    assert notice.line == 9
    assert "TUR-02 still refers to TUR-01" in notice.message


def test_every_fault_has_its_line(tmp_path):
    clauses = ["reword:", "  TUR-03: x", "  GOV-01: x", "add:", "- {id: VAL-01, text: x}"]
    clauses += ["- {id: OWN-01, section: roof, text: x}", "- {id: OWN-02, text: x}", "strike: GOV-01, ABC-77"]
    with pytest.raises(InputError) as refusal:
        amended(tmp_path, clauses)
    complaints = [
        "has no TUR-03",
        "changed twice",
        "exists already",
        "no section 'roof'",
        "is missing",
        "no ABC-77",
    ]
    assert [fault.line for fault in refusal.value.faults] == [8, 9, 11, 12, 13, 14]
    for fault, complaint in zip(refusal.value.faults, complaints, strict=True):
        assert complaint in fault.message


def test_a_template_that_nothing_uses_is_named(tmp_path):
    write_template(tmp_path, "specification/vlave.md.j2", "Words.\n")
    [notice] = composer_of(tmp_path).notices
    assert notice.file.endswith("vlave.md.j2")
