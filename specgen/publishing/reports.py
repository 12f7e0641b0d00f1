"""Takes the outcome of a step of the tender; returns its papers, in every format."""

import re
import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from concurrent.futures import BrokenExecutor, Executor
from dataclasses import dataclass, replace
from pathlib import Path

from specgen.core.messages import TextFormatter, _
from specgen.documents.composing import Composer, open_marks
from specgen.documents.tree import Document
from specgen.project.papers import Paper
from specgen.project.reading.text_file import file_refusal
from specgen.publishing.formats import WORKER_LOST, render_file
from specgen.publishing.in_process import InProcess
from specgen.publishing.options import BuildOptions
from specgen.publishing.placing import BuildOutput
from specgen.publishing.saving import spare_names
from specgen.publishing.written import checksum
from specgen.study.study import Study
from specgen.writers.pictures import read_picture
from specgen.writers.style import house_style


@dataclass(frozen=True)
class Report:
    """A paper to write, with the further names that its template may use."""

    paper: Paper
    context: Mapping[str, object]
    addressee: str = ""  # of a letter, as the names of its files have it

    @property
    def stem(self) -> str:
        """The name of its files, without their suffix."""
        return self.paper.stem + self.addressee


def letters(paper: Paper, contexts: Mapping[str, Mapping[str, object]]) -> list[Report]:
    """Returns a letter for each bidder in `contexts`, with a file name that no other of them has."""
    found: dict[str, Report] = {}
    for bidder, context in contexts.items():
        name = next(one for one in spare_names(_in_a_file_name(bidder)) if one not in found)
        found[name] = Report(paper, context, name)
    return list(found.values())


def _in_a_file_name(bidder: str) -> str:
    """A name in small letters and hyphens. Latin letters lose their accents, and other scripts stay."""
    plain = re.sub(r"(?<=[a-z])[\u0300-\u036f]+", "", unicodedata.normalize("NFKD", bidder).casefold())
    words = re.findall(r"[^\W_]+", unicodedata.normalize("NFC", plain))
    return "-".join(words)[:60].encode()[:120].decode(errors="ignore") or "bidder"


def render_reports(
    study: Study,
    reports: Sequence[Report],
    options: BuildOptions,
    inputs: Iterable[Path] = (),
    executor: Executor | None = None,
) -> BuildOutput:
    """Returns the files of one command's reports, in memory. Raises `InputError`.

    Saving them clears away the stale papers of that command, and never overwrites one of `inputs`.
    With an `executor`, its workers set the files while the next report is composed.
    """
    style = house_style(study.project)
    style = replace(style, pdf_engine=options.engine or style.pdf_engine)
    composer = Composer(study, language=options.language, colour=style.text_colour, read_picture=read_picture)
    notices, jobs, contents, submit = list[object](), {}, [], (executor or InProcess()).submit
    for report in reports:
        document = composer.compose(report.paper.value, **report.context)
        if report.paper.command != "issue":  # What goes out with a revision has its date.
            document = _with_date_labelled(document, report.paper, composer.formatter)
        contents.append(repr((report.stem, document)).encode())
        for mark in open_marks(document):
            notices.append(study.project.origin.fault(mark.key, "is still open, and marked in the report"))
        for suffix in options.formats:
            jobs[f"{report.stem}.{suffix}"] = submit(render_file, document, style, suffix)
    try:
        rendered = {name: job.result() for name, job in jobs.items()}
    except BrokenExecutor:
        raise file_refusal(study.project.origin.path, WORKER_LOST) from None
    files = {name: file.data for name, file in rendered.items()}
    notices += (one for file in rendered.values() for one in (*file.notices, *file.warnings))
    said = dict.fromkeys(map(str, (*style.notices, *composer.notices, *notices)))
    sources = (study.project.origin.path, *study.project.origin.files.values(), *style.files, *inputs)
    return BuildOutput(files, sources, reports[0].paper.command, checksum(*contents), tuple(said))


def _with_date_labelled(document: Document, paper: Paper, formatter: TextFormatter) -> Document:
    """Label the cover's date for what it is, since it would pass for the report's own."""
    label = _("Date of the project") if paper.command == "offers" else _("Date of the specification")
    labels = {formatter.say(_("Date")): formatter.say(label)}
    facts = tuple((labels.get(label, label), content) for label, content in document.cover.facts)
    return replace(document, cover=replace(document.cover, facts=facts))
