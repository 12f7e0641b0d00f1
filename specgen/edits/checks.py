"""Checks that a Word file belongs to the project, and says what to know about it and about the next build."""

from collections.abc import Collection, Iterator

from specgen.documents.composing import Composer
from specgen.documents.languages import language_tag
from specgen.edits.printed import Printed
from specgen.edits.states import States, study_for
from specgen.project.models.project import Project
from specgen.project.reading.text_file import file_refusal
from specgen.tender.issued.revisions import issued_revisions
from specgen.writers.docx.passages import Kind, digest, gists

_RENAMED = 0.9  # A file without the project's name is still its own if this share of its rows is today's.


def require_same_project(states: States) -> None:
    """Raise `InputError` if the file has neither the project's name, nor its reference, nor its data."""
    project, file = states.study.project, states.file
    identities = [(one.record.name, one.record.reference) for one in issued_revisions(project)]
    identities.append((project.project.name, project.project.reference))
    names = {digest(name) for name, _reference in identities}
    references = [" ".join(gists(reference)) for _name, reference in identities if reference]
    margins = [" ".join(gists(one.text)) for one in file.earlier.passages if one.kind is Kind.MARGIN]
    today = set(map(digest, (*states.today.texts, *states.standard.texts)))
    entries = file.baseline.entries
    start = next((at for at, one in enumerate(entries) if one.kind is Kind.HEADING), 0)
    rows = [one.text in today for one in entries[start:] if one.kind is Kind.ROW]
    if not (
        any(one.text in names for one in entries)
        or any(f" {reference} " in f" {text} " for reference in references for text in margins)
        or sum(rows) >= _RENAMED * len(rows)
    ):
        message = f'is not the specification of "{project.project.name}"; give the project that it is from'
        raise file_refusal(file.path, message)


def on_the_file(states: States) -> Iterator[str]:
    """Yield the notices on a file that carries no checksums, or has another language than the project."""
    file, language = states.file, states.study.project.project.language
    if file.revision:
        yield (
            f"{file.path.name} carries no checksums, so it was compared with the issued revision "
            f"{file.revision.record.revision}, whose cover it has. If it comes from a draft instead, give an "
            "unedited copy of that with --original."
        )
    elif file.source == "tracking":
        yield (
            f"{file.path.name} carries no checksums, so only its tracked changes are taken. What else "
            "differs from today's text is listed, except on the cover, in headers and in pictures. Give an "
            "unedited copy with --original, or take a requirement with --prefer."
        )
    if file.baseline.language.partition("-")[0] != language_tag(language).partition("-")[0]:
        yield (
            f"{file.path.name} is in another language ({file.baseline.language}) than the project "
            f"({language}). Own clauses are printed as they are typed, in every language."
        )


def on_the_next_build(states: States, changed: Project, edited: Collection[str]) -> Iterator[str]:
    """Yield what the new clauses change beside the `edited` requirements.

    Raises `InputError` if they cannot be built.
    """
    study = study_for(changed)
    composer = Composer(study, language=states.file.baseline.language)
    after = set(Printed.of(composer).texts)
    earlier = {one.message for one in states.composer.notices}
    yield from (one.message for one in composer.notices if one.message not in earlier)
    yield from (str(one.message) for one in study.findings if one not in states.study.findings)
    for one in states.today.passages:
        if (
            one.kind in (Kind.PARAGRAPH, Kind.REQUIREMENT)
            and one.identifier not in edited
            and one.text not in after
        ):
            text = f"{one.identifier} {states.shown(one.text)}".strip()
            yield f"This text changes or goes with the requirement that it is about: {text}"
