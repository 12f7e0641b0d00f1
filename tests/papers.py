"""Small projects with templates of their own, for the tests of composing and building."""

from dataclasses import replace
from functools import cache
from textwrap import dedent

from support import project_from

import specgen
from specgen.documents.composing import Composer
from specgen.documents.numbering import inlines_of
from specgen.documents.tree import Span, plain_text
from specgen.publishing.written import LIST

AWKWARD = "E&M <b> {{ 7*7 }} *x* $5$ a|b Łódź"
SITE = "site: {gross_head: 40 m}\ndesign: {flow: 1.2 m3/s}\n"
COVER = '{{ cover("Paper", full_page=false, contents=false) }}\n'


def project_text(keys="", identity=""):
    return f"project:\n  name: Mill\n{identity}{SITE}{dedent(keys)}"


def write_template(folder, name, body):
    path = folder / "templates" / name
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(dedent(body).lstrip("\n"), encoding="utf-8")
    return path


@cache
def _studies():
    return []


def composer_of(folder, keys="", identity="", **options):
    """The plant is always the same, so it is calculated once."""
    project = project_from(folder, project_text(keys, identity))
    if not _studies():
        _studies().append(specgen.calculate(project))
    return Composer(replace(_studies()[0], project=project), **options)


def composed(folder, body, keys="", identity="", language=None, **context):
    """The specification of a template whose first line is the cover, and whose body starts on line 2."""
    write_template(folder, "specification.md.j2", COVER + dedent(body).lstrip("\n"))
    return composer_of(folder, keys, identity, language=language).compose("specification", **context)


def texts(document):
    return [plain_text(block.content) for block in document.blocks if hasattr(block, "content")]


def all_text(document):
    """The words of every block, with those of tables and captions."""
    return " ".join(one.text for one in inlines_of(document.blocks) if isinstance(one, Span))


def small_project(folder, keys="", identity="", name="project.yaml"):
    """Its three papers are a few lines each."""
    write_template(
        folder, "specification.md.j2", COVER + "# Machine {#sec:machine}\n[TUR-01] It shall turn.\n"
    )
    write_template(folder, "budget-request.md.j2", COVER + "Flow: {{ design.flow_m3s | flow }}\n")
    write_template(folder, "design-note.md.j2", COVER + "A note.\n")
    (folder / name).write_text(project_text(keys, identity), encoding="utf-8")
    return folder / name


def contents_of(folder):
    """The files of a folder, but for the list by which specgen knows its own."""
    return {path.name: path.read_bytes() for path in folder.iterdir() if path.name != LIST}
