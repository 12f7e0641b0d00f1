"""Project files as people type and save them."""

import datetime
import random

import pytest
from support import project_from

import specgen
from specgen.core.errors import InputError
from specgen.core.notebook import Notebook
from specgen.project.reading import units
from specgen.project.reading.dates import read_date
from specgen.project.reading.numbers import read_number
from specgen.study.plausibility import warn_of_implausible_input

BASE = """\
project:
  name: Müller’s Mühle
site:
  gross_head: 20 m
design:
  flow: 2 m³/s
"""


def faults_of(folder, text):
    with pytest.raises(InputError) as caught:
        project_from(folder, text)
    return [(fault.line, f"{fault.key}: {fault.message}") for fault in caught.value.faults]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_any_encoding_and_line_end(tmp_path, encoding, end):
    path = tmp_path / "project.yaml"
    path.write_bytes(BASE.replace("\n", end).encode(encoding))
    project = specgen.load(path)
    assert (project.project.name, project.design.flow) == ("Müller’s Mühle", 2)
    assert project.origin.lines["design", "flow"] == 6


@pytest.mark.parametrize(
    ("text", "dimension", "value"),
    [
        ("2,5 m", units.LENGTH, 2.5),
        ("0,250 m", units.LENGTH, 0.25),
        ("1.200 m", units.LENGTH, 1.2),
        ("1'000 mm", units.LENGTH, 1),
        ("1’000mm", units.LENGTH, 1),
        ("1\u202f200,5\u00a0m", units.LENGTH, 1200.5),
        ("DN 300", units.LENGTH, 0.3),
        ("Ø 800 mm", units.LENGTH, 0.8),
        ("100 ft", units.LENGTH, 30.48),
        ("−3 m ü. M.", units.LEVEL, -3),
        ("80 L/S", units.FLOW, 0.08),
        ("2 m^3/s", units.FLOW, 2),
        ("100 cfs", units.FLOW, 2.8316846592),
        ("600 t/min", units.SPEED, 600),
        ("1 500 1/min", units.SPEED, 1500),
        ("68 °F", units.TEMPERATURE, 20),
    ],
)
def test_a_quantity_as_typed(text, dimension, value):
    assert units.read_quantity(text, dimension) == pytest.approx(value, rel=1e-12)


@pytest.mark.parametrize(
    "text", ["1,200", "12,345", "1.200,5", "1,2,3", "2 5", "1'00", "nan", "inf", "1e999", "1_000", "0x10"]
)
def test_an_unclear_number_is_refused(text):
    with pytest.raises(ValueError, match="write"):
        read_number(text)


def test_numbers_survive_any_grouping_and_mark():
    chance = random.Random(3)
    for _ in range(300):
        value = round(chance.uniform(-1, 1) * 10 ** chance.randint(0, 8), 2)
        marks = str.maketrans({",": chance.choice(["", "'", "’", " ", "\u202f"]), ".": chance.choice(".,")})
        assert read_number(f"{value:,.2f}".translate(marks)) == value


@pytest.mark.parametrize(
    "text",
    [
        "2027-03-31",
        "2027/3/31",
        "20270331",
        "31.03.2027",
        "31. 3. 2027",
        "31.03.27",
        "31/03/2027",
        "03/31/2027",
        "31-Mar-2027",
        "31 March 2027",
        "March 31st, 2027",
        "Wednesday, 31 March 2027",
        "31. März 2027",
        "31 mars 2027",
        "31 de marzo de 2027",
        "2027-03-31 00:00:00",
    ],
)
def test_a_date_as_typed(text):
    assert read_date(text) == datetime.date(2027, 3, 31)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("03/04/2027", "2027-03-04 or 2027-04-03"),
        ("2027-02-30", "no day"),
        ("March 2027", "not a date"),
        ("2027-03-31 12:00", "time of day"),
    ],
)
def test_an_unclear_date_is_refused(text, words):
    with pytest.raises(ValueError, match=words):
        read_date(text)


