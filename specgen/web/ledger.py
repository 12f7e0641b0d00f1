"""Follows the project file through its versions; saves the page's edits into it, and takes them back."""

import threading
from collections import deque
from dataclasses import dataclass, field, replace

from specgen.core.errors import InputError
from specgen.core.messages import Message, Text, _
from specgen.project.reading.text_file import file_refusal
from specgen.project.reading.yaml_file import MAX_MB, Data
from specgen.web.editing import Draft, Edit, PutAside, data_in
from specgen.web.folder import Folder
from specgen.web.refusals import NotSaved, Question
from specgen.web.tags import Tags

_MOST_VERSIONS = 200
_MOST_UNDONE = 100
_MOST_QUOTED = 300  # characters of an entry that was not saved


@dataclass(frozen=True)
class Version:
    """One state of the project file, with those that Undo and Redo lead to."""

    number: int = 0
    saved: bytes = b""
    data: dict[str, Data] = field(default_factory=dict)
    tags: Tags = field(default_factory=Tags)
    author: str | None = None  # the page that saved it, or None for another program
    undone: "tuple[Version, ...]" = ()  # the nearest comes last
    redone: "tuple[Version, ...]" = ()
    is_choice: bool = False  # whether a chooser led to it

    @property
    def alone(self) -> "Version":
        """This state without its history, which would otherwise be held many times."""
        return replace(self, undone=(), redone=())


@dataclass
class Report:
    """What the user is told about some edits. A question comes with the number of its edit."""

    notices: list[Message] = field(default_factory=list)
    questions: dict[int, Question] = field(default_factory=dict)


class Ledger:
    """Knows who changed what, so that only two edits of the same key conflict."""

    def __init__(self, folder: Folder) -> None:
        self._folder, self._lock = folder, threading.RLock()
        self._versions = deque([Version()], _MOST_VERSIONS)
        self._put_aside: PutAside = {}
        self._done: dict[str, int] = {}  # by page, the number of its last edit

    def now(self) -> Version:
        """The version that the file has. Raises `InputError` if it cannot be read, or not as YAML."""
        with self._lock:
            saved, last = self._folder.read(), self._versions[-1]
            if saved != last.saved:
                if (data := data_in(saved, self._folder.file)) is None:
                    raise file_refusal(
                        self._folder.file, "has a fault in its syntax; mend it in a text editor"
                    )
                tags = last.tags.following(data, last.data if last.number else None)
                self._versions.append(Version(last.number + 1, saved, data, tags))
            return self._versions[-1]

    def save(self, edits: list[Edit], page: str) -> Report:
        """Save the edits of a page, in their order. The report names each one that could not be saved.

        Raises `InputError` if the file cannot be written, and `Changed` if another program saves it
        meanwhile. Nothing is saved then, and the page sends its edits again: none is ever made twice.
        """
        with self._lock:
            versions, report = [self.now()], Report()
            for edit in (one for one in edits if not one.number or one.number > self._done.get(page, 0)):
                try:
                    if after := self._after(versions[-1], edit, page, report):
                        versions.append(replace(after, number=versions[-1].number + 1, author=page))
                except Question as question:
                    report.questions[edit.number] = question
                except NotSaved as refusal:
                    report.notices += _lost(edit, refusal.reason)
                except InputError as error:
                    report.notices += _lost(edit, f"{self._folder.file.name} {error.faults[0].message}.")
            if versions[-1].saved != versions[0].saved:
                self._folder.replace(versions[0].saved, versions[-1].saved)
            self._versions += versions[1:]
            self._done[page] = max([self._done.get(page, 0), *(one.number for one in edits)])
            return report

    def _after(self, before: Version, edit: Edit, page: str, report: Report) -> Version | None:
        """The version that an edit leads to, or None if it changes nothing."""
        if edit.action in ("undo", "redo"):
            return _undone(before, edit.action == "redo")
        draft = Draft(before.saved, self._folder.file, before.tags, self._put_aside)
        try:
            draft.apply(edit)
        except (LookupError, TypeError, ValueError):
            raise NotSaved(_("This place can be changed only in a text editor.")) from None
        if draft.data == before.data:
            return None
        if edit.action not in ("add", "up", "down") and self._was_changed_elsewhere(edit, page):
            raise NotSaved(_("The same key was changed elsewhere, and the form now shows that."))
        is_choice = edit.action == "shape" or edit.path[-1] == "kind"
        saved = (is_choice and _text_before_choices(before, draft.data)) or draft.to_bytes()
        if len(saved) > MAX_MB * 10**6:
            raise NotSaved(_("The project file would be larger than the limit of {size} MB.", size=MAX_MB))
        report.notices += draft.notices
        undone = (*before.undone[-_MOST_UNDONE:], before.alone)
        return Version(0, saved, draft.data, draft.tags.following(draft.data), page, undone, (), is_choice)

    def _was_changed_elsewhere(self, edit: Edit, page: str) -> bool:
        """Whether another program or page has changed the edit's key since the user began."""
        versions = [one for one in self._versions if one.number >= edit.seen]
        values = [one.tags.value_at(one.data, edit.path) for one in versions]
        return any(one.author != page and values[at] != values[at + 1] for at, one in enumerate(versions[1:]))


def _undone(version: Version, is_redo: bool) -> Version | None:
    """The version before this one, or after it. An edit that was made elsewhere is never taken back."""
    if not (version.redone if is_redo else version.undone):
        return None
    if is_redo:
        new = replace(version.redone[-1], undone=(*version.undone, version.alone), redone=version.redone[:-1])
    else:
        new = replace(version.undone[-1], undone=version.undone[:-1], redone=(*version.redone, version.alone))
    return replace(new, tags=Tags(new.tags.lists, version.tags.unused))


def _text_before_choices(version: Version, data: Data) -> bytes | None:
    """If choosers have led back to where they began, the file as it was then, with every comment in place."""
    for earlier in reversed(version.undone):
        if not version.is_choice:
            break
        if (version := earlier).data == data:
            return earlier.saved
    return None


def _lost(edit: Edit, reason: Text) -> list[Message]:
    if edit.action in ("set", "rename") and edit.value:
        return [_("Not saved: {entry}. {reason}", entry=edit.value[:_MOST_QUOTED], reason=reason)]
    return [_("Your last change was not saved. {reason}", reason=reason)]
