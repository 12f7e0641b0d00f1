"""Takes a YAML file as a user saved it; sets, removes and moves its keys, and returns the new bytes."""

import io
import re
from pathlib import Path
from typing import Any

from ruamel.yaml import YAML
from ruamel.yaml.comments import CommentedMap, CommentedSeq
from ruamel.yaml.error import YAMLError
from ruamel.yaml.resolver import VersionedResolver
from ruamel.yaml.scalarstring import DoubleQuotedScalarString, LiteralScalarString

from specgen.project.reading.origin import KeyPath
from specgen.project.reading.text_file import file_refusal
from specgen.project.reading.yaml_file import PASTED_SPACES, Data, data_and_lines, value_at, yaml_text
from specgen.project.yaml_comments import Comments

_NEEDS_QUOTES = re.compile(r"~|null|.*\?.*", re.IGNORECASE)  # in YAML 1.1, which specgen reads
_LONGEST_IN_LINE = 60  # characters


class YamlEditor:
    """Changes a YAML file and keeps its comments, its order and all other values as they were typed.

    A path is a tuple of keys and of list positions, which count from 0. Every value is text. `data` holds
    the file's content with the changes so far. Raises `InputError` if the file's syntax has a fault.
    """

    def __init__(self, saved: bytes, file: Path) -> None:
        text = yaml_text(saved, file)
        self.data, lines = data_and_lines(text, file)
        self._comments, self._yaml = Comments(text, lines), _round_trip(text)
        try:
            self._tree = self._yaml.load(self._comments.bare_text) or CommentedMap()
        except YAMLError:
            raise file_refusal(
                file, "has YAML that specgen cannot rewrite; change it in a text editor"
            ) from None
        self._file, self._line_end = file, "\r\n" if b"\r\n" in saved.replace(b"\0", b"") else "\n"

    def get(self, path: KeyPath) -> Data:
        """The value at a path, or None if the file does not have it."""
        value: Data = value_at(self.data, path)
        return value

    def set(self, path: KeyPath, value: Data) -> None:
        """Set a key or an item. Absent parents are added, and so is the item after a list's last."""
        last = path[-1]
        if path[:-1] and self.get(path[:-1]) in (None, "", [], {}):
            self.set(path[:-1], [value] if isinstance(last, int) else {last: value})
            return
        styled = _styled(value, (isinstance(last, int) and not _is_prose(value)) or self._is_in_line(path))
        for place, new in zip(self._parents(path), (value, styled), strict=True):
            if isinstance(place, list) and last == len(place):
                place.append(new)
            else:
                place[last] = new

    def remove(self, path: KeyPath) -> None:
        """Take a key or an item out. The comments of an item go with it, and those of a key stay."""
        plain, tree = self._parents(path)
        if isinstance(index := path[-1], int):
            later = {number: number - 1 for number in range(index + 1, len(plain))}
            self._comments.follow(path[:-1], {index: None, **later})
        del plain[path[-1]], tree[path[-1]]

    def move(self, path: KeyPath, to: str | int) -> None:
        """Give an item another position in its list, or a key another name. Its comments go along."""
        (plain, tree), last = self._parents(path), path[-1]
        if isinstance(last, int) and isinstance(to, int):
            order = list(range(len(plain)))
            for items in (plain, tree, order):
                items.insert(to, items.pop(last))
            self._comments.follow(path[:-1], {old: new for new, old in enumerate(order)})
        else:
            plain[to] = plain.pop(last)
            tree.insert(list(tree).index(last), _styled(str(to), False), tree.pop(last))
            self._comments.follow(path[:-1], {last: to})

    def to_bytes(self) -> bytes:
        """The changed file in UTF-8, with the line ends that it had.

        The new text is read back, and `InputError` is raised unless it holds exactly `data`. That happens
        if a change would also reach other keys through an alias.
        """
        self._yaml.dump(self._tree, stream := io.StringIO())
        bare = stream.getvalue() if self._tree else ""
        text = self._comments.put_into(bare, data_and_lines(bare, self._file)[1])
        if data_and_lines(text, self._file)[0] != self.data:
            message = "shares this value with other keys through an alias; change it in a text editor"
            raise file_refusal(self._file, message)
        return text.replace("\n", self._line_end).encode()

    def _is_in_line(self, path: KeyPath) -> bool:
        """Whether a value, or one of those that hold it, is written in braces or brackets."""
        return any(_is_on_one_line(value_at(self._tree, path[:end])) for end in range(len(path) + 1))

    def _parents(self, path: KeyPath) -> tuple[Any, Any]:
        """What holds a path, in the plain data and in ruamel's tree, where aliases share their values."""
        return value_at(self.data, path[:-1]), value_at(self._tree, path[:-1])


class _TextResolver(VersionedResolver):
    """Leaves numbers, dates and words such as `no` as text, so that they are written back as typed."""

    @property
    def versioned_resolver(self) -> Any:
        return {
            "": [("tag:yaml.org,2002:null", re.compile("^$"))],
            "<": [("tag:yaml.org,2002:merge", re.compile("^<<$"))],
        }


def _round_trip(text: str) -> YAML:
    """A reader and writer that indents as this text does, and breaks no line."""
    key = re.search(r"(?m)^\w.*:.*\n(?: *(?:#.*)?\n)*( +)\w", text)
    dash = re.search(r"(?m)^( *)\w.*:.*\n(?: *(?:#.*)?\n)*\1( *)- ", text)
    offset = len(dash[2]) if dash else 2
    yaml = YAML()
    yaml.Resolver, yaml.preserve_quotes, yaml.width = _TextResolver, True, 10**6
    yaml.indent(mapping=len(key[1]) if key else 2, sequence=offset + 2, offset=offset)
    return yaml


def _is_on_one_line(node: object) -> bool:
    return isinstance(node, CommentedMap | CommentedSeq) and bool(node and node.fa.flow_style())


def _styled(value: Data, on_one_line: bool) -> Any:
    """A value for ruamel's tree. An item of a list stands on one line, as in the examples."""
    node: CommentedMap | CommentedSeq
    if isinstance(value, dict):
        node = CommentedMap({_styled(key, False): _styled(one, on_one_line) for key, one in value.items()})
    elif isinstance(value, list):
        node = CommentedSeq(_styled(one, on_one_line or not _is_prose(one)) for one in value)
    elif value is not None and "\n" in value and not on_one_line and _needs_no_escape(value):
        return LiteralScalarString(value)
    elif value is not None and (
        _NEEDS_QUOTES.fullmatch(value) or "\n" in value or not _needs_no_escape(value)
    ):
        return DoubleQuotedScalarString(value)
    else:
        return value
    if on_one_line:
        node.fa.set_flow_style()
    return node


def _needs_no_escape(text: str) -> bool:
    """Whether a text is read back as it is written. The reader drops some spaces, which pasting leaves."""
    has_odd_spaces = PASTED_SPACES.search(text) or (
        "\n" in text and re.search(r"\A\s|\s$", text, re.MULTILINE)
    )
    return not has_odd_spaces and re.sub("[\n\u00a0\u202f]", "", text).isprintable()


def _is_prose(value: Data) -> bool:
    """Whether an item holds a text that is too long to share its line."""
    texts = value.values() if isinstance(value, dict) else ()
    return any(isinstance(one, str) and (len(one) > _LONGEST_IN_LINE or "\n" in one) for one in texts)
