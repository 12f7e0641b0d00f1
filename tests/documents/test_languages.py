import re
from dataclasses import replace

import pytest
from babel.messages import Catalog
from papers import composed, composer_of, texts, write_template
from support import PROJECTS

import specgen
from specgen.core.messages import _, in_context, plural, untranslated
from specgen.documents.composing import Composer
from specgen.documents.language.catalogue import Entry, Original, flaw, read_entries, read_translations
from specgen.documents.language.extraction import extract, in_python, in_template
from specgen.documents.language.sentences import has_words
from specgen.documents.language.typography import set_in_type
from specgen.documents.language.upkeep import faults_of, updated
from specgen.documents.languages import LOCALE


@pytest.fixture(scope="module")
def english():
    return extract()


def write_catalogue(folder, language, translations):
    entries = (f'msgid "{text}"\nmsgstr "{translation}"\n' for text, translation in translations.items())
    return write_template(folder, f"locale/{language}.po", "\n".join(entries))


def test_the_shipped_catalogues_are_whole_and_current(english):
    faults = [str(fault) for path in LOCALE.glob("*.po") for fault in faults_of(path, english)]
    assert not faults, "run scripts/update_catalogues.py"


def test_every_word_of_the_papers_can_be_translated_without_changing_their_build(english):
    asked = set()

    def bracketed(message):
        text = untranslated(message)
        asked.add(text)
        return f"‹{text}›" if has_words(text) else text

    study = specgen.calculate(specgen.load(PROJECTS / "fish-pass.yaml"))
    plain, marked = Composer(study), Composer(study)
    marked.formatter = replace(marked.formatter, translate=bracketed)
    for name in ("budget-request", "specification", "design-note"):
        original, translated = plain.outline(name), marked.outline(name)
        assert list(map(type, translated.blocks)) == list(map(type, original.blocks))
        assert [re.sub("[‹›]", "", text).split() for text in texts(translated)] == [
            text.split() for text in texts(original)
        ]
    assert len(asked) > 300
    assert (
        set(filter(has_words, asked)) - {text for one in english for text in (one.english, one.plural)}
        == set()
    )


def test_the_texts_of_a_template_are_clean_sentences():
    source = """
{% set word = _("Passed") %}
## Net head {#sec:head .annex}
[TUR-01] It shall pass {{ machine.flow_m3s | flow }} at {{ design.net_head_m | head }} ([](#tab:a)).
- from {{ a.flow_m3s | flow }} to {{ b.flow_m3s | flow }} for {{ fact("project.owner.name") }}
Table: Heads {#tab:a widths="1 1"}
| **Sum** {.total} | {{ x | head }} | $H$ = `key` | 0.5 |
|---|--:|
![The levels](chart:levels){#fig:levels}
{# A remark. #}
"""
    assert in_template(source) == [
        "Passed",
        "Net head",
        "It shall pass {flow} at {net_head} ({table}).",
        "from {flow_1} to {flow_2} for {owner_name}",
        *("Heads", "Sum", "0.5", "The levels"),
    ]


def test_the_texts_of_the_source():
    source = '@formula("P", X)\ndef power():\n    "Shaft power."\n'
    source += 'a = key("Name", help="Of a part.")\nb = _("A " "b {c}", c=1)'
    source += '\nin_context("pumping", "Head"), plural("1 day", "{count} days", n)'
    assert in_python(source) == [
        Original("1 day", plural="{count} days"),
        Original("A b {c}"),
        Original("Head", "pumping"),
        Original("Name"),
        Original("Of a part."),
        Original("Shaft power"),
    ]


def test_french_spacing_is_for_our_text_only(tmp_path):
    write_catalogue(tmp_path, "fr", {"Ask {who}: is it {flow}?": "{flow} : l'avis de « {who} »?"})
    body = "Ask {{ who }}: is it {{ 1234.5 | flow(exact=true) }}?\n\nOurs: it's as written!"
    assert texts(composed(tmp_path, body, language="fr", who="a: b? l'c")) == [
        "1\u202f234,5\u00a0m³/s\u00a0: l’avis de «\u00a0a: b? l'c\u00a0»\u202f?",
        "Ours: it's as written!",
    ]


