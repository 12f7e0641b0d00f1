"""Follows the YAML files through their versions; saves the page's edits into them, and takes them back."""

import threading
from collections import deque
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from itertools import count, groupby
from pathlib import Path

from pydantic import BaseModel

from specgen.core.errors import InputError
from specgen.core.messages import Message, Text, _
from specgen.project.models.project import Project
from specgen.project.reading.yaml_file import MAX_MB, Data, data_and_lines, yaml_text
from specgen.publishing.judging import DECISIONS
from specgen.tender.bid import Bid
from specgen.tender.decisions import Decisions
from specgen.web.editing import GONE, Draft, Edit, PutAside
from specgen.web.folder import Folder
from specgen.web.refusals import NotSaved, Question
from specgen.web.tags import Tags
from specgen.web.trays import Tray
from specgen.web.variant_keys import Tagged, renumber_variants

_MOST_VERSIONS = 200
_MOST_UNDONE = 100
_MOST_QUOTED = 300  # characters of an entry that was not saved
_MOMENTS = count(1)


@dataclass(frozen=True)
class Version:
    """One state of a file, with those that Undo and Redo lead to."""

    number: int = 0
    saved: bytes = b""
    data: dict[str, Data] = field(default_factory=dict)
    tags: Tags = field(default_factory=Tags)
    author: str | None = None  # the page that saved it, or None for another program
    undone: "tuple[Version, ...]" = ()  # the nearest comes last
    redone: "tuple[Version, ...]" = ()
    is_choice: bool = False  # whether a chooser led to it
    moment: int = 0  # of the edit that led to it, among the edits of all files

    @property
    def alone(self) -> "Version":
        """This state without its history, which would otherwise be held many times."""
        return replace(self, undone=(), redone=())

    @property
    def history(self) -> "tuple[Version, ...]":
        """What Undo leads to from the version that follows this one."""
        return (*self.undone[-_MOST_UNDONE:], self.alone)


@dataclass
class Report:
    """What the user is told about some edits. A question comes with the number of its edit."""

    notices: list[Message] = field(default_factory=list)
    questions: dict[int, Question] = field(default_factory=dict)
    undone_in: list[str] = field(default_factory=list)  # the files that Undo or Redo has reached


class Ledger:
    """Knows who changed what, so that only two edits of the same key conflict."""

    def __init__(self, folder: Folder, file: Path, model: type[BaseModel]) -> None:
        self._folder, self._lock, self.file, self.model = folder, threading.RLock(), file, model
        self._versions = deque([Version()], _MOST_VERSIONS)
        self._put_aside: PutAside = {}

    def now(self) -> Version:
        """The version that the file has. Raises `InputError` if it cannot be read, or not as YAML."""
        with self._lock:
            saved, last = self._folder.read(self.file), self._versions[-1]
            if saved != last.saved:
                data, _lines = data_and_lines(yaml_text(saved, self.file), self.file)
                tags = last.tags.following(data, last.data if last.number else None)
                self._versions.append(Version(last.number + 1, saved, data, tags))
            return self._versions[-1]

    def save(self, edits: list[Edit], page: str) -> Report:
        """Save the edits of a page, in their order. The report names each one that could not be saved.

        Raises `InputError` if the file cannot be written, and `Changed` if another program saves it
        meanwhile. Nothing is saved then, and the page sends its edits again.
        """
        with self._lock:
            versions, report = [self.now()], Report()
            for edit in edits:
                try:
                    if after := self._after(versions[-1], edit, page, report):
                        versions.append(replace(after, number=versions[-1].number + 1, author=page))
                except Question as question:
                    report.questions[edit.number] = question
                except NotSaved as refusal:
                    report.notices.append(_lost(edit, refusal.reason))
                except InputError as error:
                    report.notices.append(_lost(edit, f"{self.file.name} {error.faults[0].message}."))
            if versions[-1].saved != versions[0].saved:
                self._folder.replace(self.file, versions[0].saved, versions[-1].saved)
            self._versions += versions[1:]
            return report

    @contextmanager
    def as_one_edit(self) -> Iterator[None]:
        """Lets Undo take back what specgen itself writes into the file within this block."""
        with self._lock:
            before = self.now()
            yield
            if (after := self.now()) is not before:
                self._versions[-1] = replace(after, undone=before.history, moment=next(_MOMENTS))

    def _after(self, before: Version, edit: Edit, page: str, report: Report) -> Version | None:
        """The version that an edit leads to, or None if it changes nothing."""
        if edit.action in ("undo", "redo"):
            return _undone(before, edit.action == "redo")
        draft = Draft(before.saved, self.file, before.tags, self._put_aside, self.model)
        try:
            draft.apply(edit)
        except (LookupError, TypeError, ValueError):
            raise NotSaved(_("This place can be changed only in a text editor.")) from None
        draft.notices += renumber_variants(draft, Tagged(before.data, before.tags), draft.tags)
        if draft.data == before.data:
            return None
        if edit.action not in ("add", "up", "down") and self._was_changed_elsewhere(edit, page):
            raise NotSaved(_("The same key was changed elsewhere, and the form now shows that."))
        is_choice = edit.action == "shape" or edit.path[-1] == "kind"
        saved = (is_choice and _text_before_choices(before, draft.data)) or draft.to_bytes()
        if len(saved) > MAX_MB * 10**6:
            raise NotSaved(_("The project file would be larger than the limit of {size} MB.", size=MAX_MB))
        report.notices += draft.notices
        tags = draft.tags.following(draft.data)
        return Version(0, saved, draft.data, tags, page, before.history, (), is_choice, next(_MOMENTS))

    def _was_changed_elsewhere(self, edit: Edit, page: str) -> bool:
        """Whether another program or page has changed the edit's key since the user began."""
        versions = [one for one in self._versions if one.number >= edit.seen]
        values = [one.tags.value_at(one.data, edit.path) for one in versions]
        return any(one.author != page and values[at] != values[at + 1] for at, one in enumerate(versions[1:]))


