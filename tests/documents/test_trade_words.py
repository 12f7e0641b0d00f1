"""French and German use the words of the trade, and Swiss German its own."""

import re

import pytest
from support import study_of
from tender_samples import KINDS, Paper

from specgen.documents.composing import Composer
from specgen.documents.language.catalogue import read_translations
from specgen.documents.language.typography import in_swiss_words
from specgen.documents.languages import LOCALE


def translations(*paths):
    return [form for path in paths for entry in read_translations(path).values() for form in entry.forms]


@pytest.mark.parametrize(
    ("german", "swiss"),
    [
        ("Der Ausbaudurchfluss steht fest.", "Die Ausbauwassermenge steht fest."),
        ("Beim Ausbaudurchfluss von {flow}", "Bei der Ausbauwassermenge von {flow}"),
        ("60 % des Ausbaudurchflusses", "60 % der Ausbauwassermenge"),
        ("der Ausbaudurchflüsse", "der Ausbauwassermengen"),
        ("Ausbaudurchfluss der Anlage", "Ausbauwassermenge der Anlage"),
        ("Ein Bieter, ein Anbieter und des Lastenhefts", "Ein Anbieter, ein Anbieter und des Pflichtenhefts"),
    ],
)
def test_swiss_words_keep_the_grammar(german, swiss):
    assert in_swiss_words(german) == swiss


def test_no_german_entry_leaves_a_masculine_word_before_the_swiss_design_flow():
    swiss = "\n".join(map(in_swiss_words, translations(LOCALE / "de.po")))
    assert "usbaudurchfl" not in swiss
    before = {word.lower() for word in re.findall(r"(\w+) Ausbauwassermenge\b", swiss)}
    feminine = {"die", "der", "zur", "eine", "einer", "jede", "ihre", "ihrer", "seiner"}
    assert {word for word in before - feminine if re.search("(em|en|es|er)$", word)} <= {"dessen"}


@pytest.mark.parametrize(
    ("language", "calques"),
    [
        ("fr", "déclenchement de charge|visserie mouillée|son poids|poids usuels|Son étranglement"),
        ("de", r"Ballastlast|nachgebend|stetigem|Steuerspannung|\bMaße\b|Seine Drossel|ihrem Gewicht\b"),
    ],
)
def test_known_calques_stay_out(language, calques):
    assert [text for text in translations(LOCALE / f"{language}.po") if re.search(calques, text)] == []


@pytest.mark.parametrize(
    ("language", "wanted", "unwanted"),
    [
        (
            "de-CH",
            "Pflichtenheft, Anbieter, Konventionalstrafe, Begehung, Ausbauwassermenge, 13.8 kV, 200 t",
            "ß, Lastenheft, Bieter, Schadenersatz, Vertragsstrafe, Ausbaudurchfluss",
        ),
        (
            "fr-CH",
            "pénalité, décharge brusque, réception des performances, d’un an, "
            "1,5 point de, le tableau, 13,8 kV",
            "dommages-intérêts, de 1 an, de un an, Le Tableau",
        ),
    ],
)
def test_a_swiss_specification(tmp_path, language, wanted, unwanted):
    text = KINDS["francis"].replace("type: francis", "type: francis, generator: {voltage: 13800 V}")
    text = text.replace("gross_head: 60 m,", "gross_head: 60 m, lifting_capacity: 200000 kg") + (
        "tender: {damages: {kind: penalty}, site_visit: 2027-04-13, corrosion_warranty: 1 year, "
        "rejection: {efficiency: 1.5}}"
    )
    paper = Paper(Composer(study_of(tmp_path, text), language=language).outline("specification")).text
    assert [words for words in wanted.split(", ") if words not in paper] == []
    assert [words for words in unwanted.split(", ") if words in paper] == []
