"""Lines up the blocks, rows or sentences that each lot printed. A lot is known by its index."""

from collections import Counter
from collections.abc import Callable, Hashable, Mapping, Sequence
from typing import TypeAlias, TypeVar

T = TypeVar("T")
Lots: TypeAlias = tuple[int, ...]


def aligned(
    versions: Mapping[int, Sequence[T]],
    key: Callable[[T], Hashable],
    depth: Callable[[T], int] = lambda _item: 0,
) -> list[dict[int, T]]:
    """The items of all lots in one order. Each entry holds the items of one key, by their lot.

    An item that the earlier lots lack follows what they have of their own at that place. It never passes
    an item of a smaller `depth`, so a clause stays out of another lot's section.
    """
    order: list[Hashable] = []
    places: dict[Hashable, dict[int, T]] = {}
    for lot, items in versions.items():
        own, at = _by_name(items, key), 0
        for name, item in own.items():
            if name in places:
                at = order.index(name)
            else:
                for other in order[at:]:
                    if other in own or depth(first(places[other])) < depth(item):
                        break
                    at += 1
                order.insert(at, name)
            places.setdefault(name, {})[lot] = item
            at += 1
    return [places[name] for name in order]


def _by_name(items: Sequence[T], key: Callable[[T], Hashable]) -> dict[Hashable, T]:
    """The items by their keys, which are numbered since a loop may print one several times."""
    seen, named = Counter[Hashable](), dict[Hashable, T]()
    for item in items:
        seen[name := key(item)] += 1
        named[name, seen[name]] = item
    return named


def first(versions: Mapping[int, T]) -> T:
    """The version of the first lot that has one."""
    return next(iter(versions.values()))


def distinct(versions: Mapping[int, T]) -> list[tuple[Lots, T]]:
    """Each version once, with the lots that have it."""
    alike = (tuple(lot for lot in versions if versions[lot] == version) for version in versions.values())
    return [(lots, versions[lots[0]]) for lots in dict.fromkeys(alike)]