class Ledgers:
    """The ledger of each file that the page edits: the project, the decisions and the typed offers.

    A file goes by its path from the project's folder, and the project file by an empty name.
    """

    def __init__(self, folder: Folder, offers: Tray) -> None:
        self._folder, self._offers = folder, offers
        self.project = Ledger(folder, folder.file, Project)
        self._ledgers = {
            "": self.project,
            DECISIONS: Ledger(folder, folder.path / DECISIONS, Decisions),
        }
        self._done: dict[str, int] = {}  # by page, the number of its last edit
        self._may_redo: set[str] = set()  # the files in which Undo has acted since the last edit of any
        self._untold: dict[str, Report] = {}  # by page, on edits that were saved before a later one failed

    def of(self, name: str) -> Ledger | None:
        """The ledger of a file, or None if the page may not edit a file of that name."""
        if name in ("", DECISIONS):
            return self._ledgers[name]
        file = self._folder.path / name
        if file.suffix.lower() not in (".yaml", ".yml") or file not in self._offers.files():
            return None
        return self._ledgers.setdefault(name, Ledger(self._folder, file, Bid))

    def version(self, name: str) -> Version | None:
        """The version that a file has, or None while it cannot be read as YAML."""
        try:
            return ledger.now() if (ledger := self.of(name)) else None
        except InputError:
            return None

    def next_for(self, action: str) -> str | None:
        """The file in which `undo` or `redo` would act, or None if there is nothing to do."""
        versions = {name: one for name in list(self._ledgers) if (one := self.version(name))}
        if action == "undo":
            moments = {name: -one.moment for name, one in versions.items() if one.undone}
        else:
            moments = {
                name: one.redone[-1].moment
                for name, one in versions.items()
                if one.redone and name in self._may_redo
            }
        return min(moments, key=moments.__getitem__, default=None)

    def save(self, edits: list[Edit], page: str) -> Report:
        """Like `Ledger.save`, for edits of any file. None is made twice if the page sends them again."""
        report = self._untold.setdefault(page, Report())
        new = [one for one in edits if not one.number or one.number > self._done.get(page, 0)]
        # Each Undo is a run of its own, since its file depends on the edits before it.
        for _file, run in groupby(new, lambda one: id(one) if one.action in ("undo", "redo") else one.file):
            first, *_rest = own = list(run)
            name = first.file
            if first.action in ("undo", "redo"):
                report.undone_in.append(name := self.next_for(first.action) or "")
                self._may_redo.add(name)
            else:
                self._may_redo &= {name}
            if ledger := self.of(name):
                saved = ledger.save(own, page)
                report.notices += saved.notices
                report.questions |= saved.questions
            else:
                report.notices += (_lost(one, GONE) for one in own)
            self._done[page] = max(self._done.get(page, 0), own[-1].number)
        return self._untold.pop(page)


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


def _lost(edit: Edit, reason: Text) -> Message:
    if edit.action in ("set", "rename") and edit.value:
        return _("Not saved: {entry}. {reason}", entry=edit.value[:_MOST_QUOTED], reason=reason)
    return _("Your last change was not saved. {reason}", reason=reason)
