"""What was found in an edited specification. It is plain data, for the command and for the page."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

Change: TypeAlias = Literal["reworded", "deleted", "added", "moved", "formatted", "differs"]


@dataclass(frozen=True)
class KeyBehind:
    """A key whose value stood in a passage, and which the edit has changed or taken out there."""

    key: str  # dotted; the items of a list count from 1
    value: str  # as the paper prints it
    is_sure: bool = True  # False if only the key's name and value point to it


@dataclass(frozen=True)
class Edit:
    """One change in the Word file."""

    change: Change
    kind: str  # `requirement`, `table row`, `footnote` and so on
    place: str  # the section, and the table or the requirement before it
    old: str | None  # None if it is new, or if only its checksum is known
    new: str | None
    identifier: str = ""
    remark: str = ""  # why it was not taken, or what to check
    keys: tuple[KeyBehind, ...] = ()


@dataclass(frozen=True)
class Comment:
    """A comment in the margin. `about` has the words that it marks."""

    place: str
    author: str
    text: str
    about: str


@dataclass(frozen=True)
class Edits:
    """All changes and comments of a Word file, in its order."""

    taken: tuple[Edit, ...]  # They go into `documents.clauses`.
    present: tuple[Edit, ...]  # The project has them already.
    left: tuple[Edit, ...]  # The engineer has to deal with them.
    comments: tuple[Comment, ...]
    notices: tuple[str, ...]
    is_saved: bool = False  # whether the project file was changed
