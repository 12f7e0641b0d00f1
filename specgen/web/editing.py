"""Takes the bytes of a project file and the edits made in the form; returns the new bytes."""

from pathlib import Path
from typing import Any, Literal

from pydantic import BaseModel, Field

from specgen.core.errors import InputError
from specgen.project.models.project import Project
from specgen.project.reading.origin import KeyPath, label_of
from specgen.project.reading.text_file import file_refusal
from specgen.project.reading.yaml_file import Data, data_and_lines, yaml_text
from specgen.project.reading.yaml_tree import MAX_DEPTH
from specgen.project.yaml_editor import YamlEditor
from specgen.web.shapes import Either, Elements, Group, Items, Names, Shape, Value, chosen, in_full, inside


class Edit(BaseModel):
    """`set` with no value takes a key out, but leaves the items of a list in their places.

    `shape` takes the number of a union's member, and `add` the kind of an element.
    """

    action: Literal["set", "remove", "add", "up", "rename", "shape"] = "set"
    path: tuple[int | str, ...] = Field(min_length=1, max_length=MAX_DEPTH)
    value: str = ""


def edited(saved: bytes, file: Path, edits: list[Edit]) -> bytes:
    """The file after the edits, in UTF-8 and with its own line ends.

    Raises `InputError` if an edit cannot be made without touching something else.
    """
    draft = Draft(saved, file)
    for edit in edits:
        try:
            draft.apply(edit)
        except (LookupError, TypeError, ValueError):
            message = f"{label_of(edit.path)} cannot be changed here; change it in a text editor"
            raise file_refusal(file, message) from None
    return draft.to_bytes() if draft.data != data_in(saved, file) else saved


def data_in(saved: bytes, file: Path) -> dict[str, Data] | None:
    """The keys of a file; None if its syntax has a fault, or it holds no keys but something else."""
    try:
        return data_and_lines(yaml_text(saved, file), file)[0]
    except InputError:
        return None


class Draft(YamlEditor):
    """A project file that takes the form's edits."""

    def apply(self, edit: Edit) -> None:
        """Make one edit. Raises `LookupError` or `TypeError` if its path does not fit the file."""
        path, value = edit.path, edit.value.strip()
        shape = self._prepared(path)
        present = self.get(path)
        if edit.action == "set" and value:
            self.set(path, value)
        elif edit.action == "set":
            self._clear(path)
        elif edit.action == "remove":
            self._remove(path)
        elif edit.action == "add":
            self._add(path, value)
        elif edit.action == "up":
            self.move(path, int(path[-1]) - 1)
        elif edit.action == "rename":
            self._rename(path, value)
        elif isinstance(shape, Either):
            new = _reshaped(present, chosen(shape, present), shape.options[int(value)])
            self._remove(path) if new is None else self.set(path, new)

    def _add(self, path: KeyPath, kind: str) -> None:
        shape = self._prepared((*path, 0))
        items = self.get(path)
        count = len(items) if isinstance(items, list) else 0
        self.set((*path, count), {"kind": kind} if isinstance(shape, Elements) else {})

    def _clear(self, path: KeyPath) -> None:
        """An item stays, since the user may be typing in the next one by now."""
        if isinstance(path[-1], str):
            self._remove(path)
        elif self.get(path) is not None:
            self.set(path, "")

    def _remove(self, path: KeyPath) -> None:
        """Take a key out, and every group or list that this leaves empty."""
        parent: Any = self.get(path[:-1])
        if not _holds(parent, path[-1]):
            return
        if len(parent) == 1 and len(path) > 1:
            self.set(path[:-1], {}) if isinstance(path[-2], int) else self._remove(path[:-1])
        else:
            self.remove(path)

    def _rename(self, path: KeyPath, name: str) -> None:
        parent: Any = self.get(path[:-1])
        if not name:
            self._remove(path)
        elif name != path[-1] and _holds(parent, name):
            raise file_refusal(self._file, f"'{name}' stands twice under {label_of(path[:-1])}; give it once")
        elif not _holds(parent, path[-1]):
            self.set((*path[:-1], name), "")
        else:
            self.move(path, name)

    def _prepared(self, path: KeyPath) -> Shape:
        """The shape at a path. Short forms on the way are written in full, so that they can take more."""
        shape: Shape = Group(Project)
        for depth, part in enumerate(path):
            data = self.get(path[:depth])
            shape = chosen(shape, data)
            if (full := in_full(shape, data)) is not data:
                self.set(path[:depth], full)
            shape = inside(shape, part)
        return shape


def _holds(data: Data, part: str | int) -> bool:
    return part in range(len(data)) if isinstance(data, list) else isinstance(data, dict) and part in data


def _reshaped(data: Data, old: Shape, new: Shape) -> Data:
    """The start of another shape, with the one value that it can take over."""
    if isinstance(data, dict) and isinstance(old, Group):
        data = data.get(old.main_key)
    elif isinstance(data, list) and len(data) == 1:
        data = data[0]
    value = data if isinstance(data, str) else None
    if isinstance(new, Value):
        return value
    if isinstance(new, Items):
        return [value] if value and isinstance(new.item, Value) else []
    return {} if isinstance(new, Names) or not value else in_full(new, value)
