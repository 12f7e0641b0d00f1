"""Takes a project and its edited specification; returns the edits, and saves those that can be taken."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from os import PathLike
from pathlib import Path

from specgen.core.errors import Fault, InputError
from specgen.edits.checks import on_the_file, on_the_next_build, require_same_project
from specgen.edits.matching import Difference, Matcher
from specgen.edits.others import comments_in, notes_in, other_change, renumbered_references
from specgen.edits.own_clauses import OwnClauses
from specgen.edits.requirements import Outcome, Requirements
from specgen.edits.result import Change, Edits
from specgen.edits.states import States, study_for
from specgen.edits.word_file import opened
from specgen.project.loading import load
from specgen.project.models.project import Project
from specgen.project.reading.text_file import file_refusal
from specgen.project.reading.yaml_file import MAX_MB
from specgen.publishing.saving import read_present, save
from specgen.writers.docx.baseline import baseline_of
from specgen.writers.docx.passages import Kind, Passage
from specgen.writers.docx.reading import WordText

_File = str | PathLike[str]
_TAKEN = ("reworded", "deleted", "added")
_STATES = ("taken", "present", "left")


def take_edits(
    project: Project | _File,
    docx: _File,
    *,
    dry_run: bool = False,
    original: _File | None = None,
    prefer: Iterable[str] = (),
    find_keys: bool = True,
) -> Edits:
    """Put the reworded, deleted and new requirements of a Word file into the project file.

    The result lists them, with every other change and every comment. With `dry_run`, nothing is written.
    `original` is an unedited copy, for a file that carries no checksums. For the identifiers in `prefer`, the
    Word file wins even if the project has changed that requirement too. Finding the keys behind edited
    figures takes most of the time, so a caller that shows no list turns `find_keys` off. Raises `InputError`.
    """
    project = project if isinstance(project, Project) else load(project)
    file = opened(Path(docx), project, Path(original) if original else None)
    states = States(study_for(project), file, find_keys)
    require_same_project(states)
    own = OwnClauses(project)
    matcher = Matcher(states.file.baseline.entries, states.known, states.today.requirements)
    passages = matcher.sorted_out(states.file.edited.passages)
    differences = matcher.differences(passages)
    if file.source == "tracking":
        differences = sorted(
            (*differences, *_untracked(states, differences, passages)), key=lambda one: one.at
        )
    requirements = Requirements(states, passages, differences, own, _preferred(prefer, states, passages))
    outcomes = [_outcome(one, requirements) for one in differences]
    taken, present, left = (tuple(edit for state, edit in outcomes if state == one) for one in _STATES)
    left += (*notes_in(states, passages), *renumbered_references(states, passages))
    notices = list(on_the_file(states))
    if taken:
        notices += on_the_next_build(states, own.changed_project(), {one.identifier for one in taken})
        data = own.editor.to_bytes()
        if len(data) > MAX_MB * 10**6:
            raise file_refusal(project.origin.path, f"would be larger than the limit of {MAX_MB} MB")
        if not dry_run:
            _save(project, data)
    comments = tuple(comments_in(states, passages))
    return Edits(taken, present, left, comments, tuple(notices), is_saved=bool(taken) and not dry_run)


def _outcome(found: Difference, requirements: Requirements) -> Outcome:
    if found.subject.kind is Kind.REQUIREMENT:
        if found.change == "differs" and found.subject.identifier in requirements.preferred:
            change: Change = "added" if not found.entry else "reworded" if found.passage else "deleted"
            return requirements.take(replace(found, change=change))
        if found.change in _TAKEN:
            return requirements.take(found)
    return "left", other_change(requirements.states, requirements.passages, found)


def _untracked(
    states: States, tracked: Sequence[Difference], passages: Sequence[Passage]
) -> Iterator[Difference]:
    """What else differs from today's specification. It may be an edit, or a change of the project."""
    today = baseline_of(WordText([one for one in states.today.passages if one.text]), "")
    matcher = Matcher(today.entries, states.known, states.today.requirements)
    places = {one.at for one in tracked if one.passage}
    deleted = {one.entry.identifier or one.entry.text for one in tracked if one.entry and not one.passage}
    start = next((at for at, one in enumerate(passages) if one.kind is Kind.HEADING), 0)
    for one in matcher.differences(passages):
        if one.passage:
            is_listed = one.at in places or one.at < start or one.passage.kind in (Kind.PICTURE, Kind.MARGIN)
        else:
            is_listed = bool(one.entry and (one.entry.identifier or one.entry.text) in deleted)
        if one.change in _TAKEN and not is_listed:
            yield replace(one, change="differs")


def _preferred(names: Iterable[str], states: States, passages: Sequence[Passage]) -> set[str]:
    known = {one.upper(): one for one in (*states.today.requirements, *(one.identifier for one in passages))}
    names = [names] if isinstance(names, str) else list(names)
    if unknown := [name for name in names if not name or name.upper() not in known]:
        message = f"there is no requirement {unknown[0]}; write an identifier from the list of changes"
        raise InputError(Fault("--prefer", None, "", message))
    return {known[name.upper()] for name in names}


def _save(project: Project, data: bytes) -> None:
    path = project.origin.path.resolve()
    if read_present(path) != project.origin.data:
        raise file_refusal(project.origin.path, "was changed in the meantime; take the edits again")
    mode = path.stat().st_mode
    save(path.parent, {path.name: data})
    with suppress(OSError):
        path.chmod(mode)
