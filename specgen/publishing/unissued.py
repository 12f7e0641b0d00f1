"""Takes a paper; says whether it differs from the issued revision whose name it bears."""

from contextlib import suppress
from dataclasses import replace

from specgen.core.errors import InputError
from specgen.core.messages import TextFormatter, _
from specgen.documents.languages import formatter_for
from specgen.documents.tree import Document, Figure
from specgen.documents.wording import wording_of
from specgen.project.models.project import Project
from specgen.project.papers import Paper
from specgen.publishing.manifest import PROJECT, RESULTS
from specgen.publishing.snapshots import issued_archive, issued_snapshot
from specgen.study.study import Study
from specgen.tender.issued.changes import Snapshot, changes_between
from specgen.tender.issued.content import has_same_content
from specgen.tender.issued.revisions import IssuedRevision, inputs_of, issued_revisions
from specgen.tender.terms.site_data import fingerprint
from specgen.writers.zipping import unzipped


def namesake(project: Project) -> IssuedRevision | None:
    """The issued revision that has the name of the project's present one, if there is one."""
    name = project.project.revision.casefold()
    return next((one for one in issued_revisions(project) if one.record.revision.casefold() == name), None)


def differs(revision: IssuedRevision, study: Study, paper: Document, outline: Document) -> bool:
    """Whether a paper says anything else than the issued one. `outline` is the paper without its charts.

    The house style does not count, and neither does a change that only the other paper shows.
    A request for budget offers is no part of an issue.
    """
    if paper.name not in (Paper.SPECIFICATION, Paper.DESIGN_NOTE):
        return False
    record, identity = revision.record, study.project.project
    is_named_alike = all(
        getattr(record, key) == getattr(identity, key)
        for key in ("name", "reference", "revision", "date", "change")
    )
    if not is_named_alike or paper.language != formatter_for(study.project, record.language).language:
        return True
    if paper.name == Paper.DESIGN_NOTE:
        return not (_has_same_figures(revision, study) and _has_same_files(revision, paper))
    wording, inputs = wording_of(outline), record.inputs
    with suppress(InputError):
        inputs = inputs_of(study.project.origin.path)
    changes = changes_between(
        Snapshot("", record.inputs, {}, record.wording), Snapshot("", inputs, {}, wording)
    )
    return bool(
        record.wording is None
        or record.wording.headings != wording.headings
        or changes.requirements
        or changes.passages
        or record.fingerprint != fingerprint(study.for_bidders)
        or not (_has_same_figures(revision, study) or _has_same_charts(revision, paper, outline))
    )


def marked(paper: Document, formatter: TextFormatter) -> Document:
    """The paper with "Not issued" on every page, beside the mark of a draft."""
    mark = formatter.say(_("Not issued: differs from the issued revision"))
    return replace(paper, draft_mark=" · ".join(filter(None, (mark, paper.draft_mark))))


def _has_same_figures(revision: IssuedRevision, study: Study) -> bool:
    with suppress(InputError):
        today = Snapshot("", inputs_of(study.project.origin.path), study.to_dict())
        return not changes_between(issued_snapshot(revision), today)
    return False


def _has_same_charts(revision: IssuedRevision, paper: Document, outline: Document) -> bool:
    """The record holds no chart, so each one is looked for in the issued Word file."""
    charts = [
        block.picture
        for block, before in zip(paper.blocks, outline.blocks, strict=True)
        if isinstance(block, Figure) and block != before
    ]
    pictures: set[bytes] = set()
    with suppress(InputError):
        parts = unzipped(revision.file_for_bidders(f"{paper.name}.docx"))
        pictures = {data for name, data in parts.items() if "/media/" in name}
    return all(chart.svg in pictures or chart.raster in pictures for chart in charts)


def _has_same_files(revision: IssuedRevision, note: Document) -> bool:
    """Whether the note carries the drawings, records and templates that the issued one does."""
    today = {one.description: one.data for one in note.attachments[1:]}  # The first lists the others.
    with suppress(InputError):
        issued = issued_archive(revision).files
        names = (name for name in today | issued if not name.endswith((PROJECT, RESULTS)))
        return all(has_same_content(name, issued.get(name, b""), today.get(name, b"")) for name in names)
    return False