def test_french_spacing_leaves_code_times_and_kinds_alone():
    text = "`a: b` 1:30 {loss:head} https://example.org/?a"
    assert set_in_type(text, "fr") == text


@pytest.mark.parametrize(
    ("language", "expected"),
    [
        ("de", "Größe 0,5 Straße 2,50 m 1. März 2027"),
        ("de_ch", "Grösse 0.5 Straße 2.50 m 1. März 2027"),
        ("de-AT", "Größe 0,5 Straße 2,50 m 1. März 2027"),
        ("fr-CH", "Bigness Straße 2,50 m 1er mars 2027"),
        ("en-GB", "Bigness Straße 2.50 m 1 March 2027"),
        ("en-US", "Bigness Straße 2.50 m March 1, 2027"),
        ("en-FR", "Bigness Straße 2.50 m 1 March 2027"),
    ],
)
def test_regions(tmp_path, language, expected):
    write_catalogue(tmp_path, "de", {"Bigness": "Größe 0,5"})
    body = 'Bigness\n{{ name }} {{ 2.5 | head }} {{ fact("project.date") }}'
    [text] = texts(
        composed(tmp_path, body, identity=f"  date: 2027-03-01\n  language: {language}\n", name="Straße")
    )
    assert " ".join(text.split()) == expected


def test_an_unknown_language_is_refused_with_its_line_until_it_has_a_catalogue(tmp_path):
    with pytest.raises(
        specgen.InputError, match=r"project.yaml:3: project.language: .*'it'; write one of en"
    ):
        composer_of(tmp_path, identity="  language: it\n")
    write_catalogue(tmp_path, "it", {"Water": "Acqua"})
    assert texts(composed(tmp_path, "Water", identity="  language: it\n")) == ["Acqua"]


def test_a_projects_catalogue_is_checked(tmp_path):
    write_catalogue(tmp_path, "fr", {"Water": "Eau", "At {head}": "Sous {chute}"})
    with pytest.raises(specgen.InputError, match=r"fr.po:4: the translation lacks '\{head\}'"):
        composer_of(tmp_path, language="fr")


@pytest.mark.parametrize(
    "translation",
    ["**A** $H$ {q}", "A $H$ {q:flow}", "**A** $h$ {q:flow}", "**A** | $H$ {q:flow}", "- **A** $H$ {q:flow}"],
)
def test_changed_placeholders_or_markup_are_flaws(translation):
    assert flaw("**A** $H$ {q:flow}", translation)
    assert not flaw("**A** $H$ {q:flow}", "{q:flow} : $H$ **B**")


def test_babel_alone_would_pass_a_lost_placeholder():
    catalog = Catalog("fr")
    catalog.add("**A** {q:flow}", "A", flags=["python-brace-format"])
    assert not list(catalog.check())
    assert flaw("**A** {q:flow}", "A")


def test_updating_a_catalogue(tmp_path):
    path = write_catalogue(
        tmp_path, "fr", {"Kept": "Gardé", "Gone": "Parti", "The unit shall turn.": "Tourne."}
    )
    wanted = {Original(text): ["a.py"] for text in ("Kept", 'New "one"', "The unit shall turn fast.", "Last")}
    assert [fault.key for fault in faults_of(path, wanted)] == ["stale"] * 2 + ["missing"] * 3
    path.write_text(updated(path, wanted, [Entry(Original('New "one"'), ('Un "neuf"',))]), encoding="utf-8")
    assert [fault.key for fault in faults_of(path, wanted)] == ["missing", "fuzzy"]
    assert [one.original for one in read_entries(path)] == sorted(wanted)
    assert [one.forms for one in read_translations(path).values()] == [("Gardé",), ('Un "neuf"',)]
    assert updated(path, wanted, []) == path.read_text("utf-8")


def said(folder, language, catalogue, *messages):
    write_template(folder, f"locale/{language}.po", catalogue)
    return [*map(composer_of(folder, language=language).formatter.say, messages)]


def days(*counts):
    return [plural("1 day", "{count} days", count) for count in counts]


