"""Takes the bytes of a YAML file and one edit made in the form; returns the file with that edit."""

from pathlib import Path
from typing import Any, Literal, TypeAlias

from pydantic import BaseModel, Field

from specgen.core.messages import Message, _
from specgen.project.keys import Either, Elements, Group, Items, Names, Shape, Value, every_key, keys_of
from specgen.project.models.flows import SOURCES
from specgen.project.models.project import Project
from specgen.project.models.waterway.lists import kind_and_model
from specgen.project.reading.origin import KeyPath
from specgen.project.reading.yaml_file import Data
from specgen.project.reading.yaml_tree import MAX_DEPTH
from specgen.project.yaml_editor import YamlEditor
from specgen.web.pasting import Place, pasted
from specgen.web.refusals import NotSaved
from specgen.web.shapes import chosen, in_full, inside, position_of
from specgen.web.tags import Tags

# What a key held before its chooser was changed, by its tagged path and by the choice that it had.
PutAside: TypeAlias = dict[tuple[KeyPath, str], Data]

GONE = _("Its field is no longer there.")
_SOURCES = [("flows", name) for name in SOURCES]
_OF_ANY_KIND = ("name", "length", "diameter", "parallel")  # these mean the same for every element
_OF_THE_SOURCE = ("catchment", "description")  # under `flows`


class Edit(BaseModel):
    """One thing that the user did in the form. `path` is a tagged path, as `Tags` explains.

    `set` with no value takes a key out, but leaves the items of a list in their places. `shape` takes the
    number of a union's member, `add` the kind of an element or the name of a file, and `paste` the cells.

    In place of a tag may stand the name of an item, as in `("bids", "a.xlsx", "admitted")`. Such an item is
    added with its first entry, and goes with its last. In a list of plain values, `yes` adds the name.
    """

    action: Literal["set", "remove", "add", "up", "down", "rename", "shape", "paste", "undo", "redo"] = "set"
    path: tuple[int | str, ...] = Field((), max_length=MAX_DEPTH)
    value: str = ""
    file: str = ""  # from the project's folder; empty for the project file
    answer: int | None = None  # to the question that a paste has raised
    seen: int = 0  # the version of the file that the page showed when the user began
    number: int = 0  # rises with each edit of one page


