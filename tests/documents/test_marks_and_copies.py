"""A clause says when it prints, so a copied template gives the same paper."""

import re
import shutil
from dataclasses import replace

import pytest
from papers import composed, composer_of, texts, write_template
from support import PROJECTS

import specgen
from specgen.cli.main import main
from specgen.core.resources import TEMPLATES
from specgen.documents import copying, languages
from specgen.documents.composing import Composer, requirements_in
from specgen.project.models.conditions import Profile
from specgen.project.own_templates import own_files, shipped_templates
from specgen.tender.terms.clause_marks import marks_of


def project_with(project, section, **keys):
    return project.model_copy(update={section: getattr(project, section).model_copy(update=keys)})


@pytest.fixture(scope="module")
def copies(tmp_path_factory):
    folder = shutil.copytree(
        TEMPLATES,
        tmp_path_factory.mktemp("own") / "templates",
        ignore=shutil.ignore_patterns("locale", "fonts"),
    )
    (folder / "specification/acceptance.md.j2").unlink()
    assert main(["template", "specification/acceptance", str(folder.parent)]) == 0
    return folder


@pytest.mark.parametrize(
    ("example", "profile", "language"),
    [("hautepierre", "short", "de-CH"), ("refurbishment", "standard", "fr"), ("pelton", "full", "en")],
)
def test_untouched_copies_give_the_same_paper(copies, example, profile, language):
    project = project_with(specgen.load(PROJECTS / f"{example}.yaml"), "tender", profile=Profile(profile))
    study = specgen.calculate(project, brief=True)
    own = replace(study, project=project_with(project, "documents", templates=copies))
    composers = [Composer(one, language=language) for one in (study, own)]
    shipped, copied = (
        re.sub(r"place=Place\(.*?, line=\d+", "", repr(one.outline("specification"))) for one in composers
    )
    assert shipped.split(", ") == copied.split(", ")
    assert composers[1].notices == []


MARKED = """
# Own {#sec:own}
[OWN-01] It shall stand, as [](#sec:more) says.
## More {#sec:more profile=standard}
[OWN-02]{profile=standard keys=tender.response} It shall turn.
[OWN-03] {profile=full} It shall hum.
[OWN-04]{conditions=own new=plant worked-on="runner shaft"} It shall shine.
"""


@pytest.mark.parametrize(
    ("keys", "numbers", "section"),
    [
        ("profile: short", "1 4", "1"),
        ("profile: short, response: 2 days", "1 2 4", "1"),
        ("profile: short, mandatory: [OWN-03]", "1 3 4", "1"),
        ("profile: standard", "1 2 4", "1.1"),
        ("profile: full, conditions: {standard: Any}", "1 2 3", "1.1"),
    ],
)
def test_an_own_clause_follows_its_marks(tmp_path, keys, numbers, section):
    found = requirements_in(paper := composed(tmp_path, MARKED, f"tender: {{{keys}}}"))
    assert [one.identifier[-1] for one in found] == numbers.split()
    assert f"It shall stand, as {section} says." in texts(paper)
    assert texts(paper)[-1] in ("It shall shine.", "It shall hum.")


def test_the_terms_follow_the_marks_of_a_copy_and_not_those_of_a_stray_file(tmp_path):
    def bond():
        project = composer_of(tmp_path, "tender: {profile: short}").project
        return specgen.calculate(project, brief=True).tender.contract.performance_bond

    write_template(tmp_path, "specification/delivery - Copy.md.j2", "[DEL-42] A bond.")
    assert bond() == 0
    write_template(tmp_path, "specification/delivery.md.j2", "[DEL-42] A bond.")
    assert bond() > 0


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("[OWN-02]{profil=full} A.", "'profil' is no mark of a clause; .*profile"),
        ("[OWN-02]{profile=ful} A.", "profile cannot be 'ful'; .*full"),
        ("[OWN-02]{new} A.", "give new once, with its value"),
        ("[OWN-02]{new=runner new=shaft} A.", "give new once"),
        ("[OWN-02]{new=runer} A.", "new cannot be 'runer'; .*runner"),
        ("[OWN-02]{keys=tender.respons} A.", "the project file has no key tender.respons; .*response"),
        ("[OWN-01]{profile=full} A.", "OWN-01 has other marks further up"),
        ("# Title {profile=ful}", "'profile=ful' means nothing here; .*profile=full"),
    ],
)
def test_a_mark_that_means_nothing_is_refused_with_its_line(tmp_path, line, message):
    with pytest.raises(specgen.InputError, match=f"specification.md.j2:3: {message}"):
        composed(tmp_path, f"[OWN-01] It shall stand.\n{line}")


def test_a_clause_has_the_same_marks_in_every_shipped_template(tmp_path):
    sources = "".join(path.read_text("utf-8") for path in shipped_templates().values())
    written = set(re.findall(r"^ *\[([A-Z]+-\d+)\](\{.*?\})? ", sources, re.MULTILINE))
    assert len(written) == len(marks_of(composer_of(tmp_path).project))


def test_the_short_profile_runs_in_only_the_lists_that_read_as_text(tmp_path):
    body = "[OWN-01] A:\n- b;\n- c.\n[OWN-02]{items=lettered} A:\n- b;\n- c.\n[OWN-03] A:\n- b\n- c"
    paper = composed(tmp_path, body, "tender: {profile: short}")
    assert [len(one.items) for one in requirements_in(paper)] == [0, 2, 2]
    assert texts(paper)[0] == "A: b; c."


def test_indentation_means_nothing(tmp_path):
    body = """
        {% macro part() %}
        \tthe runner
        {% endmacro %}
        {% if true %}
          # Title
          [OWN-01] It shall have {{ part() }}:
          {% for one in "ab" %}
            - {{ one }}
          {% endfor %}

          One{% if true %}
           and two.{% endif %}
        {% endif %}
        """
    title, clause, joined = texts(composed(tmp_path, body))
    assert (title, clause, joined.split()) == ("Title", "It shall have the runner:", ["One", "and", "two."])


def test_a_copy_keeps_its_translations_when_the_shipped_ones_are_gone(tmp_path, monkeypatch):
    for name in ("specification/conditions", "specification/canal"):
        assert main(["template", name, str(tmp_path)]) == 0
    monkeypatch.setattr(languages, "LOCALE", tmp_path / "none")
    composer = composer_of(tmp_path, language="de-CH")
    assert composer.formatter.translate("General conditions").startswith("Allgemeine")
    assert "Kanal" in composer.formatter.translate("Surge in the canal")
    assert tmp_path / "templates/locale/copied/de.po" in own_files(composer.project)


def test_the_build_says_when_the_original_has_changed(tmp_path, monkeypatch):
    name = "specification/canal.md.j2"
    assert main(["template", name, str(tmp_path)]) == 0
    copy, later = tmp_path / "templates" / name, tmp_path / "later"
    copy.write_text(copy.read_text("utf-8") + "Our words.", encoding="utf-8")
    later.write_text(" " + shipped_templates()[name].read_text("utf-8"), encoding="utf-8")
    monkeypatch.setattr(copying, "shipped_templates", lambda: {name: later})
    assert composer_of(tmp_path).notices == []
    later.write_text("New words.", encoding="utf-8")
    [notice] = map(str, composer_of(tmp_path).notices)
    assert "canal.md.j2:1: specgen's template has changed" in notice
    checksum = re.search(r"checksum \w+", notice)[0]
    copy.write_text(re.sub(r"checksum \w+", checksum, copy.read_text("utf-8")), encoding="utf-8")
    assert composer_of(tmp_path).notices == []
