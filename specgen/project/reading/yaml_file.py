"""Takes a YAML file as a user saved it; returns its data, or says what to mend in its syntax."""

import re
from contextlib import suppress
from functools import lru_cache
from itertools import islice
from pathlib import Path
from typing import Any, TypeAlias

import yaml

from specgen.core.errors import Fault, InputError
from specgen.project.reading import text_file
from specgen.project.reading.origin import KeyPath, Origin
from specgen.project.reading.yaml_tree import Node, TreeBuilder

Data: TypeAlias = "str | list[Data] | dict[str, Data] | None"

MAX_MB = 1
_MOST_TABS = 50
PASTED_SPACES = re.compile(
    r"^[ \u00a0]*\u00a0[ \u00a0]*|(?<=[a-z]:)\u00a0|(?<=^-)\u00a0|(?<= -)\u00a0", re.MULTILINE
)
_QUOTED_OR_COMMENT = re.compile(r"""(?<!\S)(?:"[^"]*"|'[^']*'|#.*)""")
_IN_QUOTES = "put the text in quotes"
_ESCAPE = "a backslash in double quotes starts an escape; write / in a path, or use single quotes"
_REMEDIES = {
    "mapping values are not allowed": "a colon stands where no key can; indent the key like its "
    "neighbours and "
    f"check the line above for a colon and a space, or, if the colon is part of a text, {_IN_QUOTES}",
    "could not find expected ':'": "the line has no colon with a space after it; write key: value",
    "unknown escape": _ESCAPE,
    "escape sequence": _ESCAPE,
    "quoted scalar": "a quote opens here and is not closed; close it",
    "flow mapping": f"a brace opens here and is not closed, or a comma is missing; mend it, or {_IN_QUOTES}",
    "flow sequence": "a bracket opens here and is not closed, or a comma is missing; mend it, or "
    f"{_IN_QUOTES}",
    "<block mapping start>": "the indentation fits no line above; indent the key like its neighbours",
    "<block sequence start>": "the indentation fits no line above; indent the dash like its neighbours",
    "block collection": "the line does not fit the list above; indent it under its dash, or give it a dash",
    "block mapping": f"the line does not fit the keys above; check its indentation, or {_IN_QUOTES} "
    "as a whole",
    "<document start>": "the line is indented less than the first key; start the sections at the margin",
    "cannot start any token": f"a value cannot start with this character; {_IN_QUOTES}",
    "scanning an a": f"a value cannot start with * or &; {_IN_QUOTES}",
    "block scalar": f"> and | start a text on the lines below; move the text there, or {_IN_QUOTES}",
}
_FAULTS_WHERE_THEY_OPEN = ("could not find expected ':'", "quoted scalar", "flow mapping", "flow sequence")


def yaml_text(data: bytes, path: Path) -> str:
    """The file's text, line for line, without blanks at the ends or the no-break spaces of pasting."""
    text = "\n".join(line.rstrip(" \t") for line in text_file.read_text(data, path).split("\n"))
    return PASTED_SPACES.sub(lambda found: " " * len(found[0]), text)


def read_yaml(path: Path) -> tuple[object, Origin, list[Fault]]:
    """The data of a YAML file, its origin, and its faults. Raises `InputError` if it cannot be parsed."""
    origin = Origin(path, text_file.read_bytes(path, MAX_MB))
    root, faults = _parsed(yaml_text(origin.data, path), path)
    return (root.plain((), origin.lines) if root else None), origin, list(faults)


def data_and_lines(text: str, path: Path) -> tuple[dict[str, Data], dict[KeyPath, int]]:
    """The keys of a YAML text, and the line of each. Raises `InputError` if its syntax has any fault."""
    with suppress(_BadSyntax):
        (root, faults), lines = _parsed(text, path), dict[KeyPath, int]()
        data = root.plain((), lines) if root else {}
        if isinstance(data, dict) and not faults:
            return data, lines
    raise text_file.file_refusal(path, "has a fault in its syntax; mend it in a text editor")


class _BadSyntax(InputError):
    """The parser could not get to the end of the text."""


@lru_cache(maxsize=8)  # An edit on the page checks, loads and shows the same text.
def _parsed(text: str, path: Path) -> tuple[Node | None, tuple[Fault, ...]]:
    """The root of a YAML text, and the faults after which parsing could go on."""
    builder = TreeBuilder(path, text)
    try:
        return builder.build(), tuple(builder.faults)
    except yaml.reader.ReaderError as error:
        message = f"the line holds the control character U+{error.character:04X}; take it out"
        faults = [Fault(str(path), text.count("\n", 0, error.position) + 1, "", message)]
    except yaml.MarkedYAMLError as error:
        faults = [*builder.faults, *_syntax_faults(error, text, path)]
    except (ValueError, OverflowError):  # of the scanner, on an escape such as "\U99999999"
        faults = [Fault(str(path), None, "", _ESCAPE)]
    raise _BadSyntax(sorted(faults, key=lambda fault: fault.line or 0))


def value_at(data: Any, path: KeyPath) -> Any:
    """The value that a path leads to in nested mappings and lists, or None if there is none."""
    for part in path:
        has = part in range(len(data)) if isinstance(data, list) else isinstance(data, dict) and part in data
        data = data[part] if has else None
    return data


def _syntax_faults(error: yaml.MarkedYAMLError, text: str, path: Path) -> list[Fault]:
    described = f"{error.context} {error.problem}"
    known = next((words for words in _REMEDIES if words in described), None)
    mark = error.context_mark if known in _FAULTS_WHERE_THEY_OPEN else error.problem_mark
    line = mark.line + 1 if mark else 1
    tabbed = (number for number, row in enumerate(text.split("\n"), 1) if _has_tab(row))
    tabs = [
        Fault(str(path), number, "", "YAML allows no tab here; write spaces")
        for number in islice(tabbed, _MOST_TABS)
    ]
    if tabs and (r"'\t'" in described or line in (fault.line for fault in tabs)):
        return tabs
    return [Fault(str(path), line, "", _REMEDIES[known] if known else f"{error.problem}; mend the YAML here")]


def _has_tab(line: str) -> bool:
    return "\t" in line and "\t" in _QUOTED_OR_COMMENT.sub("", line[:1000])
