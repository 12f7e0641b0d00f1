"""Writes rewordings, deletions and new requirements into `documents.clauses`."""

from dataclasses import dataclass

from specgen.documents.clause_text import changes_behind
from specgen.documents.clauses import with_clauses
from specgen.project.models.documents import Clauses
from specgen.project.models.project import Project
from specgen.project.reading.origin import KeyPath
from specgen.project.reading.yaml_file import Data
from specgen.project.yaml_editor import YamlEditor

_CLAUSES = ("documents", "clauses")


@dataclass
class OwnClauses:
    """The project file while edits are put into it. Nothing is saved."""

    project: Project

    def __post_init__(self) -> None:
        self.editor = YamlEditor(self.project.origin.data, self.project.origin.path)
        self.added = [one.id for one in self.project.documents.clauses.add]

    def changed_project(self) -> Project:
        """Return the project with the changes so far."""
        return with_clauses(self.project, Clauses.model_validate(self.editor.get(_CLAUSES) or {}))

    def reword(self, identifier: str, text: str, standard: str | None) -> None:
        """Give a requirement another text. `standard` is the template's, which an added one does not have."""
        if identifier in self.added:
            self._as_list("add")
            self.editor.set((*_CLAUSES, "add", self.added.index(identifier), "text"), text)
            return
        self.editor.set(self._path("reword", identifier), text)
        was = self.editor.get(self._path("replaces", identifier))
        # A change that the new text has not followed either must still get its notice.
        if standard and not (isinstance(was, str) and changes_behind(text, was, standard)):
            self.editor.set(self._path("replaces", identifier), standard)

    def restore(self, identifier: str) -> None:
        """Let a requirement have its standard text again."""
        for key in ("reword", "replaces"):
            if self.editor.get(path := self._path(key, identifier)) is not None:
                self.editor.remove(path)
                if not self.editor.get(path[:-1]):
                    self.editor.remove(path[:-1])

    def strike(self, identifier: str) -> None:
        """Leave a requirement out. An added one stays in the file, where it holds its identifier."""
        self._append("strike", identifier)
        self.restore(identifier)

    def add(self, identifier: str, text: str, place: dict[str, str]) -> None:
        """Add a requirement. `place` has one of the keys `after`, `before` and `section`."""
        self._append("add", {"id": identifier, **place, "text": text})
        self.added.append(identifier)

    def _append(self, key: str, item: Data) -> None:
        self.editor.set((*_CLAUSES, key, self._as_list(key)), item)

    def _as_list(self, key: str) -> int:
        """Turn what was typed without dashes into a list, and return its length."""
        items = self.editor.get((*_CLAUSES, key))
        if items and not isinstance(items, list):
            items = [items] if isinstance(items, dict) else list(self.project.documents.clauses.strike)
            self.editor.set((*_CLAUSES, key), items)
        return len(items or ())

    def _path(self, key: str, identifier: str) -> KeyPath:
        """The path of an identifier, which the user may have typed in lower case."""
        names = self.editor.get((*_CLAUSES, key))
        typed = [one for one in names if one.upper() == identifier.upper()] if isinstance(names, dict) else []
        return (*_CLAUSES, key, typed[0] if typed else identifier)
