"""Gives each item of a list a tag, which stays with it while items are added, moved and removed.

The page names an item by its tag, since its position may have changed by the time that an entry arrives.
"""

from dataclasses import dataclass, field
from difflib import SequenceMatcher
from itertools import count

from specgen.project.reading.origin import KeyPath
from specgen.project.reading.yaml_file import Data

_FROM_ELSEWHERE = count(-1, -1)  # never the tag of a table's empty row, into which the user may be typing


@dataclass
class Tags:
    """The tags of all lists of a file. A tagged path has a tag in place of each position."""

    lists: dict[KeyPath, list[int]] = field(default_factory=dict)  # by the tagged path of each list
    unused: dict[KeyPath, int] = field(default_factory=dict)  # the first tag that a list has never had

    def of(self, path: KeyPath, length: int) -> list[int]:
        """The tags of a list of this length. Items beyond the known ones get tags that are still unused."""
        known = self.lists.get(path, [])[:length]
        first = max(self.unused.get(path, 0), max(known, default=-1) + 1)
        return [*known, *range(first, first + length - len(known))]

    def is_new(self, path: KeyPath, tag: int) -> bool:
        """Whether a list has never had this tag, as opposed to having lost its item."""
        return tag >= self.unused.get(path, 0)

    def value_at(self, data: Data, path: KeyPath) -> Data:
        """What a tagged path leads to. A single value on the way, such as a party's name, stands for it."""
        real = KeyPath()
        for part in path:
            if isinstance(data, list):
                items = dict[str | int, Data](zip(self.of(real, len(data)), data, strict=True))
                if isinstance(part, str):  # the name of an item
                    part = next((tag for tag, one in items.items() if _bears(one, part)), part)
                data = items.get(part)
            elif isinstance(data, dict):
                data = data.get(str(part))
            real += (part,)
        return data

    def following(self, data: Data, before: Data = None) -> "Tags":
        """The tags of a changed file. If the change was made elsewhere, `before` is the earlier data."""
        new = Tags({}, dict(self.unused))

        def visit(path: KeyPath, now: Data, old: Data) -> None:
            if isinstance(now, dict):
                for name, one in now.items():
                    visit((*path, name), one, old.get(name) if isinstance(old, dict) else None)
            elif isinstance(now, list):
                olds = old if isinstance(old, list) else []
                earlier = dict(zip(self.of(path, len(olds)), olds, strict=True))
                new.lists[path] = tags = self.of(path, len(now)) if before is None else _matched(earlier, now)
                new.unused[path] = max(new.unused.get(path, 0), max(tags, default=-1) + 1)
                for tag, one in zip(tags, now, strict=True):
                    visit((*path, tag), one, earlier.get(tag))

        visit((), data, before)
        return new


def _bears(item: Data, name: str | int) -> bool:
    return name in item.values() if isinstance(item, dict) else name == item


def _matched(earlier: dict[int, Data], items: list[Data]) -> list[int]:
    """The tags of a list that was changed elsewhere. An item that cannot be recognised gets a new one."""
    tags, found = list(earlier), dict[int, int]()
    matcher = SequenceMatcher(None, [*map(repr, earlier.values())], [*map(repr, items)], autojunk=False)
    for old, new, size in matcher.get_matching_blocks():
        found |= {new + step: tags[old + step] for step in range(size)}
    left = set(tags) - set(found.values())
    others = [at for at in range(len(items)) if at not in found]
    likeness = {(at, tag): _likeness(earlier[tag], items[at]) for at in others for tag in left}
    for (at, tag), score in sorted(likeness.items(), key=lambda pair: -pair[1]):
        if score and at not in found and tag in left:
            rivals = [likeness[at, one] for one in left - {tag}]
            rivals += (likeness[one, tag] for one in others if one != at and one not in found)
            if score > max(rivals, default=0):
                found[at] = tag
                left.remove(tag)
    return [found[at] if at in found else next(_FROM_ELSEWHERE) for at in range(len(items))]


def _likeness(one: Data, other: Data) -> int:
    """How many keys two items share, with their values. Those of another kind or name share none."""
    if not isinstance(one, dict) or not isinstance(other, dict):
        return int(one == other)
    if any(one[name] != other[name] for name in {"kind", "name"} & one.keys() & other.keys()):
        return 0
    return sum(other.get(name) == value for name, value in one.items())