@pytest.mark.parametrize(
    ("language", "catalogue", "expected"),
    [
        ("de", "", ["Fallhöhe", "Förderhöhe"]),
        ("it", 'msgid "Head"\nmsgstr "Salto"', ["Salto", "Salto"]),
        ("de", 'msgid "Head"\nmsgstr "Höhe"', ["Höhe", "Höhe"]),
        ("it", 'msgctxt "pumping"\nmsgid "Head"\nmsgstr "Prevalenza"', ["Head", "Prevalenza"]),
    ],
)
def test_a_context_falls_back_on_the_plain_entry(tmp_path, language, catalogue, expected):
    assert said(tmp_path, language, catalogue, _("Head"), in_context("pumping", "Head")) == expected


def tied(*texts):
    return [text.replace(" ", "\u00a0") for text in texts]


POLISH = """
msgid ""
msgstr "PO-Revision-Date: YEAR-MO-DA HO:MI+ZONE\\n"
"Plural-Forms: nplurals=3; plural=(n==1 ? 0 : n%10>=2 && n%10<=4 && (n%100<10 || n%100>=20) ? 1 : 2);\\n"

msgid "1 year"
msgid_plural "{count} years"
msgstr[0] "1 rok"
msgstr[1] "{count} lata"
msgstr[2] "{count} lat"
"""


def test_a_plural_follows_the_rule_of_its_catalogue(tmp_path):
    years = [plural("1 year", "{count} years", count) for count in (1, 2, 5, 12, 22)]
    assert said(tmp_path, "pl", POLISH, *years) == tied("1 rok", "2 lata", "5 lat", "12 lat", "22 lata")
    with pytest.raises(specgen.InputError, match=r"pl.po:5: the translation lacks '\{count\}'"):
        said(tmp_path, "pl", POLISH.replace("{count} lata", "lata"))
    with pytest.raises(specgen.InputError, match=r"pl.po:5: the header's Plural-Forms cannot be read"):
        said(tmp_path, "pl", POLISH.replace("n==1", "x==1"))


def test_a_form_without_the_count_serves_only_for_one(tmp_path):
    catalogue = 'msgid ""\nmsgstr "Plural-Forms: nplurals=2; plural=(n > 1);"\n'
    catalogue += 'msgid "1 day"\nmsgid_plural "{count} days"\nmsgstr[0] "1 j"\nmsgstr[1] "{count} j"'
    assert said(tmp_path, "fr", catalogue, *days(0, 1, 2)) == tied("0 j", "1 j", "2 j")


def test_a_plain_entry_overrides_one_form_of_a_plural(tmp_path):
    catalogue = 'msgid "{count} days"\nmsgstr "{count} Kalendertage"'
    assert said(tmp_path, "de", catalogue, *days(1, 3)) == tied("1 Tag", "3 Kalendertage")


@pytest.mark.parametrize(
    "broken",
    [
        'msgid "Air"\nmsgstr "Air',
        'msgid "Air"\nmsgstr Air',
        'msgid "Air"\nmsgstr "L"air"',
        'msgid "Air"\nmsgtsr "Air"',
        '\nmsgid "Air"\nmsgid "Sun"\nmsgstr "Soleil"',
        '\nmsgid "Air"',
    ],
)
def test_a_broken_line_is_refused_with_its_number_and_a_remedy(tmp_path, broken):
    with pytest.raises(specgen.InputError, match=r"fr.po:4: .*; (write|give) "):
        said(tmp_path, "fr", f'msgid "Water"\nmsgstr "Eau"\n{broken}')


def test_a_header_that_babel_cannot_read_is_refused(tmp_path):
    with pytest.raises(specgen.InputError, match=r"fr.po:1: the header cannot be read .*soon"):
        said(tmp_path, "fr", 'msgid ""\nmsgstr "PO-Revision-Date: soon\\n"')


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_a_catalogue_is_read_as_an_editor_saved_it(tmp_path, encoding):
    lines = [
        *('msgid ""', 'msgstr "Content-Type: text/plain; charset=CHARSET\\n"', "#------"),
        *("#, fuzzy", '#~| msgid "Older"', '#~ msgid "Old"', '#~ msgstr "Alt"'),
        *('msgid "Size"', 'msgstr "Grö"', '  "ße"'),
    ]
    (tmp_path / "de.po").write_bytes("\r\n".join(lines).encode(encoding))
    found = read_translations(tmp_path / "de.po", checked=True)
    assert {key: one.forms for key, one in found.items()} == {("", "Size"): ("Größe",)}
