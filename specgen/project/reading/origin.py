"""Where a model came from, so that a fault found at any stage can name its line."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import TypeAlias

from specgen.core.errors import Fault
from specgen.core.messages import Message

KeyPath: TypeAlias = tuple[str | int, ...]


@dataclass
class Origin:
    path: Path
    data: bytes = b""  # the file as it was saved
    lines: dict[KeyPath, int] = field(default_factory=dict)
    files: dict[str, Path] = field(default_factory=dict)  # every file that it names, by the name as written
    # For a list that has grown since it was read, the item of the file from which each item came.
    items: dict[str, list[int]] = field(default_factory=dict)
    # What came up while the files that it names were read, for the study to report as warnings and as notes.
    doubts: list[Message] = field(default_factory=list)
    notes: list[Message] = field(default_factory=list)

    def fault(self, key: str | KeyPath, message: str) -> Fault:
        """A fault at the line of the key, or else of its nearest parent that the file has."""
        path = split_key(key) if isinstance(key, str) else key
        match path:
            case (str(name), int(index), *rest) if index < len(self.items.get(name, ())):
                path = (name, self.items[name][index], *rest)
        known = (path[:length] for length in range(len(path), 0, -1))
        line = next((self.lines[start] for start in known if start in self.lines), 1)
        return Fault(str(self.path), line, ".".join(map(str, path)), message, label_of(path))


def label_of(path: KeyPath) -> str:
    """A key for a reader, who counts from 1: `waterway.0.length` is `waterway, item 1, length`."""
    parts = (f", item {part + 1}, " if isinstance(part, int) else f"{part}." for part in path)
    return "".join(parts).replace("., item ", ", item ").replace(", , ", ", ").strip(", ").removesuffix(".")


def split_key(key: str) -> KeyPath:
    """The parts of a dotted key: `waterway.0.length` gives `("waterway", 0, "length")`."""
    return tuple(int(part) if part.isdigit() else part for part in key.split(".") if part)
