"""Takes the events of the YAML parser; returns mappings, lists and strings, with the line of every key.

Scalars stay text, for the models to type: YAML's own rules would read NO as false and 1.10 as 1.1.
"""

import re
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import yaml

from specgen.core.errors import Fault, InputError
from specgen.project.reading.origin import KeyPath, label_of

MAX_DEPTH = 30
MAX_VALUES = 30_000  # keys and values, with every alias written out
MAX_CHARACTERS = 2_000_000
_NOTHING = ("", "~", "null", "Null", "NULL")
_WITH_UNIT = re.compile(r"\d[\d.,]*\s*[^\d\s.,].*")
_NUMBERED = re.compile(r" +#\d")
_NAMING_KEYS = (
    "name",
    "reference",
    "address",
    "location",
    "description",
    "title",
    "caption",
    "bidder",
    "file",
)


@dataclass
class Node:
    """A value with its line. Its depth, size and characters count again wherever an alias repeats it."""

    value: "str | list[Node] | dict[str, Node] | None"
    line: int  # in a mapping, that of its key
    depth: int = 0  # of what it holds
    size: int = 1
    characters: int = 0

    def plain(self, path: KeyPath, lines: dict[KeyPath, int]) -> object:
        """The node as dicts, lists and strings. It notes the line of each key in `lines`."""
        lines[path] = self.line
        if isinstance(self.value, dict):
            return {name: node.plain((*path, name), lines) for name, node in self.value.items()}
        if isinstance(self.value, list):
            return [node.plain((*path, index), lines) for index, node in enumerate(self.value)]
        return self.value


