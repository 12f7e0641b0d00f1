"""Takes the outcome of a step of the tender; returns its papers, in every format."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from pathlib import Path

from specgen.build.formats import render_file
from specgen.build.options import BuildOptions
from specgen.build.output import BuildOutput
from specgen.build.placing import Edition
from specgen.build.written import checksum
from specgen.core.messages import TextFormatter, _
from specgen.documents.composing import Composer, open_marks
from specgen.documents.tree import Document
from specgen.study.study import Study
from specgen.writers.pictures import read_picture
from specgen.writers.style import house_style

_WITH_THE_SPECIFICATION = ("addendum",)  # These papers have its date.


@dataclass(frozen=True)
class Report:
    template: str
    stem: str  # of its files
    context: Mapping[str, object]  # the further names of its template


def render_reports(
    study: Study,
    reports: Iterable[Report],
    options: BuildOptions,
    inputs: Iterable[Path] = (),
    command: str = "evaluate",
) -> BuildOutput:
    """The files in memory. Saving them never overwrites one of `inputs`. Raises `InputError`.

    Saving them clears away the stale papers of `command`.
    """
    style = house_style(study.project)
    style = replace(style, pdf_engine=options.engine or style.pdf_engine)
    composer = Composer(study, language=options.language, colour=style.text_colour, read_picture=read_picture)
    notices, files, contents = list[object](), {}, []
    for report in reports:
        document = composer.compose(report.template, **report.context)
        if report.template not in _WITH_THE_SPECIFICATION:
            document = _dated_as_specification(document, composer.formatter)
        contents.append(repr((report.stem, document)).encode())
        for mark in open_marks(document):
            notices.append(study.project.origin.fault(mark.key, "is still open, and marked in the report"))
        for suffix in options.formats:
            file = render_file(document, style, suffix)
            files[f"{report.stem}.{suffix}"] = file.data
            notices += (*file.notices, *file.warnings)
    said = dict.fromkeys(map(str, (*style.notices, *composer.notices, *notices)))
    sources = (study.project.origin.path, *study.project.origin.files.values(), *style.files, *inputs)
    return BuildOutput(files, sources, (), (), tuple(said), Edition(command, checksum(*contents)))


def _dated_as_specification(document: Document, formatter: TextFormatter) -> Document:
    """Label the cover's date as the specification's, since it would pass for the report's own."""
    labels = {formatter.say(_("Date")): formatter.say(_("Date of the specification"))}
    facts = tuple((labels.get(label, label), content) for label, content in document.cover.facts)
    return replace(document, cover=replace(document.cover, facts=facts))