class Draft(YamlEditor):
    """A YAML file that takes an edit of the form. `notices` says what else the edit has changed."""

    def __init__(
        self, saved: bytes, file: Path, tags: Tags, put_aside: PutAside, model: type[BaseModel] = Project
    ) -> None:
        super().__init__(saved, file)
        self.tags, self.notices = Tags(dict(tags.lists), tags.unused), list[Message]()
        self._put_aside, self._model = put_aside, model
        self._named: list[tuple[KeyPath, KeyPath]] = []  # each item that the edit names, and its tagged path

    def apply(self, edit: Edit) -> None:
        """Make one edit. Raises `NotSaved` if its place is gone, and `Question` if a paste is ambiguous."""
        path, tagged, shapes = self._prepared(edit)
        if self._named and self._named[-1][0] == path:
            if edit.action == "remove" or not edit.value:
                self._remove(*self._named[-1])
            self._named.pop()
        else:
            self._change(path, shapes, edit.model_copy(update={"path": tagged}))
        for path, tagged in reversed(self._named):
            if isinstance(item := self.get(path), dict) and len(item) == 1:  # Only its name is left.
                self._remove(path, tagged)

    def _change(self, path: KeyPath, shapes: list[Shape], edit: Edit) -> None:
        shape, value = shapes[-1], edit.value.strip()
        if edit.action == "set" and path == ("flows", "record", "file"):
            self._set_record(value)
        elif edit.action == "set" and value and path[-1] == "kind" and isinstance(shapes[-2], Elements):
            self._set_kind(path[:-1], edit.path[:-1], value)
        elif edit.action == "set" and value:
            self.set(path, value)
        elif edit.action == "set" and isinstance(path[-1], int):
            self.set(path, "")  # The item stays, since the user may be typing in the next one by now.
        elif edit.action in ("set", "remove"):
            self._remove(path, edit.path)
        elif edit.action == "add":
            self._add(path, shape, value)
        elif edit.action in ("up", "down"):
            self._move(path, edit.path, -1 if edit.action == "up" else 1)
        elif edit.action == "rename":
            self._rename(path, edit.path, value)
        elif edit.action == "paste":
            self._paste(Place(path, shapes), edit)
        elif isinstance(shape, Either):
            self._reshape(path, edit.path, shape, int(value))

    def _prepared(self, edit: Edit) -> tuple[KeyPath, KeyPath, list[Shape]]:
        """The edit's path with positions, the same with tags, and the shape of each of its parts."""
        path, tagged, shapes = KeyPath(), KeyPath(), list[Shape]([Group(self._model)])
        for part in edit.path:
            shape = self._written_in_full(path, shapes[-1])
            if isinstance(shape, Items) and isinstance(part, str):
                part = self._tag_of(part, path, tagged, shape.item)
            if not isinstance(shape, Items if isinstance(part, int) else Group | Names):
                raise NotSaved(GONE)
            tagged += (part,)
            if isinstance(part, int):
                part = self._position(tagged[:-1], part, len(self.get(path) or ()), edit)
            path, shapes = (*path, part), [*shapes, inside(shape, part)]
        return path, tagged, shapes[1:]

    def _written_in_full(self, path: KeyPath, shape: Shape) -> Shape:
        """Write a short form in full, so that it can take more. Returns the shape that the value has."""
        data = self.get(path)
        shape = chosen(shape, data)
        if (full := in_full(shape, data)) is not data:
            self.set(path, full)
        return shape

    def _tag_of(self, name: str, path: KeyPath, tagged: KeyPath, item: Shape) -> int:
        """The tag of the item with this name, which is added to the list if it is not there."""
        if (at := position_of(name, item, self.get(path))) is None:
            at = len(self.get(path) or ())
            self.set((*path, at), {item.main_key: name} if isinstance(item, Group) else name)
        tag = self.tags.of(tagged, len(self.get(path) or ()))[at]
        self._named.append(((*path, at), (*tagged, tag)))
        return tag

    def _position(self, tagged: KeyPath, tag: int, length: int, edit: Edit) -> int:
        """Where the item with this tag stands. An entry in the empty row of a table adds an item."""
        tags = self.tags.of(tagged, length)
        if tag not in tags:
            if not self.tags.is_new(tagged, tag) or edit.action not in ("set", "paste") or not edit.value:
                raise NotSaved(GONE)
            tags.append(tag)
        self.tags.lists[tagged] = tags
        return tags.index(tag)

    def _add(self, path: KeyPath, shape: Shape, value: str) -> None:
        shape = self._written_in_full(path, shape)
        key = "kind" if isinstance(inside(shape, 0), Elements) else "file"
        self.set((*path, len(self.get(path) or ())), {key: value} if value else {})

    def _move(self, path: KeyPath, tagged: KeyPath, step: int) -> None:
        tags, index = self.tags.lists[tagged[:-1]], int(path[-1])
        if 0 <= index + step < len(tags):
            self.move(path, index + step)
            tags.insert(index + step, tags.pop(index))

    def _remove(self, path: KeyPath, tagged: KeyPath) -> None:
        """Take a key or an item out, and every group or list that this leaves empty."""
        parent: Any = self.get(path[:-1])
        if not parent or (isinstance(path[-1], str) and path[-1] not in parent):
            return
        if path in _SOURCES:
            self._drop_flows(_OF_THE_SOURCE)
        if isinstance(path[-1], int):
            del self.tags.lists[tagged[:-1]][path[-1]]
        if len(parent) > 1 or len(path) == 1:
            self.remove(path)
        elif isinstance(path[-2], int):
            self.set(path[:-1], {})
        else:
            self._remove(path[:-1], tagged[:-1])

    def _rename(self, path: KeyPath, tagged: KeyPath, name: str) -> None:
        parent: Any = self.get(path[:-1]) or {}
        if not name:
            self._remove(path, tagged)
        elif name != path[-1] and name in parent:
            raise NotSaved(_("This name is already given."))
        elif path[-1] not in parent:
            self.set((*path[:-1], name), "")
        elif name != path[-1]:
            self.move(path, name)

    def _reshape(self, path: KeyPath, tagged: KeyPath, shape: Either, index: int) -> None:
        """Give a key in another way. What it held comes back if the user chooses the old way again."""
        present, new = self.get(path), shape.options[index]
        old = chosen(shape, present)
        if old == new:
            return
        self._put_aside[tagged, str(shape.options.index(old))] = present
        value, data = _main_value(old, present), self._put_aside.get((tagged, str(index)))
        if value and isinstance(new, Group):
            data = (data if isinstance(data, dict) else {}) | {new.main_key: value}
        elif isinstance(new, Value):
            data = value or data
        elif isinstance(new, Items) and value and isinstance(new.item, Value):
            data = data if data and not _main_value(new, data) else [value]
        else:
            data = data or ([] if isinstance(new, Items) else {})
        self._remove(path, tagged) if data is None else self.set(path, data)

    def _set_kind(self, path: KeyPath, tagged: KeyPath, kind: str) -> None:
        """Make an element another kind. The keys of its old kind come back if the user chooses that again."""
        element: Any = self.get(path) or {}
        (old_kind, old), new = kind_and_model(element), kind_and_model({"kind": kind})[1]
        if old_kind and old is not new:
            kept = {name for name in _OF_ANY_KIND if name in keys_of(new)}
            own = {name: one for name, one in element.items() if name != "kind"}
            self._put_aside[tagged, old.__name__] = own
            for name in (name for name in own if name not in kept):
                self.remove((*path, name))
            earlier: Any = self._put_aside.get((tagged, new.__name__), {})
            for name in (name for name in earlier if name not in kept or name not in keys_of(old)):
                self.set((*path, name), earlier[name])
        self.set((*path, "kind"), kind)

    def _set_record(self, name: str) -> None:
        """Name the river record. Unit, columns and catchments belong to the file that they were given for."""
        record: KeyPath = ("flows", "record")
        old = str(self.get((*record, "file")) or "")
        if not name:
            self._remove(record, record)
            return
        was_mistyped = not (self._file.parent / old.replace("\\", "/")).exists()
        if old and old != name and not was_mistyped:
            keys: Any = self.get(record)
            self._drop_flows((*(f"record.{key}" for key in keys if key != "file"), *_OF_THE_SOURCE))
        self.set((*record, "file"), name)
        self._keep_one_source("record")

    def _paste(self, place: Place, edit: Edit) -> None:
        path, rows, notice = pasted(edit.value, place, self.data, edit.answer)
        self.set(path, rows)
        self.notices.append(notice)
        if path in _SOURCES:
            self._keep_one_source(str(path[1]))

    def _keep_one_source(self, source: str) -> None:
        if others := [name for name in SOURCES if name != source and self.get(("flows", name)) is not None]:
            self._drop_flows((*others, *_OF_THE_SOURCE))

    def _drop_flows(self, keys: tuple[str, ...]) -> None:
        """Take out those of these keys under `flows` that are given, and tell the user which they were."""
        titles = []
        for path in (("flows", *key.split(".")) for key in keys):
            if self.get(path) is not None:
                self.remove(path)
                known = every_key(Project).get(path)
                titles.append(known[-1].title if known else path[-1])
        if titles:
            text = _("Taken out with the old flows: {keys}. Undo brings them back.", keys=tuple(titles))
            self.notices.append(text)


def _main_value(shape: Shape, data: Data) -> str | None:
    """The one value that another way of giving a key can take over."""
    if isinstance(data, dict) and isinstance(shape, Group):
        data = data.get(shape.main_key)
    elif isinstance(data, list) and len(data) == 1:
        data = data[0]
    return data if isinstance(data, str) else None
