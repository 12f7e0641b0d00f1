"""Takes the text of a YAML file; ties each comment to the key or item that it is about.

ruamel.yaml hangs a comment on the value before it. The comment above a part would then stay behind when the
part moves, and vanish with its neighbour.
"""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from itertools import chain
from typing import Any

import yaml

from specgen.project.reading.origin import KeyPath

_COMMENT = re.compile(r"(?:^ *| +)#.*|^(?:%.*|---(?: +#.*)?|\.\.\.)?$")  # or another line without data


@dataclass
class _Part:
    path: KeyPath
    indent: int
    above: list[str]
    beside: str = ""
    below: list[str] = field(default_factory=list)  # the comments that are indented into its end


class Comments:
    """The comments and blank lines of a text, and its `bare_text` without them.

    `lines` gives the line of each key and item, counted from 1.
    """

    def __init__(self, text: str, lines: Mapping[KeyPath, int]) -> None:
        starts = {line: path for path, line in reversed([*lines.items()]) if path}
        texts = {  # the characters of values, in which a # starts no comment
            at
            for one in yaml.scan(text)
            if isinstance(one, yaml.ScalarToken)
            for at in range(one.start_mark.index, one.end_mark.index)
        }
        self._parts, self.bare_text, waiting = [_Part((), 0, [])], "", list[str]()
        for number, row in enumerate(re.finditer(r".*\n|.+", text), 1):
            found = _COMMENT.search("".join("x" if at in texts else text[at] for at in range(*row.span())))
            data, comment = row[0][: found.start() if found else None].rstrip("\n"), row[0].rstrip("\n")
            comment = comment[len(data) :]
            if number in starts:
                self._begin(_Part(starts[number], _indent(data), waiting))
                waiting = []
            if found and data.strip() in ("", "-") and number not in starts:
                waiting.append(data.removesuffix("-") + comment.lstrip() if data else comment)
            else:
                self._parts[-1].beside += comment
            self.bare_text += f"{data}\n" if data or not found else ""
        self._header = [] if starts else waiting  # of a file that has no key yet
        self._begin(_Part((), 0, waiting if starts else []))

    def _begin(self, part: _Part) -> None:
        """Add a part. The lines above it that are indented into the last item or section belong to that."""
        last = self._parts[-1].path
        for depth in range(len(last), 0, -1):
            if part.path[:depth] != last[:depth] and (depth == 1 or isinstance(last[depth - 1], int)):
                ended = next((one for one in reversed(self._parts) if one.path == last[:depth]), None)
                while ended and part.above and _indent(part.above[0]) > ended.indent:
                    ended.below.append(part.above.pop(0))
        self._parts.append(part)

    def follow(self, parent: KeyPath, moves: Mapping[Any, str | int | None]) -> None:
        """Let the comments follow the parts of `parent` to their new positions or names. None drops them."""
        depth, kept = len(parent), []
        for one in self._parts:
            if len(one.path) > depth and one.path[:depth] == parent and one.path[depth] in moves:
                if (new := moves[one.path[depth]]) is None:
                    continue
                one.path = (*parent, new, *one.path[depth + 1 :])
            kept.append(one)
        self._parts = kept

    def put_into(self, bare_text: str, lines: Mapping[KeyPath, int]) -> str:
        """A text with the comments back in it. Those of a key that is gone stand above the next key."""
        rows, known = [*bare_text.split("\n")[:-1], ""], {one.path for one in self._parts}
        lines = {**lines, (): len(rows)}
        below, above, left = dict[int, list[str]](), dict[int, list[str]](), list[str]()
        for path in (one for one in lines if len(one) == 1 and one not in known):
            above[lines[path]] = [""] * (lines[path] > 1)  # A new section is set apart.
        for one in self._parts[1:]:
            if (line := lines.get(one.path)) is None:
                own = [*one.above, " " * one.indent + one.beside.lstrip(), *one.below]
                left += (row for row in own if row.strip())
                continue
            above[line], left = [*above.get(line, ()), *left, *one.above], []
            rows[line - 1] += one.beside
            if one.below:
                end = min(at for path, at in lines.items() if at > line and path[: len(one.path)] != one.path)
                below[end] = one.below + below.get(end, [])
        laid = ((*below.get(at, ()), *above.get(at, ()), row) for at, row in enumerate(rows, 1))
        return "\n".join(chain(self._header, *laid))


def _indent(row: str) -> int:
    return len(row) - len(row.lstrip())