@pytest.mark.parametrize(
    ("added", "line", "words"),
    [
        ("flows:\n  classes:\n  - {flow: 2,5 m3/s, days: 100}", 9, "splits '2,5 m3/s'"),
        ("flows:\n  classes:\n  - {flow: 2 m3/s, days: 100,5}", 9, "splits '100,5'"),
        ("sizing:\n  flows: [1 m3/s, 2,5 m3/s]", 8, "splits '2,5 m3/s'"),
        ("tender: {law: Bern, Switzerland}", 7, "in quotes"),
        ("machine: {count:2}", 7, "lacks a space"),
        ("machine:\n  count:2", 7, "a space after the colon"),
        ("machine:\n\tcount: 2", 8, "tab"),
        ("machine:\n  count:\t2", 8, "tab"),
        ("machine:\n  count: 2\n  count: 3", 9, "already given on line 8"),
        ("machine:\n  cuont: 2", 8, "write count"),
        ("flows:\n  classes:\n  - {flwo: 2 m3/s, days: 9}", 9, "write flow"),
        ("water_temperature: 8 °C", 7, "move it under site"),
        ("  machine: {count: 2}", 7, "at the margin"),
        ("machine:\n  count: 2\n   speed: 600 rpm", 9, "indent"),
        ("machine:\n  count: 2\n  speed 600 rpm\n  jets: 2", 9, "key: value"),
        ("tender:\n  law: Seat: Bern", 8, "in quotes"),
        ("tender:\n  law: 'Bern\n  years: 20", 8, "not closed"),
        ("machine: {count: 2\noperation: {}", 7, "not closed"),
        ("tender:\n  law: *Bern*", 8, "in quotes"),
        ("tender:\n  law: {{ x }}", 8, "in quotes"),
        ("tender:\n  law: !!python/name:os.getcwd x", 8, "tag"),
        ('flows:\n  record: "C:\\data\\q.csv"', 8, "backslash"),
        ("tender:\n  law: a\x07", 8, "U+0007"),
        ("---\nmachine: {count: 2}", 7, "second document"),
        ("flows:\n  record: " + 300 * "x", 8, "no file"),
        ("flows:\n  classes: [{flow: 1 m3/s, days: 200}, {flow: 2 m3/s, days: 200}]", 8, "400"),
        ("flows:\n  classes: [{flow: 1 m3/s, days: 9}]\n  residual: {jan-nov: 1 l/s}", 9, "month 12"),
        (
            "flows:\n  classes: [{flow: 1 m3/s, days: 9}]\n  residual: {1-6: 1 l/s, 7-12: 2 l/s}",
            9,
            "needs dates",
        ),
        (
            "flows:\n  duration_curve:\n  - {days: 9, flow: 1 m3/s}\n  - {days: 347, flow: 2 m3/s}",
            10,
            "cannot be larger",
        ),
    ],
)
def test_a_slip_gets_one_fault_with_its_line_and_remedy(tmp_path, added, line, words):
    [(found, message)] = faults_of(tmp_path, BASE + added)
    assert found == line
    assert words in message


def test_every_fault_is_listed_at_once(tmp_path):
    text = (
        BASE.replace("20 m", "1,200 m").replace("Müller’s Mühle", "Unit #2")
        + "  flow: 3 m3/s\nmachine: {type: pleton}"
    )
    assert [line for line, _message in faults_of(tmp_path, text)] == [2, 4, 7, 8]


def test_every_tab_is_listed_at_once(tmp_path):
    assert [line for line, _message in faults_of(tmp_path, BASE.replace("  ", "\t"))] == [2, 4, 6]


def test_pasted_spaces_any_case_and_aliases_are_read(tmp_path):
    added = (
        "machine: {type: SEMI Kaplan}\t\nflows:\n  classes:\n  - &a {flow: 1 m3/s, days: 90 d}\n  - "
        "{<<: *a, flow: 2 m3/s}"
    )
    project = project_from(tmp_path, (BASE + added).replace("  ", "\u00a0\u00a0"))
    assert project.machine.type == "semi-kaplan"
    assert [(row.flow, row.days) for row in project.flows.classes] == [(1, 90), (2, 90)]


BEYOND_THE_LIMITS = {
    "1 MB": "#" * 1_000_001,
    "30 levels": "a: " + "[" * 100_000,
    "aliases written out": "a0: &a0 [x, x]\n"
    + "".join(f"a{n + 1}: &a{n + 1} [*a{n}, *a{n}, *a{n}]\n" for n in range(25)),
    "characters": f"a: &a {'x' * 10_000}\nb: [{'*a, ' * 300}]",
    "no finished anchor": "a: &a [*a]",
}


@pytest.mark.parametrize("words", BEYOND_THE_LIMITS)
def test_a_file_beyond_the_limits_is_refused(tmp_path, words):
    assert words in faults_of(tmp_path, BEYOND_THE_LIMITS[words])[-1][1]


def test_a_mangled_file_is_read_or_refused(tmp_path):
    chance = random.Random(5)
    refused = 0
    for _ in range(200):
        text = list(BASE + "flows:\n  classes:\n  - {flow: 2 m3/s, days: 100}\n")
        for _ in range(3):
            text.insert(chance.randrange(len(text)), chance.choice(" \t\n:,{}[]&*!|>'\"%@`?-#\\<"))
        try:
            project_from(tmp_path, "".join(text))
        except InputError as error:
            refused += 1
            assert all(fault.line for fault in error.faults)
    assert refused > 100


@pytest.mark.parametrize(
    ("added", "count"),
    [("", 0), ("machine: {efficiency: 99 %}", 1), ("tender: {currency: CHF, energy_price: 12}", 1)],
)
def test_an_implausible_value_gets_a_warning(tmp_path, added, count):
    book = Notebook()
    warn_of_implausible_input(
        project_from(tmp_path, BASE.replace("20 m", "20 m\n  water_temperature: 80 °C") + added), book
    )
    assert [finding.severity for finding in book.findings] == (1 + count) * ["warning"]
    assert "site.water_temperature is 80" in str(book.findings[0].message)