@dataclass
class TreeBuilder:
    """Parses one text. It goes on after most faults, so that the user gets them all at once."""

    file: Path
    text: str
    faults: list[Fault] = field(default_factory=list)
    _anchors: dict[str, Node] = field(default_factory=dict)
    _parser: Any = None
    _size: int = 0
    _characters: int = 0

    def build(self) -> Node | None:
        """Parses the text, and returns its root or None if it is empty. Faults gather in `faults`."""
        self._parser = yaml.SafeLoader(self.text)
        root = None
        while event := self._parser.get_event():
            if isinstance(event, yaml.DocumentStartEvent):
                node = self._node(())
                if root and node.value is not None:
                    self._fault(event, (), "a second document starts here; take out the line of dashes")
                root = root or (None if node.value is None else node)
        return root

    def _fault(self, event: Any, path: KeyPath, message: str) -> None:
        path = tuple(part[:60] if isinstance(part, str) else part for part in path)
        key = ".".join(map(str, path))
        self.faults.append(Fault(str(self.file), event.start_mark.line + 1, key, message, label_of(path)))

    def _refusal(self, event: Any, path: KeyPath, message: str) -> InputError:
        """The error for a fault after which parsing cannot go on. It lists the earlier faults too."""
        self._fault(event, path, message)
        return InputError(self.faults)

    def _node(self, path: KeyPath) -> Node:
        event = self._parser.get_event()
        line = event.start_mark.line + 1
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self._anchors:
                message = (
                    "a star starts an alias, and no finished anchor has this name; put the text in quotes"
                )
                raise self._refusal(event, path, message)
            node = self._anchors[str(event.anchor)]
            self._count(event, len(path) + node.depth, node.size, node.characters)
            return replace(node, line=line)
        if event.tag and event.tag != "tag:yaml.org,2002:str":
            self._fault(
                event, path, "an exclamation mark starts a YAML tag; take it out, or put the text in quotes"
            )
        size, characters = self._size, self._characters
        self._count(event, len(path), 1, len(getattr(event, "value", "")))
        if isinstance(event, yaml.ScalarEvent):
            node = Node(None if event.value in _NOTHING and not event.style else event.value, line)
            self._check_cut_text(event, path)
        else:
            is_list = isinstance(event, yaml.SequenceStartEvent)
            value = self._list(path, event.flow_style) if is_list else self._mapping(path, event.flow_style)
            self._parser.get_event()
            inside = value.values() if isinstance(value, dict) else value
            node = Node(value, line, 1 + max((one.depth for one in inside), default=0))
        node.size, node.characters = self._size - size, self._characters - characters
        if event.anchor:
            self._anchors[event.anchor] = node
        return node

    def _count(self, event: Any, depth: int, size: int, characters: int) -> None:
        self._size += size
        self._characters += characters
        if depth > MAX_DEPTH:
            message = f"is nested deeper than the limit of {MAX_DEPTH} levels; check the brackets"
            raise self._refusal(event, (), message)
        if self._size > MAX_VALUES or self._characters > MAX_CHARACTERS:
            limits = f"{MAX_VALUES} keys and values or {MAX_CHARACTERS} characters"
            message = f"holds more than the limit of {limits}, with its aliases written out; shorten it"
            raise self._refusal(event, (), message)

    def _check_cut_text(self, event: Any, path: KeyPath) -> None:
        """Reports a name that a `#` cuts short: `name: Unit #2` would silently be `Unit`."""
        is_bare_name = path and path[-1] in _NAMING_KEYS and not event.style
        if is_bare_name and _NUMBERED.match(self.text, event.end_mark.index):
            self._fault(event, path, "# starts a comment, which cuts the text short; put the text in quotes")

    def _follows_a_bare_comma(self, event: Any) -> bool:
        at = event.start_mark.index
        return re.fullmatch(r"\d,\d", self.text[max(0, at - 2) : at + 1]) is not None

    def _list(self, path: KeyPath, in_brackets: bool) -> list[Node]:
        items: list[Node] = []
        while not self._parser.check_event(yaml.SequenceEndEvent):
            event = self._parser.peek_event()
            node = self._node((*path, len(items)))
            split = in_brackets and items and self._follows_a_bare_comma(event)
            if split and isinstance(node.value, str) and _WITH_UNIT.fullmatch(node.value):
                self._rejoin(event, (*path, len(items) - 1), items[-1], node.value)
            else:
                items.append(node)
        return items

    def _mapping(self, path: KeyPath, in_braces: bool) -> dict[str, Node]:
        own: dict[str, Node] = {}
        merged: dict[str, Node] = {}
        while not self._parser.check_event(yaml.MappingEndEvent):
            event = self._parser.peek_event()
            key = self._node((*path, "")).value
            if isinstance(key, list | dict):
                message = "braces or brackets stand where a key belongs; put the text in quotes"
                raise self._refusal(event, path, message)
            name = key or ""
            node = self._node((*path, name))
            node = Node(node.value, event.start_mark.line + 1, node.depth)
            has_colon = self.text[event.end_mark.index : event.end_mark.index + 40].lstrip().startswith(":")
            if in_braces and not has_colon and ":" in name:
                self._fault(event, path, f"'{name[:60]}' lacks a space after its colon; add one")
            elif in_braces and not has_colon and own:
                last = next(reversed(own))
                self._rejoin(event, (*path, last), own[last], name)
            elif name == "<<":
                merged = self._merged(event, path, node) | merged
            elif name in own:
                self._fault(
                    event, (*path, name), f"already given on line {own[name].line}; keep one of the two"
                )
            else:
                own[name] = node
        return merged | own

    def _merged(self, event: Any, path: KeyPath, node: Node) -> dict[str, Node]:
        merged: dict[str, Node] = {}
        for part in node.value if isinstance(node.value, list) else [node]:
            if isinstance(part.value, dict):
                merged = part.value | merged
            else:
                self._fault(event, path, "<< takes the alias of a group of keys; write it as in <<: *pipe")
        return merged

    def _rejoin(self, event: Any, path: KeyPath, before: Node, rest: str) -> None:
        """Reports a value that a comma split, and mends it so that no second fault follows from it."""
        start = before.value if isinstance(before.value, str) else ""
        if self._follows_a_bare_comma(event):
            before.value = f"{start}.{rest}"
            whole = f"{start},{rest}"[:60]
            message = (
                f"the comma splits '{whole}' in two inside braces or brackets; write a decimal point, and no "
                "comma for thousands"
            )
        else:
            message = (
                f"the comma parts '{rest[:60]}' from this value; put the text in quotes, or write key: value"
            )
        self._fault(event, path, message)
